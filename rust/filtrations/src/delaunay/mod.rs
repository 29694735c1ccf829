//! The function-Delaunay bifiltration of Alonso, Kerber, Lam and Lesnick.
//!
//! 1. Insert the points into a Delaunay triangulation in the order of the function.
//! 2. The complex has the cone from each point over the simplices that it destroys.
//! 3. A simplex is born at the radius of its smallest enclosing ball, and with its latest vertex.
//!
//! Simplices at the far vertices of the triangulation are left out: they are born only after the
//! union of the balls has become contractible. So is a simplex of the top dimension that is the last
//! facet of one born with it, since its boundary is a sum of earlier boundaries.

mod balls;
mod triangulation;

use std::cmp::Reverse;
use std::ops::Range;

use rayon::prelude::*;
use relgb::{Axis, Cells, Error, Result};

use crate::kd_tree::KdTree;
use crate::request::{Request, Skeleton};
use crate::simplices::{Simplices, chain_complex, for_each_face};
use crate::{Functions, Metric};
use balls::{Point, squared_circumradius, squared_distance, squared_radius};
use triangulation::{Triangulation, far_vertices};

/// The sizes of coordinates, apart from 0, for which the predicates stay within the range of floats.
const SIZES: Range<f64> = 1e-45..1e45;

pub(crate) fn check(metric: &Metric, function: &Functions) -> Result<()> {
    let Some((coordinates, dimension @ (2 | 3))) = metric.coordinates() else {
        let cause = "function-Delaunay needs points with 2 or 3 coordinates; use function-Rips";
        return Err(Error::Unsupported(cause.into()));
    };
    if function.count() > 1 {
        let count = function.count();
        let cause = format!("function-Delaunay takes one function, not {count}; use function-Rips");
        return Err(Error::Unsupported(cause));
    }
    if let Some(place) = coordinates.iter().position(|&x| x != 0.0 && !SIZES.contains(&x.abs())) {
        let (row, x) = (place / dimension, coordinates[place]);
        return Err(Error::Limit(format!(
            "row {row} of the points has {x:e}, and function-Delaunay needs 0 or a size from {:e} \
             to {:e}; round or rescale the points",
            SIZES.start, SIZES.end
        )));
    }
    function.check_rows(metric.len(), "points")
}

pub(crate) fn build(metric: &Metric, function: &Functions, request: &Request) -> Result<Skeleton> {
    let (coordinates, dimension) = metric.coordinates().expect("they were checked");
    // A point in general position brings at least about so many cells.
    let least = if request.degree == 0 { 4.0 } else { 10.0 };
    request.budget.admit_cells(least * metric.len() as f64, 2)?;
    let (mut axes, heights) = function.ranked(request.context)?;

    // Neighbours in space get close numbers, for the caches and for short walks.
    let tree = KdTree::new(coordinates, dimension);
    let place = |given: u32| {
        let row = &coordinates[given as usize * dimension..][..dimension];
        let point: Point = [row[0], row[1], row.get(2).copied().unwrap_or(0.0)];
        (point, heights.of(given).first().copied().unwrap_or(0))
    };
    let (points, levels): (Vec<_>, Vec<_>) =
        tree.order().filter(|&given| heights.is_born(given)).map(place).unzip();
    drop(tree);

    let end = if request.bins_scale() { half_diagonal(&points) } else { 0.0 };
    let (lists, radii): (Vec<_>, Vec<_>) = match dimension {
        // The union of the balls has no homology from its own dimension on.
        _ if request.degree >= dimension => Default::default(),
        2 => Cones::<3>::new(points, &levels, request)?.lists(request)?.into_iter().unzip(),
        _ => Cones::<4>::new(points, &levels, request)?.lists(request)?.into_iter().unzip(),
    };

    request.context.begin("sorting the radii", 0);
    let radii = radii.into_iter().flatten().map(f64::sqrt).chain([0.0, end]);
    let (scale, ranks) = Axis::ranked(radii, false, request.context)?;
    axes.insert(0, scale);
    let firsts: Vec<usize> =
        (0..lists.len()).map(|i| lists[..i].iter().map(Simplices::len).sum()).collect();
    let n = axes.len();
    let blocks = chain_complex(&lists, n, request.context, |list, index, cells: &mut Cells| {
        let latest = lists[list].get(index)[0];
        cells.push_births(&[ranks[firsts[list] + index], levels[latest as usize]][..n]);
    })?;
    Ok(Skeleton { axes, blocks })
}

/// A bound on every radius.
fn half_diagonal(points: &[Point]) -> f64 {
    let corner = |pick: fn(f64, f64) -> f64| {
        points
            .iter()
            .copied()
            .reduce(|a, b| [0, 1, 2].map(|k| pick(a[k], b[k])))
            .unwrap_or_default()
    };
    squared_distance(corner(f64::min), corner(f64::max)).sqrt() / 2.0
}

/// For each point, the nearer of the two that are next to it in number among those before it in
/// time, or else a far vertex.
fn earlier_neighbours(points: &[Point], times: &[u32], count: usize) -> Vec<u32> {
    let (mut nearest, mut rising) = (vec![count as u32; count], Vec::<usize>::new());
    let mut offer = |point: usize, other: usize| {
        let distance = |other: usize| squared_distance(points[point], points[other]);
        if distance(other) < distance(nearest[point] as usize) {
            nearest[point] = other as u32;
        }
    };
    for point in 0..count {
        while let Some(later) = rising.pop_if(|other| times[*other] > times[point]) {
            offer(later, point);
        }
        rising.last().into_iter().for_each(|&earlier| offer(point, earlier));
        rising.push(point);
    }
    nearest
}

/// The cells that each point destroys, with their vertices from the latest to the earliest.
struct Cones<const N: usize> {
    /// The far vertices come last.
    points: Vec<Point>,
    destroyed: Vec<[u32; N]>,
    /// A point that repeats an earlier one has none.
    cavities: Vec<Range<u32>>,
}

/// The vertices of a simplex, latest first, and then zeros.
type Padded = [u32; 5];

impl<const N: usize> Cones<N> {
    fn new(mut points: Vec<Point>, levels: &[u32], request: &Request) -> Result<Self> {
        let count = points.len();
        points.extend(far_vertices::<N>(&points));
        // Ties go in a scrambled order, in which cavities are small.
        let key = |point: u32| (levels[point as usize], point.reverse_bits());
        let mut order: Vec<_> = (0..count as u32).map(key).collect();
        order.par_sort_unstable();
        let order: Vec<u32> = order.into_iter().map(|key| key.1.reverse_bits()).collect();
        let mut times = vec![0; points.len()];
        (1..).zip(&order).for_each(|(time, &point)| times[point as usize] = time);
        let nearest = earlier_neighbours(&points, &times, count);

        request.context.begin("triangulating", count);
        let mut triangulation = Triangulation::<N>::new(&points);
        let mut vertex_at: Vec<u32> = (0..points.len() as u32).collect();
        let (mut destroyed, mut cavities) = (Vec::new(), vec![0..0; count]);
        for run in order.chunks(256) {
            for &point in run {
                let (start, near) = (destroyed.len(), vertex_at[nearest[point as usize] as usize]);
                vertex_at[point as usize] = triangulation.insert(point, near, &mut destroyed);
                cavities[point as usize] = start as u32..destroyed.len() as u32;
            }
            request.budget.admit_cells(destroyed.len() as f64, 2)?;
            request.context.advance(run.len())?;
        }
        drop(triangulation);
        destroyed
            .par_iter_mut()
            .for_each(|cell| cell.sort_unstable_by_key(|&v| Reverse(times[v as usize])));
        Ok(Self { points, destroyed, cavities })
    }

    /// Lists in order the simplices with `width` vertices whose latest is `apex`.
    fn cone(&self, apex: u32, width: usize, simplices: &mut Vec<Padded>) {
        simplices.clear();
        let Range { start, end } = self.cavities[apex as usize];
        for cell in &self.destroyed[start as usize..end as usize] {
            let near = cell.iter().filter(|&&v| (v as usize) < self.cavities.len()).count();
            for_each_face(&cell[..near], width - 1, &mut |base| {
                simplices.push(std::array::from_fn(|i| {
                    i.checked_sub(1).map_or(apex, |i| *base.get(i).unwrap_or(&0))
                }));
            });
        }
        simplices.sort_unstable();
        simplices.dedup();
    }

    /// The simplices with `width` vertices at a run of apexes, flat, and their squared radii.
    fn run(&self, apexes: Range<usize>, width: usize, is_top: bool) -> (Vec<u32>, Vec<f64>) {
        let (mut vertices, mut radii) = (Vec::new(), Vec::new());
        let (mut simplices, mut cofacets, mut marked) = (Vec::new(), Vec::new(), Vec::new());
        for apex in apexes {
            self.cone(apex as u32, width, &mut simplices);
            marked.clear();
            marked.extend(
                simplices.iter().map(|s| (squared_radius(&self.points, &s[..width]), true)),
            );
            if is_top {
                self.cone(apex as u32, width + 1, &mut cofacets);
            }
            for cofacet in &cofacets {
                let facet = |gap: usize| {
                    let facet: Padded = std::array::from_fn(|i| {
                        *cofacet.get(i + usize::from(i >= gap)).unwrap_or(&0)
                    });
                    let index = simplices.binary_search(&facet).expect("a facet is in the cone");
                    (marked[index].0.to_bits(), index)
                };
                let last = (1..=width).map(facet).max().expect("there is a facet").1;
                let (cofacet, (radius, is_kept)) = (&cofacet[..=width], &mut marked[last]);
                *is_kept = *is_kept
                    && (squared_radius(&self.points, &cofacet[1..]) > *radius
                        || squared_circumradius(&self.points, cofacet) > *radius);
            }
            for (simplex, &(radius, _)) in simplices.iter().zip(&marked).filter(|pair| pair.1.1) {
                vertices.extend_from_slice(&simplex[..width]);
                radii.push(radius);
            }
        }
        (vertices, radii)
    }

    /// The simplices of each requested dimension, with their squared radii.
    fn lists(self, request: &Request) -> Result<Vec<(Simplices, Vec<f64>)>> {
        const RUN: usize = 1 << 10;
        let (count, context) = (self.cavities.len(), request.context);
        context.begin("listing the simplices", count * request.dimensions().count());
        let (mut lists, mut total) = (Vec::new(), 0);
        for dimension in request.dimensions() {
            let run = |first: usize| {
                let apexes = first..count.min(first + RUN);
                context.advance(apexes.len())?;
                Ok(self.run(apexes, dimension + 1, dimension > request.degree))
            };
            let runs = (0..count).into_par_iter().step_by(RUN).map(run);
            let (vertices, radii): (Vec<_>, Vec<_>) =
                runs.collect::<Result<Vec<_>>>()?.into_iter().unzip();
            total += radii.iter().map(Vec::len).sum::<usize>();
            request.budget.admit_cells(total as f64, 2)?;
            lists.push((Simplices::new(dimension + 1, vertices.concat()), radii.concat()));
        }
        Ok(lists)
    }
}
