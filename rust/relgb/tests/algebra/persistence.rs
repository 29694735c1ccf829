//! Maps of filtrations, and Ext between persistence modules.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use relgb::{Axis, Cells, Characteristic, Complex, Grid, QuotientRing, Rational, Subquotient};

use crate::defaults;

/// The birth and the boundary of each cell.
type Block = Vec<(Vec<u32>, Vec<(u32, i64)>)>;

/// The complex over GF(3) with these cells.
fn complex(axes: Vec<Axis>, blocks: &[Block]) -> Complex {
    let cells = |block: &Block| {
        let mut cells = Cells::new(axes.len());
        for (birth, boundary) in block {
            cells.push_births(birth);
            boundary.iter().for_each(|&(face, value)| cells.push_face(face, value.into()));
            cells.end_cell();
        }
        cells
    };
    let blocks = blocks.iter().map(cells).collect();
    Complex::new(Characteristic::new(3).unwrap(), Grid::new(axes).unwrap(), blocks, &defaults().1)
        .unwrap()
}

/// A circle that is born at the first value, and filled at the second.
fn circle(tenths: [i64; 2]) -> Complex {
    let axis = Axis::real(tenths.map(|t| (Rational::new(t, 10).unwrap(), format!("0.{t}"))), false);
    let blocks = [vec![(vec![0], vec![])], vec![(vec![0], vec![])], vec![(vec![1], vec![(0, 1)])]];
    complex(vec![axis.unwrap()], &blocks)
}

#[test]
fn an_inclusion_splits_two_bars() {
    let ((options, context), ring) = (&defaults(), &crate::ring(3, "x"));
    let (late, early) = (circle([3, 8]), circle([1, 5]));
    let map = late.homology_map(&early, 1, None, ring, context).unwrap();
    let grades: Vec<_> = (0..10).map(|t| vec![Rational::new(t, 10).unwrap()]).collect();
    let alive = |module: Subquotient| -> Vec<usize> {
        let dimensions = module.persistence_module().unwrap().hilbert_function(&grades, context);
        dimensions.unwrap().iter().enumerate().flat_map(|(t, &count)| vec![t; count]).collect()
    };
    assert_eq!(alive(map.kernel(options, context).unwrap()), [5, 6, 7]);
    assert_eq!(alive(map.image()), [3, 4]);
    assert_eq!(alive(map.cokernel().unwrap()), [1, 2]);
    assert_eq!(alive(map.preimage(&map.image(), options, context).unwrap()), [3, 4, 5, 6, 7]);
    assert!(map.lift(&map, options, context).unwrap().is_some());

    let refusal = early.homology_map(&late, 1, None, ring, context).unwrap_err();
    assert!(refusal.to_string().contains("no map of filtrations"));
    let mut zero = Cells::new(1);
    zero.end_cell();
    assert_eq!(
        alive(early.homology_map(&late, 1, Some(&zero), ring, context).unwrap().image()),
        []
    );

    assert_eq!(late.homology(1).ext_dimensions(&early.homology(1), context).unwrap(), [1, 0]);
    assert_eq!(early.homology(1).ext_dimensions(&late.homology(1), context).unwrap(), [0, 1]);
}

/// Presentations with two parameters. Each relation is born at or after the join of its faces.
fn presentations(step: i64) -> impl Strategy<Value = Complex> {
    let grade = || prop::collection::vec(0..3u32, 2);
    let relation = (grade(), prop::collection::vec((0..9u32, 1..3i64), 1..4));
    (prop::collection::vec(grade(), 1..5), prop::collection::vec(relation, 0..7)).prop_map(
        move |(generators, mut relations)| {
            for (birth, faces) in &mut relations {
                for (face, _) in faces {
                    *face %= generators.len() as u32;
                    (0..2).for_each(|k| birth[k] = birth[k].max(generators[*face as usize][k]));
                }
            }
            let generators = generators.into_iter().map(|birth| (birth, Vec::new())).collect();
            complex(vec![Axis::discrete([0, step, 3]).unwrap(); 2], &[generators, relations])
        },
    )
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 100, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default()
    })]

    #[test]
    fn ext_dimensions_are_degree_zero_of_ext(first in presentations(1), second in presentations(2)) {
        let ((options, context), ring) = (&defaults(), crate::ring(3, "xy").with_fine_degrees());
        let [m, n] = [&first, &second].map(|complex| {
            complex.homology(0).presentation(options, context).unwrap().over(&ring).unwrap().cokernel().unwrap()
        });
        let ring = QuotientRing::from(ring);
        let expected = [0, 1, 2].map(|i| {
            let ext = ring.ext(i, &m, &n, options, context).unwrap();
            ring.basis_in_degree(&ext, &[0, 0], options, context).unwrap().columns()
        });
        prop_assert_eq!(first.homology(0).ext_dimensions(&second.homology(0), context).unwrap(), expected);
    }
}
