//! The column under reduction.

use std::sync::{Mutex, PoisonError};

use super::{Column, Entry, Sparse};
use crate::{Context, Result, parallel};

/// A dense column that finds its last entry quickly: a bit for each row that was touched, under
/// two levels of summary bits. Over GF(2) the bits are the column.
pub(crate) struct Accumulator<F: Sparse> {
    field: F,
    values: Vec<F::Element>,
    words: Vec<u64>,
    /// A set bit promises nothing: summaries are cleared only when a search finds them stale.
    groups: Vec<u64>,
    roots: Vec<u64>,
}

#[inline]
fn last_bit(word: u64) -> usize {
    word.ilog2() as usize
}

impl<F: Sparse> Accumulator<F> {
    pub fn new(field: F, rows: usize) -> Self {
        Self {
            field,
            values: vec![F::Element::default(); if F::BINARY { 0 } else { rows }],
            words: vec![0; rows.div_ceil(1 << 6)],
            groups: vec![0; rows.div_ceil(1 << 12)],
            roots: vec![0; rows.div_ceil(1 << 18)],
        }
    }

    #[inline]
    fn touch(&mut self, row: usize) {
        if F::BINARY {
            self.words[row >> 6] ^= 1 << (row & 63);
        } else {
            self.words[row >> 6] |= 1 << (row & 63);
        }
        self.groups[row >> 12] |= 1 << (row >> 6 & 63);
        self.roots[row >> 18] |= 1 << (row >> 12 & 63);
    }

    /// Adds `value`, which is not zero, in `row`.
    #[inline]
    pub fn add_entry(&mut self, row: u32, value: &F::Element) {
        self.touch(row as usize);
        if !F::BINARY {
            self.values[row as usize] = self.field.add(&self.values[row as usize], value);
        }
    }

    #[inline]
    pub fn add(&mut self, entries: &[Entry<F>]) {
        for (row, unit) in entries {
            self.add_entry(*row, F::value(unit));
        }
    }

    /// Adds `factor`, which is not zero, times the entries.
    #[inline]
    pub fn add_multiple(&mut self, entries: &[Entry<F>], factor: &F::Element) {
        for (row, unit) in entries {
            self.touch(*row as usize);
            if !F::BINARY {
                self.field.add_product(&mut self.values[*row as usize], F::value(unit), factor);
            }
        }
    }

    /// Removes and returns the entry in the last row.
    #[inline]
    pub fn pop(&mut self) -> Option<(u32, F::Element)> {
        loop {
            let root = self.roots.iter().rposition(|&bits| bits != 0)?;
            let group = root << 6 | last_bit(self.roots[root]);
            while self.groups[group] != 0 {
                let word = group << 6 | last_bit(self.groups[group]);
                while self.words[word] != 0 {
                    let row = word << 6 | last_bit(self.words[word]);
                    self.words[word] ^= 1 << (row & 63);
                    let value = self.take_value(row);
                    if !self.field.is_zero(&value) {
                        return Some((row as u32, value));
                    }
                }
                self.groups[group] ^= 1 << (word & 63);
            }
            self.roots[root] ^= 1 << (group & 63);
        }
    }

    #[inline]
    fn take_value(&mut self, row: usize) -> F::Element {
        if F::BINARY { self.field.one() } else { std::mem::take(&mut self.values[row]) }
    }

    /// Empties the column into `entries`, by falling row.
    pub fn drain_into(&mut self, entries: &mut Column<F>) {
        let falling = |mut bits: u64, base: usize| {
            std::iter::from_fn(move || {
                let bit = bits.checked_ilog2()?;
                bits ^= 1 << bit;
                Some(base << 6 | bit as usize)
            })
        };
        for root in (0..self.roots.len()).rev() {
            for group in falling(std::mem::take(&mut self.roots[root]), root) {
                for word in falling(std::mem::take(&mut self.groups[group]), group) {
                    for row in falling(std::mem::take(&mut self.words[word]), word) {
                        let value = self.take_value(row);
                        if !self.field.is_zero(&value) {
                            entries.push((row as u32, F::unit(value)));
                        }
                    }
                }
            }
        }
    }

    /// Empties the column, and returns its entries by falling row.
    pub fn drain(&mut self) -> Column<F> {
        let mut entries = Column::<F>::new();
        self.drain_into(&mut entries);
        entries
    }
}

/// Accumulators for parallel tasks, which are too short to make one each.
pub(crate) struct Pool<F: Sparse> {
    field: F,
    rows: usize,
    idle: Mutex<Vec<Accumulator<F>>>,
}

impl<F: Sparse> Pool<F> {
    pub fn new(field: F, rows: usize) -> Self {
        Self { field, rows, idle: Mutex::default() }
    }

    /// Maps `0..count` in parallel. `work` gets an empty accumulator, and leaves it empty.
    pub fn map<T: Send>(
        &self,
        count: usize,
        context: &Context,
        work: &(dyn Fn(&mut Accumulator<F>, usize) -> T + Sync),
    ) -> Result<Vec<T>> {
        let idle = || self.idle.lock().unwrap_or_else(PoisonError::into_inner);
        parallel::map_runs(count, 64, &|run| {
            let spare = idle().pop();
            let mut sum = spare.unwrap_or_else(|| Accumulator::new(self.field, self.rows));
            let mut results = Vec::with_capacity(run.len());
            for index in run {
                context.check()?;
                results.push(work(&mut sum, index));
            }
            idle().push(sum);
            Ok(results)
        })
    }
}
