//! Multiplies out brackets and powers, within a budget.

use relgb::{Characteristic, Rational, Result};
use rustc_hash::FxHashMap;

use crate::limits;
use crate::message::{invalid, past_limit};
use crate::number;

/// A monomial, with the row of its `gen(i)` if it has one.
pub type Monomial = (Option<usize>, Vec<u32>);
pub type Sum = FxHashMap<Monomial, Rational>;

/// The arithmetic that text calls for.
#[derive(Debug)]
pub struct Expander {
    field: Characteristic,
    variables: usize,
    budget: usize,
}

/// The length of a number in words, if that is more than one.
fn words(value: &Rational) -> usize {
    if value.to_i64().is_some() {
        return 0;
    }
    if !value.is_constant() {
        return value.coordinates().iter().map(words).sum::<usize>()
            + value.coordinates().len() / 16;
    }
    let value = value.to_big();
    (value.numer().bits() + value.denom().bits()) as usize / 64
}

/// The sum of two exponents.
pub fn raise(exponent: u32, by: u32) -> Result<u32> {
    let (sum, limit) = (u64::from(exponent) + u64::from(by), relgb::limits::EXPONENT);
    if sum > limit.into() {
        past_limit!("the exponent {sum} is past the limit of {limit}");
    }
    Ok(sum as u32)
}

/// The row of a product.
pub fn join_rows(a: Option<usize>, b: Option<usize>) -> Result<Option<usize>> {
    if a.is_some() && b.is_some() {
        invalid!("two vectors cannot be multiplied");
    }
    Ok(a.or(b))
}

impl Expander {
    pub fn new(field: Characteristic, variables: usize) -> Self {
        Self { field, variables, budget: limits::EXPANSION }
    }

    /// Long text may call for more.
    pub fn allow_for(&mut self, text: &[u8]) {
        self.budget += 4 * text.len();
    }

    fn spend(&mut self, cost: usize) -> Result<()> {
        match self.budget.checked_sub(cost) {
            Some(rest) => self.budget = rest,
            None => past_limit!(
                "multiplying out is past the limit of {} products; give the polynomial expanded",
                limits::EXPANSION
            ),
        }
        Ok(())
    }

    /// Reducing a fraction takes time quadratic in its length.
    pub fn spend_on(&mut self, a: &Rational, b: &Rational) -> Result<()> {
        let words = words(a) + words(b);
        self.spend(words * (8 + words / 8))
    }

    pub fn times(&mut self, a: &Rational, b: &Rational) -> Result<Rational> {
        match a.to_i64() {
            Some(1) => Ok(b.clone()),
            Some(-1) => Ok(-b),
            _ => self.spend_on(a, b).and_then(|()| self.field.reduce(&(a * b))),
        }
    }

    pub fn over(&self, a: &Rational, b: &Rational) -> Result<Rational> {
        if self.field.extension().is_some() {
            return self.field.reduce(&(a * &self.field.inverse(b)?));
        }
        match number::quotient(a, b) {
            Some(value) if self.field == Characteristic::ZERO => Ok(value),
            Some(value) if !self.field.reduce(b)?.is_zero() => self.field.reduce(&value),
            _ if self.field == Characteristic::ZERO => invalid!("a denominator is zero"),
            _ => invalid!("a denominator is divisible by the characteristic {}", self.field.get()),
        }
    }

    /// Takes the last exponent, if it is that of the field's generator, and gives that power.
    #[inline]
    pub fn take_generator(&mut self, exponents: &mut [u32]) -> Result<Option<Rational>> {
        let last = exponents.last_mut().filter(|_| self.field.extension().is_some());
        let power = |k: u32| Rational::from_coordinates((0..=k).map(|j| i64::from(j == k).into()));
        Ok(match last.map_or(0, std::mem::take) {
            0 => None,
            k if (k as usize) < self.field.degree() => Some(power(k)),
            k => Self::to_constant(&self.power(&self.constant(self.field.reduce(&power(1))?), k)?),
        })
    }

    pub fn constant(&self, value: Rational) -> Sum {
        [((None, vec![0; self.variables]), value)].into_iter().collect()
    }

    /// The value of `sum`, if it is a constant.
    pub fn to_constant(sum: &Sum) -> Option<Rational> {
        let mut terms = sum.iter().filter(|term| !term.1.is_zero());
        match (terms.next(), terms.next()) {
            (None, _) => Some(0.into()),
            (Some(((None, exponents), value)), None) if exponents.iter().all(|&e| e == 0) => {
                Some(value.clone())
            }
            _ => None,
        }
    }

    pub fn add(&mut self, sum: &mut Sum, monomial: Monomial, value: Rational) -> Result<()> {
        self.spend(1 + self.variables / 8)?;
        match sum.get_mut(&monomial) {
            Some(old) => {
                self.spend_on(old, &value)?;
                *old = self.field.reduce(&(&*old + &value))?;
            }
            None => drop(sum.insert(monomial, value)),
        }
        Ok(())
    }

    pub fn product(&mut self, a: &Sum, b: &Sum) -> Result<Sum> {
        // Refuse before the memory is taken.
        if a.len() * b.len() > self.budget {
            self.spend(usize::MAX)?;
        }
        let mut product = Sum::default();
        for ((a_row, a_exponents), a_value) in a {
            for ((b_row, b_exponents), b_value) in b {
                let exponents = a_exponents.iter().zip(b_exponents).map(|(&a, &b)| raise(a, b));
                let monomial = (join_rows(*a_row, *b_row)?, exponents.collect::<Result<_>>()?);
                let value = self.times(a_value, b_value)?;
                self.add(&mut product, monomial, value)?;
            }
        }
        product.retain(|_, value| !value.is_zero());
        Ok(product)
    }

    pub fn power(&mut self, base: &Sum, exponent: u32) -> Result<Sum> {
        let mut power = self.constant(1.into());
        for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
            power = self.product(&power, &power)?;
            if exponent >> bit & 1 == 1 {
                power = self.product(&power, base)?;
            }
        }
        Ok(power)
    }
}
