//! A switch that pauses, resumes or ends a computation from outside.

use std::sync::atomic::{AtomicU8, Ordering::Relaxed};
use std::sync::{Condvar, Mutex, PoisonError};

use super::error::{Result, Stop};

#[derive(Clone, Copy)]
pub(super) enum Signal {
    Run,
    Pause,
    End,
}

#[derive(Default)]
pub(super) struct Gate {
    signal: AtomicU8,
    lock: Mutex<()>,
    changed: Condvar,
}

impl Gate {
    pub fn set(&self, signal: Signal) {
        let _guard = self.lock.lock();
        self.signal.store(signal as u8, Relaxed);
        self.changed.notify_all();
    }

    #[inline(always)]
    pub fn is_open(&self) -> bool {
        self.signal.load(Relaxed) == Signal::Run as u8
    }

    /// Waits out a pause, and fails at the end.
    pub fn pass(&self) -> Result<()> {
        let is = |signal: Signal| self.signal.load(Relaxed) == signal as u8;
        let guard = self.lock.lock().unwrap_or_else(PoisonError::into_inner);
        let _guard = self.changed.wait_while(guard, |()| is(Signal::Pause));
        if is(Signal::End) { Err(Stop::Cancelled.into()) } else { Ok(()) }
    }
}
