//! A Delaunay triangulation that grows by Bowyer and Watson's insertion, and tells what each point
//! destroys.
//!
//! The predicates are exact. A point on a circumsphere counts as outside it, as if each point were
//! lifted infinitesimally higher than all before it. A simplex of far vertices holds all points, so
//! collinear and coplanar ones need no care.

use robust::{Coord, Coord3D};

use super::balls::Point;

const NONE: u32 = u32::MAX;

/// A positively oriented simplex of full dimension, with the neighbour opposite each vertex.
#[derive(Clone, Copy)]
struct Cell<const N: usize> {
    vertices: [u32; N],
    neighbours: [u32; N],
    /// The last point that was found inside its circumsphere.
    conflict: u32,
}

/// Its cells have `N` vertices, which is 3 or 4.
pub(super) struct Triangulation<'a, const N: usize> {
    points: &'a [Point],
    cells: Vec<Cell<N>>,
    unused: Vec<u32>,
    /// A cell at each vertex.
    incident: Vec<u32>,
    cavity: Vec<u32>,
    /// Each new cell, the place of the new point in it, and its own place in the neighbour outside.
    rim: Vec<(Cell<N>, usize, usize)>,
    /// The inner facets of the new cells: their old vertices, their cell and their place in it.
    seams: Vec<(u64, u32, u32)>,
}

/// The vertices of a positively oriented simplex that is further from `points` than they are wide.
pub(super) fn far_vertices<const N: usize>(points: &[Point]) -> [Point; N] {
    let far = 16.0 * points.as_flattened().iter().fold(1e-40, |size, x| x.abs().max(size));
    let mut vertices = [[-far, -far, if N == 3 { 0.0 } else { -far }]; N];
    (0..N - 1).for_each(|axis| vertices[axis][axis] = 8.0 * far);
    vertices
}

impl<'a, const N: usize> Triangulation<'a, N> {
    /// Just the last `N` of `points`, which are the [`far_vertices`].
    pub fn new(points: &'a [Point]) -> Self {
        let vertices = std::array::from_fn(|i| (points.len() - N + i) as u32);
        let cells = vec![Cell { vertices, neighbours: [NONE; N], conflict: NONE }];
        let (unused, cavity, rim, seams) = Default::default();
        let made =
            Self { points, cells, unused, incident: vec![0; points.len()], cavity, rim, seams };
        debug_assert!(made.orientation(vertices) > 0.0);
        made
    }

    fn planar(&self, vertex: u32) -> Coord<f64> {
        let [x, y, _] = self.points[vertex as usize];
        Coord { x, y }
    }

    fn spatial(&self, vertex: u32) -> Coord3D<f64> {
        let [x, y, z] = self.points[vertex as usize];
        Coord3D { x, y, z }
    }

    fn orientation(&self, vertices: [u32; N]) -> f64 {
        let (p, q) = (|i| self.planar(vertices[i]), |i| self.spatial(vertices[i]));
        match N {
            3 => robust::orient2d(p(0), p(1), p(2)),
            _ => robust::orient3d(q(0), q(1), q(2), q(N - 1)),
        }
    }

    /// Whether `point` is strictly inside the circumsphere.
    fn conflicts(&self, vertices: [u32; N], point: u32) -> bool {
        let (p, q) = (|i| self.planar(vertices[i]), |i| self.spatial(vertices[i]));
        match N {
            3 => robust::incircle(p(0), p(1), p(2), self.planar(point)) > 0.0,
            _ => robust::insphere(q(0), q(1), q(2), q(N - 1), self.spatial(point)) > 0.0,
        }
    }

    /// A cell that holds `point`, by a walk from the vertex `near`.
    fn locate(&self, point: u32, near: u32) -> u32 {
        let (mut previous, mut current) = (NONE, self.incident[near as usize]);
        loop {
            let Cell { vertices, neighbours, .. } = self.cells[current as usize];
            let is_beyond = |&i: &usize| {
                let mut moved = vertices;
                moved[i] = point;
                neighbours[i] != previous && self.orientation(moved) < 0.0
            };
            let Some(exit) = (0..N).find(is_beyond) else { return current };
            (previous, current) = (current, neighbours[exit]);
        }
    }

    /// Inserts `point`, looking for its place from the vertex `near`, and adds the cells that it
    /// destroys to `destroyed`. Gives the vertex at that place, which is older if there was one.
    pub fn insert(&mut self, point: u32, near: u32, destroyed: &mut Vec<[u32; N]>) -> u32 {
        let first = self.locate(point, near);
        let coincides = |vertex: &u32| self.points[*vertex as usize] == self.points[point as usize];
        if let Some(twin) = self.cells[first as usize].vertices.into_iter().find(coincides) {
            return twin;
        }
        self.dig(point, first);
        destroyed.extend(self.cavity.iter().map(|&cell| self.cells[cell as usize].vertices));
        self.unused.append(&mut self.cavity);
        self.fill();
        point
    }

    /// Finds the cavity of `point`, which has the cell `first`, and its rim.
    fn dig(&mut self, point: u32, first: u32) {
        self.cells[first as usize].conflict = point;
        self.cavity.push(first);
        let mut done = 0;
        while let Some(&inner) = self.cavity.get(done) {
            done += 1;
            let cell = self.cells[inner as usize];
            for (place, outer) in cell.neighbours.into_iter().enumerate() {
                let mut back = 0;
                if let Some(other) = self.cells.get(outer as usize) {
                    if other.conflict == point {
                        continue;
                    }
                    if self.conflicts(other.vertices, point) {
                        self.cells[outer as usize].conflict = point;
                        self.cavity.push(outer);
                        continue;
                    }
                    back = (0..N)
                        .fold(0, |back, i| if other.neighbours[i] == inner { i } else { back });
                }
                let mut new = cell;
                new.vertices[place] = point;
                self.rim.push((new, place, back));
            }
        }
    }

    /// Stores the new cells, and joins them to the outside and to each other.
    fn fill(&mut self) {
        for (cell, apex, back) in self.rim.drain(..) {
            let index = self.unused.pop().unwrap_or(self.cells.len() as u32);
            match self.cells.get_mut(index as usize) {
                Some(unused) => *unused = cell,
                None => self.cells.push(cell),
            }
            if let Some(outer) = self.cells.get_mut(cell.neighbours[apex] as usize) {
                outer.neighbours[back] = index;
            }
            for place in 0..N {
                self.incident[cell.vertices[place] as usize] = index;
                if place != apex {
                    let old = (0..N).filter(|&i| i != place && i != apex).map(|i| cell.vertices[i]);
                    let (low, high) =
                        old.fold((NONE, 0), |(low, high), v| (v.min(low), v.max(high)));
                    self.seams.push((u64::from(low) << 32 | u64::from(high), index, place as u32));
                }
            }
        }
        self.seams.sort_unstable_by_key(|seam| seam.0);
        for &[(_, a, i), (_, b, j)] in self.seams.as_chunks().0 {
            self.cells[a as usize].neighbours[i as usize] = b;
            self.cells[b as usize].neighbours[j as usize] = a;
        }
        self.seams.clear();
    }
}
