//! Rational reconstruction, by Euclid's algorithm as Lehmer has it: the leading words predict many steps,
//! which one pass over the numbers then takes.

use dashu_base::DivRem;
use dashu_int::{IBig, UBig};

/// A fraction is believed when it is this many bits shorter than its modulus.
pub(super) const SLACK: u64 = 40;

/// Two numbers, word by word from the lowest. The last pair of words is not zero.
struct Operands(Vec<[u64; 2]>);

impl Operands {
    fn new(x: &UBig, y: &UBig) -> Self {
        let mut words = vec![[0; 2]; x.max(y).as_words().len()];
        for (k, number) in [x, y].into_iter().enumerate() {
            words.iter_mut().zip(number.as_words()).for_each(|(pair, &word)| pair[k] = word);
        }
        Self(words)
    }

    fn get(&self, k: usize) -> UBig {
        UBig::from_words(&self.0.iter().map(|words| words[k]).collect::<Vec<_>>())
    }

    fn bits(&self, k: usize) -> u64 {
        let top = self.0.iter().rposition(|words| words[k] != 0);
        top.map_or(0, |i| 64 * i as u64 + u64::from(self.0[i][k].ilog2()) + 1)
    }

    /// Replaces (x, y) by `image(x, y)`, which is linear, and gives numbers that are not negative.
    #[inline]
    fn transform(&mut self, image: impl Fn(u128, u128) -> [u128; 2]) {
        let mut carry = [0i128; 2];
        self.0.push([0; 2]);
        for words in &mut self.0 {
            let sums = image(words[0].into(), words[1].into());
            for k in 0..2 {
                carry[k] += sums[k] as i128;
                words[k] = carry[k] as u64;
                carry[k] >>= 64;
            }
        }
        while self.0.pop_if(|words| *words == [0; 2]).is_some() {}
    }
}

/// Some steps of the algorithm: they take (x, y) to ±(a·x − b·y, d·y − c·x).
struct Quotients {
    a: u64,
    b: u64,
    c: u64,
    d: u64,
    odd: bool,
}

impl Quotients {
    /// The steps on x ≥ y that their leading bits decide, if any. No quotient exceeds 2^32.
    fn predict(pair: &Operands) -> Option<Self> {
        let [.., low, high] = pair.0[..] else { return None };
        let shift = high[0].leading_zeros();
        let leading =
            |k: usize| ((u128::from(high[k]) << 64 | u128::from(low[k])) << shift >> 64) as u64;
        let (mut x, mut y) = (leading(0), leading(1));
        let mut steps = Self { a: 1, b: 0, c: 0, d: 1, odd: false };
        while y >> 32 != 0 {
            let (quotient, rest) = (x / y, x % y);
            let (c, d) = (steps.a + quotient * steps.c, steps.b + quotient * steps.d);
            // Jebelean's condition.
            if rest < d || y - rest < d + steps.d {
                break;
            }
            steps = Self { a: steps.c, b: steps.d, c, d, odd: !steps.odd };
            (x, y) = (y, rest);
        }
        (steps.b != 0).then_some(steps)
    }

    fn factors(&self) -> [u128; 4] {
        [self.a, self.b, self.c, self.d].map(u128::from)
    }

    fn on_remainders(&self, pair: &mut Operands) {
        let [a, b, c, d] = self.factors();
        if self.odd {
            pair.transform(|x, y| [(b * y).wrapping_sub(a * x), (c * x).wrapping_sub(d * y)]);
        } else {
            pair.transform(|x, y| [(a * x).wrapping_sub(b * y), (d * y).wrapping_sub(c * x)]);
        }
    }

    /// Cofactors alternate in sign, so their magnitudes add.
    fn on_cofactors(&self, pair: &mut Operands) {
        let [a, b, c, d] = self.factors();
        pair.transform(|s, t| [a * s + b * t, c * s + d * t]);
    }
}

/// The short fraction that is `residue` modulo `modulus`, which a huge quotient gives away
/// (Monagan's maximal quotient reconstruction).
pub(super) fn reconstruct(residue: &UBig, modulus: &UBig) -> Option<(IBig, UBig)> {
    let (mut remainders, mut cofactors) = (Operands::new(modulus, residue), Operands(vec![[0, 1]]));
    let mut negative = false;
    while remainders.bits(0) <= remainders.bits(1) + SLACK {
        if remainders.bits(0) <= SLACK {
            return None;
        }
        if let Some(steps) = Quotients::predict(&remainders) {
            steps.on_remainders(&mut remainders);
            steps.on_cofactors(&mut cofactors);
            negative ^= steps.odd;
        } else {
            let (y, t) = (remainders.get(1), cofactors.get(1));
            let (quotient, rest) = remainders.get(0).div_rem(&y);
            remainders = Operands::new(&y, &rest);
            cofactors = Operands::new(&t, &(cofactors.get(0) + quotient * &t));
            negative = !negative;
        }
    }
    let (y, t) = (remainders.get(1), cofactors.get(1));

    (!y.is_zero() || t.is_one()).then(|| (IBig::from_parts(negative.into(), y), t))
}
