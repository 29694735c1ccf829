//! Routes to resolutions, Betti numbers and syzygies.

use std::fmt;

use super::{SWEEP, multidegrees};
use crate::data::multidegrees::Multidegrees;
use crate::data::{Grading, Problem, has_linear_quotients};
use crate::engines::koszul::Staircase;
use crate::{Characteristic, Context, Matrix, Options, Result, limits};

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
    let is_rational = problem.field(None) == Characteristic::ZERO;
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

/// The order of the variables in which to find Betti numbers, unless it is the ring's.
///
/// Each variable that can be set to zero halves the work. Grevlex finds those that come last, and
/// a variable with no pure power in the input vanishes at a point of the support, where no other
/// can stand in for it in a system of parameters. Monomials gain nothing from any order. Schreyer's
/// ranks depend on the order, and so does whether a degree limit is seen to cut.
pub(crate) fn variable_order(problem: Problem, options: &Options) -> Option<Vec<usize>> {
    if options.nonminimal || options.limits_degree() {
        return None;
    }
    let n = problem.ring.variables().len();
    let mut is_pure = vec![false; n];
    for exponents in
        problem.matrices().into_iter().flat_map(|m| m.term_monomials.iter().map(|&t| m.monomial(t)))
    {
        let mut variables = (0..n).filter(|&k| exponents[k] > 0);
        if let (Some(k), None) = (variables.next(), variables.next()) {
            is_pure[k] = true;
        }
    }
    let is_monomial = |m: &Matrix| (0..m.columns()).all(|j| m.span(j).len() <= 1);
    let mut order = Vec::from_iter(0..n);
    order.sort_by_key(|&k| !is_pure[k]);
    (!order.is_sorted() && !problem.matrices().into_iter().all(is_monomial)).then_some(order)
}

/// The basis for Koszul homology, if the Betti numbers of the module with these reduced `bases` are
/// to come from that, and not from a frame.
///
/// On n variables it has 2^n cells for each vector of the basis, and the frame has up to 2^n for
/// each Gröbner basis element, so it is no larger if the module is short. With binomials and the
/// like its matrices have a few entries in each column, while the frame must lift long syzygies.
/// With dense input it is the other way round. It cannot stop at a limit.
pub(crate) fn koszul(bases: Problem, options: &Options) -> Option<Staircase> {
    let count = |size: fn(&Matrix) -> usize| bases.matrices().map(size).iter().sum::<usize>();
    let (elements, terms) = (count(Matrix::columns), count(|matrix| matrix.term_rows.len()));
    let is_whole = !options.nonminimal && !options.limits_degree() && options.max_length.is_none();
    (is_whole && terms <= 3 * elements).then(|| Staircase::of(bases, 2 * elements)).flatten()
}

#[derive(Debug)]
pub(crate) enum SyzygyRoute {
    Sweep(Multidegrees),
    /// From the first map of a resolution by frames, which is pruned if it is `minimal`.
    Frames {
        grading: Option<Grading>,
        minimal: bool,
    },
    /// The kernel of the map from the free module on the generators.
    Kernel,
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
    // Frames compute the whole basis with its transformation, and over QQ lift both. A kernel lifts
    // the minimal syzygies alone, but cannot tell whether a limit has cut any off.
    let is_rational = problem.ring.characteristic().get() == 0;
    if is_rational && is_positive && !options.nonminimal && !options.limits_degree() {
        return Ok(SyzygyRoute::Kernel);
    }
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
            Self::Kernel => "a kernel",
            Self::Homogenized => "of the homogenized columns",
        };
        write!(f, "syzygies: {how}")
    }
}
