//! The finite fields whose elements are words: GF(p), and small GF(p^k) by logarithms.

use std::sync::OnceLock;

use super::field_extension::FieldExtension;
use super::{AnyField, Characteristic, Field, Gfp, Rational, Univariate};
use crate::{Context, Result};

/// The most elements of a field with tables.
const LARGEST: u32 = 1 << 20;

/// GF(q) on the words `0..q`, where 0 and 1 are themselves.
#[derive(Clone, Copy)]
pub(crate) struct Gfq {
    pub prime: Gfp,
    /// Absent if q is prime.
    pub logarithms: Option<&'static Logarithms>,
    /// If q is prime, the image of the generator of a number field.
    root: u32,
}

impl From<Gfp> for Gfq {
    fn from(prime: Gfp) -> Self {
        Self { prime, logarithms: None, root: 0 }
    }
}

impl Gfq {
    /// The field, if it is finite and small enough.
    pub fn of(field: Characteristic) -> Option<Self> {
        let prime = Self::from(Gfp::new(Some(field.0).filter(|&p| p > 0)?));
        let Some(extension) = field.1 else { return Some(prime) };
        let logarithms = extension.logarithms.get_or_init(|| Logarithms::new(extension));
        Some(Self { logarithms: Some(logarithms.as_ref()?), ..prime })
    }

    /// GF(p) as a residue field of QQ or of a number field, if the minimal polynomial has a root.
    pub fn residue_field(field: Characteristic, p: u32, context: &Context) -> Result<Option<Self>> {
        let (prime, ring) = (Self::from(Gfp::new(p)), Univariate(Characteristic(p, None)));
        let Some((_, polynomial)) = field.extension() else { return Ok(Some(prime)) };
        let Ok(polynomial) = ring.checked(polynomial) else { return Ok(None) };
        let factor = ring.irreducible_factor(&polynomial, context)?.unwrap_or_default();
        let [constant, _] = factor.coordinates() else { return Ok(None) };
        Ok(prime.element(&-constant).map(|root| Self { root, ..prime }))
    }

    /// q
    pub fn order(self) -> u32 {
        self.logarithms.map_or(self.prime.characteristic().0, |tables| tables.words.len() as u32)
    }

    /// Σ a·b
    #[inline]
    pub fn dot(self, pairs: impl Iterator<Item = (u32, u32)>) -> u32 {
        if let Some(tables) = self.logarithms {
            return tables.word(pairs.fold(0, |sum, (a, b)| tables.add_product(sum, a, b)));
        }
        let sum: u128 = pairs.map(|(a, b)| u128::from(u64::from(a) * u64::from(b))).sum();
        let high = u64::from(self.prime.reduce((sum >> 32) as u64));
        self.prime.reduce(high << 32 | u64::from(sum as u32))
    }
}

impl Field for Gfq {
    type Element = u32;

    fn characteristic(self) -> Characteristic {
        self.prime.characteristic()
    }
    #[inline]
    fn integer(self, value: i32) -> u32 {
        let residue = self.prime.integer(value);
        self.logarithms.map_or(residue, |tables| tables.words[residue as usize])
    }
    fn element(self, value: &Rational) -> Option<u32> {
        let mut residues = value.coordinates().iter().rev().map(|c| self.prime.element(c));
        let p = self.prime.characteristic().0;
        match self.logarithms {
            Some(tables) => {
                Some(tables.words[residues.try_fold(0, |n, c| Some(n * p + c?))? as usize])
            }
            None => residues.try_fold(0, |sum, c| Some(self.add(&self.mul(&sum, &self.root), &c?))),
        }
    }
    #[inline]
    fn lift(self, a: &u32) -> Rational {
        self.logarithms.map_or_else(|| self.prime.lift(a), |tables| tables.lift(*a))
    }
    #[inline]
    fn add(self, a: &u32, b: &u32) -> u32 {
        match self.logarithms {
            None => self.prime.add(a, b),
            Some(tables) => tables.word(tables.add_product(tables.product(1, *a), 1, *b)),
        }
    }
    #[inline]
    fn neg(self, a: &u32) -> u32 {
        match self.logarithms {
            None => self.prime.neg(a),
            Some(tables) => tables.mul(*a, tables.words[tables.p as usize - 1]),
        }
    }
    #[inline]
    fn mul(self, a: &u32, b: &u32) -> u32 {
        self.logarithms.map_or_else(|| self.prime.mul(a, b), |tables| tables.mul(*a, *b))
    }
    #[inline]
    fn add_product(self, sum: &mut u32, a: &u32, b: &u32) {
        match self.logarithms {
            None => self.prime.add_product(sum, a, b),
            Some(tables) => *sum = tables.word(tables.add_product(tables.product(1, *sum), *a, *b)),
        }
    }
    #[inline]
    fn inv(self, a: &u32) -> u32 {
        match self.logarithms {
            None => self.prime.inv(a),
            Some(_) if *a == 1 => 1,
            Some(_) => self.order() + 1 - a,
        }
    }
}

/// The word i + 1 stands for g^i, with g a primitive element, so a product is a sum of words.
/// Sums are taken on *digits*: the k coordinates side by side in a word, each with a spare bit.
pub(crate) struct Logarithms {
    p: u32,
    degree: u32,
    /// The bits of each digit.
    width: u32,
    /// 1 in each digit.
    ones: u32,
    /// The digits of a product, by the sum of its two words. The length is a power of 2.
    products: Vec<u32>,
    /// The word of each element, by its coordinates as a number in base p.
    words: Vec<u32>,
    lifts: Vec<OnceLock<Rational>>,
}

impl Logarithms {
    fn new(extension: &'static FieldExtension) -> Option<Self> {
        let field = AnyField(Characteristic(extension.prime_field.0, Some(extension)));
        let (p, degree) = (field.0.0, field.0.degree() as u32);
        let width = (p - 1).ilog2() + 2;
        let q = p.checked_pow(degree).filter(|&q| q <= LARGEST && degree * width <= 32)? as usize;
        let mut tables = Self {
            p,
            degree,
            width,
            ones: (0..degree).map(|i| 1 << (i * width)).sum(),
            products: vec![0; (2 * q).next_power_of_two()],
            words: vec![0; q],
            lifts: vec![OnceLock::new(); q],
        };
        let element = |n: u32| {
            Rational::from_coordinates((0..degree).map(|i| i64::from(n / p.pow(i) % p).into()))
        };
        let digits = |value: Rational| {
            value.coordinates().iter().rev().fold(0, |digits, c| digits << width | c.residues(p).0)
        };
        let powers_of = |g: u32| {
            // Multiplication by g is linear: for each coordinate, the image of each of its values.
            let image = |i, c| digits(field.mul(&element(g), &element(c * p.pow(i))));
            let images: Vec<Vec<_>> =
                (0..degree).map(|i| (0..p).map(|c| image(i, c)).collect()).collect();
            let next = |&power: &u32| {
                let parts = tables.split(power).zip(&images).map(|(c, image)| image[c as usize]);
                Some(parts.fold(0, |sum, part| tables.add(sum, part))).filter(|&next| next != 1)
            };
            Vec::from_iter(std::iter::successors(Some(1), next))
        };
        let candidates = (p..q as u32).chain(1..p);
        let powers = candidates.map(powers_of).find(|powers| powers.len() == q - 1)?;
        for (i, &power) in powers.iter().enumerate() {
            let number = tables.number(power);
            tables.words[number] = i as u32 + 1;
        }
        tables.products[2..]
            .iter_mut()
            .zip(powers.iter().cycle())
            .for_each(|(slot, &power)| *slot = power);
        Some(tables)
    }

    #[inline(always)]
    fn split(&self, digits: u32) -> impl DoubleEndedIterator<Item = u32> + use<> {
        let width = self.width;
        (0..self.degree).map(move |i| digits >> (i * width) & ((1 << width) - 1))
    }

    #[inline(always)]
    fn number(&self, digits: u32) -> usize {
        self.split(digits).rev().fold(0, |number, c| number * self.p + c) as usize
    }

    /// The word with these digits.
    #[inline(always)]
    pub fn word(&self, digits: u32) -> u32 {
        self.words[self.number(digits)]
    }

    /// The same for many at once, which goes into vectors.
    #[inline(always)]
    pub fn words<const N: usize>(&self, digits: [u32; N]) -> [u32; N] {
        let (mut numbers, mask) = ([0; N], (1 << self.width) - 1);
        for shift in (0..self.degree).rev().map(|i| i * self.width) {
            (0..N).for_each(|k| numbers[k] = numbers[k] * self.p + (digits[k] >> shift & mask));
        }
        numbers.map(|number| self.words[number as usize])
    }

    /// The digits of the product of two words.
    #[inline(always)]
    pub fn product(&self, a: u32, b: u32) -> u32 {
        let place = if a == 0 || b == 0 { 0 } else { a + b };
        // SAFETY: the length is a power of 2, and so not 0. A check would keep this out of vectors.
        unsafe { *self.products.get_unchecked(place as usize & (self.products.len() - 1)) }
    }

    /// Digits plus the product of two words.
    #[inline(always)]
    pub fn add_product(&self, digits: u32, a: u32, b: u32) -> u32 {
        self.add(digits, self.product(a, b))
    }

    #[inline(always)]
    fn add(&self, a: u32, b: u32) -> u32 {
        let (sum, spare) = (a + b, self.width - 1);
        let is_past = (sum + self.ones * ((1 << spare) - self.p)) >> spare & self.ones;
        sum - is_past * self.p
    }

    #[inline(always)]
    fn mul(&self, a: u32, b: u32) -> u32 {
        let units = self.words.len() as u32 - 1;
        match a + b {
            _ if a == 0 || b == 0 => 0,
            sum if sum > units + 1 => sum - 1 - units,
            sum => sum - 1,
        }
    }

    fn lift(&self, word: u32) -> Rational {
        let coordinates = || self.split(self.product(1, word)).map(|c| i64::from(c).into());
        self.lifts[word as usize].get_or_init(|| Rational::from_coordinates(coordinates())).clone()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn logarithms_agree_with_polynomials() {
        // The generator of the first, from AES, is not primitive.
        let fields = [
            (2, &[1, 1, 0, 1, 1, 0, 0, 0, 1][..]),
            (7, &[4, 0, 6, 1]),
            (3, &[1, 0, 1]),
            (5, &[3, 1]),
        ];
        crate::draws::for_all(2000, |mut rng| {
            let (p, polynomial) = fields[rng.usize(..fields.len())];
            let polynomial = Rational::from_coordinates(polynomial.iter().map(|&c| c.into()));
            let field = Characteristic(p, None).extended("a", &polynomial).unwrap();
            let (words, plain) = (Gfq::of(field).unwrap(), AnyField(field));
            let [a, b, mut c] = [0, 1, 0].map(|least| rng.u32(least..words.order()));
            let [x, y, mut z] = [a, b, c].map(|word| words.lift(&word));
            assert_eq!(words.element(&x), Some(a));
            words.add_product(&mut c, &a, &b);
            plain.add_product(&mut z, &x, &y);
            let ours = [words.add(&a, &b), words.mul(&a, &b), words.neg(&a), words.inv(&b), c];
            let theirs = [plain.add(&x, &y), plain.mul(&x, &y), plain.neg(&x), plain.inv(&y), z];
            assert_eq!(ours.map(|word| words.lift(&word)), theirs);
        });
    }
}
