//! Takes the relations grade by grade, and keeps the blocks indecomposable.

use super::blocks::{Blocks, Indices};
use super::homomorphisms::System;
use super::locality::{Algebra, Fitting};
use crate::engines::multigraded::Grade;
use crate::linear::UnionFind;
use crate::linear::columns::Sparse;
use crate::{Context, Result};

/// The most relations of one grade, linked by their blocks, whose algebra is looked at.
const LINKED_RELATIONS: usize = 512;
/// The most generators that are tried for an endomorphism that is singular on them.
const SINGULAR_TRIES: usize = 32;

pub(super) fn run<F: Sparse, G: Grade>(blocks: &mut Blocks<F, G>, context: &Context) -> Result<()> {
    let count = blocks.relations.len();
    context.begin("decomposing", count);
    let mut sweep = Splitting { system: System::new(blocks), blocks, context };
    let (mut start, mut groups) = (0, Vec::new());
    while start < count {
        let relations = &sweep.blocks.relations[start..];
        let ties = relations.iter().take_while(|other| other.grade == relations[0].grade).count();
        groups.push((start as u32..(start + ties) as u32).collect());
        while let Some(group) = groups.pop() {
            sweep.take(group, &mut groups)?;
        }
        start += ties;
    }
    Ok(())
}

struct Splitting<'a, F: Sparse, G> {
    blocks: &'a mut Blocks<F, G>,
    system: System<F>,
    context: &'a Context,
}

impl<F: Sparse, G: Grade> Splitting<'_, F, G> {
    /// Takes a rising `group` of relations of one grade, or else adds its parts to `groups`.
    fn take(&mut self, group: Indices, groups: &mut Vec<Indices>) -> Result<()> {
        self.blocks.echelonize(&group, self.context)?;
        if group.len() == 1 {
            self.clear_all(&group)?;
            return self.blocks.merge(&group, true, self.context);
        }
        if self.falls_apart(&group, groups) {
            return Ok(());
        }
        self.clear_singly(&group)?;
        if self.falls_apart(&group, groups) {
            return Ok(());
        }
        self.clear_all(&group)?;
        if self.falls_apart(&group, groups) {
            return Ok(());
        }
        let is_proved = match self.look_for_splitting(&group)? {
            Ok(Fitting { basis, rank }) => {
                self.blocks.recombine(&group, &basis);
                let (first, second) = group.split_at(rank);
                self.clear_all(first)?;
                let taken = self.blocks.support(first);
                for &target in &taken {
                    self.clear(second, target, &|block| taken.binary_search(&block).is_err())?;
                }
                // This fails only if a block is decomposable after all.
                if self.falls_apart(&group, groups) {
                    return Ok(());
                }
                false
            }
            Err(is_local) => is_local,
        };
        self.blocks.merge(&group, is_proved, self.context)
    }

    /// Each block that `group` has an entry in, with the place in `group` of that relation, sorted.
    fn incidences(&self, group: &[u32]) -> Vec<(u32, usize)> {
        let of =
            |(i, &j): (usize, &u32)| self.blocks.support(&[j]).into_iter().map(move |b| (b, i));
        let mut incidences: Vec<_> = group.iter().enumerate().flat_map(of).collect();
        incidences.sort_unstable();
        incidences
    }

    /// If `group` has several parts that share no block, adds them to `groups`.
    fn falls_apart(&self, group: &[u32], groups: &mut Vec<Indices>) -> bool {
        let mut linked = UnionFind::new(group.len());
        let incidences = self.incidences(group);
        let links = incidences.windows(2).filter(|pair| pair[0].0 == pair[1].0);
        if links.filter(|pair| linked.join(pair[0].1, pair[1].1)).count() + 1 == group.len() {
            return false;
        }
        let mut parts = vec![Indices::new(); group.len()];
        group.iter().enumerate().for_each(|(i, &j)| parts[linked.root(i)].push(j));
        groups.extend(parts.into_iter().filter(|part| !part.is_empty()));
        true
    }

    /// Clears each relation of `group` by the blocks that no other meets, so that those stay as they are.
    fn clear_singly(&mut self, group: &[u32]) -> Result<()> {
        let incidences = self.incidences(group);
        let alone = incidences.chunk_by(|a, b| a.0 == b.0).filter(|users| users.len() == 1);
        let private: Vec<u32> = alone.map(|users| users[0].0).collect();
        for &j in group {
            for target in self.blocks.support(&[j]) {
                self.clear(&[j], target, &|block| private.binary_search(&block).is_ok())?;
            }
        }
        Ok(())
    }

    /// Clears `relations` from as many blocks as can be.
    fn clear_all(&mut self, relations: &[u32]) -> Result<()> {
        let support = self.blocks.support(relations);
        if support.len() > 1 {
            support.into_iter().try_for_each(|target| self.clear(relations, target, &|_| true))?;
        }
        Ok(())
    }

    /// Clears `relations` from the block `target`, if a homomorphism from other blocks does that.
    fn clear(
        &mut self,
        relations: &[u32],
        target: u32,
        is_source: &dyn Fn(u32) -> bool,
    ) -> Result<()> {
        let Self { blocks, system, context } = self;
        system.begin(&[target], 1);
        for &j in relations {
            let (relation, owner) =
                (&blocks.relations[j as usize], |g: u32| blocks.owners[g as usize]);
            let entries = || relation.column.iter();
            system.expect(0, entries().filter(|entry| owner(entry.0) == target));
            let others =
                entries().filter(|entry| owner(entry.0) != target && is_source(owner(entry.0)));
            system.impose(blocks, &relation.grade, others, context)?;
        }
        if system.solve(blocks, 0, context)? {
            blocks.subtract(system.images());
        }
        Ok(())
    }

    /// A splitting of the span of `group`, or else whether it is proved that there is none.
    fn look_for_splitting(
        &mut self,
        group: &[u32],
    ) -> Result<std::result::Result<Fitting<F>, bool>> {
        let (k, context) = (group.len(), self.context);
        if k > LINKED_RELATIONS {
            return Ok(Err(false));
        }
        // The identity is known, and would have to be followed through every block. So one entry of
        // the diagonal is held at zero: that of a relation in the largest block.
        let size = |incidence: &(u32, usize)| self.blocks.members[incidence.0 as usize].len();
        let held = self.incidences(group).into_iter().max_by_key(size).map_or(0, |(_, i)| i);
        self.begin_endomorphisms(group)?;
        self.system.forbid(held * k + held);
        let mut algebra = Algebra::new(self.blocks.field, k);
        if let Some(fitting) = self.add_solutions(&mut algebra, k)? {
            return Ok(Ok(fitting));
        }
        if algebra.is_local(context)? {
            return Ok(Err(true));
        }
        if let Some(fitting) = algebra.split_at_random(context)? {
            return Ok(Ok(fitting));
        }
        // Over the rationals a random matrix has no eigenvalue. Ask for singular ones instead.
        let support = self.blocks.support(group);
        let generators = support.iter().flat_map(|&block| &self.blocks.members[block as usize]);
        for g in generators.copied().take(SINGULAR_TRIES).collect::<Vec<_>>() {
            self.begin_endomorphisms(group)?;
            self.system.forbid_units(self.blocks, g);
            if let Some(fitting) = self.add_solutions(&mut Algebra::new(self.blocks.field, k), k)? {
                return Ok(Ok(fitting));
            }
        }
        Ok(Err(false))
    }

    /// Sets up the endomorphisms that keep the span of `group`, with their matrices on it, column by
    /// column, as the parameters.
    fn begin_endomorphisms(&mut self, group: &[u32]) -> Result<()> {
        let Self { blocks, system, context } = self;
        system.begin(&blocks.support(group), group.len().pow(2));
        for (column, &j) in group.iter().enumerate() {
            for (row, &other) in group.iter().enumerate() {
                system.expect(column * group.len() + row, blocks.column(other).iter());
            }
            let relation = &blocks.relations[j as usize];
            system.impose(blocks, &relation.grade, relation.column.iter(), context)?;
        }
        Ok(())
    }

    /// Adds a basis of the solutions to `algebra`, until one splits. The diagonal is likeliest to.
    fn add_solutions(&mut self, algebra: &mut Algebra<F>, k: usize) -> Result<Option<Fitting<F>>> {
        let others = (0..k * k).filter(|parameter| parameter % (k + 1) != 0);
        for parameter in (0..k * k).step_by(k + 1).chain(others) {
            if self.system.solve(self.blocks, parameter, self.context)? {
                let matrix = self.system.parameters(k * k).chunks(k).map(<[_]>::to_vec).collect();
                if let Some(fitting) = algebra.add(matrix, self.context)? {
                    return Ok(Some(fitting));
                }
            }
        }
        Ok(None)
    }
}
