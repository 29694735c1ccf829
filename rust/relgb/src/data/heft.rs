//! Heft vectors: linear forms that turn a multigrading into a positive one.

use crate::arithmetic::Cleared;
use crate::{Context, Rational, Ring, limits};

/// Positive weights of the variables that are linear in their degrees, if there are any.
pub(crate) fn heft_weights(ring: &Ring) -> Option<Vec<i64>> {
    let heft = heft_vector(ring.degree_length(), ring.degrees())?;
    let weight = |degree: &Vec<i64>| {
        let sum =
            heft.iter().zip(degree).map(|(&h, &d)| i128::from(h) * i128::from(d)).sum::<i128>();
        (sum <= limits::WEIGHT.into()).then_some(sum as i64)
    };
    ring.degrees().iter().map(weight).collect()
}

/// An integer vector h of `length` entries with h·d > 0 for each of the `degrees`.
pub(crate) fn heft_vector(length: usize, degrees: &[Vec<i64>]) -> Option<Vec<i64>> {
    if let Some(k) = (0..length).find(|&k| degrees.iter().all(|degree| degree[k] > 0)) {
        return Some((0..length).map(|j| i64::from(j == k)).collect());
    }
    if degrees.iter().all(|degree| degree.iter().sum::<i64>() > 0) {
        return Some(vec![1; length]);
    }
    let solution = Cleared::new(&feasible_point(length, degrees)?, &Context::new()).ok()?;
    solution.numerators.iter().map(|h| h.try_into().ok()).collect()
}

/// Solves h·d ≥ 1 by the dual simplex method with Bland's rule. Each row of the tableau writes a
/// slack h·d − 1, or an entry of h, in the nonbasic variables, with a constant last.
fn feasible_point(length: usize, degrees: &[Vec<i64>]) -> Option<Vec<Rational>> {
    let zero = Rational::default();
    let slacks = degrees.iter().map(|d| d.iter().chain(&[-1]).map(|&w| w.into()).collect());
    let entries = (0..length).map(|k| (0..=length).map(|j| i64::from(j == k).into()).collect());
    let mut tableau: Vec<Vec<Rational>> = slacks.chain(entries).collect();
    // The slack that each column stands for. One that is still an entry of h has either sign.
    let mut nonbasic: Vec<Option<usize>> = vec![None; length];
    while let Some(i) = (0..degrees.len()).find(|&i| tableau[i][length] < zero) {
        let row = tableau[i].clone();
        let helps = |&j: &usize| row[j] > zero || (nonbasic[j].is_none() && row[j] != zero);
        let j = (0..length).filter(helps).min_by_key(|&j| nonbasic[j])?;
        let inverse = row[j].inverse()?;
        for other in &mut tableau {
            let factor = &other[j] * &inverse;
            other.iter_mut().zip(&row).for_each(|(a, b)| *a = &*a - &(&factor * b));
            other[j] = factor;
        }
        nonbasic[j] = Some(i);
    }
    Some(tableau[degrees.len()..].iter().map(|row| row[length].clone()).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_a_heft_exactly_when_a_search_does() {
        crate::draws::for_all(500, |mut rng| {
            let degrees: Vec<_> =
                (0..rng.usize(1..6)).map(|_| vec![rng.i64(-3..4), rng.i64(-3..4)]).collect();
            let is_heft = |h: &[i64]| degrees.iter().all(|d| d[0] * h[0] + d[1] * h[1] > 0);
            let exists = (-9..10).any(|a| (-9..10).any(|b| is_heft(&[a, b])));
            assert_eq!(heft_vector(2, &degrees).map(|h| is_heft(&h)), exists.then_some(true));
        });
    }
}
