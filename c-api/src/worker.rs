//! The thread that runs a job, and the outcome that it leaves.

use std::mem::MaybeUninit;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use relgb::{Context, Stop};

use crate::boundary::{catch, lock};
use crate::error::{Result, fail};
use crate::memory::{Account, Payer, charge_thread_to};
use crate::value::{Handle, Value};

const STACK: usize = 8 << 20;

/// What the threads of a job share with its caller.
pub(crate) struct Worker {
    pub context: Context,
    pub account: Account,
    state: Mutex<State>,
    ended: Condvar,
    threads: Mutex<Vec<JoinHandle<()>>>,
    /// How long the job goes on with no poll. It is taken when the watch begins.
    keepalive: Mutex<Option<Duration>>,
    /// The polls that have begun, and those that have returned.
    polls: [AtomicU64; 2],
}

enum State {
    Waiting,
    Running,
    Ended(Result<Arc<Handle>>),
    /// One of its threads sleeps for good in the allocator.
    Abandoned,
}

impl Worker {
    pub fn new() -> Arc<Self> {
        Arc::new(Self {
            context: Context::new(),
            account: Account::unlimited(),
            state: Mutex::new(State::Waiting),
            ended: Condvar::new(),
            threads: Mutex::default(),
            keepalive: Mutex::default(),
            polls: Default::default(),
        })
    }

    pub fn set_keepalive(&self, patience: Duration) {
        *lock(&self.keepalive) = Some(patience);
    }

    /// Starts `work` on a new thread, with a context of `threads` threads.
    pub fn start(
        self: &Arc<Self>,
        threads: usize,
        work: impl FnOnce(&Context) -> Result<Value> + Send + 'static,
    ) -> Result<()> {
        let (worker, payer) = (self.clone(), self.clone());
        let context = self.context.clone().with_threads(threads);
        let context = context.with_thread_start(move || charge_thread_to(payer.clone()));
        let run = move || {
            charge_thread_to(worker.clone());
            let outcome = catch(|| {
                context.check()?;
                let value = work(&context)?;
                context.check()?;
                let route = ("route", Value::Text(context.route().join("\n")));
                Ok(Handle::new(Value::Annotated(Box::new(value), vec![route])))
            });
            worker.end(State::Ended(outcome));
        };
        *lock(&self.state) = State::Running;
        self.spawn(run).inspect_err(|failure| self.end(State::Ended(Err(failure.clone()))))
    }

    fn spawn(&self, run: impl FnOnce() + Send + 'static) -> Result<()> {
        let mut threads = lock(&self.threads);
        let builder = thread::Builder::new().name("relgb".into()).stack_size(STACK);
        match without_signals(|| builder.spawn(run)) {
            Ok(thread) => threads.push(thread),
            Err(cause) => fail!(RELGB_MEMORY, "cannot start a thread: {cause}"),
        }
        Ok(())
    }

    fn end(&self, outcome: State) {
        *lock(&self.state) = outcome;
        self.ended.notify_all();
    }

    fn state_after(&self, timeout: Duration) -> MutexGuard<'_, State> {
        let running = |state: &mut State| matches!(state, State::Running);
        let waited = self.ended.wait_timeout_while(lock(&self.state), timeout, running);
        waited.unwrap_or_else(PoisonError::into_inner).0
    }

    fn is_running_after(&self, timeout: Duration) -> bool {
        matches!(*self.state_after(timeout), State::Running)
    }

    /// Waits as [`wait`](Self::wait) does, and shows that the caller is still there. Only a job that
    /// outlasts a poll pays for a thread to watch for the next.
    pub fn poll(self: &Arc<Self>, timeout: Duration) -> Result<Arc<Handle>> {
        self.polls[0].fetch_add(1, Relaxed);
        let running = self.is_running_after(timeout);
        self.polls[1].fetch_add(1, Relaxed);
        if running && let Some(patience) = lock(&self.keepalive).take() {
            let worker = self.clone();
            self.spawn(move || worker.watch(patience))?;
        }
        self.wait(Duration::ZERO)
    }

    /// Cancels the job once the polls have ceased. It counts ticks and reads no clock, so that a
    /// process that was suspended goes on.
    fn watch(&self, patience: Duration) {
        const TICKS: u32 = 4;
        let (mut silent, mut last) = (0, 0);
        while silent < TICKS {
            if !self.is_running_after((patience / TICKS).max(Duration::from_millis(1))) {
                return;
            }
            silent = if self.polls[0].load(Relaxed) == last { silent + 1 } else { 0 };
            last = self.polls[1].load(Relaxed);
        }
        self.context.stop(Stop::Cancelled);
    }

    /// Waits up to `timeout` for the outcome. Once there is one, the job's threads are gone.
    pub fn wait(&self, timeout: Duration) -> Result<Arc<Handle>> {
        let state = self.state_after(timeout);
        let outcome = match &*state {
            State::Waiting => fail!(RELGB_MISUSE, "the job has not been started"),
            State::Running => fail!(RELGB_RUNNING, "the job is still running"),
            State::Abandoned => {
                fail!(RELGB_MEMORY, "out of memory: one request was far more than can be had")
            }
            State::Ended(outcome) => outcome.clone(),
        };
        drop(state);
        for thread in lock(&self.threads).drain(..) {
            // It catches its own panics.
            let _ = thread.join();
        }
        outcome
    }
}

impl Payer for Worker {
    fn account(&self) -> &Account {
        &self.account
    }

    fn context(&self) -> &Context {
        &self.context
    }

    fn abandon(&self) {
        self.context.stop(Stop::Memory);
        self.end(State::Abandoned);
        loop {
            thread::sleep(Duration::MAX);
        }
    }
}

/// Threads started by `spawn` leave Ctrl-C and alarms to the host's own threads.
fn without_signals<T>(spawn: impl FnOnce() -> T) -> T {
    let (mut blocked, mut before) = (MaybeUninit::uninit(), MaybeUninit::uninit());
    // SAFETY: each set is filled before it is read.
    unsafe {
        libc::sigfillset(blocked.as_mut_ptr());
        libc::pthread_sigmask(libc::SIG_BLOCK, blocked.as_ptr(), before.as_mut_ptr());
        let spawned = spawn();
        libc::pthread_sigmask(libc::SIG_SETMASK, before.as_ptr(), std::ptr::null_mut());
        spawned
    }
}

#[cfg(test)]
mod tests {
    use std::hint::black_box;

    use super::*;
    use crate::error::{RELGB_INTERNAL, RELGB_MEMORY, Status};

    fn run(limit: usize, work: fn(&Context) -> relgb::Result<()>) -> Option<Status> {
        let worker = Worker::new();
        worker.account.set_limit(limit);
        let in_pool = move |context: &Context| context.run(|| work(context));
        worker.start(2, move |context| Ok(in_pool(context).map(|()| true.into())?)).unwrap();
        worker.wait(Duration::MAX).err().map(|failure| failure.report())
    }

    #[test]
    fn freed_memory_is_not_counted() {
        let churn = |_: &Context| {
            (0..1000).for_each(|_| drop(black_box(vec![0u8; 1 << 18])));
            Ok(())
        };
        assert_eq!(run(1 << 20, churn), None);
    }

    #[test]
    fn many_small_blocks_reach_the_limit() {
        let hoard = |context: &Context| {
            let mut blocks = Vec::new();
            (0..10_000).try_for_each(|_| {
                blocks.push(black_box(vec![0u8; 1000]));
                context.check()
            })
        };
        assert_eq!(run(1 << 20, hoard), Some(RELGB_MEMORY));
        assert_eq!(run(1 << 25, hoard), None);
    }

    #[test]
    fn a_huge_block_ends_the_job_and_not_the_process() {
        let grab = |_: &Context| {
            black_box(vec![1u8; 1 << 60]);
            Ok(())
        };
        assert_eq!(run(1 << 20, grab), Some(RELGB_MEMORY));
        assert_eq!(run(usize::MAX, grab), Some(RELGB_MEMORY));
    }

    #[test]
    fn a_panic_in_the_pool_is_caught() {
        assert_eq!(run(usize::MAX, |_| panic!("no pivot")), Some(RELGB_INTERNAL));
    }
}
