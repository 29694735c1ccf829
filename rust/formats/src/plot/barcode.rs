//! One parameter: the barcode, which is the minimal flange presentation.

use relgb::{Context, Flange, PersistenceModule, Result};

use super::canvas::{COLOURS, Canvas, HEIGHT, WIDTH};
use super::scale::Scale;

/// With more bars than this, only the longest are drawn.
const BARS: usize = 400;

pub fn draw(
    canvas: &mut Canvas,
    module: &PersistenceModule,
    name: &str,
    context: &Context,
) -> Result<()> {
    let flange = module.flange(context)?;
    let entries = flange.entries().into_iter();
    let mut bars: Vec<_> =
        entries.map(|(row, column, _)| (flange.birth(column)[0], flange.end(row)[0])).collect();
    let mut ranks: Vec<u32> = bars.iter().flat_map(|&(birth, end)| [birth, end]).collect();
    ranks.sort_unstable();
    ranks.dedup();
    ranks.pop_if(|last| *last == Flange::INFINITY);
    let scale = Scale::new(&flange.grid().axes()[0], &ranks, WIDTH);
    let place = |rank| if rank == Flange::INFINITY { WIDTH } else { scale.place(rank) };

    let (total, endless) =
        (bars.len(), bars.iter().filter(|bar| bar.1 == Flange::INFINITY).count());
    let length = |&(birth, end): &(u32, u32)| {
        place(end) - place(birth) + f64::from(end == Flange::INFINITY) * WIDTH
    };
    bars.sort_by(|a, b| length(b).total_cmp(&length(a)).then(a.cmp(b)));
    bars.truncate(BARS);
    bars.sort_by_key(|&(birth, end)| (birth, std::cmp::Reverse(end)));

    let pitch = ((HEIGHT - 16.0) / bars.len() as f64).min(44.0);
    let mut paths = [String::new(), String::new()];
    for (i, &(birth, end)) in bars.iter().enumerate() {
        let y = HEIGHT / 2.0 + pitch * ((bars.len() - 1) as f64 / 2.0 - i as f64);
        let (left, right) = (place(birth), place(end).max(place(birth) + 1.0));
        paths[usize::from(end == Flange::INFINITY)] += &format!("M{left:.1} -{y:.1}H{right:.1}");
    }
    canvas.legend_heading("Barcode");
    let kinds = [format!("bars that end: {}", total - endless), format!("endless bars: {endless}")];
    for ((path, colour), label) in paths.iter().zip(COLOURS).zip(kinds) {
        let stroke = |width: f64| format!(r#" stroke="{colour}" stroke-width="{width:.1}""#);
        canvas.path(path, &stroke((0.7 * pitch).min(9.0)));
        let (x, y) = canvas.legend_entry(19.0, &label);
        canvas.path(&format!("M{} -{y}h22", x - 11.0), &stroke(7.0));
    }
    if total > BARS {
        canvas.legend_entry(19.0, &format!("the {BARS} longest shown"));
    } else if total == 0 {
        canvas.zero_module();
    }
    canvas.horizontal_axis(&scale, name);
    Ok(())
}
