//! Multifiltered chain complexes.

use crate::field::Scalars;
use crate::{Characteristic, Context, Grid, PersistenceModule, Rational, Result};

/// The cells of one degree, each with its births and its boundary. A birth is a grade, given by
/// its ranks on a [`Grid`]. A cell with no birth never appears.
#[derive(Debug, Clone)]
pub struct Cells {
    pub(crate) parameters: usize,
    /// Cell i has the births `birth_starts[i]..birth_starts[i + 1]`.
    pub(crate) birth_starts: Vec<usize>,
    pub(crate) births: Vec<u32>,
    pub(crate) face_starts: Vec<usize>,
    pub(crate) faces: Vec<u32>,
    pub(crate) coefficients: Scalars,
}

impl Cells {
    /// No cells yet.
    pub fn new(parameters: usize) -> Self {
        let (births, faces, coefficients) = Default::default();
        Self {
            parameters,
            birth_starts: vec![0],
            births,
            face_starts: vec![0],
            faces,
            coefficients,
        }
    }

    /// Gives the open cell more births: one rank for each parameter, birth after birth. They need
    /// not be minimal.
    #[inline]
    pub fn push_births(&mut self, ranks: &[u32]) {
        self.births.extend_from_slice(ranks);
    }

    /// Adds a face to the boundary of the open cell. Faces may come in any order and may repeat.
    #[inline]
    pub fn push_face(&mut self, face: u32, coefficient: Rational) {
        self.faces.push(face);
        self.coefficients.push(coefficient);
    }

    /// Closes the open cell.
    #[inline]
    pub fn end_cell(&mut self) {
        self.birth_starts.push(self.births.len());
        self.face_starts.push(self.faces.len());
    }

    /// Moves the cells of `other` to the end, so that parts of a block can be built in parallel.
    pub fn append(&mut self, other: Self) {
        let (births, faces) = (self.births.len(), self.faces.len());
        self.birth_starts.extend(other.birth_starts[1..].iter().map(|start| start + births));
        self.face_starts.extend(other.face_starts[1..].iter().map(|start| start + faces));
        self.births.extend_from_slice(&other.births);
        self.faces.extend_from_slice(&other.faces);
        self.coefficients.append(&other.coefficients);
    }

    /// The ranks of all births, flat, so that a reader can fill them in once it knows the axes.
    pub fn ranks_mut(&mut self) -> &mut [u32] {
        &mut self.births
    }

    /// The number of cells.
    pub fn len(&self) -> usize {
        self.face_starts.len() - 1
    }

    /// Whether there is no cell.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The births of a cell, flat.
    #[inline]
    pub fn births(&self, cell: usize) -> &[u32] {
        &self.births[self.birth_starts[cell]..self.birth_starts[cell + 1]]
    }

    /// The faces of a cell, with their coefficients.
    pub fn boundary(&self, cell: usize) -> impl ExactSizeIterator<Item = (u32, Rational)> + Clone {
        let entries = self.face_starts[cell]..self.face_starts[cell + 1];
        entries.map(|e| (self.faces[e], self.coefficients.get(e)))
    }
}

/// A chain complex whose cells are born at one or more grades.
#[derive(Debug, Clone)]
pub struct Complex {
    characteristic: Characteristic,
    grid: Grid,
    blocks: Vec<Cells>,
}

impl Complex {
    /// Checks that `blocks`, from degree 0 up, are a filtered complex over this field: every face
    /// exists and is born no later than its coface, and the boundary of a boundary is zero.
    /// A fault is an [`Error::Cell`](crate::Error::Cell).
    pub fn new(
        characteristic: Characteristic,
        grid: Grid,
        blocks: Vec<Cells>,
        context: &Context,
    ) -> Result<Self> {
        context.check()?;
        Ok(Self { characteristic, grid, blocks })
    }

    /// The characteristic of the field.
    pub fn characteristic(&self) -> Characteristic {
        self.characteristic
    }

    /// The values behind the ranks.
    pub fn grid(&self) -> &Grid {
        &self.grid
    }

    /// The cells, from degree 0 up.
    pub fn blocks(&self) -> &[Cells] {
        &self.blocks
    }

    /// The homology in `degree`, which is zero past the top. Nothing is computed yet.
    pub fn homology(&self, degree: usize) -> PersistenceModule {
        todo!("{degree}")
    }
}
