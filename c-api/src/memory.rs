//! The allocator, which counts the memory of each job against its limit.
//!
//! Each thread of a job keeps its own tally, and settles it with the job's [`Account`] every
//! [`BATCH`] bytes. Past the limit the job is asked to stop, and frees everything as it returns.
//! Rust can neither refuse an allocation nor unwind from one without ending the process. So a
//! thread whose request is far past the limit, or which the system refuses, reports the job as
//! failed and sleeps for good: that loses the job's memory, but not the host's session.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::ptr;
use std::sync::Arc;
use std::sync::atomic::{AtomicIsize, Ordering::Relaxed};

use relgb::Stop;

use crate::worker::Worker;

const BATCH: isize = 1 << 16;
/// What a job may take beyond twice its limit, while it is on its way to the next check.
const GRACE: isize = 1 << 28;

/// The bytes that a job holds, and may hold.
pub(crate) struct Account {
    used: AtomicIsize,
    limit: AtomicIsize,
}

impl Account {
    pub fn unlimited() -> Self {
        Self { used: AtomicIsize::new(0), limit: AtomicIsize::new(isize::MAX) }
    }

    pub fn set_limit(&self, bytes: usize) {
        self.limit.store(bytes.try_into().unwrap_or(isize::MAX), Relaxed);
    }
}

struct Tally {
    worker: Cell<*const Worker>,
    unsettled: Cell<isize>,
}

/// Keeps the worker alive while the tally points to it.
struct Membership(Cell<Option<Arc<Worker>>>);

impl Drop for Membership {
    fn drop(&mut self) {
        TALLY.with(|tally| tally.worker.set(ptr::null()));
    }
}

thread_local! {
    // It has no destructor, so the allocator can use it at any time.
    static TALLY: Tally = const { Tally { worker: Cell::new(ptr::null()), unsettled: Cell::new(0) } };
    static MEMBERSHIP: Membership = const { Membership(Cell::new(None)) };
}

/// Charges all that this new thread allocates to `worker`.
pub(crate) fn charge_thread_to(worker: &Arc<Worker>) {
    TALLY.with(|tally| tally.worker.set(Arc::as_ptr(worker)));
    MEMBERSHIP.with(|membership| membership.0.set(Some(worker.clone())));
}

impl Tally {
    fn worker(&self) -> Option<&Worker> {
        // SAFETY: the thread's membership holds the worker for as long as the pointer is set.
        unsafe { self.worker.get().as_ref() }
    }

    #[cold]
    fn settle(&self) {
        let bytes = self.unsettled.take();
        let Some(worker) = self.worker() else { return };
        let used = worker.account.used.fetch_add(bytes, Relaxed).saturating_add(bytes);
        let limit = worker.account.limit.load(Relaxed);
        if bytes > 0 && used > limit {
            worker.context.stop(Stop::Memory);
            if used > limit.saturating_mul(2).saturating_add(GRACE) {
                worker.abandon();
            }
        }
    }
}

#[inline]
fn count(bytes: isize) {
    TALLY.with(|tally| {
        let unsettled = tally.unsettled.get().saturating_add(bytes);
        tally.unsettled.set(unsettled);
        if !(-BATCH..BATCH).contains(&unsettled) {
            tally.settle();
        }
    });
}

#[inline]
fn granted(block: *mut u8) -> *mut u8 {
    if block.is_null() {
        TALLY.with(|tally| tally.worker().map(Worker::abandon));
    }
    block
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: every block comes from the system's allocator, and counting neither allocates nor unwinds.
unsafe impl GlobalAlloc for Counting {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        // SAFETY: the caller's promises are passed on.
        granted(unsafe { System.alloc(layout) })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        // SAFETY: the caller's promises are passed on.
        granted(unsafe { System.alloc_zeroed(layout) })
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(size as isize - layout.size() as isize);
        // SAFETY: the caller's promises are passed on.
        granted(unsafe { System.realloc(block, layout, size) })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(-(layout.size() as isize));
        // SAFETY: the caller's promises are passed on.
        unsafe { System.dealloc(block, layout) }
    }
}
