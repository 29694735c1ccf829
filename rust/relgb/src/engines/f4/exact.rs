//! Reduction over QQ, in integers over one denominator.

use std::collections::BTreeMap;

use dashu_base::{DivRem, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::certificate::Certifier;
use super::columns::Columns;
use super::components::split;
use super::leads::LeadingMonomials;
use super::macaulay::{Divisors, Element, Macaulay, Multiple, Target};
use super::monomials::{Monomial, MonomialTable};
use super::order::ModuleOrder;
use super::pairs::Pair;
use super::support::{Member, Supports};
use super::vector::Vector;
use crate::arithmetic::{Cleared, fractions, lacking};
use crate::linear::dense::LANES;
use crate::runtime::parallel::{all, map_runs};
use crate::{Context, Rational, Result};

/// The coefficients of each vector.
pub(super) fn cleared(vectors: &[Vector<Rational>], context: &Context) -> Result<Vec<Cleared>> {
    map_runs(vectors.len(), 4, &|run| {
        vectors[run].iter().map(|v| Cleared::new(&v.coefficients, context)).collect()
    })
}

/// Whether Σ weight·vector is zero.
pub(super) fn cancels(
    weights: &[Rational],
    vectors: &[(&[Monomial], &Cleared)],
    context: &Context,
) -> Result<bool> {
    let mut sum = Sum::default();
    for (weight, (monomials, vector)) in
        Cleared::new(weights, context)?.numerators.iter().zip(vectors)
    {
        let weight = sum.divide(weight * &sum.denominator, &vector.denominator);
        for (&monomial, numerator) in monomials.iter().zip(&vector.numerators) {
            context.check()?;
            *sum.open.entry(monomial).or_default() += &weight * numerator;
        }
    }
    Ok(sum.open.values().all(IBig::is_zero))
}

/// A row under reduction, whose denominator grows only as far as it must.
struct Sum {
    open: BTreeMap<u32, IBig>,
    remainder: Vec<IBig>,
    denominator: UBig,
}

impl Default for Sum {
    fn default() -> Self {
        Self { open: BTreeMap::new(), remainder: Vec::new(), denominator: UBig::ONE }
    }
}

impl Sum {
    /// The numerator `value` divided by `divisor`, over a denominator that makes it an integer.
    fn divide(&mut self, value: IBig, divisor: &UBig) -> IBig {
        let (quotient, rest) = value.div_rem(divisor);
        if rest.is_zero() {
            return quotient;
        }
        let factor = lacking(&(&rest).unsigned_abs(), divisor);
        let all = self.open.values_mut().chain(&mut self.remainder);
        self.denominator *= &factor;
        all.for_each(|numerator| *numerator *= &factor);
        quotient * &factor + rest * factor / divisor
    }
}

/// Divisors and dividends, each in a support of its own.
pub(super) struct Exact<'a> {
    order: &'a ModuleOrder,
    supports: Supports,
    elements: Vec<Element>,
    leads: LeadingMonomials,
    pub dividends: Vec<Member>,
    coefficients: Vec<&'a [Rational]>,
    context: &'a Context,
}

impl<'a> Exact<'a> {
    pub fn new(
        table: &MonomialTable,
        order: &'a ModuleOrder,
        divisors: &[&'a Vector<Rational>],
        dividends: &'a [Vector<Rational>],
        context: &'a Context,
    ) -> Self {
        let mut supports = Supports::default();
        let element = |divisor: &&Vector<Rational>| Element {
            lead: divisor.lead(),
            tail: supports.single(&divisor.monomials[1..]),
        };
        let elements: Vec<_> = divisors.iter().map(element).collect();
        let leads = LeadingMonomials::new(table, elements.iter().map(|element| element.lead));
        let tails = divisors.iter().map(|divisor| &divisor.coefficients[1..]);
        let coefficients = tails.chain(dividends.iter().map(|v| &v.coefficients[..])).collect();
        let dividends = dividends.iter().map(|v| supports.single(&v.monomials)).collect();
        Self { order, supports, elements, leads, dividends, coefficients, context }
    }

    fn matrix(
        &self,
        table: &mut MonomialTable,
        leads: &LeadingMonomials,
        vectors: &[Member],
        pairs: &[Pair],
    ) -> Result<(Macaulay, Columns)> {
        let Self { order, supports, elements, .. } = self;
        let divisors = Divisors { order, supports, elements, leads };
        Macaulay::new(table, &divisors, (vectors, pairs), usize::MAX, self.context)
    }

    /// The coefficients of the supports that the matrices use.
    fn values(&self, matrices: &[Macaulay]) -> Result<Vec<Cleared>> {
        let mut used = vec![false; self.coefficients.len()];
        matrices
            .iter()
            .flat_map(|m| &m.groups)
            .for_each(|group| used[group.support as usize] = true);
        let clear =
            |i: usize| Cleared::new(if used[i] { self.coefficients[i] } else { &[] }, self.context);
        map_runs(used.len(), 4, &|run| run.map(clear).collect())
    }

    pub fn remainders(&self, table: &mut MonomialTable) -> Result<Vec<Vector<Rational>>> {
        let (matrix, mut columns) = self.matrix(table, &self.leads, &self.dividends, &[])?;
        let matrices = [matrix];
        let (matrix, values) = (&matrices[0], self.values(&matrices)?);
        let reduction = ExactReduction::new(matrix, &values, self.context);
        let remainder = |target| reduction.remainder(target);
        let mut remainders = map_runs(matrix.targets.len(), 1, &|run| {
            matrix.targets[run].iter().map(remainder).collect()
        })?;
        columns.enter(table, &mut remainders).map(|()| remainders)
    }

    /// Whether the dividends and the S-vectors all reduce to zero.
    pub fn vanish(&self, table: &mut MonomialTable, pairs: &[Pair]) -> Result<bool> {
        // One matrix for each degree keeps the long numbers of one apart from the others.
        let mut degrees: BTreeMap<u64, (Vec<Member>, Vec<Pair>)> = BTreeMap::new();
        for &dividend in &self.dividends {
            if let Some(&lead) = self.supports.0[dividend.support as usize].monomials.last() {
                degrees.entry(table.total_degree(lead)).or_default().0.push(dividend);
            }
        }
        pairs.iter().for_each(|&p| degrees.entry(table.total_degree(p.lcm)).or_default().1.push(p));
        let batches = degrees.into_values().map(|(vectors, pairs)| (&self.leads, vectors, pairs));
        self.batches_vanish(table, batches)
    }

    /// The same for batches of dividends and pairs, each with the divisors that it may use.
    pub fn batches_vanish<'l>(
        &self,
        table: &mut MonomialTable,
        batches: impl Iterator<Item = (&'l LeadingMonomials, Vec<Member>, Vec<Pair>)>,
    ) -> Result<bool> {
        let mut matrices = Vec::new();
        for (leads, vectors, pairs) in batches {
            let components = split(self.matrix(table, leads, &vectors, &pairs)?.0, self.context)?;
            matrices.extend(components.into_iter().map(|component| component.matrix));
        }
        matrices.retain(|matrix| matrix.reducers.iter().any(Option::is_none));

        let values = self.values(&matrices)?;
        let certifier = Certifier::new(&values, self.context);
        all(matrices.len(), &|i| {
            let (matrix, free) = (&matrices[i], matrices[i].free_columns());
            let entries: usize = matrix.groups.iter().map(|group| group.columns.len()).sum();
            // The certificate is dense, and has one lane for each free column.
            if entries >= 8 * matrix.groups.len() && free.len() <= LANES * matrix.targets.len() {
                let blocks: Vec<_> = free.chunks(LANES).collect();
                all(blocks.len(), &|j| certifier.vanish(matrix, blocks[j]))
            } else {
                let reduction = ExactReduction::new(matrix, &values, self.context);
                all(matrix.targets.len(), &|j| {
                    Ok(reduction.remainder(&matrix.targets[j])?.is_zero())
                })
            }
        })
    }
}

/// A Macaulay matrix with its coefficients.
struct ExactReduction<'a> {
    matrix: &'a Macaulay,
    values: &'a [Cleared],
    /// Whether a free column can be reached from each column. The others reduce to zero unseen.
    live: Vec<bool>,
    context: &'a Context,
}

impl<'a> ExactReduction<'a> {
    fn new(matrix: &'a Macaulay, values: &'a [Cleared], context: &'a Context) -> Self {
        let mut live = vec![true; matrix.reducers.len()];
        for (column, reducer) in matrix.reducers.iter().enumerate().rev() {
            if let Some(reducer) = reducer {
                let reached = &matrix.groups[reducer.group as usize].columns;
                live[column] = reached.iter().any(|&c| live[c as usize]);
            }
        }
        Self { matrix, values, live, context }
    }

    /// Adds `weight` times a multiple.
    fn add(&self, sum: &mut Sum, weight: IBig, multiple: Multiple) -> Result<()> {
        let group = &self.matrix.groups[multiple.group as usize];
        let Cleared { numerators, denominator } = &self.values[group.support as usize];
        let weight = sum.divide(weight, denominator);
        for (&column, numerator) in group.columns.iter().rev().zip(numerators) {
            self.context.check()?;
            if self.live[column as usize] {
                *sum.open.entry(column).or_default() += &weight * numerator;
            }
        }
        Ok(())
    }

    fn remainder(&self, target: &Target) -> Result<Vector<Rational>> {
        let (mut sum, mut monomials) = (Sum::default(), Vec::new());
        sum.open.extend(target.lead.map(|column| (column, IBig::ONE)));
        self.add(&mut sum, IBig::ONE, target.rest)?;
        while let Some((column, value)) = sum.open.pop_first() {
            match self.matrix.reducers[column as usize] {
                _ if value.is_zero() => {}
                Some(reducer) => self.add(&mut sum, -value, reducer)?,
                None => {
                    monomials.push(column);
                    sum.remainder.push(value);
                }
            }
        }
        Ok(Vector {
            monomials,
            coefficients: fractions(sum.remainder, &sum.denominator, self.context)?,
        })
    }
}
