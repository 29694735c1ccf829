//! Modules over a polynomial ring, as users hold them, and the operations on them.

mod basis;
pub(crate) mod multigraded;
mod resolution;
mod resolve;
mod subquotient;

pub use basis::{Division, RelativeBasis};
pub use resolution::{Betti, Resolution};
pub use resolve::Syzygies;
pub use subquotient::Subquotient;
