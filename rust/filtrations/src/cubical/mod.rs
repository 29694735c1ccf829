//! The cubical filtration of an image with any number of axes and channels.
//!
//! By Alexander duality, the homology of an image with d axes in the degree d − 1 is the space of
//! functions on the bounded components of the complement. That needs no cubes:
//!
//! 1. The complement is the union of the superlevel sets of the channels. Its components are those
//!    of a graph on their peaks, whose links each last while the grade is below a bound.
//! 2. Eliminate the peaks from the lowest up, so that each that is not the highest of its component
//!    has a link to a higher one.
//! 3. The components, at the least grades where a peak is their highest, are a Gröbner basis of the
//!    module, and its S-pairs give a presentation.
//!
//! The other degrees take the plain complex.

mod basins;
mod bounds;
mod components;
mod cubes;
mod image;
mod presentation;

use relgb::Result;

use crate::Functions;
use crate::request::{Request, Skeleton};
pub use image::CubicalValues;
pub(crate) use image::check;

pub(crate) fn build(
    shape: &[usize],
    channels: &Functions,
    values: CubicalValues,
    request: &Request,
) -> Result<Skeleton> {
    let n = channels.count();
    if request.degree == 0 || request.degree + 1 != shape.len() || n > bounds::CHANNELS {
        return cubes::build(shape, channels, values, request);
    }
    request.budget.admit(shape.iter().product::<usize>() as f64, "pixels", 60 * n)?;
    let (axes, heights) = channels.ranked(request.context)?;
    let graph = basins::graph(shape, heights, values, request.context)?;
    let components = components::Components::new(graph, request)?;
    Ok(Skeleton { axes, blocks: presentation::blocks(&components, n, request)? })
}
