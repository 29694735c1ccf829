//! A module that keeps its minimal presentation, from which the invariants are computed.

use std::sync::{Arc, OnceLock};

use super::fibers::Fibers;
use crate::{Cells, Complex, Context, Grid, Options, PersistenceModule, Result};

/// A module as the cokernel of its minimal presentation F_1 → F_0. Make it once, and ask it for any
/// number of invariants. Cloning is cheap.
///
/// # Example
///
/// The module with one generator at (0, 0), which ends at (2, 0) and at (0, 3), lives on a rectangle.
///
/// ```
/// use relgb::{Axis, Cells, Characteristic, Complex, Context, Grid, Line};
///
/// let grid = Grid::new(vec![Axis::discrete([0, 2])?, Axis::discrete([0, 3])?])?;
/// let (mut generators, mut relations) = (Cells::new(2), Cells::new(2));
/// generators.push_births(&[0, 0]);
/// generators.end_cell();
/// for ranks in [[1, 0], [0, 1]] {
///     relations.push_births(&ranks);
///     relations.push_face(0, 1.into());
///     relations.end_cell();
/// }
/// let context = Context::new();
/// let complex = Complex::new(Characteristic::ZERO, grid, vec![generators, relations], &context)?;
/// let module = complex.homology(0).minimal_presentation(&context)?;
///
/// let diagonal = Line { base: vec![0.0, 0.0], direction: vec![1.0, 1.0] };
/// assert_eq!(module.barcodes(&[diagonal], &context)?, [[[0.0, 2.0]]]);
/// assert_eq!(module.signed_barcode(&context)?.signs, [1]);
/// assert!(module.decompose(&Default::default(), &context)?.summands()[0].is_interval);
/// # Ok::<(), relgb::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct MinimalPresentation {
    complex: Complex,
    fibers: Arc<OnceLock<Fibers>>,
}

impl PersistenceModule {
    /// The module on its minimal presentation, which has the generators and relations of
    /// [`presentation`](Self::presentation).
    pub fn minimal_presentation(&self, context: &Context) -> Result<MinimalPresentation> {
        let mut complex = self.presentation(&Options::default(), context)?.complex().clone();
        if let [generators] = complex.blocks() {
            complex.blocks = [generators.clone(), Cells::new(self.grid.parameters())].into();
        }
        Ok(MinimalPresentation::of(complex))
    }
}

impl MinimalPresentation {
    /// `complex` has two blocks, and is minimal.
    pub(super) fn of(complex: Complex) -> Self {
        Self { complex, fibers: Arc::default() }
    }

    /// The generators as block 0, and the relations as block 1.
    pub fn complex(&self) -> &Complex {
        &self.complex
    }

    /// The values behind the ranks.
    pub fn grid(&self) -> &Grid {
        self.complex.grid()
    }

    /// The cokernel.
    pub fn module(&self) -> PersistenceModule {
        self.complex.homology(0)
    }

    /// The restriction to the points of `grid`: each grade moves up to the next point, and what
    /// lies past the last is left out.
    pub fn restrict(&self, grid: &Grid, context: &Context) -> Result<Self> {
        self.complex.restricted(grid)?.homology(0).minimal_presentation(context)
    }

    pub(super) fn generators(&self) -> &Cells {
        &self.complex.blocks()[0]
    }

    pub(super) fn relations(&self) -> &Cells {
        &self.complex.blocks()[1]
    }

    pub(super) fn fibers(&self) -> &Fibers {
        self.fibers.get_or_init(|| Fibers::new(&self.complex))
    }
}
