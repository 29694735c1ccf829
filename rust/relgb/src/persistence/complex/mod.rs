//! Multifiltered chain complexes.

mod check;

use std::sync::Arc;

use super::Source;
use crate::runtime::invalid;
use crate::{Cells, Characteristic, Context, Grid, PersistenceModule, Result};

/// A chain complex whose cells are born at one or more grades. Cloning is cheap.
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
