//! What an image is.

use relgb::{Error, Result};

use crate::Functions;

/// The most axes of an image.
const AXES: usize = 8;

/// Where the values of an image sit.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum CubicalValues {
    /// On the vertices. A cube is there once all its corners are.
    #[default]
    Vertices,
    /// On the top cubes, whose union is the space. A face is born with each pixel around it.
    Pixels,
}

pub(crate) fn check(shape: &[usize], functions: &Functions) -> Result<()> {
    if shape.len() > AXES {
        return Err(Error::Limit(format!(
            "an image with {} axes is past the limit of {AXES}",
            shape.len()
        )));
    }
    if shape.is_empty() || shape.contains(&0) || functions.count() == 0 {
        invalid!("an image needs an axis, a pixel and a channel, and its shape is {shape:?}");
    }
    functions.check_rows(shape.iter().fold(1, |count, &side| side.saturating_mul(count)), "pixels")
}

/// The step along `axis` in the index of a box with these sides.
pub(super) fn stride(sides: &[usize], axis: usize) -> usize {
    sides[axis + 1..].iter().product()
}
