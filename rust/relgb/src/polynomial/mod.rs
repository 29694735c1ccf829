//! The engine for input that is not Z^n-graded.

pub(crate) mod groebner;
pub(crate) mod linear;
pub(crate) mod modular;
pub(crate) mod schreyer;
