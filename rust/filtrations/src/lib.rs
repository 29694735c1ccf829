//! Multiparameter filtrations of points, images and simplicial complexes.
//!
//! A [`Filtration`] is made of a [`Metric`], an image or some simplices, and of [`Functions`] on
//! their points. It builds a complex only when it is asked for homology, and then one that is as
//! small as that degree allows. Every float stands for its shortest decimal.
//!
//! # Example
//!
//! The corners of a unit square form a loop from the scale 1, once the last has come, until √2.
//!
//! ```
//! use relgb::{Characteristic, Context, Options};
//! use relgb_filtrations::{Filtration, Functions, Metric};
//!
//! let square = Metric::points(&[0.0, 0.0, 1.0, 0.0, 1.0, 1.0, 0.0, 1.0], 2)?;
//! let function = Functions::new(&[0.1, 0.2, 0.3, 0.4], 1)?;
//! let filtration = Filtration::function_rips(&square, &function, None)?;
//!
//! let context = Context::new();
//! let module = filtration.homology(1, Characteristic::new(2)?, &context)?;
//! let resolution = module.resolution(&Options::default(), &context)?;
//! let [scale, height] = module.grid().axes() else { panic!() };
//! let grade = |step: usize| {
//!     let ranks = resolution.complex().blocks()[step].births(0);
//!     (scale.float(ranks[0]), height.float(ranks[1]))
//! };
//! assert_eq!([grade(0), grade(1)], [(1.0, 0.4), (2f64.sqrt(), 0.4)]);
//! # Ok::<(), relgb::Error>(())
//! ```

/// Returns [`relgb::Error::Invalid`] with a formatted message.
macro_rules! invalid {
    ($($message:tt)*) => { return Err(relgb::Error::Invalid(format!($($message)*))) };
}

mod blocks;
mod coarsening;
mod cubical;
mod delaunay;
mod densities;
mod filtration;
mod functions;
mod kd_tree;
mod lower_star;
mod memory;
mod metric;
mod request;
mod rips;
mod simplices;

pub use coarsening::{Coarsening, coarsen};
pub use cubical::CubicalValues;
pub use filtration::Filtration;
pub use functions::Functions;
pub use metric::Metric;
