//! How a run ends early: at once, from any thread, with a message and without a half-written file.
//!
//! A signal handler and the allocator both come here, so nothing on the way allocates or locks.

use std::ffi::{CString, c_char, c_int};
use std::path::Path;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicPtr};
use std::time::Duration;

use crate::terminal;

/// The exit statuses. Bad usage is clap's 2, and a signal is 128 plus its number.
pub const BAD_INPUT: c_int = 1;
pub const OUT_OF_MEMORY: c_int = 3;
pub const OUT_OF_TIME: c_int = 4;
pub const CANNOT_WRITE: c_int = 5;

static ENDING: AtomicBool = AtomicBool::new(false);
static TEMPORARY: AtomicPtr<c_char> = AtomicPtr::new(std::ptr::null_mut());

/// Names the file that an early end removes.
pub fn remove_at_end(path: &Path) {
    if let Ok(path) = CString::new(path.as_os_str().as_encoded_bytes()) {
        TEMPORARY.store(path.into_raw(), SeqCst);
    }
}

/// Ends the process with `relgb: message`.
pub fn fail(status: c_int, message: &str) -> ! {
    if !ENDING.swap(true, SeqCst) {
        terminal::erase();
        ["relgb: ", message, "\n"].into_iter().for_each(terminal::print);
    } else {
        // Another thread is ending the process. If it is this one, interrupted, end it here.
        std::thread::sleep(Duration::from_millis(200));
    }
    let temporary = TEMPORARY.load(SeqCst);
    // SAFETY: the path is null or a leaked C string, and both calls are safe in a signal handler.
    unsafe {
        if !temporary.is_null() {
            libc::unlink(temporary);
        }
        libc::_exit(status)
    }
}

extern "C" fn on_signal(signal: c_int) {
    fail(128 + signal, if signal == libc::SIGINT { "interrupted" } else { "terminated" });
}

/// Makes Ctrl-C and its kin end the run through [`fail`].
pub fn handle_signals() {
    let handler = on_signal as extern "C" fn(c_int) as libc::sighandler_t;
    // SAFETY: the handler calls only what is safe in one.
    unsafe {
        libc::signal(libc::SIGINT, handler);
        libc::signal(libc::SIGTERM, handler);
        #[cfg(unix)]
        {
            // Under nohup a hangup stays ignored.
            if libc::signal(libc::SIGHUP, handler) == libc::SIG_IGN {
                libc::signal(libc::SIGHUP, libc::SIG_IGN);
            }
            // A file past the user's size limit then fails to write, as on a full disk.
            libc::signal(libc::SIGXFSZ, libc::SIG_IGN);
        }
    }
}

/// Ends the run after `limit`.
pub fn limit_time(limit: Duration) {
    let message = format!("the time limit of {} s was reached", limit.as_secs_f64());
    std::thread::spawn(move || {
        std::thread::sleep(limit);
        fail(OUT_OF_TIME, &message);
    });
}
