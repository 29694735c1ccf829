//! Rows of floats, with the place of each in its file.

use std::collections::BTreeMap;

use relgb::{Error, Result};

use crate::message::{invalid, quote, suggest};

/// They may differ in length.
#[derive(Default)]
pub struct Rows {
    /// NaN stands for whatever is not a number.
    pub values: Vec<f64>,
    /// Where each row ends in `values`.
    pub ends: Vec<usize>,
    /// The line of each row, if the file is text.
    pub lines: Vec<usize>,
    /// The shape, if the file is an array. Then a row is an index on its first axis.
    pub shape: Option<Vec<usize>>,
    /// Those of the columns, if they have any.
    pub names: Vec<String>,
    /// Whether the first column only names the rows.
    pub is_labelled: bool,
    /// For each column, the first cell that is not a number, with its row.
    pub texts: BTreeMap<usize, (usize, String)>,
    /// What the reader had to guess.
    pub notes: Vec<String>,
}

impl Rows {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    fn cells(&self, row: usize) -> &[f64] {
        &self.values[row.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[row]]
    }

    /// The columns of a row, apart from its label.
    pub fn columns(&self, row: usize) -> std::ops::Range<usize> {
        usize::from(self.is_labelled)..self.cells(row).len()
    }

    /// How users find a row: by its line, or by its index in NumPy.
    pub fn place(&self, row: usize) -> String {
        self.lines.get(row).map_or_else(|| format!("row {row}"), |line| format!("line {line}"))
    }

    /// An error about one cell.
    pub fn fault(&self, row: usize, column: usize, cause: &str) -> Error {
        let name = match self.names.get(column).filter(|name| !name.is_empty()) {
            Some(name) => quote(name),
            None => (column + usize::from(self.shape.is_none())).to_string(),
        };
        Error::Invalid(format!("{}, column {name}: {cause}", self.place(row)))
    }

    /// The number in a cell, which may be infinite.
    pub fn number(&self, row: usize, column: usize) -> Result<f64> {
        let value = self.cells(row)[column];
        if !value.is_nan() {
            return Ok(value);
        }
        Err(match self.texts.get(&column).filter(|text| text.0 == row) {
            Some((_, text)) if text.is_empty() => self.fault(row, column, "the cell is empty"),
            Some((_, text)) => self.fault(row, column, &format!("{} is not a number", quote(text))),
            None => self.fault(row, column, "NaN is not a number"),
        })
    }

    /// The numbers of a row, apart from its label.
    pub fn numbers(&self, row: usize) -> impl Iterator<Item = Result<f64>> {
        self.columns(row).map(move |column| self.number(row, column))
    }

    /// Checks that the rows from `first` on are as long as that one.
    pub fn check_rectangle(&self, first: usize) -> Result<()> {
        let length = |row| self.columns(row).len();
        match (first..self.len()).find(|&row| length(row) != length(first)) {
            Some(row) => invalid!(
                "{} has {} numbers, and {} has {}",
                self.place(row),
                length(row),
                self.place(first),
                length(first)
            ),
            None => Ok(()),
        }
    }

    /// The column of a row with this name, or this number from 1.
    pub fn column(&self, row: usize, name: &str) -> Result<usize> {
        let width = self.cells(row).len();
        let named = self.names.iter().position(|known| known == name);
        let named = named.or(self.names.iter().position(|known| known.eq_ignore_ascii_case(name)));
        match named.or(name.parse::<usize>().ok().and_then(|k| k.checked_sub(1))) {
            Some(column) if column < width => Ok(column),
            _ if self.names.is_empty() => {
                invalid!("there is no column {}; give a number from 1 to {width}", quote(name))
            }
            _ => {
                let names: Vec<_> = self.names.iter().take(20).map(String::as_str).collect();
                invalid!("there is no column {}; {}", quote(name), suggest(name, &names))
            }
        }
    }
}
