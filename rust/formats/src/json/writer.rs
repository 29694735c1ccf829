//! Streams JSON, with one member or one column on each line.

use std::fmt::Display;
use std::io::{self, Write};
use std::ops::Range;

use rayon::prelude::*;
use relgb::{Matrix, Ring};

use crate::output::{Buffer, push_integer};
use crate::polynomial::Formatter;

/// Columns of this many rows or fewer are written as lists.
const DENSE_RANK: usize = 32;
/// Columns are spelled side by side in this many runs, of about so many terms at most.
const RUNS: usize = 16;
const TERMS: usize = 1 << 14;

pub struct Writer<'a> {
    out: Buffer<'a>,
    depth: usize,
    /// Whether the innermost object or list has no member yet.
    empty: bool,
}

/// `text` as a JSON string.
pub fn string(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

/// The user's spelling of a number: bare if JSON allows it, and otherwise as a string.
pub fn spelled(text: &str) -> String {
    match serde_json::from_str::<&serde_json::value::RawValue>(text) {
        Ok(_) => text.into(),
        Err(_) => string(text),
    }
}

/// `[a, b, …]` of JSON values.
pub fn list<T: ToString>(items: impl IntoIterator<Item = T>) -> String {
    let items: Vec<_> = items.into_iter().map(|item| item.to_string()).collect();
    format!("[{}]", items.join(", "))
}

impl<'a> Writer<'a> {
    pub fn new(out: &'a mut dyn Write) -> Self {
        Self { out: Buffer::new(out), depth: 0, empty: true }
    }

    pub fn finish(mut self) -> io::Result<()> {
        writeln!(self.out)?;
        self.out.flush()
    }

    /// Starts the line of the next member or item, and returns the text to go on with.
    pub fn item(&mut self) -> io::Result<&mut Vec<u8>> {
        let text = self.out.bytes()?;
        text.extend_from_slice(if std::mem::take(&mut self.empty) { b"\n" } else { b",\n" });
        text.resize(text.len() + 2 * self.depth, b' ');
        Ok(text)
    }

    pub fn key(&mut self, key: &str) -> io::Result<&mut Self> {
        write!(self.item()?, "\"{key}\": ")?;
        Ok(self)
    }

    /// Writes a member whose `value` is JSON.
    pub fn member(&mut self, key: &str, value: impl Display) -> io::Result<()> {
        write!(self.key(key)?.out, "{value}")
    }

    /// Writes a list of lists on one line.
    pub fn integers(&mut self, lists: &[Vec<i64>]) -> io::Result<()> {
        self.out.bytes()?.push(b'[');
        for (place, list) in lists.iter().enumerate() {
            let text = self.out.bytes()?;
            text.extend_from_slice(if place > 0 { b", [" } else { b"[" });
            for &value in list {
                push_integer(text, value);
                text.extend_from_slice(b", ");
            }
            close(text, b']');
        }
        self.out.write_all(b"]")
    }

    pub fn object(&mut self, members: impl FnOnce(&mut Self) -> io::Result<()>) -> io::Result<()> {
        self.nested(*b"{}", members)
    }

    pub fn list(&mut self, items: impl FnOnce(&mut Self) -> io::Result<()>) -> io::Result<()> {
        self.nested(*b"[]", items)
    }

    /// Writes a list of JSON values, one on each line.
    pub fn lines(&mut self, mut values: impl Iterator<Item = String>) -> io::Result<()> {
        self.list(|json| values.try_for_each(|value| json.item()?.write_all(value.as_bytes())))
    }

    fn nested(
        &mut self,
        brackets: [u8; 2],
        inside: impl FnOnce(&mut Self) -> io::Result<()>,
    ) -> io::Result<()> {
        self.out.bytes()?.push(brackets[0]);
        (self.depth, self.empty) = (self.depth + 1, true);
        inside(self)?;
        self.depth -= 1;
        if !std::mem::take(&mut self.empty) {
            write!(self.out, "\n{:1$}", "", 2 * self.depth)?;
        }
        self.out.write_all(&brackets[1..])
    }

    /// Writes the list of the columns of `matrix`.
    pub fn columns(&mut self, ring: &Ring, matrix: &Matrix) -> io::Result<()> {
        let escaped = ring.variables().iter().map(|name| string(name));
        let names: Vec<String> = escaped.map(|name| name[1..name.len() - 1].into()).collect();
        let separator = format!(",\n{:1$}", "", 2 * (self.depth + 1));
        let spell = |run: &Range<usize>| {
            let (mut formatter, mut text) =
                (Formatter::new(ring.characteristic(), &names, matrix), Vec::new());
            for column in run.clone() {
                if column > run.start {
                    text.extend_from_slice(separator.as_bytes());
                }
                match matrix.rows() {
                    rank @ ..=DENSE_RANK => push_dense(&mut text, &mut formatter, column, rank),
                    _ => push_sparse(&mut text, &mut formatter, column),
                }
            }
            text
        };
        self.list(|json| {
            for batch in runs(matrix).chunks(RUNS) {
                // Outside a pool, rayon would start threads that never end.
                let texts: Vec<_> = match rayon::current_thread_index() {
                    Some(_) => batch.par_iter().map(spell).collect(),
                    None => batch.iter().map(spell).collect(),
                };
                texts.iter().try_for_each(|text| json.item()?.write_all(text))?;
            }
            Ok(())
        })
    }
}

/// Splits the columns into runs of about equal length.
fn runs(matrix: &Matrix) -> Vec<Range<usize>> {
    let length = |column| matrix.column(column).len() + 1;
    let share = ((0..matrix.columns()).map(length).sum::<usize>() / RUNS).clamp(64, TERMS);
    let (mut runs, mut start, mut terms) = (Vec::new(), 0, 0);
    for end in 1..=matrix.columns() {
        terms += length(end - 1);
        if terms >= share || end == matrix.columns() {
            runs.push(start..end);
            (start, terms) = (end, 0);
        }
    }
    runs
}

fn push_entry(text: &mut Vec<u8>, entry: &[u8]) {
    text.push(b'"');
    text.extend_from_slice(entry);
    text.extend_from_slice(b"\", ");
}

fn close(text: &mut Vec<u8>, bracket: u8) {
    if text.ends_with(b", ") {
        text.truncate(text.len() - 2);
    }
    text.push(bracket);
}

fn push_dense(text: &mut Vec<u8>, formatter: &mut Formatter, column: usize, rank: usize) {
    text.push(b'[');
    let mut next = 0;
    formatter.entries(column, |row, entry| {
        (next..row).for_each(|_| push_entry(text, b"0"));
        push_entry(text, entry);
        next = row + 1;
    });
    (next..rank).for_each(|_| push_entry(text, b"0"));
    close(text, b']');
}

fn push_sparse(text: &mut Vec<u8>, formatter: &mut Formatter, column: usize) {
    text.push(b'{');
    formatter.entries(column, |row, entry| {
        text.push(b'"');
        push_integer(text, row);
        text.extend_from_slice(b"\": ");
        push_entry(text, entry);
    });
    close(text, b'}');
}
