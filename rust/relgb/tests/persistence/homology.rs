//! Resolutions, representatives and invariants of homology.

use relgb::{Axis, Cells, Characteristic, Complex, Context, Grid, Options};

use crate::dense::{self, homology_rank, rank};
use crate::random::{Case, degrees, values};

pub fn options(maps: bool, nonminimal: bool) -> Options {
    let mut options = Options::default();
    (options.maps, options.nonminimal) = (maps, nonminimal);
    options
}

/// Checks that `resolution` is a graded complex, exact at each of `grades`, with no unit if minimal.
pub fn assert_resolution(resolution: &Complex, grades: &[Vec<u32>], is_minimal: bool) {
    let (field, blocks) = (resolution.characteristic(), resolution.blocks());
    Complex::new(field, resolution.grid().clone(), blocks.to_vec(), &Context::new()).unwrap();
    assert!(blocks[1..].iter().all(|block| !block.is_empty()));
    for (step, pair) in blocks.windows(2).enumerate() {
        let has_unit = |cell| {
            pair[1]
                .boundary(cell)
                .any(|(face, _)| pair[0].births(face as usize) == pair[1].births(cell))
        };
        assert!(!is_minimal || !(0..pair[1].len()).any(has_unit));
        assert!(grades.iter().all(|grade| homology_rank(resolution, step + 1, grade, grade) == 0));
    }
}

#[test]
fn resolutions_resolve_the_homology() {
    let context = Context::new();
    Case::for_all(120, 5, |mut case| {
        let (complex, pairs) = (case.complex(6), case.pairs());
        for degree in 0..4 {
            let nonminimal = case.rng.u8(..4) == 3;
            let resolution =
                complex.homology(degree).resolution(&options(false, nonminimal), &context).unwrap();
            assert_resolution(resolution.complex(), &case.grades(), !nonminimal);
            for (from, to) in &pairs {
                let expected = homology_rank(&complex, degree, from, to);
                assert_eq!(homology_rank(resolution.complex(), 0, from, to), expected, "H{degree}");
            }
        }
    });
    // Random ones are seldom long. A vertex born on each of five axes has Koszul's.
    let (axis, mut vertex) = (Axis::discrete([0, 1]).unwrap(), Cells::new(5));
    vertex.push_births(&Vec::from_iter((0..25).map(|k| u32::from(k % 6 == 0))));
    vertex.end_cell();
    let grid = Grid::new(vec![axis; 5]).unwrap();
    let complex = Complex::new(Characteristic::ZERO, grid, vec![vertex], &context).unwrap();
    let resolution = complex.homology(0).resolution(&options(false, false), &context).unwrap();
    assert_resolution(resolution.complex(), &[vec![1; 5]], true);
    assert!(resolution.complex().blocks().iter().map(Cells::len).eq([5, 10, 10, 5, 1]));
}

/// Far more boundaries than cycles make the sweep Hilbert-driven.
#[test]
fn repeating_the_cofaces_changes_nothing() {
    let context = Context::new();
    Case::for_all(60, 5, |mut case| {
        let (complex, degree) = (case.complex(6), case.rng.usize(..3));
        let mut blocks = complex.blocks()[..=degree + 1].to_vec();
        (0..400).for_each(|_| blocks[degree + 1].append(&complex.blocks()[degree + 1]));
        let crowded = Complex::new(case.field, case.grid(), blocks, &context).unwrap();
        let resolve = |complex: &Complex| {
            let module = complex.homology(degree);
            let steps = module.resolution(&options(false, false), &context).unwrap();
            let basis = module.presentation(&options(true, true), &context).unwrap();
            (degrees(steps.complex()), format!("{:?}", basis.representatives()))
        };
        assert_eq!(resolve(&crowded), resolve(&complex));
    });
}

#[test]
fn representatives_induce_an_isomorphism() {
    let context = Context::new();
    Case::for_all(80, 5, |mut case| {
        let (complex, degree, field) = (case.complex(6), case.rng.usize(..3), case.field);
        let presentation =
            complex.homology(degree).presentation(&options(true, false), &context).unwrap();
        let plain =
            complex.homology(degree).presentation(&options(false, false), &context).unwrap();
        assert_eq!(format!("{:?}", presentation.complex()), format!("{:?}", plain.complex()));
        let (cycles, rows) =
            (presentation.representatives().unwrap(), complex.blocks()[degree].len());
        for grade in case.grades() {
            let (all, boundaries) = (
                dense::cycles(&complex, degree, &grade),
                dense::boundaries(&complex, degree, &grade),
            );
            let chosen = dense::columns(cycles, rows, &grade);
            assert_eq!(rank(field, &[&all, &chosen]), all.len(), "they are cycles");
            assert_eq!(rank(field, &[&chosen, &boundaries]), all.len(), "they generate");
            let image = |relation: &dense::Vector| {
                let terms = relation
                    .iter()
                    .enumerate()
                    .map(|(i, factor)| (factor, dense::column(cycles, i, rows)));
                terms.fold(vec![Default::default(); rows], |sum: dense::Vector, (factor, cycle)| {
                    sum.iter().zip(&cycle).map(|(sum, value)| sum + &(factor * value)).collect()
                })
            };
            let relations: Vec<_> =
                dense::boundaries(presentation.complex(), 0, &grade).iter().map(image).collect();
            assert_eq!(
                rank(field, &[&boundaries, &relations]),
                rank(field, &[&boundaries]),
                "relations hold"
            );
        }
    });
}

#[test]
fn hilbert_function_and_rank_invariant() {
    let context = Context::new();
    Case::for_all(80, 5, |mut case| {
        let (complex, degree, pairs) = (case.complex(6), case.rng.usize(..3), case.pairs());
        let expected: Vec<_> =
            pairs.iter().map(|(from, to)| homology_rank(&complex, degree, from, to)).collect();
        let queries: Vec<_> = pairs.iter().map(|(from, to)| (values(from), values(to))).collect();
        assert_eq!(complex.homology(degree).rank_invariant(&queries, &context).unwrap(), expected);
        let grades: Vec<_> = queries.into_iter().step_by(2).map(|pair| pair.0).collect();
        let dimensions = complex.homology(degree).hilbert_function(&grades, &context).unwrap();
        assert!(dimensions.iter().eq(expected.iter().step_by(2)));
    });
}

/// The 2-skeleton of a simplex, with many blocks of boundaries and a few births for each cell.
fn large_complex(case: &mut Case, vertices: usize, births: usize) -> Complex {
    let (n, size) = (case.parameters, case.size as u32);
    let mut blocks = vec![Cells::new(n); 3];
    (0..vertices).for_each(|_| {
        blocks[0].push_births(&vec![0; n]);
        blocks[0].end_cell();
    });
    let edge = |a: usize, b: usize| b * (b - 1) / 2 + a;
    for (a, b) in (0..vertices).flat_map(|b| (0..b).map(move |a| (a, b))) {
        blocks[1].push_births(&(0..births * n).map(|_| case.rng.u32(..size)).collect::<Vec<_>>());
        blocks[1].push_face(a as u32, (-1).into());
        blocks[1].push_face(b as u32, 1.into());
        blocks[1].end_cell();
    }
    for (a, b, c) in
        (0..vertices).flat_map(|c| (0..c).flat_map(move |b| (0..b).map(move |a| (a, b, c))))
    {
        let faces = [edge(b, c), edge(a, c), edge(a, b)];
        let join =
            |place: usize| faces.iter().map(|&face| blocks[1].births(face)[place]).max().unwrap();
        let ranks: Vec<u32> = (0..births * n).map(join).collect();
        blocks[2].push_births(&ranks);
        faces
            .into_iter()
            .zip([1, -1, 1])
            .for_each(|(face, sign)| blocks[2].push_face(face as u32, sign.into()));
        blocks[2].end_cell();
    }
    Complex::new(case.field, case.grid(), blocks, &Context::new()).unwrap()
}

#[test]
fn large_complexes_give_the_same_output_on_any_threads() {
    for (seed, births) in [(4, 1), (5, 2), (8, 2), (10, 1)] {
        let mut case = Case::new(seed, 5);
        case.size = 12;
        let complex = large_complex(&mut case, 26, births);
        let resolve = |threads| {
            complex
                .homology(1)
                .resolution(&options(true, false), &Context::new().with_threads(threads))
                .unwrap()
        };
        let resolution = resolve(1);
        assert_eq!(format!("{resolution:?}"), format!("{:?}", resolve(3)));
        // The route through V/U cancels nothing and skips no boundary.
        let context = Context::new();
        let module = crate::subquotient::plain_homology(&complex, 1, &case.ring());
        let expected =
            module.persistence_module().unwrap().resolution(&Options::default(), &context).unwrap();
        assert_eq!(degrees(resolution.complex()), degrees(expected.complex()), "seed {seed}");
        assert!(resolution.complex().blocks()[1].len() > 20);
    }
}

/// A cubical 3-torus, in which a cell is born with its faces or a little after them.
fn torus(case: &mut Case, side: usize, births: usize) -> Complex {
    let (n, top, points) = (case.parameters, case.size as u32, side.pow(3));
    let step = |point: usize, axis: u32| {
        let (unit, period) = (side.pow(axis), side.pow(axis + 1));
        point - point % period + (point + unit) % period
    };
    // A cell is a point and a set of axes.
    let shapes = [&[0][..], &[1, 2, 4], &[3, 5, 6], &[7]];
    let mut blocks = vec![Cells::new(n); 4];
    for dimension in 0..4 {
        for (shape, point) in
            shapes[dimension].iter().flat_map(|s| (0..points).map(move |p| (s, p)))
        {
            let mut faces = Vec::new();
            for (axis, sign) in (0..3).filter(|axis| shape >> axis & 1 == 1).zip([1, -1, 1]) {
                let kind = shapes[dimension - 1].iter().position(|&s| s == shape ^ 1 << axis);
                let first = kind.unwrap() * points;
                faces.extend([(first + step(point, axis), sign), (first + point, -sign)]);
            }
            let spread = if dimension == 0 || case.rng.u8(..8) == 0 { top } else { 1 };
            let rank = |place: usize| {
                let ranks = faces.iter().map(|face| blocks[dimension - 1].births(face.0)[place]);
                ranks.fold(case.rng.u32(..spread), u32::max)
            };
            let ranks: Vec<u32> = (0..births * n).map(rank).collect();
            blocks[dimension].push_births(&ranks);
            faces
                .into_iter()
                .for_each(|(face, sign)| blocks[dimension].push_face(face as u32, sign.into()));
            blocks[dimension].end_cell();
        }
    }
    Complex::new(case.field, case.grid(), blocks, &Context::new()).unwrap()
}

/// The route through V/U has no spanning forest and no annotations.
#[test]
fn annotations_give_the_module_of_the_plain_route() {
    let (context, mut ranks) = (Context::new(), 0);
    for (seed, side, size, births) in
        [(4, 13, 300, 3), (5, 7, 1000, 1), (6, 6, 40, 2), (7, 8, 4, 2), (1, 7, 30, 1), (4, 1, 3, 2)]
    {
        let mut case = Case::new(seed, 2);
        case.size = size;
        let (complex, ring) = (torus(&mut case, side, births), case.ring());
        let mut pair = |_| {
            let from: Vec<_> = (0..case.parameters).map(|_| case.rng.u32(..size as u32)).collect();
            let to: Vec<_> =
                from.iter().map(|&rank| rank + case.rng.u32(..=size as u32 / 8)).collect();
            (values(&from), values(&to))
        };
        let pairs: Vec<_> = (0..40).map(&mut pair).collect();
        for degree in 0..3 {
            let present = |maps, threads| {
                let context = Context::new().with_threads(threads);
                complex.homology(degree).presentation(&options(maps, false), &context).unwrap()
            };
            let (quick, with_cycles) = (present(false, 1), present(true, 3));
            assert_eq!(format!("{:?}", quick.complex()), format!("{:?}", with_cycles.complex()));
            // As the next block of the complex, representatives pass only if they are cycles.
            let mut blocks = complex.blocks()[..=degree].to_vec();
            blocks.push(with_cycles.representatives().unwrap().clone());
            Complex::new(case.field, case.grid(), blocks, &context).unwrap();
            let plain = complex.homology(degree).subquotient(&ring, &context).unwrap();
            let plain = plain
                .persistence_module()
                .unwrap()
                .presentation(&Options::default(), &context)
                .unwrap();
            let [quick, plain] = [quick, plain].map(|presentation| {
                let cokernel = presentation.over(&ring).unwrap().cokernel().unwrap();
                let module = cokernel.persistence_module().unwrap();
                let resolution = module.resolution(&Options::default(), &context).unwrap();
                let ranks = module.rank_invariant(&pairs, &context).unwrap();
                (degrees(presentation.complex()), degrees(resolution.complex()), ranks)
            });
            assert_eq!(quick, plain, "seed {seed}, H{degree}");
            ranks += plain.2.iter().filter(|&&rank| rank > 0).count();
        }
    }
    assert!(ranks > 200);
}

#[test]
fn edge_cases_are_answers() {
    let context = Context::new();
    let grid = Grid::new(vec![Axis::discrete(0..2).unwrap(); 2]).unwrap();
    let betti = |blocks: &[Cells], degree| {
        let complex =
            Complex::new(Characteristic::TWO, grid.clone(), blocks.to_vec(), &context).unwrap();
        degrees(
            complex.homology(degree).resolution(&Options::default(), &context).unwrap().complex(),
        )
    };
    assert_eq!(betti(&[], 0), [[[0; 2]; 0]]);
    assert_eq!(betti(&[Cells::new(2), Cells::new(2)], usize::MAX), [[[0; 2]; 0]]);

    // A loop with two births, a loop that is never born, and no triangle.
    let (mut vertices, mut loops) = (Cells::new(2), Cells::new(2));
    vertices.push_births(&[0, 0]);
    vertices.end_cell();
    for births in [&[1, 0, 0, 1, 1, 1][..], &[]] {
        loops.push_births(births);
        loops.push_face(0, 1.into());
        loops.push_face(0, 1.into());
        loops.end_cell();
    }
    assert_eq!(betti(&[vertices, loops], 1), [vec![[0, 1], [1, 0]], vec![[1, 1]]]);
}

#[test]
fn a_limit_on_the_length_says_whether_it_cut() {
    let context = Context::new();
    Case::for_all(40, 4, |mut case| {
        let module = case.complex(6).homology(0);
        let whole = degrees(module.resolution(&Options::default(), &context).unwrap().complex());
        for length in 0..5 {
            let mut options = Options::default();
            options.max_length = Some(length);
            let part = module.resolution(&options, &context).unwrap();
            assert_eq!(degrees(part.complex()), whole[..whole.len().min(length + 1)]);
            assert_eq!(part.is_truncated(), whole.len() > length + 1);
        }
    });
}
