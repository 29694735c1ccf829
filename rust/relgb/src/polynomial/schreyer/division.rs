//! Division of many vectors at once, as one triangular system.
//!
//! Symbolic preprocessing finds every monomial that the division can meet, and a reducer for each.
//! No two monomials are ever compared: reduction ends, so "occurs in the reducer of" has no
//! cycles, and any topological order makes the system triangular. Monomials that lead to nothing
//! that the caller wants are left out, among them all the lower order terms of a syzygy's lift.

use rustc_hash::FxHashMap;

use super::NONE;
use super::lanes::Lanes;
use super::rows::Rows;
use super::terms::{Monomials, Term, Vectors, next_number};
use super::triangular::Triangular;
use crate::{Context, Result};

/// What a division returns.
#[derive(Clone, Copy)]
pub(super) enum Wanted<'a> {
    /// The quotients, negated, by the divisors that pass the test: divisor i gives row i.
    Quotients(&'a (dyn Fn(usize) -> bool + Sync)),
    /// The remainder, in the rows that pass the test.
    Remainder(&'a (dyn Fn(usize) -> bool + Sync)),
}

/// Divides `multiplier·vectors[i]` for each pair in `dividends`. `divisor` names the vector that
/// reduces a given row and monomial; its first term must be a monic divisor of it.
pub(super) fn divide<'a, F: Lanes>(
    field: F,
    vectors: &Vectors<F::Element>,
    dividends: impl Iterator<Item = (&'a [u32], usize)>,
    divisor: impl Fn(usize, &[u32]) -> Option<usize>,
    wanted: Wanted,
    context: &Context,
) -> Result<Vectors<F::Element>> {
    let mut symbolic = Symbolic::new(vectors, divisor, wanted);
    for (index, (multiplier, vector)) in dividends.enumerate() {
        let multiplier = symbolic.monomials.number(multiplier)?;
        symbolic.pending.push(Multiple { multiplier, vector: vector as u32, index: index as u32 });
    }
    let mut dividends = symbolic.expand_pending(0, Rows::default(), context)?;
    let mut tails = Rows::default();
    while !symbolic.pending.is_empty() {
        tails = symbolic.expand_pending(1, tails, context)?;
    }
    let Symbolic { monomials, terms, labels, .. } = symbolic;
    let (order, places) = sort_topologically(&mut tails, &labels, context)?;
    for i in 0..dividends.len() {
        dividends.rename(i, |column| Some(places[column as usize]).filter(|&place| place != NONE));
    }
    if let Wanted::Quotients(_) = wanted {
        dividends.values.iter_mut().for_each(|value| *value = field.neg(value));
    }
    let labels = order.iter().map(|&column| labels[column as usize]).collect();
    let rows =
        Triangular::new(field, tails, labels).solve(&dividends, 0..dividends.len(), context)?;
    Ok(Vectors { monomials, terms, rows })
}

/// A monomial times a vector, and the row of the system that it becomes.
struct Multiple {
    multiplier: u32,
    vector: u32,
    index: u32,
}

struct Symbolic<'a, E, D> {
    vectors: &'a Vectors<E>,
    divisor: D,
    wanted: Wanted<'a>,
    monomials: Monomials,
    /// The column of each term that was met, or [`NONE`] if it is of no use.
    columns: FxHashMap<u64, u32>,
    /// For each column, its place among the `terms` of the result, or [`NONE`].
    labels: Vec<u32>,
    terms: Vec<Term>,
    pending: Vec<Multiple>,
    /// For each term of the vectors, the last multiplier plus 1, and the column of the product.
    term_products: Vec<[u32; 2]>,
    /// The same for their monomials.
    monomial_products: Vec<[u32; 2]>,
    exponents: Vec<u32>,
}

impl<'a, E: Clone + Default, D: Fn(usize, &[u32]) -> Option<usize>> Symbolic<'a, E, D> {
    fn new(vectors: &'a Vectors<E>, divisor: D, wanted: Wanted<'a>) -> Self {
        Self {
            vectors,
            divisor,
            wanted,
            monomials: Monomials::new(vectors.monomials.variables),
            columns: FxHashMap::default(),
            labels: Vec::new(),
            terms: Vec::new(),
            pending: Vec::new(),
            term_products: vec![[0; 2]; vectors.terms.len()],
            monomial_products: vec![[0; 2]; vectors.monomials.len()],
            exponents: Vec::new(),
        }
    }

    /// Adds the pending multiples to `rows`, each without its first `skip` terms.
    fn expand_pending(
        &mut self,
        skip: usize,
        mut rows: Rows<E>,
        context: &Context,
    ) -> Result<Rows<E>> {
        let mut wave = std::mem::take(&mut self.pending);
        // Vectors share their terms, so equal multipliers in a row find most products cached.
        wave.sort_unstable_by_key(|multiple| (multiple.multiplier, multiple.vector));
        for Multiple { multiplier, vector, index } in wave {
            context.check()?;
            let (terms, values) = self.vectors.rows.get(vector as usize);
            for (&term, value) in terms[skip..].iter().zip(&values[skip..]) {
                let [last, mut column] = self.term_products[term as usize];
                if last != multiplier + 1 {
                    column = self.column_of_product(multiplier, term)?;
                    self.term_products[term as usize] = [multiplier + 1, column];
                }
                if column != NONE {
                    rows.push(column, value.clone());
                }
            }
            rows.close_at(index as usize);
        }
        Ok(rows)
    }

    fn column_of_product(&mut self, multiplier: u32, term: u32) -> Result<u32> {
        let Term { row, monomial } = self.vectors.terms[term as usize];
        let cached = &mut self.monomial_products[monomial as usize];
        if cached[0] != multiplier + 1 {
            let factors = self.vectors.monomials.get(monomial).iter();
            self.exponents.clear();
            self.exponents.extend(factors.zip(self.monomials.get(multiplier)).map(|(a, b)| a + b));
            *cached = [multiplier + 1, self.monomials.number(&self.exponents)?];
        }
        let product = Term { row, monomial: cached[1] };
        if let Some(&column) = self.columns.get(&product.key()) {
            return Ok(column);
        }
        let column = self.new_column(product)?;
        self.columns.insert(product.key(), column);
        Ok(column)
    }

    fn new_column(&mut self, term: Term) -> Result<u32> {
        let index = next_number(self.labels.len())?;
        let exponents = self.monomials.get(term.monomial);
        let result = match ((self.divisor)(term.row as usize, exponents), self.wanted) {
            (Some(vector), wanted) => {
                let lead = self.vectors.term(self.vectors.rows.get(vector).0[0]).1;
                self.exponents.clear();
                self.exponents.extend(exponents.iter().zip(lead).map(|(a, b)| a - b));
                let multiplier = self.monomials.number(&self.exponents)?;
                self.pending.push(Multiple { multiplier, vector: vector as u32, index });
                matches!(wanted, Wanted::Quotients(test) if test(vector))
                    .then_some(Term { row: vector as u32, monomial: multiplier })
            }
            (None, Wanted::Remainder(test)) if test(term.row as usize) => Some(term),
            (None, _) => return Ok(NONE),
        };
        self.labels.push(result.map_or(NONE, |_| self.terms.len() as u32));
        self.terms.extend(result);
        Ok(index)
    }
}

/// Renumbers the columns so that each tail lies below its pivot, and drops those from which no
/// labelled column is reached. Returns the old number of each column, and the new one.
fn sort_topologically<E: Clone + Default>(
    tails: &mut Rows<E>,
    labels: &[u32],
    context: &Context,
) -> Result<(Vec<u32>, Vec<u32>)> {
    const UNSEEN: u32 = NONE - 1;
    tails.close_at(labels.len());
    let (mut order, mut places, mut stack) = (Vec::new(), vec![UNSEEN; labels.len()], Vec::new());
    for root in 0..labels.len() {
        if places[root] == UNSEEN {
            stack.push((root, tails.span(root)));
        }
        while let Some((column, rest)) = stack.last_mut() {
            let mut next = rest.map(|at| tails.indices[at] as usize);
            if let Some(next) = next.find(|&next| places[next] == UNSEEN) {
                stack.push((next, tails.span(next)));
                continue;
            }
            context.check()?;
            tails.rename(*column, |c| Some(places[c as usize]).filter(|&place| place != NONE));
            places[*column] = NONE;
            if labels[*column] != NONE || !tails.span(*column).is_empty() {
                places[*column] = order.len() as u32;
                order.push(*column as u32);
            }
            stack.pop();
        }
    }
    tails.permute(&order);
    Ok((order, places))
}
