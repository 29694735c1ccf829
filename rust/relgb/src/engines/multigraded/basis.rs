//! Gröbner bases of graded submodules, and division by them.

use smallvec::SmallVec;

use super::{Grade, GradedVector, keep_minimal, pick};
use crate::linear::columns::{Accumulator, Column, Pool, Sparse};
use crate::{Context, Result};

/// Vectors are reduced in parallel in blocks of this size. It is fixed, so that no result depends
/// on the number of threads.
pub(super) const BLOCK: usize = 1024;

/// Monic vectors, listed under their pivots and stored without them.
///
/// Rows below `floor` are never pivots. They are the *shadow* of a vector: they record which
/// combination of the generators it is.
#[derive(Clone)]
pub(crate) struct Basis<F: Sparse, G> {
    pub field: F,
    pub floor: u32,

    pub tails: Vec<SmallVec<[GradedVector<F, G>; 1]>>,
}

impl<F: Sparse, G: Grade> Basis<F, G> {
    /// The basis of the zero submodule, with `rows` rows above a shadow of `floor` rows.
    pub fn zero(field: F, floor: usize, rows: usize) -> Self {
        Self { field, floor: floor as u32, tails: (0..rows).map(|_| SmallVec::new()).collect() }
    }

    /// The number of rows, with the shadow.
    pub fn height(&self) -> usize {
        self.floor as usize + self.tails.len()
    }

    /// Makes room for a shadow of `floor` rows, where there was none.
    pub fn with_shadow(mut self, floor: usize) -> Self {
        self.floor = floor as u32;
        for tail in self.tails.iter_mut().flatten() {
            tail.column.iter_mut().for_each(|entry| entry.0 += floor as u32);
        }
        self
    }

    /// A vector with this pivot that is there at `grade`.
    #[inline]
    pub fn reducer(&self, row: u32, grade: &G) -> Option<&GradedVector<F, G>> {
        let tails = self.tails.get(row.wrapping_sub(self.floor) as usize)?;
        tails.iter().find(|tail| tail.grade.divides(grade))
    }

    /// Cancels leading terms at `grade`, then removes and returns the one that stays.
    #[inline]
    pub fn top_reduce(&self, sum: &mut Accumulator<F>, grade: &G) -> Option<(u32, F::Element)> {
        loop {
            let (row, value) = sum.pop()?;
            match self.reducer(row, grade) {
                Some(tail) => sum.add_multiple(&tail.column, &self.field.neg(&value)),
                None => return Some((row, value)),
            }
        }
    }

    /// Empties `sum` into a column whose leading term cannot be cancelled at `grade`. Reducing the
    /// tail too saves the same work at every later use, but it makes shadows longer than it saves.
    pub fn top_reduced(&self, sum: &mut Accumulator<F>, grade: &G) -> Column<F> {
        if self.floor == 0 {
            return self.normal_form(sum, grade);
        }
        let mut column = Column::<F>::new();
        if let Some((row, value)) = self.top_reduce(sum, grade) {
            column.push((row, F::unit(value)));
            sum.drain_into(&mut column);
        }
        column
    }

    /// Empties `sum` into its normal form at `grade`.
    pub fn normal_form(&self, sum: &mut Accumulator<F>, grade: &G) -> Column<F> {
        let mut column = Column::<F>::new();
        while let Some((row, value)) = self.top_reduce(sum, grade) {
            column.push((row, F::unit(value)));
        }
        column
    }

    pub fn normal_forms(
        &self,
        vectors: &[GradedVector<F, G>],
        context: &Context,
    ) -> Result<Vec<GradedVector<F, G>>> {
        context.begin("normal forms", 0);
        Pool::new(self.field, self.height()).map(vectors.len(), context, &|sum, j| {
            sum.add(&vectors[j].column);
            GradedVector {
                grade: vectors[j].grade.clone(),
                column: self.normal_form(sum, &vectors[j].grade),
            }
        })
    }

    /// Whether the column has an entry above the shadow. Its rows fall.
    pub fn has_pivot(&self, column: &Column<F>) -> bool {
        column.first().is_some_and(|entry| entry.0 >= self.floor)
    }

    /// Drops the vectors whose leading monomial another one divides.
    pub fn minimize(&mut self) {
        for tails in self.tails.iter_mut().filter(|tails| tails.len() > 1) {
            let mut keys =
                (0..).zip(&*tails).map(|(index, tail)| (tail.grade.clone(), index)).collect();
            keep_minimal(&mut keys);
            let kept: Vec<u32> = keys.iter().map(|key| key.1).collect();
            *tails = pick(std::mem::take(tails).into_vec(), &kept).into();
        }
    }

    /// Each pivot with a tail under it.
    pub fn iter(&self) -> impl Iterator<Item = (u32, &GradedVector<F, G>)> {
        (self.floor..)
            .zip(&self.tails)
            .flat_map(|(row, tails)| tails.iter().map(move |tail| (row, tail)))
    }

    /// The vectors of this minimal basis whose leading monomial is not one of `relations`, by pivot
    /// and then by grade. They are a Gröbner basis relative to those.
    pub fn into_relative(self, relations: &Self) -> Vec<GradedVector<F, G>> {
        let mut vectors = Vec::new();
        for (row, tails) in (self.floor..).zip(self.tails) {
            for mut vector in
                tails.into_iter().filter(|tail| relations.reducer(row, &tail.grade).is_none())
            {
                vector.column.insert(0, (row, F::unit(self.field.one())));
                vectors.push(vector);
            }
        }
        vectors
    }

    /// Makes a minimal monic Gröbner basis relative to this one the reduced one. This basis gets
    /// first try at each term, and is left as it was.
    pub fn reduce_relative(
        &mut self,
        mut vectors: Vec<GradedVector<F, G>>,
        context: &Context,
    ) -> Result<Vec<GradedVector<F, G>>> {
        context.begin("reducing the basis", vectors.len());
        let mut places = Vec::with_capacity(vectors.len());
        for vector in &mut vectors {
            let row = (vector.column[0].0 - self.floor) as usize;
            places.push((row, self.tails[row].len()));
            let column = vector.column.drain(1..).collect();
            self.tails[row].push(GradedVector { grade: vector.grade.clone(), column });
        }
        // Reduced tails are shorter, so each block of them is put to use at once.
        let pool = Pool::new(self.field, self.height());
        for block in places.chunks(BLOCK) {
            let tails = pool.map(block.len(), context, &|sum, i| {
                let tail = &self.tails[block[i].0][block[i].1];
                sum.add(&tail.column);
                self.normal_form(sum, &tail.grade)
            })?;
            block
                .iter()
                .zip(tails)
                .for_each(|(&(row, place), tail)| self.tails[row][place].column = tail);
            context.advance(block.len())?;
        }
        for (vector, (row, _)) in vectors.iter_mut().zip(places).rev() {
            vector.column.extend(self.tails[row].pop().expect("it was pushed").column);
        }
        Ok(vectors)
    }
}
