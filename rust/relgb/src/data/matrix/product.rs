//! Products of polynomial matrices, and ranks of their constant parts.

use super::division::{Wanted, divide_vectors};
use super::vectors::PolynomialVectors;
use crate::arithmetic::with_row_field;
use crate::linear::rows::Rows;
use crate::linear::rows::accumulate::Accumulate;
use crate::linear::rows::echelon::SparseEchelon;
use crate::linear::rows::fractions::Fractions;
use crate::{Context, Matrix, Result, Ring};

/// `left`·`right`
pub(crate) fn product(
    ring: &Ring,
    left: &Matrix,
    right: &Matrix,
    context: &Context,
) -> Result<Matrix> {
    let field = ring.characteristic().spanned_by([&left.coefficients, &right.coefficients]);
    with_row_field!(field, Fractions, |field| product_in(field, ring, left, right, context))
}

/// The remainder of `right`, written in new basis vectors f_j, on division by the f_j − left_j.
fn product_in<F: Accumulate>(
    field: F,
    ring: &Ring,
    left: &Matrix,
    right: &Matrix,
    context: &Context,
) -> Result<Matrix> {
    let (rank, one) = (left.rows(), vec![0; left.variables]);
    let mut vectors = PolynomialVectors::from_matrix(field, left, &|_| true, context)?;
    let images = std::mem::take(&mut vectors.rows);
    for j in 0..images.len() {
        let lead = vectors.add_term(rank + j, &one)?;
        vectors.rows.push(lead, field.one());
        images.entries(j).for_each(|(term, value)| vectors.rows.push(term, field.neg(value)));
        vectors.rows.close();
    }
    let mut factors = PolynomialVectors::from_matrix(field, right, &|_| true, context)?;
    factors.terms.iter_mut().for_each(|term| term.row += rank as u32);
    vectors.append(factors)?;
    let division = Wanted::Remainder { divisor: &|row| row.checked_sub(rank), wanted: &|_| true };
    let product = divide_vectors(field, &vectors, images.len()..vectors.len(), division, context)?;
    let places: Vec<_> = (0..rank as u32).collect();
    let columns: Vec<_> = (0..product.len()).collect();
    product.to_matrix(field, ring, &columns, (rank, &places), context)
}

/// The row and the column of each pivot of the constant part of `matrix`. The columns are those
/// that the earlier ones do not span.
pub(crate) fn constant_pivots(matrix: &Matrix, context: &Context) -> Result<Vec<(usize, usize)>> {
    with_row_field!(matrix.characteristic.spanned_by([&matrix.coefficients]), Fractions, |field| {
        let mut constants = Rows::default();
        for j in 0..matrix.columns() {
            for t in matrix.span(j) {
                if matrix.monomial(matrix.term_monomials[t]).iter().all(|&e| e == 0) {
                    constants.push(matrix.term_rows[t], matrix.coefficients.element(field, t));
                }
            }
            constants.close();
        }
        let pivots = SparseEchelon::new(field, &constants, 0..matrix.rows(), context)?.pivots;
        Ok(pivots.into_iter().map(|(column, row)| (row, column)).collect())
    })
}
