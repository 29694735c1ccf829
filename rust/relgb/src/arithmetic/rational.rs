//! Exact rationals that stay off the heap while they are small.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};
use std::sync::Arc;

use dashu_base::{Gcd, Sign, UnsignedAbs};
use dashu_int::{IBig, UBig};
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::ToPrimitive;

/// A rational number of any size, in lowest terms.
///
/// A coefficient in an [extension field](crate::Characteristic::extended) is a rational polynomial
/// in its generator: see [`from_coordinates`](Self::from_coordinates). The operators know no field,
/// and [`reduce`](crate::Characteristic::reduce) takes their result into one.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rational(Repr);

/// A number is `Small` whenever it fits, so that equal numbers are equal bits.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    Small(u32, i64),
    Big(Arc<(IBig, UBig)>),
    /// At least two numbers, of which the last is not 0.
    Polynomial(Arc<Vec<Rational>>),
}
use Repr::{Big, Polynomial, Small};

impl Rational {
    /// `numerator / denominator`, unless the denominator is 0.
    pub fn new(numerator: i64, denominator: i64) -> Option<Self> {
        let sign = i128::from(denominator.signum());
        (sign != 0).then(|| Self::lowest(sign * i128::from(numerator), denominator.unsigned_abs()))
    }

    /// c0 + c1·a + c2·a² + …, where the coordinates are numbers and a is the generator of a field.
    pub fn from_coordinates(coordinates: impl IntoIterator<Item = Self>) -> Self {
        let mut coordinates = Vec::from_iter(coordinates);
        assert!(coordinates.iter().all(Self::is_constant), "coordinates are numbers");
        while coordinates.pop_if(|c| c.is_zero()).is_some() {}
        match coordinates.len() {
            0 | 1 => coordinates.pop().unwrap_or_default(),
            _ => Self(Polynomial(Arc::new(coordinates))),
        }
    }

    /// The coefficients of 1, a, a², …, up to the last that is not 0.
    #[inline]
    pub fn coordinates(&self) -> &[Self] {
        match &self.0 {
            Small(_, 0) => &[],
            Polynomial(coordinates) => coordinates,
            _ => std::slice::from_ref(self),
        }
    }

    /// Whether this is a number, in which no generator occurs.
    #[inline]
    pub fn is_constant(&self) -> bool {
        !matches!(self.0, Polynomial(_))
    }

    /// As text, from the highest power of the `generator` down.
    pub(crate) fn spelled(&self, generator: &str) -> String {
        let mut text = String::new();
        for (power, c) in self.coordinates().iter().enumerate().rev().filter(|c| !c.1.is_zero()) {
            let factor = match c.to_i64() {
                _ if power == 0 => c.to_string(),
                Some(1) => generator.into(),
                Some(-1) => format!("-{generator}"),
                _ => format!("{c}*{generator}"),
            };
            text += if text.is_empty() || factor.starts_with('-') { "" } else { "+" };
            text += &if power > 1 { format!("{factor}^{power}") } else { factor };
        }
        if text.is_empty() { "0".into() } else { text }
    }

    fn lowest(numerator: i128, denominator: u64) -> Self {
        let common = ((numerator.unsigned_abs() % u128::from(denominator)) as u64).gcd(denominator);
        let (numerator, denominator) = (numerator / i128::from(common), denominator / common);
        match (denominator.try_into(), numerator.try_into()) {
            (Ok(denominator), Ok(numerator)) => Self(Small(denominator, numerator)),
            _ => Self(Big(Arc::new((numerator.into(), denominator.into())))),
        }
    }

    /// The shortest decimal that rounds to `float`, if that is finite.
    ///
    /// ```
    /// # use relgb::Rational;
    /// assert_eq!(Rational::from_f64(0.1), Rational::new(1, 10));
    /// ```
    pub fn from_f64(float: f64) -> Option<Self> {
        let text = format!("{float:e}");
        let (digits, exponent) = text.split_once('e')?;
        let places = digits.split_once('.').map_or(0, |parts| parts.1.len() as i32);
        let mut numerator: i64 = digits.replace('.', "").parse().ok()?;
        let exponent = exponent.parse::<i32>().ok()? - places;
        let power = |base: u32, exponent: u32| BigInt::from(base).pow(exponent);
        if exponent >= 0 {
            return Some(BigRational::from(numerator * power(10, exponent as u32)).into());
        }
        // Only twos and fives can cancel.
        let [twos, fives] = [2, 5].map(|prime| {
            let mut left = exponent.unsigned_abs();
            while left > 0 && numerator % prime == 0 {
                (numerator, left) = (numerator / prime, left - 1);
            }
            left
        });
        Some(BigRational::new_raw(numerator.into(), power(5, fives) << twos).into())
    }

    /// The nearest float, which is infinite past the largest.
    pub fn to_f64(&self) -> f64 {
        match &self.0 {
            &Small(d, n) if n.unsigned_abs() <= 1 << f64::MANTISSA_DIGITS => {
                n as f64 / f64::from(d)
            }
            _ => self.to_big().to_f64().unwrap_or(f64::NAN),
        }
    }

    /// Whether this is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Small(_, 0))
    }

    /// The value, if it is an integer that fits.
    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Small(1, value) => Some(value),
            _ => None,
        }
    }

    /// The value as num-rational's type. Of a polynomial, that is its constant term.
    pub fn to_big(&self) -> BigRational {
        match &self.0 {
            Small(d, n) => BigRational::new_raw((*n).into(), (*d).into()),
            Polynomial(coordinates) => coordinates[0].to_big(),
            Big(value) => {
                let (sign, size) = value.0.clone().into_parts();
                let [n, d] = [&size, &value.1]
                    .map(|n| BigInt::from(BigUint::from_bytes_le(&n.to_le_bytes())));
                BigRational::new_raw(if sign == Sign::Negative { -n } else { n }, d)
            }
        }
    }

    /// The numerator and the denominator.
    pub(crate) fn parts(&self) -> (IBig, UBig) {
        match &self.0 {
            &Small(d, n) => (n.into(), d.into()),
            Big(value) => (**value).clone(),
            Polynomial(_) => unreachable!("only numbers are fractions"),
        }
    }

    /// The fraction, which is in lowest terms.
    pub(crate) fn of_coprime(numerator: IBig, denominator: UBig) -> Self {
        match (u32::try_from(&denominator), i64::try_from(&numerator)) {
            (Ok(d), Ok(n)) => Self(Small(d, n)),
            _ => Self(Big(Arc::new((numerator, denominator)))),
        }
    }

    /// The fraction, whose denominator is not 0.
    pub(crate) fn of_parts(numerator: IBig, denominator: impl Into<IBig>) -> Self {
        let (sign, denominator) = denominator.into().into_parts();
        let common = (&numerator).gcd(&denominator);
        Self::of_coprime(numerator / &common * sign, denominator / common)
    }

    /// `1 / self`, unless this is 0 or a polynomial.
    #[inline]
    pub fn inverse(&self) -> Option<Self> {
        match &self.0 {
            Small(1, 1 | -1) => Some(self.clone()),
            Small(d, n) => Self::new(i64::from(*d), *n),
            Polynomial(_) => None,
            Big(value) => Some(Self::of_coprime(
                &value.1 * IBig::ONE * value.0.sign(),
                (&value.0).unsigned_abs(),
            )),
        }
    }

    /// The numerator and the denominator modulo `p`.
    pub(crate) fn residues(&self, p: u32) -> (u32, u32) {
        match &self.0 {
            Small(d, n) => (n.rem_euclid(p.into()) as u32, d % p),
            Big(value) => ((&value.0 % i64::from(p)).rem_euclid(p.into()) as u32, &value.1 % p),
            Polynomial(_) => unreachable!("only numbers are fractions"),
        }
    }

    /// `self += a * b`, in place while all are small integers.
    #[inline(always)]
    pub(crate) fn add_product(&mut self, a: &Self, b: &Self) {
        if let (Small(1, sum), Small(1, a), Small(1, b)) = (&mut self.0, &a.0, &b.0)
            && let Some(value) = a.checked_mul(*b).and_then(|product| product.checked_add(*sum))
        {
            *sum = value;
        } else {
            self.add_any_product(a, b);
        }
    }

    #[cold]
    fn add_any_product(&mut self, a: &Self, b: &Self) {
        *self = self.sum(&a.product(b));
    }

    #[cold]
    fn sum(&self, other: &Self) -> Self {
        match (&self.0, &other.0) {
            (&Small(b, a), &Small(d, c)) => {
                Self::lowest(cross(a, d) + cross(c, b), u64::from(b) * u64::from(d))
            }
            (Polynomial(_), _) | (_, Polynomial(_)) => {
                let mut sum = self.coordinates().to_vec();
                sum.resize(sum.len().max(other.coordinates().len()), 0.into());
                sum.iter_mut().zip(other.coordinates()).for_each(|(a, b)| *a = &*a + b);
                Self::from_coordinates(sum)
            }
            _ => {
                let ((a, b), (c, d)) = (self.parts(), other.parts());
                Self::of_parts(a * &d + c * &b, b * d)
            }
        }
    }

    #[cold]
    fn product(&self, other: &Self) -> Self {
        match (&self.0, &other.0) {
            (&Small(b, a), &Small(d, c)) => {
                Self::lowest(i128::from(a) * i128::from(c), u64::from(b) * u64::from(d))
            }
            (Polynomial(_), _) | (_, Polynomial(_)) => {
                let (left, right) = (self.coordinates(), other.coordinates());
                let mut product = vec![Self::default(); left.len() + right.len() - 1];
                for (shift, a) in left.iter().enumerate().filter(|a| !a.1.is_zero()) {
                    product[shift..].iter_mut().zip(right).for_each(|(c, b)| c.add_product(a, b));
                }
                Self::from_coordinates(product)
            }
            _ => {
                let ((a, b), (c, d)) = (self.parts(), other.parts());
                Self::of_parts(a * c, b * d)
            }
        }
    }
}

fn cross(numerator: i64, denominator: u32) -> i128 {
    i128::from(numerator) * i128::from(denominator)
}

impl Default for Rational {
    #[inline]
    fn default() -> Self {
        0.into()
    }
}

impl From<i64> for Rational {
    #[inline]
    fn from(value: i64) -> Self {
        Self(Small(1, value))
    }
}

impl From<BigRational> for Rational {
    /// `value` must be in lowest terms, as num-rational keeps it.
    fn from(value: BigRational) -> Self {
        let size = |n: &BigInt| {
            UBig::from_words(&n.iter_u64_digits().collect::<smallvec::SmallVec<[_; 4]>>())
        };
        let sign = Sign::from(value.numer().sign() == num_bigint::Sign::Minus);
        Self::of_coprime(IBig::from_parts(sign, size(value.numer())), size(value.denom()))
    }
}

impl Add for &Rational {
    type Output = Rational;
    #[inline]
    fn add(self, other: Self) -> Rational {
        let small = self.to_i64().zip(other.to_i64()).and_then(|(a, b)| a.checked_add(b));
        small.map_or_else(|| self.sum(other), Rational::from)
    }
}

impl Sub for &Rational {
    type Output = Rational;
    #[inline]
    fn sub(self, other: Self) -> Rational {
        self + &-other
    }
}

impl Mul for &Rational {
    type Output = Rational;
    #[inline]
    fn mul(self, other: Self) -> Rational {
        let small = self.to_i64().zip(other.to_i64()).and_then(|(a, b)| a.checked_mul(b));
        small.map_or_else(|| self.product(other), Rational::from)
    }
}

impl Neg for &Rational {
    type Output = Rational;
    #[inline(always)]
    fn neg(self) -> Rational {
        match self.0 {
            Small(d, n) if n != i64::MIN => Rational(Small(d, -n)),
            _ => self.product(&(-1).into()),
        }
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (&Small(b, a), &Small(d, c)) => cross(a, d).cmp(&cross(c, b)),
            (Big(a), Big(b)) => (&a.0 * &b.1).cmp(&(&b.0 * &a.1)),
            (&Small(b, a), Big(c)) => (IBig::from(a) * &c.1).cmp(&(&c.0 * b)),
            (Polynomial(a), Polynomial(b)) => a.cmp(b),
            (_, Polynomial(_)) => Ordering::Less,
            _ => other.cmp(self).reverse(),
        }
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Small(1, n) => write!(f, "{n}"),
            Small(d, n) => write!(f, "{n}/{d}"),
            Big(value) if value.1.is_one() => write!(f, "{}", value.0),
            Big(value) => write!(f, "{}/{}", value.0, value.1),
            Polynomial(_) => f.write_str(&self.spelled("a")),
        }
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn arithmetic_agrees_with_num_rational() {
        let edges = [i64::MIN, -7, -1, 0, 1, 6, i64::from(u32::MAX), 1 << 32, i64::MAX];
        let fractions = edges.iter().flat_map(|&n| edges.map(|d| (n, d))).filter(|f| f.1 != 0);
        let values: Vec<_> = fractions
            .map(|(n, d)| (Rational::new(n, d).unwrap(), BigRational::new(n.into(), d.into())))
            .collect();
        for (a, x) in &values {
            assert_eq!(-a, (-x).into());
            assert_eq!(a.inverse(), (!a.is_zero()).then(|| x.recip().into()));
            for (b, y) in &values {
                let mut sum = a.clone();
                sum.add_product(a, b);
                assert_eq!(sum, (x + x * y).into());
                assert_eq!((a + b, a * b, a.cmp(b)), ((x + y).into(), (x * y).into(), x.cmp(y)));
            }
        }
    }
}
