//! Subquotients V/U of free modules over k[x1..xn], by relative Gröbner bases.
//!
//! - [`Subquotient`] is any module V/U over a [`Ring`]: bases, division, syzygies, resolutions.
//! - [`PersistenceModule`] is a Z^n- or R^n-graded module: the homology of a [`Complex`], the
//!   image of a [`Flange`] matrix, a [`Diagram`] of vector spaces, or a multigraded subquotient.
//!
//! Every computation takes a [`Context`], which sets its threads, shows its progress and stops it.
//! The definitions are those of Grimpen, Orth and Stefanou, *Relative Gröbner bases of modules and
//! applications in persistence theory*.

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
mod persistence;
mod polynomial;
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
pub use grid::{Axis, Grid};
pub use matrix::{Matrix, MatrixBuilder, Term};
pub use options::Options;
pub use persistence::{GradedResolution, PersistenceModule};
pub use resolution::{Betti, Resolution};
pub use ring::{Greatest, MonomialOrder, Position, Ring};
pub use subquotient::{Division, RelativeBasis, Subquotient};
