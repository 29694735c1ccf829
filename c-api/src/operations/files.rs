//! Reading and writing files, and pictures.

use std::ffi::OsStr;
use std::io::{self, Write};
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use relgb::{Context, Flange, FreeModule, MatrixBuilder, Options, Subquotient};
use relgb_formats::{
    self as formats, Filtration, OutputFile, PlotOptions, Problem, ReadOptions, SccOptions,
};

use super::algebra::{graded_module, ring_for};
use crate::arguments::{Arguments, parse_number};
use crate::error::{Result, fail};
use crate::value::Value;

fn path(arguments: &Arguments) -> Result<Option<&Path>> {
    Ok(arguments.optional("path")?.map(|bytes| Path::new(OsStr::from_bytes(bytes))))
}

pub(super) fn read(arguments: &Arguments, context: &Context) -> Result<Value> {
    let mut options = ReadOptions::default();
    options.field = arguments.optional("characteristic")?;
    options.degree = arguments.optional("degree")?;
    let flags = arguments.optional::<&str>("flags")?.unwrap_or_default();
    flags.lines().try_for_each(|line| options.set_flag(line))?;
    options.memory_limit = arguments.optional("memory_limit")?;
    // Without these, a caller may take the complex of any file in any degree.
    let takes_points = arguments.has("degree") || arguments.has("flags");
    let document = match (path(arguments)?, arguments.optional::<&[u8]>("text")?) {
        (Some(path), None) => {
            if let Err(cause) = path.metadata() {
                fail!(RELGB_IO, "cannot read {}: {cause}", path.display());
            }
            match takes_points {
                true => options.read_path(path, context)?,
                false => formats::read_path(path, options.field, context)?,
            }
        }
        (None, Some(bytes)) if takes_points => options.read(bytes, context)?,
        (None, Some(bytes)) => formats::read_bytes(bytes, options.field, context)?,
        _ => fail!(RELGB_MISUSE, "read needs either `path` or `text`"),
    };
    let (mut degree, mut vertices, mut ideal) = (None, None, None);
    let value = match document.problem {
        Problem::Filtration(filtration) => {
            (degree, vertices) = (Some(filtration.default_degree().into()), simplices(&filtration));
            match filtration.is_whole() {
                true => Value::Complex(filtration.complex().clone()),
                // Its other degrees would give wrong answers.
                false => Value::PersistenceModule(filtration.homology(None)?),
            }
        }
        Problem::Subquotient { module, quotient } => {
            ideal = quotient.map(|ideal| Value::Matrix(document.ring.clone(), ideal));
            Value::Subquotient(module)
        }
        Problem::Flange(flange) => Value::Flange(flange),
        Problem::Diagram(diagram) => Value::Diagram(diagram),
    };
    let fields = [
        ("ring", Some(Value::Ring(document.ring))),
        ("value", Some(value)),
        ("degree", degree),
        ("vertices", vertices),
        ("ideal", ideal),
        ("notes", Some(Value::Text(document.notes.join("\n")))),
    ];
    Ok(Value::record("document", fields))
}

/// The vertices of the cells of each degree, flat, if the file lists simplices.
fn simplices(filtration: &Filtration) -> Option<Value> {
    let blocks = filtration.complex().blocks().iter().enumerate().map(|(degree, cells)| {
        let simplices = (0..cells.len()).map(|cell| filtration.vertices(degree, cell));
        let vertices = simplices.collect::<Option<Vec<_>>>()?.concat();
        Some(Value::counts(vertices.into_iter().map(|vertex| vertex as usize)))
    });
    blocks.collect::<Option<Vec<_>>>().map(Value::list)
}

pub(super) fn write(arguments: &Arguments, context: &Context) -> Result<Value> {
    let flange = |flange: &Flange| {
        let ring = ring_for(arguments, flange.characteristic(), flange.grid())?;
        deliver(arguments, context, |out| formats::write_flange(out, &ring, flange))
    };
    let subquotient = |module: &Subquotient| {
        deliver(arguments, context, |out| formats::write_subquotient(out, module))
    };
    let scc = |complex, degree| {
        let mut options = SccOptions::default();
        (options.degree, options.multipers) = (degree, arguments.flag("multipers")?);
        deliver(arguments, context, |out| options.write(out, complex))
    };
    match arguments.get::<&Value>("value")? {
        Value::Subquotient(module) => subquotient(module),
        Value::Matrix(ring, matrix) => {
            let (ambient, zero) = (matrix.rows(), MatrixBuilder::new(ring, matrix.rows()).finish());
            let ambient = FreeModule::new(ambient)?;
            subquotient(&Subquotient::new(ring.clone(), ambient, matrix.clone(), zero)?)
        }
        Value::Basis(basis) => deliver(arguments, context, |out| formats::write_basis(out, basis)),
        Value::Resolution(steps, ideal) => {
            deliver(arguments, context, |out| formats::write_resolution(out, steps, ideal.as_ref()))
        }
        Value::Flange(matrix) => flange(matrix),
        Value::Diagram(diagram) => flange(&diagram.associated_flange(context)?),
        value @ (Value::PersistenceModule(_) | Value::MinimalPresentation(_)) => {
            let module = super::algebra::as_graded_module("value", value)?;
            let ring = ring_for(arguments, module.characteristic(), module.grid())?;
            let steps = module.presentation(&Options::default(), context)?.over(&ring)?;
            deliver(arguments, context, |out| formats::write_presentation(out, &steps, None))
        }
        Value::Complex(complex) => scc(complex, arguments.optional("degree")?),
        Value::GradedResolution(steps) => scc(steps.complex(), Some(0)),
        other => fail!(RELGB_UNSUPPORTED, "a {} has no file format", other.kind()),
    }
}

pub(super) fn plot(arguments: &Arguments, context: &Context) -> Result<Value> {
    let place = |word| (word != "_").then(|| parse_number(word)).transpose();
    let slice: Vec<&str> = arguments.optional("slice")?.unwrap_or_default();
    let mut options = PlotOptions::default();
    options.title = arguments.optional::<&str>("title")?.map(String::from);
    options.held = slice.into_iter().map(place).collect::<Result<_>>()?;
    let picture = formats::plot(&graded_module(arguments)?, &options, context)?;
    deliver(arguments, context, |out| out.write_all(picture.as_bytes()))
}

/// Writes the file `path`, whole or not at all, and gives empty text. With no path, gives the text.
fn deliver(
    arguments: &Arguments,
    context: &Context,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<Value> {
    let mut bytes = Vec::new();
    let written = match path(arguments)? {
        None => write(&mut Stoppable(&mut bytes, context)),
        Some(path) => OutputFile::create(path)
            .and_then(|mut file| write(&mut Stoppable(&mut file, context)).map(|()| file))
            .and_then(OutputFile::commit)
            .map_err(|cause| io::Error::other(format!("{}: {cause}", path.display()))),
    };
    if let Err(cause) = written {
        context.check()?;
        fail!(RELGB_IO, "cannot write {cause}");
    }
    Ok(Value::Text(String::from_utf8_lossy(&bytes).into_owned()))
}

/// A writer that fails once its job is stopped.
struct Stoppable<'a>(&'a mut dyn Write, &'a Context);

impl Write for Stoppable<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.1.check().map_err(io::Error::other)?;
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}
