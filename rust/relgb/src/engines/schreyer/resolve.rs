//! The resolution with its differentials, or only its Betti numbers.

use std::collections::BTreeMap;

use super::Resolvand;
use super::cancellation::{Fate, Precision, fates};
use super::frame::{Frame, Origin, Selection};
use super::lift::{Extent, basis, express, highest_divisor, lift};
use super::prune::Projection;
use crate::arithmetic::with_row_field;
use crate::data::matrix::vectors::PolynomialVectors;
use crate::linear::rows::accumulate::Accumulate;
use crate::linear::rows::fractions::Fractions;
use crate::runtime::parallel;
use crate::{Context, FreeModule, Matrix, Result};

/// The number of summands of each degree.
type Counts = BTreeMap<Vec<i64>, usize>;

/// A resolution of V/U.
pub(crate) struct Resolved {
    /// The columns of the relative basis that generate, in increasing order.
    pub generators: Vec<usize>,
    pub modules: Vec<FreeModule>,
    pub differentials: Vec<Matrix>,
    /// The vectors that were asked for, in terms of the generators, modulo U.
    pub coordinates: Option<Matrix>,
    pub truncated: bool,
}

/// The Betti numbers of the resolution that [`resolve`] gives, and whether a limit has cut it.
pub(crate) fn betti(problem: &Resolvand, context: &Context) -> Result<(Vec<Counts>, bool)> {
    let frame = Frame::new(problem, context)?;
    let fates = fates(problem, &frame, Precision::Counts, context)?;
    let count = |level: usize| {
        let mut counts = BTreeMap::new();
        for i in (0..fates[level].len()).filter(|&i| fates[level][i] == Fate::Kept) {
            *counts.entry(frame.levels[level].degree(i)).or_insert(0) += 1;
        }
        counts.into_iter().map(|(degree, count)| (degree.to_vec(), count)).collect()
    };
    let (length, truncated) = problem.length(&frame, &fates);
    Ok(((0..=length).map(count).collect(), truncated))
}

/// Resolves V/U, and expresses `vectors` of V in the generators.
pub(crate) fn resolve(
    problem: &Resolvand,
    vectors: Option<&Matrix>,
    context: &Context,
) -> Result<Resolved> {
    let frame = &Frame::new(problem, context)?;
    let fates = &fates(problem, frame, Precision::Pivots, context)?;
    let (length, truncated) = problem.length(frame, fates);
    let select = |level: usize| Selection::new(frame, level, |i| fates[level][i] == Fate::Kept);
    let kept: &Vec<_> = &(0..=length).map(select).collect();
    let plan = Skeleton { problem, frame, fates, kept };
    let (differentials, coordinates) =
        with_row_field!(problem.field(vectors), Fractions, |field| plan
            .maps(field, vectors, context)?);
    let module = |(level, Selection { elements, .. }): (usize, &Selection)| {
        let degrees = elements.iter().map(|&i| frame.levels[level].degree(i).to_vec());
        match problem.grading {
            Some(_) => FreeModule::graded(degrees.collect()),
            None => FreeModule::new(elements.len()),
        }
    };
    let column = |&i: &usize| match frame.origins[i] {
        Origin::Generator(j) | Origin::Relation(j) => j,
    };
    Ok(Resolved {
        generators: kept[0].elements.iter().map(column).collect(),
        modules: kept.iter().enumerate().map(module).collect::<Result<_>>()?,
        differentials,
        coordinates,
        truncated,
    })
}

/// A resolution whose free modules are known.
struct Skeleton<'a> {
    problem: &'a Resolvand<'a>,
    frame: &'a Frame,
    fates: &'a [Vec<Fate>],
    kept: &'a [Selection],
}

impl Skeleton<'_> {
    /// The differentials, and the coordinates of `vectors`.
    fn maps<F: Accumulate>(
        &self,
        field: F,
        vectors: Option<&Matrix>,
        context: &Context,
    ) -> Result<(Vec<Matrix>, Option<Matrix>)> {
        let &Self { problem, frame, fates, kept } = self;
        let matrix = |vectors: &PolynomialVectors<_>, columns: &[usize], level: usize| {
            vectors.to_matrix(field, problem.ring, columns, kept[level].rows(), context)
        };
        let whole = |vectors: &PolynomialVectors<_>, level| {
            matrix(vectors, &(0..vectors.len()).collect::<Vec<_>>(), level)
        };
        let mut syzygies = basis(field, problem, frame, &|_| true, context)?;
        let (mut coordinates, mut reaches) = (None, self.highest_kept());
        if let Some(matrix) = vectors {
            let vectors = PolynomialVectors::from_matrix(field, matrix, &|_| true, context)?;
            let quotients = express(field, frame, &mut syzygies, vectors, context)?;
            let hefts = quotients.terms.iter().map(|term| frame.levels[0].hefts[term.row as usize]);
            // The targets in the quotients are eliminated as those in the first map are.
            reaches.resize(reaches.len().max(2), i64::MIN);
            reaches[1] = hefts.fold(reaches[1], i64::max);
            coordinates = Some(quotients);
        }
        // A map that needs no pruning is copied out while the next is lifted.
        let (mut differentials, mut waiting) = (Vec::new(), None);
        let copy = |syzygies: &PolynomialVectors<_>, level: Option<usize>| {
            level.map(|level| matrix(syzygies, &kept[level].elements, level - 1)).transpose()
        };
        for level in 1..reaches.len().min(frame.levels.len()) {
            let divisors = highest_divisor(&reaches, level);
            let extent = |i: usize| {
                let heft = frame.levels[level].hefts[i];
                let is_used = match fates[level][i] {
                    Fate::Kept => level < kept.len(),
                    Fate::Source => heft <= reaches[level],
                    Fate::Target => false,
                };
                if is_used || heft <= divisors { Extent::Whole } else { Extent::Lead }
            };
            let (lifted, copied) = parallel::join(
                || lift(field, frame, level, &syzygies, extent, context),
                || copy(&syzygies, waiting.take()),
            );
            differentials.extend(copied?);
            syzygies = lifted?;
            let columns = kept.get(level).map(|selection| &selection.elements);
            if !fates[level - 1].contains(&Fate::Target) {
                waiting = columns.map(|_| level);
                continue;
            }
            context.begin("pruning", 0);
            let place = (level, reaches[level]);
            let mut projection = Projection::new(field, frame, place, syzygies, fates, context)?;
            if let Some(columns) = columns {
                differentials.push(whole(&projection.of_syzygies(columns, context)?, level - 1)?);
            }
            if let Some(vectors) = coordinates.take_if(|_| level == 1) {
                coordinates = Some(projection.of_vectors(vectors, context)?);
            }
            syzygies = projection.into_syzygies();
        }
        differentials.extend(copy(&syzygies, waiting)?);
        Ok((differentials, coordinates.map(|vectors| whole(&vectors, 0)).transpose()?))
    }

    /// The highest heft that each level keeps.
    fn highest_kept(&self) -> Vec<i64> {
        let highest = |(level, kept): (usize, &Selection)| {
            kept.elements
                .iter()
                .map(|&i| self.frame.levels[level].hefts[i])
                .fold(i64::MIN, i64::max)
        };
        self.kept.iter().enumerate().map(highest).collect()
    }
}
