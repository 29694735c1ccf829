//! The components of a graph of peaks, at all grades at once.

use std::cmp::Reverse;

use relgb::{Axis, Result};

use super::basins::{Link, Peak, PeakGraph};
use super::bounds::{Ranks, divides, is_below, join, meet, offer};
use crate::request::Request;

/// At each grade a forest with the components of the graph, whose roots are their highest peaks.
pub(super) struct Components {
    pub peaks: Vec<Peak>,
    /// The links of each peak. No bound divides another, and they fall in lexicographic order.
    pub links: Vec<Vec<Link>>,
    /// The peaks that have links to each, after the join of the bounds of those links.
    children: Vec<Vec<(Ranks, u32)>>,
    /// Whether the bounds have at most two entries, and so form staircases.
    is_planar: bool,
}

impl Components {
    /// Eliminates the peaks from the lowest up: wherever two links of a peak last, a new one joins
    /// their other ends.
    pub fn new(PeakGraph { peaks, mut links }: PeakGraph, request: &Request) -> Result<Self> {
        request.context.begin("eliminating peaks", peaks.len());
        let mut children = vec![Vec::<(Ranks, u32)>::new(); peaks.len()];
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
            for &(bound, higher) in &own {
                match children[higher as usize].last_mut() {
                    Some(child) if child.1 == peak as u32 => child.0 = join(child.0, bound),
                    _ => children[higher as usize].push((bound, peak as u32)),
                }
            }
            total += own.len();
            own.shrink_to_fit();
            links[peak] = own;
            request.budget.admit(total as f64, "links between peaks", 3 * size_of::<Link>())?;
            request.context.advance(1)?;
        }
        let is_planar = links.iter().flatten().all(|link| link.0[2..] == [Axis::NEVER; 2]);
        Ok(Self { peaks, links, children, is_planar })
    }

    /// The peak above `peak` in the forest at `grade`.
    #[inline]
    fn parent(&self, peak: u32, grade: &Ranks) -> Option<u32> {
        let links = &self.links[peak as usize];
        let lasting = &links[..links.partition_point(|link| link.0[0] > grade[0])];
        let hopeful = if self.is_planar { 1 } else { lasting.len() };
        lasting.iter().rev().take(hopeful).find(|link| is_below(grade, &link.0)).map(|link| link.1)
    }

    /// Takes the component whose root is `root` at `grade`, and visits the other roots of the
    /// components that it has broken into at the `later` grade.
    pub fn for_each_piece(
        &self,
        root: u32,
        grade: &Ranks,
        later: &Ranks,
        stack: &mut Vec<u32>,
        mut visit: impl FnMut(u32),
    ) {
        stack.push(root);
        while let Some(parent) = stack.pop() {
            for (bound, child) in &self.children[parent as usize] {
                if is_below(grade, bound) && self.parent(*child, grade) == Some(parent) {
                    stack.push(*child);
                    let Peak { channel, height } = self.peaks[*child as usize];
                    if later[channel] < height && self.parent(*child, later).is_none() {
                        visit(*child);
                    }
                }
            }
        }
    }
}
