//! Block matrices, Kronecker products and transposes.

use rustc_hash::FxHashMap;

use crate::arithmetic::Scalars;
use crate::{FreeModule, Matrix, MatrixBuilder, Result, Ring};

/// Builds a matrix from terms of others, which never fall on one place.
pub(crate) struct Collage<'a> {
    matrix: Matrix,
    /// Each source, with the new number of each of its monomials.
    sources: Vec<(&'a Matrix, Vec<u32>)>,
}

impl<'a> Collage<'a> {
    /// There is at least one source.
    pub fn new(sources: &[&'a Matrix], rows: usize) -> Result<Self> {
        FreeModule::new(rows)?;
        let mut matrix = Matrix {
            rows,
            starts: vec![0],
            term_rows: Vec::new(),
            term_monomials: Vec::new(),
            coefficients: Scalars::default(),
            monomials: Vec::new(),
            ..*sources[0]
        };
        let mut numbers = FxHashMap::default();
        let mut renumber = |source: &'a Matrix| {
            let count = source.monomials.len().checked_div(source.variables).unwrap_or(1);
            let number = |m| {
                let next = numbers.len() as u32;
                *numbers.entry(source.monomial(m)).or_insert_with(|| {
                    matrix.monomials.extend_from_slice(source.monomial(m));
                    next
                })
            };
            (source, (0..count as u32).map(number).collect())
        };
        let sources = sources.iter().map(|source| renumber(source)).collect();
        Ok(Self { matrix, sources })
    }

    /// Adds term `t` of a source to the open column, in this row.
    #[inline]
    fn push_term(&mut self, source: usize, t: usize, row: usize) {
        let (source, numbers) = &self.sources[source];
        self.matrix.term_rows.push(row as u32);
        self.matrix.term_monomials.push(numbers[source.term_monomials[t] as usize]);
        self.matrix.coefficients.push(source.coefficients.get(t));
    }

    /// Adds column `j` of a source to the open column, with its rows moved.
    pub fn push(&mut self, source: usize, j: usize, moved: impl Fn(usize) -> usize) {
        let matrix = self.sources[source].0;
        matrix.span(j).for_each(|t| self.push_term(source, t, moved(matrix.term_rows[t] as usize)));
    }

    pub fn end_column(&mut self) {
        self.matrix.starts.push(self.matrix.term_rows.len());
    }

    /// Appends every column of a source, with its rows moved.
    pub fn append(&mut self, source: usize, moved: impl Fn(usize) -> usize) {
        for j in 0..self.sources[source].0.columns() {
            self.push(source, j, &moved);
            self.end_column();
        }
    }

    pub fn finish(self) -> Matrix {
        self.matrix
    }
}

impl Matrix {
    /// The zero matrix.
    pub(crate) fn zero(ring: &Ring, rows: usize, columns: usize) -> Self {
        Self { starts: vec![0; columns + 1], ..MatrixBuilder::new(ring, rows).finish() }
    }

    /// The identity matrix.
    pub(crate) fn identity(ring: &Ring, rank: usize) -> Self {
        Self {
            starts: (0..=rank).collect(),
            term_rows: (0..rank as u32).collect(),
            term_monomials: vec![0; rank],
            coefficients: Scalars::Ones(rank),
            monomials: vec![0; ring.variables().len()],
            ..Self::zero(ring, rank, 0)
        }
    }

    pub(crate) fn is_identity(&self) -> bool {
        let is_unit = |j| {
            self.span(j).len() == 1
                && self.column(j).all(|term| {
                    let is_constant = term.exponents.iter().all(|&e| e == 0);
                    term.row == j && is_constant && term.coefficient == 1.into()
                })
        };
        self.rows == self.columns() && (0..self.rows).all(is_unit)
    }

    /// (A B)
    pub(crate) fn beside(&self, right: &Self) -> Result<Self> {
        let mut collage = Collage::new(&[self, right], self.rows)?;
        (0..2).for_each(|source| collage.append(source, |row| row));
        Ok(collage.finish())
    }

    /// (A; B)
    pub(crate) fn above(&self, below: &Self) -> Result<Self> {
        let mut collage = Collage::new(&[self, below], self.rows + below.rows)?;
        for j in 0..self.columns() {
            (0..2).for_each(|source| collage.push(source, j, |row| row + source * self.rows));
            collage.end_column();
        }
        Ok(collage.finish())
    }

    /// A ⊕ B
    pub(crate) fn direct_sum(&self, other: &Self) -> Result<Self> {
        let mut collage = Collage::new(&[self, other], self.rows + other.rows)?;
        (0..2).for_each(|source| collage.append(source, |row| row + source * self.rows));
        Ok(collage.finish())
    }

    /// 1 ⊗ A: so many copies of A down the diagonal.
    pub(crate) fn repeated(&self, copies: usize) -> Result<Self> {
        let mut collage = Collage::new(&[self], self.rows.saturating_mul(copies))?;
        (0..copies).for_each(|copy| collage.append(0, |row| copy * self.rows + row));
        Ok(collage.finish())
    }

    /// The row of which this is [`repeated`](Self::repeated), if there are several rows.
    pub(crate) fn repeated_row(&self) -> Result<Option<Self>> {
        let count = self.columns() / self.rows.max(1);
        if self.rows < 2 || self.term_rows[..self.starts[count]].iter().any(|&row| row > 0) {
            return Ok(None);
        }
        let row = Self { rows: 1, ..super::columns::select(self, 0..count) };
        Ok((count > 0 && row.repeated(self.rows)? == *self).then_some(row))
    }

    /// A ⊗ 1: each entry times the identity of this rank.
    pub(crate) fn tensor_identity(&self, rank: usize) -> Result<Self> {
        FreeModule::new(self.columns().saturating_mul(rank))?;
        let mut collage = Collage::new(&[self], self.rows.saturating_mul(rank))?;
        for (j, k) in (0..self.columns()).flat_map(|j| (0..rank).map(move |k| (j, k))) {
            collage.push(0, j, |row| row * rank + k);
            collage.end_column();
        }
        Ok(collage.finish())
    }

    /// The matrix of this shape that has the entry (i, j) at `place(i, j)`, if anywhere.
    pub(crate) fn rearranged(
        &self,
        (rows, columns): (usize, usize),
        place: impl Fn(usize, usize) -> Option<(usize, usize)>,
    ) -> Result<Self> {
        let mut terms = vec![Vec::new(); columns];
        for (j, t) in (0..self.columns()).flat_map(|j| self.span(j).map(move |t| (j, t))) {
            if let Some((row, column)) = place(self.term_rows[t] as usize, j) {
                terms[column].push((t, row));
            }
        }
        let mut collage = Collage::new(&[self], rows)?;
        for column in terms {
            column.into_iter().for_each(|(t, row)| collage.push_term(0, t, row));
            collage.end_column();
        }
        Ok(collage.finish())
    }

    pub(crate) fn transpose(&self) -> Result<Self> {
        self.rearranged((self.columns(), self.rows), |i, j| Some((j, i)))
    }

    /// One column that holds the columns one below another.
    pub(crate) fn flattened(&self) -> Result<Self> {
        let rows = self.rows.saturating_mul(self.columns());
        self.rearranged((rows, 1), |i, j| Some((j * self.rows + i, 0)))
    }

    /// The matrix of this shape whose [`flattened`](Self::flattened) form is this one column.
    pub(crate) fn reshaped(&self, rows: usize, columns: usize) -> Result<Self> {
        self.rearranged((rows, columns), |i, _| Some((i % rows, i / rows)))
    }
}
