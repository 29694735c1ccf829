//! Free-injective matrices.
#![allow(unused_variables)]

use crate::{Characteristic, Context, Grid, PersistenceModule, Rational, Result, Ring};

/// A matrix of scalars with a birth for each column (a generator) and an end for each row (a
/// cogenerator). It presents its image.
///
/// A row lives below its end on every axis, and not at it. So on a discrete axis the paper's
/// cogenerator degree α is the value of the end, less 1.
#[derive(Debug, Clone)]
pub struct Flange {}

impl Flange {
    /// The end of a row that never dies along an axis.
    pub const INFINITY: u32 = u32::MAX;

    /// The matrix with these `(row, column, coefficient)` entries. `births` and `ends` are ranks on
    /// `grid`. An entry is zero unless its column is born while its row lives.
    pub fn new(
        characteristic: Characteristic,
        grid: Grid,
        births: &[Vec<u32>],
        ends: &[Vec<u32>],
        entries: &[(usize, usize, Rational)],
    ) -> Result<Self> {
        todo!()
    }

    /// The matrix on Z^n with generator degrees β and cogenerator degrees α, where `None` is ∞.
    pub fn from_degrees(
        characteristic: Characteristic,
        parameters: usize,
        generators: &[Vec<i64>],
        cogenerators: &[Vec<Option<i64>>],
        entries: &[(usize, usize, Rational)],
    ) -> Result<Self> {
        todo!()
    }

    /// The characteristic of the field.
    pub fn characteristic(&self) -> Characteristic {
        todo!()
    }

    /// The values behind the ranks.
    pub fn grid(&self) -> &Grid {
        todo!()
    }

    /// The number of cogenerators.
    pub fn rows(&self) -> usize {
        todo!()
    }

    /// The number of generators.
    pub fn columns(&self) -> usize {
        todo!()
    }

    /// The ranks at which a column is born.
    pub fn birth(&self, column: usize) -> &[u32] {
        todo!()
    }

    /// The ranks at which a row ends, or [`INFINITY`](Self::INFINITY).
    pub fn end(&self, row: usize) -> &[u32] {
        todo!()
    }

    /// The cogenerator degree of a row as it is reported, with `None` for ∞: the last value at
    /// which it lives on a discrete axis, and its end on a real one.
    pub fn cogenerator(&self, row: usize) -> Vec<Option<Rational>> {
        todo!()
    }

    /// The `(row, column, coefficient)` entries that are not zero, column by column.
    pub fn entries(&self) -> Vec<(usize, usize, Rational)> {
        todo!()
    }

    /// The module that the matrix presents.
    pub fn image(&self) -> PersistenceModule {
        todo!()
    }

    /// This matrix, followed by the columns that make it a relative Gröbner basis in the order of
    /// `ring`.
    pub fn groebner_form(&self, ring: &Ring, context: &Context) -> Result<Self> {
        todo!()
    }

    /// The Matlis dual: the transpose, with the degrees negated and their roles swapped. It needs
    /// discrete axes and finite support.
    pub fn dual(&self) -> Result<Self> {
        todo!()
    }
}
