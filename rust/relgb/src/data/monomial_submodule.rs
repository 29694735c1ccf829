//! The leading monomials of a Gröbner basis: divisors and colon ideals.
//!
//! Each aligned block of 8^h neighbours keeps its gcd, so that a search skips whole blocks.

use std::cmp::Ordering;
use std::ops::Range;

use crate::runtime::parallel::all;
use crate::{Context, Matrix, Result};

const BLOCK_BITS: usize = 3;
/// Rows of at most this many monomials are searched one by one.
const SHORT: usize = 32;

/// Monomials of a free module, row by row.
pub(crate) struct MonomialSubmodule {
    variables: usize,
    rows: Vec<u32>,
    /// The monomials in row i are `starts[i]..starts[i + 1]`.
    starts: Vec<u32>,
    /// The exponents, then the gcds of ever longer blocks.
    gcds: Vec<Vec<u32>>,
    supports: Vec<u64>,
    /// For each row, one bit of the support of each monomial.
    witnesses: Vec<u64>,
}

/// The variables of a monomial, folded into 63 bits. The top bit stands for the divisor 1.
#[inline]
pub(crate) fn support(exponents: &[u32]) -> u64 {
    let mut support = 1 << 63;
    for chunk in exponents.chunks(63) {
        chunk.iter().enumerate().for_each(|(k, &e)| support |= u64::from(e != 0) << k);
    }
    support
}

#[inline]
fn divides(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

impl MonomialSubmodule {
    /// `rows` must be sorted and below `rank`.
    pub fn new(variables: usize, rank: usize, rows: Vec<u32>, exponents: Vec<u32>) -> Self {
        let mut starts = vec![0u32; rank + 1];
        rows.iter().for_each(|&row| starts[row as usize + 1] += 1);
        let longest = starts.iter().copied().max().unwrap_or(0);
        (0..rank).for_each(|row| starts[row + 1] += starts[row]);
        let support = |i: usize| support(&exponents[i * variables..][..variables]);
        let supports: Vec<_> = (0..rows.len()).map(support).collect();
        let mut witnesses = vec![0; rank];
        for (&row, support) in rows.iter().zip(&supports) {
            witnesses[row as usize] |= 1 << support.trailing_zeros();
        }
        let mut gcds = vec![exponents];
        for height in 0..longest.max(1).ilog2() as usize / BLOCK_BITS {
            let blocks = gcds[height].chunks_exact((variables << BLOCK_BITS).max(1));
            let gcd = |block: &[u32], k| block[k..].iter().step_by(variables).copied().min();
            gcds.push(blocks.flat_map(|b| (0..variables).filter_map(move |k| gcd(b, k))).collect());
        }
        Self { variables, rows, starts, gcds, supports, witnesses }
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    #[inline]
    pub fn row(&self, i: usize) -> usize {
        self.rows[i] as usize
    }

    #[inline]
    pub fn exponents(&self, i: usize) -> &[u32] {
        self.gcd(0, i)
    }

    /// The monomials that lie in `row`.
    #[inline]
    pub fn in_row(&self, row: usize) -> Range<usize> {
        self.starts[row] as usize..self.starts[row + 1] as usize
    }

    /// The gcd of the block of this height that holds monomial `i`.
    #[inline]
    fn gcd(&self, height: usize, i: usize) -> &[u32] {
        &self.gcds[height][(i >> (height * BLOCK_BITS)) * self.variables..][..self.variables]
    }

    /// The length of the longest block that has `edge` at one end, holds monomial `i`, is no longer
    /// than `room`, and has a gcd that fails `test`.
    #[inline]
    fn skip(
        &self,
        (edge, i, room): (usize, usize, usize),
        mut test: impl FnMut(&[u32]) -> bool,
    ) -> Option<usize> {
        let top = edge.trailing_zeros().min(room.ilog2()) as usize / BLOCK_BITS;
        (0..=top).rev().find(|&h| !test(self.gcd(h, i))).map(|h| 1 << (h * BLOCK_BITS))
    }

    /// A quick test that every multiple of a monomial in `row` passes, given its [`support`].
    #[inline]
    pub fn may_divide(&self, row: usize, support: u64) -> bool {
        self.witnesses[row] & support != 0
    }

    /// The first monomial that divides x^`exponents`·e_`row`, which has this [`support`].
    #[inline]
    pub fn divisor(&self, row: usize, exponents: &[u32], support: u64) -> Option<usize> {
        let Range { mut start, end } = self.in_row(row);
        if end - start <= SHORT {
            let fits = |i: usize| self.supports[i] & !support == 0;
            return (start..end).find(|&i| fits(i) && divides(self.exponents(i), exponents));
        }
        while start < end {
            match self.skip((start, start, end - start), |gcd| divides(gcd, exponents)) {
                Some(length) => start += length,
                None => return Some(start),
            }
        }
        None
    }

    /// The minimal generators of (the earlier monomials of its row) : (monomial `i`).
    pub fn colon(&self, i: usize, ideal: &mut MonomialIdeal) {
        ideal.generators.clear();
        ideal.variables = 0;
        let (start, mut end) = (self.in_row(self.row(i)).start, i);
        // Near neighbours give small quotients, which rule out most blocks.
        while start < end {
            let is_new = |gcd: &[u32]| ideal.lacks_quotient(gcd, self.exponents(i));
            match self.skip((end, end - 1, end - start), is_new) {
                Some(length) => end -= length,
                None => {
                    ideal.insert_quotient();
                    end -= 1;
                }
            }
        }
    }
}

/// Whether the columns of a one-row matrix are monomials whose colon ideals, in the order of a
/// frame, are generated by variables.
pub(crate) fn has_linear_quotients(ideal: &Matrix, context: &Context) -> Result<bool> {
    const RUN: usize = 128;
    if (0..ideal.columns()).any(|j| ideal.span(j).len() > 1) {
        return Ok(false);
    }
    let mut monomials: Vec<_> = ideal.term_monomials.iter().map(|&m| ideal.monomial(m)).collect();
    monomials.sort_unstable_by(|a, b| reverse_lexicographic(a, b));
    let leads =
        MonomialSubmodule::new(ideal.variables, 1, vec![0; monomials.len()], monomials.concat());
    let is_variable =
        |g: &(u64, ExponentVector)| g.1.iter().map(|&e| u64::from(e)).sum::<u64>() <= 1;
    all(leads.len().div_ceil(RUN), &|run| {
        let mut colon = MonomialIdeal::default();
        for i in (run * RUN..leads.len()).take(RUN) {
            context.check()?;
            leads.colon(i, &mut colon);
            if !colon.generators.iter().all(is_variable) {
                return Ok(false);
            }
        }
        Ok(true)
    })
}

/// The order of a frame: by the exponent of the last variable, then of the one before, …
pub(crate) fn reverse_lexicographic(a: &[u32], b: &[u32]) -> Ordering {
    a.iter().rev().cmp(b.iter().rev())
}

type ExponentVector = smallvec::SmallVec<[u32; 16]>;

/// A monomial ideal under construction.
#[derive(Default)]
pub(crate) struct MonomialIdeal {
    /// Each with its support, folded into a word.
    generators: Vec<(u64, ExponentVector)>,
    /// The generators that are among the first 64 variables, as bits.
    variables: u64,
    quotient: (u64, ExponentVector),
}

impl MonomialIdeal {
    /// Whether a : b lies outside the ideal.
    #[inline]
    fn lacks_quotient(&mut self, a: &[u32], b: &[u32]) -> bool {
        if self.has_variable_of_quotient(a, b) {
            return false;
        }
        let (support, quotient) = &mut self.quotient;
        quotient.resize(a.len(), 0);
        *support = 0;
        for (k, (e, (a, b))) in quotient.iter_mut().zip(a.iter().zip(b)).enumerate() {
            *e = a.saturating_sub(*b);
            *support |= u64::from(a > b) << (k % 64);
        }
        !self.generators.iter().any(|(mask, g)| mask & !*support == 0 && divides(g, quotient))
    }

    /// The quick test, which settles most quotients.
    #[inline]
    fn has_variable_of_quotient(&self, a: &[u32], b: &[u32]) -> bool {
        let mut rest = self.variables;
        while rest != 0 {
            let k = rest.trailing_zeros() as usize;
            if a[k] > b[k] {
                return true;
            }
            rest &= rest - 1;
        }
        false
    }

    /// Adds the last quotient that was tested.
    fn insert_quotient(&mut self) {
        let (support, quotient) = &self.quotient;
        let first = support.trailing_zeros() as usize;
        if quotient.get(first) == Some(&1) && quotient.iter().filter(|&&e| e > 0).count() == 1 {
            self.variables |= support;
        }
        self.generators.retain(|(mask, g)| support & !mask != 0 || !divides(quotient, g));
        self.generators.push((*support, ExponentVector::from_slice(quotient)));
    }

    /// The generators, in [`reverse_lexicographic`] order.
    pub fn sorted_generators(&mut self) -> impl Iterator<Item = &[u32]> {
        self.generators.sort_unstable_by(|a, b| reverse_lexicographic(&a.1, &b.1));
        self.generators.iter().map(|(_, generator)| &generator[..])
    }
}
