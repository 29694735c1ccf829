//! Sparse unitriangular systems, solved for many vectors at once.

use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use super::accumulate::Accumulate;
use super::{NONE, Rows};
use crate::runtime::parallel::map_each;
use crate::{Context, Result};

/// Columns whose flags are scanned together.
const STRIDE: usize = 64;

/// Column c may have a pivot row: 1 at c, and a tail in lower columns.
pub(crate) struct Triangular<F: Accumulate> {
    field: F,
    pub tails: Rows<F::Element>,
    /// The name under which a solution reports each column, or [`NONE`].
    pub labels: Vec<u32>,
    /// Accumulators that no thread is using, and the flags on their columns, all zero.
    idle: Mutex<Vec<(F::Sums, Vec<u8>)>>,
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
        let block = |&start: &usize| {
            self.solve_block(vectors, start..range.end.min(start + F::WIDTH), context)
        };
        Ok(Rows::concat(map_each(range.clone().step_by(F::WIDTH), block)?))
    }

    fn solve_block(
        &self,
        vectors: &Rows<F::Element>,
        block: Range<usize>,
        context: &Context,
    ) -> Result<Rows<F::Element>> {
        let idle = || self.idle.lock().unwrap_or_else(PoisonError::into_inner);
        let spare = idle().pop();
        let width = self.labels.len();
        let (mut sums, mut touched) =
            spare.unwrap_or_else(|| (F::zeros(width), vec![0; width.next_multiple_of(STRIDE)]));
        let mut end = 0;
        for (lane, i) in block.clone().enumerate() {
            self.field.load(&mut sums, lane, vectors.get(i));
            for &column in vectors.get(i).0 {
                touched[column as usize] = 1;
                end = end.max(column as usize + 1);
            }
        }
        let mut lanes = vec![(Vec::new(), Vec::new()); block.len()];
        for start in (0..end.div_ceil(STRIDE)).rev().map(|k| k * STRIDE) {
            if touched[start..][..STRIDE] == [0; STRIDE] {
                continue;
            }
            for column in (start..start + STRIDE).rev() {
                if std::mem::take(&mut touched[column]) != 0 {
                    context.check()?;
                    let (label, tail) = (self.labels[column], self.tails.get(column));
                    self.field.eliminate(&mut sums, column, tail, &mut touched, |lane, value| {
                        if label != NONE {
                            lanes[lane].0.push(label);
                            lanes[lane].1.push(value);
                        }
                    });
                }
            }
        }
        idle().push((sums, touched));
        let mut solutions = Rows::default();
        let entries = lanes.iter().map(|lane| lane.0.len()).sum();
        solutions.indices.reserve_exact(entries);
        solutions.values.reserve_exact(entries);
        for (mut labels, mut values) in lanes {
            self.field.normalize(&mut values);
            solutions.indices.append(&mut labels);
            solutions.values.append(&mut values);
            solutions.close();
        }
        Ok(solutions)
    }
}
