//! Pruning: a relation with a unit entry removes a generator.

use super::{Basis, Grade, GradedVector};
use crate::linear::columns::{Accumulator, Column, Pool, Sparse, scale};
use crate::{Context, Result};

/// The indices of the generators that stay, and the relations among them, which hold no unit.
pub(crate) type Pruned<F, G> = (Vec<u32>, Vec<GradedVector<F, G>>);

/// Prunes a presentation. The grades of `generators` and of `relations` are in lexicographic
/// order, so a relation has a unit exactly if its pivot has its grade.
pub(crate) fn prune<F: Sparse, G: Grade>(
    field: F,
    generators: &[G],
    relations: Vec<GradedVector<F, G>>,
    context: &Context,
) -> Result<Pruned<F, G>> {
    context.begin("pruning", relations.len());
    let mut sum = Accumulator::new(field, generators.len());
    let mut units = Basis::<F, G>::zero(field, 0, generators.len());
    let mut rest: Vec<GradedVector<F, G>> = Vec::new();
    for GradedVector { grade, mut column } in relations {
        let is_unit = |column: &Column<F>| {
            column.first().is_some_and(|entry| generators[entry.0 as usize] == grade)
        };
        if is_unit(&column) {
            sum.add(&column);
            column = units.top_reduced(&mut sum, &grade);
        }
        if is_unit(&column) {
            let (row, lead) = column.remove(0);
            scale(field, &mut column, &field.inv(F::value(&lead)));
            units.tails[row as usize].push(GradedVector { grade, column });
        } else {
            rest.push(GradedVector { grade, column });
        }
        context.advance(1)?;
    }

    // Each generator in terms of those that stay, from the first on.
    let mut kept = Vec::new();
    let mut images: Vec<Column<F>> = Vec::with_capacity(generators.len());
    for (row, unit) in units.tails.iter().enumerate() {
        if let Some(tail) = unit.first() {
            tail.column.iter().for_each(|(row, unit)| {
                sum.add_multiple(&images[*row as usize], &field.neg(F::value(unit)))
            });
        } else {
            sum.add_entry(kept.len() as u32, &field.one());
            kept.push(row as u32);
        }
        images.push(sum.drain());
        context.check()?;
    }
    let mut relations = Pool::new(field, kept.len()).map(rest.len(), context, &|sum, index| {
        let relation = &rest[index];
        relation
            .column
            .iter()
            .for_each(|(row, unit)| sum.add_multiple(&images[*row as usize], F::value(unit)));
        GradedVector { grade: relation.grade.clone(), column: sum.drain() }
    })?;
    relations.retain(|relation| !relation.column.is_empty());
    Ok((kept, relations))
}
