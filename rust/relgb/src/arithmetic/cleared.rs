//! Rational vectors over one denominator.

use num_bigint::BigInt;
use num_traits::One;

use super::gcd;
use crate::{Context, Rational, Result};

/// Rational numbers over their least common denominator.
pub(crate) struct Cleared {
    pub numerators: Vec<BigInt>,
    pub denominator: BigInt,
}

/// What `multiple` lacks to be a multiple of `divisor`.
pub(crate) fn lacking(multiple: &BigInt, divisor: &BigInt) -> BigInt {
    (divisor.magnitude() / gcd(multiple.magnitude(), divisor.magnitude())).into()
}

impl Cleared {
    pub fn new(values: &[Rational], context: &Context) -> Result<Self> {
        let values: Vec<_> = values.iter().map(|value| value.to_big().into_raw()).collect();
        let mut denominator = BigInt::one();
        for (_, own) in &values {
            context.check()?;
            if *own != denominator {
                denominator *= lacking(&denominator, own);
            }
        }
        let numerators = values.into_iter().map(|(n, own)| n * (&denominator / own)).collect();
        Ok(Self { numerators, denominator })
    }

    /// A bound on the bits of the denominator plus the sizes of all numerators.
    pub fn norm_bits(&self) -> u64 {
        let most = self.numerators.iter().map(BigInt::bits).fold(self.denominator.bits(), u64::max);
        most + u64::from((self.numerators.len() + 1).ilog2()) + 1
    }
}
