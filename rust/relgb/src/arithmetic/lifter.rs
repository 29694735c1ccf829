//! Chinese remaindering and rational reconstruction of vectors.
//!
//! The entries of a vector tend to share their denominator. Each entry is multiplied by the
//! denominator found so far, so that most need no run of Euclid's algorithm.

use dashu_base::{BitTest, Gcd};
use dashu_int::{IBig, UBig};
use rayon::prelude::*;

use super::euclid::{SLACK, reconstruct};
use super::{Field, Gfp};
use crate::{Context, Rational, Result};

/// Collects the images of some rational vectors, until it can tell what they are. The answer is
/// very likely right, and not proved.
#[derive(Default)]
pub(crate) struct Lifter {
    primes: Vec<u32>,
    /// For each prime, the product of the others modulo it.
    cofactors: Vec<(Gfp, u32)>,
    entries: Vec<Candidate>,
}

enum Candidate {
    /// The image modulo each prime.
    Open(Vec<Vec<u32>>),
    Lifted(Vec<Rational>),
}

impl Lifter {
    /// Adds the vectors modulo a new prime. Their number and lengths are the same for each prime.
    pub fn push(&mut self, p: u32, vectors: Vec<Vec<u32>>) {
        self.entries.resize_with(vectors.len(), || Candidate::Open(Vec::new()));
        let field = Gfp::new(p);
        self.cofactors.iter_mut().for_each(|(field, product)| *product = field.mul(product, &p));
        self.cofactors
            .push((field, self.primes.iter().fold(1, |product, q| field.mul(&product, q))));
        self.primes.push(p);
        for (entry, vector) in self.entries.iter_mut().zip(vectors) {
            if let Candidate::Open(images) = entry {
                images.push(vector);
            }
        }
    }

    /// The vectors, once the primes are enough; that empties the lifter.
    pub fn lift(&mut self, context: &Context) -> Result<Option<Vec<Vec<Rational>>>> {
        let remainders = Remainders::new(&self.primes, &self.cofactors);
        // One failure ends the attempt, since the others would most likely fail too.
        let attempt = self.entries.par_iter_mut().try_for_each(|entry| {
            if let Candidate::Open(images) = entry {
                *entry = Candidate::Lifted(remainders.lift(images, context)?);
            }
            Some(())
        });
        context.check()?;
        let lifted =
            |entry| if let Candidate::Lifted(vector) = entry { Some(vector) } else { None };
        Ok(attempt.and_then(|()| std::mem::take(self).entries.into_iter().map(lifted).collect()))
    }
}

/// The Chinese remainder theorem for one list of primes.
struct Remainders {
    fields: Vec<Gfp>,
    modulus: UBig,
    /// The inverse of modulus / p, modulo each p.
    inverses: Vec<u32>,
    parts: Vec<PrimeGroup>,
}

/// Some of the primes, few enough for a table of quadratic size.
struct PrimeGroup {
    count: usize,
    /// Word after word, that word of (the product of these primes) / p for each p.
    words: Vec<u64>,
    /// The product of the other primes.
    cofactor: UBig,
}

impl PrimeGroup {
    const PRIMES: usize = 512;

    fn new(primes: &[u32], modulus: &UBig) -> Self {
        let (product, count) =
            (primes.iter().map(|&p| UBig::from(p)).product::<UBig>(), primes.len());
        let mut words = vec![0; count * (product.as_words().len() + 1)];
        for (i, &p) in primes.iter().enumerate() {
            for (k, &word) in (&product / p).as_words().iter().enumerate() {
                words[k * count + i] = word;
            }
        }
        Self { count, words, cofactor: modulus / product }
    }

    /// Σ weight·modulus / p
    fn combine(&self, weights: &[u32]) -> UBig {
        let (mut digits, mut carry) = (Vec::with_capacity(self.words.len() / self.count), 0);
        for words in self.words.chunks(self.count) {
            let products = words.iter().zip(weights).map(|(&a, &b)| u128::from(a) * u128::from(b));
            carry += products.sum::<u128>();
            digits.push(carry as u64);
            carry >>= 64;
        }
        let sum = UBig::from_words(&digits);
        if self.cofactor.is_one() { sum } else { sum * &self.cofactor }
    }
}

impl Remainders {
    fn new(primes: &[u32], cofactors: &[(Gfp, u32)]) -> Self {
        let modulus: UBig = primes.iter().map(|&p| UBig::from(p)).product();
        let (fields, inverses) = cofactors.iter().map(|(field, c)| (*field, field.inv(c))).unzip();
        let parts =
            primes.chunks(PrimeGroup::PRIMES).map(|part| PrimeGroup::new(part, &modulus)).collect();
        Self { fields, modulus, inverses, parts }
    }

    /// Candidate `j` times the number that `scales` stand for, as a fraction.
    fn fraction(&self, images: &[Vec<u32>], j: usize, scales: &[u32]) -> Option<(IBig, UBig)> {
        let factors = self.fields.iter().zip(images).zip(scales);
        let weights: Vec<_> = factors.map(|((f, image), scale)| f.mul(&image[j], scale)).collect();
        let parts = self.parts.iter().zip(weights.chunks(PrimeGroup::PRIMES));
        let value = parts.map(|(part, w)| part.combine(w)).sum::<UBig>() % &self.modulus;
        let (negative, short) =
            (&self.modulus - &value, self.modulus.bit_len().saturating_sub(SLACK as usize));
        if value.bit_len() < short {
            Some((value.into(), UBig::ONE))
        } else if negative.bit_len() < short {
            Some((-negative, UBig::ONE))
        } else {
            reconstruct(&value, &self.modulus)
        }
    }

    fn lift(&self, images: &[Vec<u32>], context: &Context) -> Option<Vec<Rational>> {
        let length = images[0].len();
        let mut vector = Vec::with_capacity(length);
        // Each turn lifts as many entries as have a short common denominator.
        while vector.len() < length {
            let (mut scales, mut denominator) = (self.inverses.clone(), UBig::ONE);
            let mut numerators: Vec<IBig> = Vec::new();
            for j in vector.len()..length {
                context.check().ok()?;
                let Some((numerator, factor)) = self.fraction(images, j, &scales) else { break };
                if !factor.is_one() {
                    for (scale, &field) in scales.iter_mut().zip(&self.fields) {
                        *scale = field.mul(scale, &(&factor % field.characteristic().get()));
                    }
                    denominator *= &factor;
                    numerators.iter_mut().for_each(|earlier| *earlier *= &factor);
                }
                numerators.push(numerator);
            }
            if numerators.is_empty() || scales.contains(&0) {
                return None;
            }
            vector.extend(fractions(numerators, &denominator, context).ok()?);
        }
        Some(vector)
    }
}

/// Each numerator over the denominator, in lowest terms. One long gcd, with the product of the
/// numerators, finds every factor that can cancel.
pub(crate) fn fractions(
    numerators: Vec<IBig>,
    denominator: &UBig,
    context: &Context,
) -> Result<Vec<Rational>> {
    let mut product = UBig::ONE;
    for numerator in numerators.iter().filter(|numerator| !numerator.is_zero()) {
        context.check()?;
        product = (numerator * product).into_parts().1 % denominator;
    }
    let shared = product.gcd(denominator);
    let fraction = |numerator: IBig| {
        context.check()?;
        if numerator.is_zero() {
            return Ok(Rational::default());
        }
        let common = (&numerator).gcd(&shared);
        Ok(Rational::of_coprime(numerator / &common, denominator / common))
    };
    numerators.into_iter().map(fraction).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arithmetic::primes;

    #[test]
    fn vectors_come_back_from_their_residues() {
        let mut rng = fastrand::Rng::with_seed(1);
        for words in [1, 2, 9, 400] {
            let mut number = || {
                IBig::from(UBig::from_le_bytes(&Vec::from_iter(
                    (0..4 * words).map(|_| rng.u8(1..)),
                )))
            };
            let shared = number();
            let mut fraction = |d: Option<&IBig>| -> Rational {
                Rational::of_parts(number() - number(), d.cloned().unwrap_or_else(&mut number))
            };
            let vectors = vec![
                vec![],
                vec![1.into(), 0.into(), (-1).into()],
                (0..4).map(|_| fraction(Some(&shared))).collect(),
                (0..4).map(|_| fraction(None)).collect(),
            ];
            let (mut lifter, mut primes) = (Lifter::default(), primes());
            let lifted = (0..4).find_map(|_| {
                for p in primes.by_ref().take(words + 1) {
                    let image = |a| Gfp::new(p).element(a).unwrap();
                    lifter.push(p, vectors.iter().map(|v| v.iter().map(image).collect()).collect());
                }
                lifter.lift(&Context::new()).unwrap()
            });
            assert_eq!(lifted, Some(vectors));
        }
    }
}
