//! The threads, progress and stop signal of a computation.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use super::gate::Gate;
use crate::{Error, Result, Stop};

/// How a computation runs. Clones share the progress and the stop signal, so another thread can
/// watch and cancel it.
///
/// A clone stops the original:
///
/// ```
/// # use relgb::*;
/// let context = Context::new().with_threads(2);
/// context.clone().stop(Stop::Cancelled);
/// assert_eq!(context.check(), Err(Error::Stopped(Stop::Cancelled)));
/// # Ok::<(), relgb::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Context {
    threads: usize,
    on_thread_start: Option<Arc<dyn Fn() + Send + Sync>>,
    shared: Arc<Shared>,
    is_silent: bool,
    /// Set while this is one of several methods that take turns.
    gate: Option<Arc<Gate>>,
}

#[derive(Default)]
struct Shared {
    stop: OnceLock<Stop>,
    phase: Mutex<&'static str>,
    done: AtomicU64,
    total: AtomicU64,
    route: Mutex<Vec<String>>,
}

/// Where a computation stands.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// What it is doing; empty before it starts.
    pub phase: &'static str,
    /// The steps of this phase that are done.
    pub done: u64,
    /// The steps of this phase that are known so far, or 0.
    pub total: u64,
}

impl Context {
    /// A context that uses every core.
    pub fn new() -> Self {
        Self::default()
    }

    /// Uses this many threads; 0 means one for each core. Results do not depend on it.
    pub fn with_threads(mut self, threads: usize) -> Self {
        self.threads = threads;
        self
    }

    /// Calls `hook` at the start of each worker thread, for instance to account for its memory.
    pub fn with_thread_start(mut self, hook: impl Fn() + Send + Sync + 'static) -> Self {
        self.on_thread_start = Some(Arc::new(hook));
        self
    }

    /// Makes the computation return [`Error::Stopped`] soon. The first reason given stands.
    /// This does not allocate.
    pub fn stop(&self, reason: Stop) {
        self.shared.stop.get_or_init(|| reason);
    }

    /// Fails once [`stop`](Self::stop) has been called.
    #[inline(always)]
    pub fn check(&self) -> Result<()> {
        let is_free =
            self.gate.as_deref().is_none_or(Gate::is_open) && self.shared.stop.get().is_none();
        if is_free { Ok(()) } else { self.wait_or_stop() }
    }

    #[cold]
    fn wait_or_stop(&self) -> Result<()> {
        self.gate.as_deref().map_or(Ok(()), Gate::pass)?;
        self.shared.stop.get().map_or(Ok(()), |&reason| Err(reason.into()))
    }

    /// The current phase, and how much of it is done.
    pub fn progress(&self) -> Progress {
        Progress {
            phase: *self.shared.phase.lock().unwrap_or_else(PoisonError::into_inner),
            done: self.shared.done.load(Relaxed),
            total: self.shared.total.load(Relaxed),
        }
    }

    /// The methods that were chosen so far, a line each, in words that may change between releases.
    pub fn route(&self) -> Vec<String> {
        self.shared.route.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    /// Adds a line to the route, unless it is there already.
    pub(crate) fn note(&self, line: impl ToString) {
        let (line, mut route) =
            (line.to_string(), self.shared.route.lock().unwrap_or_else(PoisonError::into_inner));
        if !route.contains(&line) {
            route.push(line);
        }
    }

    /// A context that stops with this one but reports no progress, for work beside the main phase.
    pub(crate) fn silent(&self) -> Self {
        Self { is_silent: true, ..self.clone() }
    }

    /// The same context, whose checks wait while `gate` is closed.
    pub(super) fn behind(&self, gate: Arc<Gate>) -> Self {
        Self { gate: Some(gate), ..self.clone() }
    }

    /// Starts a phase of `total` steps, or of an unknown number if that is 0.
    pub fn begin(&self, phase: &'static str, total: usize) {
        if self.is_silent {
            return;
        }
        *self.shared.phase.lock().unwrap_or_else(PoisonError::into_inner) = phase;
        self.shared.done.store(0, Relaxed);
        self.shared.total.store(total as u64, Relaxed);
    }

    /// Counts `steps` as done, then does what [`check`](Self::check) does.
    pub fn advance(&self, steps: usize) -> Result<()> {
        if !self.is_silent {
            self.shared.done.fetch_add(steps as u64, Relaxed);
        }
        self.check()
    }

    /// Runs `work` in a rayon pool of this context's threads, or in the current pool if there is
    /// one. The threads end with the call, because hosts fork.
    pub fn run<T: Send>(&self, work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
        self.check()?;
        if rayon::current_thread_index().is_some() {
            return work();
        }
        let (mut work, mut result) = (Some(work), None);
        self.in_pool(&mut || result = work.take().map(|work| work()))?;
        result.expect("the pool ran the work")
    }

    fn in_pool(&self, work: &mut (dyn FnMut() + Send)) -> Result<()> {
        let worker = |thread: rayon::ThreadBuilder| {
            if let Some(hook) = &self.on_thread_start {
                hook();
            }
            thread.run();
        };
        rayon::ThreadPoolBuilder::new()
            .num_threads(self.threads)
            .build_scoped(worker, |pool| pool.install(work))
            .map_err(|cause| Error::Limit(format!("cannot start threads: {cause}")))
    }
}
