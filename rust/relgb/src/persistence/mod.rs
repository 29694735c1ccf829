//! Z^n- and R^n-graded modules, however they were given.

mod barcodes;
mod chain_map;
mod complex;
mod decomposition;
mod diagram;
mod exponents;
mod extensions;
mod fibers;
mod flange;
mod invariants;
mod matching;
mod measures;
mod minimal;
mod presentation;
mod resolution;
mod restriction;
mod subquotient;

use std::sync::Arc;

pub use barcodes::Line;
pub use complex::Complex;
pub use decomposition::{Decomposition, Summand};
pub use diagram::Diagram;
pub(crate) use exponents::Exponents;
pub use flange::Flange;
pub use matching::MatchingDistance;
pub use measures::{SignedBarcode, SignedMeasure};
pub use minimal::MinimalPresentation;
pub use resolution::GradedResolution;

use crate::engines::multigraded;
use crate::engines::multigraded::{Grade, Submodules, Window, with_field_and_grade};
use crate::linear::columns::Sparse;
use crate::{Cells, Characteristic, Context, Grid, Options, Result, Ring, Subquotient, plan};

/// A finitely generated module with one grading for each parameter. Cloning is cheap.
///
/// A box has one generator, a relation on each axis, and a syzygy between them:
///
/// ```
/// # use relgb::*;
/// let (births, last) = ([vec![0, 0]], [vec![Some(1), Some(2)]]);
/// let flange = Flange::from_degrees(Characteristic::TWO, 2, &births, &last, &[(0, 0, 1.into())])?;
/// let resolution = flange.image().resolution(&Options::default(), &Context::new())?;
/// assert!(resolution.complex().blocks().iter().map(Cells::len).eq([1, 2, 1]));
/// # Ok::<(), relgb::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct PersistenceModule {
    pub(crate) characteristic: Characteristic,
    pub(crate) grid: Grid,
    pub(crate) source: Source,
}

#[derive(Debug, Clone)]
pub(crate) enum Source {
    /// The blocks of a complex, and a degree.
    Homology(Arc<[Cells]>, usize),
    /// The basis vectors of a diagram, and the relations that its maps are.
    Diagram(Arc<[Cells]>),
    Subquotient(Arc<Submodules>),
    Flange(Flange),
}

/// The field to compute in, for these blocks of a complex.
fn field_of(characteristic: Characteristic, blocks: &[Cells]) -> Characteristic {
    characteristic.spanned_by(blocks.iter().map(|cells| &cells.coefficients))
}

impl PersistenceModule {
    /// The characteristic of the field.
    pub fn characteristic(&self) -> Characteristic {
        self.characteristic
    }

    /// The field to compute in.
    fn field(&self) -> Characteristic {
        match &self.source {
            Source::Homology(blocks, _) | Source::Diagram(blocks) => {
                field_of(self.characteristic, blocks)
            }
            Source::Subquotient(submodules) => submodules.field(None),
            Source::Flange(flange) => flange.field(),
        }
    }

    /// The values behind the ranks.
    pub fn grid(&self) -> &Grid {
        &self.grid
    }

    /// The minimal presentation: the first two steps of [`resolution`](Self::resolution).
    pub fn presentation(&self, options: &Options, context: &Context) -> Result<GradedResolution> {
        let options = Options { max_length: Some(1), ..options.clone() };
        let mut presentation = self.steps(&options, false, context)?;
        presentation.truncated = false;
        Ok(presentation)
    }

    /// The minimal free resolution. Its births are the Betti degrees. With
    /// [`Options::nonminimal`], Schreyer's resolution from a relative Gröbner basis.
    pub fn resolution(&self, options: &Options, context: &Context) -> Result<GradedResolution> {
        self.steps(options, true, context)
    }

    /// The module as V/U in R^d, monomialized, over `ring` with its fine grading. For homology
    /// these are the cycles and the boundaries, with a row for each cell. Unless the grades are
    /// plain integers, the exponents are ranks and the result carries the grid.
    pub fn subquotient(&self, ring: &Ring, context: &Context) -> Result<Subquotient> {
        let exponents = Exponents::new(self.characteristic, &self.grid, ring)?;
        let n = self.grid.parameters();
        match &self.source {
            Source::Flange(flange) => flange.subquotient(&exponents),
            Source::Subquotient(submodules) => exponents.subquotient(submodules),
            Source::Diagram(_) => {
                let presentation = self.presentation(&Options::default(), context)?;
                exponents.subquotient(&Submodules::cokernel(
                    self.characteristic,
                    presentation.complex().blocks(),
                ))
            }
            Source::Homology(blocks, degree) => exponents.subquotient(&context.run(|| {
                let none = Cells::new(n);
                let window = window(blocks, *degree, &none);
                with_field_and_grade!(self.field(), n, |field, G| cycles_and_boundaries::<_, G>(
                    field, window, context
                ))
            })?),
        }
    }

    fn complex_of(&self, generators: Cells, mut blocks: Vec<Cells>) -> Complex {
        blocks.insert(0, generators);
        Complex {
            characteristic: self.characteristic,
            grid: self.grid.clone(),
            blocks: blocks.into(),
        }
    }
}

fn window<'a>(blocks: &'a [Cells], degree: usize, none: &'a Cells) -> Window<'a> {
    let block =
        |degree: Option<usize>| degree.and_then(|degree| blocks.get(degree)).unwrap_or(none);
    Window {
        cofaces: block(degree.checked_add(1)),
        cells: block(Some(degree)),
        faces: block(degree.checked_sub(1)),
    }
}

fn cycles_and_boundaries<F: Sparse, G: Grade>(
    field: F,
    window: Window,
    context: &Context,
) -> Result<Submodules> {
    let n = window.cells.parameters;
    let choose = |cycles, generators| plan::sweeping(false, cycles, generators);
    let homology = multigraded::Chains::<F, G>::new(
        field,
        window,
        multigraded::Detail::Fillers,
        &choose,
        context,
    )?
    .homology(context)?;
    let mut relations = Cells::new(n);
    for (grade, coface) in &homology.fillers {
        relations.births.extend(grade.ranks(n));
        relations.push_cell(&[], window.cofaces.boundary(*coface as usize));
    }
    let generators = multigraded::cells(field, n, &homology.cycles, Some(&homology.cells));
    Ok(Submodules {
        characteristic: field.characteristic(),
        rank: window.cells.len(),
        generators,
        relations,
    })
}
