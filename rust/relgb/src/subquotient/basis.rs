//! Relative Gröbner bases and division.
#![allow(unused_variables)]

use crate::{Context, Matrix, Options, Result, Subquotient};

/// The reduced Gröbner basis of V relative to U.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct RelativeBasis {
    /// V/U again. Its generators are the reduced relative basis and its relations are the reduced
    /// basis of U, each by increasing leading monomial.
    pub module: Subquotient,
    /// With [`Options::maps`], the matrix T with basis = (the user's generators)·T modulo U.
    pub transformation: Option<Matrix>,
    /// Whether [`Options::max_degree`] may have cut something off.
    pub truncated: bool,
    /// Whether the result is certain, and not only very likely.
    pub proved: bool,
}

/// dividends = remainders + generators·quotients, modulo U.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Division {
    /// One column for each dividend.
    pub remainders: Matrix,
    /// One row for each generator, and one column for each dividend.
    pub quotients: Matrix,
}

impl Subquotient {
    /// The reduced Gröbner basis of V relative to U, which is unique for the order.
    pub fn groebner_basis(&self, options: &Options, context: &Context) -> Result<RelativeBasis> {
        todo!()
    }

    /// The same module with the reduced basis of U as its relations. No operation on it, or on
    /// what [`with_generators`](Self::with_generators) makes of it, computes that basis again.
    pub fn with_relation_basis(&self, context: &Context) -> Result<Self> {
        todo!()
    }

    /// Whether the generators, as they stand, are a Gröbner basis of V relative to U.
    pub fn is_groebner_basis(&self, context: &Context) -> Result<bool> {
        todo!()
    }

    /// Relative division by the generators as they stand. U's basis gets first try at each term,
    /// then the first generator whose leading monomial modulo U divides it.
    pub fn divide(&self, dividends: &Matrix, context: &Context) -> Result<Division> {
        todo!()
    }

    /// The unique normal form of each column modulo V.
    pub fn normal_form(&self, vectors: &Matrix, context: &Context) -> Result<Matrix> {
        todo!()
    }

    /// Whether each column lies in V.
    pub fn contains(&self, vectors: &Matrix, context: &Context) -> Result<Vec<bool>> {
        todo!()
    }
}
