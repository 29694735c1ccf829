//! The point clouds and metric spaces of RIVET 1.0, whose headers have a fixed order.

use relgb::Result;
use relgb_filtrations::{Functions, Metric};

use super::content::{self, Sample, Space};
use super::csv::{read_row, read_table};
use crate::flags::{self, Datatype, Flags, Function};
use crate::message::invalid;
use crate::number;
use crate::source::Source;

/// Reads a file from its first line on, which names the `datatype`.
pub fn read_older(mut source: Source, datatype: Datatype) -> Result<(Sample, Flags)> {
    source.line()?;
    let mut flags = Flags::default();
    let read = if datatype == Datatype::Points { points } else { distances };
    let (metric, function) = read(&mut source, &mut flags)?;
    let space = Space::Metric(metric, function);
    Ok((Sample { space, names: Vec::new(), notes: Vec::new() }, flags))
}

fn count(source: &mut Source, what: &str) -> Result<usize> {
    let line = source.header_line(what)?;
    line.parse(|| number::natural(line.content().as_bytes(), what, relgb::limits::CELLS))
}

fn max_distance(source: &mut Source) -> Result<Option<f64>> {
    let line = source.header_line("the largest distance")?;
    line.parse(|| flags::length(line.content(), "the largest distance")).map(Some)
}

/// Reads the label of the function, and says whether there is one.
fn has_function(source: &mut Source, flags: &mut Flags) -> Result<bool> {
    let line = source.header_line("the label of the function")?;
    let is_absent = line.words().map(str::to_ascii_lowercase).eq(["no", "function"]);
    if !is_absent {
        flags.axes[0] = flags::labelled_axis(&line)?;
    }
    Ok(!is_absent)
}

/// The function is the last column.
fn points(source: &mut Source, flags: &mut Flags) -> Result<(Metric, Option<Functions>)> {
    let dimension = count(source, "the dimension")?;
    flags.max_distance = max_distance(source)?;
    let width = dimension + usize::from(has_function(source, flags)?);
    let rows = read_table(None, source, false)?;
    if rows.is_empty() {
        invalid!("line {}: the file ends before its points", source.lines());
    }
    if rows.columns(0) != (0..width) {
        invalid!("{}: the header calls for {width} numbers in each row", rows.place(0));
    }
    let mut layout = Flags::default();
    layout.function = (width > dimension).then(|| Function::Columns(vec![width.to_string()]));
    content::points(&rows, 0, &layout, &mut Vec::new())
}

/// The distances above the diagonal may be spread over the lines in any way.
fn distances(source: &mut Source, flags: &mut Flags) -> Result<(Metric, Option<Functions>)> {
    let (points, function) = if has_function(source, flags)? {
        let values = read_row(&source.header_line("the values of the function")?)?;
        (values.len(), Some(Functions::new(&values, 1)?))
    } else {
        (count(source, "the number of points")?, None)
    };
    flags.axes[1].label = Some(source.header_line("the label of the distances")?.text);
    flags.max_distance = max_distance(source)?;
    let entries = content::lengths(&read_table(None, source, false)?, 0)?;
    let (found, pairs) = (entries.len(), points * points.saturating_sub(1) / 2);
    if found != pairs || points == 0 {
        let line = source.lines();
        invalid!("line {line}: the file has {found} distances, where {points} points have {pairs}");
    }
    Ok((Metric::condensed(&entries)?, function))
}
