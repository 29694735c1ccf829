//! Files of points, distances or pixels, and the filtrations that flags ask for on them.

mod build;
mod content;
mod csv;
mod npy;
mod older;
mod rows;

pub use content::Sample;
pub use csv::read_table;
pub use npy::{NUMPY_MARK, read_array};
pub use older::read_older;
pub use rows::Rows;
