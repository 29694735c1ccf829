//! The algorithms. Each takes plain data and is told which method to use.

pub(crate) mod f4;
pub(crate) mod koszul;
pub(crate) mod multigraded;
pub(crate) mod schreyer;
