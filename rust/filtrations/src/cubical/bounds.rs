//! Grades of a few channels, and the bounds below which something lasts.
//!
//! The *tail* of either is all but its first entry. A sweep along the first axis needs to remember
//! only an antichain of tails, which with two channels is a single one.

use relgb::Axis;

/// The most channels.
pub(super) const CHANNELS: usize = 4;

/// Ranks. Past the channels, a grade has 0 and a bound has [`Axis::NEVER`].
pub(super) type Ranks = [u32; CHANNELS];

/// The bound of what lasts for ever.
pub(super) const UNBOUNDED: Ranks = [Axis::NEVER; CHANNELS];

/// Whether `a` is less than `b` in every entry.
#[inline]
pub(super) fn is_below(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).fold(true, |all, (a, b)| all & (a < b))
}

/// Whether `a` is at most `b` in every entry.
#[inline]
pub(super) fn divides(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).fold(true, |all, (a, b)| all & (a <= b))
}

#[inline]
pub(super) fn join(a: Ranks, b: Ranks) -> Ranks {
    std::array::from_fn(|k| a[k].max(b[k]))
}

#[inline]
pub(super) fn meet(a: Ranks, b: Ranks) -> Ranks {
    std::array::from_fn(|k| a[k].min(b[k]))
}

/// Adds `new` to an antichain under `beats`, unless a member beats it, and tells whether it did.
#[inline]
pub(super) fn offer<T>(
    antichain: &mut Vec<(Ranks, T)>,
    new: (Ranks, T),
    beats: impl Fn(&Ranks, &Ranks) -> bool,
) -> bool {
    let is_added = !antichain.iter().rev().any(|old| beats(&old.0, &new.0));
    if is_added {
        antichain.retain(|old| !beats(&new.0, &old.0));
        antichain.push(new);
    }
    is_added
}

/// The least grades that are below none of the `bounds`, which fall in lexicographic order. The
/// grades rise in it.
pub(super) fn corners(bounds: impl Iterator<Item = Ranks>) -> Vec<Ranks> {
    // The least tails that are below no bound so far, each after the first entry of the bound that
    // made it so.
    let (mut tails, mut corners) = (vec![([Axis::NEVER, 0, 0, 0], ())], Vec::new());
    let mut passed = Vec::new();
    for bound in bounds {
        passed.extend(tails.extract_if(.., |tail| is_below(&tail.0[1..], &bound[1..])));
        for (mut corner, ()) in passed.drain(..) {
            if std::mem::replace(&mut corner[0], bound[0]) > bound[0] {
                corners.push(corner);
            }
            for k in (1..CHANNELS).filter(|&k| bound[k] != Axis::NEVER) {
                let mut next = corner;
                next[k] = bound[k];
                offer(&mut tails, (next, ()), |a, b| divides(&a[1..], &b[1..]));
            }
        }
    }
    corners.extend(
        tails.into_iter().filter(|tail| tail.0[0] > 0).map(|([_, a, b, c], ())| [0, a, b, c]),
    );
    corners.sort_unstable();
    corners
}
