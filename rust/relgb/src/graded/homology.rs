//! Homology as a subquotient ker/im on few rows.
//!
//! 1. Cancel the apparent pairs. The critical births are the rows.
//! 2. Find a Gröbner basis of the cycles among them.
//! 3. Find one of the boundaries, from the images of the other cofaces.
//! 4. Keep the cycles whose leading monomial is not that of a boundary, and reduce them. They are
//!    the reduced Gröbner basis relative to the boundaries.

use super::apparent::{CRITICAL, apparent_pairs, rules};
use super::births::{Boundaries, births_of};
use super::boundaries::sweep_boundaries;
use super::images::{DROPPED, Images};
use super::sweep::Sweep;
use super::{Basis, Grade, Vector, boundary, order_of, places, sorted};
use crate::linear::Sparse;
use crate::{Cells, Context, Result, parallel};

/// The cells around one degree.
#[derive(Clone, Copy)]
pub(crate) struct Window<'a> {
    pub cofaces: &'a Cells,
    pub cells: &'a Cells,
    pub faces: &'a Cells,
}

/// What to keep besides the module.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Detail {
    /// Nothing. Vectors lack the rows that are the pivot of no cycle, which loses no relation.
    Module,
    /// Whole cycles.
    Cycles,
    /// Whole cycles, and the fillers.
    Fillers,
}

/// Cycles modulo boundaries, in the free module on the critical births.
pub(crate) struct Homology<F: Sparse, G> {
    /// The cell of each row.
    pub cells: Vec<u32>,
    /// The reduced Gröbner basis of the cycles relative to the boundaries, in lexicographic order.
    pub cycles: Vec<Vector<F, G>>,
    /// A minimal Gröbner basis of the boundaries.
    pub boundaries: Basis<F, G>,
    /// Cofaces, at births of theirs, whose boundaries generate all boundaries.
    pub fillers: Vec<(G, u32)>,
}

pub(crate) fn homology<F: Sparse, G: Grade>(
    field: F,
    window: Window,
    detail: Detail,
    context: &Context,
) -> Result<Homology<F, G>> {
    context.begin("cancelling apparent pairs", 0);
    let generators = Boundaries::new::<G>(window.cofaces, window.cells)?;
    let pairs = apparent_pairs::<F, G>(field, &generators, context)?;
    let mut cells = generators.cells.owners(pairs.critical.iter().map(|critical| critical.1));

    let (cycles, rules) = parallel::join(
        || cycles(field, window, &pairs.critical, &cells, detail, context),
        || rules::<F, G>(field, &generators, &pairs.partners, context),
    );
    let (mut cycles, row_of) = cycles?;
    let mut rows = row_of.iter();
    cells.retain(|_| rows.next() != Some(&DROPPED));

    context.begin("substituting", 0);
    let critical = pairs.critical.iter().map(|critical| critical.1).zip(row_of);
    let images = Images::new(field, &generators, critical, cells.len(), rules?, context)?;
    let (mut boundaries, mut fillers) =
        sweep_boundaries(field, &images, &pairs.is_paired, &cycles, context)?;
    fillers.retain(|filler| detail == Detail::Fillers && filler.1 < generators.first_join);
    if detail == Detail::Fillers {
        let paired = (0..).zip(&pairs.partners).filter(|pair| *pair.1 != CRITICAL);
        fillers.extend(paired.map(|(birth, &coface)| (generators.cells.grade(birth), coface)));
    }

    cycles.retain(|cycle| boundaries.reducer(cycle.column[0].0, &cycle.grade).is_none());
    let cycles = boundaries.reduce_relative(cycles, context)?;
    Ok(Homology { cells, cycles, boundaries, fillers })
}

/// A Gröbner basis of the cycles in lexicographic order, and the row of each critical birth in it.
type Cycles<F, G> = (Vec<Vector<F, G>>, Vec<u32>);

fn cycles<F: Sparse, G: Grade>(
    field: F,
    window: Window,
    critical: &[(G, u32)],
    cells: &[u32],
    detail: Detail,
    context: &Context,
) -> Result<Cycles<F, G>> {
    context.begin("cycles", cells.len());
    // The youngest face is the pivot, as in the elder rule.
    let origin = G::origin(window.faces.parameters);
    let first_birth = |face| births_of(window.faces, face).next().unwrap_or_else(|| origin.clone());
    let faces = places(&order_of((0..window.faces.len()).map(first_birth)));
    let columns = parallel::map_runs(cells.len(), 1 << 12, &|run| {
        let column = |j: usize| boundary(field, window.cells, cells[j] as usize, &faces);
        Ok(run.map(|j| Vector { grade: critical[j].0.clone(), column: column(j) }).collect())
    })?;

    let mut sweep = Sweep::over(Basis::zero(field, cells.len(), faces.len()), context);
    let (mut row_of, mut rows) = (Vec::with_capacity(cells.len()), 0);
    sweep.run(&columns, &mut |sweep, j, column| {
        let is_kept = match detail {
            Detail::Module => sweep.add_compressed(&critical[j].0, column, rows)?,
            _ => sweep.add(&critical[j].0, column, Some(rows)).map(|()| true)?,
        };
        row_of.push(if is_kept { rows } else { DROPPED });
        rows += u32::from(is_kept);
        Ok(())
    })?;
    Ok((sorted(sweep.syzygies), row_of))
}
