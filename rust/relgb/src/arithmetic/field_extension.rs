//! Simple extensions of the prime fields, and arithmetic in any field.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Mutex, OnceLock, PoisonError};

use super::{Characteristic, Field, Logarithms, Rational, Univariate};
use crate::runtime::invalid;
use crate::{Context, Error, Result, limits};

/// k[a]/(m). Each is checked once and kept for good, so that a field's name is a plain value.
pub(super) struct FieldExtension {
    pub prime_field: Characteristic,
    pub generator: String,
    /// Monic and irreducible.
    pub polynomial: Rational,
    pub logarithms: OnceLock<Option<Logarithms>>,
}

impl FieldExtension {
    pub fn new(
        prime_field: Characteristic,
        generator: &str,
        polynomial: &Rational,
    ) -> Result<&'static Self> {
        static KNOWN: Mutex<Vec<&FieldExtension>> = Mutex::new(Vec::new());
        let is_plain = |c: char| c.is_alphanumeric() || c == '_';
        if !generator.starts_with(char::is_alphabetic) || !generator.chars().all(is_plain) {
            invalid!("{generator:?} cannot name a generator; use a name such as a, i or w_1");
        }
        let ring = Univariate(prime_field);
        let polynomial = ring.monic(&ring.checked(polynomial)?);
        let (spelled, limit) = (polynomial.spelled(generator), limits::FIELD_DEGREE);
        if polynomial.is_constant() {
            invalid!("the minimal polynomial of {generator} is a constant over {prime_field}");
        }
        if polynomial.coordinates().len() > limit + 1 {
            return Err(Error::Limit(format!("the field's degree is past the limit of {limit}")));
        }
        let known = || KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
        let key = (prime_field, generator, &polynomial);
        if let Some(same) =
            known().iter().find(|e| (e.prime_field, &*e.generator, &e.polynomial) == key)
        {
            return Ok(same);
        }
        match ring.irreducible_factor(&polynomial, &Context::new())? {
            Some(factor) if factor == polynomial => {}
            Some(factor) => invalid!(
                "the minimal polynomial {spelled} is reducible over {prime_field}: {} divides it",
                factor.spelled(generator)
            ),
            None => {
                let cause = "has too many factors modulo every prime to be proved irreducible";
                return Err(Error::Limit(format!("the minimal polynomial {spelled} {cause}")));
            }
        }
        let (generator, logarithms) = (generator.into(), OnceLock::new());
        let extension =
            Box::leak(Box::new(Self { prime_field, generator, polynomial, logarithms }));
        known().push(extension);
        Ok(extension)
    }
}

/// The name of the generator is only a label.
impl PartialEq for FieldExtension {
    fn eq(&self, other: &Self) -> bool {
        self.polynomial == other.polynomial
    }
}

impl Eq for FieldExtension {}

impl Hash for FieldExtension {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.polynomial.hash(state);
    }
}

impl fmt::Debug for FieldExtension {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.polynomial.spelled(&self.generator))
    }
}

/// QQ or an extension, on the coefficients as users hold them.
#[derive(Debug, Clone, Copy)]
pub(crate) struct AnyField(pub Characteristic);

impl AnyField {
    #[inline(always)]
    fn reduced(self, value: Rational) -> Rational {
        if self.0.1.is_none() { value } else { self.reduced_in_extension(&value) }
    }

    #[cold]
    fn reduced_in_extension(self, value: &Rational) -> Rational {
        self.0.reduce(value).expect("sums and products of elements are elements")
    }
}

impl Field for AnyField {
    type Element = Rational;

    fn characteristic(self) -> Characteristic {
        self.0
    }
    #[inline]
    fn integer(self, value: i32) -> Rational {
        self.reduced(i64::from(value).into())
    }
    fn element(self, value: &Rational) -> Option<Rational> {
        self.0.reduce(value).ok()
    }
    fn lift(self, a: &Rational) -> Rational {
        a.clone()
    }
    #[inline]
    fn add(self, a: &Rational, b: &Rational) -> Rational {
        self.reduced(a + b)
    }
    #[inline]
    fn neg(self, a: &Rational) -> Rational {
        self.reduced(-a)
    }
    #[inline]
    fn mul(self, a: &Rational, b: &Rational) -> Rational {
        self.reduced(a * b)
    }
    #[inline]
    fn inv(self, a: &Rational) -> Rational {
        let inverse = if self.0.1.is_none() { a.inverse() } else { self.0.inverse(a).ok() };
        inverse.expect("pivots are not zero")
    }
    #[inline(always)]
    fn add_product(self, sum: &mut Rational, a: &Rational, b: &Rational) {
        sum.add_product(a, b);
        if self.0.1.is_some() {
            *sum = self.reduced_in_extension(sum);
        }
    }
    #[inline]
    fn is_zero(self, a: &Rational) -> bool {
        a.is_zero()
    }
}
