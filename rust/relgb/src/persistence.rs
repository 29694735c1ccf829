//! Z^n- and R^n-graded modules, however they were given.
#![allow(unused_variables)]

use crate::{
    Cells, Characteristic, Complex, Context, Flange, Grid, Options, Rational, Resolution, Result,
    Ring, Subquotient,
};

/// A finitely generated module with one grading for each parameter. Cloning is cheap.
#[derive(Debug, Clone)]
pub struct PersistenceModule {}

impl PersistenceModule {
    /// The characteristic of the field.
    pub fn characteristic(&self) -> Characteristic {
        todo!()
    }

    /// The values behind the ranks.
    pub fn grid(&self) -> &Grid {
        todo!()
    }

    /// The minimal presentation: the first two steps of [`resolution`](Self::resolution).
    pub fn presentation(&self, options: &Options, context: &Context) -> Result<GradedResolution> {
        todo!()
    }

    /// The minimal free resolution. Its births are the Betti degrees.
    pub fn resolution(&self, options: &Options, context: &Context) -> Result<GradedResolution> {
        todo!()
    }

    /// The module as V/U in R^d, monomialized, over `ring`. For homology these are the cycles and
    /// the boundaries, with a row for each cell. If the grades are not all natural numbers, the
    /// exponents are ranks and the result carries the grid.
    pub fn subquotient(&self, ring: &Ring, context: &Context) -> Result<Subquotient> {
        todo!()
    }

    /// The minimal flange presentation.
    pub fn flange(&self, context: &Context) -> Result<Flange> {
        todo!()
    }

    /// The dimension at each of `grades`, which are in the user's values and need not be on the grid.
    pub fn hilbert_function(
        &self,
        grades: &[Vec<Rational>],
        context: &Context,
    ) -> Result<Vec<usize>> {
        todo!()
    }

    /// The rank of M_a → M_b for each pair (a, b) with a ≤ b.
    pub fn rank_invariant(
        &self,
        pairs: &[(Vec<Rational>, Vec<Rational>)],
        context: &Context,
    ) -> Result<Vec<usize>> {
        todo!()
    }
}

/// A free resolution of a [`PersistenceModule`], or its first steps.
#[derive(Debug, Clone)]
pub struct GradedResolution {}

impl GradedResolution {
    /// The resolution as a complex with one birth for each cell: block i is F_i. It has at least
    /// one block, and ends at the last F_i that is not zero.
    pub fn complex(&self) -> &Complex {
        todo!()
    }

    /// What each generator of F_0 stands for, if [`Options::maps`] was set: as its boundary, a
    /// cycle in the user's cells, or a vector in the rows of the flange matrix or the subquotient.
    pub fn representatives(&self) -> Option<&Cells> {
        todo!()
    }

    /// Whether the resolution was cut short by [`Options::max_length`].
    pub fn is_truncated(&self) -> bool {
        todo!()
    }

    /// The same maps as polynomial matrices over `ring`. The degrees are the grades if those are
    /// all integers, and otherwise their ranks, with the grid attached.
    pub fn over(&self, ring: &Ring) -> Result<Resolution> {
        todo!()
    }
}
