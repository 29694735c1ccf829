//! librelgb: the C ABI of relgb.
//!
//! A caller names an [operation](operations), sets its [arguments], runs it as a [job], and reads
//! the [fields] of the [value] that it gives. So the library grows by new names, and the functions
//! of `include/relgb.h` never change.

mod arguments;
mod boundary;
mod error;
mod fields;
mod job;
mod memory;
mod operations;
mod reading;
mod value;
mod worker;

use std::ffi::c_char;

/// The version of this ABI. Operations, arguments and fields may be added within a version, but
/// none is changed or removed.
pub const RELGB_ABI_VERSION: u32 = 1;

/// The ABI version of the library that is loaded. Refuse one that is not RELGB_ABI_VERSION.
#[unsafe(no_mangle)]
pub extern "C" fn relgb_abi_version() -> u32 {
    RELGB_ABI_VERSION
}

/// The release of the library, such as "0.1.0". The text is static.
#[unsafe(no_mangle)]
pub extern "C" fn relgb_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}
