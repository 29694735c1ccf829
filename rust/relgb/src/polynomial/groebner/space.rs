//! The way between matrices and the engine's vectors.

use rustc_hash::FxHashMap;

use super::grading::Grading;
use super::monomials::{Monomials, UNMARKED};
use super::order::Order;
use super::vector::Vector;
use crate::field::Field;
use crate::{Context, FreeModule, Matrix, MatrixBuilder, Result, Ring, Subquotient};

/// The free module of a subquotient, cut down to the rows that hold a term.
pub(super) struct Space<'a> {
    pub table: Monomials,
    pub order: Order,
    ring: &'a Ring,
    ambient: &'a FreeModule,
    /// The row of the ambient module for each proper row, ascending.
    rows: Vec<u32>,
    context: &'a Context,
}

impl<'a> Space<'a> {
    pub fn new(module: &'a Subquotient, vectors: Option<&Matrix>, context: &'a Context) -> Self {
        let Subquotient { ring, ambient, generators, relations, .. } = module;
        let mut used = vec![false; ambient.rank()];
        for matrix in [&**generators, relations].into_iter().chain(vectors) {
            matrix.term_rows.iter().for_each(|&row| used[row as usize] = true);
        }
        let rows: Vec<_> = (0..ambient.rank() as u32).filter(|&row| used[row as usize]).collect();
        let orders = rows.iter().map(|&row| ambient.row_order(ring, row as usize)).collect();
        let (table, order) = (Monomials::new(ring.variables().len()), Order::new(ring, orders));
        Self { table, order, ring, ambient, rows, context }
    }

    /// Entry `k` of the degree of each variable.
    pub fn weights(&self, k: usize) -> Vec<i64> {
        self.ring.degrees().iter().map(|degree| degree.get(k).copied().unwrap_or(1)).collect()
    }

    /// The user's `k`-th grading. Rows that have no degrees get some that fit the vectors, or 0.
    pub fn grading<C>(&self, k: usize, vectors: &[&Vector<C>]) -> Grading {
        let Some(degrees) = self.ambient.degrees() else {
            let found = Grading::find(self.weights(k), &self.table, &self.order, vectors);
            return found
                .unwrap_or_else(|| Grading::new(self.weights(k), vec![0; self.rows.len()]));
        };
        let entry = |&row: &u32| degrees[row as usize].get(k).map_or(0, |&degree| degree.into());
        Grading::new(self.weights(k), self.rows.iter().map(entry).collect())
    }

    /// Every column, also those that are zero.
    pub fn read<F: Field>(&mut self, field: F, matrix: &Matrix) -> Result<Vec<Vector<F::Element>>> {
        let mut known = FxHashMap::default();
        let mut vectors = Vec::with_capacity(matrix.columns());
        for j in 0..matrix.columns() {
            self.context.check()?;
            let terms = matrix.span(j).map(|t| {
                let key = (matrix.term_rows[t], matrix.term_monomials[t]);
                let monomial = match known.get(&key) {
                    Some(&monomial) => monomial,
                    None => {
                        let row = self.rows.partition_point(|&row| row < key.0);
                        let exponent =
                            |_: &_, k| matrix.monomial(key.1).get(k).copied().unwrap_or(0);
                        *known.entry(key).or_insert(self.table.insert(row, exponent)?)
                    }
                };
                Ok((monomial, matrix.coefficients.element(field, t)))
            });
            vectors.push(terms.collect::<Result<Vector<_>>>()?.sorted(&self.table, &self.order));
        }
        Ok(vectors)
    }

    /// The columns that are not zero.
    pub fn read_nonzero<F: Field>(
        &mut self,
        field: F,
        m: &Matrix,
    ) -> Result<Vec<Vector<F::Element>>> {
        Ok(self.read(field, m)?.into_iter().filter(|vector| !vector.is_zero()).collect())
    }

    /// Gives the j-th vector the term `coefficient` in the j-th tag row, and drops zero vectors.
    pub fn tag<C: Clone>(
        &mut self,
        vectors: Vec<Vector<C>>,
        coefficient: C,
    ) -> Result<Vec<Vector<C>>> {
        let nonzero = vectors.into_iter().zip(self.rows.len()..).filter(|(v, _)| !v.is_zero());
        let tagged = nonzero.map(|(mut vector, row)| {
            vector.push(self.table.one(row)?, coefficient.clone());
            Ok(vector)
        });
        tagged.collect()
    }

    /// Takes the tags off the vectors, as a matrix with `rows` rows.
    pub fn write_tags<F: Field>(
        &mut self,
        field: F,
        vectors: &mut [Vector<F::Element>],
        rows: usize,
    ) -> Result<Matrix> {
        let tags = vectors.iter_mut().map(|v| v.split_tags(&self.table, &self.order)).collect();
        self.write_rows(field, tags, rows)
    }

    pub fn write<F: Field>(
        &mut self,
        field: F,
        vectors: Vec<Vector<F::Element>>,
    ) -> Result<Matrix> {
        self.write_rows(field, vectors, self.ambient.rank())
    }

    fn write_rows<F: Field>(
        &mut self,
        field: F,
        vectors: Vec<Vector<F::Element>>,
        rows: usize,
    ) -> Result<Matrix> {
        let mut matrix = MatrixBuilder::new(self.ring, rows).finish();
        let terms = vectors.iter().map(|vector| vector.monomials.len()).sum();
        matrix.term_rows.reserve_exact(terms);
        matrix.term_monomials.reserve_exact(terms);
        // The matrix lists a monomial of the ring once, whatever its rows.
        let (mut listed, mut places) = (FxHashMap::default(), vec![UNMARKED; self.table.len()]);
        for vector in vectors {
            self.context.check()?;
            for (&monomial, coefficient) in vector.monomials.iter().zip(&vector.coefficients) {
                let place = &mut places[monomial as usize];
                if *place == UNMARKED {
                    let (exponents, next) = (self.table.exponents(monomial), listed.len() as u32);
                    *place = *listed.entry(exponents).or_insert_with(|| {
                        matrix.monomials.extend_from_slice(&exponents[..matrix.variables]);
                        next
                    });
                }
                let row = self.table.row(monomial);
                let tag = || (row - self.rows.len()) as u32;
                matrix.term_rows.push(self.rows.get(row).copied().unwrap_or_else(tag));
                matrix.term_monomials.push(*place);
                matrix.coefficients.push(field.lift(coefficient));
            }
            matrix.starts.push(matrix.term_rows.len());
        }
        Ok(matrix)
    }
}
