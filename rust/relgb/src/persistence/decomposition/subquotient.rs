//! The decomposition of a Z^n-graded subquotient, as polynomial matrices.

use super::Summand;
use crate::data::matrix::{check_exponent, product};
use crate::persistence::Source;
use crate::{
    Cells, Complex, Context, FreeModule, Matrix, MatrixBuilder, MinimalPresentation, Options,
    Resolution, Result, Ring, Subquotient,
};

impl Subquotient {
    /// The decomposition into indecomposable Z^n-graded modules: a minimal
    /// [`presentation`](Self::presentation) that is block diagonal, and its blocks. With
    /// [`Options::maps`], a summand's columns of [`Resolution::to_original`] are its map into this
    /// module, and its rows of [`Resolution::from_original`] are the map onto it.
    pub fn decompose(
        &self,
        options: &Options,
        context: &Context,
    ) -> Result<(Resolution, Vec<Summand>)> {
        // This refuses a module with no Z^n-grading before any work.
        self.persistence_module()?;
        let options = Options { maps: options.maps, ..Options::default() };
        let mut presentation = self.presentation(&options, context)?;
        let module = Self { grid: None, ..presentation.cokernel()? }.persistence_module()?;
        let Source::Subquotient(spans) = &module.source else { unreachable!("its source") };
        let mut generators = Cells::new(module.grid.parameters());
        (0..spans.rank).for_each(|row| generators.push_cell(spans.generators.births(row), []));
        let old = Complex {
            characteristic: module.characteristic,
            grid: module.grid.clone(),
            blocks: [generators, spans.relations.clone()].into(),
        };
        let sum = MinimalPresentation::of(old.clone()).decompose(&options, context)?;

        let (ring, new) = (presentation.ring.clone(), &sum.complex);
        for (module, origins) in presentation.modules.iter_mut().zip(&sum.origins) {
            if let Some(degrees) = module.degrees() {
                let degrees = origins.iter().map(|&index| degrees[index as usize].clone());
                *module = FreeModule::graded(degrees.collect())?;
            }
        }
        if let Some(differential) = presentation.differentials.first_mut() {
            *differential = homogeneous(&ring, &new.blocks[1], new)?;
        }
        if let Some([inclusion, projection]) = &sum.maps {
            let inclusion = homogeneous(&ring, inclusion, &old)?;
            let projection = homogeneous(&ring, projection, new)?;
            let Resolution { generators, to_original, from_original, .. } = &mut presentation;
            context.run(|| {
                for map in generators.iter_mut().chain(to_original) {
                    *map = product(&ring, map, &inclusion, context)?;
                }
                if let Some(map) = from_original {
                    *map = product(&ring, &projection, map, context)?;
                }
                Ok(())
            })?;
        }
        Ok((presentation, sum.summands))
    }
}

/// The matrix of `vectors` in the generators of `presentation`, whose axes are discrete.
fn homogeneous(ring: &Ring, vectors: &Cells, presentation: &Complex) -> Result<Matrix> {
    let (axes, generators) = (presentation.grid.axes(), &presentation.blocks[0]);
    let degree = |k: usize, ranks: &[u32]| axes[k].value(ranks[k]).to_i64().expect("an integer");
    let mut matrix = MatrixBuilder::new(ring, generators.len());
    for j in 0..vectors.len() {
        for (row, value) in vectors.boundary(j) {
            let (high, low) = (vectors.births(j), generators.births(row as usize));
            let exponents =
                (0..axes.len()).map(|k| check_exponent(degree(k, high).abs_diff(degree(k, low))));
            matrix.push(row as usize, &exponents.collect::<Result<Vec<_>>>()?, &value)?;
        }
        matrix.end_column();
    }
    Ok(matrix.finish())
}
