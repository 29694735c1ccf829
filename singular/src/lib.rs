//! The dynamic module through which Singular reaches librelgb.
//!
//! This crate loads the library, runs its jobs and owns its values. The C++ in `glue/` turns
//! Singular's data into flat arrays and back, and registers the procedures that `relgb.lib` calls.

mod interrupt;
mod job;
mod library;
mod value;

use std::ffi::{CString, c_int};

use cxx::CxxString;

use job::{Job, microseconds_waited, new_job};
use library::{Library, Result};
use value::{Value, values_alive};

#[cxx::bridge(namespace = "relgb")]
mod ffi {
    extern "Rust" {
        fn load_library() -> Result<()>;
        fn microseconds_waited() -> u64;
        fn values_alive() -> usize;

        type Job;
        fn new_job(operation: &CxxString) -> Result<Box<Job>>;
        fn set_integers(self: &Job, key: &CxxString, integers: &[i64]) -> Result<()>;
        fn set_text(self: &Job, key: &CxxString, text: &CxxString) -> Result<()>;
        fn set_value(self: &Job, key: &CxxString, value: &Value) -> Result<()>;
        fn run(self: &Job, show_progress: bool) -> Result<Box<Value>>;

        type Value;
        fn field(self: &Value, path: &CxxString) -> Result<Box<Value>>;
        fn has(self: &Value, path: &CxxString) -> Result<bool>;
        fn is_integers(self: &Value, path: &CxxString) -> Result<bool>;
        unsafe fn integers<'a>(self: &'a Value, path: &CxxString) -> Result<&'a [i64]>;
        unsafe fn text<'a>(self: &'a Value, path: &CxxString) -> Result<&'a [u8]>;
    }

    unsafe extern "C++" {
        include!("relgb-singular/glue/procedures.h");

        type Registry;
        fn register_procedures(registry: &Registry) -> i32;
        fn print_line(line: &str);
    }
}

/// What Singular calls when it loads the module.
#[unsafe(no_mangle)]
pub extern "C" fn mod_init(registry: &ffi::Registry) -> c_int {
    ffi::register_procedures(registry)
}

fn load_library() -> Result<()> {
    Library::get().map(drop)
}

fn c_string(name: &CxxString) -> Result<CString> {
    CString::new(name.as_bytes()).map_err(|cause| cause.to_string())
}
