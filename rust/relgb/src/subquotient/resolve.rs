//! Syzygies, presentations and resolutions.
#![allow(unused_variables)]

use crate::{Betti, Context, FreeModule, Matrix, Options, Resolution, Result, Ring, Subquotient};

impl Subquotient {
    /// ker g / im f for a complex L → M → N of torsion-free modules, with covers π and embeddings
    /// ι. The matrices are `outgoing` = ι0·g·π1, `embedding` = ι1·π1 and `incoming` = ι1·f·π2; the
    /// last two map into `ambient`. Without an embedding, M is `ambient` itself.
    pub fn homology(
        ring: Ring,
        ambient: FreeModule,
        outgoing: &Matrix,
        embedding: Option<&Matrix>,
        incoming: &Matrix,
        context: &Context,
    ) -> Result<Self> {
        todo!()
    }

    /// Generators of the relations among the user's generators modulo U. With U = 0, this is the
    /// kernel of the matrix of generators.
    pub fn syzygies(&self, options: &Options, context: &Context) -> Result<Matrix> {
        todo!()
    }

    /// The same module on a minimal subset of its generators. It must be graded.
    pub fn minimal_generators(&self, context: &Context) -> Result<Self> {
        todo!()
    }

    /// The minimal presentation. With [`Options::nonminimal`], the relative Schreyer presentation,
    /// whose generators are the reduced relative basis.
    pub fn presentation(&self, options: &Options, context: &Context) -> Result<Resolution> {
        todo!()
    }

    /// The minimal free resolution. With [`Options::nonminimal`], Schreyer's.
    pub fn resolution(&self, options: &Options, context: &Context) -> Result<Resolution> {
        todo!()
    }

    /// The resolution of V/(U + I·R^d) over R/I, up to [`Options::max_length`], which must be set.
    /// The columns of the one-row matrix `ideal` generate I. Length 1 gives a presentation.
    pub fn resolution_over_quotient(
        &self,
        ideal: &Matrix,
        options: &Options,
        context: &Context,
    ) -> Result<Resolution> {
        todo!()
    }

    /// The Betti numbers of the minimal free resolution.
    pub fn betti(&self, options: &Options, context: &Context) -> Result<Betti> {
        todo!()
    }
}
