//! What the rows of a file mean, by its datatype.

use relgb::{Error, Result};
use relgb_filtrations::{CubicalValues, Functions, Metric};

use super::rows::Rows;
use crate::flags::{Datatype, Flags, Function};
use crate::message::invalid;

/// A space, before any filtration is chosen on it.
pub enum Space {
    /// With the functions that the file gives, if any.
    Metric(Metric, Option<Functions>),
    /// The shape, and the channels.
    Image(Vec<usize>, Functions, CubicalValues),
}

/// The content of a file.
pub struct Sample {
    pub(super) space: Space,
    /// The names of the file's functions, where it has them.
    pub(super) names: Vec<String>,
    /// What the reader had to guess.
    pub notes: Vec<String>,
}

impl Sample {
    pub fn of_rows(mut rows: Rows, flags: &Flags) -> Result<Self> {
        let is_deep = rows.shape.as_ref().is_some_and(|shape| shape.len() > 2);
        let datatype =
            flags.datatype.unwrap_or(if is_deep { Datatype::Image } else { Datatype::Points });
        let first = usize::from(matches!(datatype, Datatype::PointsFn | Datatype::MetricFn));
        let is_one_point = datatype == Datatype::MetricFn && rows.values.len() == 1;
        if rows.len() <= first && !is_one_point {
            invalid!("the file has no points, distances or pixels");
        }
        let has_columns =
            flags.columns.is_some() || matches!(flags.function, Some(Function::Columns(_)));
        let (mut notes, mut names) = (std::mem::take(&mut rows.notes), Vec::new());
        let space = match datatype {
            Datatype::Points | Datatype::PointsFn if !is_deep => {
                let (metric, functions) = points(&rows, first, flags, &mut names)?;
                if flags.datatype.is_none() && is_distance_matrix(&rows) {
                    notes.push(
                        "the rows are taken as points; for distances give --datatype metric".into(),
                    );
                } else if flags.columns.is_none() && rows.names.len() > 3 {
                    notes.push(
                        "each column is taken as a coordinate; --columns chooses some".into(),
                    );
                }
                Space::Metric(metric, functions)
            }
            _ if has_columns => invalid!("only a table of points has columns to choose from"),
            Datatype::Image => image(rows, CubicalValues::Vertices)?,
            Datatype::Pixels => image(rows, CubicalValues::Pixels)?,
            _ if is_deep => invalid!("an array with more than two axes can only be an image"),
            _ => {
                let metric = distances(&rows, first)?;
                let function = first_row(&rows, first, metric.len())?;
                Space::Metric(metric, function)
            }
        };
        Ok(Self { space, names, notes })
    }
}

/// The function on `count` points, if it stands above their `first` row.
fn first_row(rows: &Rows, first: usize, count: usize) -> Result<Option<Functions>> {
    if first == 0 {
        return Ok(None);
    }
    let values = rows.numbers(0).collect::<Result<Vec<_>>>()?;
    if values.len() != count {
        invalid!("{}: the function has {} values for {count} points", rows.place(0), values.len());
    }
    Functions::new(&values, 1).map(Some)
}

/// The points from row `first` on, and their functions, whose `names` are added.
pub fn points(
    rows: &Rows,
    first: usize,
    flags: &Flags,
    names: &mut Vec<String>,
) -> Result<(Metric, Option<Functions>)> {
    if first == 0 && rows.len() > 2 && rows.columns(0).len() == rows.len() - 1 {
        let hint = "if the first row is a function on the others, give --datatype points_fn";
        rows.check_rectangle(0).map_err(|error| Error::Invalid(format!("{error}; {hint}")))?;
    }
    rows.check_rectangle(first)?;
    let find = |names: &[String]| names.iter().map(|name| rows.column(first, name)).collect();
    let functions: Result<Vec<usize>> = match &flags.function {
        Some(Function::Columns(names)) => find(names),
        _ => Ok(Vec::new()),
    };
    let functions = functions?;
    let others = || Ok(rows.columns(first).filter(|column| !functions.contains(column)).collect());
    let axes = flags.columns.as_deref().map_or_else(others, find)?;
    let (mut coordinates, mut values) = (Vec::new(), Vec::new());
    for row in first..rows.len() {
        for &column in &axes {
            match rows.number(row, column)? {
                finite if finite.is_finite() => coordinates.push(finite),
                _ => return Err(rows.fault(row, column, "a coordinate must be finite")),
            }
        }
        for &column in &functions {
            values.push(rows.number(row, column)?);
        }
    }
    names.extend(functions.iter().filter_map(|&column| rows.names.get(column).cloned()));
    let metric = Metric::points(&coordinates, axes.len())?;
    let above = first_row(rows, first, metric.len())?;
    Ok((
        metric,
        if functions.is_empty() { above } else { Some(Functions::new(&values, functions.len())?) },
    ))
}

fn is_distance_matrix(rows: &Rows) -> bool {
    rows.len() > 2 && rows.columns(0).len() == rows.len() && distances(rows, 0).is_ok()
}

/// The entries from row `first` on, one after another.
pub fn lengths(rows: &Rows, first: usize) -> Result<Vec<f64>> {
    let mut entries = Vec::new();
    for row in first..rows.len() {
        for column in rows.columns(row) {
            let entry = rows.number(row, column)?;
            if entry < 0.0 {
                let hint = "; if this row is a function, give --datatype metric_fn";
                let hint = if row == 0 && rows.shape.is_none() { hint } else { "" };
                return Err(rows.fault(
                    row,
                    column,
                    &format!("the distance {entry} is negative{hint}"),
                ));
            }
            entries.push(entry);
        }
    }
    Ok(entries)
}

/// A square matrix, or the entries above its diagonal: row by row, or in one row or column.
fn distances(rows: &Rows, first: usize) -> Result<Metric> {
    let (entries, count) = (lengths(rows, first)?, rows.len() - first);
    let length = |i: usize| rows.columns(first + i).len();
    if count <= 1 || entries.len() == count && (0..count).all(|i| length(i) == 1) {
        return Metric::condensed(&entries);
    }
    let is_square = length(1) == length(0);
    let expected = |i: usize| if is_square { length(0) } else { length(0).saturating_sub(i) };
    if let Some(i) = (0..count).find(|&i| length(i) != expected(i)) {
        let shape = if is_square { "a square matrix" } else { "the part above a diagonal" };
        let (place, found, expected) = (rows.place(first + i), length(i), expected(i));
        invalid!("{place} has {found} distances, where {shape} would have {expected}");
    }
    if count != length(0) {
        let (place, length) = (rows.place(first), length(0));
        invalid!("{place} has {length} distances, but there are {count} rows of them");
    }
    if !is_square {
        return Metric::condensed(&entries);
    }
    // The metric decides what is only rounding. Its rows are not the file's lines.
    Metric::square(&entries).map_err(|error| {
        let mirror = |(i, j)| if i == j { 0.0 } else { entries[j * count + i] };
        let gap = |&(i, j): &(usize, usize)| match (entries[i * count + j], mirror((i, j))) {
            (entry, mirror) if entry == mirror => 0.0,
            (entry, mirror) => (entry - mirror).abs(),
        };
        let pairs = (0..count).flat_map(|i| (0..=i).map(move |j| (i, j)));
        let Some((i, j)) = pairs.max_by(|a, b| gap(a).total_cmp(&gap(b))) else { return error };
        let (entry, other) = (entries[i * count + j], rows.place(first + j));
        let cause = match i == j {
            true => format!("the diagonal has {entry}, and not 0"),
            false => format!(
                "the matrix is not symmetric: this is {entry}, and {other} has {}",
                mirror((i, j))
            ),
        };
        rows.fault(first + i, rows.columns(first).start + j, &cause)
    })
}

/// The last of three or more axes has the channels.
fn image(rows: Rows, values: CubicalValues) -> Result<Space> {
    rows.check_rectangle(0)?;
    let pixels = (0..rows.len()).flat_map(|row| rows.numbers(row)).collect::<Result<Vec<_>>>()?;
    let mut shape = rows.shape.clone().unwrap_or_else(|| vec![rows.len(), rows.columns(0).len()]);
    let is_deep = shape.len() > 2;
    let channels = shape.pop_if(|_| is_deep).unwrap_or(1);
    Ok(Space::Image(shape, Functions::new(&pixels, channels)?, values))
}
