//! A Gröbner basis of the cycles among the critical births.

use super::births::births_of;
use super::sweep::Sweep;
use super::{
    Basis, Detail, Grade, GradedVector, Window, boundary, express, forest, order_of, places, sorted,
};
use crate::linear::columns::{Pool, Sparse, combine};
use crate::runtime::parallel;
use crate::{Cells, Context, Result};

/// The row of a critical birth that is left out.
pub(super) const DROPPED: u32 = u32::MAX;

pub(super) struct Cycles<F: Sparse, G> {
    /// Monic, and in lexicographic order.
    pub basis: Vec<GradedVector<F, G>>,
    /// The row of each critical birth.
    pub row_of: Vec<u32>,
}

pub(super) fn count_rows(row_of: &[u32]) -> usize {
    row_of.iter().filter(|&&row| row != DROPPED).count()
}

/// The rows that [`cycles`] will give for [`Detail::Module`], if the cells are the edges of a graph.
pub(super) fn rows_in_advance<F: Sparse>(
    field: F,
    window: Window,
    cells: &[u32],
) -> Result<Option<Vec<u32>>> {
    let ends = forest::as_graph(field, window.cells, cells)?;
    Ok(ends.map(|ends| forest::rows(window.faces.len().max(1), &ends)))
}

/// The row of each face. The youngest is the pivot, as in the elder rule.
fn face_rows<G: Grade>(faces: &Cells) -> Vec<u32> {
    let origin = G::origin(faces.parameters);
    let first_birth = |face| births_of(faces, face).next().unwrap_or_else(|| origin.clone());
    places(&order_of((0..faces.len()).map(first_birth)))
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
    let faces = face_rows::<G>(window.faces);
    let columns = parallel::map_runs(cells.len(), 1 << 12, &|run| {
        let column = |j: usize| boundary(field, window.cells, cells[j] as usize, &faces);
        Ok(run.map(|j| GradedVector { grade: critical[j].0.clone(), column: column(j) }).collect())
    })?;

    let mut sweep = Sweep::over(Basis::zero(field, cells.len(), faces.len()), context);
    let (mut row_of, mut rows) = (Vec::with_capacity(cells.len()), 0);
    sweep.run(&columns, &mut |sweep, j, column| {
        let is_kept = match detail {
            Detail::Module => sweep.add_compressed(&critical[j].0, column, rows)?,
            Detail::Fillers => sweep.add(&critical[j].0, column, Some(rows)).map(|()| true)?,
        };
        row_of.push(if is_kept { rows } else { DROPPED });
        rows += u32::from(is_kept);
        Ok(())
    })?;
    Ok(Cycles { basis: sorted(sweep.syzygies), row_of })
}

/// Gives cycles back the rows that were left out.
pub(crate) struct Completion {
    /// The cell and the row of each critical birth.
    pub(super) cells: Vec<u32>,
    pub(super) row_of: Vec<u32>,
}

impl Completion {
    /// Moves the cycles to one row for each critical birth, and returns the cell of each. The
    /// boundaries of those left out are independent, so one elimination without grades finds their
    /// coefficients.
    pub fn complete<F: Sparse, G: Grade>(
        self,
        field: F,
        window: Window,
        cycles: &mut [GradedVector<F, G>],
        context: &Context,
    ) -> Result<Vec<u32>> {
        let (faces, origin) = (face_rows::<G>(window.faces), G::origin(window.faces.parameters));
        let (dropped, kept): (Vec<u32>, Vec<u32>) =
            (0..self.cells.len() as u32).partition(|&j| self.row_of[j as usize] == DROPPED);
        let column =
            |j: u32| boundary(field, window.cells, self.cells[j as usize] as usize, &faces);
        let independent: Vec<_> = dropped
            .iter()
            .map(|&j| GradedVector { grade: origin.clone(), column: column(j) })
            .collect();
        let missing = Pool::new(field, faces.len()).map(cycles.len(), context, &|sum, i| {
            for (row, unit) in &cycles[i].column {
                sum.add_multiple(&column(kept[*row as usize]), &field.neg(F::value(unit)));
            }
            GradedVector { grade: origin.clone(), column: sum.drain() }
        })?;
        let rests = express(Basis::zero(field, 0, faces.len()), &independent, &missing, context)?;
        for (cycle, rest) in cycles.iter_mut().zip(rests) {
            cycle.column.iter_mut().for_each(|entry| entry.0 = kept[entry.0 as usize]);
            cycle
                .column
                .extend(rest.column.into_iter().map(|(row, unit)| (dropped[row as usize], unit)));
            combine(field, &mut cycle.column);
        }
        Ok(self.cells)
    }
}
