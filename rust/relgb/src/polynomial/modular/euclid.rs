//! Euclid's algorithm on long integers by Lehmer's method: the leading words predict many steps,
//! which one pass over the numbers then takes.

use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

/// A fraction is believed when it is this many bits shorter than its modulus.
pub(super) const SLACK: u64 = 40;

/// Some steps of the algorithm: they take (x, y) to ±(a·x − b·y, d·y − c·x).
struct Steps {
    a: u64,
    b: u64,
    c: u64,
    d: u64,
    odd: bool,
}

impl Steps {
    /// The steps on x ≥ y that their leading bits decide, if any. No quotient exceeds 2^32.
    fn predict(x: &BigUint, y: &BigUint) -> Option<Self> {
        let shift = x.bits().saturating_sub(64);
        let leading = |n: &BigUint| {
            let mut words = n.iter_u64_digits().skip((shift / 64) as usize).map(u128::from);
            let (low, high) = (words.next().unwrap_or(0), words.next().unwrap_or(0));
            ((high << 64 | low) >> (shift % 64)) as u64
        };
        let (mut x, mut y) = (leading(x), leading(y));
        let mut steps = Self { a: 1, b: 0, c: 0, d: 1, odd: false };
        while y >> 32 != 0 {
            let (quotient, rest) = (x / y, x % y);
            let (c, d) = (steps.a + quotient * steps.c, steps.b + quotient * steps.d);
            // Jebelean's condition.
            if rest < d || y - rest < d + steps.d {
                break;
            }
            steps = Self { a: steps.c, b: steps.d, c, d, odd: !steps.odd };
            (x, y) = (y, rest);
        }
        (steps.b != 0).then_some(steps)
    }

    fn remainders(&self, x: BigUint, y: BigUint) -> (BigUint, BigUint) {
        let (ax, by, cx, dy) = (&x * self.a, &y * self.b, x * self.c, y * self.d);
        if self.odd { (by - ax, cx - dy) } else { (ax - by, dy - cx) }
    }

    /// Cofactors alternate in sign, so their magnitudes add.
    fn cofactors(&self, s: BigUint, t: BigUint) -> (BigUint, BigUint) {
        (&s * self.a + &t * self.b, s * self.c + t * self.d)
    }
}

/// The greatest common divisor.
pub(crate) fn gcd(x: &BigUint, y: &BigUint) -> BigUint {
    let (larger, smaller) = (x.max(y), x.min(y));
    if smaller.is_zero() {
        return larger.clone();
    }
    let (mut x, mut y) = (smaller.clone(), larger % smaller);
    while !y.is_zero() {
        if let Some((x, y)) = x.to_u64().zip(y.to_u64()) {
            return x.gcd(&y).into();
        }
        (x, y) = match Steps::predict(&x, &y) {
            Some(steps) => steps.remainders(x, y),
            None => {
                let rest = x % &y;
                (y, rest)
            }
        };
    }
    x
}

/// The short fraction that is `residue` modulo `modulus`, which a huge quotient gives away
/// (Monagan's maximal quotient reconstruction).
pub(super) fn reconstruct(residue: BigUint, modulus: &BigUint) -> Option<(BigInt, BigUint)> {
    let (mut x, mut y) = (modulus.clone(), residue);
    let (mut s, mut t, mut negative) = (BigUint::zero(), BigUint::one(), false);
    while x.bits() <= y.bits() + SLACK {
        if x.bits() <= SLACK {
            return None;
        }
        if let Some(steps) = Steps::predict(&x, &y) {
            ((x, y), (s, t)) = (steps.remainders(x, y), steps.cofactors(s, t));
            negative ^= steps.odd;
        } else {
            let (quotient, rest) = x.div_rem(&y);
            let next = s + quotient * &t;
            (x, y, s, t, negative) = (y, rest, t, next, !negative);
        }
    }
    let sign = if negative { Sign::Minus } else { Sign::Plus };
    (!y.is_zero() || t.is_one()).then(|| (BigInt::from_biguint(sign, y), t))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn gcd_agrees_with_num_integer() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..3000 {
            let mut number = |words| {
                let word =
                    |rng: &mut fastrand::Rng| [0, u32::MAX, rng.u32(..)][rng.usize(..8).min(2)];
                BigUint::new((0..rng.usize(..words)).map(|_| word(&mut rng)).collect())
            };
            let common = number(6);
            let (x, y) = (number(20) * &common, number(20) * &common);
            assert_eq!(gcd(&x, &y), x.gcd(&y));
        }
    }
}
