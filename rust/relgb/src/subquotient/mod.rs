//! Subquotients V/U of a free module.

mod basis;
mod fine;
mod gridded;
mod multigraded;
mod resolve;

pub use basis::{Division, RelativeBasis};
pub use resolve::Syzygies;

use std::sync::Arc;

use crate::error::invalid;
use crate::{FreeModule, Grid, Matrix, MatrixBuilder, Result, Ring};

/// V/U, where U is spanned by the relations, and V by the generators and the relations together.
#[derive(Debug, Clone)]
pub struct Subquotient {
    pub(crate) ring: Ring,
    pub(crate) ambient: FreeModule,
    pub(crate) generators: Arc<Matrix>,
    pub(crate) relations: Arc<Matrix>,
    /// Whether the relations are known to be the reduced Gröbner basis of U.
    pub(crate) relations_are_basis: bool,
    pub(crate) grid: Option<Grid>,
}

impl Subquotient {
    /// Checks that both matrices are over `ring` and map into `ambient`.
    pub fn new(
        ring: Ring,
        ambient: FreeModule,
        generators: Matrix,
        relations: Matrix,
    ) -> Result<Self> {
        generators.check_fits(&ring, ambient.rank(), "the generators")?;
        relations.check_fits(&ring, ambient.rank(), "the relations")?;
        let length = ring.degree_length();
        if let Some(row) = ambient.degrees().into_iter().flatten().position(|d| d.len() != length) {
            invalid!(
                "the degree of row {} does not have {length} entries, as the ring's degrees do",
                row + 1
            );
        }
        let (generators, relations) = (Arc::new(generators), Arc::new(relations));
        Ok(Self { ring, ambient, generators, relations, relations_are_basis: false, grid: None })
    }

    /// V/U for other generators and the same U. A basis of U that is known stays known: see
    /// [`with_relation_basis`](Self::with_relation_basis).
    pub fn with_generators(&self, generators: Matrix) -> Result<Self> {
        generators.check_fits(&self.ring, self.ambient.rank(), "the generators")?;
        Self { generators: Arc::new(generators), ..self.clone() }.on_its_grid()
    }

    /// Adds I·R^d to U, where the columns of the one-row matrix `ideal` generate I.
    pub fn modulo_ideal(&self, ideal: &Matrix) -> Result<Self> {
        ideal.check_fits(&self.ring, 1, "the quotient ideal")?;
        let mut relations = MatrixBuilder::new(&self.ring, self.ambient.rank());
        let shifted = (0..self.ambient.rank()).map(|row| (ideal, row));
        for (matrix, shift) in [(&*self.relations, 0)].into_iter().chain(shifted) {
            for j in 0..matrix.columns() {
                for term in matrix.column(j) {
                    relations.push(term.row + shift, term.exponents, &term.coefficient)?;
                }
                relations.end_column();
            }
        }
        Self { relations: Arc::new(relations.finish()), relations_are_basis: false, ..self.clone() }
            .on_its_grid()
    }

    /// Says that the module is Z^n-graded, and that its degrees are ranks on `grid`.
    pub fn with_grid(mut self, grid: Grid) -> Result<Self> {
        self.grid = Some(grid);
        self.on_its_grid()
    }

    /// The ring.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The free module that holds U and V.
    pub fn ambient(&self) -> &FreeModule {
        &self.ambient
    }

    /// The generators of V modulo U.
    pub fn generators(&self) -> &Matrix {
        &self.generators
    }

    /// The generators of U.
    pub fn relations(&self) -> &Matrix {
        &self.relations
    }

    /// If there is a grid, degrees are ranks on it.
    pub fn grid(&self) -> Option<&Grid> {
        self.grid.as_ref()
    }
}
