//! Sparse matrices of polynomials: what users hand over and get back.

pub(crate) mod blocks;
pub(crate) mod columns;
pub(crate) mod division;
mod product;
pub(crate) mod vectors;

pub(crate) use product::{constant_pivots, product};

use std::hash::BuildHasher;
use std::ops::Range;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use crate::arithmetic::Scalars;
use crate::runtime::invalid;
use crate::{Characteristic, Error, Rational, Result, Ring, limits};

/// Columns of terms, with like terms combined and no zero coefficient. Coefficients are
/// [reduced](Characteristic::reduce). The columns of a Gröbner basis run from the leading term down; elsewhere the
/// order of terms means nothing, and equality ignores it.
///
/// The column (x² + x², −y):
///
/// ```
/// # use relgb::*;
/// let ring = Ring::new(Characteristic::ZERO, vec!["x".into(), "y".into()])?;
/// let mut builder = MatrixBuilder::new(&ring, 2);
/// for (row, exponents, value) in [(0, [2, 0], 1), (0, [2, 0], 1), (1, [0, 1], -1)] {
///     builder.push(row, &exponents, &value.into())?;
/// }
/// let values: Vec<_> = builder.finish().column(0).map(|term| term.coefficient).collect();
/// assert_eq!(values, [2.into(), (-1).into()]);
/// # Ok::<(), relgb::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Matrix {
    pub(crate) characteristic: Characteristic,
    pub(crate) variables: usize,
    pub(crate) rows: usize,
    /// Column j is the terms `starts[j]..starts[j + 1]`.
    pub(crate) starts: Vec<usize>,
    pub(crate) term_rows: Vec<u32>,
    /// Indices into `monomials`, since a large basis repeats few monomials many times.
    pub(crate) term_monomials: Vec<u32>,
    pub(crate) coefficients: Scalars,
    /// `variables` exponents for each monomial.
    pub(crate) monomials: Vec<u32>,
}

/// coefficient · x^exponents · e_row
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Term<'a> {
    /// The row, from 0.
    pub row: usize,
    /// One exponent for each variable.
    pub exponents: &'a [u32],
    /// Never zero.
    pub coefficient: Rational,
}

impl Matrix {
    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The number of columns.
    pub fn columns(&self) -> usize {
        self.starts.len() - 1
    }

    /// The terms of column `j`.
    pub fn column(&self, j: usize) -> impl ExactSizeIterator<Item = Term<'_>> + Clone {
        self.span(j).map(|t| Term {
            row: self.term_rows[t] as usize,
            exponents: self.monomial(self.term_monomials[t]),
            coefficient: self.coefficients.get(t),
        })
    }

    pub(crate) fn span(&self, j: usize) -> Range<usize> {
        self.starts[j]..self.starts[j + 1]
    }

    pub(crate) fn monomial(&self, index: u32) -> &[u32] {
        &self.monomials[index as usize * self.variables..][..self.variables]
    }

    /// Checks that this is a matrix over `ring` with `rows` rows; `name` is for the message.
    pub(crate) fn check_fits(&self, ring: &Ring, rows: usize, name: &str) -> Result<()> {
        if (self.characteristic, self.variables) != (ring.characteristic(), ring.variables().len())
        {
            invalid!("{name}: built over another ring");
        }
        if self.rows != rows {
            invalid!("{name}: {} rows, where the free module has rank {rows}", self.rows);
        }
        Ok(())
    }

    fn sorted_column(&self, j: usize) -> Vec<Term<'_>> {
        let mut terms: Vec<_> = self.column(j).collect();
        terms.sort_unstable();
        terms
    }
}

impl PartialEq for Matrix {
    fn eq(&self, other: &Self) -> bool {
        (self.characteristic, self.rows, &self.starts)
            == (other.characteristic, other.rows, &other.starts)
            && (0..self.columns()).all(|j| self.sorted_column(j) == other.sorted_column(j))
    }
}

impl Eq for Matrix {}

pub(crate) fn check_exponent(exponent: u64) -> Result<u32> {
    if exponent > u64::from(limits::EXPONENT) {
        let limit = limits::EXPONENT;
        return Err(Error::Limit(format!("the exponent {exponent} is past the limit of {limit}")));
    }
    Ok(exponent as u32)
}

/// Builds a [`Matrix`] column by column. Terms may come in any order and may repeat.
#[derive(Debug)]
pub struct MatrixBuilder {
    matrix: Matrix,
    monomials: HashTable<u32>,
    column: Vec<(u32, u32, Rational)>,
    /// The place in `column` of each row and monomial.
    places: HashTable<usize>,
}

impl MatrixBuilder {
    /// Starts a matrix over `ring` with no columns.
    pub fn new(ring: &Ring, rows: usize) -> Self {
        let matrix = Matrix {
            characteristic: ring.characteristic(),
            variables: ring.variables().len(),
            rows,
            starts: vec![0],
            term_rows: Vec::new(),
            term_monomials: Vec::new(),
            coefficients: Scalars::default(),
            monomials: Vec::new(),
        };
        Self { matrix, monomials: HashTable::new(), column: Vec::new(), places: HashTable::new() }
    }

    /// Adds a term to the open column.
    pub fn push(&mut self, row: usize, exponents: &[u32], coefficient: &Rational) -> Result<()> {
        let Matrix { rows, variables, characteristic, .. } = self.matrix;
        if row >= rows.min(limits::RANK) {
            invalid!("the row index {row} is out of range for {rows} rows");
        }
        if exponents.len() != variables {
            invalid!("a term has {} exponents for {variables} variables", exponents.len());
        }
        let coefficient = characteristic.reduce(coefficient)?;
        let key = (row as u32, self.intern(exponents)?);
        let key_at = |&place: &usize| (self.column[place].0, self.column[place].1);
        let hash = FxBuildHasher.hash_one(key);
        if let Some(&place) = self.places.find(hash, |place| key_at(place) == key) {
            self.column[place].2 =
                characteristic.reduce(&(&self.column[place].2 + &coefficient))?;
        } else {
            self.places
                .insert_unique(hash, self.column.len(), |p| FxBuildHasher.hash_one(key_at(p)));
            self.column.push((key.0, key.1, coefficient));
        }
        Ok(())
    }

    fn intern(&mut self, exponents: &[u32]) -> Result<u32> {
        let hash = FxBuildHasher.hash_one(exponents);
        if let Some(&index) = self.monomials.find(hash, |&m| self.matrix.monomial(m) == exponents) {
            return Ok(index);
        }
        check_exponent(exponents.iter().max().map_or(0, |&e| e.into()))?;
        let index = u32::try_from(self.monomials.len())
            .map_err(|_| Error::Limit("a matrix has more than 2^32 monomials".into()))?;
        self.matrix.monomials.extend_from_slice(exponents);
        self.monomials
            .insert_unique(hash, index, |&m| FxBuildHasher.hash_one(self.matrix.monomial(m)));
        Ok(index)
    }

    /// Closes the open column, which may be empty. Its terms keep their order.
    pub fn end_column(&mut self) {
        self.places.clear();
        for (row, monomial, coefficient) in self.column.drain(..).filter(|term| !term.2.is_zero()) {
            self.matrix.term_rows.push(row);
            self.matrix.term_monomials.push(monomial);
            self.matrix.coefficients.push(coefficient);
        }
        self.matrix.starts.push(self.matrix.term_rows.len());
    }

    /// The matrix. A column that has terms and is still open is closed first.
    pub fn finish(mut self) -> Matrix {
        if !self.column.is_empty() {
            self.end_column();
        }
        self.matrix
    }
}
