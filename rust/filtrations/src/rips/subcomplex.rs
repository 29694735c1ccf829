//! The part of a Rips filtration that one degree of homology needs.

use std::collections::BTreeSet;

use relgb::Result;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::lune::{Lune, Stage, Support};
use super::sieve::essential_edges;
use crate::request::Request;
use crate::simplices::{Simplex, Simplices, facet};

/// The births of a simplex: a time and the number of a stage, with the times falling.
pub(super) type Staircase = SmallVec<[[u32; 2]; 1]>;

/// The simplices above the vertices. It grows stage by stage, where no vertex comes later in one
/// stage than in the one before.
#[derive(Default)]
pub(super) struct Subcomplex {
    simplices: FxHashMap<Simplex, Staircase>,
    births: usize,
    /// The number of the current stage.
    level: u32,
    /// For each edge, its triangles, and its other simplices below the top dimension. A simplex
    /// belongs to its last edge.
    known: FxHashMap<u32, Vec<Simplex>>,
    /// The edges whose lunes are still to be looked at.
    pending: BTreeSet<u32>,
}

impl Subcomplex {
    /// Adds what the stage with the number `level` needs.
    pub fn grow(&mut self, stage: Stage, level: u32, request: &Request) -> Result<()> {
        self.level = level;
        for edge in essential_edges(stage, request)? {
            self.require(stage, &stage.graph.ends[edge as usize], stage.time(edge));
            self.pending.insert(edge);
        }
        if stage.degree == 0 {
            self.pending.clear();
        }
        // The simplices of an edge need only earlier edges, so each is looked at once.
        let mut unsettled = Vec::new();
        while let Some(&edge) = self.pending.last() {
            let ends = stage.graph.ends[edge as usize];
            let time = self.time(&ends);
            let known = self.known.get(&edge).map_or(&[][..], |known| known);
            let support = Lune::new(stage, edge, time, known).support();
            self.require_cliques(stage, edge, &ends, &support.vertices, time, request)?;
            self.require_collapses(stage, edge, &support);
            self.pending.pop_last();
            // One triangle that is born with the edge serves as long as the lune stays trivial.
            if stage.degree > 1
                || support.vertices.iter().all(|&vertex| stage.wait(time, &[vertex]) > time)
            {
                unsettled.push(edge);
            }
        }
        self.pending.extend(unsettled);
        Ok(())
    }

    /// Adds the joins of `simplex`, whose last edge is `edge`, with the cliques among `others`.
    fn require_cliques(
        &mut self,
        stage: Stage,
        edge: u32,
        simplex: &[u32],
        others: &[u32],
        time: u32,
        request: &Request,
    ) -> Result<()> {
        request.context.check()?;
        request.budget.admit_cells(self.births as f64, stage.heights.count + 1)?;
        for (i, &vertex) in others.iter().enumerate() {
            let (join, time) = (joined(simplex, vertex), stage.wait(time, &[vertex]));
            self.require(stage, &join, time);
            if join.len() < stage.degree + 2 {
                let is_near = |other: &u32| stage.graph.edge(vertex, *other) < edge;
                let near: Vec<_> = others[i + 1..].iter().copied().filter(is_near).collect();
                self.require_cliques(stage, edge, &join, &near, time, request)?;
            }
        }
        Ok(())
    }

    /// Lets the simplices of `edge` that later edges need collapse onto its support, as they do in
    /// the lune. Those of the top dimension may stay, since they only add relations that hold.
    fn require_collapses(&mut self, stage: Stage, edge: u32, support: &Support) {
        let mut is_growing = !support.collapses.is_empty();
        while std::mem::take(&mut is_growing) {
            for simplex in self.known.get(&edge).cloned().unwrap_or_default() {
                let first = simplex.iter().filter_map(|vertex| support.collapses.get(vertex)).min();
                if let Some(&(_, apex)) = first.filter(|first| !simplex.contains(&first.1)) {
                    is_growing |= self.require(stage, &joined(&simplex, apex), self.time(&simplex));
                }
            }
        }
    }

    /// The time from which a simplex that is kept is there in the current stage.
    fn time(&self, simplex: &[u32]) -> u32 {
        self.simplices[simplex].last().expect("a birth")[0]
    }

    /// Makes a simplex and its faces be there from `time` on, and tells whether that is a change.
    fn require(&mut self, stage: Stage, simplex: &[u32], time: u32) -> bool {
        let births = self.simplices.entry(simplex.into()).or_default();
        if births.last().is_some_and(|birth| birth[0] <= time) {
            return false;
        }
        let is_new = births.is_empty();
        match births.last_mut() {
            Some(birth) if birth[1] == self.level => birth[0] = time,
            _ => {
                births.push([time, self.level]);
                self.births += 1;
            }
        }
        let edge = stage.graph.last_edge(simplex);
        self.pending.insert(edge);
        if simplex.len() > 2 {
            if is_new && (simplex.len() == 3 || simplex.len() < stage.degree + 2) {
                self.known.entry(edge).or_default().push(simplex.into());
            }
            for place in 0..simplex.len() {
                self.require(stage, &facet(simplex, place), time);
            }
        }
        true
    }

    /// The simplices of each requested dimension with their births, given those of the vertices.
    pub fn into_lists(
        self,
        vertices: Vec<Staircase>,
        request: &Request,
    ) -> (Vec<Simplices>, Vec<Vec<Staircase>>) {
        let vertices =
            (0..).zip(vertices).map(|(vertex, births)| (Simplex::from_slice(&[vertex]), births));
        let mut all: Vec<_> = vertices.chain(self.simplices).collect();
        all.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        let list = |dimension: usize| {
            let (mut flat, mut staircases) = (Vec::new(), Vec::new());
            for (simplex, births) in all.iter_mut().filter(|entry| entry.0.len() == dimension + 1) {
                flat.extend_from_slice(simplex);
                staircases.push(std::mem::take(births));
            }
            (Simplices::new(dimension + 1, flat), staircases)
        };
        request.dimensions().map(list).unzip()
    }
}

/// `simplex` with one more vertex, in order.
fn joined(simplex: &[u32], vertex: u32) -> Simplex {
    let mut join = Simplex::from_slice(simplex);
    join.insert(join.partition_point(|&other| other < vertex), vertex);
    join
}
