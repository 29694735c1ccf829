//! Extension fields, against the prime field with the generator as one more variable.

use relgb::{
    Characteristic, FreeModule, Matrix, MatrixBuilder, MonomialOrder, QuotientRing, Rational, Ring,
    Subquotient,
};

use crate::defaults;
use crate::draws::{Draws, for_all};

/// With tables, too large for them, and number fields; the last polynomial is not integral.
const FIELDS: [(u64, &[i64]); 7] = [
    (2, &[1, 1, 1]),
    (2, &[1, 0, 1, 1, 1, 0, 0, 0, 1]),
    (7, &[4, 0, 6, 1]),
    (32003, &[1, 0, 1]),
    (0, &[1, 0, 1]),
    (0, &[-2, 0, 0, 1]),
    (0, &[-1, 0, 3]),
];

fn polynomial(coordinates: &[i64]) -> Rational {
    Rational::from_coordinates(coordinates.iter().map(|&c| c.into()))
}

fn field((p, minimal): (u64, &[i64])) -> Characteristic {
    Characteristic::new(p).unwrap().extended("a", &polynomial(minimal)).unwrap()
}

fn ring(field: Characteristic, letters: &str) -> Ring {
    Ring::new(field, letters.chars().map(String::from).collect()).unwrap()
}

fn ideal(ring: &Ring, generators: Matrix) -> Subquotient {
    let none = MatrixBuilder::new(ring, 1).finish();
    Subquotient::new(ring.clone(), FreeModule::new(1).unwrap(), generators, none).unwrap()
}

/// Polynomials of degree 2 in three variables.
fn quadrics(rng: &mut Draws, ring: &Ring, count: usize, homogeneous: bool) -> Matrix {
    let mut matrix = MatrixBuilder::new(ring, 1);
    for _ in 0..count {
        for _ in 0..rng.usize(1..5) {
            let mut exponents = [0; 3];
            (0..if homogeneous { 2 } else { rng.usize(..3) })
                .for_each(|_| exponents[rng.usize(..3)] += 1);
            matrix.push(0, &exponents, &polynomial(&[0; 3].map(|_| rng.i64(-1..2)))).unwrap();
        }
        matrix.end_column();
    }
    matrix.finish()
}

/// The minimal polynomial and then the columns, with the generator as the last variable.
fn flattened(flat: &Ring, field: Characteristic, matrix: &Matrix) -> Matrix {
    let mut builder = MatrixBuilder::new(flat, 1);
    let mut push = |terms: Vec<(&[u32], Rational)>| {
        for (exponents, value) in terms {
            for (power, c) in (0..).zip(value.coordinates()) {
                builder.push(0, &[exponents, &[power]].concat(), c).unwrap();
            }
        }
        builder.end_column();
    };
    push(vec![(&[0; 3], field.extension().unwrap().1.clone())]);
    (0..matrix.columns())
        .for_each(|j| push(matrix.column(j).map(|t| (t.exponents, t.coefficient)).collect()));
    builder.finish()
}

#[test]
fn bases_are_those_with_one_more_variable() {
    for_all(120, |mut rng| {
        let ((options, context), field) = (&defaults(), field(FIELDS[rng.usize(..FIELDS.len())]));
        let (order, flat_order) = match rng.bool() {
            true => (MonomialOrder::Lex, MonomialOrder::Lex),
            false => (
                MonomialOrder::Grevlex,
                MonomialOrder::Weights(vec![vec![1, 1, 1, 0], vec![1, 1, 0, 0], vec![1, 0, 0, 0]]),
            ),
        };
        let flat = ring(field.prime_field(), "xyzw").with_order(flat_order).unwrap();
        let ring = ring(field, "xyz").with_order(order).unwrap();
        let (count, homogeneous) = (rng.usize(1..4), rng.bool());
        let given = ideal(&ring, quadrics(&mut rng, &ring, count, homogeneous));
        let ours = given.groebner_basis(options, context).unwrap().module;
        assert!(ours.is_groebner_basis(context).unwrap());
        assert!(given.contains(ours.generators(), context).unwrap().iter().all(|&is_in| is_in));
        let [given, expected] = [&given, &ours].map(|m| flattened(&flat, field, m.generators()));
        let theirs = ideal(&flat, given).groebner_basis(options, context).unwrap().module;
        let is_unit = |m: &Subquotient| {
            m.generators().columns() == 1
                && m.generators().column(0).all(|t| t.exponents.iter().all(|&e| e == 0))
        };
        assert_eq!(is_unit(&ours), is_unit(&theirs));
        assert!(is_unit(&ours) || *theirs.generators() == expected);
    });
}

#[test]
fn resolutions_are_exact_and_minimal() {
    for_all(60, |mut rng| {
        let ((options, context), field) = (&defaults(), field(FIELDS[rng.usize(..FIELDS.len())]));
        let (ring, count) = (ring(field, "xyz"), rng.usize(1..5));
        let given = ideal(&ring, quadrics(&mut rng, &ring, count, true));
        let resolution = given.resolution(options, context).unwrap();
        assert_eq!(resolution.betti().steps, given.betti(options, context).unwrap().steps);
        let (maps, modules) = (resolution.differentials(), resolution.modules());
        for (i, map) in maps.iter().enumerate() {
            let span = |ambient: &FreeModule, matrix: Matrix| {
                let none = MatrixBuilder::new(&ring, ambient.rank()).finish();
                Subquotient::new(ring.clone(), ambient.clone(), matrix, none).unwrap()
            };
            assert!((0..map.columns()).flat_map(|j| map.column(j)).all(|t| t.exponents != [0; 3]));
            // This kernel comes from F4, and the maps from frames.
            let image = span(&modules[i], map.clone());
            let kernel =
                QuotientRing::from(ring.clone()).syzygies(&image, options, context).unwrap().matrix;
            assert_eq!(kernel.columns(), maps.get(i + 1).map_or(0, Matrix::columns));
            if let Some(next) = maps.get(i + 1) {
                let basis = |matrix| {
                    span(&modules[i + 1], matrix).groebner_basis(options, context).unwrap()
                };
                assert_eq!(
                    basis(kernel).module.generators(),
                    basis(next.clone()).module.generators()
                );
            }
        }
    });
}

#[test]
fn what_is_no_field_is_refused() {
    let refusal = |p, name, minimal: &[i64]| {
        Characteristic::new(p)
            .unwrap()
            .extended(name, &polynomial(minimal))
            .unwrap_err()
            .to_string()
    };
    assert!(refusal(5, "i", &[1, 0, 1]).contains("i^2+1 is reducible over GF(5)"));
    assert!(refusal(0, "a", &[4, 0, 0, 0, 1]).contains("is reducible over QQ"));
    assert!(refusal(3, "a", &[1, 3]).contains("is a constant"));
    assert!(refusal(0, "\"", &[1, 0, 1]).contains("cannot name"));
    assert!(Ring::new(field(FIELDS[0]), vec!["a".into()]).is_err());
    let mut builder = MatrixBuilder::new(&ring(Characteristic::ZERO, "x"), 1);
    assert!(builder.push(0, &[1], &polynomial(&[0, 1])).is_err());
}
