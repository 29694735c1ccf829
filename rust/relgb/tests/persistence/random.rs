//! Seeded inputs.

use std::collections::BTreeMap;

use relgb::{Axis, Cells, Characteristic, Complex, Context, Flange, Grid, Rational, Ring};

use crate::dense;
use crate::draws::{Draws, for_all};

pub struct Case {
    pub rng: Draws,
    pub field: Characteristic,
    pub parameters: usize,
    /// The number of values on each axis.
    pub size: usize,
}

impl Case {
    /// Runs through each field with each number of parameters up to `most`.
    pub fn new(seed: u64, most: usize) -> Self {
        let field = Characteristic::new([2, 3, 0, 32003][seed as usize % 4]).unwrap();
        let parameters = 1 + (seed as usize / 4) % most;
        Self {
            rng: Draws::with_seed(seed),
            field,
            parameters,
            size: [9, 6, 4, 3, 2][parameters - 1],
        }
    }

    /// Runs `test` on so many cases, with up to `most` parameters.
    pub fn for_all(count: u32, most: usize, test: impl Fn(Self)) {
        for_all(count, |mut rng| {
            let kind = Self::new(rng.usize(..4 * most) as u64, most);
            test(Self { rng, ..kind });
        });
    }

    pub fn grid(&self) -> Grid {
        Grid::new(vec![Axis::discrete(0..self.size as i64).unwrap(); self.parameters]).unwrap()
    }

    pub fn ring(&self) -> Ring {
        Ring::new(self.field, (0..self.parameters).map(|k| format!("x{k}")).collect()).unwrap()
    }

    pub fn grades(&self) -> Vec<Vec<u32>> {
        dense::grades(&vec![self.size; self.parameters])
    }

    /// Every grade, with itself and with some grade above it.
    pub fn pairs(&mut self) -> Vec<(Vec<u32>, Vec<u32>)> {
        let mut pairs = Vec::new();
        for grade in self.grades() {
            let above = grade.iter().map(|&rank| self.rng.u32(rank..self.size as u32)).collect();
            pairs.extend([(grade.clone(), grade.clone()), (grade, above)]);
        }
        pairs
    }

    /// A grade that leans to the origin.
    fn low_grade(&mut self, tries: usize) -> Vec<u32> {
        let mut rank = |_| (0..tries).map(|_| self.rng.u32(..self.size as u32)).min().unwrap();
        (0..self.parameters).map(&mut rank).collect()
    }

    /// A simplicial complex up to dimension 3, with ties and several births, where multiples of the
    /// boundaries of maximal cells make torsion.
    pub fn complex(&mut self, vertices: u32) -> Complex {
        let (n, most_births) = (self.parameters, self.rng.usize(1..=4));
        let mut layers: Vec<BTreeMap<u32, Vec<Vec<u32>>>> = vec![BTreeMap::new(); 4];
        let facets = |simplex: u32| {
            (0..vertices)
                .filter(move |v| simplex >> v & 1 == 1 && simplex != 1 << v)
                .map(move |v| simplex ^ 1 << v)
        };
        for simplex in (1..1u32 << vertices).filter(|simplex| simplex.count_ones() <= 4) {
            let dimension = simplex.count_ones() as usize - 1;
            let faces: Option<Vec<_>> =
                facets(simplex).map(|face| layers[dimension - 1].get(&face).cloned()).collect();
            let Some(faces) = faces.filter(|_| self.rng.u8(..10) > 0) else { continue };
            let births = (0..self.rng.usize(1..=most_births)).map(|_| {
                let tries = self.rng.usize(2..9);
                let mut birth = self.low_grade(tries);
                for face in &faces {
                    let step = &face[self.rng.usize(..face.len())];
                    (0..n).for_each(|k| birth[k] = birth[k].max(step[k]));
                }
                birth
            });
            let births = births.collect();
            layers[dimension].insert(simplex, births);
        }
        let mut blocks = vec![Cells::new(n); 4];
        for (dimension, layer) in layers.iter().enumerate() {
            for (&simplex, births) in layer {
                let is_maximal = layers
                    .get(dimension + 1)
                    .is_none_or(|next| next.keys().all(|coface| coface & simplex != simplex));
                let factor = if is_maximal { self.rng.i64(1..=4) } else { 1 };
                blocks[dimension].push_births(&births.concat());
                for (face, sign) in facets(simplex).zip([1, -1].into_iter().cycle()) {
                    blocks[dimension].push_face(
                        layers[dimension - 1].range(..face).count() as u32,
                        (sign * factor).into(),
                    );
                }
                blocks[dimension].end_cell();
            }
        }
        Complex::new(self.field, self.grid(), blocks, &Context::new()).unwrap()
    }

    /// A flange matrix, with cogenerators at ∞ unless it `is_finite`.
    pub fn flange(&mut self, is_finite: bool) -> Flange {
        let (rows, columns) = (self.rng.usize(..8), self.rng.usize(..8));
        let births: Vec<_> = (0..columns).map(|_| self.low_grade(3)).collect();
        let top = self.size as u32;
        let mut end =
            |_| match (0..2).map(|_| self.rng.u32(..top + u32::from(!is_finite))).max().unwrap() {
                rank if rank == top => Flange::INFINITY,
                rank => rank,
            };
        let ends: Vec<Vec<u32>> =
            (0..rows).map(|_| (0..self.parameters).map(&mut end).collect()).collect();
        let places = (0..rows).flat_map(|i| (0..columns).map(move |j| (i, j)));
        let allowed =
            places.filter(|&(i, j)| births[j].iter().zip(&ends[i]).all(|(birth, end)| birth < end));
        let entries: Vec<_> = allowed.map(|(i, j)| (i, j, self.rng.i64(-2..=2).into())).collect();
        Flange::new(self.field, self.grid(), &births, &ends, &entries).unwrap()
    }
}

pub fn values(grade: &[u32]) -> Vec<Rational> {
    grade.iter().map(|&rank| i64::from(rank).into()).collect()
}

/// The sorted degrees of the cells of each block, on a grid of integers.
pub fn degrees(complex: &Complex) -> Vec<Vec<Vec<i64>>> {
    let axes = complex.grid().axes();
    let block = |cells: &Cells| {
        let degree = |cell| {
            cells
                .births(cell)
                .iter()
                .zip(axes)
                .map(|(&rank, axis)| axis.values()[rank as usize].to_i64().unwrap())
                .collect()
        };
        let mut degrees: Vec<Vec<i64>> = (0..cells.len()).map(degree).collect();
        degrees.sort();
        degrees
    };
    complex.blocks().iter().map(block).collect()
}
