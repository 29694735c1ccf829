//! Primes to compute modulo.

use std::hash::{BuildHasher, RandomState};

use super::{Field, Gfp};
use crate::Error;

/// The primes below 2^30, descending. Sixteen products of their residues fit in a word.
pub(crate) fn primes() -> impl Iterator<Item = u32> + Send {
    primes_below(1 << 30)
}

pub(crate) fn out_of_primes() -> Error {
    Error::Limit("the coefficients need more primes than there are below 2^30".into())
}

/// Primes above 2^29 that nobody can foresee, so that no input can be built against them.
pub(crate) fn random_primes() -> impl Iterator<Item = u32> + Send {
    let candidates = std::iter::repeat_with(|| (entropy() >> 35) as u32 | 1 << 29 | 1);
    candidates.filter(|&n| is_prime(n))
}

/// A word from the operating system's randomness.
pub(crate) fn entropy() -> u64 {
    RandomState::new().hash_one(0)
}

/// The SplitMix generator's next word.
pub(crate) fn split_mix(state: &mut u64) -> u64 {
    *state = state.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let z = (*state ^ (*state >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    z ^ (z >> 31)
}

/// No composite number below 3·10^9 passes Miller and Rabin's test to these bases.
pub(super) fn is_prime(n: u32) -> bool {
    const BASES: [u32; 4] = [2, 3, 5, 7];
    BASES.contains(&n) || (n > 7 && n % 2 == 1 && BASES.iter().all(|&base| passes(n, base)))
}

/// The primes below `bound`, descending, for a bound of at most 2^31.
pub(crate) fn primes_below(bound: u32) -> impl Iterator<Item = u32> + Send {
    (0..bound).rev().filter(|&n| is_prime(n))
}

fn passes(n: u32, mut base: u32) -> bool {
    let (ring, twos) = (Gfp::new(n), (n - 1).trailing_zeros());
    let (mut power, mut exponent) = (1, (n - 1) >> twos);
    while exponent > 0 {
        if exponent % 2 == 1 {
            power = ring.mul(&power, &base);
        }
        (base, exponent) = (ring.mul(&base, &base), exponent / 2);
    }
    let squares = std::iter::successors(Some(power), |a| Some(ring.mul(a, a)));
    power == 1 || squares.take(twos as usize).any(|square| square == n - 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn primes_agree_with_trial_division() {
        let is_prime = |&n: &u32| n > 1 && (2..=n.isqrt()).all(|d| !n.is_multiple_of(d));
        assert!(primes_below(30000).eq((0..30000).rev().filter(is_prime)));
        assert!(primes().take(50).eq((0..1 << 30).rev().filter(is_prime).take(50)));
    }
}
