//! Modules over a polynomial ring, as users hold them, and the operations on them.

mod basis;
mod eliminate;
mod functors;
mod graded_piece;
mod kernel;
mod map;
pub(crate) mod multigraded;
mod quotient_ring;
mod resolution;
mod resolve;
mod saturation;
mod series;
mod submodules;
mod subquotient;
mod summands;
mod weighting;

pub use basis::{Division, RelativeBasis};
pub use map::ModuleMap;
pub use quotient_ring::QuotientRing;
pub use resolution::{Betti, Resolution};
pub use resolve::Syzygies;
pub use series::HilbertSeries;
pub use subquotient::Subquotient;
