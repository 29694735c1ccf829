//! Free-injective matrices.

mod image;

use std::sync::Arc;

use super::Source;
use crate::runtime::invalid;
use crate::{Cells, Characteristic, Error, Grid, PersistenceModule, Rational, Result, limits};

/// A matrix of scalars with a birth for each column (a generator) and an end for each row (a
/// cogenerator). It presents its image. Cloning is cheap.
///
/// A row lives below its end on every axis, and not at it. So on a discrete axis the paper's
/// cogenerator degree α is the value of the end, less 1.
///
/// The module that is k on the box from (0, 0) to (1, 2):
///
/// ```
/// # use relgb::*;
/// let (births, last) = ([vec![0, 0]], [vec![Some(1), Some(2)]]);
/// let flange = Flange::from_degrees(Characteristic::TWO, 2, &births, &last, &[(0, 0, 1.into())])?;
/// let grades = [vec![1.into(), 2.into()], vec![2.into(), 2.into()]];
/// assert_eq!(flange.image().hilbert_function(&grades, &Context::new())?, [1, 0]);
/// # Ok::<(), relgb::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Flange {
    characteristic: Characteristic,
    grid: Grid,
    /// Born once each, with rising rows and no zero.
    columns: Arc<Cells>,
    ends: Arc<[u32]>,
}

impl Flange {
    /// The end of a row that never dies along an axis.
    pub const INFINITY: u32 = u32::MAX;

    /// The field to compute in.
    pub(super) fn field(&self) -> Characteristic {
        self.characteristic.spanned_by([&self.columns.coefficients])
    }

    /// The matrix with these `(row, column, coefficient)` entries, which add up where they repeat.
    /// `births` and `ends` are ranks on `grid`. An entry is zero unless its column is born while
    /// its row lives.
    pub fn new(
        characteristic: Characteristic,
        grid: Grid,
        births: &[Vec<u32>],
        ends: &[Vec<u32>],
        entries: &[(usize, usize, Rational)],
    ) -> Result<Self> {
        let (n, sizes) = (grid.parameters(), grid.sizes());
        if n == 0 {
            invalid!("a flange matrix needs at least one parameter");
        }
        if births.len().max(ends.len()) > limits::RANK {
            return Err(Error::Limit(format!(
                "a flange matrix has more than {} rows or columns",
                limits::RANK
            )));
        }
        for (name, grades, may_be_infinite) in
            [("generator", births, false), ("cogenerator", ends, true)]
        {
            let fits = |(&rank, &size): (&u32, &u32)| {
                rank < size || (may_be_infinite && rank == Self::INFINITY)
            };
            if let Some(i) = grades
                .iter()
                .position(|grade| grade.len() != n || !grade.iter().zip(&sizes).all(fits))
            {
                invalid!("{name} {i} is not a grade of the grid, with {n} ranks");
            }
        }
        let is_start = |(&rank, axis): (&u32, &crate::Axis)| rank == 0 && axis.has_infinite_start();
        if let Some(i) = ends.iter().position(|end| end.iter().zip(grid.axes()).any(is_start)) {
            invalid!("cogenerator {i} ends at the infinite start of an axis, and so never lives");
        }
        if let Some((row, column, _)) =
            entries.iter().find(|entry| entry.0 >= ends.len() || entry.1 >= births.len())
        {
            invalid!(
                "row {row}, column {column} is outside a matrix of {} rows and {} columns",
                ends.len(),
                births.len()
            );
        }

        let mut sorted: Vec<_> = entries.iter().collect();
        sorted.sort_by_key(|entry| (entry.1, entry.0));
        let mut places = sorted.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)).peekable();
        let mut columns = Cells::new(n);
        for (column, birth) in births.iter().enumerate() {
            columns.push_births(birth);
            while let Some(place) = places.next_if(|place| place[0].1 == column) {
                let row = place[0].0;
                let sum = place.iter().try_fold(Rational::default(), |sum, entry| {
                    characteristic.reduce(&(&sum + &entry.2))
                });
                let value = sum.map_err(|cause| {
                    Error::Invalid(format!("row {row}, column {column}: {cause}"))
                })?;
                if !value.is_zero() {
                    columns.push_face(row as u32, value);
                }
            }
            columns.end_cell();
        }
        Self::assemble(characteristic, grid, columns, ends.concat()).checked()
    }

    /// The matrix on Z^n with generator degrees β and cogenerator degrees α, where `None` is ∞.
    pub fn from_degrees(
        characteristic: Characteristic,
        parameters: usize,
        generators: &[Vec<i64>],
        cogenerators: &[Vec<Option<i64>>],
        entries: &[(usize, usize, Rational)],
    ) -> Result<Self> {
        if let Some(j) = generators.iter().position(|degree| degree.len() != parameters) {
            invalid!("the degree of generator {j} does not have {parameters} entries");
        }
        if let Some(i) = cogenerators.iter().position(|degree| degree.len() != parameters) {
            invalid!("the degree of cogenerator {i} does not have {parameters} entries");
        }
        if cogenerators.iter().flatten().any(|&alpha| alpha == Some(i64::MAX)) {
            return Err(Error::Limit("a cogenerator degree is not below 2^63 − 1".into()));
        }
        let ends_on =
            |axis: usize| cogenerators.iter().filter_map(move |alpha| Some(alpha[axis]? + 1));
        let grid = Grid::discrete(parameters, |axis| {
            generators.iter().map(|beta| beta[axis]).chain(ends_on(axis)).collect()
        })?;
        let rank =
            |axis: usize, value: i64| grid.axes()[axis].floor(&value.into()).expect("on the axis");
        let birth = |beta: &Vec<i64>| (0..parameters).map(|axis| rank(axis, beta[axis])).collect();
        let end = |alpha: &Vec<Option<i64>>| {
            (0..parameters)
                .map(|axis| alpha[axis].map_or(Self::INFINITY, |alpha| rank(axis, alpha + 1)))
                .collect()
        };
        let (births, ends): (Vec<_>, Vec<_>) =
            (generators.iter().map(birth).collect(), cogenerators.iter().map(end).collect());
        Self::new(characteristic, grid, &births, &ends, entries)
    }

    pub(crate) fn assemble(
        characteristic: Characteristic,
        grid: Grid,
        columns: Cells,
        ends: Vec<u32>,
    ) -> Self {
        Self { characteristic, grid, columns: Arc::new(columns), ends: ends.into() }
    }

    fn checked(self) -> Result<Self> {
        for column in 0..self.columns() {
            let birth = self.birth(column);
            if let Some((row, _)) =
                self.columns.boundary(column).find(|entry| !self.lives_at(entry.0 as usize, birth))
            {
                let axes = self
                    .grid
                    .axes()
                    .iter()
                    .zip(self.end(row as usize))
                    .zip(self.cogenerator(row as usize));
                let alpha = axes.map(|((axis, &end), alpha)| match alpha {
                    None => "∞".to_string(),
                    Some(alpha) if axis.is_discrete() => alpha.to_string(),
                    Some(_) => format!("just before {}", axis.spelling(end)),
                });
                invalid!(
                    "the entry in row {row}, column {column} is not zero, but the generator degree {} is not ≤ the cogenerator degree ({})",
                    self.grid.describe(birth),
                    alpha.collect::<Vec<_>>().join(", ")
                );
            }
        }
        Ok(self)
    }

    fn lives_at(&self, row: usize, grade: &[u32]) -> bool {
        grade.iter().zip(self.end(row)).all(|(rank, end)| rank < end)
    }

    /// The characteristic of the field.
    pub fn characteristic(&self) -> Characteristic {
        self.characteristic
    }

    /// The values behind the ranks.
    pub fn grid(&self) -> &Grid {
        &self.grid
    }

    /// The number of cogenerators.
    pub fn rows(&self) -> usize {
        self.ends.len() / self.grid.parameters()
    }

    /// The number of generators.
    pub fn columns(&self) -> usize {
        self.columns.len()
    }

    /// The ranks at which a column is born.
    pub fn birth(&self, column: usize) -> &[u32] {
        self.columns.births(column)
    }

    /// The ranks at which a row ends, or [`INFINITY`](Self::INFINITY).
    pub fn end(&self, row: usize) -> &[u32] {
        let n = self.grid.parameters();
        &self.ends[row * n..][..n]
    }

    /// The cogenerator degree of a row as it is reported, with `None` for ∞: the last value at
    /// which it lives on a discrete axis, and its end on a real one.
    pub fn cogenerator(&self, row: usize) -> Vec<Option<Rational>> {
        let report = |(axis, &end): (&crate::Axis, &u32)| {
            (end != Self::INFINITY)
                .then(|| &axis.value(end) - &i64::from(axis.is_discrete()).into())
        };
        self.grid.axes().iter().zip(self.end(row)).map(report).collect()
    }

    /// The `(row, column, coefficient)` entries that are not zero, column by column.
    pub fn entries(&self) -> Vec<(usize, usize, Rational)> {
        let column = |j| self.columns.boundary(j).map(move |(row, value)| (row as usize, j, value));
        (0..self.columns()).flat_map(column).collect()
    }

    /// The module that the matrix presents.
    pub fn image(&self) -> PersistenceModule {
        let source = Source::Flange(self.clone());
        PersistenceModule { characteristic: self.characteristic, grid: self.grid.clone(), source }
    }

    /// The Matlis dual: the transpose, with the degrees negated and their roles swapped. It needs
    /// discrete axes and finite support.
    pub fn dual(&self) -> Result<Self> {
        if !self.grid.axes().iter().all(crate::Axis::is_discrete) {
            let cause = "on a real axis the dual has no generators at grid values, so the Matlis dual needs integer degrees";
            return Err(Error::Unsupported(cause.into()));
        }
        if let Some(row) = (0..self.rows()).find(|&row| self.end(row).contains(&Self::INFINITY)) {
            let cause =
                format!("cogenerator {row} is at ∞, so the Matlis dual is not finitely generated");
            return Err(Error::Unsupported(cause));
        }
        let negated = |degree: &Rational| {
            (-degree).to_i64().ok_or_else(|| {
                Error::Limit(format!("the degree {degree} has no negative in 64 bits"))
            })
        };
        let generator = |row| self.cogenerator(row).iter().flatten().map(negated).collect();
        let cogenerator = |column| {
            let axes = self.grid.axes().iter().zip(self.birth(column));
            axes.map(|(axis, &rank)| axis.coordinate(rank).finite().map(negated).transpose())
                .collect()
        };
        let generators: Vec<_> = (0..self.rows()).map(generator).collect::<Result<_>>()?;
        let cogenerators: Vec<_> = (0..self.columns()).map(cogenerator).collect::<Result<_>>()?;
        let entries: Vec<_> =
            self.entries().into_iter().map(|(row, column, value)| (column, row, value)).collect();
        Self::from_degrees(
            self.characteristic,
            self.grid.parameters(),
            &generators,
            &cogenerators,
            &entries,
        )
    }
}
