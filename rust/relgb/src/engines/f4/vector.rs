//! Elements of the free module.

use super::monomials::{Monomial, MonomialTable};
use super::order::ModuleOrder;
use crate::Result;
use crate::arithmetic::Field;

/// Terms from the leading one down.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Vector<C> {
    pub monomials: Vec<Monomial>,
    pub coefficients: Vec<C>,
}

impl<C> FromIterator<(Monomial, C)> for Vector<C> {
    fn from_iter<I: IntoIterator<Item = (Monomial, C)>>(terms: I) -> Self {
        let (mut monomials, mut coefficients): (Vec<_>, Vec<_>) = terms.into_iter().unzip();
        monomials.shrink_to_fit();
        coefficients.shrink_to_fit();
        Self { monomials, coefficients }
    }
}

impl<C: Clone> Vector<C> {
    pub fn with_capacity(terms: usize) -> Self {
        Self { monomials: Vec::with_capacity(terms), coefficients: Vec::with_capacity(terms) }
    }

    pub fn is_zero(&self) -> bool {
        self.monomials.is_empty()
    }

    /// The leading monomial of a vector that is not zero.
    pub fn lead(&self) -> Monomial {
        self.monomials[0]
    }

    pub fn terms(&self) -> impl Iterator<Item = (Monomial, C)> {
        self.monomials.iter().copied().zip(self.coefficients.iter().cloned())
    }

    pub fn push(&mut self, monomial: Monomial, coefficient: C) {
        self.monomials.push(monomial);
        self.coefficients.push(coefficient);
    }

    /// Adds terms that are less than all of its own.
    pub fn append(&mut self, mut lower: Self) {
        self.monomials.append(&mut lower.monomials);
        self.coefficients.append(&mut lower.coefficients);
    }

    pub fn tail(&self) -> Self {
        self.terms().skip(1).collect()
    }

    /// The same vector, sorted for `order`.
    pub fn sorted(self, table: &MonomialTable, order: &ModuleOrder) -> Self {
        if self.monomials.is_sorted_by(|&a, &b| order.compare(table, a, b).is_gt()) {
            return self;
        }
        let mut terms: Vec<_> = self.monomials.into_iter().zip(self.coefficients).collect();
        terms.sort_unstable_by(|a, b| order.compare(table, b.0, a.0));
        terms.into_iter().collect()
    }

    /// The image under a map that keeps the order of the monomials.
    pub fn map(&self, image: impl FnMut(Monomial) -> Result<Monomial>) -> Result<Self> {
        let monomials = self.monomials.iter().copied().map(image).collect::<Result<_>>()?;
        Ok(Self { monomials, coefficients: self.coefficients.clone() })
    }

    pub fn scaled<F: Field<Element = C>>(mut self, field: F, factor: &C) -> Self {
        self.coefficients.iter_mut().for_each(|c| *c = field.mul(c, factor));
        self
    }

    pub fn monic<F: Field<Element = C>>(self, field: F) -> Self
    where
        C: PartialEq,
    {
        match self.coefficients.first().filter(|&lead| *lead != field.one()) {
            Some(lead) => {
                let inverse = field.inv(lead);
                self.scaled(field, &inverse)
            }
            None => self,
        }
    }

    /// Removes the terms in tag rows, and returns them.
    pub fn split_tags(&mut self, table: &MonomialTable, order: &ModuleOrder) -> Self {
        let at = self.monomials.partition_point(|&m| table.row(m) < order.rank());
        Self {
            monomials: self.monomials.split_off(at),
            coefficients: self.coefficients.split_off(at),
        }
    }

    pub fn without_tags(&self, table: &MonomialTable, order: &ModuleOrder) -> Self {
        self.terms().take_while(|term| table.row(term.0) < order.rank()).collect()
    }

    pub fn has_tags(&self, table: &MonomialTable, order: &ModuleOrder) -> bool {
        self.monomials.last().is_some_and(|&m| table.row(m) >= order.rank())
    }
}

/// Gives the j-th vector the term `coefficient` in the j-th tag row, and drops zero vectors.
pub(super) fn tag<C: Clone>(
    table: &mut MonomialTable,
    vectors: Vec<Vector<C>>,
    coefficient: C,
) -> Result<Vec<Vector<C>>> {
    let nonzero = vectors.into_iter().zip(table.rows.len()..).filter(|(v, _)| !v.is_zero());
    let tagged = nonzero.map(|(mut vector, row)| {
        vector.push(table.one(row)?, coefficient.clone());
        Ok(vector)
    });
    tagged.collect()
}
