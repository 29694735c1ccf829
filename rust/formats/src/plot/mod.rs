//! Pictures of modules as SVG: a barcode for one parameter, and the Hilbert function with the
//! Betti degrees for two. More parameters are cut down to a slice first.

mod barcode;
mod canvas;
mod plane;
mod scale;

use relgb::{Cells, Complex, Context, Grid, Options, PersistenceModule, Rational, Result};

use crate::message::invalid;
use crate::number::to_float;
use canvas::Canvas;

/// What [`plot`] draws.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct PlotOptions {
    /// A line above the picture.
    pub title: Option<String>,
    /// For each axis, the value to hold it at, or `None` to draw it. If this is empty, the first two
    /// axes are drawn, and each other is held at the middle one of its Betti values.
    pub slice: Vec<Option<Rational>>,
}

/// Draws `module` as SVG. The size of the picture is bounded, whatever that of the module.
pub fn plot(
    module: &PersistenceModule,
    options: &PlotOptions,
    context: &Context,
) -> Result<String> {
    let axes = module.grid().axes();
    if !options.slice.is_empty() && options.slice.len() != axes.len() {
        invalid!("the slice has {} entries for {} parameters", options.slice.len(), axes.len());
    }
    let presentation = module.presentation(&Options::default(), context)?;
    let presentation = presentation.complex();
    let middle = |k: usize| {
        let ranks = used_ranks(presentation, k);
        ranks.get(ranks.len() / 2).map_or(0.into(), |&rank| axes[k].values()[rank as usize].clone())
    };
    let slice = match options.slice[..] {
        [] => (0..axes.len()).map(|k| (k >= 2).then(|| middle(k))).collect(),
        _ => options.slice.clone(),
    };

    let (mut drawn, mut held) = (Vec::new(), Vec::new());
    for (k, (axis, value)) in axes.iter().zip(&slice).enumerate() {
        let name = axis.label().map_or(format!("parameter {}", k + 1), String::from);
        match value {
            Some(value) => held.push(format!("{name} = {}", to_float(value))),
            None => drawn.push(name),
        }
    }
    if !matches!(drawn.len(), 1 | 2) {
        invalid!("a picture has one or two axes, not {}", drawn.len());
    }
    let subtitle = (!held.is_empty()).then(|| format!("slice at {}", held.join(", ")));
    let mut canvas = Canvas::new(options.title.as_deref(), subtitle.as_deref());
    let module = restrict(presentation, &slice, context)?;
    match &drawn[..] {
        [x] => barcode::draw(&mut canvas, &module, x, context)?,
        names => plane::draw(&mut canvas, &module, [&names[0], &names[1]], context)?,
    }
    Ok(canvas.finish())
}

/// The distinct ranks of the births on axis `k`, in order.
fn used_ranks(complex: &Complex, k: usize) -> Vec<u32> {
    let blocks = complex.blocks().iter();
    let mut ranks: Vec<_> =
        blocks.flat_map(|block| (0..block.len()).map(move |cell| block.births(cell)[k])).collect();
    ranks.sort_unstable();
    ranks.dedup();
    ranks
}

/// The module on a slice: the cells of its presentation that are born by the values held.
fn restrict(
    presentation: &Complex,
    slice: &[Option<Rational>],
    context: &Context,
) -> Result<PersistenceModule> {
    let axes = presentation.grid().axes();
    let drawn: Vec<usize> = (0..axes.len()).filter(|&k| slice[k].is_none()).collect();
    let held = (0..axes.len()).filter_map(|k| Some((k, axes[k].floor(slice[k].as_ref()?))));
    let held: Vec<_> = held.collect();
    let restrict_block = |block: &Cells| {
        let mut cells = Cells::new(drawn.len());
        for cell in 0..block.len() {
            let birth = block.births(cell);
            if held.iter().all(|&(k, reached)| Some(birth[k]) <= reached) {
                drawn.iter().for_each(|&k| cells.push_births(&[birth[k]]));
                block.boundary(cell).for_each(|(face, value)| cells.push_face(face, value));
            }
            cells.end_cell();
        }
        cells
    };
    let blocks = presentation.blocks().iter().map(restrict_block).collect();
    let grid = Grid::new(drawn.iter().map(|&k| axes[k].clone()).collect())?;
    Ok(Complex::new(presentation.characteristic(), grid, blocks, context)?.homology(0))
}
