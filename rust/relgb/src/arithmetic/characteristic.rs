//! The checked name of a field.

use std::fmt;

use super::{Field, Gfp, Rational, primes::is_prime};
use crate::runtime::invalid;
use crate::{Error, Result};

/// 0 for QQ, or a prime p < 2^31 for GF(p).
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Characteristic(pub(super) u32);

impl Characteristic {
    /// QQ.
    pub const ZERO: Self = Self(0);
    /// GF(2).
    pub const TWO: Self = Self(2);

    /// Checks that `value` is 0 or a prime below 2^31.
    pub fn new(value: u64) -> Result<Self> {
        if value >= 1 << 31 {
            return Err(Error::Limit(format!("the characteristic {value} is not below 2^31")));
        }
        if value != 0 && !is_prime(value as u32) {
            invalid!("the characteristic {value} is not prime; use a prime, or 0 for QQ");
        }
        Ok(Self(value as u32))
    }

    /// The prime, or 0.
    pub fn get(self) -> u32 {
        self.0
    }

    /// The image of `value` in the field: itself, or its residue in `0..p`.
    pub fn reduce(self, value: &Rational) -> Result<Rational> {
        if self.0 == 0 || value.to_i64().is_some_and(|n| (0..self.0.into()).contains(&n)) {
            return Ok(value.clone());
        }
        match Gfp::new(self.0).element(value) {
            Some(residue) => Ok(i64::from(residue).into()),
            None => {
                invalid!("the denominator of {value} is divisible by the characteristic {}", self.0)
            }
        }
    }
}

impl fmt::Display for Characteristic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            0 => f.write_str("QQ"),
            p => write!(f, "GF({p})"),
        }
    }
}
