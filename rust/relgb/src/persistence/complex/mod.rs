//! Multifiltered chain complexes.

mod check;
mod slice;

use std::sync::Arc;

use super::Source;
use crate::runtime::invalid;
use crate::{Cells, Characteristic, Context, Grid, PersistenceModule, Result};

/// A chain complex whose cells are born at one or more grades. Cloning is cheap.
///
/// Two vertices, and an edge that joins them from 1 on:
///
/// ```
/// # use relgb::*;
/// let (mut vertices, mut edges) = (Cells::new(1), Cells::new(1));
/// for _ in 0..2 {
///     vertices.push_births(&[0]);
///     vertices.end_cell();
/// }
/// edges.push_births(&[1]);
/// edges.push_face(0, 1.into());
/// edges.push_face(1, (-1).into());
/// edges.end_cell();
/// let (grid, context) = (Grid::new(vec![Axis::discrete([0, 1])?])?, Context::new());
/// let complex = Complex::new(Characteristic::ZERO, grid, vec![vertices, edges], &context)?;
/// let grades = [vec![0.into()], vec![1.into()]];
/// assert_eq!(complex.homology(0).hilbert_function(&grades, &context)?, [2, 1]);
/// # Ok::<(), relgb::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Complex {
    pub(crate) characteristic: Characteristic,
    pub(crate) grid: Grid,
    /// The births of each cell are minimal, and in lexicographic order.
    pub(crate) blocks: Arc<[Cells]>,
}

impl Complex {
    /// Checks that `blocks`, from degree 0 up, are a filtered complex over this field: every face
    /// exists and is born no later than its coface, and the boundary of a boundary is zero.
    /// A fault is an [`Error::Cell`](crate::Error::Cell).
    pub fn new(
        characteristic: Characteristic,
        grid: Grid,
        mut blocks: Vec<Cells>,
        context: &Context,
    ) -> Result<Self> {
        if grid.parameters() == 0 {
            invalid!("a filtration needs at least one parameter");
        }
        context.run(|| check::check(characteristic, &grid, &mut blocks, context))?;
        Ok(Self { characteristic, grid, blocks: blocks.into() })
    }

    /// The characteristic of the field.
    pub fn characteristic(&self) -> Characteristic {
        self.characteristic
    }

    /// The field to compute in.
    pub(super) fn field(&self) -> Characteristic {
        super::field_of(self.characteristic, &self.blocks)
    }

    /// The values behind the ranks.
    pub fn grid(&self) -> &Grid {
        &self.grid
    }

    /// The cells, from degree 0 up, each with its minimal births.
    pub fn blocks(&self) -> &[Cells] {
        &self.blocks
    }

    /// The homology in `degree`, which is zero past the top. Nothing is computed yet.
    pub fn homology(&self, degree: usize) -> PersistenceModule {
        let source = Source::Homology(self.blocks.clone(), degree);
        PersistenceModule { characteristic: self.characteristic, grid: self.grid.clone(), source }
    }
}
