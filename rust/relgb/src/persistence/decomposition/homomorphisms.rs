//! Homomorphisms between blocks with prescribed values, found without computing all of Hom.
//!
//! A homomorphism gives each generator an image in the target at its grade, such that each relation
//! goes to zero: a sparse linear system. Only the equations for the prescribed values are set up at
//! first. Those of a relation are added when the current solution breaks it. So the system stays
//! near the prescribed values however large the blocks are, and most that have no solution show it
//! at once.

use std::ops::Range;

use super::blocks::{Blocks, Images, Indices};
use crate::engines::multigraded::Grade;
use crate::linear::columns::{Accumulator, Column, Entry, Sparse, combine, scale};
use crate::{Context, Result};

/// A homogeneous system in echelon form, with the latest unknown of an equation as its pivot. The
/// first unknowns are the caller's *parameters*. Each other one is a coordinate of an image.
pub(super) struct System<F: Sparse> {
    field: F,
    targets: Indices,
    /// For each unknown, the generator of the target that it is the coefficient of.
    coordinates: Vec<u32>,
    /// For each unknown that is a pivot, the rest of its monic equation.
    equations: Vec<Option<Column<F>>>,
    values: Vec<F::Element>,
    /// The generators that have been met, and for each generator its unknowns if it has.
    sources: Vec<u32>,
    unknowns: Vec<Option<Range<usize>>>,
    /// For each relation, the last round in which it was tested.
    tested: Vec<u64>,
    round: u64,
    /// A row of the target, an unknown, and its coefficient there.
    terms: Vec<(u32, u32, F::Element)>,
    sum: Accumulator<F>,
}

impl<F: Sparse> System<F> {
    pub fn new<G: Grade>(blocks: &Blocks<F, G>) -> Self {
        let (targets, coordinates, equations, values, sources, terms) = Default::default();
        Self {
            field: blocks.field,
            targets,
            coordinates,
            equations,
            values,
            sources,
            unknowns: vec![None; blocks.grades.len()],
            tested: vec![0; blocks.relations.len()],
            round: 0,
            terms,
            sum: Accumulator::new(blocks.field, blocks.grades.len()),
        }
    }

    /// Starts anew, for homomorphisms into the sum of the blocks `targets`.
    pub fn begin(&mut self, targets: &[u32], parameters: usize) {
        self.targets = targets.into();
        self.sources.drain(..).for_each(|g| self.unknowns[g as usize] = None);
        self.coordinates.clear();
        self.coordinates.resize(parameters, 0);
        self.equations.clear();
        self.equations.resize(parameters, None);
    }

    /// Adds `parameter` times a vector in normal form to the right side of the next [`impose`].
    ///
    /// [`impose`]: Self::impose
    pub fn expect<'a>(&mut self, parameter: usize, vector: impl Iterator<Item = &'a Entry<F>>) {
        for (row, unit) in vector {
            self.terms.push((*row, parameter as u32, self.field.neg(F::value(unit))));
        }
    }

    /// Demands that the image of `vector` at `grade` is what is expected, or else zero.
    pub fn impose<'a, G: Grade>(
        &mut self,
        blocks: &Blocks<F, G>,
        grade: &G,
        vector: impl DoubleEndedIterator<Item = &'a Entry<F>>,
        context: &Context,
    ) -> Result<()> {
        for (g, unit) in vector.rev() {
            for unknown in self.unknowns_of(blocks, *g) {
                self.sum.add_entry(self.coordinates[unknown], F::value(unit));
                while let Some((row, value)) = blocks.basis.top_reduce(&mut self.sum, grade) {
                    self.terms.push((row, unknown as u32, value));
                }
            }
        }
        let mut terms = std::mem::take(&mut self.terms);
        terms.sort_unstable_by_key(|term| std::cmp::Reverse((term.0, term.1)));
        for equation in terms.chunk_by(|a, b| a.0 == b.0) {
            context.check()?;
            self.add(equation.iter().map(|term| (term.1, F::unit(term.2.clone()))).collect());
        }
        terms.clear();
        self.terms = terms;
        Ok(())
    }

    /// Demands that a parameter is zero.
    pub fn forbid(&mut self, parameter: usize) {
        self.add(std::iter::once((parameter as u32, F::unit(self.field.one()))).collect());
    }

    /// Demands that the image of `g` holds no generator of its own grade.
    pub fn forbid_units<G: Grade>(&mut self, blocks: &Blocks<F, G>, g: u32) {
        for unknown in self.unknowns_of(blocks, g) {
            if blocks.grades[self.coordinates[unknown] as usize] == blocks.grades[g as usize] {
                self.forbid(unknown);
            }
        }
    }

    fn unknowns_of<G: Grade>(&mut self, blocks: &Blocks<F, G>, g: u32) -> Range<usize> {
        let unknowns = self.unknowns[g as usize].get_or_insert_with(|| {
            let start = self.coordinates.len();
            for &target in &self.targets {
                self.coordinates.extend(blocks.standard(target, &blocks.grades[g as usize]));
            }
            self.equations.resize(self.coordinates.len(), None);
            self.sources.push(g);
            start..self.coordinates.len()
        });
        unknowns.clone()
    }

    /// Adds an equation whose unknowns fall.
    fn add(&mut self, mut equation: Column<F>) {
        while !equation.is_empty() {
            let (pivot, lead) = equation.remove(0);
            let Some(tail) = &self.equations[pivot as usize] else {
                scale(self.field, &mut equation, &self.field.inv(F::value(&lead)));
                self.equations[pivot as usize] = Some(equation);
                return;
            };
            let length = equation.len();
            equation.extend(tail.iter().cloned());
            scale(self.field, &mut equation[length..], &self.field.neg(F::value(&lead)));
            combine(self.field, &mut equation);
        }
    }

    /// Looks for a homomorphism with this parameter 1, and with 0 for the other unknowns that are
    /// free. Over all parameters, those that are found span the values that the parameters can take.
    pub fn solve<G: Grade>(
        &mut self,
        blocks: &Blocks<F, G>,
        parameter: usize,
        context: &Context,
    ) -> Result<bool> {
        while self.equations[parameter].is_none() {
            context.check()?;
            self.substitute(parameter);
            let broken = self.broken_relations(blocks);
            if broken.is_empty() {
                return Ok(true);
            }
            for j in broken {
                if self.equations[parameter].is_none() {
                    let relation = &blocks.relations[j as usize];
                    self.impose(blocks, &relation.grade, relation.column.iter(), context)?;
                }
            }
        }
        Ok(false)
    }

    fn substitute(&mut self, parameter: usize) {
        self.values.clear();
        self.values.resize(self.equations.len(), F::Element::default());
        self.values[parameter] = self.field.one();
        for (pivot, tail) in self.equations.iter().enumerate().skip(parameter) {
            if let Some(tail) = tail {
                let mut sum = F::Element::default();
                for (unknown, unit) in tail {
                    self.field.add_product(
                        &mut sum,
                        F::value(unit),
                        &self.values[*unknown as usize],
                    );
                }
                self.values[pivot] = self.field.neg(&sum);
            }
        }
    }

    /// The relations that the current solution does not take to zero.
    fn broken_relations<G: Grade>(&mut self, blocks: &Blocks<F, G>) -> Indices {
        let Self { field, sources, unknowns, values, coordinates, sum, .. } = self;
        let support = |g: u32| {
            let all = unknowns[g as usize].clone().unwrap_or_default();
            all.filter(|&unknown| !field.is_zero(&values[unknown]))
        };
        self.round += 1;
        let mut broken = Indices::new();
        for &g in sources.iter().filter(|&&g| support(g).next().is_some()) {
            for &j in &blocks.uses[g as usize] {
                if std::mem::replace(&mut self.tested[j as usize], self.round) == self.round {
                    continue;
                }
                let relation = &blocks.relations[j as usize];
                for (g, unit) in &relation.column {
                    for unknown in support(*g) {
                        let value = field.mul(F::value(unit), &values[unknown]);
                        sum.add_entry(coordinates[unknown], &value);
                    }
                }
                if blocks.basis.top_reduce(sum, &relation.grade).is_some() {
                    while sum.pop().is_some() {}
                    broken.push(j);
                }
            }
        }
        broken
    }

    /// The first `count` parameters of the solution that was found.
    pub fn parameters(&self, count: usize) -> &[F::Element] {
        &self.values[..count]
    }

    /// The homomorphism that was found.
    pub fn images(&self) -> Images<F> {
        let image = |&g: &u32| {
            let all = self.unknowns[g as usize].clone()?;
            let support = all.filter(|&unknown| !self.field.is_zero(&self.values[unknown]));
            let entry = |u: usize| (self.coordinates[u], F::unit(self.values[u].clone()));
            let mut column: Column<F> = support.map(entry).collect();
            combine(self.field, &mut column);
            (!column.is_empty()).then_some((g, column))
        };
        let mut images: Images<F> = self.sources.iter().filter_map(image).collect();
        images.sort_unstable_by_key(|image| image.0);
        images
    }
}
