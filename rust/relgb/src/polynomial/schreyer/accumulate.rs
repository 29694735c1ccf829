//! The arithmetic of reducing several vectors at once, one to a lane.

use crate::Rational;
use crate::field::{Field, Gfp, Qq};

/// A field with accumulators that hold one column of `WIDTH` vectors.
pub(super) trait Accumulate: Field {
    const WIDTH: usize;
    /// The default value is zero.
    type Sums: Clone + Default + Send;

    fn add_to_lane(self, sums: &mut Self::Sums, lane: usize, value: &Self::Element);

    /// Empties one column. Passes each lane that was not zero to `each`, with its value, and
    /// subtracts that multiple of the sparse `row` from the lane.
    fn eliminate(
        self,
        column: usize,
        each: impl FnMut(usize, &Self::Element),
        row: (&[u32], &[Self::Element]),
        columns: &mut Columns<Self::Sums>,
    );
}

/// Dense accumulators, and a flag on those that may not be zero.
pub(super) struct Columns<S> {
    pub sums: Vec<S>,
    pub touched: Vec<u8>,
}

impl Accumulate for Qq {
    const WIDTH: usize = 1;
    type Sums = Rational;

    fn add_to_lane(self, sum: &mut Rational, _: usize, value: &Rational) {
        *sum = &*sum + value;
    }

    fn eliminate(
        self,
        column: usize,
        mut each: impl FnMut(usize, &Rational),
        (indices, values): (&[u32], &[Rational]),
        columns: &mut Columns<Rational>,
    ) {
        let sum = std::mem::take(&mut columns.sums[column]);
        if !sum.is_zero() {
            each(0, &sum);
            let factor = -&sum;
            for (&column, value) in indices.iter().zip(values) {
                self.add_product(&mut columns.sums[column as usize], &factor, value);
                columns.touched[column as usize] = 1;
            }
        }
    }
}

const WIDTH: usize = 16;

/// Residues whose reduction is delayed.
#[derive(Clone, Default)]
#[repr(align(64))]
pub(super) struct Residues([u64; WIDTH]);

impl Accumulate for Gfp {
    const WIDTH: usize = WIDTH;
    type Sums = Residues;

    #[inline]
    fn add_to_lane(self, sums: &mut Residues, lane: usize, value: &u32) {
        sums.0[lane] += u64::from(*value);
    }

    #[inline]
    fn eliminate(
        self,
        column: usize,
        mut each: impl FnMut(usize, &u32),
        row: (&[u32], &[u32]),
        columns: &mut Columns<Residues>,
    ) {
        let p = self.characteristic().get();
        let Residues(sums) = &mut columns.sums[column];
        let mut live = 0u32;
        for (lane, &sum) in sums.iter().enumerate() {
            live |= u32::from(sum != 0) << lane;
        }
        let (mut factors, mut any) = ([0; WIDTH], 0);
        while live != 0 {
            let lane = live.trailing_zeros() as usize;
            live &= live - 1;
            let value = self.reduce(std::mem::take(&mut sums[lane]));
            if value != 0 {
                each(lane, &value);
                (factors[lane], any) = (u64::from(p - value), value);
            }
        }
        if row.0.is_empty() || any == 0 {
            return;
        }
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx512f") {
            // SAFETY: the processor has the feature.
            return unsafe { add_multiples_avx512(p, &factors, row, columns) };
        } else if is_x86_feature_detected!("avx2") {
            // SAFETY: the processor has the feature.
            return unsafe { add_multiples_avx2(p, &factors, row, columns) };
        }
        add_multiples(p, &factors, row, columns);
    }
}

/// Adds `factors[k]`·`row` to lane k.
#[inline(always)]
fn add_multiples(
    p: u32,
    factors: &[u64; WIDTH],
    row: (&[u32], &[u32]),
    columns: &mut Columns<Residues>,
) {
    // There are fewer than 2^32 rows, so products below 2^32 cannot overflow a sum.
    if p < 1 << 16 {
        scatter(factors, row, columns, |sum| sum);
    } else {
        let square = u64::from(p) * u64::from(p);
        scatter(factors, row, columns, |sum| sum.min(sum.wrapping_sub(square)));
    }
}

#[inline(always)]
fn scatter(
    factors: &[u64; WIDTH],
    (indices, values): (&[u32], &[u32]),
    columns: &mut Columns<Residues>,
    shrink: impl Fn(u64) -> u64,
) {
    let sums = &mut columns.sums[..];
    let touched = &mut columns.touched[..sums.len()];
    for (&column, &value) in indices.iter().zip(values) {
        let sums = &mut sums[column as usize].0;
        for k in 0..WIDTH {
            sums[k] = shrink(sums[k] + u64::from(factors[k] as u32) * u64::from(value));
        }
        touched[column as usize] = 1;
    }
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx512f")]
fn add_multiples_avx512(
    p: u32,
    factors: &[u64; WIDTH],
    row: (&[u32], &[u32]),
    columns: &mut Columns<Residues>,
) {
    add_multiples(p, factors, row, columns);
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
fn add_multiples_avx2(
    p: u32,
    factors: &[u64; WIDTH],
    row: (&[u32], &[u32]),
    columns: &mut Columns<Residues>,
) {
    add_multiples(p, factors, row, columns);
}
