//! Degrees of the rows under which the columns of some matrices are homogeneous.

use crate::{Error, Matrix, Result};

/// The degree of each variable, as its entries that are not zero.
pub(crate) type VariableDegrees = [Vec<(usize, i64)>];

pub(crate) fn overflow() -> Error {
    Error::Limit("a degree does not fit in 64 bits".into())
}

/// Adds `sign` times the degree of x^`exponents`.
#[inline]
pub(super) fn add_degree(
    degree: &mut [i64],
    sign: i64,
    variables: &VariableDegrees,
    exponents: &[u32],
) -> Result<()> {
    for (weights, &e) in variables.iter().zip(exponents).filter(|pair| *pair.1 != 0) {
        for &(k, weight) in weights {
            degree[k] = degree[k].checked_add(sign * weight * i64::from(e)).ok_or_else(overflow)?;
        }
    }
    Ok(())
}

/// A degree with `length` entries for each row.
#[derive(Debug, Clone)]
pub(crate) struct RowDegrees {
    pub length: usize,
    pub flat: Vec<i64>,
    /// The first row that each row is linked to by a path of columns.
    pub components: Vec<u32>,
}

impl RowDegrees {
    /// Spreads degrees along the columns, from 0 in the first row of each component. If any row
    /// degrees make the columns homogeneous, these do.
    pub fn spread(
        matrices: &[&Matrix],
        length: usize,
        variables: &VariableDegrees,
    ) -> Result<Self> {
        // From a row, by the monomials of two terms of one column, to another row.
        let mut links = Vec::new();
        for (m, matrix) in (0u8..).zip(matrices) {
            let term = |t: usize| (matrix.term_rows[t], matrix.term_monomials[t]);
            let mut linked = rustc_hash::FxHashSet::default();
            for span in (0..matrix.columns()).map(|j| matrix.span(j)) {
                linked.clear();
                for (a, b) in span.clone().map(|t| (term(span.start), term(t))) {
                    if a.0 != b.0 && linked.insert(b.0) {
                        links.extend([(a, b, m), (b, a, m)]);
                    }
                }
            }
        }
        links.sort_unstable_by_key(|link| link.0.0);
        let rank = matrices[0].rows();
        let (mut flat, mut components) = (vec![0; rank * length], Vec::from_iter(0..rank as u32));
        let mut open = Vec::new();
        for root in links.chunk_by(|a, b| a.0.0 == b.0.0).map(|links| links[0].0.0) {
            open.extend((components[root as usize] == root).then_some(root));
            while let Some(row) = open.pop() {
                let from_row = links[links.partition_point(|link| link.0.0 < row)..].iter();
                for &(here, there, m) in from_row.take_while(|link| link.0.0 == row) {
                    let (row, other, matrix) =
                        (row as usize, there.0 as usize, matrices[m as usize]);
                    if components[other] > root {
                        components[other] = root;
                        flat.copy_within(row * length..(row + 1) * length, other * length);
                        let degree = &mut flat[other * length..][..length];
                        add_degree(degree, 1, variables, matrix.monomial(here.1))?;
                        add_degree(degree, -1, variables, matrix.monomial(there.1))?;
                        open.push(there.0);
                    }
                }
            }
        }
        Ok(Self { length, flat, components })
    }

    #[inline]
    pub fn of(&self, row: usize) -> &[i64] {
        &self.flat[row * self.length..][..self.length]
    }

    /// Shifts each component so that each entry of its degrees is 0 at its least.
    pub fn lower_to_zero(&mut self) -> Result<()> {
        let n = self.length;
        let linked =
            || self.components.iter().map(|&c| c as usize).enumerate().filter(|(i, c)| i != c);
        // The first row of a component, which had 0, collects the shift.
        for (row, first, k) in linked().flat_map(|(i, c)| (0..n).map(move |k| (i, c, k))) {
            let negated = self.flat[row * n + k].checked_neg().ok_or_else(overflow)?;
            self.flat[first * n + k] = self.flat[first * n + k].max(negated);
        }
        for (row, first, k) in linked().flat_map(|(i, c)| (0..n).map(move |k| (i, c, k))) {
            let shifted = self.flat[row * n + k].checked_add(self.flat[first * n + k]);
            self.flat[row * n + k] = shifted.ok_or_else(overflow)?;
        }
        Ok(())
    }

    /// The first column that is not homogeneous, if the rows have these degrees.
    pub fn inhomogeneous_column<'a>(
        matrix: &Matrix,
        rows: impl Fn(usize) -> &'a [i64],
        variables: &VariableDegrees,
    ) -> Result<Option<usize>> {
        let (mut first, mut degree) = (Vec::new(), Vec::new());
        for j in 0..matrix.columns() {
            for t in matrix.span(j) {
                rows(matrix.term_rows[t] as usize).clone_into(&mut degree);
                add_degree(&mut degree, 1, variables, matrix.monomial(matrix.term_monomials[t]))?;
                if t == matrix.starts[j] {
                    std::mem::swap(&mut first, &mut degree);
                } else if degree != first {
                    return Ok(Some(j));
                }
            }
        }
        Ok(None)
    }
}
