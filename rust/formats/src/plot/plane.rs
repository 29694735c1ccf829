//! Two parameters: the Hilbert function in shades of grey, and the Betti degrees as dots.

use std::collections::BTreeMap;

use relgb::{Complex, Context, Options, PersistenceModule, Result};

use super::canvas::{COLOURS, Canvas, HEIGHT, WIDTH};
use super::scale::{Scale, used_ranks};

/// Values closer than this, in pixels, share a strip of the shading.
const STRIP: f64 = 3.0;
const SHADES: usize = 8;
/// With more dots than this, neighbours are merged.
const DOTS: usize = 2500;
const STEPS: [&str; 3] = ["β₀, generators", "β₁, relations", "β₂, syzygies"];

pub fn draw(
    canvas: &mut Canvas,
    module: &PersistenceModule,
    names: [&str; 2],
    context: &Context,
) -> Result<()> {
    let resolution = module.resolution(&Options::default(), context)?;
    let (resolution, axes) = (resolution.complex(), module.grid().axes());
    let scales = [(0, WIDTH), (1, HEIGHT)]
        .map(|(k, length)| Scale::new(&axes[k], &used_ranks(resolution, k), length));
    if resolution.blocks()[0].is_empty() {
        canvas.zero_module();
    } else {
        shade(canvas, module, &scales, context)?;
        mark_betti_degrees(canvas, resolution, &scales);
    }
    canvas.horizontal_axis(&scales[0], names[0]);
    canvas.vertical_axis(&scales[1], names[1]);
    Ok(())
}

/// The least dimension of each shade: every dimension if there are few, else a geometric series.
fn thresholds(largest: usize) -> Vec<usize> {
    let mut thresholds = vec![1];
    for shade in 1..SHADES.min(largest) {
        let geometric = (largest as f64).powf(shade as f64 / SHADES as f64).round() as usize;
        thresholds.push(geometric.max(thresholds[shade - 1] + 1));
    }
    thresholds
}

fn shade(
    canvas: &mut Canvas,
    module: &PersistenceModule,
    scales: &[Scale; 2],
    context: &Context,
) -> Result<()> {
    let (columns, rows) = (scales[0].strips(STRIP), scales[1].strips(STRIP));
    let value = |k: usize, rank: u32| module.grid().axes()[k].value(rank);
    let grades =
        rows.iter().flat_map(|y| columns.iter().map(|x| vec![value(0, x.0), value(1, y.0)]));
    let dimensions = module.hilbert_function(&grades.collect::<Vec<_>>(), context)?;
    let largest = dimensions.iter().copied().max().unwrap_or(0);
    let thresholds = thresholds(largest);

    let mut paths = vec![String::new(); thresholds.len()];
    for (&(_, bottom, top), dimensions) in rows.iter().zip(dimensions.chunks(columns.len())) {
        let shades =
            dimensions.iter().map(|&dimension| thresholds.partition_point(|&t| t <= dimension));
        let cells: Vec<_> = shades.zip(&columns).collect();
        for run in cells.chunk_by(|a, b| a.0 == b.0).filter(|run| run[0].0 > 0) {
            let (left, right) = (run[0].1.1, run[run.len() - 1].1.2);
            paths[run[0].0 - 1] += &format!("M{left} -{bottom}H{right}V-{top}H{left}z");
        }
    }
    canvas.legend_heading("Hilbert function");
    for (shade, (path, &least)) in paths.iter().zip(&thresholds).enumerate() {
        let grey = 226 - 130 * shade / thresholds.len().max(4).saturating_sub(1);
        let fill =
            format!(r##" fill="#{grey:02x}{grey:02x}{grey:02x}" shape-rendering="crispEdges""##);
        canvas.path(path, &fill);
        let most = thresholds.get(shade + 1).map_or(largest, |next| next - 1);
        let label = if most > least { format!("{least} to {most}") } else { least.to_string() };
        let (x, y) = canvas.legend_entry(19.0, &label);
        canvas.path(&format!("M{} {}h22v15h-22z", x - 11.0, -y - 7.5), &fill);
    }
    Ok(())
}

/// The summands of each step that lie in one square of the picture.
#[derive(Default)]
struct Cluster {
    counts: [usize; 3],
    sums: [[f64; 2]; 3],
}

fn clusters(resolution: &Complex, scales: &[Scale; 2], side: f64) -> Vec<Cluster> {
    let mut clusters: BTreeMap<[i64; 2], Cluster> = BTreeMap::new();
    for (step, block) in resolution.blocks().iter().enumerate() {
        for cell in 0..block.len() {
            let place = [0, 1].map(|k| scales[k].place(block.births(cell)[k]));
            let cluster = clusters.entry(place.map(|x| (x / side) as i64)).or_default();
            cluster.counts[step] += 1;
            cluster.sums[step] = [0, 1].map(|k| cluster.sums[step][k] + place[k]);
        }
    }
    clusters.into_values().collect()
}

fn mark_betti_degrees(canvas: &mut Canvas, resolution: &Complex, scales: &[Scale; 2]) {
    let counts = |clusters: &[Cluster]| -> Vec<usize> {
        clusters.iter().flat_map(|cluster| cluster.counts).filter(|&count| count > 0).collect()
    };
    let (mut side, mut merged) = (0.01, false);
    let mut dots = clusters(resolution, scales, side);
    while counts(&dots).len() > DOTS {
        (side, merged) = ((1.3 * side).max(2.0), true);
        dots = clusters(resolution, scales, side);
    }
    let counts = counts(&dots);
    let largest = counts.iter().copied().max().unwrap_or(1);
    // The area of a dot is its multiplicity, and a crowded picture has smaller dots.
    let unit = (60.0 / (counts.len() as f64).sqrt()).clamp(2.2, 6.0);
    let unit = unit.min(if merged { side.min(13.0) } else { 13.0 } / (largest as f64).sqrt());
    let radius = |count: usize| (unit * (count as f64).sqrt()).max(1.0);

    canvas.legend_heading("Betti degrees");
    for (step, block) in resolution.blocks().iter().enumerate() {
        let outline = (unit / 8.0).max(0.2);
        canvas.element(format_args!(
            r##"<g fill="{}" fill-opacity=".85" stroke="#222" stroke-width="{outline:.1}">"##,
            COLOURS[step]
        ));
        for dot in dots.iter().filter(|dot| dot.counts[step] > 0) {
            let [x, y] = dot.sums[step].map(|sum| sum / dot.counts[step] as f64);
            // Dots of different steps at one grade stand side by side.
            let present =
                |counts: &[usize]| counts.iter().filter(|&&count| count > 0).count() as f64;
            let shift = present(&dot.counts[..step]) - present(&dot.counts[step + 1..]);
            let radius = radius(dot.counts[step]);
            canvas.dot(x + 0.6 * radius * shift, y, radius, "");
        }
        canvas.element(format_args!("</g>"));
        let (x, y) = canvas.legend_entry(19.0, &format!("{}: {}", STEPS[step], block.len()));
        canvas.dot(
            x,
            y,
            6.0,
            &format!(r##" fill="{}" stroke="#222" stroke-width=".7""##, COLOURS[step]),
        );
    }
    canvas.legend_heading(if merged { "Summands near a dot" } else { "Multiplicity" });
    let mut samples = vec![1, largest.div_ceil(3), largest];
    samples.dedup();
    for count in samples {
        let (x, y) = canvas.legend_entry((2.0 * radius(count) + 5.0).max(19.0), &count.to_string());
        canvas.dot(x, y, radius(count), r##" fill="none" stroke="#222""##);
    }
}
