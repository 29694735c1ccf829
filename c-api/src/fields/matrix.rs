//! The fields of a matrix: its terms in bulk, in the layouts that hosts build from.

use std::fmt::Write;

use relgb::{Matrix, Ring, Term};
use rustc_hash::FxHashMap;

use super::arrays::{indices, starts};
use super::table::table;
use crate::value::{Value, joined};

pub(super) fn field(ring: &Ring, matrix: &Matrix, name: &str) -> Option<Value> {
    let terms = || (0..matrix.columns()).flat_map(|j| matrix.column(j));
    Some(match name {
        "rows" => matrix.rows().into(),
        "columns" => matrix.columns().into(),
        "starts" => starts((0..matrix.columns()).map(|j| matrix.column(j).len())),
        "row_indices" => Value::counts(terms().map(|term| term.row)),
        "coefficients" => Value::numbers(terms().map(|term| term.coefficient)),
        "exponents" => indices(terms().flat_map(|term| term.exponents).copied()),
        "monomials" => monomial_table(terms().map(|term| term.exponents)).0,
        "monomial_indices" => monomial_table(terms().map(|term| term.exponents)).1,
        "text" => Value::Text(joined((0..matrix.columns()).map(|j| column_text(ring, matrix, j)))),
        "entries" => entries(matrix),
        "table" => table(ring, matrix),
        _ => return None,
    })
}

/// The distinct monomials in the order of their first use, and the index of each that is given.
fn monomial_table<'a>(monomials: impl Iterator<Item = &'a [u32]>) -> (Value, Value) {
    let (mut table, mut places) = (Vec::new(), FxHashMap::default());
    let places = Value::counts(monomials.map(|monomial| {
        let next = places.len();
        *places.entry(monomial).or_insert_with(|| {
            table.extend_from_slice(monomial);
            next
        })
    }));
    (indices(table), places)
}

fn column_text(ring: &Ring, matrix: &Matrix, column: usize) -> String {
    let mut text = String::new();
    for (row, entry) in relgb_formats::format_entries(ring, matrix, column) {
        // A string takes whatever is written.
        let _ = match matrix.rows() {
            1 => write!(text, "{entry}+"),
            _ => write!(text, "({entry})*gen({})+", row + 1),
        };
    }
    if text.pop().is_some() { text } else { "0".into() }
}

fn entries(matrix: &Matrix) -> Value {
    let (mut rows, mut columns, mut lengths) = (Vec::new(), Vec::new(), Vec::new());
    let mut terms: Vec<Term> = Vec::new();
    for column in 0..matrix.columns() {
        let first = terms.len();
        terms.extend(matrix.column(column));
        terms[first..].sort_by_key(|term| term.row);
        for entry in terms[first..].chunk_by(|a, b| a.row == b.row) {
            rows.push(entry[0].row);
            columns.push(column);
            lengths.push(entry.len());
        }
    }
    let (monomials, places) = monomial_table(terms.iter().map(|term| term.exponents));
    let fields = [
        ("row_indices", Value::counts(rows)),
        ("column_indices", Value::counts(columns)),
        ("starts", starts(lengths.into_iter())),
        ("coefficients", Value::numbers(terms.into_iter().map(|term| term.coefficient))),
        ("monomials", monomials),
        ("monomial_indices", places),
    ];
    Value::record("entries", fields.map(|(name, value)| (name, Some(value))))
}
