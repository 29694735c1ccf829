//! Matrices made of other matrices' columns.

use crate::arithmetic::Scalars;
use crate::{Matrix, MatrixBuilder, Result, Ring};

/// The given columns of `matrix`. `None` gives a zero column.
pub(crate) fn select<J: Into<Option<usize>>>(
    matrix: &Matrix,
    columns: impl IntoIterator<Item = J>,
) -> Matrix {
    let mut selected = Matrix {
        starts: vec![0],
        term_rows: Vec::new(),
        term_monomials: Vec::new(),
        coefficients: Scalars::default(),
        monomials: matrix.monomials.clone(),
        ..*matrix
    };
    for j in columns {
        let span = j.into().map_or(0..0, |j| matrix.span(j));
        selected.term_rows.extend_from_slice(&matrix.term_rows[span.clone()]);
        selected.term_monomials.extend_from_slice(&matrix.term_monomials[span.clone()]);
        span.for_each(|t| selected.coefficients.push(matrix.coefficients.get(t)));
        selected.starts.push(selected.term_rows.len());
    }
    selected
}

/// The columns that are not zero.
pub(crate) fn nonzero(matrix: &Matrix) -> impl Iterator<Item = usize> {
    (0..matrix.columns()).filter(|&j| !matrix.span(j).is_empty())
}

/// The matrix with a column for each item, which `fill` writes.
pub(crate) fn build<T>(
    ring: &Ring,
    rows: usize,
    items: impl IntoIterator<Item = T>,
    mut fill: impl FnMut(T, &mut MatrixBuilder) -> Result<()>,
) -> Result<Matrix> {
    let mut builder = MatrixBuilder::new(ring, rows);
    for item in items {
        fill(item, &mut builder)?;
        builder.end_column();
    }
    Ok(builder.finish())
}

/// Adds column `j` of `matrix` to the open column.
pub(crate) fn copy(matrix: &Matrix, j: usize, builder: &mut MatrixBuilder) -> Result<()> {
    matrix.column(j).try_for_each(|term| builder.push(term.row, term.exponents, &term.coefficient))
}

/// The row and the exponents of the first term of a column, which in a basis is the leading one.
pub(crate) fn lead(basis: &Matrix, j: usize) -> Option<(usize, &[u32])> {
    basis.column(j).next().map(|term| (term.row, term.exponents))
}
