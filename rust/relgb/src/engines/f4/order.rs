//! The module order, on the monomials of a table.

use std::cmp::Ordering;

use super::monomials::{Monomial, MonomialTable};
use crate::data::free_module::RowOrder;
use crate::{MonomialOrder, Result, Ring};

/// An order of the rows that the input uses, and of the tag rows after them.
///
/// A tag row records how a vector arose: it is below every proper row, and no leading monomial of
/// a basis lies in it. The homogenizing variable only breaks ties, so that a homogeneous vector
/// and its dehomogenization have their terms in the same order.
#[derive(Clone)]
pub(super) struct ModuleOrder {
    ring: Ring,
    rows: Vec<RowOrder>,
    /// How a tag row compares with a proper one.
    tags: Ordering,
    /// The same order, on the points of [`descending`](Self::descending).
    forms: Vec<Vec<(usize, i64)>>,
}

impl ModuleOrder {
    pub fn new(ring: &Ring, rows: Vec<RowOrder>) -> Self {
        let (entry, [before, after]) =
            (|k| vec![vec![(ring.variables().len() + k, 1)]], ring.forms());
        let forms = [entry(1), before, entry(2), after, entry(3), entry(0)].concat();
        Self { ring: ring.clone(), rows, tags: Ordering::Less, forms }
    }

    /// Grevlex with position last, on the same rows.
    pub fn grevlex(&self) -> Result<Self> {
        let plain = |row: &RowOrder| RowOrder { block: 0, shift: Vec::new(), tie: row.tie };
        let ring = self.ring.clone().with_order(MonomialOrder::Grevlex)?;
        Ok(Self { tags: self.tags, ..Self::new(&ring, self.rows.iter().map(plain).collect()) })
    }

    /// The same order with the tag rows on top, which substitutes for them.
    pub fn tags_first(&self) -> Self {
        Self { tags: Ordering::Greater, ..self.clone() }
    }

    /// The order with the blocks of rows the other way round, and the same within each.
    pub fn blocks_reversed(&self) -> Self {
        let reversed = |row: &RowOrder| RowOrder { block: !row.block, ..row.clone() };
        Self { rows: self.rows.iter().map(reversed).collect(), ..self.clone() }
    }

    /// The order with `parts` rows for each of these, which it tells apart last.
    pub fn with_rows_split(&self, parts: usize) -> Self {
        let mut ties = Vec::from_iter(self.rows.iter().map(|row| row.tie));
        ties.sort_unstable();
        let split = |row: &RowOrder| {
            let (row, first) = (row.clone(), parts * ties.partition_point(|&tie| tie < row.tie));
            (first..first + parts).rev().map(move |tie| RowOrder { tie: tie as u32, ..row.clone() })
        };
        Self { rows: self.rows.iter().flat_map(split).collect(), ..self.clone() }
    }

    /// The number of proper rows.
    pub fn rank(&self) -> usize {
        self.rows.len()
    }

    /// The monomials `0..count` from the greatest down. `read` appends the exponents of one, and
    /// returns its row.
    ///
    /// The order is a list of linear forms. As many as fit, given their ranges, make one key.
    pub fn descending(
        &self,
        count: usize,
        read: &dyn Fn(usize, &mut Vec<u32>) -> usize,
    ) -> Vec<u32> {
        let n = self.ring.variables().len();
        let (mut exponents, mut point) = (Vec::new(), vec![0; n + 4]);
        // A point has the exponents, and then the kind of row, its block and its tie.
        let mut place = |i: usize, point: &mut [u32]| {
            exponents.clear();
            let row = read(i, &mut exponents);
            point[..=n].copy_from_slice(&exponents);
            let rest = self.rows.get(row).map_or(
                [(1 + self.tags as i32) as u32, 0, !(row as u32)],
                |row| {
                    point.iter_mut().zip(&row.shift).for_each(|(e, shift)| *e += shift);
                    [1, row.block, row.tie]
                },
            );
            point[n + 1..].copy_from_slice(&rest);
        };
        let (mut low, mut high) = (vec![u32::MAX; n + 4], vec![0; n + 4]);
        for i in 0..count {
            place(i, &mut point);
            low.iter_mut().zip(&point).for_each(|(low, &e)| *low = e.min(*low));
            high.iter_mut().zip(&point).for_each(|(high, &e)| *high = e.max(*high));
        }
        // The weights of each key, which work modulo 2^128, and the bits that its values need.
        let mut keys: Vec<(Vec<u128>, u32)> = Vec::new();
        for form in self.forms.iter().filter(|_| count > 1) {
            let range = |&(k, w): &(usize, i64)| {
                u128::from(w.unsigned_abs()) * u128::from(high[k] - low[k])
            };
            let bits = u128::BITS - form.iter().map(range).sum::<u128>().leading_zeros();
            if bits > 0 && keys.last().is_none_or(|key| key.1 + bits > 126) {
                keys.push((vec![0; n + 4], 0));
            }
            if let Some((weights, used)) = keys.last_mut().filter(|_| bits > 0) {
                weights.iter_mut().for_each(|weight| *weight <<= bits);
                form.iter().for_each(|&(k, w)| weights[k] = weights[k].wrapping_add(w as u128));
                *used += bits;
            }
        }
        let mut sorted: Vec<_> = (0..count as u32).map(|i| (0, i)).collect();
        let mut ties = vec![&mut sorted[..]];
        for (weights, _) in &keys {
            for run in &mut ties {
                for (key, i) in run.iter_mut() {
                    place(*i as usize, &mut point);
                    let terms = weights.iter().zip(point.iter().zip(&low));
                    *key = terms.fold(0u128, |sum, (w, (e, low))| {
                        sum.wrapping_sub(w.wrapping_mul((e - low).into()))
                    }) as i128;
                }
                run.sort_unstable_by_key(|entry| entry.0);
            }
            let runs = ties.into_iter().flat_map(|run| run.chunk_by_mut(|a, b| a.0 == b.0));
            ties = runs.filter(|run| run.len() > 1).collect();
        }
        sorted.into_iter().map(|entry| entry.1).collect()
    }

    pub fn compare(&self, table: &MonomialTable, a: Monomial, b: Monomial) -> Ordering {
        let (i, j, n) = (table.row(a), table.row(b), table.variables());
        let (x, y) = (table.exponents(a), table.exponents(b));
        let difference = |k: usize| i64::from(x[k]) - i64::from(y[k]);
        let by_rows = match (self.rows.get(i), self.rows.get(j)) {
            _ if i == j => self.ring.compare(difference, Ordering::Equal),
            (Some(r), Some(s)) => {
                let shift = |row: &RowOrder, k| row.shift.get(k).map_or(0, |&e| i64::from(e));
                let shifted = |k| difference(k) + shift(r, k) - shift(s, k);
                self.ring.compare(shifted, r.block.cmp(&s.block)).then(r.tie.cmp(&s.tie))
            }
            (None, None) => self.ring.compare(difference, Ordering::Equal).then(j.cmp(&i)),
            (None, Some(_)) => self.tags,
            (Some(_), None) => self.tags.reverse(),
        };
        by_rows.then(x[n].cmp(&y[n]))
    }
}
