//! A Gröbner basis of the boundaries, from far more generators than it needs.
//!
//! Where the cycles are few, as in a Rips complex, the Hilbert-driven criterion skips nearly every
//! generator unseen. Where they are many, as in an image, every generator is needed at least once,
//! so their columns are made up front, in the user's order, and those that vanish are dropped.

use super::basis::BLOCK;
use super::morse::MorseProjection;
use super::sweep::Sweep;
use super::{Basis, Grade, GradedVector};
use crate::linear::columns::{Accumulator, Pool, Sparse};
use crate::runtime::parallel;
use crate::{Context, Result};

/// A Gröbner basis, and the grade and source of minimal generators in lexicographic order.
pub(super) type Swept<F, G> = (Basis<F, G>, Vec<(G, u32)>);

/// Paired births of cofaces have no image. If `cycles` are given, as a Gröbner basis in
/// lexicographic order, the sweep is Hilbert-driven.
pub(super) fn sweep_boundaries<F: Sparse, G: Grade>(
    field: F,
    projection: &MorseProjection<F, G>,
    is_paired: &[bool],
    cycles: Option<&[GradedVector<F, G>]>,
    context: &Context,
) -> Result<Swept<F, G>> {
    let mut sweep = Sweep::over(Basis::zero(field, 0, projection.rows), context).keeping_basis();
    let minimal = match cycles {
        Some(cycles) => hilbert_driven(&mut sweep, projection, is_paired, cycles, context)?,
        None => exhaustive(&mut sweep, projection, is_paired, context)?,
    };
    Ok((sweep.into_basis(), minimal))
}

fn exhaustive<F: Sparse, G: Grade>(
    sweep: &mut Sweep<F, G>,
    projection: &MorseProjection<F, G>,
    is_paired: &[bool],
    context: &Context,
) -> Result<Vec<(G, u32)>> {
    let pool = Pool::new(sweep.basis.field, projection.rows);
    let generators = parallel::map_runs(projection.boundaries.sources(), 1 << 12, &|run| {
        context.check()?;
        let mut found = Vec::new();
        pool.with(|sum| {
            projection.boundaries.for_each(run, is_paired, |grade, source| {
                let column = projection.column(sum, source, &grade);
                if !column.is_empty() {
                    found.push((GradedVector { grade, column }, source));
                }
            });
        });
        Ok(found)
    })?;
    let order = super::order_of(generators.iter().map(|generator| generator.0.grade.clone()));
    let mut minimal = Vec::new();
    context.begin("boundaries", order.len());
    sweep.run_by(order.len(), &|j| &generators[order[j] as usize].0, &mut |sweep, j, column| {
        if column.is_empty() {
            return Ok(());
        }
        let (GradedVector { grade, .. }, source) = &generators[order[j] as usize];
        minimal.push((grade.clone(), *source));
        sweep.add(grade, column, None)
    })?;
    Ok(minimal)
}

fn hilbert_driven<F: Sparse, G: Grade>(
    sweep: &mut Sweep<F, G>,
    projection: &MorseProjection<F, G>,
    is_paired: &[bool],
    cycles: &[GradedVector<F, G>],
    context: &Context,
) -> Result<Vec<(G, u32)>> {
    let generators = super::schedule::schedule::<G>(projection.boundaries, is_paired, context)?;
    context.begin("boundaries", generators.len());
    let mut sum = Accumulator::new(sweep.basis.field, projection.rows);
    let mut alive = Alive { unborn: cycles, cycles: Vec::new(), patience: 0 };
    let mut minimal = Vec::new();
    for block in generators.chunks(BLOCK) {
        context.advance(block.len())?;
        let old = alive.advance(&sweep.basis, &block[0].0, &block[block.len() - 1].0);
        let (old, young) = alive.cycles.split_at(old);
        // A cycle born within the block is likely to die within it, so a generator that only such
        // a cycle keeps in play waits for its turn.
        let basis = &sweep.basis;
        let urgent: Vec<usize> =
            (0..block.len()).filter(|&i| is_any_alive(basis, old, &block[i].0)).collect();
        if urgent.is_empty() && young.is_empty() {
            continue;
        }
        let columns = sweep.pool.map(urgent.len(), context, &|sum, index| {
            let (grade, source) = &block[urgent[index]];
            projection.add(sum, *source, grade);
            basis.top_reduced(sum, grade)
        })?;
        let mut ready = urgent.into_iter().zip(columns).peekable();
        for (i, (grade, source)) in block.iter().enumerate() {
            let column = match ready.next_if(|next| next.0 == i) {
                Some((_, column))
                    if column.is_empty() || !is_any_alive(&sweep.basis, &alive.cycles, grade) =>
                {
                    continue;
                }
                Some((_, column)) => sweep.top_reduced(column, grade),
                None if !is_any_alive(&sweep.basis, young, grade) => continue,
                None => {
                    projection.add(&mut sum, *source, grade);
                    sweep.basis.top_reduced(&mut sum, grade)
                }
            };
            if !column.is_empty() {
                minimal.push((grade.clone(), *source));
                sweep.add(grade, column, None)?;
            }
        }
    }
    Ok(minimal)
}

/// The Hilbert-driven criterion: at a grade where the leading monomial of every cycle is one of the
/// boundaries found so far, no boundary is new.
#[inline]
fn is_any_alive<F: Sparse, G: Grade>(
    boundaries: &Basis<F, G>,
    cycles: &[(u32, G)],
    grade: &G,
) -> bool {
    // Among very many cycles one is nearly always alive, and looking does not pay.
    let is_alive =
        |(row, birth): &(u32, G)| birth.divides(grade) && boundaries.reducer(*row, grade).is_none();
    cycles.len() > 512 || cycles.iter().any(is_alive)
}

/// The leading monomials of the cycles that may be alive from here on.
struct Alive<'a, F: Sparse, G> {
    unborn: &'a [GradedVector<F, G>],
    cycles: Vec<(u32, G)>,
    /// Generators seen since the dead cycles were last dropped.
    patience: usize,
}

impl<F: Sparse, G: Grade> Alive<'_, F, G> {
    /// Moves on to the grades from `first` to `last`. Returns how many cycles were born before.
    fn advance(&mut self, boundaries: &Basis<F, G>, first: &G, last: &G) -> usize {
        self.patience += BLOCK;
        if self.patience >= self.cycles.len() {
            self.patience = 0;
            let tails = |row: u32| boundaries.tails[row as usize].iter();
            self.cycles
                .retain(|(row, birth)| !tails(*row).any(|tail| tail.grade.tail_divides(birth)));
        }
        let (born, unborn) =
            self.unborn.split_at(self.unborn.partition_point(|cycle| cycle.grade <= *last));
        self.cycles.extend(born.iter().map(|cycle| (cycle.column[0].0, cycle.grade.clone())));
        self.unborn = unborn;
        self.cycles.partition_point(|cycle| cycle.1 < *first)
    }
}
