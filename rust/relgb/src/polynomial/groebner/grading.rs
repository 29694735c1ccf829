//! The degree by which F4 proceeds, and homogenization.

use super::monomials::{Monomial, Monomials};
use super::order::Order;
use super::vector::Vector;
use crate::Result;
use crate::matrix::check_exponent;

/// Weights of the variables, none negative, and degrees of the proper rows. The homogenizing
/// variable weighs 1.
#[derive(Clone)]
pub(super) struct Grading {
    weights: Vec<i64>,
    rows: Vec<i128>,
}

impl Grading {
    pub fn new(mut weights: Vec<i64>, rows: Vec<i128>) -> Self {
        weights.push(1);
        Self { weights, rows }
    }

    /// The total degree.
    pub fn standard(table: &Monomials, order: &Order) -> Self {
        Self::new(vec![1; table.variables()], vec![0; order.rank()])
    }

    /// Row degrees that make the vectors homogeneous for these weights, if there are any. Among
    /// rows that the vectors link, the least degree is 0.
    pub fn find<C>(
        weights: Vec<i64>,
        table: &Monomials,
        order: &Order,
        vectors: &[&Vector<C>],
    ) -> Option<Self> {
        let mut grading = Self::new(weights, vec![0; order.rank()]);
        let mut links = vec![Vec::new(); order.rank()];
        for vector in vectors {
            let proper = vector.monomials.iter().filter(|&&m| table.row(m) < order.rank());
            let mut terms = proper.map(|&m| (table.row(m), grading.weight(table, m)));
            let Some((i, first)) = terms.next() else { continue };
            for (j, weight) in terms {
                if i == j && weight != first {
                    return None;
                }
                if i != j && links[j].last() != Some(&(i, weight - first)) {
                    links[i].push((j, first - weight));
                    links[j].push((i, weight - first));
                }
            }
        }
        let mut seen = vec![false; order.rank()];
        for root in 0..order.rank() {
            if std::mem::replace(&mut seen[root], true) {
                continue;
            }
            let (mut component, mut next) = (vec![root], 0);
            while let Some(&i) = component.get(next) {
                next += 1;
                for &(j, step) in &links[i] {
                    if !std::mem::replace(&mut seen[j], true) {
                        grading.rows[j] = grading.rows[i] + step;
                        component.push(j);
                    } else if grading.rows[j] != grading.rows[i] + step {
                        return None;
                    }
                }
            }
            let least = component.iter().map(|&i| grading.rows[i]).min()?;
            component.iter().for_each(|&i| grading.rows[i] -= least);
        }
        Some(grading)
    }

    fn weight(&self, table: &Monomials, monomial: Monomial) -> i128 {
        let terms = table.exponents(monomial).iter().zip(&self.weights);
        terms.map(|(&e, &w)| i128::from(i64::from(e) * w)).sum()
    }

    /// The degree of a monomial in a proper row.
    pub fn degree(&self, table: &Monomials, monomial: Monomial) -> i128 {
        self.weight(table, monomial) + self.rows[table.row(monomial)]
    }

    /// The degrees of the terms in proper rows.
    fn degrees<C>(&self, table: &Monomials, vector: &Vector<C>) -> impl Iterator<Item = i128> {
        let proper = vector.monomials.iter().filter(|&&m| table.row(m) < self.rows.len());
        proper.map(|&m| self.degree(table, m))
    }

    /// The greatest degree of a term in a proper row, if there is one.
    pub fn top<C>(&self, table: &Monomials, vector: &Vector<C>) -> Option<i128> {
        self.degrees(table, vector).max()
    }

    pub fn is_homogeneous<C>(&self, table: &Monomials, vector: &Vector<C>) -> bool {
        let mut degrees = self.degrees(table, vector);
        degrees.next().is_none_or(|first| degrees.all(|degree| degree == first))
    }

    /// Raises each term in a proper row to the top degree.
    pub fn homogenize<C: Clone>(&self, table: &mut Monomials, v: &Vector<C>) -> Result<Vector<C>> {
        let top = self.top(table, v).unwrap_or(0);
        v.map(|m| {
            if table.row(m) >= self.rows.len() {
                return Ok(m);
            }
            let gap = u64::try_from(top - self.degree(table, m)).unwrap_or(u64::MAX);
            table.with_last(m, check_exponent(gap)?)
        })
    }
}
