//! Finite metric spaces.

use std::sync::Arc;

use rayon::prelude::*;
use relgb::{Context, Error, Result, limits};

use crate::kd_tree::{self, KdTree};

/// Up to here, no sum of squares overflows.
const LARGEST_COORDINATE: f64 = 1e150;
/// The relative error that a computed matrix may have against symmetry and a zero diagonal.
const ROUNDING: f64 = 1e-12;

/// Finitely many points with their distances. Two points may be at distance 0 or ∞, and the
/// triangle inequality need not hold. Cloning is cheap.
///
/// ```
/// # use relgb_filtrations::Metric;
/// let plane = Metric::points(&[0.0, 0.0, 3.0, 0.0, 0.0, 4.0], 2)?;
/// let matrix = Metric::condensed(&[3.0, 4.0, 5.0])?;
/// assert_eq!(plane.len(), matrix.len());
/// # Ok::<(), relgb::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Metric {
    len: usize,
    /// That of the points, or `None` if the numbers are a condensed matrix.
    dimension: Option<usize>,
    numbers: Arc<Vec<f64>>,
}

impl Metric {
    /// Points of Euclidean space, from a row of coordinates for each.
    pub fn points(coordinates: &[f64], dimension: usize) -> Result<Self> {
        if dimension == 0 {
            invalid!("points need at least one coordinate");
        }
        let (len, rest) = (coordinates.len() / dimension, coordinates.len() % dimension);
        if rest > 0 {
            invalid!(
                "row {len} of the points has {rest} coordinates, where {dimension} are needed"
            );
        }
        if len > limits::CELLS {
            return Err(Error::Limit(format!("there are more than {} points", limits::CELLS)));
        }
        let is_faulty = |x: &f64| x.is_nan() || x.abs() > LARGEST_COORDINATE;
        if let Some(place) = coordinates.iter().position(is_faulty) {
            let (row, column, x) = (place / dimension, place % dimension, coordinates[place]);
            invalid!(
                "row {row} of the points has {x:e} in column {column}, where a number of size at \
                 most {LARGEST_COORDINATE:e} is needed"
            );
        }
        Ok(Self { len, dimension: Some(dimension), numbers: coordinates.to_vec().into() })
    }

    /// The space of a symmetric matrix with a zero diagonal, row by row. Where rounding has left
    /// the two triangles a relative 1e-12 apart, the upper one counts.
    pub fn square(entries: &[f64]) -> Result<Self> {
        let len = entries.len().isqrt();
        if len * len != entries.len() {
            invalid!("{} distances are no square matrix: row {len} is cut short", entries.len());
        }
        let mut numbers = Vec::with_capacity(entries.len() / 2);
        for (i, row) in entries.chunks(len.max(1)).enumerate() {
            let size = row.iter().filter(|x| x.is_finite()).fold(0.0, |size, x| x.max(size));
            if row[i].is_nan() || row[i].abs() > ROUNDING * size {
                invalid!("row {i} of the distances has {} on the diagonal, and not 0", row[i]);
            }
            for (j, &upper) in row.iter().enumerate().skip(i + 1) {
                let (upper, lower) = (checked(upper, i, j)?, checked(entries[j * len + i], j, i)?);
                if upper != lower && (upper - lower).abs() > ROUNDING * upper.min(lower) {
                    invalid!(
                        "the distances are not symmetric: row {i} has {upper} in column {j}, and \
                         row {j} has {lower} in column {i}"
                    );
                }
                numbers.push(upper);
            }
        }
        Ok(Self { len, dimension: None, numbers: numbers.into() })
    }

    /// The space of the entries above the diagonal, row by row, as SciPy's `pdist` gives them.
    pub fn condensed(entries: &[f64]) -> Result<Self> {
        let len = (2 * entries.len()).isqrt() + 1;
        if len * (len - 1) / 2 != entries.len() {
            invalid!("{} distances are no condensed matrix, which has n(n − 1)/2", entries.len());
        }
        let places = (0..len).flat_map(|i| (i + 1..len).map(move |j| (i, j)));
        let numbers = places.zip(entries).map(|((i, j), &entry)| checked(entry, i, j));
        Ok(Self { len, dimension: None, numbers: Arc::new(numbers.collect::<Result<_>>()?) })
    }

    /// The number of points.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there is no point.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The coordinates and their number for each point, unless a matrix was given.
    pub(crate) fn coordinates(&self) -> Option<(&[f64], usize)> {
        self.dimension.map(|dimension| (&self.numbers[..], dimension))
    }

    #[inline]
    pub(crate) fn distance(&self, a: u32, b: u32) -> f64 {
        let (i, j) = (a.min(b) as usize, a.max(b) as usize);
        match self.dimension {
            Some(d) => kd_tree::distance(&self.numbers[i * d..][..d], &self.numbers[j * d..][..d]),
            None if i == j => 0.0,
            None => self.numbers[i * (2 * self.len - i - 1) / 2 + j - i - 1],
        }
    }

    /// The distances from a point to all, itself included.
    pub(crate) fn row(&self, a: u32) -> impl Iterator<Item = f64> + Clone {
        (0..self.len as u32).map(move |b| self.distance(a, b))
    }

    /// `work` on each point, in parallel, as a phase of its own.
    pub(crate) fn for_points<T: Send>(
        &self,
        phase: &'static str,
        context: &Context,
        work: &(dyn Fn(u32) -> Result<T> + Sync),
    ) -> Result<Vec<T>> {
        context.begin(phase, self.len);
        let step = |point| context.advance(1).and_then(|()| work(point));
        context.run(|| (0..self.len as u32).into_par_iter().map(step).collect())
    }
}

fn checked(distance: f64, row: usize, column: usize) -> Result<f64> {
    if distance.is_nan() || distance < 0.0 {
        let fault = if distance.is_nan() { "not a number" } else { "negative" };
        invalid!("row {row} of the distances has {distance} in column {column}, which is {fault}");
    }
    // Adding 0 turns −0 into 0.
    Ok(distance + 0.0)
}

/// A metric that is ready for searches.
pub(crate) struct Neighbours<'a> {
    metric: &'a Metric,
    tree: Option<KdTree>,
}

impl<'a> Neighbours<'a> {
    pub fn new(metric: &'a Metric, context: &Context) -> Result<Self> {
        let tree = || metric.coordinates().map(|(all, dimension)| KdTree::new(all, dimension));
        Ok(Self { metric, tree: context.run(|| Ok(tree()))? })
    }

    fn tree_at(&self, point: u32) -> Option<(&KdTree, &[f64])> {
        let (all, dimension) = self.metric.coordinates()?;
        Some((self.tree.as_ref()?, &all[point as usize * dimension..][..dimension]))
    }

    /// Visits each point within `radius` of `point`, itself included, with its distance.
    pub fn within(&self, point: u32, radius: f64, mut visit: impl FnMut(u32, f64)) {
        match self.tree_at(point) {
            Some((tree, centre)) => tree.within(centre, radius, &mut visit),
            None => (0..)
                .zip(self.metric.row(point))
                .filter(|other| other.1 <= radius)
                .for_each(|(other, distance)| visit(other, distance)),
        }
    }

    /// The `count` least distances from `point`, in order, the first being its own.
    pub fn nearest(&self, point: u32, count: usize) -> Vec<f64> {
        let mut distances = match self.tree_at(point) {
            Some((tree, centre)) => tree.nearest(centre, count),
            None => self.metric.row(point).collect(),
        };
        distances.select_nth_unstable_by(count - 1, f64::total_cmp);
        distances.truncate(count);
        distances.sort_unstable_by(f64::total_cmp);
        distances
    }
}
