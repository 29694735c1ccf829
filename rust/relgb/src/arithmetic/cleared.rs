//! Rational vectors over one denominator.

use dashu_base::{BitTest, Gcd};
use dashu_int::{IBig, UBig};

use crate::{Context, Rational, Result};

/// Rational numbers over their least common denominator.
pub(crate) struct Cleared {
    pub numerators: Vec<IBig>,
    pub denominator: UBig,
}

/// What `multiple` lacks to be a multiple of `divisor`.
pub(crate) fn lacking(multiple: &UBig, divisor: &UBig) -> UBig {
    divisor / multiple.gcd(divisor)
}

impl Cleared {
    pub fn new(values: &[Rational], context: &Context) -> Result<Self> {
        let values: Vec<_> = values.iter().map(|value| value.parts()).collect();
        let mut denominator = UBig::ONE;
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
        let most =
            self.numerators.iter().map(IBig::bit_len).fold(self.denominator.bit_len(), usize::max);
        most as u64 + 1 + u64::from((self.numerators.len() + 1).ilog2()) + 1
    }
}
