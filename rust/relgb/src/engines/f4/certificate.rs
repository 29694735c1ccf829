//! Decides over QQ whether the targets of a Macaulay matrix reduce to zero, in word arithmetic.
//!
//! Let K hold the normal form of each column, so that the reducers annihilate K. The targets reduce
//! to zero exactly if they annihilate K too. That is checked modulo many primes. Then a common
//! denominator Δ is found for which Δ·K is, modulo all of them, a matrix of small integers. Each
//! row of the Macaulay matrix takes that integer matrix to a multiple of all the primes, and to
//! something smaller than their product, and so to zero.

use std::ops::Range;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use dashu_base::BitTest;
use dashu_int::UBig;
use rayon::prelude::*;

use super::macaulay::{Macaulay, Multiple};
use crate::arithmetic::{Cleared, Field, Lifter, out_of_primes, primes_below};
use crate::linear::dense::{BaseExtension, Digits, LANES, Lanes, Modulus};
use crate::runtime::parallel::map_runs;
use crate::{Context, Result};

/// Each prime in use has more bits than this.
const PRIME_BITS: u64 = 29;

/// The coefficients of each support modulo a prime, from the greatest monomial down.
struct Residues {
    modulus: Modulus,
    /// Found at the first use. There are none if the prime divides a denominator.
    values: OnceLock<Option<Vec<Vec<u32>>>>,
}

/// The coefficients of supports with one member each, modulo as many primes as are asked for.
pub(super) struct Certifier<'a> {
    /// A bound on the bits of the norm of each.
    norms: Vec<u64>,
    digits: Digits,
    /// By descending prime.
    images: Mutex<Vec<Arc<Residues>>>,
    context: &'a Context,
}

/// Up to 32 coordinates of K, modulo one prime.
struct Forms {
    modulus: Modulus,
    columns: Vec<Lanes>,
}

impl<'a> Certifier<'a> {
    pub fn new(values: &[Cleared], context: &'a Context) -> Self {
        Self {
            norms: values.iter().map(Cleared::norm_bits).collect(),
            digits: Digits::new(values),
            images: Mutex::default(),
            context,
        }
    }

    fn images(&self, indices: Range<usize>) -> Result<Vec<Arc<Residues>>> {
        let mut images = self.images.lock().unwrap_or_else(PoisonError::into_inner);
        while images.len() < indices.end {
            let below = images.last().map_or(2 << PRIME_BITS, |image| image.modulus.p);
            let p = primes_below(below).next().filter(|p| p >> PRIME_BITS > 0);
            let modulus = Modulus::new(p.ok_or_else(out_of_primes)?);
            images.push(Arc::new(Residues { modulus, values: OnceLock::new() }));
        }
        Ok(images[indices].to_vec())
    }

    /// Whether the remainders of all targets are zero in the `free` columns, which are ascending
    /// and at most [`LANES`].
    pub fn vanish(&self, matrix: &Macaulay, free: &[u32]) -> Result<bool> {
        let norms = matrix.groups.iter().map(|group| self.norms[group.support as usize]);
        let further = norms.max().unwrap_or(0).div_ceil(PRIME_BITS) as usize + 1;
        // Δ, and the bits of the greatest entry of Δ·K that has been seen.
        let (mut denominator, mut bits) = (UBig::ONE, 1);
        let (mut forms, mut tried, mut wanted) = (Vec::new(), 0, 2 * further);
        let (count, mut column) = (free[free.len() - 1] as usize + 1, 0);
        loop {
            wanted = wanted.max(further + (bits / PRIME_BITS) as usize + 2);
            while forms.len() < wanted {
                let images = self.images(tried..tried + wanted - forms.len())?;
                tried += images.len();
                let found = map_runs(images.len(), 1, &|run| {
                    let Residues { modulus, values } = &*images[run.start];
                    let values = values.get_or_init(|| self.digits.modulo(modulus));
                    values.iter().map(|values| self.forms(matrix, free, *modulus, values)).collect()
                })?;
                let Some(found) = Option::<Vec<_>>::from_iter(found) else { return Ok(false) };
                forms.extend(found);
            }
            let moduli: Vec<_> = forms.iter().map(|forms| forms.modulus).collect();
            let extension = BaseExtension::new(
                &moduli[further..],
                &moduli[..further],
                &denominator,
                self.context,
            )?;
            // Every column must pass with the same Δ and primes. The last one to fail goes first.
            let large = |column: usize| {
                let lanes = forms.iter().map(|forms| &forms.columns[column]);
                let lane = || extension.large_lane(lanes.clone().skip(further), lanes);
                self.context.check().map(|()| Some((column, lane()?))).transpose()
            };
            let others = (1..count).into_par_iter().map(|step| (column + step) % count);
            let found =
                large(column).or_else(|| others.by_exponential_blocks().find_map_first(large));
            let Some((failed, lane)) = found.transpose()? else { return Ok(true) };
            column = failed;

            let mut lifter = Lifter::default();
            for Forms { modulus, columns } in &forms {
                let factor = &denominator % modulus.p;
                lifter.push(
                    modulus.p,
                    vec![vec![modulus.field.mul(&columns[column].0[lane], &factor)]],
                );
            }
            match lifter.lift(self.context)? {
                Some(entry) => {
                    let (numerator, factor) = entry[0][0].parts();
                    denominator *= &factor;
                    let longest = numerator.bit_len().max(denominator.bit_len()) as u64;
                    bits = longest.max(bits + factor.bit_len() as u64 - 1);
                }
                None => wanted += wanted / 4 + 1,
            }
        }
    }

    /// K up to the last of the `free` columns, after which it is zero, if the targets annihilate it.
    fn forms(
        &self,
        matrix: &Macaulay,
        free: &[u32],
        modulus: Modulus,
        values: &[Vec<u32>],
    ) -> Result<Option<Forms>> {
        let count = free[free.len() - 1] as usize + 1;
        let mut columns = vec![Lanes::ZERO; count];
        free.iter().zip(0..LANES).for_each(|(&column, lane)| columns[column as usize].0[lane] = 1);
        let apply = |columns: &[Lanes], base: &Lanes, multiple: Multiple| {
            let group = &matrix.groups[multiple.group as usize];
            let reached = &group.columns
                [group.columns.iter().take_while(|&&c| c as usize >= count).count()..];
            let values = &values[group.support as usize][..reached.len()];
            let last = reached.len().wrapping_sub(1);
            let terms =
                |_| (0..values.len()).map(|i| (values[i], &columns[reached[last - i] as usize]));
            self.context.check().map(|()| modulus.sum(base, 1, terms))
        };
        for column in (0..count).rev() {
            if let Some(reducer) = matrix.reducers[column] {
                columns[column] = modulus.negate(&apply(&columns, &Lanes::ZERO, reducer)?);
            }
        }
        for target in &matrix.targets {
            let lead = target.lead.and_then(|column| columns.get(column as usize));
            if !apply(&columns, lead.unwrap_or(&Lanes::ZERO), target.rest)?.is_zero() {
                return Ok(None);
            }
        }
        Ok(Some(Forms { modulus, columns }))
    }
}
