use proptest::prelude::*;
use relgb::{Context, PersistenceModule, Rational};
use relgb_filtrations::{Filtration, Functions, Metric};

use crate::plain::{self, betti, config, distance, greatest, module, numbers, values};

/// The centre of the smallest sphere through these points, by Gram–Schmidt, if they are independent.
fn circumcentre(points: &[&[f64]]) -> Option<Vec<f64>> {
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let plus =
        |a: &[f64], t: f64, b: &[f64]| a.iter().zip(b).map(|(a, b)| a + t * b).collect::<Vec<_>>();
    let (mut centre, mut basis) = (points[0].to_vec(), Vec::<Vec<f64>>::new());
    for point in &points[1..] {
        let normal = basis
            .iter()
            .fold(plus(point, -1.0, points[0]), |v, b| plus(&v, -dot(&v, b) / dot(b, b), b));
        if dot(&normal, &normal) < 1e-18 {
            return None;
        }
        let excess = distance(&centre, point).powi(2) - distance(&centre, points[0]).powi(2);
        centre = plus(&centre, excess / (2.0 * dot(&normal, &normal)), &normal);
        basis.push(normal);
    }
    Some(centre)
}

/// The least radius of a ball around the points, over the circumcentres of all their subsets. It is
/// rounded, so that equal radii tie.
fn enclosing_radius(points: &[&[f64]]) -> f64 {
    let subset = |set: usize| {
        Vec::from_iter((0..points.len()).filter(|i| set >> i & 1 == 1).map(|i| points[i]))
    };
    let centres = (1..1 << points.len()).filter_map(|set| circumcentre(&subset(set)));
    let radii = centres.map(|centre| greatest(points.iter().map(|point| distance(point, &centre))));
    (radii.fold(f64::INFINITY, f64::min) * 1e8).round() / 1e8
}

fn cech(
    coordinates: &[f64],
    dimension: usize,
    function: &[f64],
    degree: usize,
) -> PersistenceModule {
    let blocks = plain::simplices(function.len(), degree, |simplex| {
        let points =
            Vec::from_iter(simplex.iter().map(|&v| &coordinates[v * dimension..][..dimension]));
        Some(vec![enclosing_radius(&points), greatest(simplex.iter().map(|&v| function[v]))])
    });
    plain::homology(blocks, &[false; 2], degree)
}

fn delaunay(
    coordinates: &[f64],
    dimension: usize,
    function: &[f64],
    degree: usize,
) -> PersistenceModule {
    let (points, function) = (Metric::points(coordinates, dimension), Functions::new(function, 1));
    module(&Filtration::function_delaunay(&points.unwrap(), &function.unwrap()).unwrap(), degree)
}

proptest! {
    #![proptest_config(config(200))]

    /// The points may repeat, and lie on a lattice or in a hyperplane.
    #[test]
    fn the_betti_grades_are_those_of_the_cech_complex(
        (mut all, function) in (numbers(39), values(13)),
        (n, dimension, degree) in (0..=13usize, 2..4usize, 0..3usize),
        is_flat in prop::bool::weighted(0.15),
    ) {
        all.iter_mut().step_by(dimension).filter(|_| is_flat).for_each(|x| *x = 1.0);
        let (points, function) = (&all[..n * dimension], &function[..n]);
        let mut found = betti(&delaunay(points, dimension, function, degree));
        for grades in &mut found {
            grades.iter_mut().for_each(|grade| grade[0] = (grade[0] * 1e8).round() / 1e8);
            grades.sort_by(|a, b| a.partial_cmp(b).unwrap());
        }
        prop_assert_eq!(found, betti(&cech(points, dimension, function, degree)));
    }
}

/// A turned lattice is degenerate only up to rounding, and has slivers.
#[test]
fn a_lattice_has_a_void_in_each_cube_however_it_lies() {
    for (angle, spacing) in [(0f64, 1.0), (0.0, 0.1), (0.7, 1.0), (0.3, 1e-25), (0.3, 1e40)] {
        let turned =
            |x: f64, y: f64| (x * angle.cos() - y * angle.sin(), x * angle.sin() + y * angle.cos());
        let point = |i: i32| {
            let (x, y) = turned(f64::from(i % 6), f64::from(i / 6 % 6));
            let (y, z) = turned(y, f64::from(i / 36));
            [x, y, z].map(|x| x * spacing)
        };
        let (points, layers): (Vec<_>, Vec<_>) =
            (0..216).map(|i| (point(i), f64::from(i / 36))).unzip();
        let grade = |radius: f64, layer: i64| {
            vec![Rational::from_f64(radius * spacing).unwrap(), layer.into()]
        };
        let grades =
            [grade(0.499, 5), grade(0.707, 5), grade(0.708, 5), grade(0.866, 2), grade(0.867, 5)];
        let dimensions = |degree| {
            delaunay(points.as_flattened(), 3, &layers, degree)
                .hilbert_function(&grades, &Context::new())
        };
        let expected = [[216, 1, 1, 1, 1], [0, 540 - 215, 0, 0, 0], [0, 0, 125, 50, 0]];
        assert_eq!([0, 1, 2].map(|degree| dimensions(degree).unwrap()), expected);
    }
}
