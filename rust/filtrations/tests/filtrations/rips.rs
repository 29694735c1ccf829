use proptest::prelude::*;
use relgb::{PersistenceModule, Rational};
use relgb_filtrations::{Coarsening, Filtration, Functions, Metric};

use crate::plain::{self, betti, config, distance, greatest, module, numbers, values};

#[derive(Debug, Clone)]
struct Space {
    metric: Metric,
    matrix: Vec<Vec<f64>>,
    radius: Option<f64>,
}

impl Space {
    fn of_points(coordinates: &[f64], dimension: usize, radius: Option<f64>) -> Self {
        let points = || coordinates.chunks(dimension);
        let matrix = points().map(|a| points().map(|b| distance(a, b)).collect()).collect();
        Self { metric: Metric::points(coordinates, dimension).unwrap(), matrix, radius }
    }

    fn reaches(&self, length: f64) -> bool {
        length <= self.radius.unwrap_or(f64::MAX)
    }

    fn diameter(&self, simplex: &[usize]) -> Option<f64> {
        let lengths = simplex.iter().flat_map(|&a| simplex.iter().map(move |&b| self.matrix[a][b]));
        Some(greatest(lengths)).filter(|&diameter| self.reaches(diameter))
    }

    fn function_rips(&self, functions: &[f64], count: usize, degree: usize) -> PersistenceModule {
        let blocks = plain::simplices(self.matrix.len(), degree, |simplex| {
            let height = |k| greatest(simplex.iter().map(|&vertex| functions[vertex * count + k]));
            Some([self.diameter(simplex)?].into_iter().chain((0..count).map(height)).collect())
        });
        plain::homology(blocks, &vec![false; count + 1], degree)
    }

    /// Each scale is `moved`.
    fn degree_rips(
        &self,
        degrees: &[usize],
        degree: usize,
        moved: impl Fn(f64) -> f64,
    ) -> PersistenceModule {
        let mut sorted = self.matrix.clone();
        sorted.iter_mut().for_each(|row| row.sort_by(f64::total_cmp));
        let blocks = plain::simplices(self.matrix.len(), degree, |simplex| {
            let diameter = self.diameter(simplex)?;
            let scale = |k: usize| {
                greatest(simplex.iter().map(|&v| *sorted[v].get(k).unwrap_or(&f64::INFINITY)))
            };
            let reached = degrees.iter().filter(|&&k| self.reaches(scale(k)));
            Some(reached.flat_map(|&k| [moved(scale(k).max(diameter)), k as f64]).collect())
        });
        plain::homology(blocks, &[false, true], degree)
    }
}

/// Points, or a matrix with no triangle inequality, whose lunes are far from convex.
fn spaces(most: usize) -> impl Strategy<Value = Space> {
    (0..=most, 0..4usize, prop::option::weighted(0.3, 1.0..6.0)).prop_flat_map(
        |(n, kind, radius)| {
            if kind > 1 {
                return numbers(n * kind)
                    .prop_map(move |all| Space::of_points(&all, kind, radius))
                    .boxed();
            }
            let space = move |all: Vec<f64>| {
                let entry = |i: usize, j: usize| {
                    if i == j { 0.0 } else { all[i.min(j) * n + i.max(j)].abs() }
                };
                let matrix: Vec<Vec<f64>> =
                    (0..n).map(|i| (0..n).map(|j| entry(i, j)).collect()).collect();
                Space { metric: Metric::square(&matrix.concat()).unwrap(), matrix, radius }
            };
            values(n * n).prop_map(space).boxed()
        },
    )
}

proptest! {
    #![proptest_config(config(250))]

    #[test]
    fn function_rips_is_the_plain_complex(space in spaces(13), all in values(39), count in 0..4usize, degree in 0..4usize) {
        let values = &all[..space.matrix.len() * count];
        let functions = Functions::new(values, count).unwrap();
        let filtration = Filtration::function_rips(&space.metric, &functions, space.radius).unwrap();
        prop_assert_eq!(betti(&module(&filtration, degree)), betti(&space.function_rips(values, count, degree)));
    }

    #[test]
    fn degree_rips_is_the_plain_complex(space in spaces(13), listed in prop::option::of(prop::collection::vec(0..14usize, 1..6)), degree in 0..3usize) {
        let filtration = Filtration::degree_rips(&space.metric, listed.as_deref(), space.radius).unwrap();
        let expected = space.degree_rips(&listed.unwrap_or((0..13).collect()), degree, |scale| scale);
        prop_assert_eq!(betti(&module(&filtration, degree)), betti(&expected));
    }
}

proptest! {
    #![proptest_config(config(3))]

    #[test]
    fn rows_of_several_words_agree(points in numbers(140), values in numbers(140), count in 1..3usize) {
        let (space, values) = (Space::of_points(&points, 2, None), &values[..70 * count]);
        let filtration = Filtration::function_rips(&space.metric, &Functions::new(values, count).unwrap(), None).unwrap();
        prop_assert_eq!(betti(&module(&filtration, 1)), betti(&space.function_rips(values, count, 1)));

        let space = Space { radius: Some(2.5), ..space };
        let filtration = Filtration::degree_rips(&space.metric, None, space.radius).unwrap();
        prop_assert_eq!(betti(&module(&filtration, 1)), betti(&space.degree_rips(&Vec::from_iter(0..70), 1, |scale| scale)));
    }

    /// Points that are far from all others make the graph sparse, and add no loop.
    #[test]
    fn a_sparse_graph_agrees(mut points in numbers(90), mut values in numbers(30), degree in 1..3usize) {
        let space = Space::of_points(&points, 3, Some(4.5));
        points.extend((0..3000).map(|i| f64::from(100 + 10 * i)));
        values.resize(1030, 0.0);
        let (metric, functions) = (Metric::points(&points, 3).unwrap(), Functions::new(&values, 1).unwrap());
        let filtration = Filtration::function_rips(&metric, &functions, space.radius).unwrap();
        prop_assert_eq!(betti(&module(&filtration, degree)), betti(&space.function_rips(&values, 1, degree)));
        let filtration = Filtration::degree_rips(&metric, None, space.radius).unwrap();
        prop_assert_eq!(betti(&module(&filtration, degree)), betti(&space.degree_rips(&Vec::from_iter(0..30), degree, |scale| scale)));
    }
}

proptest! {
    #![proptest_config(config(40))]

    #[test]
    fn a_grid_rounds_each_birth_up(space in spaces(12), degree in 0..2usize) {
        let grid = |values: &[i64]| Coarsening::Values(values.iter().copied().map(Rational::from).collect());
        let filtration = Filtration::degree_rips(&space.metric, None, space.radius).unwrap();
        let filtration = filtration.with_coarsening(0, grid(&[4, 1, 2, 3, 1])).unwrap();
        let filtration = filtration.with_coarsening(1, grid(&[1, 5, 3])).unwrap();
        let moved = |scale: f64| if scale > 4.0 { f64::INFINITY } else { scale.ceil().max(1.0) };
        prop_assert_eq!(betti(&module(&filtration, degree)), betti(&space.degree_rips(&[1, 3, 5], degree, moved)));
    }
}

#[test]
fn bins_divide_the_whole_range_as_in_rivet() {
    let line = Metric::points(&[0.0, 1.0, 4.0, 9.0], 1).unwrap();
    let density = Functions::new(&[0.3, 0.9, 0.1, 0.7], 1).unwrap().with_superlevel(0);
    let filtration = Filtration::function_rips(&line, &density, None).unwrap().with_scale_last();
    let filtration = filtration.with_coarsening(0, Coarsening::Bins(3)).unwrap();
    let filtration = filtration.with_coarsening(1, Coarsening::Bins(2)).unwrap();
    let module = module(&filtration.with_label(1, "density").unwrap(), 0);
    let [density, scale] = module.grid().axes() else { panic!() };
    assert_eq!((density.label(), density.is_reversed()), (Some("density"), true));
    assert_eq!([density.spelling(0), density.spelling(1)], ["0.5", "0.1"]);
    assert_eq!(scale.values(), [3, 6, 9].map(Rational::from));
    assert_eq!(betti(&module)[..2], [[[0.5, 3.0], [0.5, 3.0]], [[0.1, 6.0], [0.5, 9.0]]]);
}
