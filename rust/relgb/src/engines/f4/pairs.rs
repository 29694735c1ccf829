//! The S-pairs that Gebauer and Möller's criteria leave.

use super::leads::LeadingMonomials;
use super::monomials::{Monomial, MonomialTable};
use crate::runtime::parallel::map_runs;
use crate::{Context, Result};

/// Two elements, and the least common multiple of their leading monomials.
#[derive(Clone, Copy)]
pub(super) struct Pair {
    pub lcm: Monomial,
    pub elements: [u32; 2],
}

/// Adds the next elements to `leads`, and returns their pairs with all before them: one for each
/// minimal syzygy of the leading monomials, less those that the product criterion drops in an ideal.
pub(super) fn new_pairs(
    table: &mut MonomialTable,
    leads: &mut LeadingMonomials,
    monomials: &[Monomial],
    context: &Context,
) -> Result<Vec<Pair>> {
    let first = leads.monomials.len();
    leads.extend(table, monomials.iter().copied());
    let pairs = map_runs(monomials.len(), 16, &|run| {
        context.check()?;
        let pairs = |element| {
            let partners = leads.partners(table, element, table.rows.len() == 1);
            partners.into_iter().map(move |partner| [partner, element])
        };
        Ok(run.map(|i| (first + i) as u32).flat_map(pairs).collect())
    })?;
    leads.minimize(table, first);
    let pair = |elements: [u32; 2]| {
        let [a, b] = elements.map(|element| leads.monomials[element as usize]);
        Ok(Pair { lcm: table.lcm(a, b)?, elements })
    };
    pairs.into_iter().map(pair).collect()
}

/// The pairs that pass the chain criterion: no later element divides the lcm and has a lesser one
/// with each of the two. It is applied late, once to each pair, and not once for each element.
pub(super) fn needed(
    table: &MonomialTable,
    leads: &LeadingMonomials,
    pairs: &[Pair],
    context: &Context,
) -> Result<Vec<Pair>> {
    let exponents = |element: u32| table.exponents(leads.monomials[element as usize]);
    let is_needed = |&&Pair { lcm, elements }: &&Pair| {
        let is_lesser = |a, b| {
            exponents(a).iter().zip(exponents(b)).map(|(a, b)| a.max(b)).ne(table.exponents(lcm))
        };
        let links = |third| elements.iter().all(|&one| is_lesser(one, third));
        leads
            .find_divisor(table.row(lcm), |k| table.exponents(lcm)[k], elements[1] + 1, links)
            .is_none()
    };
    map_runs(pairs.len(), 512, &|run| {
        context.check().map(|()| pairs[run].iter().filter(is_needed).copied().collect())
    })
}
