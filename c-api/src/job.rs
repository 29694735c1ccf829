//! Jobs: one operation, with its arguments, started, watched and stopped by the caller.

use std::ffi::{CString, c_char};
use std::ptr;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use relgb::Stop;

use crate::arguments::{Argument, Arguments};
use crate::boundary::{self, lock, output, required, status};
use crate::error::{Result, Status, fail};
use crate::operations::Operation;
use crate::value::Handle;
use crate::worker::Worker;

/// One run of one operation.
pub struct Job {
    operation: &'static Operation,
    /// Taken when the job starts.
    arguments: Mutex<Option<Arguments>>,
    worker: Arc<Worker>,
    /// The phases that the caller has been shown.
    phases: Mutex<Vec<CString>>,
}

impl Job {
    /// # Safety
    /// `job` is null, or comes from [`relgb_job_new`] and is not freed during `'a`.
    unsafe fn at<'a>(job: *const Self) -> Result<&'a Self> {
        // SAFETY: the caller's promise.
        required(unsafe { job.as_ref() }, "job")
    }

    fn start(&self) -> Result<()> {
        let Some(arguments) = lock(&self.arguments).take() else {
            fail!(RELGB_MISUSE, "the job has been started already")
        };
        if let Some(bytes) = arguments.optional("memory_limit")? {
            self.worker.account.set_limit(bytes);
        }
        if let Some(milliseconds) = arguments.optional::<u32>("keepalive")? {
            self.worker.set_keepalive(Duration::from_millis(milliseconds.into()));
        }
        let run = self.operation.run;
        self.worker.start(arguments.threads()?, move |context| run(&arguments, context))
    }

    fn phase_name(&self, phase: &str) -> *const c_char {
        let mut phases = lock(&self.phases);
        let known = phases.iter().position(|name| name.as_bytes() == phase.as_bytes());
        let place = known.unwrap_or_else(|| {
            phases.push(CString::new(phase).unwrap_or_default());
            phases.len() - 1
        });
        phases[place].as_ptr()
    }
}

/// # Safety
/// `job` has not been freed, and `key` is null or a C string.
unsafe fn set(
    job: *mut Job,
    key: *const c_char,
    argument: impl FnOnce() -> Result<Argument>,
) -> Status {
    status(|| {
        // SAFETY: the caller's promises.
        let (job, key) = unsafe { (Job::at(job)?, boundary::name(key, "key")?) };
        let key = job.operation.key(key)?;
        let Some(arguments) = &mut *lock(&job.arguments) else {
            fail!(RELGB_MISUSE, "the job has been started already")
        };
        arguments.set(key, argument()?);
        Ok(())
    })
}

/// Makes a job for the named operation, and gives it to you in `*job`.
///
/// # Safety
/// `operation` is a C string, and `*job` can be written.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn relgb_job_new(operation: *const c_char, job: *mut *mut Job) -> Status {
    status(|| {
        // SAFETY: the caller's promises.
        let (job, name) =
            unsafe { (output(job, ptr::null_mut()), boundary::name(operation, "operation")?) };
        let (job, operation) = (required(job, "job")?, Operation::named(name)?);
        let arguments = Mutex::new(Some(Arguments::new(operation.name)));
        let (worker, phases) = (Worker::new(), Mutex::default());
        *job = Box::into_raw(Box::new(Job { operation, arguments, worker, phases }));
        Ok(())
    })
}

/// Sets an argument to one integer. A flag is 0 or 1. Every job takes "threads" (by default one
/// for each core) and "memory_limit" (in bytes). Setting an argument again replaces it.
///
/// # Safety
/// `job` has not been freed, and `key` is a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn relgb_job_set_integer(
    job: *mut Job,
    key: *const c_char,
    integer: i64,
) -> Status {
    // SAFETY: the caller's promise.
    unsafe { set(job, key, || Ok(Argument::Integers(vec![integer]))) }
}

/// Sets an argument to a copy of an array of integers.
///
/// # Safety
/// `job` has not been freed, and `key` is a C string.
/// `data` points to `length` integers, and may be NULL if there are none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn relgb_job_set_integers(
    job: *mut Job,
    key: *const c_char,
    data: *const i64,
    length: u64,
) -> Status {
    // SAFETY: the caller's promises.
    unsafe { set(job, key, || boundary::copy(data, length).map(Argument::Integers)) }
}

/// Sets an argument to an array of doubles, without copying it. They are taken wherever numbers
/// are, and each stands for its shortest decimal.
///
/// # Safety
/// `job` has not been freed, and `key` is a C string. `data` points to `length` doubles that stay
/// as they are until the job is freed, and may be NULL if there are none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn relgb_job_lend_doubles(
    job: *mut Job,
    key: *const c_char,
    data: *const f64,
    length: u64,
) -> Status {
    // SAFETY: the caller's promises. No result borrows from the arguments.
    unsafe { set(job, key, || boundary::borrow(data, length).map(Argument::Doubles)) }
}

/// Sets an argument to a copy of some text, or of the bytes of a file. Wherever numbers are
/// expected they may come as text, with commas or spaces between them: "1, -2/3, 0.25" and so on,
/// of any size.
///
/// # Safety
/// `job` has not been freed, and `key` is a C string.
/// `data` points to `length` bytes, and may be NULL if there are none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn relgb_job_set_text(
    job: *mut Job,
    key: *const c_char,
    data: *const c_char,
    length: u64,
) -> Status {
    // SAFETY: the caller's promises.
    unsafe { set(job, key, || boundary::copy(data.cast(), length).map(Argument::Text)) }
}

/// Sets an argument to a value. The job shares it, so you may free yours at once.
///
/// # Safety
/// Neither `job` nor `value` has been freed, and `key` is a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn relgb_job_set_value(
    job: *mut Job,
    key: *const c_char,
    value: *const Handle,
) -> Status {
    // SAFETY: the caller's promises.
    unsafe { set(job, key, || Handle::share(value).map(Argument::Value)) }
}

/// Starts the job on a thread of its own, and returns at once. A job is started only once.
///
/// # Safety
/// `job` has not been freed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn relgb_job_start(job: *mut Job) -> Status {
    // SAFETY: the caller's promise.
    status(|| unsafe { Job::at(job) }?.start())
}

/// Waits for the job for at most `milliseconds`, or for ever if that is negative. Returns
/// RELGB_RUNNING, or else how the job ended, at this and every later call.
///
/// # Safety
/// `job` has not been freed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn relgb_job_poll(job: *mut Job, milliseconds: i64) -> Status {
    let timeout = milliseconds.try_into().map_or(Duration::MAX, Duration::from_millis);
    // SAFETY: the caller's promise.
    status(|| unsafe { Job::at(job) }?.worker.poll(timeout).map(drop))
}

/// Gives the job's phase, the steps of it that are done, and their total, or 0 if that is not
/// known. `*phase` is empty at first, and lasts until the job is freed.
///
/// # Safety
/// `job` has not been freed. Each of `phase`, `done` and `total` is NULL or can be written.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn relgb_job_progress(
    job: *const Job,
    phase: *mut *const c_char,
    done: *mut u64,
    total: *mut u64,
) -> Status {
    status(|| {
        // SAFETY: the caller's promises.
        let (phase, job) = unsafe { (output(phase, ptr::null()), Job::at(job)?) };
        let progress = job.worker.context.progress();
        if let Some(phase) = phase {
            *phase = job.phase_name(progress.phase);
        }
        // SAFETY: the caller's promises.
        unsafe { (output(done, progress.done), output(total, progress.total)) };
        Ok(())
    })
}

/// Asks the job to stop, and returns at once. Unless it has ended already, it soon ends with
/// RELGB_CANCELLED.
///
/// # Safety
/// `job` has not been freed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn relgb_job_cancel(job: *mut Job) -> Status {
    // SAFETY: the caller's promise.
    status(|| unsafe { Job::at(job) }.map(|job| job.worker.context.stop(Stop::Cancelled)))
}

/// Gives you the job's result in `*value`. It does not wait: where relgb_job_poll() would not
/// return RELGB_OK, this returns the same.
///
/// # Safety
/// `job` has not been freed, and `*value` can be written.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn relgb_job_result(job: *mut Job, value: *mut *const Handle) -> Status {
    status(|| {
        // SAFETY: the caller's promises.
        let (value, job) = unsafe { (output(value, ptr::null()), Job::at(job)?) };
        let value = required(value, "value")?;
        *value = Arc::into_raw(job.worker.wait(Duration::ZERO)?);
        Ok(())
    })
}

/// Frees a job. One that is running is cancelled and waited for. NULL is ignored.
///
/// # Safety
/// `job` has not been freed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn relgb_job_free(job: *mut Job) {
    if job.is_null() {
        return;
    }
    // SAFETY: it comes from `Box::into_raw`, and the caller gives it up.
    let job = unsafe { Box::from_raw(job) };
    // Nothing can be reported, and the last message stays.
    let _ = boundary::catch(move || {
        job.worker.context.stop(Stop::Cancelled);
        job.worker.wait(Duration::MAX).map(drop)
    });
}
