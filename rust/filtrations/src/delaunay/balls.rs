//! The radius of the smallest ball around a simplex.
//!
//! It is the circumradius if the circumcentre lies inside, and else the greatest radius of a facet.
//! Each square of a radius is one quotient, so that on a small lattice equal radii are equal floats.

use crate::simplices::facet;

/// A point of space, or of the plane at height 0.
pub(super) type Point = [f64; 3];

fn minus(a: Point, b: Point) -> Point {
    [a[0] - b[0], a[1] - b[1], a[2] - b[2]]
}

fn dot(a: Point, b: Point) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

fn cross(a: Point, b: Point) -> Point {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

fn combination(weights: Point, vectors: [Point; 3]) -> Point {
    [0, 1, 2].map(|k| dot(weights, vectors.map(|vector| vector[k])))
}

pub(super) fn squared_distance(a: Point, b: Point) -> f64 {
    dot(minus(a, b), minus(a, b))
}

/// The squared radius. It is never less than that of a face, whatever the rounding.
pub(super) fn squared_radius(points: &[Point], simplex: &[u32]) -> f64 {
    let point = |i: usize| points[simplex[i] as usize];
    match simplex.len() {
        1 => 0.0,
        2 => squared_distance(point(0), point(1)) / 4.0,
        3 => of_triangle([0, 1, 2].map(point)),
        width => (0..width)
            .map(|i| squared_radius(points, &facet(simplex, i)))
            .fold(squared_circumradius(points, simplex), f64::max),
    }
}

/// For a simplex of at least three vertices, a number whose maximum with the squared radii of its
/// facets is its own.
pub(super) fn squared_circumradius(points: &[Point], simplex: &[u32]) -> f64 {
    let point = |i: usize| points[simplex[i] as usize];
    match simplex.len() {
        3 => of_triangle([0, 1, 2].map(point)),
        4 => of_tetrahedron([1, 2, 3].map(|i| minus(point(i), point(0)))),
        _ => 0.0,
    }
}

/// A power of two near `size`. Dividing by it is exact, and keeps high powers within range.
fn unit(size: f64) -> f64 {
    f64::from_bits(size.to_bits() & f64::INFINITY.to_bits())
}

fn of_triangle(corners: [Point; 3]) -> f64 {
    let opposite = |i: usize| squared_distance(corners[(i + 1) % 3], corners[(i + 2) % 3]);
    let sides = [0, 1, 2].map(opposite);
    let widest = (1..3).fold(0, |widest, i| if sides[i] > sides[widest] { i } else { widest });
    let [u, v] = [1, 2].map(|step| minus(corners[(widest + step) % 3], corners[widest]));
    if dot(u, v) <= 0.0 {
        return sides[widest] / 4.0;
    }
    // The widest angle is from 60° to 90°, so nothing cancels.
    let (normal, unit) = (cross(u, v), unit(sides[widest]));
    let product = sides[widest] / unit * dot(u, u) * dot(v, v);
    (product / dot(normal, normal) * unit).max(sides[widest]) / 4.0
}

/// The squared circumradius of the origin and these points if the centre lies inside, and else 0.
fn of_tetrahedron(edges: [Point; 3]) -> f64 {
    if edges.iter().all(|edge| edge[2] == 0.0) {
        return 0.0;
    }
    let unit = unit(edges.as_flattened().iter().fold(0.0, |size, x| x.abs().max(size)));
    let edges @ [u, v, w] = edges.map(|edge| edge.map(|x| x / unit));
    let (normals, squares) = ([cross(v, w), cross(w, u), cross(u, v)], edges.map(|e| dot(e, e)));
    let (volume, centre) = (dot(u, normals[0]), combination(squares, normals));
    let weights = normals.map(|normal| dot(centre, normal) / (2.0 * volume * volume));
    if !(weights.iter().all(|&weight| weight > 0.0) && weights.iter().sum::<f64>() < 1.0) {
        return 0.0;
    }
    // On a sliver the quotient is noise. The variance under any weights is a lower bound, and has
    // only a second-order error.
    let quotient = dot(centre, centre) / (4.0 * volume * volume);
    let mean = combination(weights, edges);
    let variance = dot(weights, squares) - dot(mean, mean);
    unit * unit * if (quotient - variance).abs() <= 1e-14 * variance { quotient } else { variance }
}
