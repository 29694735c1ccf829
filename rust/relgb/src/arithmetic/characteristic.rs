//! The checked name of a field.

use std::fmt;

use super::field_extension::FieldExtension;
use super::{Field, Gfp, Rational, Scalars, Univariate, primes::is_prime};
use crate::runtime::invalid;
use crate::{Error, Result};

/// The field of coefficients: QQ, GF(p) for a prime p < 2^31, or one of them
/// [`extended`](Self::extended) by a root of a polynomial.
///
/// In QQ(i), the inverse of 1 + i is (1 − i)/2:
///
/// ```
/// use relgb::{Characteristic, Rational};
///
/// let polynomial = |list: &[i64]| Rational::from_coordinates(list.iter().map(|&c| c.into()));
/// let field = Characteristic::ZERO.extended("i", &polynomial(&[1, 0, 1]))?;
/// let inverse = field.inverse(&polynomial(&[1, 1]))?;
/// assert_eq!(field.spell(&inverse), "-1/2*i+1/2");
/// # Ok::<(), relgb::Error>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Characteristic(pub(super) u32, pub(super) Option<&'static FieldExtension>);

impl Characteristic {
    /// QQ.
    pub const ZERO: Self = Self(0, None);
    /// GF(2).
    pub const TWO: Self = Self(2, None);

    /// Checks that `value` is 0 or a prime below 2^31.
    pub fn new(value: u64) -> Result<Self> {
        if value >= 1 << 31 {
            return Err(Error::Limit(format!("the characteristic {value} is not below 2^31")));
        }
        if value != 0 && !is_prime(value as u32) {
            invalid!("the characteristic {value} is not prime; use a prime, or 0 for QQ");
        }
        Ok(Self(value as u32, None))
    }

    /// This prime field with a root of the `minimal_polynomial`, which is checked to be irreducible.
    /// Its elements are [polynomials](Rational::from_coordinates) in that root, the `generator`.
    pub fn extended(self, generator: &str, minimal_polynomial: &Rational) -> Result<Self> {
        if self.1.is_some() {
            let cause = format!("{self} cannot be extended again; use a primitive element");
            return Err(Error::Unsupported(cause));
        }
        Ok(Self(self.0, Some(FieldExtension::new(self, generator, minimal_polynomial)?)))
    }

    /// Conway's polynomial, by which Macaulay2, Singular and SageMath build GF(p^`degree`). The field
    /// has at most 2^20 elements.
    pub fn conway_polynomial(self, degree: usize) -> Result<Rational> {
        let degree = u32::try_from(degree).unwrap_or(u32::MAX);
        match self.0.checked_pow(degree) {
            Some(0 | 1) => invalid!("there is no field with {}^{degree} elements", self.0),
            Some(..=0x10_0000) => Ok(Univariate(self.prime_field()).conway(degree)),
            _ => Err(Error::Limit(format!(
                "GF({0}^{degree}) has more than 2^20 elements; name its polynomial, as in GF({0})[a]/(…)",
                self.0
            ))),
        }
    }

    /// The prime, or 0.
    pub fn get(self) -> u32 {
        self.0
    }

    /// QQ or GF(p), without the extension.
    pub fn prime_field(self) -> Self {
        Self(self.0, None)
    }

    /// The name of the generator and its monic minimal polynomial, if the field is an extension.
    pub fn extension(self) -> Option<(&'static str, &'static Rational)> {
        self.1.map(|extension| (&extension.generator[..], &extension.polynomial))
    }

    /// The dimension over the prime field.
    pub fn degree(self) -> usize {
        self.1.map_or(1, |extension| extension.polynomial.coordinates().len() - 1)
    }

    /// The image of `value` in the field: its remainder by the minimal polynomial, with residues in
    /// `0..p`.
    pub fn reduce(self, value: &Rational) -> Result<Rational> {
        if value.is_constant() {
            return self.residue(value);
        }
        let Some(extension) = self.1 else {
            invalid!("{value} is not a number, and {self} has no generator");
        };
        let prime_field = Univariate(self.prime_field());
        Ok(prime_field.remainder(&prime_field.checked(value)?, &extension.polynomial))
    }

    /// The inverse of `value` in the field.
    pub fn inverse(self, value: &Rational) -> Result<Rational> {
        let reduced = self.reduce(value)?;
        match (reduced.inverse(), self.1) {
            (Some(inverse), _) => self.residue(&inverse),
            (None, Some(extension)) if !reduced.is_zero() => {
                Ok(Univariate(self.prime_field()).inverse(&reduced, &extension.polynomial))
            }
            _ => invalid!("{} has no inverse in {self}", self.spell(value)),
        }
    }

    /// `value` as text, with the name of the generator.
    pub fn spell(self, value: &Rational) -> String {
        value.spelled(self.extension().map_or("a", |extension| extension.0))
    }

    /// The image of a constant in the prime field.
    #[inline]
    pub(super) fn residue(self, value: &Rational) -> Result<Rational> {
        match value.to_i64() {
            _ if self.0 == 0 => Ok(value.clone()),
            Some(n) if (0..self.0.into()).contains(&n) => Ok(n.into()),
            Some(n) => Ok(n.rem_euclid(self.0.into()).into()),
            None => match Gfp::new(self.0).element(value) {
                Some(residue) => Ok(i64::from(residue).into()),
                None => invalid!(
                    "the denominator of {value} is divisible by the characteristic {}",
                    self.0
                ),
            },
        }
    }

    /// The field to compute in: the prime field, if that holds all these coefficients. Bases, ranks
    /// and resolutions stay what they are when the field grows.
    pub(crate) fn spanned_by<'a>(self, lists: impl IntoIterator<Item = &'a Scalars>) -> Self {
        match self.1.is_some() && lists.into_iter().any(Scalars::has_generator) {
            true => self,
            false => self.prime_field(),
        }
    }
}

impl fmt::Display for Characteristic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            0 => f.write_str("QQ")?,
            p => write!(f, "GF({p})")?,
        }
        match self.extension() {
            Some((generator, polynomial)) => {
                write!(f, "[{generator}]/({})", self.spell(polynomial))
            }
            None => Ok(()),
        }
    }
}
