//! Decompositions are isomorphisms, and their summands do not split.

use proptest::collection::vec;
use proptest::prelude::*;
use relgb::{Context, Decomposition, Options, Rational, Ring};

use crate::matrices::{
    Dense, FIELDS, SIZE, Vector, add_multiple, columns, grades, is_below, presentations,
};

fn with_maps() -> Options {
    let mut options = Options::default();
    options.maps = true;
    options
}

/// Whether `map`, a column for each generator of `source`, is graded and takes relations to zero.
fn is_homomorphism(source: &Dense, target: &Dense, map: &[Vector]) -> bool {
    let is_graded = |(grade, image): (&Vec<u32>, &Vector)| {
        image.iter().zip(&target.generators).all(|(c, row)| c.is_zero() || is_below(row, grade))
    };
    let vanishes = |(grade, vector): &(Vec<u32>, Vector)| {
        target.span(vec![apply(target, map, vector)], grade) == 0
    };
    source.generators.iter().zip(map).all(is_graded) && source.relations.iter().all(vanishes)
}

fn apply(target: &Dense, map: &[Vector], vector: &Vector) -> Vector {
    let mut image = vec![Rational::default(); target.generators.len()];
    vector
        .iter()
        .zip(map)
        .for_each(|(c, column)| add_multiple(target.field, &mut image, c, column));
    image
}

/// Whether two lists of images of the generators are the same map.
fn agree(module: &Dense, a: impl Fn(usize) -> Vector, b: impl Fn(usize) -> Vector) -> bool {
    module.generators.iter().enumerate().all(|(g, grade)| {
        let mut difference = a(g);
        add_multiple(module.field, &mut difference, &(-1).into(), &b(g));
        module.span(vec![difference], grade) == 0
    })
}

/// Decomposes, and checks that the blocks are diagonal and that the maps are inverse isomorphisms.
fn checked(dense: &Dense) -> Decomposition {
    let module = dense.module();
    let sum = module.decompose(&with_maps(), &Context::new()).unwrap();
    let (old, new) = (Dense::of(module.complex()), Dense::of(sum.complex()));
    assert_eq!(
        (old.generators.len(), old.relations.len()),
        (new.generators.len(), new.relations.len())
    );
    let mut ends = (0, 0);
    for summand in sum.summands() {
        assert_eq!((summand.generators.start, summand.relations.start), ends);
        ends = (summand.generators.end, summand.relations.end);
        for (_, vector) in &new.relations[summand.relations.clone()] {
            assert!(
                (0..vector.len()).all(|g| vector[g].is_zero() || summand.generators.contains(&g))
            );
        }
    }
    assert_eq!(ends, (new.generators.len(), new.relations.len()));
    let [inclusion, projection] = [sum.inclusion(), sum.projection()].map(|map| {
        columns(map.unwrap(), ends.0).into_iter().map(|column| column.1).collect::<Vec<_>>()
    });
    for (source, target, there, back) in
        [(&new, &old, &inclusion, &projection), (&old, &new, &projection, &inclusion)]
    {
        assert!(is_homomorphism(source, target, there));
        assert!(agree(source, |g| apply(source, back, &there[g]), |g| source.unit(g)));
    }
    sum
}

/// Tries every graded matrix over GF(2), unless there are too many.
fn has_idempotent(module: &Dense) -> Option<bool> {
    let rank = module.generators.len();
    let pairs = (0..rank).flat_map(|g| (0..rank).map(move |h| (g, h)));
    let places: Vec<_> =
        pairs.filter(|&(g, h)| is_below(&module.generators[h], &module.generators[g])).collect();
    let zero = vec![Rational::default(); rank];
    let is_idempotent = |bits: u32| {
        let mut map = vec![zero.clone(); rank];
        (0..).zip(&places).for_each(|(bit, &(g, h))| map[g][h] = i64::from(bits >> bit & 1).into());
        is_homomorphism(module, module, &map)
            && agree(module, |g| apply(module, &map, &map[g]), |g| map[g].clone())
            && !agree(module, |g| map[g].clone(), |_| zero.clone())
            && !agree(module, |g| map[g].clone(), |g| module.unit(g))
    };
    (places.len() <= 10).then(|| (0..1 << places.len()).any(is_idempotent))
}

fn direct_sum(parts: &[Dense]) -> Dense {
    let generators: Vec<_> = parts.iter().flat_map(|part| part.generators.clone()).collect();
    let (mut relations, mut offset) = (Vec::new(), 0);
    for part in parts {
        for (grade, entries) in &part.relations {
            let mut vector = vec![Rational::default(); generators.len()];
            vector[offset..][..entries.len()].clone_from_slice(entries);
            relations.push((grade.clone(), vector));
        }
        offset += part.generators.len();
    }
    Dense { generators, relations, ..parts[0].clone() }
}

/// Applies random graded operations on the rows and on the columns.
fn hidden(mut dense: Dense, seed: u64) -> Dense {
    let (mut rng, field) = (fastrand::Rng::with_seed(seed), dense.field);
    let (rows, columns) = (dense.generators.len(), dense.relations.len());
    for _ in 0..2 * rows * rows {
        let (factor, g, h) = (rng.i64(-1..=1).into(), rng.usize(..rows), rng.usize(..rows));
        if g != h && is_below(&dense.generators[h], &dense.generators[g]) {
            for (_, vector) in &mut dense.relations {
                vector[h] = field.reduce(&(&vector[h] + &(&factor * &vector[g]))).unwrap();
            }
        }
        let (i, j) = (rng.usize(..columns.max(1)), rng.usize(..columns.max(1)));
        if i != j && is_below(&dense.relations[i].0, &dense.relations[j].0) {
            let other = dense.relations[i].1.clone();
            add_multiple(field, &mut dense.relations[j].1, &factor, &other);
        }
    }
    dense
}

/// The grades of the generators and of the relations.
fn shape(dense: &Dense) -> [Vec<Vec<u32>>; 2] {
    let mut shape =
        [dense.generators.clone(), dense.relations.iter().map(|r| r.0.clone()).collect()];
    shape.iter_mut().for_each(|grades| grades.sort());
    shape
}

fn summands(sum: &Decomposition) -> Vec<Dense> {
    (0..sum.summands().len()).map(|i| Dense::of(sum.module(i).unwrap().complex())).collect()
}

fn shapes(parts: &[Dense]) -> Vec<[Vec<Vec<u32>>; 2]> {
    let mut shapes: Vec<_> = parts.iter().map(shape).collect();
    shapes.sort();
    shapes
}

/// A square matrix T as four subspaces of V ⊕ V: both axes, the diagonal and the graph of T, which
/// end at four incomparable grades. It is indecomposable exactly if T is, as a k[x]-module.
fn four_subspaces(p: u64, matrix: &[&[i64]]) -> Dense {
    let (d, mut relations) = (matrix.len(), Vec::new());
    for (i, column) in matrix.iter().enumerate() {
        let (unit, zero) = (Vec::from_iter((0..d).map(|j| i64::from(i == j))), vec![0; d]);
        let halves = [[&unit[..], &zero], [&zero, &unit], [&unit, &unit], [&unit, column]];
        relations
            .extend((0..).zip(halves).map(|(k, halves)| (vec![1 + k, 4 - k], halves.concat())));
    }
    Dense::new(p, &vec![vec![0, 0]; 2 * d], &relations)
}

/// Jordan blocks and a companion matrix, two intervals, and three lines in a plane.
fn known_indecomposables(p: u64) -> Vec<Dense> {
    // x² + x + 1 is irreducible over GF(2), GF(32003) and the rationals, and a square over GF(3).
    let matrices: [&[&[i64]]; 5] =
        [&[&[1]], &[&[0]], &[&[-1]], &[&[1, 0], &[1, 1]], &[&[0, 1], &[-1, -1]]];
    let mut modules: Vec<_> = matrices.iter().map(|matrix| four_subspaces(p, matrix)).collect();
    modules.extend([
        Dense::new(p, &[vec![0, 0]], &[(vec![4, 1], vec![1])]),
        Dense::new(p, &[vec![0, 1], vec![1, 0]], &[(vec![4, 1], vec![1, -1])]),
        Dense::new(p, &[vec![0, 2], vec![1, 1], vec![2, 0]], &[(vec![2, 3], vec![1, 1, 1])]),
    ]);
    modules
}

proptest! {
    #![proptest_config(crate::config(200))]

    #[test]
    fn no_summand_has_an_idempotent(dense in presentations(&[2], 1..=3_usize, 7)) {
        let sum = checked(&dense);
        for (summand, part) in sum.summands().iter().zip(summands(&sum)) {
            prop_assert!(summand.is_proved && has_idempotent(&part) != Some(true));
            // With two parameters, the intervals are the indecomposables of dimension at most 1.
            let is_thin = grades(dense.parameters, SIZE).iter().all(|g| part.rank(g, g) <= 1);
            prop_assert!(summand.is_interval == is_thin || (is_thin && dense.parameters > 2));
        }
    }

    #[test]
    fn hidden_sums_of_known_modules_come_apart(
        p in prop::sample::select(FIELDS),
        choices in vec(0..8_usize, 1..5),
        seed in any::<u64>(),
    ) {
        // Over the rationals the numbers grow with each summand that is split off.
        let (known, choices) = (known_indecomposables(p), &choices[..choices.len().min(if p == 0 { 2 } else { 4 })]);
        let parts: Vec<_> = choices.iter().map(|&i| known[i].clone()).collect();
        let sum = checked(&hidden(direct_sum(&parts), seed));
        // Over the rationals, equal summands may need a point on a conic to be told apart.
        let repeats = (1..choices.len()).any(|i| choices[..i].contains(&choices[i]));
        if sum.summands().iter().all(|summand| summand.is_proved) {
            prop_assert_eq!(shapes(&summands(&sum)), shapes(&parts));
        } else {
            prop_assert!(p == 0 && repeats);
        }
    }

    #[test]
    fn summands_do_not_depend_on_the_basis(
        dense in presentations(&[2, 3, 32003], 2..=5_usize, 9),
        seed in any::<u64>(),
    ) {
        let parts = summands(&checked(&dense));
        let twice = checked(&hidden(direct_sum(&[dense.clone(), dense]), seed));
        prop_assert!(twice.summands().iter().all(|summand| summand.is_proved));
        prop_assert_eq!(shapes(&summands(&twice)), shapes(&[parts.clone(), parts].concat()));
    }

    #[test]
    fn a_subquotient_has_the_summands_of_its_module(dense in presentations(FIELDS, 1..=3_usize, 6)) {
        let (module, context) = (dense.complex_on(dense.module().grid().axes().into()), Context::new());
        let ring = Ring::new(dense.field, (0..dense.parameters).map(|k| format!("x{k}")).collect());
        let subquotient = module.homology(0).subquotient(&ring.unwrap(), &context).unwrap();
        let (presentation, blocks) = subquotient.decompose(&with_maps(), &context).unwrap();
        let degrees = |step: usize, range: std::ops::Range<usize>| {
            let degree = |i: usize| &presentation.modules()[step].degrees().unwrap()[i];
            range.map(|i| degree(i).iter().map(|&d| d as u32).collect()).collect()
        };
        let mut found: Vec<[Vec<Vec<u32>>; 2]> =
            blocks.into_iter().map(|b| [degrees(0, b.generators), degrees(1, b.relations)]).collect();
        found.sort();
        prop_assert_eq!(found, shapes(&summands(&checked(&dense))));
        // The new generators span the module, and have the relations of the presentation.
        let again = subquotient.with_generators(presentation.generators().unwrap().clone()).unwrap();
        prop_assert!(again.contains(subquotient.generators(), &context).unwrap().iter().all(|&is| is));
        let syzygies = again.syzygies(&Options::default(), &context).unwrap();
        let cokernel = presentation.cokernel().unwrap();
        let relations = cokernel.with_generators(cokernel.relations().clone()).unwrap();
        prop_assert!(relations.contains(&syzygies, &context).unwrap().iter().all(|&is| is));
    }
}

#[test]
fn a_thin_module_with_monodromy_is_no_interval() {
    // Three generators that agree two by two, up to `twist`, and end where all three meet.
    for (twist, is_interval) in [(-1, true), (2, false)] {
        let generators = [vec![1, 0, 0], vec![0, 1, 0], vec![0, 0, 1]];
        let relations = [
            (vec![1, 1, 0], vec![1, -1, 0]),
            (vec![0, 1, 1], vec![0, 1, -1]),
            (vec![1, 0, 1], vec![1, 0, twist]),
            (vec![1, 1, 1], vec![1, 0, 0]),
        ];
        let sum = checked(&Dense::new(5, &generators, &relations));
        assert!(sum.summands().iter().map(|summand| summand.is_interval).eq([is_interval]));
    }
}

#[test]
fn the_field_decides_whether_a_rotation_splits() {
    for (p, count) in [(0, 1), (3, 1), (5, 2), (2147483647, 1), (2147483629, 2)] {
        let sum = checked(&four_subspaces(p, &[&[0, 1], &[-1, 0]]));
        assert_eq!(sum.summands().len(), count, "{p}");
        assert!(sum.summands().iter().all(|summand| summand.is_proved && !summand.is_interval));
    }
}

#[test]
fn a_quartic_over_the_rationals_is_proved_irreducible() {
    let companion: [&[i64]; 4] = [&[0, 1, 0, 0], &[0, 0, 1, 0], &[0, 0, 0, 1], &[-1, 0, 0, 0]];
    let sum = checked(&four_subspaces(0, &companion));
    assert!(sum.summands().iter().map(|summand| summand.is_proved).eq([true]));
}
