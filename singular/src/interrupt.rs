//! Ctrl-C while a job runs.
//!
//! Singular's own handler asks what to do, and may jump out of the stack. Neither suits a job that
//! runs on other threads, so ours stands in for it and only takes note.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::{mem, ptr};

static PRESSED: AtomicBool = AtomicBool::new(false);

extern "C" fn take_note(_signal: libc::c_int) {
    PRESSED.store(true, Relaxed);
}

/// Catches SIGINT until it is dropped.
pub struct Interrupt {
    previous: libc::sigaction,
}

impl Interrupt {
    pub fn catch() -> Self {
        PRESSED.store(false, Relaxed);
        // SAFETY: zeros are a valid `sigaction`, and the handler only stores to an atomic.
        unsafe {
            let (mut action, mut previous): (libc::sigaction, _) = mem::zeroed();
            action.sa_sigaction = take_note as extern "C" fn(_) as libc::sighandler_t;
            libc::sigaction(libc::SIGINT, &action, &mut previous);
            Self { previous }
        }
    }

    pub fn is_pressed(&self) -> bool {
        PRESSED.load(Relaxed)
    }
}

impl Drop for Interrupt {
    fn drop(&mut self) {
        // SAFETY: this is the action that `sigaction` gave us.
        unsafe { libc::sigaction(libc::SIGINT, &self.previous, ptr::null_mut()) };
    }
}
