//! The direct sum that the relations so far present, and the relations that are still to come.

use smallvec::{SmallVec, smallvec};

use crate::engines::multigraded::{Basis, Grade, GradedVector, keep_minimal};
use crate::linear::columns::{Accumulator, Column, Sparse, scale};
use crate::{Context, Result};

pub(super) type Indices = SmallVec<[u32; 4]>;

/// A homomorphism: the generators that it does not take to zero, rising, each with its image.
pub(super) type Images<F> = Vec<(u32, Column<F>)>;

/// Generators and relations are in lexicographic order. A block has the number of a generator in it.
pub(super) struct Blocks<F: Sparse, G> {
    pub field: F,
    pub grades: Vec<G>,
    /// Those that are taken lie in one block each, and the others are in the current generators.
    pub relations: Vec<GradedVector<F, G>>,
    is_taken: Vec<bool>,
    /// A Gröbner basis of the relations that are taken.
    pub basis: Basis<F, G>,
    /// For each generator: its block, the taken relations that hold it, and others that may.
    pub owners: Vec<u32>,
    pub uses: Vec<Indices>,
    later_uses: Vec<Indices>,
    /// For each block: its generators, and whether it is proved indecomposable.
    pub members: Vec<Indices>,
    pub is_proved: Vec<bool>,
    /// Each change of generators g ↦ g + φ(g), in the order made.
    changes: Vec<(u32, Column<F>)>,
    /// Empty between calls.
    sum: Accumulator<F>,
}

impl<F: Sparse, G: Grade> Blocks<F, G> {
    /// The free module, with no relation taken yet.
    pub fn new(field: F, grades: Vec<G>, relations: Vec<GradedVector<F, G>>) -> Self {
        let rank = grades.len();
        let mut later_uses = vec![Indices::new(); rank];
        for (j, relation) in (0..).zip(&relations) {
            relation.column.iter().for_each(|entry| later_uses[entry.0 as usize].push(j));
        }
        Self {
            field,
            grades,
            is_taken: vec![false; relations.len()],
            relations,
            basis: Basis::zero(field, 0, rank),
            owners: (0..rank as u32).collect(),
            uses: vec![Indices::new(); rank],
            later_uses,
            members: (0..rank as u32).map(|g| smallvec![g]).collect(),
            is_proved: vec![true; rank],
            changes: Vec::new(),
            sum: Accumulator::new(field, rank),
        }
    }

    pub fn column(&self, relation: u32) -> &Column<F> {
        &self.relations[relation as usize].column
    }

    /// The blocks in which one of `relations` has an entry, rising.
    pub fn support(&self, relations: &[u32]) -> Indices {
        let entries = relations.iter().flat_map(|&j| self.column(j));
        let mut blocks: Indices = entries.map(|entry| self.owners[entry.0 as usize]).collect();
        blocks.sort_unstable();
        blocks.dedup();
        blocks
    }

    /// The generators of `block` that are a basis of it at `grade`.
    pub fn standard<'a>(&'a self, block: u32, grade: &'a G) -> impl Iterator<Item = u32> + 'a {
        self.members[block as usize].iter().copied().filter(move |&g| {
            self.grades[g as usize].divides(grade) && self.basis.reducer(g, grade).is_none()
        })
    }

    /// Replaces `relations`, which share a grade and are not taken, by these combinations of them.
    pub fn recombine(&mut self, relations: &[u32], combinations: &[Vec<F::Element>]) {
        let old: Vec<_> = relations.iter().map(|&j| self.column(j).clone()).collect();
        for (&j, factors) in relations.iter().zip(combinations) {
            let terms = old.iter().zip(factors).filter(|term| !self.field.is_zero(term.1));
            terms.for_each(|(column, factor)| self.sum.add_multiple(column, factor));
            self.store(j);
        }
    }

    /// Brings `relations`, which share a grade and are not taken, to reduced echelon form.
    pub fn echelonize(&mut self, relations: &[u32], context: &Context) -> Result<()> {
        for &j in relations {
            self.sum.add(&self.relations[j as usize].column);
            self.store(j);
        }
        for &j in relations.iter().filter(|_| relations.len() > 1) {
            context.check()?;
            let (pivot, lead) = self.column(j)[0].clone();
            let factor = self.field.neg(&self.field.inv(F::value(&lead)));
            for other in self.later_uses[pivot as usize].clone() {
                let column = &self.relations[other as usize].column;
                if other != j
                    && let Ok(place) = column.binary_search_by(|entry| pivot.cmp(&entry.0))
                    && relations.binary_search(&other).is_ok()
                {
                    let factor = self.field.mul(&factor, F::value(&column[place].1));
                    self.sum.add(column);
                    self.sum.add_multiple(&self.relations[j as usize].column, &factor);
                    self.store(other);
                }
            }
        }
        Ok(())
    }

    /// Makes the normal form of `sum` the relation j, which is not taken.
    fn store(&mut self, j: u32) {
        let relation = &mut self.relations[j as usize];
        let column = self.basis.normal_form(&mut self.sum, &relation.grade);
        for (g, _) in &column {
            if relation.column.binary_search_by(|entry| g.cmp(&entry.0)).is_err() {
                self.later_uses[*g as usize].push(j);
            }
        }
        relation.column = column;
    }

    /// Applies the automorphism 1 − φ, for a homomorphism φ into blocks that it takes to zero.
    pub fn subtract(&mut self, images: Images<F>) {
        let mut changed = Indices::new();
        for (g, _) in &images {
            let later = &mut self.later_uses[*g as usize];
            later.retain(|j| !self.is_taken[*j as usize]);
            changed.extend_from_slice(later);
        }
        changed.sort_unstable();
        changed.dedup();
        for j in changed {
            let column = &self.relations[j as usize].column;
            self.sum.add(column);
            for (g, unit) in column {
                if let Ok(place) = images.binary_search_by_key(g, |image| image.0) {
                    self.sum.add_multiple(&images[place].1, &self.field.neg(F::value(unit)));
                }
            }
            self.store(j);
        }
        self.changes.extend(images);
    }

    /// Takes `relations`, and makes one block of those in their support.
    pub fn merge(&mut self, relations: &[u32], is_proved: bool, context: &Context) -> Result<()> {
        let support = self.support(relations);
        let size = |block: &&u32| self.members[**block as usize].len();
        let kept = *support.iter().max_by_key(size).expect("a minimal relation is not zero");
        self.is_proved[kept as usize] &= is_proved;
        for lost in support.into_iter().filter(|&block| block != kept) {
            let members = std::mem::take(&mut self.members[lost as usize]);
            members.iter().for_each(|&g| self.owners[g as usize] = kept);
            self.members[kept as usize].extend(members);
            self.is_proved[kept as usize] &= self.is_proved[lost as usize];
        }
        for &j in relations {
            self.is_taken[j as usize] = true;
            let relation = self.relations[j as usize].clone();
            relation.column.iter().for_each(|entry| self.uses[entry.0 as usize].push(j));
            self.extend_basis(relation, context)?;
        }
        context.advance(relations.len())
    }

    /// Buchberger's algorithm for one more vector.
    fn extend_basis(&mut self, vector: GradedVector<F, G>, context: &Context) -> Result<()> {
        let mut waiting: SmallVec<[_; 2]> = smallvec![vector];
        while let Some(next) = (0..waiting.len()).min_by_key(|&i| &waiting[i].grade) {
            context.check()?;
            let GradedVector { grade, column } = waiting.swap_remove(next);
            self.sum.add(&column);
            let Some((pivot, lead)) = self.basis.top_reduce(&mut self.sum, &grade) else {
                continue;
            };
            let mut column = self.basis.normal_form(&mut self.sum, &grade);
            scale(self.field, &mut column, &self.field.inv(&lead));
            let tails = &mut self.basis.tails[pivot as usize];
            // The sweep never returns on the first axis, so with two the last tail has the least join.
            let partners = if G::PLANAR { tails.len().min(1) } else { tails.len() };
            let joins = tails[..partners].iter().map(|tail| tail.grade.join(&grade));
            let mut joins = joins.zip(0..).collect();
            keep_minimal(&mut joins);
            for (grade, other) in joins {
                self.sum.add(&column);
                self.sum.add_multiple(&tails[other as usize].column, &self.field.integer(-1));
                waiting.push(GradedVector { grade, column: self.sum.drain() });
            }
            tails.retain(|tail| !grade.divides(&tail.grade));
            tails.insert(0, GradedVector { grade, column });
        }
        Ok(())
    }

    /// The blocks, by their first generators.
    pub fn in_order(&self) -> Vec<u32> {
        let mut is_listed = vec![false; self.owners.len()];
        let is_first = |block: &u32| !std::mem::replace(&mut is_listed[*block as usize], true);
        self.owners.iter().copied().filter(is_first).collect()
    }

    /// The taken relations whose last generator is `g`.
    pub fn led_by(&self, g: u32) -> impl Iterator<Item = u32> {
        self.uses[g as usize].iter().copied().filter(move |&j| self.column(j)[0].0 == g)
    }

    /// Whether the block of these `generators`, which rise, is an interval module. It is if they can
    /// be scaled so that any two agree at their join, and the pairs that are not zero there connect
    /// them. With two parameters the pairs of neighbours imply the rest.
    pub fn is_interval(&mut self, generators: &[u32], context: &Context) -> Result<bool> {
        let (field, count) = (self.field, generators.len());
        if count == 1 {
            return Ok(true);
        }
        let mut scales: Vec<Option<F::Element>> = vec![None; count];
        scales[0] = Some(field.one());
        let (mut reached, mut next) = (vec![0_usize], 0);
        while let Some(&i) = reached.get(next) {
            context.check()?;
            next += 1;
            for j in if G::PLANAR { i + 1..count.min(i + 2) } else { 0..count } {
                let [g, h] = [i, j].map(|index| generators[index]);
                let join = self.grades[g as usize].join(&self.grades[h as usize]);
                let [first, second] = [g, h].map(|g| {
                    self.sum.add_entry(g, &field.one());
                    self.basis.normal_form(&mut self.sum, &join)
                });
                let ratio = match (&first[..], &second[..]) {
                    ([], []) => continue,
                    ([a], [b]) if a.0 == b.0 => {
                        field.mul(F::value(&a.1), &field.inv(F::value(&b.1)))
                    }
                    _ => return Ok(false),
                };
                let wanted = scales[i].as_ref().map(|scale| field.mul(scale, &ratio));
                if scales[j].is_none() {
                    scales[j] = wanted;
                    reached.push(j);
                } else if scales[j] != wanted {
                    return Ok(false);
                }
            }
        }
        Ok(reached.len() == count)
    }

    /// Each current generator in terms of the first ones.
    pub fn inclusion(&mut self, context: &Context) -> Result<Vec<GradedVector<F, G>>> {
        self.product_of_changes(false, context)
    }

    /// Each of the first generators in terms of the current ones, in normal form.
    pub fn projection(&mut self, context: &Context) -> Result<Vec<GradedVector<F, G>>> {
        self.product_of_changes(true, context)
    }

    fn product_of_changes(
        &mut self,
        inverse: bool,
        context: &Context,
    ) -> Result<Vec<GradedVector<F, G>>> {
        let (field, count) = (self.field, self.changes.len());
        let unit = |(g, grade): (u32, &G)| GradedVector::unit(field, grade.clone(), g);
        let mut product: Vec<_> = (0..).zip(&self.grades).map(unit).collect();
        let sign = field.integer(if inverse { -1 } else { 1 });
        for step in 0..count {
            context.check()?;
            let (g, image) = &self.changes[if inverse { count - 1 - step } else { step }];
            for (h, unit) in image {
                let factor = field.mul(&sign, F::value(unit));
                self.sum.add_multiple(&product[*h as usize].column, &factor);
            }
            let GradedVector { grade, column } = &mut product[*g as usize];
            self.sum.add(column);
            *column = if inverse {
                self.basis.normal_form(&mut self.sum, grade)
            } else {
                self.sum.drain()
            };
        }
        Ok(product)
    }
}
