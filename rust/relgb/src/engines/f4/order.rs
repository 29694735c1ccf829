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
}

impl ModuleOrder {
    pub fn new(ring: &Ring, rows: Vec<RowOrder>) -> Self {
        Self { ring: ring.clone(), rows, tags: Ordering::Less }
    }

    /// Grevlex with position last, on the same rows.
    pub fn grevlex(&self) -> Result<Self> {
        let plain = |row: &RowOrder| RowOrder { block: 0, shift: Vec::new(), tie: row.tie };
        let ring = self.ring.clone().with_order(MonomialOrder::Grevlex)?;
        Ok(Self { ring, rows: self.rows.iter().map(plain).collect(), tags: self.tags })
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

    /// The number of proper rows.
    pub fn rank(&self) -> usize {
        self.rows.len()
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
