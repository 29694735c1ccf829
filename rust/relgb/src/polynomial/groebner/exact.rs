//! Reduction over QQ, in integers over one denominator.

use std::collections::BTreeMap;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Zero};
use rayon::prelude::*;

use super::family::Families;
use super::macaulay::{Divisors, Element, Macaulay, Multiple, Target};
use super::monomials::{Monomial, Monomials};
use super::order::Order;
use super::pairs::{Leads, Pair};
use super::vector::Vector;
use crate::field::{Field, Gfp};
use crate::polynomial::modular::{fractions, gcd, residue};
use crate::{Context, Rational, Result};

/// Rational numbers over their least common denominator.
pub(super) struct Cleared {
    pub numerators: Vec<BigInt>,
    pub denominator: BigInt,
}

/// What `multiple` lacks to be a multiple of `divisor`.
fn lacking(multiple: &BigInt, divisor: &BigInt) -> BigInt {
    (divisor.magnitude() / gcd(multiple.magnitude(), divisor.magnitude())).into()
}

impl Cleared {
    pub fn new(values: &[Rational], context: &Context) -> Result<Self> {
        let values: Vec<_> = values.iter().map(|value| value.to_big().into_raw()).collect();
        let mut denominator = BigInt::one();
        for (_, own) in &values {
            context.check()?;
            denominator *= lacking(&denominator, own);
        }
        let numerators = values.into_iter().map(|(n, own)| n * (&denominator / own)).collect();
        Ok(Self { numerators, denominator })
    }

    pub fn each(vectors: &[Vector<Rational>], context: &Context) -> Result<Vec<Self>> {
        vectors.par_iter().map(|vector| Self::new(&vector.coefficients, context)).collect()
    }

    /// The values in the field, unless its characteristic divides the denominator.
    pub fn residues(&self, field: Gfp) -> Option<Vec<u32>> {
        let inverse = field.inv(&Some(residue(&self.denominator, field)).filter(|&d| d != 0)?);
        Some(self.numerators.iter().map(|n| field.mul(&residue(n, field), &inverse)).collect())
    }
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
    Ok(sum.open.values().all(BigInt::is_zero))
}

/// A row under reduction, whose denominator grows only as far as it must.
struct Sum {
    open: BTreeMap<u32, BigInt>,
    remainder: Vec<BigInt>,
    denominator: BigInt,
}

impl Default for Sum {
    fn default() -> Self {
        Self { open: BTreeMap::new(), remainder: Vec::new(), denominator: BigInt::one() }
    }
}

impl Sum {
    /// The numerator `value` divided by `divisor`, over a denominator that makes it an integer.
    fn divide(&mut self, value: BigInt, divisor: &BigInt) -> BigInt {
        let (quotient, rest) = value.div_rem(divisor);
        if rest.is_zero() {
            return quotient;
        }
        let factor = lacking(&rest, divisor);
        let all = self.open.values_mut().chain(&mut self.remainder).chain([&mut self.denominator]);
        all.for_each(|numerator| *numerator *= &factor);
        quotient * &factor + rest * factor / divisor
    }
}

/// A Macaulay matrix whose families have one member each.
struct Reduction<'a> {
    matrix: Macaulay,
    values: Vec<Cleared>,
    /// Whether a free column can be reached from each column. The others reduce to zero unseen.
    live: Vec<bool>,
    context: &'a Context,
}

/// See [`Engine::remainders`](super::engine::Engine::remainders).
pub(super) fn remainders(
    table: &mut Monomials,
    order: &Order,
    divisors: &[&Vector<Rational>],
    vectors: &[Vector<Rational>],
    pairs: &[Pair],
    context: &Context,
) -> Result<Vec<Vector<Rational>>> {
    let mut families = Families::default();
    let element = |divisor: &&Vector<Rational>| Element {
        lead: divisor.lead(),
        tail: families.single(&divisor.monomials[1..]),
    };
    let elements: Vec<_> = divisors.iter().map(element).collect();
    let members: Vec<_> = vectors.iter().map(|v| families.single(&v.monomials)).collect();
    let leads = &Leads::new(table, elements.iter().map(|element| element.lead));
    let shapes = Divisors { order, families: &families, elements: &elements, leads };
    let matrix = Macaulay::new(table, &shapes, &members, pairs, context)?;

    let mut used = vec![false; families.0.len()];
    matrix.groups.iter().for_each(|group| used[group.family as usize] = true);
    let tails = divisors.par_iter().map(|divisor| &divisor.coefficients[1..]);
    let values = tails.chain(vectors.par_iter().map(|vector| &vector.coefficients[..])).zip(used);
    let values =
        values.map(|(values, used)| Cleared::new(if used { values } else { &[] }, context));
    let values = values.collect::<Result<_>>()?;

    let mut live = vec![true; matrix.monomials.len()];
    for (column, reducer) in matrix.reducers.iter().enumerate().rev() {
        if let Some(reducer) = reducer {
            live[column] = matrix.row(&families, *reducer).1.iter().any(|&c| live[c as usize]);
        }
    }
    let reduction = Reduction { matrix, values, live, context };
    let targets = reduction.matrix.targets.par_iter().with_max_len(1);
    targets.map(|target| reduction.remainder(target)).collect()
}

impl Reduction<'_> {
    /// Adds `weight` times a multiple.
    fn add(&self, sum: &mut Sum, weight: BigInt, multiple: Multiple) -> Result<()> {
        let group = &self.matrix.groups[multiple.group as usize];
        let Cleared { numerators, denominator } = &self.values[group.family as usize];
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
        sum.open.extend(target.lead.map(|column| (column, BigInt::one())));
        self.add(&mut sum, BigInt::one(), target.rest)?;
        while let Some((column, value)) = sum.open.pop_first() {
            match self.matrix.reducers[column as usize] {
                _ if value.is_zero() => {}
                Some(reducer) => self.add(&mut sum, -value, reducer)?,
                None => {
                    monomials.push(self.matrix.monomials[column as usize]);
                    sum.remainder.push(value);
                }
            }
        }
        let denominator: &BigUint = sum.denominator.magnitude();
        Ok(Vector { monomials, coefficients: fractions(sum.remainder, denominator, self.context)? })
    }
}
