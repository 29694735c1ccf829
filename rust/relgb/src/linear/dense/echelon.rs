//! The reduced row echelon form of dense rows that arrive a few at a time.
//!
//! The settled rows are zero at each other's pivots, so a new row is reduced by one linear
//! combination whose coefficients it shows. New rows wait in a triangle until there are enough of
//! them to clear their pivots from the settled rows in one pass.

use std::ops::{Index, IndexMut};

use rayon::prelude::*;

use super::{LANES, Lanes, Modulus};
use crate::arithmetic::Field;
use crate::{Context, Result};

/// The most rows that wait.
const WAITING: usize = 32;
/// The fewest calls of the kernel's inner loop that are worth a thread.
const GRAIN: usize = 1 << 14;

/// Residues, padded with zeros to whole [`Lanes`].
#[derive(Debug, Clone)]
pub(crate) struct Row(pub Vec<Lanes>);

impl Row {
    pub fn zero(width: usize) -> Self {
        Self(vec![Lanes::ZERO; width.div_ceil(LANES)])
    }

    /// The first column that is not zero.
    pub fn pivot(&self) -> Option<usize> {
        let tile = self.0.iter().position(|lanes| !lanes.is_zero())?;
        Some(tile * LANES + self.0[tile].0.iter().position(|&lane| lane != 0)?)
    }

    /// The number of columns that are not zero.
    pub fn support(&self) -> usize {
        self.0.iter().map(|lanes| lanes.0.iter().filter(|&&lane| lane != 0).count()).sum()
    }

    /// The columns and values that are not zero.
    pub fn entries(&self) -> impl Iterator<Item = (usize, u32)> + Clone {
        self.0.iter().flat_map(|lanes| &lanes.0).copied().enumerate().filter(|entry| entry.1 != 0)
    }
}

impl Index<usize> for Row {
    type Output = u32;
    #[inline]
    fn index(&self, column: usize) -> &u32 {
        &self.0[column / LANES].0[column % LANES]
    }
}

impl IndexMut<usize> for Row {
    #[inline]
    fn index_mut(&mut self, column: usize) -> &mut u32 {
        &mut self.0[column / LANES].0[column % LANES]
    }
}

/// A dense matrix, stored in strips of [`LANES`] columns, each of which fits in a cache.
pub(crate) struct Tiles(Vec<Vec<Lanes>>);

impl Tiles {
    pub fn new(width: usize) -> Self {
        Self(vec![Vec::new(); width.div_ceil(LANES)])
    }

    pub fn push(&mut self, row: &Row) {
        self.0.iter_mut().zip(&row.0).for_each(|(tile, lanes)| tile.push(*lanes));
    }

    fn get(&self, row: usize, column: usize) -> u32 {
        self.0[column / LANES][row].0[column % LANES]
    }

    /// Adds to each row its combination of this matrix's rows, from row `first` on.
    pub fn add_to(&self, rows: &mut [Row], first: usize, weights: &[Vec<u32>], modulus: &Modulus) {
        let nonzero = |weights: &Vec<u32>| weights.iter().position(|&weight| weight != 0);
        let starts: Vec<_> = weights.iter().map(nonzero).collect();
        for (t, tile) in self.0.iter().enumerate() {
            for ((row, weights), start) in rows.iter_mut().zip(weights).zip(&starts) {
                if let &Some(start) = start {
                    row.0[t] =
                        modulus.combine(&row.0[t], &weights[start..], &tile[first + start..]);
                }
            }
        }
    }
}

/// The span of the rows given so far.
pub(crate) struct Echelon {
    modulus: Modulus,
    tiles: Tiles,
    pivots: Vec<usize>,
    settled: usize,
}

impl Echelon {
    pub fn new(modulus: Modulus, width: usize) -> Self {
        Self { modulus, tiles: Tiles::new(width), pivots: Vec::new(), settled: 0 }
    }

    pub fn rank(&self) -> usize {
        self.pivots.len()
    }

    /// Makes the rows zero at every pivot.
    pub fn reduce(&self, rows: &mut [Row]) {
        let field = self.modulus.field;
        let shown = |row: &Row| -> Vec<u32> {
            self.pivots[..self.settled].iter().map(|&pivot| field.neg(&row[pivot])).collect()
        };
        let weights: Vec<_> = rows.iter().map(shown).collect();
        self.tiles.add_to(rows, 0, &weights, &self.modulus);
        self.reduce_by_waiting(rows);
    }

    fn reduce_by_waiting(&self, rows: &mut [Row]) {
        let field = self.modulus.field;
        let solve = |row: &Row| {
            let mut weights = Vec::with_capacity(self.rank() - self.settled);
            for &pivot in &self.pivots[self.settled..] {
                let strip = &self.tiles.0[pivot / LANES][self.settled..];
                let pairs =
                    weights.iter().copied().zip(strip.iter().map(|lanes| lanes.0[pivot % LANES]));
                weights.push(field.neg(&field.add(&row[pivot], &field.dot(pairs))));
            }
            weights
        };
        let weights: Vec<_> = rows.iter().map(solve).collect();
        self.tiles.add_to(rows, self.settled, &weights, &self.modulus);
    }

    /// Adds a row that is reduced already, unless it is zero.
    pub fn push(&mut self, mut row: Row) {
        let Some(pivot) = row.pivot() else { return };
        let inverse = [self.modulus.field.inv(&row[pivot])];
        for lanes in &mut row.0[pivot / LANES..] {
            *lanes = self.modulus.combine(&Lanes::ZERO, &inverse, &[*lanes]);
        }
        self.tiles.push(&row);
        self.pivots.push(pivot);
        if self.rank() - self.settled == WAITING {
            self.settle();
        }
    }

    /// Adds any rows.
    pub fn extend(&mut self, rows: Vec<Row>, context: &Context) -> Result<()> {
        let mut rows = rows.into_iter();
        loop {
            context.check()?;
            // No row settles while these are added.
            let room = WAITING - (self.rank() - self.settled);
            let mut batch: Vec<_> = rows.by_ref().take(room).collect();
            if batch.is_empty() {
                return Ok(());
            }
            let least = GRAIN / (self.rank() * self.tiles.0.len() + 1) + 1;
            let share = batch.len().div_ceil(rayon::current_num_threads()).max(least);
            batch.par_chunks_mut(share).for_each(|rows| self.reduce(rows));
            for mut row in batch {
                self.reduce_by_waiting(std::slice::from_mut(&mut row));
                self.push(row);
            }
        }
    }

    /// Clears the pivots of the waiting rows from all rows before them.
    fn settle(&mut self) {
        let (rank, settled, modulus) = (self.rank(), self.settled, &self.modulus);
        let weights = |i: usize| -> Vec<u32> {
            let later = &self.pivots[settled.max(i + 1)..];
            later.iter().map(|&pivot| modulus.field.neg(&self.tiles.get(i, pivot))).collect()
        };
        let changes: Vec<_> = (0..rank)
            .rev()
            .map(|i| (i, weights(i)))
            .filter(|(_, weights)| weights.iter().any(|&weight| weight != 0))
            .collect();
        let first = self.pivots[settled..].iter().min().map_or(0, |pivot| pivot / LANES);
        let least = GRAIN / (changes.len() * (rank - settled) + 1) + 1;
        self.tiles.0[first..].par_iter_mut().with_min_len(least).for_each(|tile| {
            for (i, weights) in &changes {
                tile[*i] = modulus.combine(&tile[*i], weights, &tile[rank - weights.len()..]);
            }
        });
        self.settled = rank;
    }

    /// The pivots and the rows of the reduced echelon form, in the order of their arrival.
    pub fn rows(&mut self) -> impl Iterator<Item = (usize, Row)> {
        self.settle();
        let row = |i: usize| Row(self.tiles.0.iter().map(|tile| tile[i]).collect());
        self.pivots.iter().copied().zip((0..self.rank()).map(row))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arithmetic::Gfp;

    fn gauss_jordan(mut rows: Vec<Vec<u32>>, width: usize, field: Gfp) -> Vec<Vec<u32>> {
        let mut rank = 0;
        for column in 0..width {
            let Some(found) = (rank..rows.len()).find(|&i| rows[i][column] != 0) else { continue };
            rows.swap(rank, found);
            let inverse = field.inv(&rows[rank][column]);
            let pivot: Vec<_> = rows[rank].iter().map(|a| field.mul(a, &inverse)).collect();
            for row in &mut rows {
                let factor = field.neg(&row[column]);
                row.iter_mut().zip(&pivot).for_each(|(a, b)| field.add_product(a, &factor, b));
            }
            rows[rank] = pivot;
            rank += 1;
        }
        rows.truncate(rank);
        rows
    }

    #[test]
    fn agrees_with_gauss_jordan() {
        let mut rng = fastrand::Rng::with_seed(1);
        for p in [2, 7, 32003, 2147483647] {
            for (height, width, sparsity) in [(0, 0, 1), (5, 3, 1), (90, 140, 1), (150, 100, 60)] {
                let mut entry = || if rng.u32(..sparsity) == 0 { rng.u32(..p) } else { 0 };
                let matrix: Vec<Vec<_>> =
                    (0..height).map(|_| (0..width).map(|_| entry()).collect()).collect();
                let rows = matrix.iter().chain(&matrix).map(|values| {
                    let mut row = Row::zero(width);
                    (0..width).for_each(|j| row[j] = values[j]);
                    row
                });
                let mut echelon = Echelon::new(Modulus::new(p), width);
                echelon.extend(rows.collect(), &Context::new()).unwrap();
                let mut rows: Vec<_> = echelon.rows().collect();
                rows.sort_by_key(|row| row.0);
                let found: Vec<Vec<_>> =
                    rows.iter().map(|(_, row)| (0..width).map(|j| row[j]).collect()).collect();
                assert_eq!(found, gauss_jordan(matrix, width, Gfp::new(p)));
            }
        }
    }
}
