//! Lists of coefficients, stored as narrowly as their values allow.

use super::{Field, Rational};

/// Coefficients apart from any field. Residues modulo p always fit `Integers`.
#[derive(Debug, Clone)]
pub(crate) enum Scalars {
    Ones(usize),
    Integers(Vec<i32>),
    Rationals(Vec<Rational>),
}

impl Default for Scalars {
    fn default() -> Self {
        Self::Ones(0)
    }
}

impl Scalars {
    pub fn len(&self) -> usize {
        match self {
            Self::Ones(count) => *count,
            Self::Integers(values) => values.len(),
            Self::Rationals(values) => values.len(),
        }
    }

    /// Whether some coefficient involves the generator of a field extension.
    pub fn has_generator(&self) -> bool {
        matches!(self, Self::Rationals(values) if !values.iter().all(Rational::is_constant))
    }

    #[inline(always)]
    pub fn push_integer(&mut self, value: i32) {
        match self {
            Self::Ones(count) if value == 1 => *count += 1,
            Self::Integers(values) => values.push(value),
            _ => self.push_widening(i64::from(value).into()),
        }
    }

    #[inline(always)]
    pub fn push(&mut self, value: Rational) {
        match narrow(&value) {
            Some(small) => self.push_integer(small),
            None => self.push_widening(value),
        }
    }

    #[cold]
    fn push_widening(&mut self, value: Rational) {
        match (&mut *self, narrow(&value)) {
            (Self::Rationals(values), _) => values.push(value),
            (Self::Ones(count), Some(small)) => {
                *self = Self::Integers(std::iter::repeat_n(1, *count).chain([small]).collect())
            }
            _ => {
                *self =
                    Self::Rationals((0..self.len()).map(|i| self.get(i)).chain([value]).collect())
            }
        }
    }

    pub fn append(&mut self, other: &Self) {
        match (&mut *self, other) {
            (Self::Ones(count), Self::Ones(more)) => *count += more,
            (Self::Integers(values), Self::Integers(more)) => values.extend_from_slice(more),
            _ => (0..other.len()).for_each(|i| self.push(other.get(i))),
        }
    }

    #[inline]
    pub fn get(&self, index: usize) -> Rational {
        match self {
            Self::Ones(_) => 1.into(),
            Self::Integers(values) => i64::from(values[index]).into(),
            Self::Rationals(values) => values[index].clone(),
        }
    }

    /// The coefficient in `field`, for which its owner has checked the denominators.
    #[inline]
    pub fn element<F: Field>(&self, field: F, index: usize) -> F::Element {
        match self {
            Self::Ones(_) => field.one(),
            Self::Integers(values) => field.integer(values[index]),
            Self::Rationals(values) => field.element(&values[index]).expect("checked denominator"),
        }
    }
}

#[inline(always)]
fn narrow(value: &Rational) -> Option<i32> {
    value.to_i64()?.try_into().ok()
}
