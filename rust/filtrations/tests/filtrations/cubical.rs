//! Images, and the lower stars of simplicial complexes.

use proptest::prelude::*;
use relgb_filtrations::{CubicalValues, Filtration, Functions};

use crate::plain::{self, Cell, betti, config, greatest, module, values};

/// The points of a box, with the last axis running fastest.
fn points(sides: impl Iterator<Item = usize>) -> Vec<Vec<usize>> {
    sides.fold(vec![Vec::new()], |all, side| {
        all.iter().flat_map(|point| (0..side).map(move |x| [&point[..], &[x]].concat())).collect()
    })
}

/// A cube is its doubled centre, and extends along the axes where that is odd.
fn cubes(shape: &[usize], image: &[f64], channels: usize, kind: CubicalValues) -> Vec<Vec<Cell>> {
    let rim = usize::from(kind != CubicalValues::Vertices);
    let mut centres = vec![Vec::new(); shape.len() + 1];
    for centre in points(shape.iter().map(|side| 2 * (side + rim) - 1)) {
        centres[centre.iter().map(|x| x % 2).sum::<usize>()].push(centre);
    }
    let pixels = points(shape.iter().copied());
    let cell = |centre: &Vec<usize>| {
        let touches = |pixel: &[usize]| {
            pixel.iter().zip(centre).all(|(p, &x)| (2 * p + rim).abs_diff(x) <= 1)
        };
        let near =
            || pixels.iter().zip(image.chunks(channels)).filter(|p| touches(p.0)).map(|p| p.1);
        let births = match kind {
            CubicalValues::Vertices => {
                (0..channels).map(|k| greatest(near().map(|v| v[k]))).collect()
            }
            _ => near().flatten().copied().collect(),
        };
        let (along, mut faces) =
            (Vec::from_iter((0..shape.len()).filter(|&k| centre[k] % 2 == 1)), Vec::new());
        for (i, &axis) in along.iter().enumerate() {
            for side in [-1, 1] {
                let mut face = centre.clone();
                face[axis] = face[axis].wrapping_add_signed(side);
                let index = centres[along.len() - 1].binary_search(&face).unwrap();
                faces.push((index as u32, side as i64 * (1 - 2 * (i as i64 % 2))));
            }
        }
        (births, faces)
    };
    centres.iter().map(|block| block.iter().map(cell).collect()).collect()
}

fn kinds() -> impl Strategy<Value = CubicalValues> {
    prop::sample::select(&[CubicalValues::Vertices, CubicalValues::Pixels][..])
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn an_image_is_its_plain_complex(
        shape in prop_oneof![prop::collection::vec(1..8usize, 1..3), prop::collection::vec(1..5usize, 3)],
        (all, channels, degree) in (values(192), 1..4usize, 0..3usize),
        kind in kinds(),
    ) {
        let image = &all[..channels * shape.iter().product::<usize>()];
        let filtration = Filtration::cubical(&shape, &Functions::new(image, channels).unwrap(), kind).unwrap();
        let expected = plain::homology(cubes(&shape, image, channels, kind), &vec![false; channels], degree);
        prop_assert_eq!(betti(&module(&filtration, degree)), betti(&expected));
    }

    #[test]
    fn a_lower_star_has_all_faces(
        given in prop::collection::vec(prop::sample::subsequence(Vec::from_iter(0..8u32), 0..5).prop_shuffle(), 0..14),
        (values, degree) in (values(16), 0..3usize),
    ) {
        let functions = Functions::new(&values, 2).unwrap().with_superlevel(1);
        let filtration = Filtration::lower_star(given.iter().map(Vec::as_slice), &functions).unwrap();
        let blocks = plain::simplices(8, degree, |simplex| {
            let is_face = given.iter().any(|top| simplex.iter().all(|&v| top.contains(&(v as u32))));
            let latest = |k: usize, sign: f64| sign * greatest(simplex.iter().map(|&v| sign * values[2 * v + k]));
            (is_face || simplex.len() == 1).then(|| vec![latest(0, 1.0), latest(1, -1.0)])
        });
        prop_assert_eq!(betti(&module(&filtration, degree)), betti(&plain::homology(blocks, &[false, true], degree)));
    }
}

/// Both ways take many runs.
#[test]
fn a_large_chessboard_has_a_hole_for_each_inner_bright_square() {
    let image = Vec::from_iter((0..151 * 151).map(|i| f64::from(i % 2)));
    let filtration = Filtration::cubical(
        &[151, 151],
        &Functions::new(&image, 1).unwrap(),
        CubicalValues::Pixels,
    );
    let (filtration, holes) = (filtration.unwrap(), 149 * 149 / 2);
    assert_eq!(betti(&module(&filtration, 1)), [vec![[0.0]; holes], vec![[1.0]; holes]]);
    assert_eq!(betti(&module(&filtration, 0)), [[[0.0]]]);
}

proptest! {
    #![proptest_config(config(60))]

    /// These are large enough to have components that break up, and are not built of cubes.
    #[test]
    fn the_top_degree_is_that_of_the_plain_complex(
        shape in prop_oneof![prop::collection::vec(6..18usize, 2), prop::collection::vec(4..7usize, 3)],
        (mut all, channels) in (values(17 * 17 * 4), 1..5usize),
        kind in kinds(),
    ) {
        all.truncate(channels * shape.iter().product::<usize>());
        // With few high values the components are bounded.
        all.iter_mut().for_each(|value| *value = value.max(3.0));
        let filtration = Filtration::cubical(&shape, &Functions::new(&all, channels).unwrap(), kind).unwrap();
        let degree = shape.len() - 1;
        let expected = plain::homology(cubes(&shape, &all, channels, kind), &vec![false; channels], degree);
        prop_assert_eq!(betti(&module(&filtration, degree)), betti(&expected));
    }
}
