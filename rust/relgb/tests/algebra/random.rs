//! Random graded modules over quotients of GF(5)[x, y, z], compared degree by degree.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use relgb::{FreeModule, Matrix, MatrixBuilder, QuotientRing, Ring, Subquotient};

use crate::defaults;
use crate::dense::{self, P, Piece, Vector, columns, rank, rank_modulo, row_degrees};

/// Each column has a degree, and terms that are a row, a choice of monomial and a coefficient.
type Columns = Vec<(i64, Vec<(usize, usize, i64)>)>;

fn some_columns(most: usize) -> impl Strategy<Value = Columns> {
    let terms = prop::collection::vec((0..2usize, 0..30usize, 1..P), 1..5);
    prop::collection::vec((1..4i64, terms), 0..=most)
}

fn ring() -> Ring {
    crate::ring(P as u64, "xyz")
}

fn matrix(rows: &[i64], columns: &Columns) -> Matrix {
    let mut matrix = MatrixBuilder::new(&ring(), rows.len());
    for (degree, terms) in columns {
        for &(row, choice, coefficient) in terms {
            let (row, monomials) =
                (row % rows.len(), dense::monomials(degree - rows[row % rows.len()]));
            matrix.push(row, &monomials[choice % monomials.len()], &coefficient.into()).unwrap();
        }
        matrix.end_column();
    }
    matrix.finish()
}

/// With no generators, it is a cokernel.
fn module(rows: &[i64], generators: &Columns, relations: &Columns) -> Subquotient {
    let generators = match generators.is_empty() {
        true => crate::matrix(&ring(), rows.len(), ["1", "1,0;0,1"][rows.len() - 1]),
        false => matrix(rows, generators),
    };
    let ambient = FreeModule::graded(rows.iter().map(|&row| vec![row]).collect()).unwrap();
    Subquotient::new(ring(), ambient, generators, matrix(rows, relations)).unwrap()
}

#[derive(Debug)]
struct Case {
    ring: QuotientRing,
    ideal: Matrix,
    first: Subquotient,
    /// With the same relations as the first.
    sibling: Subquotient,
    second: Subquotient,
    by: Matrix,
}

fn cases() -> impl Strategy<Value = Case> {
    let rows = || prop::collection::vec(0..2i64, 1..3);
    let modules = (rows(), rows(), [3, 3, 3, 2, 3].map(some_columns));
    (modules, some_columns(1), some_columns(3)).prop_map(|((rows, others, parts), ideal, by)| {
        let ideal = matrix(&[0], &ideal);
        Case {
            ring: QuotientRing::new(ring(), ideal.clone()).unwrap(),
            ideal,
            first: module(&rows, &parts[0], &parts[1]),
            sibling: module(&rows, &parts[2], &parts[1]),
            second: module(&others, &parts[3], &parts[4]),
            by: matrix(&[0], &by),
        }
    })
}

impl Case {
    fn piece(&self, module: &Subquotient, d: i64) -> Piece {
        Piece::new(module, &self.ideal, d)
    }

    /// No generator of degree `d` is spanned by the others and the relations.
    fn assert_minimal(&self, module: &Subquotient, d: i64) {
        let rows = &row_degrees(module);
        let (lower, own): (Vec<_>, Vec<_>) = columns(module.generators())
            .into_iter()
            .partition(|v| dense::degree(v, rows) != Some(d));
        let rest = [dense::multiples(&lower, rows, d), self.piece(module, d).zero].concat();
        assert_eq!(rank_modulo(&own, &rest), own.len());
    }

    /// Degree `d` of a sum of twists N(−a) of the second module.
    fn twists(&self, degrees: &[i64], d: i64) -> Piece {
        let rank = self.second.ambient().rank();
        let pieces = || degrees.iter().map(|a| self.piece(&self.second, d - a));
        let whole = dense::direct_sum(pieces().map(|piece| piece.whole), rank);
        Piece { whole, zero: dense::direct_sum(pieces().map(|piece| piece.zero), rank) }
    }

    /// The rank in degree `d` of A ⊗ N, between sums of twists.
    fn rank_of(&self, matrix: &[Vector], source: &[i64], target: &[i64], d: i64) -> usize {
        let images = dense::tensor_images(
            matrix,
            self.second.ambient().rank(),
            &self.twists(source, d).whole,
        );
        rank_modulo(&images, &self.twists(target, d).zero)
    }
}

/// The dimension of the space of f in `domain` with g·f ∈ `spans(degree of g)` for each factor g.
fn multiplied_into(
    domain: &[Vector],
    factors: &[Vector],
    rank: usize,
    spans: Vec<Vec<Vector>>,
) -> usize {
    let mut column = Vector::new();
    factors.iter().enumerate().for_each(|(i, g)| dense::add(&mut column, 1, [0; 3], g, |_| i));
    domain.len()
        - rank_modulo(
            &dense::tensor_images(&[column], rank, domain),
            &dense::direct_sum(spans, rank),
        )
}

fn all_monomials(rows: &[i64], d: i64) -> Vec<Vector> {
    let units: Vec<_> = (0..rows.len()).map(|row| Vector::from([((row, [0; 3]), 1)])).collect();
    dense::multiples(&units, rows, d)
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 40, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default()
    })]

    #[test]
    fn series_and_bases_count_dimensions(case in cases()) {
        let (options, context) = &defaults();
        let series = case.ring.hilbert_series(&case.first, options, context).unwrap();
        let trimmed = case.ring.trim(&case.first, options, context).unwrap();
        for d in 0..6 {
            let piece = case.piece(&case.first, d);
            let terms = series.numerator.iter().map(|(a, c)| c * dense::monomials(d - a[0]).len() as i64);
            prop_assert_eq!(terms.sum::<i64>(), piece.dimension() as i64);
            let basis = columns(&case.ring.basis_in_degree(&case.first, &[d], options, context).unwrap());
            prop_assert_eq!([basis.len(), rank_modulo(&basis, &piece.zero)], [piece.dimension(); 2]);
            prop_assert_eq!(rank_modulo(&basis, &piece.whole), 0);
            prop_assert_eq!(case.piece(&trimmed, d).dimension(), piece.dimension());
            case.assert_minimal(&trimmed, d);
        }
    }

    #[test]
    fn intersections_and_colons_are_kernels_in_each_degree(case in cases()) {
        let (options, context) = &defaults();
        let (rows, factors) = (&row_degrees(&case.first), &columns(&case.by));
        let meet = case.ring.intersect(&case.first, &case.sibling, options, context).unwrap();
        let colon = case.ring.colon(&case.first, &case.by, options, context).unwrap();
        for d in 0..5 {
            let [a, b, both] = [&case.first, &case.sibling, &meet].map(|m| case.piece(m, d).whole);
            prop_assert_eq!(rank(&[&both]) + rank(&[&a, &b]), rank(&[&a]) + rank(&[&b]));
            prop_assert_eq!(rank_modulo(&both, &a) + rank_modulo(&both, &b), 0);

            let above = |g| case.piece(&case.first, d + dense::degree(g, &[0]).unwrap_or(0)).whole;
            let count = |domain: &[Vector]| multiplied_into(domain, factors, rows.len(), factors.iter().map(above).collect());
            let found = case.piece(&colon, d).whole;
            prop_assert_eq!(rank(&[&found]), count(&all_monomials(rows, d)));
            prop_assert_eq!(count(&found), found.len());
            [&meet, &colon].into_iter().for_each(|module| case.assert_minimal(module, d));
        }
    }

    #[test]
    fn annihilators_kill_every_generator(case in cases()) {
        let (options, context) = &defaults();
        let (rows, generators) = (&row_degrees(&case.first), columns(case.first.generators()));
        let found = case.ring.annihilator(&case.first, options, context).unwrap();
        let mut column = Vector::new();
        for (i, generator) in generators.iter().enumerate() {
            dense::add(&mut column, 1, [0; 3], generator, |row| i * rows.len() + row);
        }
        for d in 0..5 {
            let above = |g| case.piece(&case.first, d + dense::degree(g, rows).unwrap_or(0)).zero;
            let zero = dense::direct_sum(generators.iter().map(above), rows.len());
            let image = |domain: &[Vector]| rank_modulo(&dense::tensor_images(&[column.clone()], 1, domain), &zero);
            let (found, all) = (case.piece(&found, d).whole, all_monomials(&[0], d));
            prop_assert_eq!((rank(&[&found]), image(&found)), (all.len() - image(&all), 0));
        }
    }

    #[test]
    fn elimination_keeps_what_lacks_the_variable(case in cases()) {
        let (options, context) = &defaults();
        let left = case.ring.eliminate(&case.first, &[1], options, context).unwrap();
        let rows = &row_degrees(&case.first);
        let lacks_y = |vector: &Vector| vector.keys().all(|term| term.1[1] == 0);
        let generators = [columns(left.generators()), columns(left.relations())].concat();
        prop_assert!(generators.iter().all(lacks_y));
        for d in 0..6 {
            let [found, plane] = [dense::multiples(&generators, rows, d), all_monomials(rows, d)]
                .map(|vectors| Vec::from_iter(vectors.into_iter().filter(lacks_y)));
            let whole = case.piece(&case.first, d).whole;
            prop_assert_eq!(rank(&[&found]), plane.len() - rank_modulo(&plane, &whole));
            prop_assert_eq!(rank_modulo(&found, &whole), 0);
        }
    }

    #[test]
    fn saturation_is_where_colons_end(case in cases()) {
        let (options, context) = &defaults();
        let others = ["x;y;z", "x+y;y2;z+x", "x2y;z", "y", "1", ""].map(|by| crate::matrix(&ring(), 1, by));
for by in others.iter().chain([&case.by]) {
            let saturation = case.ring.saturate(&case.first, by, options, context).unwrap();
            let colon = |module: Subquotient, _| case.ring.colon(&module, by, options, context).unwrap();
            let limit = (0..12).fold(case.first.clone(), colon);
            for d in 0..5 {
                let [a, b] = [&saturation, &limit].map(|module| case.piece(module, d).whole);
                prop_assert_eq!(rank_modulo(&a, &b) + rank_modulo(&b, &a), 0);
            }
        }
    }

    #[test]
    fn functors_have_the_homology_of_each_degree(case in cases()) {
        let (mut options, context) = defaults();
        let (ring, first, second) = (&case.ring, &case.first, &case.second);
        options.max_length = Some(3);
        let steps = first.resolution_over_quotient(&case.ideal, &options, &context).unwrap();
        let degrees = |i: usize| steps.modules().get(i).map_or(Vec::new(), |m| m.degrees().unwrap().concat());
        let duals = |i| Vec::from_iter(degrees(i).iter().map(|a| -a));
        let map = |i: usize| steps.differentials().get(i).map_or(Vec::new(), columns);
        let (options, context) = &defaults();
        for i in 0..3 {
            let mut exts = vec![ring.ext(i, first, second, options, context).unwrap()];
            let mut tors = vec![ring.tor(i, first, second, options, context).unwrap()];
            tors.push(ring.tor(i, second, first, options, context).unwrap());
            if i == 0 {
                exts.push(ring.hom(first, second, options, context).unwrap());
                tors.push(ring.tensor(first, second, options, context).unwrap());
            }
            for d in -3..1 {
                let rank = |i| case.rank_of(&dense::transpose(&map(i), duals(i).len()), &duals(i), &duals(i + 1), d);
                let expected = case.twists(&duals(i), d).dimension() - (i.max(1) - 1..=i).map(rank).sum::<usize>();
                for ext in &exts {
                    prop_assert_eq!(case.piece(ext, d).dimension(), expected);
                    case.assert_minimal(ext, d);
                }
                let d = d + 5;
                let rank = |i| case.rank_of(&map(i), &degrees(i + 1), &degrees(i), d);
                let expected = case.twists(&degrees(i), d).dimension() - (i.max(1) - 1..=i).map(rank).sum::<usize>();
                for tor in &tors {
                    prop_assert_eq!(case.piece(tor, d).dimension(), expected);
                }
            }
        }
    }

    #[test]
    fn each_generator_of_hom_is_a_map_with_exact_kernel(case in cases()) {
        let (mut options, context) = defaults();
        let (ring, first, second, context) = (&case.ring, &case.first, &case.second, &context);
        let hom = ring.hom(first, second, &options, context).unwrap();
        let shifts: Vec<_> = columns(hom.generators()).iter().map(|v| dense::degree(v, &row_degrees(&hom)).unwrap()).collect();
        for (j, shift) in shifts.iter().enumerate().take(3) {
            let mut vector = MatrixBuilder::new(ring.ring(), hom.ambient().rank());
            hom.generators().column(j).for_each(|t| vector.push(t.row, t.exponents, &t.coefficient).unwrap());
            let map = ring.homomorphism(first, second, &vector.finish(), context).unwrap();
            let (kernel, cokernel) = (map.kernel(&options, context).unwrap(), map.cokernel().unwrap());
            for d in 0..5 {
                let size = |module, d| case.piece(module, d).dimension();
                let image = case.piece(&map.image(), d + shift).dimension();
                prop_assert_eq!(size(&kernel, d) + image, size(first, d));
                prop_assert_eq!(size(&cokernel, d + shift) + image, size(second, d + shift));
            }
            let again = ring.map_on_generators(first, second, &map.matrix(&options, context).unwrap(), context).unwrap();
            let lift = map.lift(&again, &options, context).unwrap().unwrap();
            let zero = second.with_generators(crate::matrix(ring.ring(), second.ambient().rank(), "")).unwrap();
            let form = |images: &Matrix| zero.modulo_ideal(&case.ideal).unwrap().normal_form(images, context).unwrap();
            prop_assert_eq!(form(again.compose(&lift, &options, context).unwrap().images()), form(map.images()));
        }
        options.max_degree = Some(0);
        let low = ring.hom(first, second, &options, context).unwrap();
        prop_assert_eq!(low.generators().columns(), shifts.iter().filter(|&&shift| shift <= 0).count());
    }
}
