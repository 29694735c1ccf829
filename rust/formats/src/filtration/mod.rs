//! Files that hold a multifiltered complex: scc2020, and RIVET's firep and bifiltration.

mod body;
mod checked;
mod cursor;
pub(crate) mod rivet;
mod scan;
pub(crate) mod scc;
mod simplices;
mod write;

pub use checked::Filtration;
pub(crate) use checked::Unchecked;
pub use write::{SccOptions, write_representatives, write_scc};
