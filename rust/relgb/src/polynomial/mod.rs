//! The engine for input that is not Z^n-graded.

pub(crate) mod groebner;
pub(crate) mod schreyer;
