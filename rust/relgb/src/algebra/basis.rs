//! Relative Gröbner bases and division.

#[cfg(test)]
mod tests;

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::multigraded::Multigraded;
use crate::data::matrix::columns::{lead, select};
use crate::engines::f4;
use crate::plan::{self, BasisRoute};
use crate::runtime::take_turns;
use crate::{Context, Matrix, MatrixBuilder, Options, Result, Subquotient};

/// The reduced Gröbner basis of V relative to U.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct RelativeBasis {
    /// V/U again. Its generators are the reduced relative basis and its relations are the reduced
    /// basis of U, each by increasing leading monomial.
    pub module: Subquotient,
    /// With [`Options::maps`], the matrix T with basis = (the user's generators)·T modulo U.
    pub transformation: Option<Matrix>,
    /// Whether [`Options::max_degree`] may have cut something off.
    pub truncated: bool,
    /// Whether the result is certain, and not only very likely.
    pub proved: bool,
}

/// dividends = remainders + generators·quotients, modulo U.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Division {
    /// One column for each dividend.
    pub remainders: Matrix,
    /// One row for each generator, and one column for each dividend.
    pub quotients: Matrix,
}

impl Subquotient {
    /// The reduced Gröbner basis of V relative to U, which is unique for the order.
    pub fn groebner_basis(&self, options: &Options, context: &Context) -> Result<RelativeBasis> {
        let origin = self.origin.as_ref().filter(|origin| Arc::ptr_eq(&origin[0], &self.relations));
        let route = plan::basis(self.problem(), origin.map(|origin| &origin[1]), options)?;
        self.basis_by(route, options, context)
    }

    /// The part of V's own reduced basis that leads outside U, whose generators are `spanning`.
    fn basis_afresh(
        &self,
        spanning: &Matrix,
        options: &Options,
        context: &Context,
    ) -> Result<RelativeBasis> {
        let (generators, none) = (self.generators.beside(spanning)?, select(spanning, 0..0));
        let whole = Self::new(self.ring.clone(), self.ambient.clone(), generators, none)?;
        let whole = whole.groebner_basis(options, context)?;
        // A minimal generator of in(V) that lies in in(U) is one of in(U) too.
        let known: FxHashSet<_> =
            (0..self.relations.columns()).map(|j| lead(&self.relations, j)).collect();
        let basis = whole.module.generators();
        let new = (0..basis.columns()).filter(|&j| !known.contains(&lead(basis, j)));
        Ok(RelativeBasis {
            module: Self { generators: select(basis, new).into(), ..self.clone() },
            ..whole
        })
    }

    pub(crate) fn basis_by(
        &self,
        route: BasisRoute,
        options: &Options,
        context: &Context,
    ) -> Result<RelativeBasis> {
        context.note(&route);
        context.run(|| match route {
            BasisRoute::Sweep(degrees) => {
                Multigraded::new(self, degrees, None)?.basis(options, context)
            }
            BasisRoute::AlsoAfresh(spanning, shares) => {
                let method = |i: usize, context: &Context| match i {
                    0 => self.basis_afresh(&spanning, options, context),
                    _ => {
                        self.basis_by(plan::basis(self.problem(), None, options)?, options, context)
                    }
                };
                take_turns(&shares, &method, context)
            }
            BasisRoute::F4(strategy) => {
                let found = f4::basis(self.problem(), &strategy, options, context)?;
                let mut module = Self { generators: found.relative.0.into(), ..self.clone() };
                if let Some((basis, truncated)) = found.relations {
                    (module.relations, module.relations_are_basis) = (basis.into(), !truncated);
                }
                let truncated = found.relative.1 || !module.relations_are_basis;
                let (transformation, proved) = (found.transformation, !options.probabilistic);
                Ok(RelativeBasis { module, transformation, truncated, proved })
            }
        })
    }

    /// The same module with the reduced basis of U as its relations. No operation on it, or on
    /// what [`with_generators`](Self::with_generators) makes of it, computes that basis again.
    pub fn with_relation_basis(&self, context: &Context) -> Result<Self> {
        if self.relations_are_basis {
            return Ok(self.clone());
        }
        let none = MatrixBuilder::new(&self.ring, self.ambient.rank()).finish();
        let basis = self.with_generators(none)?.groebner_basis(&Options::default(), context)?;
        let relations = basis.module.relations;
        let origin = Some([relations.clone(), self.relations.clone()]);
        Ok(Self { relations, relations_are_basis: true, origin, ..self.clone() })
    }

    /// Whether the generators, as they stand, are a Gröbner basis of V relative to U: whether
    /// their leading monomials and those of U generate those of V.
    pub fn is_groebner_basis(&self, context: &Context) -> Result<bool> {
        context.run(|| f4::is_basis(self.with_relation_basis(context)?.problem(), context))
    }

    /// Relative division by the generators as they stand. U's basis gets first try at each term,
    /// then the first generator whose leading monomial modulo U divides it.
    pub fn divide(&self, dividends: &Matrix, context: &Context) -> Result<Division> {
        dividends.check_fits(&self.ring, self.ambient.rank(), "the dividends")?;
        let divide =
            || f4::divide(self.with_relation_basis(context)?.problem(), dividends, context);
        context.run(divide).map(|[remainders, quotients]| Division { remainders, quotients })
    }

    /// The unique normal form of each column modulo V.
    pub fn normal_form(&self, vectors: &Matrix, context: &Context) -> Result<Matrix> {
        vectors.check_fits(&self.ring, self.ambient.rank(), "the vectors")?;
        let options = &Options::default();
        let route = plan::basis(self.problem(), None, options)?;
        context.note(&route);
        context.run(|| match route {
            BasisRoute::Sweep(degrees) => {
                Multigraded::new(self, degrees, None)?.normal_form(vectors, context)
            }
            _ => f4::remainders(
                self.basis_by(route, options, context)?.module.problem(),
                vectors,
                context,
            ),
        })
    }

    /// Whether each column lies in V.
    pub fn contains(&self, vectors: &Matrix, context: &Context) -> Result<Vec<bool>> {
        let forms = self.normal_form(vectors, context)?;
        Ok((0..forms.columns()).map(|j| forms.span(j).is_empty()).collect())
    }
}
