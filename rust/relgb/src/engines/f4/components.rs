//! The diagonal blocks of a Macaulay matrix.
//!
//! A direct sum, or a grading finer than the degree, makes the matrix fall apart. Dense linear
//! algebra on the whole would cost the square of what it costs on the parts.

use super::macaulay::{Macaulay, Multiple, Target};
use crate::linear::UnionFind;
use crate::linear::dense::LANES;
use crate::{Context, Result};

/// Some connected components of a matrix.
#[derive(Default)]
pub(super) struct Component {
    pub matrix: Macaulay,
    /// The place in the whole matrix of each column, and of each target.
    pub columns: Vec<u32>,
    pub targets: Vec<u32>,
}

/// Splits the matrix. Components that together fit the lanes of one sweep stay together.
pub(super) fn split(matrix: Macaulay, context: &Context) -> Result<Vec<Component>> {
    let (width, height) = (matrix.reducers.len(), matrix.targets.len());
    let node = |multiple: Multiple| width + multiple.group as usize;
    // The nodes are the columns, and then the groups.
    let nodes = width + matrix.groups.len();
    let mut forest = UnionFind::new(nodes);
    let reducers = matrix.reducers.iter().zip(0..).filter_map(|(&r, column)| Some((column, r?)));
    for (column, row) in
        reducers.chain(matrix.targets.iter().filter_map(|t| Some((t.lead?, t.rest))))
    {
        forest.join(column as usize, node(row));
    }

    for (g, group) in matrix.groups.iter().enumerate() {
        context.check()?;
        // A matrix that is connected mostly shows it early.
        let mut roots = matrix.targets.iter().map(|target| forest.root(node(target.rest)));
        if g.is_power_of_two() && roots.next().is_none_or(|first| roots.all(|root| root == first)) {
            break;
        }
        group.columns.iter().for_each(|&column| _ = forest.join(column as usize, width + g));
    }
    // The number of targets at each root becomes the place of its part.
    let mut places = vec![0; nodes];
    matrix.targets.iter().for_each(|target| places[forest.root(node(target.rest))] += 1);
    let (mut count, mut filled) = (1, 0);
    for place in &mut places {
        if filled > 0 && *place > 0 && filled + *place > LANES {
            (count, filled) = (count + 1, 0);
        }
        filled += std::mem::replace(place, count - 1);
    }
    if count == 1 {
        let (columns, targets) = ((0..width as u32).collect(), (0..height as u32).collect());
        return Ok(vec![Component { matrix, columns, targets }]);
    }

    let mut parts: Vec<_> = (0..count).map(|_| Component::default()).collect();
    let part: Vec<_> = (0..places.len()).map(|node| places[forest.root(node)]).collect();
    // The place of each column and group in its part.
    let mut moved = Vec::with_capacity(part.len());
    for column in 0..width {
        moved.push(parts[part[column]].columns.len() as u32);
        parts[part[column]].columns.push(column as u32);
    }
    for (mut group, &part) in matrix.groups.into_iter().zip(&part[width..]) {
        group.columns.iter_mut().for_each(|column| *column = moved[*column as usize]);
        moved.push(parts[part].matrix.groups.len() as u32);
        parts[part].matrix.groups.push(group);
    }
    let relocate = |multiple: Multiple| Multiple { group: moved[node(multiple)], ..multiple };
    for (column, reducer) in matrix.reducers.iter().enumerate() {
        parts[part[column]].matrix.reducers.push(reducer.map(relocate));
    }
    for (&Target { lead, rest }, place) in matrix.targets.iter().zip(0..) {
        let lead = lead.map(|column| moved[column as usize]);
        parts[part[node(rest)]].matrix.targets.push(Target { lead, rest: relocate(rest) });
        parts[part[node(rest)]].targets.push(place);
    }
    Ok(parts)
}
