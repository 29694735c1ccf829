//! Exact numbers: the fields, long integers, and the way from residues back to QQ.

mod characteristic;
mod cleared;
mod euclid;
mod field;
mod field_extension;
mod finite;
mod galois;
mod integer;
mod lifter;
mod logarithms;
mod primes;
mod rational;
mod scalars;
mod univariate;

pub use characteristic::Characteristic;
pub(crate) use cleared::{Cleared, lacking};
pub(crate) use field::{Field, Qq, with_field, with_row_field};
pub(crate) use field_extension::AnyField;
pub(crate) use finite::{Gf2, Gfp};
pub(crate) use galois::Gfq;
pub(crate) use integer::Integer;
pub(crate) use lifter::{Lifter, fractions};
pub(crate) use logarithms::Logarithms;
pub(crate) use primes::{entropy, out_of_primes, primes, primes_below, random_primes, split_mix};
pub use rational::Rational;
pub(crate) use scalars::Scalars;
pub(crate) use univariate::Univariate;
