//! Row echelon form of sparse vectors.

use std::ops::Range;

use super::accumulate::Accumulate;
use super::triangular::Triangular;
use super::{NONE, Rows};
use crate::{Context, Result};

/// An echelon form whose pivots lie in the columns from `first` on.
pub(crate) struct SparseEchelon<F: Accumulate> {
    field: F,
    first: usize,
    system: Triangular<F>,
    /// Each vector that those before it do not span in these columns, and its pivot.
    pub pivots: Vec<(usize, usize)>,
}

impl<F: Accumulate> SparseEchelon<F> {
    /// `vectors` have `columns.end` entries, and the pivots must lie in `columns`.
    pub fn new(
        field: F,
        vectors: &Rows<F::Element>,
        columns: Range<usize>,
        context: &Context,
    ) -> Result<Self> {
        let labels = (0..columns.end as u32).collect();
        let system = Triangular::new(field, Rows::zero(columns.end), labels);
        let mut echelon = Self { field, first: columns.start, system, pivots: Vec::new() };
        echelon.insert(vectors, 0, &[256, 16, 1], context)?;
        Ok(echelon)
    }

    /// The entries that follow the 1 in the row with this pivot.
    pub fn tail(&self, pivot: usize) -> impl Iterator<Item = (u32, &F::Element)> {
        self.system.tails.entries(pivot)
    }

    /// Reduces ever smaller chunks, so that most of the work fills every lane and thread.
    fn insert(
        &mut self,
        vectors: &Rows<F::Element>,
        offset: usize,
        sizes: &[usize],
        context: &Context,
    ) -> Result<()> {
        let Some((&size, smaller)) = sizes.split_first() else {
            self.insert_reduced(vectors, offset);
            return Ok(());
        };
        for start in (0..vectors.len()).step_by(size) {
            let chunk = start..vectors.len().min(start + size);
            let is_full = self.first + self.pivots.len() == self.system.labels.len();
            if !is_full && chunk.clone().any(|i| !vectors.span(i).is_empty()) {
                let reduced = self.system.solve(vectors, chunk, context)?;
                self.insert(&reduced, offset + start, smaller, context)?;
            }
        }
        Ok(())
    }

    fn insert_reduced(&mut self, vector: &Rows<F::Element>, index: usize) {
        let mut entries = vector.entries(0);
        let Some((pivot, lead)) = entries.next().filter(|e| e.0 as usize >= self.first) else {
            return;
        };
        let inverse = self.field.inv(lead);
        for (column, value) in entries {
            self.system.tails.push(column, self.field.mul(value, &inverse));
        }
        self.system.tails.close_at(pivot as usize);
        let span = self.system.tails.span(pivot as usize);
        self.field.normalize(&mut self.system.tails.values[span]);
        self.system.labels[pivot as usize] = NONE;
        self.pivots.push((index, pivot as usize));
    }
}
