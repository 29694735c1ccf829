//! Sparse columns of scalars, and elimination on them.

mod accumulator;
mod rank;

pub(crate) use accumulator::{Accumulator, Pool};
pub(crate) use rank::{pivot_rows, rank};
use smallvec::SmallVec;

use crate::Rational;
use crate::arithmetic::{AnyField, Field, Gf2, Gfp};

/// A field with a way to store the entries of a sparse column. Over GF(2) they take no space.
pub(crate) trait Sparse: Field {
    /// An element that is not zero.
    type Unit: Clone + Default + Eq + std::fmt::Debug + Send + Sync;
    const BINARY: bool = false;

    fn unit(element: Self::Element) -> Self::Unit;
    fn value(unit: &Self::Unit) -> &Self::Element;
}

impl Sparse for Gf2 {
    type Unit = ();
    const BINARY: bool = true;

    #[inline]
    fn unit(_: bool) {}
    #[inline]
    fn value((): &()) -> &bool {
        &true
    }
}

impl Sparse for Gfp {
    type Unit = u32;

    #[inline]
    fn unit(element: u32) -> u32 {
        element
    }
    #[inline]
    fn value(unit: &u32) -> &u32 {
        unit
    }
}

impl Sparse for AnyField {
    type Unit = Rational;

    #[inline]
    fn unit(element: Rational) -> Rational {
        element
    }
    #[inline]
    fn value(unit: &Rational) -> &Rational {
        unit
    }
}

/// A row and its coefficient.
pub(crate) type Entry<F> = (u32, <F as Sparse>::Unit);

/// Entries in distinct rows.
pub(crate) type Column<F> = SmallVec<[Entry<F>; 4]>;

/// Multiplies the entries by `factor`, which is not zero.
#[inline]
pub(crate) fn scale<F: Sparse>(field: F, entries: &mut [Entry<F>], factor: &F::Element) {
    if *factor != field.one() {
        for (_, unit) in entries {
            *unit = F::unit(field.mul(F::value(unit), factor));
        }
    }
}

/// Sorts the entries by falling row, and adds up those that share one.
#[inline]
pub(crate) fn combine<F: Sparse>(field: F, entries: &mut Column<F>) {
    entries.sort_unstable_by_key(|entry| std::cmp::Reverse(entry.0));
    let mut kept = 0;
    for next in 0..entries.len() {
        if kept > 0 && entries[kept - 1].0 == entries[next].0 {
            let sum = field.add(F::value(&entries[kept - 1].1), F::value(&entries[next].1));
            if field.is_zero(&sum) {
                kept -= 1;
            } else {
                entries[kept - 1].1 = F::unit(sum);
            }
        } else {
            entries.swap(kept, next);
            kept += 1;
        }
    }
    entries.truncate(kept);
}
