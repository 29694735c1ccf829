//! From a problem to a route. Every choice of an algorithm is made here, with its reason in cost.
//!
//! Routes for one problem give the same module, and the same matrices where those are unique. What
//! a route prints is for people, and may change.

mod basis;
mod homology;
mod modules;
mod resolution;

#[cfg(test)]
pub(crate) use basis::strategy;
pub(crate) use basis::{BasisRoute, basis};
pub(crate) use homology::sweeping;
pub(crate) use modules::{
    EliminationRoute, KernelRoute, SaturationRoute, elimination, kernel, saturation,
};
pub(crate) use resolution::{
    ResolutionRoute, SyzygyRoute, frames, koszul, resolution, syzygies, syzygies_by_frames,
    variable_order,
};

use crate::Options;
use crate::data::Problem;
use crate::data::multidegrees::Multidegrees;

/// The degrees for the multigraded sweep, if it is to be used. A Z^n-graded vector is a column of
/// scalars, so the sweep does no work on monomials at all. But it goes through Z^n in lexicographic
/// order and cannot stop at a degree, so with a limit it could cost the whole for a small part.
fn multidegrees(problem: Problem, options: &Options) -> Option<Multidegrees> {
    (!options.limits_degree()).then(|| Multidegrees::find(problem)).flatten()
}

const SWEEP: &str = "multigraded sweep, as the input is Z^n-graded";
