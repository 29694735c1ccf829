//! Seeded small subquotients in each field and order.

use super::naive::{Term, divides};
use super::*;
use crate::draws::{Draws, for_all};
use crate::engines::f4::{Degree, Method, Strategy};
use crate::{Greatest, Position, Rational};

struct Problem {
    naive: Naive,
    generators: Vec<Column>,
    relations: Vec<Column>,
    /// The naive relative basis, and the naive basis of U.
    expected: (Vec<Column>, Vec<Column>),
}

impl Problem {
    fn module(&self) -> Subquotient {
        self.naive.module(&self.generators, &self.relations)
    }
}

fn term(rng: &mut Draws, naive: &Naive, degree: u32) -> Term {
    let mut exponents = vec![0; naive.ring.variables().len()];
    let n = exponents.len();
    (0..degree).for_each(|_| exponents[rng.usize(..n)] += 1);
    let coefficient = Rational::new(rng.i64(-4..5), [1, 1, 1, 5][rng.usize(..4)]).unwrap();
    (rng.usize(..naive.ambient.rank()), exponents, coefficient)
}

fn vectors(rng: &mut Draws, naive: &Naive, homogeneous: bool) -> Vec<Column> {
    let vector = |rng: &mut Draws| {
        let top = rng.u32(1..4);
        let least = if homogeneous { top } else { 0 };
        let degrees: Vec<_> = (0..rng.usize(1..5)).map(|_| rng.u32(least..=top)).collect();
        naive.tidy(degrees.into_iter().map(|degree| term(rng, naive, degree)).collect())
    };
    (0..rng.usize(..4)).map(|_| vector(rng)).collect()
}

fn ordered_space(rng: &mut Draws) -> Naive {
    let (n, p) = (rng.usize(1..4), [0, 0, 2, 3, 32003, 2147483647][rng.usize(..6)]);
    let mut weights =
        |range: std::ops::Range<i64>| (0..n).map(|_| rng.i64(range.clone())).collect();
    let orders = [
        MonomialOrder::Grevlex,
        MonomialOrder::Glex,
        MonomialOrder::Lex,
        MonomialOrder::Weights(vec![weights(0..3)]),
        MonomialOrder::Weights(vec![weights(1..4), weights(-2..3)]),
    ];
    let mut naive = space(p, n, rng.usize(1..4), orders[rng.usize(..5)].clone());
    let position = [Position::First, Position::Last][rng.usize(..2)];
    naive.ring =
        naive.ring.with_position(position, [Greatest::First, Greatest::Last][rng.usize(..2)]);
    if matches!(naive.ring.order(), MonomialOrder::Weights(_)) && rng.bool() {
        naive.ring = naive.ring.with_position_after(1).unwrap();
    }
    if rng.u8(..4) == 0 {
        let lead = |i| {
            let (row, exponents, _) = term(rng, &naive, i as u32 % 3);
            vec![(row, exponents, 1.into())]
        };
        let map = naive.matrix(&(0..naive.ambient.rank()).map(lead).collect::<Vec<_>>());
        let target = naive.ambient.clone();
        naive.ambient = naive.ambient.with_schreyer_order(&naive.ring, &target, &map).unwrap();
    }
    naive
}

/// Calls `test` on those of `count` problems that the naive algorithm can do.
fn for_problems(count: u32, homogeneous: bool, test: impl Fn(&mut Draws, Problem)) {
    for_all(count, |mut rng| {
        let naive = ordered_space(&mut rng);
        let homogeneous = homogeneous || rng.u8(..4) == 0;
        let [generators, relations] = [(); 2].map(|()| vectors(&mut rng, &naive, homogeneous));
        if let Some(expected) = naive.relative(&generators, &relations) {
            test(&mut rng, Problem { naive, generators, relations, expected });
        }
    });
}

#[test]
fn bases_are_those_of_buchberger() {
    for_problems(600, false, |rng, problem| {
        let (maps, probabilistic) = (rng.u8(..3) == 0, rng.u8(..3) == 0);
        let mut module = problem.module();
        if rng.bool() {
            module = module.with_relation_basis(&context()).unwrap();
        }
        let found = basis(&module, &Options { maps, probabilistic, ..Options::default() });
        assert_eq!(parts(&found), problem.expected, "{module:?}");
        assert_eq!((found.truncated, found.proved), (false, !probabilistic));
        if maps {
            check_transformation(&problem.naive, &problem.generators, &found);
        }
    });
}

#[test]
fn every_method_gives_the_same() {
    /// The methods that a planned one is made of.
    fn leaves(method: Method) -> Vec<Method> {
        match method {
            Method::Try(_, _, otherwise) => leaves(*otherwise),
            Method::Probe(_, _, methods) => leaves(methods[1].clone()),
            Method::Turns(turns) => turns.into_iter().flat_map(|turn| leaves(turn.0)).collect(),
            method => vec![method],
        }
    }

    for_problems(200, false, |rng, problem| {
        let (module, maps) = (problem.module(), rng.u8(..3) == 0);
        let options = Options { maps, ..Options::default() };
        let planned = plan::strategy(module.problem(), &options).unwrap();
        let grevlex = Method::Direct(Degree::total(module.ring.variables().len(), true));
        let converted = Method::ThroughGrevlex(grevlex.into());
        for generators in leaves(planned.generators.clone()).into_iter().chain([converted]) {
            let route = plan::BasisRoute::F4(Strategy { generators, ..planned.clone() }.into());
            let found = module.basis_by(route, &options, &context()).unwrap();
            assert_eq!(parts(&found), problem.expected);
            if maps {
                check_transformation(&problem.naive, &problem.generators, &found);
            }
        }
    });
}

#[test]
fn bases_do_not_depend_on_the_generators() {
    for_problems(150, false, |rng, Problem { naive, mut generators, mut relations, expected }| {
        for _ in 0..4 {
            let (_, shift, factor) = term(rng, &naive, 1);
            if let Some(other) = relations.get(rng.usize(..3)).cloned()
                && let Some(generator) = generators.first_mut()
            {
                *generator = naive.add(generator, &factor, &shift, &other);
            }
            for list in [&mut generators, &mut relations] {
                rng.shuffle(list);
                if let [first, second, ..] = &mut list[..] {
                    *first = naive.add(first, &factor, &shift, second);
                    *second = naive.add(&[], &(-7).into(), &vec![0; shift.len()], second);
                }
            }
        }
        generators.extend(generators.first().cloned().into_iter().chain([Vec::new()]));
        let found = basis(&naive.module(&generators, &relations), &Options::default());
        assert_eq!(parts(&found), expected);
    });
}

#[test]
fn division_normal_forms_and_the_criterion() {
    for_problems(300, false, |rng, problem| {
        let (module, context) = (problem.module(), context());
        let Problem { naive, generators, expected: (outer, inner), .. } = &problem;
        let dividends = [vectors(rng, naive, false), outer.clone(), vec![Vec::new()]].concat();
        let matrix = naive.matrix(&dividends);
        let reduce = |divisors: &[Column]| -> Vec<_> {
            let divisors = [inner, divisors].concat();
            dividends.iter().map(|f| naive.reduce(f, &divisors)).collect()
        };

        let division = module.divide(&matrix, &context).unwrap();
        let rests = columns(&division.remainders);
        let reduced: Vec<_> = generators.iter().map(|h| naive.reduce(h, inner)).collect();
        assert_eq!(rests, reduce(&reduced));
        for ((f, rest), quotients) in dividends.iter().zip(rests).zip(columns(&division.quotients))
        {
            let sum = naive.combine(&rest, 1, &quotients, generators);
            assert_eq!(naive.reduce(&sum, inner), naive.reduce(f, inner));
        }

        let forms = reduce(outer);
        assert_eq!(columns(&module.normal_form(&matrix, &context).unwrap()), forms);
        let inside: Vec<_> = forms.iter().map(Vec::is_empty).collect();
        assert_eq!(module.contains(&matrix, &context).unwrap(), inside);

        let covered =
            |f: &Column| generators.iter().any(|h| !h.is_empty() && divides(&h[0], &f[0]));
        assert_eq!(module.is_groebner_basis(&context).unwrap(), outer.iter().all(covered));
        let complete = module.with_generators(naive.matrix(&[&generators[..], outer].concat()));
        assert!(complete.unwrap().is_groebner_basis(&context).unwrap());
    });
}

#[test]
fn a_degree_limit_cuts_a_homogeneous_basis() {
    for_problems(200, true, |rng, mut problem| {
        let rank = problem.naive.ambient.rank();
        if problem.naive.ambient == FreeModule::new(rank).unwrap() {
            problem.naive.ambient = FreeModule::graded(vec![vec![-2]; rank]).unwrap();
            let (limit, maps) = (rng.i64(-2..4), rng.bool());
            let options = Options { max_degree: Some(limit), maps, ..Options::default() };
            let found = basis(&problem.module(), &options);
            let low = |list: &[Column]| -> Vec<_> {
                let low = |f: &&Column| i64::from(f[0].1.iter().sum::<u32>()) - 2 <= limit;
                list.iter().filter(low).cloned().collect()
            };
            assert_eq!(parts(&found), (low(&problem.expected.0), low(&problem.expected.1)));
            assert!(found.truncated || parts(&found) == problem.expected);
            if maps {
                check_transformation(&problem.naive, &problem.generators, &found);
            }
        }
    });
}

#[test]
fn a_truncated_inhomogeneous_basis_lies_in_the_module() {
    for_problems(200, false, |rng, problem| {
        let limit = [1, 3, 5, 1000][rng.usize(..4)];
        let options = Options { max_degree: Some(limit), maps: true, ..Options::default() };
        let found = basis(&problem.module(), &options);
        check_transformation(&problem.naive, &problem.generators, &found);
        assert!(found.truncated || parts(&found) == problem.expected);
        assert!(!found.truncated || limit < 1000);
    });
}

#[test]
fn both_engines_agree() {
    for_all(300, |mut rng| {
        let naive = ordered_space(&mut rng);
        let degrees: Vec<_> =
            (0..naive.ambient.rank()).map(|_| term(&mut rng, &naive, 1).1).collect();
        let mut vector = |_| {
            let degree = rng.u32(2..6);
            let grade = term(&mut rng, &naive, degree).1;
            let entry = |(row, degree): (usize, &Vec<u32>)| {
                let exponents = grade.iter().zip(degree).map(|(g, d)| g.checked_sub(*d));
                Some((row, exponents.collect::<Option<_>>()?, term(&mut rng, &naive, 0).2))
            };
            degrees.iter().enumerate().filter_map(entry).collect()
        };
        let all: Vec<Column> = (0..8).map(&mut vector).collect();
        let (module, options) = (naive.module(&all[..5], &all[5..]), Options::default());
        let expected = parts(&basis(&module, &options));
        assert_eq!(parts(&module.groebner_basis(&options, &context()).unwrap()), expected);
    });
}

#[test]
fn exponents_may_outgrow_each_packing() {
    // Replacing each variable by a power of it takes a basis to a basis.
    for_problems(60, false, |rng, problem| {
        let (naive, scale) = (&problem.naive, [30, 9000, 1 << 20][rng.usize(..3)]);
        let term = |t: &Term| (t.0, t.1.iter().map(|e| e * scale).collect(), t.2.clone());
        let scaled = |list: &[Column]| {
            Vec::from_iter(list.iter().map(|f| Vec::from_iter(f.iter().map(term))))
        };
        if naive.ambient.schreyer_order().is_none() {
            let module = naive.module(&scaled(&problem.generators), &scaled(&problem.relations));
            let found = parts(&basis(&module, &Options::default()));
            assert_eq!(found, (scaled(&problem.expected.0), scaled(&problem.expected.1)));
        }
    });
}
