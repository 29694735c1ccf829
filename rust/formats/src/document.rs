//! Tells the format of a file from its content, and reads it.

use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::time::{Duration, Instant};

use relgb::{
    Characteristic, Context, Diagram, Error, Flange, Matrix, PersistenceModule, Result, Ring,
    Subquotient,
};

use crate::filtration::{Filtration, rivet, scc};
use crate::message::{invalid, quote};
use crate::source::{Line, Source, unreadable};
use crate::{json, number};

const FORMATS: &str =
    "relgb reads scc2020, RIVET `bifiltration` and `firep` files, and its own JSON";

/// A file that has been read and checked.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Document {
    /// The ring of a JSON file; otherwise k[x1..xn], graded by Z^n.
    pub ring: Ring,
    /// What the file holds.
    pub problem: Problem,
    /// The part of the reading that went into checking a filtration.
    pub check_time: Duration,
}

/// What a file holds.
#[derive(Debug, Clone)]
#[allow(clippy::large_enum_variant, reason = "there is one for each file")]
pub enum Problem {
    /// A multifiltered complex, from scc2020 or RIVET.
    Filtration(Filtration),
    /// V/U. A presentation or a resolution is read as its cokernel, and a complex of torsion-free
    /// modules as its homology.
    Subquotient {
        /// The module over the polynomial ring.
        module: Subquotient,
        /// One row that generates I, if the ring is R/I. It is not yet part of U.
        quotient: Option<Matrix>,
    },
    /// A free-injective matrix.
    Flange(Flange),
    /// A diagram of vector spaces.
    Diagram(Diagram),
}

impl Document {
    /// The Z^n- or R^n-graded module of the file. Only a filtration takes a `degree` of homology.
    pub fn module(&self, degree: Option<usize>) -> Result<PersistenceModule> {
        match &self.problem {
            Problem::Filtration(filtration) => filtration.homology(degree),
            _ if degree.is_some() => {
                invalid!("only a filtration has a degree of homology, and this file holds a module")
            }
            Problem::Subquotient { module, quotient: None } => module.persistence_module(),
            Problem::Subquotient { module, quotient: Some(ideal) } => {
                module.modulo_ideal(ideal)?.persistence_module()
            }
            Problem::Flange(flange) => Ok(flange.image()),
            Problem::Diagram(diagram) => Ok(diagram.module()),
        }
    }
}

/// Reads the file at `path`, as [`read`] does.
pub fn read_path(
    path: &Path,
    field: Option<Characteristic>,
    context: &Context,
) -> Result<Document> {
    let file = File::open(path).map_err(unreadable)?;
    let size = file.metadata().map_or(0, |metadata| metadata.len());
    read_sized(file, size as usize, field, context)
}

/// Reads a file from memory, as [`read`] does.
pub fn read_bytes(
    bytes: &[u8],
    field: Option<Characteristic>,
    context: &Context,
) -> Result<Document> {
    read_sized(bytes, bytes.len(), field, context)
}

/// Reads and checks a file of any format, packed by gzip or not. Its coefficients are taken in
/// `field`, or else in the field that the file names, or else in GF(2).
pub fn read(
    file: impl Read + Send,
    field: Option<Characteristic>,
    context: &Context,
) -> Result<Document> {
    read_sized(file, 0, field, context)
}

fn read_sized(
    file: impl Read + Send,
    size: usize,
    field: Option<Characteristic>,
    context: &Context,
) -> Result<Document> {
    context.begin("reading", size);
    context.run(|| read_source(Source::new(file, context)?, field, context))
}

fn read_source(
    mut source: Source,
    field: Option<Characteristic>,
    context: &Context,
) -> Result<Document> {
    match source.peek()? {
        [b'{' | b'[', ..] => return json::read(source, field, context),
        // Control bytes, then the marks of zip, bzip2, PNG or HDF5, NumPy, xz and zstd.
        [0..=8, ..]
        | [b'P', b'K', ..]
        | [b'B', b'Z', ..]
        | [0x89 | 0x93 | 0xfd, ..]
        | [0x28, 0xb5, ..] => {
            invalid!("this is not text or gzip; {FORMATS}")
        }
        _ => {}
    }
    let Some(first) = source.line()? else { invalid!("the file is empty; {FORMATS}") };
    let unchecked = match first.words().next().unwrap_or_default().to_ascii_lowercase().as_str() {
        "scc2020" if first.words().count() == 1 => scc::read(source, field, context)?,
        word if rivet::starts_file(word) => rivet::read(source, &first, field, context)?,
        _ => return first.parse(|| Err(unknown_format(&first))),
    };
    let start = Instant::now();
    let filtration = unchecked.check(context)?;
    let check_time = start.elapsed();
    let complex = filtration.complex();
    let variables = (1..=complex.grid().parameters()).map(|k| format!("x{k}")).collect();
    let ring = Ring::new(complex.characteristic(), variables)?.with_fine_degrees();
    Ok(Document { ring, problem: Problem::Filtration(filtration), check_time })
}

fn unknown_format(first: &Line) -> Error {
    let text = first.text.to_ascii_lowercase();
    let mut entries =
        first.words().flat_map(|word| word.split(',')).filter(|word| !word.is_empty());
    let numbers = entries.clone().take(100).all(|word| number::rational(word.as_bytes()).is_ok());
    if numbers && entries.nth(1).is_some() {
        return rivet::not_a_complex(
            "with no header, this looks like a point cloud or a metric space",
        );
    }
    let start = quote(&first.text);
    Error::Invalid(match text.strip_prefix("scc").and_then(|year| year.parse::<u32>().ok()) {
        Some(2021..) => format!("{start} is a newer version than the scc2020 that relgb reads"),
        _ => format!("{start} starts no known format; {FORMATS}"),
    })
}
