//! Polynomials in one variable over a prime field: division, and irreducible factors.

use dashu_base::{Abs, RemEuclid};
use dashu_int::IBig;

use super::primes::{is_prime, split_mix};
use super::{Characteristic, Rational};
use crate::{Context, Result};

/// The most factors modulo a prime whose subsets are searched.
const MOST_FACTORS: usize = 20;

/// k[a] for a prime field k. Its results are reduced modulo the characteristic.
#[derive(Clone, Copy)]
pub(crate) struct Univariate(pub Characteristic);

fn degree(f: &Rational) -> usize {
    f.coordinates().len().saturating_sub(1)
}

fn derivative(f: &Rational) -> Rational {
    Rational::from_coordinates((0..).zip(f.coordinates()).skip(1).map(|(k, c)| c * &k.into()))
}

/// The monic polynomial whose roots are those of the monic `f` times `factor`.
fn with_roots_times(f: &Rational, factor: &Rational) -> Rational {
    let (mut coordinates, mut power) = (f.coordinates().to_vec(), Rational::from(1));
    for c in coordinates.iter_mut().rev() {
        (*c, power) = (&*c * &power, &power * factor);
    }
    Rational::from_coordinates(coordinates)
}

impl Univariate {
    /// The image of `f`, unless the characteristic divides a denominator.
    pub fn checked(self, f: &Rational) -> Result<Rational> {
        let residues: Result<Vec<_>> = f.coordinates().iter().map(|c| self.0.residue(c)).collect();
        residues.map(Rational::from_coordinates)
    }

    fn reduced(self, f: &Rational) -> Rational {
        self.checked(f).expect("the denominators are units")
    }

    pub fn monic(self, f: &Rational) -> Rational {
        let inverse = f.coordinates().last().and_then(|lead| self.0.inverse(lead).ok());
        self.reduced(&(f * &inverse.unwrap_or_default()))
    }

    /// The quotient and the remainder, for a monic divisor.
    fn divide(self, f: &Rational, divisor: &Rational) -> [Rational; 2] {
        let (mut rest, k) = (f.coordinates().to_vec(), degree(divisor));
        for top in (k..rest.len()).rev() {
            let factor = -&self.0.residue(&rest[top]).expect("the denominators are units");
            if !factor.is_zero() {
                let pairs = rest[top - k..top].iter_mut().zip(divisor.coordinates());
                pairs.for_each(|(c, d)| c.add_product(&factor, d));
            }
        }
        let quotient = rest.split_off(k.min(rest.len()));
        [quotient, rest].map(|part| self.reduced(&Rational::from_coordinates(part)))
    }

    /// The remainder of a reduced `f` by a monic divisor.
    pub fn remainder(self, f: &Rational, divisor: &Rational) -> Rational {
        let [_, rest] = self.divide(f, divisor);
        rest
    }

    /// The monic gcd with a monic `g`.
    fn gcd(self, f: &Rational, g: &Rational) -> Rational {
        let (mut f, mut g) = (self.remainder(f, g), g.clone());
        while !f.is_zero() {
            let monic = self.monic(&f);
            (f, g) = (self.remainder(&g, &monic), monic);
        }
        g
    }

    /// The inverse of `f` modulo a monic polynomial that is prime to it.
    pub fn inverse(self, f: &Rational, modulus: &Rational) -> Rational {
        // Each remainder comes with its cofactor of f.
        let (mut last, mut next) = ([modulus.clone(), 0.into()], [f.clone(), 1.into()]);
        while let Some(lead) = next[0].coordinates().last() {
            let inverse = self.0.inverse(lead).expect("it is not zero");
            let monic = next.map(|part| self.reduced(&(&part * &inverse)));
            let [quotient, rest] = self.divide(&last[0], &monic[0]);
            (next, last) = ([rest, &last[1] - &(&quotient * &monic[1])], monic);
        }
        self.remainder(&last[1], modulus)
    }

    fn power(self, f: &Rational, exponent: u32, modulus: &Rational) -> Rational {
        (0..exponent.ilog2()).rev().fold(f.clone(), |power, bit| {
            let square = self.remainder(&(&power * &power), modulus);
            if exponent >> bit & 1 == 1 { self.remainder(&(&square * f), modulus) } else { square }
        })
    }

    /// The first primitive polynomial whose root has, as its norm to each subfield, the root of that
    /// field's. The coefficients count upwards with alternating signs.
    pub fn conway(self, degree: u32) -> Rational {
        let (p, a) = (self.0.get(), Rational::from_coordinates([0.into(), 1.into()]));
        let units = p.pow(degree) - 1;
        let subfield = |d: u32| (units / (p.pow(d) - 1), self.conway(d));
        let subfields =
            Vec::from_iter((1..degree).filter(|&d| degree.is_multiple_of(d)).map(subfield));
        let primes =
            Vec::from_iter((2..=units).filter(|&r| units.is_multiple_of(r) && is_prime(r)));
        let candidate = |n: u32| {
            let signed = |i: u32| i64::from(n / p.pow(i) % p) * (-1_i64).pow(degree - i);
            self.reduced(&Rational::from_coordinates(
                (0..degree).map(signed).chain([1]).map(Rational::from),
            ))
        };
        let is_conway = |f: &Rational| {
            let power = |exponent| self.power(&self.remainder(&a, f), exponent, f);
            let is_root = |(exponent, g): &(u32, Rational)| {
                let (norm, terms) = (power(*exponent), g.coordinates().iter().rev());
                terms
                    .fold(0.into(), |sum: Rational, c| self.remainder(&(&(&sum * &norm) + c), f))
                    .is_zero()
            };
            subfields.iter().all(is_root)
                && power(units) == 1.into()
                && primes.iter().all(|r| power(units / r) != 1.into())
        };
        (0..=units).map(candidate).find(is_conway).expect("there always is one")
    }

    /// A monic irreducible factor of a monic `f`. Over GF(p) it has the least degree. Over QQ there
    /// is none if the search would be too long.
    pub fn irreducible_factor(self, f: &Rational, context: &Context) -> Result<Option<Rational>> {
        if self.0.get() > 0 {
            return self.least_factor(f, context).map(Some);
        }
        let [squarefree, _] = self.divide(f, &self.gcd(&derivative(f), f));
        let clear =
            |scale: Rational, c| &scale * &Rational::of_parts((&scale * c).parts().1.into(), 1);
        let scale = squarefree.coordinates().iter().fold(1.into(), clear);
        let factor = zassenhaus(&with_roots_times(&squarefree, &scale), context)?;
        Ok(factor.zip(scale.inverse()).map(|(factor, back)| with_roots_times(&factor, &back)))
    }

    /// a^(p^d) − a is the product of the irreducibles whose degree divides d. Those of one degree
    /// come apart by Cantor and Zassenhaus: a random trace is a square modulo half of them.
    fn least_factor(self, f: &Rational, context: &Context) -> Result<Rational> {
        let (p, a) = (self.0.get(), Rational::from_coordinates([0.into(), 1.into()]));
        let (mut frobenius, mut state) = (a.clone(), 0);
        for d in 1..=degree(f) / 2 {
            context.check()?;
            frobenius = self.power(&frobenius, p, f);
            let mut product = self.gcd(&(&frobenius - &a), f);
            while degree(&product) > d {
                context.check()?;
                let random = |_| Rational::from((split_mix(&mut state) % u64::from(p)) as i64);
                let element = Rational::from_coordinates((0..degree(&product)).map(random));
                let trace = (1..d)
                    .fold(element.clone(), |sum, _| &self.power(&sum, p, &product) + &element);
                let character = self.power(&trace, (p / 2).max(1), &product);
                let part = self.gcd(&(&character - &1.into()), &product);
                product = if degree(&part) > 0 { part } else { product };
            }
            if degree(&product) == d {
                return Ok(product);
            }
        }
        Ok(f.clone())
    }

    fn factors(self, f: &Rational, context: &Context) -> Result<Vec<Rational>> {
        let (mut rest, mut factors) = (self.reduced(f), Vec::new());
        while degree(&rest) > 0 {
            let factor = self.least_factor(&rest, context)?;
            [rest, _] = self.divide(&rest, &factor);
            factors.push(factor);
        }
        Ok(factors)
    }
}

/// An irreducible factor of a monic squarefree integer polynomial. It is the least product of its
/// p-adic factors that has short coefficients and divides it.
fn zassenhaus(f: &Rational, context: &Context) -> Result<Option<Rational>> {
    let rings = (3..).filter(|&p| is_prime(p)).map(|p| Univariate(Characteristic(p, None)));
    let mut splittings = Vec::new();
    for ring in
        rings.filter(|ring| degree(&ring.gcd(&derivative(f), &ring.reduced(f))) == 0).take(12)
    {
        splittings.push((ring, ring.factors(f, context)?));
        if splittings.last().is_some_and(|last| last.1.len() <= MOST_FACTORS / 2) {
            break;
        }
    }
    let best = splittings.into_iter().min_by_key(|splitting| splitting.1.len());
    let Some((ring, mut factors)) = best.filter(|best| best.1.len() <= MOST_FACTORS) else {
        return Ok(None);
    };
    let (count, rationals) = (factors.len(), Univariate(Characteristic::ZERO));
    // It bounds the roots, and by Mignotte 2^degree times it bounds the coefficients of a factor.
    let norm: IBig = f.coordinates().iter().map(|c| c.parts().0.abs()).sum();
    let inverse = |g: &Rational| ring.inverse(&ring.remainder(&ring.divide(f, g)[0], g), g);
    let (inverses, mut modulus) =
        (Vec::from_iter(factors.iter().map(inverse)), IBig::from(ring.0.get()));
    while count > 1 && modulus <= &norm << (degree(f) + 1) {
        let (step, back) =
            (Rational::of_parts(modulus.clone(), 1), Rational::of_parts(1.into(), modulus.clone()));
        for (g, inverse) in factors.iter_mut().zip(&inverses) {
            context.check()?;
            let error = ring.reduced(&(&rationals.remainder(f, g) * &back));
            *g = &*g + &(&ring.remainder(&(&error * inverse), &ring.reduced(g)) * &step);
        }
        modulus *= ring.0.get();
    }
    let half: IBig = &modulus / 2;
    let shortest = |c: &Rational| IBig::from((c.parts().0 + &half).rem_euclid(&modulus)) - &half;
    let sets = (1..=count as u32 / 2)
        .flat_map(|size| (0..1u32 << count).filter(move |set| set.count_ones() == size));
    for set in sets {
        context.check()?;
        let chosen = || (0..count).filter(move |i| set >> i & 1 == 1).map(|i| &factors[i]);
        let trace =
            chosen().fold(0.into(), |sum: Rational, g| &sum + &g.coordinates()[degree(g) - 1]);
        if shortest(&trace).abs() <= &norm * degree(f) {
            let product = chosen().fold(1.into(), |product: Rational, g| &product * g);
            let short = product.coordinates().iter().map(|c| Rational::of_parts(shortest(c), 1));
            let candidate = Rational::from_coordinates(short);
            if rationals.remainder(f, &candidate).is_zero() {
                return Ok(Some(candidate));
            }
        }
    }
    Ok(Some(f.clone()))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn polynomial(integers: &[i64]) -> Rational {
        Rational::from_coordinates(integers.iter().map(|&c| c.into()))
    }

    fn factor(p: u32, f: &Rational) -> Rational {
        let ring = Univariate(Characteristic(p, None));
        ring.irreducible_factor(&ring.monic(f), &Context::new()).unwrap().unwrap()
    }

    #[test]
    fn the_irreducibles_are_as_many_as_gauss_says() {
        for (p, k, count) in [(2, 8, 30), (3, 4, 18), (7, 3, 112)] {
            let monic = |n: i64| {
                let digits = (0..k).map(|i| n / i64::pow(p, i) % p).chain([1]);
                polynomial(&Vec::from_iter(digits))
            };
            let ring = Univariate(Characteristic(p as u32, None));
            let is_irreducible = |f: &Rational| {
                let factor = factor(p as u32, f);
                assert!(ring.remainder(f, &factor).is_zero());
                factor == *f
            };
            assert_eq!((0..p.pow(k)).map(monic).filter(is_irreducible).count(), count);
        }
    }

    #[test]
    fn conway_polynomials_are_those_of_sage() {
        let conway = |p, degree| Univariate(Characteristic(p, None)).conway(degree).to_string();
        assert_eq!(conway(2, 8), "a^8+a^4+a^3+a^2+1");
        assert_eq!(conway(3, 6), "a^6+2*a^4+a^2+2*a+2");
        assert_eq!(conway(7, 3), "a^3+6*a^2+4");
        assert_eq!(conway(101, 2), "a^2+97*a+2");
    }

    #[test]
    fn rational_factors() {
        // These split modulo every prime: the 8th and 24th cyclotomic, and that of √2 + √3 + √5.
        let swinnerton_dyer = polynomial(&[576, 0, -960, 0, 352, 0, -40, 0, 1]);
        let [eighth, later] = [&[1, 0, 0, 0, 1][..], &[1, 0, 0, 0, -1, 0, 0, 0, 1]].map(polynomial);
        for f in [&swinnerton_dyer, &eighth, &later] {
            assert_eq!(factor(0, f), *f);
            assert_eq!(factor(0, &(f * f)), *f);
        }
        let found = factor(0, &(&swinnerton_dyer * &later));
        assert!(found == swinnerton_dyer || found == later);
        // (a² − 2)(30a + 1001), and Sophie Germain's a⁴ + 4.
        let found = factor(0, &polynomial(&[-2002, -60, 1001, 30])).to_string();
        assert!(["a+1001/30", "a^2-2"].contains(&&*found));
        let found = factor(0, &polynomial(&[4, 0, 0, 0, 1])).to_string();
        assert!(["a^2+2*a+2", "a^2-2*a+2"].contains(&&*found));
    }
}
