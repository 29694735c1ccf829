//! Dense linear algebra over GF(p), 32 residues at a time.

mod digits;
mod echelon;
mod extension;
mod lanes;
mod simd;

pub(crate) use digits::Digits;
pub(crate) use echelon::{Echelon, Row, Tiles};
pub(crate) use extension::Extension;
pub(crate) use lanes::{LANES, Lanes, Modulus};
