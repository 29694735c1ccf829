//! The column under reduction.

use std::sync::{Mutex, PoisonError};

use super::{Column, Entry, Sparse};
use crate::runtime::parallel;
use crate::{Context, Result};

/// A dense column that finds its last entry in three steps: a bit for each entry, under two levels
/// of summary bits. Over GF(2) the bits are the column. Columns are short and their rows random, so
/// the bits are kept without a branch.
pub(crate) struct Accumulator<F: Sparse> {
    field: F,
    values: Vec<F::Element>,
    words: Vec<u64>,
    groups: Vec<u64>,
    roots: Vec<u64>,
}

/// Sets or clears the bit `index`, and returns whether its word has any.
#[inline]
fn assign(words: &mut [u64], index: usize, is_set: bool) -> bool {
    let word = &mut words[index >> 6];
    *word = *word & !(1 << (index & 63)) | u64::from(is_set) << (index & 63);
    *word != 0
}

#[inline]
fn last_bit(words: &[u64], word: usize) -> usize {
    word << 6 | (words[word] | 1).ilog2() as usize
}

impl<F: Sparse> Accumulator<F> {
    pub fn new(field: F, rows: usize) -> Self {
        // Spare room keeps the bits of two threads out of one line of the cache.
        let bits = |per_word: usize| {
            let mut words = vec![0; rows.div_ceil(per_word) + 16];
            words.truncate(words.len() - 16);
            words
        };
        Self {
            field,
            values: vec![F::Element::default(); if F::BINARY { 0 } else { rows }],
            words: bits(1 << 6),
            groups: bits(1 << 12),
            roots: bits(1 << 18),
        }
    }

    /// Brings the bits up to date after the entry in `row` has changed.
    #[inline(always)]
    fn mark(&mut self, row: usize) {
        let has_any = if F::BINARY {
            self.words[row >> 6] ^= 1 << (row & 63);
            self.words[row >> 6] != 0
        } else {
            assign(&mut self.words, row, !self.field.is_zero(&self.values[row]))
        };
        let has_any = assign(&mut self.groups, row >> 6, has_any);
        assign(&mut self.roots, row >> 12, has_any);
    }

    /// Adds `value`, which is not zero, in `row`.
    #[inline]
    pub fn add_entry(&mut self, row: u32, value: &F::Element) {
        if !F::BINARY {
            self.field.add_product(&mut self.values[row as usize], value, &self.field.one());
        }
        self.mark(row as usize);
    }

    #[inline]
    pub fn add(&mut self, entries: &[Entry<F>]) {
        self.add_multiple(entries, &self.field.one());
    }

    /// Adds `factor`, which is not zero, times the entries.
    #[inline]
    pub fn add_multiple(&mut self, entries: &[Entry<F>], factor: &F::Element) {
        if entries.len() >= 16 && entries[0].0 >> 6 == entries[4].0 >> 6 {
            return self.add_dense(entries, factor);
        }
        for (row, unit) in entries {
            if !F::BINARY {
                self.field.add_product(&mut self.values[*row as usize], F::value(unit), factor);
            }
            self.mark(*row as usize);
        }
    }

    /// The same for a column whose neighbours share words, so that each word is stored once.
    fn add_dense(&mut self, entries: &[Entry<F>], factor: &F::Element) {
        let (field, values) = (self.field, &mut self.values[..]);
        let mut rest = entries;
        while let Some(first) = rest.first() {
            let word = first.0 as usize >> 6;
            let mut bits = self.words[word];
            while let Some(((row, unit), later)) =
                rest.split_first().filter(|next| next.0.0 as usize >> 6 == word)
            {
                if F::BINARY {
                    bits ^= 1 << (row & 63);
                } else {
                    let value = &mut values[*row as usize];
                    field.add_product(value, F::value(unit), factor);
                    bits =
                        bits & !(1 << (row & 63)) | u64::from(!field.is_zero(value)) << (row & 63);
                }
                rest = later;
            }
            self.words[word] = bits;
            let has_any = assign(&mut self.groups, word, bits != 0);
            assign(&mut self.roots, word >> 6, has_any);
        }
    }

    /// Removes and returns the entry in the last row.
    #[inline(always)]
    pub fn pop(&mut self) -> Option<(u32, F::Element)> {
        let root = self.roots.iter().rposition(|&bits| bits != 0)?;
        let row = last_bit(&self.words, last_bit(&self.groups, last_bit(&self.roots, root)));
        let value =
            if F::BINARY { self.field.one() } else { std::mem::take(&mut self.values[row]) };
        self.mark(row);
        Some((row as u32, value))
    }

    /// Empties the column into `entries`, by falling row.
    #[inline]
    pub fn drain_into(&mut self, entries: &mut Column<F>) {
        while let Some((row, value)) = self.pop() {
            entries.push((row, F::unit(value)));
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

    /// Lends `work` an empty accumulator, which it leaves empty.
    pub fn with<T>(&self, work: impl FnOnce(&mut Accumulator<F>) -> T) -> T {
        let idle = || self.idle.lock().unwrap_or_else(PoisonError::into_inner);
        let spare = idle().pop();
        let mut sum = spare.unwrap_or_else(|| Accumulator::new(self.field, self.rows));
        let result = work(&mut sum);
        idle().push(sum);
        result
    }

    /// Maps `0..count` in parallel, with an accumulator on loan.
    pub fn map<T: Send>(
        &self,
        count: usize,
        context: &Context,
        work: &(dyn Fn(&mut Accumulator<F>, usize) -> T + Sync),
    ) -> Result<Vec<T>> {
        parallel::map_runs(count, 64, &|run| {
            let mut results = Vec::with_capacity(run.len());
            self.with(|sum| {
                for index in run {
                    context.check()?;
                    results.push(work(sum, index));
                }
                Ok(results)
            })
        })
    }
}
