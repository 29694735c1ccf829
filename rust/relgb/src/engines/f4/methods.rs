//! The methods that lead to a reduced relative basis.

use super::degree::Degree;
use super::engine::{Engine, Job, Vectors};
use super::fglm::Conversion;
use super::leads::LeadingMonomials;
use super::monomials::{Monomial, MonomialTable};
use super::order::ModuleOrder;
use super::rounds::{GradedOrder, Patience, ReducedBasis};
use super::vector::{Vector, tag};
use crate::runtime::take_turns;
use crate::{Context, Error, Result, Stop};

/// A way to the whole reduced relative basis. All give the same one.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Method {
    /// F4 on the input as it stands, by this degree.
    Direct(Degree),
    /// F4 on the homogenized input, with the new variable then set to 1.
    Homogenized(Degree),
    /// F4 with the transformation, which proves that a lifted basis lies in V.
    Transformation(Degree),
    /// The basis in grevlex by another method, converted by FGLM if the quotient has finite
    /// length, and otherwise by F4 on its homogenization.
    ThroughGrevlex(Box<Method>),
    /// Direct F4, and another method if that gives up.
    Try(Degree, Patience, Box<Method>),
    /// The first method if, modulo a prime, the homogenized input takes at most so many times the
    /// work of the input, and otherwise the second.
    Probe(Degree, usize, Box<[Method; 2]>),
    /// Methods that take turns, each with its share of the time.
    Turns(Vec<(Method, u32)>),
}

/// The submodule U.
pub(super) struct Relations<'a, C> {
    /// The reduced basis.
    pub basis: &'a [Vector<C>],
    /// Any generators, which may be easier to take to another order.
    pub spanning: &'a [Vector<C>],
}

impl<C: 'static> Relations<'static, C> {
    pub const ZERO: &'static Self = &Self { basis: &[], spanning: &[] };
}

/// Finds bases over one field. Generators have a term in a proper row, and either none has a tag
/// or each has one of its own.
pub(super) struct Solver<'a, E> {
    pub field: E,
    pub table: &'a mut MonomialTable,
    pub job: Job<'a>,
}

impl<E: Engine> Solver<'_, E> {
    /// The whole reduced relative basis.
    pub fn basis(
        &mut self,
        method: &Method,
        order: &ModuleOrder,
        relations: &Relations<E::Element>,
        generators: &[Vector<E::Element>],
    ) -> Result<Vectors<E>> {
        let (fixed, context) = (relations.basis, self.job.context);
        match method {
            _ if generators.is_empty() => Ok(Vec::new()),
            Method::Direct(degree) => {
                Ok(self.complete(order, degree, &[], fixed, generators)?.vectors)
            }
            Method::Homogenized(degree) => {
                // In an order that refines the degree, a basis stays one when it is homogenized.
                let (known, more) = if degree.is_leading {
                    (fixed, &[][..])
                } else {
                    (&[][..], relations.spanning)
                };
                let known = self.homogenize(degree, known)?;
                let given = self.homogenize(degree, more.iter().chain(generators))?;
                let degree = &Degree { is_leading: true, ..degree.clone() };
                let basis = self.complete(order, degree, &[], &known, &given)?;
                self.dehomogenize(order, fixed, basis.vectors)
            }
            Method::Transformation(degree) => {
                let tagged = tag(self.table, generators.to_vec(), self.field.one())?;
                let basis = self.complete(order, degree, &[], fixed, &tagged)?.vectors;
                Ok(basis.iter().map(|vector| vector.without_tags(self.table, order)).collect())
            }
            Method::ThroughGrevlex(method) => {
                self.through_grevlex(method, order, relations, generators)
            }
            &Method::Try(ref grading, patience, ref otherwise) => {
                let graded = GradedOrder { order, grading, bounds: &[], patience };
                let outcome = self.field.complete(self.table, graded, fixed, generators, self.job);
                match unless_given_up(outcome, context)? {
                    Some(basis) => Ok(basis.vectors),
                    None => self.basis(otherwise, order, relations, generators),
                }
            }
            Method::Probe(grading, factor, methods) => {
                let graded =
                    GradedOrder { order, grading, bounds: &[], patience: Patience::Endless };
                let work = self.field.products(self.table, graded, [fixed, generators], context)?;
                let graded = GradedOrder {
                    patience: Patience::Products(work.saturating_mul(*factor)),
                    ..graded
                };
                let (known, given) =
                    (self.homogenize(grading, fixed)?, self.homogenize(grading, generators)?);
                let probe = self.field.products(self.table, graded, [&known, &given], context);
                self.basis(
                    &methods[usize::from(unless_given_up(probe, context)?.is_none())],
                    order,
                    relations,
                    generators,
                )
            }
            Method::Turns(methods) => {
                let method = |i: usize, context: &Context| {
                    let (mut table, job) = (self.table.clone(), Job { context, ..self.job });
                    let mut solver = Solver { field: self.field, table: &mut table, job };
                    Ok((solver.basis(&methods[i].0, order, relations, generators)?, table))
                };
                let basis;
                let shares = Vec::from_iter(methods.iter().map(|method| method.1));
                (basis, *self.table) = take_turns(&shares, &method, self.job.context)?;
                Ok(basis)
            }
        }
    }

    /// The whole reduced relative basis, from the one in grevlex.
    fn through_grevlex(
        &mut self,
        method: &Method,
        order: &ModuleOrder,
        relations: &Relations<E::Element>,
        generators: &[Vector<E::Element>],
    ) -> Result<Vectors<E>> {
        let (grevlex, context) = (&order.grevlex()?, self.job.context);
        let spanning = self.sorted(grevlex, relations.spanning);
        let mut old = self.basis(method, grevlex, Relations::ZERO, &spanning)?;
        let in_grevlex = Relations { basis: &old, spanning: &spanning };
        let relative =
            self.basis(method, grevlex, &in_grevlex, &self.sorted(grevlex, generators))?;
        old.extend(relative);
        let plain: Vec<_> = old.iter().map(|v| v.without_tags(self.table, order)).collect();

        let leads = LeadingMonomials::new(self.table, plain.iter().map(Vector::lead));
        let degree = self.field.characteristic().degree();
        let mut new = match Conversion::new(self.table, [grevlex, order], &leads, degree, context)?
        {
            Some(conversion) => {
                context.begin("Gröbner basis: change of order", 0);
                let whole = self.field.convert(self.table, &conversion, &plain, self.job)?;
                self.interreduce(order, relations.basis, whole)?
            }
            None => {
                let grading = Degree::total(self.table.variables(), true);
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
        order: &ModuleOrder,
        grading: &Degree,
        max_degree: i64,
        fixed: &[Vector<E::Element>],
        generators: &[Vector<E::Element>],
    ) -> Result<ReducedBasis<E::Element>> {
        let lifted = (self.homogenize(grading, fixed)?, self.homogenize(grading, generators)?);
        let grading = &Degree { is_leading: true, ..grading.clone() };
        let bounds = &[(grading.clone(), max_degree)];
        let inner = self.complete(order, grading, bounds, &[], &lifted.0)?;
        let outer = self.complete(order, grading, bounds, &inner.vectors, &lifted.1)?;
        let vectors = self.dehomogenize(order, fixed, outer.vectors)?;
        Ok(ReducedBasis { vectors, truncated: inner.truncated || outer.truncated })
    }

    /// F4 to the end, or to the bounds.
    pub fn complete(
        &mut self,
        order: &ModuleOrder,
        grading: &Degree,
        bounds: &[(Degree, i64)],
        fixed: &[Vector<E::Element>],
        generators: &[Vector<E::Element>],
    ) -> Result<ReducedBasis<E::Element>> {
        if generators.is_empty() {
            return Ok(ReducedBasis::default());
        }
        let graded = GradedOrder { order, grading, bounds, patience: Patience::Endless };
        self.field.complete(self.table, graded, fixed, generators, self.job)
    }

    fn sorted(&self, order: &ModuleOrder, vectors: &[Vector<E::Element>]) -> Vectors<E> {
        vectors.iter().map(|vector| vector.clone().sorted(self.table, order)).collect()
    }

    fn homogenize<'v>(
        &mut self,
        grading: &Degree,
        vectors: impl IntoIterator<Item = &'v Vector<E::Element>>,
    ) -> Result<Vectors<E>> {
        vectors.into_iter().map(|vector| grading.homogenize(self.table, vector)).collect()
    }

    fn dehomogenize(
        &mut self,
        order: &ModuleOrder,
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
        order: &ModuleOrder,
        fixed: &[Vector<E::Element>],
        mut basis: Vectors<E>,
    ) -> Result<Vectors<E>> {
        let (table, context) = (&mut *self.table, self.job.context);
        basis.sort_by(|a, b| order.compare(table, a.lead(), b.lead()));
        let leads = LeadingMonomials::new(table, fixed.iter().chain(&basis).map(Vector::lead));
        let mut elements = fixed.len() as u32..;
        basis.retain(|vector| leads.divisor(table, vector.lead()) == elements.next());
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

/// Tells a run that has lost [`Patience`] from one that the caller has stopped.
fn unless_given_up<T>(outcome: Result<T>, context: &Context) -> Result<Option<T>> {
    match outcome {
        Err(Error::Stopped(Stop::Time)) => context.check().map(|()| None),
        outcome => outcome.map(Some),
    }
}
