//! The cycles of a graph with two parameters, from its minimum spanning forests.
//!
//! Edges are weighed by their order, and arrive along the second axis. One that closes a cycle
//! evicts the heaviest edge on it, which is the pivot of that cycle. An edge that is never evicted
//! has no row, so it is contracted when it arrives, and a cycle costs only its entries.

use super::cycles::{Cycles, DROPPED, count_rows};
use super::{Grade, GradedVector, order_of, sorted};
use crate::linear::UnionFind;
use crate::linear::columns::{Column, Sparse};
use crate::runtime::{parallel, prefetch};
use crate::{Cells, Context, Result};

/// The edge above a root.
const NONE: u32 = u32::MAX;

/// The way up from a vertex.
#[derive(Clone, Copy)]
struct Link {
    parent: u32,
    edge: u32,
    /// Whether the edge points at the parent.
    rises: bool,
}

/// A rooted forest whose vertices can be contracted.
struct Forest {
    contracted: UnionFind,
    links: Vec<Link>,
    trees: UnionFind,
    sizes: Vec<u32>,
    /// The vertices from either end of a path up to its highest one, which is left out.
    climbs: [Vec<usize>; 2],
    /// The place of each vertex in its climb, if it is in one.
    places: Vec<u32>,
}

impl Forest {
    fn new(vertices: usize) -> Self {
        Self {
            contracted: UnionFind::new(vertices),
            links: vec![Link { parent: 0, edge: NONE, rises: false }; vertices],
            trees: UnionFind::new(vertices),
            sizes: vec![1; vertices],
            climbs: Default::default(),
            places: vec![0; vertices],
        }
    }

    #[inline]
    fn prefetch(&self, vertex: usize) {
        self.contracted.prefetch(vertex);
        self.trees.prefetch(vertex);
        prefetch(&self.links, vertex);
    }

    /// If the ends lie in two trees, counts those as one and returns the side of the smaller.
    fn unite(&mut self, ends: [usize; 2]) -> Option<usize> {
        let trees = ends.map(|end| self.trees.root(end));
        (trees[0] != trees[1]).then(|| {
            let side = usize::from(self.sizes[trees[1]] < self.sizes[trees[0]]);
            self.trees.merge(trees[side], trees[1 - side]);
            self.sizes[trees[1 - side]] += self.sizes[trees[side]];
            side
        })
    }

    /// Finds the path between two vertices of one tree. The sides take turns, so that neither
    /// climbs far past the top.
    fn climb(&mut self, ends: [usize; 2]) {
        self.climbs.iter_mut().for_each(Vec::clear);
        let mut next = ends.map(Some);
        for side in [0, 1].into_iter().cycle() {
            let Some(vertex) = next[side] else { continue };
            let place = self.places[vertex] as usize;
            if self.climbs[1 - side].get(place) == Some(&vertex) {
                return self.climbs[1 - side].truncate(place);
            }
            self.places[vertex] = self.climbs[side].len() as u32;
            self.climbs[side].push(vertex);
            let Link { parent, edge, .. } = self.links[vertex];
            next[side] = (edge != NONE).then(|| self.contracted.root(parent as usize));
        }
    }

    /// Each edge of that path with its side.
    fn path(&self) -> impl Iterator<Item = (Link, usize)> {
        (0..2)
            .flat_map(|side| self.climbs[side].iter().map(move |&vertex| (vertex, side)))
            .map(|(vertex, side)| (self.links[vertex], side))
    }

    /// Hangs `vertex` by `link`, and turns round the links above it up to the edge `evicted`.
    fn hang(&mut self, mut vertex: usize, mut link: Link, evicted: u32) {
        loop {
            let old = std::mem::replace(&mut self.links[vertex], link);
            if old.edge == evicted {
                return;
            }
            link = Link { parent: vertex as u32, edge: old.edge, rises: !old.rises };
            vertex = self.contracted.root(old.parent as usize);
        }
    }
}

/// The head and the tail of each of `edges`, if each boundary is the one minus the other.
pub(super) fn as_graph<F: Sparse>(
    field: F,
    cells: &Cells,
    edges: &[u32],
) -> Result<Option<Vec<[u32; 2]>>> {
    let signs = [field.one(), field.integer(-1)];
    let ends = |j: usize| {
        cells.prefetch_entries(|i| edges.get(j + i).copied());
        let mut entries = cells.entries(field, edges[j] as usize);
        match (entries.next(), entries.next(), entries.next()) {
            (None, ..) => Some([0, 0]),
            (Some(a), Some(b), None) if a.1 == signs[0] && b.1 == signs[1] => Some([a.0, b.0]),
            (Some(a), Some(b), None) if a.1 == signs[1] && b.1 == signs[0] => Some([b.0, a.0]),
            _ => None,
        }
    };
    let found = parallel::map_runs(edges.len(), 1 << 12, &|run| Ok(run.map_while(ends).collect()))?;
    Ok((found.len() == edges.len()).then_some(found))
}

/// The row of each edge. Kruskal's forest is what stays when all edges are there, so its edges are
/// the pivot of no cycle, with any number of parameters.
pub(super) fn rows(vertices: usize, ends: &[[u32; 2]]) -> Vec<u32> {
    let (mut components, mut rows) = (UnionFind::new(vertices), 0..);
    let row = |&[head, tail]: &[u32; 2]| {
        let stays = components.join(head as usize, tail as usize);
        if stays { DROPPED } else { rows.next().unwrap_or(DROPPED) }
    };
    ends.iter().map(row).collect()
}

/// The cycles of the edges with these `ends` and grades, on the rows that are pivots.
pub(super) fn cycles<F: Sparse, G: Grade>(
    field: F,
    vertices: usize,
    ends: &[[u32; 2]],
    edges: &[(G, u32)],
    context: &Context,
) -> Result<Cycles<F, G>> {
    let row_of = rows(vertices, ends);
    const AHEAD: usize = 8;
    let signs = [field.integer(-1), field.one()].map(F::unit);
    let (mut forest, mut basis) = (Forest::new(vertices), Vec::with_capacity(count_rows(&row_of)));
    let mut terms = Vec::new();
    let order = order_of(edges.iter().map(|edge| G::new(&[edge.0.rank(1)])));
    for (turn, &edge) in order.iter().enumerate() {
        context.check()?;
        if let Some(&[near, .., far]) = order.get(turn + AHEAD..=turn + 2 * AHEAD) {
            prefetch(ends, far as usize);
            prefetch(&row_of, far as usize);
            prefetch(edges, far as usize);
            ends[near as usize].iter().for_each(|&end| forest.prefetch(end as usize));
        }
        let row = row_of[edge as usize];
        let ends = ends[edge as usize].map(|end| forest.contracted.root(end as usize));
        let (mut side, mut evicted) = (forest.unite(ends), NONE);
        if side.is_none() {
            forest.climb(ends);
            terms.extend((row != DROPPED).then_some((edge, true, None)));
            terms.extend(
                forest.path().map(|(link, s)| (link.edge, link.rises == (s == 0), Some(s))),
            );
            terms.sort_unstable_by_key(|term| std::cmp::Reverse(term.0));
            let lead;
            (evicted, lead, side) = terms[0];
            let entry =
                |(edge, sign, _)| (row_of[edge as usize], signs[usize::from(sign == lead)].clone());
            let column: Column<F> = terms.drain(..).map(entry).collect();
            let grade = edges[evicted as usize].0.join(&edges[edge as usize].0);
            basis.push(GradedVector { grade, column });
        }
        if let Some(side) = side {
            let link = Link { parent: ends[1 - side] as u32, edge, rises: side == 1 };
            forest.hang(ends[side], link, evicted);
            if row == DROPPED {
                forest.contracted.merge(ends[side], ends[1 - side]);
            }
        }
    }
    Ok(Cycles { basis: sorted(basis), row_of })
}
