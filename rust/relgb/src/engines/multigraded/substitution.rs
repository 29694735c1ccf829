//! The half of the sweep with [annotations](super::annotations) that needs no relation: which rows
//! are closed, and what has to be substituted for them before each boundary.

use smallvec::SmallVec;

use super::morse::MorseProjection;
use super::{Grade, GradedVector, order_of, places, sort_keys};
use crate::linear::columns::{Accumulator, Entry, Pool, Sparse, combine};
use crate::runtime::{parallel, prefetch};
use crate::{Context, Error, Result};

/// No row. It ends a stored column, and stands for a boundary in a [`Script`].
pub(super) const NO_ROW: u32 = u32::MAX;

/// The sweep runs along the first axis of its grades.
pub(super) fn transposed<G: Grade>(grade: &G) -> G {
    G::new(&[grade.rank(1), grade.rank(0)])
}

/// New numbers for the rows: the last closes first, so every column starts with its closed rows.
pub(super) struct LevelOrder {
    /// By old number.
    pub numbers: Vec<u32>,
    /// The level at which each row closes, by new number.
    levels: Vec<u32>,
}

impl LevelOrder {
    /// `cycles` has one vector for each row.
    pub fn new<F: Sparse, G: Grade>(cycles: &[GradedVector<F, G>]) -> Self {
        let mut levels = vec![0; cycles.len()];
        cycles.iter().for_each(|cycle| levels[cycle.column[0].0 as usize] = cycle.grade.rank(1));
        let mut order = order_of(levels.iter().map(|&level| G::new(&[level])));
        order.reverse();
        let levels = order.iter().map(|&row| levels[row as usize]).collect();
        Self { numbers: places(&order), levels }
    }

    /// The new number of the pivot of a cycle.
    pub fn pivot<F: Sparse, G>(&self, cycle: &GradedVector<F, G>) -> usize {
        self.numbers[cycle.column[0].0 as usize] as usize
    }
}

/// The generators of the boundaries on their closed rows.
pub(super) struct Turns<F: Sparse, G> {
    /// The transposed grade of each and the start of its column, in lexicographic order.
    pub keys: Vec<(G, u32)>,
    entries: Vec<Entry<F>>,
}

impl<F: Sparse, G: Grade> Turns<F, G> {
    pub fn new(
        field: F,
        by_level: &LevelOrder,
        projection: &MorseProjection<F, G>,
        is_paired: &[bool],
        context: &Context,
    ) -> Result<Self> {
        let pool = Pool::new(field, projection.rows);
        let parts = parallel::map_runs(projection.boundaries.sources(), 1 << 13, &|run| {
            let (mut keys, mut entries) = (Vec::new(), Vec::new());
            pool.with(|sum| {
                projection.boundaries.for_each(run, is_paired, |grade: G, source| {
                    let is_closed = |row: u32| by_level.levels[row as usize] <= grade.rank(1);
                    projection.add_while(sum, source, &grade, is_closed);
                    let start = entries.len();
                    while let Some((row, value)) = sum.pop() {
                        entries.push((row, F::unit(value)));
                    }
                    if entries.len() > start {
                        entries.push((NO_ROW, F::unit(field.one())));
                        keys.push((transposed(&grade), start));
                    }
                });
            });
            context.check().map(|()| vec![(keys, entries)])
        })?;
        let size = parts.iter().map(|part| part.1.len()).sum();
        if size > u32::MAX as usize {
            return Err(Error::Limit("the boundaries have more than 2^32 entries".into()));
        }
        let shifts =
            parts.iter().scan(0, |end, part| Some(std::mem::replace(end, *end + part.1.len())));
        let shifts: Vec<usize> = shifts.collect();
        let (starts, columns): (Vec<_>, Vec<_>) = parts.into_iter().unzip();
        let sorted_keys = || {
            let mut keys = Vec::with_capacity(starts.iter().map(Vec::len).sum());
            for (starts, shift) in starts.into_iter().zip(shifts) {
                keys.extend(
                    starts.into_iter().map(|(grade, start)| (grade, (shift + start) as u32)),
                );
            }
            sort_keys(&mut keys);
            keys
        };
        let joined_columns = || {
            let mut entries = Vec::with_capacity(size);
            columns.into_iter().for_each(|mut part| entries.append(&mut part));
            entries
        };
        let (keys, entries) = parallel::join(sorted_keys, joined_columns);
        Ok(Self { keys, entries })
    }

    #[inline]
    fn column(&self, start: u32) -> impl Iterator<Item = &Entry<F>> {
        self.entries[start as usize..].iter().take_while(|entry| entry.0 != NO_ROW)
    }
}

/// Sums of annotations, to be formed in order.
#[repr(align(128))]
pub(super) struct Script<F: Sparse> {
    /// The row to whose annotation a sum is added, or [`NO_ROW`] if the sum is the next boundary,
    /// and the number of its entries.
    pub sums: Vec<(u32, u32)>,
    pub entries: Vec<Entry<F>>,
}

impl<F: Sparse> Script<F> {
    pub fn new() -> Self {
        Self { sums: Vec::new(), entries: Vec::new() }
    }

    #[inline]
    fn push<'a>(&mut self, row: u32, entries: impl Iterator<Item = &'a Entry<F>>) {
        let start = self.entries.len();
        entries.for_each(|entry| self.entries.push(entry.clone()));
        self.sums.push((row, (self.entries.len() - start) as u32));
    }
}

/// What each row equals besides its annotation.
#[repr(align(128))]
pub(super) struct Rests<'a, F: Sparse> {
    levels: &'a [u32],
    /// The rows below this one are open.
    open: u32,
    rests: Vec<SmallVec<[Entry<F>; 6]>>,
    /// A rest is out of date once fewer rows than this are open.
    expiries: Vec<u32>,
    sum: Accumulator<F>,
    waiting: Vec<u32>,
}

impl<'a, F: Sparse> Rests<'a, F> {
    /// Solves each cycle for its pivot.
    pub fn new<G: Grade>(
        field: F,
        by_level: &'a LevelOrder,
        cycles: &[GradedVector<F, G>],
    ) -> Self {
        let rows = cycles.len();
        let mut rests = vec![SmallVec::new(); rows];
        let moved = |(row, unit): &Entry<F>| {
            (by_level.numbers[*row as usize], F::unit(field.neg(F::value(unit))))
        };
        for cycle in cycles {
            let mut rest = cycle.column[1..].iter().map(moved).collect();
            combine(field, &mut rest);
            rests[by_level.pivot(cycle)] = rest.into_iter().collect();
        }
        let expiries = rests.iter().map(|rest| Self::expiry(rest)).collect();
        let (sum, waiting) = (Accumulator::new(field, rows), Vec::new());
        Self { levels: &by_level.levels, open: rows as u32, rests, expiries, sum, waiting }
    }

    fn expiry(rest: &[Entry<F>]) -> u32 {
        rest.first().map_or(0, |entry| entry.0 + 1)
    }

    #[inline]
    fn has_expired(&self, row: u32) -> bool {
        self.open < self.expiries[row as usize]
    }

    /// Writes the script for the next `keys` of the turns.
    pub fn write<G: Grade>(
        &mut self,
        turns: &Turns<F, G>,
        keys: &[(G, u32)],
        script: &mut Script<F>,
        context: &Context,
    ) -> Result<()> {
        const AHEAD: usize = 8;
        script.sums.clear();
        script.entries.clear();
        for (turn, (grade, start)) in keys.iter().enumerate() {
            if let Some([near, .., far]) = keys.get(turn + AHEAD..=turn + 2 * AHEAD) {
                prefetch(&turns.entries, far.1 as usize);
                for (row, _) in turns.column(near.1) {
                    prefetch(&self.expiries, *row as usize);
                    prefetch(&self.rests, *row as usize);
                }
            }
            while self.levels[..self.open as usize].last().is_some_and(|&l| l <= grade.rank(0)) {
                self.open -= 1;
            }
            for (row, _) in turns.column(*start) {
                if self.has_expired(*row) {
                    self.renew(*row, script, context)?;
                }
            }
            script.push(NO_ROW, turns.column(*start));
        }
        Ok(())
    }

    /// Substitutes for the closed rows of a rest, after renewing theirs. Those are older.
    fn renew(&mut self, row: u32, script: &mut Script<F>, context: &Context) -> Result<()> {
        self.waiting.push(row);
        while let Some(&row) = self.waiting.last() {
            if !self.has_expired(row) {
                self.waiting.pop();
                continue;
            }
            let (rest, count) = (&self.rests[row as usize], self.waiting.len());
            let (closed, open) =
                rest.split_at(rest.iter().take_while(|e| e.0 >= self.open).count());
            for &(other, _) in closed {
                prefetch(&self.rests, other as usize);
                if self.has_expired(other) {
                    self.waiting.push(other);
                }
            }
            if self.waiting.len() > count {
                continue;
            }
            script.push(row, closed.iter());
            self.sum.add(open);
            for (other, unit) in closed {
                self.sum.add_multiple(&self.rests[*other as usize], F::value(unit));
            }
            let rest = &mut self.rests[row as usize];
            rest.clear();
            while let Some((other, value)) = self.sum.pop() {
                rest.push((other, F::unit(value)));
            }
            self.expiries[row as usize] = Self::expiry(rest);
            self.waiting.pop();
            context.check()?;
        }
        Ok(())
    }
}
