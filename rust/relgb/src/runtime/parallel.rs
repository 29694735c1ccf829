//! Parallel loops behind one non-generic call. The engines are compiled for each field and each
//! kind of grade, and rayon's iterators at every such call site would triple the build time.

use std::cmp::Ordering;
use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

use crate::Result;

/// Runs the tasks `0..count`, and returns the error of the first that fails.
pub(crate) fn for_each(count: usize, task: &(dyn Fn(usize) -> Result<()> + Sync)) -> Result<()> {
    if count <= 1 {
        return (0..count).try_for_each(task);
    }
    (0..count).into_par_iter().with_max_len(1).find_map_first(|i| task(i).err()).map_or(Ok(()), Err)
}

/// Whether each of `count` tests holds. They run side by side, until one fails.
pub(crate) fn all(count: usize, test: &(dyn Fn(usize) -> Result<bool> + Sync)) -> Result<bool> {
    let holds = AtomicBool::new(true);
    for_each(count, &|i| {
        if holds.load(Relaxed) && !test(i)? {
            holds.store(false, Relaxed);
        }
        Ok(())
    })?;
    Ok(holds.into_inner())
}

/// Splits `0..len` into runs of length `run`, and works on each.
pub(crate) fn for_each_run(
    len: usize,
    run: usize,
    work: &(dyn Fn(Range<usize>) -> Result<()> + Sync),
) -> Result<()> {
    for_each(len.div_ceil(run), &|i| work(i * run..len.min((i + 1) * run)))
}

/// The same, joining the lists that the runs give, in their order.
pub(crate) fn map_runs<T: Send>(
    len: usize,
    run: usize,
    work: &(dyn Fn(Range<usize>) -> Result<Vec<T>> + Sync),
) -> Result<Vec<T>> {
    let mut parts: Vec<Mutex<Vec<T>>> = Vec::new();
    parts.resize_with(len.div_ceil(run), Mutex::default);
    for_each_run(len, run, &|range| {
        let part = &parts[range.start / run];
        *part.lock().unwrap_or_else(PoisonError::into_inner) = work(range)?;
        Ok(())
    })?;
    let mut total = 0;
    for part in &mut parts {
        total += part.get_mut().map_or(0, |part| part.len());
    }
    let mut all = Vec::with_capacity(total);
    for part in parts {
        all.append(&mut part.into_inner().unwrap_or_else(PoisonError::into_inner));
    }
    Ok(all)
}

/// Runs two tasks side by side.
pub(crate) fn join<A: Send, B: Send>(
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    fn erased(first: &mut (dyn FnMut() + Send), second: &mut (dyn FnMut() + Send)) {
        rayon::join(first, second);
    }
    let (mut first, mut second, mut a, mut b) = (Some(first), Some(second), None, None);
    erased(&mut || a = first.take().map(|task| task()), &mut || {
        b = second.take().map(|task| task())
    });
    a.zip(b).expect("both tasks ran")
}

/// A quicksort whose halves run side by side.
pub(crate) fn sort<K: Clone + Send>(
    keys: &mut [K],
    compare: impl Fn(&K, &K) -> Ordering + Copy + Send,
) {
    const SAMPLES: usize = 127;
    if keys.len() < 1 << 13 {
        return keys.sort_unstable_by(compare);
    }
    let mut samples: Vec<K> = keys.iter().step_by(keys.len() / SAMPLES).cloned().collect();
    samples.sort_unstable_by(compare);
    let median = &samples[samples.len() / 2];
    let mut low = 0;
    for next in 0..keys.len() {
        keys.swap(low, next);
        low += usize::from(compare(&keys[low], median).is_lt());
    }
    if low == 0 {
        return keys.sort_unstable_by(compare);
    }
    let (low, high) = keys.split_at_mut(low);
    join(move || sort(low, compare), move || sort(high, compare));
}

/// Works on the items side by side.
pub(crate) fn map_each<I: Sync, T: Send>(
    items: impl IntoIterator<Item = I>,
    work: impl Fn(&I) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    let items = Vec::from_iter(items);
    map_runs(items.len(), 1, &|run| Ok(vec![work(&items[run.start])?]))
}

/// Changes each item, in runs of length `run`.
pub(crate) fn for_each_mut<T: Send>(items: &mut [T], run: usize, change: &(dyn Fn(&mut T) + Sync)) {
    let runs: Vec<_> = items.chunks_mut(run).map(Mutex::new).collect();
    _ = for_each(runs.len(), &|i| {
        runs[i].lock().unwrap_or_else(PoisonError::into_inner).iter_mut().for_each(change);
        Ok(())
    });
}
