//! The images of rational vectors modulo many primes.

use super::lanes::{LANES, Lanes, Modulus};
use crate::arithmetic::{Cleared, Field};

/// Rational vectors, ready to be taken modulo primes above 2^24. The digits of 32 numbers lie side
/// by side, so that their residues are one linear combination of the powers of the base.
#[derive(Hash)]
pub(crate) struct Digits {
    /// Each vector's denominator and then its numerators, in digits of three bytes.
    tiles: Vec<Vec<Lanes>>,
    negative: Vec<bool>,
    lengths: Vec<usize>,
}

impl Digits {
    pub fn new(vectors: &[Cleared]) -> Self {
        let (mut tiles, mut negative) = (Vec::<Vec<Lanes>>::new(), Vec::new());
        let numbers =
            vectors.iter().flat_map(|v| [v.denominator.as_ibig()].into_iter().chain(&v.numerators));
        for (i, number) in numbers.enumerate() {
            let (sign, size) = number.clone().into_parts();
            let bytes = size.to_le_bytes();
            negative.push(sign.into());
            tiles.resize_with(i / LANES + 1, Vec::new);
            let tile = &mut tiles[i / LANES];
            tile.resize(tile.len().max(bytes.len().div_ceil(3)), Lanes::ZERO);
            for (lanes, digit) in tile.iter_mut().zip(bytes.chunks(3)) {
                lanes.0[i % LANES] =
                    digit.iter().rev().fold(0, |d, &byte| d << 8 | u32::from(byte));
            }
        }
        Self { tiles, negative, lengths: vectors.iter().map(|v| v.numerators.len()).collect() }
    }

    /// The vectors modulo the prime, unless it divides a denominator.
    pub fn modulo(&self, modulus: &Modulus) -> Option<Vec<Vec<u32>>> {
        let field = modulus.field;
        let powers = std::iter::successors(Some(1), |power| Some(field.mul(power, &(1 << 24))));
        let powers: Vec<_> =
            powers.take(self.tiles.iter().map(Vec::len).max().unwrap_or(0)).collect();
        let sizes = self.tiles.iter().map(|tile| modulus.combine(&Lanes::ZERO, &powers, tile).0);
        let sizes: Vec<_> = sizes.collect();
        let (sizes, mut start) = (sizes.as_flattened(), 0);
        let vector = |&length: &usize| {
            let inverse = field.inv(Some(&sizes[start]).filter(|&&denominator| denominator != 0)?);
            let factors = [inverse, field.neg(&inverse)];
            let value = |i: usize| field.mul(&sizes[i], &factors[usize::from(self.negative[i])]);
            start += length + 1;
            Some((start - length..start).map(value).collect())
        };
        self.lengths.iter().map(vector).collect()
    }
}
