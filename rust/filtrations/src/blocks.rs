//! Filling a block of cells on all threads.

use std::ops::Range;

use rayon::prelude::*;
use relgb::{Axis, Cells, Context, Result};

/// Adds `count` cells to `block`, where `fill` adds those of one run. Only a few runs are held
/// twice at any time.
pub(crate) fn extend(
    block: &mut Cells,
    parameters: usize,
    count: usize,
    context: &Context,
    fill: &(dyn Fn(Range<usize>, &mut Cells) + Sync),
) -> Result<()> {
    const RUN: usize = 1 << 12;
    let mut parts = vec![Cells::new(parameters); 4 * rayon::current_num_threads()];
    let wave = RUN * parts.len();
    for first in (0..count).step_by(wave) {
        parts.par_iter_mut().enumerate().for_each(|(i, part)| {
            part.clear();
            fill(count.min(first + i * RUN)..count.min(first + (i + 1) * RUN), part);
        });
        parts.iter().for_each(|part| block.append(part));
        context.advance(wave.min(count - first))?;
    }
    Ok(())
}

/// Gives the open cell a birth, unless that never comes.
#[inline]
pub(crate) fn push_birth(cells: &mut Cells, birth: &[u32]) {
    if birth.iter().all(|&rank| rank != Axis::NEVER) {
        cells.push_births(birth);
    }
}
