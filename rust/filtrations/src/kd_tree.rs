//! A k-d tree, for the neighbours of points and for an order that keeps neighbours together.
//!
//! The dimension is known only at run time, and any number of points may coincide.

use std::collections::BinaryHeap;
use std::ops::Range;

const LEAF: usize = 12;

/// The Euclidean distance. Its sum is in order, as SciPy's is.
#[inline]
pub(crate) fn distance(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).fold(0.0, |sum, (a, b)| sum + (a - b) * (a - b)).sqrt()
}

/// A node is a run of the points. It is split at its middle one, which belongs to neither half.
pub(crate) struct KdTree {
    dimension: usize,
    /// Each point, with the axis along which it splits its run.
    nodes: Vec<(u32, u32)>,
    /// In the order of the nodes.
    coordinates: Vec<f64>,
}

impl KdTree {
    pub fn new(coordinates: &[f64], dimension: usize) -> Self {
        let mut nodes: Vec<_> =
            (0..(coordinates.len() / dimension) as u32).map(|i| (i, 0)).collect();
        split(&mut nodes, coordinates, dimension);
        let point = |node: &(u32, u32)| &coordinates[node.0 as usize * dimension..][..dimension];
        Self { dimension, coordinates: nodes.iter().flat_map(point).copied().collect(), nodes }
    }

    /// The points, with those of each node together.
    pub fn order(&self) -> impl Iterator<Item = u32> {
        self.nodes.iter().map(|node| node.0)
    }

    /// Visits each point within `radius` of `centre`, with its distance.
    pub fn within(&self, centre: &[f64], mut radius: f64, visit: &mut impl FnMut(u32, f64)) {
        self.search(0..self.nodes.len(), centre, &mut radius, &mut |point, distance, _| {
            visit(point, distance)
        });
    }

    /// The distances from `centre` to the `count` nearest points, in no order.
    pub fn nearest(&self, centre: &[f64], count: usize) -> Vec<f64> {
        // The bits of floats that are not negative have their order.
        let (mut heap, mut radius) = (BinaryHeap::with_capacity(count + 1), f64::INFINITY);
        self.search(0..self.nodes.len(), centre, &mut radius, &mut |_, distance, radius| {
            heap.push(distance.to_bits());
            if heap.len() > count {
                heap.pop();
            }
            if let Some(&farthest) = heap.peek().filter(|_| heap.len() == count) {
                *radius = f64::from_bits(farthest).next_down();
            }
        });
        heap.into_iter().map(f64::from_bits).collect()
    }

    /// Visits the points of `run` within `radius`, which the visitor may shrink.
    fn search(
        &self,
        run: Range<usize>,
        centre: &[f64],
        radius: &mut f64,
        visit: &mut impl FnMut(u32, f64, &mut f64),
    ) {
        let point = |i: usize| &self.coordinates[i * self.dimension..][..self.dimension];
        let middle = run.start + run.len() / 2;
        for i in if run.len() <= LEAF { run.clone() } else { middle..middle + 1 } {
            let distance = distance(centre, point(i));
            if distance <= *radius {
                visit(self.nodes[i].0, distance, radius);
            }
        }
        if run.len() > LEAF {
            let axis = self.nodes[middle].1 as usize;
            let gap = centre[axis] - point(middle)[axis];
            let (low, high) = (run.start..middle, middle + 1..run.end);
            let (near, far) = if gap < 0.0 { (low, high) } else { (high, low) };
            self.search(near, centre, radius, visit);
            if gap.abs() <= *radius {
                self.search(far, centre, radius, visit);
            }
        }
    }
}

/// Splits `nodes` along the axis on which a sample of them is widest, and then each half.
fn split(nodes: &mut [(u32, u32)], coordinates: &[f64], dimension: usize) {
    let count = nodes.len();
    if count <= LEAF {
        return;
    }
    let value = |node: &(u32, u32), axis: usize| coordinates[node.0 as usize * dimension + axis];
    let width = |axis: usize| {
        let sample = nodes.iter().step_by(count.div_ceil(61)).map(|node| value(node, axis));
        let (low, high) =
            sample.fold((f64::MAX, f64::MIN), |(low, high), x| (x.min(low), x.max(high)));
        (high - low).abs().to_bits()
    };
    let axis = (0..dimension).max_by_key(|&axis| width(axis)).unwrap_or(0);
    let (low, middle, high) =
        nodes.select_nth_unstable_by(count / 2, |a, b| value(a, axis).total_cmp(&value(b, axis)));
    middle.1 = axis as u32;
    let half = |half: &mut [(u32, u32)]| split(half, coordinates, dimension);
    if count > 1 << 12 {
        rayon::join(|| half(low), || half(high));
    } else {
        half(low);
        half(high);
    }
}
