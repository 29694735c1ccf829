//! Dense linear algebra over GF(q), 32 elements at a time.

mod digits;
mod echelon;
mod extension;
mod lanes;
mod simd;

pub(crate) use digits::Digits;
pub(crate) use echelon::{Echelon, Row, Tiles};
pub(crate) use extension::BaseExtension;
pub(crate) use lanes::{LANES, Lanes, Modulus};
