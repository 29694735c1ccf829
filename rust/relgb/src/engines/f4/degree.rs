//! The degree by which F4 proceeds, and homogenization.

use super::monomials::{Monomial, MonomialTable};
use super::vector::Vector;
use crate::Result;
use crate::data::matrix::check_exponent;

/// Weights of the variables and degrees of the rows. The homogenizing variable weighs 1.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Degree {
    pub weights: Vec<i64>,
    /// Those that are missing at the end are 0.
    pub rows: Vec<i128>,
    /// Whether no term is of a higher degree than the leading one: the order refines this degree,
    /// or the input is homogeneous for it.
    pub is_leading: bool,
}

impl Degree {
    /// The total degree.
    pub fn total(variables: usize, is_leading: bool) -> Self {
        Self { weights: vec![1; variables], rows: Vec::new(), is_leading }
    }

    /// The degree of a monomial in a proper row.
    pub(super) fn of(&self, table: &MonomialTable, monomial: Monomial) -> i128 {
        let terms = table.exponents(monomial).iter().zip(self.weights.iter().chain(&[1]));
        let row = table.ambient_row(monomial).and_then(|row| self.rows.get(row));
        terms.map(|(&e, &w)| i128::from(i64::from(e) * w)).sum::<i128>() + row.unwrap_or(&0)
    }

    /// The greatest degree of a term in a proper row, if there is one.
    pub(super) fn top<C>(&self, table: &MonomialTable, vector: &Vector<C>) -> Option<i128> {
        let proper = vector.monomials.iter().filter(|&&m| table.ambient_row(m).is_some());
        proper.map(|&m| self.of(table, m)).max()
    }

    /// Raises each term in a proper row to the top degree.
    pub(super) fn homogenize<C: Clone>(
        &self,
        table: &mut MonomialTable,
        v: &Vector<C>,
    ) -> Result<Vector<C>> {
        let top = self.top(table, v).unwrap_or(0);
        v.map(|m| {
            if table.ambient_row(m).is_none() {
                return Ok(m);
            }
            let gap = u64::try_from(top - self.of(table, m)).unwrap_or(u64::MAX);
            table.with_last(m, check_exponent(gap)?)
        })
    }
}
