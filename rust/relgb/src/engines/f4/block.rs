//! Reduces 32 rows of a Macaulay matrix at once, one in each lane.
//!
//! The sweep goes through the columns from the left. A column's value is the sum, over the rows in
//! use that reach it, of the row's weight times its coefficient. If a reducer leads there, the
//! negated value becomes its weight; otherwise the value belongs to the remainder. So the inner
//! loop only reads, and the rows of a group lie side by side with their coefficients.

use super::macaulay::{Macaulay, Multiple, Target};
use super::support::Supports;
use crate::arithmetic::Field;
use crate::linear::dense::{LANES, Lanes, Modulus, Row};
use crate::runtime::prefetch;
use crate::{Context, Result};

/// How many entries before their use coefficients are fetched into the cache.
const AHEAD: usize = 6;

/// For each column, the groups that reach it, and from which place of their support.
pub(super) struct Transpose {
    starts: Vec<usize>,
    entries: Vec<(u32, u32)>,
}

impl Transpose {
    pub fn new(matrix: &Macaulay, context: &Context) -> Result<Self> {
        let mut starts = vec![0; matrix.reducers.len() + 2];
        for group in &matrix.groups {
            context.check()?;
            group.columns.iter().for_each(|&column| starts[column as usize + 2] += 1);
        }
        (1..starts.len()).for_each(|k| starts[k] += starts[k - 1]);
        let mut entries = vec![(0, 0); starts[starts.len() - 1] + AHEAD];
        for (group, g) in matrix.groups.iter().zip(0..) {
            context.check()?;
            for (&column, place) in group.columns.iter().zip(0..) {
                let next = &mut starts[column as usize + 1];
                entries[*next] = (g, place);
                *next += 1;
            }
        }
        Ok(Self { starts, entries })
    }
}

/// The rows of a group that are in use.
struct Used<'a> {
    coefficients: &'a [u32],
    members: usize,
    start: u32,
    end: u32,
    /// The least and the greatest member that has been in use.
    extremes: [u32; 2],
}

/// The memory of one thread's sweeps.
pub(super) struct LaneSweep<'a> {
    matrix: &'a Macaulay,
    transpose: &'a Transpose,
    modulus: &'a Modulus,
    width: usize,
    groups: Vec<Used<'a>>,
    /// The member and the weight of each row in use, group by group.
    indices: Vec<u32>,
    weights: Vec<Lanes>,
}

impl<'a> LaneSweep<'a> {
    pub fn new(
        matrix: &'a Macaulay,
        transpose: &'a Transpose,
        supports: &Supports,
        coefficients: &'a [Vec<u32>],
        modulus: &'a Modulus,
    ) -> Self {
        let mut rows = 0;
        let groups = matrix.groups.iter().map(|group| {
            let (support, start) = (group.support as usize, rows);
            rows += group.height;
            let members = supports.0[support].lengths.len();
            Used {
                coefficients: &coefficients[support],
                members,
                start,
                end: start,
                extremes: [members as u32 - 1, 0],
            }
        });
        let groups = groups.collect();
        let (indices, weights) = (vec![0; rows as usize], vec![Lanes::ZERO; rows as usize]);
        let width = matrix.reducers.iter().filter(|reducer| reducer.is_none()).count();
        Self { matrix, transpose, modulus, width, groups, indices, weights }
    }

    #[inline]
    fn enter(&mut self, multiple: Multiple, weight: Lanes) -> usize {
        let used = &mut self.groups[multiple.group as usize];
        let slot = used.end as usize;
        (self.indices[slot], self.weights[slot]) = (multiple.index, weight);
        used.end += 1;
        used.extremes =
            [used.extremes[0].min(multiple.index), used.extremes[1].max(multiple.index)];
        slot
    }

    /// The remainders of the first `count` lanes, on the free columns. Each lane holds the sum of
    /// the targets, the i-th with `weight(i)`.
    pub fn remainders(
        &mut self,
        targets: &[Target],
        mut weight: impl FnMut(usize) -> Lanes,
        count: usize,
        context: &Context,
    ) -> Result<Vec<Row>> {
        self.groups.iter_mut().for_each(|used| used.end = used.start);
        let mut leads = Vec::new();
        for (i, target) in targets.iter().enumerate() {
            let slot = self.enter(target.rest, weight(i));
            leads.extend(target.lead.map(|column| (column as usize, slot)));
        }
        let first = targets.first().and_then(|target| target.lead).unwrap_or(0) as usize;
        let mut leads = leads.into_iter().peekable();
        let mut rows = vec![Row::zero(self.width); count];
        let mut free = self.matrix.reducers[..first].iter().filter(|r| r.is_none()).count();
        for column in first..self.matrix.reducers.len() {
            context.check()?;
            let mut base = Lanes::ZERO;
            while let Some((_, slot)) = leads.next_if(|lead| lead.0 == column) {
                let weight = &self.weights[slot].0;
                (0..LANES).for_each(|k| base.0[k] = self.modulus.field.add(&base.0[k], &weight[k]));
            }
            let value = self.value(column, &base);
            match self.matrix.reducers[column] {
                Some(_) if value.is_zero() => {}
                Some(reducer) => _ = self.enter(reducer, self.modulus.negate(&value)),
                None => {
                    rows.iter_mut().zip(value.0).for_each(|(row, lane)| row[free] = lane);
                    free += 1;
                }
            }
        }
        Ok(rows)
    }

    #[inline]
    fn value(&self, column: usize, base: &Lanes) -> Lanes {
        let Transpose { starts, entries } = self.transpose;
        let entries = &entries[starts[column]..starts[column + 1] + AHEAD];
        self.modulus.sum(
            base,
            entries.len() - AHEAD,
            #[inline(always)]
            |i| {
                let (group, place) = entries[i + AHEAD];
                let next = &self.groups[group as usize];
                for index in next.extremes {
                    prefetch(next.coefficients, place as usize * next.members + index as usize);
                }
                let (group, place) = entries[i];
                let used = &self.groups[group as usize];
                let coefficients = &used.coefficients[place as usize * used.members..];
                let slots = used.start as usize..used.end as usize;
                let rows = self.indices[slots.clone()].iter().zip(&self.weights[slots]);
                rows.map(move |(&index, weight)| (coefficients[index as usize], weight))
            },
        )
    }
}
