//! Elimination over QQ, without a gcd for each operation.
//!
//! The entries of a vector share one denominator, so a row operation takes one gcd, and one
//! product of integers for each entry. Fractions come to lowest terms only when they leave.

use super::accumulate::{Accumulate, SparseSlice};
use crate::arithmetic::{Field, Integer, fractions};
use crate::{Characteristic, Context, Rational, Result};

/// QQ on fractions in any terms. The denominator may be negative.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Fractions;

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Fraction {
    numerator: Integer,
    denominator: Integer,
}

impl Default for Fraction {
    fn default() -> Self {
        Integer::ZERO.into()
    }
}

impl From<Integer> for Fraction {
    fn from(numerator: Integer) -> Self {
        Self { numerator, denominator: Integer::ONE }
    }
}

/// The runs of entries with the same denominator.
fn runs(vector: &[Fraction]) -> impl Iterator<Item = &[Fraction]> {
    vector.chunk_by(|a, b| a.denominator == b.denominator)
}

impl Field for Fractions {
    type Element = Fraction;

    fn characteristic(self) -> Characteristic {
        Characteristic::ZERO
    }
    fn integer(self, value: i32) -> Fraction {
        Integer::Small(value.into()).into()
    }
    fn element(self, value: &Rational) -> Option<Fraction> {
        if let Some(small) = value.to_i64() {
            return Some(Integer::Small(small).into());
        }
        let (numerator, denominator) = value.parts();
        Some(Fraction {
            numerator: numerator.into(),
            denominator: denominator.as_ibig().clone().into(),
        })
    }
    fn lift(self, a: &Fraction) -> Rational {
        match (&a.numerator, &a.denominator) {
            (&Integer::Small(n), &Integer::ONE) => n.into(),
            (&Integer::Small(n), &Integer::Small(d)) => Rational::new(n, d).expect("d is not 0"),
            (n, d) => Rational::of_parts(n.big().into_owned(), d.big().into_owned()),
        }
    }
    fn add(self, a: &Fraction, b: &Fraction) -> Fraction {
        let numerator = a.numerator.times(&b.denominator).plus(&b.numerator.times(&a.denominator));
        Fraction { numerator, denominator: a.denominator.times(&b.denominator) }
    }
    fn neg(self, a: &Fraction) -> Fraction {
        Fraction { numerator: a.numerator.negated(), denominator: a.denominator.clone() }
    }
    fn mul(self, a: &Fraction, b: &Fraction) -> Fraction {
        // This is so when a vector is divided by one of its entries.
        if a.denominator == b.numerator {
            return Fraction { numerator: a.numerator.clone(), denominator: b.denominator.clone() };
        }
        let numerator = a.numerator.times(&b.numerator);
        Fraction { numerator, denominator: a.denominator.times(&b.denominator) }
    }
    fn inv(self, a: &Fraction) -> Fraction {
        Fraction { numerator: a.denominator.clone(), denominator: a.numerator.clone() }
    }
    fn is_zero(self, a: &Fraction) -> bool {
        a.numerator == Integer::ZERO
    }
}

/// A dense vector over one denominator.
pub(crate) struct Numerators {
    numerators: Vec<Integer>,
    denominator: Integer,
    /// Every column that is not zero, and perhaps others, perhaps twice.
    live: Vec<u32>,
    /// The length of the denominator at which to look for a common factor.
    tolerance: u64,
}

impl Numerators {
    /// Adds `factor`/denominator times `row`.
    fn add_multiple(&mut self, mut factor: Integer, (indices, values): SparseSlice<Fraction>) {
        let mut indices = indices.iter();
        for run in runs(values) {
            let common = factor.gcd(&run[0].denominator);
            let (multiple, scale) = (factor.over(&common), run[0].denominator.over(&common));
            if scale != Integer::ONE {
                self.change_terms(|number| number.times(&scale));
                factor = factor.times(&scale);
            }
            for (value, &column) in run.iter().zip(indices.by_ref()) {
                let sum = &mut self.numerators[column as usize];
                if *sum == Integer::ZERO {
                    self.live.push(column);
                }
                *sum = sum.plus(&multiple.times(&value.numerator));
            }
        }
        // In Gaussian elimination the denominators of earlier rows cancel again.
        if self.denominator.bits() > self.tolerance {
            let live = self.live.iter().map(|&column| &self.numerators[column as usize]);
            let content = self.denominator.content(live);
            self.change_terms(|number| number.over(&content));
            self.tolerance = 2 * self.denominator.bits();
        }
    }

    fn change_terms(&mut self, change: impl Fn(&Integer) -> Integer) {
        self.live.retain(|&column| self.numerators[column as usize] != Integer::ZERO);
        self.live.sort_unstable();
        self.live.dedup();
        for &column in &self.live {
            self.numerators[column as usize] = change(&self.numerators[column as usize]);
        }
        self.denominator = change(&self.denominator);
    }
}

impl Accumulate for Fractions {
    const WIDTH: usize = 1;
    type Sums = Numerators;

    fn zeros(columns: usize) -> Numerators {
        let numerators = vec![Integer::ZERO; columns];
        Numerators { numerators, denominator: Integer::ONE, live: Vec::new(), tolerance: 0 }
    }

    fn load(self, sums: &mut Numerators, _: usize, vector: SparseSlice<Fraction>) {
        sums.live.clear();
        (sums.denominator, sums.tolerance) = (Integer::ONE, u64::MAX);
        sums.add_multiple(Integer::ONE, vector);
        sums.tolerance = 2 * sums.denominator.bits();
    }

    fn eliminate(
        self,
        sums: &mut Numerators,
        column: usize,
        row: SparseSlice<Fraction>,
        touched: &mut [u8],
        mut each: impl FnMut(usize, Fraction),
    ) {
        let numerator = std::mem::take(&mut sums.numerators[column]);
        if numerator != Integer::ZERO {
            let denominator = sums.denominator.clone();
            if !row.0.is_empty() {
                sums.add_multiple(numerator.negated(), row);
                row.0.iter().for_each(|&column| touched[column as usize] = 1);
            }
            each(0, Fraction { numerator, denominator });
        }
    }

    /// Puts the entries over their least common denominator.
    fn normalize(self, vector: &mut [Fraction]) {
        let widen = |lcm: Integer, run: &[Fraction]| {
            lcm.times(&run[0].denominator.over(&lcm.gcd(&run[0].denominator)))
        };
        let lcm = runs(vector).fold(Integer::ONE, widen);
        if vector.iter().all(|value| value.denominator == Integer::ONE) {
            return;
        }
        for run in vector.chunk_by_mut(|a, b| a.denominator == b.denominator) {
            let scale = lcm.over(&run[0].denominator);
            run.iter_mut().for_each(|value| value.numerator = value.numerator.times(&scale));
        }
        let content = lcm.content(vector.iter().map(|value| &value.numerator));
        let denominator = lcm.over(&content);
        for value in vector {
            value.numerator = value.numerator.over(&content);
            value.denominator = denominator.clone();
        }
    }

    fn lift_all(
        self,
        vector: &[Fraction],
        mut each: impl FnMut(Rational),
        context: &Context,
    ) -> Result<()> {
        for run in runs(vector) {
            let is_small = |number: &Integer| matches!(number, Integer::Small(_));
            if run.iter().all(|value| is_small(&value.numerator) && is_small(&value.denominator)) {
                run.iter().for_each(|value| each(self.lift(value)));
                continue;
            }
            let (sign, denominator) = run[0].denominator.big().into_owned().into_parts();
            let numerators =
                run.iter().map(|value| value.numerator.big().into_owned() * sign).collect();
            fractions(numerators, &denominator, context)?.into_iter().for_each(&mut each);
        }
        Ok(())
    }
}
