//! Fields and their elements as text.

use relgb::{Characteristic, Error, MatrixBuilder, Rational, Result, Ring, limits};

use crate::message::{invalid, past_limit, quote};
use crate::number::{self, is_digits};
use crate::polynomial::PolynomialParser;

/// Reads the name of a field: a prime `p`, `GF(p)` or `ZZ/p`; `QQ` or `0`; one of these with a root,
/// as in `QQ[w]/(w^2+w+1)`; `QQ(i)`; or `GF(9)` or `GF(3^2)`, with a root `a` of Conway's polynomial.
pub fn parse_field(text: &str) -> Result<Characteristic> {
    if let Some((base, rest)) = text.split_once('[') {
        let Some((name, Some(polynomial))) =
            rest.split_once(']').map(|(name, rest)| (name.trim(), rest.trim().strip_prefix('/')))
        else {
            invalid!("{} is not a field; write an extension as in QQ[a]/(a^2-2)", quote(text));
        };
        if name.contains(',') {
            invalid!("{} has several generators; use a primitive element", quote(text));
        }
        return parse_field(base)?.extended(name, &parse_univariate(name, polynomial)?);
    }
    let name = text.replace(' ', "").to_ascii_uppercase();
    let natural = |digits: &str| match digits.parse::<u64>() {
        _ if !is_digits(digits.as_bytes()) => invalid!(
            "{} is not a field; give a prime such as 2 or 32003, or QQ, GF(9) or QQ[a]/(a^2-2)",
            quote(text)
        ),
        Ok(value) => Ok(value),
        Err(_) => past_limit!("the characteristic {} is not below 2^31", quote(digits)),
    };
    let Some(order) = name.strip_prefix("GF(").and_then(|rest| rest.strip_suffix(')')) else {
        return match &name[..] {
            "Q" | "QQ" => Ok(Characteristic::ZERO),
            "Q(I)" | "QQ(I)" => parse_field("QQ[i]/(i^2+1)"),
            _ => Characteristic::new(natural(name.strip_prefix("ZZ/").unwrap_or(&name))?),
        };
    };
    let (p, degree) = match order.split_once('^') {
        Some((p, degree)) => (natural(p)?, natural(degree)?),
        None => {
            let q = natural(order)?;
            let p = (2..=q.isqrt().min(1 << 16)).find(|p| q.is_multiple_of(*p));
            p.map(|p| (p, q.ilog(p)))
                .filter(|&(p, k)| p.pow(k) == q)
                .map_or((q, 1), |(p, k)| (p, k.into()))
        }
    };
    let prime_field = match Characteristic::new(p) {
        Err(Error::Invalid(_)) => {
            invalid!("{} is not a field: {p} is not prime, nor a power of a prime", quote(text))
        }
        checked => checked?,
    };
    match degree {
        1 => Ok(prime_field),
        _ => prime_field.extended("a", &prime_field.conway_polynomial(degree as usize)?),
    }
}

/// Reads a polynomial in `name` with rational coefficients.
pub fn parse_univariate(name: &str, text: &str) -> Result<Rational> {
    let ring = Ring::new(Characteristic::ZERO, vec![name.into()])?;
    let mut matrix = MatrixBuilder::new(&ring, 1);
    PolynomialParser::new(&ring).entry(text.as_bytes(), 0, &mut matrix)?;
    matrix.end_column();
    let mut coordinates = Vec::new();
    for term in matrix.finish().column(0) {
        let (power, limit) = (term.exponents[0] as usize, limits::FIELD_DEGREE);
        if power > limit {
            past_limit!("the degree {power} in {name} is past the limit of {limit}");
        }
        coordinates.resize(coordinates.len().max(power + 1), Rational::default());
        coordinates[power] = term.coefficient;
    }
    Ok(Rational::from_coordinates(coordinates))
}

/// Reads an element of `field`: a number, or a polynomial in its generator.
pub(crate) fn element(field: Characteristic, text: &[u8]) -> Result<Rational> {
    match number::rational(text) {
        Err(_) if field.extension().is_some() => {
            let ring = Ring::new(field, Vec::new())?;
            let mut matrix = MatrixBuilder::new(&ring, 1);
            PolynomialParser::new(&ring).entry(text, 0, &mut matrix)?;
            matrix.end_column();
            Ok(matrix.finish().column(0).next().map(|term| term.coefficient).unwrap_or_default())
        }
        value => field.reduce(&value?),
    }
}
