//! Reduced relative Gröbner bases and division, by F4.
//!
//! From the top down: `methods` has the ways to a basis, on which an `engine` does the work of one
//! field. GF(q) runs the `rounds` of F4, and `fglm`; QQ lifts their results (`rational`) and proves
//! them (`proof`); other fields go to these by `restriction` of scalars.
//! Every reduction builds a `macaulay` matrix, for `elimination` or for `exact`.

mod ambient;
mod block;
mod certificate;
mod columns;
mod components;
mod deficit;
mod degree;
mod elimination;
mod engine;
mod exact;
mod fglm;
mod leads;
mod macaulay;
mod methods;
mod monomials;
mod order;
mod packing;
mod pairs;
mod proof;
mod rational;
mod restriction;
mod rounds;
mod sparse;
mod support;
mod trace;
mod vector;

pub(crate) use degree::Degree;
pub(crate) use methods::Method;
pub(crate) use rounds::Patience;

use ambient::Ambient;
use engine::{Engine, Job, Vectors};
use methods::{Relations, Solver};
use rounds::{GradedOrder, Projection, ReducedBasis};
use vector::{Vector, tag};

use crate::arithmetic::{Qq, with_row_field};
use crate::data::Problem;
use crate::{Context, FreeModule, Matrix, Options, Result};

/// How the bases of U and of V relative to U are found.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Strategy {
    pub relations: Method,
    pub generators: Method,
    /// Each degree that has a limit, with that limit.
    pub bounds: Vec<(Degree, i64)>,
    pub truncation: Truncation,
}

/// How the bounds are kept.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Truncation {
    /// Find the whole bases, and drop what lies past a bound.
    Afterwards,
    /// The input is homogeneous for this degree and those of the bounds: skip the pairs past one.
    Homogeneous(Degree),
    /// Homogenize for the only bound, and skip the pairs past it.
    Homogenized,
}

/// The reduced bases, each with whether a bound may have cut something off.
pub(crate) struct ReducedBases {
    pub relative: (Matrix, bool),
    /// Of U, unless it was given.
    pub relations: Option<(Matrix, bool)>,
    pub transformation: Option<Matrix>,
}

/// The reduced basis of V relative to U.
pub(crate) fn basis(
    module: Problem,
    strategy: &Strategy,
    options: &Options,
    context: &Context,
) -> Result<ReducedBases> {
    with_row_field!(module.field(None), Qq, |field| basis_over(
        field, module, strategy, options, context
    ))
}

/// Buchberger's criterion, where the relations are the reduced basis of U.
pub(crate) fn is_basis(module: Problem, context: &Context) -> Result<bool> {
    with_row_field!(module.field(None), Qq, |field| is_basis_over(field, module, context))
}

/// The remainders and the quotients of relative division, where the relations are the reduced
/// basis of U.
pub(crate) fn divide(
    module: Problem,
    dividends: &Matrix,
    context: &Context,
) -> Result<[Matrix; 2]> {
    with_row_field!(module.field(Some(dividends)), Qq, |field| divide_over(
        field, module, dividends, context
    ))
}

/// The remainders by the relations and the generators, which are monic.
pub(crate) fn remainders(module: Problem, vectors: &Matrix, context: &Context) -> Result<Matrix> {
    with_row_field!(module.field(Some(vectors)), Qq, |field| remainders_over(
        field, module, vectors, context
    ))
}

/// What the order of a graph eliminates.
#[derive(Clone, Copy)]
pub(crate) enum Eliminated<'a> {
    /// F', where the graph is that of a map F/U → F'/U'. Its relations are a minimal monic basis of
    /// U' ⊕ U, and its generators are the (image of e, e).
    Rows,
    /// These variables. The generators are the reduced basis of the other problem, in its order.
    Variables(&'a [usize], Problem<'a>),
}

/// Generators up to degree `limit` of what is not eliminated of `graph`, modulo U, and whether they
/// are known to be minimal. The ring has one positive grading, and the rows have their degrees.
pub(crate) fn kernel(
    graph: Problem,
    eliminated: Eliminated,
    limit: Option<i64>,
    options: &Options,
    context: &Context,
) -> Result<(Matrix, bool)> {
    let job = Job { context, probabilistic: options.probabilistic };
    with_row_field!(graph.field(None), Qq, |field| kernel_over(
        field, graph, eliminated, limit, job
    ))
}

fn kernel_over<E: Engine>(
    field: E,
    graph: Problem,
    eliminated: Eliminated,
    limit: Option<i64>,
    job: Job,
) -> Result<(Matrix, bool)> {
    let mut space = Ambient::new(graph, None, job.context);
    let vectors = [space.read(field, graph.relations)?, space.read(field, graph.generators)?];
    let rows = graph.ambient.degrees().into_iter().flatten().map(|degree| degree[0].into());
    let grading =
        &Degree { weights: graph.ring.degrees().concat(), rows: rows.collect(), is_leading: true };
    let bounds = &Vec::from_iter(limit.map(|limit| (grading.clone(), limit)));
    let graded = GradedOrder { order: &space.order, grading, bounds, patience: Patience::Endless };
    let (rank, projection) = match eliminated {
        Eliminated::Rows => {
            let (rank, known) = (graph.generators.columns(), space.order.blocks_reversed());
            (rank, Projection { rows: space.order.rank() - rank, variables: &[], known })
        }
        Eliminated::Variables(variables, other) => {
            let known = Ambient::new(other, None, job.context).order;
            (graph.ambient.rank(), Projection { rows: 0, variables, known })
        }
    };
    let kernel =
        field.kernel(&mut space.table, graded, &projection, [&vectors[0], &vectors[1]], job)?;
    let mut matrix = space.write(field, kernel.vectors)?;
    matrix.term_rows.iter_mut().for_each(|row| *row -= (matrix.rows - rank) as u32);
    Ok((Matrix { rows: rank, ..matrix }, kernel.is_minimal))
}

fn basis_over<E: Engine>(
    field: E,
    module: Problem,
    strategy: &Strategy,
    options: &Options,
    context: &Context,
) -> Result<ReducedBases> {
    let mut space = Ambient::new(module, None, context);
    let relations = space.read_nonzero(field, module.relations)?;
    let generators = if options.maps {
        let columns = space.read(field, module.generators)?;
        tag(&mut space.table, columns, field.one())?
    } else {
        space.read_nonzero(field, module.generators)?
    };
    let (job, bounds) =
        (Job { context, probabilistic: options.probabilistic }, &strategy.bounds[..]);
    let inner = match &strategy.truncation {
        _ if module.relations_are_basis => None,
        Truncation::Homogeneous(degree) => {
            let mut solver = Solver { field, table: &mut space.table, job };
            Some(solver.complete(&space.order, degree, bounds, &[], &relations)?)
        }
        _ => {
            let vectors =
                relation_basis(field, module, &mut space, &relations, &strategy.relations, job)?;
            Some(ReducedBasis { vectors, truncated: false })
        }
    };
    let Ambient { table, order, .. } = &mut space;
    let mut solver = Solver { field, table, job };
    let fixed = inner.as_ref().map_or(&relations, |inner| &inner.vectors);
    let mut outer = match &strategy.truncation {
        Truncation::Homogeneous(degree) => {
            solver.complete(order, degree, bounds, fixed, &generators)?
        }
        Truncation::Homogenized => {
            solver.truncated_inhomogeneous(order, &bounds[0].0, bounds[0].1, fixed, &generators)?
        }
        Truncation::Afterwards => {
            let relations = &Relations { basis: fixed, spanning: &relations };
            let mut vectors = solver.basis(&strategy.generators, order, relations, &generators)?;
            let count = vectors.len();
            for (degree, bound) in bounds {
                vectors.retain(|vector| degree.top(table, vector) <= Some((*bound).into()));
            }
            ReducedBasis { truncated: vectors.len() < count, vectors }
        }
    };
    let tags = options.maps.then_some(module.generators.columns());
    let transformation =
        tags.map(|rows| space.write_tags(field, &mut outer.vectors, rows)).transpose()?;
    let mut write =
        |basis: ReducedBasis<_>| space.write(field, basis.vectors).map(|m| (m, basis.truncated));
    Ok(ReducedBases {
        relative: write(outer)?,
        relations: inner.map(write).transpose()?,
        transformation,
    })
}

/// The reduced basis of the `relations`. If they are I·F, as over a quotient ring, that of I serves
/// for every row.
fn relation_basis<E: Engine>(
    field: E,
    module: Problem,
    space: &mut Ambient,
    relations: &[Vector<E::Element>],
    method: &Method,
    job: Job,
) -> Result<Vectors<E>> {
    let Some(ideal) = &module.relations.repeated_row()? else {
        let mut solver = Solver { field, table: &mut space.table, job };
        return solver.basis(method, &space.order, Relations::ZERO, relations);
    };
    let ring =
        Problem { ambient: &FreeModule::new(1)?, generators: ideal, relations: ideal, ..module };
    let mut line = Ambient::new(ring, None, job.context);
    let generators = line.read_nonzero(field, ideal)?;
    let basis = relation_basis(field, ring, &mut line, &generators, method, job)?;
    let mut copies =
        space.read(field, &line.write(field, basis)?.repeated(module.ambient.rank())?)?;
    copies.sort_by(|a, b| space.order.compare(&space.table, a.lead(), b.lead()));
    Ok(copies)
}

fn is_basis_over<E: Engine>(field: E, module: Problem, context: &Context) -> Result<bool> {
    context.begin("Buchberger's criterion", 0);
    let mut space = Ambient::new(module, None, context);
    let fixed = space.read_nonzero(field, module.relations)?;
    let given = space.read_nonzero(field, module.generators)?;
    let given: Vec<_> = given.into_iter().map(|vector| vector.monic(field)).collect();
    let Ambient { table, order, .. } = &mut space;
    let pairs = proof::critical_pairs(table, &fixed, &given, context)?;
    let divisors: Vec<_> = fixed.iter().chain(&given).collect();
    field.reduce_to_zero(table, order, &divisors, &[], &pairs, context)
}

fn divide_over<E: Engine>(
    field: E,
    module: Problem,
    dividends: &Matrix,
    context: &Context,
) -> Result<[Matrix; 2]> {
    context.begin("division", 0);
    let mut space = Ambient::new(module, Some(dividends), context);
    let fixed = space.read_nonzero(field, module.relations)?;
    let (generators, dividends) =
        (space.read(field, module.generators)?, space.read(field, dividends)?);
    let mut divisors: Vec<_> = fixed.iter().collect();
    let reduced =
        field.remainders(&mut space.table, &space.order, &divisors, &generators, context)?;
    // Subtracting q·(h, −e) leaves q in the tag row.
    let tagged = tag(&mut space.table, reduced, field.integer(-1))?;
    let tagged: Vec<_> = tagged.into_iter().map(|vector| vector.monic(field)).collect();
    divisors.extend(&tagged);
    let mut rests =
        field.remainders(&mut space.table, &space.order, &divisors, &dividends, context)?;
    let quotients = space.write_tags(field, &mut rests, generators.len())?;
    Ok([space.write(field, rests)?, quotients])
}

fn remainders_over<E: Engine>(
    field: E,
    module: Problem,
    vectors: &Matrix,
    context: &Context,
) -> Result<Matrix> {
    context.begin("normal forms", 0);
    let mut space = Ambient::new(module, Some(vectors), context);
    let basis = [space.read(field, module.relations)?, space.read(field, module.generators)?];
    let (divisors, vectors): (Vec<_>, _) =
        (basis.iter().flatten().collect(), space.read(field, vectors)?);
    let rests = field.remainders(&mut space.table, &space.order, &divisors, &vectors, context)?;
    space.write(field, rests)
}
