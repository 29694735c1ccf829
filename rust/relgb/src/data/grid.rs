//! The user's values on each axis. Engines see only their ranks.

use std::borrow::Cow;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, OnceLock};

use crate::runtime::invalid;
use crate::{Characteristic, Error, Rational, Result, Ring, limits};

/// A point of an axis that is extended by its two infinite ends.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Coordinate {
    /// Before every value: −∞, or +∞ on a reversed axis.
    Start,
    /// A value.
    Finite(Rational),
    /// After every value: +∞, or −∞ on a reversed axis.
    End,
}

impl Coordinate {
    /// The value, unless this is an end of the axis.
    pub fn finite(&self) -> Option<&Rational> {
        if let Self::Finite(value) = self { Some(value) } else { None }
    }
}

impl From<Rational> for Coordinate {
    fn from(value: Rational) -> Self {
        Self::Finite(value)
    }
}

/// The values that one parameter takes, in the order of the filtration.
///
/// A *rank* is an index into these values. A grade is one rank on each axis of a [`Grid`]. On an
/// axis [with an infinite start](Self::with_infinite_start), rank 0 is [`Coordinate::Start`].
#[derive(Debug, Clone)]
pub struct Axis {
    /// Empty only while they are `deferred` or `floats`.
    values: OnceLock<Vec<Rational>>,
    deferred: Option<Deferred>,
    /// The finite values, on an axis that was made of floats. It has no `text`.
    floats: Option<Arc<Vec<f64>>>,
    /// The spellings of the finite values one after another, and where each starts. Both are empty
    /// on a discrete axis.
    text: String,
    starts: Vec<usize>,
    infinite_start: bool,
    reversed: bool,
    discrete: bool,
    label: Option<String>,
}

/// How to get a value from its spelling, and how often a search has done so.
#[derive(Debug, Clone)]
struct Deferred {
    parse: fn(&str) -> Rational,
    parsed: Arc<AtomicUsize>,
}

impl Axis {
    fn spelled<S: AsRef<str>>(spellings: impl Iterator<Item = S>, reversed: bool) -> Self {
        let (mut text, mut starts) = (String::new(), vec![0]);
        starts.extend(spellings.map(|spelling| {
            text.push_str(spelling.as_ref());
            text.len()
        }));
        let (values, deferred, floats, infinite_start, discrete, label) = Default::default();
        Self { values, deferred, floats, text, starts, infinite_start, reversed, discrete, label }
    }

    /// A copy of Z, of which these increasing values are used.
    pub fn discrete(values: impl IntoIterator<Item = i64>) -> Result<Self> {
        let values = values.into_iter().map(Rational::from).collect();
        Self { discrete: true, ..Self::spelled(std::iter::empty::<&str>(), false) }.of(values)
    }

    /// A real axis, from each value and how the user spelled it. The values increase, or decrease
    /// if the axis is `reversed`.
    pub fn real<S: AsRef<str>>(
        values: impl IntoIterator<Item = (Rational, S)>,
        reversed: bool,
    ) -> Result<Self> {
        let mut numbers = Vec::new();
        let spellings = values.into_iter().map(|(value, spelling)| {
            numbers.push(value);
            spelling
        });
        Self::spelled(spellings, reversed).of(numbers)
    }

    /// A real axis that calls `parse` on a spelling only when its value is asked for, as most never
    /// are. The caller has put them in the order that [`real`](Self::real) would check.
    pub fn deferred<S: AsRef<str>>(
        spellings: impl IntoIterator<Item = S>,
        reversed: bool,
        parse: fn(&str) -> Rational,
    ) -> Result<Self> {
        let deferred = Some(Deferred { parse, parsed: Arc::default() });
        Self { deferred, ..Self::spelled(spellings.into_iter(), reversed) }.within_limit()
    }

    /// A real axis of finite floats, in the order that [`real`](Self::real) asks for. Each stands
    /// for its shortest decimal, which is found only when it is asked for.
    pub fn floats(values: Vec<f64>, reversed: bool) -> Result<Self> {
        if let Some(value) = values.iter().find(|value| !value.is_finite()) {
            invalid!("the value {value} of an axis is not finite");
        }
        let ordered = |pair: &[f64]| if reversed { pair[0] > pair[1] } else { pair[0] < pair[1] };
        if let Some(pair) = values.windows(2).find(|pair| !ordered(pair)) {
            invalid!("the values {} and {} of an axis are out of order", pair[0], pair[1]);
        }
        let floats = Some(Arc::new(values));
        Self { floats, ..Self::spelled(std::iter::empty::<&str>(), reversed) }.within_limit()
    }

    fn of(self, values: Vec<Rational>) -> Result<Self> {
        let ordered =
            |pair: &[Rational]| if self.reversed { pair[0] > pair[1] } else { pair[0] < pair[1] };
        if let Some(pair) = values.windows(2).find(|pair| !ordered(pair)) {
            invalid!("the values {} and {} of an axis are out of order", pair[0], pair[1]);
        }
        Self { values: values.into(), ..self }.within_limit()
    }

    fn within_limit(self) -> Result<Self> {
        if self.len() > limits::CELLS {
            return Err(Error::Limit(format!("an axis has more than {} values", limits::CELLS)));
        }
        Ok(self)
    }

    /// Puts [`Coordinate::Start`] before the values, as rank 0: what is born there is there from
    /// the start, at every value however early.
    pub fn with_infinite_start(mut self) -> Self {
        if !self.infinite_start {
            let stand_in = self.before((!self.is_empty()).then(|| self.value(0)));
            self.values.get_mut().into_iter().for_each(|all| all.insert(0, stand_in.clone()));
            self.infinite_start = true;
        }
        self
    }

    /// Whether rank 0 is [`Coordinate::Start`].
    pub fn has_infinite_start(&self) -> bool {
        self.infinite_start
    }

    /// A value that the filtration reaches before `first`.
    fn before(&self, first: Option<Rational>) -> Rational {
        first.map_or(0.into(), |first| &first + &if self.reversed { 1 } else { -1 }.into())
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

    /// The number of ranks.
    pub fn len(&self) -> usize {
        let finite = self.floats.as_ref().map_or(self.starts.len() - 1, |floats| floats.len());
        self.values.get().map_or(finite + usize::from(self.infinite_start), Vec::len)
    }

    /// Whether there is no rank.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The [`value`](Self::value) of each rank.
    pub fn values(&self) -> &[Rational] {
        self.values.get_or_init(|| (0..self.len() as u32).map(|rank| self.value(rank)).collect())
    }

    /// The value of `rank`. For an infinite start it is a value before all others, at which every
    /// module is as it is at the start. Show users the [`coordinate`](Self::coordinate).
    pub fn value(&self, rank: u32) -> Rational {
        match (self.values.get(), &self.deferred) {
            (Some(values), _) => values[rank as usize].clone(),
            _ if self.is_start(rank) => self.before((self.len() > 1).then(|| self.value(1))),
            (None, Some(deferred)) => (deferred.parse)(&self.spelling(rank)),
            (None, None) => Rational::from_f64(self.float(rank)).expect("the floats are finite"),
        }
    }

    /// The float nearest to the value of `rank`. An infinite start is −∞, or +∞ if the axis is
    /// reversed.
    #[inline]
    pub fn float(&self, rank: u32) -> f64 {
        match &self.floats {
            _ if self.is_start(rank) && self.reversed => f64::INFINITY,
            _ if self.is_start(rank) => f64::NEG_INFINITY,
            Some(floats) => floats[rank as usize - usize::from(self.infinite_start)],
            None => self.spelling(rank).parse().unwrap_or_else(|_| self.value(rank).to_f64()),
        }
    }

    /// The point that `rank` stands for.
    pub fn coordinate(&self, rank: u32) -> Coordinate {
        if self.is_start(rank) { Coordinate::Start } else { self.value(rank).into() }
    }

    fn is_start(&self, rank: u32) -> bool {
        self.infinite_start && rank == 0
    }

    /// The value of `rank` as the user wrote it, or `-inf` or `inf` for an infinite start.
    pub fn spelling(&self, rank: u32) -> Cow<'_, str> {
        if self.is_start(rank) {
            self.spell(&Coordinate::Start)
        } else if self.discrete {
            self.value(rank).to_string().into()
        } else if self.floats.is_some() {
            decimal(self.float(rank)).into()
        } else {
            let finite = rank as usize - usize::from(self.infinite_start);
            self.text[self.starts[finite]..self.starts[finite + 1]].into()
        }
    }

    /// `coordinate` as a number, `inf` or `-inf`.
    pub fn spell(&self, coordinate: &Coordinate) -> Cow<'static, str> {
        match (coordinate, self.reversed) {
            (Coordinate::Finite(value), _) => value.to_string().into(),
            (Coordinate::Start, false) | (Coordinate::End, true) => "-inf".into(),
            _ => "inf".into(),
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
        let is_reached = |v: &Rational| if self.reversed { v >= value } else { v <= value };
        let (mut low, mut high) = (u32::from(self.infinite_start), self.len() as u32);
        // Once the searches have parsed as many values as there are, it is cheaper to keep them all.
        let cost = (u32::BITS - high.leading_zeros()) as usize;
        let parses = |deferred: &Deferred| deferred.parsed.fetch_add(cost, Relaxed) < self.len();
        if let Some(floats) = &self.floats {
            // Rounding keeps the order, so only the float nearest to `value` needs its decimal.
            let near = value.to_f64();
            let before =
                floats.partition_point(|&x| if self.reversed { x > near } else { x < near });
            low += before as u32;
            low += u32::from(floats.get(before) == Some(&near) && is_reached(&self.value(low)));
        } else if self.values.get().is_none() && self.deferred.as_ref().is_some_and(parses) {
            while low < high {
                let middle = low.midpoint(high);
                (low, high) = if is_reached(&self.value(middle)) {
                    (middle + 1, high)
                } else {
                    (low, middle)
                };
            }
        } else {
            low += self.values()[low as usize..].partition_point(is_reached) as u32;
        }
        low.checked_sub(1)
    }

    /// Finite values for `chain`, in its order, at which every module is as it is at `chain`.
    fn finite_chain(&self, chain: &[&Coordinate]) -> Result<Vec<Rational>> {
        use Coordinate::{End, Finite, Start};
        let finite = chain.iter().filter_map(|coordinate| coordinate.finite().cloned());
        let mut finite: Vec<_> = finite.collect();
        if finite.len() == chain.len() {
            return Ok(finite);
        }
        for pair in chain.windows(2) {
            if let [a @ End, b @ (Start | Finite(_))] | [a @ Finite(_), b @ Start] = pair {
                let (a, b) = (self.spell(a), self.spell(b));
                invalid!("there is no map, because the filtration reaches {b} before {a}");
            }
        }
        if let Some(last) = (self.len() as u32).checked_sub(1) {
            finite.extend([self.value(0), self.value(last)]);
        }
        finite.sort_by(|a, b| if self.reversed { b.cmp(a) } else { a.cmp(b) });
        let value = |coordinate: &&Coordinate| match coordinate {
            Start => self.before(finite.first().cloned()),
            Finite(value) => value.clone(),
            End => finite.last().cloned().unwrap_or_default(),
        };
        Ok(chain.iter().map(value).collect())
    }
}

/// The shortest decimal of a float, with an exponent only where it would be long.
fn decimal(float: f64) -> String {
    if float == 0.0 || (1e-5..1e16).contains(&float.abs()) {
        format!("{float}")
    } else {
        format!("{float:e}")
    }
}

impl PartialEq for Axis {
    fn eq(&self, other: &Self) -> bool {
        let kind = |axis: &Self| (axis.infinite_start, axis.reversed, axis.discrete);
        let agree = |rank| self.spelling(rank) == other.spelling(rank);
        (kind(self), &self.label, self.len()) == (kind(other), &other.label, other.len())
            && match (&self.floats, &other.floats) {
                (Some(ours), Some(theirs)) => ours == theirs,
                _ => (0..self.len() as u32).all(agree) && self.values() == other.values(),
            }
    }
}

impl Eq for Axis {}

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
            axis.values().partition_point(|value| value.to_i64() < Some(degree)) as u32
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
        self.0.iter().map(|axis| axis.len() as u32).collect()
    }

    /// The axes.
    pub fn axes(&self) -> &[Axis] {
        &self.0
    }

    /// The number of axes.
    pub fn parameters(&self) -> usize {
        self.0.len()
    }

    /// Finite grades at which every module on this grid is as it is at `chain`: one grade for the
    /// Hilbert function, or two for the rank invariant, flat, whose coordinates may be infinite.
    pub fn finite_grades(&self, chain: &[Coordinate]) -> Result<Vec<Vec<Rational>>> {
        let n = self.parameters();
        if !chain.len().is_multiple_of(n) {
            invalid!("{} numbers are not a list of grades with {n} entries", chain.len());
        }
        let mut grades = vec![Vec::with_capacity(n); chain.len().checked_div(n).unwrap_or(0)];
        for (k, axis) in self.0.iter().enumerate() {
            let values = axis.finite_chain(&chain.iter().skip(k).step_by(n).collect::<Vec<_>>())?;
            grades.iter_mut().zip(values).for_each(|(grade, value)| grade.push(value));
        }
        Ok(grades)
    }

    /// `(a, b, …)` in the user's spelling, for messages.
    pub(crate) fn describe(&self, grade: &[u32]) -> String {
        let values: Vec<_> =
            self.0.iter().zip(grade).map(|(axis, &rank)| axis.spelling(rank)).collect();
        format!("({})", values.join(", "))
    }
}

/// Checks that `ring` has this field, and a variable for each axis.
pub(crate) fn check_ring(characteristic: Characteristic, grid: &Grid, ring: &Ring) -> Result<()> {
    if ring.characteristic() != characteristic {
        invalid!(
            "the module is over {characteristic}, and the ring over {}",
            ring.characteristic()
        );
    }
    if ring.variables().len() != grid.parameters() {
        invalid!(
            "the module has {} parameters, and the ring {} variables",
            grid.parameters(),
            ring.variables().len()
        );
    }
    Ok(())
}

fn check_parameters(count: usize) -> Result<()> {
    if count > limits::VARIABLES {
        let limit = limits::VARIABLES;
        return Err(Error::Limit(format!("{count} parameters are past the limit of {limit}")));
    }
    Ok(())
}
