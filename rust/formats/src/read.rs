//! Tells the format of a file from its content, and reads it.

use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::time::Instant;

use relgb::{Characteristic, Context, Error, Result};

use crate::document::Document;
use crate::filtration::{Filtration, Unchecked, rivet, scc};
use crate::flags::{self, Datatype, Flags};
use crate::message::{invalid, quote};
use crate::options::ReadOptions;
use crate::sample::{self, Rows, Sample};
use crate::source::{Line, Source, unreadable};
use crate::{json, system};

const FORMATS: &str =
    "relgb reads scc2020, RIVET's files, CSV, .npy, polynomial systems and its own JSON";

fn over(field: Option<Characteristic>) -> ReadOptions {
    ReadOptions { field, refuses_samples: true, ..ReadOptions::default() }
}

/// Reads the file at `path`, as [`read`] does.
pub fn read_path(
    path: &Path,
    field: Option<Characteristic>,
    context: &Context,
) -> Result<Document> {
    over(field).read_path(path, context)
}

/// Reads a file from memory, as [`read`] does.
pub fn read_bytes(
    bytes: &[u8],
    field: Option<Characteristic>,
    context: &Context,
) -> Result<Document> {
    over(field).read_sized(bytes, bytes.len(), context)
}

/// Reads and checks a file of any format, packed by gzip or not. Its coefficients are taken in
/// `field`, or else in the field that the file names, or else in GF(2). Points, distances and
/// images need [`ReadOptions::read`].
pub fn read(
    file: impl Read + Send,
    field: Option<Characteristic>,
    context: &Context,
) -> Result<Document> {
    over(field).read(file, context)
}

impl ReadOptions {
    /// Reads and checks a file of any format, packed by gzip or not.
    pub fn read(&self, file: impl Read + Send, context: &Context) -> Result<Document> {
        self.read_sized(file, 0, context)
    }

    /// Reads the file at `path`, as [`read`](Self::read) does.
    pub fn read_path(&self, path: &Path, context: &Context) -> Result<Document> {
        let file = File::open(path).map_err(unreadable)?;
        let size = file.metadata().map_or(0, |metadata| metadata.len());
        self.read_sized(file, size as usize, context)
    }

    fn read_sized(
        &self,
        file: impl Read + Send,
        size: usize,
        context: &Context,
    ) -> Result<Document> {
        context.begin("reading", size);
        context.run(|| self.read_source(Source::new(file, context)?, context))
    }

    fn read_source(&self, mut source: Source, context: &Context) -> Result<Document> {
        if source.take_mark(sample::NUMPY_MARK)? {
            self.takes_samples("a NumPy array, not text")?;
            let rows = sample::read_array(source.into_bytes())?;
            return self.build(Sample::of_rows(rows, &self.flags)?, &self.flags, context);
        }
        match source.peek()? {
            [b'{' | b'[', ..] => {
                self.flags.refuse("JSON", &[])?;
                return json::read(source, self.field, context);
            }
            // Control bytes, then the marks of zip, bzip2, PNG or HDF5, xz and zstd.
            [0..=8, ..]
            | [b'P', b'K', 0..=8, ..]
            | [b'B', b'Z', b'h', ..]
            | [0x89 | 0xfd, ..]
            | [0x28, 0xb5, ..] => invalid!("this is not text or gzip; {FORMATS}"),
            _ => {}
        }
        let Some(first) = source.peek_line()? else { invalid!("the file is empty; {FORMATS}") };
        if let Some(version) = scc_version(&first) {
            if version != 2020 {
                return first.parse(|| Err(unknown_format(&first)));
            }
            self.flags.refuse("scc2020", &["--xbins", "--ybins", "-x", "-y"])?;
            source.line()?;
            return self.check(scc::read(source, self.field, context)?, &self.flags, context);
        }
        if self.flags.datatype.is_some() || flags::starts_header(&first) {
            return self.read_rivet(source, &first, context);
        }
        source.line()?;
        if system::starts_file(&first, source.peek_line()?.as_ref()) {
            self.flags.refuse("a polynomial system", &[])?;
            return system::read(&first, source, self.field, context);
        }
        self.read_headless(source, &first, context)
    }

    fn read_rivet(&self, mut source: Source, first: &Line, context: &Context) -> Result<Document> {
        let older = flags::older_datatype(first);
        if let Some(datatype @ (Datatype::Points | Datatype::Metric)) = older {
            first.parse(|| self.takes_samples(kind(older)))?;
            let (sample, flags) = sample::read_older(source, datatype)?;
            return self.build(sample, &flags.overridden_by(&self.flags)?, context);
        }
        let flags = flags::read_header(&mut source, &self.flags)?;
        if let Some(Datatype::Bifiltration | Datatype::Firep) = flags.datatype {
            return self.check(rivet::read(source, &flags, self.field, context)?, &flags, context);
        }
        first.parse(|| self.takes_samples(kind(flags.datatype)))?;
        let rows = sample::read_table(None, &mut source, flags.columns.is_some())?;
        self.build(Sample::of_rows(rows, &flags)?, &flags, context)
    }

    /// Reads a table whose `first` line has been taken. As in RIVET, it is a point cloud.
    fn read_headless(
        &self,
        mut source: Source,
        first: &Line,
        context: &Context,
    ) -> Result<Document> {
        let unknown = first.parse(|| Err(unknown_format(first)));
        // A damaged first line does not make a table of a complex.
        if first.text.to_ascii_lowercase().starts_with("scc") && !first.text.contains(',') {
            return unknown;
        }
        let hint = |error| match error {
            Error::Invalid(cause) => Error::Invalid(format!(
                "{cause}; with no --datatype the file is read as a point cloud, because line {} ({}) \
                 starts no known format",
                first.number,
                quote(&first.text)
            )),
            other => other,
        };
        let rows = sample::read_table(Some(first), &mut source, self.flags.columns.is_some());
        if rows.as_ref().is_ok_and(Rows::is_empty) {
            return unknown;
        }
        let sample = rows.and_then(|rows| Sample::of_rows(rows, &self.flags)).map_err(hint)?;
        self.takes_samples(kind(None))?;
        self.build(sample, &self.flags, context)
    }

    fn takes_samples(&self, what: &str) -> Result<()> {
        if self.refuses_samples {
            return Err(Error::Unsupported(format!(
                "this is {what}, whose complex depends on the degree of homology: read it with a \
                 degree, or bring scc2020 or a RIVET `bifiltration` or `firep` file"
            )));
        }
        Ok(())
    }

    fn build(&self, mut sample: Sample, flags: &Flags, context: &Context) -> Result<Document> {
        let (start, mut notes) = (Instant::now(), std::mem::take(&mut sample.notes));
        let degree = self.degree.or(flags.homology).unwrap_or_else(|| {
            notes.push("taking the homology in degree 0; --degree chooses another: 1, 2, …".into());
            0
        });
        let mut filtration = sample.filtration(flags, context)?;
        if let Some(bytes) = self.memory_limit {
            filtration = filtration.with_memory_limit(bytes);
        }
        let field = self.field.unwrap_or(Characteristic::TWO);
        let complex = filtration.complex(degree, field, context).map_err(|error| match error {
            Error::Limit(cause) => Error::Limit(cause.replace("max_radius", "--maxdist")),
            other => other,
        })?;
        let document = Document::of_filtration(Filtration::reduced(complex, degree))?;
        Ok(Document { check_time: start.elapsed(), notes, ..document })
    }

    fn check(&self, unchecked: Unchecked, flags: &Flags, context: &Context) -> Result<Document> {
        let start = Instant::now();
        let (filtration, note) = unchecked.check(self.degree, context)?;
        let filtration = filtration.coarsened(flags.bins, context)?;
        let (check_time, notes) = (start.elapsed(), Vec::from_iter(note));
        Ok(Document { check_time, notes, ..Document::of_filtration(filtration)? })
    }
}

fn scc_version(first: &Line) -> Option<u32> {
    first.content().to_ascii_lowercase().strip_prefix("scc")?.parse().ok()
}

fn kind(datatype: Option<Datatype>) -> &'static str {
    match datatype {
        Some(Datatype::Metric | Datatype::MetricFn) => "a metric space",
        Some(Datatype::Image | Datatype::Pixels) => "an image",
        _ => "a point cloud",
    }
}

fn unknown_format(first: &Line) -> Error {
    let start = quote(&first.text);
    Error::Invalid(match scc_version(first) {
        Some(2021..) => format!("{start} is a newer version than the scc2020 that relgb reads"),
        _ => format!("{start} starts no known format; {FORMATS}"),
    })
}
