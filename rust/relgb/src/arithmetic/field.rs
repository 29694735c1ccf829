//! The arithmetic of a field, and the one place where a descriptor becomes one.

use std::fmt::Debug;
use std::hash::Hash;

use super::{Characteristic, Rational};

/// A field, held by value so that it can carry its modulus.
pub(crate) trait Field: Copy + Send + Sync + 'static {
    /// The default value is zero.
    type Element: Clone + Default + Eq + Hash + Debug + Send + Sync + 'static;

    fn characteristic(self) -> Characteristic;
    fn integer(self, value: i32) -> Self::Element;
    /// The image of `value`, unless the characteristic divides its denominator.
    fn element(self, value: &Rational) -> Option<Self::Element>;
    /// The element as users hold it.
    fn lift(self, a: &Self::Element) -> Rational;
    fn add(self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn neg(self, a: &Self::Element) -> Self::Element;
    fn mul(self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    /// The inverse of an element that is not zero.
    fn inv(self, a: &Self::Element) -> Self::Element;

    #[inline]
    fn one(self) -> Self::Element {
        self.integer(1)
    }

    #[inline]
    fn is_zero(self, a: &Self::Element) -> bool {
        *a == Self::Element::default()
    }

    /// `sum += a * b`
    #[inline]
    fn add_product(self, sum: &mut Self::Element, a: &Self::Element, b: &Self::Element) {
        *sum = self.add(sum, &self.mul(a, b));
    }
}

/// The rational numbers.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Qq;

impl Field for Qq {
    type Element = Rational;

    fn characteristic(self) -> Characteristic {
        Characteristic::ZERO
    }
    #[inline]
    fn integer(self, value: i32) -> Rational {
        i64::from(value).into()
    }
    fn element(self, value: &Rational) -> Option<Rational> {
        Some(value.clone())
    }
    fn lift(self, a: &Rational) -> Rational {
        a.clone()
    }
    #[inline]
    fn add(self, a: &Rational, b: &Rational) -> Rational {
        a + b
    }
    #[inline]
    fn neg(self, a: &Rational) -> Rational {
        -a
    }
    #[inline]
    fn mul(self, a: &Rational, b: &Rational) -> Rational {
        a * b
    }
    #[inline]
    fn inv(self, a: &Rational) -> Rational {
        a.inverse().expect("pivots are not zero")
    }
    #[inline(always)]
    fn add_product(self, sum: &mut Rational, a: &Rational, b: &Rational) {
        sum.add_product(a, b);
    }
    #[inline]
    fn is_zero(self, a: &Rational) -> bool {
        a.is_zero()
    }
}

/// Evaluates `$body` with `$field` bound to the form of a [`Characteristic`] for sparse columns.
macro_rules! with_field {
    ($characteristic:expr, |$field:ident| $body:expr) => {{
        let characteristic = $characteristic;
        match (characteristic.get(), characteristic.extension()) {
            (2, None) => {
                let $field = $crate::arithmetic::Gf2;
                $body
            }
            (p @ 3.., None) => {
                let $field = $crate::arithmetic::Gfp::new(p);
                $body
            }
            _ => {
                let $field = $crate::arithmetic::AnyField(characteristic);
                $body
            }
        }
    }};
}
pub(crate) use with_field;

/// The same with its form for elimination on many rows at once, where QQ is `$rationals`.
macro_rules! with_row_field {
    ($characteristic:expr, $rationals:expr, |$field:ident| $body:expr) => {{
        let characteristic = $characteristic;
        if let Some($field) = $crate::arithmetic::Gfq::of(characteristic) {
            $body
        } else if characteristic == $crate::Characteristic::ZERO {
            let $field = $rationals;
            $body
        } else {
            let $field = $crate::arithmetic::AnyField(characteristic);
            $body
        }
    }};
}
pub(crate) use with_row_field;
