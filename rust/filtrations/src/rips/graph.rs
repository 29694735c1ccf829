//! The edges of a metric space, from the shortest to the longest.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rayon::prelude::*;
use relgb::{Axis, Result};

use crate::Metric;
use crate::metric::Neighbours;
use crate::request::Request;

/// The number of a missing edge, which comes after all others.
const ABSENT: u32 = u32::MAX;

/// What an edge takes while it is sorted, and afterwards.
pub(super) const EDGE_BYTES: usize = 48;

/// Edges are numbered by length, with ties broken once and for all.
pub(super) struct Graph {
    pub vertices: usize,
    pub ends: Vec<[u32; 2]>,
    /// The rank of each edge on the scale.
    pub lengths: Vec<u32>,
    adjacency: Adjacency,
}

enum Adjacency {
    /// The edge between any two vertices.
    Matrix(Vec<u32>),
    /// The neighbours of each vertex in order, with the edges to them.
    Lists(Vec<Vec<(u32, u32)>>),
}

/// The length and the ends of each edge within `radius`. The bits of a length have its order.
fn edges_within(metric: &Metric, radius: f64, request: &Request) -> Result<Vec<(u64, [u32; 2])>> {
    let Request { budget, context, .. } = request;
    let (search, radius) = (Neighbours::new(metric, context)?, radius.min(f64::MAX));
    if budget.admit((metric.len() as f64).powi(2) / 2.0, "edges", EDGE_BYTES).is_err() {
        let total = AtomicUsize::new(0);
        metric.for_points("counting the edges", context, &|a| {
            let mut count = 0;
            search.within(a, radius, |b, _| count += usize::from(b != a));
            let ends = total.fetch_add(count, Relaxed) + count;
            budget.admit((ends / 2) as f64, "or more edges", EDGE_BYTES)
        })?;
    }
    let stars = metric.for_points("finding the edges", context, &|a| {
        let mut star = Vec::new();
        search.within(a, radius, |b, length| {
            star.extend((a < b).then_some((length.to_bits(), [a, b])))
        });
        Ok(star)
    })?;
    Ok(stars.concat())
}

impl Graph {
    /// The edges of length at most `radius`, and the axis of their lengths and 0.
    pub fn new(metric: &Metric, radius: f64, request: &Request) -> Result<(Self, Axis)> {
        let mut edges = edges_within(metric, radius, request)?;
        request.context.begin("sorting the edges", 0);
        edges.par_sort_unstable();
        request.context.check()?;
        let mut scale = vec![0.0];
        let ranked = edges.into_iter().map(|(length, ends)| {
            if scale.last() != Some(&f64::from_bits(length)) {
                scale.push(f64::from_bits(length));
            }
            (ends, scale.len() as u32 - 1)
        });
        let (ends, lengths): (Vec<_>, Vec<_>) = ranked.unzip();

        let n = metric.len();
        let arrows = (0..).zip(&ends).flat_map(|(edge, &[a, b])| [(a, b, edge), (b, a, edge)]);
        let adjacency = if n * n <= 8 * ends.len() {
            let mut matrix = vec![ABSENT; n * n];
            arrows.for_each(|(a, b, edge)| matrix[a as usize * n + b as usize] = edge);
            Adjacency::Matrix(matrix)
        } else {
            let mut lists = vec![Vec::new(); n];
            arrows.for_each(|(a, b, edge)| lists[a as usize].push((b, edge)));
            lists.par_iter_mut().for_each(|list| list.sort_unstable());
            Adjacency::Lists(lists)
        };
        Ok((Self { vertices: n, ends, lengths, adjacency }, Axis::floats(scale, false)?))
    }

    /// The edge between two vertices, or a number past all edges.
    #[inline]
    pub fn edge(&self, a: u32, b: u32) -> u32 {
        match &self.adjacency {
            Adjacency::Matrix(matrix) => matrix[a as usize * self.vertices + b as usize],
            Adjacency::Lists(lists) => {
                let list = &lists[a as usize];
                list.binary_search_by_key(&b, |entry| entry.0).map_or(ABSENT, |i| list[i].1)
            }
        }
    }

    /// The last edge of a simplex of at least two vertices.
    pub fn last_edge(&self, simplex: &[u32]) -> u32 {
        let pairs = (0..simplex.len()).flat_map(|i| (0..i).map(move |j| (simplex[i], simplex[j])));
        pairs.fold(0, |last, (a, b)| last.max(self.edge(a, b)))
    }

    /// Visits in order the vertices that earlier edges join to both ends of `edge`, each with the
    /// later of those two.
    #[inline]
    pub fn for_each_in_lune(&self, edge: u32, mut visit: impl FnMut(u32, u32)) {
        let [a, b] = self.ends[edge as usize];
        let mut offer = |vertex, later| {
            if later < edge {
                visit(vertex, later);
            }
        };
        match &self.adjacency {
            Adjacency::Matrix(matrix) => {
                let row = |end: u32| &matrix[end as usize * self.vertices..][..self.vertices];
                (0..)
                    .zip(row(a).iter().zip(row(b)))
                    .for_each(|(x, (&ax, &bx))| offer(x, ax.max(bx)));
            }
            Adjacency::Lists(lists) => {
                let near = lists[a as usize].iter().filter(|entry| entry.1 < edge);
                near.for_each(|&(x, ax)| offer(x, ax.max(self.edge(b, x))));
            }
        }
    }
}
