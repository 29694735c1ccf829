//! The generators of the boundaries in lexicographic order. There may be tens of millions, so they
//! are dealt into buckets by their first rank, and each bucket is sorted within the cache.

use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

use super::births::Boundaries;
use super::{Grade, sort_keys};
use crate::runtime::parallel;
use crate::{Context, Result};

/// The sources are dealt in this many parts, side by side.
const PARTS: usize = 16;
const BUCKETS: usize = 1 << 12;

/// The grade and the source of each generator, but for the births of cofaces that are paired.
pub(super) fn schedule<G: Grade>(
    boundaries: &Boundaries,
    is_paired: &[bool],
    context: &Context,
) -> Result<Vec<(G, u32)>> {
    let (sources, top) =
        (boundaries.sources(), boundaries.cells.last_rank().max(boundaries.cofaces.last_rank()));
    let shift = (top / BUCKETS as u32).checked_ilog2().map_or(0, |log| log + 1);
    let (buckets, part) = ((top >> shift) as usize + 1, sources.div_ceil(PARTS).max(1 << 14));
    let counts = parallel::map_runs(sources, part, &|run| {
        let mut counts = vec![0; buckets];
        boundaries
            .for_each(run, is_paired, |grade: G, _| counts[(grade.rank(0) >> shift) as usize] += 1);
        context.check().map(|()| vec![counts])
    })?;
    let sizes: Vec<usize> =
        (0..buckets).map(|bucket| counts.iter().map(|part| part[bucket]).sum()).collect();
    // Touching this much new memory is worth all threads.
    let blank = (boundaries.cells.origin::<G>(), 0);
    let mut all: Vec<_> =
        rayon::iter::repeat_n(blank, sizes.iter().sum()).with_min_len(1 << 16).collect();

    let mut slots: Vec<Vec<_>> = counts.iter().map(|_| Vec::with_capacity(buckets)).collect();
    let mut rest = &mut all[..];
    for bucket in 0..buckets {
        for (slots, counts) in slots.iter_mut().zip(&counts) {
            slots.push(rest.split_off_mut(..counts[bucket]).expect("counted").iter_mut());
        }
    }
    let slots: Vec<_> = slots.into_iter().map(Mutex::new).collect();
    parallel::for_each_run(sources, part, &|run| {
        let mut slots = slots[run.start / part].lock().unwrap_or_else(PoisonError::into_inner);
        boundaries.for_each(run, is_paired, |grade: G, source| {
            let slot = slots[(grade.rank(0) >> shift) as usize].next().expect("counted");
            *slot = (grade, source);
        });
        context.check()
    })?;

    let mut rest = &mut all[..];
    let lists: Vec<_> = sizes
        .iter()
        .map(|&size| Mutex::new(rest.split_off_mut(..size).expect("counted")))
        .collect();
    parallel::for_each_run(buckets, 16, &|run| {
        lists[run]
            .iter()
            .for_each(|list| sort_keys(&mut list.lock().unwrap_or_else(PoisonError::into_inner)));
        context.check()
    })?;
    Ok(all)
}
