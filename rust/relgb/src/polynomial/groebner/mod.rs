//! Reduced relative Gröbner bases and division, by F4.
//!
//! From the top down: `strategy` picks a route, on which an `engine` does the work of one field.
//! GF(p) runs `f4` and `fglm`; QQ lifts their results (`rational`) and proves them (`proof`).
//! Every reduction builds a `macaulay` matrix, which goes to `elimination` or to `exact`.

mod block;
mod certificate;
mod components;
mod elimination;
mod engine;
mod exact;
mod f4;
mod family;
mod fglm;
mod grading;
mod macaulay;
mod monomials;
mod order;
mod pairs;
mod proof;
mod rational;
mod space;
mod sparse;
mod strategy;
mod vector;

use std::sync::Arc;

use engine::{Engine, Job};
use f4::Basis;
use grading::Grading;
use space::Space;
use strategy::{Relations, Solver};

use super::schreyer::heft_weights;
use crate::field::{Gfp, Qq};
use crate::{Context, Division, Matrix, Options, RelativeBasis, Result, Subquotient};

/// Calls a function with the engine for the module's field as its first argument.
macro_rules! with_engine {
    ($function:ident($module:ident $(, $argument:expr)*)) => {
        match $module.ring.characteristic().get() {
            0 => $function(Qq, $module $(, $argument)*),
            p => $function(Gfp::new(p), $module $(, $argument)*),
        }
    };
}

/// The reduced basis of V relative to U.
pub(crate) fn basis(
    module: &Subquotient,
    options: &Options,
    context: &Context,
) -> Result<RelativeBasis> {
    context.note("basis: F4");
    with_engine!(basis_over(module, options, context))
}

/// Buchberger's criterion, where the relations are the reduced basis of U.
pub(crate) fn is_basis(module: &Subquotient, context: &Context) -> Result<bool> {
    with_engine!(is_basis_over(module, context))
}

/// Relative division, where the relations are the reduced basis of U.
pub(crate) fn divide(
    module: &Subquotient,
    dividends: &Matrix,
    context: &Context,
) -> Result<Division> {
    with_engine!(divide_over(module, dividends, context))
}

/// The remainders by the relations and the generators, which are monic.
pub(crate) fn remainders(
    module: &Subquotient,
    vectors: &Matrix,
    context: &Context,
) -> Result<Matrix> {
    with_engine!(remainders_over(module, vectors, context))
}

fn basis_over<E: Engine>(
    field: E,
    module: &Subquotient,
    options: &Options,
    context: &Context,
) -> Result<RelativeBasis> {
    let mut space = Space::new(module, None, context);
    let relations = space.read_nonzero(field, &module.relations)?;
    let generators = if options.maps {
        let columns = space.read(field, &module.generators)?;
        space.tag(columns, field.one())?
    } else {
        space.read_nonzero(field, &module.generators)?
    };
    let all: Vec<_> = relations.iter().chain(&generators).collect();
    let limits = options.degree_bounds(&module.ring)?;
    let bounds: Vec<_> =
        (0..).zip(limits).map(|(k, limit)| (space.grading(k, &all), limit)).collect();
    let least_weight = (0..bounds.len()).flat_map(|k| space.weights(k)).min().unwrap_or(1);
    let (weights, known) = (heft_weights(&module.ring), module.relations_are_basis);

    let Space { table, order, .. } = &mut space;
    // Pairs past a bound can be left out, if no multiple of them comes back within it.
    let can_stop = match bounds.len() {
        0 => false,
        1 => least_weight > 0,
        _ => least_weight >= 0,
    };
    let is_homogeneous =
        |(grading, _): &(Grading, i64)| all.iter().all(|v| grading.is_homogeneous(table, v));
    let homogeneous = weights.clone().filter(|_| can_stop && bounds.iter().all(is_homogeneous));
    let homogeneous = homogeneous.and_then(|weights| Grading::find(weights, table, order, &all));
    let job = Job { context, probabilistic: options.probabilistic };
    let mut solver = Solver { field, table, job, weights };
    let inner = match &homogeneous {
        _ if known => Basis::default(),
        Some(grading) => solver.complete(order, grading, &bounds, &[], &relations)?,
        None => {
            Basis { vectors: solver.basis(order, Relations::ZERO, &relations)?, truncated: false }
        }
    };
    let fixed = if known { &relations } else { &inner.vectors };
    let mut outer = match (&homogeneous, &bounds[..]) {
        (Some(grading), _) => solver.complete(order, grading, &bounds, fixed, &generators)?,
        (None, [(grading, degree)]) if can_stop => {
            solver.truncated_inhomogeneous(order, grading, *degree, fixed, &generators)?
        }
        _ => {
            let relations = Relations { basis: fixed, spanning: &relations };
            let mut vectors = solver.basis(order, relations, &generators)?;
            // With a weight that is not positive, no degree is finished before the whole is.
            let count = vectors.len();
            for (grading, degree) in &bounds {
                vectors.retain(|vector| grading.top(table, vector) <= Some((*degree).into()));
            }
            Basis { truncated: vectors.len() < count, vectors }
        }
    };

    let tags = options.maps.then_some(module.generators.columns());
    let transformation = tags.map(|rows| space.write_tags(field, &mut outer.vectors, rows));
    let module = Subquotient {
        generators: Arc::new(space.write(field, outer.vectors)?),
        relations: match known {
            true => module.relations.clone(),
            false => Arc::new(space.write(field, inner.vectors)?),
        },
        relations_are_basis: !inner.truncated,
        ..module.clone()
    };
    Ok(RelativeBasis {
        module,
        transformation: transformation.transpose()?,
        truncated: inner.truncated || outer.truncated,
        proved: !options.probabilistic,
    })
}

fn is_basis_over<E: Engine>(field: E, module: &Subquotient, context: &Context) -> Result<bool> {
    context.begin("Buchberger's criterion", 0);
    let mut space = Space::new(module, None, context);
    let fixed = space.read_nonzero(field, &module.relations)?;
    let given = space.read_nonzero(field, &module.generators)?;
    let given: Vec<_> = given.into_iter().map(|vector| vector.monic(field)).collect();
    let Space { table, order, .. } = &mut space;
    let pairs = proof::critical_pairs(table, order, &fixed, &given, context)?;
    let divisors: Vec<_> = fixed.iter().chain(&given).collect();
    field.reduce_to_zero(table, order, &divisors, &[], &pairs, context)
}

fn divide_over<E: Engine>(
    field: E,
    module: &Subquotient,
    dividends: &Matrix,
    context: &Context,
) -> Result<Division> {
    context.begin("division", 0);
    let mut space = Space::new(module, Some(dividends), context);
    let fixed = space.read_nonzero(field, &module.relations)?;
    let (generators, dividends) =
        (space.read(field, &module.generators)?, space.read(field, dividends)?);
    let mut divisors: Vec<_> = fixed.iter().collect();
    let reduced =
        field.remainders(&mut space.table, &space.order, &divisors, &generators, context)?;
    // Subtracting q·(h, −e) leaves q in the tag row.
    let tagged = space.tag(reduced, field.integer(-1))?;
    let tagged: Vec<_> = tagged.into_iter().map(|vector| vector.monic(field)).collect();
    divisors.extend(&tagged);
    let mut rests =
        field.remainders(&mut space.table, &space.order, &divisors, &dividends, context)?;
    let quotients = space.write_tags(field, &mut rests, generators.len())?;
    Ok(Division { remainders: space.write(field, rests)?, quotients })
}

fn remainders_over<E: Engine>(
    field: E,
    module: &Subquotient,
    vectors: &Matrix,
    context: &Context,
) -> Result<Matrix> {
    context.begin("normal forms", 0);
    let mut space = Space::new(module, Some(vectors), context);
    let basis = [space.read(field, &module.relations)?, space.read(field, &module.generators)?];
    let (divisors, vectors): (Vec<_>, _) =
        (basis.iter().flatten().collect(), space.read(field, vectors)?);
    let rests = field.remainders(&mut space.table, &space.order, &divisors, &vectors, context)?;
    space.write(field, rests)
}

#[cfg(test)]
mod tests;
