//! Elimination over GF(q): sixteen vectors at once, with delayed reduction.

use pulp::{Arch, Simd, WithSimd};

use super::accumulate::{Accumulate, SparseSlice};
use crate::arithmetic::{Field, Gfq};

const WIDTH: usize = 16;

/// One column of every vector: sums of products, which only over GF(p) are left unreduced.
#[derive(Clone, Default)]
#[repr(align(64))]
pub(crate) struct ColumnSums([u64; WIDTH]);

impl Accumulate for Gfq {
    const WIDTH: usize = WIDTH;
    type Sums = Vec<ColumnSums>;

    fn zeros(columns: usize) -> Vec<ColumnSums> {
        vec![ColumnSums::default(); columns]
    }

    fn load(self, sums: &mut Vec<ColumnSums>, lane: usize, (indices, values): SparseSlice<u32>) {
        for (&column, &value) in indices.iter().zip(values) {
            let sum = &mut sums[column as usize].0[lane];
            *sum = match self.logarithms {
                Some(tables) => tables.add(*sum as u32, value).into(),
                None => *sum + u64::from(value),
            };
        }
    }

    #[inline]
    fn eliminate(
        self,
        sums: &mut Vec<ColumnSums>,
        column: usize,
        row: SparseSlice<u32>,
        touched: &mut [u8],
        mut each: impl FnMut(usize, u32),
    ) {
        let ColumnSums(lanes) = &mut sums[column];
        let mut live = 0u32;
        for (lane, &sum) in lanes.iter().enumerate() {
            live |= u32::from(sum != 0) << lane;
        }
        let (mut factors, mut is_zero) = ([0; WIDTH], true);
        while live != 0 {
            let lane = live.trailing_zeros() as usize;
            live &= live - 1;
            let sum = std::mem::take(&mut lanes[lane]);
            let value = self.logarithms.map_or_else(|| self.prime.reduce(sum), |_| sum as u32);
            if value != 0 {
                each(lane, value);
                (factors[lane], is_zero) = (self.neg(&value), false);
            }
        }
        if !is_zero && !row.0.is_empty() {
            Arch::new().dispatch(Update { field: self, factors, row, sums, touched });
        }
    }
}

/// Adds `factors[k]`·`row` to lane k.
struct Update<'a> {
    field: Gfq,
    factors: [u32; WIDTH],
    row: SparseSlice<'a, u32>,
    sums: &'a mut [ColumnSums],
    touched: &'a mut [u8],
}

impl WithSimd for Update<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(mut self, _: S) {
        let p = u64::from(self.field.characteristic().get());
        let plus = |sum: u64, a: u32, b: u32| sum + u64::from(a) * u64::from(b);
        if let Some(tables) = self.field.logarithms {
            self.factors = self.factors.map(|factor| tables.index(factor));
            self.scatter(
                |b| tables.index(b),
                |sum, i, j| tables.add(sum as u32, tables.product(i, j)).into(),
            );
        } else if p < 1 << 16 {
            // There are fewer than 2^32 rows, so products below 2^32 cannot overflow a sum.
            self.scatter(|b| b, plus);
        } else {
            self.scatter(
                |b| b,
                |sum, a, b| plus(sum, a, b).min(plus(sum, a, b).wrapping_sub(p * p)),
            );
        }
    }
}

impl Update<'_> {
    #[inline(always)]
    fn scatter(&mut self, form: impl Fn(u32) -> u32, add_product: impl Fn(u64, u32, u32) -> u64) {
        let (factors, (indices, values), sums) = (self.factors, self.row, &mut *self.sums);
        let (touched, values) = (&mut self.touched[..sums.len()], &values[..indices.len()]);
        for (at, &column) in indices.iter().enumerate() {
            let (ColumnSums(lanes), value) = (&mut sums[column as usize], form(values[at]));
            for k in 0..WIDTH {
                lanes[k] = add_product(lanes[k], factors[k], value);
            }
            touched[column as usize] = 1;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_instruction_set_agrees_with_integers() {
        let kernels = [Arch::Scalar, Arch::new()];
        for (kernel, p) in kernels.iter().flat_map(|k| [65521, 65537, 2147483647].map(|p| (k, p))) {
            let factors = std::array::from_fn(|k| p - 1 - k as u32);
            let field = crate::arithmetic::Gfp::new(p).into();
            let (sums, touched) = (&mut Gfq::zeros(2), &mut [0; 2]);
            let row = (&[1][..], &[p - 1][..]);
            (0..100).for_each(|_| kernel.dispatch(Update { field, factors, row, sums, touched }));
            let expected: [u64; WIDTH] = std::array::from_fn(|k| 100 * (k as u64 + 1));
            assert_eq!((sums[1].0.map(|sum| sum % u64::from(p)), *touched), (expected, [0, 1]));
        }
    }
}
