//! Systems big enough for supports, blocks, random combinations and changes of order.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::naive::divides;
use super::*;
use crate::arithmetic::primes;

fn product(n: usize, factors: impl IntoIterator<Item = usize>, c: i64) -> naive::Term {
    let mut exponents = vec![0; n];
    factors.into_iter().for_each(|k| exponents[k] += 1);
    (0, exponents, c.into())
}

fn katsura(n: usize) -> Vec<Column> {
    let span = 1 - n as isize..n as isize;
    let quadric = |m: isize| {
        let pairs = span.clone().map(|i| [i.unsigned_abs(), (m - i).unsigned_abs()]);
        let terms = pairs.filter(|pair| pair[1] < n).map(|pair| product(n, pair, 1));
        terms.chain([product(n, [m as usize], -1)]).collect()
    };
    let linear = span.clone().map(|i| product(n, [i.unsigned_abs()], 1));
    (0..n as isize - 1).map(quadric).chain([linear.chain([product(n, [], -1)]).collect()]).collect()
}

fn cyclic(n: usize) -> Vec<Column> {
    let sum = |k| (0..n).map(|i| product(n, (i..i + k).map(|j| j % n), 1)).collect();
    (1..n).map(sum).chain([vec![product(n, 0..n, 1), product(n, [], -1)]]).collect()
}

/// The number of standard monomials of an ideal.
fn colength(basis: &[Column], n: usize) -> usize {
    let (mut open, mut count) = (vec![(product(n, [], 1), 0)], 0);
    while let Some((term, first)) = open.pop() {
        if !basis.iter().any(|f| divides(&f[0], &term)) {
            count += 1;
            for k in first..n {
                let mut next = term.clone();
                next.1[k] += 1;
                open.push((next, k));
            }
        }
    }
    count
}

#[test]
fn known_systems_have_their_numbers_of_solutions() {
    let (grevlex, lex) = (MonomialOrder::Grevlex, MonomialOrder::Lex);
    for (system, solutions, p, order) in [
        (katsura(8), 128, 32003, &grevlex),
        (katsura(7), 64, 0, &grevlex),
        (katsura(7), 64, 2147483647, &lex),
        (katsura(5), 16, 0, &lex),
        (cyclic(7), 924, 1073741827, &grevlex),
        (cyclic(6), 156, 0, &grevlex),
        (cyclic(6), 156, 32003, &lex),
        (cyclic(5), 70, 0, &lex),
    ] {
        let naive = space(p, system.len(), 1, order.clone());
        let module = naive.module(&system, &[]);
        let found = basis(&module, &Options::default());
        assert_eq!(colength(&parts(&found).0, system.len()), solutions);
        let division = found.module.divide(module.generators(), &context()).unwrap();
        assert!(columns(&division.remainders).iter().all(Vec::is_empty));

        let options = Options { probabilistic: true, ..Options::default() };
        for options in [&options, &Options::default()] {
            let other = module.polynomial_basis(options, &Context::new().with_threads(3));
            assert_eq!(parts(&other.unwrap()), parts(&found));
        }
    }
}

#[test]
fn dense_modules_agree_across_routes() {
    let mut rng = fastrand::Rng::with_seed(1);
    for (p, n) in [(2, 5), (3, 5), (32003, 5), (0, 3)] {
        let naive = space(p, n, 3, MonomialOrder::Grevlex);
        let mut quadric = |_| {
            let pairs =
                (0..3).flat_map(|row| (0..n).flat_map(move |i| (0..=i).map(move |j| (row, i, j))));
            pairs.map(|(row, i, j)| (row, product(n, [i, j], 1).1, rng.i64(..).into())).collect()
        };
        let all: Vec<Column> = (0..n + 3).map(&mut quadric).collect();
        let (generators, relations) = all.split_at(2);
        let module = naive.module(generators, relations);
        let found = basis(&module, &Options::default());
        assert!(found.module.is_groebner_basis(&context()).unwrap());

        let (outer, inner) = parts(&found);
        let mut whole = parts(&basis(&naive.module(&all, &[]), &Options::default())).0;
        whole.retain(|f| !inner.iter().any(|g| divides(&g[0], &f[0])));
        assert_eq!(outer, whole);
        let options = Options { probabilistic: true, maps: true, ..Options::default() };
        assert_eq!(parts(&basis(&module, &options)), (outer, inner));
    }
}

#[test]
fn random_combinations_find_what_follows_a_run_of_redundant_rows() {
    let mut rng = fastrand::Rng::with_seed(1);
    let options = Options { probabilistic: true, ..Options::default() };
    for (p, late) in [(2, 70), (32003, 1), (32003, 70), (2147483647, 0)] {
        let mut vector = |_| (0..200).map(|row| (row, vec![1], rng.i64(..).into())).collect();
        let independent: Vec<Column> = (0..64 + late).map(&mut vector).collect();
        let early = independent[..64].iter().cycle().take(400);
        let generators: Vec<_> = early.chain(&independent[64..]).cloned().collect();
        let naive = space(p, 1, 200, MonomialOrder::Grevlex);
        let expected = parts(&basis(&naive.module(&independent, &[]), &Options::default()));
        assert_eq!(expected.0.len(), independent.len());
        for threads in [1, 3] {
            let context = Context::new().with_threads(threads);
            let found = naive.module(&generators, &[]).polynomial_basis(&options, &context);
            assert_eq!(parts(&found.unwrap()), expected);
        }
    }
}

#[test]
fn a_direct_sum_has_the_bases_of_its_summands() {
    let in_row = |f: &Column, row| f.iter().map(|t| (row, t.1.clone(), t.2.clone())).collect();
    let systems = [katsura(5), cyclic(5)];
    for p in [0, 32003] {
        let (ring, sum) = [1, 40].map(|rank| space(p, 5, rank, MonomialOrder::Grevlex)).into();
        let spread = |systems: &[Vec<Column>; 2]| -> Vec<Column> {
            (0..40).flat_map(|row| systems[row % 2].iter().map(move |f| in_row(f, row))).collect()
        };
        let found = basis(&sum.module(&spread(&systems), &[]), &Options::default());
        let summand =
            |system: &Vec<_>| parts(&basis(&ring.module(system, &[]), &Options::default())).0;
        let (mut actual, mut expected) =
            (parts(&found).0, spread(&systems.each_ref().map(summand)));
        let division = found.module.divide(&sum.matrix(&actual), &context()).unwrap();
        let unit = |j| vec![(j, vec![0; 5], 1.into())];
        assert!(columns(&division.quotients).into_iter().eq((0..actual.len()).map(unit)));
        actual.sort();
        expected.sort();
        assert_eq!(actual, expected);
    }
}

#[test]
fn an_error_that_many_primes_miss_is_found() {
    let naive = space(0, 5, 1, MonomialOrder::Grevlex);
    let found = basis(&naive.module(&katsura(5), &[]), &Options::default());
    assert!(found.module.is_groebner_basis(&context()).unwrap());
    for count in [0, 3, 40] {
        let error = BigRational::from(primes().take(count).map(BigInt::from).product::<BigInt>());
        let mut vectors = parts(&found).0;
        let term = vectors.last_mut().unwrap().last_mut().unwrap();
        term.2 = &term.2 + &error.into();
        assert!(!naive.module(&vectors, &[]).is_groebner_basis(&context()).unwrap());
    }
}

#[test]
fn the_certificate_skips_primes_that_divide_a_denominator() {
    let naive = space(0, 5, 1, MonomialOrder::Grevlex);
    let mut vectors = parts(&basis(&naive.module(&katsura(5), &[]), &Options::default())).0;
    // Scaling a variable keeps a basis one.
    let scale: BigInt = primes().step_by(2).take(3).map(BigInt::from).product();
    for term in vectors.iter_mut().flatten() {
        term.2 = &term.2 * &BigRational::from(scale.pow(term.1[3])).into();
    }
    assert!(naive.module(&vectors, &[]).is_groebner_basis(&context()).unwrap());
    let term = vectors.last_mut().unwrap().last_mut().unwrap();
    term.2 = &term.2 + &1.into();
    assert!(!naive.module(&vectors, &[]).is_groebner_basis(&context()).unwrap());
}

#[test]
fn sparse_binomials_reduce_row_by_row() {
    // The rational normal curve's 2 × 2 minors are binomials.
    let n = 8;
    let naive = space(32003, n, 1, MonomialOrder::Grevlex);
    let pairs = (0..n - 1).flat_map(|i| (i + 1..n - 1).map(move |j| (i, j)));
    let minors: Vec<Column> =
        pairs.map(|(i, j)| vec![product(n, [i + 1, j], 1), product(n, [i, j + 1], -1)]).collect();
    let expected = naive.basis(&minors).unwrap();
    let module = naive.module(&minors, &[]);
    assert_eq!(parts(&basis(&module, &Options::default())).0, expected);

    let mut rng = fastrand::Rng::with_seed(1);
    let monomials: Vec<_> =
        (0..300).map(|_| vec![product(n, (0..9).map(|_| rng.usize(..n)), 1)]).collect();
    let forms = module.normal_form(&naive.matrix(&monomials), &context()).unwrap();
    assert!(columns(&forms).into_iter().eq(monomials.iter().map(|f| naive.reduce(f, &expected))));
}

#[test]
fn a_probabilistic_change_of_order_is_confirmed_by_primes_that_the_input_cannot_know() {
    // The constant is 1 modulo each of the primes that are tried first.
    let constant = primes().take(3).map(BigInt::from).product::<BigInt>() + BigInt::from(1);
    let widen = |(row, exponents, c): naive::Term| (row, [exponents, vec![0]].concat(), c);
    let mut system: Vec<Column> =
        cyclic(5).into_iter().map(|f| f.into_iter().map(widen).collect()).collect();
    let last = vec![product(6, [5], 1), (0, vec![0; 6], BigRational::from(-constant).into())];
    system.push(last.clone());
    let module = space(0, 6, 1, MonomialOrder::Lex).module(&system, &[]);
    let found = basis(&module, &Options { probabilistic: true, ..Options::default() });
    assert_eq!(parts(&found).0[0], last);
}

#[test]
fn a_multigraded_ideal_is_the_same_in_batches() {
    // The 2 × 2 minors of a generic matrix are their own basis.
    let (rows, width) = (4, 9);
    let names = (0..rows * width).map(|k| format!("x{k}")).collect();
    let ring = Ring::new(Characteristic::ZERO, names).unwrap();
    let naive = Naive { ring, ambient: FreeModule::new(1).unwrap() };
    let pairs = |n: usize| (0..n).flat_map(move |j| (0..j).map(move |i| (i, j)));
    let term = |entries: &[(usize, usize)], c| {
        product(rows * width, entries.iter().map(|e| e.0 * width + e.1), c)
    };
    let minor = |((i, j), (k, l))| vec![term(&[(i, l), (j, k)], 1), term(&[(i, k), (j, l)], -1)];
    let mut minors: Vec<Column> =
        pairs(rows).flat_map(|r| pairs(width).map(move |c| (r, c))).map(minor).collect();
    let mut found = parts(&basis(&naive.module(&minors, &[]), &Options::default())).0;
    minors.sort();
    found.sort();
    assert_eq!(found, minors);
}

#[test]
fn starting_afresh_gives_the_relative_basis() {
    let (naive, context) = (space(32003, 7, 1, MonomialOrder::Grevlex), context());
    let relations = katsura(7)[..6].to_vec();
    let module = naive.module(&katsura(7)[6..], &relations);
    let known = module.with_relation_basis(&context).unwrap();
    let options = &Options::default();
    let route = plan::basis(known.problem(), Some(&module.relations), options).unwrap();
    assert!(matches!(route, plan::BasisRoute::AlsoAfresh(..)));
    let expected = parts(&basis(&module, options));
    assert_eq!(parts(&known.basis_afresh(&module.relations, options, &context).unwrap()), expected);
    assert_eq!(parts(&known.groebner_basis(options, &context).unwrap()), expected);
}
