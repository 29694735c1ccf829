//! Homology as a subquotient ker/im on few rows.
//!
//! 1. Cancel the apparent pairs. The critical births are the rows.
//! 2. Find a Gröbner basis of the cycles among them.
//! 3. Sweep the boundaries, and skip those at grades where the homology is known to be zero.
//! 4. Keep the cycles whose leading monomial is not that of a boundary. They are a Gröbner basis
//!    relative to the boundaries.

use super::apparent::{CRITICAL, Images, apparent_pairs};
use super::births::{Births, Boundaries, births_of};
use super::sweep::{BLOCK, Sweep};
use super::vector::sorted_indices;
use super::{Basis, Grade, Vector, boundary, places};
use crate::linear::{Accumulator, Column, Pool, Sparse};
use crate::{Cells, Context, Result, parallel};

/// The cells around one degree.
#[derive(Clone, Copy)]
pub(crate) struct Window<'a> {
    pub cofaces: &'a Cells,
    pub cells: &'a Cells,
    pub faces: &'a Cells,
}

/// Cycles modulo boundaries, in the free module on the critical births.
pub(crate) struct Homology<F: Sparse, G> {
    /// The grade and the cell of each row.
    pub rows: Vec<(G, u32)>,
    /// A Gröbner basis of the cycles relative to the boundaries, in lexicographic order.
    pub cycles: Vec<Vector<F, G>>,
    /// Minimal generators of the boundaries, in lexicographic order.
    pub boundaries: Vec<Vector<F, G>>,
    /// A Gröbner basis of the boundaries.
    pub basis: Basis<F, G>,
    /// With `whole`, cofaces and births of theirs whose boundaries generate all boundaries.
    pub fillers: Vec<(G, u32)>,
}

impl<F: Sparse, G> Homology<F, G> {
    /// The cell of each row.
    pub fn cells(&self) -> Vec<u32> {
        self.rows.iter().map(|row| row.1).collect()
    }
}

/// Unless `whole`, vectors lack the rows that are the pivot of no cycle, which loses nothing.
pub(crate) fn homology<F: Sparse, G: Grade>(
    field: F,
    window: Window,
    whole: bool,
    context: &Context,
) -> Result<Homology<F, G>> {
    context.begin("cancelling apparent pairs", 0);
    let mut t = super::Timer::new();
    let births = Births::<G>::new(window.cells)?;
    let boundaries = Boundaries::new(field, window.cofaces, &births)?;
    t.lap("births", births.rows.len());
    let partners = apparent_pairs(&boundaries, context)?;
    let paired = || births.rows.iter().zip(&partners);
    let rows: Vec<_> =
        paired().filter(|pair| *pair.1 == CRITICAL).map(|pair| pair.0.clone()).collect();
    t.lap("apparent; critical", rows.len());

    let (mut cycles, is_kept) = cycles(field, window, &rows, whole, context)?;
    t.lap("cycles", cycles.len());
    t.lap("  entries", cycles.iter().map(|c| c.column.len()).sum());
    let images = Images::new(field, &boundaries, &partners, &is_kept, context)?;
    t.lap("images", 0);
    let mut survivors = images.survivors(&partners, context)?;
    t.lap("survivors", survivors.len());
    let (basis, is_minimal) =
        sweep_boundaries(field, rows.len(), &images, &survivors, &cycles, context)?;
    let mut flags = is_minimal.iter();
    survivors.retain(|_| flags.next() == Some(&true));
    t.lap("boundaries", survivors.len());
    t.lap("  basis", basis.iter().count());
    t.lap("  entries", basis.iter().map(|c| c.1.column.len()).sum());
    cycles.retain(|cycle| basis.reducer(cycle.column[0].0, &cycle.grade).is_none());

    let minimal = Pool::new(field, rows.len()).map(survivors.len(), context, &|sum, index| {
        let (grade, source) = &survivors[index];
        images.add(sum, *source, grade);
        Vector { grade: grade.clone(), column: sum.drain() }
    })?;
    t.lap("relative", cycles.len());
    let mut fillers = Vec::new();
    if whole {
        fillers.extend(
            paired()
                .filter(|pair| *pair.1 != CRITICAL)
                .map(|(row, &coface)| (row.0.clone(), coface)),
        );
        fillers.extend(
            survivors.into_iter().filter(|source| (source.1 as usize) < window.cofaces.len()),
        );
    }
    Ok(Homology { rows, cycles, boundaries: minimal, basis, fillers })
}

/// A Gröbner basis of the cycles in lexicographic order, and which rows they keep.
fn cycles<F: Sparse, G: Grade>(
    field: F,
    window: Window,
    rows: &[(G, u32)],
    whole: bool,
    context: &Context,
) -> Result<(Vec<Vector<F, G>>, Vec<bool>)> {
    context.begin("cycles", rows.len());
    // The youngest face is the pivot, as in the elder rule.
    let origin = G::new(&vec![0; window.faces.parameters]);
    let first_birth = |face| {
        (births_of(window.faces, face).next().unwrap_or_else(|| origin.clone()), face as u32)
    };
    let faces = places(&sorted_indices((0..window.faces.len()).map(first_birth).collect()));
    let columns = parallel::map_runs(rows.len(), 1 << 12, &|run| {
        let vector = |(grade, cell): &(G, u32)| Vector {
            grade: grade.clone(),
            column: boundary(field, window.cells, *cell as usize, &faces),
        };
        Ok(rows[run].iter().map(vector).collect())
    })?;

    let mut sweep = Sweep::over(Basis::zero(field, rows.len(), faces.len()), context);
    let mut is_kept = vec![true; rows.len()];
    sweep.run(&columns, &mut |sweep, j, column| {
        if whole {
            return sweep.add(&rows[j].0, column, Some(j as u32));
        }
        is_kept[j] = sweep.add_compressed(&rows[j].0, column, j as u32)?;
        Ok(())
    })?;
    Ok((super::sorted(sweep.syzygies), is_kept))
}

/// A Gröbner basis of the boundaries, and which of `survivors` are minimal generators.
fn sweep_boundaries<F: Sparse, G: Grade>(
    field: F,
    rows: usize,
    images: &Images<F, G>,
    survivors: &[(G, u32)],
    cycles: &[Vector<F, G>],
    context: &Context,
) -> Result<(Basis<F, G>, Vec<bool>)> {
    context.begin("boundaries", survivors.len());
    let mut sweep = Sweep::over(Basis::zero(field, 0, rows), context).keeping_basis();
    let mut sum = Accumulator::new(field, rows);
    let mut alive = Alive { unborn: cycles, cycles: Vec::new(), patience: 0 };
    let mut is_minimal = vec![false; survivors.len()];
    let (mut reduced, mut late) = (0, 0);
    for (block, flags) in survivors.chunks(BLOCK).zip(is_minimal.chunks_mut(BLOCK)) {
        let old = alive.advance(&sweep.basis, &block[0].0, &block[block.len() - 1].0);
        let basis = &sweep.basis;
        // A cycle born within the block is likely to die within it, so what only such a cycle
        // keeps in play waits for its turn.
        let is_urgent = |&i: &usize| alive.is_any_alive(basis, old, &block[i].0);
        let urgent: Vec<usize> = (0..block.len()).filter(is_urgent).collect();
        reduced += urgent.len();
        let columns = sweep.pool.map(urgent.len(), context, &|sum, index| {
            let i = urgent[index];
            images.add(sum, block[i].1, &block[i].0);
            basis.top_reduced(sum, &block[i].0)
        })?;
        let mut ready = urgent.into_iter().zip(columns).peekable();
        for (i, (grade, source)) in block.iter().enumerate() {
            let column: Column<F> = match ready.next_if(|next| next.0 == i) {
                Some((_, column)) if column.is_empty() => continue,
                _ if !alive.is_any_alive(&sweep.basis, alive.cycles.len(), grade) => continue,
                Some((_, column)) => sweep.top_reduced(column, grade),
                None => {
                    late += 1;
                    images.add(&mut sum, *source, grade);
                    sweep.basis.top_reduced(&mut sum, grade)
                }
            };
            if !column.is_empty() {
                flags[i] = true;
                sweep.add(grade, column, None)?;
            }
        }
        context.advance(block.len())?;
    }
    super::Timer::new().lap("  reduced", reduced);
    super::Timer::new().lap("  late", late);
    Ok((sweep.into_basis(), is_minimal))
}

/// The Hilbert-driven criterion: at a grade where every leading monomial of the cycles is one of
/// the boundaries found so far, no boundary is new.
struct Alive<'a, F: Sparse, G> {
    unborn: &'a [Vector<F, G>],
    /// The leading monomials of the cycles that may be alive from here on.
    cycles: Vec<(u32, G)>,
    /// Boundaries seen since the dead cycles were last dropped.
    patience: usize,
}

impl<F: Sparse, G: Grade> Alive<'_, F, G> {
    /// With more cycles than this, one is nearly always alive and looking does not pay.
    const FEW: usize = 512;

    /// Moves on to the grades from `first` to `last`. Returns how many cycles were born before.
    fn advance(&mut self, basis: &Basis<F, G>, first: &G, last: &G) -> usize {
        self.patience += BLOCK;
        if self.patience >= self.cycles.len() {
            self.patience = 0;
            let tails = |row: u32| basis.tails[row as usize].iter();
            self.cycles
                .retain(|(row, birth)| !tails(*row).any(|tail| tail.grade.tail_divides(birth)));
        }
        let (born, unborn) =
            self.unborn.split_at(self.unborn.partition_point(|cycle| cycle.grade <= *last));
        self.cycles.extend(born.iter().map(|cycle| (cycle.column[0].0, cycle.grade.clone())));
        self.unborn = unborn;
        self.cycles.partition_point(|cycle| cycle.1 < *first)
    }

    /// Whether one of the first `count` cycles may be alive at `grade`.
    #[inline]
    fn is_any_alive(&self, basis: &Basis<F, G>, count: usize, grade: &G) -> bool {
        let is_alive =
            |(row, birth): &(u32, G)| birth.divides(grade) && basis.reducer(*row, grade).is_none();
        count > Self::FEW || self.cycles[..count].iter().any(is_alive)
    }
}
