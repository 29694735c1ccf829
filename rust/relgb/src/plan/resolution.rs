//! Routes to resolutions, Betti numbers and syzygies.

use std::fmt;

use super::{SWEEP, multidegrees};
use crate::data::multidegrees::Multidegrees;
use crate::data::{Grading, Problem, has_linear_quotients};
use crate::{Characteristic, Context, Options, Result, limits};

#[derive(Debug)]
pub(crate) enum ResolutionRoute {
    Sweep(Multidegrees),
    /// Schreyer frames on a Gröbner basis.
    Frames,
    /// For Betti numbers, the same modulo one random prime.
    ModuloPrime,
    /// The same for the filtration by total degree, with the units that are left cancelled.
    Filtered,
}

/// The route to the resolution, or only to its Betti numbers.
pub(crate) fn resolution(
    problem: Problem,
    options: &Options,
    betti: bool,
    context: &Context,
) -> Result<ResolutionRoute> {
    // The sweep finds each syzygy by a reduction, at a cost that grows with the number of axes. The
    // frame of a monomial ideal with linear quotients is all but minimal, and is only counted out.
    // Below six variables the two are level.
    let has_minimal_frame = problem.ambient.rank() == 1
        && problem.ring.variables().len() >= 6
        && has_linear_quotients(problem.generators, context)?
        && has_linear_quotients(problem.relations, context)?
        && Grading::for_resolution(problem, true).is_ok();
    // The sweep gives minimal resolutions only, and their degrees must map to the ring's.
    let degrees =
        (!has_minimal_frame && !options.nonminimal).then(|| multidegrees(problem, options));
    Ok(match degrees.flatten().filter(|degrees| degrees.coarsening(problem).is_some()) {
        Some(degrees) => ResolutionRoute::Sweep(degrees),
        None => frames(problem, options, betti),
    })
}

/// The route without the sweep.
pub(crate) fn frames(problem: Problem, options: &Options, betti: bool) -> ResolutionRoute {
    let is_rational = problem.ring.characteristic() == Characteristic::ZERO;
    if options.nonminimal {
        ResolutionRoute::Frames
    } else if betti && options.probabilistic && is_rational {
        // All but finitely many primes give the Betti numbers, and no number grows.
        ResolutionRoute::ModuloPrime
    } else if !betti && options.ungraded && Grading::for_resolution(problem, true).is_err() {
        ResolutionRoute::Filtered
    } else {
        ResolutionRoute::Frames
    }
}

#[derive(Debug)]
pub(crate) enum SyzygyRoute {
    Sweep(Multidegrees),
    /// From the first map of a resolution by frames, which is pruned if it is `minimal`.
    Frames {
        grading: Option<Grading>,
        minimal: bool,
    },
    /// Minimal syzygies of the homogenized columns, with the new variable set to 1.
    Homogenized,
}

pub(crate) fn syzygies(problem: Problem, options: &Options) -> Result<SyzygyRoute> {
    match multidegrees(problem, options) {
        Some(degrees) => Ok(SyzygyRoute::Sweep(degrees)),
        None => syzygies_by_frames(problem, options),
    }
}

/// The route without the sweep.
pub(crate) fn syzygies_by_frames(problem: Problem, options: &Options) -> Result<SyzygyRoute> {
    let grading = Grading::of(problem)?.ok();
    let is_positive = grading.as_ref().is_some_and(|grading| grading.heft.is_some());
    // Without a grading nothing is pruned, and each S-pair of the basis gives a long syzygy. One
    // more variable buys a grading, and so far fewer.
    if !is_positive && !options.nonminimal && problem.ring.variables().len() < limits::VARIABLES {
        return Ok(SyzygyRoute::Homogenized);
    }
    Ok(SyzygyRoute::Frames { grading, minimal: is_positive && !options.nonminimal })
}

impl fmt::Display for ResolutionRoute {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let how = match self {
            Self::Sweep(_) => SWEEP,
            Self::Frames => "Schreyer frames",
            Self::ModuloPrime => "Schreyer frames modulo one prime",
            Self::Filtered => "Schreyer frames by total degree, as there is no positive grading",
        };
        write!(f, "resolution: {how}")
    }
}

impl fmt::Display for SyzygyRoute {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let how = match self {
            Self::Sweep(_) => SWEEP,
            Self::Frames { .. } => "Schreyer frames",
            Self::Homogenized => "of the homogenized columns",
        };
        write!(f, "syzygies: {how}")
    }
}
