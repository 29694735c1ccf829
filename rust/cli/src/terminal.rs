//! Standard error, written without allocating or locking, as a signal handler must.

use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::SeqCst;

const ERASE: &str = "\r\x1b[K";

static SHOWN: AtomicBool = AtomicBool::new(false);

/// Writes to standard error and ignores a failure.
pub fn print(text: &str) {
    // SAFETY: the pointer and the length are those of `text`.
    unsafe { libc::write(2, text.as_ptr().cast(), text.len() as _) };
}

/// Shows a line that the next one replaces.
pub fn show(line: &str) {
    SHOWN.store(true, SeqCst);
    print(&format!("{ERASE}{line}"));
}

/// Takes that line away.
pub fn erase() {
    if SHOWN.swap(false, SeqCst) {
        print(ERASE);
    }
}
