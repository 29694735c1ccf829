//! Exact numbers from their decimal spelling.

use num_bigint::{BigInt, BigUint, Sign};
use num_rational::BigRational;
use num_traits::{NumRef, Pow, ToPrimitive, Zero};
use relgb::{Coordinate, Rational, Result};

use crate::limits;
use crate::message::{invalid, past_limit, quote};

/// Reads an integer, a decimal such as `-.5` or `1e-3`, or a fraction such as `1/3`, exactly.
pub fn parse_rational(text: &str) -> Result<Rational> {
    rational(text.trim().as_bytes())
}

/// Reads a number as [`parse_rational`] does, or `inf` or `-inf`, on an axis that may be `reversed`.
pub fn parse_coordinate(text: &str, reversed: bool) -> Result<Coordinate> {
    infinite(text.trim().as_bytes(), reversed).map_or_else(|| Ok(parse_rational(text)?.into()), Ok)
}

/// Whether `text` is one or more digits.
pub(crate) fn is_digits(text: &[u8]) -> bool {
    !text.is_empty() && text.iter().all(u8::is_ascii_digit)
}

/// A count or an index. `what` is for the message.
pub(crate) fn natural(text: &[u8], what: &str, limit: usize) -> Result<usize> {
    let digits = text.strip_prefix(b"+").unwrap_or(text);
    if !is_digits(digits) {
        invalid!("{what} must be a whole number from 0 up, not {}", quote(text));
    }
    let append = |value: usize, digit: &u8| {
        value.saturating_mul(10).saturating_add(usize::from(digit - b'0'))
    };
    match digits.iter().fold(0, append) {
        value if value <= limit => Ok(value),
        _ => past_limit!("{what} {} is past the limit of {limit}", quote(text)),
    }
}

/// The end of an axis that `text` spells, if it is an infinity.
pub(crate) fn infinite(text: &[u8], reversed: bool) -> Option<Coordinate> {
    let (sign, word) = split_sign(text);
    let end = if (sign == Sign::Minus) == reversed { Coordinate::End } else { Coordinate::Start };
    let names = ["inf", "infinity", "∞"];
    names.iter().any(|name| word.eq_ignore_ascii_case(name.as_bytes())).then_some(end)
}

pub(crate) fn rational(text: &[u8]) -> Result<Rational> {
    let Some(slash) = memchr::memchr(b'/', text) else {
        return Ok(Decimal::scan(text, text)?.value());
    };
    let numerator = Decimal::scan(&text[..slash], text)?.value();
    match quotient(&numerator, &Decimal::scan(&text[slash + 1..], text)?.value()) {
        Some(value) => Ok(value),
        None => invalid!("{} divides by zero", quote(text)),
    }
}

/// `a / b`, with at most one greatest common divisor of long numbers.
pub(crate) fn quotient(a: &Rational, b: &Rational) -> Option<Rational> {
    if let Some((a, b)) = a.to_i64().zip(b.to_i64()) {
        return Rational::new(a, b);
    }
    let (a, b) = (a.to_big(), b.to_big());
    (!b.is_zero()).then(|| BigRational::new(a.numer() * b.denom(), a.denom() * b.numer()).into())
}

/// Checks `text` and rounds it to the nearest float, so that floats which differ are in the order
/// of the exact values.
pub(crate) fn rounded(text: &str) -> Result<f64> {
    if text.contains('/') {
        return Ok(to_float(&rational(text.as_bytes())?));
    }
    Decimal::scan(text.as_bytes(), text.as_bytes())?;
    // Adding zero turns -0.0 into 0.0.
    Ok(text.parse::<f64>().expect("a decimal is a float") + 0.0)
}

/// The nearest float.
pub(crate) fn to_float(value: &Rational) -> f64 {
    match value.to_i64() {
        Some(integer) => integer as f64,
        None => value.to_big().to_f64().expect("a ratio is a number") + 0.0,
    }
}

fn split_sign(text: &[u8]) -> (Sign, &[u8]) {
    match text {
        [b'-', rest @ ..] => (Sign::Minus, rest),
        [b'+', rest @ ..] | rest => (Sign::Plus, rest),
    }
}

fn split_digits(text: &[u8]) -> (&[u8], &[u8]) {
    // Whole runs of eight are tested without a branch for each byte.
    let all_digits = |run: &&[u8]| run.iter().fold(true, |all, byte| all & byte.is_ascii_digit());
    let known = 8 * text.chunks_exact(8).take_while(all_digits).count();
    text.split_at(known + text[known..].iter().take_while(|byte| byte.is_ascii_digit()).count())
}

/// ± whole.fraction · 10^exponent
struct Decimal<'a> {
    sign: Sign,
    whole: &'a [u8],
    fraction: &'a [u8],
    exponent: i64,
}

impl<'a> Decimal<'a> {
    /// `text` is part of `number`, which messages show.
    fn scan(text: &'a [u8], number: &[u8]) -> Result<Self> {
        let (sign, rest) = split_sign(text);
        let (whole, rest) = split_digits(rest);
        let (fraction, rest) = rest.strip_prefix(b".").map_or((&[][..], rest), split_digits);
        let digits = whole.len() + fraction.len();
        let exponent = match rest {
            [] if digits > 0 => 0,
            [b'e' | b'E', power @ ..] if digits > 0 && is_digits(split_sign(power).1) => {
                let (sign, size) = split_sign(power);
                let size = natural(size, "the exponent", limits::DECIMAL_EXPONENT)? as i64;
                if sign == Sign::Minus { -size } else { size }
            }
            [b',', b'0'..=b'9', ..] => invalid!(
                "{} has a comma; write a decimal comma as a point, and separate numbers by spaces",
                quote(number)
            ),
            _ => invalid!("{} is not a number", quote(number)),
        };
        if digits > limits::DIGITS {
            past_limit!("a number has {digits} digits, past the limit of {}", limits::DIGITS);
        }
        let zeros = fraction.iter().rev().take_while(|&&digit| digit == b'0').count();
        let fraction = &fraction[..fraction.len() - zeros];
        Ok(Self { sign, whole, fraction, exponent })
    }

    fn value(&self) -> Rational {
        let digits = self.whole.iter().chain(self.fraction).map(|digit| digit - b'0');
        let places = self.fraction.len() as i64 - self.exponent;
        if self.whole.len() + self.fraction.len() > 38 || !(0..=38).contains(&places) {
            let size = BigUint::from_radix_be(&digits.collect::<Vec<_>>(), 10).expect("digits");
            let scaled = size * BigUint::from(10_u32).pow(places.min(0).unsigned_abs());
            let (numerator, denominator) = lowest_terms(scaled, places.max(0) as u32);
            return self.signed(numerator, denominator);
        }
        let size = digits.fold(0, |value, digit| value * 10 + u128::from(digit));
        let (numerator, denominator) = lowest_terms(size, places as u32);
        match (i64::try_from(numerator), u32::try_from(denominator)) {
            (Ok(size), Ok(denominator)) => {
                let numerator = if self.sign == Sign::Minus { -size } else { size };
                match denominator {
                    1 => numerator.into(),
                    _ => Rational::new(numerator, denominator.into()).expect("a power is not 0"),
                }
            }
            _ => self.signed(numerator.into(), denominator.into()),
        }
    }

    fn signed(&self, numerator: BigUint, denominator: BigUint) -> Rational {
        BigRational::new_raw(BigInt::from_biguint(self.sign, numerator), denominator.into()).into()
    }
}

/// `numerator / 10^places`. Only twos and fives can cancel, which spares a greatest common divisor.
fn lowest_terms<T>(mut numerator: T, places: u32) -> (T, T)
where
    T: NumRef + From<u8> + Clone,
{
    let mut denominator = T::one();
    for prime in [T::from(2), T::from(5)] {
        let mut power = places as usize;
        while power > 0 && (numerator.clone() % &prime).is_zero() {
            (numerator, power) = (numerator / &prime, power - 1);
        }
        denominator = denominator * num_traits::pow(prime, power);
    }
    (numerator, denominator)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 2000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default()
        })]

        #[test]
        fn decimals_agree_with_num_rational(
            digits in "[001255789]{1,45}",
            point: prop::sample::Index,
            exponent in -25..25_i32,
        ) {
            let point = point.index(digits.len() + 1);
            let text = format!("-{}.{}E{exponent}", &digits[..point], &digits[point..]);
            let scale =
                BigRational::from_integer(10.into()).pow(exponent - (digits.len() - point) as i32);
            let expected = Rational::from(-scale * digits.parse::<BigInt>().unwrap());
            prop_assert_eq!(rounded(&text).unwrap().to_bits(), to_float(&expected).to_bits());
            prop_assert_eq!(parse_rational(&text).unwrap(), expected);
        }
    }

    #[test]
    fn what_is_no_number_is_refused() {
        for text in
            ["", ".", "-", "e3", "1e", "1e+", "--1", "1/0", "1/2/3", "nan", "inf", "0x1", "1_0"]
        {
            assert!(parse_rational(text).is_err(), "{text}");
        }
    }
}
