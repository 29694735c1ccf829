//! Filtrations of points, images and simplices, and the usual functions on points.

use std::borrow::Cow;

use relgb::{Complex, Context, Rational};
use relgb_filtrations::{Coarsening, CubicalValues, Filtration, Functions, Metric};

use crate::arguments::Arguments;
use crate::error::{Result, fail};
use crate::value::Value;

fn metric(arguments: &Arguments) -> Result<Metric> {
    Ok(match arguments.optional::<Cow<[f64]>>("distances")? {
        Some(_) if arguments.has("points") => {
            fail!(RELGB_MISUSE, "give `points` or `distances`, not both")
        }
        Some(entries) if arguments.flag("condensed")? => Metric::condensed(&entries)?,
        Some(entries) => Metric::square(&entries)?,
        None => {
            Metric::points(&arguments.get::<Cow<[f64]>>("points")?, arguments.get("dimension")?)?
        }
    })
}

fn functions(arguments: &Arguments) -> Result<Functions> {
    let values = arguments.optional::<Cow<[f64]>>("functions")?;
    let count = arguments.optional("function_count")?.unwrap_or(values.is_some().into());
    let functions = Functions::new(&values.unwrap_or_default(), count)?;
    let superlevel: Vec<bool> = if arguments.has("superlevel") {
        arguments.sized("superlevel", count)?
    } else {
        Vec::new()
    };
    Ok((0..superlevel.len()).filter(|&k| superlevel[k]).fold(functions, Functions::with_superlevel))
}

/// One for each of `n` axes.
fn coarsenings(arguments: &Arguments, n: usize) -> Result<Vec<Coarsening>> {
    let bins = if arguments.has("bins") { arguments.sized("bins", n)? } else { vec![0; n] };
    let has_grid = arguments.has("grid") || arguments.has("grid_starts");
    let starts = if has_grid { arguments.starts("grid_starts")? } else { vec![0; n + 1] };
    if starts.len() != n + 1 {
        fail!(RELGB_INVALID, "`grid_starts` has {} entries for {n} axes", starts.len());
    }
    let values: Vec<Rational> = arguments.sized("grid", starts[n])?;
    let coarsening = |k: usize| match &values[starts[k]..starts[k + 1]] {
        [] => Ok(Coarsening::Bins(bins[k])),
        _ if bins[k] > 0 => fail!(RELGB_INVALID, "axis {k} has both `bins` and a `grid`"),
        values => Ok(Coarsening::Values(values.to_vec())),
    };
    (0..n).map(coarsening).collect()
}

/// `filtration`, with the grid and the labels of the arguments.
fn finished(arguments: &Arguments, mut filtration: Filtration) -> Result<Value> {
    for (axis, coarsening) in
        coarsenings(arguments, filtration.parameters())?.into_iter().enumerate()
    {
        filtration = filtration.with_coarsening(axis, coarsening)?;
    }
    let labels = arguments.optional::<&str>("labels")?.unwrap_or("").split('\n');
    for (axis, label) in labels.enumerate().filter(|label| !label.1.is_empty()) {
        filtration = filtration.with_label(axis, label)?;
    }
    Ok(Value::Filtration(filtration))
}

pub(super) fn function_rips(arguments: &Arguments, _: &Context) -> Result<Value> {
    let (metric, radius) = (metric(arguments)?, arguments.optional("max_radius")?);
    finished(arguments, Filtration::function_rips(&metric, &functions(arguments)?, radius)?)
}

pub(super) fn degree_rips(arguments: &Arguments, _: &Context) -> Result<Value> {
    let (metric, radius) = (metric(arguments)?, arguments.optional("max_radius")?);
    let degrees: Option<Vec<usize>> = arguments.optional("degrees")?;
    finished(arguments, Filtration::degree_rips(&metric, degrees.as_deref(), radius)?)
}

pub(super) fn function_delaunay(arguments: &Arguments, _: &Context) -> Result<Value> {
    finished(arguments, Filtration::function_delaunay(&metric(arguments)?, &functions(arguments)?)?)
}

pub(super) fn cubical(arguments: &Arguments, _: &Context) -> Result<Value> {
    let values = match arguments.optional("values")?.unwrap_or("vertices") {
        "vertices" => CubicalValues::Vertices,
        "pixels" => CubicalValues::Pixels,
        other => fail!(RELGB_INVALID, "`values` is `{other}`, not vertices or pixels"),
    };
    let shape: Vec<usize> = arguments.get("shape")?;
    finished(arguments, Filtration::cubical(&shape, &functions(arguments)?, values)?)
}

pub(super) fn lower_star(arguments: &Arguments, _: &Context) -> Result<Value> {
    let starts = arguments.starts("simplex_starts")?;
    let vertices: Vec<u32> = arguments.sized("simplices", starts[starts.len() - 1])?;
    let simplices = starts.windows(2).map(|run| &vertices[run[0]..run[1]]);
    finished(arguments, Filtration::lower_star(simplices, &functions(arguments)?)?)
}

/// The complex of `filtration` for the homology in `degree`.
pub(super) fn reduced_complex(arguments: &Arguments, context: &Context) -> Result<Complex> {
    let filtration = arguments.get::<&Filtration>("filtration")?.clone();
    let filtration = arguments
        .optional("memory_limit")?
        .into_iter()
        .fold(filtration, Filtration::with_memory_limit);
    Ok(filtration.complex(arguments.get("degree")?, arguments.get("characteristic")?, context)?)
}

pub(super) fn filtration_complex(arguments: &Arguments, context: &Context) -> Result<Value> {
    reduced_complex(arguments, context).map(Value::Complex)
}

pub(super) fn coarsen(arguments: &Arguments, context: &Context) -> Result<Value> {
    let complex: &Complex = arguments.get("complex")?;
    let coarsenings = coarsenings(arguments, complex.grid().parameters())?;
    Ok(Value::Complex(relgb_filtrations::coarsen(complex, &coarsenings, context)?))
}

pub(super) fn distance_to_measure(arguments: &Arguments, context: &Context) -> Result<Value> {
    Ok(Value::Doubles(
        metric(arguments)?.distance_to_measure(arguments.get("neighbours")?, context)?,
    ))
}

pub(super) fn gaussian_density(arguments: &Arguments, context: &Context) -> Result<Value> {
    Ok(Value::Doubles(metric(arguments)?.gaussian_density(arguments.get("bandwidth")?, context)?))
}

pub(super) fn ball_density(arguments: &Arguments, context: &Context) -> Result<Value> {
    Ok(Value::Doubles(metric(arguments)?.ball_density(arguments.get("radius")?, context)?))
}

pub(super) fn eccentricity(arguments: &Arguments, context: &Context) -> Result<Value> {
    let power = arguments.optional("power")?.unwrap_or(1.0);
    Ok(Value::Doubles(metric(arguments)?.eccentricity(power, context)?))
}
