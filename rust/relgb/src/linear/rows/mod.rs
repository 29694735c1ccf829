//! Sparse rows of scalars, stored flat, and elimination on many of them at once.

pub(crate) mod accumulate;
pub(crate) mod echelon;
pub(crate) mod fractions;
pub(crate) mod pivots;
mod residues;
pub(crate) mod triangular;

use std::ops::Range;

/// No index.
pub(crate) const NONE: u32 = u32::MAX;

/// A list of sparse vectors. They may be filled in any order.
#[derive(Debug, Clone, Default)]
pub(crate) struct Rows<E> {
    spans: Vec<Range<usize>>,
    pub indices: Vec<u32>,
    pub values: Vec<E>,
    /// Where the vector under construction starts.
    open: usize,
}

impl<E: Clone + Default> Rows<E> {
    /// `count` zero vectors.
    pub fn zero(count: usize) -> Self {
        Self { spans: vec![0..0; count], ..Self::default() }
    }

    pub fn len(&self) -> usize {
        self.spans.len()
    }

    #[inline]
    pub fn span(&self, i: usize) -> Range<usize> {
        self.spans[i].clone()
    }

    #[inline]
    pub fn get(&self, i: usize) -> (&[u32], &[E]) {
        (&self.indices[self.span(i)], &self.values[self.span(i)])
    }

    #[inline]
    pub fn entries(&self, i: usize) -> impl Iterator<Item = (u32, &E)> {
        let (indices, values) = self.get(i);
        indices.iter().copied().zip(values)
    }

    /// Adds an entry to the vector under construction.
    #[inline]
    pub fn push(&mut self, index: u32, value: E) {
        self.indices.push(index);
        self.values.push(value);
    }

    /// Appends the vector under construction.
    #[inline]
    pub fn close(&mut self) {
        self.close_at(self.len());
    }

    /// Makes the vector under construction the `i`-th one.
    #[inline]
    pub fn close_at(&mut self, i: usize) {
        if i >= self.len() {
            self.spans.resize(i + 1, 0..0);
        }
        self.spans[i] = self.open..self.indices.len();
        self.open = self.indices.len();
    }

    /// Renames the indices of the `i`-th vector, and drops the entries whose name is [`NONE`].
    #[inline]
    pub fn rename(&mut self, i: usize, names: &[u32]) {
        let mut end = self.spans[i].start;
        for at in self.span(i) {
            let index = names[self.indices[at] as usize];
            if index != NONE {
                self.indices[end] = index;
                self.values.swap(end, at);
                end += 1;
            }
        }
        self.spans[i].end = end;
    }

    /// Makes the `k`-th vector the one that was at `order[k]`, or zero if there was none.
    pub fn permute(&mut self, order: &[u32]) {
        let span = |&i: &u32| self.spans.get(i as usize).cloned().unwrap_or_default();
        self.spans = order.iter().map(span).collect();
    }

    /// The `columns` vectors of the transposed matrix.
    pub fn transpose(&self, columns: usize) -> Self {
        let mut counts = vec![0; columns];
        (0..self.len()).flat_map(|i| self.get(i).0).for_each(|&j| counts[j as usize] += 1);
        let mut open = 0;
        let empty = |count: &usize| {
            open += count;
            open - count..open - count
        };
        let mut spans: Vec<_> = counts.iter().map(empty).collect();
        let (mut indices, mut values) = (vec![0; open], vec![E::default(); open]);
        for i in 0..self.len() {
            for (j, value) in self.entries(i) {
                let end = &mut spans[j as usize].end;
                (indices[*end], values[*end]) = (i as u32, value.clone());
                *end += 1;
            }
        }
        Self { spans, indices, values, open }
    }

    /// The vectors of all the parts.
    pub fn concat(parts: Vec<Self>) -> Self {
        let (mut all, size) = (Self::default(), parts.iter().map(|part| part.indices.len()).sum());
        all.indices.reserve_exact(size);
        all.values.reserve_exact(size);
        parts.into_iter().for_each(|part| all.append(part));
        all
    }

    pub fn append(&mut self, mut other: Self) {
        let shift = self.indices.len();
        self.spans.extend(other.spans.iter().map(|span| span.start + shift..span.end + shift));
        self.indices.append(&mut other.indices);
        self.values.append(&mut other.values);
        self.open = self.indices.len();
    }
}
