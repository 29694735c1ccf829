//! The matching distance between two modules with two parameters, by subdivision as in Kerber and
//! Nigmetov, *Efficient approximation of the matching distance for 2-parameter persistence*.
//!
//! On the line y = s·x + c with 0 < s ≤ 1, the weighted time of the grade (x, y) is max(s·x + c, y),
//! and for steep lines the axes change places. The bottleneck distance moves no more than these
//! times do, so its value at the centre of a box of (s, c) bounds it on the box. Boxes are halved,
//! those with the highest bound first, until no bound is further than the error from a value.

mod bottleneck;

use std::collections::BinaryHeap;

use super::fibers::Fibers;
use crate::runtime::{invalid, parallel};
use crate::{Context, Error, Line, MinimalPresentation, Result};

/// Bounds on the matching distance, which hold up to the rounding of floats.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct MatchingDistance {
    /// The distance is at least this.
    pub lower: f64,
    /// The distance is at most this.
    pub upper: f64,
    /// A line on which the bottleneck distance of the barcodes is at least `lower`. The lesser entry
    /// of its direction is ±1, so that its times are weighted already.
    pub line: Line<f64>,
}

/// A box of lines, whose slopes s are taken over the axis `along`.
#[derive(Clone, Copy)]
struct Pencil {
    along: usize,
    /// The middle, and half the width.
    slope: (f64, f64),
    offset: (f64, f64),
}

/// The two presentations, and the middle and half the width of their grades on each axis.
struct Comparison<'a> {
    fibers: [&'a Fibers; 2],
    ranges: [(f64, f64); 2],
}

impl MinimalPresentation {
    /// The supremum, over the lines of positive slope, of the bottleneck distance between the two
    /// barcodes, with each direction scaled so that its lesser entry is 1. The bounds are at most
    /// `error` apart, or both ∞. The work can grow as 1/`error`².
    pub fn matching_distance(
        &self,
        other: &Self,
        error: f64,
        context: &Context,
    ) -> Result<MatchingDistance> {
        let reversed = |module: &Self| -> Vec<bool> {
            module.grid().axes().iter().map(|axis| axis.is_reversed()).collect()
        };
        if let Some(n) = [self, other].map(|m| m.grid().parameters()).iter().find(|&&n| n != 2) {
            let cause = format!("the matching distance needs 2 parameters, and a module has {n}");
            return Err(Error::Unsupported(cause));
        }
        if reversed(self) != reversed(other) {
            invalid!("an axis is reversed in one module, and not in the other");
        }
        if !(error > 0.0 && error.is_finite()) {
            invalid!("the error must be positive and finite, and is {error}");
        }
        let pair = Comparison::new([self.fibers(), other.fibers()])?;
        let size = pair.ranges.iter().map(|(middle, half)| middle.abs() + half).fold(0.0, f64::max);
        if error < size * 1e-12 {
            invalid!("the error {error:e} is too small for floats, with grades as large as {size}");
        }
        context.begin("matching distance", 0);
        let (lower, upper, best) = context.run(|| pair.search(error, context))?;

        let mut line =
            Line { base: pair.ranges.map(|range| range.0).into(), direction: vec![1.0; 2] };
        line.base[1 - best.along] += best.offset.0;
        line.direction[best.along] /= best.slope.0;
        for k in (0..2).filter(|&k| reversed(self)[k]) {
            (line.base[k], line.direction[k]) = (-line.base[k], -line.direction[k]);
        }
        Ok(MatchingDistance { lower, upper, line })
    }
}

impl<'a> Comparison<'a> {
    fn new(fibers: [&'a Fibers; 2]) -> Result<Self> {
        let grades = |k: usize| fibers.iter().flat_map(move |fibers| &fibers.floats[k]).copied();
        if (0..2).flat_map(grades).any(|grade| grade.abs() > 1e300) {
            let cause = "the matching distance needs finite grades, of size at most 1e300";
            return Err(Error::Unsupported(cause.into()));
        }
        let ranges = [0, 1].map(|k| {
            let [low, high] = [f64::min, f64::max].map(|end| grades(k).reduce(end).unwrap_or(0.0));
            (low.midpoint(high), (high - low) / 2.0)
        });
        Ok(Self { fibers, ranges })
    }

    /// The bounds, and the box at whose centre the lower one was found.
    fn search(&self, error: f64, context: &Context) -> Result<(f64, f64, Pencil)> {
        /// So many boxes are halved at a time, whatever the number of threads.
        const BATCH: usize = 16;
        // Past these offsets every time is s·x + c, or every time is y.
        let offset = (0.0, self.ranges[0].1 + self.ranges[1].1);
        let mut fresh = Vec::from([0, 1].map(|along| Pencil { along, slope: (0.5, 0.5), offset }));
        let (mut lower, mut best, ceiling) = (0.0, fresh[0], self.shift());
        // Bounds are not negative, so they are ordered as their bits are.
        let mut open: BinaryHeap<(u64, usize, [u64; 4])> = BinaryHeap::new();
        let mut settled: f64 = 0.0;
        while !fresh.is_empty() {
            let values = parallel::map_runs(fresh.len(), 1, &|run| {
                fresh[run].iter().map(|pencil| self.at_centre(pencil, error, context)).collect()
            })?;
            for (pencil, (low, high)) in fresh.drain(..).zip(values) {
                if low > lower {
                    (lower, best) = (low, pencil);
                }
                let bound = ceiling.min(high + self.variations(&pencil).iter().sum::<f64>());
                if bound <= lower + error {
                    settled = settled.max(bound);
                } else {
                    let Pencil { along, slope, offset } = pencil;
                    let numbers = [slope.0, slope.1, offset.0, offset.1].map(f64::to_bits);
                    open.push((bound.to_bits(), along, numbers));
                }
            }
            while fresh.len() < 2 * BATCH
                && let Some((bound, along, numbers)) = open.pop()
            {
                if f64::from_bits(bound) <= lower + error {
                    settled = settled.max(f64::from_bits(bound));
                    open.clear();
                } else {
                    let [s, ds, c, dc] = numbers.map(f64::from_bits);
                    fresh.extend(self.halves(Pencil { along, slope: (s, ds), offset: (c, dc) }));
                }
            }
        }
        Ok((lower, settled.max(lower), best))
    }

    /// If the two matrices are equal, the furthest that a grade has moved, which bounds the distance.
    fn shift(&self) -> f64 {
        let [a, b] = self.fibers;
        let is_same = |j| a.relations.boundary(j).eq(b.relations.boundary(j));
        let is_alike = a.characteristic == b.characteristic && a.blocks == b.blocks;
        if !(is_alike && (0..a.relations.len()).all(is_same)) {
            return f64::INFINITY;
        }
        let grades = a.floats.iter().flatten().zip(b.floats.iter().flatten());
        grades.map(|(a, b)| (a - b).abs()).fold(0.0, f64::max)
    }

    /// How far the distance can move from the centre, with the slope and with the offset. Each is
    /// the length of the range of the changes in time, since a change common to all does not count.
    fn variations(&self, pencil: &Pencil) -> [f64; 2] {
        [2.0 * pencil.slope.1 * self.ranges[pencil.along].1, pencil.offset.1]
    }

    fn halves(&self, pencil: Pencil) -> [Pencil; 2] {
        let [of_slope, of_offset] = self.variations(&pencil);
        [-0.5, 0.5].map(|side| {
            let mut half = pencil;
            let range = if of_slope > of_offset { &mut half.slope } else { &mut half.offset };
            *range = (range.0 + side * range.1, range.1 / 2.0);
            half
        })
    }

    /// Bounds on the bottleneck distance on the central line, as close as the size of the box needs.
    fn at_centre(&self, pencil: &Pencil, error: f64, context: &Context) -> Result<(f64, f64)> {
        let tolerance = self.variations(pencil).iter().sum::<f64>().max(error) / 8.0;
        let (x, y) = (pencil.along, 1 - pencil.along);
        let time = |(a, b): (&f64, &f64)| {
            let passed = pencil.slope.0 * (a - self.ranges[x].0) + pencil.offset.0;
            passed.max(b - self.ranges[y].0) + 0.0
        };
        let mut barcodes = [Vec::new(), Vec::new()];
        for (fibers, bars) in self.fibers.iter().zip(&mut barcodes) {
            let times: Vec<f64> =
                fibers.floats[x].iter().zip(&fibers.floats[y]).map(time).collect();
            fibers.reducer(context)(&times, bars)?;
        }
        context.advance(1)?;
        bottleneck::distance(barcodes, tolerance, context)
    }
}
