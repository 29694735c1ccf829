//! Saturation: by colons, or variable by variable.
//!
//! After Bayer, a homogeneous basis of V in an order that is reverse lexicographic in x becomes one
//! of V : x^∞ when all factors x are taken out. And V : J^∞ is the intersection of the V : g^∞ for
//! the generators g of J.

use super::quotient_ring::without_limits;
use super::series::{Leads, pole};
use super::weighting::Weighting;
use crate::data::matrix::columns::{build, nonzero, select};
use crate::data::numerator::minimal_monomials;
use crate::plan::{self, SaturationRoute};
use crate::{Context, Matrix, Options, QuotientRing, Result, Subquotient, limits};

impl QuotientRing {
    /// The union of the [colons](Self::colon) by all powers of J.
    pub fn saturate(
        &self,
        module: &Subquotient,
        by: &Matrix,
        options: &Options,
        context: &Context,
    ) -> Result<Subquotient> {
        self.check(module, "the module")?;
        by.check_fits(&self.ring, 1, "the ideal to saturate by")?;
        let (by, options) = (select(by, nonzero(by)), &without_limits(options));
        context.run(|| {
            let span = self.span_of(self.with_ideal(&module.numerator()?)?)?;
            let weighting = Weighting::of(&span)?;
            let is_graded = weighting.is_grading && weighting.is_standard();
            let radical =
                if is_graded { self.monomial_radical(&by, options, context)? } else { None };
            let route = plan::saturation(self.ring.variables().len(), radical);
            context.note(&route);
            let generators = match route {
                SaturationRoute::Colons => {
                    self.by_colons(module.numerator()?, by, options, context)?
                }
                SaturationRoute::Variables(products) => {
                    self.by_variables(&span, &weighting, &products, options, context)?
                }
            };
            self.submodule(module, generators, options, context)
        })
    }

    fn span_of(&self, generators: Matrix) -> Result<Subquotient> {
        let zero = self.no_columns(generators.rows());
        self.module(None, generators, zero)
    }

    /// The variables of each generator of the radical of J, if J is spanned by monomials, or vanishes
    /// at the origin alone.
    fn monomial_radical(
        &self,
        by: &Matrix,
        options: &Options,
        context: &Context,
    ) -> Result<Option<Vec<Vec<usize>>>> {
        let n = self.ring.variables().len();
        if by.term_rows.len() == by.columns() {
            let support = |&m: &u32| by.monomial(m).iter().map(|&e| e.min(1)).collect();
            let supports: Vec<Vec<u32>> = by.term_monomials.iter().map(support).collect();
            let minimal = minimal_monomials(&Vec::from_iter(supports.iter().map(Vec::as_slice)));
            let variables = |i: usize| (0..n).filter(|&k| supports[i][k] > 0).collect();
            return Ok(Some(minimal.into_iter().map(variables).collect()));
        }
        let residues = self.module(None, Matrix::identity(&self.ring, 1), by.clone())?;
        let is_irrelevant = Weighting::of(&self.restricted(&residues)?)?.is_grading
            && self.dimension(&residues, options, context)? == Some(0);
        Ok(is_irrelevant.then(|| (0..n).map(|k| vec![k]).collect()))
    }

    fn by_colons(
        &self,
        mut span: Matrix,
        mut by: Matrix,
        options: &Options,
        context: &Context,
    ) -> Result<Matrix> {
        loop {
            let more = self.torsion(&span, &by, options, context)?;
            if more.columns() == 0 {
                return Ok(span);
            }
            span = span.beside(&more)?;
            // The square of a monomial costs no more than the monomial, and halves the steps.
            let is_monomial = by.term_rows.len() == by.columns();
            if is_monomial && by.monomials.iter().all(|&e| e <= limits::EXPONENT / 8) {
                by.monomials.iter_mut().for_each(|e| *e *= 2);
            }
        }
    }

    /// The intersection of the saturations by these products of variables. Each holds the result, and
    /// one that exceeds V by a module of finite length is the result.
    fn by_variables(
        &self,
        span: &Subquotient,
        weighting: &Weighting,
        products: &[Vec<usize>],
        options: &Options,
        context: &Context,
    ) -> Result<Matrix> {
        let mut meet: Option<Subquotient> = None;
        for product in products.iter().rev() {
            let (mut part, mut is_result) = (span.clone(), true);
            for &k in product {
                let (generators, is_finite) =
                    self.by_variable(&part, weighting, k, options, context)?;
                (part, is_result) = (self.span_of(generators)?, is_result && is_finite);
            }
            if is_result {
                return Ok((*part.generators).clone());
            }
            meet = Some(match meet {
                Some(meet) => self.intersect(&meet, &part, options, context)?,
                None => part,
            });
        }
        let whole = || Matrix::identity(&self.ring, span.ambient.rank());
        Ok(meet.map_or_else(whole, |meet| (*meet.generators).clone()))
    }

    /// Generators of V : x^∞ for the `k`-th variable, and whether it has finite length modulo V.
    fn by_variable(
        &self,
        span: &Subquotient,
        weighting: &Weighting,
        k: usize,
        options: &Options,
        context: &Context,
    ) -> Result<(Matrix, bool)> {
        let n = self.ring.variables().len();
        let swapped = |mut matrix: Matrix| {
            matrix.monomials.chunks_mut(n).for_each(|monomial| monomial.swap(k, n - 1));
            matrix
        };
        let span = weighting.in_revlex(&self.span_of(swapped((*span.generators).clone()))?)?;
        let basis = span.groebner_basis(options, context)?.module.generators;
        let mut exponents = vec![0; n];
        let divided = build(&self.ring, basis.rows(), 0..basis.columns(), |j, builder| {
            context.check()?;
            let power = basis.column(j).next().map_or(0, |lead| lead.exponents[n - 1]);
            basis.column(j).try_for_each(|term| {
                exponents.copy_from_slice(term.exponents);
                exponents[n - 1] -= power;
                builder.push(term.row, &exponents, &term.coefficient)
            })
        })?;
        let leads = Leads::new(&basis, &divided);
        let is_finite = match leads.weighted_numerator(weighting, context) {
            Err(crate::Error::Limit(_)) => false,
            numerator => pole(&numerator?, n, context)?.is_none_or(|pole| pole.0 == 0),
        };
        let minimal = leads.outer.values().flat_map(|row| {
            let monomials: Vec<_> = row.iter().map(|lead| lead.1).collect();
            minimal_monomials(&monomials).into_iter().map(|i| row[i].0)
        });
        Ok((swapped(select(&divided, minimal)), is_finite))
    }
}
