//! The linear algebra of F4 over GF(q): remainders of the targets, and their echelon form.
//!
//! Each component of the matrix is reduced in blocks of rows with a dense echelon form, or, if a
//! sample shows that its rows meet few others, one sparse row at a time.

use std::sync::{Mutex, OnceLock, PoisonError};

use super::block::{LaneSweep, Transpose};
use super::components::{Component, split};
use super::macaulay::{Macaulay, Target};
use super::sparse::{HeapRow, SparseRow};
use super::support::Supports;
use super::vector::Vector;
use crate::arithmetic::{entropy, split_mix};
use crate::linear::dense::{Echelon, LANES, Lanes, Modulus, Row};
use crate::runtime::parallel::map_runs;
use crate::{Context, Result};

/// Random combinations miss a row with a probability of about 2^-CERTAINTY.
const CERTAINTY: u32 = 40;
/// With no more targets than this, random combinations are taken from the start.
const FEW_TARGETS: usize = 8 * LANES;
/// Matrices whose rows are longer on average always go by blocks.
const SHORT_ROW: usize = 48;

/// Which rows get reduced on the way to an echelon form.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum RowChoice {
    All,
    /// Some targets, then random combinations of the rest, until enough have added nothing.
    Random,
    /// Random combinations only, on one thread, as the others have other primes.
    RandomAlone,
}

/// A Macaulay matrix, with what its first reduction has found out about it.
pub(super) struct BlockMatrix(Vec<Diagonal>);

struct Diagonal {
    component: Component,
    free: Vec<u32>,
    /// Absent if the component is too sparse for blocks.
    transpose: OnceLock<Option<Transpose>>,
}

impl BlockMatrix {
    pub fn new(matrix: Macaulay, context: &Context) -> Result<Self> {
        let part = |component: Component| Diagonal {
            free: component.matrix.free_columns(),
            component,
            transpose: OnceLock::new(),
        };
        Ok(Self(split(matrix, context)?.into_iter().map(part).collect()))
    }
}

/// The coefficients of the supports modulo one prime.
#[derive(Clone, Copy)]
pub(super) struct Elimination<'a> {
    pub supports: &'a Supports,
    pub coefficients: &'a [Vec<u32>],
    pub modulus: &'a Modulus,
    pub context: &'a Context,
}

/// Vectors, each with the key that orders it among those of all parts.
type Keyed = Vec<(u32, Vector<u32>)>;

impl Elimination<'_> {
    /// The remainder of each target, with columns for monomials.
    pub fn remainders(self, plan: &BlockMatrix) -> Result<Vec<Vector<u32>>> {
        self.by_parts(plan, &|reduction| {
            let places = reduction.part.component.targets.iter().copied();
            Ok(places.zip(reduction.remainders()?).collect())
        })
    }

    /// The reduced echelon form of the remainders, by descending leading monomial.
    pub fn echelon(self, plan: &BlockMatrix, rows: RowChoice) -> Result<Vec<Vector<u32>>> {
        self.by_parts(plan, &|reduction| reduction.echelon(rows))
    }

    fn by_parts(
        self,
        plan: &BlockMatrix,
        work: &(dyn Fn(BlockReduction) -> Result<Keyed> + Sync),
    ) -> Result<Vec<Vector<u32>>> {
        let mut vectors = map_runs(plan.0.len(), 1, &|run| {
            let part = &plan.0[run.start];
            work(BlockReduction { with: self, part, matrix: &part.component.matrix })
        })?;
        vectors.sort_unstable_by_key(|keyed| keyed.0);
        Ok(vectors.into_iter().map(|keyed| keyed.1).collect())
    }
}

/// One part with its coefficients.
struct BlockReduction<'a> {
    with: Elimination<'a>,
    part: &'a Diagonal,
    matrix: &'a Macaulay,
}

impl<'a> BlockReduction<'a> {
    fn remainders(&self) -> Result<Vec<Vector<u32>>> {
        let targets = &self.matrix.targets;
        if self.part.free.is_empty() || targets.is_empty() {
            return Ok(vec![Vector::default(); targets.len()]);
        }
        let Some(transpose) = self.transpose()? else {
            return Ok(self
                .sparse_remainders()?
                .iter()
                .map(|row| self.sparse_vector(row))
                .collect());
        };
        let sweeps = Mutex::default();
        map_runs(targets.len(), LANES, &|block| {
            let rows = self.sweep(&sweeps, transpose, &targets[block], None)?;
            Ok(rows.iter().map(|row| self.dense_vector(row)).collect())
        })
    }

    fn echelon(&self, rows: RowChoice) -> Result<Keyed> {
        if self.part.free.is_empty() || self.matrix.targets.is_empty() {
            return Ok(Vec::new());
        }
        let key = |column: u32| self.part.component.columns[column as usize];
        let Some(transpose) = self.transpose()? else {
            let rows = self.accumulator().echelon(self.sparse_remainders()?, self.with.context)?;
            return Ok(rows.iter().map(|row| (key(row[0].0), self.sparse_vector(row))).collect());
        };
        let mut echelon = self.dense_echelon(transpose, rows)?;
        let keyed = |(pivot, row): (usize, Row)| {
            self.with.context.check()?;
            Ok((key(self.part.free[pivot]), self.dense_vector(&row)))
        };
        echelon.rows().map(keyed).collect()
    }

    fn dense_echelon(&self, transpose: &'a Transpose, rows: RowChoice) -> Result<Echelon> {
        let (targets, width, modulus) =
            (&self.matrix.targets, self.part.free.len(), self.with.modulus);
        let threads = if rows == RowChoice::RandomAlone { 1 } else { rayon::current_num_threads() };
        let (mut echelon, sweeps) = (Echelon::new(*modulus, width), Mutex::default());
        let reduce = |echelon: &Echelon, targets, seed| {
            let mut rows = self.sweep(&sweeps, transpose, targets, seed)?;
            echelon.reduce(&mut rows);
            rows.retain(|row| row.pivot().is_some());
            Ok(vec![rows])
        };

        // A block of targets meets far fewer rows than a combination of all of them does, so
        // targets go as they are for as long as they mostly raise the rank.
        let (mut rest, mut batch) = (&targets[..], threads);
        let mut pays = rows == RowChoice::Random && targets.len() > FEW_TARGETS;
        let is_plain =
            |rest: &[Target], pays| rows == RowChoice::All || pays || rest.len() <= LANES;
        while !rest.is_empty() && echelon.rank() < width && is_plain(rest, pays) {
            let blocks: Vec<_> = rest.chunks(LANES).take(batch).collect();
            let reduced =
                map_runs(blocks.len(), 1, &|run| reduce(&echelon, blocks[run.start], None))?;
            let rank = echelon.rank();
            for (block, rows) in blocks.iter().zip(reduced) {
                if is_plain(rest, pays) {
                    let before = echelon.rank();
                    echelon.extend(rows, self.with.context)?;
                    (rest, pays) = (&rest[block.len()..], echelon.rank() >= before + LANES / 2);
                }
            }
            // While rows vanish, they take no memory, and the threads need not wait for each other.
            let quiet = echelon.rank() < rank + LANES && rows == RowChoice::All;
            batch = if quiet { (2 * batch).min(8 * threads) } else { threads };
        }

        let (known, spare) =
            (echelon.rank(), CERTAINTY.div_ceil(modulus.field.order().ilog2()) as usize);
        let mut done = 0;
        while !rest.is_empty() && echelon.rank() < width {
            for rows in map_runs(threads, 1, &|_| reduce(&echelon, rest, Some(entropy())))? {
                echelon.extend(rows, self.with.context)?;
                done += 1;
                if done * LANES >= echelon.rank() - known + spare {
                    return Ok(echelon);
                }
            }
        }
        Ok(echelon)
    }

    /// Reduces the targets, or random combinations of them if there is a seed.
    fn sweep(
        &self,
        idle: &Mutex<Vec<LaneSweep<'a>>>,
        transpose: &'a Transpose,
        targets: &[Target],
        seed: Option<u64>,
    ) -> Result<Vec<Row>> {
        let Elimination { supports, coefficients, modulus, context } = self.with;
        let idle = || idle.lock().unwrap_or_else(PoisonError::into_inner);
        let sweep = idle().pop();
        let mut sweep = sweep.unwrap_or_else(|| {
            LaneSweep::new(self.matrix, transpose, supports, coefficients, modulus)
        });
        let q = u64::from(modulus.field.order());
        let rows = if let Some(mut state) = seed {
            let mut residue =
                |_| modulus.field.nth((((split_mix(&mut state) >> 31) * q) >> 33) as u32);
            let random = |_| Lanes(std::array::from_fn(&mut residue));
            sweep.remainders(targets, random, LANES, context)
        } else {
            let unit = |i: usize| Lanes(std::array::from_fn(|k| u32::from(k == i)));
            sweep.remainders(targets, unit, targets.len(), context)
        };
        idle().push(sweep);
        rows
    }

    fn transpose(&self) -> Result<Option<&'a Transpose>> {
        if let Some(known) = self.part.transpose.get() {
            return Ok(known.as_ref());
        }
        let dense = (!self.is_sparse()?).then(|| Transpose::new(self.matrix, self.with.context));
        let dense = dense.transpose()?;
        Ok(self.part.transpose.get_or_init(|| dense).as_ref())
    }

    /// Whether a few targets meet so little of the matrix that sweeping all of it would not pay.
    fn is_sparse(&self) -> Result<bool> {
        let Macaulay { groups, targets, reducers } = self.matrix;
        let rows: usize = groups.iter().map(|group| group.height as usize).sum();
        let entries: usize = groups.iter().map(|g| g.height as usize * g.columns.len()).sum();
        if entries > SHORT_ROW * rows {
            return Ok(false);
        }
        // In units of one entry of one row.
        let sweep = (entries + 16 * reducers.len()) / targets.len().min(LANES) / 2;
        let mut accumulator = self.accumulator();
        let samples = targets.iter().step_by(targets.len().div_ceil(8));
        let budget = sweep * samples.len();
        for target in samples {
            self.sparse_remainder(&mut accumulator, target)?;
            if accumulator.work > budget {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn accumulator(&self) -> HeapRow {
        HeapRow::new(self.with.modulus.field, self.matrix.reducers.len())
    }

    fn sparse_remainder(&self, accumulator: &mut HeapRow, target: &Target) -> Result<SparseRow> {
        let Elimination { supports, coefficients, context, .. } = self.with;
        accumulator.remainder(self.matrix, supports, coefficients, target, context)
    }

    fn sparse_remainders(&self) -> Result<Vec<SparseRow>> {
        let targets = &self.matrix.targets;
        let run = (targets.len() / (4 * rayon::current_num_threads())).max(64);
        map_runs(targets.len(), run, &|run| {
            let accumulator = &mut self.accumulator();
            targets[run].iter().map(|target| self.sparse_remainder(accumulator, target)).collect()
        })
    }

    fn sparse_vector(&self, row: &SparseRow) -> Vector<u32> {
        row.iter()
            .map(|&(column, value)| (self.part.component.columns[column as usize], value))
            .collect()
    }

    fn dense_vector(&self, row: &Row) -> Vector<u32> {
        let mut vector = Vector::with_capacity(row.support());
        for (place, value) in row.entries() {
            vector.push(self.part.component.columns[self.part.free[place] as usize], value);
        }
        vector
    }
}
