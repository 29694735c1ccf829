//! Regular grids, and the restriction of a complex to the points of a grid.

use crate::runtime::invalid;
use crate::{Axis, Cells, Complex, Coordinate, Error, Grid, Rational, Result};

/// The most values on an axis of a regular grid.
const RESOLUTION: usize = 1 << 16;

impl Complex {
    /// The grid with `resolution[k]` evenly spaced values on axis k, from the first finite birth to
    /// the last. Those in between are rounded to floats. An axis with a single birth has one value.
    pub fn regular_grid(&self, resolution: &[usize]) -> Result<Grid> {
        let n = self.grid.parameters();
        if resolution.len() != n {
            invalid!("{} resolutions are given for {n} parameters", resolution.len());
        }
        let axis = |(k, (axis, &size)): (usize, (&Axis, &usize))| {
            if size == 0 {
                invalid!("the resolution must be at least 1");
            }
            if size > RESOLUTION {
                let cause = format!("the resolution {size} is past the limit of {RESOLUTION}");
                return Err(Error::Limit(cause));
            }
            let ranks = self.blocks.iter().flat_map(|block| block.births.iter().skip(k).step_by(n));
            let finite = ranks.filter(|&&rank| rank > 0 || !axis.has_infinite_start());
            let value = |rank: Option<&u32>| rank.map_or(0.into(), |&rank| axis.value(rank));
            evenly_spaced(axis, value(finite.clone().min()), value(finite.max()), size)
        };
        let axes = self.grid.axes().iter().zip(resolution).enumerate().map(axis);
        Grid::new(axes.collect::<Result<_>>()?)
    }

    /// The same cells, with each birth moved up to the next point of `grid`, if there is one. Where
    /// a cell has several births they need not stay minimal.
    pub(super) fn restricted(&self, grid: &Grid) -> Result<Self> {
        let n = self.grid.parameters();
        if grid.parameters() != n {
            invalid!("the grid has {} axes, for {n} parameters", grid.parameters());
        }
        // For each new rank, the last old rank that it has reached.
        let mut floors: Vec<Vec<Option<u32>>> = Vec::new();
        for (k, (old, new)) in self.grid.axes().iter().zip(grid.axes()).enumerate() {
            if old.is_reversed() != new.is_reversed() {
                invalid!("axis {} of the grid runs against the filtration", k + 1);
            }
            let floor = |rank| match new.coordinate(rank) {
                Coordinate::Finite(value) => old.floor(&value),
                _ => old.has_infinite_start().then_some(0),
            };
            floors.push((0..new.len() as u32).map(floor).collect());
        }
        let moved = |block: &Cells| {
            let (mut cells, mut ceiling) = (Cells::new(n), Vec::new());
            for cell in 0..block.len() {
                for birth in block.births(cell).chunks(n) {
                    ceiling.clear();
                    ceiling.extend(birth.iter().zip(&floors).map_while(|(&rank, floors)| {
                        let next = floors.partition_point(|&floor| floor < Some(rank));
                        (next < floors.len()).then_some(next as u32)
                    }));
                    if ceiling.len() == n {
                        cells.push_births(&ceiling);
                    }
                }
                cells.push_cell(&[], block.boundary(cell));
            }
            cells
        };
        let blocks = self.blocks.iter().map(moved).collect();
        Ok(Self { characteristic: self.characteristic, grid: grid.clone(), blocks })
    }
}

/// An axis like `like`, with up to `size` values that end at `last`.
fn evenly_spaced(like: &Axis, first: Rational, last: Rational, size: usize) -> Result<Axis> {
    let (low, high) = (first.clone().min(last.clone()), first.clone().max(last.clone()));
    let between = (1..size as i64 - 1).filter_map(|step| {
        let exact = &first + &(&(&last - &first) * &Rational::new(step, size as i64 - 1)?);
        Rational::from_f64(exact.to_f64()).filter(|value| low < *value && *value < high)
    });
    let mut values: Vec<_> = (size > 1).then(|| first.clone()).into_iter().chain(between).collect();
    values.push(last);
    values.dedup();
    like.with_values(values)
}

impl Axis {
    /// A real axis with the direction and the label of this one, and with these values, which come
    /// in any order.
    pub fn with_values(&self, mut values: Vec<Rational>) -> Result<Self> {
        values.sort_by(|a, b| if self.is_reversed() { b.cmp(a) } else { a.cmp(b) });
        values.dedup();
        let spelled = values.into_iter().map(|value| {
            let float = value.to_f64();
            let is_float = Rational::from_f64(float).as_ref() == Some(&value);
            let spelling = if is_float { float.to_string() } else { value.to_string() };
            (value, spelling)
        });
        Ok(self
            .label()
            .into_iter()
            .fold(Self::real(spelled, self.is_reversed())?, Self::with_label))
    }
}
