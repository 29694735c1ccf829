//! Routes to a reduced relative Gröbner basis.

use std::fmt;
use std::sync::Arc;

use super::{SWEEP, multidegrees};
use crate::data::multidegrees::Multidegrees;
use crate::data::{Problem, RowDegrees, heft_weights};
use crate::engines::f4::{Degree, Method, Patience, Strategy, Truncation};
use crate::{Matrix, MonomialOrder, Options, Position, Result};

#[derive(Debug)]
pub(crate) enum BasisRoute {
    Sweep(Multidegrees),
    F4(Box<Strategy>),
    /// V's own basis from these generators of U, and the relative method, with their shares of time.
    AlsoAfresh(Arc<Matrix>, [u32; 2]),
}

/// The route to the relative basis. If U's basis is known, so may be the columns `spanning` U.
pub(crate) fn basis(
    problem: Problem,
    spanning: Option<&Arc<Matrix>>,
    options: &Options,
) -> Result<BasisRoute> {
    if let Some(degrees) = multidegrees(problem, options) {
        return Ok(BasisRoute::Sweep(degrees));
    }
    // Generators of high degree add little to U's basis, and starting afresh would repeat it. Those
    // of low degree can make V's basis far smaller than U's, all of which the relative method reads.
    let top = |m: &Matrix| {
        m.term_monomials
            .iter()
            .map(|&t| m.monomial(t).iter().map(|&e| u64::from(e)).sum::<u64>())
            .max()
    };
    let is_cheaper = |spanning: &&Arc<Matrix>| {
        problem.relations.term_rows.len() > 8 * spanning.term_rows.len() + 1024
            && (Some(0)..=top(spanning)).contains(&top(problem.generators))
    };
    let is_plain = problem.relations_are_basis && !options.maps && !options.limits_degree();
    Ok(match spanning.filter(|spanning| is_plain && is_cheaper(spanning)) {
        Some(spanning) => BasisRoute::AlsoAfresh(spanning.clone(), [8, 1]),
        None => BasisRoute::F4(strategy(problem, options)?.into()),
    })
}

/// The route without the sweep.
pub(crate) fn strategy(problem: Problem, options: &Options) -> Result<Strategy> {
    let (ring, all) = (problem.ring, &problem.matrices());
    let bound = |(k, limit): (usize, i64)| {
        let entry = |degree: &Vec<i64>, otherwise| degree.get(k).copied().unwrap_or(otherwise);
        let weights: Vec<_> = ring.degrees().iter().map(|degree| entry(degree, 1)).collect();
        let given =
            problem.ambient.degrees().map(|rows| rows.iter().map(|row| entry(row, 0)).collect());
        let found = homogeneous(all, &weights, given.clone());
        let rows = given.into_iter().flatten().map(i128::from).collect();
        (found.unwrap_or(Degree { weights, rows, is_leading: false }), limit)
    };
    let bounds: Vec<_> = options.degree_bounds(ring)?.into_iter().enumerate().map(bound).collect();
    // Pairs past a bound can be skipped if no multiple of them comes back within it. Otherwise no
    // degree is finished before the whole is.
    let least = bounds.iter().flat_map(|bound| &bound.0.weights).min().copied().unwrap_or(1);
    let can_stop = !bounds.is_empty() && least >= i64::from(bounds.len() == 1);
    let is_graded = can_stop && bounds.iter().all(|bound| bound.0.is_leading);
    let weights = is_graded.then(|| heft_weights(ring)).flatten();
    let truncation = match weights.and_then(|weights| homogeneous(all, &weights, None)) {
        Some(degree) => Truncation::Homogeneous(degree),
        None if can_stop && bounds.len() == 1 => Truncation::Homogenized,
        None => Truncation::Afterwards,
    };
    let needs_proof = ring.characteristic().get() == 0 && !options.probabilistic;
    let relations = method(problem, &[problem.relations], needs_proof, false);
    Ok(Strategy {
        relations,
        generators: method(problem, all, needs_proof, options.maps),
        bounds,
        truncation,
    })
}

/// The method for the module that these columns span.
fn method(problem: Problem, columns: &[&Matrix], needs_proof: bool, maps: bool) -> Method {
    let n = problem.ring.variables().len();
    // Homogeneous input is done degree by degree in any order, and no degree falls.
    let mut weights = heft_weights(problem.ring).into_iter().chain([vec![1; n]]);
    if let Some(degree) = weights.find_map(|weights| homogeneous(columns, &weights, None)) {
        return Method::Direct(degree);
    }
    // The transformation is a proof by itself.
    let needs_proof = needs_proof && !maps;
    if let Some(degree) = refined_degree(problem) {
        return by_degree(degree, needs_proof);
    }
    // In an elimination order, reduction raises the degree without bound, and F4 is mostly far
    // slower than a change of order. But input that is close to a basis in it, as a graph or a
    // triangular system is, costs little, and may have a huge basis in grevlex. So is most of what
    // packages ask for, so F4 goes first, and keeps a fair share.
    let total = Degree::total(n, false);
    let terms: usize = columns.iter().map(|matrix| matrix.term_rows.len()).sum();
    let converted = Method::ThroughGrevlex(by_degree(Degree::total(n, true), needs_proof).into());
    let selection = if maps { total.clone() } else { selection_degree(problem, columns) };
    let short_try = |otherwise: Method| {
        Method::Try(selection.clone(), Patience::Products(20_000 + 16 * terms), otherwise.into())
    };
    if maps {
        // Transformations differ between methods, so no clock may pick one.
        return short_try(converted);
    }
    let (direct, homogenized) =
        (Method::Direct(selection.clone()), Method::Homogenized(total.clone()));
    let turns = Method::Turns(vec![(direct, 3), (converted, 10), (homogenized, 1)]);
    // The try spares tiny input the threads of the turns. But few monomials can still have very
    // long coefficients, which a proof must not wait for.
    if needs_proof { turns } else { short_try(turns) }
}

/// The degree by which to take the pairs of inhomogeneous input in an elimination order.
///
/// Input is often homogeneous once some variables weigh nothing, as t in t·I + (1 − t)·J. In that
/// grading no degree falls, so few elements are found that a later one makes needless.
fn selection_degree(problem: Problem, columns: &[&Matrix]) -> Degree {
    let (ring, n) = (problem.ring, problem.ring.variables().len());
    let own = |k: usize| Vec::from_iter(ring.degrees().iter().map(|degree| degree[k]));
    let mut gradings = Vec::from_iter((0..ring.degree_length()).map(own));
    if let MonomialOrder::Weights(rows) = ring.order() {
        let first = gradings.first().into_iter().flatten().zip(rows.iter().flatten());
        gradings
            .push(first.map(|(&degree, &weight)| if weight > 0 { 0 } else { degree }).collect());
    }
    let is_usable = |weights: &Vec<i64>| {
        weights.len() == n && weights.iter().all(|&w| w >= 0) && weights.iter().any(|&w| w > 0)
    };
    let found = gradings
        .into_iter()
        .filter(is_usable)
        .find_map(|weights| homogeneous(columns, &weights, None));
    Degree { is_leading: false, ..found.unwrap_or(Degree::total(n, false)) }
}

/// The method in an order that refines `degree`.
fn by_degree(degree: Degree, needs_proof: bool) -> Method {
    if !needs_proof {
        return Method::Direct(degree);
    }
    // While no degree falls, the basis is all that a proof has to lift. After a fall it must lift
    // all that F4 found on the way, or the basis of the homogenized input, or the transformation.
    // The second is checked once and the first twice, so the second is best unless its basis is
    // much larger, which one prime shows. But no prime shows the length of the coefficients, by
    // which each can cost thousands of times the others. So the others get turns too.
    let (direct, homogenized) =
        (Method::Direct(degree.clone()), Method::Homogenized(degree.clone()));
    let turns = [
        Method::Turns(vec![(homogenized.clone(), 16), (direct.clone(), 1)]),
        Method::Turns(vec![
            (direct, 16),
            (homogenized, 1),
            (Method::Transformation(degree.clone()), 1),
        ]),
    ];
    Method::Try(degree.clone(), Patience::UntilFall, Method::Probe(degree, 3, turns.into()).into())
}

/// The degree with these weights, if the `rows` or some others make the columns homogeneous.
fn homogeneous(columns: &[&Matrix], weights: &[i64], rows: Option<Vec<i64>>) -> Option<Degree> {
    let variables: Vec<_> = weights.iter().map(|&weight| vec![(0, weight)]).collect();
    let rows = rows.or_else(|| {
        let mut rows = RowDegrees::spread(columns, 1, &variables).ok()?;
        rows.lower_to_zero().ok().map(|()| rows.flat)
    })?;
    let fault = |matrix| RowDegrees::inhomogeneous_column(matrix, |i| &rows[i..=i], &variables);
    columns.iter().all(|matrix| fault(matrix) == Ok(None)).then(|| {
        let used = rows.iter().rposition(|&degree| degree != 0).map_or(0, |last| last + 1);
        let rows = rows[..used].iter().map(|&degree| degree.into()).collect();
        Degree { weights: weights.to_vec(), rows, is_leading: true }
    })
}

/// The degree with positive weights that the module order refines, if there is one.
fn refined_degree(problem: Problem) -> Option<Degree> {
    let Problem { ring, ambient, .. } = problem;
    let weights = match ring.order() {
        MonomialOrder::Lex if ring.variables().len() > 1 => return None,
        MonomialOrder::Weights(rows) if !rows.is_empty() => rows[0].clone(),
        _ => vec![1; ring.variables().len()],
    };
    let block = |&row: &u32| ambient.row_order(ring, row as usize).block;
    let mut blocks = problem.matrices().into_iter().flat_map(|m| &m.term_rows).map(block);
    let first = blocks.next();
    let degree = |row| {
        let shift = ambient.row_order(ring, row).shift;
        shift.iter().zip(&weights).map(|(&e, &w)| i128::from(e) * i128::from(w)).sum()
    };
    let rows = (0..ambient.schreyer_order().map_or(0, |_| ambient.rank())).map(degree).collect();
    let sees_degree = ring.position() == Position::Last || blocks.all(|block| Some(block) == first);
    (sees_degree && weights.iter().all(|&w| w > 0)).then_some(Degree {
        weights,
        rows,
        is_leading: true,
    })
}

impl fmt::Display for BasisRoute {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let strategy = match self {
            Self::Sweep(_) => return write!(f, "basis: {SWEEP}"),
            Self::AlsoAfresh(..) => {
                return write!(f, "basis: turns of V's own and the relative one");
            }
            Self::F4(strategy) => strategy,
        };
        match strategy.truncation {
            Truncation::Homogeneous(_) => {
                write!(f, "basis: F4, which can stop at the degree limit")
            }
            Truncation::Homogenized => {
                write!(f, "basis: F4, homogenized to stop at the degree limit")
            }
            Truncation::Afterwards => write!(f, "basis: {}", strategy.generators),
        }
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Direct(_) => write!(f, "F4"),
            Self::Homogenized(_) => write!(f, "F4 on the homogenized input"),
            Self::Transformation(_) => write!(f, "F4 with the transformation"),
            Self::ThroughGrevlex(method) => {
                write!(f, "a change of order from grevlex, by {method}")
            }
            Self::Try(_, Patience::UntilFall, next) => {
                write!(f, "F4 until a degree falls, then {next}")
            }
            Self::Try(_, _, next) => write!(f, "a short try of F4, then {next}"),
            Self::Probe(_, _, methods) => {
                write!(f, "{}, or if homogenizing costs much, {}", methods[0], methods[1])
            }
            Self::Turns(methods) => {
                let names: Vec<_> = methods.iter().map(|method| method.0.to_string()).collect();
                write!(f, "turns of ({})", names.join("; "))
            }
        }
    }
}
