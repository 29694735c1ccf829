//! Dense linear algebra over GF(p), 32 residues at a time.

mod echelon;
mod lanes;
mod simd;

pub(crate) use echelon::{Echelon, Row, Tiles};
pub(crate) use lanes::{LANES, Lanes, Modulus};
