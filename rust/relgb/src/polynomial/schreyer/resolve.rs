//! The resolution with its differentials.

use super::betti::highest_blocks;
use super::frame::{Frame, Origin, Selection};
use super::lanes::Lanes;
use super::lift::{Extent, basis, express, lift};
use super::prune::{Fate, Projection, cancel_units, initial_fates};
use super::terms::Vectors;
use super::{Problem, with_lanes};
use crate::{Context, FreeModule, Matrix, Result};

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

/// Resolves V/U, and expresses `vectors` of V in the generators.
pub(crate) fn resolve(
    problem: &Problem,
    vectors: Option<&Matrix>,
    context: &Context,
) -> Result<Resolved> {
    let frame = Frame::new(problem, context)?;
    with_lanes!(problem.ring.characteristic(), |field| {
        resolve_in(field, problem, &frame, vectors, context)
    })
}

fn resolve_in<F: Lanes>(
    field: F,
    problem: &Problem,
    frame: &Frame,
    vectors: Option<&Matrix>,
    context: &Context,
) -> Result<Resolved> {
    let mut levels = vec![basis(field, problem, frame, |_| true)?];
    let mut coordinates = vectors
        .map(|matrix| {
            let vectors = Vectors::from_matrix(field, matrix, 0..matrix.columns(), |_| true)?;
            express(field, frame, &mut levels[0], vectors, context)
        })
        .transpose()?;
    let mut fates = initial_fates(frame);
    for level in 1..frame.levels.len() {
        // The level past the limit only tells which elements of the last one cancel.
        let extent = if problem.max_length.is_none_or(|length| level <= length) {
            Extent::ALL
        } else if problem.minimal {
            let constants = highest_blocks(frame, &fates)[level];
            let projects = level == 1 && coordinates.is_some();
            Extent { whole: if projects { constants } else { i64::MIN }, constants }
        } else {
            break;
        };
        levels.push(lift(field, frame, level, &levels[level - 1], extent, context)?);
        if problem.minimal {
            cancel_units(field, frame, level, &levels[level], &mut fates, context)?;
        }
    }

    let (length, truncated) = problem.length(frame, &fates);
    let select = |level: usize| Selection::new(frame, level, |i| fates[level][i] == Fate::Kept);
    let selections: Vec<_> = (0..=length).map(select).collect();
    let matrix = |vectors: &Vectors<_>, columns: &mut dyn Iterator<Item = usize>, level: usize| {
        vectors.to_matrix(field, problem.ring, columns, selections[level].rows())
    };
    let mut differentials = Vec::new();
    context.begin("pruning", length);
    for (level, syzygies) in levels.into_iter().enumerate().skip(1) {
        let kept = selections.get(level).map(|selection| &selection.elements);
        let projects = level == 1 && coordinates.is_some();
        if !fates[level - 1].contains(&Fate::Target) {
            differentials
                .extend(kept.map(|k| matrix(&syzygies, &mut k.iter().copied(), level - 1)));
        } else if kept.is_some() || projects {
            let mut projection = Projection::new(field, frame, level, syzygies, &fates, context)?;
            if let Some(kept) = kept {
                let images = projection.of_syzygies(kept, context)?;
                differentials.push(matrix(&images, &mut (0..kept.len()), level - 1));
            }
            if let Some(vectors) = coordinates.take_if(|_| projects) {
                coordinates = Some(projection.of_vectors(vectors, context)?);
            }
        }
        context.advance(1)?;
    }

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
        generators: selections[0].elements.iter().map(column).collect(),
        modules: selections.iter().enumerate().map(module).collect::<Result<_>>()?,
        differentials,
        coordinates: coordinates.map(|vectors| matrix(&vectors, &mut (0..vectors.len()), 0)),
        truncated,
    })
}
