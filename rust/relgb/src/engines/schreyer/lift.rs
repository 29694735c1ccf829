//! The differentials of Schreyer's resolution, lifted from the frame one level at a time.

use super::Resolvand;
use super::frame::{Frame, Origin};
use crate::data::matrix::division::{Wanted, divide, divide_vectors};
use crate::data::matrix::vectors::PolynomialVectors;
use crate::linear::rows::accumulate::Accumulate;
use crate::runtime::parallel;
use crate::runtime::parallel::map_each;
use crate::{Context, Result};

/// Level 0: the two Gröbner bases in the order of the frame, with the terms that pass `keep`.
pub(super) fn basis<F: Accumulate>(
    field: F,
    problem: &Resolvand,
    frame: &Frame,
    keep: &dyn Fn(&[u32]) -> bool,
    context: &Context,
) -> Result<PolynomialVectors<F::Element>> {
    let Resolvand { basis, relations, .. } = problem;
    let mut vectors = PolynomialVectors::from_matrix(field, basis, keep, context)?;
    vectors.append(PolynomialVectors::from_matrix(field, relations, keep, context)?)?;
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
pub(super) fn lift<F: Accumulate>(
    field: F,
    frame: &Frame,
    level: usize,
    previous: &PolynomialVectors<F::Element>,
    extent: impl Fn(usize) -> Extent + Sync,
    context: &Context,
) -> Result<PolynomialVectors<F::Element>> {
    let (source, target) = (&frame.levels[level], &frame.levels[level - 1]);
    let groups: Vec<_> = source.by_heft(|i| extent(i) > Extent::Lead).into_iter().collect();
    context.begin("syzygies", groups.iter().map(|group| group.1.len()).sum());
    let tails = |(heft, elements): &(i64, Vec<usize>)| {
        let dividend = |&i: &usize| (source.leads.exponents(i), source.leads.row(i));
        let dividends: Vec<_> = elements.iter().map(dividend).collect();
        let is_whole = elements.iter().any(|&i| extent(i) == Extent::Whole);
        let wanted =
            &|j| frame.is_basis_vector(level - 1, j) && (is_whole || target.hefts[j] == *heft);
        let division = Wanted::Quotients { leads: &target.leads, wanted };
        divide(field, previous, &dividends, division, context)
    };
    let tails = map_each(&groups, |group| tails(group))?;

    let mut syzygies = PolynomialVectors::new(previous.monomials.variables);
    for i in 0..source.len() {
        let lead = syzygies.add_term(source.leads.row(i), source.leads.exponents(i))?;
        if extent(i) == Extent::Lead {
            syzygies.rows.push(lead, field.one());
            syzygies.rows.close_at(i);
        }
    }
    let tails: Vec<_> = tails.into_iter().flatten().collect();
    let size = tails.iter().map(|part| part.len() + part.rows.indices.len()).sum();
    // The copy waits on fresh memory, so its two halves run side by side.
    let mut values = std::mem::take(&mut syzygies.rows.values);
    let copy_values = || {
        values.reserve_exact(size);
        for part in &tails {
            for k in 0..part.len() {
                context.check()?;
                values.push(field.one());
                values.extend_from_slice(part.rows.get(k).1);
            }
        }
        Ok(())
    };
    let copy_terms = || {
        syzygies.rows.indices.reserve_exact(size);
        let mut elements = groups.iter().flat_map(|group| &group.1);
        for part in &tails {
            let shift = syzygies.adopt_terms(part)?;
            for (k, &i) in elements.by_ref().take(part.len()).enumerate() {
                syzygies.rows.indices.push(i as u32);
                syzygies.rows.indices.extend(part.rows.get(k).0.iter().map(|term| term + shift));
                syzygies.rows.close_at(i);
            }
        }
        Ok(())
    };
    let copied: (Result<()>, Result<()>) = parallel::join(copy_terms, copy_values);
    copied.0.and(copied.1)?;
    syzygies.rows.values = values;
    Ok(syzygies)
}

/// The vectors of V as combinations of level 0, modulo U.
pub(super) fn express<F: Accumulate>(
    field: F,
    frame: &Frame,
    basis: &mut PolynomialVectors<F::Element>,
    vectors: PolynomialVectors<F::Element>,
    context: &Context,
) -> Result<PolynomialVectors<F::Element>> {
    let first = basis.len();
    basis.append(vectors)?;
    let wanted = &|j| frame.is_basis_vector(0, j);
    let division = Wanted::Quotients { leads: &frame.levels[0].leads, wanted };
    let mut quotients = divide_vectors(field, basis, first..basis.len(), division, context)?;
    quotients.rows.values.iter_mut().for_each(|value| *value = field.neg(value));
    Ok(quotients)
}
