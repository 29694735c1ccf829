//! What problems are made of: rings, gradings, free modules, matrices, grids and cells.

pub(crate) mod cells;
mod finest_grading;
mod floats;
pub(crate) mod free_module;
mod grading;
pub(crate) mod grid;
mod heft;
pub(crate) mod matrix;
pub(crate) mod monomial_submodule;
pub(crate) mod multidegrees;
pub(crate) mod numerator;
pub(crate) mod options;
mod problem;
pub(crate) mod ring;
mod row_degrees;

pub(crate) use finest_grading::FinestGrading;
pub(crate) use grading::Grading;
pub(crate) use heft::heft_weights;
pub(crate) use monomial_submodule::has_linear_quotients;
pub(crate) use problem::Problem;
pub(crate) use row_degrees::{RowDegrees, overflow};
