//! The table of the monomials in the vectors of one computation.

use hashbrown::HashTable;

use super::packing::Packing;
use crate::arithmetic::split_mix;
use crate::data::FinestGrading;
use crate::data::matrix::check_exponent;
use crate::{Error, Result};

/// A monomial of the free module, as its place in the table. Those of the ring are in row 0.
pub(super) type Monomial = u32;

/// The mark that every monomial has between uses.
pub(super) const UNMARKED: u32 = u32::MAX;

/// Each monomial is stored once, as its exponents, the exponent of a homogenizing variable, and
/// its row. The hash is linear in these, so that of a product costs one addition.
#[derive(Clone)]
pub(super) struct MonomialTable {
    variables: usize,
    /// The row of the ambient module for each proper row, ascending.
    pub rows: Vec<u32>,
    entries: Vec<u32>,
    pub packing: Packing,
    packed: Vec<u64>,
    /// A grading for which all vectors are homogeneous in their proper rows.
    pub grading: FinestGrading,
    pub hashes: Vec<u64>,
    seeds: Vec<u64>,
    index: HashTable<Monomial>,
    scratch: Vec<u32>,
    /// A number for each monomial, which whoever sets it resets.
    pub marks: Vec<u32>,
}

/// Keeps the low bits lively when all exponents share a power of 2.
fn spread(hash: u64) -> u64 {
    hash ^ (hash >> 32)
}

pub(super) fn divides(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

impl MonomialTable {
    pub fn new(variables: usize, rows: Vec<u32>) -> Self {
        let mut state = 0;
        Self {
            variables,
            rows,
            entries: Vec::new(),
            packing: Packing::new(variables + 1, 8),
            packed: Vec::new(),
            grading: FinestGrading::default(),
            hashes: Vec::new(),
            seeds: (0..variables + 2).map(|_| split_mix(&mut state)).collect(),
            index: HashTable::new(),
            scratch: vec![0; variables + 2],
            marks: Vec::new(),
        }
    }

    /// The number of variables, without the homogenizing one.
    pub fn variables(&self) -> usize {
        self.variables
    }

    pub fn len(&self) -> usize {
        self.hashes.len()
    }

    #[inline]
    fn start(&self, monomial: Monomial) -> usize {
        monomial as usize * (self.variables + 2)
    }

    /// The exponents, with that of the homogenizing variable last.
    #[inline]
    pub fn exponents(&self, monomial: Monomial) -> &[u32] {
        &self.entries[self.start(monomial)..][..=self.variables]
    }

    #[inline]
    pub fn row(&self, monomial: Monomial) -> usize {
        self.entries[self.start(monomial) + self.variables + 1] as usize
    }

    /// The row in the ambient module, unless it is a tag row.
    #[inline]
    pub fn ambient_row(&self, monomial: Monomial) -> Option<usize> {
        self.rows.get(self.row(monomial)).map(|&row| row as usize)
    }

    /// The degree in the table's grading.
    pub fn class(&self, monomial: Monomial) -> u32 {
        let row = self.ambient_row(monomial).map_or(0, |row| self.grading.of_row(row));
        self.grading.shifted(row, self.exponents(monomial))
    }

    #[inline]
    pub fn packed(&self, monomial: Monomial) -> &[u64] {
        &self.packed[monomial as usize * self.packing.words..][..self.packing.words]
    }

    /// Doubles the bits of each packed exponent.
    pub fn widen(&mut self) -> Result<()> {
        self.packing = self.packing.wider()?;
        let mut packed = Vec::with_capacity(self.len() * self.packing.words);
        for monomial in 0..self.len() as Monomial {
            self.packing.pack(self.row(monomial), self.exponents(monomial), &mut packed);
        }
        self.packed = packed;
        Ok(())
    }

    pub fn total_degree(&self, monomial: Monomial) -> u64 {
        self.exponents(monomial).iter().map(|&e| u64::from(e)).sum()
    }

    /// The monomial whose k-th exponent is `exponent(k)`.
    pub fn insert(
        &mut self,
        row: usize,
        exponent: impl Fn(&Self, usize) -> u32,
    ) -> Result<Monomial> {
        for k in 0..=self.variables {
            self.scratch[k] = exponent(self, k);
        }
        self.scratch[self.variables + 1] = row as u32;
        let terms = self.scratch.iter().zip(&self.seeds).map(|(&e, s)| s.wrapping_mul(e.into()));
        self.intern(terms.fold(0, u64::wrapping_add))
    }

    pub fn one(&mut self, row: usize) -> Result<Monomial> {
        self.insert(row, |_, _| 0)
    }

    /// The monomial times the k-th variable.
    pub fn raise(&mut self, monomial: Monomial, k: usize) -> Result<Monomial> {
        self.insert(self.row(monomial), |table, j| table.exponents(monomial)[j] + u32::from(j == k))
    }

    /// The monomial with another exponent of the homogenizing variable.
    pub fn with_last(&mut self, monomial: Monomial, last: u32) -> Result<Monomial> {
        self.insert(self.row(monomial), |table, k| {
            if k == table.variables { last } else { table.exponents(monomial)[k] }
        })
    }

    /// The least common multiple of two monomials in one row.
    pub fn lcm(&mut self, a: Monomial, b: Monomial) -> Result<Monomial> {
        self.insert(self.row(a), |table, k| table.exponents(a)[k].max(table.exponents(b)[k]))
    }

    /// The place of the monomial in `scratch`.
    #[inline]
    fn intern(&mut self, hash: u64) -> Result<Monomial> {
        let same = |&m: &Monomial| {
            let pairs = self.entries[self.start(m)..].iter().zip(&self.scratch);
            pairs.fold(0, |differ, (a, b)| differ | (a ^ b)) == 0
        };
        match self.index.find(spread(hash), same) {
            Some(&monomial) => Ok(monomial),
            None => self.append(hash),
        }
    }

    fn append(&mut self, hash: u64) -> Result<Monomial> {
        let highest = self.scratch[..=self.variables].iter().max().map_or(0, |&e| e.into());
        while check_exponent(highest)? > self.packing.highest() {
            self.widen()?;
        }
        if self.len() >= i32::MAX as usize {
            return Err(Error::Limit("the computation needs more than 2^31 monomials".into()));
        }
        let monomial = self.len() as Monomial;
        self.entries.extend_from_slice(&self.scratch);
        let (row, exponents) = self.scratch.split_last().expect("a row");
        self.packing.pack(*row as usize, exponents, &mut self.packed);
        self.hashes.push(hash);
        self.marks.push(UNMARKED);
        self.index.insert_unique(spread(hash), monomial, |&m| spread(self.hashes[m as usize]));
        Ok(monomial)
    }
}
