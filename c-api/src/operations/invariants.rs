//! Barcodes, signed measures, landscapes, summands and the matching distance.

use std::borrow::Cow;

use relgb::{
    Complex, Context, Coordinate, Flange, Grid, Line, MinimalPresentation, Rational, SignedMeasure,
    Summand,
};

use super::algebra::as_graded_module;
use crate::arguments::Arguments;
use crate::error::{Result, fail};
use crate::value::Value;

/// The points on each axis of landscapes, unless a grid is given.
const LANDSCAPE_RESOLUTION: usize = 50;

fn presented(arguments: &Arguments, key: &str, context: &Context) -> Result<MinimalPresentation> {
    match arguments.get::<&Value>(key)? {
        Value::MinimalPresentation(presentation) => Ok(presentation.clone()),
        value => Ok(as_graded_module(key, value)?.minimal_presentation(context)?),
    }
}

fn record<const N: usize>(kind: &'static str, fields: [(&'static str, Value); N]) -> Value {
    Value::record(kind, fields.map(|(name, value)| (name, Some(value))))
}

pub(super) fn minimal_presentation(arguments: &Arguments, context: &Context) -> Result<Value> {
    presented(arguments, "module", context).map(Value::MinimalPresentation)
}

fn lines<T: Clone>(bases: &[T], directions: &[T], n: usize) -> Result<Vec<Line<T>>> {
    if bases.len() != directions.len() || !bases.len().is_multiple_of(n) {
        let (bases, directions) = (bases.len(), directions.len());
        fail!(
            RELGB_INVALID,
            "`bases` has {bases} entries and `directions` {directions}, where each line has {n} in both"
        );
    }
    let line =
        |(base, direction): (&[T], &[T])| Line { base: base.into(), direction: direction.into() };
    Ok(bases.chunks(n).zip(directions.chunks(n)).map(line).collect())
}

fn starts(lengths: impl Iterator<Item = usize>) -> Value {
    let ends = lengths.scan(0, |end, length| {
        *end += length;
        Some(*end)
    });
    Value::counts([0].into_iter().chain(ends))
}

pub(super) fn barcodes(arguments: &Arguments, context: &Context) -> Result<Value> {
    let module = presented(arguments, "module", context)?;
    let n = module.grid().parameters();
    let (starts, bars) = if arguments.flag("doubles")? {
        let doubles = |key| arguments.get::<Cow<[f64]>>(key);
        let barcodes =
            module.barcodes(&lines(&doubles("bases")?, &doubles("directions")?, n)?, context)?;
        (starts(barcodes.iter().map(Vec::len)), Value::Doubles(barcodes.concat().into_flattened()))
    } else {
        let exact = |key| arguments.get::<Vec<Rational>>(key);
        let barcodes =
            module.exact_barcodes(&lines(&exact("bases")?, &exact("directions")?, n)?, context)?;
        (
            starts(barcodes.iter().map(Vec::len)),
            Value::numbers(barcodes.into_iter().flatten().flatten()),
        )
    };
    Ok(record("barcodes", [("starts", starts), ("bars", bars)]))
}

/// The grid that `resolution`, or `grid_starts` with `grid`, ask for.
fn chosen_grid(arguments: &Arguments, complex: &Complex) -> Result<Option<Grid>> {
    let axes = complex.grid().axes();
    if let Some(mut resolution) = arguments.optional::<Vec<usize>>("resolution")? {
        if arguments.has("grid") {
            fail!(RELGB_MISUSE, "give `resolution` or `grid`, and not both");
        }
        if let [size] = resolution[..] {
            resolution.resize(axes.len(), size);
        }
        return Ok(Some(complex.regular_grid(&resolution)?));
    }
    if !arguments.has("grid") && !arguments.has("grid_starts") {
        return Ok(None);
    }
    let starts = arguments.starts("grid_starts")?;
    if starts.len() != axes.len() + 1 {
        fail!(
            RELGB_INVALID,
            "the grid has {} axes, for {} parameters",
            starts.len() - 1,
            axes.len()
        );
    }
    let values: Vec<Rational> = arguments.sized("grid", starts[axes.len()])?;
    let axes =
        axes.iter().zip(starts.windows(2)).map(|(axis, run)| match &values[run[0]..run[1]] {
            [] => Ok(axis.clone()),
            values => axis.with_values(values.to_vec()),
        });
    Ok(Some(Grid::new(axes.collect::<relgb::Result<_>>()?)?))
}

fn restricted(arguments: &Arguments, context: &Context) -> Result<MinimalPresentation> {
    let module = presented(arguments, "module", context)?;
    Ok(match chosen_grid(arguments, module.complex())? {
        Some(grid) => module.restrict(&grid, context)?,
        None => module,
    })
}

/// The values behind flat ranks, of which some may be [`Flange::INFINITY`].
fn coordinates(arguments: &Arguments, grid: &Grid, ranks: &[u32]) -> Result<Value> {
    let placed = ranks.iter().zip(grid.axes().iter().cycle());
    Ok(if arguments.flag("doubles")? {
        let doubles = placed.map(|(&rank, axis)| match rank {
            Flange::INFINITY if axis.is_reversed() => f64::NEG_INFINITY,
            Flange::INFINITY => f64::INFINITY,
            _ => axis.float(rank),
        });
        Value::Doubles(doubles.collect())
    } else {
        Value::numbers(placed.map(|(&rank, axis)| match rank {
            Flange::INFINITY => Coordinate::End,
            _ => axis.coordinate(rank),
        }))
    })
}

fn axes(grid: &Grid) -> (&'static str, Value) {
    ("axes", Value::list((0..grid.parameters()).map(|k| Value::Axis(grid.clone(), k))))
}

pub(super) fn signed_barcode(arguments: &Arguments, context: &Context) -> Result<Value> {
    let barcode = restricted(arguments, context)?.signed_barcode(context)?;
    let fields = [
        ("births", coordinates(arguments, &barcode.grid, &barcode.births)?),
        ("deaths", coordinates(arguments, &barcode.grid, &barcode.deaths)?),
        ("signs", Value::Integers(barcode.signs)),
        axes(&barcode.grid),
    ];
    Ok(record("signed_barcode", fields))
}

fn signed_measure(arguments: &Arguments, measure: SignedMeasure) -> Result<Value> {
    let grades = ("grades", coordinates(arguments, &measure.grid, &measure.grades)?);
    let signs = ("signs", Value::Integers(measure.signs));
    Ok(record("signed_measure", [grades, signs, axes(&measure.grid)]))
}

pub(super) fn hilbert_measure(arguments: &Arguments, context: &Context) -> Result<Value> {
    signed_measure(arguments, restricted(arguments, context)?.hilbert_measure(context)?)
}

pub(super) fn euler_measure(arguments: &Arguments, context: &Context) -> Result<Value> {
    let complex: &Complex = arguments.get("complex")?;
    let grid = chosen_grid(arguments, complex)?;
    signed_measure(arguments, complex.euler_measure(grid.as_ref(), context)?)
}

pub(super) fn landscapes(arguments: &Arguments, context: &Context) -> Result<Value> {
    let module = presented(arguments, "module", context)?;
    let own = module.grid().axes();
    let grid = match chosen_grid(arguments, module.complex())? {
        Some(grid) => grid,
        None => module.complex().regular_grid(&vec![LANDSCAPE_RESOLUTION; own.len()])?,
    };
    let direction = arguments.optional::<Cow<[f64]>>("direction")?;
    let count = arguments.optional("count")?.unwrap_or(1);
    let values = module.landscapes(&grid, direction.as_deref(), count, context)?;
    let sizes = grid.axes().iter().map(|axis| axis.len() - usize::from(axis.has_infinite_start()));
    let fields = [("values", Value::Doubles(values)), ("sizes", Value::counts(sizes)), axes(&grid)];
    Ok(record("landscapes", fields))
}

pub(super) fn matching_distance(arguments: &Arguments, context: &Context) -> Result<Value> {
    let (module, other) =
        (presented(arguments, "module", context)?, presented(arguments, "other", context)?);
    let distance = module.matching_distance(&other, arguments.get("error")?, context)?;
    let fields = [
        ("lower", vec![distance.lower]),
        ("upper", vec![distance.upper]),
        ("base", distance.line.base),
        ("direction", distance.line.direction),
    ];
    Ok(record("matching_distance", fields.map(|(name, doubles)| (name, Value::Doubles(doubles)))))
}

fn summand_fields(summands: &[Summand]) -> Vec<(&'static str, Value)> {
    let flags = |flag: fn(&Summand) -> bool| Value::counts(summands.iter().map(|s| flag(s).into()));
    vec![
        ("size", summands.len().into()),
        ("generator_starts", starts(summands.iter().map(|summand| summand.generators.len()))),
        ("relation_starts", starts(summands.iter().map(|summand| summand.relations.len()))),
        ("intervals", flags(|summand| summand.is_interval)),
        ("proved", flags(|summand| summand.is_proved)),
    ]
}

pub(super) fn decompose(arguments: &Arguments, context: &Context) -> Result<Value> {
    let options = arguments.options()?;
    if let Value::Subquotient(module) = arguments.get::<&Value>("module")? {
        let (presentation, summands) = module.decompose(&options, context)?;
        let mut fields = summand_fields(&summands);
        fields.push(("presentation", Value::Resolution(presentation, None)));
        return Ok(Value::record("decomposition", fields.into_iter().map(|f| (f.0, Some(f.1)))));
    }
    let sum = presented(arguments, "module", context)?.decompose(&options, context)?;
    let fields = summand_fields(sum.summands());
    Ok(Value::Annotated(Box::new(Value::Decomposition(sum)), fields))
}

pub(super) fn summand(arguments: &Arguments, _: &Context) -> Result<Value> {
    let Value::Decomposition(sum) = arguments.get::<&Value>("decomposition")? else {
        fail!(RELGB_MISUSE, "`decomposition` must be that of a module other than a subquotient")
    };
    let (index, size) = (arguments.get("index")?, sum.summands().len());
    match sum.module(index) {
        Some(module) => Ok(Value::MinimalPresentation(module)),
        None => fail!(RELGB_INVALID, "there is no summand {index} among {size}"),
    }
}
