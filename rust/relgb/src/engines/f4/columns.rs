//! The monomials of one Macaulay matrix. They are far more than those of its result, so they stay
//! out of the table, and go with the matrix.

use super::monomials::{Monomial, MonomialTable, UNMARKED};
use super::order::ModuleOrder;
use super::packing::{Packing, ROW};
use super::vector::Vector;
use crate::Result;
use crate::runtime::prefetch;

/// Packed monomials, numbered as they come until they are sorted.
pub(super) struct Columns {
    packing: Packing,
    words: Vec<u64>,
    pub hashes: Vec<u64>,
    /// Open addressing. A slot holds one more than a column, and then its monomial.
    slots: Vec<u64>,
    shift: u32,
    /// The place in the table of each column that has been given one.
    names: Vec<Monomial>,
    /// Whether some monomial did not fit, which makes all of this void.
    pub has_overflowed: bool,
}

impl Columns {
    pub fn new(packing: Packing) -> Self {
        let (words, hashes, names) = Default::default();
        let slots = vec![0; 64 * (packing.words + 1)];
        Self { packing, words, hashes, slots, shift: 64 - 6, names, has_overflowed: false }
    }

    pub fn len(&self) -> usize {
        self.hashes.len()
    }

    #[inline]
    pub fn packed(&self, column: usize) -> &[u64] {
        &self.words[column * self.packing.words..][..self.packing.words]
    }

    #[inline]
    fn slot(&self, hash: u64) -> usize {
        // The hash is linear, so a second product mixes it.
        let mixed = (hash ^ hash >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        (mixed >> self.shift) as usize * (self.packing.words + 1)
    }

    #[inline]
    pub fn prefetch(&self, hash: u64) {
        prefetch(&self.slots, self.slot(hash));
    }

    /// The column of the product a·b, which has this hash, or else the slot that it would take.
    #[inline]
    pub fn find(&self, hash: u64, a: &[u64], b: &[u64]) -> std::result::Result<u32, usize> {
        let (mut slot, n) = (self.slot(hash), self.packing.words);
        let (a, b) = (&a[..n], &b[..n]);
        loop {
            let entry = &self.slots[slot..][..=n];
            if entry[0] == 0 {
                return Err(slot);
            }
            if (0..n).all(|k| entry[k + 1] == a[k] + b[k]) {
                return Ok(entry[0] as u32 - 1);
            }
            slot = if slot == 0 { self.slots.len() } else { slot } - (n + 1);
        }
    }

    /// The column of the product a·b, which may be new.
    #[inline]
    pub fn number(&mut self, hash: u64, a: &[u64], b: &[u64]) -> u32 {
        self.find(hash, a, b).unwrap_or_else(|slot| self.append(slot, hash, a, b))
    }

    fn append(&mut self, slot: usize, hash: u64, a: &[u64], b: &[u64]) -> u32 {
        let (column, n) = (self.len(), self.packing.words);
        self.words.extend(a.iter().zip(b).map(|(a, b)| a + b));
        self.hashes.push(hash);
        self.has_overflowed |= self.packing.has_overflowed(self.packed(column));
        self.fill(slot, column);
        if 2 * self.len() * (n + 1) > self.slots.len() {
            (self.slots, self.shift) = (vec![0; 2 * self.slots.len()], self.shift - 1);
            let one = vec![0; n];
            for column in 0..self.len() {
                self.hashes.get(column + 8).inspect(|&&hash| self.prefetch(hash));
                let found = self.find(self.hashes[column], self.packed(column), &one);
                self.fill(found.expect_err("columns differ"), column);
            }
        }
        column as u32
    }

    fn fill(&mut self, slot: usize, column: usize) {
        let n = self.packing.words;
        self.slots[slot] = column as u64 + 1;
        self.slots[slot + 1..][..n].copy_from_slice(&self.words[column * n..][..n]);
    }

    /// Numbers the columns from the greatest monomial down, and returns the old number of each.
    pub fn sort(&mut self, order: &ModuleOrder) -> Vec<u32> {
        self.slots = Vec::new();
        let sorted = order.descending(self.len(), &|column, exponents| {
            exponents.extend(self.packing.unpack(self.packed(column)));
            (self.packed(column)[0] & ROW) as usize
        });
        self.words = sorted.iter().flat_map(|&old| self.packed(old as usize)).copied().collect();
        (self.names, self.hashes) = (vec![UNMARKED; sorted.len()], Vec::new());
        sorted
    }

    /// Turns the columns of the vectors into monomials, which join the table.
    pub fn enter<C>(&mut self, table: &mut MonomialTable, vectors: &mut [Vector<C>]) -> Result<()> {
        for column in vectors.iter_mut().flat_map(|vector| &mut vector.monomials) {
            if self.names[*column as usize] == UNMARKED {
                let words = self.packed(*column as usize);
                let name = table
                    .insert((words[0] & ROW) as usize, |_, k| self.packing.exponent(words, k))?;
                self.names[*column as usize] = name;
            }
            *column = self.names[*column as usize];
        }
        Ok(())
    }

    /// The monomial of each column that was entered, and [`UNMARKED`] for the others.
    pub fn into_names(self) -> Vec<Monomial> {
        self.names
    }
}
