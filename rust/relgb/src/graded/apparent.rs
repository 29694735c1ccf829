//! Apparent pairs: a birth cancels against a coface that is born with it and has it as last row.
//!
//! This removes most of a filtration, for any number of parameters and of births. The births that
//! stay are *critical*, and every other one is a combination of them modulo boundaries.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use super::Grade;
use super::births::Boundaries;
use crate::linear::{Accumulator, Column, Entry, Sparse, combine};
use crate::{Context, Result, parallel};

/// The partner of a critical birth.
pub(super) const CRITICAL: u32 = u32::MAX;
/// Sources are scanned in parallel in runs of this length.
const RUN: usize = 1 << 12;

/// The coface that each birth cancels against, or [`CRITICAL`].
pub(super) fn apparent_pairs<F: Sparse, G: Grade>(
    boundaries: &Boundaries<F, G>,
    context: &Context,
) -> Result<Vec<u32>> {
    let rows = &boundaries.births.rows;
    let partners: Vec<AtomicU32> = rows.iter().map(|_| AtomicU32::new(CRITICAL)).collect();
    let claim = |coface: u32, grade: G| {
        // A last row that repeats might cancel, and leaving a pair out is always safe.
        let (mut last, mut repeats) = (None, false);
        boundaries.for_each_entry(coface, &grade, |row, _| {
            repeats = last == Some(row) || (repeats && last > Some(row));
            last = last.max(Some(row));
        });
        if let Some(row) = last.map(|row| row as usize)
            && !repeats
            && partners[row].load(Relaxed) > coface
            && rows[row].0 == grade
        {
            partners[row].fetch_min(coface, Relaxed);
        }
    };
    parallel::for_each_run(boundaries.cofaces.len(), RUN, &|run| {
        (run.start as u32..run.end as u32)
            .for_each(|coface| boundaries.for_each_grade(coface, |grade| claim(coface, grade)));
        context.check()
    })?;
    Ok(partners.into_iter().map(AtomicU32::into_inner).collect())
}

/// What each birth turns into among the critical ones.
///
/// An image is a multiple of a *chain*, and many births share one. The first chains are the unit
/// vectors, so most cofaces are seen to vanish without touching a column.
pub(super) struct Images<'a, F: Sparse, G> {
    field: F,
    boundaries: &'a Boundaries<'a, F, G>,
    /// A chain and its factor for each birth.
    images: Vec<Entry<F>>,
    units: u32,
    starts: Vec<usize>,
    entries: Vec<Entry<F>>,
}

/// The chain of a birth that turns into zero.
const ZERO: u32 = u32::MAX;

impl<'a, F: Sparse, G: Grade> Images<'a, F, G> {
    /// The i-th critical birth becomes the i-th unit vector if `is_kept[i]`, and zero otherwise.
    pub fn new(
        field: F,
        boundaries: &'a Boundaries<'a, F, G>,
        partners: &[u32],
        is_kept: &[bool],
        context: &Context,
    ) -> Result<Self> {
        let images = Vec::with_capacity(partners.len());
        let units = is_kept.len() as u32;
        let mut this =
            Self { field, boundaries, images, units, starts: vec![0], entries: Vec::new() };
        let mut critical = (0..).zip(is_kept).map(|(unit, &kept)| if kept { unit } else { ZERO });
        let mut sum = Accumulator::new(field, is_kept.len());
        for (first, block) in (0..).step_by(16 * RUN).zip(partners.chunks(16 * RUN)) {
            // Lifting misses the cache, so it runs ahead of the part that has to be in order.
            let rules = parallel::map_runs(block.len(), RUN, &|run| {
                Ok(run.map(|i| this.rule(first + i as u32, block[i])).collect())
            })?;
            for (rule, &coface) in rules.iter().zip(block) {
                let image = match coface {
                    CRITICAL => (critical.next().expect("a flag for each"), F::unit(field.one())),
                    _ => this.memoize(rule, &mut sum),
                };
                this.images.push(image);
                context.check()?;
            }
        }
        Ok(this)
    }

    /// The birth in `row`, in terms of the other faces of its partner.
    fn rule(&self, row: u32, coface: u32) -> Column<F> {
        let (mut rule, mut lead) = (Column::<F>::new(), self.field.one());
        if coface != CRITICAL {
            let grade = &self.boundaries.births.rows[row as usize].0;
            self.boundaries.for_each_entry(coface, grade, |face, value| {
                if face == row { lead = value } else { rule.push((face, F::unit(value))) }
            });
            crate::linear::scale(self.field, &mut rule, &self.field.neg(&self.field.inv(&lead)));
        }
        rule
    }

    fn memoize(&mut self, rule: &Column<F>, sum: &mut Accumulator<F>) -> Entry<F> {
        let mut chains = Column::<F>::new();
        rule.iter().for_each(|(row, unit)| self.push_image(&mut chains, *row, F::value(unit)));
        combine(self.field, &mut chains);
        if chains.len() > 1 {
            chains.iter().for_each(|(chain, factor)| self.add_chain(sum, *chain, F::value(factor)));
            chains = sum.drain();
        }
        let one = F::unit(self.field.one());
        if chains.len() <= 1 {
            return chains.pop().unwrap_or((ZERO, one));
        }
        self.entries.extend(chains);
        self.starts.push(self.entries.len());
        (self.units + self.starts.len() as u32 - 2, one)
    }

    #[inline]
    fn push_image(&self, chains: &mut Column<F>, row: u32, value: &F::Element) {
        let (chain, factor) = &self.images[row as usize];
        if *chain != ZERO {
            chains.push((*chain, F::unit(self.field.mul(value, F::value(factor)))));
        }
    }

    #[inline]
    fn add_chain(&self, sum: &mut Accumulator<F>, chain: u32, factor: &F::Element) {
        match chain.checked_sub(self.units).map(|stored| stored as usize) {
            Some(i) => sum.add_multiple(&self.entries[self.starts[i]..self.starts[i + 1]], factor),
            None => sum.add_entry(chain, factor),
        }
    }

    /// The image of a generator of the boundaries, as a combination of chains.
    #[inline]
    fn chains(&self, source: u32, grade: &G) -> Column<F> {
        let mut chains = Column::<F>::new();
        self.boundaries
            .for_each_entry(source, grade, |row, value| self.push_image(&mut chains, row, &value));
        combine(self.field, &mut chains);
        chains
    }

    /// Adds the image of a generator of the boundaries to `sum`.
    pub fn add(&self, sum: &mut Accumulator<F>, source: u32, grade: &G) {
        for (chain, factor) in &self.chains(source, grade) {
            self.add_chain(sum, *chain, F::value(factor));
        }
    }

    /// The grade and source of each generator that may have an image, in lexicographic order.
    pub fn survivors(&self, partners: &[u32], context: &Context) -> Result<Vec<(G, u32)>> {
        let mut survivors = parallel::map_runs(self.boundaries.sources(), RUN, &|run| {
            context.check()?;
            let mut found = Vec::new();
            for source in run.start as u32..run.end as u32 {
                self.boundaries.for_each_grade(source, |grade| {
                    let (mut chains, mut last) = (Column::<F>::new(), 0);
                    self.boundaries.for_each_entry(source, &grade, |row, value| {
                        last = last.max(row);
                        self.push_image(&mut chains, row, &value);
                    });
                    let is_paired = || {
                        partners[last as usize] == source
                            && self.boundaries.births.rows[last as usize].0 == grade
                    };
                    if !vanishes(self.field, &mut chains) && !is_paired() {
                        found.push((grade, source));
                    }
                });
            }
            Ok(found)
        })?;
        parallel::sort(&mut survivors);
        Ok(survivors)
    }
}

/// Whether the entries add up to zero.
#[inline]
fn vanishes<F: Sparse>(field: F, entries: &mut Column<F>) -> bool {
    // Usually the first row does not come again.
    if entries
        .split_first()
        .is_some_and(|(first, rest)| rest.iter().all(|entry| entry.0 != first.0))
    {
        return false;
    }
    combine(field, entries);
    entries.is_empty()
}
