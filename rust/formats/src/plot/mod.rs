//! Pictures of modules as SVG: a barcode for one parameter, and the Hilbert function with the
//! Betti degrees for two. More parameters are cut down to a slice first.

mod barcode;
mod canvas;
mod plane;
mod scale;

use relgb::{Context, Coordinate, Options, PersistenceModule, Rational, Result};

use crate::message::invalid;
use crate::number::to_float;
use canvas::Canvas;
use scale::used_ranks;

/// What [`plot`] draws.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct PlotOptions {
    /// A line above the picture.
    pub title: Option<String>,
    /// For each axis, the value to hold it at, or `None` to draw it. If this is empty, the first two
    /// axes are drawn, and each other is held at the middle one of its Betti values.
    pub slice: Vec<Option<Rational>>,
    /// A slice that may hold an axis at an infinite end. Unless empty, it stands in for `slice`.
    pub held: Vec<Option<Coordinate>>,
}

/// Draws `module` as SVG. The size of the picture is bounded, whatever that of the module.
pub fn plot(
    module: &PersistenceModule,
    options: &PlotOptions,
    context: &Context,
) -> Result<String> {
    let axes = module.grid().axes();
    let mut slice = options.held.clone();
    if slice.is_empty() {
        slice.extend(options.slice.iter().map(|value| value.clone().map(Coordinate::Finite)));
    }
    if !slice.is_empty() && slice.len() != axes.len() {
        invalid!("the slice has {} entries for {} parameters", slice.len(), axes.len());
    }
    let presentation = module.presentation(&Options::default(), context)?;
    let presentation = presentation.complex();
    let middle = |k: usize| {
        let ranks = used_ranks(presentation, k);
        ranks
            .get(ranks.len() / 2)
            .map_or(Rational::default().into(), |&rank| axes[k].coordinate(rank))
    };
    if slice.is_empty() {
        slice.extend((0..axes.len()).map(|k| (k >= 2).then(|| middle(k))));
    }

    let (mut drawn, mut held) = (Vec::new(), Vec::new());
    for (k, (axis, value)) in axes.iter().zip(&slice).enumerate() {
        let name = axis.label().map_or(format!("parameter {}", k + 1), String::from);
        match value {
            Some(Coordinate::Finite(value)) => held.push(format!("{name} = {}", to_float(value))),
            Some(end) => held.push(format!("{name} = {}", axis.spell(end))),
            None => drawn.push(name),
        }
    }
    if !matches!(drawn.len(), 1 | 2) {
        invalid!("a picture has one or two axes, not {}", drawn.len());
    }
    let subtitle = (!held.is_empty()).then(|| format!("slice at {}", held.join(", ")));
    let mut canvas = Canvas::new(options.title.as_deref(), subtitle.as_deref());
    let module = presentation.slice(&slice, context)?.homology(0);
    match &drawn[..] {
        [x] => barcode::draw(&mut canvas, &module, x, context)?,
        names => plane::draw(&mut canvas, &module, [&names[0], &names[1]], context)?,
    }
    Ok(canvas.finish())
}
