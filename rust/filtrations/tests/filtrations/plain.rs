//! Unreduced complexes, and the Betti grades by which modules are compared.

use std::collections::BTreeMap;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use relgb::{Axis, Cells, Characteristic, Complex, Context, Grid, Options, PersistenceModule};
use relgb_filtrations::Filtration;

pub fn config(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

/// Signs matter in this field.
pub fn field() -> Characteristic {
    Characteristic::new(3).unwrap()
}

/// Numbers that are all different, or often tied.
pub fn numbers(count: usize) -> impl Strategy<Value = Vec<f64>> {
    prop_oneof![Just(3), Just(6), Just(1 << 20)].prop_flat_map(move |range| {
        prop::collection::vec(
            (0..range).prop_map(move |i| f64::from(i) * 6.0 / f64::from(range)),
            count,
        )
    })
}

/// Like those, with some that are infinite.
pub fn values(count: usize) -> impl Strategy<Value = Vec<f64>> {
    let ends = prop::collection::vec(0..40, count);
    (numbers(count), ends).prop_map(|(numbers, ends)| {
        let value = |(x, end)| *[f64::INFINITY, f64::NEG_INFINITY].get(end as usize).unwrap_or(&x);
        numbers.into_iter().zip(ends).map(value).collect()
    })
}

pub fn distance(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a - b) * (a - b)).sum::<f64>().sqrt()
}

pub fn greatest(values: impl Iterator<Item = f64>) -> f64 {
    values.fold(f64::NEG_INFINITY, f64::max)
}

/// The flat births of a cell, and its faces with their signs.
pub type Cell = (Vec<f64>, Vec<(u32, i64)>);

pub fn homology(blocks: Vec<Vec<Cell>>, reversed: &[bool], degree: usize) -> PersistenceModule {
    let (n, context) = (reversed.len(), Context::new().with_threads(1));
    let births: Vec<f64> = blocks.iter().flatten().flat_map(|cell| cell.0.clone()).collect();
    let column = |k: usize| births.iter().copied().skip(k).step_by(n);
    let (axes, ranks): (Vec<_>, Vec<_>) =
        (0..n).map(|k| Axis::ranked(column(k), reversed[k], &context).unwrap()).unzip();
    let mut grades = (0..).map(|i| ranks.iter().map(|column| column[i]).collect::<Vec<u32>>());
    let mut block = |block: Vec<Cell>| {
        let mut cells = Cells::new(n);
        for (births, faces) in block {
            let born = grades.by_ref().take(births.len() / n).filter(|g| !g.contains(&Axis::NEVER));
            born.for_each(|grade| cells.push_births(&grade));
            faces.into_iter().for_each(|(face, sign)| cells.push_face(face, sign.into()));
            cells.end_cell();
        }
        cells
    };
    let blocks = blocks.into_iter().map(&mut block).collect();
    Complex::new(field(), Grid::new(axes).unwrap(), blocks, &context).unwrap().homology(degree)
}

/// All simplices on so many vertices that `degree` needs and that have `births`.
pub fn simplices(
    vertices: usize,
    degree: usize,
    births: impl Fn(&[usize]) -> Option<Vec<f64>>,
) -> Vec<Vec<Cell>> {
    let (mut blocks, mut below) = (Vec::new(), BTreeMap::from([(Vec::new(), 0)]));
    for _ in 0..degree + 2 {
        let (mut block, mut numbers) = (Vec::new(), BTreeMap::new());
        for base in below.keys() {
            for vertex in base.last().map_or(0, |last| last + 1)..vertices {
                let simplex = [&base[..], &[vertex]].concat();
                let Some(births) = births(&simplex) else { continue };
                let face = |i: usize| {
                    (below[&[&simplex[..i], &simplex[i + 1..]].concat()], 1 - 2 * (i as i64 % 2))
                };
                let faces = (0..simplex.len()).filter(|_| !base.is_empty()).map(face).collect();
                numbers.insert(simplex.clone(), block.len() as u32);
                block.push((births, faces));
            }
        }
        blocks.push(block);
        below = numbers;
    }
    blocks
}

pub fn module(filtration: &Filtration, degree: usize) -> PersistenceModule {
    filtration.homology(degree, field(), &Context::new().with_threads(2)).unwrap()
}

/// The sorted grades of each step of the minimal resolution.
pub fn betti(module: &PersistenceModule) -> Vec<Vec<Vec<f64>>> {
    let resolution =
        module.resolution(&Options::default(), &Context::new().with_threads(1)).unwrap();
    let grades = |cells: &Cells| {
        let axes = module.grid().axes();
        let grade = |cell| {
            cells.births(cell).iter().zip(axes).map(|(&rank, axis)| axis.float(rank)).collect()
        };
        let mut grades: Vec<Vec<f64>> = (0..cells.len()).map(grade).collect();
        grades.sort_by(|a, b| a.partial_cmp(b).unwrap());
        grades
    };
    resolution.complex().blocks().iter().map(grades).collect()
}
