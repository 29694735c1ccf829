//! A test that residues come from small integers, without forming the integers.
//!
//! Residues modulo the first primes, whose product is M, define an integer of size at most M:
//! Σ yᵢ·M/pᵢ − α·M, with α the nearest integer to Σ yᵢ/pᵢ. Base extension takes that sum modulo
//! each further prime, where it must give the residue that is there.

use dashu_int::UBig;

use super::{LANES, Lanes, Modulus};
use crate::arithmetic::Field;
use crate::{Context, Result};

/// The test for one list of primes and one factor.
pub(crate) struct BaseExtension {
    /// The first primes, each with the factor divided by M/pᵢ.
    base: Vec<(Modulus, u32)>,
    /// The further primes, each with the residues of every M/pᵢ, of −M and of −factor.
    further: Vec<(Modulus, Vec<u32>)>,
}

impl BaseExtension {
    /// Each of the `further` primes must exceed those of the `base`.
    pub fn new(
        base: &[Modulus],
        further: &[Modulus],
        factor: &UBig,
        context: &Context,
    ) -> Result<Self> {
        // The products of all primes of the base but one, and then of all.
        let products = |modulus: &Modulus| {
            let (field, mut products) = (modulus.field, vec![1; base.len() + 1]);
            (0..base.len()).for_each(|i| products[i + 1] = field.mul(&products[i], &base[i].p));
            let mut later = 1;
            for i in (0..base.len()).rev() {
                (products[i], later) =
                    (field.mul(&products[i], &later), field.mul(&later, &base[i].p));
            }
            context.check().map(|()| products)
        };
        let scale = |(i, modulus): (usize, &Modulus)| {
            let (field, own) = (modulus.field, products(modulus)?[i]);
            Ok((*modulus, field.mul(&(factor % modulus.p), &field.inv(&own))))
        };
        let weights = |modulus: &Modulus| {
            let (field, mut weights) = (modulus.field, products(modulus)?);
            weights[base.len()] = field.neg(&weights[base.len()]);
            weights.push(field.neg(&(factor % modulus.p)));
            Ok((*modulus, weights))
        };
        Ok(Self {
            base: base.iter().enumerate().map(scale).collect::<Result<_>>()?,
            further: further.iter().map(weights).collect::<Result<_>>()?,
        })
    }

    /// A lane in which the factor times the residues is no integer of size below M/4, or none, in
    /// which case each lane is an integer of size at most M.
    pub fn large_lane<'a>(
        &self,
        base: impl Iterator<Item = &'a Lanes>,
        further: impl Iterator<Item = &'a Lanes>,
    ) -> Option<usize> {
        let (mut terms, mut sums) = (Vec::with_capacity(self.base.len() + 2), [0.5; LANES]);
        for ((modulus, scale), lanes) in self.base.iter().zip(base) {
            let (y, share) =
                (modulus.combine(&Lanes::ZERO, &[*scale], &[*lanes]), 1.0 / f64::from(modulus.p));
            (0..LANES).for_each(|k| sums[k] += f64::from(y.0[k] as i32) * share);
            terms.push(y);
        }
        terms.extend([Lanes(sums.map(|sum| sum as u32)), Lanes::ZERO]);
        self.further.iter().zip(further).find_map(|((modulus, weights), lanes)| {
            terms[self.base.len() + 1] = *lanes;
            let difference = modulus.combine(&Lanes::ZERO, weights, &terms);
            (!difference.is_zero()).then(|| difference.0.iter().position(|&lane| lane != 0))?
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arithmetic::primes;

    #[test]
    fn tells_small_integers_from_large_ones() {
        let moduli: Vec<_> = primes().take(7).map(Modulus::new).collect();
        let (further, base) = moduli.split_at(3);
        let extension = BaseExtension::new(base, further, &6u32.into(), &Context::new()).unwrap();
        let test = |lane: usize, numerator: i128, denominator: i32| {
            let residues = |modulus: &Modulus| {
                let (field, mut lanes) = (modulus.field, Lanes([5; LANES]));
                let value = numerator.rem_euclid(modulus.p.into()) as u32;
                lanes.0[lane] = field.mul(&value, &field.inv(&field.integer(denominator)));
                lanes
            };
            let all: Vec<_> = moduli.iter().map(residues).collect();
            extension.large_lane(all[3..].iter(), all[..3].iter())
        };
        for numerator in [0, 1, -1, 1 << 114, -(1 << 114)] {
            assert_eq!((test(3, numerator, 1), test(31, numerator, 3)), (None, None));
        }
        assert_eq!((test(0, 1 << 119, 1), test(9, -(1 << 126), 1)), (Some(0), Some(9)));
        assert_eq!(test(31, 1, 4), Some(31));
    }
}
