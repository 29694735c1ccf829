//! Maximal invertible blocks of constant matrices.
//!
//! Those of dense input fill in at once, so they go to Gauss-Jordan elimination across their
//! shorter side. Pivot columns move to the front and are never read again, and a sparse vector is
//! reduced by only as many rows as it has entries. With look-ahead, one batch of vectors is put in
//! echelon form while the pivots of the batch before are cleared.

use std::collections::BTreeMap;
use std::ops::Range;

use rayon::prelude::*;

use super::Rows;
use super::accumulate::Accumulate;
use super::echelon::SparseEchelon;
use super::fractions::Fractions;
use crate::arithmetic::{AnyField, Field, Gfq};
use crate::linear::dense::{LANES, Lanes, Modulus, Row};
use crate::linear::{UnionFind, dense};
use crate::runtime::parallel;
use crate::runtime::parallel::map_each;
use crate::{Context, Result};

/// A matrix counts as dense if more than one entry in this many is not zero.
const SPARSITY: usize = 100;
/// The number of vectors that join the reduced rows together.
const BATCH: usize = 64;

pub(crate) trait Rank: Accumulate {
    /// The row and the column of each pivot of a matrix with `width` columns.
    fn pivots(
        self,
        matrix: &Rows<Self::Element>,
        width: usize,
        context: &Context,
    ) -> Result<Vec<(usize, usize)>> {
        Ok(SparseEchelon::new(self, matrix, 0..width, context)?.pivots)
    }
}

/// The same as [`Rank::pivots`], block by block. A grading that is finer than the one in use makes
/// a matrix fall apart, and elimination costs the cube of a side.
pub(crate) fn pivots_by_blocks<F: Rank>(
    field: F,
    matrix: &Rows<F::Element>,
    width: usize,
    context: &Context,
) -> Result<Vec<(usize, usize)>> {
    if 8 * matrix.indices.len() > matrix.len() * width {
        return field.pivots(matrix, width, context);
    }
    let mut columns = UnionFind::new(width);
    for row in (0..matrix.len()).map(|i| matrix.get(i).0) {
        row.iter().for_each(|&column| _ = columns.join(row[0] as usize, column as usize));
    }
    let (mut blocks, mut places) = (BTreeMap::<_, [Vec<usize>; 2]>::new(), Vec::new());
    for column in 0..width {
        let [_, own] = blocks.entry(columns.root(column)).or_default();
        places.push(own.len() as u32);
        own.push(column);
    }
    for i in 0..matrix.len() {
        let first = matrix.get(i).0.first();
        first.inspect(|&&first| blocks.entry(columns.root(first as usize)).or_default()[0].push(i));
    }
    let pivots =
        map_each(blocks.values().filter(|block| !block[0].is_empty()), |[rows, columns]| {
            let mut block = Rows::default();
            for &i in rows {
                matrix
                    .entries(i)
                    .for_each(|(column, value)| block.push(places[column as usize], value.clone()));
                block.close();
            }
            let pivots = field.pivots(&block, columns.len(), context)?;
            Ok(Vec::from_iter(pivots.into_iter().map(|(i, j)| (rows[i], columns[j]))))
        })?;
    Ok(pivots.concat())
}

impl Rank for Fractions {}

impl Rank for AnyField {}

impl Rank for Gfq {
    fn pivots(
        self,
        matrix: &Rows<u32>,
        width: usize,
        context: &Context,
    ) -> Result<Vec<(usize, usize)>> {
        let height = matrix.len();
        if height.min(width) < BATCH || matrix.indices.len() * SPARSITY < height * width {
            Ok(SparseEchelon::new(self, matrix, 0..width, context)?.pivots)
        } else if width <= height {
            dense_pivots(self, matrix, width, context)
        } else {
            let pivots = dense_pivots(self, &matrix.transpose(width), height, context)?;
            Ok(pivots.into_iter().map(|(column, row)| (row, column)).collect())
        }
    }
}

fn dense_pivots(
    field: Gfq,
    matrix: &Rows<u32>,
    width: usize,
    context: &Context,
) -> Result<Vec<(usize, usize)>> {
    let mut reduced = Reduced {
        modulus: Modulus::of(field),
        tiles: vec![Vec::new(); width.div_ceil(LANES)],
        columns: (0..width).collect(),
        places: (0..width).collect(),
        sources: Vec::new(),
        cleared: 0,
    };
    for start in (0..matrix.len()).step_by(BATCH) {
        if reduced.sources.len() < width {
            reduced.insert(matrix, start..matrix.len().min(start + BATCH), context)?;
        }
    }
    Ok(reduced.sources.into_iter().zip(reduced.columns).collect())
}

/// An echelon form after a permutation of the columns. Each row is zero at the other pivots, except
/// that those of the last batch are not cleared yet from the rows before it.
struct Reduced {
    modulus: Modulus,
    /// Strips of [`LANES`] columns, each with every row. One with only cleared pivots is emptied.
    tiles: Vec<Vec<Lanes>>,
    /// The column at each place, and the place of each column.
    columns: Vec<usize>,
    places: Vec<usize>,
    /// The vector that each row came from.
    sources: Vec<usize>,
    /// The number of rows before the last batch.
    cleared: usize,
}

/// A dense vector plus a combination of rows.
struct Weighted {
    entries: Row,
    weights: Vec<(u32, u32)>,
}

impl Reduced {
    fn insert(&mut self, matrix: &Rows<u32>, batch: Range<usize>, context: &Context) -> Result<()> {
        let (rank, modulus) = (self.sources.len(), self.modulus);
        let first = rank / LANES;
        let strips = self.remainders(matrix, batch.clone(), context)?;
        let echelon_form = || {
            let mut echelon = dense::Echelon::new(modulus, strips.len() * LANES);
            let mut sources = Vec::new();
            for (k, i) in batch.enumerate() {
                let mut row = Row(strips.iter().map(|strip| strip[k]).collect());
                echelon.reduce(std::slice::from_mut(&mut row));
                sources.extend(row.pivot().map(|_| i));
                echelon.push(row);
            }
            (echelon.rows().collect::<Vec<_>>(), sources)
        };
        let ((mut rows, sources), cleared) =
            parallel::join(echelon_form, || self.clear_pivots(context));
        cleared?;
        self.sources.extend(sources);
        rows.sort_unstable_by_key(|&(pivot, _)| pivot);
        for (t, tile) in self.tiles[first..].iter_mut().enumerate() {
            tile.extend(rows.iter().map(|(_, row)| row.0[t]));
        }
        // The pivots increase, so no swap moves a later one.
        for (k, (pivot, _)) in rows.iter().enumerate() {
            self.swap(rank + k, first * LANES + pivot);
        }
        Ok(())
    }

    /// The remainders of some vectors, in each strip that has a column without a pivot.
    fn remainders(
        &self,
        matrix: &Rows<u32>,
        batch: Range<usize>,
        context: &Context,
    ) -> Result<Vec<Vec<Lanes>>> {
        let vectors = map_each(batch, |&i| Ok(self.weighted(matrix, i)))?;
        map_each(self.sources.len() / LANES..self.tiles.len(), |&t| {
            context.check().map(|()| vectors.iter().map(|vector| self.sum(vector, t)).collect())
        })
    }

    /// Vector `i`, with the multiples of the rows that reduce it.
    fn weighted(&self, matrix: &Rows<u32>, i: usize) -> Weighted {
        let (cleared, rank, field) = (self.cleared, self.sources.len(), self.modulus.field);
        let mut vector = Weighted { entries: Row::zero(self.columns.len()), weights: Vec::new() };
        for (column, value) in matrix.entries(i) {
            let place = self.places[column as usize];
            vector.entries[place] = *value;
            vector.weights.extend((place < cleared).then(|| (field.neg(value), place as u32)));
        }
        // What the earlier rows leave at the pivots of the last batch gives the weights of its rows.
        let first = cleared / LANES;
        let left = Row((first..rank.div_ceil(LANES)).map(|t| self.sum(&vector, t)).collect());
        let weight = |place: usize| (field.neg(&left[place - first * LANES]), place as u32);
        vector.weights.extend((cleared..rank).map(weight));
        vector
    }

    #[inline]
    fn sum(&self, Weighted { entries, weights }: &Weighted, t: usize) -> Lanes {
        let tile = &self.tiles[t];
        let run = |_| weights.iter().map(|&(weight, row)| (weight, &tile[row as usize]));
        self.modulus.sum(&entries.0[t], 1, run)
    }

    fn swap(&mut self, a: usize, b: usize) {
        if a == b {
            return;
        }
        for row in 0..self.sources.len() {
            let [x, y] = [a, b].map(|place| self.tiles[place / LANES][row].0[place % LANES]);
            self.tiles[a / LANES][row].0[a % LANES] = y;
            self.tiles[b / LANES][row].0[b % LANES] = x;
        }
        self.columns.swap(a, b);
        (self.places[self.columns[a]], self.places[self.columns[b]]) = (a, b);
    }

    /// Clears the pivots of the last batch from the rows before it.
    fn clear_pivots(&mut self, context: &Context) -> Result<()> {
        let (rank, modulus) = (self.sources.len(), &self.modulus);
        let old = std::mem::replace(&mut self.cleared, rank);
        if rank == old {
            return Ok(());
        }
        let mut weights = Vec::with_capacity(old * (rank - old));
        for row in 0..old {
            let entry = |place: usize| &self.tiles[place / LANES][row].0[place % LANES];
            weights.extend((old..rank).map(|place| modulus.field.neg(entry(place))));
        }
        let (spent, live) = self.tiles.split_at_mut(rank / LANES);
        spent.fill(Vec::new());
        live.par_iter_mut().with_max_len(1).try_for_each(|tile| {
            let (earlier, new) = tile.split_at_mut(old);
            for (lanes, weights) in earlier.iter_mut().zip(weights.chunks(rank - old)) {
                *lanes = modulus.combine(lanes, weights, new);
            }
            context.check()
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dense_pivots_span_a_maximal_invertible_block() {
        let (mut rng, context) = (fastrand::Rng::with_seed(1), &Context::new());
        for p in [2, 32003, 2147483647] {
            for (height, width, inner) in [(70, 200, 300), (260, 150, 100), (140, 141, 139)] {
                let field = Gfq::from(crate::arithmetic::Gfp::new(p));
                let mut random = |length| -> Vec<u32> {
                    (0..length).map(|_| if rng.u32(..6) == 0 { rng.u32(..p) } else { 0 }).collect()
                };
                let left: Vec<_> = (0..height).map(|_| random(inner)).collect();
                let right: Vec<_> = (0..width).map(|j| vec![random(inner); 1 + j % 2]).collect();
                let right = right.concat();
                let block = |rows: &[usize], columns: &[usize]| {
                    let mut block = Rows::default();
                    for &i in rows {
                        for (k, &j) in columns.iter().enumerate() {
                            let mut entry = 0;
                            for (a, b) in left[i].iter().zip(&right[j]) {
                                field.add_product(&mut entry, a, b);
                            }
                            block.push(k as u32, entry);
                        }
                        block.close();
                    }
                    block
                };
                let rank = |block: &Rows<u32>, width| {
                    SparseEchelon::new(field, block, 0..width, context).unwrap().pivots.len()
                };
                let matrix = block(&Vec::from_iter(0..height), &Vec::from_iter(0..width));
                let (rows, columns): (Vec<_>, Vec<_>) =
                    field.pivots(&matrix, width, context).unwrap().into_iter().unzip();
                assert_eq!(rows.len(), rank(&matrix, width));
                assert_eq!(rows.len(), rank(&block(&rows, &columns), rows.len()));
            }
        }
    }
}
