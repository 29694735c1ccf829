//! Linear algebra over a field, in three layouts.

pub(crate) mod columns;
pub(crate) mod dense;
pub(crate) mod rows;
mod union_find;

pub(crate) use union_find::UnionFind;
