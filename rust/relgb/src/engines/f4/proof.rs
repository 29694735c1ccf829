//! Checks in exact arithmetic, which turn a lifted basis into a proved one.

use rustc_hash::FxHashMap;

use super::engine::Engine;
use super::exact::{Exact, cancels, cleared};
use super::leads::LeadingMonomials;
use super::monomials::{Monomial, MonomialTable};
use super::order::ModuleOrder;
use super::pairs::{Pair, needed, new_pairs};
use super::rounds::{GradedOrder, ReducedBasis};
use super::trace::{Round, Trace};
use super::vector::Vector;
use crate::arithmetic::{Cleared, Qq};
use crate::runtime::parallel::all;
use crate::{Context, Rational, Result};

/// The S-pairs that decide whether `vectors`, after the basis `fixed`, are a Gröbner basis.
pub(super) fn critical_pairs<C: Clone>(
    table: &mut MonomialTable,
    fixed: &[Vector<C>],
    vectors: &[Vector<C>],
    context: &Context,
) -> Result<Vec<Pair>> {
    let leads = &mut LeadingMonomials::new(table, fixed.iter().map(Vector::lead));
    let pairs =
        new_pairs(table, leads, &Vec::from_iter(vectors.iter().map(Vector::lead)), context)?;
    needed(table, leads, &pairs, context)
}

/// Whether `basis` is the relative basis G of the generators F. It has the leading monomials of
/// some elements of F modulo a prime.
///
/// If all S-vectors and F reduce to zero, G is a Gröbner basis of a module that holds F. It remains
/// that G lies in the span of F. Tags show that. If no degree has fallen, Arnold's argument does: up
/// to each degree F spans at least as much over QQ as modulo the prime, which is at least as much as
/// G spans. Otherwise [`of_rounds`] has found the leading monomials of G in that span.
pub(super) fn of_basis(
    table: &mut MonomialTable,
    graded: GradedOrder,
    fixed: &[Vector<Rational>],
    generators: &[Vector<Rational>],
    basis: &mut ReducedBasis<Rational>,
    context: &Context,
) -> Result<bool> {
    context.begin("Gröbner basis: proof", 0);
    let order = graded.order;
    let proper = |vectors: &[Vector<_>]| -> Vec<_> {
        vectors.iter().map(|vector| vector.without_tags(table, order)).collect()
    };
    let (found, mut given) = (proper(&basis.vectors), proper(generators));
    let mut pairs = critical_pairs(table, fixed, &found, context)?;
    let count = pairs.len() + given.len();
    pairs.retain(|pair| graded.reaches(table, pair.lcm));
    given.retain(|vector| graded.reaches(table, vector.lead()));
    basis.truncated |= pairs.len() + given.len() < count;
    let divisors: Vec<_> = fixed.iter().chain(&found).collect();
    if !Qq.reduce_to_zero(table, order, &divisors, &given, &pairs, context)? {
        return Ok(false);
    }
    if !generators.iter().any(|generator| generator.has_tags(table, order)) {
        return Ok(true);
    }
    // With tags on top, each generator replaces its tag.
    let order = &order.tags_first();
    let resorted = |vectors: &[Vector<Rational>]| -> Vec<_> {
        vectors.iter().map(|vector| vector.clone().sorted(table, order)).collect()
    };
    let (generators, vectors) = (resorted(generators), resorted(&basis.vectors));
    let divisors: Vec<_> = fixed.iter().chain(&generators).collect();
    Qq.reduce_to_zero(table, order, &divisors, &vectors, &[], context)
}

/// Whether the `elements`, which lift what the rounds of a trace found, lie in the span of its input.
///
/// In each round, the targets are checked to be combinations of the reducers and the new elements.
/// The matrix of weights on those has full rank modulo the prime, and so it has over QQ.
pub(super) fn of_rounds(
    table: &mut MonomialTable,
    order: &ModuleOrder,
    trace: &Trace,
    [fixed, generators, elements]: [&[Vector<Rational>]; 3],
    context: &Context,
) -> Result<bool> {
    context.begin("Gröbner basis: proof", 0);
    let divisors: Vec<_> = fixed.iter().chain(elements).collect();
    let exact = Exact::new(table, order, &divisors, generators, context);
    let dividends: FxHashMap<_, _> = trace.generators.iter().zip(&exact.dividends).collect();
    let mut numbers = fixed.len() as u32..;
    let batches =
        trace.rounds.iter().map(|Round { generators, pairs, divisors, leads, .. }| {
            let new = leads
                .iter()
                .zip(&mut numbers)
                .map(|(&lead, number)| Pair { lcm: lead, elements: [number; 2] });
            let pairs = pairs.iter().copied().chain(new).collect();
            (divisors, generators.iter().map(|member| *dividends[member]).collect(), pairs)
        });
    exact.batches_vanish(table, batches)
}

/// Whether the vectors reduce to zero by `basis`, whose quotient has finite length. Their degree
/// may be too high for one Macaulay matrix, so normal forms grow one variable at a time.
pub(super) fn of_membership(
    table: &mut MonomialTable,
    order: &ModuleOrder,
    basis: &[Vector<Rational>],
    vectors: &[Vector<Rational>],
    context: &Context,
) -> Result<bool> {
    context.begin("Gröbner basis: proof", 0);
    // Each monomial, by degree, as a smaller one times a variable.
    let mut steps: FxHashMap<Monomial, Option<(Monomial, usize)>> = FxHashMap::default();
    for &start in vectors.iter().flat_map(|vector| &vector.monomials) {
        let mut monomial = start;
        while !steps.contains_key(&monomial) {
            let k = table.exponents(monomial).iter().position(|&e| e > 0);
            let lower = |t: &MonomialTable, j| t.exponents(monomial)[j] - u32::from(Some(j) == k);
            let parent = table.insert(table.row(monomial), lower)?;
            steps.insert(monomial, k.map(|k| (parent, k)));
            monomial = parent;
        }
    }
    let mut steps: Vec<_> =
        steps.into_iter().map(|(m, step)| (table.total_degree(m), m, step)).collect();
    steps.sort_unstable();

    let divisors: Vec<_> = basis.iter().collect();
    let mut forms: FxHashMap<Monomial, (Vector<Rational>, Cleared)> = FxHashMap::default();
    for level in steps.chunk_by(|a, b| a.0 == b.0) {
        let products = level.iter().map(|&(_, monomial, step)| match step {
            Some((parent, k)) => forms[&parent].0.map(|m| table.raise(m, k)),
            None => Ok([(monomial, 1.into())].into_iter().collect()),
        });
        let products = products.collect::<Result<Vec<_>>>()?;
        let reduced = Qq.remainders(table, order, &divisors, &products, context)?;
        let cleared = cleared(&reduced, context)?;
        forms.extend(level.iter().map(|step| step.1).zip(reduced.into_iter().zip(cleared)));
    }
    let vanishes = |vector: &Vector<Rational>| {
        let form = |m| (&forms[m].0.monomials[..], &forms[m].1);
        cancels(
            &vector.coefficients,
            &vector.monomials.iter().map(form).collect::<Vec<_>>(),
            context,
        )
    };
    all(vectors.len(), &|i| vanishes(&vectors[i]))
}
