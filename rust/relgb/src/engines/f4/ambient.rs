//! The way between matrices and the engine's vectors.

use rustc_hash::FxHashMap;

use super::monomials::{MonomialTable, UNMARKED};
use super::order::ModuleOrder;
use super::vector::Vector;
use crate::arithmetic::Field;
use crate::data::{FinestGrading, Problem};
use crate::{Context, FreeModule, Matrix, MatrixBuilder, Result, Ring};

/// The free module of a subquotient, cut down to the rows that hold a term.
pub(super) struct Ambient<'a> {
    pub table: MonomialTable,
    pub order: ModuleOrder,
    ring: &'a Ring,
    ambient: &'a FreeModule,
    context: &'a Context,
}

impl<'a> Ambient<'a> {
    pub fn new(module: Problem<'a>, vectors: Option<&Matrix>, context: &'a Context) -> Self {
        let Problem { ring, ambient, generators, relations, .. } = module;
        let mut used = vec![false; ambient.rank()];
        for matrix in [generators, relations].into_iter().chain(vectors) {
            matrix.term_rows.iter().for_each(|&row| used[row as usize] = true);
        }
        let rows: Vec<_> = (0..ambient.rank() as u32).filter(|&row| used[row as usize]).collect();
        let orders = rows.iter().map(|&row| ambient.row_order(ring, row as usize)).collect();
        let (mut table, order) =
            (MonomialTable::new(ring.variables().len(), rows), ModuleOrder::new(ring, orders));
        if vectors.is_none() {
            table.grading = FinestGrading::of(module);
        }
        Self { table, order, ring, ambient, context }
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
                        let row = self.table.rows.partition_point(|&row| row < key.0);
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
                let tag = || (row - self.table.rows.len()) as u32;
                matrix.term_rows.push(self.table.rows.get(row).copied().unwrap_or_else(tag));
                matrix.term_monomials.push(*place);
                matrix.coefficients.push(field.lift(coefficient));
            }
            matrix.starts.push(matrix.term_rows.len());
        }
        Ok(matrix)
    }
}
