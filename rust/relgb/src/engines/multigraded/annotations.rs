//! A minimal presentation of homology with two parameters, in one sweep along the second axis.
//!
//! The cycles are a free module, with one basis vector for each row. A row is *open* until the
//! sweep reaches the level of its cycle. From then on it equals its *annotation*, a combination of
//! basis cycles modulo the relations so far, plus a *rest* of open rows. Open rows cancel in every
//! cycle, so a boundary is the sum of the annotations of its rows, and those are short. A row is
//! brought up to date only when it is used after a row of its rest has closed.
//!
//! Rests do not depend on the relations, so one thread [keeps them](super::substitution) a block ahead
//! of the thread that keeps the annotations. What they write is aligned to separate cache lines.

use super::morse::MorseProjection;
use super::prune::Pruned;
use super::substitution::{LevelOrder, NO_ROW, Rests, Script, Turns, transposed};
use super::sweep::Sweep;
use super::{Basis, Grade, GradedVector, sorted};
use crate::linear::columns::{Accumulator, Column, Sparse};
use crate::runtime::{parallel, prefetch};
use crate::{Context, Result};

/// The number of boundaries in one script.
const BLOCK: usize = 1 << 13;

#[repr(align(128))]
struct Annotations<'a, F: Sparse, G> {
    cycles: &'a [GradedVector<F, G>],
    by_level: &'a LevelOrder,
    /// The rank of each row on the first axis, and its annotation.
    rows: Vec<(u32, Column<F>)>,
    sum: Accumulator<F>,
    /// All relations among the cycles, at transposed grades.
    sweep: Sweep<'a, F, G>,
    /// Whether a relation with a unit has removed each cycle.
    is_pruned: Vec<bool>,
    /// The other minimal relations.
    relations: Vec<GradedVector<F, G>>,
}

impl<'a, F: Sparse, G: Grade> Annotations<'a, F, G> {
    fn new(
        field: F,
        by_level: &'a LevelOrder,
        cycles: &'a [GradedVector<F, G>],
        context: &'a Context,
    ) -> Self {
        let mut rows = vec![(0, Column::<F>::new()); cycles.len()];
        for (j, cycle) in (0..).zip(cycles) {
            let (birth, annotation) = &mut rows[by_level.pivot(cycle)];
            *birth = cycle.grade.rank(0);
            annotation.push((j, F::unit(field.one())));
        }
        Self {
            cycles,
            by_level,
            rows,
            sum: Accumulator::new(field, cycles.len()),
            sweep: Sweep::over(Basis::zero(field, 0, cycles.len()), context),
            is_pruned: vec![false; cycles.len()],
            relations: Vec::new(),
        }
    }

    /// Follows the script for the boundaries with these keys.
    fn follow(&mut self, keys: &[(G, u32)], script: &Script<F>) -> Result<()> {
        const AHEAD: usize = 16;
        let (mut turn, mut next) = (0, 0);
        for (i, &(row, len)) in script.sums.iter().enumerate() {
            if let Some(later) = script.sums.get(i + AHEAD / 2).filter(|sum| sum.0 != NO_ROW) {
                prefetch(&self.rows, later.0 as usize);
            }
            for (other, unit) in &script.entries[next..][..len as usize] {
                if let Some(later) = script.entries.get(next + AHEAD) {
                    prefetch(&self.rows, later.0 as usize);
                }
                self.sum.add_multiple(&self.rows[*other as usize].1, F::value(unit));
                next += 1;
            }
            let grade = &keys[turn].0;
            if row == NO_ROW {
                self.add_boundary(grade)?;
                turn += 1;
            } else {
                self.add_to_row(row as usize, grade.rank(0));
            }
        }
        Ok(())
    }

    /// Moves the sum into an annotation, and reduces that by the relations that hold wherever the
    /// row is, from `level` on.
    #[inline]
    fn add_to_row(&mut self, row: usize, level: u32) {
        let (birth, annotation) = &mut self.rows[row];
        self.sum.add(annotation);
        *annotation = self.sweep.basis.normal_form(&mut self.sum, &G::new(&[level, *birth]));
    }

    /// Takes the sum as a relation at a transposed grade.
    #[inline]
    fn add_boundary(&mut self, grade: &G) -> Result<()> {
        let column = self.sweep.basis.normal_form(&mut self.sum, grade);
        let Some(&(pivot, _)) = column.first() else { return Ok(()) };
        let cycle = &self.cycles[pivot as usize];
        if cycle.grade == transposed(grade) {
            self.is_pruned[pivot as usize] = true;
        } else {
            self.relations.push(GradedVector { grade: transposed(grade), column: column.clone() });
        }
        self.sweep.add(grade, column, None)?;
        // The cycle may now drop out of the annotation of its own row.
        self.add_to_row(self.by_level.pivot(cycle), grade.rank(0));
        Ok(())
    }

    /// A cycle is pruned at its own grade, before any relation that stays can hold it.
    fn into_presentation(mut self) -> Pruned<F, G> {
        let (mut generators, mut places) = (Vec::new(), Vec::with_capacity(self.cycles.len()));
        for (cycle, is_pruned) in (0..).zip(self.is_pruned) {
            places.push(generators.len() as u32);
            generators.extend((!is_pruned).then_some(cycle));
        }
        for entry in self.relations.iter_mut().flat_map(|relation| &mut relation.column) {
            entry.0 = places[entry.0 as usize];
        }
        (generators, sorted(self.relations))
    }
}

/// The cycles that stay, and minimal relations in lexicographic order. The rows of `projection` have the
/// numbers of `by_level`.
pub(super) fn present<'a, F: Sparse, G: Grade>(
    field: F,
    cycles: &[GradedVector<F, G>],
    by_level: &LevelOrder,
    projection: impl FnOnce() -> Result<MorseProjection<'a, F, G>> + Send,
    is_paired: &[bool],
    context: &Context,
) -> Result<Pruned<F, G>> {
    let (projection, (mut rests, mut annotations)) = parallel::join(projection, || {
        (Rests::new(field, by_level, cycles), Annotations::new(field, by_level, cycles, context))
    });
    let turns = Turns::new(field, by_level, &projection?, is_paired, context)?;
    context.begin("boundaries", turns.keys.len());
    let (mut ready, mut script, mut spare) = (&[][..], Script::new(), Script::new());
    for keys in turns.keys.chunks(BLOCK).chain([&[][..]]) {
        let (followed, written) = parallel::join(
            || annotations.follow(ready, &script),
            || rests.write(&turns, keys, &mut spare, context),
        );
        followed.and(written).and(context.advance(ready.len()))?;
        (ready, script, spare) = (keys, spare, script);
    }
    Ok(parallel::join(|| annotations.into_presentation(), || drop((rests, turns))).0)
}
