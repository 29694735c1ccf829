//! Examples whose values come from Macaulay2, and input that is refused.

use relgb::{Error, QuotientRing, Subquotient};

use crate::{defaults, ideal, matrix, module, modulo, ring};

/// The rational quartic curve in space, which is not arithmetically Cohen–Macaulay.
const QUARTIC: &str = "ad-bc; b3-a2c; c3-bd2; ac2-b2d";

#[track_caller]
fn assert_spans(found: &Subquotient, expected: &str) {
    let (options, context) = &defaults();
    let basis = |module: &Subquotient| module.groebner_basis(options, context).unwrap().module;
    assert_eq!(basis(found).generators(), basis(&ideal(found.ring(), expected)).generators());
}

#[test]
fn functors_of_the_quartic_curve() {
    let (options, context) = &defaults();
    for r in [ring(0, "abcd"), ring(32003, "abcd")] {
        let (over, curve, free) =
            (QuotientRing::from(r.clone()), &module(&r, 1, "1", QUARTIC), &ideal(&r, "1"));
        let normal: &[_] = &[(-1, 7), (0, -12), (1, 2), (2, 4), (3, -1)];
        for (found, numerator, count) in [
            (over.hom(&ideal(&r, QUARTIC), curve, options, context), normal, 7),
            (over.ext(1, curve, curve, options, context), normal, 7),
            (over.ext(2, curve, free, options, context), &[(-3, 3), (-2, -5), (-1, 1), (0, 1)], 3),
            (
                over.ext(3, curve, free, options, context),
                &[(-5, 1), (-4, -4), (-3, 6), (-2, -4), (-1, 1)],
                1,
            ),
            (over.ext(usize::MAX, curve, free, options, context), &[], 0),
            (
                over.tor(2, curve, curve, options, context),
                &[(5, 3), (7, -15), (8, 19), (9, -8), (10, 1)],
                7,
            ),
        ] {
            let found = found.unwrap();
            let series = over.hilbert_series(&found, options, context).unwrap().numerator;
            assert_eq!(Vec::from_iter(series.iter().map(|(d, c)| (d[0], *c))), numerator);
            assert_eq!(found.generators().columns(), count);
        }
    }
}

#[test]
fn numbers_of_the_quartic_curve() {
    let ((options, context), r) = (&defaults(), ring(0, "abcd"));
    let polynomial = (QuotientRing::from(r.clone()), module(&r, 1, "1", QUARTIC));
    for (over, curve) in &[polynomial, (modulo(&r, QUARTIC), ideal(&r, "1"))] {
        assert_eq!(over.dimension(curve, options, context), Ok(Some(2)));
        assert_eq!(over.degree(curve, options, context), Ok(4.into()));
        assert_eq!(over.regularity(curve, options, context), Ok(Some(2)));
        assert_eq!(over.depth(curve, options, context), Ok(Some(1)));
        let zero = &module(&r, 1, "a", "a");
        assert_eq!(over.dimension(zero, options, context), Ok(None));
        assert_eq!(over.regularity(zero, options, context), Ok(None));
        assert_eq!(over.depth(zero, options, context), Ok(None));
    }
}

#[test]
fn rational_syzygies_are_exact_and_minimal() {
    let ((options, context), r) = (&defaults(), ring(0, "xyz"));
    let forms = ideal(&r, "3x2+7yz-2z2; 5xy2-11z3+xz2; 13y3+2xyz; 17xz2-y2z+4y3");
    let over = QuotientRing::from(r.clone());
    let syzygies = over.syzygies(&forms, options, context).unwrap().matrix;
    assert_eq!(syzygies.columns(), 7);
    let free = module(&r, 4, "1;0,1;0,0,1;0,0,0,1", "");
    let cokernel =
        Subquotient::new(r, free.ambient().clone(), free.generators().clone(), syzygies).unwrap();
    let map = over.map(&cokernel, &forms, forms.generators().clone(), context).unwrap();
    assert_eq!(map.kernel(options, context).unwrap().generators().columns(), 0);
}

#[test]
fn a_prime_that_changes_the_kernel_is_found_out() {
    let ((options, context), r) = (&defaults(), ring(0, "xy"));
    // Modulo the two greatest primes below 2^30 the two forms share a factor.
    let forms = ideal(&r, "x2+xy; x2+1152921423002469787y2-y2");
    let syzygies = QuotientRing::from(r).syzygies(&forms, options, context).unwrap().matrix;
    assert_eq!(syzygies.columns(), 1);
    assert!(syzygies.column(0).all(|term| term.exponents.iter().sum::<u32>() == 2));
}

#[test]
fn input_with_no_grading() {
    let ((options, context), r) = (&defaults(), ring(0, "xyz"));
    let (over, i, y) =
        (QuotientRing::from(r.clone()), &ideal(&r, "x2y-zy; xy2-y; y3z-y3"), &matrix(&r, 1, "y"));
    assert_spans(&over.colon(i, y, options, context).unwrap(), "z-1; x-y; y2-1");
    assert_spans(&over.saturate(i, y, options, context).unwrap(), "z-1; x-y; y2-1");
    assert_spans(
        &over.colon_ideal(i, &ideal(&r, "y"), options, context).unwrap(),
        "z-1; x-y; y2-1",
    );
    assert_spans(
        &over.intersect(i, &ideal(&r, "x-1; z"), options, context).unwrap(),
        "yz2-yz; y2z-xy-yz+y; xyz-xy-yz+y; xy2+xy-y2-y; x2y-y",
    );
    assert_spans(&over.eliminate(i, &[0], options, context).unwrap(), "yz-y; y3-y");
    let cokernel = module(&r, 2, "1,0; 0,1", "x-1,z; y,x2; 0,y-1");
    assert_spans(
        &over.annihilator(&cokernel, options, context).unwrap(),
        "y2-y; xy-x-y+1; x3-x2-yz",
    );
    let curve = module(&r, 1, "1", "x2-y; y2-z-1");
    let ext = over.ext(2, &curve, &ideal(&r, "1"), options, context).unwrap();
    assert_eq!(over.dimension(&ext, options, context), Ok(Some(1)));
    assert_spans(&over.annihilator(&ext, options, context).unwrap(), "x2-y; y2-z-1");
    assert!(matches!(over.hilbert_series(i, options, context), Err(Error::Unsupported(_))));
}

#[test]
fn high_powers_saturate_in_few_steps() {
    let ((options, context), r) = (&defaults(), ring(7, "xy"));
    let (i, x) = (&ideal(&r, "x1000000y; x999999y2"), &matrix(&r, 1, "x"));
    assert_spans(&QuotientRing::from(r).saturate(i, x, options, context).unwrap(), "y");
}

#[test]
fn kernels_of_ring_maps() {
    let (options, context) = &defaults();
    let (plane, space) = (ring(0, "st"), ring(0, "abcd"));
    let images = matrix(&plane, 1, "s4; s3t; st3; t4");
    let quartic = QuotientRing::from(plane.clone())
        .ring_map_kernel(&space, &images, options, context)
        .unwrap();
    assert_spans(&quartic, QUARTIC);
    assert_eq!(quartic.generators().columns(), 4);
    // The forms are not monomials, so this one is lifted from primes.
    let images = matrix(&plane, 1, "s2+3t2; 5st; s2-7t2");
    let conic = QuotientRing::from(plane.clone()).ring_map_kernel(
        &ring(0, "xyz"),
        &images,
        options,
        context,
    );
    assert_spans(&conic.unwrap(), "7x2-4y2-4xz-3z2");
    let images = matrix(&plane, 1, "st; s2; t+1");
    let curve =
        modulo(&plane, "s2+t2-1").ring_map_kernel(&ring(0, "xyz"), &images, options, context);
    assert_spans(&curve.unwrap(), "z2+y-2z; x2+y2-y");
}

#[test]
fn two_gradings() {
    let (options, context) = &defaults();
    let r = ring(0, "abxy")
        .with_degrees(2, vec![vec![1, 0], vec![1, 0], vec![0, 1], vec![0, 1]])
        .unwrap();
    let (over, m) = (QuotientRing::from(r.clone()), &module(&r, 1, "1", "ax-by; a2y"));
    let numerator = [(vec![0, 0], 1), (vec![1, 1], -1), (vec![2, 1], -1), (vec![3, 2], 1)];
    assert_eq!(over.hilbert_series(m, options, context).unwrap().numerator, numerator.into());
    assert_eq!(over.basis_in_degree(m, &[2, 2], options, context).unwrap().columns(), 3);
}

#[test]
fn maps_are_checked_and_lifts_must_be_maps() {
    let ((options, context), r) = (&defaults(), ring(0, "x"));
    let (over, one, x) = (QuotientRing::from(r.clone()), matrix(&r, 1, "1"), matrix(&r, 1, "x"));
    let (small, large) = (&module(&r, 1, "1", "x"), &module(&r, 1, "1", "x2"));
    let refusal = |map: relgb::Result<_>| map.map(drop).unwrap_err().to_string();
    assert!(refusal(over.map(small, large, one.clone(), context)).contains("not well defined"));
    assert!(refusal(over.induced_map(small, large, &one, context)).contains("relation 1"));
    assert!(
        refusal(over.map(large, &ideal(&r, "x"), one.clone(), context))
            .contains("not in the target")
    );
    assert!(
        refusal(over.map(large, &ideal(&ring(0, "y"), "y"), one.clone(), context))
            .contains("another ring")
    );

    let onto = over.induced_map(large, small, &one, context).unwrap();
    let identity = over.map(small, small, one, context).unwrap();
    assert!(identity.lift(&onto, options, context).unwrap().is_none());
    assert!(onto.lift(&identity, options, context).unwrap().is_some());
    assert!(onto.compose(&onto, options, context).is_err());
    let times_x = over.map(&ideal(&r, "1"), &ideal(&r, "1"), x, context).unwrap();
    assert_spans(&times_x.preimage(&ideal(&r, "x3"), options, context).unwrap(), "x2");
}

#[test]
fn a_sorted_resolution_is_still_one() {
    let ((options, context), ring) = (&defaults(), ring(7, "xyzw"));
    let given = module(&ring, 1, "1", "x;y4;z2w;yzw3;w5").resolution(options, context).unwrap();
    let sorted = given.sorted(&[1]).unwrap();
    let is_sorted = |module: &relgb::FreeModule| module.degrees().unwrap().is_sorted();
    assert!(sorted.modules().iter().all(is_sorted) && !given.modules().iter().all(is_sorted));
    assert_eq!(sorted.betti(), given.betti());
    let span = |i: usize, matrix: &relgb::Matrix| {
        let (ambient, none) =
            (sorted.modules()[i].clone(), crate::matrix(&ring, matrix.rows(), ""));
        Subquotient::new(ring.clone(), ambient, matrix.clone(), none).unwrap()
    };
    let basis = |i, matrix: &_| span(i, matrix).groebner_basis(options, context).unwrap().module;
    for (i, maps) in sorted.differentials().windows(2).enumerate() {
        let kernel = span(i, &maps[0]).syzygies(options, context).unwrap();
        assert_eq!(basis(i + 1, &kernel).generators(), basis(i + 1, &maps[1]).generators());
    }
}
