//! Buchberger's algorithm with signatures, one generator at a time.
//!
//! The generators come in lexicographic order of their grades, and the basis of the earlier ones
//! is complete before the next is added:
//!
//! 1. Reduce the generator at its grade. If nothing is left, it is redundant.
//! 2. Otherwise it joins the basis. Its pivot can be cancelled further up, at the minimal joins
//!    with the earlier vectors under that pivot. Reduce it again at each of these grades, and
//!    repeat this step with what is left.
//! 3. Where nothing is left, the shadow is a syzygy. These are a Gröbner basis of all syzygies,
//!    with the latest generator as the pivot.
//!
//! The sweep never returns to a smaller first coordinate, so under each pivot it needs only an
//! antichain in the other coordinates. With two parameters that is a single vector, and step 2 is
//! one chain of exchanges.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::basis::BLOCK;
use super::{Basis, Grade, GradedVector, keep_minimal, sort_keys};
use crate::linear::columns::{Accumulator, Column, Pool, Sparse, scale};
use crate::{Context, Result};

type Visit<'a, 'v, F, G> = dyn FnMut(&mut Sweep<'a, F, G>, usize, Column<F>) -> Result<()> + 'v;

pub(super) struct Sweep<'a, F: Sparse, G> {
    /// The vectors that later generators can still need.
    pub basis: Basis<F, G>,
    pub pool: Pool<F>,
    /// The shadows that were left, monic and in the order found.
    pub syzygies: Vec<GradedVector<F, G>>,
    /// The vectors that the sweep has passed, if the whole basis is wanted.
    retired: Option<Vec<(u32, GradedVector<F, G>)>>,
    /// Monomials of the given basis that wait for their turn, the next one last.
    deferred: Vec<(G, u32)>,
    /// Whether the given basis had monomials, whose multiples can be struck from every tail.
    has_monomials: bool,
    sum: Accumulator<F>,
    /// The pivots and tails that the current generator has led to.
    chain: Vec<(u32, GradedVector<F, G>)>,
    /// The grades where a member of the chain can be reduced.
    pairs: BinaryHeap<Reverse<(G, u32)>>,
    joins: Vec<(G, u32)>,
    context: &'a Context,
}

impl<'a, F: Sparse, G: Grade> Sweep<'a, F, G> {
    /// Goes on from a Gröbner basis, whose own pairs are never formed.
    pub fn over(mut basis: Basis<F, G>, context: &'a Context) -> Self {
        // A row of a flange matrix ends once along the first axis. Taking that monomial in its
        // turn, and not at the start, keeps every pair at the first coordinate of its generator.
        let is_late = |tail: &GradedVector<F, G>| tail.grade.rank(0) > 0;
        let has_monomials = basis.iter().next().is_some()
            && basis.iter().all(|(_, tail)| tail.column.is_empty())
            && basis
                .tails
                .iter()
                .all(|tails| tails.iter().filter(|tail| is_late(tail)).count() <= 1);
        let mut deferred = Vec::new();
        if has_monomials {
            for (row, tails) in (basis.floor..).zip(&mut basis.tails) {
                deferred.extend(
                    tails.iter().position(is_late).map(|place| (tails.remove(place).grade, row)),
                );
            }
            sort_keys(&mut deferred);
            deferred.reverse();
        }
        Self {
            deferred,
            has_monomials,
            pool: Pool::new(basis.field, basis.height()),
            sum: Accumulator::new(basis.field, basis.height()),
            basis,
            syzygies: Vec::new(),
            retired: None,
            chain: Vec::new(),
            pairs: BinaryHeap::new(),
            joins: Vec::new(),
            context,
        }
    }

    /// Keeps what [`into_basis`](Self::into_basis) needs.
    pub fn keeping_basis(mut self) -> Self {
        self.retired = Some(Vec::new());
        self
    }

    /// A minimal Gröbner basis of everything that was added.
    pub fn into_basis(mut self) -> Basis<F, G> {
        for (row, tail) in self.retired.expect("the sweep keeps its basis") {
            self.basis.tails[(row - self.basis.floor) as usize].push(tail);
        }
        self.basis.minimize();
        self.basis
    }

    /// Reduces each of `generators`, whose rows do not count the shadow, and passes its index and
    /// what is left to `visit`, which may [`add`](Self::add) that.
    pub fn run(
        &mut self,
        generators: &[GradedVector<F, G>],
        visit: &mut Visit<'a, '_, F, G>,
    ) -> Result<()> {
        self.run_by(generators.len(), &|j| &generators[j], visit)
    }

    /// The same, for `count` generators that are looked up.
    pub fn run_by<'g>(
        &mut self,
        count: usize,
        generator: &(dyn Fn(usize) -> &'g GradedVector<F, G> + Sync),
        visit: &mut Visit<'a, '_, F, G>,
    ) -> Result<()>
    where
        G: 'g,
    {
        for first in (0..count).step_by(BLOCK) {
            let (basis, size) = (&self.basis, BLOCK.min(count - first));
            let columns = self.pool.map(size, self.context, &|sum, i| {
                // Generators lie anywhere in memory. Touching several at once overlaps the waits.
                if i % 16 == 0 {
                    let ahead = (first + i..count).take(16);
                    std::hint::black_box(
                        ahead
                            .filter_map(|j| generator(j).column.first())
                            .fold(0, |any, entry| any | entry.0),
                    );
                }
                let GradedVector { grade, column } = generator(first + i);
                column
                    .iter()
                    .for_each(|(row, unit)| sum.add_entry(row + basis.floor, F::value(unit)));
                basis.top_reduced(sum, grade)
            })?;
            for (j, mut column) in (first..).zip(columns) {
                if !column.is_empty() {
                    self.add_deferred(Some(&generator(j).grade))?;
                    column = self.top_reduced(column, &generator(j).grade);
                }
                visit(self, j, column)?;
            }
            self.context.advance(size)?;
        }
        self.add_deferred(None)
    }

    /// Adds the monomials that come before `grade`, or all.
    #[inline]
    fn add_deferred(&mut self, grade: Option<&G>) -> Result<()> {
        while let Some((next, row)) =
            self.deferred.pop_if(|next| grade.is_none_or(|grade| next.0 <= *grade))
        {
            let unit = GradedVector::unit(self.basis.field, next, row);
            let column = self.top_reduced(unit.column, &unit.grade);
            self.add(&unit.grade, column, None)?;
        }
        Ok(())
    }

    /// Goes on reducing a column whose rows fall.
    pub fn top_reduced(&mut self, column: Column<F>, grade: &G) -> Column<F> {
        if column.first().is_none_or(|entry| self.basis.reducer(entry.0, grade).is_none()) {
            return column;
        }
        self.sum.add(&column);
        self.basis.top_reduced(&mut self.sum, grade)
    }

    /// Adds a top-reduced generator. If `coordinate` is given, the shadow counts it in that row.
    pub fn add(&mut self, grade: &G, column: Column<F>, coordinate: Option<u32>) -> Result<()> {
        self.follow(grade, column, coordinate)?;
        self.commit(grade);
        Ok(())
    }

    /// Like [`add`](Self::add), but a generator that is the pivot of no syzygy gets no coordinate.
    /// Syzygies are determined by their other coordinates. Returns whether it got one.
    pub fn add_compressed(
        &mut self,
        grade: &G,
        column: Column<F>,
        coordinate: u32,
    ) -> Result<bool> {
        let known = self.syzygies.len();
        self.follow(grade, column, Some(coordinate))?;
        let is_pivot = self.syzygies.len() > known;
        if !is_pivot {
            self.chain
                .iter_mut()
                .for_each(|(_, tail)| tail.column.retain(|entry| entry.0 != coordinate));
        }
        self.commit(grade);
        Ok(is_pivot)
    }

    /// Fills the chain with every form that the generator takes.
    fn follow(&mut self, grade: &G, mut column: Column<F>, coordinate: Option<u32>) -> Result<()> {
        let field = self.basis.field;
        if let Some(row) = coordinate {
            let place = column.partition_point(|entry| entry.0 > row);
            column.insert(place, (row, F::unit(field.one())));
        }
        let mut zeros: smallvec::SmallVec<[G; 2]> = Default::default();
        let mut grade = grade.clone();
        loop {
            if self.basis.has_pivot(&column) {
                let (row, lead) = column.remove(0);
                if self.has_monomials {
                    column.retain(|entry| {
                        !self
                            .basis
                            .reducer(entry.0, &grade)
                            .is_some_and(|tail| tail.column.is_empty())
                    });
                }
                scale(field, &mut column, &field.inv(F::value(&lead)));
                self.pair_up(row, &grade, column.is_empty());
                self.chain.push((row, GradedVector { grade, column }));
            } else {
                zeros.push(grade.clone());
                if let Some((_, lead)) = column.first() {
                    let inverse = field.inv(F::value(lead));
                    scale(field, &mut column, &inverse);
                    self.syzygies.push(GradedVector { grade, column });
                }
            }
            let Some((join, member)) = self.next_pair(&zeros) else { return Ok(()) };
            self.context.check()?;
            let (row, tail) = &self.chain[member as usize];
            self.sum.add_entry(*row, &field.one());
            self.sum.add(&tail.column);
            column = self.basis.top_reduced(&mut self.sum, &join);
            grade = join;
        }
    }

    /// Queues the minimal joins for the next member of the chain.
    fn pair_up(&mut self, row: u32, grade: &G, is_monomial: bool) {
        let earlier = &self.basis.tails[(row - self.basis.floor) as usize];
        // The S-vector of two monomials is zero.
        if is_monomial && earlier.iter().all(|tail| tail.column.is_empty()) {
            return;
        }
        let member = self.chain.len() as u32;
        self.joins.extend(earlier.iter().map(|tail| (tail.grade.join(grade), member)));
        keep_minimal(&mut self.joins);
        while let Some(pair) = self.joins.pop() {
            self.pairs.push(Reverse(pair));
        }
    }

    /// The next pair that passes the syzygy criterion and the rewriting criterion: at its grade
    /// the generator is not zero yet, and has no form with a smaller pivot.
    fn next_pair(&mut self, zeros: &[G]) -> Option<(G, u32)> {
        std::iter::from_fn(|| self.pairs.pop()).map(|pair| pair.0).find(|(join, member)| {
            let pivot = self.chain[*member as usize].0;
            !zeros.iter().rev().any(|zero| zero.divides(join))
                && !self
                    .chain
                    .iter()
                    .rev()
                    .any(|(row, tail)| *row < pivot && tail.grade.divides(join))
        })
    }

    /// Moves the chain of the generator at `grade` into the basis.
    fn commit(&mut self, grade: &G) {
        for (row, tail) in self.chain.drain(..) {
            let tails = &mut self.basis.tails[(row - self.basis.floor) as usize];
            let is_due = tail.grade.rank(0) == grade.rank(0);
            let mut next = 0;
            while let Some(old) = tails.get(next) {
                if tail.grade.divides(&old.grade) {
                    tails.remove(next);
                } else if is_due && tail.grade.tail_divides(&old.grade) {
                    let old = tails.remove(next);
                    if let Some(retired) = &mut self.retired {
                        retired.push((row, old));
                    }
                } else {
                    next += 1;
                }
            }
            tails.push(tail);
        }
    }
}
