//! What elimination asks of a field.

use crate::arithmetic::{AnyField, Field};
use crate::{Context, Rational, Result};

/// The indices and the values of a sparse vector.
pub(crate) type SparseSlice<'a, E> = (&'a [u32], &'a [E]);

/// A field with dense accumulators for `WIDTH` vectors, one to a lane.
pub(crate) trait Accumulate: Field {
    const WIDTH: usize;
    type Sums: Send;

    fn zeros(columns: usize) -> Self::Sums;

    /// Puts a vector into a lane that is zero.
    fn load(self, sums: &mut Self::Sums, lane: usize, vector: SparseSlice<Self::Element>);

    /// Empties one column. Passes each lane that was not zero to `each`, with its value, subtracts
    /// that multiple of `row` from the lane, and flags the columns that it has `touched`.
    fn eliminate(
        self,
        sums: &mut Self::Sums,
        column: usize,
        row: SparseSlice<Self::Element>,
        touched: &mut [u8],
        each: impl FnMut(usize, Self::Element),
    );

    /// Brings the entries of one vector into the form that is quickest to compute with.
    fn normalize(self, _vector: &mut [Self::Element]) {}

    /// Passes each entry to `each` as a rational number.
    fn lift_all(
        self,
        vector: &[Self::Element],
        mut each: impl FnMut(Rational),
        _context: &Context,
    ) -> Result<()> {
        vector.iter().for_each(|value| each(self.lift(value)));
        Ok(())
    }
}

impl Accumulate for AnyField {
    const WIDTH: usize = 1;
    type Sums = Vec<Rational>;

    fn zeros(columns: usize) -> Vec<Rational> {
        vec![Rational::default(); columns]
    }

    fn load(self, sums: &mut Vec<Rational>, _: usize, (indices, values): SparseSlice<Rational>) {
        for (&column, value) in indices.iter().zip(values) {
            sums[column as usize] = &sums[column as usize] + value;
        }
    }

    /// A sum is taken modulo the minimal polynomial only when it is read.
    fn eliminate(
        self,
        sums: &mut Vec<Rational>,
        column: usize,
        (indices, values): SparseSlice<Rational>,
        touched: &mut [u8],
        mut each: impl FnMut(usize, Rational),
    ) {
        let factor = self.neg(&std::mem::take(&mut sums[column]));
        if !factor.is_zero() {
            for (&column, value) in indices.iter().zip(values) {
                sums[column as usize].add_product(&factor, value);
                touched[column as usize] = 1;
            }
            each(0, self.neg(&factor));
        }
    }
}
