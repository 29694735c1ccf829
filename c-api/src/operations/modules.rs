//! Module algebra. Each operation calls the method of the same name on a quotient ring or a map.

use relgb::{Cells, Complex, Context, Matrix, ModuleMap, QuotientRing, Ring, Subquotient};

use super::algebra::{as_graded_module, graded_module, quotient, ring_for};
use crate::arguments::Arguments;
use crate::error::{Result, fail};
use crate::value::Value;

/// The subquotient under `key`, and the ring that it is taken over.
fn over<'a>(arguments: &'a Arguments, key: &str) -> Result<(QuotientRing, &'a Subquotient)> {
    let module: &Subquotient = arguments.get(key)?;
    Ok((quotient(arguments, module.ring())?, module))
}

fn annotated(arguments: &Arguments, value: Value) -> Result<Value> {
    let proved = !arguments.flag("probabilistic")?;
    Ok(Value::Annotated(Box::new(value), vec![("proved", proved.into())]))
}

/// Defines operations on `module`, and on the arguments in brackets before it and after it.
macro_rules! on_modules {
    ($($name:ident [$($before:literal)?] [$($after:literal)?] => $value:expr,)*) => {$(
        pub(super) fn $name(arguments: &Arguments, context: &Context) -> Result<Value> {
            let ((ring, module), options) = (over(arguments, "module")?, &arguments.options()?);
            let result = ring.$name(
                $(arguments.get($before)?,)? module, $(arguments.get($after)?,)? options, context
            )?;
            annotated(arguments, $value(result))
        }
    )*};
}

on_modules! {
    hom [] ["other"] => Value::Subquotient,
    tensor [] ["other"] => Value::Subquotient,
    ext ["index"] ["other"] => Value::Subquotient,
    tor ["index"] ["other"] => Value::Subquotient,
    intersect [] ["other"] => Value::Subquotient,
    colon [] ["by"] => Value::Subquotient,
    saturate [] ["by"] => Value::Subquotient,
    colon_ideal [] ["other"] => Value::Subquotient,
    annihilator [] [] => Value::Subquotient,
    trim [] [] => Value::Subquotient,
    hilbert_series [] [] => series,
    dimension [] [] => |d: Option<usize>| Value::Integers(vec![d.map_or(-1, |d| d as i64)]),
    degree [] [] => |degree| Value::numbers([degree]),
    regularity [] [] => |regularity| Value::Integers(Vec::from_iter(regularity)),
    depth [] [] => Value::counts,
}

fn series(series: relgb::HilbertSeries) -> Value {
    let degrees = Value::Integers(series.numerator.keys().flatten().copied().collect());
    let coefficients = Value::Integers(series.numerator.into_values().collect());
    Value::record(
        "hilbert_series",
        [("degrees", Some(degrees)), ("coefficients", Some(coefficients))],
    )
}

pub(super) fn eliminate(arguments: &Arguments, context: &Context) -> Result<Value> {
    let (ring, module) = over(arguments, "module")?;
    let variables: Vec<usize> = arguments.get("variables")?;
    let left = ring.eliminate(module, &variables, &arguments.options()?, context)?;
    annotated(arguments, Value::Subquotient(left))
}

pub(super) fn basis_in_degree(arguments: &Arguments, context: &Context) -> Result<Value> {
    let (ring, module) = over(arguments, "module")?;
    let degree: Vec<i64> = arguments.sized("degree", module.ring().degree_length())?;
    let basis = ring.basis_in_degree(module, &degree, &arguments.options()?, context)?;
    annotated(arguments, Value::Matrix(module.ring().clone(), basis))
}

pub(super) fn ring_map_kernel(arguments: &Arguments, context: &Context) -> Result<Value> {
    let (target, images): (&Ring, &Matrix) = arguments.get("images")?;
    let (source, options) = (arguments.get("ring")?, &arguments.options()?);
    let kernel = quotient(arguments, target)?.ring_map_kernel(source, images, options, context)?;
    annotated(arguments, Value::Subquotient(kernel))
}

pub(super) fn new_map(arguments: &Arguments, context: &Context) -> Result<Value> {
    let ((ring, source), target) = (over(arguments, "source")?, arguments.get("target")?);
    let given = |key| arguments.optional::<&Matrix>(key);
    Ok(Value::Map(match (given("matrix")?, given("images")?, given("ambient_matrix")?) {
        (Some(matrix), None, None) => ring.map_on_generators(source, target, matrix, context)?,
        (None, Some(images), None) => ring.map(source, target, images.clone(), context)?,
        (None, None, Some(matrix)) => ring.induced_map(source, target, matrix, context)?,
        _ => fail!(RELGB_MISUSE, "new_map needs one of `matrix`, `images` and `ambient_matrix`"),
    }))
}

pub(super) fn homomorphism(arguments: &Arguments, context: &Context) -> Result<Value> {
    let ((ring, source), target) = (over(arguments, "module")?, arguments.get("other")?);
    Ok(Value::Map(ring.homomorphism(source, target, arguments.get("vector")?, context)?))
}

fn map(arguments: &Arguments) -> Result<&ModuleMap> {
    arguments.get("map")
}

pub(super) fn map_matrix(arguments: &Arguments, context: &Context) -> Result<Value> {
    let map = map(arguments)?;
    Ok(Value::Matrix(map.target().ring().clone(), map.matrix(&arguments.options()?, context)?))
}

pub(super) fn compose(arguments: &Arguments, context: &Context) -> Result<Value> {
    let outer: &ModuleMap = arguments.get("outer")?;
    Ok(Value::Map(outer.compose(arguments.get("inner")?, &arguments.options()?, context)?))
}

pub(super) fn kernel(arguments: &Arguments, context: &Context) -> Result<Value> {
    annotated(
        arguments,
        Value::Subquotient(map(arguments)?.kernel(&arguments.options()?, context)?),
    )
}

pub(super) fn image(arguments: &Arguments, _: &Context) -> Result<Value> {
    annotated(arguments, Value::Subquotient(map(arguments)?.image()))
}

pub(super) fn preimage(arguments: &Arguments, context: &Context) -> Result<Value> {
    let (module, options) = (arguments.get("module")?, &arguments.options()?);
    annotated(arguments, Value::Subquotient(map(arguments)?.preimage(module, options, context)?))
}

pub(super) fn lift(arguments: &Arguments, context: &Context) -> Result<Value> {
    match map(arguments)?.lift(arguments.get("through")?, &arguments.options()?, context)? {
        Some(lift) => Ok(Value::Map(lift)),
        None => fail!(RELGB_INVALID, "the map does not factor through the other"),
    }
}

pub(super) fn homology_map(arguments: &Arguments, context: &Context) -> Result<Value> {
    let (source, target): (&Complex, _) = (arguments.get("source")?, arguments.get("target")?);
    let mut images = None;
    if arguments.has("starts") || arguments.has("cells") {
        let starts = arguments.starts("starts")?;
        let count = starts[starts.len() - 1];
        let cells: Vec<u32> = arguments.sized("cells", count)?;
        let mut terms = cells.into_iter().zip(arguments.coefficients(count)?);
        let images = images.insert(Cells::new(source.grid().parameters()));
        for run in starts.windows(2) {
            terms.by_ref().take(run[1] - run[0]).for_each(|(cell, c)| images.push_face(cell, c));
            images.end_cell();
        }
    }
    let (ring, degree) =
        (ring_for(arguments, source.characteristic(), source.grid())?, arguments.get("degree")?);
    Ok(Value::Map(source.homology_map(target, degree, images.as_ref(), &ring, context)?))
}

pub(super) fn ext_dimensions(arguments: &Arguments, context: &Context) -> Result<Value> {
    let (module, other) =
        (graded_module(arguments)?, as_graded_module("other", arguments.get("other")?)?);
    Ok(Value::counts(module.ext_dimensions(&other, context)?))
}
