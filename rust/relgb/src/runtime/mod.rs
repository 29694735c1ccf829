//! What every computation runs on: threads, progress, errors and limits.

mod context;
mod error;
mod gate;
pub mod limits;
pub(crate) mod parallel;
mod prefetch;
mod turns;

pub use context::{Context, Progress};
pub(crate) use error::invalid;
pub use error::{Error, Result, Stop};
pub(crate) use prefetch::prefetch;
pub(crate) use turns::take_turns;
