//! Dense Gaussian elimination, and what it says of a module at each grade.

use relgb::{Cells, Characteristic, Complex, Flange, Rational};

pub type Vector = Vec<Rational>;

/// Row-reduces on the first `width` entries. Returns the rank; the vectors after it vanish there.
fn eliminate(field: Characteristic, vectors: &mut [Vector], width: usize) -> usize {
    vectors.iter_mut().flatten().for_each(|value| *value = field.reduce(value).unwrap());
    let mut rank = 0;
    for column in 0..width {
        let Some(pivot) = (rank..vectors.len()).find(|&i| !vectors[i][column].is_zero()) else {
            continue;
        };
        vectors.swap(rank, pivot);
        let (done, rest) = vectors.split_at_mut(rank + 1);
        let inverse = done[rank][column].inverse().unwrap();
        for vector in rest.iter_mut().filter(|vector| !vector[column].is_zero()) {
            let factor = field.reduce(&(&vector[column] * &inverse)).unwrap();
            for (entry, value) in
                vector.iter_mut().zip(&done[rank]).filter(|pair| !pair.1.is_zero())
            {
                *entry = field.reduce(&(&*entry - &(&factor * value))).unwrap();
            }
        }
        rank += 1;
    }
    rank
}

pub fn rank(field: Characteristic, parts: &[&[Vector]]) -> usize {
    let mut vectors = parts.concat();
    let width = vectors.first().map_or(0, Vec::len);
    eliminate(field, &mut vectors, width)
}

pub fn is_below(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

/// Every grade of a grid with these sizes.
pub fn grades(sizes: &[usize]) -> Vec<Vec<u32>> {
    sizes.iter().fold(vec![vec![]], |grades, &size| {
        let longer = |grade: &Vec<u32>| {
            (0..size as u32).map(|rank| [&grade[..], &[rank]].concat()).collect::<Vec<_>>()
        };
        grades.iter().flat_map(longer).collect()
    })
}

pub fn present(cells: &Cells, grade: &[u32]) -> Vec<usize> {
    let is_there =
        |&cell: &usize| cells.births(cell).chunks(grade.len()).any(|birth| is_below(birth, grade));
    (0..cells.len()).filter(is_there).collect()
}

pub fn column(cells: &Cells, cell: usize, rows: usize) -> Vector {
    let mut vector = vec![Rational::default(); rows];
    cells
        .boundary(cell)
        .for_each(|(face, value)| vector[face as usize] = &vector[face as usize] + &value);
    vector
}

/// The boundaries of the cells that are there at `grade`.
pub fn columns(cells: &Cells, rows: usize, grade: &[u32]) -> Vec<Vector> {
    present(cells, grade).into_iter().map(|cell| column(cells, cell, rows)).collect()
}

fn size(complex: &Complex, degree: usize) -> usize {
    complex.blocks().get(degree).map_or(0, Cells::len)
}

pub fn boundaries(complex: &Complex, degree: usize, grade: &[u32]) -> Vec<Vector> {
    complex
        .blocks()
        .get(degree + 1)
        .map_or(vec![], |cells| columns(cells, size(complex, degree), grade))
}

pub fn cycles(complex: &Complex, degree: usize, grade: &[u32]) -> Vec<Vector> {
    let Some(cells) = complex.blocks().get(degree) else { return vec![] };
    let rows = degree.checked_sub(1).map_or(0, |below| size(complex, below));
    let augmented = |cell| {
        let mut vector = column(cells, cell, rows);
        vector.extend((0..cells.len()).map(|other| Rational::from(i64::from(other == cell))));
        vector
    };
    let mut vectors: Vec<_> = present(cells, grade).into_iter().map(augmented).collect();
    let rank = eliminate(complex.characteristic(), &mut vectors, rows);
    vectors[rank..].iter().map(|vector| vector[rows..].to_vec()).collect()
}

/// The rank of the map of homology from the grade `from` to the grade `to`.
pub fn homology_rank(complex: &Complex, degree: usize, from: &[u32], to: &[u32]) -> usize {
    let (field, boundaries) = (complex.characteristic(), boundaries(complex, degree, to));
    rank(field, &[&cycles(complex, degree, from), &boundaries]) - rank(field, &[&boundaries])
}

/// The same for the image of a flange matrix, leaving out one row or column if asked.
pub fn flange_rank(
    flange: &Flange,
    from: &[u32],
    to: &[u32],
    row: Option<usize>,
    column: Option<usize>,
) -> usize {
    let mut vectors = vec![vec![Rational::default(); flange.rows()]; flange.columns()];
    for (i, j, value) in flange.entries() {
        let lives = to.iter().zip(flange.end(i)).all(|(rank, end)| rank < end);
        if is_below(flange.birth(j), from) && lives && Some(i) != row && Some(j) != column {
            vectors[j][i] = value;
        }
    }
    rank(flange.characteristic(), &[&vectors])
}
