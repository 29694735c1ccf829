//! The paper's examples, edge cases, and inputs built to mislead.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::*;
use crate::arithmetic::primes;
use crate::{Error, Greatest, Position, Stop, limits};

/// Reads columns such as `x2y@1 -3z@0, 1`: coefficient, variables with exponents, and row.
fn read(naive: &Naive, text: &str) -> Vec<Column> {
    let term = |word: &str| {
        let (word, row) = word.split_once('@').unwrap_or((word, "0"));
        let mut numbers = word.split(char::is_alphabetic);
        let coefficient = match numbers.next().unwrap() {
            sign @ ("" | "-") => format!("{sign}1"),
            number => number.into(),
        };
        let mut exponents = vec![0; naive.ring.variables().len()];
        for (name, power) in word.matches(char::is_alphabetic).zip(numbers) {
            exponents[NAMES.find(name).unwrap()] = power.parse().unwrap_or(1);
        }
        (row.parse().unwrap(), exponents, coefficient.parse::<BigRational>().unwrap().into())
    };
    let column = |text: &str| naive.tidy(text.split_whitespace().map(term).collect());
    text.split_terminator(',').map(column).collect()
}

#[track_caller]
fn check(naive: &Naive, generators: &str, relations: &str, expected: &str) {
    let generators = read(naive, generators);
    let module = naive.module(&generators, &read(naive, relations));
    for (maps, probabilistic) in [(false, false), (false, true), (true, false)] {
        let found = basis(&module, &Options { maps, probabilistic, ..Options::default() });
        assert_eq!(parts(&found).0, read(naive, expected));
        assert!(found.module.is_groebner_basis(&context()).unwrap());
        if maps {
            check_transformation(naive, &generators, &found);
        }
    }
}

fn position_first(p: u64, rank: usize, greatest: Greatest) -> Naive {
    let naive = space(p, 2, rank, MonomialOrder::Grevlex);
    Naive { ring: naive.ring.with_position(Position::First, greatest), ..naive }
}

#[test]
fn the_ideals_of_the_paper() {
    // The paper has y > x, so the two names change places.
    let naive = space(0, 2, 1, MonomialOrder::Grevlex);
    check(&naive, "x3, x2y y3", "x5, x4y, x3y2, x2y3, xy4, y5", "x2y y3, x3, xy3");
}

#[test]
fn the_running_module_of_the_paper() {
    let naive = position_first(0, 2, Greatest::Last);
    check(&naive, "x@0 x@1, y@1", "x2@0, y2@0, x3@1, y2@1", "xy@0, y@1, x@0 x@1");
}

#[test]
fn the_characteristic_matters() {
    let generators = "x@0 -x@1, y@0 y@1";
    check(&position_first(0, 2, Greatest::First), generators, "", "xy@1, y@0 y@1, x@0 -x@1");
    check(&position_first(2, 2, Greatest::First), generators, "", "y@0 y@1, x@0 x@1");
}

#[test]
fn edge_cases() {
    for p in [0, 2, 101] {
        for order in [MonomialOrder::Grevlex, MonomialOrder::Lex] {
            let naive = space(p, 2, 2, order.clone());
            check(&naive, "x 1@1, y", "y, x 1@1", "");
            check(&naive, "", "", "");
            check(&naive, "0, 0", "0", "");
            check(&naive, "x 1, 0, x 1", "", "x 1");
            check(&naive, "x y@1 1", "1@0, 1@1", "");
            check(&naive, "x, x 1", "", "1");
            check(&space(p, 2, 0, order.clone()), "0", "0, 0", "");
            check(&space(p, 0, 3, order), "3@0 3@1, 1@1", "1@1 -1@2", "1@2, 1@0");

            let vectors = naive.matrix(&read(&naive, "0, 1, x@1"));
            let inside = naive.module(&[], &[]).contains(&vectors, &context());
            assert_eq!(inside.unwrap(), [true, false, false]);
        }
    }
}

#[test]
fn unlucky_primes_do_not_mislead() {
    for count in [1, 2, 3, 9] {
        for skipped in [0, 1] {
            let n: BigInt = primes().skip(skipped).take(count).map(BigInt::from).product();
            let next = &n + 1;
            for order in [MonomialOrder::Grevlex, MonomialOrder::Lex] {
                let naive = &space(0, 2, 1, order);
                // Modulo those primes: a rank drops, a lead vanishes, a term vanishes, a
                // coefficient looks small, a denominator vanishes, and an S-vector vanishes.
                check(naive, &format!("x y, x {next}y"), "", "y, x");
                check(naive, &format!("{n}x y"), "", &format!("x 1/{n}y"));
                check(naive, &format!("x {n}y 1"), "", &format!("x {n}y 1"));
                check(naive, &format!("x {next}y"), "", &format!("x {next}y"));
                check(naive, &format!("1/{n}x y"), "", &format!("x {n}y"));
                check(
                    naive,
                    &format!("x2 {n}y2, xy"),
                    "",
                    &match naive.ring.order() {
                        MonomialOrder::Lex => format!("y3, xy, x2 {n}y2"),
                        _ => format!("xy, x2 {n}y2, y3"),
                    },
                );
                // Modulo them this is the unit ideal, whose basis passes Buchberger's test.
                check(naive, &format!("{n}x 1"), "", &format!("x 1/{n}"));
                check(naive, &format!("x y 1, x {next}y"), "", &format!("y -1/{n}, x {next}/{n}"));
                check(naive, &format!("x {next}y"), "x y 1", &format!("y -1/{n}"));
            }
        }
    }
}

#[test]
fn exponents_reach_the_limit_and_no_further() {
    let e = limits::EXPONENT;
    for p in [0, 7] {
        let naive = space(p, 2, 1, MonomialOrder::Lex);
        check(&naive, &format!("x -y{e}, x"), "", &format!("y{e}, x"));
        let module = naive.module(&read(&naive, &format!("x -y{e}, x2")), &[]);
        let found = module.polynomial_basis(&Options::default(), &context());
        assert!(matches!(found, Err(Error::Limit(_))), "{found:?}");
    }
}

#[test]
fn a_stopped_context_and_a_foreign_matrix_are_errors() {
    let naive = space(0, 2, 1, MonomialOrder::Grevlex);
    let (module, context) = (naive.module(&read(&naive, "x y"), &[]), context());
    let foreign = space(0, 2, 2, MonomialOrder::Grevlex).matrix(&[]);
    assert!(matches!(module.divide(&foreign, &context), Err(Error::Invalid(_))));
    assert!(matches!(module.contains(&foreign, &context), Err(Error::Invalid(_))));
    context.stop(Stop::Time);
    let found = module.polynomial_basis(&Options::default(), &context);
    assert_eq!(found.unwrap_err(), Error::Stopped(Stop::Time));
}
