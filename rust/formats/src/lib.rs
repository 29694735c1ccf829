//! The files of relgb: scc2020, RIVET, CSV, NumPy, JSON, polynomial text and SVG pictures.
//!
//! [`read`] tells the format from the content, and returns a checked [`Document`]. Its errors name
//! the line and the cause. Whatever the writers write, it reads.
//!
//! ```
//! # fn main() -> relgb::Result<()> {
//! let context = relgb::Context::new();
//! let file = b"scc2020\n2\n1 2 0\n1 1 ; 0 1\n0 1 ;\n1 0 ;\n";
//! let module = relgb_formats::read_bytes(file, None, &context)?.module(None)?;
//! assert_eq!(module.grid().parameters(), 2);
//! # Ok(())
//! # }
//! ```

mod document;
mod field;
mod filtration;
mod flags;
mod grades;
mod json;
pub mod limits;
mod message;
mod number;
mod options;
mod output;
mod plot;
mod polynomial;
mod read;
mod sample;
mod source;
mod system;
mod table;
mod text;

pub use document::{Document, Problem};
pub use field::{parse_field, parse_univariate};
pub use filtration::{Filtration, SccOptions, write_representatives, write_scc};
pub use grades::parse_axis;
pub use json::{
    write_basis, write_flange, write_module, write_presentation, write_resolution,
    write_subquotient,
};
pub use number::{parse_coordinate, parse_rational};
pub use options::ReadOptions;
pub use output::OutputFile;
pub use plot::{PlotOptions, plot};
pub use polynomial::{PolynomialParser, format_entries, parse_matrix};
pub use read::{read, read_bytes, read_path};
pub use system::write_system;
pub use table::Queries;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/rust.md")]
struct Guide;
