//! The prime fields.

use super::{Characteristic, Field, Rational};

/// GF(2).
#[derive(Debug, Clone, Copy)]
pub(crate) struct Gf2;

impl Field for Gf2 {
    type Element = bool;

    fn characteristic(self) -> Characteristic {
        Characteristic::TWO
    }
    #[inline]
    fn integer(self, value: i32) -> bool {
        value & 1 == 1
    }
    fn element(self, value: &Rational) -> Option<bool> {
        let (numerator, denominator) = value.residues(2);
        (denominator == 1).then_some(numerator == 1)
    }
    fn lift(self, a: &bool) -> Rational {
        i64::from(*a).into()
    }
    #[inline]
    fn add(self, a: &bool, b: &bool) -> bool {
        a ^ b
    }
    #[inline]
    fn neg(self, a: &bool) -> bool {
        *a
    }
    #[inline]
    fn mul(self, a: &bool, b: &bool) -> bool {
        a & b
    }
    #[inline]
    fn inv(self, a: &bool) -> bool {
        *a
    }
}

/// GF(p) for a prime p < 2^31, on the residues `0..p`.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Gfp {
    p: u32,
    /// ⌊(2^64 − 1) / p⌋, for Barrett reduction.
    reciprocal: u64,
}

impl Gfp {
    pub fn new(p: u32) -> Self {
        Self { p, reciprocal: u64::MAX / u64::from(p) }
    }

    /// `value` modulo p.
    #[inline]
    pub fn reduce(self, value: u64) -> u32 {
        let quotient = ((u128::from(value) * u128::from(self.reciprocal)) >> 64) as u64;
        let rest = (value - quotient * u64::from(self.p)) as u32;
        rest.min(rest.wrapping_sub(self.p))
    }
}

impl Field for Gfp {
    type Element = u32;

    fn characteristic(self) -> Characteristic {
        Characteristic(self.p, None)
    }
    #[inline]
    fn integer(self, value: i32) -> u32 {
        let size = value.unsigned_abs();
        let residue = if size < self.p { size } else { size % self.p };
        if value < 0 { self.neg(&residue) } else { residue }
    }
    fn element(self, value: &Rational) -> Option<u32> {
        let (numerator, denominator) = value.residues(self.p);
        (denominator != 0).then(|| self.mul(&numerator, &self.inv(&denominator)))
    }
    fn lift(self, a: &u32) -> Rational {
        i64::from(*a).into()
    }
    #[inline]
    fn add(self, a: &u32, b: &u32) -> u32 {
        let sum = a + b;
        sum.min(sum.wrapping_sub(self.p))
    }
    #[inline]
    fn neg(self, a: &u32) -> u32 {
        if *a == 0 { 0 } else { self.p - a }
    }
    #[inline]
    fn mul(self, a: &u32, b: &u32) -> u32 {
        self.reduce(u64::from(*a) * u64::from(*b))
    }
    #[inline]
    fn add_product(self, sum: &mut u32, a: &u32, b: &u32) {
        *sum = self.reduce(u64::from(*sum) + u64::from(*a) * u64::from(*b));
    }
    #[inline]
    fn inv(self, a: &u32) -> u32 {
        // Boundary matrices hold little else than ±1.
        if *a == 1 || *a == self.p - 1 {
            return *a;
        }
        let (mut r, mut s) = ((self.p, *a), (0i64, 1i64));
        while r.1 != 0 {
            let q = r.0 / r.1;
            r = (r.1, r.0 - q * r.1);
            s = (s.1, s.0 - i64::from(q) * s.1);
        }
        (if s.0 < 0 { s.0 + i64::from(self.p) } else { s.0 }) as u32
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn arithmetic_agrees_with_integers() {
        crate::draws::for_all(5000, |mut rng| {
            let p = [2, 3, 32003, 1073741827, 2147483647][rng.usize(..5)];
            let (field, modulus, a) = (Gfp::new(p), u64::from(p), rng.u32(1..p));
            let wide = u64::from(rng.u32(..)) << 32 | u64::from(rng.u32(..));
            assert_eq!(u64::from(field.reduce(wide)), wide % modulus);
            assert_eq!(u64::from(a) * u64::from(field.inv(&a)) % modulus, 1);
            assert_eq!(
                i64::from(field.integer(wide as i32)),
                i64::from(wide as i32).rem_euclid(p.into())
            );
        });
    }
}
