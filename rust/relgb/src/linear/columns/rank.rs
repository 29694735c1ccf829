//! Gaussian elimination on sparse columns.

use rustc_hash::FxHashMap;

use super::{Accumulator, Column, Sparse, scale};
use crate::{Context, Result};

/// The rank of the columns. `sum` is empty, and has room for them.
pub(crate) fn rank<F: Sparse>(
    field: F,
    sum: &mut Accumulator<F>,
    columns: impl Iterator<Item = Column<F>>,
    context: &Context,
) -> Result<usize> {
    Ok(pivot_rows(field, sum, columns, context)?.len())
}

/// The rows in which the vectors of their span have their last entries.
pub(crate) fn pivot_rows<F: Sparse>(
    field: F,
    sum: &mut Accumulator<F>,
    columns: impl Iterator<Item = Column<F>>,
    context: &Context,
) -> Result<Vec<u32>> {
    let mut tails: FxHashMap<u32, Column<F>> = FxHashMap::default();
    for column in columns {
        context.check()?;
        sum.add(&column);
        while let Some((row, value)) = sum.pop() {
            if let Some(tail) = tails.get(&row) {
                sum.add_multiple(tail, &field.neg(&value));
            } else {
                let mut tail = sum.drain();
                scale(field, &mut tail, &field.inv(&value));
                tails.insert(row, tail);
            }
        }
    }
    Ok(tails.into_keys().collect())
}
