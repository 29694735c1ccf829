//! Free resolutions by Schreyer frames and matrix reduction, after La Scala and Stillman.
//!
//! 1. `frame`: the leading monomials of every level, from those of the relative basis and of U's.
//! 2. `cancellation`: which basis vectors cancel, by the ranks of the constant blocks. This gives the
//!    Betti numbers, and takes only a part of the next step.
//! 3. `lift`: the syzygies behind the frame, by a `division` for each level and degree.
//! 4. `prune`: the differentials of what is kept, which is the minimal resolution.

mod cancellation;
mod frame;
mod lift;
mod prune;
mod resolve;

pub(crate) use resolve::{Resolved, betti, resolve};

use crate::data::Grading;
use crate::{Characteristic, Matrix, Ring};
use cancellation::Fate;
use frame::{Frame, Origin};

/// V/U by its Gröbner bases, monic and from the leading term down, and what to make of it.
#[derive(Clone, Copy)]
pub(crate) struct Resolvand<'a> {
    pub ring: &'a Ring,
    /// A minimal basis of V relative to U.
    pub basis: &'a Matrix,
    /// A basis of U.
    pub relations: &'a Matrix,
    pub grading: Option<&'a Grading>,
    /// Bounds on the first entries of a degree, which [never fall](Grading::never_falls).
    pub bounds: &'a [i64],
    pub max_length: Option<usize>,
    /// Needs a heft vector. If the grading only filters the module, this resolves its
    /// homogenization minimally.
    pub minimal: bool,
}

impl Resolvand<'_> {
    /// The field to compute in, for the module and perhaps some `vectors`.
    fn field(&self, vectors: Option<&Matrix>) -> Characteristic {
        let matrices = [self.basis, self.relations].into_iter().chain(vectors);
        self.ring.characteristic().spanned_by(matrices.map(|matrix| &matrix.coefficients))
    }

    fn column(&self, origin: Origin) -> (&Matrix, usize) {
        match origin {
            Origin::Relation(j) => (self.relations, j),
            Origin::Generator(j) => (self.basis, j),
        }
    }

    fn last_level(&self) -> usize {
        self.max_length.unwrap_or(usize::MAX)
    }

    /// The length of the resolution that is kept, and whether a limit has cut it.
    fn length(&self, frame: &Frame, fates: &[Vec<Fate>]) -> (usize, bool) {
        let rank = |level: usize| fates[level].iter().filter(|&&fate| fate == Fate::Kept).count();
        let last = self.last_level().min(fates.len() - 1);
        let length = (1..=last).take_while(|&level| rank(level) > 0).count();
        // The last kernel is torsion-free, so it is zero exactly if the ranks add up.
        let sum = |first: usize| (first..=length).step_by(2).map(rank).sum::<usize>();
        (length, frame.truncated || sum(0) != sum(1) + frame.module_rank())
    }
}
