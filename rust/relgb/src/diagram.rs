//! Diagrams of vector spaces on Z^n.
#![allow(unused_variables)]

use crate::{Characteristic, Context, Flange, PersistenceModule, Rational, Result};

/// Finitely many vector spaces on Z^n, with commuting maps between neighbours.
#[derive(Debug, Clone)]
pub struct Diagram {}

impl Diagram {
    /// The diagram with these `(degree, dimension)` spaces, and `(source degree, axis, rows of the
    /// matrix)` maps to the next degree along that axis. What is not listed is zero. Every square
    /// must commute.
    pub fn new(
        characteristic: Characteristic,
        parameters: usize,
        spaces: &[(Vec<i64>, usize)],
        maps: &[(Vec<i64>, usize, Vec<Vec<Rational>>)],
        context: &Context,
    ) -> Result<Self> {
        todo!()
    }

    /// The associated flange matrix: a row and a column for each basis vector, in the order of the
    /// spaces, with the structure maps as blocks.
    pub fn associated_flange(&self, context: &Context) -> Result<Flange> {
        todo!()
    }

    /// The module. Its [`subquotient`](PersistenceModule::subquotient) is V/U on minimal generators.
    pub fn module(&self) -> PersistenceModule {
        todo!()
    }
}
