//! Subquotients V/U of a free module.

use std::sync::Arc;

use super::multigraded::Multigraded;
use crate::data::Problem;
use crate::data::grid::check_ring;
use crate::data::matrix::columns::build;
use crate::data::multidegrees::{Multidegrees, quotient};
use crate::runtime::invalid;
use crate::{Error, FreeModule, Grid, Matrix, MatrixBuilder, Result, Ring};

/// V/U, where U is spanned by the relations, and V by the generators and the relations together.
///
/// In (x, y)/(x², y²) the generator xy is spare, and the relative basis is y, x:
///
/// ```
/// # use relgb::*;
/// let ring = Ring::new(Characteristic::ZERO, vec!["x".into(), "y".into()])?;
/// let monomials = |list: &[[u32; 2]]| {
///     let mut matrix = MatrixBuilder::new(&ring, 1);
///     for exponents in list {
///         matrix.push(0, exponents, &1.into())?;
///         matrix.end_column();
///     }
///     Ok::<_, Error>(matrix.finish())
/// };
/// let (v, u) = (monomials(&[[1, 0], [0, 1], [1, 1]])?, monomials(&[[2, 0], [0, 2]])?);
/// let module = Subquotient::new(ring.clone(), FreeModule::new(1)?, v, u)?;
/// let basis = module.groebner_basis(&Options::default(), &Context::new())?;
/// assert_eq!(basis.module.generators(), &monomials(&[[0, 1], [1, 0]])?);
/// # Ok::<(), relgb::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Subquotient {
    pub(crate) ring: Ring,
    pub(crate) ambient: FreeModule,
    pub(crate) generators: Arc<Matrix>,
    pub(crate) relations: Arc<Matrix>,
    /// Whether the relations are known to be the reduced Gröbner basis of U.
    pub(crate) relations_are_basis: bool,
    /// A basis, and the columns that it came from. It says nothing once the relations are others.
    pub(crate) origin: Option<[Arc<Matrix>; 2]>,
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
        Ok(Self {
            ring,
            ambient,
            generators,
            relations,
            relations_are_basis: false,
            origin: None,
            grid: None,
        })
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

    pub(crate) fn problem(&self) -> Problem<'_> {
        let Self { ring, ambient, generators, relations, relations_are_basis, .. } = self;
        Problem { ring, ambient, generators, relations, relations_are_basis: *relations_are_basis }
    }

    /// The isomorphic subquotient of R^d in which row i is multiplied by x^(its degree − shift),
    /// and the shift, which is 0 along every axis with no negative row degree.
    pub fn monomialize(&self) -> Result<(Self, Vec<i64>)> {
        let (multidegrees, rank) = (self.multidegrees()?, self.ambient.rank());
        let axes = 0..self.ring.variables().len();
        let shift: Vec<i64> = axes
            .map(|axis| (0..rank).map(|row| multidegrees.degree(row)[axis]).fold(0, i64::min))
            .collect();
        let monomialized = |matrix: &Matrix| {
            build(&self.ring, rank, 0..matrix.columns(), |j, builder| {
                matrix.column(j).try_for_each(|t| {
                    let exponents = quotient(multidegrees.grade(t.row, t.exponents), &shift)?;
                    builder.push(t.row, &exponents, &t.coefficient)
                })
            })
        };
        let ambient = FreeModule::graded(vec![vec![0; self.ring.degree_length()]; rank])?;
        let module = Self::new(
            self.ring.clone(),
            ambient,
            monomialized(&self.generators)?,
            monomialized(&self.relations)?,
        )?;
        Ok((Self { grid: self.grid.clone(), ..module }, shift))
    }

    pub(crate) fn multidegrees(&self) -> Result<Multidegrees> {
        if !Multidegrees::fits(self.problem()) {
            return Err(Error::Limit(
                "the rank times the number of variables is past the limit of 2^28".into(),
            ));
        }
        Multidegrees::find(self.problem()).ok_or_else(|| {
            let cause = if self.ring.variables().is_empty() {
                "the ring has no variables"
            } else if self.ring.has_fine_degrees() && self.ambient.degrees().is_some() {
                "the given row degrees do not make every column homogeneous"
            } else {
                "no choice of row degrees makes every column homogeneous in each variable"
            };
            Error::Unsupported(format!("this needs a Z^n-graded module, and {cause}"))
        })
    }

    /// Checks that the degrees are ranks on the grid, if there is one.
    fn on_its_grid(mut self) -> Result<Self> {
        let Some(grid) = &self.grid else { return Ok(self) };
        check_ring(self.ring.characteristic(), grid, &self.ring)?;
        if self.ambient.degrees().is_some() && !self.ring.has_fine_degrees() {
            invalid!("row degrees on a grid need a ring with one grading for each variable");
        }
        if let Some(row) = self
            .ambient
            .degrees()
            .into_iter()
            .flatten()
            .position(|degree| degree.iter().any(|&rank| rank < 0))
        {
            invalid!(
                "the degree of row {} is negative, so it is not made of ranks on the axes",
                row + 1
            );
        }
        self.ring = self.ring.with_fine_degrees();
        Multigraded::new(&self, self.multidegrees()?, Some(grid))?;
        Ok(self)
    }
}
