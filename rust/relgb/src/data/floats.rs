//! From floats to an axis and their ranks on it, with no decimal conversion.

use crate::runtime::{invalid, parallel};
use crate::{Axis, Context, Error, Result, limits};

impl Axis {
    /// The rank that [`ranked`](Self::ranked) gives to what the filtration never reaches.
    pub const NEVER: u32 = u32::MAX;

    /// The axis of some floats, in any order and with repeats, and the rank of each. −∞ is an
    /// infinite start and +∞ is [`NEVER`](Self::NEVER), or the other way round if `reversed`.
    ///
    /// ```
    /// # use relgb::{Axis, Context};
    /// let (axis, ranks) = Axis::ranked([0.5, 0.1, f64::INFINITY, 0.5], false, &Context::new())?;
    /// assert_eq!((axis.spelling(0), ranks), ("0.1".into(), vec![1, 0, Axis::NEVER, 1]));
    /// # Ok::<(), relgb::Error>(())
    /// ```
    pub fn ranked(
        values: impl IntoIterator<Item = f64>,
        reversed: bool,
        context: &Context,
    ) -> Result<(Self, Vec<u32>)> {
        let sign = if reversed { -1.0 } else { 1.0 };
        // Adding 0 turns −0 into 0.
        let key = |(place, value): (usize, f64)| {
            (flip((sign * value + 0.0).to_bits() as i64), place as u32)
        };
        of_keys(values.into_iter().enumerate().map(key).collect(), sign, context)
    }
}

/// Between the bits of a float and an integer with the same order, either way.
fn flip(bits: i64) -> i64 {
    bits ^ ((bits >> 63) & i64::MAX)
}

fn of_keys(mut keys: Vec<(i64, u32)>, sign: f64, context: &Context) -> Result<(Axis, Vec<u32>)> {
    if keys.len() > limits::CELLS {
        return Err(Error::Limit(format!("an axis has more than {} values", limits::CELLS)));
    }
    context.run(|| {
        parallel::sort(&mut keys, |a, b| a.0.cmp(&b.0));
        Ok(())
    })?;
    let (mut values, mut ranks) = (Vec::new(), vec![Axis::NEVER; keys.len()]);
    for (key, place) in keys {
        let value = f64::from_bits(flip(key) as u64);
        if value.is_nan() {
            invalid!("value {place} of an axis is not a number");
        }
        if value < f64::INFINITY {
            let value = sign * value + 0.0;
            if values.last() != Some(&value) {
                values.push(value);
            }
            ranks[place as usize] = values.len() as u32 - 1;
        }
    }
    let infinite_start = values.first().is_some_and(|first| first.is_infinite());
    values.drain(..usize::from(infinite_start));
    values.shrink_to_fit();
    let axis = Axis::floats(values, sign < 0.0)?;
    Ok((if infinite_start { axis.with_infinite_start() } else { axis }, ranks))
}
