//! Exponents side by side in words, so that one instruction works on several.

use crate::Result;
use crate::data::matrix::check_exponent;

/// The low half of the first word holds the row. Each field after it holds an exponent, and keeps
/// its top bit clear to catch a carry or a borrow.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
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

    /// Appends a monomial. Exponents that do not fit are cut down, which no divisor that fits sees.
    pub fn pack(self, row: usize, exponents: &[u32], words: &mut impl Extend<u64>) {
        let (mut word, mut used) = (row as u64, 32);
        for &exponent in exponents {
            if used == 64 {
                words.extend([word]);
                (word, used) = (0, 0);
            }
            word |= u64::from(exponent.min(self.highest())) << used;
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

    /// Whether `a`, which is in row 0, divides `b` but for its row.
    #[inline]
    pub fn divides(self, a: &[u64], b: &[u64]) -> bool {
        let differences = a.iter().zip(b).map(|(a, b)| (b | self.guards) - a);
        differences.fold(self.guards, |all, difference| all & difference) == self.guards
    }

    /// One word of a : b, that is, of a / gcd(a, b). Both are in row 0.
    #[inline]
    pub fn colon(self, a: u64, b: u64) -> u64 {
        let difference = (a | self.guards) - b;
        let kept = difference & self.guards;
        difference & (kept - (kept >> (self.bits - 1)))
    }

    /// A bit for each variable that occurs. Past 64 fields, variables share bits.
    #[inline]
    pub fn support(self, words: &[u64]) -> u64 {
        let below = self.guards - (self.guards >> (self.bits - 1));
        let bits =
            words.iter().zip(0..).map(|(word, k)| ((word + below) & self.guards).rotate_right(k));
        bits.fold(0, |all, bits| all | bits)
    }

    /// The sum of the exponents of a monomial in row 0.
    #[inline]
    pub fn degree(self, words: &[u64]) -> u64 {
        let halves = |word: u64, mask: u64, bits: u32| (word & mask) + (word >> bits & mask);
        let sum = |&word: &u64| {
            let word = if self.bits == 8 { halves(word, 0x00ff_00ff_00ff_00ff, 8) } else { word };
            let word = if self.bits < 32 { halves(word, 0x0000_ffff_0000_ffff, 16) } else { word };
            halves(word, ROW, 32)
        };
        words.iter().map(sum).sum()
    }
}
