//! Integers that stay off the heap while they are small, and are cheap to clone.

use std::borrow::Cow;
use std::sync::Arc;

use dashu_base::{BitTest, Gcd};
use dashu_int::IBig;

/// An integer is `Small` whenever it fits.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) enum Integer {
    Small(i64),
    Big(Arc<IBig>),
}
use Integer::{Big, Small};

impl Default for Integer {
    fn default() -> Self {
        Self::ZERO
    }
}

impl From<IBig> for Integer {
    fn from(value: IBig) -> Self {
        i64::try_from(&value).map_or_else(|_| Big(Arc::new(value)), Small)
    }
}

impl Integer {
    pub const ZERO: Self = Small(0);
    pub const ONE: Self = Small(1);

    pub fn big(&self) -> Cow<'_, IBig> {
        match self {
            Small(value) => Cow::Owned((*value).into()),
            Big(value) => Cow::Borrowed(value),
        }
    }

    pub fn bits(&self) -> u64 {
        match self {
            Small(_) => 64,
            Big(value) => value.bit_len() as u64,
        }
    }

    /// `small` if both are small and it succeeds, and `big` otherwise.
    #[inline]
    fn apply(
        &self,
        other: &Self,
        small: impl Fn(i64, i64) -> Option<i64>,
        big: fn(&IBig, &IBig) -> IBig,
    ) -> Self {
        match (self, other) {
            (&Small(a), &Small(b)) => small(a, b).map(Small),
            _ => None,
        }
        .unwrap_or_else(|| big(&self.big(), &other.big()).into())
    }

    #[inline]
    pub fn plus(&self, other: &Self) -> Self {
        match self {
            Small(0) => other.clone(),
            _ => self.apply(other, i64::checked_add, |a, b| a + b),
        }
    }

    #[inline]
    pub fn times(&self, other: &Self) -> Self {
        match (self, other) {
            (Small(1), factor) | (factor, Small(1)) => factor.clone(),
            _ => self.apply(other, i64::checked_mul, |a, b| a * b),
        }
    }

    #[inline]
    pub fn negated(&self) -> Self {
        self.times(&Small(-1))
    }

    /// The quotient by a divisor.
    #[inline]
    pub fn over(&self, divisor: &Self) -> Self {
        match divisor {
            Small(1) => self.clone(),
            _ => self.apply(divisor, i64::checked_div, |a, b| a / b),
        }
    }

    /// The greatest common divisor, which is positive. They are not both 0.
    #[inline]
    pub fn gcd(&self, other: &Self) -> Self {
        if *self == Self::ONE || *other == Self::ONE {
            return Self::ONE;
        }
        let small = |a: i64, b: i64| a.unsigned_abs().gcd(b.unsigned_abs()).try_into().ok();
        self.apply(other, small, |a, b| a.gcd(b).into())
    }

    /// The greatest common divisor of this and all the `others`.
    pub fn content<'a>(&self, others: impl Iterator<Item = &'a Self>) -> Self {
        others.fold(self.clone(), |content, other| content.gcd(other))
    }
}
