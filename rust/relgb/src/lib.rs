//! Subquotients V/U of free modules over k[x1..xn], by relative Gröbner bases.
//!
//! - [`Subquotient`] is any module V/U over a [`Ring`]: bases, division, syzygies, resolutions.
//! - [`QuotientRing`] has module algebra: Hom, Ext, Tor, colons, Hilbert series, and [`ModuleMap`]s.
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

// Each layer uses only those before it in this list. tests/layers.rs holds them to that.
mod runtime;

mod arithmetic;

mod linear;

mod data;

mod engines;

mod plan;

mod algebra;

mod persistence;

#[cfg(test)]
#[path = "../tests/draws/mod.rs"]
mod draws;

pub use algebra::{
    Betti, Division, HilbertSeries, ModuleMap, QuotientRing, RelativeBasis, Resolution,
    Subquotient, Syzygies,
};
pub use arithmetic::{Characteristic, Rational};
pub use data::cells::Cells;
pub use data::free_module::FreeModule;
pub use data::grid::{Axis, Coordinate, Grid};
pub use data::matrix::{Matrix, MatrixBuilder, Term};
pub use data::options::Options;
pub use data::ring::{Greatest, MonomialOrder, Position, Ring};
pub use persistence::{
    Complex, Decomposition, Diagram, Flange, GradedResolution, Line, MatchingDistance,
    MinimalPresentation, PersistenceModule, SignedBarcode, SignedMeasure, Summand,
};
pub use runtime::{Context, Error, Progress, Result, Stop, limits};
