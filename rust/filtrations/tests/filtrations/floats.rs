//! The axes of floats that every filtration is on.

use relgb::{Axis, Context, Rational};

#[test]
fn a_float_comes_back_from_its_decimal() {
    let edges = [0.0, 5e-324, f64::MAX, -1200.0, 0.3, 1e23];
    let floats = (0..500).map(|i| f64::from_bits(u64::MAX / 499 * i)).chain(edges);
    for float in floats.filter(|float| float.is_finite()) {
        let decimal = Rational::from_f64(float).unwrap();
        assert_eq!(decimal.to_f64(), float);
        assert_eq!(decimal, decimal.to_big().reduced().into());
    }
    assert_eq!(Rational::from_f64(-0.375), Rational::new(-3, 8));
    assert_eq!([f64::NAN, f64::INFINITY].map(Rational::from_f64), [None, None]);
}

#[test]
fn an_axis_of_floats_is_searched_like_one_of_decimals() {
    let floats = [0.3, f64::INFINITY, -0.0, 0.1, 0.0, f64::NEG_INFINITY, -2.5];
    let tiny = Rational::from_f64(1e-40).unwrap();
    for reversed in [false, true] {
        let (axis, ranks) = Axis::ranked(floats, reversed, &Context::new()).unwrap();
        let never = floats[if reversed { 5 } else { 1 }];
        for (float, rank) in floats.into_iter().zip(ranks) {
            assert_eq!(float, if rank == Axis::NEVER { never } else { axis.float(rank) });
        }
        let spelled = (1..5).map(|rank| (axis.value(rank), axis.spelling(rank)));
        let exact = Axis::real(spelled, reversed).unwrap().with_infinite_start();
        for value in exact.values() {
            for query in [value - &tiny, value.clone(), value + &tiny] {
                assert_eq!(axis.floor(&query), exact.floor(&query));
            }
        }
        assert_eq!(axis, exact);
    }
}
