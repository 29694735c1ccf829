//! Everything that the rank invariant determines.

use proptest::collection::vec;
use proptest::prelude::*;
use relgb::{Axis, Cells, Complex, Context, Coordinate, Grid, Line, Rational, SignedBarcode};

use crate::matrices::{Dense, FIELDS, SIZE, grades, is_below, presentations};

/// The rank between two real points.
fn rank_between(dense: &Dense, from: &[f64], to: &[f64]) -> usize {
    let floor = |point: &[f64]| point.iter().map(|&x| x as u32).collect::<Vec<_>>();
    if from.iter().any(|&x| x < 0.0) { 0 } else { dense.rank(&floor(from), &floor(to)) }
}

fn at(line: &Line<f64>, t: f64) -> Vec<f64> {
    line.base.iter().zip(&line.direction).map(|(base, step)| base + t * step).collect()
}

fn sum_of_signs(barcode: &SignedBarcode, from: &[u32], to: &[u32]) -> i64 {
    let corners = barcode.births.chunks(from.len()).zip(barcode.deaths.chunks(from.len()));
    let holds = |(birth, death): (&[u32], &[u32])| {
        is_below(birth, from) && to.iter().zip(death).all(|(to, death)| to < death)
    };
    corners.zip(&barcode.signs).filter(|(corners, _)| holds(*corners)).map(|term| term.1).sum()
}

fn mass_below(grades: &[u32], signs: &[i64], grade: &[u32]) -> i64 {
    let terms = grades.chunks(grade.len()).zip(signs);
    terms.filter(|term| is_below(term.0, grade)).map(|term| term.1).sum()
}

/// By trying every partial matching.
fn bottleneck(a: &[[f64; 2]], b: &[[f64; 2]]) -> f64 {
    let half = |bar: &[f64; 2]| (bar[1] - bar[0]) / 2.0;
    let Some((bar, rest)) = a.split_first() else { return b.iter().map(half).fold(0.0, f64::max) };
    let matched = (0..b.len()).map(|j| {
        // Two infinite deaths differ by NaN, which `max` passes over.
        let cost = (bar[0] - b[j][0]).abs().max((bar[1] - b[j][1]).abs());
        cost.max(bottleneck(rest, &[&b[..j], &b[j + 1..]].concat()))
    });
    matched.fold(half(bar).max(bottleneck(rest, b)), f64::min)
}

proptest! {
    #![proptest_config(crate::config(100))]

    #[test]
    fn bars_count_the_ranks_along_the_line(
        dense in presentations(FIELDS, 1..=3_usize, 7),
        base in vec(-2..8_i32, 3),
        steps in vec(prop::sample::select(&[0.0, 0.5, 1.0, 2.0]), 3),
        reversed in any::<bool>(),
    ) {
        let (n, context) = (dense.parameters, Context::new());
        let base = base[..n].iter().map(|&half| f64::from(half) / 2.0).collect();
        let line = Line { base, direction: steps[..n].to_vec() };
        prop_assume!(line.direction.iter().any(|&step| step > 0.0));
        let (mut given, mut axes) = (line.clone(), vec![Axis::discrete(0..SIZE.into()).unwrap(); n]);
        if reversed {
            axes[0] = Axis::floats((0..SIZE).map(|x| 0.0 - f64::from(x)).collect(), true).unwrap();
            (given.base[0], given.direction[0]) = (-line.base[0], -line.direction[0]);
        }
        let module = dense.module_on(axes);
        let mut bars = module.barcodes(&[given.clone()], &context).unwrap().remove(0);
        for first in -28..50 {
            for length in [0, 1, 3, 8] {
                let [s, t] = [first, first + length].map(|quarters| f64::from(quarters) / 4.0);
                let count = bars.iter().filter(|bar| bar[0] <= s && t < bar[1]).count();
                prop_assert_eq!(count, rank_between(&dense, &at(&line, s), &at(&line, t)));
            }
        }
        let exact = |values: &[f64]| values.iter().map(|&x| Rational::from_f64(x).unwrap()).collect();
        let given = Line { base: exact(&given.base), direction: exact(&given.direction) };
        let time = |t| Rational::from_f64(t).map_or(Coordinate::End, Coordinate::Finite);
        bars.sort_by(|a, b| a.partial_cmp(b).unwrap());
        let expected: Vec<_> = bars.iter().map(|bar| bar.map(time)).collect();
        prop_assert_eq!(module.exact_barcodes(&[given], &context).unwrap(), [expected]);
    }

    #[test]
    fn signs_sum_to_ranks_and_dimensions(
        dense in presentations(FIELDS, 1..=3_usize, 7),
        points in prop::sample::subsequence(Vec::from_iter(0..SIZE), 1..=SIZE as usize),
        is_exact in any::<bool>(),
    ) {
        let (n, context) = (dense.parameters, Context::new());
        let (mut module, mut points) = (dense.module(), points);
        if is_exact {
            points = (0..SIZE).collect();
        } else {
            let axis = Axis::floats(points.iter().map(|&x| f64::from(x) + 0.5).collect(), false);
            module = module.restrict(&Grid::new(vec![axis.unwrap(); n]).unwrap(), &context).unwrap();
        }
        let barcode = module.signed_barcode(&context).unwrap();
        let measure = module.hilbert_measure(&context).unwrap();
        // Distinct rectangles that are not empty have independent rank invariants.
        let rectangles: Vec<_> = barcode.births.chunks(n).zip(barcode.deaths.chunks(n)).collect();
        prop_assert!(rectangles.is_sorted_by(|a, b| a < b) && !barcode.signs.contains(&0));
        prop_assert!(barcode.births.iter().zip(&barcode.deaths).all(|(birth, death)| birth < death));
        let value = |ranks: &[u32]| ranks.iter().map(|&r| points[r as usize]).collect::<Vec<_>>();
        let all = grades(n, points.len() as u32);
        for a in &all {
            let dimension = dense.rank(&value(a), &value(a)) as i64;
            prop_assert_eq!(mass_below(&measure.grades, &measure.signs, a), dimension);
            for b in all.iter().filter(|b| is_below(a, b)).step_by(if n > 2 { 17 } else { 1 }) {
                prop_assert_eq!(sum_of_signs(&barcode, a, b), dense.rank(&value(a), &value(b)) as i64);
            }
        }
    }

    #[test]
    fn the_euler_measure_counts_cells(
        n in 1..=4_usize,
        births in vec(vec(vec(0..4_u32, 4), 0..6), 1..6),
    ) {
        let (mut blocks, context) = (vec![Cells::new(n); 3], Context::new());
        for (cell, births) in births.iter().enumerate() {
            births.iter().for_each(|birth| blocks[cell % 3].push_births(&birth[..n]));
            blocks[cell % 3].end_cell();
        }
        let grid = Grid::new(vec![Axis::discrete(0..4).unwrap(); n]).unwrap();
        let complex = Complex::new(relgb::Characteristic::TWO, grid, blocks, &context).unwrap();
        let even = Grid::new(vec![Axis::discrete([0, 2]).unwrap(); n]).unwrap();
        for (grid, step) in [(None, 1), (Some(&even), 2)] {
            let measure = complex.euler_measure(grid, &context).unwrap();
            for ranks in grades(n, 4 / step) {
                let grade: Vec<_> = ranks.iter().map(|rank| rank * step).collect();
                let there = |cell: &usize| births[*cell].iter().any(|birth| is_below(birth, &grade));
                let euler: i64 = (0..births.len()).filter(there).map(|c| [1, -1, 1][c % 3]).sum();
                prop_assert_eq!(mass_below(&measure.grades, &measure.signs, &ranks), euler);
            }
        }
    }

    #[test]
    fn landscapes_are_the_radii_of_ranks(dense in presentations(FIELDS, 1..=2_usize, 6)) {
        let (n, direction) = (dense.parameters, &[1.0, 0.5][..dense.parameters]);
        let grid = Grid::new(vec![Axis::floats(vec![0.5, 1.5, 2.5, 3.5], false).unwrap(); n]).unwrap();
        let values = dense.module().landscapes(&grid, Some(direction), 3, &Context::new()).unwrap();
        let points = grades(n, 4);
        prop_assert_eq!(values.len(), 3 * points.len());
        for (index, &value) in values.iter().enumerate() {
            let base = points[index % points.len()].iter().map(|&x| f64::from(x) + 0.5).collect();
            let line = Line { base, direction: direction.to_vec() };
            let holds = |e: f64| rank_between(&dense, &at(&line, -e), &at(&line, e)) > index / points.len();
            let halves = (0..20).take_while(|&half| holds(f64::from(half) / 2.0 + 0.25)).count();
            prop_assert_eq!(value, halves as f64 / 2.0);
        }
    }

    #[test]
    fn the_matching_distance_bounds_every_line(
        first in presentations(&[3], Just(2), 4),
        second in presentations(&[3], Just(2), 4),
        shift in 0..3_u32,
    ) {
        // Either a shifted copy, or another module, with both ended at the top to be at a finite distance.
        let ended = |mut dense: Dense| {
            let units: Vec<_> = (0..dense.generators.len()).map(|g| dense.unit(g)).collect();
            dense.relations.extend(units.into_iter().map(|unit| (vec![SIZE - 1; 2], unit)));
            dense.module()
        };
        let (a, b) = if shift == 0 {
            let axes = [0, 1].map(|k| Axis::discrete(k..k + i64::from(SIZE)).unwrap());
            (first.module(), first.module_on(axes.into()))
        } else {
            (ended(first), ended(second))
        };
        let context = Context::new();
        let distance = a.matching_distance(&b, 0.25, &context).unwrap();
        let on = |line: &Line<f64>| {
            let bars = [&a, &b].map(|m| m.barcodes(std::slice::from_ref(line), &context).unwrap());
            bottleneck(&bars[0][0], &bars[1][0])
        };
        prop_assert!(distance.upper - distance.lower <= 0.25 + 1e-9);
        prop_assert!(distance.lower <= on(&distance.line) + 1e-9);
        for direction in [[1.0, 1.0], [1.0, 1.5], [1.0, 9.0], [2.0, 1.0], [30.0, 1.0]] {
            for offset in -12..12 {
                let base = vec![2.0, 2.0 + f64::from(offset) / 2.0];
                let line = Line { base, direction: direction.into() };
                prop_assert!(on(&line) <= distance.upper + 1e-9);
            }
        }
    }
}

#[test]
fn an_infinite_start_is_before_every_time() {
    let dense = Dense::new(2, &[vec![0, 0], vec![0, 1]], &[(vec![1, 1], vec![1, 1])]);
    let module = dense.module_on(vec![Axis::discrete([5]).unwrap().with_infinite_start(); 2]);
    let (context, infinity) = (Context::new(), f64::INFINITY);
    let line = Line { base: vec![-9.0, 0.0], direction: vec![2.0, 1.0] };
    let mut bars = module.barcodes(&[line], &context).unwrap().remove(0);
    bars.sort_by(|a, b| a[0].total_cmp(&b[0]));
    assert_eq!(bars, [[-infinity, infinity], [5.0, 7.0]]);
    let line = Line { base: vec![(-9).into(), 0.into()], direction: vec![1.into(), 0.into()] };
    let bars = module.exact_barcodes(&[line], &context).unwrap();
    assert_eq!(bars, [[[Coordinate::Start, Coordinate::End]]]);
}

#[test]
fn a_regular_grid_has_short_decimals() {
    let dense = Dense::new(2, &[vec![0]], &[(vec![1], vec![1])]);
    let complex = dense.complex_on(vec![Axis::floats(vec![0.5, 0.1], true).unwrap()]);
    let grid = complex.regular_grid(&[5]).unwrap();
    assert!(
        (0..5).map(|rank| grid.axes()[0].spelling(rank)).eq(["0.5", "0.4", "0.3", "0.2", "0.1"])
    );
}

#[test]
fn bad_lines_are_named() {
    let module = Dense::new(2, &[vec![0, 0]], &[]).module();
    let good = Line { base: vec![0.0; 2], direction: vec![1.0; 2] };
    for (direction, cause) in [
        (vec![1.0], "has 1 entries"),
        (vec![1.0, -1.0], "negative on axis 2"),
        (vec![0.0, 0.0], "is zero"),
        (vec![1.0, f64::NAN], "not finite"),
    ] {
        let lines = [good.clone(), Line { direction, ..good.clone() }];
        let message = module.barcodes(&lines, &Context::new()).unwrap_err().to_string();
        assert!(
            message.starts_with("line 2: the direction") && message.contains(cause),
            "{message}"
        );
    }
}
