//! The lune of an edge, and the few of its vertices that a degree of homology depends on.

use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::bits::{self, BitMatrix};
use super::graph::Graph;
use crate::functions::Heights;
use crate::simplices::Simplex;

/// A graph whose vertices come at their heights.
#[derive(Clone, Copy)]
pub(super) struct Stage<'a> {
    pub graph: &'a Graph,
    pub heights: &'a Heights,
    /// Whether the one height is on the scale itself, so that an edge also waits for its length.
    pub is_timed: bool,
    /// The degree of homology.
    pub degree: usize,
}

impl Stage<'_> {
    /// Whether both ends of the edge ever come.
    #[inline]
    pub fn has(&self, edge: u32) -> bool {
        self.graph.ends[edge as usize].iter().all(|&end| self.heights.is_born(end))
    }

    /// The first time at which the edge is there. It is 0 unless the stage is timed.
    pub fn time(&self, edge: u32) -> u32 {
        let length = if self.is_timed { self.graph.lengths[edge as usize] } else { 0 };
        self.wait(length, &self.graph.ends[edge as usize])
    }

    /// The first time from `time` on at which the vertices are there.
    pub fn wait(&self, time: u32, vertices: &[u32]) -> u32 {
        let height = |&vertex: &u32| if self.is_timed { self.heights.of(vertex)[0] } else { 0 };
        vertices.iter().map(height).fold(time, u32::max)
    }
}

/// The vertices that earlier edges join to both ends of an edge, with the earlier edges among them.
/// The simplices whose last edge it is are its joins with the cliques of this graph.
pub(super) struct Lune<'a> {
    stage: Stage<'a>,
    edge: u32,
    /// The heights from which the edge is there.
    floor: SmallVec<[u32; 4]>,
    /// Each vertex after its cost, which is less for one that precedes it.
    members: Vec<(Cost, u32)>,
}

/// The vertices of a lune whose cliques have all the homology that matters.
pub(super) struct Support {
    pub vertices: Vec<u32>,
    /// For each vertex that was collapsed: its turn, and the vertex that dominated it.
    pub collapses: FxHashMap<u32, (usize, u32)>,
}

/// How long a vertex comes after the edge; whether it is new; and the later of its edges to the ends.
type Cost = (u64, bool, u32);

impl<'a> Lune<'a> {
    /// The lune from `time` on. Its `known` simplices are kept already.
    pub fn new(stage: Stage<'a>, edge: u32, time: u32, known: &[Simplex]) -> Self {
        let Stage { graph, heights, .. } = stage;
        let mut floor: SmallVec<_> = smallvec![0; heights.count];
        heights.join(&graph.ends[edge as usize], &mut floor);
        floor.iter_mut().for_each(|height| *height = time.max(*height));
        let mut members = Vec::new();
        graph.for_each_in_lune(edge, |vertex, reach| {
            if heights.is_born(vertex) {
                let delays = heights
                    .of(vertex)
                    .iter()
                    .zip(&floor)
                    .map(|(h, floor)| u64::from(h.saturating_sub(*floor)));
                members.push(((delays.sum(), true, reach), vertex));
            }
        });
        for vertex in known.iter().filter(|simplex| simplex.len() == 3).flatten() {
            if let Ok(place) = members.binary_search_by_key(vertex, |member| member.1) {
                members[place].0.1 = false;
            }
        }
        Self { stage, edge, floor, members }
    }

    /// Whether `a` is there wherever `b` and the edge are.
    #[inline]
    fn precedes(&self, a: u32, b: u32) -> bool {
        let (a, b) = (self.stage.heights.of(a), self.stage.heights.of(b));
        a.iter().zip(b).zip(&self.floor).all(|((a, b), floor)| a <= b.max(floor))
    }

    #[inline]
    fn joins(&self, a: u32, b: u32) -> bool {
        self.stage.graph.edge(a, b) < self.edge
    }

    /// Whether the edge and its simplices can be left out without changing the homology.
    pub fn is_trivial(&self) -> bool {
        self.members.iter().any(|member| member.0.0 == 0)
            && (self.stage.degree == 0 || self.support().vertices.len() == 1)
    }

    /// The part that stands for the whole, in the degrees from 1 on.
    pub fn support(&self) -> Support {
        match self.stage.degree {
            1 => Support { vertices: self.roots(), collapses: FxHashMap::default() },
            _ => self.core(),
        }
    }

    /// At each grade, at least one vertex of each component.
    fn roots(&self) -> Vec<u32> {
        let (mut rest, mut roots, mut reached) = (self.members.clone(), Vec::new(), Vec::new());
        while let Some(first) = (0..rest.len()).min_by_key(|&i| rest[i].0) {
            let root = rest.swap_remove(first).1;
            roots.push(root);
            reached.push(root);
            while let Some(from) = reached.pop().filter(|_| !rest.is_empty()) {
                rest.retain(|&(_, to)| {
                    let is_reached = self.joins(from, to) && self.precedes(from, to);
                    reached.extend(is_reached.then_some(to));
                    !is_reached
                });
            }
        }
        roots
    }

    /// What is left when each vertex that is dominated at every grade is removed in turn. These
    /// strong collapses keep the homotopy type at every grade.
    fn core(&self) -> Support {
        let mut members = self.members.clone();
        members.sort_unstable();
        let (count, vertex) = (members.len(), |i: usize| members[i].1);
        let (mut closed, mut left) = (BitMatrix::new(count, count), vec![!0; count.div_ceil(64)]);
        for i in 0..count {
            for j in (0..=i).filter(|&j| j == i || self.joins(vertex(i), vertex(j))) {
                closed.insert(i, j);
                closed.insert(j, i);
            }
        }
        let (mut star, mut candidates) = (left.clone(), left.clone());
        let mut core: Vec<usize> = (0..count).rev().collect();
        let mut collapses = FxHashMap::default();
        loop {
            let before = core.len();
            core.retain(|&i| {
                star.copy_from_slice(closed.row(i));
                bits::intersect(&mut star, &left);
                candidates.copy_from_slice(&star);
                let allowed = |j| j != i && self.precedes(vertex(j), vertex(i));
                let dominator = bits::dominator(&star, &mut candidates, &closed, allowed);
                if let Some(j) = dominator {
                    bits::remove(&mut left, i);
                    collapses.insert(vertex(i), (collapses.len(), vertex(j)));
                }
                dominator.is_none()
            });
            if core.len() == before {
                return Support { vertices: core.into_iter().map(vertex).collect(), collapses };
            }
        }
    }
}
