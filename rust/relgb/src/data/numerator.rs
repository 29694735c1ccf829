//! The numerator of the Hilbert series of R/I for a monomial ideal I, by Bigatti's pivots.
//!
//! For a monomial p, the sequence 0 → R/(I : p) → R/I → R/(I + p) → 0 is exact, so that
//! N(I) = N(I + p) + t^deg(p)·N(I : p). Ideals in disjoint variables multiply their numerators, and
//! one monomial m has 1 − t^deg(m).

use smallvec::{SmallVec, smallvec};

use crate::linear::UnionFind;
use crate::{Context, Error, Result};

type Multidegree = SmallVec<[i64; 2]>;

/// A Laurent polynomial with integer coefficients, by increasing degree.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Numerator(pub Vec<(Multidegree, i64)>);

fn overflow() -> Error {
    Error::Limit("a term of the Hilbert series does not fit in 64 bits".into())
}

impl Numerator {
    /// The numerator of R/I over ∏(1 − t^deg(x)). Each variable has a degree of `length` entries.
    pub fn of_ideal(
        generators: &[&[u32]],
        (length, degrees): (usize, &[Vec<i64>]),
        context: &Context,
    ) -> Result<Self> {
        let minimal: Vec<_> =
            minimal_monomials(generators).iter().map(|&i| generators[i]).collect();
        Pivots { length, degrees, context }.numerator(&minimal)
    }

    /// Adds factor·t^shift·other.
    pub fn add(&mut self, factor: i64, shift: &[i64], other: &Self) -> Result<()> {
        let mut own = std::mem::take(&mut self.0).into_iter().peekable();
        self.0.reserve(own.len() + other.0.len());
        for (degree, coefficient) in &other.0 {
            let sums = degree.iter().zip(shift).map(|(a, b)| a.checked_add(*b));
            let degree: Multidegree = sums.collect::<Option<_>>().ok_or_else(overflow)?;
            self.0.extend(std::iter::from_fn(|| own.next_if(|term| term.0 < degree)));
            let old = own.next_if(|term| term.0 == degree).map_or(0, |term| term.1);
            match coefficient.checked_mul(factor).and_then(|new| new.checked_add(old)) {
                Some(0) => {}
                Some(sum) => self.0.push((degree, sum)),
                None => return Err(overflow()),
            }
        }
        self.0.extend(own);
        Ok(())
    }
}

/// The places of the monomials that no other divides. Of equal ones, the first stays.
pub(crate) fn minimal_monomials(monomials: &[&[u32]]) -> Vec<usize> {
    let total = |i: &usize| monomials[*i].iter().map(|&e| u64::from(e)).sum::<u64>();
    let mut places: Vec<_> = (0..monomials.len()).collect();
    places.sort_by_cached_key(total);
    let mut kept: Vec<(u64, usize)> = Vec::new();
    for i in places {
        let bits = monomials[i].iter().zip(0..).map(|(&e, k)| u64::from(e > 0).rotate_left(k));
        let support = bits.fold(0, |support, bit| support | bit);
        let divides = |&(other, j): &(u64, usize)| {
            other & !support == 0 && monomials[j].iter().zip(monomials[i]).all(|(a, b)| a <= b)
        };
        if !kept.iter().any(divides) {
            kept.push((support, i));
        }
    }
    kept.into_iter().map(|kept| kept.1).collect()
}

struct Pivots<'a> {
    length: usize,
    degrees: &'a [Vec<i64>],
    context: &'a Context,
}

impl Pivots<'_> {
    /// The generators are minimal.
    fn numerator(&self, generators: &[&[u32]]) -> Result<Numerator> {
        self.context.check()?;
        let mut product = Numerator(vec![(smallvec![0; self.length], 1)]);
        for factor in self.independent_parts(generators).chunk_by(|a, b| a.0 == b.0) {
            let old = product.clone();
            if let [(_, monomial)] = factor {
                product.add(-1, &self.degree(monomial)?, &old)?;
                continue;
            }
            product.0.clear();
            let factor = self.split(factor.iter().map(|part| part.1).collect())?;
            let [short, long] =
                if old.0.len() < factor.0.len() { [old, factor] } else { [factor, old] };
            short.0.iter().try_for_each(|(degree, c)| product.add(*c, degree, &long))?;
        }
        Ok(product)
    }

    /// The generators, sorted by a label that those share which variables connect.
    fn independent_parts<'g>(&self, generators: &[&'g [u32]]) -> Vec<(usize, &'g [u32])> {
        let n = self.degrees.len();
        let mut sets = UnionFind::new(n + 1);
        let first = |monomial: &[u32]| monomial.iter().position(|&e| e > 0).unwrap_or(n);
        for monomial in generators {
            let first = first(monomial);
            (first + 1..n).filter(|&k| monomial[k] > 0).for_each(|k| _ = sets.join(first, k));
        }
        let mut parts: Vec<_> = generators.iter().map(|&m| (sets.root(first(m)), m)).collect();
        parts.sort_by_key(|part| part.0);
        parts
    }

    /// The pivot is the most frequent variable, to the lower median of its exponents. A pure power
    /// among the generators has the one highest exponent, so the pivot is not in the ideal.
    fn split(&self, mut generators: Vec<&[u32]>) -> Result<Numerator> {
        let n = self.degrees.len();
        let count = |&k: &usize| generators.iter().filter(|monomial| monomial[k] > 0).count();
        let k = (0..n).max_by_key(count).expect("two generators share a variable");
        let mut exponents: Vec<_> = generators.iter().map(|m| m[k]).filter(|&e| e > 0).collect();
        let middle = (exponents.len() - 1) / 2;
        let mut pivot = vec![0; n];
        pivot[k] = *exponents.select_nth_unstable(middle).1;

        let mut quotients = generators.concat();
        quotients.chunks_mut(n).for_each(|m| m[k] = m[k].saturating_sub(pivot[k]));
        let quotients: Vec<_> = quotients.chunks(n).collect();
        let colon = Numerator::of_ideal(&quotients, (self.length, self.degrees), self.context)?;

        generators.retain(|monomial| monomial[k] < pivot[k]);
        let mut sum = self.numerator(&[&generators[..], &[&pivot]].concat())?;
        sum.add(1, &self.degree(&pivot)?, &colon)?;
        Ok(sum)
    }

    fn degree(&self, monomial: &[u32]) -> Result<Multidegree> {
        let entry = |k: usize| {
            let terms = monomial.iter().zip(self.degrees);
            let sum: i128 = terms.map(|(&e, degree)| i128::from(i64::from(e) * degree[k])).sum();
            sum.try_into().map_err(|_| overflow())
        };
        (0..self.length).map(entry).collect()
    }
}
