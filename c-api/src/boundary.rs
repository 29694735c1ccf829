//! What may cross to and from C: no panic, and no pointer that is unchecked.

use std::ffi::{CStr, c_char};
use std::panic::{self, AssertUnwindSafe};
use std::sync::{Mutex, MutexGuard, Once, PoisonError};

use crate::error::{Failure, RELGB_OK, Result, Status, fail};

/// Runs `work`, and turns a panic into a failure that is not printed.
pub(crate) fn catch<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    // The library has its own copy of the Rust runtime, so this hook is not the host's.
    static SILENCE: Once = Once::new();
    SILENCE.call_once(|| panic::set_hook(Box::new(|_| {})));
    panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| {
        let text = payload.downcast_ref::<String>().map(String::as_str);
        let cause = text.or(payload.downcast_ref::<&str>().copied()).unwrap_or("no message");
        fail!(RELGB_INTERNAL, "a fault in relgb, please report it: {cause}")
    })
}

/// The body of an exported function.
pub(crate) fn status(work: impl FnOnce() -> Result<()>) -> Status {
    catch(work).map_or_else(Failure::report, |()| RELGB_OK)
}

/// Locks a mutex whose content is whole at every moment, so that a panic cannot spoil it.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Refuses a null pointer. `name` is that of the parameter.
pub(crate) fn required<T>(pointer: Option<T>, name: &str) -> Result<T> {
    let Some(pointer) = pointer else { fail!(RELGB_MISUSE, "the pointer `{name}` is null") };
    Ok(pointer)
}

/// The place for a result. It is set to `empty` at once, so that a failure leaves nothing stale.
///
/// # Safety
/// `pointer` is null or can be written.
pub(crate) unsafe fn output<'a, T>(pointer: *mut T, empty: T) -> Option<&'a mut T> {
    if pointer.is_null() {
        return None;
    }
    // SAFETY: it can be written, and is initialized before it is borrowed.
    unsafe {
        pointer.write(empty);
        pointer.as_mut()
    }
}

/// The name of an operation, argument or field.
///
/// # Safety
/// `pointer` is null or a C string that lasts for `'a`.
pub(crate) unsafe fn name<'a>(pointer: *const c_char, name: &str) -> Result<&'a str> {
    required((!pointer.is_null()).then_some(()), name)?;
    // SAFETY: it is a C string.
    let Ok(text) = unsafe { CStr::from_ptr(pointer) }.to_str() else {
        fail!(RELGB_MISUSE, "`{name}` is not UTF-8")
    };
    Ok(text)
}

/// The caller's array.
///
/// # Safety
/// `data` is null or points to `length` items, which stay as they are for `'a`.
pub(crate) unsafe fn borrow<'a, T>(data: *const T, length: u64) -> Result<&'a [T]> {
    if length == 0 {
        return Ok(&[]);
    }
    required((!data.is_null()).then_some(()), "data")?;
    if length > (isize::MAX as usize / size_of::<T>()) as u64 || !data.is_aligned() {
        fail!(RELGB_MISUSE, "there is no array of length {length} at `data`");
    }
    // SAFETY: it is aligned, and points to that many items.
    Ok(unsafe { std::slice::from_raw_parts(data, length as usize) })
}

/// A copy of the caller's array.
///
/// # Safety
/// `data` is null or points to `length` items.
pub(crate) unsafe fn copy<T: Copy>(data: *const T, length: u64) -> Result<Vec<T>> {
    // SAFETY: the caller's promise.
    let (given, mut items) = (unsafe { borrow(data, length) }?, Vec::new());
    items.try_reserve_exact(given.len())?;
    items.extend_from_slice(given);
    Ok(items)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::error::{RELGB_INTERNAL, relgb_last_error};

    #[test]
    fn a_panic_becomes_a_status_with_its_message() {
        assert_eq!(status(|| panic!("pivot {}", 7)), RELGB_INTERNAL);
        // SAFETY: the message is a C string.
        let message = unsafe { name(relgb_last_error(), "message") }.unwrap();
        assert!(message.ends_with("pivot 7"));
    }
}
