//! Symbolic preprocessing: the shape of the matrix that reduces some vectors.
//!
//! Start from the monomials of the targets. For each monomial that a leading monomial divides, add
//! the multiple of that element which cancels it, and go on with the monomials that this brings.

use rustc_hash::FxHashMap;

use super::monomials::{Monomial, MonomialTable, UNMARKED};
use super::order::ModuleOrder;
use super::pairs::{LeadingMonomials, Pair};
use super::support::{Member, Supports};
use crate::{Context, Result, Stop};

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
    /// The monomial of each column, descending.
    pub monomials: Vec<Monomial>,
    /// For each column, the tail of the row that leads there.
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
    /// The matrix that reduces `vectors` and the S-vectors of `pairs`.
    pub fn new(
        table: &mut MonomialTable,
        divisors: &Divisors,
        vectors: &[Member],
        pairs: &[Pair],
        context: &Context,
    ) -> Result<Self> {
        Self::within(&mut { usize::MAX }, table, divisors, vectors, pairs, context)
    }

    /// The same, which gives up with [`Stop::Time`] if that takes more products of monomials than `budget` has left.
    pub fn within(
        budget: &mut usize,
        table: &mut MonomialTable,
        divisors: &Divisors,
        vectors: &[Member],
        pairs: &[Pair],
        context: &Context,
    ) -> Result<Self> {
        let (matrix, places) = (Self::default(), FxHashMap::default());
        let mut builder = Builder { table, divisors, context, matrix, places, products: 0 };
        let outcome = builder.build(vectors, pairs, *budget);
        let Builder { table, mut matrix, products, .. } = builder;
        matrix.monomials.iter().for_each(|&m| table.marks[m as usize] = UNMARKED);
        outcome?;
        *budget = budget.checked_sub(products).ok_or(Stop::Time)?;
        matrix.sort_columns(table, divisors.order);
        Ok(matrix)
    }

    fn sort_columns(&mut self, table: &MonomialTable, order: &ModuleOrder) {
        let mut sorted: Vec<_> = self.monomials.iter().copied().zip(0u32..).collect();
        sorted.sort_unstable_by(|a, b| order.compare(table, b.0, a.0));
        let mut moved = vec![0; sorted.len()];
        sorted.iter().zip(0..).for_each(|(&(_, old), new)| moved[old as usize] = new);
        self.monomials = sorted.iter().map(|column| column.0).collect();
        self.reducers = sorted.iter().map(|column| self.reducers[column.1 as usize]).collect();
        let in_groups = self.groups.iter_mut().flat_map(|group| &mut group.columns);
        let in_targets = self.targets.iter_mut().flat_map(|target| &mut target.lead);
        in_groups.chain(in_targets).for_each(|column| *column = moved[*column as usize]);
        self.targets.sort_by_key(|target| target.lead);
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

/// While the matrix grows, each of its monomials is marked with its column.
struct Builder<'a> {
    table: &'a mut MonomialTable,
    divisors: &'a Divisors<'a>,
    context: &'a Context,
    matrix: Macaulay,
    /// The group of each support and multiplier.
    places: FxHashMap<(u32, Monomial), u32>,
    products: usize,
}

impl Builder<'_> {
    fn build(&mut self, vectors: &[Member], pairs: &[Pair], budget: usize) -> Result<()> {
        let one = self.table.one(0)?;
        for &vector in vectors {
            let rest = self.multiple(vector, one)?;
            self.matrix.targets.push(Target { lead: None, rest });
        }
        let mut halves: Vec<_> =
            pairs.iter().flat_map(|p| p.elements.map(|e| (p.lcm, e))).collect();
        halves.sort_unstable();
        halves.dedup();
        for (lcm, element) in halves {
            let (column, rest) = (self.column(lcm), self.multiple_at(element, lcm)?);
            match &mut self.matrix.reducers[column as usize] {
                Some(_) => self.matrix.targets.push(Target { lead: Some(column), rest }),
                vacant => *vacant = Some(rest),
            }
        }
        let mut column = 0;
        while column < self.matrix.monomials.len() && self.products <= budget {
            let monomial = self.matrix.monomials[column];
            if self.matrix.reducers[column].is_none()
                && let Some(lead) = self.divisors.leads.divisor(self.table, monomial)
            {
                self.matrix.reducers[column] = Some(self.multiple_at(lead.element, monomial)?);
            }
            column += 1;
        }
        Ok(())
    }

    #[inline]
    fn column(&mut self, monomial: Monomial) -> u32 {
        let mark = &mut self.table.marks[monomial as usize];
        if *mark == UNMARKED {
            *mark = self.matrix.monomials.len() as u32;
            self.matrix.monomials.push(monomial);
            self.matrix.reducers.push(None);
        }
        *mark
    }

    /// The tail of the multiple of `element` that leads at `monomial`.
    fn multiple_at(&mut self, element: u32, monomial: Monomial) -> Result<Multiple> {
        let Element { lead, tail } = self.divisors.elements[element as usize];
        let multiplier = self.table.quotient(monomial, lead)?;
        self.multiple(tail, multiplier)
    }

    fn multiple(&mut self, member: Member, multiplier: Monomial) -> Result<Multiple> {
        self.context.check()?;
        let support = &self.divisors.supports.0[member.support as usize];
        let fresh = self.matrix.groups.len() as u32;
        let group = match support.lengths.len() {
            1 => fresh,
            _ => *self.places.entry((member.support, multiplier)).or_insert(fresh),
        };
        if group == fresh {
            self.matrix.groups.push(Group {
                support: member.support,
                columns: Vec::new(),
                height: 0,
            });
        }
        let mut columns = std::mem::take(&mut self.matrix.groups[group as usize].columns);
        let length = support.lengths[member.index as usize] as usize;
        let missing = support.monomials.get(columns.len()..length).unwrap_or_default();
        columns.reserve_exact(missing.len());
        for &monomial in missing {
            let product = self.table.product(multiplier, monomial)?;
            columns.push(self.column(product));
        }
        self.products += missing.len() + 1;
        let entry = &mut self.matrix.groups[group as usize];
        (entry.columns, entry.height) = (columns, entry.height + 1);
        Ok(Multiple { group, index: member.index })
    }
}
