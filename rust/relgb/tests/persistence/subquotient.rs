//! Z^n-graded subquotients.

use relgb::{
    Cells, Complex, Context, FreeModule, Greatest, Matrix, MatrixBuilder, Options, Position, Ring,
    Subquotient,
};

use crate::dense::{self, Vector, rank};
use crate::homology::options;
use crate::random::{Case, degrees};

/// A column for each birth of each cell: its boundary or itself, times the monomial of the birth.
fn monomialized(ring: &Ring, cells: &Cells, rows: usize, is_boundary: bool) -> Matrix {
    let mut matrix = MatrixBuilder::new(ring, rows);
    for cell in 0..cells.len() {
        for birth in cells.births(cell).chunks(ring.variables().len()) {
            let entries = if is_boundary {
                cells.boundary(cell).collect()
            } else {
                vec![(cell as u32, 1.into())]
            };
            entries
                .iter()
                .for_each(|(row, value)| matrix.push(*row as usize, birth, value).unwrap());
            matrix.end_column();
        }
    }
    matrix.finish()
}

/// Homology from the three matrices of a torsion-free complex.
pub fn plain_homology(complex: &Complex, degree: usize, ring: &Ring) -> Subquotient {
    let [faces, cells, cofaces] = &complex.blocks()[degree - 1..=degree + 1] else {
        unreachable!()
    };
    let outgoing = monomialized(ring, cells, faces.len(), true);
    let embedding = monomialized(ring, cells, cells.len(), false);
    let incoming = monomialized(ring, cofaces, cells.len(), true);
    let ambient = FreeModule::new(cells.len()).unwrap();
    Subquotient::homology(
        ring.clone(),
        ambient,
        &outgoing,
        Some(&embedding),
        &incoming,
        &Context::new(),
    )
    .unwrap()
}

/// The columns of a monomialized matrix that are there at `grade`.
fn columns(matrix: &Matrix, grade: &[u32]) -> Vec<Vector> {
    let there = (0..matrix.columns())
        .filter(|&j| matrix.column(j).all(|term| dense::is_below(term.exponents, grade)));
    let vector = |j| {
        let mut vector = vec![Default::default(); matrix.rows()];
        matrix.column(j).for_each(|term| vector[term.row] = term.coefficient);
        vector
    };
    there.map(vector).collect()
}

#[test]
fn homology_is_cycles_modulo_boundaries() {
    let context = Context::new();
    Case::for_all(60, 5, |mut case| {
        let (complex, degree, field) = (case.complex(6), case.rng.usize(1..3), case.field);
        let ring = case.ring().with_position(
            Position::Last,
            if case.rng.bool() { Greatest::First } else { Greatest::Last },
        );
        let module = complex.homology(degree).subquotient(&ring, &context).unwrap();
        let basis = module.groebner_basis(&Options::default(), &context).unwrap().module;
        for grade in case.grades() {
            let (cycles, boundaries) = (
                dense::cycles(&complex, degree, &grade),
                dense::boundaries(&complex, degree, &grade),
            );
            let (u, v) = (columns(basis.relations(), &grade), columns(basis.generators(), &grade));
            let dimension = rank(field, &[&boundaries]);
            assert_eq!([rank(field, &[&u]), rank(field, &[&u, &boundaries])], [dimension; 2]);
            assert_eq!(
                [rank(field, &[&u, &v]), rank(field, &[&u, &v, &cycles])],
                [cycles.len(); 2]
            );
        }
        let plain = plain_homology(&complex, degree, &ring);
        let other = plain.groebner_basis(&Options::default(), &context).unwrap().module;
        assert_eq!(
            (basis.generators(), basis.relations()),
            (other.generators(), other.relations())
        );

        let expected = degrees(
            complex.homology(degree).resolution(&Options::default(), &context).unwrap().complex(),
        );
        for nonminimal in [false, true] {
            let resolution = plain
                .persistence_module()
                .unwrap()
                .resolution(&options(false, nonminimal), &context)
                .unwrap();
            let sizes: Vec<_> =
                resolution.complex().grid().axes().iter().map(|axis| axis.values().len()).collect();
            crate::homology::assert_resolution(
                resolution.complex(),
                &dense::grades(&sizes),
                !nonminimal,
            );
            let again =
                resolution.complex().homology(0).resolution(&Options::default(), &context).unwrap();
            assert_eq!(degrees(again.complex()), expected);
        }
    });
}

#[test]
fn normal_forms_are_the_remainders_of_the_polynomial_engine() {
    let context = Context::new();
    Case::for_all(60, 5, |mut case| {
        let position = if case.rng.bool() { Position::First } else { Position::Last };
        let ring = case.ring().with_position(position, Greatest::Last);
        let presentation = case.complex(5).homology(0).presentation(&Options::default(), &context);
        let quotient = presentation.unwrap().over(&ring).unwrap().cokernel().unwrap();
        let rank = quotient.ambient().rank();
        let module = quotient.with_generators(MatrixBuilder::new(&ring, rank).finish()).unwrap();
        let mut vectors = MatrixBuilder::new(&ring, rank);
        for terms in 0..8 {
            for _ in 0..terms {
                let exponents: Vec<u32> = (0..case.parameters).map(|_| case.rng.u32(..4)).collect();
                vectors
                    .push(case.rng.usize(..rank), &exponents, &case.rng.i64(1..4).into())
                    .unwrap();
            }
            vectors.end_column();
        }
        let vectors = vectors.finish();
        let (forms, division) = (
            module.normal_form(&vectors, &context).unwrap(),
            module.divide(&vectors, &context).unwrap(),
        );
        assert!((0..8).all(|j| forms.column(j).eq(division.remainders.column(j))));
    });
}

#[test]
fn a_presentation_with_negative_degrees_monomializes() {
    let context = Context::new();
    Case::for_all(40, 4, |mut case| {
        let (complex, n) = (case.complex(5), case.parameters);
        let axis = relgb::Axis::discrete((0..case.size as i64).map(|rank| 3 * rank - 4)).unwrap();
        let grid = relgb::Grid::new(vec![axis; n]).unwrap();
        let complex = Complex::new(case.field, grid, complex.blocks().to_vec(), &context).unwrap();
        let resolution = complex.homology(0).resolution(&Options::default(), &context).unwrap();
        let module = resolution.over(&case.ring()).unwrap().cokernel().unwrap();
        let betti = |module: &Subquotient| {
            degrees(
                module
                    .persistence_module()
                    .unwrap()
                    .resolution(&Options::default(), &context)
                    .unwrap()
                    .complex(),
            )
        };
        let mut expected = degrees(resolution.complex());
        assert_eq!(betti(&module), expected);
        assert_eq!(
            betti(&complex.homology(0).subquotient(&case.ring(), &context).unwrap()),
            expected
        );
        let (monomialized, shift) = module.monomialize().unwrap();
        expected.iter_mut().flatten().for_each(|degree| (0..n).for_each(|k| degree[k] -= shift[k]));
        assert_eq!(betti(&monomialized), expected);
        assert!(
            monomialized.ambient().degrees().unwrap().iter().flatten().all(|&degree| degree == 0)
        );
    });
}
