//! Vectors of polynomials, whose terms are numbers.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::check_exponent;
use crate::linear::rows::accumulate::Accumulate;
use crate::linear::rows::{NONE, Rows};
use crate::{Context, Error, Matrix, MatrixBuilder, Result, Ring};

/// The number of the next item in a list of `count`.
pub(crate) fn next_number(count: usize) -> Result<u32> {
    if count >= NONE as usize - 2 {
        return Err(Error::Limit("a resolution has more than 2^32 monomials".into()));
    }
    Ok(count as u32)
}

/// Numbers the monomials of the ring as they come.
pub(crate) struct Monomials {
    pub variables: usize,
    exponents: Vec<u32>,
    table: HashTable<u32>,
}

impl Monomials {
    pub fn new(variables: usize) -> Self {
        Self { variables, exponents: Vec::new(), table: HashTable::new() }
    }

    pub fn len(&self) -> usize {
        self.table.len()
    }

    #[inline]
    pub fn get(&self, monomial: u32) -> &[u32] {
        &self.exponents[monomial as usize * self.variables..][..self.variables]
    }

    pub fn number(&mut self, exponents: &[u32]) -> Result<u32> {
        let hash = FxBuildHasher.hash_one(exponents);
        if let Some(&known) = self.table.find(hash, |&m| self.get(m).iter().eq(exponents)) {
            return Ok(known);
        }
        check_exponent(exponents.iter().max().map_or(0, |&e| e.into()))?;
        let (number, n) = (next_number(self.len())?, self.variables);
        self.exponents.extend_from_slice(exponents);
        let rehash = |&m: &u32| FxBuildHasher.hash_one(&self.exponents[m as usize * n..][..n]);
        self.table.insert_unique(hash, number, rehash);
        Ok(number)
    }
}

/// The monomial x^a·e_row of a free module, with x^a by its number.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct ModuleMonomial {
    pub row: u32,
    pub monomial: u32,
}

impl ModuleMonomial {
    #[inline]
    pub fn key(self) -> u64 {
        u64::from(self.row) << 32 | u64::from(self.monomial)
    }
}

/// Vectors of a free module. The indices of `rows` point into `terms`, where a term may repeat.
pub(crate) struct PolynomialVectors<E> {
    pub monomials: Monomials,
    pub terms: Vec<ModuleMonomial>,
    pub rows: Rows<E>,
}

impl<E: Clone + Default> PolynomialVectors<E> {
    pub fn new(variables: usize) -> Self {
        Self { monomials: Monomials::new(variables), terms: Vec::new(), rows: Rows::default() }
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    /// The row and the exponents of a term.
    #[inline]
    pub fn term(&self, term: u32) -> (usize, &[u32]) {
        let ModuleMonomial { row, monomial } = self.terms[term as usize];
        (row as usize, self.monomials.get(monomial))
    }

    pub fn add_term(&mut self, row: usize, exponents: &[u32]) -> Result<u32> {
        let number = next_number(self.terms.len())?;
        self.terms
            .push(ModuleMonomial { row: row as u32, monomial: self.monomials.number(exponents)? });
        Ok(number)
    }

    /// Takes over the terms of `other`, and returns what their numbers grow by.
    pub fn adopt_terms(&mut self, other: &Self) -> Result<u32> {
        next_number(self.terms.len() + other.terms.len())?;
        let shift = self.terms.len() as u32;
        let mut numbers = vec![NONE; other.monomials.len()];
        for &ModuleMonomial { row, monomial } in &other.terms {
            let number = &mut numbers[monomial as usize];
            if *number == NONE {
                *number = self.monomials.number(other.monomials.get(monomial))?;
            }
            self.terms.push(ModuleMonomial { row, monomial: *number });
        }
        Ok(shift)
    }

    /// Appends the vectors of `other`.
    pub fn append(&mut self, mut other: Self) -> Result<()> {
        let shift = self.adopt_terms(&other)?;
        other.rows.indices.iter_mut().for_each(|term| *term += shift);
        self.rows.append(other.rows);
        Ok(())
    }

    /// The columns of `matrix`, with only the terms whose exponents pass `keep`.
    pub fn from_matrix<F: Accumulate<Element = E>>(
        field: F,
        matrix: &Matrix,
        keep: &dyn Fn(&[u32]) -> bool,
        context: &Context,
    ) -> Result<Self> {
        let mut vectors = Self::new(matrix.variables);
        let mut numbers = FxHashMap::default();
        for j in 0..matrix.columns() {
            context.check()?;
            for t in matrix.span(j) {
                let term =
                    ModuleMonomial { row: matrix.term_rows[t], monomial: matrix.term_monomials[t] };
                let number = match numbers.get(&term.key()) {
                    Some(&number) => number,
                    None => {
                        let exponents = matrix.monomial(term.monomial);
                        let number = match keep(exponents) {
                            true => vectors.add_term(term.row as usize, exponents)?,
                            false => NONE,
                        };
                        *numbers.entry(term.key()).or_insert(number)
                    }
                };
                if number != NONE {
                    let value = matrix.coefficients.element(field, t);
                    // A rational coefficient may vanish modulo the prime.
                    if !field.is_zero(&value) {
                        vectors.rows.push(number, value);
                    }
                }
            }
            vectors.rows.close();
            let span = vectors.rows.span(j);
            field.normalize(&mut vectors.rows.values[span]);
        }
        Ok(vectors)
    }

    /// The given vectors as a matrix of `rank` rows. Row i goes to `places[i]`, unless that is
    /// [`NONE`].
    pub fn to_matrix<F: Accumulate<Element = E>>(
        &self,
        field: F,
        ring: &Ring,
        vectors: &[usize],
        (rank, places): (usize, &[u32]),
        context: &Context,
    ) -> Result<Matrix> {
        let mut matrix = MatrixBuilder::new(ring, rank).finish();
        let (mut numbers, mut count) = (vec![NONE; self.monomials.len()], 0);
        let mut values = Vec::new();
        for &j in vectors {
            context.check()?;
            for (term, value) in self.rows.entries(j) {
                let ModuleMonomial { row, monomial } = self.terms[term as usize];
                if places[row as usize] == NONE {
                    continue;
                }
                if numbers[monomial as usize] == NONE {
                    (numbers[monomial as usize], count) = (count, count + 1);
                    matrix.monomials.extend_from_slice(self.monomials.get(monomial));
                }
                matrix.term_rows.push(places[row as usize]);
                matrix.term_monomials.push(numbers[monomial as usize]);
                values.push(value.clone());
            }
            field.lift_all(&values, |value| matrix.coefficients.push(value), context)?;
            values.clear();
            matrix.starts.push(matrix.term_rows.len());
        }
        Ok(matrix)
    }
}
