//! The paper's examples, modules with known Betti numbers, edge cases and errors.

use super::checks::{assert_graded, assert_resolves, multiply, spans};
use super::inputs::{FIELDS, general, matrix, module, options, power, ring, subquotient};
use crate::arithmetic::primes;
use crate::data::has_linear_quotients;
use crate::data::matrix::columns::select;
use crate::draws::Draws;
use crate::{
    Betti, Context, Error, FreeModule, Greatest, Matrix, Options, Position, Stop, Subquotient,
};

fn degrees(betti: &Betti) -> Vec<Vec<Vec<i64>>> {
    let repeat = |(degree, &count): (&Vec<i64>, &usize)| vec![degree.clone(); count];
    betti.steps.iter().map(|step| step.iter().flat_map(repeat).collect()).collect()
}

/// The Betti numbers of the checked minimal resolution, on which every route must agree.
fn checked_betti(module: &Subquotient) -> Betti {
    let (context, options) = (&Context::new(), &options(false));
    let betti = module.betti(options, context).unwrap();
    assert_eq!(module.polynomial_betti(options, context).unwrap(), betti);
    for resolution in
        [module.resolution(options, context), module.polynomial_resolution(options, context)]
    {
        assert_resolves(module, &[], resolution.as_ref().unwrap());
        assert_eq!(resolution.unwrap().betti(), betti);
    }
    betti
}

#[test]
fn a_relative_basis_need_not_generate_minimally() {
    let (ring, context) = (ring(0, "yx"), &Context::new());
    let module = subquotient(&ring, matrix(&ring, 1, &["y3", "xy2+x3"]), power(&ring, 5));
    assert_eq!(degrees(&checked_betti(&module)), [vec![[3]; 2], vec![[5]; 6], vec![[6]; 4]]);
    let schreyer = module.presentation(&options(true), context).unwrap();
    assert_eq!(schreyer.generators(), Some(&matrix(&ring, 1, &["xy2+x3", "y3", "x3y"])));
    assert!(!schreyer.is_minimal() && !schreyer.is_truncated());
}

#[test]
fn free_cover_of_x_modulo_its_square() {
    assert_eq!(degrees(&checked_betti(&module(&ring(0, "x"), 1, &["x"], &["x2"]))), [[[1]], [[2]]]);
}

#[test]
fn schreyer_syzygies_are_a_minimal_groebner_basis() {
    let ring = ring(0, "xyz");
    let module = module(&ring, 1, &["xy", "yz", "xz"], &[]);
    let schreyer = module.polynomial_resolution(&options(true), &Context::new()).unwrap();
    assert_eq!(schreyer.generators(), Some(&matrix(&ring, 1, &["yz", "xz", "xy"])));
    assert_eq!(schreyer.differentials(), [matrix(&ring, 3, &["0, y, -z", "x, 0, -z"])]);
}

#[test]
fn the_running_module() {
    let ring = ring(0, "xy").with_fine_degrees().with_position(Position::First, Greatest::Last);
    let module = module(&ring, 2, &["x, x", "0, y"], &["x2, 0", "y2, 0", "0, x3", "0, y2"]);
    let expected =
        [vec![[0, 1], [1, 0]], vec![[0, 2], [1, 2], [2, 1], [3, 0]], vec![[2, 2], [3, 2]]];
    assert_eq!(degrees(&checked_betti(&module)), expected);
}

#[test]
fn homology_of_the_torsion_free_complex() {
    let (ring, context) = (ring(0, "xy").with_fine_degrees(), &Context::new());
    let outgoing = ["-1,1,0,0", "-1,0,0,1", "0,-x,x,0", "0,-y,y,0", "0,-x,0,x", "0,0,-y,y"];
    let outgoing = matrix(&ring, 4, &outgoing);
    let embedding = matrix(&ring, 5, &["1", "0,1", "0,0,x", "0,0,y", "0,0,0,1", "0,0,0,0,1"]);
    let rows = [[0, 0], [0, 0], [0, 0], [1, 0], [0, 1]].map(Vec::from).to_vec();
    let homology = |embedding, incoming| {
        let (ambient, incoming) =
            (FreeModule::graded(rows.clone())?, matrix(&ring, 5, &[incoming]));
        Subquotient::homology(ring.clone(), ambient, &outgoing, embedding, &incoming, context)
    };
    let module = homology(Some(&embedding), "0, 0, x2y, -xy, x2").unwrap();
    assert_eq!(degrees(&checked_betti(&module)), [vec![[0, 1], [1, 0]], vec![[2, 1]]]);
    let message = |result: crate::Result<_>| result.map(|_| ()).unwrap_err().to_string();
    assert!(message(homology(Some(&embedding), "0, 0, x2y, xy, x2")).contains("column 1"));
    assert!(message(homology(Some(&embedding), "0, 0, 1")).contains("outside the image"));
    assert!(message(homology(None, "0")).contains("6 columns for 5"));
    let collapsed = matrix(&ring, 5, &["1", "1", "0,0,x", "0,0,y", "0,0,0,1", "0,0,0,0,1"]);
    assert!(message(homology(Some(&collapsed), "0")).contains("kernel of the embedding"));
}

#[test]
fn koszul_homology_of_free_modules() {
    let (ring, context) = (ring(32003, "xy"), &Context::new());
    let homology = |incoming: &[&str]| {
        let (outgoing, incoming) = (matrix(&ring, 1, &["x2", "xy"]), matrix(&ring, 2, incoming));
        Subquotient::homology(
            ring.clone(),
            FreeModule::new(2)?,
            &outgoing,
            None,
            &incoming,
            context,
        )
    };
    assert_eq!(degrees(&checked_betti(&homology(&["xy, -x2"]).unwrap())), [[[1]], [[2]]]);
    assert!(homology(&["y, -x", "y, x"]).unwrap_err().to_string().contains("column 2"));
}

#[test]
fn betti_numbers_depend_on_the_characteristic() {
    // The Stanley-Reisner ideal of the projective plane on six vertices.
    let ideal = ["abc", "abd", "ace", "adf", "aef", "bcf", "bde", "bef", "cde", "cdf"];
    for p in FIELDS {
        let expected: &[_] = if p == 2 { &[1, 10, 15, 7, 1] } else { &[1, 10, 15, 6] };
        assert_eq!(
            checked_betti(&module(&ring(p, "abcdef"), 1, &["1"], &ideal)).totals(),
            expected
        );
    }
}

#[test]
fn general_forms_and_powers_for_any_number_of_threads() {
    let mut rng = Draws::with_seed(1);
    let (four, six) = (&ring(32003, "abcd"), &ring(1073741827, "abcdef"));
    let quadrics = (general(&mut rng, four, 3, 2, 1), general(&mut rng, four, 3, 6, 2));
    let rational = &ring(0, "abc");
    let seven = &ring(2147483647, "abcdefg");
    let cases: [(_, &[usize]); 6] = [
        // Eagon and Northcott's numbers, in levels too long for one division.
        (
            subquotient(seven, power(seven, 4), matrix(seven, 1, &[])),
            &[210, 1008, 2100, 2400, 1575, 560, 84],
        ),
        // Macaulay2's numbers, from dense blocks of constants.
        (
            subquotient(six, power(six, 0), general(&mut rng, six, 1, 8, 2)),
            &[1, 8, 42, 56, 48, 35, 8],
        ),
        (
            subquotient(rational, power(rational, 0), general(&mut rng, rational, 1, 4, 2)),
            &[1, 4, 5, 2],
        ),
        (subquotient(four, quadrics.0, quadrics.1), &[2, 22, 37, 23, 6]),
        (subquotient(four, power(four, 4), power(four, 6)), &[35, 168, 286, 209, 56]),
        (
            subquotient(six, power(six, 0), general(&mut rng, six, 1, 6, 2)),
            &[1, 6, 15, 20, 15, 6, 1],
        ),
    ];
    for (module, totals) in cases {
        let [one, three] = [1, 3].map(|threads| {
            let context = &Context::new().with_threads(threads);
            assert_eq!(module.polynomial_betti(&options(false), context).unwrap().totals(), totals);
            module.polynomial_resolution(&options(false), context).unwrap()
        });
        assert_eq!(one.betti().totals(), totals);
        assert_graded(&one);
        assert_eq!(one.differentials(), three.differentials());
        assert_eq!(one.from_original(), three.from_original());
        for pair in one.differentials().windows(2) {
            let sample = select(&pair[1], (0..pair[1].columns()).step_by(7));
            let square = multiply(module.ring(), &pair[0], &sample);
            assert!((0..square.columns()).all(|j| square.column(j).len() == 0));
        }
    }
}

#[test]
fn linear_quotients_are_recognised() {
    let (ring, context) = (&ring(0, "abcdef"), &Context::new());
    let test = |ideal: &Matrix| has_linear_quotients(ideal, context).unwrap();
    assert!(test(&power(ring, 3)) && test(&matrix(ring, 1, &["ab", "0", "bc", "ac", "ab"])));
    assert!(!test(&matrix(ring, 1, &["ab", "cd"])) && !test(&matrix(ring, 1, &["a+b"])));
    let square = subquotient(ring, power(ring, 0), power(ring, 2));
    assert_eq!(checked_betti(&square).totals(), [1, 21, 70, 105, 84, 35, 6]);
}

#[test]
fn an_unlucky_prime_does_not_change_the_answer() {
    let p = primes().next().unwrap();
    let (ring, context) = (ring(0, "xyzw"), &Context::new());
    let ideal = ["x2", &format!("xy+{p}zw"), "y2"];
    let lucky = checked_betti(&module(&ring, 1, &["1"], &["x2", "xy+zw", "y2"]));
    assert_eq!(checked_betti(&module(&ring, 1, &["1"], &ideal)), lucky);
    // Modulo p the leading monomials stay, but xz² is no longer redundant.
    let spare = module(&ring, 1, &["1"], &["x2", &format!("xy+{p}z2"), "xz2"]);
    assert_eq!(checked_betti(&spare).totals(), [1, 2, 1]);
    let quick = Options { probabilistic: true, ..Options::default() };
    assert_eq!(
        spare.betti(&quick, context).unwrap(),
        Betti { proved: false, ..checked_betti(&spare) }
    );
}

#[test]
fn edge_cases() {
    let (none, two, context) = (&ring(5, ""), &ring(0, "xy"), &Context::new());
    let cases: [(_, &[usize]); 9] = [
        (module(two, 1, &["x+y"], &["x", "y"]), &[0]),
        (module(two, 2, &[], &[]), &[0]),
        (module(two, 2, &["x+y, 0"], &["1, 0", "0, 1"]), &[0]),
        (module(two, 0, &["", ""], &[""]), &[0]),
        (module(two, 1, &["0"], &["0"]), &[0]),
        (module(two, 2, &["1, 0", "0, 1"], &[]), &[2]),
        (module(two, 1, &["x+y", "0", "x+y", "y"], &["0"]), &[2, 1]),
        (module(none, 3, &["1, 1, 0", "0, 1, 1", "1, 2, 1"], &["1, 0, -1"]), &[1]),
        (module(two, 1, &["1"], &["x1000000000+y1000000000", "xy"]), &[1, 2, 1]),
    ];
    for (module, totals) in cases {
        let (ring, generators) = (module.ring(), module.generators());
        assert_eq!(module.polynomial_betti(&options(false), context).unwrap().totals(), totals);
        assert_eq!(checked_betti(&module).totals(), totals);
        assert_resolves(&module, &[], &module.resolution(&options(true), context).unwrap());
        assert_eq!(module.minimal_generators(context).unwrap().generators().columns(), totals[0]);
        let syzygies = module.polynomial_syzygies(&options(false), context).unwrap().matrix;
        let relations = generators.columns() - totals[0] + totals.get(1).unwrap_or(&0);
        assert_eq!(syzygies.columns(), relations);
        let images = multiply(ring, generators, &syzygies);
        assert!(spans(ring, module.relations(), module.relations(), &images));
    }
}

#[test]
fn the_residue_field_over_a_complete_intersection() {
    let (ring, context) = (ring(0, "xy"), &Context::new());
    let (field, ideal) = (module(&ring, 1, &["1"], &["x", "y"]), ["x2+y2", "xy"]);
    let resolve = |module: &Subquotient, ideal: &[&str], max_length| {
        let options = Options { max_length, ..options(false) };
        module.resolution_over_quotient(&matrix(&ring, 1, ideal), &options, context)
    };
    let resolution = resolve(&field, &ideal, Some(4)).unwrap();
    assert_eq!(resolution.betti().totals(), [1, 2, 3, 4, 5]);
    assert!(resolution.is_truncated());
    assert_resolves(&field, &ideal, &resolution);
    let free = resolve(&module(&ring, 1, &["1"], &[]), &ideal, Some(usize::MAX)).unwrap();
    assert!(free.betti().totals() == [1] && !free.is_truncated());
    assert!(matches!(resolve(&field, &ideal, None), Err(Error::Invalid(_))));
    assert!(matches!(resolve(&field, &["x2-y"], Some(1)), Err(Error::Unsupported(_))));
}

#[test]
fn nothing_is_minimal_without_a_positive_grading() {
    let context = &Context::new();
    let flat = ring(7, "xy").with_degrees(1, vec![vec![1], vec![-1]]).unwrap();
    for (module, cause) in [
        (module(&ring(7, "xy"), 1, &["x", "y"], &["x2-y"]), "relation 1 is not homogeneous"),
        (module(&flat, 1, &["1"], &["xy-1"]), "no linear form is positive"),
    ] {
        let Err(Error::Unsupported(message)) = module.resolution(&options(false), context) else {
            panic!("there is a minimal resolution");
        };
        assert!(message.contains(cause) && message.contains("nonminimal"), "{message}");
        assert!(module.betti(&options(false), context).is_err());
        assert!(module.minimal_generators(context).is_err());
        assert_resolves(&module, &[], &module.resolution(&options(true), context).unwrap());
    }
}

#[test]
fn a_stopped_context_ends_the_work() {
    let (module, context) = (module(&ring(7, "xy"), 1, &["x+y", "xy"], &[]), Context::new());
    context.stop(Stop::Cancelled);
    assert_eq!(module.betti(&options(false), &context), Err(Stop::Cancelled.into()));
}

#[test]
fn units_cancel_without_a_grading() {
    let (options, context) = (Options { ungraded: true, ..options(false) }, &Context::new());
    let flat = ring(7, "xy").with_degrees(1, vec![vec![1], vec![-1]]).unwrap();
    for (module, totals, is_graded) in [
        (module(&ring(0, "xyz"), 1, &["x2-y", "x3-z"], &[]), [2, 1], false),
        (module(&ring(0, "xyz"), 2, &["1,0", "0,1"], &["1,y+1", "x,z"]), [1, 1], false),
        (module(&flat, 1, &["1"], &["xy-1"]), [1, 1], true),
    ] {
        let resolution = module.resolution(&options, context).unwrap();
        assert_eq!(resolution.betti().totals(), totals);
        assert_eq!(resolution.modules()[0].degrees().is_some(), is_graded);
        assert!(!resolution.is_minimal());
        assert_resolves(&module, &[], &resolution);
    }
}

#[test]
fn the_veronese_surface_of_degree_four_has_its_published_table() {
    // The variables come in an order that hides the regular sequence.
    let mut points = super::inputs::monomials(&[1; 3], 4);
    Draws::with_seed(1).shuffle(&mut points);
    let letters: Vec<_> = ('a'..).take(points.len()).collect();
    let mut products = std::collections::BTreeMap::<_, Vec<_>>::new();
    for (i, j) in (0..points.len()).flat_map(|j| (0..=j).map(move |i| (i, j))) {
        let product = if i == j {
            format!("{}2", letters[i])
        } else {
            format!("{}{}", letters[i], letters[j])
        };
        products.entry([0, 1].map(|k| points[i][k] + points[j][k])).or_default().push(product);
    }
    let binomials = products.values().flat_map(|all| all.windows(2).map(|pair| pair.join("-")));
    let binomials: Vec<_> = binomials.collect();
    for p in [0, 32003] {
        let (ring, context) = (ring(p, &String::from_iter(&letters)), Context::new());
        let module = module(&ring, 1, &["1"], &Vec::from_iter(binomials.iter().map(|b| &b[..])));
        let steps = module.betti(&Options::default(), &context).unwrap().steps;
        let row = |row: i64| {
            Vec::from_iter(
                (0..).zip(&steps).filter_map(|(i, step)| step.get(&vec![i + row]).copied()),
            )
        };
        assert_eq!(row(1), [75, 536, 1947, 4488, 7095, 7920, 6237, 3344, 1089, 120]);
        assert_eq!(row(2), [55, 24, 3]);
        assert!(context.route().iter().any(|line| line.contains("Koszul")));
    }
}
