//! Flange presentations.

use relgb::{Context, Flange, Greatest, Options, PersistenceModule, Position};

use crate::dense::{flange_rank, homology_rank};
use crate::homology::assert_resolution;
use crate::random::{Case, degrees};

fn betti(module: &PersistenceModule) -> Vec<Vec<Vec<i64>>> {
    degrees(module.resolution(&Options::default(), &Context::new()).unwrap().complex())
}

/// Leaving out any row or column loses a dimension somewhere.
fn assert_minimal(flange: &Flange, grades: &[Vec<u32>]) {
    let loses = |row, column| {
        grades
            .iter()
            .any(|g| flange_rank(flange, g, g, row, column) < flange_rank(flange, g, g, None, None))
    };
    assert!((0..flange.rows()).all(|row| loses(Some(row), None)));
    assert!((0..flange.columns()).all(|column| loses(None, Some(column))));
}

#[test]
fn free_to_flange_to_free() {
    let context = Context::new();
    Case::for_all(96, 4, |mut case| {
        let (complex, degree) = (case.complex(6), case.rng.usize(..2));
        let flange = complex.homology(degree).flange(&context).unwrap();
        for (from, to) in case.pairs() {
            assert_eq!(
                flange_rank(&flange, &from, &to, None, None),
                homology_rank(&complex, degree, &from, &to)
            );
        }
        assert_minimal(&flange, &case.grades());
        assert_eq!(betti(&flange.image()), betti(&complex.homology(degree)));
        if case.parameters == 1 {
            assert!(flange.entries().into_iter().eq((0..flange.rows()).map(|bar| (
                bar,
                bar,
                1.into()
            ))));
        }
    });
}

#[test]
fn flange_to_free_to_flange() {
    let context = Context::new();
    Case::for_all(160, 4, |mut case| {
        let flange = case.flange(false);
        let resolution = flange.image().resolution(&Options::default(), &context).unwrap();
        assert_resolution(resolution.complex(), &case.grades(), true);
        let minimal = flange.image().flange(&context).unwrap();
        assert_minimal(&minimal, &case.grades());
        for (from, to) in case.pairs() {
            let expected = flange_rank(&flange, &from, &to, None, None);
            assert_eq!(homology_rank(resolution.complex(), 0, &from, &to), expected);
            assert_eq!(flange_rank(&minimal, &from, &to, None, None), expected);
        }
    });
}

#[test]
fn the_groebner_form_extends_the_input_and_changes_no_minimal_matrix() {
    let context = Context::new();
    Case::for_all(100, 4, |mut case| {
        let flange = case.flange(false);
        let ring = case.ring().with_position(
            Position::First,
            if case.rng.bool() { Greatest::First } else { Greatest::Last },
        );
        let form = flange.groebner_form(&ring, &context).unwrap();
        assert!(form.entries().starts_with(&flange.entries()));
        assert!((0..flange.columns()).all(|j| form.birth(j) == flange.birth(j)));
        let basis = |flange: &Flange| {
            let module = flange.image().subquotient(&ring, &context).unwrap();
            module
                .groebner_basis(&Options::default(), &context)
                .unwrap()
                .module
                .generators()
                .clone()
        };
        let reduced = basis(&flange);
        assert_eq!(basis(&form), reduced);
        for lead in (0..reduced.columns()).map(|j| reduced.column(j).next().unwrap()) {
            let has_lead = |j| {
                let rows =
                    form.entries().into_iter().filter(|entry| entry.1 == j).map(|entry| entry.0);
                let pivot =
                    if ring.greatest() == Greatest::First { rows.min() } else { rows.max() };
                pivot == Some(lead.row) && form.birth(j) == lead.exponents
            };
            assert!((0..form.columns()).any(has_lead));
        }
        let minimal = |flange: &Flange| format!("{:?}", flange.image().flange(&context).unwrap());
        assert_eq!(minimal(&form), minimal(&flange));
    });
}

#[test]
fn matlis_duality_mirrors_the_resolution() {
    let context = Context::new();
    Case::for_all(100, 4, |mut case| {
        let (flange, n) = (case.flange(true), case.parameters);
        let (dual, steps) = (flange.dual().unwrap(), betti(&flange.image()));
        assert_eq!(dual.dual().unwrap().entries(), flange.entries());
        assert_eq!(betti(&dual.dual().unwrap().image()), steps);
        if steps[0].is_empty() {
            return;
        }
        let mirror = |step: &Vec<Vec<i64>>| {
            step.iter().rev().map(|degree| degree.iter().map(|d| 1 - d).collect()).collect()
        };
        assert_eq!(
            betti(&dual.image()),
            steps.iter().rev().map(mirror).collect::<Vec<Vec<Vec<i64>>>>()
        );

        let minimal = flange.image().flange(&context).unwrap();
        let raised = |row| {
            minimal
                .cogenerator(row)
                .into_iter()
                .map(|alpha| alpha.unwrap().to_i64().unwrap() + 1)
                .collect()
        };
        let mut socle: Vec<Vec<i64>> = (0..minimal.rows()).map(raised).collect();
        socle.sort();
        assert_eq!(socle, steps[n]);
    });
}
