//! The differentials of Schreyer's resolution, lifted from the frame one level at a time.

use rayon::prelude::*;

use super::Problem;
use super::division::{Wanted, divide};
use super::frame::{Frame, Origin};
use super::lanes::Lanes;
use super::terms::Vectors;
use crate::{Context, Result};

/// Level 0: the two Gröbner bases in the order of the frame, with the terms that pass `keep`.
pub(super) fn basis<F: Lanes>(
    field: F,
    problem: &Problem,
    frame: &Frame,
    keep: impl Fn(&[u32]) -> bool,
) -> Result<Vectors<F::Element>> {
    let Problem { basis, relations, .. } = problem;
    let mut vectors = Vectors::from_matrix(field, basis, &keep)?;
    vectors.append(Vectors::from_matrix(field, relations, &keep)?)?;
    let place = |origin: &Origin| match *origin {
        Origin::Generator(j) => j as u32,
        Origin::Relation(j) => (basis.columns() + j) as u32,
    };
    vectors.rows.permute(&frame.origins.iter().map(place).collect::<Vec<_>>());
    Ok(vectors)
}

/// How much of a syzygy to compute.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Extent {
    /// All that a division in its own degree reads, since no lead divides a term of a tail.
    Lead,
    Constants,
    Whole,
}

/// The highest heft in `level` whose tails a later level reads, if level k is lifted up to the heft
/// `reaches[k]`.
pub(super) fn highest_divisor(reaches: &[i64], level: usize) -> i64 {
    let later = reaches.iter().skip(level).enumerate().skip(1);
    later.map(|(steps, reach)| reach.saturating_sub(steps as i64)).fold(i64::MIN, i64::max)
}

/// The syzygies of `level`, given those of the level before. The one with the lead m·e_j is m·e_j
/// less the quotients of m·`previous[j]`, which reduces to zero. Quotients by U are dropped.
pub(super) fn lift<F: Lanes>(
    field: F,
    frame: &Frame,
    level: usize,
    previous: &Vectors<F::Element>,
    extent: impl Fn(usize) -> Extent + Sync,
    context: &Context,
) -> Result<Vectors<F::Element>> {
    let (source, target) = (&frame.levels[level], &frame.levels[level - 1]);
    let groups: Vec<_> = source.by_heft(|i| extent(i) > Extent::Lead).into_iter().collect();
    context.begin("syzygies", groups.iter().map(|group| group.1.len()).sum());
    let tails = |(heft, elements): &(i64, Vec<usize>)| {
        let dividends = elements.iter().map(|&i| (source.leads.exponents(i), source.leads.row(i)));
        let divisor = |row, exponents: &[u32]| target.leads.divisor(row, exponents);
        let is_whole = elements.iter().any(|&i| extent(i) == Extent::Whole);
        let wanted =
            |j| frame.is_basis_vector(level - 1, j) && (is_whole || target.hefts[j] == *heft);
        let tails =
            divide(field, previous, dividends, divisor, Wanted::Quotients(&wanted), context)?;
        context.advance(elements.len()).map(|()| tails)
    };
    let tails: Vec<_> = groups.par_iter().with_max_len(1).map(tails).collect::<Result<_>>()?;

    let mut syzygies = Vectors::new(previous.monomials.variables);
    for i in 0..source.len() {
        let lead = syzygies.add_term(source.leads.row(i), source.leads.exponents(i))?;
        if extent(i) == Extent::Lead {
            syzygies.rows.push(lead, field.one());
            syzygies.rows.close_at(i);
        }
    }
    for ((_, elements), tails) in groups.iter().zip(tails) {
        let shift = syzygies.adopt_terms(&tails)?;
        for (k, &i) in elements.iter().enumerate() {
            context.check()?;
            let (terms, values) = tails.rows.get(k);
            syzygies.rows.push(i as u32, field.one());
            syzygies.rows.indices.extend(terms.iter().map(|term| term + shift));
            syzygies.rows.values.extend_from_slice(values);
            syzygies.rows.close_at(i);
        }
    }
    Ok(syzygies)
}

/// The vectors of V as combinations of level 0, modulo U.
pub(super) fn express<F: Lanes>(
    field: F,
    frame: &Frame,
    basis: &mut Vectors<F::Element>,
    vectors: Vectors<F::Element>,
    context: &Context,
) -> Result<Vectors<F::Element>> {
    let (first, one) = (basis.len(), vec![0; basis.monomials.variables]);
    basis.append(vectors)?;
    let dividends = (first..basis.len()).map(|j| (&one[..], j));
    let divisor = |row, exponents: &[u32]| frame.levels[0].leads.divisor(row, exponents);
    let wanted = Wanted::Quotients(&|j| frame.is_basis_vector(0, j));
    let mut quotients = divide(field, basis, dividends, divisor, wanted, context)?;
    quotients.rows.values.iter_mut().for_each(|value| *value = field.neg(value));
    Ok(quotients)
}
