//! Barcodes along lines, and the landscapes that they give.
//!
//! The line t ↦ base + t·direction passes a grade g at the time max_k (g_k − base_k) / direction_k,
//! or never, if it keeps below g on an axis that it does not move along.

use std::fmt::Display;

use super::fibers::Fibers;
use crate::runtime::{invalid, parallel};
use crate::{Axis, Context, Coordinate, Error, Grid, MinimalPresentation, Rational, Result};

/// The most values of landscapes in one call.
const LANDSCAPE_VALUES: usize = 1 << 28;

/// The line t ↦ `base` + t·`direction`, in the user's values. The direction is not zero, and goes
/// with the filtration: no entry is negative, or positive on a reversed axis.
#[derive(Debug, Clone, PartialEq)]
pub struct Line<T> {
    /// The point at t = 0.
    pub base: Vec<T>,
    /// The step from t to t + 1.
    pub direction: Vec<T>,
}

impl<T: Default + PartialOrd + Display> Line<T> {
    fn check(&self, grid: &Grid, is_finite: fn(&T) -> bool) -> std::result::Result<(), String> {
        let (n, zero) = (grid.parameters(), T::default());
        for (name, entries) in [("base", &self.base), ("direction", &self.direction)] {
            if entries.len() != n {
                return Err(format!(
                    "the {name} has {} entries, for {n} parameters",
                    entries.len()
                ));
            }
            if let Some(entry) = entries.iter().find(|entry| !is_finite(entry)) {
                return Err(format!("the {name} has the entry {entry}, which is not finite"));
            }
        }
        for (k, (axis, step)) in (1..).zip(grid.axes().iter().zip(&self.direction)) {
            if if axis.is_reversed() { *step > zero } else { *step < zero } {
                let sign = if axis.is_reversed() { "positive on reversed" } else { "negative on" };
                return Err(format!("the direction is {sign} axis {k}, against the filtration"));
            }
        }
        if self.direction.iter().all(|step| *step == zero) {
            return Err("the direction is zero".into());
        }
        Ok(())
    }
}

fn check_lines<T: Default + PartialOrd + Display>(
    lines: &[Line<T>],
    grid: &Grid,
    is_finite: fn(&T) -> bool,
) -> Result<()> {
    (1..).zip(lines).try_for_each(|(index, line)| {
        line.check(grid, is_finite)
            .map_err(|cause| Error::Invalid(format!("line {index}: {cause}")))
    })
}

impl MinimalPresentation {
    /// For each line, the bars [birth, death) in t of the module's restriction to it, in no fixed
    /// order. A death may be ∞. Each time is computed in floating point, and the bars are exactly
    /// those of the rounded times; so two times that should agree may leave a tiny bar.
    pub fn barcodes(&self, lines: &[Line<f64>], context: &Context) -> Result<Vec<Vec<[f64; 2]>>> {
        check_lines(lines, self.grid(), |entry| entry.is_finite())?;
        context.begin("barcodes", lines.len());
        self.along(lines.len(), &|i| lines[i].clone(), &|bars| bars.to_vec(), context)
    }

    /// What [`barcodes`](Self::barcodes) gives, in exact arithmetic and by rising birth and death.
    pub fn exact_barcodes(
        &self,
        lines: &[Line<Rational>],
        context: &Context,
    ) -> Result<Vec<Vec<[Coordinate; 2]>>> {
        check_lines(lines, self.grid(), |_| true)?;
        context.begin("barcodes", lines.len());
        let fibers = self.fibers();
        let barcode = |line| {
            let (places, values) = exact_times(fibers, self.grid(), line, context)?;
            let mut bars = Vec::new();
            fibers.reducer(context)(&places, &mut bars)?;
            bars.sort_by(|a, b| a[0].total_cmp(&b[0]).then(a[1].total_cmp(&b[1])));
            context.advance(1)?;
            let time = |place: f64| match place {
                f64::NEG_INFINITY => Coordinate::Start,
                f64::INFINITY => Coordinate::End,
                _ => values[place as usize].clone().into(),
            };
            Ok(bars.into_iter().map(|bar| bar.map(time)).collect())
        };
        context.run(|| {
            parallel::map_runs(lines.len(), 1, &|run| lines[run].iter().map(barcode).collect())
        })
    }

    /// Vipond's landscapes λ_1 … λ_`count` at the finite points of `grid`, flat, with the last axis
    /// running fastest. λ_k(x) is the supremum of the ε ≥ 0 for which the map from x − ε·`direction`
    /// to x + ε·`direction` has rank at least k, or 0. The default direction is the diagonal.
    pub fn landscapes(
        &self,
        grid: &Grid,
        direction: Option<&[f64]>,
        count: usize,
        context: &Context,
    ) -> Result<Vec<f64>> {
        let n = self.grid().parameters();
        if grid.parameters() != n {
            invalid!("the grid has {} axes, for {n} parameters", grid.parameters());
        }
        let step = |axis: &Axis| if axis.is_reversed() { -1.0 } else { 1.0 };
        let diagonal: Vec<f64> = self.grid().axes().iter().map(step).collect();
        let direction = direction.unwrap_or(&diagonal);
        let line = |base| Line { base, direction: direction.to_vec() };
        line(vec![0.0; n]).check(self.grid(), |entry| entry.is_finite()).map_err(Error::Invalid)?;
        let axes = grid.axes().iter().map(|axis| {
            let finite = u32::from(axis.has_infinite_start())..axis.len() as u32;
            finite.map(|rank| axis.float(rank)).collect()
        });
        let axes: Vec<Vec<f64>> = axes.collect();
        let points = axes.iter().map(Vec::len).fold(1, usize::saturating_mul);
        if points.saturating_mul(count.max(1)) > LANDSCAPE_VALUES {
            let cause = format!("the landscapes have more than {LANDSCAPE_VALUES} values");
            return Err(Error::Limit(cause));
        }
        let through = |mut point: usize| {
            let mut base = vec![0.0; n];
            for (entry, values) in base.iter_mut().zip(&axes).rev() {
                (*entry, point) = (values[point % values.len()], point / values.len());
            }
            line(base)
        };
        let highest_tents = |bars: &[[f64; 2]]| {
            let tents = bars.iter().map(|[birth, death]| death.min(-birth));
            let mut heights: Vec<f64> = tents.filter(|&height| height > 0.0).collect();
            heights.sort_unstable_by(|a, b| b.total_cmp(a));
            heights[..count.min(heights.len())].to_vec()
        };
        context.begin("landscapes", points);
        let heights = self.along(points, &through, &highest_tents, context)?;
        let landscape = |k| heights.iter().map(move |at: &Vec<f64>| *at.get(k).unwrap_or(&0.0));
        Ok((0..count).flat_map(landscape).collect())
    }

    /// Applies `summary` to the barcode of each of `count` lines, which are sound.
    fn along<T: Send>(
        &self,
        count: usize,
        line: &(dyn Fn(usize) -> Line<f64> + Sync),
        summary: &(dyn Fn(&[[f64; 2]]) -> T + Sync),
        context: &Context,
    ) -> Result<Vec<T>> {
        const RUN: usize = 16;
        let fibers = self.fibers();
        let work = |run: std::ops::Range<usize>| {
            let (mut times, mut bars) = (Vec::new(), Vec::new());
            let mut reduce = fibers.reducer(context);
            let barcode = |index| {
                float_times(fibers, self.grid(), &line(index), &mut times);
                reduce(&times, &mut bars)?;
                context.advance(1)?;
                Ok(summary(&bars))
            };
            run.map(barcode).collect()
        };
        if count <= 1 {
            return work(0..count);
        }
        context.run(|| parallel::map_runs(count, (count / RUN).clamp(1, RUN), &work))
    }
}

/// The time of each cell. Rounding is monotone, so no relation comes before its generators.
fn float_times(fibers: &Fibers, grid: &Grid, line: &Line<f64>, times: &mut Vec<f64>) {
    times.clear();
    times.resize(fibers.len(), f64::NEG_INFINITY);
    for (k, (axis, grades)) in grid.axes().iter().zip(&fibers.floats).enumerate() {
        let base = if axis.is_reversed() { -line.base[k] } else { line.base[k] };
        let (step, cells) = (line.direction[k].abs(), times.iter_mut().zip(grades));
        if step == 0.0 {
            cells.for_each(|(time, &grade)| {
                *time = if grade > base { f64::INFINITY } else { *time }
            });
        } else {
            for (time, grade) in cells {
                // Adding zero leaves no negative zero, which would sort before the other.
                let passed = (grade - base) / step + 0.0;
                *time = if passed > *time { passed } else { *time };
            }
        }
    }
}

/// The time of each cell as ±∞ or as its place among the finite times, and those times in order.
fn exact_times(
    fibers: &Fibers,
    grid: &Grid,
    line: &Line<Rational>,
    context: &Context,
) -> Result<(Vec<f64>, Vec<Rational>)> {
    let mut places = vec![f64::NEG_INFINITY; fibers.len()];
    let mut times: Vec<Option<Rational>> = vec![None; fibers.len()];
    for (k, (axis, ranks)) in grid.axes().iter().zip(&fibers.ranks).enumerate() {
        let (scale, floor) = (line.direction[k].inverse(), axis.floor(&line.base[k]));
        for (cell, &rank) in ranks.iter().enumerate() {
            context.check()?;
            if let Some(scale) = &scale {
                let time = axis.coordinate(rank).finite().map(|g| &(g - &line.base[k]) * scale);
                times[cell] = times[cell].take().max(time);
            } else if Some(rank) > floor {
                places[cell] = f64::INFINITY;
            }
        }
    }
    let entering = times.into_iter().enumerate().filter(|(cell, _)| places[*cell] < 0.0);
    let mut finite: Vec<_> = entering.filter_map(|(cell, time)| Some((time?, cell))).collect();
    finite.sort_unstable();
    let mut values = Vec::new();
    for (time, cell) in finite {
        if values.last() != Some(&time) {
            values.push(time);
        }
        places[cell] = (values.len() - 1) as f64;
    }
    Ok((places, values))
}
