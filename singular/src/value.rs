//! Results of librelgb, and their fields.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::{ptr, slice};

use cxx::CxxString;

use crate::c_string;
use crate::library::{ABSENT, Handle, LIMIT, Library, Result};

static ALIVE: AtomicUsize = AtomicUsize::new(0);

/// The number of values that have not been freed.
pub fn values_alive() -> usize {
    ALIVE.load(Relaxed)
}

/// One share of a value. Fields are named by dotted paths.
pub struct Value {
    library: &'static Library,
    pub(crate) handle: Handle,
}

/// # Safety
/// `data` points to `length` items that live for `'a`, or `length` is 0.
unsafe fn lent<'a, T>(data: *const T, length: u64) -> &'a [T] {
    // SAFETY: the caller's promise.
    if length == 0 { &[] } else { unsafe { slice::from_raw_parts(data, length as usize) } }
}

impl Value {
    /// A value for librelgb to fill in.
    pub(crate) fn empty(library: &'static Library) -> Box<Self> {
        ALIVE.fetch_add(1, Relaxed);
        Box::new(Self { library, handle: ptr::null_mut() })
    }

    fn find(&self, path: &CxxString) -> Result<(i32, Box<Self>)> {
        let (path, mut field) = (c_string(path)?, Self::empty(self.library));
        // SAFETY: the handle is alive, and the path is a C string.
        let status =
            unsafe { (self.library.value_get)(self.handle, path.as_ptr(), &mut field.handle) };
        Ok((status, field))
    }

    /// The empty path gives another share of this value.
    pub fn field(&self, path: &CxxString) -> Result<Box<Self>> {
        let (status, field) = self.find(path)?;
        self.library.require(status).map(|()| field)
    }

    /// Whether an optional field is there.
    pub fn has(&self, path: &CxxString) -> Result<bool> {
        match self.find(path)?.0 {
            ABSENT => Ok(false),
            status => self.library.require(status).map(|()| true),
        }
    }

    fn lend_integers(&self, path: &CxxString) -> Result<(i32, &[i64])> {
        let (path, mut data, mut length) = (c_string(path)?, ptr::null(), 0);
        // SAFETY: the handle is alive, and the array lasts as long as it does.
        unsafe {
            let status =
                (self.library.value_integers)(self.handle, path.as_ptr(), &mut data, &mut length);
            Ok((status, lent(data, length)))
        }
    }

    /// Whether a field of numbers holds only 64-bit integers. Other numbers are read as text.
    pub fn is_integers(&self, path: &CxxString) -> Result<bool> {
        match self.lend_integers(path)?.0 {
            LIMIT => Ok(false),
            status => self.library.require(status).map(|()| true),
        }
    }

    pub fn integers<'a>(&'a self, path: &CxxString) -> Result<&'a [i64]> {
        let (status, integers) = self.lend_integers(path)?;
        self.library.require(status).map(|()| integers)
    }

    pub fn text<'a>(&'a self, path: &CxxString) -> Result<&'a [u8]> {
        let (path, mut data, mut length) = (c_string(path)?, ptr::null(), 0);
        // SAFETY: the handle is alive, and the text lasts as long as it does.
        unsafe {
            let status =
                (self.library.value_text)(self.handle, path.as_ptr(), &mut data, &mut length);
            self.library.require(status).map(|()| lent(data.cast(), length))
        }
    }
}

impl Drop for Value {
    fn drop(&mut self) {
        ALIVE.fetch_sub(1, Relaxed);
        // SAFETY: this share is ours, and null is ignored.
        unsafe { (self.library.value_free)(self.handle) }
    }
}
