//! Apparent pairs: a birth cancels against a coface that is born with it and has it as last entry,
//! where births are ordered by grade and then by number.
//!
//! This removes most of a filtration, for any number of parameters and of births. The births that
//! stay are *critical*, and every other one is a combination of them modulo boundaries.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use super::births::Boundaries;
use super::{Grade, sort_keys};
use crate::linear::columns::{Entry, Sparse, scale};
use crate::runtime::parallel;
use crate::{Context, Result};

/// The partner of a critical birth.
pub(super) const CRITICAL: u32 = u32::MAX;

pub(super) struct ApparentPairs<G> {
    /// The coface that each birth of a cell cancels against, or [`CRITICAL`].
    pub partners: Vec<u32>,
    /// Whether each birth of a coface is in a pair.
    pub is_paired: Vec<bool>,
    /// The grade and the number of each critical birth, in lexicographic order.
    pub critical: Vec<(G, u32)>,
}

pub(super) fn apparent_pairs<F: Sparse, G: Grade>(
    field: F,
    boundaries: &Boundaries,
    context: &Context,
) -> Result<ApparentPairs<G>> {
    let Boundaries { cells, cofaces, .. } = boundaries;
    let claims: Vec<AtomicU32> = (0..cells.len()).map(|_| AtomicU32::new(CRITICAL)).collect();
    parallel::for_each_run(boundaries.first_join as usize, 1 << 12, &|run| {
        let mut lasts: Vec<(u32, bool)> = Vec::new();
        for coface in run {
            // For each birth: one more than its last entry at the same grade, and whether that
            // repeats. Then it might cancel, and leaving a pair out is always safe.
            let births = cofaces.of(coface);
            lasts.resize(births.len(), (0, false));
            for (face, _) in cofaces.cells.entries(field, coface) {
                let (mut i, mut steps) = (0, cells.of(face as usize));
                while i < lasts.len() && !steps.is_empty() {
                    let (grade, step) = (
                        cofaces.grade::<G>(births.start + i as u32),
                        cells.grade::<G>(steps.start),
                    );
                    let (rank, (last, repeats)) =
                        ((steps.start + 1) * u32::from(grade == step), lasts[i]);
                    lasts[i] = (last.max(rank), if rank < last { repeats } else { rank == last });
                    steps.start += u32::from(step <= grade);
                    i += usize::from(grade <= step);
                }
            }
            for (last, _) in lasts.drain(..).filter(|&(last, repeats)| last > 0 && !repeats) {
                if claims[last as usize - 1].load(Relaxed) > coface as u32 {
                    claims[last as usize - 1].fetch_min(coface as u32, Relaxed);
                }
            }
        }
        context.check()
    })?;

    let partners: Vec<u32> = claims.into_iter().map(AtomicU32::into_inner).collect();
    let (mut is_paired, mut critical) = (vec![false; cofaces.len()], Vec::new());
    for (birth, &coface) in (0..).zip(&partners) {
        let grade: G = cells.grade(birth);
        match coface {
            CRITICAL => critical.push((grade, birth)),
            _ => is_paired[cofaces.lift(coface, &grade) as usize] = true,
        }
    }
    sort_keys(&mut critical);
    Ok(ApparentPairs { partners, is_paired, critical })
}

/// Each paired birth in terms of the other faces of its partner, after the rules for those.
pub(super) struct Rules<F: Sparse> {
    /// Each birth, and the number of its entries.
    pub births: Vec<(u32, u32)>,
    pub entries: Vec<Entry<F>>,
}

pub(super) fn rules<F: Sparse, G: Grade>(
    field: F,
    boundaries: &Boundaries,
    partners: &[u32],
    context: &Context,
) -> Result<Rules<F>> {
    let mut rules = Rules { births: Vec::with_capacity(partners.len()), entries: Vec::new() };
    let mut is_done: Vec<bool> = partners.iter().map(|&coface| coface == CRITICAL).collect();
    // Depth first: a birth waits on a stack, and its entries on another.
    let (mut waiting, mut entries) = (Vec::new(), Vec::<Entry<F>>::new());
    for first in 0..partners.len() as u32 {
        boundaries.cofaces.cells.prefetch_entries(|i| partners.get(first as usize + i).copied());
        let mut next = Some(first).filter(|&birth| !is_done[birth as usize]);
        loop {
            if let Some(birth) = next {
                let (start, mut lead) = (entries.len(), field.one());
                let grade: G = boundaries.cells.grade(birth);
                boundaries.for_each_entry(
                    field,
                    partners[birth as usize],
                    &grade,
                    |face, value| {
                        if face == birth {
                            lead = value
                        } else {
                            entries.push((face, F::unit(value)))
                        }
                    },
                );
                scale(field, &mut entries[start..], &field.neg(&field.inv(&lead)));
                waiting.push((birth, start));
            }
            let Some(&(birth, start)) = waiting.last() else { break };
            next =
                entries[start..].iter().map(|entry| entry.0).find(|&face| !is_done[face as usize]);
            if next.is_none() {
                waiting.pop();
                is_done[birth as usize] = true;
                rules.births.push((birth, (entries.len() - start) as u32));
                entries.drain(start..).for_each(|entry| rules.entries.push(entry));
                context.check()?;
            }
        }
    }
    Ok(rules)
}
