//! Finding the few edges whose lunes are not trivial.
//!
//! Nearly all the time of a large Rips filtration goes here. In a dense graph each thread replays
//! the edges into a matrix of bits, in which a lune is the intersection of two rows.

use rayon::prelude::*;
use relgb::Result;

use super::bits::{self, BitMatrix};
use super::lune::{Lune, Stage};
use crate::request::Request;

/// The edges that one thread takes at a time.
const RUN: usize = 1 << 8;

/// The edges with a lune that is not trivial, in no order.
pub(super) fn essential_edges(stage: Stage, request: &Request) -> Result<Vec<u32>> {
    let (n, edges) = (stage.graph.vertices, stage.graph.ends.len());
    let threads = rayon::current_num_threads().min(edges.div_ceil(4 * RUN)).max(1);
    let matrices = ((threads + stage.heights.count) * n) as f64;
    let is_dense = n * n <= 1024 * edges && request.budget.admit(matrices, "rows", n / 4).is_ok();
    let orders = is_dense
        .then(|| (0..stage.heights.count).map(|k| Order::new(stage, k)).collect::<Vec<_>>());
    let share = |thread: usize| {
        let mut sieve = orders.as_deref().map(|orders| Sieve::new(stage, orders));
        let mut found = Vec::new();
        for (turn, first) in (0..edges).step_by(RUN).enumerate() {
            let (run, is_ours) = (first..edges.min(first + RUN), turn % threads == thread);
            request.context.advance(if is_ours { run.len() } else { 0 })?;
            for edge in run.map(|edge| edge as u32).filter(|&edge| stage.has(edge)) {
                if is_ours
                    && !sieve.as_mut().is_some_and(|sieve| sieve.is_plainly_trivial(edge))
                    && ((is_dense && stage.degree < 2)
                        || !Lune::new(stage, edge, stage.time(edge), &[]).is_trivial())
                {
                    found.push(edge);
                }
                sieve.iter_mut().for_each(|sieve| sieve.add(edge));
            }
        }
        Ok(found)
    };
    Ok((0..threads).into_par_iter().map(share).collect::<Result<Vec<_>>>()?.concat())
}

/// The vertices in the order of one height.
struct Order {
    heights: Vec<u32>,
    prefixes: BitMatrix,
    /// For each vertex, how many are lower, and how many are no higher.
    places: Vec<[usize; 2]>,
}

impl Order {
    fn new(stage: Stage, k: usize) -> Self {
        let height = |vertex: u32| stage.heights.of(vertex)[k];
        let mut vertices: Vec<u32> = (0..stage.graph.vertices as u32).collect();
        vertices.sort_unstable_by_key(|&vertex| height(vertex));
        let (mut places, mut lower) = (vec![[0; 2]; vertices.len()], 0);
        for tie in vertices.chunk_by(|&a, &b| height(a) == height(b)) {
            tie.iter().for_each(|&vertex| places[vertex as usize] = [lower, lower + tie.len()]);
            lower += tie.len();
        }
        let heights = vertices.iter().map(|&vertex| height(vertex)).collect();
        Self { heights, prefixes: BitMatrix::prefixes(&vertices), places }
    }
}

struct Sieve<'a> {
    stage: Stage<'a>,
    orders: &'a [Order],
    /// Each vertex, and its neighbours by the edges so far.
    closed: BitMatrix,
    /// In a timed stage, how many vertices are there at the length of the edge.
    arrived: usize,
    /// How many vertices of each order are there with the edge.
    floor: Vec<usize>,
    lune: Vec<u64>,
    /// The part of the lune that is there with the edge.
    early: Vec<u64>,
    frontier: Vec<u64>,
    step: Vec<u64>,
}

impl<'a> Sieve<'a> {
    fn new(stage: Stage<'a>, orders: &'a [Order]) -> Self {
        let n = stage.graph.vertices;
        let mut closed = BitMatrix::new(n, n);
        (0..n).for_each(|vertex| closed.insert(vertex, vertex));
        let [lune, early, frontier, step] = [(); 4].map(|()| vec![0; n.div_ceil(64)]);
        let floor = vec![0; orders.len()];
        Self { stage, orders, closed, arrived: 0, floor, lune, early, frontier, step }
    }

    #[inline]
    fn add(&mut self, edge: u32) {
        let [a, b] = self.stage.graph.ends[edge as usize].map(|end| end as usize);
        self.closed.insert(a, b);
        self.closed.insert(b, a);
    }

    /// Whether the lune is trivial, for the degrees 0 and 1, and otherwise whether it is a cone.
    #[inline]
    fn is_plainly_trivial(&mut self, edge: u32) -> bool {
        let [a, b] = self.stage.graph.ends[edge as usize].map(|end| end as usize);
        if self.stage.is_timed {
            let length = self.stage.graph.lengths[edge as usize];
            self.arrived +=
                self.orders[0].heights[self.arrived..].iter().take_while(|&&h| h <= length).count();
        }
        let rows = self.closed.row(a).iter().zip(self.closed.row(b));
        for ((lune, early), (a, b)) in self.lune.iter_mut().zip(&mut self.early).zip(rows) {
            (*lune, *early) = (a & b, a & b);
        }
        for (order, floor) in self.orders.iter().zip(&mut self.floor) {
            *floor = order.places[a][1].max(order.places[b][1]).max(self.arrived);
            bits::intersect(&mut self.early, order.prefixes.row(*floor));
        }
        let Some(root) = bits::first(self.early.iter().copied()) else { return false };
        match self.stage.degree {
            0 => true,
            1 => self.is_connected(root),
            _ => bits::dominator(&self.lune, &mut self.early, &self.closed, |_| true).is_some(),
        }
    }

    /// Whether every vertex of the lune is reached from `root` by a path that never descends.
    #[inline]
    fn is_connected(&mut self, root: usize) -> bool {
        let Self { orders, closed, floor, lune, early, frontier, step, .. } = self;
        frontier.fill(0);
        let (mut from, mut start) = (root, 0);
        loop {
            let mut near = closed.row(from);
            let higher =
                orders.iter().zip(&*floor).filter(|(order, floor)| order.places[from][1] > **floor);
            if higher.clone().next().is_some() {
                step.copy_from_slice(near);
                for (order, _) in higher {
                    let lower = order.prefixes.row(order.places[from][0]);
                    step.iter_mut().zip(lower).for_each(|(word, lower)| *word &= !lower);
                }
                near = step;
            }
            let mut rest = 0;
            for ((lune, frontier), near) in lune.iter_mut().zip(frontier.iter_mut()).zip(near) {
                *frontier |= *lune & near;
                *lune &= !near;
                rest |= *lune;
            }
            if rest == 0 {
                return true;
            }
            bits::remove(frontier, from);
            // Vertices with close numbers may be close in space, and would reach little that is new.
            start += lune.len() * 3 / 8;
            start -= if start >= lune.len() { lune.len() } else { 0 };
            let early_from = |start: usize| {
                let words = frontier[start..].iter().zip(&early[start..]).map(|(a, b)| a & b);
                bits::first(words).map(|vertex| vertex + 64 * start)
            };
            match early_from(start)
                .or_else(|| early_from(0))
                .or_else(|| bits::first(frontier.iter().copied()))
            {
                Some(next) => from = next,
                None => return false,
            }
        }
    }
}
