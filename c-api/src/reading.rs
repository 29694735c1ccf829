//! How a caller reads the fields of a value.

use std::ffi::c_char;
use std::ptr;
use std::sync::Arc;

use crate::boundary::{self, lock, output, required, status};
use crate::error::{Result, Status, fail};
use crate::fields;
use crate::value::Handle;

/// The field at a dotted path. It lives as long as `value` does.
///
/// # Safety
/// As for [`relgb_value_get`].
unsafe fn locate(value: *const Handle, path: *const c_char) -> Result<Arc<Handle>> {
    // SAFETY: the caller's promises.
    let (value, path) = unsafe { (Handle::share(value)?, boundary::name(path, "path")?) };
    path.split_terminator('.').try_fold(value, |handle, name| {
        let mut known = lock(&handle.fields);
        if !known.contains_key(name) {
            known.insert(name.into(), fields::field(&handle.value, name)?);
        }
        Ok(known[name].clone())
    })
}

/// Gives you a field in `*field`, as a value of its own that you free. `path` is names and list
/// indices joined by dots, such as "differentials.0"; "" is the value itself. Every value has the
/// field "kind", and a list has "length". An optional field that is not there gives RELGB_ABSENT.
///
/// # Safety
/// `value` has not been freed, `path` is a C string, and `*field` can be written.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn relgb_value_get(
    value: *const Handle,
    path: *const c_char,
    field: *mut *const Handle,
) -> Status {
    // SAFETY: the caller's promises.
    status(|| unsafe {
        let field = required(output(field, ptr::null()), "field")?;
        *field = Arc::into_raw(locate(value, path)?);
        Ok(())
    })
}

/// Reads a field that is one integer, or a flag.
///
/// # Safety
/// `value` has not been freed, `path` is a C string, and `*integer` can be written.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn relgb_value_integer(
    value: *const Handle,
    path: *const c_char,
    integer: *mut i64,
) -> Status {
    // SAFETY: the caller's promises.
    status(|| unsafe {
        let integer = required(output(integer, 0), "integer")?;
        match locate(value, path)?.integers()? {
            &[one] => *integer = one,
            many => fail!(RELGB_MISUSE, "the field has {} numbers, not one", many.len()),
        }
        Ok(())
    })
}

/// Lends you a field of numbers as an array, which lasts until `value` is freed. If one of them is
/// a fraction, infinite or too large, this returns RELGB_LIMIT: read the field as text.
///
/// # Safety
/// `value` has not been freed, `path` is a C string, and `*data` and `*length` can be written.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn relgb_value_integers(
    value: *const Handle,
    path: *const c_char,
    data: *mut *const i64,
    length: *mut u64,
) -> Status {
    // SAFETY: the caller's promises.
    status(|| unsafe {
        let (data, length) = (output(data, ptr::null()), output(length, 0));
        let (data, length) = (required(data, "data")?, required(length, "length")?);
        let field = locate(value, path)?;
        let integers = field.integers()?;
        (*data, *length) = (integers.as_ptr(), integers.len() as u64);
        Ok(())
    })
}

/// Lends you a field of numbers as the nearest doubles, which last until `value` is freed.
///
/// # Safety
/// `value` has not been freed, `path` is a C string, and `*data` and `*length` can be written.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn relgb_value_doubles(
    value: *const Handle,
    path: *const c_char,
    data: *mut *const f64,
    length: *mut u64,
) -> Status {
    // SAFETY: the caller's promises.
    status(|| unsafe {
        let (data, length) = (output(data, ptr::null()), output(length, 0));
        let (data, length) = (required(data, "data")?, required(length, "length")?);
        let field = locate(value, path)?;
        let doubles = field.doubles()?;
        (*data, *length) = (doubles.as_ptr(), doubles.len() as u64);
        Ok(())
    })
}

/// Lends you a field as UTF-8 text, which lasts until `value` is freed. A zero byte follows it, so
/// `length` may be NULL. Numbers come as "1,-2/3,inf".
///
/// # Safety
/// `value` has not been freed, `path` is a C string, `*data` can be written, and `length` is NULL
/// or can be written.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn relgb_value_text(
    value: *const Handle,
    path: *const c_char,
    data: *mut *const c_char,
    length: *mut u64,
) -> Status {
    // SAFETY: the caller's promises.
    status(|| unsafe {
        output(length, 0);
        let data = required(output(data, ptr::null()), "data")?;
        let field = locate(value, path)?;
        let text = field.text()?;
        *data = text.as_ptr();
        output(length, text.as_bytes().len() as u64);
        Ok(())
    })
}

/// Frees a value, and what was lent from it. NULL is ignored.
///
/// # Safety
/// `value` has not been freed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn relgb_value_free(value: *const Handle) {
    if !value.is_null() {
        // SAFETY: it comes from `Arc::into_raw`, and the caller gives up its count.
        drop(unsafe { Arc::from_raw(value) });
    }
}
