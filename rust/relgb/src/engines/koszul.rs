//! Betti numbers as the dimensions of Koszul homology.
//!
//! The variables in no leading monomial are a regular sequence, so setting them to zero keeps the
//! Betti numbers. If that leaves a module M of finite length, Tor_i is the homology of Λ^i ⊗ M on
//! the other variables. This complex falls apart by the finest grading, and no syzygy is lifted.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::f4;
use crate::arithmetic::with_field;
use crate::data::matrix::columns::{build, select};
use crate::data::monomial_submodule::{MonomialSubmodule, support};
use crate::data::{FinestGrading, Grading, Problem, overflow};
use crate::linear::columns::{Accumulator, Column, Sparse, pivot_rows};
use crate::runtime::parallel::map_each;
use crate::{Context, Matrix, Result, Term};

/// The most variables, as each subset of them is listed.
const VARIABLES: usize = 26;

/// A row and exponents.
type StandardMonomial = (usize, Vec<u32>);

/// A degree in the ring's grading, and in the finest one.
type StrandDegree = (Vec<i64>, u32);

/// A basis of M: the leading monomials of V that are none of U, in the variables that stay.
pub(crate) struct Staircase {
    variables: Vec<usize>,
    monomials: Vec<StandardMonomial>,
    places: FxHashMap<StandardMonomial, u32>,
}

impl Staircase {
    /// For a module given by its reduced bases, unless M is longer than `longest`.
    pub fn of(bases: Problem, longest: usize) -> Option<Self> {
        let leads = |basis: &Matrix| -> Vec<_> {
            let terms = (0..basis.columns()).filter_map(|j| basis.column(j).next());
            terms.map(|term| (term.row, term.exponents.to_vec())).collect()
        };
        let (mut open, mut relations) = (leads(bases.generators), leads(bases.relations));
        let n = bases.ring.variables().len();
        let variables: Vec<_> =
            (0..n).filter(|&k| open.iter().chain(&relations).any(|m| m.1[k] > 0)).collect();
        relations.sort_unstable();
        let (rows, exponents): (_, Vec<_>) =
            relations.into_iter().map(|m| (m.0 as u32, m.1)).unzip();
        let relations = MonomialSubmodule::new(n, bases.ambient.rank(), rows, exponents.concat());
        let (mut monomials, mut places) = (Vec::new(), FxHashMap::default());
        while let Some(monomial) = open.pop() {
            let (row, exponents) = &monomial;
            if places.contains_key(&monomial)
                || relations.divisor(*row, exponents, support(exponents)).is_some()
            {
                continue;
            }
            if monomials.len() == longest || variables.len() > VARIABLES {
                return None;
            }
            open.extend(variables.iter().map(|&k| (*row, raised(exponents, k))));
            places.insert(monomial.clone(), monomials.len() as u32);
            monomials.push(monomial);
        }
        (!monomials.is_empty()).then_some(Self { variables, monomials, places })
    }

    /// Column i·(number of variables) + k is variable k times the i-th basis vector of M, which is
    /// its monomial less the normal form of that modulo V. Its standard terms are its coordinates.
    fn products(&self, bases: Problem, context: &Context) -> Result<Matrix> {
        let (ring, rank) = (bases.ring, bases.ambient.rank());
        let monomials =
            build(ring, rank, &self.monomials, |m, builder| builder.push(m.0, &m.1, &1.into()))?;
        let forms = f4::remainders(bases, &monomials, context)?;
        let pairs =
            (0..self.monomials.len()).flat_map(|i| self.variables.iter().map(move |&k| (i, k)));
        let products = build(ring, rank, pairs, |(i, k), builder| {
            builder.push(self.monomials[i].0, &raised(&self.monomials[i].1, k), &1.into())?;
            forms
                .column(i)
                .try_for_each(|t| builder.push(t.row, &raised(t.exponents, k), &-&t.coefficient))
        })?;
        f4::remainders(
            Problem { generators: &select(bases.generators, 0..0), ..bases },
            &products,
            context,
        )
    }

    /// The number of summands of each degree in each step of the minimal resolution.
    pub fn betti(
        &self,
        bases: Problem,
        grading: &Grading,
        context: &Context,
    ) -> Result<Vec<BTreeMap<Vec<i64>, usize>>> {
        let (finest, products) = (FinestGrading::of(bases), self.products(bases, context)?);
        let shifted = |(degree, class): &StrandDegree, exponents: &[u32]| -> Result<StrandDegree> {
            let mut sum = Vec::new();
            grading.push_degree(degree, exponents, &mut sum)?;
            Ok((sum, finest.shifted(*class, exponents)))
        };
        // The subsets of the variables, as bits, by their size and degree.
        let one = vec![0; bases.ring.variables().len()];
        let mut subsets = BTreeMap::from([((0, (vec![0; grading.length()], 0)), vec![0u32])]);
        for (bit, &k) in self.variables.iter().enumerate() {
            for ((size, degree), sets) in subsets.clone() {
                context.check()?;
                let larger =
                    subsets.entry((size + 1, shifted(&degree, &raised(&one, k))?)).or_default();
                larger.extend(sets.iter().map(|set| set | 1 << bit));
            }
        }
        let mut strands: BTreeMap<StrandDegree, Strand> = BTreeMap::new();
        for ((row, exponents), i) in self.monomials.iter().zip(0..) {
            for ((size, (degree, class)), sets) in &subsets {
                let base = degree
                    .iter()
                    .zip(&grading.rows[*row])
                    .map(|(a, b)| a.checked_add(*b).ok_or_else(overflow));
                let base = (base.collect::<Result<_>>()?, finest.sum(*class, finest.of_row(*row)));
                strands
                    .entry(shifted(&base, exponents)?)
                    .or_default()
                    .entry(*size)
                    .or_default()
                    .push((i, sets));
            }
        }
        context.begin("Koszul homology", strands.len());
        let dimensions = with_field!(bases.field(None), |field| self
            .homology(field, &products, &strands, context))?;
        let mut steps = Vec::new();
        for ((degree, _), dimensions) in strands.into_keys().zip(dimensions) {
            for (step, dimension) in dimensions.into_iter().filter(|entry| entry.1 > 0) {
                steps.resize_with(steps.len().max(step + 1), BTreeMap::new);
                *steps[step].entry(degree.clone()).or_default() += dimension;
            }
        }
        Ok(steps)
    }

    /// The dimension of the homology in each step of each strand.
    fn homology<F: Sparse>(
        &self,
        field: F,
        products: &Matrix,
        strands: &BTreeMap<StrandDegree, Strand>,
        context: &Context,
    ) -> Result<Vec<Vec<(usize, usize)>>> {
        let coordinates = |j| -> Vec<_> {
            let entry = |t: Term| {
                Some((
                    *self.places.get(&(t.row, t.exponents.to_vec()))?,
                    field.element(&t.coefficient)?,
                ))
            };
            products.column(j).filter_map(entry).collect()
        };
        let products: Vec<_> = (0..products.columns()).map(coordinates).collect();
        map_each(strands.values(), |strand| {
            let cells = |step: usize| -> Vec<(u32, u32)> {
                let parts = strand.get(&step).into_iter().flatten();
                parts.flat_map(|&(i, sets)| sets.iter().map(move |&set| (set, i))).collect()
            };
            // From the top down. A cell that is the pivot of a boundary adds nothing to the rank.
            let (mut dimensions, mut is_pivot) = (Vec::new(), Vec::new());
            for &step in strand.keys().rev() {
                let (own, faces) = (cells(step), cells(step.wrapping_sub(1)));
                let rows: FxHashMap<_, _> = faces.iter().copied().zip(0u32..).collect();
                let boundary = |&(set, i): &(u32, u32)| -> Column<F> {
                    let bits = (0..self.variables.len()).filter(|bit| set >> bit & 1 == 1);
                    let signed =
                        bits.zip([1, -1].map(|sign| field.integer(sign)).into_iter().cycle());
                    let mut column = Column::<F>::new();
                    for (bit, sign) in signed {
                        for (j, value) in &products[i as usize * self.variables.len() + bit] {
                            column.push((
                                rows[&(set ^ 1 << bit, *j)],
                                F::unit(field.mul(&sign, value)),
                            ));
                        }
                    }
                    column
                };
                let live =
                    own.iter().enumerate().filter(|cell| is_pivot.get(cell.0) != Some(&true));
                let mut columns: Vec<_> = live.map(|cell| boundary(cell.1)).collect();
                // Short columns first, as they fill in least.
                columns.sort_by_key(Column::<F>::len);
                let count = columns.len();
                let pivots = pivot_rows(
                    field,
                    &mut Accumulator::new(field, faces.len()),
                    columns.into_iter(),
                    context,
                )?;
                dimensions.push((step, count - pivots.len()));
                is_pivot = vec![false; faces.len()];
                pivots.into_iter().for_each(|row| is_pivot[row as usize] = true);
            }
            context.advance(1).map(|()| dimensions)
        })
    }
}

/// The complex in one degree. Each step lists basis vectors of M, each with its sets of variables.
type Strand<'a> = BTreeMap<usize, Vec<(u32, &'a [u32])>>;

fn raised(exponents: &[u32], k: usize) -> Vec<u32> {
    exponents.iter().enumerate().map(|(j, &e)| e + u32::from(j == k)).collect()
}
