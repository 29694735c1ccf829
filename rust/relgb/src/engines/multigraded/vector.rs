//! Homogeneous vectors, and lists of them.

use super::{Grade, order_of};
use crate::linear::columns::{Column, Sparse, combine};
use crate::runtime::parallel;
use crate::{Cells, Context, Result};

/// A homogeneous vector. Its rows fall, so the pivot comes first.
#[derive(Clone, Debug)]
pub(crate) struct GradedVector<F: Sparse, G> {
    pub grade: G,
    pub column: Column<F>,
}

impl<F: Sparse, G> GradedVector<F, G> {
    pub fn unit(field: F, grade: G, row: u32) -> Self {
        Self { grade, column: std::iter::once((row, F::unit(field.one()))).collect() }
    }
}

/// The boundary of a cell, with the face i in row `rows[i]`.
pub(crate) fn boundary<F: Sparse>(field: F, cells: &Cells, cell: usize, rows: &[u32]) -> Column<F> {
    let mut column = Column::<F>::new();
    for (face, value) in cells.entries(field, cell) {
        column.push((rows[face as usize], F::unit(value)));
    }
    combine(field, &mut column);
    column
}

/// The boundaries of `cells`, which are born once each, with the face i in row `rows[i]`.
pub(crate) fn vectors<F: Sparse, G: Grade>(
    field: F,
    cells: &Cells,
    rows: &[u32],
    context: &Context,
) -> Result<Vec<GradedVector<F, G>>> {
    parallel::map_runs(cells.len(), 1 << 12, &|run| {
        context.check()?;
        Ok(run
            .map(|j| GradedVector {
                grade: G::new(cells.births(j)),
                column: boundary(field, cells, j, rows),
            })
            .collect())
    })
}

/// The vectors as cells whose faces rise. The row i becomes the face `faces[i]`, if that is given.
pub(crate) fn cells<F: Sparse, G: Grade>(
    field: F,
    parameters: usize,
    vectors: &[GradedVector<F, G>],
    faces: Option<&[u32]>,
) -> Cells {
    let mut cells = Cells::new(parameters);
    for vector in vectors {
        cells.births.extend(vector.grade.ranks(parameters));
        push_column(field, &mut cells, vector.column.clone(), faces);
    }
    cells
}

fn push_column<F: Sparse>(
    field: F,
    cells: &mut Cells,
    mut column: Column<F>,
    faces: Option<&[u32]>,
) {
    if let Some(faces) = faces {
        column.iter_mut().for_each(|entry| entry.0 = faces[entry.0 as usize]);
    }
    combine(field, &mut column);
    for (face, unit) in column.iter().rev() {
        cells.push_face(*face, field.lift(F::value(unit)));
    }
    cells.end_cell();
}

/// The vectors in lexicographic order of their grades.
pub(crate) fn sorted<F: Sparse, G: Grade>(
    vectors: Vec<GradedVector<F, G>>,
) -> Vec<GradedVector<F, G>> {
    let order = order_of(vectors.iter().map(|vector| vector.grade.clone()));
    pick(vectors, &order)
}

/// The items at the given indices, which differ.
pub(crate) fn pick<T>(items: Vec<T>, indices: &[u32]) -> Vec<T> {
    let mut items: Vec<Option<T>> = items.into_iter().map(Some).collect();
    indices.iter().map(|&index| items[index as usize].take().expect("indices differ")).collect()
}

/// The place of each item in `order`, which lists them all.
pub(crate) fn places(order: &[u32]) -> Vec<u32> {
    let mut places = vec![0; order.len()];
    (0..).zip(order).for_each(|(place, &item)| places[item as usize] = place);
    places
}
