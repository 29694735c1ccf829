//! Free modules, with the degrees and the order of their basis vectors.

use std::cmp::Ordering;
use std::sync::Arc;

use crate::runtime::invalid;
use crate::{Error, Greatest, Matrix, Position, Result, Ring, limits};

/// R^rank, perhaps with a degree for each row, perhaps in a Schreyer order.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct FreeModule {
    rank: usize,
    degrees: Option<Vec<Vec<i64>>>,
    schreyer: Option<Arc<SchreyerOrder>>,
}

#[derive(Debug, PartialEq, Eq)]
struct SchreyerOrder {
    target: FreeModule,
    map: Matrix,
    rows: Vec<RowOrder>,
}

/// Every module order compares x^a·e_i by x^a·`shift`, with the `block` of row i at the ring's
/// position, and then by its `tie`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct RowOrder {
    pub block: u32,
    /// Exponents; empty for the monomial 1.
    pub shift: Vec<u32>,
    /// Differs from row to row.
    pub tie: u32,
}

impl FreeModule {
    /// R^rank in the ring's order. Operations that need row degrees look for some that make their
    /// input homogeneous.
    pub fn new(rank: usize) -> Result<Self> {
        if rank > limits::RANK {
            return Err(Error::Limit(format!(
                "the rank {rank} is past the limit of {}",
                limits::RANK
            )));
        }
        Ok(Self { rank, degrees: None, schreyer: None })
    }

    /// ⊕ R(−a) for the given degrees a.
    pub fn graded(degrees: Vec<Vec<i64>>) -> Result<Self> {
        let module = Self::new(degrees.len())?;
        Ok(Self { degrees: Some(degrees), ..module })
    }

    /// Orders this module as Schreyer does: x^a·e_i by the leading monomial of x^a·(column i of
    /// `map`) in `target`, and on a tie the earlier row is the greater.
    pub fn with_schreyer_order(mut self, ring: &Ring, target: &Self, map: &Matrix) -> Result<Self> {
        map.check_fits(ring, target.rank, "the matrix of the Schreyer order")?;
        if map.columns() != self.rank {
            invalid!("the Schreyer order has {} columns for rank {}", map.columns(), self.rank);
        }
        let mut rows = Vec::with_capacity(self.rank);
        for j in 0..self.rank {
            let terms = map.column(j).map(|term| (term.row, term.exponents));
            let Some((row, exponents)) = terms.max_by(|&a, &b| target.compare(ring, a, b)) else {
                invalid!("column {} of the Schreyer order is zero", j + 1);
            };
            let mut order = target.row_order(ring, row);
            order.shift.resize(exponents.len(), 0);
            for (shift, &e) in order.shift.iter_mut().zip(exponents) {
                *shift = crate::data::matrix::check_exponent(u64::from(*shift) + u64::from(e))?;
            }
            rows.push(order);
        }
        let mut ascending: Vec<usize> = (0..self.rank).rev().collect();
        ascending.sort_by_key(|&j| rows[j].tie);
        for (tie, j) in ascending.into_iter().enumerate() {
            rows[j].tie = tie as u32;
        }
        self.schreyer =
            Some(Arc::new(SchreyerOrder { target: target.clone(), map: map.clone(), rows }));
        Ok(self)
    }

    /// The number of rows.
    pub fn rank(&self) -> usize {
        self.rank
    }

    /// The degree of each row, if they are set.
    pub fn degrees(&self) -> Option<&[Vec<i64>]> {
        self.degrees.as_deref()
    }

    /// The target and the map that the Schreyer order was made from, if there is one.
    pub fn schreyer_order(&self) -> Option<(&Self, &Matrix)> {
        self.schreyer.as_ref().map(|order| (&order.target, &order.map))
    }

    pub(crate) fn row_order(&self, ring: &Ring, row: usize) -> RowOrder {
        if let Some(order) = &self.schreyer {
            return order.rows[row].clone();
        }
        let tie = match ring.greatest() {
            Greatest::First => self.rank - 1 - row,
            Greatest::Last => row,
        } as u32;
        let is_last = ring.position() == Position::Last && ring.position_after().is_none();
        let block = if is_last { 0 } else { tie };
        RowOrder { block, shift: Vec::new(), tie }
    }

    /// The plain comparison of two monomials, each a row and exponents. Engines pack their own.
    pub(crate) fn compare(&self, ring: &Ring, a: (usize, &[u32]), b: (usize, &[u32])) -> Ordering {
        let (x, y) = (self.row_order(ring, a.0), self.row_order(ring, b.0));
        let shifted = |exponents: &[u32], shift: &[u32], k: usize| {
            i64::from(exponents[k]) + shift.get(k).map_or(0, |&s| i64::from(s))
        };
        let quotient = |k| shifted(a.1, &x.shift, k) - shifted(b.1, &y.shift, k);
        ring.compare(quotient, x.block.cmp(&y.block)).then(x.tie.cmp(&y.tie))
    }
}
