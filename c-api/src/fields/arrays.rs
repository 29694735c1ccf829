//! Arrays of indices.

use crate::value::Value;

pub(super) fn indices(indices: impl IntoIterator<Item = u32>) -> Value {
    Value::Integers(indices.into_iter().map(i64::from).collect())
}

/// Where each of some runs starts, and where the last ends.
pub(super) fn starts(lengths: impl Iterator<Item = usize>) -> Value {
    let ends = lengths.scan(0, |end, length| {
        *end += length;
        Some(*end)
    });
    Value::counts([0].into_iter().chain(ends))
}
