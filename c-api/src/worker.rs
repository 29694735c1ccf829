//! The thread that runs a job, and the outcome that it leaves.

use std::mem::MaybeUninit;
use std::sync::{Arc, Condvar, Mutex, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use relgb::{Context, Stop};

use crate::boundary::{catch, lock};
use crate::error::{Result, fail};
use crate::memory::{Account, charge_thread_to};
use crate::value::{Handle, Value};

const STACK: usize = 8 << 20;

/// What the threads of a job share with its caller.
pub(crate) struct Worker {
    pub context: Context,
    pub account: Account,
    state: Mutex<State>,
    ended: Condvar,
    thread: Mutex<Option<JoinHandle<()>>>,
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
            thread: Mutex::new(None),
        })
    }

    /// Starts `work` on a new thread, with a context of `threads` threads.
    pub fn start(
        self: &Arc<Self>,
        threads: usize,
        work: impl FnOnce(&Context) -> Result<Value> + Send + 'static,
    ) -> Result<()> {
        let (worker, payer) = (self.clone(), self.clone());
        let context = self.context.clone().with_threads(threads);
        let context = context.with_thread_start(move || charge_thread_to(&payer));
        let run = move || {
            charge_thread_to(&worker);
            let outcome = catch(|| {
                context.check()?;
                let value = work(&context)?;
                context.check()?;
                Ok(Handle::new(value))
            });
            worker.end(State::Ended(outcome));
        };
        let mut thread = lock(&self.thread);
        *lock(&self.state) = State::Running;
        let builder = thread::Builder::new().name("relgb".into()).stack_size(STACK);
        *thread = Some(without_signals(|| builder.spawn(run)).or_else(|cause| {
            *lock(&self.state) = State::Waiting;
            fail!(RELGB_MEMORY, "cannot start a thread: {cause}")
        })?);
        Ok(())
    }

    fn end(&self, outcome: State) {
        *lock(&self.state) = outcome;
        self.ended.notify_all();
    }

    /// Ends the job from inside the allocator, without allocating.
    pub fn abandon(&self) {
        self.context.stop(Stop::Memory);
        self.end(State::Abandoned);
        loop {
            thread::sleep(Duration::MAX);
        }
    }

    /// Waits up to `timeout` for the outcome. Once there is one, the thread is gone.
    pub fn wait(&self, timeout: Duration) -> Result<Arc<Handle>> {
        let running = |state: &mut State| matches!(state, State::Running);
        let waited = self.ended.wait_timeout_while(lock(&self.state), timeout, running);
        let (state, _) = waited.unwrap_or_else(PoisonError::into_inner);
        let outcome = match &*state {
            State::Waiting => fail!(RELGB_MISUSE, "the job has not been started"),
            State::Running => fail!(RELGB_RUNNING, "the job is still running"),
            State::Abandoned => {
                fail!(RELGB_MEMORY, "out of memory: one request was far more than can be had")
            }
            State::Ended(outcome) => outcome.clone(),
        };
        drop(state);
        let mut thread = lock(&self.thread);
        // It catches its own panics.
        let _ = thread.take().map(JoinHandle::join);
        outcome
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
