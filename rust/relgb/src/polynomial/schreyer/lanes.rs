//! The arithmetic of reducing several vectors at once, one to a lane.

use crate::Rational;
use crate::field::{Field, Gfp, Qq};

/// A field with accumulators that hold one column of `WIDTH` vectors.
pub(super) trait Lanes: Field {
    const WIDTH: usize;
    /// The default value is zero.
    type Sums: Clone + Default + Send;

    fn add_to_lane(self, sums: &mut Self::Sums, lane: usize, value: &Self::Element);

    /// Passes each lane that is not zero to `each`, with its value, and subtracts that multiple of
    /// the sparse `row` from the lane in `columns`.
    fn eliminate(
        self,
        sums: Self::Sums,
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

impl Lanes for Qq {
    const WIDTH: usize = 1;
    type Sums = Rational;

    fn add_to_lane(self, sum: &mut Rational, _: usize, value: &Rational) {
        *sum = &*sum + value;
    }

    fn eliminate(
        self,
        sum: Rational,
        mut each: impl FnMut(usize, &Rational),
        (indices, values): (&[u32], &[Rational]),
        columns: &mut Columns<Rational>,
    ) {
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

impl Lanes for Gfp {
    const WIDTH: usize = WIDTH;
    type Sums = Residues;

    #[inline]
    fn add_to_lane(self, sums: &mut Residues, lane: usize, value: &u32) {
        sums.0[lane] += u64::from(*value);
    }

    #[inline]
    fn eliminate(
        self,
        sums: Residues,
        mut each: impl FnMut(usize, &u32),
        row: (&[u32], &[u32]),
        columns: &mut Columns<Residues>,
    ) {
        let p = self.characteristic().get();
        let mut live = (0..WIDTH).fold(0u32, |live, k| live | u32::from(sums.0[k] != 0) << k);
        let mut factors = [0; WIDTH];
        while live != 0 {
            let lane = live.trailing_zeros() as usize;
            live &= live - 1;
            let value = self.reduce(sums.0[lane]);
            if value != 0 {
                each(lane, &value);
                factors[lane] = p - value;
            }
        }
        if row.0.is_empty() || factors == [0; WIDTH] {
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
    factors: &[u32; WIDTH],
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
    factors: &[u32; WIDTH],
    (indices, values): (&[u32], &[u32]),
    columns: &mut Columns<Residues>,
    shrink: impl Fn(u64) -> u64,
) {
    let factors = factors.map(u64::from);
    let sums = &mut columns.sums[..];
    let touched = &mut columns.touched[..sums.len()];
    for (&column, &value) in indices.iter().zip(values) {
        let sums = &mut sums[column as usize].0;
        for k in 0..WIDTH {
            sums[k] = shrink(sums[k] + factors[k] * u64::from(value));
        }
        touched[column as usize] = 1;
    }
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx512f")]
fn add_multiples_avx512(
    p: u32,
    factors: &[u32; WIDTH],
    row: (&[u32], &[u32]),
    columns: &mut Columns<Residues>,
) {
    add_multiples(p, factors, row, columns);
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
fn add_multiples_avx2(
    p: u32,
    factors: &[u32; WIDTH],
    row: (&[u32], &[u32]),
    columns: &mut Columns<Residues>,
) {
    add_multiples(p, factors, row, columns);
}
