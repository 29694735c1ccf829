//! Minimal Betti numbers, from the ranks of the constant blocks of Schreyer's resolution.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::frame::Frame;
use super::lanes::Lanes;
use super::lift::{Extent, basis, lift};
use super::prune::{Fate, cancel_units, initial_fates};
use super::{Problem, with_lanes};
use crate::{Betti, Context, Result};

/// The Betti numbers of the resolution that [`resolve`](super::resolve) gives.
pub(crate) fn betti(problem: &Problem, context: &Context) -> Result<Betti> {
    let frame = Frame::new(problem, context)?;
    let mut fates = initial_fates(&frame);
    if problem.minimal {
        let blocks = highest_blocks(&frame, &fates);
        with_lanes!(problem.ring.characteristic(), |field| {
            cancel(field, problem, &frame, &blocks, &mut fates, context)?
        });
    }
    let count = |level: usize| {
        let mut counts = BTreeMap::new();
        for i in (0..fates[level].len()).filter(|&i| fates[level][i] == Fate::Kept) {
            *counts.entry(frame.levels[level].degree(i)).or_insert(0) += 1;
        }
        counts.into_iter().map(|(degree, count)| (degree.to_vec(), count)).collect()
    };
    let (length, truncated) = problem.length(&frame, &fates);
    Ok(Betti { steps: (0..=length).map(count).collect(), grid: None, truncated, proved: true })
}

/// For each level, the highest heft in which it and the level below keep a common degree, or
/// `i64::MIN`. No unit can lie above it.
pub(super) fn highest_blocks(frame: &Frame, fates: &[Vec<Fate>]) -> Vec<i64> {
    let kept = |k: usize| (0..fates[k].len()).filter(move |&i| fates[k][i] == Fate::Kept);
    let highest = |k: usize| {
        let (below, level) = (&frame.levels[k.checked_sub(1)?], &frame.levels[k]);
        let degrees: FxHashSet<_> = kept(k - 1).map(|j| below.degree(j)).collect();
        kept(k).filter(|&i| degrees.contains(level.degree(i))).map(|i| level.hefts[i]).max()
    };
    (0..fates.len()).map(|k| highest(k).unwrap_or(i64::MIN)).collect()
}

/// Cancels the units of each level up to the heft in `blocks`, and lifts no more than that takes.
fn cancel<F: Lanes>(
    field: F,
    problem: &Problem,
    frame: &Frame,
    blocks: &[i64],
    fates: &mut [Vec<Fate>],
    context: &Context,
) -> Result<()> {
    let Some(last) = blocks.iter().rposition(|&heft| heft > i64::MIN) else { return Ok(()) };
    let extent = |level: usize| {
        let above = (level + 1..=last).map(|k| blocks[k].saturating_sub((k - level) as i64));
        Extent { whole: above.max().unwrap_or(i64::MIN), constants: blocks[level] }
    };
    // The variables in no leading monomial are a regular sequence, and may be set to zero.
    let leads = &frame.levels[0].leads;
    let is_regular = |&k: &usize| (0..leads.len()).all(|i| leads.exponents(i)[k] == 0);
    let regular: Vec<_> = (0..problem.basis.variables).filter(is_regular).collect();
    let survives = |exponents: &[u32]| regular.iter().all(|&k| exponents[k] == 0);
    let mut syzygies = basis(field, problem, frame, survives)?;
    for level in 1..=last {
        syzygies = lift(field, frame, level, &syzygies, extent(level), context)?;
        cancel_units(field, frame, level, &syzygies, fates, context)?;
    }
    Ok(())
}
