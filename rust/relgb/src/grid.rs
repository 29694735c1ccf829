//! The user's values on each axis. Engines see only their ranks.

use std::sync::Arc;

use crate::error::invalid;
use crate::{Error, Rational, Result, limits};

/// The values that one parameter takes, in the order of the filtration.
///
/// A *rank* is an index into these values. A grade is one rank on each axis of a [`Grid`].
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Axis {
    values: Vec<Rational>,
    /// The spellings one after another, and where each starts. Both are empty on a discrete axis.
    text: String,
    starts: Vec<usize>,
    reversed: bool,
    discrete: bool,
    label: Option<String>,
}

impl Axis {
    /// A copy of Z, of which these increasing values are used.
    pub fn discrete(values: impl IntoIterator<Item = i64>) -> Result<Self> {
        let values = values.into_iter().map(Rational::from).collect();
        let (text, starts) = Default::default();
        Self { values, text, starts, reversed: false, discrete: true, label: None }.checked()
    }

    /// A real axis, from each value and how the user spelled it. The values increase, or decrease
    /// if the axis is `reversed`.
    pub fn real<S: AsRef<str>>(
        values: impl IntoIterator<Item = (Rational, S)>,
        reversed: bool,
    ) -> Result<Self> {
        let (mut text, mut starts) = (String::new(), vec![0]);
        let spell = |(value, spelling): (Rational, S)| {
            text.push_str(spelling.as_ref());
            starts.push(text.len());
            value
        };
        let values = values.into_iter().map(spell).collect();
        Self { values, text, starts, reversed, discrete: false, label: None }.checked()
    }

    fn checked(self) -> Result<Self> {
        if self.values.len() > limits::CELLS {
            return Err(Error::Limit(format!("an axis has more than {} values", limits::CELLS)));
        }
        let ordered =
            |pair: &[Rational]| if self.reversed { pair[0] > pair[1] } else { pair[0] < pair[1] };
        if let Some(pair) = self.values.windows(2).find(|pair| !ordered(pair)) {
            invalid!("the values {} and {} of an axis are out of order", pair[0], pair[1]);
        }
        Ok(self)
    }

    /// Names the axis.
    pub fn with_label(mut self, label: impl Into<String>) -> Self {
        self.label = Some(label.into());
        self
    }

    /// The name of the axis.
    pub fn label(&self) -> Option<&str> {
        self.label.as_deref()
    }

    /// The value of each rank.
    pub fn values(&self) -> &[Rational] {
        &self.values
    }

    /// The value of `rank` as the user wrote it.
    pub fn spelling(&self, rank: u32) -> std::borrow::Cow<'_, str> {
        let rank = rank as usize;
        if self.discrete {
            self.values[rank].to_string().into()
        } else {
            self.text[self.starts[rank]..self.starts[rank + 1]].into()
        }
    }

    /// Whether the filtration grows as the values fall.
    pub fn is_reversed(&self) -> bool {
        self.reversed
    }

    /// Whether the axis is Z, and not the real line.
    pub fn is_discrete(&self) -> bool {
        self.discrete
    }

    /// The last rank that the filtration has reached at `value`, if any.
    pub fn floor(&self, value: &Rational) -> Option<u32> {
        let reached =
            self.values.partition_point(|v| if self.reversed { v >= value } else { v <= value });
        (reached as u32).checked_sub(1)
    }
}

/// One [`Axis`] for each parameter. Cloning is cheap.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Grid(Arc<[Axis]>);

impl Grid {
    /// The grid of these axes.
    pub fn new(axes: Vec<Axis>) -> Result<Self> {
        check_parameters(axes.len())?;
        Ok(Self(axes.into()))
    }

    /// The discrete grid of the given degrees, which come flat with `parameters` entries each, and
    /// their ranks on it.
    pub fn of_degrees(parameters: usize, degrees: &[i64]) -> Result<(Self, Vec<u32>)> {
        if !degrees.len().is_multiple_of(parameters) {
            invalid!(
                "{} numbers are not a list of degrees with {parameters} entries",
                degrees.len()
            );
        }
        let column = |axis: usize| degrees.iter().skip(axis).step_by(parameters).copied().collect();
        let grid = Self::discrete(parameters, column)?;
        let ranks = degrees.iter().zip(grid.0.iter().cycle()).map(|(&degree, axis)| {
            axis.values.partition_point(|value| value.to_i64() < Some(degree)) as u32
        });
        let ranks = ranks.collect();
        Ok((grid, ranks))
    }

    /// The discrete grid with the given values on each axis, in any order and with repeats.
    pub(crate) fn discrete(parameters: usize, values: impl Fn(usize) -> Vec<i64>) -> Result<Self> {
        check_parameters(parameters)?;
        let axis = |axis| {
            let mut values = values(axis);
            values.sort_unstable();
            values.dedup();
            Axis::discrete(values)
        };
        Self::new((0..parameters).map(axis).collect::<Result<_>>()?)
    }

    /// The number of values on each axis.
    pub(crate) fn sizes(&self) -> Vec<u32> {
        self.0.iter().map(|axis| axis.values.len() as u32).collect()
    }

    /// The axes.
    pub fn axes(&self) -> &[Axis] {
        &self.0
    }

    /// The number of axes.
    pub fn parameters(&self) -> usize {
        self.0.len()
    }

    /// `(a, b, …)` in the user's spelling, for messages.
    pub(crate) fn describe(&self, grade: &[u32]) -> String {
        let values: Vec<_> =
            self.0.iter().zip(grade).map(|(axis, &rank)| axis.spelling(rank)).collect();
        format!("({})", values.join(", "))
    }
}

fn check_parameters(count: usize) -> Result<()> {
    if count > limits::VARIABLES {
        let limit = limits::VARIABLES;
        return Err(Error::Limit(format!("{count} parameters are past the limit of {limit}")));
    }
    Ok(())
}
