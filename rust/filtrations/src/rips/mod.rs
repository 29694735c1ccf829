//! Function-Rips and degree-Rips, without listing the simplices of a Rips complex.
//!
//! Order the edges by length. The *lune* of an edge is the graph of the earlier edges on the
//! vertices that they join to both its ends. The simplices whose last edge it is are its joins with
//! the cliques of the lune, so what they add to H_q is the reduced H_(q−2) and H_(q−1) of that.
//!
//! 1. Drop the edges past the enclosing radius, where the complex is a cone.
//! 2. Find the essential edges, whose lunes have such homology at some grade. An edge that is
//!    dominated in its lune is never one.
//! 3. From the last edge down, keep each that is essential or a face of a simplex that is kept, with
//!    as much of its lune as has the same homology.
//!
//! The inclusion of what is kept is an isomorphism on H_q at every grade. Degree-Rips does the last
//! two steps for each degree, where the height of a vertex is the scale at which it has that degree.

mod bits;
mod graph;
mod lune;
mod sieve;
mod subcomplex;

use relgb::{Axis, Result};
use smallvec::{SmallVec, smallvec};

use crate::functions::Heights;
use crate::request::{Request, Skeleton};
use crate::simplices::chain_complex;
use crate::{Coarsening, Functions, Metric, blocks};
use graph::{EDGE_BYTES, Graph};
use lune::Stage;
use subcomplex::{Staircase, Subcomplex};

pub(crate) fn with_functions(
    metric: &Metric,
    functions: &Functions,
    max_radius: f64,
    request: &Request,
) -> Result<Skeleton> {
    let (mut axes, heights) = functions.ranked(request.context)?;
    let (graph, scale) =
        Graph::new(metric, radius(metric, &heights, max_radius, request)?, request)?;
    axes.insert(0, scale);

    request.context.begin("collapsing edges", graph.ends.len());
    let mut subcomplex = Subcomplex::default();
    let stage = Stage { graph: &graph, heights: &heights, is_timed: false, degree: request.degree };
    subcomplex.grow(stage, 0, request)?;

    let (lists, _) = subcomplex.into_lists(vec![Staircase::new(); metric.len()], request);
    let blocks = chain_complex(&lists, axes.len(), request.context, |list, index, cells| {
        let simplex = lists[list].get(index);
        let mut birth: SmallVec<[u32; 8]> = smallvec![0; axes.len()];
        if simplex.len() > 1 {
            birth[0] = graph.lengths[graph.last_edge(simplex) as usize];
        }
        heights.join(simplex, &mut birth[1..]);
        blocks::push_birth(cells, &birth);
    })?;
    without_unused_lengths(Skeleton { axes, blocks }, request)
}

pub(crate) fn with_degrees(
    metric: &Metric,
    degrees: Option<&[usize]>,
    max_radius: f64,
    request: &Request,
) -> Result<Skeleton> {
    // A centre has every degree from the enclosing radius on.
    let flat = Heights { count: 0, ranks: Vec::new() };
    let (graph, scale) = Graph::new(metric, radius(metric, &flat, max_radius, request)?, request)?;
    let mut arrivals = vec![vec![0]; metric.len()];
    for (ends, &length) in graph.ends.iter().zip(&graph.lengths) {
        ends.iter().for_each(|&end| arrivals[end as usize].push(length));
    }
    let all = 0..arrivals.iter().map(Vec::len).max().unwrap_or(1);
    let degrees = degrees.map_or_else(|| all.collect(), <[usize]>::to_vec);
    let (axis, _) = Axis::ranked(degrees.iter().map(|&k| k as f64), true, request.context)?;
    let levels = levels(&axis, &request.coarsenings[1])?;
    let degree = |level: u32| axis.float(level) as usize;

    // Each birth of a vertex brings at least an edge.
    let births = |level: &u32| arrivals.iter().filter(|times| times.len() > degree(*level)).count();
    request.budget.admit_cells(2.0 * levels.iter().map(births).sum::<usize>() as f64, 2)?;
    request.context.begin("collapsing edges", graph.ends.len() * levels.len());
    let (mut subcomplex, mut vertices) =
        (Subcomplex::default(), vec![Staircase::new(); metric.len()]);
    for level in levels {
        let arrival = |times: &Vec<u32>| times.get(degree(level)).copied().unwrap_or(Axis::NEVER);
        let heights = Heights { count: 1, ranks: arrivals.iter().map(arrival).collect() };
        for (births, &time) in vertices.iter_mut().zip(&heights.ranks) {
            births.extend(
                (time < births.last().map_or(Axis::NEVER, |birth| birth[0]))
                    .then_some([time, level]),
            );
        }
        let stage =
            Stage { graph: &graph, heights: &heights, is_timed: true, degree: request.degree };
        subcomplex.grow(stage, level, request)?;
    }

    let (lists, staircases) = subcomplex.into_lists(vertices, request);
    let blocks = chain_complex(&lists, 2, request.context, |list, index, cells| {
        staircases[list][index].iter().rev().for_each(|birth| cells.push_births(birth));
    })?;
    without_unused_lengths(Skeleton { axes: vec![scale, axis], blocks }, request)
}

/// The ranks on the axis of degrees that can be seen after its coarsening.
fn levels(axis: &Axis, coarsening: &Coarsening) -> Result<Vec<u32>> {
    let all = 0..axis.len() as u32;
    let Some((_, coarse)) = coarsening.apply(axis)? else { return Ok(all.collect()) };
    let coarse = |level: u32| coarse.get(level as usize).copied().unwrap_or(Axis::NEVER);
    Ok(all.filter(|&level| coarse(level) != coarse(level + 1)).collect())
}

/// A length past which no edge is needed: `max_radius`, or else with at most one function the
/// greatest enclosing radius of a sublevel set.
fn radius(metric: &Metric, heights: &Heights, max_radius: f64, request: &Request) -> Result<f64> {
    if max_radius.is_finite() {
        return Ok(max_radius);
    }
    let n = metric.len() as f64;
    if metric.coordinates().is_some() {
        request.budget.admit(n * (n - 1.0) / 2.0, "edges", EDGE_BYTES)?;
    }
    if heights.count > 1 || request.bins_scale() {
        return Ok(max_radius);
    }
    let mut points: Vec<u32> = (0..metric.len() as u32).filter(|&p| heights.is_born(p)).collect();
    points.sort_by_key(|&point| heights.of(point));
    request.context.begin("finding the enclosing radius", points.len());
    let (mut eccentricities, mut radius) = (Vec::<f64>::new(), 0.0);
    for tie in points.chunk_by(|&a, &b| heights.of(a) == heights.of(b)) {
        for &point in tie {
            let mut own = 0.0;
            for (eccentricity, &other) in eccentricities.iter_mut().zip(&points) {
                let distance = metric.distance(point, other);
                (*eccentricity, own) = (distance.max(*eccentricity), distance.max(own));
            }
            eccentricities.push(own);
            request.context.advance(1)?;
        }
        radius = eccentricities.iter().copied().fold(f64::INFINITY, f64::min).max(radius);
    }
    Ok(radius)
}

/// Takes the lengths at which nothing is born off the scale, unless bins are to divide it.
fn without_unused_lengths(mut skeleton: Skeleton, request: &Request) -> Result<Skeleton> {
    if request.bins_scale() {
        return Ok(skeleton);
    }
    let (n, scale) = (skeleton.axes.len(), &skeleton.axes[0]);
    let mut ranks = vec![Axis::NEVER; scale.len()];
    for cells in &mut skeleton.blocks {
        cells.ranks_mut().iter().step_by(n).for_each(|&rank| ranks[rank as usize] = 0);
    }
    ranks[0] = 0;
    let mut lengths = Vec::new();
    for (old, new) in (0..).zip(&mut ranks).filter(|pair| *pair.1 == 0) {
        *new = lengths.len() as u32;
        lengths.push(scale.float(old));
    }
    for cells in &mut skeleton.blocks {
        cells.ranks_mut().iter_mut().step_by(n).for_each(|rank| *rank = ranks[*rank as usize]);
    }
    skeleton.axes[0] = Axis::floats(lengths, false)?;
    Ok(skeleton)
}
