//! Subquotients that are Z^n-graded, which the graded engine takes.

use std::sync::Arc;

use super::fine::{FineGrading, quotient};
use super::gridded::Gridded;
use crate::error::invalid;
use crate::persistence::Source;
use crate::{
    Context, Error, FreeModule, Matrix, MatrixBuilder, Options, PersistenceModule, RelativeBasis,
    Resolution, Result, Subquotient,
};

impl Subquotient {
    /// The module with its Z^n-grading. If the ring is graded by Z^n, the row degrees are kept;
    /// otherwise some are chosen that make it homogeneous.
    pub fn persistence_module(&self) -> Result<PersistenceModule> {
        let graded = Gridded::new(self, self.fine_grading()?, self.grid.as_ref())?;
        let source = Source::Subquotient(Arc::new(graded.spans));
        Ok(PersistenceModule {
            characteristic: self.ring.characteristic(),
            grid: graded.grid,
            source,
        })
    }

    /// The isomorphic subquotient of R^d in which row i is multiplied by x^(its degree − shift),
    /// and the shift, which is 0 along every axis with no negative row degree.
    pub fn monomialize(&self) -> Result<(Self, Vec<i64>)> {
        let (fine, rank) = (self.fine_grading()?, self.ambient.rank());
        let axes = 0..self.ring.variables().len();
        let shift: Vec<i64> = axes
            .map(|axis| (0..rank).map(|row| fine.degree(row)[axis]).fold(0, i64::min))
            .collect();
        let monomialized = |matrix: &Matrix| -> Result<Matrix> {
            let mut result = MatrixBuilder::new(&self.ring, rank);
            for j in 0..matrix.columns() {
                for term in matrix.column(j) {
                    result.push(
                        term.row,
                        &quotient(fine.grade(term.row, term.exponents), &shift)?,
                        &term.coefficient,
                    )?;
                }
                result.end_column();
            }
            Ok(result.finish())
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

    fn fine_grading(&self) -> Result<FineGrading> {
        if !FineGrading::fits(self) {
            return Err(Error::Limit(
                "the rank times the number of variables is past the limit of 2^28".into(),
            ));
        }
        FineGrading::find(self).ok_or_else(|| {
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
    pub(super) fn on_its_grid(mut self) -> Result<Self> {
        let Some(grid) = &self.grid else { return Ok(self) };
        crate::persistence::check_ring(self.ring.characteristic(), grid, &self.ring)?;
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
        Gridded::new(&self, self.fine_grading()?, Some(grid))?;
        Ok(self)
    }

    /// The module for the graded engine, unless the options or the degrees are not for it.
    fn multigraded(&self, options: &Options) -> Result<Option<Gridded<'_>>> {
        let fine = (!options.limits_degree()).then(|| FineGrading::find(self)).flatten();
        fine.map(|fine| Gridded::new(self, fine, None)).transpose()
    }

    /// What [`groebner_basis`](Self::groebner_basis) returns, if the graded engine takes this input.
    pub(super) fn graded_basis(
        &self,
        options: &Options,
        context: &Context,
    ) -> Result<Option<RelativeBasis>> {
        self.multigraded(options)?
            .map(|graded| context.run(|| graded.basis(options, context)))
            .transpose()
    }

    /// What [`normal_form`](Self::normal_form) returns, if the graded engine takes this input.
    pub(super) fn graded_normal_form(
        &self,
        vectors: &Matrix,
        context: &Context,
    ) -> Result<Option<Matrix>> {
        self.multigraded(&Options::default())?
            .map(|graded| context.run(|| graded.normal_form(vectors, context)))
            .transpose()
    }

    /// What [`syzygies`](Self::syzygies) returns, if the graded engine takes this input.
    pub(super) fn graded_syzygies(
        &self,
        options: &Options,
        context: &Context,
    ) -> Result<Option<Matrix>> {
        self.multigraded(options)?
            .map(|graded| context.run(|| graded.syzygies(context)))
            .transpose()
    }

    /// What [`resolution`](Self::resolution) returns, if the graded engine takes this input.
    pub(super) fn graded_resolution(
        &self,
        options: &Options,
        context: &Context,
    ) -> Result<Option<Resolution>> {
        if options.nonminimal {
            return Ok(None);
        }
        let Some(graded) = self.multigraded(options)? else { return Ok(None) };
        let coarsening = graded.fine.coarsening(self);
        coarsening
            .map(|coarsening| context.run(|| graded.resolution(&coarsening, options, context)))
            .transpose()
    }
}
