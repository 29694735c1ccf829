//! The cells of one degree, stored flat.

use crate::Rational;
use crate::arithmetic::{Field, Scalars};
use crate::runtime::prefetch;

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
    #[inline(always)]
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

    /// Copies the cells of `other` to the end, so that parts of a block can be built in parallel.
    pub fn append(&mut self, other: &Self) {
        let (births, faces) = (self.births.len(), self.faces.len());
        self.birth_starts.extend(other.birth_starts[1..].iter().map(|start| start + births));
        self.face_starts.extend(other.face_starts[1..].iter().map(|start| start + faces));
        self.births.extend_from_slice(&other.births);
        self.faces.extend_from_slice(&other.faces);
        self.coefficients.append(&other.coefficients);
    }

    /// Makes room for so many more cells, ranks and faces.
    pub fn reserve(&mut self, cells: usize, ranks: usize, faces: usize) {
        self.birth_starts.reserve(cells);
        self.face_starts.reserve(cells);
        self.births.reserve(ranks);
        self.faces.reserve(faces);
    }

    /// Gives back the room that is not used.
    pub fn shrink_to_fit(&mut self) {
        self.birth_starts.shrink_to_fit();
        self.face_starts.shrink_to_fit();
        self.births.shrink_to_fit();
        self.faces.shrink_to_fit();
    }

    /// Removes every cell, and keeps the room.
    pub fn clear(&mut self) {
        self.birth_starts.truncate(1);
        self.face_starts.truncate(1);
        self.births.clear();
        self.faces.clear();
        self.coefficients = Scalars::default();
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

    /// The faces of a cell whose coefficients are not zero in `field`.
    #[inline]
    pub(crate) fn entries<F: Field>(
        &self,
        field: F,
        cell: usize,
    ) -> impl Iterator<Item = (u32, F::Element)> {
        let first = self.face_starts[cell];
        let faces = self.faces[first..self.face_starts[cell + 1]].iter().enumerate();
        let entries =
            faces.map(move |(i, &face)| (face, self.coefficients.element(field, first + i)));
        entries.filter(move |entry| !field.is_zero(&entry.1))
    }

    /// Hints that the entries of the cells `ahead(i)` will be read in the order of i, from 0. Each
    /// takes two dependent reads, so the first is made further ahead.
    #[inline]
    pub(crate) fn prefetch_entries(&self, ahead: impl Fn(usize) -> Option<u32>) {
        const AHEAD: usize = 8;
        if let Some(cell) = ahead(2 * AHEAD) {
            prefetch(&self.face_starts, cell as usize);
        }
        if let Some(&first) = ahead(AHEAD).and_then(|cell| self.face_starts.get(cell as usize)) {
            prefetch(&self.faces, first);
        }
    }

    /// Adds a whole cell.
    pub(crate) fn push_cell(
        &mut self,
        births: &[u32],
        boundary: impl IntoIterator<Item = (u32, Rational)>,
    ) {
        self.push_births(births);
        boundary.into_iter().for_each(|(face, value)| self.push_face(face, value));
        self.end_cell();
    }

    /// The cells at the given indices.
    pub(crate) fn pick(&self, indices: &[u32]) -> Self {
        let mut cells = Self::new(self.parameters);
        indices.iter().for_each(|&cell| {
            cells.push_cell(self.births(cell as usize), self.boundary(cell as usize))
        });
        cells
    }

    /// The transposed matrix, with one birth for each of its cells in the flat list `births`.
    pub(crate) fn transpose(&self, births: &[u32]) -> Self {
        let mut users = vec![Vec::new(); births.len() / self.parameters];
        for cell in 0..self.len() {
            self.boundary(cell)
                .for_each(|(face, value)| users[face as usize].push((cell as u32, value)));
        }
        let mut cells = Self::new(self.parameters);
        births
            .chunks(self.parameters)
            .zip(users)
            .for_each(|(birth, users)| cells.push_cell(birth, users));
        cells
    }

    /// Whether every cell is born exactly once.
    pub(crate) fn is_one_critical(&self) -> bool {
        self.births.len() == self.len() * self.parameters
            && self.birth_starts.windows(2).all(|span| span[0] != span[1])
    }
}
