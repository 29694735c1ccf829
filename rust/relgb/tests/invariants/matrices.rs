//! Presentations as dense matrices, and what elimination says of them.

use proptest::collection::vec;
use proptest::prelude::*;
use relgb::{Axis, Cells, Characteristic, Complex, Context, Grid, MinimalPresentation, Rational};

pub type Vector = Vec<Rational>;

/// Grades are integers below `SIZE`, and are their own ranks.
pub const SIZE: u32 = 6;

#[derive(Debug, Clone)]
pub struct Dense {
    pub field: Characteristic,
    pub parameters: usize,
    pub generators: Vec<Vec<u32>>,
    pub relations: Vec<(Vec<u32>, Vector)>,
}

pub fn is_below(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

/// Every grade with entries below `size`.
pub fn grades(parameters: usize, size: u32) -> Vec<Vec<u32>> {
    let grade = |index: u32| (0..parameters as u32).rev().map(move |k| index / size.pow(k) % size);
    (0..size.pow(parameters as u32)).map(|index| grade(index).collect()).collect()
}

pub fn add_multiple(field: Characteristic, sum: &mut Vector, factor: &Rational, vector: &Vector) {
    for (entry, value) in sum.iter_mut().zip(vector).filter(|pair| !pair.1.is_zero()) {
        *entry = field.reduce(&(&*entry + &(factor * value))).unwrap();
    }
}

pub fn rank(field: Characteristic, mut vectors: Vec<Vector>) -> usize {
    let mut rank = 0;
    while let Some(vector) = vectors.pop() {
        let Some(pivot) = vector.iter().position(|entry| !entry.is_zero()) else { continue };
        let inverse = field.reduce(&vector[pivot].inverse().unwrap()).unwrap();
        for other in vectors.iter_mut().filter(|other| !other[pivot].is_zero()) {
            let factor = -&(&other[pivot] * &inverse);
            add_multiple(field, other, &factor, &vector);
        }
        rank += 1;
    }
    rank
}

pub fn columns(cells: &Cells, rows: usize) -> Vec<(Vec<u32>, Vector)> {
    let column = |j| {
        let mut vector = vec![Rational::default(); rows];
        cells.boundary(j).for_each(|(row, value)| vector[row as usize] = value);
        (cells.births(j).to_vec(), vector)
    };
    (0..cells.len()).map(column).collect()
}

impl Dense {
    /// Entries whose generator is not below their relation are left out.
    pub fn new(p: u64, generators: &[Vec<u32>], relations: &[(Vec<u32>, Vec<i64>)]) -> Self {
        let field = Characteristic::new(p).unwrap();
        let relation = |(grade, entries): &(Vec<u32>, Vec<i64>)| {
            let entry = |(g, &c): (&Vec<u32>, &i64)| if is_below(g, grade) { c } else { 0 };
            let entries = generators.iter().zip(entries).map(entry);
            (grade.clone(), entries.map(|c| field.reduce(&c.into()).unwrap()).collect())
        };
        let (parameters, relations) =
            (generators[0].len(), relations.iter().map(relation).collect());
        Self { field, parameters, generators: generators.to_vec(), relations }
    }

    pub fn of(complex: &Complex) -> Self {
        let [generators, relations] = complex.blocks() else { panic!("two blocks") };
        Self {
            field: complex.characteristic(),
            parameters: complex.grid().parameters(),
            generators: (0..generators.len()).map(|g| generators.births(g).to_vec()).collect(),
            relations: columns(relations, generators.len()),
        }
    }

    pub fn complex_on(&self, axes: Vec<Axis>) -> Complex {
        let mut blocks = vec![Cells::new(self.parameters); 2];
        for grade in &self.generators {
            blocks[0].push_births(grade);
            blocks[0].end_cell();
        }
        for (grade, vector) in &self.relations {
            blocks[1].push_births(grade);
            let entries = (0..).zip(vector).filter(|entry| !entry.1.is_zero());
            entries.for_each(|(row, value)| blocks[1].push_face(row, value.clone()));
            blocks[1].end_cell();
        }
        Complex::new(self.field, Grid::new(axes).unwrap(), blocks, &Context::new()).unwrap()
    }

    pub fn module_on(&self, axes: Vec<Axis>) -> MinimalPresentation {
        self.complex_on(axes).homology(0).minimal_presentation(&Context::new()).unwrap()
    }

    pub fn module(&self) -> MinimalPresentation {
        self.module_on(vec![Axis::discrete(0..SIZE.into()).unwrap(); self.parameters])
    }

    pub fn unit(&self, row: usize) -> Vector {
        (0..self.generators.len()).map(|g| i64::from(g == row).into()).collect()
    }

    pub fn relations_at(&self, grade: &[u32]) -> Vec<Vector> {
        let present = self.relations.iter().filter(|relation| is_below(&relation.0, grade));
        present.map(|relation| relation.1.clone()).collect()
    }

    /// The dimension of the span of `vectors` in the module at `grade`.
    pub fn span(&self, vectors: Vec<Vector>, grade: &[u32]) -> usize {
        let relations = self.relations_at(grade);
        rank(self.field, [vectors, relations.clone()].concat()) - rank(self.field, relations)
    }

    pub fn rank(&self, from: &[u32], to: &[u32]) -> usize {
        let born = (0..self.generators.len()).filter(|&g| is_below(&self.generators[g], from));
        self.span(born.map(|g| self.unit(g)).collect(), to)
    }
}

/// Up to `most` generators, with many ties among the grades and many zeros among the entries.
pub fn presentations(
    fields: &'static [u64],
    parameters: impl Strategy<Value = usize>,
    most: usize,
) -> impl Strategy<Value = Dense> {
    (prop::sample::select(fields), parameters, 1..=3_u32).prop_flat_map(move |(p, n, spread)| {
        let entries = vec(prop_oneof![Just(0), -2..=2_i64], most);
        let relations = vec((vec(spread - 1..2 * spread, n), entries), 0..2 * most);
        (vec(vec(0..=spread, n), 1..=most), relations)
            .prop_map(move |(generators, relations)| Dense::new(p, &generators, &relations))
    })
}

pub const FIELDS: &[u64] = &[2, 3, 32003, 0];
