//! Filtered complexes, flange matrices and diagrams from flat arrays.

use std::collections::HashMap;

use relgb::{Axis, Cells, Complex, Context, Coordinate, Diagram, Flange, Grid, Rational, limits};

use super::construct::bounded;
use crate::arguments::{Arguments, Coefficient};
use crate::error::{Result, fail};
use crate::value::Value;

/// How the grades of each parameter are meant.
struct Parameter<'a> {
    /// Whether it runs over the real line, and not over Z.
    real: bool,
    reversed: bool,
    label: Option<&'a str>,
}

fn parameter_count(arguments: &Arguments) -> Result<usize> {
    match bounded("parameters", arguments.get("parameters")?, limits::VARIABLES)? {
        0 => fail!(RELGB_INVALID, "`parameters` must be at least 1"),
        count => Ok(count),
    }
}

fn parameters(arguments: &Arguments) -> Result<Vec<Parameter<'_>>> {
    let n = parameter_count(arguments)?;
    let flags = |key| if arguments.has(key) { arguments.sized(key, n) } else { Ok(vec![false; n]) };
    let (real, reversed) = (flags("real")?, flags("reversed")?);
    let labels: Vec<_> = arguments.optional::<&str>("labels")?.unwrap_or("").split('\n').collect();
    let label = |k: usize| labels.get(k).copied().filter(|label| !label.is_empty());
    Ok((0..n)
        .map(|k| Parameter { real: real[k], reversed: reversed[k], label: label(k) })
        .collect())
}

/// The grid that holds `births`, which has `length` numbers, and their ranks on it. Doubles on real
/// axes need no decimals.
fn grid_of_births(
    arguments: &Arguments,
    length: usize,
    context: &Context,
) -> Result<(Grid, Vec<u32>)> {
    let parameters = parameters(arguments)?;
    let are_real = parameters.iter().all(|parameter| parameter.real || parameter.reversed);
    let are_sound = |births: &&[f64]| births.len() == length && !births.iter().any(|x| x.is_nan());
    let Some(births) = arguments.lent("births").filter(|_| are_real).filter(are_sound) else {
        return grid(arguments, &arguments.sized("births", length)?, length);
    };
    let (n, mut axes, mut ranks) = (parameters.len(), Vec::new(), vec![0; length]);
    for (k, &Parameter { reversed, label, .. }) in parameters.iter().enumerate() {
        let signed = |&x: &f64| if reversed && x.is_infinite() { -x } else { x };
        let (axis, column) =
            Axis::ranked(births.iter().skip(k).step_by(n).map(signed), reversed, context)?;
        ranks.chunks_mut(n).zip(column).for_each(|(birth, rank)| birth[k] = rank);
        axes.push(label.into_iter().fold(axis, Axis::with_label));
    }
    Ok((Grid::new(axes)?, ranks))
}

/// The grid that holds some flat grades, and their ranks on it. The grades from `first_end` on are
/// cogenerator degrees, which become ends.
fn grid(
    arguments: &Arguments,
    grades: &[Coordinate],
    first_end: usize,
) -> Result<(Grid, Vec<u32>)> {
    let n = parameter_count(arguments)?;
    let mut ranks = vec![Flange::INFINITY; grades.len()];
    let mut axes = Vec::new();
    for (k, parameter) in parameters(arguments)?.into_iter().enumerate() {
        let places = (k..grades.len()).step_by(n);
        let reached = places.filter(|&place| grades[place] != Coordinate::End);
        let placed = reached.map(|place| (place, grades[place].finite().cloned()));
        axes.push(axis(&parameter, placed.collect(), first_end, &mut ranks)?);
    }
    Ok((Grid::new(axes)?, ranks))
}

/// The axis of some values, where `None` is its start. Each comes with its place in `ranks`, which
/// is filled in.
fn axis(
    parameter: &Parameter,
    all: Vec<(usize, Option<Rational>)>,
    first_end: usize,
    ranks: &mut [u32],
) -> Result<Axis> {
    let (mut placed, mut infinite_start) = (Vec::with_capacity(all.len()), false);
    for (place, value) in all {
        match value {
            Some(value) => placed.push((place, value)),
            None => (ranks[place], infinite_start) = (0, true),
        }
    }
    let discrete = !(parameter.real || parameter.reversed)
        && placed.iter().all(|(_, value)| value.to_i64().is_some_and(|v| v < i64::MAX));
    if discrete {
        for (_, value) in placed.iter_mut().filter(|(place, _)| *place >= first_end) {
            *value = &*value + &1.into();
        }
    }
    placed.sort_unstable_by(|a, b| if parameter.reversed { b.1.cmp(&a.1) } else { a.1.cmp(&b.1) });
    let mut values = Vec::new();
    for (place, value) in placed {
        if values.last() != Some(&value) {
            values.push(value);
        }
        ranks[place] = values.len() as u32 - u32::from(!infinite_start);
    }
    let axis = if discrete {
        Axis::discrete(values.iter().filter_map(Rational::to_i64))?
    } else {
        Axis::real(values.iter().map(|v| (v.clone(), spelling(v))), parameter.reversed)?
    };
    let axis = if infinite_start { axis.with_infinite_start() } else { axis };
    Ok(parameter.label.into_iter().fold(axis, Axis::with_label))
}

/// A short decimal where that is exact, since other readers of scc2020 take no fractions.
fn spelling(value: &Rational) -> String {
    let mut scaled = value.clone();
    for digits in 0..=32 {
        let text = scaled.to_string();
        if !text.contains('/') {
            let (sign, text) = text.split_at(text.starts_with('-').into());
            let padded = format!("{text:0>width$}", width = digits + 1);
            let (whole, fraction) = padded.split_at(padded.len() - digits);
            return format!("{sign}{whole}{}{fraction}", if digits > 0 { "." } else { "" });
        }
        scaled = &scaled * &10.into();
    }
    value.to_string()
}

pub(super) fn new_complex(arguments: &Arguments, context: &Context) -> Result<Value> {
    let (n, sizes) = (parameter_count(arguments)?, arguments.get::<Vec<usize>>("sizes")?);
    let count = sizes.iter().fold(0usize, |sum, &size| sum.saturating_add(size));
    let starts = |key| match arguments.starts(key)? {
        starts if starts.len() - 1 == count => Ok(starts),
        starts => fail!(RELGB_INVALID, "`{key}` has {} entries for {count} cells", starts.len()),
    };
    let face_starts = starts("face_starts")?;
    let birth_starts =
        if arguments.has("birth_starts") { starts("birth_starts")? } else { (0..=count).collect() };
    let (grid, ranks) = grid_of_births(arguments, birth_starts[count].saturating_mul(n), context)?;
    let faces: Vec<u32> = arguments.sized("faces", face_starts[count])?;
    let coefficients = arguments.coefficients(faces.len())?;

    let mut all_cells = 0..count;
    let mut blocks = Vec::new();
    for size in sizes {
        let mut cells = Cells::new(n);
        for cell in all_cells.by_ref().take(size) {
            context.check()?;
            let births = ranks[birth_starts[cell] * n..birth_starts[cell + 1] * n].chunks(n);
            for birth in births.filter(|birth| !birth.contains(&Flange::INFINITY)) {
                cells.push_births(birth);
            }
            for entry in face_starts[cell]..face_starts[cell + 1] {
                cells.push_face(faces[entry], coefficients[entry].clone());
            }
            cells.end_cell();
        }
        blocks.push(cells);
    }
    Ok(Value::Complex(Complex::new(arguments.get("characteristic")?, grid, blocks, context)?))
}

pub(super) fn new_flange(arguments: &Arguments, _: &Context) -> Result<Value> {
    let n = parameter_count(arguments)?;
    let mut grades = arguments.rows::<Coordinate>("generators", n)?.concat();
    if let Some(place) = grades.iter().position(|value| *value == Coordinate::End) {
        fail!(RELGB_INVALID, "`generators`: entry {place} is not finite, or -inf");
    }
    let first_end = grades.len();
    grades.extend(arguments.rows::<Coordinate>("cogenerators", n)?.concat());
    let (grid, ranks) = grid(arguments, &grades, first_end)?;
    let ranks: Vec<_> = ranks.chunks(n).map(<[u32]>::to_vec).collect();
    let (births, ends) = ranks.split_at(first_end / n);

    let rows: Vec<usize> = arguments.get("row_indices")?;
    let columns: Vec<usize> = arguments.sized("column_indices", rows.len())?;
    let coefficients = arguments.coefficients(rows.len())?.into_iter().enumerate();
    let entries: Vec<_> = coefficients.map(|(e, scalar)| (rows[e], columns[e], scalar)).collect();
    Ok(Value::Flange(Flange::new(arguments.get("characteristic")?, grid, births, ends, &entries)?))
}

pub(super) fn new_diagram(arguments: &Arguments, context: &Context) -> Result<Value> {
    let n = parameter_count(arguments)?;
    let dimensions: Vec<usize> = arguments.get("dimensions")?;
    let degrees = arguments.table("degrees", dimensions.len(), n)?;
    let spaces: Vec<_> = degrees.into_iter().zip(dimensions).collect();
    let dimensions: HashMap<_, _> = spaces.iter().cloned().collect();
    let dimension = |degree: &[i64]| {
        bounded("dimensions", dimensions.get(degree).copied().unwrap_or(0), limits::RANK)
    };

    let axes: Vec<usize> = arguments.get("axes")?;
    let coefficients: Vec<Coefficient> = arguments.get("coefficients")?;
    let coefficients: Vec<Rational> = coefficients.into_iter().map(|c| c.0).collect();
    let mut rest = &coefficients[..];
    let mut maps = Vec::new();
    for (source, axis) in arguments.table("sources", axes.len(), n)?.into_iter().zip(axes) {
        let mut target = source.clone();
        match target.get(axis).and_then(|value| value.checked_add(1)) {
            Some(next) => target[axis] = next,
            None => fail!(RELGB_INVALID, "no map leaves {source:?} along axis {axis}"),
        }
        let (rows, columns) = (dimension(&target)?, dimension(&source)?);
        let Some(entries) = rest.split_off(..rows * columns) else {
            fail!(RELGB_INVALID, "`coefficients` ends within the map {source:?} -> {target:?}")
        };
        if !entries.is_empty() {
            maps.push((source, axis, entries.chunks(columns).map(<[_]>::to_vec).collect()));
        }
    }
    if !rest.is_empty() {
        fail!(RELGB_INVALID, "`coefficients` has {} more entries than the maps", rest.len());
    }
    Ok(Value::Diagram(Diagram::new(arguments.get("characteristic")?, n, &spaces, &maps, context)?))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn grades_are_spelled_as_exact_decimals() {
        let cases = [(-1, 20, "-0.05"), (7, 1, "7"), (0, 1, "0"), (25, 2, "12.5"), (1, 3, "1/3")];
        for (numerator, denominator, text) in cases {
            assert_eq!(spelling(&Rational::new(numerator, denominator).unwrap()), text);
        }
    }
}
