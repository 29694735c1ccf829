//! Seeded random modules, in every kind of field, order and grading.

use std::collections::BTreeMap;

use super::super::schreyer_basis::SchreyerBasis;
use super::checks::{assert_exact, assert_graded, assert_resolves, spans};
use super::inputs::{GRADED, Kind, matrix, options, random_module, subquotient};
use crate::data::matrix::columns::select;
use crate::draws::for_all;
use crate::engines::koszul::Staircase;
use crate::{Context, FreeModule, Options, Subquotient};

/// Runs a test on so many modules of each kind, in one pool, so that small calls start no threads.
fn for_modules(kinds: &[Kind], count: u32, test: impl Fn(Subquotient, &Context) + Sync) {
    let context = Context::new().with_threads(1);
    let run = || {
        kinds
            .iter()
            .for_each(|&kind| for_all(count, |rng| test(random_module(rng, kind), &context)));
        Ok(())
    };
    context.run(run).unwrap();
}

#[test]
fn minimal_resolutions_are_exact_and_have_the_betti_numbers() {
    for_modules(&GRADED, 60, |module, context| {
        let resolution = module.polynomial_resolution(&options(false), context).unwrap();
        assert!(resolution.is_minimal() && resolution.is_proved());
        assert!(!resolution.is_truncated());
        assert_resolves(&module, &[], &resolution);
        let plain = Options::default();
        assert_eq!(module.polynomial_betti(&plain, context).unwrap(), resolution.betti());
        let without_maps = module.polynomial_resolution(&plain, context).unwrap();
        assert_eq!(without_maps.differentials(), resolution.differentials());
        let again = resolution.cokernel().unwrap().polynomial_betti(&plain, context).unwrap();
        assert_eq!(again, resolution.betti());
    });
}

#[test]
fn schreyer_resolutions_are_exact_and_start_with_groebner_bases() {
    for_modules(&[Kind::Ungraded, Kind::Weighted, Kind::Fine], 40, |module, context| {
        let (ring, options) = (module.ring(), options(true));
        let resolution = module.polynomial_resolution(&options, context).unwrap();
        assert!(!resolution.is_truncated());
        assert!(resolution.differentials().len() <= ring.variables().len());
        assert_resolves(&module, &[], &resolution);
        assert_eq!(module.polynomial_betti(&options, context).unwrap(), resolution.betti());
        let basis = module.groebner_basis(&options, context).unwrap().module;
        assert_eq!(resolution.generators(), Some(basis.generators()));
        if let Some(relations) = resolution.differentials().first() {
            let rank = relations.rows();
            let cover = FreeModule::new(rank).unwrap();
            let cover = cover.with_schreyer_order(ring, module.ambient(), basis.generators());
            let zero = matrix(ring, rank, &[]);
            let image = Subquotient::new(ring.clone(), cover.unwrap(), relations.clone(), zero);
            assert!(image.unwrap().is_groebner_basis(context).unwrap());
        }
    });
}

#[test]
fn both_engines_agree() {
    for_modules(&[Kind::Fine], 100, |module, context| {
        let resolution = module.resolution(&options(false), context).unwrap();
        assert_resolves(&module, &[], &resolution);
        let plain = Options::default();
        assert_eq!(module.polynomial_betti(&plain, context).unwrap(), resolution.betti());
        let count = module.polynomial_syzygies(&plain, context).unwrap().matrix.columns();
        assert_eq!(module.syzygies(&plain, context).unwrap().columns(), count);
    });
}

#[test]
fn limits_cut_the_whole_resolution_and_say_so() {
    for_modules(&[Kind::Standard, Kind::Weighted, Kind::Product], 20, |module, context| {
        for nonminimal in [false, true] {
            let whole = module.polynomial_betti(&options(nonminimal), context).unwrap().steps;
            let lengths = (0..4).map(|length| (Some(length), None));
            for (max_length, max_degree) in lengths.chain((0..7).map(|d| (None, Some(d)))) {
                let mut expected = whole.clone();
                expected.truncate(max_length.unwrap_or(9) + 1);
                for step in &mut expected {
                    step.retain(|degree, _| max_degree.is_none_or(|d| degree[0] <= d));
                }
                while expected.len() > 1 && expected.last().is_some_and(BTreeMap::is_empty) {
                    expected.pop();
                }
                let options = Options { max_length, max_degree, ..options(nonminimal) };
                let cut = module.polynomial_resolution(&options, context).unwrap();
                assert_eq!(cut.betti().steps, expected);
                assert_eq!(module.polynomial_betti(&options, context).unwrap(), cut.betti());
                assert_graded(&cut);
                assert!(cut.is_truncated() || expected == whole);
                if max_length.is_some() {
                    assert_eq!(cut.is_truncated(), expected != whole);
                }
                if max_length.is_some_and(|length| length < 2) {
                    assert_resolves(&module, &[], &cut);
                }
            }
        }
    });
}

#[test]
fn syzygies_span_the_kernel() {
    for_modules(&[Kind::Ungraded, Kind::Weighted, Kind::Bigraded], 50, |module, context| {
        let (ring, count) = (module.ring(), module.generators().columns());
        let zero = matrix(ring, count, &[]);
        for nonminimal in [false, true] {
            let syzygies =
                module.polynomial_syzygies(&options(nonminimal), context).unwrap().matrix;
            assert_exact(ring, (module.generators(), module.relations()), &syzygies, &zero);
            if !nonminimal && module.minimal_generators(context).is_ok() {
                assert_irredundant(&subquotient(ring, syzygies, zero.clone()));
            }
        }
    });
}

fn assert_irredundant(module: &Subquotient) {
    let generators = module.generators();
    for j in 0..generators.columns() {
        let others = select(generators, (0..generators.columns()).filter(|&k| k != j));
        assert!(!spans(module.ring(), &others, module.relations(), &select(generators, [j])));
    }
}

#[test]
fn minimal_generators_generate_and_none_is_spare() {
    for_modules(&GRADED, 40, |module, context| {
        let minimal = module.minimal_generators(context).unwrap();
        let ring = module.ring();
        assert!(spans(ring, minimal.generators(), module.relations(), module.generators()));
        assert_irredundant(&minimal);
    });
}

#[test]
fn resolutions_over_a_quotient_are_exact() {
    let cases = [(Kind::Standard, ["xy", "x2-y2"]), (Kind::Ungraded, ["x2-y", "0"])];
    for (kind, ideal) in cases {
        for_modules(&[kind], 25, |module, context| {
            let options = Options { max_length: Some(3), ..options(kind == Kind::Ungraded) };
            let quotient = matrix(module.ring(), 1, &ideal);
            let resolution = module.resolution_over_quotient(&quotient, &options, context);
            assert_resolves(&module, &ideal, &resolution.unwrap());
        });
    }
}

#[test]
fn ungraded_resolutions_are_exact_and_have_no_unit() {
    for_modules(&[Kind::Ungraded], 100, |module, context| {
        for (ideal, max_length) in [(&[][..], None), (&[], Some(1)), (&["x2-y"], Some(2))] {
            let options = Options { ungraded: true, max_length, ..options(false) };
            let quotient = matrix(module.ring(), 1, ideal);
            let resolution = match ideal {
                [] => module.resolution(&options, context).unwrap(),
                _ => module.resolution_over_quotient(&quotient, &options, context).unwrap(),
            };
            assert_resolves(&module, ideal, &resolution);
            for map in resolution.differentials() {
                for terms in (0..map.columns()).map(|j| map.column(j)) {
                    let mut constants =
                        terms.clone().filter(|t| t.exponents.iter().all(|&e| e == 0));
                    assert!(
                        constants.all(|c| terms.clone().filter(|t| t.row == c.row).count() > 1)
                    );
                }
            }
        }
    });
}

#[test]
fn a_multidegree_keeps_the_summands_below_it() {
    for_modules(&[Kind::Product], 40, |module, context| {
        let whole = module.betti(&options(false), context).unwrap().steps;
        for bound in [[0, 5], [1, 2], [2, 2], [3, 1]] {
            let mut expected = whole.clone();
            for step in &mut expected {
                step.retain(|degree, _| degree[0] <= bound[0] && degree[1] <= bound[1]);
            }
            while expected.len() > 1 && expected.last().is_some_and(BTreeMap::is_empty) {
                expected.pop();
            }
            let options = Options { max_multidegree: Some(bound.into()), ..options(false) };
            let cut = module.resolution(&options, context).unwrap();
            assert_eq!(cut.betti().steps, expected);
            assert_eq!(module.betti(&options, context).unwrap(), cut.betti());
            assert!(cut.is_truncated() || expected == whole);
        }
    });
}

#[test]
fn koszul_homology_has_the_betti_numbers_of_the_frame() {
    let compared = std::sync::atomic::AtomicUsize::new(0);
    for_modules(&GRADED, 40, |module, context| {
        let powers = ["x2", "y3", "z2", "w2"];
        let ideal = matrix(module.ring(), 1, &powers[..module.ring().variables().len().min(3)]);
        let module = module.modulo_ideal(&ideal).unwrap();
        let basis = SchreyerBasis::new(&module, &Options::default(), context).unwrap();
        if let Some(staircase) = Staircase::of(basis.basis.module.problem(), 200) {
            assert_eq!(basis.betti_by(Some(staircase), context), basis.betti_by(None, context));
            compared.fetch_add(1, std::sync::atomic::Ordering::Relaxed);
        }
    });
    assert!(compared.into_inner() > 50);
}
