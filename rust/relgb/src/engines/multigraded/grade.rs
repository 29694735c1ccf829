//! Grades, as ranks on a grid. They stand for monomials: divisibility is ≤, and lcm is the join.

use std::cmp::Ordering;
use std::fmt::Debug;

use smallvec::SmallVec;

use crate::runtime::parallel;

/// A point of N^n. `Ord` is the lexicographic order. Axes past the n-th, if any, hold 0.
pub(crate) trait Grade: Clone + Ord + Debug + Send + Sync {
    /// Whether there are two axes at most, so that an antichain is a staircase.
    const PLANAR: bool = false;

    fn new(ranks: &[u32]) -> Self;
    fn rank(&self, axis: usize) -> u32;
    /// Whether `self` ≤ `other` on every axis.
    fn divides(&self, other: &Self) -> bool;
    /// The same, on every axis but the first.
    fn tail_divides(&self, other: &Self) -> bool;
    fn join(&self, other: &Self) -> Self;

    /// The order of grades with a number for ties. Sorting is quicker where this has no branch.
    #[inline]
    fn compare_keys(a: &(Self, u32), b: &(Self, u32)) -> Ordering {
        a.cmp(b)
    }

    fn origin(parameters: usize) -> Self {
        Self::new(&vec![0; parameters])
    }

    fn ranks(&self, parameters: usize) -> impl Iterator<Item = u32> {
        (0..parameters).map(|axis| self.rank(axis))
    }
}

/// Up to two ranks, the first in the high half.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Planar(u64);

impl Grade for Planar {
    const PLANAR: bool = true;

    #[inline]
    fn compare_keys(a: &(Self, u32), b: &(Self, u32)) -> Ordering {
        let packed = |key: &(Self, u32)| u128::from(key.0.0) << 64 | u128::from(key.1);
        packed(a).cmp(&packed(b))
    }

    #[inline]
    fn new(ranks: &[u32]) -> Self {
        let rank = |axis| ranks.get(axis).map_or(0, |&rank| u64::from(rank));
        Self(rank(0) << 32 | rank(1))
    }
    #[inline]
    fn rank(&self, axis: usize) -> u32 {
        (self.0 >> (32 - 32 * axis)) as u32
    }
    #[inline]
    fn divides(&self, other: &Self) -> bool {
        (self.0 <= other.0) & self.tail_divides(other)
    }
    #[inline]
    fn tail_divides(&self, other: &Self) -> bool {
        self.0 as u32 <= other.0 as u32
    }
    #[inline]
    fn join(&self, other: &Self) -> Self {
        Self(self.0.max(other.0) >> 32 << 32 | u64::from(self.rank(1).max(other.rank(1))))
    }
}

/// Up to four ranks below 2^31, so that one subtraction compares two of them.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Spatial(Planar, Planar);

/// Bits 31 and 63 are set where that rank of `a` is at most that of `b`.
#[inline]
fn at_most(a: Planar, b: Planar) -> u64 {
    (b.0 | GUARDS) - a.0
}
const GUARDS: u64 = 1 << 63 | 1 << 31;

impl Grade for Spatial {
    #[inline]
    fn new(ranks: &[u32]) -> Self {
        Self(Planar::new(ranks), Planar::new(ranks.get(2..).unwrap_or_default()))
    }
    #[inline]
    fn rank(&self, axis: usize) -> u32 {
        if axis < 2 { self.0.rank(axis) } else { self.1.rank(axis - 2) }
    }
    #[inline]
    fn divides(&self, other: &Self) -> bool {
        at_most(self.0, other.0) & at_most(self.1, other.1) & GUARDS == GUARDS
    }
    #[inline]
    fn tail_divides(&self, other: &Self) -> bool {
        (at_most(self.0, other.0) | 1 << 63) & at_most(self.1, other.1) & GUARDS == GUARDS
    }
    #[inline]
    fn join(&self, other: &Self) -> Self {
        Self(self.0.join(&other.0), self.1.join(&other.1))
    }
}

/// Any number of ranks.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Wide(SmallVec<[u32; 10]>);

#[inline]
fn all_at_most(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

impl Grade for Wide {
    fn new(ranks: &[u32]) -> Self {
        Self(SmallVec::from_slice(ranks))
    }
    #[inline]
    fn rank(&self, axis: usize) -> u32 {
        self.0[axis]
    }
    #[inline]
    fn divides(&self, other: &Self) -> bool {
        all_at_most(&self.0, &other.0)
    }
    #[inline]
    fn tail_divides(&self, other: &Self) -> bool {
        all_at_most(&self.0[1..], &other.0[1..])
    }
    fn join(&self, other: &Self) -> Self {
        Self(self.0.iter().zip(&other.0).map(|(a, b)| *a.max(b)).collect())
    }
}

/// Sorts grades lexicographically, each with a number that breaks ties.
pub(crate) fn sort_keys<G: Grade>(keys: &mut [(G, u32)]) {
    parallel::sort(keys, G::compare_keys);
}

/// The indices of the grades in lexicographic order. Ties keep their order.
pub(crate) fn order_of<G: Grade>(grades: impl Iterator<Item = G>) -> Vec<u32> {
    let mut keys: Vec<_> = grades.zip(0..).collect();
    sort_keys(&mut keys);
    keys.iter().map(|key| key.1).collect()
}

/// Keeps the first key of each minimal grade, in lexicographic order.
pub(crate) fn keep_minimal<G: Grade>(keys: &mut Vec<(G, u32)>) {
    if keys.len() < 2 {
        return;
    }
    sort_keys(keys);
    let mut kept = 0;
    for next in 0..keys.len() {
        // On a staircase only the last step can divide a later grade.
        let first = if G::PLANAR { kept.max(1) - 1 } else { 0 };
        if !keys[first..kept].iter().rev().any(|low| low.0.divides(&keys[next].0)) {
            keys.swap(kept, next);
            kept += 1;
        }
    }
    keys.truncate(kept);
}

/// Evaluates `$body` with `$G` as the narrowest [`Grade`] for so many parameters.
macro_rules! with_grade {
    ($parameters:expr, |$G:ident| $body:expr) => {
        match $parameters {
            0..=2 => {
                type $G = $crate::engines::multigraded::Planar;
                $body
            }
            3..=4 => {
                type $G = $crate::engines::multigraded::Spatial;
                $body
            }
            _ => {
                type $G = $crate::engines::multigraded::Wide;
                $body
            }
        }
    };
}
pub(crate) use with_grade;
