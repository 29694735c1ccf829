//! Symbolic preprocessing: the shape of the matrix that reduces some vectors.
//!
//! Start from the monomials of the targets. For each monomial that a leading monomial divides, add
//! the multiple of that element which cancels it, and go on with the monomials that this brings.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::columns::Columns;
use super::leads::LeadingMonomials;
use super::monomials::{Monomial, MonomialTable, UNMARKED};
use super::order::ModuleOrder;
use super::packing::ROW;
use super::pairs::Pair;
use super::support::{Member, Supports};
use crate::runtime::parallel::{for_each_mut, map_runs};
use crate::{Context, Error, Result, Stop};

type Multiplier = smallvec::SmallVec<[u64; 8]>;

/// The number of columns whose reducers are found together.
const WAVE: usize = 1 << 11;

/// A monic vector of a basis.
#[derive(Clone, Copy)]
pub(super) struct Element {
    pub lead: Monomial,
    pub tail: Member,
}

/// The multiples of one support by one monomial.
pub(super) struct Group {
    pub support: u32,
    /// The column of each monomial of the support, as far as a row needs them.
    pub columns: Vec<u32>,
    /// The number of rows.
    pub height: u32,
}

/// One member of a group.
#[derive(Clone, Copy)]
pub(super) struct Multiple {
    pub group: u32,
    pub index: u32,
}

/// A row to be reduced: a multiple, and perhaps a 1 in a column before it.
#[derive(Clone, Copy)]
pub(super) struct Target {
    pub lead: Option<u32>,
    pub rest: Multiple,
}

/// A Macaulay matrix without its coefficients.
#[derive(Default)]
pub(super) struct Macaulay {
    /// For each column, from the greatest monomial down, the tail of the row that leads there.
    pub reducers: Vec<Option<Multiple>>,
    pub groups: Vec<Group>,
    /// The given vectors in their order, and then the halves of S-pairs by column.
    pub targets: Vec<Target>,
}

/// What a matrix is built from.
pub(super) struct Divisors<'a> {
    pub order: &'a ModuleOrder,
    pub supports: &'a Supports,
    pub elements: &'a [Element],
    pub leads: &'a LeadingMonomials,
}

impl Macaulay {
    /// The matrix that reduces some vectors, and the S-vectors of some pairs. It gives up with
    /// [`Stop::Time`] past `budget` products of monomials.
    pub fn new(
        table: &mut MonomialTable,
        divisors: &Divisors,
        targets: (&[Member], &[Pair]),
        budget: usize,
        context: &Context,
    ) -> Result<(Self, Columns)> {
        loop {
            match Self::within(budget, table, divisors, targets, context)? {
                Some(built) => return Ok(built),
                None => table.widen()?,
            }
        }
    }

    /// The same, unless the table must be widened first.
    pub fn within(
        budget: usize,
        table: &MonomialTable,
        divisors: &Divisors,
        (vectors, pairs): (&[Member], &[Pair]),
        context: &Context,
    ) -> Result<Option<(Self, Columns)>> {
        let (matrix, places, multipliers, waiting) = Default::default();
        let columns = Columns::new(table.packing);
        let mut builder = Builder {
            table,
            divisors,
            context,
            matrix,
            columns,
            places,
            multipliers,
            waiting,
            products: 0,
        };
        builder.build(vectors, pairs, budget)?;
        let Builder { mut matrix, mut columns, .. } = builder;
        if columns.has_overflowed {
            return Ok(None);
        }
        let sorted = columns.sort(divisors.order);
        let mut moved = vec![0; sorted.len()];
        sorted.iter().zip(0..).for_each(|(&old, new)| moved[old as usize] = new);
        let rename = |column: &mut u32| *column = moved[*column as usize];
        matrix.reducers = sorted.iter().map(|&old| matrix.reducers[old as usize]).collect();
        for_each_mut(&mut matrix.groups, 1 << 10, &|group| {
            group.columns.iter_mut().for_each(rename)
        });
        matrix.targets.iter_mut().flat_map(|target| &mut target.lead).for_each(rename);
        matrix.targets.sort_by_key(|target| target.lead);
        Ok(Some((matrix, columns)))
    }

    /// The products of monomials that it took.
    pub fn products(&self) -> usize {
        self.groups.iter().map(|group| group.columns.len() + group.height as usize).sum()
    }

    /// The columns that no row cancels.
    pub fn free_columns(&self) -> Vec<u32> {
        (0..self.reducers.len() as u32).filter(|&c| self.reducers[c as usize].is_none()).collect()
    }

    /// The support of a multiple, and the columns that it reaches, in the order of the support.
    #[inline]
    pub fn row(&self, supports: &Supports, multiple: Multiple) -> (usize, &[u32]) {
        let group = &self.groups[multiple.group as usize];
        let length = supports.0[group.support as usize].lengths[multiple.index as usize];
        (group.support as usize, &group.columns[..length as usize])
    }
}

struct Builder<'a> {
    table: &'a MonomialTable,
    divisors: &'a Divisors<'a>,
    context: &'a Context,
    matrix: Macaulay,
    columns: Columns,
    /// The group of each support and multiplier.
    places: FxHashMap<(u32, Multiplier), u32>,
    /// The hash of the multiplier of each group, and then that multiplier.
    multipliers: Vec<u64>,
    /// Groups, with the part of their support that is still to be multiplied.
    waiting: Vec<(u32, Range<usize>)>,
    products: usize,
}

impl Builder<'_> {
    fn build(&mut self, vectors: &[Member], pairs: &[Pair], budget: usize) -> Result<()> {
        let (table, leads) = (self.table, self.divisors.leads);
        let one = vec![0; table.packing.words];
        for &vector in vectors {
            let rest = self.multiple(vector, 0, &one);
            self.matrix.targets.push(Target { lead: None, rest });
        }
        let mut halves: Vec<_> =
            pairs.iter().flat_map(|p| p.elements.map(|e| (p.lcm, e))).collect();
        halves.sort_unstable();
        halves.dedup();
        for (lcm, element) in halves {
            let column = self.columns.number(table.hashes[lcm as usize], table.packed(lcm), &one);
            let rest = self.multiple_at(element, column as usize);
            match self.matrix.reducers.get(column as usize) {
                Some(_) => self.matrix.targets.push(Target { lead: Some(column), rest }),
                None => self.matrix.reducers.push(Some(rest)),
            }
        }
        loop {
            if self.products > budget {
                return Err(Stop::Time.into());
            }
            self.multiply()?;
            let (first, columns) = (self.matrix.reducers.len(), &self.columns);
            if first == columns.len() || columns.has_overflowed {
                return Ok(());
            }
            let divisor = |i: usize| {
                let words = columns.packed(first + i);
                leads.find_divisor(
                    (words[0] & ROW) as usize,
                    |k| table.packing.exponent(words, k),
                    0,
                    |_| true,
                )
            };
            let divisors = map_runs(WAVE.min(columns.len() - first), 512, &|run| {
                Ok(run.map(divisor).collect())
            })?;
            for (column, divisor) in (first..).zip(divisors) {
                let reducer = divisor.map(|element| self.multiple_at(element, column));
                self.matrix.reducers.push(reducer);
            }
        }
    }

    /// The tail of the multiple of `element` that leads in `column`.
    fn multiple_at(&mut self, element: u32, column: usize) -> Multiple {
        let Element { lead, tail } = self.divisors.elements[element as usize];
        let pairs = self.columns.packed(column).iter().zip(self.table.packed(lead));
        let hash = self.columns.hashes[column].wrapping_sub(self.table.hashes[lead as usize]);
        self.multiple(tail, hash, &pairs.map(|(a, b)| a - b).collect::<Multiplier>())
    }

    fn multiple(&mut self, member: Member, hash: u64, multiplier: &[u64]) -> Multiple {
        let lengths = &self.divisors.supports.0[member.support as usize].lengths;
        let fresh = self.matrix.groups.len() as u32;
        let group = match lengths.len() {
            1 => fresh,
            _ => *self.places.entry((member.support, multiplier.into())).or_insert(fresh),
        };
        if group == fresh {
            self.matrix.groups.push(Group {
                support: member.support,
                columns: Vec::new(),
                height: 0,
            });
            self.multipliers.extend([hash].iter().chain(multiplier));
        }
        let Group { columns, height, .. } = &mut self.matrix.groups[group as usize];
        let missing = columns.len()..lengths[member.index as usize] as usize;
        (*height, self.products) = (*height + 1, self.products + missing.len() + 1);
        if !missing.is_empty() {
            columns.reserve_exact(missing.len());
            columns.resize(missing.end, UNMARKED);
            self.waiting.push((group, missing));
        }
        Multiple { group, index: member.index }
    }

    /// Finds the columns of the products that wait. Where nearly all are known, as in a dense
    /// system, the threads look them up first.
    fn multiply(&mut self) -> Result<()> {
        const AHEAD: usize = 8;
        let Self { table, divisors, matrix, columns, multipliers, context, .. } = self;
        let mut waiting = &std::mem::take(&mut self.waiting)[..];
        let factors = |matrix: &Macaulay, (group, range): &(u32, Range<usize>)| {
            let (support, n) = (matrix.groups[*group as usize].support, table.packing.words + 1);
            let (hash, multiplier) =
                multipliers[*group as usize * n..][..n].split_first().expect("a hash");
            (*hash, multiplier, &divisors.supports.0[support as usize].monomials[range.clone()])
        };
        let hash_of =
            |hash: u64, monomial: Monomial| hash.wrapping_add(table.hashes[monomial as usize]);
        let is_dense = self.products > 16 * (columns.len() + WAVE);
        while !waiting.is_empty() {
            context.check()?;
            let sizes = waiting
                .iter()
                .scan(0, |size, job| Some(std::mem::replace(size, *size + job.1.len())));
            let count = sizes.take_while(|&size| size < 1 << 18).count();
            let jobs = waiting.split_off(..count).expect("so many wait");
            let look_up = |job| -> Vec<u32> {
                let (hash, multiplier, monomials) = factors(matrix, job);
                let column = |(i, &monomial): (usize, &Monomial)| {
                    monomials
                        .get(i + AHEAD)
                        .inspect(|&&later| columns.prefetch(hash_of(hash, later)));
                    columns
                        .find(hash_of(hash, monomial), multiplier, table.packed(monomial))
                        .unwrap_or(UNMARKED)
                };
                monomials.iter().enumerate().map(column).collect()
            };
            let known = map_runs(if is_dense { count } else { 0 }, count.div_ceil(16), &|run| {
                Ok(jobs[run].iter().map(look_up).collect())
            })?;
            for (j, job) in jobs.iter().enumerate() {
                let (hash, multiplier, monomials) = factors(matrix, job);
                let found = &mut matrix.groups[job.0 as usize].columns[job.1.clone()];
                known.get(j).inspect(|known| found.copy_from_slice(known));
                for (column, &monomial) in
                    found.iter_mut().zip(monomials).filter(|c| *c.0 == UNMARKED)
                {
                    *column =
                        columns.number(hash_of(hash, monomial), multiplier, table.packed(monomial));
                }
            }
            if columns.len() >= i32::MAX as usize {
                return Err(Error::Limit("a matrix needs more than 2^31 monomials".into()));
            }
        }
        Ok(())
    }
}
