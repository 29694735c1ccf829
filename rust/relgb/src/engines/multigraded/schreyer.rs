//! The relative Schreyer presentation.
//!
//! For a Gröbner basis H of V relative to U, the S-pairs with at least one member in H reduce to
//! zero, with U's basis tried first. Their quotients on H are a Gröbner basis of the relations of
//! V/U. Only the minimal joins of each member with those before it are needed, and no division
//! depends on another.

use super::{Basis, Differentials, Grade, GradedVector, cells, keep_minimal};
use crate::linear::columns::{Column, Pool, Sparse};
use crate::{Context, Result};

/// The relations among the monic vectors `relative`. If those are sorted by pivot and then by
/// grade, so are the relations, and they are a monic Gröbner basis in their turn.
pub(crate) fn schreyer_relations<F: Sparse, G: Grade>(
    relations: Basis<F, G>,
    relative: &[GradedVector<F, G>],
    context: &Context,
) -> Result<Vec<GradedVector<F, G>>> {
    let field = relations.field;
    let mut basis = relations.with_shadow(relative.len());
    let (mut pairs, mut joins, mut places) = (Vec::new(), Vec::new(), Vec::new());
    for (j, vector) in (0..).zip(relative) {
        let row = vector.column[0].0;
        let tails = &mut basis.tails[row as usize];
        joins.extend(tails.iter().map(|tail| (tail.grade.join(&vector.grade), j)));
        keep_minimal(&mut joins);
        pairs.append(&mut joins);
        places.push(tails.len());
        let tail = vector.column[1..].iter().map(|(row, unit)| (row + basis.floor, unit.clone()));
        let column: Column<F> = tail.chain([(j, F::unit(field.one()))]).collect();
        tails.push(GradedVector { grade: vector.grade.clone(), column });
        context.check()?;
    }
    context.begin("Schreyer relations", 0);
    Pool::new(field, basis.height()).map(pairs.len(), context, &|sum, pair| {
        let (join, j) = (&pairs[pair].0, pairs[pair].1 as usize);
        let row = relative[j].column[0].0;
        // The first reducer of this pivot is the earlier member of the pair.
        sum.add_entry(row + basis.floor, &field.one());
        sum.add(&basis.tails[row as usize][places[j]].column);
        GradedVector { grade: join.clone(), column: basis.top_reduced(sum, join) }
    })
}

/// Schreyer's resolution of the cokernel of what [`schreyer_relations`] gave for `rank` vectors.
pub(crate) fn schreyer_resolution<F: Sparse, G: Grade>(
    field: F,
    parameters: usize,
    mut rank: usize,
    mut relations: Vec<GradedVector<F, G>>,
    max_length: usize,
    context: &Context,
) -> Result<Differentials> {
    let mut maps = Vec::new();
    while !relations.is_empty() && maps.len() < max_length {
        maps.push(cells(field, parameters, &relations, None));
        let next = schreyer_relations(Basis::zero(field, 0, rank), &relations, context)?;
        (rank, relations) = (relations.len(), next);
    }
    Ok(Differentials { maps, truncated: !relations.is_empty() })
}
