//! Real functions on points, and their ranks.

use std::sync::Arc;

use rayon::prelude::*;
use relgb::{Axis, Context, Error, Result, limits};

/// Some functions on the same points. Each filters by its sublevel sets, so a point with the value
/// −∞ is there from the start, and one with +∞ never comes. Cloning is cheap.
///
/// ```
/// # use relgb_filtrations::Functions;
/// // Three points, each with a height and a density. The densest comes first.
/// let functions = Functions::new(&[0.5, 7.0, 0.1, 3.0, 0.2, 9.0], 2)?.with_superlevel(1);
/// # Ok::<(), relgb::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Functions {
    values: Arc<[f64]>,
    superlevel: Vec<bool>,
}

impl Functions {
    /// `count` functions, from a row of their values for each point.
    pub fn new(values: &[f64], count: usize) -> Result<Self> {
        if count >= limits::VARIABLES {
            let limit = limits::VARIABLES - 1;
            return Err(Error::Limit(format!("{count} functions are past the limit of {limit}")));
        }
        if !values.len().is_multiple_of(count) {
            let (row, rest) = values
                .len()
                .checked_div(count)
                .map_or((0, values.len()), |row| (row, values.len() % count));
            invalid!("row {row} of the functions has {rest} values, where {count} are needed");
        }
        if let Some(place) = values.iter().position(|value| value.is_nan()) {
            invalid!("row {} of the functions has NaN in column {}", place / count, place % count);
        }
        Ok(Self { values: values.into(), superlevel: vec![false; count] })
    }

    /// No function at all, on any points.
    pub fn none() -> Self {
        Self { values: Arc::default(), superlevel: Vec::new() }
    }

    /// Lets function `k` filter by its superlevel sets, on a reversed axis.
    ///
    /// # Panics
    /// If there is no such function.
    pub fn with_superlevel(mut self, k: usize) -> Self {
        self.superlevel[k] = true;
        self
    }

    pub(crate) fn count(&self) -> usize {
        self.superlevel.len()
    }

    /// The number of rows, unless there is no function.
    pub(crate) fn rows(&self) -> Option<usize> {
        self.values.len().checked_div(self.count())
    }

    /// Fails unless there is a row for each of so many `items`.
    pub(crate) fn check_rows(&self, count: usize, items: &str) -> Result<()> {
        match self.rows() {
            Some(rows) if rows != count => {
                let (row, fault) = if rows < count { (rows, "missing") } else { (count, "extra") };
                invalid!("the functions have {rows} rows for {count} {items}: row {row} is {fault}")
            }
            _ => Ok(()),
        }
    }

    /// The axis of each function, and the ranks of the points on them.
    pub(crate) fn ranked(&self, context: &Context) -> Result<(Vec<Axis>, Heights)> {
        context.begin("sorting the values", 0);
        let count = self.count();
        let column = |k: usize| {
            let values = self.values.chunks_exact(count).map(|row| row[k]);
            Axis::ranked(values, self.superlevel[k], context)
        };
        let columns: Vec<_> = (0..count).into_par_iter().map(column).collect::<Result<_>>()?;
        let (mut axes, mut ranks) = (Vec::new(), vec![0; self.values.len()]);
        for (k, (axis, column)) in columns.into_iter().enumerate() {
            ranks.chunks_exact_mut(count).zip(column).for_each(|(row, rank)| row[k] = rank);
            axes.push(axis);
        }
        Ok((axes, Heights { count, ranks }))
    }
}

/// A row of `count` ranks for each point.
pub(crate) struct Heights {
    pub count: usize,
    pub ranks: Vec<u32>,
}

impl Heights {
    #[inline]
    pub fn of(&self, point: u32) -> &[u32] {
        &self.ranks[point as usize * self.count..][..self.count]
    }

    /// Whether the point ever comes.
    #[inline]
    pub fn is_born(&self, point: u32) -> bool {
        self.of(point).iter().all(|&rank| rank != Axis::NEVER)
    }

    /// Sets `grade` to the first at which all of `points` are there.
    #[inline]
    pub fn join(&self, points: &[u32], grade: &mut [u32]) {
        for (k, rank) in grade.iter_mut().enumerate() {
            *rank = points.iter().fold(0, |rank, &point| rank.max(self.of(point)[k]));
        }
    }
}
