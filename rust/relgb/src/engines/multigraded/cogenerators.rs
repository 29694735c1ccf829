//! From a free presentation to cogenerators.
//!
//! The standard monomials of each row fill a union of boxes. At the far corner α of such a box,
//! "the coefficient of that row in the normal form" is a linear form on M_α, that is, a map from M
//! to the injective module of α. Together they embed M: an element survives up to a corner above
//! its leading monomial.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::{Basis, Grade, GradedVector};
use crate::linear::columns::{Column, Sparse};
use crate::runtime::parallel;
use crate::{Context, Result};

/// Cogenerators of the module with these generators and this minimal Gröbner basis of relations:
/// the ranks at which each ends, where `top` stands for ∞, and its values on the generators.
pub(crate) fn cogenerators<F: Sparse, G: Grade>(
    generators: &[G],
    relations: &Basis<F, G>,
    top: &[u32],
    context: &Context,
) -> Result<Vec<(Vec<u32>, Column<F>)>> {
    context.begin("cogenerators", generators.len());
    let mut users = vec![Vec::new(); generators.len()];
    for (pivot, tail) in relations.iter() {
        tail.column.iter().for_each(|entry| users[entry.0 as usize].push((pivot, tail)));
    }
    parallel::map_runs(generators.len(), 16, &|run| {
        let mut forms = Vec::new();
        for row in run {
            let steps: Vec<G> =
                relations.tails[row].iter().map(|tail| tail.grade.clone()).collect();
            for end in corners(&generators[row], &steps, top, context)? {
                context.check()?;
                let corner = G::new(&end.iter().map(|rank| rank - 1).collect::<Vec<_>>());
                forms.push((end, coefficient_form(relations.field, &users, row as u32, &corner)));
            }
            context.advance(1)?;
        }
        Ok(forms)
    })
}

/// The ends of the maximal boxes from `birth` on that hold none of `steps`: the irreducible
/// decomposition of a monomial ideal.
fn corners<G: Grade>(
    birth: &G,
    steps: &[G],
    top: &[u32],
    context: &Context,
) -> Result<Vec<Vec<u32>>> {
    let mut ends = vec![top.to_vec()];
    for step in steps {
        context.check()?;
        let holds_step =
            |end: &Vec<u32>| end.iter().enumerate().all(|(axis, &rank)| step.rank(axis) < rank);
        let (cut, whole): (Vec<_>, Vec<_>) = ends.into_iter().partition(holds_step);
        ends = whole;
        for axis in (0..top.len()).filter(|&axis| step.rank(axis) > birth.rank(axis)) {
            let mut pieces = cut.clone();
            pieces.iter_mut().for_each(|end| end[axis] = step.rank(axis));
            // A box that holds another comes before it.
            pieces.sort_unstable();
            for piece in pieces.into_iter().rev() {
                if !ends.iter().any(|end| piece.iter().zip(end).all(|(a, b)| a <= b)) {
                    ends.push(piece);
                }
            }
        }
    }
    Ok(ends)
}

/// The coefficient of the standard `row` in the normal form of each generator at `corner`.
/// `users` lists, for each row, the basis vectors whose tail has it.
fn coefficient_form<F: Sparse, G: Grade>(
    field: F,
    users: &[Vec<(u32, &GradedVector<F, G>)>],
    row: u32,
    corner: &G,
) -> Column<F> {
    let mut values: FxHashMap<u32, F::Element> = FxHashMap::default();
    let mut reducers: FxHashMap<u32, &GradedVector<F, G>> = FxHashMap::default();
    let mut queue = BinaryHeap::new();
    let mut form = Column::<F>::new();
    let mut next = Some((row, field.one()));
    while let Some((row, value)) = next {
        if !field.is_zero(&value) {
            for &(pivot, tail) in
                users[row as usize].iter().filter(|user| user.1.grade.divides(corner))
            {
                reducers.entry(pivot).or_insert_with(|| {
                    queue.push(Reverse(pivot));
                    tail
                });
            }
            form.push((row, F::unit(value.clone())));
            values.insert(row, value);
        }
        next = queue.pop().map(|Reverse(pivot)| {
            let mut sum = F::Element::default();
            for (row, unit) in &reducers[&pivot].column {
                values.get(row).inspect(|value| field.add_product(&mut sum, value, F::value(unit)));
            }
            (pivot, field.neg(&sum))
        });
    }
    form.reverse();
    form
}
