//! Sparse unitriangular systems, solved for many vectors at once.

use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

use super::NONE;
use super::accumulate::{Accumulate, Columns};
use super::rows::Rows;
use crate::{Context, Result};

/// Columns whose flags are scanned together.
const STRIDE: usize = 64;

/// Column c may have a pivot row: 1 at c, and a tail in lower columns.
pub(super) struct Triangular<F: Accumulate> {
    field: F,
    pub tails: Rows<F::Element>,
    /// The name under which a solution reports each column, or [`NONE`].
    pub labels: Vec<u32>,
    /// Accumulators that no thread is using, all zero.
    idle: Mutex<Vec<Columns<F::Sums>>>,
}

impl<F: Accumulate> Triangular<F> {
    pub fn new(field: F, tails: Rows<F::Element>, labels: Vec<u32>) -> Self {
        Self { field, tails, labels, idle: Mutex::default() }
    }

    /// Reduces the vectors in `range`. Each result has the quotient at a column with a pivot row
    /// and the remainder at any other, from the highest column down.
    pub fn solve(
        &self,
        vectors: &Rows<F::Element>,
        range: Range<usize>,
        context: &Context,
    ) -> Result<Rows<F::Element>> {
        if range.len() <= F::WIDTH {
            return self.solve_block(vectors, range, context);
        }
        let mut solutions = Rows::default();
        let starts: Vec<usize> = range.clone().step_by(F::WIDTH).collect();
        // In rounds, so that the solutions are not held twice.
        for starts in starts.chunks(32 * rayon::current_num_threads()) {
            let block = |&start: &usize| start..range.end.min(start + F::WIDTH);
            let blocks = starts.par_iter().map(|s| self.solve_block(vectors, block(s), context));
            blocks.collect::<Result<Vec<_>>>()?.into_iter().for_each(|b| solutions.append(b));
        }
        Ok(solutions)
    }

    fn solve_block(
        &self,
        vectors: &Rows<F::Element>,
        block: Range<usize>,
        context: &Context,
    ) -> Result<Rows<F::Element>> {
        let idle = || self.idle.lock().unwrap_or_else(PoisonError::into_inner);
        let spare = idle().pop();
        let mut columns = spare.unwrap_or_else(|| Columns {
            sums: vec![F::Sums::default(); self.labels.len()],
            touched: vec![0; self.labels.len().next_multiple_of(STRIDE)],
        });
        let mut end = 0;
        for (lane, i) in block.clone().enumerate() {
            for (column, value) in vectors.entries(i) {
                self.field.add_to_lane(&mut columns.sums[column as usize], lane, value);
                columns.touched[column as usize] = 1;
                end = end.max(column as usize + 1);
            }
        }
        let mut lanes = vec![Vec::new(); block.len()];
        for start in (0..end.div_ceil(STRIDE)).rev().map(|k| k * STRIDE) {
            if columns.touched[start..][..STRIDE].iter().fold(0, |any, flag| any | flag) == 0 {
                continue;
            }
            for column in (start..start + STRIDE).rev() {
                if std::mem::take(&mut columns.touched[column]) != 0 {
                    context.check()?;
                    let label = self.labels[column];
                    let report = |lane: usize, value: &F::Element| {
                        if label != NONE {
                            lanes[lane].push((label, value.clone()));
                        }
                    };
                    self.field.eliminate(column, report, self.tails.get(column), &mut columns);
                }
            }
        }
        idle().push(columns);
        let mut solutions = Rows::default();
        let entries = lanes.iter().map(Vec::len).sum();
        solutions.indices.reserve_exact(entries);
        solutions.values.reserve_exact(entries);
        for lane in lanes {
            solutions.indices.extend(lane.iter().map(|entry| entry.0));
            solutions.values.extend(lane.into_iter().map(|entry| entry.1));
            solutions.close();
        }
        Ok(solutions)
    }
}
