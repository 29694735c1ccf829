//! Which route leads to a reduced relative basis.
//!
//! - Homogeneous input, and any input in an order that refines a degree, goes straight to F4.
//! - In an elimination order F4 gets a short try. Then the basis in grevlex is converted: by FGLM
//!   if the quotient has finite length, and otherwise by F4 on its homogenization.
//! - What cannot be proved or truncated as it stands is homogenized first.

use super::engine::{Engine, Job, Vectors};
use super::f4::{Basis, Course};
use super::fglm::Conversion;
use super::grading::Grading;
use super::monomials::{Monomial, Monomials};
use super::order::Order;
use super::pairs::Leads;
use super::vector::Vector;
use crate::Result;

/// The products of monomials that F4 may spend on an elimination order, besides some for each term
/// of the input.
const SHORT_TRY: usize = 20_000;

/// The submodule U.
#[derive(Clone, Copy)]
pub(super) struct Relations<'a, C> {
    /// The reduced basis.
    pub basis: &'a [Vector<C>],
    /// Any generators, which may be easier to take to another order.
    pub spanning: &'a [Vector<C>],
}

impl<C> Relations<'_, C> {
    pub const ZERO: Self = Self { basis: &[], spanning: &[] };
}

/// Finds bases over one field. Generators have a term in a proper row, and either none has a tag
/// or each has one of its own.
pub(super) struct Solver<'a, E> {
    pub field: E,
    pub table: &'a mut Monomials,
    pub job: Job<'a>,
    /// Positive weights for which the input may be homogeneous.
    pub weights: Option<Vec<i64>>,
}

impl<E: Engine> Solver<'_, E> {
    /// The whole reduced relative basis.
    pub fn basis(
        &mut self,
        order: &Order,
        relations: Relations<E::Element>,
        generators: &[Vector<E::Element>],
    ) -> Result<Vectors<E>> {
        let fixed = relations.basis;
        if generators.is_empty() {
            return Ok(Vec::new());
        }
        let all: Vec<_> = fixed.iter().chain(generators).collect();
        let weights = self.weights.clone().into_iter().chain([vec![1; self.table.variables()]]);
        let grading = { weights }.find_map(|w| Grading::find(w, self.table, order, &all));
        if let Some(grading) = grading {
            return Ok(self.complete(order, &grading, &[], fixed, generators)?.vectors);
        }
        let tagged = generators[0].has_tags(self.table, order);
        let direct = tagged || self.job.probabilistic || !E::LIFTS;
        if let Some((weights, rows)) = order.degree() {
            let grading = Grading::new(weights, rows);
            if direct {
                return Ok(self.complete(order, &grading, &[], fixed, generators)?.vectors);
            }
            // In such an order, a basis stays one when it is homogenized.
            let lifted =
                (self.homogenize(&grading, fixed)?, self.homogenize(&grading, generators)?);
            let basis = self.complete(order, &grading, &[], &lifted.0, &lifted.1)?;
            return self.dehomogenize(order, fixed, basis.vectors);
        }

        let grading = &Grading::standard(self.table, order);
        let terms: usize = all.iter().map(|vector| vector.monomials.len()).sum();
        let course = Course { order, grading, bounds: &[], budget: SHORT_TRY + 16 * terms };
        if direct {
            if let Some(basis) =
                self.field.complete(self.table, course, fixed, generators, self.job)?
            {
                return Ok(basis.vectors);
            }
        } else {
            let lifted = self.homogenize(grading, relations.spanning.iter().chain(generators))?;
            if let Some(basis) = self.field.complete(self.table, course, &[], &lifted, self.job)? {
                return self.dehomogenize(order, fixed, basis.vectors);
            }
        }
        self.through_grevlex(order, relations, generators)
    }

    /// The whole reduced relative basis, from the one in grevlex.
    pub fn through_grevlex(
        &mut self,
        order: &Order,
        relations: Relations<E::Element>,
        generators: &[Vector<E::Element>],
    ) -> Result<Vectors<E>> {
        let (grevlex, context) = (&order.grevlex()?, self.job.context);
        let spanning = self.sorted(grevlex, relations.spanning);
        let mut old = self.basis(grevlex, Relations::ZERO, &spanning)?;
        let in_grevlex = Relations { basis: &old, spanning: &spanning };
        let relative = self.basis(grevlex, in_grevlex, &self.sorted(grevlex, generators))?;
        old.extend(relative);
        let plain: Vec<_> = old.iter().map(|v| v.without_tags(self.table, order)).collect();

        let leads = Leads::new(self.table, plain.iter().map(Vector::lead));
        let mut new = match Conversion::new(self.table, grevlex, order, &leads, context)? {
            Some(conversion) => {
                context.begin("Gröbner basis: change of order", 0);
                let whole = self.field.convert(self.table, &conversion, &plain, self.job)?;
                self.interreduce(order, relations.basis, whole)?
            }
            None => {
                let grading = Grading::standard(self.table, order);
                let lifted = self.homogenize(&grading, &self.sorted(order, &plain))?;
                let whole = self.complete(order, &grading, &[], &[], &lifted)?;
                self.dehomogenize(order, relations.basis, whole.vectors)?
            }
        };

        if generators.iter().any(|generator| generator.has_tags(self.table, order)) {
            // Division by the tagged basis leaves the negated tags.
            let (divisors, vectors): (Vec<_>, _) =
                (old.iter().collect(), self.sorted(grevlex, &new));
            let tags = self.field.remainders(self.table, grevlex, &divisors, &vectors, context)?;
            for (vector, tags) in new.iter_mut().zip(self.sorted(order, &tags)) {
                tags.terms().for_each(|(m, c)| vector.push(m, self.field.neg(&c)));
            }
        }
        Ok(new)
    }

    /// What the homogenized input gives up to a degree.
    pub fn truncated_inhomogeneous(
        &mut self,
        order: &Order,
        grading: &Grading,
        max_degree: i64,
        fixed: &[Vector<E::Element>],
        generators: &[Vector<E::Element>],
    ) -> Result<Basis<E::Element>> {
        let lifted = (self.homogenize(grading, fixed)?, self.homogenize(grading, generators)?);
        let bounds = &[(grading.clone(), max_degree)];
        let inner = self.complete(order, grading, bounds, &[], &lifted.0)?;
        let outer = self.complete(order, grading, bounds, &inner.vectors, &lifted.1)?;
        let vectors = self.dehomogenize(order, fixed, outer.vectors)?;
        Ok(Basis { vectors, truncated: inner.truncated || outer.truncated })
    }

    /// F4 with no budget.
    pub fn complete(
        &mut self,
        order: &Order,
        grading: &Grading,
        bounds: &[(Grading, i64)],
        fixed: &[Vector<E::Element>],
        generators: &[Vector<E::Element>],
    ) -> Result<Basis<E::Element>> {
        if generators.is_empty() {
            return Ok(Basis::default());
        }
        let course = Course { order, grading, bounds, budget: usize::MAX };
        let basis = self.field.complete(self.table, course, fixed, generators, self.job)?;
        Ok(basis.expect("no run uses up that budget"))
    }

    fn sorted(&self, order: &Order, vectors: &[Vector<E::Element>]) -> Vectors<E> {
        vectors.iter().map(|vector| vector.clone().sorted(self.table, order)).collect()
    }

    fn homogenize<'v>(
        &mut self,
        grading: &Grading,
        vectors: impl IntoIterator<Item = &'v Vector<E::Element>>,
    ) -> Result<Vectors<E>> {
        vectors.into_iter().map(|vector| grading.homogenize(self.table, vector)).collect()
    }

    fn dehomogenize(
        &mut self,
        order: &Order,
        fixed: &[Vector<E::Element>],
        mut basis: Vectors<E>,
    ) -> Result<Vectors<E>> {
        for vector in &mut basis {
            self.job.context.check()?;
            *vector = vector.map(|m| self.table.with_last(m, 0))?;
        }
        self.interreduce(order, fixed, basis)
    }

    /// The reduced relative basis, from monic vectors that form a Gröbner basis with `fixed`.
    fn interreduce(
        &mut self,
        order: &Order,
        fixed: &[Vector<E::Element>],
        mut basis: Vectors<E>,
    ) -> Result<Vectors<E>> {
        let (table, context) = (&mut *self.table, self.job.context);
        basis.sort_by(|a, b| order.compare(table, a.lead(), b.lead()));
        let mut leads = Leads::new(table, fixed.iter().map(Vector::lead));
        basis.retain(|vector| {
            let minimal = leads.divisor(table, vector.lead()).is_none();
            if minimal {
                leads.push(table, vector.lead(), 0);
            }
            minimal
        });
        let mut known = vec![None; table.len()];
        let mut reducible = |&m: &Monomial| {
            *known[m as usize].get_or_insert_with(|| leads.divisor(table, m).is_some())
        };
        let unreduced: Vec<_> = (0..basis.len())
            .filter(|&i| basis[i].monomials[1..].iter().any(&mut reducible))
            .collect();
        let tails: Vec<_> = unreduced.iter().map(|&i| basis[i].tail()).collect();
        let divisors: Vec<_> = fixed.iter().chain(&basis).collect();
        let tails = self.field.remainders(table, order, &divisors, &tails, context)?;
        for (i, tail) in unreduced.into_iter().zip(tails) {
            basis[i] = basis[i].terms().take(1).chain(tail.terms()).collect();
        }
        Ok(basis)
    }
}
