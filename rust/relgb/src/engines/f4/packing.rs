//! Exponents side by side in words, so that one instruction works on several.

use crate::Result;
use crate::data::matrix::check_exponent;

/// The low half of the first word holds the row. Each field after it holds an exponent, and keeps
/// its top bit clear to catch a carry.
#[derive(Debug, Clone, Copy)]
pub(super) struct Packing {
    fields: usize,
    bits: usize,
    pub words: usize,
    /// The top bit of each field of a word.
    guards: u64,
}

/// The bits of the first word that hold the row.
pub(super) const ROW: u64 = u32::MAX as u64;

impl Packing {
    pub fn new(fields: usize, bits: usize) -> Self {
        let guards = (u64::MAX / ((1 << bits) - 1)) << (bits - 1);
        Self { fields, bits, words: (32 + fields * bits).div_ceil(64), guards }
    }

    pub fn wider(self) -> Result<Self> {
        check_exponent(u64::from(self.highest()) + 1).map(|_| Self::new(self.fields, 2 * self.bits))
    }

    /// The highest exponent that fits.
    pub fn highest(self) -> u32 {
        (1 << (self.bits - 1)) - 1
    }

    /// Appends a monomial that fits.
    pub fn pack(self, row: usize, exponents: &[u32], words: &mut impl Extend<u64>) {
        let (mut word, mut used) = (row as u64, 32);
        for &exponent in exponents {
            if used == 64 {
                words.extend([word]);
                (word, used) = (0, 0);
            }
            word |= u64::from(exponent) << used;
            used += self.bits;
        }
        words.extend([word]);
    }

    #[inline]
    pub fn exponent(self, words: &[u64], k: usize) -> u32 {
        let place = 32 + k * self.bits;
        (words[place / 64] >> (place % 64)) as u32 & self.highest()
    }

    pub fn unpack(self, words: &[u64]) -> impl Iterator<Item = u32> {
        (0..self.fields).map(move |k| self.exponent(words, k))
    }

    /// Whether a sum of two monomials has an exponent that does not fit.
    #[inline]
    pub fn has_overflowed(self, words: &[u64]) -> bool {
        words[1..].iter().fold(words[0] & !ROW, |any, word| any | word) & self.guards != 0
    }
}
