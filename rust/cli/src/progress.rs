//! One line of progress on a terminal's standard error.
//!
//! It is drawn by hand because a signal handler and the allocator must erase it without a lock.

use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use relgb::{Context, Progress};

use crate::terminal;

/// Held while a line is drawn, so that none follows [`stop`].
static STOPPED: Mutex<bool> = Mutex::new(false);

/// Shows the progress of `context` from now on. A short run shows nothing.
pub fn start(context: Context) {
    let start = Instant::now();
    std::thread::spawn(move || {
        loop {
            std::thread::sleep(Duration::from_millis(200));
            let line = describe(context.progress(), start.elapsed());
            let stopped = STOPPED.lock().unwrap_or_else(PoisonError::into_inner);
            if *stopped {
                return;
            }
            terminal::show(&line);
        }
    });
}

/// Takes the line away for good.
pub fn stop() {
    *STOPPED.lock().unwrap_or_else(PoisonError::into_inner) = true;
    terminal::erase();
}

/// Prints `relgb: message` on a line of its own.
pub fn note(message: &str) {
    let _drawing = STOPPED.lock().unwrap_or_else(PoisonError::into_inner);
    terminal::erase();
    terminal::print(&format!("relgb: {message}\n"));
}

fn describe(Progress { phase, done, total, .. }: Progress, elapsed: Duration) -> String {
    let measure = match total {
        0 if done == 0 => String::new(),
        0 => format!(": {done} done"),
        _ => {
            let done = done.min(total);
            format!(
                ": {}%, {} of {total} left",
                100 * u128::from(done) / u128::from(total),
                total - done
            )
        }
    };
    format!("[{:.0} s] {phase}{measure}", elapsed.as_secs_f64())
}
