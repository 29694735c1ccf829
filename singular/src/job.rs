//! One run of one operation of librelgb.

use std::ffi::CStr;
use std::ptr;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use cxx::CxxString;

use crate::interrupt::Interrupt;
use crate::library::{Handle, Library, RUNNING, Result};
use crate::value::Value;
use crate::{c_string, ffi};

const POLL_MILLISECONDS: i64 = 50;
const BETWEEN_REPORTS: Duration = Duration::from_secs(1);

static WAITED: AtomicU64 = AtomicU64::new(0);

/// The wall time spent waiting for computations. Building their input does not count.
pub fn microseconds_waited() -> u64 {
    WAITED.load(Relaxed)
}

/// An operation and its arguments. Dropping it stops it.
pub struct Job {
    library: &'static Library,
    handle: Handle,
    is_constructor: bool,
}

pub fn new_job(operation: &CxxString) -> Result<Box<Job>> {
    let (library, name) = (Library::get()?, c_string(operation)?);
    let is_constructor = name.as_bytes().starts_with(b"new_");
    let mut job = Box::new(Job { library, handle: ptr::null_mut(), is_constructor });
    // SAFETY: the name is a C string.
    library.require(unsafe { (library.job_new)(name.as_ptr(), &mut job.handle) })?;
    Ok(job)
}

impl Job {
    pub fn set_integers(&self, key: &CxxString, integers: &[i64]) -> Result<()> {
        let (set, key, length) = (self.library.job_set_integers, c_string(key)?, integers.len());
        // SAFETY: the job is alive, and copies the slice.
        self.library
            .require(unsafe { set(self.handle, key.as_ptr(), integers.as_ptr(), length as u64) })
    }

    pub fn set_text(&self, key: &CxxString, text: &CxxString) -> Result<()> {
        let (set, key, length) = (self.library.job_set_text, c_string(key)?, text.len());
        // SAFETY: the job is alive, and copies the text.
        self.library
            .require(unsafe { set(self.handle, key.as_ptr(), text.as_ptr().cast(), length as u64) })
    }

    pub fn set_value(&self, key: &CxxString, value: &Value) -> Result<()> {
        let (set, key) = (self.library.job_set_value, c_string(key)?);
        // SAFETY: both handles are alive.
        self.library.require(unsafe { set(self.handle, key.as_ptr(), value.handle) })
    }

    /// Runs the job to its end, or until Ctrl-C.
    pub fn run(&self, show_progress: bool) -> Result<Box<Value>> {
        let (library, interrupt, start) = (self.library, Interrupt::catch(), Instant::now());
        let mut reported = start;
        // SAFETY: the job is alive.
        library.require(unsafe { (library.job_start)(self.handle) })?;
        // SAFETY: the job is alive.
        while unsafe { (library.job_poll)(self.handle, POLL_MILLISECONDS) } == RUNNING
            && !interrupt.is_pressed()
        {
            if show_progress && reported.elapsed() >= BETWEEN_REPORTS {
                reported = Instant::now();
                ffi::print_line(&self.progress()?);
            }
        }
        if interrupt.is_pressed() {
            // SAFETY: the job is alive. It ends before Singular's own handler is back.
            unsafe { ((library.job_cancel)(self.handle), (library.job_poll)(self.handle, -1)) };
            return Err("interrupted".into());
        }
        if !self.is_constructor {
            WAITED.fetch_add(start.elapsed().as_micros() as u64, Relaxed);
        }
        let mut value = Value::empty(library);
        // SAFETY: the job is alive.
        library.require(unsafe { (library.job_result)(self.handle, &mut value.handle) })?;
        Ok(value)
    }

    fn progress(&self) -> Result<String> {
        let (mut phase, mut done, mut total) = (ptr::null(), 0, 0);
        // SAFETY: the job is alive, and so is the C string that it lends.
        let phase = unsafe {
            let status =
                (self.library.job_progress)(self.handle, &mut phase, &mut done, &mut total);
            self.library.require(status).map(|()| CStr::from_ptr(phase).to_string_lossy())?
        };
        let total = if total > 0 { format!("/{total}") } else { String::new() };
        Ok(format!("// relgb: {phase} {done}{total}"))
    }
}

impl Drop for Job {
    fn drop(&mut self) {
        // SAFETY: the job is ours, and null is ignored.
        unsafe { (self.library.job_free)(self.handle) }
    }
}
