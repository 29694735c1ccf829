//! The engine for Z^n-graded input, where a vector is a grade and a column of scalars.
//!
//! A module order is an order of the rows, with the last row the greatest. A leading monomial is
//! a pivot row with a grade, divisibility is ≤ between grades, and an S-pair sits at a join.

mod annotations;
mod apparent;
mod basis;
mod births;
mod boundaries;
mod cogenerators;
mod cycles;
mod forest;
mod grade;
mod hilbert;
mod homology;
mod morse;
mod present;
mod prune;
mod schedule;
mod schreyer;
mod submodules;
mod substitution;
mod sweep;
mod vector;

pub(crate) use basis::Basis;
pub(crate) use births::births_of;
pub(crate) use cogenerators::cogenerators;
pub(crate) use grade::{
    Grade, Planar, Spatial, Wide, keep_minimal, order_of, sort_keys, with_grade,
};
pub(crate) use hilbert::dimensions;
pub(crate) use homology::{Chains, Detail, Homology, Minimal, Sweeping, Window};
pub(crate) use present::{
    Differentials, express, extend_basis, minimal_generators, present, resolve,
};
pub(crate) use prune::prune;
pub(crate) use schreyer::{schreyer_relations, schreyer_resolution};
pub(crate) use submodules::{RowRanking, Submodules};
pub(crate) use vector::{GradedVector, boundary, cells, pick, places, sorted, vectors};

/// Evaluates `$body` for the field of a characteristic and the grades of so many parameters.
macro_rules! with_field_and_grade {
    ($characteristic:expr, $parameters:expr, |$field:ident, $G:ident| $body:expr) => {
        $crate::arithmetic::with_field!(
            $characteristic,
            |$field| $crate::engines::multigraded::with_grade!($parameters, |$G| $body)
        )
    };
}
pub(crate) use with_field_and_grade;
