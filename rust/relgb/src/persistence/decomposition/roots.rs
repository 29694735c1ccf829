//! Rational roots of polynomials, whose coefficients are listed from the constant term up.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use crate::Rational;

/// The product of the irreducible factors of a monic polynomial.
pub(super) fn squarefree_part(polynomial: Vec<Rational>) -> Vec<Rational> {
    let derivative = (1..).zip(&polynomial[1..]).map(|(k, c)| c * &k.into()).collect();
    let (mut common, mut rest): (_, Vec<_>) = (polynomial.clone(), derivative);
    while let Some(inverse) = rest.last().and_then(Rational::inverse) {
        let monic: Vec<_> = rest.iter().map(|c| c * &inverse).collect();
        (rest, common) = (divide(common, &monic).1, monic);
    }
    divide(polynomial, &common).0
}

/// The quotient and the remainder, for a monic divisor.
fn divide(mut rest: Vec<Rational>, divisor: &[Rational]) -> (Vec<Rational>, Vec<Rational>) {
    let mut quotient = vec![Rational::default(); (rest.len() + 1).saturating_sub(divisor.len())];
    for (shift, term) in quotient.iter_mut().enumerate().rev() {
        *term = rest[shift + divisor.len() - 1].clone();
        rest[shift..].iter_mut().zip(divisor).for_each(|(c, d)| *c = &*c - &(&*term * d));
    }
    while rest.pop_if(|c| c.is_zero()).is_some() {}
    (quotient, rest)
}

/// A rational root of a monic squarefree polynomial, if it has one. Each root modulo a prime at
/// which all are simple is lifted by Newton's method, until it must be the rational one.
pub(super) fn rational_root(polynomial: &[Rational]) -> Option<Rational> {
    let big: Vec<_> = polynomial.iter().map(Rational::to_big).collect();
    let lead = big.iter().fold(BigInt::from(1), |lead, c| lead.lcm(c.denom()));
    let integers: Vec<BigInt> = big.iter().map(|c| (c * &lead).to_integer()).collect();
    let derivative: Vec<BigInt> = (1_u32..).zip(&integers[1..]).map(|(k, c)| c * k).collect();
    let at = |polynomial: &[BigInt], x: &BigInt, modulus: &BigInt| {
        polynomial.iter().rev().fold(BigInt::zero(), |sum, c| (sum * x + c).mod_floor(modulus))
    };
    let is_prime = |p: u32| (2..p).all(|d| !p.is_multiple_of(d));
    let (prime, roots) =
        (2..).filter(|&p| is_prime(p) && !(&lead % p).is_zero()).find_map(|p| {
            let (prime, residues) = (BigInt::from(p), (0..p).map(BigInt::from));
            let roots: Vec<_> = residues.filter(|x| at(&integers, x, &prime).is_zero()).collect();
            roots.iter().all(|x| !at(&derivative, x, &prime).is_zero()).then_some((prime, roots))
        })?;
    // A root times `lead` is an integer, and by Cauchy's bound less than half of this in size.
    let bound = integers.iter().map(BigInt::abs).max()? * 4;
    roots.into_iter().find_map(|mut x| {
        let mut modulus = prime.clone();
        while modulus <= bound {
            modulus = &modulus * &modulus;
            x -= at(&integers, &x, &modulus) * at(&derivative, &x, &modulus).modinv(&modulus)?;
        }
        let half = &modulus / 2;
        let numerator = Integer::mod_floor(&(x * &lead + &half), &modulus) - half;
        let root = Rational::from(BigRational::new(numerator, lead.clone()));
        let value = polynomial.iter().rev().fold(Rational::default(), |sum, c| &(&sum * &root) + c);
        value.is_zero().then_some(root)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn monic(integers: &[i64]) -> Vec<Rational> {
        integers.iter().map(|&c| Rational::new(c, integers[integers.len() - 1]).unwrap()).collect()
    }

    #[test]
    fn roots_and_repeated_factors() {
        // (x² − 2)²·x, then (x² − 2)(30x + 1001).
        assert_eq!(squarefree_part(monic(&[0, 4, 0, -4, 0, 1])), monic(&[0, -2, 0, 1]));
        assert_eq!(rational_root(&monic(&[-2002, -60, 1001, 30])), Rational::new(-1001, 30));
        // (x² − 2)(x² − 17)(x² − 34) has a root modulo every prime.
        assert_eq!(rational_root(&monic(&[-1156, 0, 680, 0, -53, 0, 1])), None);
    }
}
