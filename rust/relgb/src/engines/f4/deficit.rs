//! Traverso's Hilbert-driven test: how many leading monomials each degree still lacks.
//!
//! A homogeneous module has one Hilbert series in all orders. So the series of the leading monomials
//! of a basis in another order, less that of those found so far, begins with the number that the
//! next unfinished degree will bring. A monomial m adds t^deg(m) times the series of R/(earlier : m).

use rustc_hash::FxHashMap;

use super::degree::Degree;
use super::leads::LeadingMonomials;
use super::monomials::{Monomial, MonomialTable};
use crate::data::numerator::Numerator;
use crate::runtime::parallel::map_runs;
use crate::{Context, Error, Result};

/// The leading monomials that are found, and the series of those that are not.
pub(super) struct Deficit<'a> {
    grading: &'a Degree,
    found: LeadingMonomials,
    /// Absent once it has outgrown its integers.
    numerator: Option<Numerator>,
}

impl<'a> Deficit<'a> {
    /// The module has the leading monomials `shared` and `expected` in some order, and `shared` are
    /// among those of this one.
    pub fn new(
        table: &MonomialTable,
        grading: &'a Degree,
        [shared, expected]: [&[Monomial]; 2],
        context: &Context,
    ) -> Result<Self> {
        let found = LeadingMonomials::new(table, shared.iter().copied());
        let mut deficit =
            Self { grading, found: found.clone(), numerator: Some(Numerator::default()) };
        deficit.add(1, table, expected, context)?;
        Ok(Self { found, ..deficit })
    }

    /// What an ideal would lack if its generators, of these degrees, were a regular sequence. While
    /// the lower degrees have matched, no ideal lacks more (Fröberg). If it finds that many, its
    /// syzygies so far are Koszul's, so no degree can fall, and all else reduces to zero.
    pub fn of_regular_sequence(grading: &'a Degree, degrees: impl Iterator<Item = i128>) -> Self {
        const TERMS: usize = 1 << 10;
        let one = Numerator(vec![([0][..].into(), 1)]);
        let with = |mut sum: Numerator, degree: i128| {
            // A generator adds t^degree times the series of the quotient so far.
            let mut quotient = one.clone();
            quotient.add(-1, &[0], &sum).ok()?;
            sum.add(1, &[degree.try_into().ok()?], &quotient).ok()?;
            (sum.0.len() <= TERMS).then_some(sum)
        };
        let numerator = { degrees }.try_fold(Numerator::default(), with);
        Self { grading, found: LeadingMonomials::default(), numerator }
    }

    /// Counts these as found.
    pub fn remove(
        &mut self,
        table: &MonomialTable,
        monomials: &[Monomial],
        context: &Context,
    ) -> Result<()> {
        self.add(-1, table, monomials, context)
    }

    /// Whether nothing is lacking in any degree.
    pub fn is_zero(&self) -> bool {
        self.numerator.as_ref().is_some_and(|numerator| numerator.0.is_empty())
    }

    /// How many are lacking in `degree`, if that is known and the lower degrees lack none.
    pub fn in_degree(&self, degree: i128) -> Option<usize> {
        let lowest = self.numerator.as_ref()?.0.first();
        match lowest.filter(|term| i128::from(term.0[0]) <= degree) {
            Some((lower, _)) if i128::from(lower[0]) < degree => None,
            term => term.map_or(0, |term| term.1).try_into().ok(),
        }
    }

    fn add(
        &mut self,
        sign: i64,
        table: &MonomialTable,
        monomials: &[Monomial],
        context: &Context,
    ) -> Result<()> {
        let Some(mut numerator) = self.numerator.take() else { return Ok(()) };
        let first = self.found.monomials.len();
        self.found.extend(table, monomials.iter().copied());
        let weights: Vec<_> = self.grading.weights.iter().map(|&weight| vec![weight]).collect();
        let colons = map_runs(monomials.len(), 64, &|run| {
            context.check()?;
            let colon = |i: usize| {
                let own = &table.exponents(monomials[i])[..weights.len()];
                let partners = self.found.partners(table, (first + i) as u32, false).into_iter();
                let others = partners.map(|e| table.exponents(self.found.monomials[e as usize]));
                let quotients = others
                    .flat_map(|other| other.iter().zip(own).map(|(a, &b)| a.saturating_sub(b)));
                (self.grading.of(table, monomials[i]), quotients.collect::<Vec<_>>())
            };
            Ok(run.map(colon).collect())
        })?;
        // Most colon ideals are spanned by a few variables, and come many times.
        let mut counts = FxHashMap::default();
        colons.into_iter().for_each(|colon| *counts.entry(colon).or_insert(0) += sign);
        let sum = counts.into_iter().try_for_each(|((degree, colon), count)| {
            let shift = [i64::try_from(degree).map_err(|error| Error::Limit(error.to_string()))?];
            let generators: Vec<_> = colon.chunks(weights.len().max(1)).collect();
            numerator.add(count, &shift, &Numerator::of_ideal(&generators, (1, &weights), context)?)
        });
        match sum {
            Err(Error::Limit(_)) => Ok(()),
            sum => sum.map(|()| self.numerator = Some(numerator)),
        }
    }
}
