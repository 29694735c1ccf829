//! Polynomial rings, with their gradings and orders.

use std::cmp::Ordering;

use rustc_hash::FxHashSet;

use crate::runtime::invalid;
use crate::{Characteristic, Error, Result, limits};

/// A global order of the monomials, with x1 > x2 > … on ties. It ignores the ring's degrees.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum MonomialOrder {
    /// Total degree, then reverse lexicographic.
    #[default]
    Grevlex,
    /// Total degree, then lexicographic.
    Glex,
    /// Lexicographic.
    Lex,
    /// Each row of weights in turn, then grevlex.
    Weights(Vec<Vec<i64>>),
}

/// When a module order looks at the row of a term.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Position {
    /// Position over term.
    First,
    /// Term over position.
    #[default]
    Last,
}

/// Which basis vector of a free module is the greatest.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Greatest {
    /// e1 > e2 > …
    #[default]
    First,
    /// e1 < e2 < …
    Last,
}

/// k[x1..xn] with a grading, and an order on its free modules.
///
/// GF(7)[x, y] in lex, where y has degree 2:
///
/// ```
/// use relgb::{Characteristic, MonomialOrder, Ring};
///
/// let ring = Ring::new(Characteristic::new(7)?, vec!["x".into(), "y".into()])?
///     .with_degrees(1, vec![vec![1], vec![2]])?
///     .with_order(MonomialOrder::Lex)?;
/// assert_eq!(ring.degrees()[1], [2]);
/// # Ok::<(), relgb::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Ring {
    characteristic: Characteristic,
    variables: Vec<String>,
    degree_length: usize,
    degrees: Vec<Vec<i64>>,
    order: MonomialOrder,
    /// How many rows of weights are compared before the position. `None` puts it last.
    position: Option<usize>,
    greatest: Greatest,
}

impl Ring {
    /// The ring with every variable of degree 1, in grevlex, position last, e1 greatest.
    pub fn new(characteristic: Characteristic, variables: Vec<String>) -> Result<Self> {
        if variables.len() > limits::VARIABLES {
            let (count, limit) = (variables.len(), limits::VARIABLES);
            return Err(Error::Limit(format!("{count} variables are past the limit of {limit}")));
        }
        let mut seen = FxHashSet::default();
        if let Some(name) = variables.iter().find(|name| !seen.insert(*name)) {
            invalid!("the variable {name} is listed twice");
        }
        if let Some((name, _)) =
            characteristic.extension().filter(|field| seen.contains(&field.0.to_owned()))
        {
            invalid!("{name} names both a variable and the generator of the field");
        }
        Ok(Self {
            characteristic,
            degree_length: 1,
            degrees: vec![vec![1]; variables.len()],
            variables,
            order: MonomialOrder::default(),
            position: None,
            greatest: Greatest::default(),
        })
    }

    /// Grades the ring by Z^`length`, with one degree for each variable.
    pub fn with_degrees(mut self, length: usize, degrees: Vec<Vec<i64>>) -> Result<Self> {
        if degrees.len() != self.variables.len() {
            invalid!("{} degrees are given for {} variables", degrees.len(), self.variables.len());
        }
        if length > limits::VARIABLES {
            let limit = limits::VARIABLES;
            return Err(Error::Limit(format!("{length} gradings are past the limit of {limit}")));
        }
        if let Some(k) = degrees.iter().position(|degree| degree.len() != length) {
            invalid!("the degree of {} does not have {length} entries", self.variables[k]);
        }
        check_weights(&degrees)?;
        (self.degree_length, self.degrees) = (length, degrees);
        Ok(self)
    }

    /// Grades the ring by Z^n, with the k-th variable of the k-th unit degree.
    pub fn with_fine_degrees(mut self) -> Self {
        let n = self.variables.len();
        self.degree_length = n;
        self.degrees = (0..n).map(|k| (0..n).map(|j| i64::from(j == k)).collect()).collect();
        self
    }

    /// Sets the monomial order, which must be global.
    pub fn with_order(mut self, order: MonomialOrder) -> Result<Self> {
        if let MonomialOrder::Weights(rows) = &order {
            let n = self.variables.len();
            if let Some(i) = rows.iter().position(|row| row.len() != n) {
                invalid!(
                    "row {} of the weight matrix has {} weights for {n} variables",
                    i + 1,
                    rows[i].len()
                );
            }
            check_weights(rows)?;
            for (k, name) in self.variables.iter().enumerate() {
                if rows.iter().map(|row| row[k]).find(|&w| w != 0).is_some_and(|w| w < 0) {
                    invalid!(
                        "the order is not global: the first weight of {name} is negative, so {name} < 1"
                    );
                }
            }
        }
        self.order = order;
        self.position.take_if(|rows| *rows > 0);
        Ok(self)
    }

    /// Sets how the order extends to free modules.
    pub fn with_position(mut self, position: Position, greatest: Greatest) -> Self {
        (self.position, self.greatest) = ((position == Position::First).then_some(0), greatest);
        self
    }

    /// Compares terms by the first `rows` rows of the order's weights, then by position, and then
    /// by the rest of the order. This puts the position between two blocks of variables. Set the
    /// order first.
    pub fn with_position_after(mut self, rows: usize) -> Result<Self> {
        let count = self.weights().len();
        if rows > count {
            invalid!("the position comes after {rows} rows of weights, and the order has {count}");
        }
        self.position = Some(rows);
        Ok(self)
    }

    /// The characteristic of the field.
    pub fn characteristic(&self) -> Characteristic {
        self.characteristic
    }

    /// The names of the variables.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The number of entries in a degree.
    pub fn degree_length(&self) -> usize {
        self.degree_length
    }

    /// The degree of each variable.
    pub fn degrees(&self) -> &[Vec<i64>] {
        &self.degrees
    }

    /// The monomial order.
    pub fn order(&self) -> &MonomialOrder {
        &self.order
    }

    /// Whether the module order looks at the row before all else. If not, see
    /// [`position_after`](Self::position_after).
    pub fn position(&self) -> Position {
        if self.position == Some(0) { Position::First } else { Position::Last }
    }

    /// How many rows of weights come before the position, if it is neither first nor last.
    pub fn position_after(&self) -> Option<usize> {
        self.position.filter(|&rows| rows > 0)
    }

    fn weights(&self) -> &[Vec<i64>] {
        if let MonomialOrder::Weights(rows) = &self.order { rows } else { &[] }
    }

    /// Which basis vector is the greatest.
    pub fn greatest(&self) -> Greatest {
        self.greatest
    }

    /// Whether the k-th variable has the k-th unit vector of Z^n as its degree.
    pub(crate) fn has_fine_degrees(&self) -> bool {
        let is_unit = |(k, degree): (usize, &Vec<i64>)| {
            (0..).zip(degree).all(|(j, &d)| d == i64::from(j == k))
        };
        self.degree_length == self.variables.len() && self.degrees.iter().enumerate().all(is_unit)
    }

    /// The order as linear forms, each a list of variables and weights, to be compared in turn: those
    /// before the position, and those after it.
    pub(crate) fn forms(&self) -> [Vec<Vec<(usize, i64)>>; 2] {
        let n = self.variables.len();
        let sparse =
            |row: &Vec<i64>| row.iter().copied().enumerate().filter(|w| w.1 != 0).collect();
        let mut before: Vec<Vec<_>> = self.weights().iter().map(sparse).collect();
        let mut after = before.split_off(self.position.unwrap_or(0));
        after.extend((self.order != MonomialOrder::Lex).then(|| (0..n).map(|k| (k, 1)).collect()));
        let is_lex = matches!(self.order, MonomialOrder::Lex | MonomialOrder::Glex);
        after.extend((0..n).map(|k| vec![if is_lex { (k, 1) } else { (n - 1 - k, -1) }]));
        [before, after]
    }

    /// Compares two terms, given the exponents of their quotient and how the blocks of their rows
    /// compare.
    pub(crate) fn compare(&self, exponent: impl Fn(usize) -> i64, blocks: Ordering) -> Ordering {
        let n = self.variables.len();
        let total = || (0..n).map(&exponent).sum::<i64>().cmp(&0);
        let lex = || (0..n).map(&exponent).find(|&e| e != 0).unwrap_or(0).cmp(&0);
        let revlex = || 0.cmp(&(0..n).rev().map(&exponent).find(|&e| e != 0).unwrap_or(0));
        let weigh = |row: &Vec<i64>| -> i128 {
            row.iter().enumerate().map(|(k, &w)| i128::from(w) * i128::from(exponent(k))).sum()
        };
        let by = |rows: &[Vec<i64>]| rows.iter().map(weigh).find(|&w| w != 0).unwrap_or(0).cmp(&0);
        let (before, after) = self.weights().split_at(self.position.unwrap_or(0));
        by(before).then(blocks).then_with(|| by(after)).then_with(|| match self.order {
            MonomialOrder::Glex => total().then_with(lex),
            MonomialOrder::Lex => lex(),
            _ => total().then_with(revlex),
        })
    }
}

fn check_weights(rows: &[Vec<i64>]) -> Result<()> {
    match rows.iter().flatten().find(|w| w.unsigned_abs() > limits::WEIGHT as u64) {
        Some(w) => {
            Err(Error::Limit(format!("the weight {w} is past the limit of {}", limits::WEIGHT)))
        }
        None => Ok(()),
    }
}
