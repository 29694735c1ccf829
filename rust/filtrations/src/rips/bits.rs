//! Sets of vertices as rows of bits.

/// Rows of equally many bits.
#[derive(Clone)]
pub(super) struct BitMatrix {
    words: usize,
    bits: Vec<u64>,
}

impl BitMatrix {
    pub fn new(rows: usize, columns: usize) -> Self {
        let words = columns.div_ceil(64);
        Self { words, bits: vec![0; rows * words] }
    }

    /// Row i holds the first i of `members`.
    pub fn prefixes(members: &[u32]) -> Self {
        let mut matrix = Self::new(members.len() + 1, members.len());
        for (row, &member) in members.iter().enumerate() {
            let words = matrix.words;
            matrix.bits.copy_within(row * words..(row + 1) * words, (row + 1) * words);
            matrix.insert(row + 1, member as usize);
        }
        matrix
    }

    #[inline]
    pub fn row(&self, row: usize) -> &[u64] {
        &self.bits[row * self.words..][..self.words]
    }

    #[inline]
    pub fn insert(&mut self, row: usize, column: usize) {
        self.bits[row * self.words + column / 64] |= 1 << (column % 64);
    }
}

/// The least member of the set with these words.
#[inline]
pub(super) fn first(words: impl Iterator<Item = u64>) -> Option<usize> {
    let (i, word) = words.enumerate().find(|word| word.1 != 0)?;
    Some(64 * i + word.trailing_zeros() as usize)
}

#[inline]
pub(super) fn remove(set: &mut [u64], member: usize) {
    set[member / 64] &= !(1 << (member % 64));
}

#[inline]
pub(super) fn intersect(set: &mut [u64], other: &[u64]) {
    set.iter_mut().zip(other).for_each(|(word, other)| *word &= other);
}

/// The first of the `candidates` that is `allowed` and has all of `set` in its row of the symmetric
/// matrix `closed`, which has a full diagonal. A member that one candidate misses rules out all
/// that miss it.
#[inline]
pub(super) fn dominator(
    set: &[u64],
    candidates: &mut [u64],
    closed: &BitMatrix,
    allowed: impl Fn(usize) -> bool,
) -> Option<usize> {
    while let Some(apex) = first(candidates.iter().copied()) {
        if !allowed(apex) {
            remove(candidates, apex);
            continue;
        }
        match first(set.iter().zip(closed.row(apex)).map(|(set, near)| set & !near)) {
            Some(missed) => intersect(candidates, closed.row(missed)),
            None => return Some(apex),
        }
    }
    None
}
