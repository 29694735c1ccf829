//! Division of many vectors at once, as one triangular system.
//!
//! Symbolic preprocessing finds every monomial that the division can meet, and a reducer for each.
//! No two monomials are ever compared: reduction ends, so "occurs in the reducer of" has no
//! cycles, and any topological order makes the system triangular. Monomials that lead to nothing
//! that the caller wants are left out, among them all the lower order terms of a syzygy's lift.

use rustc_hash::FxHashMap;

use super::vectors::{ModuleMonomial, Monomials, PolynomialVectors, next_number};
use crate::data::monomial_submodule::{MonomialSubmodule, support};
use crate::linear::rows::accumulate::Accumulate;
use crate::linear::rows::triangular::Triangular;
use crate::linear::rows::{NONE, Rows};
use crate::runtime::parallel::map_each;
use crate::{Context, Result};

/// The most dividends of one system, so that its tables stay in the cache.
const DIVIDENDS: usize = 1024;
/// The most products of terms that are remembered.
const CACHED: usize = 1 << 16;

type Function<'a, T> = &'a (dyn Fn(usize) -> T + Sync);

/// What to divide by, and what to return. Each divisor starts with its monic leading term.
#[derive(Clone, Copy)]
pub(crate) enum Wanted<'a> {
    /// The quotients, negated, by the first vectors, whose leading terms are `leads`. Vector i
    /// gives row i, if it is `wanted`.
    Quotients { leads: &'a MonomialSubmodule, wanted: Function<'a, bool> },
    /// The remainder, in the rows that are `wanted`. The `divisor` of row i starts with e_i.
    Remainder { divisor: Function<'a, Option<usize>>, wanted: Function<'a, bool> },
}

/// Divides `multiplier·vectors[i]` for each pair in `dividends`. The results come in parts.
pub(crate) fn divide<F: Accumulate>(
    field: F,
    vectors: &PolynomialVectors<F::Element>,
    dividends: &[(&[u32], usize)],
    division: Wanted,
    context: &Context,
) -> Result<Vec<PolynomialVectors<F::Element>>> {
    let size = dividends.len().div_ceil(dividends.len().div_ceil(DIVIDENDS).max(1)).max(1);
    map_each(dividends.chunks(size), |part| {
        divide_together(field, vectors, part, division, context)
    })
}

/// Divides the vectors at the given places.
pub(crate) fn divide_vectors<F: Accumulate>(
    field: F,
    vectors: &PolynomialVectors<F::Element>,
    places: impl Iterator<Item = usize>,
    division: Wanted,
    context: &Context,
) -> Result<PolynomialVectors<F::Element>> {
    let one = vec![0; vectors.monomials.variables];
    let dividends: Vec<_> = places.map(|i| (&one[..], i)).collect();
    let mut parts = divide(field, vectors, &dividends, division, context)?.into_iter();
    let mut results = parts.next().unwrap_or_else(|| PolynomialVectors::new(one.len()));
    parts.try_for_each(|part| results.append(part))?;
    Ok(results)
}

fn divide_together<F: Accumulate>(
    field: F,
    vectors: &PolynomialVectors<F::Element>,
    dividends: &[(&[u32], usize)],
    division: Wanted,
    context: &Context,
) -> Result<PolynomialVectors<F::Element>> {
    // A small division must not pay for large tables.
    let length: usize = dividends.iter().map(|dividend| vectors.rows.span(dividend.1).len()).sum();
    let mut symbolic = Symbolic::new(vectors, division, CACHED.min(64 * length));
    for (index, &(multiplier, vector)) in dividends.iter().enumerate() {
        let multiplier = symbolic.monomials.number(multiplier)?;
        symbolic.pending.push(Shifted { multiplier, vector: vector as u32, index: index as u32 });
    }
    let mut dividends = symbolic.expand_pending(0, Rows::default(), context)?;
    let mut tails = Rows::default();
    while !symbolic.pending.is_empty() {
        tails = symbolic.expand_pending(1, tails, context)?;
    }
    let Symbolic { monomials, terms, labels, .. } = symbolic;
    let (order, places) = sort_topologically(&mut tails, &labels, context)?;
    (0..dividends.len()).for_each(|i| dividends.rename(i, &places));
    if let Wanted::Quotients { .. } = division {
        dividends.values.iter_mut().for_each(|value| *value = field.neg(value));
    }
    let labels = order.iter().map(|&column| labels[column as usize]).collect();
    let rows =
        Triangular::new(field, tails, labels).solve(&dividends, 0..dividends.len(), context)?;
    context.advance(rows.len())?;
    Ok(PolynomialVectors { monomials, terms, rows })
}

/// A monomial times a vector, and the row of the system that it becomes.
struct Shifted {
    multiplier: u32,
    vector: u32,
    index: u32,
}

/// The last product of some term or monomial with a multiplier.
#[derive(Clone, Copy)]
struct Cached<T> {
    factors: u64,
    product: T,
}

impl<T: Copy> Cached<T> {
    fn table(count: usize, product: T) -> Vec<Self> {
        vec![Self { factors: u64::MAX, product }; count.next_power_of_two()]
    }
}

struct Symbolic<'a, E> {
    vectors: &'a PolynomialVectors<E>,
    division: Wanted<'a>,
    monomials: Monomials,
    /// The column of each term that was met, or [`NONE`] if it is of no use.
    columns: FxHashMap<u64, u32>,
    /// For each column, its place among the `terms` of the result, or [`NONE`].
    labels: Vec<u32>,
    terms: Vec<ModuleMonomial>,
    pending: Vec<Shifted>,
    /// Products as columns.
    term_products: Vec<Cached<u32>>,
    /// Products as monomials, with their supports.
    monomial_products: Vec<Cached<(u32, u64)>>,
    exponents: Vec<u32>,
}

impl<'a, E: Clone + Default> Symbolic<'a, E> {
    fn new(vectors: &'a PolynomialVectors<E>, division: Wanted<'a>, cached: usize) -> Self {
        Self {
            vectors,
            division,
            monomials: Monomials::new(vectors.monomials.variables),
            columns: FxHashMap::default(),
            labels: Vec::new(),
            terms: Vec::new(),
            pending: Vec::new(),
            term_products: Cached::table(vectors.terms.len().min(cached), NONE),
            monomial_products: Cached::table(vectors.monomials.len().min(cached), (NONE, 0)),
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
        wave.sort_unstable_by_key(|m| u64::from(m.multiplier) << 32 | u64::from(m.vector));
        let (vectors, mask) = (&self.vectors.rows, self.term_products.len() - 1);
        for Shifted { multiplier, vector, index } in wave {
            context.check()?;
            let span = vectors.span(vector as usize);
            for at in span.start + skip..span.end {
                let term = vectors.indices[at];
                let factors = u64::from(multiplier) << 32 | u64::from(term);
                let mut cached = self.term_products[term as usize & mask];
                if cached.factors != factors {
                    cached = Cached { factors, product: self.column(multiplier, term)? };
                    self.term_products[term as usize & mask] = cached;
                }
                if cached.product != NONE {
                    rows.push(cached.product, vectors.values[at].clone());
                }
            }
            rows.close_at(index as usize);
        }
        Ok(rows)
    }

    /// The column of a product.
    #[inline]
    fn column(&mut self, multiplier: u32, term: u32) -> Result<u32> {
        let ModuleMonomial { row, monomial } = self.vectors.terms[term as usize];
        let factors = u64::from(multiplier) << 32 | u64::from(monomial);
        let slot = monomial as usize & (self.monomial_products.len() - 1);
        if self.monomial_products[slot].factors != factors {
            let product = self.product(multiplier, monomial)?;
            self.monomial_products[slot] = Cached { factors, product };
        }
        let (monomial, support) = self.monomial_products[slot].product;
        if let Wanted::Quotients { leads, .. } = self.division
            && !leads.may_divide(row as usize, support)
        {
            return Ok(NONE);
        }
        let product = ModuleMonomial { row, monomial };
        match self.columns.get(&product.key()) {
            Some(&column) => Ok(column),
            None => {
                let column = self.new_column(product, support)?;
                self.columns.insert(product.key(), column);
                Ok(column)
            }
        }
    }

    fn product(&mut self, multiplier: u32, monomial: u32) -> Result<(u32, u64)> {
        let factors = self.vectors.monomials.get(monomial).iter();
        self.exponents.clear();
        self.exponents.extend(factors.zip(self.monomials.get(multiplier)).map(|(a, b)| a + b));
        Ok((self.monomials.number(&self.exponents)?, support(&self.exponents)))
    }

    fn new_column(&mut self, term: ModuleMonomial, support: u64) -> Result<u32> {
        let (index, row) = (next_number(self.labels.len())?, term.row as usize);
        let result = match self.division {
            Wanted::Quotients { leads, wanted } => {
                let exponents = self.monomials.get(term.monomial);
                let Some(vector) = leads.divisor(row, exponents, support) else { return Ok(NONE) };
                self.exponents.clear();
                let quotient = exponents.iter().zip(leads.exponents(vector)).map(|(a, b)| a - b);
                self.exponents.extend(quotient);
                let multiplier = self.monomials.number(&self.exponents)?;
                self.pending.push(Shifted { multiplier, vector: vector as u32, index });
                wanted(vector)
                    .then_some(ModuleMonomial { row: vector as u32, monomial: multiplier })
            }
            Wanted::Remainder { divisor, wanted } => match divisor(row) {
                Some(vector) => {
                    let (multiplier, vector) = (term.monomial, vector as u32);
                    self.pending.push(Shifted { multiplier, vector, index });
                    None
                }
                None if wanted(row) => Some(term),
                None => return Ok(NONE),
            },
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
            tails.rename(*column, &places);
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
