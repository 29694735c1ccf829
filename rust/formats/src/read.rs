//! Tells the format of a file from its content, and reads it.

use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::time::Instant;

use relgb::{Characteristic, Context, Error, Result};

use crate::document::Document;
use crate::filtration::{Unchecked, rivet, scc};
use crate::flags::{self, Datatype};
use crate::message::{invalid, quote};
use crate::options::ReadOptions;
use crate::source::{Line, Source, unreadable};
use crate::{json, number, system};

const FORMATS: &str = "relgb reads scc2020, RIVET's files, polynomial systems and its own JSON";

/// Reads the file at `path`, as [`read`] does.
pub fn read_path(
    path: &Path,
    field: Option<Characteristic>,
    context: &Context,
) -> Result<Document> {
    ReadOptions { field, ..ReadOptions::default() }.read_path(path, context)
}

/// Reads a file from memory, as [`read`] does.
pub fn read_bytes(
    bytes: &[u8],
    field: Option<Characteristic>,
    context: &Context,
) -> Result<Document> {
    ReadOptions { field, ..ReadOptions::default() }.read_sized(bytes, bytes.len(), context)
}

/// Reads and checks a file of any format, packed by gzip or not. Its coefficients are taken in
/// `field`, or else in the field that the file names, or else in GF(2).
pub fn read(
    file: impl Read + Send,
    field: Option<Characteristic>,
    context: &Context,
) -> Result<Document> {
    ReadOptions { field, ..ReadOptions::default() }.read(file, context)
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
        match source.peek()? {
            [b'{' | b'[', ..] => {
                self.flags.refuse_any("JSON")?;
                return json::read(source, self.field, context);
            }
            // Control bytes, then the marks of zip, bzip2, PNG or HDF5, NumPy, xz and zstd.
            [0..=8, ..]
            | [b'P', b'K', 0..=8, ..]
            | [b'B', b'Z', b'h', ..]
            | [0x89 | 0x93 | 0xfd, ..]
            | [0x28, 0xb5, ..] => invalid!("this is not text or gzip; {FORMATS}"),
            _ => {}
        }
        let Some(first) = source.peek_line()? else { invalid!("the file is empty; {FORMATS}") };
        if first.content().eq_ignore_ascii_case("scc2020") {
            self.flags.refuse_any("scc2020")?;
            source.line()?;
            return self.check(scc::read(source, self.field, context)?, context);
        }
        if self.flags.datatype.is_some() || flags::starts_header(&first) {
            return self.read_rivet(source, &first, context);
        }
        source.line()?;
        if scc_version(&first).is_none()
            && system::starts_file(&first, source.peek_line()?.as_ref())
        {
            self.flags.refuse_any("a polynomial system")?;
            return system::read(&first, source, self.field, context);
        }
        first.parse(|| Err(unknown_format(&first)))
    }

    fn read_rivet(&self, mut source: Source, first: &Line, context: &Context) -> Result<Document> {
        let flags = flags::read_header(&mut source, &self.flags)?;
        let what = match flags.datatype {
            Some(Datatype::Bifiltration | Datatype::Firep) => {
                return self.check(rivet::read(source, &flags, self.field, context)?, context);
            }
            Some(Datatype::Points | Datatype::PointsFn) => "this is a RIVET point cloud",
            Some(Datatype::Metric | Datatype::MetricFn) => "this is a RIVET metric space",
            None => "a RIVET file without `--datatype` is a point cloud",
        };
        first.parse(|| Err(not_a_complex(what)))
    }

    fn check(&self, unchecked: Unchecked, context: &Context) -> Result<Document> {
        let start = Instant::now();
        let (filtration, note) = unchecked.check(self.degree, context)?;
        let (check_time, notes) = (start.elapsed(), Vec::from_iter(note));
        Ok(Document { check_time, notes, ..Document::of_filtration(filtration)? })
    }
}

/// Says what to bring in place of `what`.
fn not_a_complex(what: &str) -> Error {
    Error::Unsupported(format!(
        "{what}, and relgb takes a filtered complex: build the bifiltration first, and save it as \
         scc2020, or as a RIVET `bifiltration` or `firep` file"
    ))
}

fn scc_version(first: &Line) -> Option<u32> {
    first.content().to_ascii_lowercase().strip_prefix("scc")?.parse().ok()
}

fn unknown_format(first: &Line) -> Error {
    let mut entries =
        first.words().flat_map(|word| word.split(',')).filter(|word| !word.is_empty());
    let numbers = entries.clone().take(100).all(|word| number::rational(word.as_bytes()).is_ok());
    if numbers && entries.nth(1).is_some() {
        return not_a_complex("with no header, this looks like a point cloud or a metric space");
    }
    let start = quote(&first.text);
    Error::Invalid(match scc_version(first) {
        Some(2021..) => format!("{start} is a newer version than the scc2020 that relgb reads"),
        _ => format!("{start} starts no known format; {FORMATS}"),
    })
}
