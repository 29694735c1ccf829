//! The plain cubical complex of an image.
//!
//! The cubes that extend along the same set of axes form a box, in which they are numbered row by
//! row. The facets and the pixels of a cube are at fixed offsets from its corner.

use std::ops::Range;

use relgb::{Cells, Result};

use super::image::{CubicalValues, stride};
use crate::functions::Heights;
use crate::request::{Request, Skeleton};
use crate::{Functions, blocks};

struct Lattice<'a> {
    shape: &'a [usize],
    values: CubicalValues,
}

/// The index of a corner in a box with these sides.
#[inline]
fn index(corner: &[usize], sides: &[usize]) -> usize {
    corner.iter().zip(sides).fold(0, |index, (x, side)| index * side + x)
}

impl Lattice<'_> {
    /// The sets of so many axes, as bits.
    fn spans(&self, dimension: usize) -> impl Iterator<Item = usize> {
        (0..1usize << self.shape.len()).filter(move |span| span.count_ones() as usize == dimension)
    }

    /// The sides of the box of the cubes along `span`.
    fn sides(&self, span: usize) -> Vec<usize> {
        let rim = usize::from(self.values == CubicalValues::Pixels);
        self.shape.iter().enumerate().map(|(axis, side)| side + rim - (span >> axis & 1)).collect()
    }

    fn count(&self, span: usize) -> usize {
        self.sides(span).iter().product()
    }

    /// The index of the first cube along `span`, among those of its dimension.
    fn first(&self, span: usize) -> usize {
        let earlier = self.spans(span.count_ones() as usize).take_while(|&other| other < span);
        earlier.map(|other| self.count(other)).sum()
    }

    /// Lists the pixels whose values a cube takes: its corners, or those that it is a face of.
    #[inline]
    fn pixels(&self, span: usize, corner: &[usize], pixels: &mut Vec<u32>) {
        pixels.clear();
        pixels.push(0);
        for (axis, (&x, &side)) in corner.iter().zip(self.shape).enumerate() {
            let (low, high) = match (self.values, span >> axis & 1) {
                (CubicalValues::Vertices, length) => (x, x + length),
                (_, 1) => (x, x),
                _ => (x.saturating_sub(1), x.min(side - 1)),
            };
            for i in 0..pixels.len() {
                pixels[i] = pixels[i] * side as u32 + low as u32;
                if high > low {
                    pixels.push(pixels[i] + 1);
                }
            }
        }
    }

    /// Adds a run of the cubes along `span`.
    fn fill(
        &self,
        span: usize,
        run: Range<usize>,
        heights: &Heights,
        has_facets: bool,
        cells: &mut Cells,
    ) {
        if run.is_empty() {
            return;
        }
        let sides = self.sides(span);
        let along = (0..sides.len()).filter(|axis| has_facets && span >> axis & 1 == 1);
        let facets = along.map(|axis| {
            let sides = self.sides(span ^ 1 << axis);
            (self.first(span ^ 1 << axis), stride(&sides, axis), sides)
        });
        let facets: Vec<_> = facets.collect();
        let mut corner: Vec<_> =
            (0..sides.len()).map(|axis| run.start / stride(&sides, axis) % sides[axis]).collect();
        let (mut pixels, mut birth) = (Vec::new(), vec![0; heights.count]);
        for _ in run {
            self.pixels(span, &corner, &mut pixels);
            match self.values {
                CubicalValues::Vertices => {
                    heights.join(&pixels, &mut birth);
                    blocks::push_birth(cells, &birth);
                }
                CubicalValues::Pixels => {
                    pixels.iter().for_each(|&pixel| blocks::push_birth(cells, heights.of(pixel)));
                }
            }
            for (i, (first, stride, sides)) in facets.iter().enumerate() {
                let (near, sign) = (first + index(&corner, sides), if i % 2 == 0 { 1 } else { -1 });
                cells.push_face(near as u32, (-sign).into());
                cells.push_face((near + stride) as u32, sign.into());
            }
            cells.end_cell();
            for (x, &side) in corner.iter_mut().zip(&sides).rev() {
                *x = if *x + 1 < side { *x + 1 } else { 0 };
                if *x > 0 {
                    break;
                }
            }
        }
    }
}

pub(super) fn build(
    shape: &[usize],
    functions: &Functions,
    values: CubicalValues,
    request: &Request,
) -> Result<Skeleton> {
    let (lattice, n, context) = (Lattice { shape, values }, functions.count(), request.context);
    let count = |dimension| lattice.spans(dimension).map(|span| lattice.count(span)).sum::<usize>();
    let total = request.dimensions().map(count).sum::<usize>();
    request.budget.admit_cells(total as f64, n)?;
    let (axes, heights) = functions.ranked(context)?;

    context.begin("building the complex", total);
    let mut blocks = Vec::new();
    for dimension in request.dimensions() {
        let (mut block, count, has_facets) = (Cells::new(n), count(dimension), !blocks.is_empty());
        block.reserve(count, count * n, if has_facets { count * 2 * dimension } else { 0 });
        for span in lattice.spans(dimension) {
            blocks::extend(&mut block, n, lattice.count(span), context, &|run, cells| {
                lattice.fill(span, run, &heights, has_facets, cells);
            })?;
        }
        blocks.push(block);
    }
    Ok(Skeleton { axes, blocks })
}
