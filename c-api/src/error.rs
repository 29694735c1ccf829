//! Status codes and their messages.

use std::cell::RefCell;
use std::ffi::{CString, c_char};

use relgb::Stop;

/// How a call ended: one of the constants below. Take any other number as a failure.
pub type Status = i32;

/// Success.
pub const RELGB_OK: Status = 0;
/// The job has not ended yet.
pub const RELGB_RUNNING: Status = 1;
/// The value does not have this optional field.
pub const RELGB_ABSENT: Status = 2;
/// The call is wrong: a null pointer, an unknown name, a missing argument, a value of another
/// kind, or a job in another state.
pub const RELGB_MISUSE: Status = 3;
/// The input is not what it claims to be.
pub const RELGB_INVALID: Status = 4;
/// The input is sound, but the operation has no meaning for it.
pub const RELGB_UNSUPPORTED: Status = 5;
/// The input or a result is past a limit of relgb.
pub const RELGB_LIMIT: Status = 6;
/// A file could not be read or written.
pub const RELGB_IO: Status = 7;
/// The job was cancelled.
pub const RELGB_CANCELLED: Status = 8;
/// The job reached its memory limit, or the system has no more memory.
pub const RELGB_MEMORY: Status = 9;
/// A fault in relgb. Other handles stay usable.
pub const RELGB_INTERNAL: Status = 10;

pub(crate) type Result<T> = std::result::Result<T, Failure>;

/// A status other than `RELGB_OK`, with its message.
#[derive(Debug, Clone)]
pub(crate) struct Failure {
    status: Status,
    message: String,
}

/// Returns a [`Failure`] with this status and a formatted message.
macro_rules! fail {
    ($status:ident, $($message:tt)*) => {
        return Err($crate::error::Failure::new($crate::error::$status, format!($($message)*)))
    };
}
pub(crate) use fail;

thread_local! {
    static LAST_ERROR: RefCell<CString> = RefCell::default();
}

impl Failure {
    pub fn new(status: Status, message: impl Into<String>) -> Self {
        Self { status, message: message.into() }
    }

    /// Says where in the input the fault lies.
    pub fn at(self, place: impl std::fmt::Display) -> Self {
        Self { message: format!("{place}: {}", self.message), ..self }
    }

    /// Leaves the message for this thread, and gives the status.
    pub fn report(self) -> Status {
        let message = CString::new(self.message.replace('\0', "\\0")).unwrap_or_default();
        // A thread that is ending has nowhere to keep it.
        let _ = LAST_ERROR.try_with(|last| last.replace(message));
        self.status
    }
}

impl From<relgb::Error> for Failure {
    fn from(error: relgb::Error) -> Self {
        let status = match error {
            relgb::Error::Unsupported(_) => RELGB_UNSUPPORTED,
            relgb::Error::Limit(_) => RELGB_LIMIT,
            relgb::Error::Stopped(Stop::Memory) => RELGB_MEMORY,
            relgb::Error::Stopped(_) => RELGB_CANCELLED,
            _ => RELGB_INVALID,
        };
        Self::new(status, error.to_string())
    }
}

impl From<std::collections::TryReserveError> for Failure {
    fn from(_: std::collections::TryReserveError) -> Self {
        Self::new(RELGB_MEMORY, "the system has no more memory")
    }
}

/// The message, in UTF-8, of the last call on this thread that did not return RELGB_OK. It is
/// never NULL, and lasts until the next such call on this thread.
#[unsafe(no_mangle)]
pub extern "C" fn relgb_last_error() -> *const c_char {
    LAST_ERROR.try_with(|last| last.borrow().as_ptr()).unwrap_or(c"".as_ptr())
}
