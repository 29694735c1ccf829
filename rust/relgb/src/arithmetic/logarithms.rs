//! Arithmetic in a small GF(p^k).
//!
//! An element is its k coordinates side by side in a word, as digits. Sums are taken on all digits
//! at once. Products go through a table of logarithms, but a scalar times many elements is a linear
//! map of their digits, which takes k vector multiplications and no table.

use std::sync::OnceLock;

use super::field_extension::FieldExtension;
use super::{AnyField, Characteristic, Field, Rational};

/// The most elements of a field with tables.
const LARGEST: u32 = 1 << 20;

/// The tables of one field. The *index* of 0 is 0, and that of g^i is i + 1, for a primitive g.
pub(crate) struct Logarithms {
    p: u32,
    degree: u32,
    /// The bits of each digit.
    pub width: u32,
    /// 1 in each digit.
    ones: u32,
    /// How many products of residues a reduced digit has room for.
    room: u32,
    /// The product of two elements, by the sum of their indices. The length is a power of 2.
    products: Vec<u32>,
    /// The index of each element, by its coordinates as a number in base p.
    indices: Vec<u32>,
    /// The indices of 1, a, a², …
    basis: Vec<u32>,
    /// By index.
    lifts: Vec<OnceLock<Rational>>,
}

impl Logarithms {
    /// The tables, unless the field is too large.
    pub(super) fn new(extension: &'static FieldExtension) -> Option<Self> {
        let field = AnyField(Characteristic(extension.prime_field.0, Some(extension)));
        let (p, degree) = (field.0.0, field.0.degree() as u32);
        let q = p.checked_pow(degree).filter(|&q| q <= LARGEST)? as usize;
        let width = (32 / degree).min(16);
        // In characteristic 2 sums are exclusive ors, which never carry.
        let room =
            if p == 2 { u32::MAX } else { (1_u32 << width).saturating_sub(p) / (p - 1) / (p - 1) };
        if room == 0 {
            return None;
        }
        let mut tables = Self {
            p,
            degree,
            width,
            ones: (0..degree).map(|i| 1 << (i * width)).sum(),
            room,
            products: vec![0; (2 * q).next_power_of_two()],
            indices: vec![0; q],
            basis: Vec::new(),
            lifts: vec![OnceLock::new(); q],
        };
        let element = |n: u32| {
            Rational::from_coordinates((0..degree).map(|i| i64::from(n / p.pow(i) % p).into()))
        };
        let word = |value: Rational| {
            value.coordinates().iter().rev().fold(0, |word, c| word << width | c.residues(p).0)
        };
        let powers_of = |g: u32| {
            // Multiplication by g is linear: for each coordinate, the image of each of its values.
            let image = |i, c| word(field.mul(&element(g), &element(c * p.pow(i))));
            let images: Vec<Vec<_>> =
                (0..degree).map(|i| (0..p).map(|c| image(i, c)).collect()).collect();
            let next = |&power: &u32| {
                let parts = tables.digits(power).zip(&images).map(|(c, image)| image[c as usize]);
                Some(parts.fold(0, |sum, part| tables.add(sum, part))).filter(|&next| next != 1)
            };
            Vec::from_iter(std::iter::successors(Some(1), next))
        };
        let powers =
            (p..q as u32).chain(1..p).map(powers_of).find(|powers| powers.len() == q - 1)?;
        for (&power, index) in powers.iter().zip(1..) {
            let number = tables.number(power);
            tables.indices[number] = index;
        }
        tables.basis = (0..degree).map(|i| tables.index(1 << (i * width))).collect();
        tables.products[2..]
            .iter_mut()
            .zip(powers.iter().cycle())
            .for_each(|(slot, &power)| *slot = power);
        Some(tables)
    }

    pub fn order(&self) -> u32 {
        self.indices.len() as u32
    }

    #[inline(always)]
    fn digits(&self, element: u32) -> impl DoubleEndedIterator<Item = u32> + use<> {
        let width = self.width;
        (0..self.degree).map(move |i| element >> (i * width) & ((1 << width) - 1))
    }

    #[inline(always)]
    fn number(&self, element: u32) -> usize {
        self.digits(element).rev().fold(0, |number, c| number * self.p + c) as usize
    }

    #[inline(always)]
    pub fn index(&self, element: u32) -> u32 {
        self.indices[self.number(element)]
    }

    /// The product of the elements with these indices.
    #[inline(always)]
    pub fn product(&self, i: u32, j: u32) -> u32 {
        let place = if i == 0 || j == 0 { 0 } else { i + j };
        self.products[place as usize & (self.products.len() - 1)]
    }

    #[inline(always)]
    pub fn add(&self, a: u32, b: u32) -> u32 {
        if self.p == 2 {
            return a ^ b;
        }
        let (sum, top) = (a + b, self.width - 1);
        sum - ((sum + self.ones * ((1 << top) - self.p)) >> top & self.ones) * self.p
    }

    #[inline(always)]
    pub fn neg(&self, a: u32) -> u32 {
        if self.p == 2 { a } else { self.add(0, self.ones * self.p - a) }
    }

    #[inline(always)]
    pub fn mul(&self, a: u32, b: u32) -> u32 {
        self.product(self.index(a), self.index(b))
    }

    pub fn inv(&self, a: u32) -> u32 {
        self.product(1, self.order() + 1 - self.index(a))
    }

    pub fn lift(&self, element: u32) -> Rational {
        let lift = || Rational::from_coordinates(self.digits(element).map(|c| i64::from(c).into()));
        self.lifts[self.index(element) as usize].get_or_init(lift).clone()
    }

    /// `sums + Σ weight·vector`
    #[inline(always)]
    pub fn combine<'a, const N: usize>(
        &self,
        mut sums: [u32; N],
        terms: impl Iterator<Item = (u32, &'a [u32; N])>,
    ) -> [u32; N] {
        let (mask, mut room) = ((1 << self.width) - 1, self.room);
        for (weight, vector) in terms {
            let (index, mut rest) = (self.index(weight), *vector);
            for &power in &self.basis {
                let image = self.product(index, power);
                if self.p == 2 {
                    for k in 0..N {
                        sums[k] ^= (rest[k] & 1).wrapping_neg() & image;
                    }
                } else {
                    for k in 0..N {
                        sums[k] += (rest[k] & mask) * image;
                    }
                    room -= 1;
                    if room == 0 {
                        (sums, room) = (self.reduced(sums), self.room);
                    }
                }
                for digits in &mut rest {
                    *digits >>= self.width;
                }
            }
        }
        if self.p == 2 { sums } else { self.reduced(sums) }
    }

    /// Each digit modulo p.
    #[inline(always)]
    fn reduced<const N: usize>(&self, sums: [u32; N]) -> [u32; N] {
        let (mut reduced, mask, reciprocal) = ([0; N], (1 << self.width) - 1, (1 << 16) / self.p);
        for shift in (0..self.degree).map(|i| i * self.width) {
            for k in 0..N {
                let digit = sums[k] >> shift & mask;
                let rest = digit - ((digit * reciprocal) >> 16) * self.p;
                reduced[k] |= rest.min(rest.wrapping_sub(self.p)) << shift;
            }
        }
        reduced
    }
}
