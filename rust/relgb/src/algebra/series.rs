//! Hilbert series, and the numbers that measure a module.
//!
//! V/U has the Hilbert series of in(V)/in(U), so all but regularity and depth come from the leading
//! monomials of the relative basis.

use std::collections::BTreeMap;

use dashu_int::IBig;

use super::quotient_ring::without_limits;
use super::weighting::Weighting;
use crate::data::Grading;
use crate::data::numerator::Numerator;
use crate::{Context, Error, Matrix, Options, QuotientRing, Rational, Result, Subquotient};

/// Σ dim(M_d)·t^d, as a numerator over the product of 1 − t^deg(x) for all variables x.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct HilbertSeries {
    /// The coefficient of each degree, where it is not zero.
    pub numerator: BTreeMap<Vec<i64>, i64>,
}

/// For each row, the columns that lead in it, with their leading exponents.
pub(super) type ByRow<'a> = BTreeMap<usize, Vec<(usize, &'a [u32])>>;

/// The leading monomials of a basis of U, and those of a basis of V relative to it.
pub(super) struct Leads<'a> {
    pub inner: ByRow<'a>,
    pub outer: ByRow<'a>,
}

impl<'a> Leads<'a> {
    pub fn new(inner: &'a Matrix, outer: &'a Matrix) -> Self {
        let by_row = |basis: &'a Matrix| {
            let mut rows = ByRow::new();
            for (j, lead) in (0..basis.columns()).filter_map(|j| Some((j, basis.column(j).next()?)))
            {
                rows.entry(lead.row).or_default().push((j, lead.exponents));
            }
            rows
        };
        Self { inner: by_row(inner), outer: by_row(outer) }
    }

    /// The leading exponents of U in one row.
    pub fn inner_in(&self, row: usize) -> Vec<&'a [u32]> {
        self.inner.get(&row).into_iter().flatten().map(|lead| lead.1).collect()
    }

    /// The numerator of V/U, for these degrees of the variables and of the rows.
    fn numerator(
        &self,
        variables: &[Vec<i64>],
        rows: &[Vec<i64>],
        context: &Context,
    ) -> Result<Numerator> {
        context.begin("Hilbert series", self.outer.len());
        let mut sum = Numerator::default();
        for (&row, outer) in &self.outer {
            let (mut monomials, degrees) = (self.inner_in(row), (rows[row].len(), variables));
            sum.add(1, &rows[row], &Numerator::of_ideal(&monomials, degrees, context)?)?;
            monomials.extend(outer.iter().map(|lead| lead.1));
            sum.add(-1, &rows[row], &Numerator::of_ideal(&monomials, degrees, context)?)?;
            context.advance(1)?;
        }
        Ok(sum)
    }

    pub fn weighted_numerator(
        &self,
        weighting: &Weighting,
        context: &Context,
    ) -> Result<Numerator> {
        let wrapped = |weights: &[i64]| Vec::from_iter(weights.iter().map(|&weight| vec![weight]));
        self.numerator(&wrapped(&weighting.variables), &wrapped(&weighting.rows), context)
    }
}

/// The order of the pole at 1 of a series in one variable with `n` factors in its denominator, and
/// the value at 1 of its numerator without the factors 1 − t. The zero series has neither.
pub(super) fn pole(
    numerator: &Numerator,
    n: usize,
    context: &Context,
) -> Result<Option<(usize, IBig)>> {
    // With t = 1 − s, the coefficient of s^k in t^d is (−1)^k·(d choose k).
    let mut terms: Vec<_> = numerator.0.iter().map(|(d, c)| (d[0], IBig::from(*c))).collect();
    for k in 0..=n {
        context.check()?;
        let sum: IBig = terms.iter().map(|term| &term.1).sum();
        if !sum.is_zero() {
            return Ok(Some((n - k, sum)));
        }
        terms.iter_mut().for_each(|(d, c)| *c = &*c * (IBig::from(k) - *d) / (k + 1));
    }
    Ok(None)
}

impl QuotientRing {
    /// The Hilbert series of a graded module, in all gradings of the ring.
    pub fn hilbert_series(
        &self,
        module: &Subquotient,
        options: &Options,
        context: &Context,
    ) -> Result<HilbertSeries> {
        let grading = self.required_grading(module, "a Hilbert series")?;
        let (basis, _) = self.revlex_basis(module, options, context)?;
        let leads = Leads::new(&basis.relations, &basis.generators);
        let terms = leads.numerator(self.ring.degrees(), &grading.rows, context)?.0.into_iter();
        Ok(HilbertSeries { numerator: terms.map(|(degree, c)| (degree.to_vec(), c)).collect() })
    }

    /// The Krull dimension, unless the module is zero.
    pub fn dimension(
        &self,
        module: &Subquotient,
        options: &Options,
        context: &Context,
    ) -> Result<Option<usize>> {
        Ok(self.pole_of(module, options, context)?.map(|pole| pole.0))
    }

    /// The multiplicity, which is an integer: the value at 1 of the Hilbert numerator without its
    /// factors 1 − t. A module with no grading is filtered by the total degree.
    pub fn degree(
        &self,
        module: &Subquotient,
        options: &Options,
        context: &Context,
    ) -> Result<Rational> {
        let degree = self.pole_of(module, options, context)?.unwrap_or_default().1;
        Ok(Rational::of_parts(degree, 1))
    }

    /// The Castelnuovo–Mumford regularity of a graded module over the polynomial ring, unless it is
    /// zero: the greatest d − i for a summand of degree d in step i of its minimal resolution.
    pub fn regularity(
        &self,
        module: &Subquotient,
        options: &Options,
        context: &Context,
    ) -> Result<Option<i64>> {
        let grading = self.positive_grading(module, "regularity")?;
        let betti = self.restricted(module)?.betti(&without_limits(options), context)?;
        let mut highest = None;
        for (i, step) in (0..).zip(&betti.steps) {
            for degree in step.keys() {
                highest = highest.max(Some(grading.heft_of(degree)?.saturating_sub(i)));
            }
        }
        Ok(highest)
    }

    /// The depth of a graded module at the ideal of all variables, unless it is zero. By Auslander
    /// and Buchsbaum, it is their number less the length of the minimal resolution over R.
    pub fn depth(
        &self,
        module: &Subquotient,
        options: &Options,
        context: &Context,
    ) -> Result<Option<usize>> {
        self.positive_grading(module, "depth")?;
        let betti = self.restricted(module)?.betti(&without_limits(options), context)?;
        let length = betti.steps.iter().rposition(|step| !step.is_empty());
        Ok(length.map(|length| self.ring.variables().len() - length))
    }

    fn required_grading(&self, module: &Subquotient, what: &str) -> Result<Grading> {
        self.check(module, "the module")?;
        let cause = match Grading::of(self.ideal_of((*self.ideal).clone())?.problem())? {
            Err(_) => "the quotient ideal is not homogeneous".into(),
            Ok(_) => match Grading::of(module.problem())? {
                Ok(grading) => return Ok(grading),
                Err(cause) => cause,
            },
        };
        Err(Error::Unsupported(format!("{what} needs a graded module, and {cause}")))
    }

    /// The grading of the module, which must have a heft vector.
    pub(super) fn positive_grading(&self, module: &Subquotient, what: &str) -> Result<Grading> {
        Some(self.required_grading(module, what)?)
            .filter(|grading| grading.heft.is_some())
            .ok_or_else(|| {
                Error::Unsupported(format!(
                    "{what} needs a linear form that is positive on the degrees of all variables"
                ))
            })
    }

    fn revlex_basis(
        &self,
        module: &Subquotient,
        options: &Options,
        context: &Context,
    ) -> Result<(Subquotient, Weighting)> {
        let module = self.restricted(module)?;
        let weighting = Weighting::of(&module)?;
        let basis =
            weighting.in_revlex(&module)?.groebner_basis(&without_limits(options), context)?;
        Ok((basis.module, weighting))
    }

    fn pole_of(
        &self,
        module: &Subquotient,
        options: &Options,
        context: &Context,
    ) -> Result<Option<(usize, IBig)>> {
        self.check(module, "the module")?;
        let (basis, weighting) = self.revlex_basis(module, options, context)?;
        let leads = Leads::new(&basis.relations, &basis.generators);
        pole(&leads.weighted_numerator(&weighting, context)?, weighting.variables.len(), context)
    }
}
