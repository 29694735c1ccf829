//! Reduces one row at a time, at a cost that follows the entries it meets.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::macaulay::{Macaulay, Multiple, Target};
use super::support::Supports;
use crate::arithmetic::{Field, Gfq};
use crate::{Context, Result};

/// Columns and values, from the left.
pub(super) type SparseRow = Vec<(u32, u32)>;

/// A row under reduction: its values, and a heap of the columns that it has touched.
pub(super) struct HeapRow {
    field: Gfq,
    values: Vec<Option<u32>>,
    touched: BinaryHeap<Reverse<u32>>,
    /// The number of entries added so far.
    pub work: usize,
}

impl HeapRow {
    pub fn new(field: Gfq, columns: usize) -> Self {
        Self { field, values: vec![None; columns], touched: BinaryHeap::new(), work: 0 }
    }

    #[inline]
    fn add(&mut self, weight: u32, entries: impl Iterator<Item = (u32, u32)>) {
        for (column, value) in entries {
            let sum = self.values[column as usize].get_or_insert_with(|| {
                self.touched.push(Reverse(column));
                0
            });
            self.field.add_product(sum, &weight, &value);
            self.work += 1;
        }
    }

    /// Empties the row, and cancels each column for which there is the tail of a monic `reducer`.
    fn drain<I: Iterator<Item = (u32, u32)>>(
        &mut self,
        reducer: impl Fn(usize) -> Option<I>,
        context: &Context,
    ) -> Result<SparseRow> {
        let mut row = Vec::new();
        while let Some(Reverse(column)) = self.touched.pop() {
            context.check()?;
            if let Some(value @ 1..) = self.values[column as usize].take() {
                match reducer(column as usize) {
                    Some(tail) => self.add(self.field.neg(&value), tail),
                    None => row.push((column, value)),
                }
            }
        }
        Ok(row)
    }

    pub fn remainder(
        &mut self,
        matrix: &Macaulay,
        supports: &Supports,
        coefficients: &[Vec<u32>],
        target: &Target,
        context: &Context,
    ) -> Result<SparseRow> {
        let entries = |multiple: Multiple| {
            let (support, columns) = matrix.row(supports, multiple);
            let values = coefficients[support].iter().skip(multiple.index as usize);
            let values = values.step_by(supports.0[support].lengths.len());
            columns.iter().copied().zip(values.copied())
        };
        self.add(1, target.lead.map(|column| (column, 1)).into_iter().chain(entries(target.rest)));
        self.drain(|column| matrix.reducers[column].map(entries), context)
    }

    /// The reduced echelon form, from the first pivot to the last.
    pub fn echelon(
        &mut self,
        mut rows: Vec<SparseRow>,
        context: &Context,
    ) -> Result<Vec<SparseRow>> {
        rows.sort_by_key(|row| (Reverse(row.first().map(|entry| entry.0)), row.len()));
        let mut tails: Vec<Option<SparseRow>> = vec![None; self.values.len()];
        for row in rows {
            let row = self.reduce(row, &tails, context)?;
            if let Some(&(pivot, lead)) = row.first() {
                let inverse = self.field.inv(&lead);
                let scaled =
                    row[1..].iter().map(|(c, value)| (*c, self.field.mul(value, &inverse)));
                tails[pivot as usize] = Some(scaled.collect());
            }
        }
        for pivot in (0..tails.len()).rev() {
            if let Some(tail) = tails[pivot].take() {
                tails[pivot] = Some(self.reduce(tail, &tails, context)?);
            }
        }
        let row =
            |(tail, pivot): (Option<SparseRow>, u32)| Some([vec![(pivot, 1)], tail?].concat());
        Ok(tails.into_iter().zip(0..).filter_map(row).collect())
    }

    fn reduce(
        &mut self,
        row: SparseRow,
        tails: &[Option<SparseRow>],
        context: &Context,
    ) -> Result<SparseRow> {
        self.add(1, row.into_iter());
        self.drain(|column| Some(tails[column].as_ref()?.iter().copied()), context)
    }
}
