//! The Gröbner basis of a direct sum, in which each summand is treated once however often it occurs.

use rustc_hash::FxHashMap;

use super::weighting::Weighting;
use crate::data::matrix::blocks::Collage;
use crate::data::matrix::columns::nonzero;
use crate::linear::UnionFind;
use crate::runtime::parallel::map_each;
use crate::{Context, FreeModule, Matrix, Options, Result, Ring, Subquotient};

/// Rows that columns connect, and those columns.
#[derive(Default, Clone)]
struct LinkedRows {
    rows: Vec<usize>,
    columns: Vec<usize>,
}

/// A minimal monic basis of the span of `relations`, for [`Weighting::in_revlex`].
pub(super) fn basis_of_sum(
    ring: &Ring,
    weighting: &Weighting,
    relations: &Matrix,
    options: &Options,
    context: &Context,
) -> Result<Matrix> {
    let (summands, places) = summands(relations);
    let weights = |summand: &LinkedRows| -> Vec<_> {
        let rows = summand.rows.iter().map(|&row| weighting.rows[row]);
        rows.map(|weight| weight - weighting.rows[summand.rows[0]]).collect()
    };
    let (mut numbers, mut distinct, mut kinds) = (FxHashMap::default(), Vec::new(), Vec::new());
    for summand in &summands {
        context.check()?;
        let term = |t: usize| {
            let row = places[relations.term_rows[t] as usize];
            (row, relations.term_monomials[t], relations.coefficients.get(t))
        };
        let column = |&j: &usize| relations.span(j).map(term).collect::<Vec<_>>();
        let key = (weights(summand), summand.columns.iter().map(column).collect::<Vec<_>>());
        kinds.push(*numbers.entry(key).or_insert_with(|| {
            distinct.push(summand);
            distinct.len() - 1
        }));
    }
    drop(numbers);

    let bases = map_each(distinct, |summand| {
        let rank = summand.rows.len();
        let mut own = Collage::new(&[relations], rank)?;
        for &j in &summand.columns {
            own.push(0, j, |row| places[row]);
            own.end_column();
        }
        let (ambient, zero) = (FreeModule::new(rank)?, Matrix::zero(ring, rank, 0));
        let module = Subquotient::new(ring.clone(), ambient, own.finish(), zero)?;
        let variables = weighting.variables.clone();
        let weighting = Weighting { variables, rows: weights(summand), heft: None, ..*weighting };
        Ok(weighting.in_revlex(&module)?.groebner_basis(options, context)?.module.generators)
    })?;
    let sources: Vec<_> = bases.iter().map(|basis| &**basis).chain([relations]).collect();
    let mut basis = Collage::new(&sources, relations.rows())?;
    for (summand, kind) in summands.iter().zip(kinds) {
        context.check()?;
        basis.append(kind, |row| summand.rows[row]);
    }
    Ok(basis.finish())
}

/// The summands that are not zero, and the place of each row in its summand.
fn summands(relations: &Matrix) -> (Vec<LinkedRows>, Vec<usize>) {
    let mut sets = UnionFind::new(relations.rows());
    for j in nonzero(relations) {
        let rows = &relations.term_rows[relations.span(j)];
        rows.iter().for_each(|&row| _ = sets.join(rows[0] as usize, row as usize));
    }
    let mut summands = vec![LinkedRows::default(); relations.rows()];
    let place = |row| {
        let rows = &mut summands[sets.root(row)].rows;
        rows.push(row);
        rows.len() - 1
    };
    let places = (0..relations.rows()).map(place).collect();
    for j in nonzero(relations) {
        summands[sets.root(relations.term_rows[relations.starts[j]] as usize)].columns.push(j);
    }
    summands.retain(|summand| !summand.columns.is_empty());
    (summands, places)
}
