//! What each construction is asked for, and what it gives.

use std::ops::RangeInclusive;

use relgb::{Axis, Cells, Context};

use crate::Coarsening;
use crate::memory::Budget;

/// A complex with the right homology in one degree is wanted.
pub(crate) struct Request<'a> {
    pub degree: usize,
    /// What will be done to each axis afterwards.
    pub coarsenings: &'a [Coarsening],
    pub budget: Budget,
    pub context: &'a Context,
}

impl Request<'_> {
    /// The dimensions of the cells that this homology depends on.
    pub fn dimensions(&self) -> RangeInclusive<usize> {
        self.degree.saturating_sub(1)..=self.degree + 1
    }

    /// Whether the scale must keep its whole range, since bins will divide it.
    pub fn bins_scale(&self) -> bool {
        matches!(self.coarsenings[0], Coarsening::Bins(1..))
    }
}

/// A block of cells for each of the requested dimensions. The lowest has no boundaries.
pub(crate) struct Skeleton {
    pub axes: Vec<Axis>,
    pub blocks: Vec<Cells>,
}
