//! Polynomials and vectors as text, as Macaulay2, Singular and SageMath print them.

mod expand;
mod format;
mod names;
mod parse;

pub(crate) use format::Formatter;
pub use format::format_entries;
pub(crate) use names::check_name;
pub(crate) use parse::nesting;
pub use parse::{PolynomialParser, parse_matrix};
