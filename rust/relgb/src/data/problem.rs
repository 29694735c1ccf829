//! V/U as plain data.

use crate::{Characteristic, FreeModule, Matrix, Ring};

/// Submodules U and V of `ambient`: the relations span U, and all columns span V.
#[derive(Clone, Copy)]
pub(crate) struct Problem<'a> {
    pub ring: &'a Ring,
    pub ambient: &'a FreeModule,
    pub generators: &'a Matrix,
    pub relations: &'a Matrix,
    /// Whether the relations are known to be the reduced Gröbner basis of U.
    pub relations_are_basis: bool,
}

impl<'a> Problem<'a> {
    pub fn matrices(self) -> [&'a Matrix; 2] {
        [self.generators, self.relations]
    }

    /// The field to compute in, for the module and perhaps some `vectors`.
    pub fn field(self, vectors: Option<&Matrix>) -> Characteristic {
        let matrices = [self.generators, self.relations].into_iter().chain(vectors);
        self.ring.characteristic().spanned_by(matrices.map(|matrix| &matrix.coefficients))
    }
}
