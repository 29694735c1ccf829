//! The linear algebra of F4 over GF(p): remainders of the targets, and their echelon form.

use std::sync::{Mutex, OnceLock, PoisonError};

use rayon::prelude::*;

use super::block::{Sweep, Transpose};
use super::family::Families;
use super::macaulay::{Macaulay, Target};
use super::monomials::{Monomial, split_mix};
use super::sparse::{Accumulator, SparseRow};
use super::vector::Vector;
use crate::polynomial::linear::{Echelon, LANES, Lanes, Modulus, Row};
use crate::{Context, Result};

/// Random combinations miss a row with a probability of about 2^-CERTAINTY.
const CERTAINTY: u32 = 40;
/// Matrices whose rows are longer on average always go by blocks.
const SHORT_ROW: usize = 48;

/// Which rows get reduced on the way to an echelon form.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Rows {
    All,
    /// Random combinations, until enough of them have added nothing.
    Random,
    /// The same on one thread, as the others have other primes.
    RandomAlone,
}

/// A Macaulay matrix, with what its first reduction has found out about it.
pub(super) struct Plan {
    pub matrix: Macaulay,
    free: Vec<Monomial>,
    /// Absent if the matrix is too sparse for blocks.
    transpose: OnceLock<Option<Transpose>>,
}

impl From<Macaulay> for Plan {
    fn from(matrix: Macaulay) -> Self {
        Self { free: matrix.free_monomials(), matrix, transpose: OnceLock::new() }
    }
}

/// A Macaulay matrix with its coefficients.
pub(super) struct Elimination<'a> {
    pub plan: &'a Plan,
    pub families: &'a Families,
    pub coefficients: &'a [Vec<u32>],
    pub modulus: &'a Modulus,
    pub context: &'a Context,
}

impl<'a> Elimination<'a> {
    /// The remainder of each target.
    pub fn remainders(&self) -> Result<Vec<Vector<u32>>> {
        let targets = &self.plan.matrix.targets;
        if self.plan.free.is_empty() || targets.is_empty() {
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
        let blocks = targets.par_chunks(LANES).map(|targets| {
            let rows = self.sweep(&sweeps, transpose, targets, None)?;
            Ok(rows.iter().map(|row| self.dense_vector(row)).collect())
        });
        Ok(blocks.collect::<Result<Vec<Vec<_>>>>()?.into_iter().flatten().collect())
    }

    /// The reduced echelon form of the remainders, by descending leading monomial.
    pub fn echelon(&self, rows: Rows) -> Result<Vec<Vector<u32>>> {
        let (targets, width) = (&self.plan.matrix.targets, self.plan.free.len());
        if width == 0 || targets.is_empty() {
            return Ok(Vec::new());
        }
        let Some(transpose) = self.transpose()? else {
            let rows = self.accumulator().echelon(self.sparse_remainders()?, self.context)?;
            return Ok(rows.iter().map(|row| self.sparse_vector(row)).collect());
        };
        let threads = if rows == Rows::RandomAlone { 1 } else { rayon::current_num_threads() };
        let random = rows != Rows::All && targets.len() > 2 * LANES;
        let blocks = if random { usize::MAX } else { targets.len().div_ceil(LANES) };
        let spare = CERTAINTY.div_ceil(self.modulus.p.ilog2()) as usize;

        let mut echelon = Echelon::new(self.modulus.p, width);
        let sweeps = Mutex::default();
        let (mut done, mut batch) = (0, threads);
        'blocks: while done < blocks && echelon.rank() < width {
            let reduce = |block: usize| {
                let mut rows = if random {
                    self.sweep(&sweeps, transpose, targets, Some(block as u64))?
                } else {
                    let block = &targets[block * LANES..targets.len().min((block + 1) * LANES)];
                    self.sweep(&sweeps, transpose, block, None)?
                };
                echelon.reduce(&mut rows);
                rows.retain(|row| row.pivot().is_some());
                Ok(rows)
            };
            let range = (done..blocks.min(done + batch)).into_par_iter().with_max_len(1);
            let rank = echelon.rank();
            for rows in range.map(reduce).collect::<Result<Vec<_>>>()? {
                echelon.extend(rows, self.context)?;
                done += 1;
                if random && done * LANES >= echelon.rank() + spare {
                    break 'blocks;
                }
            }
            // While rows vanish, they take no memory, and the threads need not wait for each other.
            let quiet = !random && echelon.rank() < rank + LANES;
            batch = if quiet { (2 * batch).min(8 * threads) } else { threads };
        }
        drop(sweeps);
        Ok(echelon.rows().map(|row| self.dense_vector(&row)).collect())
    }

    /// Reduces the targets, or random combinations of them if there is a seed.
    fn sweep(
        &self,
        idle: &Mutex<Vec<Sweep<'a>>>,
        transpose: &'a Transpose,
        targets: &[Target],
        seed: Option<u64>,
    ) -> Result<Vec<Row>> {
        let idle = || idle.lock().unwrap_or_else(PoisonError::into_inner);
        let sweep = idle().pop();
        let mut sweep = sweep.unwrap_or_else(|| {
            Sweep::new(&self.plan.matrix, transpose, self.families, self.coefficients, self.modulus)
        });
        let p = u64::from(self.modulus.p);
        let rows = if let Some(mut seed) = seed.map(|seed| seed << 32 | p) {
            let mut state = split_mix(&mut seed);
            let mut residue = |_| (((split_mix(&mut state) >> 31) * p) >> 33) as u32;
            let random = |_| Lanes(std::array::from_fn(&mut residue));
            sweep.remainders(targets, random, LANES, self.context)
        } else {
            let unit = |i: usize| Lanes(std::array::from_fn(|k| u32::from(k == i)));
            sweep.remainders(targets, unit, targets.len(), self.context)
        };
        idle().push(sweep);
        rows
    }

    fn transpose(&self) -> Result<Option<&'a Transpose>> {
        if let Some(known) = self.plan.transpose.get() {
            return Ok(known.as_ref());
        }
        let dense = (!self.is_sparse()?).then(|| Transpose::new(&self.plan.matrix, self.context));
        let dense = dense.transpose()?;
        Ok(self.plan.transpose.get_or_init(|| dense).as_ref())
    }

    /// Whether a few targets meet so little of the matrix that sweeping all of it would not pay.
    fn is_sparse(&self) -> Result<bool> {
        let matrix = &self.plan.matrix;
        let rows: usize = matrix.groups.iter().map(|group| group.height as usize).sum();
        let entries: usize =
            matrix.groups.iter().map(|g| g.height as usize * g.columns.len()).sum();
        if entries > SHORT_ROW * rows {
            return Ok(false);
        }
        // In units of one entry of one row.
        let sweep = (entries + 16 * matrix.monomials.len()) / matrix.targets.len().min(LANES) / 2;
        let mut accumulator = self.accumulator();
        let samples = matrix.targets.iter().step_by(matrix.targets.len().div_ceil(8));
        let budget = sweep * samples.len();
        for target in samples {
            accumulator.remainder(
                matrix,
                self.families,
                self.coefficients,
                target,
                self.context,
            )?;
            if accumulator.work > budget {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn accumulator(&self) -> Accumulator {
        Accumulator::new(self.modulus.field, self.plan.matrix.monomials.len())
    }

    fn sparse_remainders(&self) -> Result<Vec<SparseRow>> {
        let matrix = &self.plan.matrix;
        let reduce = |accumulator: &mut Accumulator, target| {
            accumulator.remainder(matrix, self.families, self.coefficients, target, self.context)
        };
        let least = (matrix.targets.len() / (4 * rayon::current_num_threads())).max(64);
        matrix
            .targets
            .par_iter()
            .with_min_len(least)
            .map_init(|| self.accumulator(), reduce)
            .collect()
    }

    fn sparse_vector(&self, row: &SparseRow) -> Vector<u32> {
        row.iter().map(|&(c, value)| (self.plan.matrix.monomials[c as usize], value)).collect()
    }

    fn dense_vector(&self, row: &Row) -> Vector<u32> {
        row.entries().map(|(column, value)| (self.plan.free[column], value)).collect()
    }
}
