//! Elimination over GF(p): sixteen vectors at once, with delayed reduction.

use pulp::{Arch, Simd, WithSimd};

use super::accumulate::{Accumulate, SparseSlice};
use crate::arithmetic::{Field, Gfp};

const WIDTH: usize = 16;

/// One column of every vector.
#[derive(Clone, Default)]
#[repr(align(64))]
pub(crate) struct ColumnSums([u64; WIDTH]);

impl Accumulate for Gfp {
    const WIDTH: usize = WIDTH;
    type Sums = Vec<ColumnSums>;

    fn zeros(columns: usize) -> Vec<ColumnSums> {
        vec![ColumnSums::default(); columns]
    }

    fn load(self, sums: &mut Vec<ColumnSums>, lane: usize, (indices, values): SparseSlice<u32>) {
        for (&column, &value) in indices.iter().zip(values) {
            sums[column as usize].0[lane] += u64::from(value);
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
        let (p, ColumnSums(lanes)) = (self.characteristic().get(), &mut sums[column]);
        let mut live = 0u32;
        for (lane, &sum) in lanes.iter().enumerate() {
            live |= u32::from(sum != 0) << lane;
        }
        let (mut factors, mut is_zero) = ([0; WIDTH], true);
        while live != 0 {
            let lane = live.trailing_zeros() as usize;
            live &= live - 1;
            let value = self.reduce(std::mem::take(&mut lanes[lane]));
            if value != 0 {
                each(lane, value);
                (factors[lane], is_zero) = (u64::from(p - value), false);
            }
        }
        if !is_zero && !row.0.is_empty() {
            Arch::new().dispatch(Update { p, factors, row, sums, touched });
        }
    }
}

/// Adds `factors[k]`·`row` to lane k.
struct Update<'a> {
    p: u32,
    factors: [u64; WIDTH],
    row: SparseSlice<'a, u32>,
    sums: &'a mut [ColumnSums],
    touched: &'a mut [u8],
}

impl WithSimd for Update<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(mut self, _: S) {
        // There are fewer than 2^32 rows, so products below 2^32 cannot overflow a sum.
        if self.p < 1 << 16 {
            self.scatter(|sum| sum);
        } else {
            let square = u64::from(self.p).pow(2);
            self.scatter(|sum| sum.min(sum.wrapping_sub(square)));
        }
    }
}

impl Update<'_> {
    #[inline(always)]
    fn scatter(&mut self, shrink: impl Fn(u64) -> u64) {
        let (factors, (indices, values), sums) = (self.factors, self.row, &mut *self.sums);
        let (touched, values) = (&mut self.touched[..sums.len()], &values[..indices.len()]);
        for (at, &column) in indices.iter().enumerate() {
            let (ColumnSums(lanes), value) = (&mut sums[column as usize], u64::from(values[at]));
            for k in 0..WIDTH {
                lanes[k] = shrink(lanes[k] + u64::from(factors[k] as u32) * value);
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
            let factors = std::array::from_fn(|k| u64::from(p) - 1 - k as u64);
            let (sums, touched) = (&mut Gfp::zeros(2), &mut [0; 2]);
            let row = (&[1][..], &[p - 1][..]);
            (0..100).for_each(|_| kernel.dispatch(Update { p, factors, row, sums, touched }));
            let expected: [u64; WIDTH] = std::array::from_fn(|k| 100 * (k as u64 + 1));
            assert_eq!((sums[1].0.map(|sum| sum % u64::from(p)), *touched), (expected, [0, 1]));
        }
    }
}
