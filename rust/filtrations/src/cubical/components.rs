//! The components of a graph of peaks, at all grades at once.

use std::cmp::Reverse;
use std::ops::Range;

use relgb::{Axis, Result};

use super::basins::{Link, Peak, PeakGraph};
use super::bounds::{Ranks, divides, is_below, join, meet, offer};
use crate::request::Request;

/// The graph with more links, so that at each grade every peak has one to a higher peak, unless it is
/// the highest of its component, its *root*.
pub(super) struct Components {
    pub peaks: Vec<Peak>,
    /// The links of each peak. No bound divides another, and they fall in lexicographic order.
    pub links: Vec<Vec<Link>>,
    /// The same links by their higher peaks: each lower peak, after the join of its bounds, and
    /// where those are in `bounds`.
    children: Vec<Vec<(Ranks, u32, Range<u32>)>>,
    bounds: Vec<Ranks>,
    /// Whether the bounds have at most two entries, and so form staircases.
    is_planar: bool,
}

impl Components {
    /// Eliminates the peaks from the lowest up: wherever two links of a peak last, a new one joins
    /// their other ends.
    pub fn new(PeakGraph { peaks, mut links }: PeakGraph, request: &Request) -> Result<Self> {
        request.context.begin("eliminating peaks", peaks.len());
        let (mut children, mut bounds) = (vec![Vec::new(); peaks.len()], Vec::new());
        let (mut front, mut meets) = (Vec::<Link>::new(), Vec::new());
        let mut total: usize = links.iter().map(Vec::len).sum();
        for peak in (0..peaks.len()).rev() {
            let mut own = std::mem::take(&mut links[peak]);
            own.sort_unstable_by_key(|&(bound, higher)| (Reverse(bound), higher));
            total -= own.len();
            front.clear();
            own.retain(|&(bound, higher)| {
                match front.iter().rfind(|earlier| divides(&bound, &earlier.0)) {
                    Some(earlier) => meets.push((bound, earlier.1)),
                    None => {
                        for earlier in &front {
                            offer(&mut meets, (meet(bound, earlier.0), earlier.1), |a, b| {
                                divides(b, a)
                            });
                        }
                    }
                }
                for (bound, other) in meets.drain(..).filter(|meet| meet.1 != higher) {
                    links[higher.max(other) as usize].push((bound, higher.min(other)));
                    total += 1;
                }
                request.context.check().is_ok()
                    && offer(&mut front, (bound, higher), |a, b| divides(&b[1..], &a[1..]))
            });
            let mut by_parent = own.clone();
            by_parent.sort_by_key(|link| link.1);
            for group in by_parent.chunk_by(|a, b| a.1 == b.1) {
                let (start, hull) =
                    (bounds.len() as u32, group.iter().map(|link| link.0).fold(group[0].0, join));
                bounds.extend(group.iter().map(|link| link.0));
                children[group[0].1 as usize].push((hull, peak as u32, start..bounds.len() as u32));
            }
            total += own.len();
            own.shrink_to_fit();
            links[peak] = own;
            request.budget.admit(total as f64, "links between peaks", 4 * size_of::<Link>())?;
            request.context.advance(1)?;
        }
        let is_planar = links.iter().flatten().all(|link| link.0[2..] == [Axis::NEVER; 2]);
        Ok(Self { peaks, links, children, bounds, is_planar })
    }

    /// A bound above `grade`, among some of one peak in their order.
    #[inline]
    fn lasting<T>(&self, links: &[T], bound: impl Fn(&T) -> Ranks, grade: &Ranks) -> Option<Ranks> {
        let mut hopeful = links;
        if self.is_planar {
            let end = links.partition_point(|link| bound(link)[0] > grade[0]);
            hopeful = &links[end.saturating_sub(1)..end];
        }
        hopeful.iter().map(bound).find(|bound| is_below(grade, bound))
    }

    /// Whether `peak` is in the complement at `grade`, and the highest of its component.
    pub fn is_root(&self, peak: u32, grade: &Ranks) -> bool {
        let Peak { channel, height } = self.peaks[peak as usize];
        grade[channel] < height
            && self.lasting(&self.links[peak as usize], |link| link.0, grade).is_none()
    }

    /// The other peaks of the component of `root` at `grade`, each after a bound below which it is
    /// no root. `is_seen` is false for every peak, before and after.
    pub fn members(&self, root: u32, grade: &Ranks, is_seen: &mut [bool]) -> Vec<(Ranks, u32)> {
        let (mut members, mut next, mut done) = (Vec::<(Ranks, u32)>::new(), Some(root), 0);
        while let Some(parent) = next {
            for (hull, child, span) in &self.children[parent as usize] {
                if is_below(grade, hull) & !is_seen[*child as usize] {
                    let bounds = &self.bounds[span.start as usize..span.end as usize];
                    if let Some(bound) = self.lasting(bounds, |bound| *bound, grade) {
                        is_seen[*child as usize] = true;
                        members.push((bound, *child));
                    }
                }
            }
            next = members.get(done).map(|member| member.1);
            done += 1;
        }
        members.iter().for_each(|member| is_seen[member.1 as usize] = false);
        members
    }
}
