//! The bodies of RIVET's `firep` and `bifiltration` files.

use relgb::{Characteristic, Context, Result};

use super::body::{self, Body, Header};
use super::checked::Unchecked;
use super::scan::Layout;
use super::scc;
use super::simplices::Simplices;
use crate::flags::{Datatype, Flags};
use crate::message::invalid;
use crate::source::Source;

/// Reads what follows the header that `flags` came from.
pub fn read(
    mut source: Source,
    flags: &Flags,
    field: Option<Characteristic>,
    context: &Context,
) -> Result<Unchecked> {
    let (field, axes) = (field.unwrap_or(Characteristic::TWO), flags.axes.to_vec());
    if flags.datatype == Some(Datatype::Firep) {
        let line = source.header_line("the sizes of the blocks")?;
        let sizes = scc::sizes(&line)?;
        if sizes.len() != 3 {
            invalid!("line {}: a firep has 3 sizes, not {}", line.number, sizes.len());
        }
        let header = Header { layout: Layout::Boundary, field, axes, sizes };
        return scc::read_blocks(source, &header, &line, Some(1), context);
    }
    let header = Header { layout: Layout::Simplex, field, axes, sizes: vec![relgb::limits::CELLS] };
    let Body { blocks, grid, lines } = body::read(source, &header, context)?;
    let mut simplices = Simplices::new(&blocks[0], &lines)?;
    Ok(Unchecked {
        blocks: simplices.chain_complex(&blocks[0], field, &lines, context)?,
        degree: flags.homology,
        has_lowest_births: true,
        simplices: Some(simplices),
        field,
        grid,
        lines,
    })
}
