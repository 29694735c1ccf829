//! The scc2020 format of Kerber and Lesnick, and the blocks that it shares with RIVET's firep.

use relgb::{Cells, Characteristic, Context, Error, Result};

use super::body::{self, Body, Header};
use super::checked::Unchecked;
use super::scan::Layout;
use crate::flags::AxisHeader;
use crate::message::{at_line, invalid, past_limit, quote};
use crate::source::{DEGREE_NOTE, FIELD_NOTE, Line, Source};
use crate::{limits, number};

/// Reads what follows the line `scc2020`.
pub fn read(
    mut source: Source,
    field: Option<Characteristic>,
    context: &Context,
) -> Result<Unchecked> {
    let line = source.header_line("the number of parameters")?;
    let mut axes = vec![AxisHeader::default(); line.parse(|| parameters(&line))?];
    let sizes_line = source.header_line("the sizes of the blocks")?;
    let mut sizes = sizes(&sizes_line)?;
    if sizes.len() > 1 {
        sizes.pop_if(|last| *last == 0);
    }
    while source.peek()?.starts_with(b"--") {
        let line = source.header_line("a flag")?;
        line.parse(|| reverse(&line, &mut axes))?;
    }
    let field = match field {
        Some(field) => field,
        None => source.note(FIELD_NOTE, crate::parse_field)?.unwrap_or(Characteristic::TWO),
    };
    let natural = |text: &str| number::natural(text.as_bytes(), "the degree", u32::MAX as usize);
    let degree = source.note(DEGREE_NOTE, natural)?;
    let header = Header { layout: Layout::Boundary, field, axes, sizes };
    read_blocks(source, &header, &sizes_line, degree, context)
}

fn parameters(line: &Line) -> Result<usize> {
    let mut words = line.words();
    let (Some(word), None) = (words.next(), words.next()) else {
        invalid!("expected the number of parameters alone, not {}", quote(&line.text));
    };
    match number::natural(word.as_bytes(), "the number of parameters", relgb::limits::VARIABLES)? {
        0 => invalid!("a filtration has at least one parameter"),
        count => Ok(count),
    }
}

pub(super) fn sizes(line: &Line) -> Result<Vec<usize>> {
    line.parse(|| {
        if line.words().nth(limits::BLOCKS).is_some() {
            past_limit!("the number of blocks is past the limit of {}", limits::BLOCKS);
        }
        let size = |word: &str| number::natural(word.as_bytes(), "the size", relgb::limits::CELLS);
        line.words().map(size).collect()
    })
}

fn reverse(line: &Line, axes: &mut [AxisHeader]) -> Result<()> {
    let mut words = line.words().peekable();
    let flag = words.next().unwrap_or_default();
    if !flag.eq_ignore_ascii_case("--reverse") {
        invalid!("unknown flag {}; scc2020 has only `--reverse`", quote(flag));
    }
    if words.peek().is_none() {
        invalid!("`--reverse` needs the axes to reverse, counted from 1");
    }
    for word in words {
        match word.parse::<usize>().ok().and_then(|k| axes.get_mut(k.checked_sub(1)?)) {
            Some(axis) => axis.reversed = true,
            None => invalid!("{} is not an axis from 1 to {}", quote(word), axes.len()),
        }
    }
    Ok(())
}

/// Reads blocks from the top degree down. The lines of the last may be omitted.
pub(super) fn read_blocks(
    source: Source,
    header: &Header,
    sizes_line: &Line,
    degree: Option<usize>,
    context: &Context,
) -> Result<Unchecked> {
    let Body { mut blocks, grid, lines } = body::read(source, header, context)?;
    let (&last, upper) = header.sizes.split_last().expect("a line of sizes is not empty");
    let (found, upper) =
        (blocks.iter().map(Cells::len).sum::<usize>(), upper.iter().sum::<usize>());
    if found != upper && found != upper + last {
        invalid!(
            "line {}: the file ends after {found} cells, but the sizes on line {} call for {}",
            lines.of(found) - 1,
            sizes_line.number,
            upper + last
        );
    }
    blocks.reverse();
    let has_lowest_births = found == upper + last;
    if !has_lowest_births && let [lowest, edges, higher @ ..] = &mut blocks[..] {
        let birth = vec![0; grid.parameters()];
        let first_edge = higher.iter().map(Cells::len).sum::<usize>();
        let count = used_faces(edges, last, birth.len())
            .map_err(|(edge, error)| at_line(lines.of(first_edge + edge), error))?;
        for _ in 0..count {
            if grid.axes().iter().all(|axis| !axis.is_empty()) {
                lowest.push_births(&birth);
            }
            lowest.end_cell();
        }
    }
    let (field, simplices) = (header.field, None);
    Ok(Unchecked { field, grid, blocks, degree, has_lowest_births, simplices, lines })
}

/// How many of `size` cells without lines to make. If the header claims far more than `edges` use,
/// only the used ones are kept, so that a few bytes cannot call for gigabytes.
fn used_faces(
    edges: &mut Cells,
    size: usize,
    parameters: usize,
) -> std::result::Result<usize, (usize, Error)> {
    let mut used = Vec::new();
    for edge in 0..edges.len() {
        for (face, _) in edges.boundary(edge) {
            if face as usize >= size {
                let cause = format!("the face {face} is out of range for a block of {size} cells");
                return Err((edge, Error::Invalid(cause)));
            }
            used.push(face);
        }
    }
    if size <= used.len() + 1024 {
        return Ok(size);
    }
    used.sort_unstable();
    used.dedup();
    let mut renumbered = Cells::new(parameters);
    for edge in 0..edges.len() {
        renumbered.push_births(edges.births(edge));
        for (face, coefficient) in edges.boundary(edge) {
            renumbered.push_face(used.partition_point(|&other| other < face) as u32, coefficient);
        }
        renumbered.end_cell();
    }
    *edges = renumbered;
    Ok(used.len())
}
