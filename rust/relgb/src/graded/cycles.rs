//! A Gröbner basis of the cycles among the critical births.

use super::births::births_of;
use super::sweep::Sweep;
use super::{Basis, Detail, Grade, Vector, Window, boundary, forest, order_of, places, sorted};
use crate::linear::Sparse;
use crate::{Context, Result, parallel};

/// The row of a critical birth that is left out.
pub(super) const DROPPED: u32 = u32::MAX;

pub(super) struct Cycles<F: Sparse, G> {
    /// Monic, and in lexicographic order.
    pub basis: Vec<Vector<F, G>>,
    /// The row of each critical birth.
    pub row_of: Vec<u32>,
}

/// `critical` is in lexicographic order, and `cells` has the cell of each.
pub(super) fn cycles<F: Sparse, G: Grade>(
    field: F,
    window: Window,
    critical: &[(G, u32)],
    cells: &[u32],
    detail: Detail,
    context: &Context,
) -> Result<Cycles<F, G>> {
    context.begin("cycles", cells.len());
    if G::PLANAR
        && detail == Detail::Module
        && let Some(ends) = forest::as_graph(field, window.cells, cells)?
    {
        return forest::cycles(field, window.faces.len().max(1), &ends, critical, context);
    }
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
    Ok(Cycles { basis: sorted(sweep.syzygies), row_of })
}
