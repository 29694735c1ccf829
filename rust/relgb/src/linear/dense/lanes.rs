//! The kernel: a linear combination of vectors of 32 residues, with delayed reduction.
//!
//! Products add up in 64-bit words. Before a word can overflow, its high half is carried into a
//! second word. Only the final sum is reduced, by Shoup's multiplication. GF(p^k) has a
//! kernel of its own.

use pulp::{Arch, Simd, WithSimd};

#[cfg(target_arch = "aarch64")]
use super::simd::arm::Neon;
#[cfg(target_arch = "x86_64")]
use super::simd::x86::{Avx2, Avx512};
use super::simd::{Portable, Words};
use crate::arithmetic::{Field, Gfp, Gfq, Logarithms};

/// The number of residues that the kernel works on at once.
pub(crate) const LANES: usize = 32;

/// Elements of a finite field.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[repr(C, align(64))]
pub(crate) struct Lanes(pub [u32; LANES]);

impl Lanes {
    pub const ZERO: Self = Self([0; LANES]);

    #[inline]
    pub fn is_zero(&self) -> bool {
        self.0.iter().fold(0, |any, &lane| any | lane) == 0
    }
}

/// A finite field, with what the kernel needs to know of it.
#[derive(Clone, Copy)]
pub(crate) struct Modulus {
    pub p: u32,
    pub field: Gfq,
    /// How many products fit in a word between carries.
    room: u64,
    /// w and ⌊w·2^32 / p⌋, for w = 1, 2^32 and 2^64 modulo p.
    powers: [(u32, u32); 3],
    instructions: Arch,
}

impl Modulus {
    pub fn new(p: u32) -> Self {
        Self::of(Gfp::new(p).into())
    }

    pub fn of(field: Gfq) -> Self {
        let p = field.characteristic().get();
        let wide = u128::from(p);
        let power = |bits: u32| (1u128 << bits) % wide;
        Self {
            p,
            field,
            room: (u64::MAX << 32) / u64::from(p - 1).pow(2),
            powers: [0, 32, 64].map(power).map(|w| (w as u32, ((w << 32) / wide) as u32)),
            instructions: Arch::new(),
        }
    }

    /// `base + Σ coefficients[i]·vectors[i]`
    #[inline]
    pub fn combine(&self, base: &Lanes, coefficients: &[u32], vectors: &[Lanes]) -> Lanes {
        self.sum(
            base,
            1,
            #[inline(always)]
            |_| coefficients.iter().copied().zip(vectors),
        )
    }

    /// `base` plus the products in each of `count` runs.
    #[inline]
    pub fn sum<'a, R>(&self, base: &Lanes, count: usize, run: impl Fn(usize) -> R) -> Lanes
    where
        R: Iterator<Item = (u32, &'a Lanes)>,
    {
        if let Some(tables) = self.field.logarithms {
            return self.instructions.dispatch(Combination(
                tables,
                base,
                &mut (0..count).flat_map(run),
            ));
        }
        // SAFETY: each variant of `Arch` is proof that the processor has its instructions.
        unsafe {
            match self.instructions {
                #[cfg(target_arch = "x86_64")]
                Arch::V3(simd) => simd.vectorize(
                    #[inline(always)]
                    || self.sum_in::<Avx2, R>(base, count, run),
                ),
                #[cfg(target_arch = "x86_64")]
                Arch::V4(simd) => simd.vectorize(
                    #[inline(always)]
                    || self.sum_in::<Avx512, R>(base, count, run),
                ),
                #[cfg(target_arch = "aarch64")]
                Arch::Neon(_) => self.sum_in::<Neon, R>(base, count, run),
                _ => self.sum_in::<Portable, R>(base, count, run),
            }
        }
    }

    /// # Safety
    /// Needs the instructions of `W`.
    #[inline(always)]
    unsafe fn sum_in<'a, W: Words, R>(
        &self,
        base: &Lanes,
        count: usize,
        run: impl Fn(usize) -> R,
    ) -> Lanes
    where
        R: Iterator<Item = (u32, &'a Lanes)>,
    {
        // SAFETY: as for this function.
        unsafe {
            let (low, base) = (W::splat(u32::MAX), W::load(base));
            let (mut even, mut odd) = (base.and(low), base.high());
            let (mut even_carry, mut odd_carry) = (W::splat(0), W::splat(0));
            let mut room = self.room;
            for i in 0..count {
                for (coefficient, vector) in run(i) {
                    let (coefficient, vector) = (W::splat(coefficient), W::load(vector));
                    even = even.add(vector.mul(coefficient));
                    odd = odd.add(vector.high().mul(coefficient));
                    room -= 1;
                    if room == 0 {
                        even_carry = even_carry.add(even.high());
                        odd_carry = odd_carry.add(odd.high());
                        (even, odd, room) = (even.and(low), odd.and(low), self.room);
                    }
                }
            }
            self.residues(even, even_carry).interleave(self.residues(odd, odd_carry))
        }
    }

    /// `sum + carry·2^32` modulo p.
    ///
    /// # Safety
    /// Needs the instructions of `W`.
    #[inline(always)]
    unsafe fn residues<W: Words>(&self, sum: W, carry: W) -> W {
        // SAFETY: as for this function.
        unsafe {
            let (p, carry) = (W::splat(self.p), carry.add(sum.high()));
            let digits = [sum, carry, carry.high()];
            let mut total = W::splat(0);
            for (digit, &(power, scaled)) in digits.iter().zip(&self.powers) {
                let quotient = digit.mul(W::splat(scaled)).high();
                let rest = digit.mul(W::splat(power)).sub(quotient.mul(p));
                total = total.add(rest.min(rest.sub(p)));
                total = total.min(total.sub(p));
            }
            total
        }
    }

    #[inline]
    pub fn negate(&self, lanes: &Lanes) -> Lanes {
        let mut negated = *lanes;
        negated.0.iter_mut().for_each(|lane| *lane = self.field.neg(lane));
        negated
    }
}

/// A base plus some products over GF(p^k).
struct Combination<'a, 'b>(
    &'a Logarithms,
    &'a Lanes,
    &'a mut dyn Iterator<Item = (u32, &'b Lanes)>,
);

impl WithSimd for Combination<'_, '_> {
    type Output = Lanes;

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) -> Lanes {
        Lanes(self.0.combine(self.1.0, self.2.map(|(weight, vector)| (weight, &vector.0))))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_instruction_set_agrees_with_integers() {
        let mut rng = fastrand::Rng::with_seed(1);
        for p in [2, 3, 32003, 65537, 1073741789, 1073741827, 2147483647] {
            for count in [0, 1, 4, 5, 17, 300] {
                // The greatest residue is the one that overflows.
                for least in [0, p - 1] {
                    let mut lanes = || Lanes(std::array::from_fn(|_| rng.u32(least..p)));
                    let base = lanes();
                    let vectors: Vec<_> = (0..count).map(|_| lanes()).collect();
                    let coefficients: Vec<_> = (0..count).map(|_| rng.u32(least..p)).collect();
                    let expected = Lanes(std::array::from_fn(|k| {
                        let terms = coefficients.iter().zip(&vectors);
                        let sum: u128 = terms.map(|(&c, v)| c as u128 * v.0[k] as u128).sum();
                        ((sum + base.0[k] as u128) % p as u128) as u32
                    }));
                    #[cfg(target_arch = "x86_64")]
                    let narrower = pulp::x86::V3::try_new().map(Arch::V3);
                    #[cfg(not(target_arch = "x86_64"))]
                    let narrower = None;
                    for instructions in [Arch::Scalar, Arch::new()].into_iter().chain(narrower) {
                        let modulus = Modulus { instructions, ..Modulus::new(p) };
                        assert_eq!(modulus.combine(&base, &coefficients, &vectors), expected);
                    }
                }
            }
        }
    }
}
