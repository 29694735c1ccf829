//! Which basis vectors of Schreyer's resolution cancel.
//!
//! A maximal invertible block of constants in d: F_i → F_(i−1) pairs some basis vectors of F_i,
//! the sources, with as many of F_(i−1), the targets. Only the syzygies that the constants depend
//! on are lifted, which leaves out the highest row of the Betti table.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::{FxHashMap, FxHashSet};

use super::Resolvand;
use super::frame::Frame;
use super::lift::{Extent, basis, highest_divisor, lift};
use crate::arithmetic::{Field, Gfq, primes, with_row_field};
use crate::data::matrix::vectors::PolynomialVectors;
use crate::linear::rows::fractions::Fractions;
use crate::linear::rows::pivots::{Rank, pivots_by_blocks};
use crate::linear::rows::{NONE, Rows};
use crate::runtime::parallel::map_each;
use crate::{Context, Matrix, Result};

/// What pruning does with a basis vector.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Fate {
    Kept,
    /// It cancels against the level below, or is not part of the resolution at all.
    Source,
    /// It cancels against the level above.
    Target,
}

/// How much the fates must say.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Precision {
    /// Only how many of each degree there are.
    Counts,
    /// The sources and targets span invertible blocks.
    Pivots,
}

/// The fate of each element of the frame.
pub(super) fn fates(
    problem: &Resolvand,
    frame: &Frame,
    detail: Precision,
    context: &Context,
) -> Result<Vec<Vec<Fate>>> {
    let fates = uncancelled(frame);
    if !problem.minimal {
        return Ok(fates);
    }
    let blocks = constant_blocks(frame, &fates);
    with_row_field!(problem.field(None), Fractions, |field| match field.characteristic().get() {
        0 => cancel_by_primes(field, problem, frame, (&blocks, detail), context),
        _ => cancel(field, problem, frame, (&blocks, detail), context),
    })
}

/// Lifting never divides, so it commutes with reduction modulo p, and ranks can only fall. One that
/// has fallen leaves a common degree in two neighbouring levels, which is then done exactly.
fn cancel_by_primes<F: Rank>(
    field: F,
    problem: &Resolvand,
    frame: &Frame,
    blocks: (&[BTreeSet<i64>], Precision),
    context: &Context,
) -> Result<Vec<Vec<Fate>>> {
    for p in primes().filter(|&p| reduces(problem.basis, p) && reduces(problem.relations, p)) {
        let Some(residues) = Gfq::residue_field(field.characteristic(), p, context)? else {
            continue;
        };
        let fates = cancel(residues, problem, frame, blocks, context)?;
        let mut doubtful = constant_blocks(frame, &fates);
        doubtful.truncate(problem.last_level().saturating_add(2));
        let exact = cancel(field, problem, frame, (&doubtful, Precision::Pivots), context)?;
        let rank = |fates: &[Vec<Fate>], k: usize| {
            let is_doubtful = |i: usize| doubtful[k].contains(&frame.levels[k].hefts[i]);
            (0..fates[k].len()).filter(|&i| fates[k][i] == Fate::Source && is_doubtful(i)).count()
        };
        if (0..doubtful.len()).all(|level| rank(&fates, level) == rank(&exact, level)) {
            return Ok(fates);
        }
    }
    cancel(field, problem, frame, blocks, context)
}

/// Whether `p` divides no denominator.
fn reduces(matrix: &Matrix, p: u32) -> bool {
    (0..matrix.coefficients.len())
        .all(|t| matrix.coefficients.get(t).coordinates().iter().all(|c| c.residues(p).1 != 0))
}

fn uncancelled(frame: &Frame) -> Vec<Vec<Fate>> {
    let fate = |level, i| if frame.is_basis_vector(level, i) { Fate::Kept } else { Fate::Source };
    let levels = frame.levels.iter().enumerate();
    levels.map(|(k, level)| (0..level.len()).map(|i| fate(k, i)).collect()).collect()
}

/// For each level, the hefts in which it and the level below keep a common degree.
fn constant_blocks(frame: &Frame, fates: &[Vec<Fate>]) -> Vec<BTreeSet<i64>> {
    let kept = |k: usize| (0..fates[k].len()).filter(move |&i| fates[k][i] == Fate::Kept);
    let hefts = |k: usize| {
        let (below, level) = (&frame.levels[k - 1], &frame.levels[k]);
        let degrees: FxHashSet<_> = kept(k - 1).map(|j| below.degree(j)).collect();
        kept(k).filter(|&i| degrees.contains(level.degree(i))).map(|i| level.hefts[i]).collect()
    };
    [BTreeSet::new()].into_iter().chain((1..fates.len()).map(hefts)).collect()
}

/// Cancels the units in the given blocks.
fn cancel<F: Rank>(
    field: F,
    problem: &Resolvand,
    frame: &Frame,
    (blocks, detail): (&[BTreeSet<i64>], Precision),
    context: &Context,
) -> Result<Vec<Vec<Fate>>> {
    let mut fates = uncancelled(frame);
    let Some(last) = blocks.iter().rposition(|hefts| !hefts.is_empty()) else { return Ok(fates) };
    let reaches: Vec<_> = blocks.iter().map(|hefts| *hefts.last().unwrap_or(&i64::MIN)).collect();
    // The variables in no leading monomial are a regular sequence, and may be set to zero.
    let leads = &frame.levels[0].leads;
    let is_regular = |&k: &usize| (0..leads.len()).all(|i| leads.exponents(i)[k] == 0);
    let regular: Vec<_> = (0..problem.basis.variables).filter(is_regular).collect();
    let survives = |exponents: &[u32]| regular.iter().all(|&k| exponents[k] == 0);
    let (mut syzygies, mut lifted) = (basis(field, problem, frame, &survives, context)?, 0);
    let mut blocks = blocks.to_vec();
    let groups: Vec<_> = frame.levels.iter().map(|level| level.by_heft(|_| true)).collect();
    for level in 1..=last {
        if detail == Precision::Counts && frame.is_complete() {
            cancel_by_counting(frame, &groups, level, &mut blocks[level], &mut fates);
        }
        let hefts = &blocks[level];
        if hefts.is_empty() {
            continue;
        }
        while lifted < level {
            lifted += 1;
            let divisors = highest_divisor(&reaches, lifted);
            let extent = |i: usize| match frame.levels[lifted].hefts[i] {
                heft if heft <= divisors => Extent::Whole,
                heft if lifted == level && hefts.contains(&heft) => Extent::Constants,
                _ => Extent::Lead,
            };
            syzygies = lift(field, frame, lifted, &syzygies, extent, context)?;
        }
        context.begin("ranks", hefts.len());
        for (i, j) in pivots(field, frame, (level, hefts), &syzygies, &fates[level - 1], context)? {
            (fates[level][i], fates[level - 1][j]) = (Fate::Source, Fate::Target);
        }
    }
    Ok(fates)
}

/// The lowest degree of a minimal resolution rises at every step. So up to the lowest heft that
/// the level below keeps, the constants are exact from `level` on, and their rank is an alternating
/// sum. Cancels that many in each such degree, and takes its heft out of `hefts`.
fn cancel_by_counting(
    frame: &Frame,
    groups: &[BTreeMap<i64, Vec<usize>>],
    level: usize,
    hefts: &mut BTreeSet<i64>,
    fates: &mut [Vec<Fate>],
) {
    let targets = frame.levels[level - 1].by_heft(|j| fates[level - 1][j] == Fate::Kept);
    hefts.retain(|heft| targets.contains_key(heft));
    for (heft, targets) in targets {
        let of_heft = |k: usize| groups[k].get(&heft).map_or(&[][..], Vec::as_slice);
        let mut ranks = FxHashMap::<_, isize>::default();
        for (k, sign) in (level..groups.len()).zip([1, -1].into_iter().cycle()) {
            for &i in of_heft(k) {
                *ranks.entry(frame.levels[k].degree(i)).or_default() += sign;
            }
        }
        for (k, elements, fate) in
            [(level, of_heft(level), Fate::Source), (level - 1, &targets, Fate::Target)]
        {
            let mut left = ranks.clone();
            for &i in elements {
                if let Some(count @ 1..) = left.get_mut(frame.levels[k].degree(i)) {
                    (fates[k][i], *count) = (fate, *count - 1);
                }
            }
        }
        hefts.remove(&heft);
        if targets.iter().any(|&j| fates[level - 1][j] == Fate::Kept) {
            return;
        }
    }
}

/// The sources of `level` in the given hefts, and their targets. As d∘d = 0, the constants keep
/// their rank without the rows of earlier sources.
fn pivots<F: Rank>(
    field: F,
    frame: &Frame,
    (level, hefts): (usize, &BTreeSet<i64>),
    syzygies: &PolynomialVectors<F::Element>,
    below: &[Fate],
    context: &Context,
) -> Result<Vec<(usize, usize)>> {
    let (source, target) = (&frame.levels[level], &frame.levels[level - 1]);
    let targets = target.by_heft(|j| below[j] == Fate::Kept && hefts.contains(&target.hefts[j]));
    let sources = source.by_heft(|i| targets.contains_key(&source.hefts[i]));
    let mut columns = vec![NONE; target.len()];
    for group in targets.values() {
        group.iter().enumerate().for_each(|(column, &j)| columns[j] = column as u32);
    }
    let pairs = |(heft, sources): &(i64, Vec<usize>)| {
        let part = |sources: &&[usize]| {
            let mut constants = Rows::default();
            for &i in *sources {
                context.check()?;
                for (term, value) in syzygies.rows.entries(i) {
                    let row = syzygies.terms[term as usize].row as usize;
                    if target.hefts[row] == *heft && columns[row] != NONE {
                        constants.push(columns[row], value.clone());
                    }
                }
                constants.close();
            }
            Ok(constants)
        };
        let constants = Rows::concat(map_each(sources.chunks(256), part)?);
        let targets = &targets[heft];
        let pivots = pivots_by_blocks(field, &constants, targets.len(), context)?;
        context.advance(1)?;
        Ok(pivots.into_iter().map(|(i, j)| (sources[i], targets[j])).collect())
    };
    let pairs: Vec<Vec<_>> = map_each(sources, pairs)?;
    Ok(pairs.concat())
}
