//! One degree of a graded module over GF(P)[x, y, z], by Gaussian elimination.

use std::collections::BTreeMap;

use relgb::{Matrix, Subquotient};

pub const P: i64 = 5;

/// The coefficient of each row and monomial.
pub type Vector = BTreeMap<(usize, [u32; 3]), i64>;

pub fn monomials(degree: i64) -> Vec<[u32; 3]> {
    let with = move |a| (0..=degree - a).map(move |b| [a, b, degree - a - b].map(|e| e as u32));
    (0..=degree).flat_map(with).collect()
}

pub fn columns(matrix: &Matrix) -> Vec<Vector> {
    let entry = |t: relgb::Term| {
        ((t.row, t.exponents.try_into().unwrap()), t.coefficient.to_i64().unwrap())
    };
    (0..matrix.columns()).map(|j| matrix.column(j).map(entry).collect()).collect()
}

/// Adds factor·x^monomial·vector, with its rows moved.
pub fn add(
    sum: &mut Vector,
    factor: i64,
    monomial: [u32; 3],
    vector: &Vector,
    moved: impl Fn(usize) -> usize,
) {
    for (&(row, exponents), value) in vector {
        let key = (moved(row), [0, 1, 2].map(|k| exponents[k] + monomial[k]));
        let entry = sum.entry(key).or_insert(0);
        *entry = (*entry + factor * value).rem_euclid(P);
        if *entry == 0 {
            sum.remove(&key);
        }
    }
}

pub fn degree(vector: &Vector, rows: &[i64]) -> Option<i64> {
    vector.keys().next().map(|(row, monomial)| rows[*row] + i64::from(monomial.iter().sum::<u32>()))
}

/// The multiples of degree `d` of the vectors.
pub fn multiples(vectors: &[Vector], rows: &[i64], d: i64) -> Vec<Vector> {
    let mut all = Vec::new();
    for vector in vectors {
        for monomial in degree(vector, rows).map_or(Vec::new(), |own| monomials(d - own)) {
            all.push(Vector::new());
            add(all.last_mut().unwrap(), 1, monomial, vector, |row| row);
        }
    }
    all
}

pub fn rank(parts: &[&[Vector]]) -> usize {
    let mut pivots: BTreeMap<_, Vector> = BTreeMap::new();
    for mut vector in parts.concat() {
        while let Some((&lead, &value)) = vector.first_key_value() {
            let Some(pivot) = pivots.get(&lead) else {
                pivots.insert(lead, vector);
                break;
            };
            let factor = (1..P).find(|factor| (value + factor * pivot[&lead]) % P == 0).unwrap();
            add(&mut vector, factor, [0; 3], pivot, |row| row);
        }
    }
    pivots.len()
}

/// The dimension of the span of `vectors` modulo that of `relations`.
pub fn rank_modulo(vectors: &[Vector], relations: &[Vector]) -> usize {
    rank(&[relations, vectors]) - rank(&[relations])
}

/// Vectors that span V and U in one degree, where U holds `ideal`·F.
pub struct Piece {
    pub whole: Vec<Vector>,
    pub zero: Vec<Vector>,
}

impl Piece {
    pub fn new(module: &Subquotient, ideal: &Matrix, d: i64) -> Self {
        let rows = &row_degrees(module);
        let relations = columns(module.modulo_ideal(ideal).unwrap().relations());
        let zero = multiples(&relations, rows, d);
        Self {
            whole: [multiples(&columns(module.generators()), rows, d), zero.clone()].concat(),
            zero,
        }
    }

    pub fn dimension(&self) -> usize {
        rank_modulo(&self.whole, &self.zero)
    }
}

pub fn row_degrees(module: &Subquotient) -> Vec<i64> {
    module.ambient().degrees().unwrap().concat()
}

/// The vectors of each block, in rows of their own.
pub fn direct_sum(blocks: impl IntoIterator<Item = Vec<Vector>>, rank: usize) -> Vec<Vector> {
    let mut all = Vec::new();
    for (i, block) in blocks.into_iter().enumerate() {
        for vector in block {
            all.push(Vector::new());
            add(all.last_mut().unwrap(), 1, [0; 3], &vector, |row| i * rank + row);
        }
    }
    all
}

/// The images of `vectors` under A ⊗ 1, where 1 has this rank, and A has these columns.
pub fn tensor_images(matrix: &[Vector], rank: usize, vectors: &[Vector]) -> Vec<Vector> {
    let image = |vector: &Vector| {
        let mut sum = Vector::new();
        for (&(row, monomial), &value) in vector {
            add(&mut sum, value, monomial, &matrix[row / rank], |i| i * rank + row % rank);
        }
        sum
    };
    vectors.iter().map(image).collect()
}

pub fn transpose(matrix: &[Vector], rows: usize) -> Vec<Vector> {
    let mut columns = vec![Vector::new(); rows];
    for (j, column) in matrix.iter().enumerate() {
        column
            .iter()
            .for_each(|(&(row, monomial), &value)| _ = columns[row].insert((j, monomial), value));
    }
    columns
}
