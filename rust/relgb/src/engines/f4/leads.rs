//! The leading monomials of a basis, indexed so that one instruction tests many for divisibility.

use smallvec::SmallVec;

use super::monomials::{Monomial, MonomialTable};

/// A bit for each of 256 monomials.
type Bits = [u64; 4];
const BLOCK: usize = 256;

#[inline(always)]
fn zip(a: Bits, b: Bits, operation: impl Fn(u64, u64) -> u64) -> Bits {
    std::array::from_fn(|k| operation(a[k], b[k]))
}

fn flip(set: &mut [Bits], place: usize) {
    set.as_flattened_mut()[place / 64] ^= 1 << (place % 64);
}

/// The first member of a set from `place` on.
#[inline]
fn next(set: &[Bits], place: usize) -> Option<usize> {
    let words = set.as_flattened();
    let (mut at, mut word) = (place / 64, words.get(place / 64)? & u64::MAX << (place % 64));
    while word == 0 {
        (at, word) = (at + 1, *words.get(at + 1)?);
    }
    Some(64 * at + word.trailing_zeros() as usize)
}

fn members(set: &[Bits]) -> impl Iterator<Item = usize> {
    std::iter::successors(next(set, 0), |&place| next(set, place + 1))
}

/// The leading monomials of elements 0, 1, …, of which some are in use.
#[derive(Clone, Default)]
pub(super) struct LeadingMonomials {
    pub monomials: Vec<Monomial>,
    rows: Vec<PowerSets>,
}

/// For each power of a variable in the monomials of one row, the set of those that it divides.
#[derive(Clone, Default)]
struct PowerSets {
    /// Ascending.
    elements: Vec<u32>,
    /// Each variable that occurs, and where its powers lie among the `exponents`, which ascend.
    variables: Vec<(u32, u32, u32)>,
    exponents: Vec<u32>,
    /// Block after block, the set of each power.
    sets: Vec<Bits>,
    is_current: bool,
}

/// Some powers, by their places.
type Powers = SmallVec<[u32; 64]>;

impl LeadingMonomials {
    pub fn new(table: &MonomialTable, monomials: impl IntoIterator<Item = Monomial>) -> Self {
        let mut leads = Self::default();
        leads.extend(table, monomials);
        leads
    }

    /// Takes the next elements into use.
    pub fn extend(&mut self, table: &MonomialTable, monomials: impl IntoIterator<Item = Monomial>) {
        for monomial in monomials {
            let row = table.row(monomial);
            self.rows.resize_with(self.rows.len().max(row + 1), PowerSets::default);
            self.rows[row].elements.push(self.monomials.len() as u32);
            self.rows[row].is_current = false;
            self.monomials.push(monomial);
        }
        self.index(table);
    }

    /// Takes out of use the multiples of the elements from `first` on, and those of them that an
    /// earlier one divides.
    pub fn minimize(&mut self, table: &MonomialTable, first: usize) {
        let mut spare = Vec::new();
        for (&monomial, element) in self.monomials.iter().zip(0..).skip(first) {
            let row = &self.rows[table.row(monomial)];
            if self.divisor(table, monomial) != Some(element) {
                spare.push(element);
                continue;
            }
            let mut multiples = row.first(row.elements.len());
            let powers = row.powers(|k| table.exponents(monomial)[k].checked_sub(1));
            multiples
                .iter_mut()
                .enumerate()
                .for_each(|(b, set)| *set = zip(*set, row.all(b, &powers), |a, b| a & b));
            spare.extend(
                members(&multiples)
                    .map(|place| row.elements[place])
                    .filter(|&other| other < element),
            );
        }
        for element in spare {
            let row = &mut self.rows[table.row(self.monomials[element as usize])];
            row.is_current &=
                row.elements.binary_search(&element).map(|at| row.elements.remove(at)).is_err();
        }
        self.index(table);
    }

    fn index(&mut self, table: &MonomialTable) {
        for row in self.rows.iter_mut().filter(|row| !row.is_current) {
            let monomials =
                row.elements.iter().map(|&e| table.exponents(self.monomials[e as usize]));
            row.index(&Vec::from_iter(monomials));
        }
    }

    /// The elements in use.
    pub fn elements(&self) -> impl Iterator<Item = u32> {
        self.rows.iter().flat_map(|row| row.elements.iter().copied())
    }

    /// The first element whose leading monomial divides `monomial`.
    pub fn divisor(&self, table: &MonomialTable, monomial: Monomial) -> Option<u32> {
        self.find_divisor(table.row(monomial), |k| table.exponents(monomial)[k], 0, |_| true)
    }

    /// The first element from `least` on that passes `test`, and whose leading monomial divides the
    /// one in `row` with these exponents.
    #[inline]
    pub fn find_divisor(
        &self,
        row: usize,
        exponent: impl Fn(usize) -> u32,
        least: u32,
        test: impl Fn(u32) -> bool,
    ) -> Option<u32> {
        let row = self.rows.get(row)?;
        let start = if least == 0 { 0 } else { row.elements.partition_point(|&e| e < least) };
        let too_high = row.powers(|k| Some(exponent(k)));
        (start / BLOCK..row.elements.len().div_ceil(BLOCK)).find_map(|block| {
            let divisors = [row.any(block, &too_high).map(|word| !word)];
            let elements = members(&divisors).map_while(|i| row.elements.get(block * BLOCK + i));
            elements.copied().find(|&element| element >= least && test(element))
        })
    }

    /// For each minimal generator of (the earlier monomials) : (that of `element`), the first element
    /// that gives it. With `product_criterion`, none for a generator that is itself such a monomial.
    pub fn partners(
        &self,
        table: &MonomialTable,
        element: u32,
        product_criterion: bool,
    ) -> Vec<u32> {
        let exponents = |element: u32| table.exponents(self.monomials[element as usize]);
        let (row, own) =
            (&self.rows[table.row(self.monomials[element as usize])], exponents(element));
        let mut left = row.first(row.elements.partition_point(|&other| other < element));
        let shared = row.powers(|k| (own[k] > 0).then_some(0));
        let coprime =
            |block| row.any(block, &shared).map(|word| if product_criterion { !word } else { 0 });
        let coprime: Vec<_> = (0..left.len()).map(coprime).collect();
        // Each quotient that is left strikes out its multiples. Linear ones strike out the most.
        let (once, twice) = (row.powers(|k| Some(own[k])), row.powers(|k| Some(own[k] + 1)));
        let linear = |block| {
            let count = |(one, two), &power: &u32| {
                let set = row.block(block)[power as usize];
                (zip(one, set, |a, b| a | b), zip(two, zip(one, set, |a, b| a & b), |a, b| a | b))
            };
            once.iter().fold(([0; 4], row.any(block, &twice)), count).1.map(|word| !word)
        };
        let linear: Vec<_> = (0..left.len()).map(linear).collect();
        let mut open = left.clone();
        for (is_linear, is_coprime) in [(true, true), (true, false), (false, true), (false, false)]
        {
            let kind = |set: Bits, wanted: bool| set.map(|word| if wanted { word } else { !word });
            for block in 0..left.len() {
                let kind = zip(
                    kind(linear[block], is_linear),
                    kind(coprime[block], is_coprime),
                    |a, b| a & b,
                );
                while let Some(i) =
                    next(&[zip(zip(open[block], left[block], |a, b| a & b), kind, |a, b| a & b)], 0)
                {
                    let other = exponents(row.elements[block * BLOCK + i]);
                    let quotient = row.powers(|k| (other[k] > own[k]).then(|| other[k] - 1));
                    for (b, set) in left.iter_mut().enumerate().filter(|set| *set.1 != [0; 4]) {
                        *set = zip(*set, row.all(b, &quotient), |a, b| a & !b);
                    }
                    flip(&mut left, block * BLOCK + i);
                    flip(&mut open, block * BLOCK + i);
                }
            }
        }
        left.iter_mut()
            .zip(coprime)
            .for_each(|(set, coprime)| *set = zip(*set, coprime, |a, b| a & !b));
        members(&left).map(|place| row.elements[place]).collect()
    }
}

impl PowerSets {
    fn index(&mut self, monomials: &[&[u32]]) {
        (self.variables, self.exponents, self.is_current) = (Vec::new(), Vec::new(), true);
        let mut members = Vec::new();
        for k in 0..monomials.first().map_or(0, |exponents| exponents.len()) {
            let (first, start) = (members.len(), self.exponents.len());
            members.extend(
                monomials.iter().zip(0..).filter(|m| m.0[k] > 0).map(|(m, place)| (m[k], place)),
            );
            members[first..].sort_unstable_by_key(|member| member.0);
            for (exponent, _) in &mut members[first..] {
                self.exponents.extend(
                    (self.exponents[start..].last() != Some(exponent)).then_some(*exponent),
                );
                *exponent = self.exponents.len() as u32 - 1;
            }
            let end = self.exponents.len();
            self.variables.extend((end > start).then_some((k as u32, start as u32, end as u32)));
        }
        let count = self.exponents.len();
        self.sets = vec![[0; 4]; monomials.len().div_ceil(BLOCK) * count];
        for (power, place) in members {
            flip(&mut self.sets[place / BLOCK * count + power as usize..], place % BLOCK);
        }
        for block in self.sets.chunks_mut(count.max(1)) {
            for lower in self
                .variables
                .iter()
                .flat_map(|&(_, start, end)| (start as usize..end as usize - 1).rev())
            {
                block[lower] = zip(block[lower], block[lower + 1], |a, b| a | b);
            }
        }
    }

    /// For each variable k, its least power above the exponent `bound(k)`, if there are both.
    #[inline]
    fn powers(&self, bound: impl Fn(usize) -> Option<u32>) -> Powers {
        let (mut powers, mut count) = (Powers::from_elem(0, self.variables.len()), 0);
        let places = &mut powers[..];
        for &(k, start, end) in &self.variables {
            let (bound, own) = (
                bound(k as usize).unwrap_or(u32::MAX),
                &self.exponents[start as usize..end as usize],
            );
            // Mostly every power up to the highest occurs, and no search is needed.
            let is_dense = own[own.len() - 1] == end - start;
            places[count] = start
                + if is_dense {
                    bound.min(end - start)
                } else {
                    own.partition_point(|&e| e <= bound) as u32
                };
            count += usize::from(places[count] < end);
        }
        powers.truncate(count);
        powers
    }

    #[inline]
    fn block(&self, block: usize) -> &[Bits] {
        &self.sets[block * self.exponents.len()..]
    }

    /// The monomials of a block that some of the powers divides.
    #[inline]
    fn any(&self, block: usize, powers: &[u32]) -> Bits {
        powers
            .iter()
            .fold([0; 4], |any, &power| zip(any, self.block(block)[power as usize], |a, b| a | b))
    }

    /// The monomials of a block that all of the powers divide.
    #[inline]
    fn all(&self, block: usize, powers: &[u32]) -> Bits {
        powers
            .iter()
            .fold([!0; 4], |all, &power| zip(all, self.block(block)[power as usize], |a, b| a & b))
    }

    /// The set of the first `count` monomials.
    fn first(&self, count: usize) -> Vec<Bits> {
        let word =
            |at: usize| !u64::MAX.unbounded_shl(count.saturating_sub(64 * at).min(64) as u32);
        (0..count.div_ceil(BLOCK))
            .map(|block| std::array::from_fn(|k| word(4 * block + k)))
            .collect()
    }
}
