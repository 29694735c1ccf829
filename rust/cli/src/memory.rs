//! The allocator: the system's, with a count of the bytes in use while there is a limit.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::sync::atomic::AtomicIsize;
use std::sync::atomic::Ordering::Relaxed;

use crate::exit;

/// A thread reports to the shared count once its own has moved this far.
const BATCH: isize = 1 << 16;

/// Blocks of this size are worth huge pages.
const LARGE: usize = 2 << 20;

/// 0 if there is none.
static LIMIT: AtomicIsize = AtomicIsize::new(0);
static USED: AtomicIsize = AtomicIsize::new(0);

thread_local! {
    static UNREPORTED: Cell<isize> = const { Cell::new(0) };
}

/// Ends the run when it asks for more than `bytes` at one time.
pub fn limit(bytes: usize) {
    LIMIT.store(bytes.try_into().unwrap_or(isize::MAX), Relaxed);
}

#[inline]
fn count(change: isize) {
    let limit = LIMIT.load(Relaxed);
    if limit == 0 {
        return;
    }
    let change = UNREPORTED.get().saturating_add(change);
    if change.abs() < BATCH {
        return UNREPORTED.set(change);
    }
    UNREPORTED.set(0);
    if USED.fetch_add(change, Relaxed).saturating_add(change) > limit && change > 0 {
        exit::fail(exit::OUT_OF_MEMORY, "the memory limit was reached; raise --memory-limit");
    }
}

#[inline]
fn granted(block: *mut u8, size: usize) -> *mut u8 {
    if block.is_null() {
        exit::fail(exit::OUT_OF_MEMORY, "out of memory: the system refused to give more");
    }
    if size >= LARGE {
        ask_for_huge_pages(block, size);
    }
    block
}

/// Page faults would otherwise take a good part of a run on a large filtration.
#[cold]
#[cfg(target_os = "linux")]
fn ask_for_huge_pages(block: *mut u8, size: usize) {
    // SAFETY: neither call changes any content, and a refusal is harmless.
    unsafe {
        // Advice for only a part of a mapping would split it, and then it could not grow in place.
        let offset = block.addr() % libc::sysconf(libc::_SC_PAGESIZE) as usize;
        libc::madvise(block.wrapping_sub(offset).cast(), size + offset, libc::MADV_HUGEPAGE);
    }
}

#[cfg(not(target_os = "linux"))]
fn ask_for_huge_pages(_: *mut u8, _: usize) {}

pub struct Counting;

// SAFETY: every call goes to the system's allocator unchanged, and counting does not allocate.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        // SAFETY: the caller's contract is the same.
        granted(unsafe { System.alloc(layout) }, layout.size())
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        // SAFETY: the caller's contract is the same.
        granted(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(size as isize - layout.size() as isize);
        // SAFETY: the caller's contract is the same.
        granted(unsafe { System.realloc(block, layout, size) }, size)
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(-(layout.size() as isize));
        // SAFETY: the caller's contract is the same.
        unsafe { System.dealloc(block, layout) }
    }
}
