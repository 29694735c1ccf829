//! Where the values of an axis lie in the picture.

use relgb::{Axis, Complex};

use crate::number::to_float;

/// The parts of its length that an axis keeps free before its first value and after its last.
const MARGINS: [f64; 2] = [0.05, 0.1];
/// An infinite start lies on the frame, and the first finite value this far from it.
const AFTER_INFINITY: f64 = 0.15;

/// The distinct ranks of the births on axis `k`, in order.
pub fn used_ranks(complex: &Complex, k: usize) -> Vec<u32> {
    let blocks = complex.blocks().iter();
    let mut ranks: Vec<_> =
        blocks.flat_map(|block| (0..block.len()).map(move |cell| block.births(cell)[k])).collect();
    ranks.sort_unstable();
    ranks.dedup();
    ranks
}

/// Some ranks of an axis, laid out in the direction of the filtration.
pub struct Scale<'a> {
    axis: &'a Axis,
    /// Each rank, in order, and its distance from the start.
    marks: Vec<(u32, f64)>,
    pub length: f64,
}

impl<'a> Scale<'a> {
    /// `ranks` increase.
    pub fn new(axis: &'a Axis, ranks: &[u32], length: f64) -> Self {
        let infinite = axis.has_infinite_start() && ranks.first() == Some(&0);
        let finite = &ranks[usize::from(infinite)..];
        let first = finite.first().map(|&rank| axis.value(rank)).unwrap_or_default();
        let mut offsets: Vec<_> =
            finite.iter().map(|&rank| to_float(&(&axis.value(rank) - &first))).collect();
        if !offsets.last().is_some_and(|span| span.is_normal()) {
            // Floats cannot tell these values apart, so they are evenly spaced.
            offsets = (0..finite.len()).map(|i| i as f64).collect();
        }
        let span = offsets.last().copied().filter(|&span| span != 0.0).unwrap_or(1.0);
        let before = if infinite { AFTER_INFINITY } else { MARGINS[0] };
        let place = |offset: &f64| length * (before + offset / span * (1.0 - before - MARGINS[1]));
        let places = infinite.then_some(0.0).into_iter().chain(offsets.iter().map(place));
        Self { axis, marks: ranks.iter().copied().zip(places).collect(), length }
    }

    /// The distance of one of the ranks from the start.
    pub fn place(&self, rank: u32) -> f64 {
        self.marks[self.marks.partition_point(|mark| mark.0 < rank)].1
    }

    /// Cuts the axis at its ranks, into strips of at least `width`. Each comes with its last rank,
    /// its start and its end.
    pub fn strips(&self, width: f64) -> Vec<(u32, f64, f64)> {
        let mut strips: Vec<(u32, f64, f64)> = Vec::new();
        for &(rank, place) in &self.marks {
            match strips.last_mut() {
                Some(last) if place < last.1 + width => last.0 = rank,
                last => {
                    last.into_iter().for_each(|last| last.2 = place.round());
                    strips.push((rank, place.round(), self.length));
                }
            }
        }
        strips
    }

    /// Values to label, in the user's spelling, each with its place. `room` is the space that a
    /// label of so many characters needs.
    pub fn ticks(&self, room: impl Fn(usize) -> f64) -> Vec<(String, f64)> {
        let tick = |&(rank, place): &(u32, f64)| (shorten(&self.axis.spelling(rank)), place);
        let apart = |a: &(String, f64), b: &(String, f64)| {
            b.1 - a.1 >= (room(a.0.chars().count()) + room(b.0.chars().count())) / 2.0
        };
        let Some((last, others)) = self.marks.split_last() else { return Vec::new() };
        let (last, mut ticks) = (tick(last), Vec::new());
        for next in others.iter().map(tick) {
            if ticks.last().is_none_or(|before| apart(before, &next)) && apart(&next, &last) {
                ticks.push(next);
            }
        }
        ticks.push(last);
        ticks
    }
}

/// A spelling of up to ten characters stays; a longer one is rounded, and says so.
fn shorten(spelling: &str) -> String {
    if spelling.chars().count() <= 10 {
        return spelling.into();
    }
    match crate::number::rounded(spelling) {
        Ok(value) if (0.01..10.0).contains(&value.abs()) => format!("≈{value:.4}"),
        Ok(value) if (10.0..1e5).contains(&value.abs()) => format!("≈{value:.2}"),
        Ok(0.0) => "≈0".into(),
        Ok(value) if value.is_finite() => format!("≈{value:.2e}"),
        _ => spelling.chars().take(9).chain(['…']).collect(),
    }
}
