//! Subquotients V/U of free modules over k[x1..xn], by relative Gröbner bases.
//!
//! - [`Subquotient`] is any module V/U over a [`Ring`]: bases, division, syzygies, resolutions.
//! - [`PersistenceModule`] is a Z^n- or R^n-graded module: the homology of a [`Complex`], the
//!   image of a [`Flange`] matrix, a [`Diagram`] of vector spaces, or a multigraded subquotient.
//!
//! Every computation takes a [`Context`], which sets its threads, shows its progress and stops it.
//! The definitions are those of Grimpen, Orth and Stefanou, *Relative Gröbner bases of modules and
//! applications in persistence theory*.
//!
//! # Example
//!
//! A loop that is born at (0, 1) and at (1, 0) has two generators, which meet at (1, 1).
//!
//! ```
//! use relgb::{Axis, Cells, Characteristic, Complex, Context, Grid, Options};
//!
//! let grid = Grid::new(vec![Axis::discrete([0, 1])?; 2])?;
//! let (mut vertices, mut edges) = (Cells::new(2), Cells::new(2));
//! vertices.push_births(&[0, 0]);
//! vertices.end_cell();
//! edges.push_births(&[0, 1, 1, 0]);
//! edges.end_cell();
//!
//! let context = Context::new();
//! let complex = Complex::new(Characteristic::ZERO, grid, vec![vertices, edges], &context)?;
//! let resolution = complex.homology(1).resolution(&Options::default(), &context)?;
//! let [generators, relations] = resolution.complex().blocks() else { panic!() };
//! assert_eq!((generators.len(), relations.births(0)), (2, &[1, 1][..]));
//! # Ok::<(), relgb::Error>(())
//! ```

mod complex;
mod context;
mod diagram;
mod error;
mod field;
mod flange;
mod free_module;
mod graded;
mod grid;
pub mod limits;
mod linear;
mod matrix;
mod options;
mod parallel;
mod partition;
mod persistence;
mod polynomial;
mod prefetch;
mod resolution;
mod ring;
mod subquotient;

pub use complex::{Cells, Complex};
pub use context::{Context, Progress};
pub use diagram::Diagram;
pub use error::{Error, Result, Stop};
pub use field::{Characteristic, Rational};
pub use flange::Flange;
pub use free_module::FreeModule;
pub use grid::{Axis, Coordinate, Grid};
pub use matrix::{Matrix, MatrixBuilder, Term};
pub use options::Options;
pub use persistence::{GradedResolution, PersistenceModule};
pub use resolution::{Betti, Resolution};
pub use ring::{Greatest, MonomialOrder, Position, Ring};
pub use subquotient::{Division, RelativeBasis, Subquotient, Syzygies};
