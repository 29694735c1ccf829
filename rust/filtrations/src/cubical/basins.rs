//! The complement of the sublevel sets of an image, as a graph on the peaks of its channels.
//!
//! A pixel is in the complement while some channel is above the grade there. Steepest ascent in that
//! channel then joins it to a peak, or to the outside.

use std::cmp::Reverse;
use std::ops::Range;

use rayon::prelude::*;
use relgb::{Axis, Context, Result};

use super::bounds::{Ranks, UNBOUNDED};
use super::image::{CubicalValues, stride};
use crate::functions::Heights;

/// The node that is higher than every peak.
const OUTSIDE: u32 = 0;

/// A local maximum of one channel. It is in the complement below its height.
#[derive(Clone, Copy)]
pub(super) struct Peak {
    pub channel: usize,
    pub height: u32,
}

/// It joins a peak to this higher one at the grades below its bound.
pub(super) type Link = (Ranks, u32);

/// The outside, and then the peaks from the highest down, each with its links.
pub(super) struct PeakGraph {
    pub peaks: Vec<Peak>,
    pub links: Vec<Vec<Link>>,
}

/// Where a pixel lies: on no side of the image, on first sides only, or on a last one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Place {
    Inside,
    First,
    Last,
}

struct Terrain {
    heights: Heights,
    places: Vec<Place>,
    /// The steps to the pixels that touch one in the complement, where all are high in one channel.
    steps: Vec<i32>,
    /// Sets of steps to pixels that all touch, in whichever channels they are high.
    cliques: Vec<Vec<i32>>,
}

pub(super) fn graph(
    shape: &[usize],
    heights: Heights,
    values: CubicalValues,
    context: &Context,
) -> Result<PeakGraph> {
    const RUN: usize = 1 << 14;
    let (n, terrain) = (heights.count, Terrain::new(shape, heights, values));
    let pixels = terrain.places.len();
    context.begin("finding the basins", pixels * (n + 1));
    let basins = (0..n).into_par_iter().map(|channel| terrain.basins(channel, context));
    let (mut basins, summits): (Vec<_>, Vec<_>) =
        basins.collect::<Result<Vec<_>>>()?.into_iter().unzip();

    // Any order is right. By their places within their channels, high peaks have large components.
    let mut order = Vec::new();
    for (channel, summits) in summits.iter().enumerate() {
        let mut sorted: Vec<_> = summits.iter().copied().zip(1..).collect();
        sorted.sort_unstable_by_key(|&summit| Reverse(summit));
        let share = |place: usize| ((place as u64) << 32) / summits.len() as u64;
        order.extend(
            sorted
                .into_iter()
                .enumerate()
                .map(|(place, (height, basin))| (share(place), channel, height, basin)),
        );
    }
    order.par_sort_unstable();
    let mut nodes: Vec<_> =
        summits.iter().map(|summits| vec![OUTSIDE; summits.len() + 1]).collect();
    let mut peaks = vec![Peak { channel: 0, height: Axis::NEVER }];
    for (_, channel, height, basin) in order {
        nodes[channel][basin] = peaks.len() as u32;
        peaks.push(Peak { channel, height });
    }
    basins.par_iter_mut().zip(&nodes).for_each(|(basins, nodes)| {
        basins.iter_mut().for_each(|basin| *basin = nodes[*basin as usize])
    });

    let run = |first: usize| {
        let run = first..pixels.min(first + RUN);
        context.advance(run.len())?;
        Ok(terrain.links(run, &basins))
    };
    let runs: Vec<_> = (0..pixels).into_par_iter().step_by(RUN).map(run).collect::<Result<_>>()?;
    let mut links = vec![Vec::new(); peaks.len()];
    runs.into_iter().flatten().for_each(|(lower, link)| links[lower as usize].push(link));
    Ok(PeakGraph { peaks, links })
}

impl Terrain {
    fn new(shape: &[usize], heights: Heights, values: CubicalValues) -> Self {
        let mut places = vec![Place::Inside];
        for &side in shape {
            let along = |x| {
                if x + 1 == side {
                    Place::Last
                } else if x == 0 {
                    Place::First
                } else {
                    Place::Inside
                }
            };
            let mut longer = Vec::with_capacity(places.len() * side);
            places.iter().for_each(|&place| longer.extend((0..side).map(|x| place.max(along(x)))));
            places = longer;
        }
        let strides = || (0..shape.len()).map(|axis| stride(shape, axis) as i32);
        let cube = |moves: &[i32]| {
            strides().fold(vec![0], |steps: Vec<i32>, stride| {
                steps
                    .iter()
                    .flat_map(|step| moves.iter().map(move |m| step.wrapping_add(m * stride)))
                    .collect()
            })
        };
        let cross = strides().flat_map(|stride| [-stride, stride]).collect();
        let (mut steps, cliques) = match values {
            CubicalValues::Vertices => (cube(&[-1, 0, 1]), vec![cube(&[0, 1])]),
            CubicalValues::Pixels => (cross, strides().map(|stride| vec![0, stride]).collect()),
        };
        steps.retain(|&step| step != 0);
        Self { heights, places, steps, cliques }
    }

    /// The height and the number of the highest pixel at these steps, with ties going to the last.
    #[inline]
    fn highest(&self, pixel: u32, steps: &[i32], channel: usize) -> (u32, u32) {
        let key = |other: u32| u64::from(self.height(other, channel)) << 32 | u64::from(other);
        let best = steps
            .iter()
            .fold(key(pixel), |best, &step| best.max(key(pixel.wrapping_add_signed(step))));
        ((best >> 32) as u32, best as u32)
    }

    #[inline]
    fn height(&self, pixel: u32, channel: usize) -> u32 {
        self.heights.ranks[pixel as usize * self.heights.count + channel]
    }

    /// The basin of each pixel, where 0 is the outside, and the heights of the peaks from 1 on.
    fn basins(&self, channel: usize, context: &Context) -> Result<(Vec<u32>, Vec<u32>)> {
        const UNKNOWN: u32 = u32::MAX;
        let known = |place: &Place| if *place == Place::Inside { UNKNOWN } else { OUTSIDE };
        let mut basins: Vec<u32> = self.places.iter().map(known).collect();
        let (mut summits, mut path) = (Vec::new(), Vec::new());
        for mut pixel in 0..basins.len() as u32 {
            while basins[pixel as usize] == UNKNOWN {
                let (height, next) = self.highest(pixel, &self.steps, channel);
                if next == pixel {
                    summits.push(height);
                    basins[pixel as usize] = summits.len() as u32;
                }
                path.push(std::mem::replace(&mut pixel, next));
            }
            let basin = basins[pixel as usize];
            path.drain(..).for_each(|lower| basins[lower as usize] = basin);
        }
        context.advance(basins.len())?;
        Ok((basins, summits))
    }

    /// The links that a run of pixels makes, each after its lower peak: the passes between basins of
    /// one channel, and the overlaps of basins of two.
    fn links(&self, run: Range<usize>, basins: &[Vec<u32>]) -> Vec<(u32, Link)> {
        let (mut links, mut contacts) = (Vec::new(), Contacts::default());
        let pixels =
            |last: Place| run.clone().filter(move |&x| self.places[x] <= last).map(|x| x as u32);
        for (j, own) in basins.iter().enumerate() {
            for pixel in pixels(Place::Inside) {
                for other in self.steps.iter().map(|&step| pixel.wrapping_add_signed(step)) {
                    if own[other as usize] < own[pixel as usize] {
                        let pass = self.height(pixel, j).min(self.height(other, j));
                        contacts.add([own[pixel as usize], own[other as usize]], [pass; 2]);
                    }
                }
            }
            contacts.drain_into([j, j], &mut links);
            for (k, theirs) in basins.iter().enumerate().take(j) {
                for clique in &self.cliques {
                    for pixel in pixels(Place::First) {
                        let [a, b] =
                            [j, k].map(|channel| self.highest(pixel, &clique[1..], channel));
                        contacts.add([own[a.1 as usize], theirs[b.1 as usize]], [a.0, b.0]);
                    }
                }
                contacts.drain_into([j, k], &mut links);
            }
        }
        links
    }
}

/// Pairs of peaks, the lower first, each with two heights below which they are joined.
#[derive(Default)]
struct Contacts(Vec<[u32; 4]>);

impl Contacts {
    /// Most contacts are outlasted by the one before or after.
    #[inline]
    fn add(&mut self, [p, q]: [u32; 2], [a, b]: [u32; 2]) {
        let new = [p.max(q), p.min(q), a, b];
        match self.0.last_mut().filter(|last| last[..2] == new[..2]) {
            Some(last) if last[2] >= a && last[3] >= b => {}
            Some(last) if last[2] <= a && last[3] <= b => *last = new,
            _ => self.0.extend((p != q).then_some(new)),
        }
    }

    /// Makes links, in these channels, of the contacts that no other outlasts.
    fn drain_into(&mut self, [j, k]: [usize; 2], links: &mut Vec<(u32, Link)>) {
        self.0.sort_unstable_by_key(|contact| {
            contact.iter().fold(0, |key, &x| key << 32 | u128::from(!x))
        });
        self.0.dedup_by(|new, last| new[..2] == last[..2] && new[3] <= last[3]);
        links.extend(self.0.drain(..).map(|[lower, higher, a, b]| {
            let mut bound = UNBOUNDED;
            (bound[j], bound[k]) = (a, b);
            (lower, (bound, higher))
        }));
    }
}
