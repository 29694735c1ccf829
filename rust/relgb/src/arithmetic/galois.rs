//! The finite fields whose elements are words: GF(p), and small GF(p^k).

use super::{Characteristic, Field, Gfp, Logarithms, Rational, Univariate};
use crate::{Context, Result};

/// GF(q) on words, where the residues `0..p` are themselves.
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
        self.logarithms.map_or(self.prime.characteristic().0, Logarithms::order)
    }

    /// The elements in some order, for an `index` below q.
    #[inline]
    pub fn nth(self, index: u32) -> u32 {
        self.logarithms.map_or(index, |tables| tables.product(1, index))
    }

    /// Σ a·b
    #[inline]
    pub fn dot(self, pairs: impl Iterator<Item = (u32, u32)>) -> u32 {
        if let Some(tables) = self.logarithms {
            return pairs.fold(0, |sum, (a, b)| tables.add(sum, tables.mul(a, b)));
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
        self.prime.integer(value)
    }
    fn element(self, value: &Rational) -> Option<u32> {
        let shifted = |sum: u32| match self.logarithms {
            Some(tables) => sum << tables.width,
            None => self.prime.mul(&sum, &self.root),
        };
        let mut coordinates = value.coordinates().iter().rev();
        coordinates.try_fold(0, |sum, c| Some(self.add(&shifted(sum), &self.prime.element(c)?)))
    }
    #[inline]
    fn lift(self, a: &u32) -> Rational {
        self.logarithms.map_or_else(|| self.prime.lift(a), |tables| tables.lift(*a))
    }
    #[inline]
    fn add(self, a: &u32, b: &u32) -> u32 {
        self.logarithms.map_or_else(|| self.prime.add(a, b), |tables| tables.add(*a, *b))
    }
    #[inline]
    fn neg(self, a: &u32) -> u32 {
        self.logarithms.map_or_else(|| self.prime.neg(a), |tables| tables.neg(*a))
    }
    #[inline]
    fn mul(self, a: &u32, b: &u32) -> u32 {
        self.logarithms.map_or_else(|| self.prime.mul(a, b), |tables| tables.mul(*a, *b))
    }
    #[inline]
    fn add_product(self, sum: &mut u32, a: &u32, b: &u32) {
        match self.logarithms {
            None => self.prime.add_product(sum, a, b),
            Some(tables) => *sum = tables.add(*sum, tables.mul(*a, *b)),
        }
    }
    #[inline]
    fn inv(self, a: &u32) -> u32 {
        self.logarithms.map_or_else(|| self.prime.inv(a), |tables| tables.inv(*a))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arithmetic::AnyField;

    #[test]
    fn logarithms_agree_with_polynomials() {
        // The generator of the first, from AES, is not primitive.
        let fields = [
            (2, &[1, 1, 0, 1, 1, 0, 0, 0, 1][..]),
            (7, &[4, 0, 6, 1]),
            (3, &[1, 0, 1]),
            (5, &[3, 1]),
            (3, &[2, 2, 1, 0, 2, 0, 1]),
            (251, &[1, 0, 1]),
        ];
        crate::draws::for_all(2000, |mut rng| {
            let (p, polynomial) = fields[rng.usize(..fields.len())];
            let polynomial = Rational::from_coordinates(polynomial.iter().map(|&c| c.into()));
            let field = Characteristic(p, None).extended("a", &polynomial).unwrap();
            let (words, plain) = (Gfq::of(field).unwrap(), AnyField(field));
            let [a, b, mut c] = [0, 1, 0].map(|least| words.nth(rng.u32(least..words.order())));
            let [x, y, mut z] = [a, b, c].map(|word| words.lift(&word));
            assert_eq!(words.element(&x), Some(a));
            words.add_product(&mut c, &a, &b);
            plain.add_product(&mut z, &x, &y);
            let ours = [words.add(&a, &b), words.mul(&a, &b), words.neg(&a), words.inv(&b), c];
            let theirs = [plain.add(&x, &y), plain.mul(&x, &y), plain.neg(&x), plain.inv(&y), z];
            assert_eq!(ours.map(|word| words.lift(&word)), theirs);
            let terms = Vec::from_iter(
                (0..rng.usize(..40)).map(|_| (words.nth(rng.u32(..words.order())), [a, b])),
            );
            let expected =
                [a, b].map(|v| words.add(&c, &words.dot(terms.iter().map(|term| (term.0, v)))));
            let terms = terms.iter().map(|(weight, vector)| (*weight, vector));
            assert_eq!(words.logarithms.unwrap().combine([c; 2], terms), expected);
        });
    }
}
