//! Subquotients that are Z^n-graded, which the graded engine takes.
#![allow(unused_variables, dead_code)]

use crate::{
    Context, Matrix, Options, PersistenceModule, RelativeBasis, Resolution, Result, Subquotient,
};

impl Subquotient {
    /// The module with its Z^n-grading. Row degrees with one entry for each variable are kept;
    /// otherwise some are chosen that make it homogeneous.
    pub fn persistence_module(&self) -> Result<PersistenceModule> {
        todo!()
    }

    /// The isomorphic subquotient of R^d in which row i is multiplied by x^(its degree − shift),
    /// and the shift, which is 0 along every axis with no negative row degree.
    pub fn monomialize(&self) -> Result<(Self, Vec<i64>)> {
        todo!()
    }

    /// What [`groebner_basis`](Self::groebner_basis) returns, if the graded engine takes this input.
    pub(super) fn graded_basis(
        &self,
        options: &Options,
        context: &Context,
    ) -> Result<Option<RelativeBasis>> {
        Ok(None)
    }

    /// What [`syzygies`](Self::syzygies) returns, if the graded engine takes this input.
    pub(super) fn graded_syzygies(
        &self,
        options: &Options,
        context: &Context,
    ) -> Result<Option<Matrix>> {
        Ok(None)
    }

    /// What [`resolution`](Self::resolution) returns, if the graded engine takes this input. It
    /// has the Z^n-degrees if the ring's grading does not make the input homogeneous.
    pub(super) fn graded_resolution(
        &self,
        options: &Options,
        context: &Context,
    ) -> Result<Option<Resolution>> {
        Ok(None)
    }
}
