//! Presentations and resolutions without a positive grading.
//!
//! Resolve the homogenized module minimally, and set the new variable to 1. That leaves a few units.
//! If they form a diagonal block A of a differential (A B; C D), its rows and columns cancel, and
//! the Schur complement D − C·A⁻¹·B takes its place.

use super::schreyer_basis::SchreyerBasis;
use crate::data::Grading;
use crate::data::matrix::columns::{build, nonzero, select};
use crate::data::matrix::product;
use crate::{Context, FreeModule, Matrix, Options, Rational, Resolution, Result, Subquotient};

impl Subquotient {
    pub(super) fn ungraded_resolution(
        &self,
        options: &Options,
        context: &Context,
    ) -> Result<Resolution> {
        // The units of one more map show which columns of the last are spare.
        let max_length = options.max_length.map(|length| length.saturating_add(1));
        let longer = Options { max_length, ..options.clone() };
        let basis = SchreyerBasis::filtered(self, &longer, context)?;
        let resolved = basis.resolve(options.maps, context)?;
        let generators = basis.generators(&resolved);
        let resolution = basis.resolution_of(resolved, context)?;
        self.without_units(resolution, &generators, None, options, context)
    }

    /// The same over R/I, where U holds I·R^d, and `quotient` has I for its relations.
    pub(super) fn ungraded_over_quotient(
        &self,
        quotient: &Self,
        length: usize,
        options: &Options,
        context: &Context,
    ) -> Result<Resolution> {
        let ideal = &quotient.with_relation_basis(context)?.relations;
        let first = Options { max_length: Some(1), ..options.clone() };
        let basis = SchreyerBasis::filtered(self, &first, context)?;
        let resolved = basis.resolve(options.maps, context)?;
        let generators = basis.generators(&resolved);
        let mut resolution = basis.resolution_of(resolved, context)?;
        let mut relations = resolution.differentials.pop();
        while let Some(next) = relations.filter(|_| resolution.differentials.len() <= length) {
            let syzygies = self.over_quotient(FreeModule::new(next.rows())?, next, ideal)?;
            let max_length = Some(usize::from(resolution.differentials.len() < length));
            let step = Options { maps: false, max_length, ..options.clone() };
            let basis = SchreyerBasis::filtered(&syzygies, &step, context)?;
            let mut resolved = basis.resolve(false, context)?;
            resolution.proved &= basis.is_proved();
            resolution.differentials.push(basis.generators(&resolved));
            relations = resolved.differentials.pop();
        }
        self.without_units(resolution, &generators, Some(quotient), options, context)
    }

    /// Cancels the units of a resolution on these `generators`, cuts it to its length, and gives it
    /// degrees if the module has any.
    fn without_units(
        &self,
        mut resolution: Resolution,
        generators: &Matrix,
        quotient: Option<&Self>,
        options: &Options,
        context: &Context,
    ) -> Result<Resolution> {
        let ring = &self.ring;
        let is_graded =
            quotient.is_none_or(|quotient| matches!(Grading::of(quotient.problem()), Ok(Ok(_))));
        let mut grading = Grading::of(self.problem())?.ok().filter(|_| is_graded);
        let mut degrees = Vec::new();
        for map in [generators].into_iter().chain(&resolution.differentials) {
            let degree = |j| grading.as_ref().map_or(Ok(None), |g| g.column_degree(map, j));
            let step = (0..map.columns()).map(|j| Ok(degree(j)?.unwrap_or_default()));
            let step: Vec<_> = step.collect::<Result<_>>()?;
            grading.iter_mut().for_each(|grading| grading.rows.clone_from(&step));
            degrees.push(step);
        }
        let Resolution { differentials: maps, generators, to_original, from_original, .. } =
            &mut resolution;
        for i in 0..maps.len() {
            loop {
                context.check()?;
                let pivots = diagonal_units(&maps[i]);
                if pivots.is_empty() {
                    break;
                }
                let rows = others(maps[i].rows(), pivots.iter().map(|pivot| pivot.0));
                let columns = others(maps[i].columns(), pivots.iter().map(|pivot| pivot.1));
                let projection = self.projection(&maps[i], &pivots, &rows)?;
                maps[i] = product(ring, &projection, &select(&maps[i], columns.clone()), context)?;
                if let Some(quotient) = quotient {
                    let free = FreeModule::new(rows.len())?;
                    let ideal = &quotient.with_relation_basis(context)?.relations;
                    let zero = self.over_quotient(free, select(&maps[i], 0..0), ideal)?;
                    maps[i] = zero.normal_form(&maps[i], context)?;
                }
                if let Some(next) = maps.get_mut(i + 1) {
                    *next = product(
                        ring,
                        &self.projection(&select(next, 0..0), &[], &columns)?,
                        next,
                        context,
                    )?;
                }
                let earlier = match i {
                    0 => [&mut *generators, to_original].into_iter().flatten().collect(),
                    _ => vec![&mut maps[i - 1]],
                };
                earlier.into_iter().for_each(|map| *map = select(map, rows.clone()));
                if let Some(coordinates) = from_original.as_mut().filter(|_| i == 0) {
                    *coordinates = product(ring, &projection, coordinates, context)?;
                }
                for (step, kept) in [(i, rows), (i + 1, columns)] {
                    degrees[step] = kept.iter().map(|&j| degrees[step][j].clone()).collect();
                }
            }
        }
        let whole = maps.iter().take_while(|map| nonzero(map).next().is_some()).count();
        let length = whole.min(options.max_length.unwrap_or(usize::MAX));
        maps.truncate(length);
        let module = |degrees: Vec<_>| match grading {
            Some(_) => FreeModule::graded(degrees),
            None => FreeModule::new(degrees.len()),
        };
        let modules = degrees.into_iter().take(length + 1).map(module).collect::<Result<_>>()?;
        Ok(Resolution { modules, minimal: false, truncated: length < whole, ..resolution })
    }

    /// The map onto the `kept` rows that kills the columns of the pivots: (−C·A⁻¹ 1).
    fn projection(&self, map: &Matrix, pivots: &[Unit], kept: &[usize]) -> Result<Matrix> {
        let one = vec![0; self.ring.variables().len()];
        build(&self.ring, kept.len(), 0..map.rows(), |row, builder| {
            if let Ok(place) = kept.binary_search(&row) {
                return builder.push(place, &one, &1.into());
            }
            let Ok(k) = pivots.binary_search_by_key(&row, |pivot| pivot.0) else { return Ok(()) };
            let factor = -&self.ring.characteristic().inverse(&pivots[k].2)?;
            map.column(pivots[k].1).try_for_each(|t| match kept.binary_search(&t.row) {
                Ok(place) => builder.push(place, t.exponents, &(&t.coefficient * &factor)),
                Err(_) => Ok(()),
            })
        })
    }
}

/// The row, the column and the value of an entry that is a constant.
type Unit = (usize, usize, Rational);

/// Units that form a diagonal block, by row. Short columns go first, as they fill in least.
fn diagonal_units(map: &Matrix) -> Vec<Unit> {
    let mut columns: Vec<_> = (0..map.columns()).collect();
    columns.sort_by_key(|&j| map.span(j).len());
    let (mut is_pivot, mut is_met) = (vec![false; map.rows()], vec![false; map.rows()]);
    let mut pivots = Vec::new();
    for j in columns {
        let is_alone = |row| map.column(j).filter(|term| term.row == row).count() == 1;
        let mut constants = map.column(j).filter(|term| term.exponents.iter().all(|&e| e == 0));
        if map.column(j).all(|term| !is_pivot[term.row])
            && let Some(unit) = constants.find(|term| !is_met[term.row] && is_alone(term.row))
        {
            map.column(j).for_each(|term| is_met[term.row] = true);
            is_pivot[unit.row] = true;
            pivots.push((unit.row, j, unit.coefficient));
        }
    }
    pivots.sort_unstable();
    pivots
}

/// The indices below `count` that are not `taken`.
fn others(count: usize, taken: impl Iterator<Item = usize>) -> Vec<usize> {
    let mut is_taken = vec![false; count];
    taken.for_each(|i| is_taken[i] = true);
    (0..count).filter(|&i| !is_taken[i]).collect()
}
