//! Minimal generators, presentations and resolutions.
//!
//! Generators come in lexicographic order, and are taken modulo a Gröbner basis of relations. That
//! basis gets no coordinates, and none of its own pairs is formed.

use super::sweep::Sweep;
use super::{Basis, Grade, GradedVector, cells, pick, sorted};
use crate::linear::columns::{Entry, Pool, Sparse, scale};
use crate::{Cells, Context, Result};

/// Minimal generators of a subquotient, and relations among them.
pub(crate) struct Presentation<F: Sparse, G> {
    /// The indices of the generators that were kept.
    pub generators: Vec<u32>,
    /// Generators of the relations, in lexicographic order. They need not be minimal.
    pub relations: Vec<GradedVector<F, G>>,
    /// Each generator as a combination of those that were kept.
    pub images: Vec<GradedVector<F, G>>,
}

/// A minimal Gröbner basis of `basis` and `generators` together.
pub(crate) fn extend_basis<F: Sparse, G: Grade>(
    basis: Basis<F, G>,
    generators: &[GradedVector<F, G>],
    context: &Context,
) -> Result<Basis<F, G>> {
    context.begin("Gröbner basis", generators.len());
    let mut sweep = Sweep::over(basis, context).keeping_basis();
    sweep.run(generators, &mut |sweep, j, column| sweep.add(&generators[j].grade, column, None))?;
    Ok(sweep.into_basis())
}

/// The indices of minimal generators.
pub(crate) fn minimal_generators<F: Sparse, G: Grade>(
    relations: Basis<F, G>,
    generators: &[GradedVector<F, G>],
    context: &Context,
) -> Result<Vec<u32>> {
    context.begin("minimal generators", generators.len());
    let mut kept = Vec::new();
    Sweep::over(relations, context).run(generators, &mut |sweep, j, column| {
        if column.is_empty() {
            return Ok(());
        }
        kept.push(j as u32);
        sweep.add(&generators[j].grade, column, None)
    })?;
    Ok(kept)
}

/// Picks minimal generators and finds their syzygies, in one sweep.
pub(crate) fn present<F: Sparse, G: Grade>(
    relations: Basis<F, G>,
    generators: &[GradedVector<F, G>],
    context: &Context,
) -> Result<Presentation<F, G>> {
    context.begin("syzygies", generators.len());
    let (mut kept, mut images) = (Vec::new(), Vec::with_capacity(generators.len()));
    let field = relations.field;
    let mut sweep = Sweep::over(relations.with_shadow(generators.len()), context);
    sweep.run(generators, &mut |sweep, j, mut column| {
        let (grade, coordinate) = (generators[j].grade.clone(), kept.len() as u32);
        if sweep.basis.has_pivot(&column) {
            sweep.add(&grade, column, Some(coordinate))?;
            kept.push(j as u32);
            images.push(GradedVector::unit(field, grade, coordinate));
        } else {
            scale(field, &mut column, &field.integer(-1));
            images.push(GradedVector { grade, column });
        }
        Ok(())
    })?;
    Ok(Presentation { generators: kept, relations: sorted(sweep.syzygies), images })
}

/// Writes each of `vectors` in terms of `generators`, which span them.
pub(crate) fn express<F: Sparse, G: Grade>(
    relations: Basis<F, G>,
    generators: &[GradedVector<F, G>],
    vectors: &[GradedVector<F, G>],
    context: &Context,
) -> Result<Vec<GradedVector<F, G>>> {
    context.begin("transformation", generators.len());
    let field = relations.field;
    let mut sweep = Sweep::over(relations.with_shadow(generators.len()), context).keeping_basis();
    sweep.run(generators, &mut |sweep, j, column| match sweep.basis.has_pivot(&column) {
        true => sweep.add(&generators[j].grade, column, Some(j as u32)),
        false => Ok(()),
    })?;
    let basis = sweep.into_basis();
    Pool::new(field, basis.height()).map(vectors.len(), context, &|sum, j| {
        let GradedVector { grade, column } = &vectors[j];
        column
            .iter()
            .for_each(|(row, unit)| sum.add_entry(row + basis.floor, &field.neg(F::value(unit))));
        GradedVector { grade: grade.clone(), column: basis.top_reduced(sum, grade) }
    })
}

/// A Gröbner basis without the rows that are no pivot, and the number of those left. Every vector
/// of its span leads in one of them, so no relation is lost or gained.
fn on_pivot_rows<F: Sparse, G: Grade>(
    basis: &[GradedVector<F, G>],
    rows: usize,
) -> (Vec<GradedVector<F, G>>, usize) {
    let mut places = vec![None; rows];
    basis.iter().for_each(|vector| places[vector.column[0].0 as usize] = Some(0));
    places.iter_mut().flatten().zip(0..).for_each(|(place, new)| *place = new);
    let short = |GradedVector { grade, column }: &GradedVector<F, G>| {
        let entry = |(row, unit): &Entry<F>| Some((places[*row as usize]?, unit.clone()));
        GradedVector { grade: grade.clone(), column: column.iter().filter_map(entry).collect() }
    };
    (basis.iter().map(short).collect(), places.iter().flatten().count())
}

/// The maps of a resolution, and whether a limit on the length cut it short.
pub(crate) struct Differentials {
    pub maps: Vec<Cells>,
    pub truncated: bool,
}

/// Resolves the cokernel of `relations`, which are in lexicographic order on `rank` rows and hold
/// no unit. Step `last` is known to have no kernel, or its kernel is not wanted.
pub(crate) fn resolve<F: Sparse, G: Grade>(
    field: F,
    parameters: usize,
    mut rank: usize,
    mut relations: Vec<GradedVector<F, G>>,
    (max_length, last): (usize, usize),
    context: &Context,
) -> Result<Differentials> {
    let mut maps = Vec::new();
    while !relations.is_empty() && maps.len() < max_length {
        // After the first step, the relations are a Gröbner basis of syzygies.
        let short = (!maps.is_empty()).then(|| on_pivot_rows(&relations, rank));
        let (generators, rows) = short.as_ref().map_or((&relations, rank), |s| (&s.0, s.1));
        let zero = Basis::zero(field, 0, rows);
        let (kept, syzygies) = if maps.len() + 1 == last {
            (minimal_generators(zero, generators, context)?, Vec::new())
        } else {
            let step = present(zero, generators, context)?;
            (step.generators, step.relations)
        };
        drop(short);
        rank = kept.len();
        maps.push(cells(
            field,
            parameters,
            &pick(std::mem::replace(&mut relations, syzygies), &kept),
            None,
        ));
    }
    Ok(Differentials { maps, truncated: !relations.is_empty() })
}
