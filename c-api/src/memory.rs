//! The allocator, which counts the memory of each job against its limit.
//!
//! Each thread of a job keeps its own tally, and settles it with the job's [`Account`] every
//! [`BATCH`] bytes. Past the limit the job is asked to stop, and frees everything as it returns.
//! Rust can neither refuse an allocation nor unwind from one without ending the process. So a
//! thread whose request is far past the limit, or which the system refuses, reports the job as
//! failed and sleeps for good: that loses the job's memory, but not the host's session.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::ptr::NonNull;
use std::sync::Arc;
use std::sync::atomic::{AtomicIsize, Ordering::Relaxed};

use relgb::{Context, Stop};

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

/// The job that a thread works for.
pub(crate) trait Payer {
    fn account(&self) -> &Account;
    fn context(&self) -> &Context;
    /// Ends the job from inside the allocator, without allocating, and never returns.
    fn abandon(&self);
}

struct Tally {
    payer: Cell<Option<NonNull<dyn Payer>>>,
    unsettled: Cell<isize>,
}

/// Keeps the payer alive while the tally points to it.
struct Membership(Cell<Option<Arc<dyn Payer>>>);

impl Drop for Membership {
    fn drop(&mut self) {
        TALLY.with(|tally| tally.payer.set(None));
    }
}

thread_local! {
    // It has no destructor, so the allocator can use it at any time.
    static TALLY: Tally = const { Tally { payer: Cell::new(None), unsettled: Cell::new(0) } };
    static MEMBERSHIP: Membership = const { Membership(Cell::new(None)) };
}

/// Charges all that this new thread allocates to `payer`.
pub(crate) fn charge_thread_to(payer: Arc<dyn Payer>) {
    TALLY.with(|tally| tally.payer.set(Some(NonNull::from(&*payer))));
    MEMBERSHIP.with(|membership| membership.0.set(Some(payer)));
}

impl Tally {
    fn payer(&self) -> Option<&dyn Payer> {
        // SAFETY: the thread's membership holds the payer for as long as the pointer is set.
        self.payer.get().map(|payer| unsafe { payer.as_ref() })
    }

    #[cold]
    fn settle(&self) {
        let bytes = self.unsettled.take();
        let Some(payer) = self.payer() else { return };
        let used = payer.account().used.fetch_add(bytes, Relaxed).saturating_add(bytes);
        let limit = payer.account().limit.load(Relaxed);
        if bytes > 0 && used > limit {
            payer.context().stop(Stop::Memory);
            if used > limit.saturating_mul(2).saturating_add(GRACE) {
                payer.abandon();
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
        TALLY.with(|tally| tally.payer().map(Payer::abandon));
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
