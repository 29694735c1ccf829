//! Tables of grades to ask about, and of the answers, as a spreadsheet or NumPy writes and reads.

use std::io::{self, Read, Write};

use relgb::{Context, Grid, Rational, Result};

use crate::message::{invalid, quote};
use crate::number::{self, parse_coordinate};
use crate::output::Buffer;
use crate::source::Source;

/// What a row holds.
#[derive(Debug, Clone, Copy, PartialEq)]
enum Row {
    Grade,
    Pair,
    Line,
}

/// Rows of one grade each, for the Hilbert function; of two, for the rank invariant; or of a line.
///
/// ```
/// # fn main() -> relgb::Result<()> {
/// let grid = relgb::Grid::of_degrees(1, &[0, 5])?.0;
/// let mut queries = relgb_formats::Queries::new(&grid, &["t".into()], true);
/// queries.push("1, 2")?;
/// assert_eq!(queries.grades(), [[1.into()], [2.into()]]);
/// # Ok(())
/// # }
/// ```
#[derive(Debug, Clone)]
pub struct Queries {
    grid: Grid,
    row: Row,
    /// The name of each column.
    columns: Vec<String>,
    grades: Vec<Vec<Rational>>,
    /// Each row in the user's spelling.
    rows: Vec<String>,
}

/// Where semicolons or tabs separate, a comma belongs to its number, and is refused there.
fn fields(row: &str) -> Result<Vec<&str>> {
    let separator = [';', '\t'].into_iter().find(|&other| row.contains(other)).unwrap_or(',');
    let is_padding = |c: char| c.is_whitespace() || "\"()[]".contains(c);
    let mut fields = Vec::new();
    for cell in
        row.trim_end_matches(|c| c == separator || is_padding(c)).split_terminator(separator)
    {
        let before = fields.len();
        fields.extend(cell.split(is_padding).filter(|word| !word.is_empty()));
        if fields.len() == before && separator != '\t' {
            invalid!("{} has an empty cell", quote(row));
        }
    }
    Ok(fields)
}

/// Whether `fields` are the names of columns: none is a number, or tries to be.
fn are_names(fields: &[&str]) -> bool {
    let is_name = |field: &&str| {
        !field.starts_with(|c: char| c.is_ascii_digit() || "+-.".contains(c))
            && !field.eq_ignore_ascii_case("nan")
            && number::infinite(field.as_bytes(), false).is_none()
    };
    fields.iter().all(is_name)
}

impl Queries {
    /// No rows yet, of single grades on `grid` or of `pairs` of them. `names` has one for each axis.
    pub fn new(grid: &Grid, names: &[String], pairs: bool) -> Self {
        match pairs {
            true => Self::of(Row::Pair, &["from_", "to_"], grid, names),
            false => Self::of(Row::Grade, &[""], grid, names),
        }
    }

    /// No rows yet, of lines base + t·direction. Their [`grades`](Self::grades) are the base and the
    /// direction of each.
    pub fn lines(grid: &Grid, names: &[String]) -> Self {
        Self::of(Row::Line, &["base_", "direction_"], grid, names)
    }

    fn of(row: Row, prefixes: &[&str], grid: &Grid, names: &[String]) -> Self {
        // A name such as x_(1,2) must stay one word.
        let words = names.iter().map(|name| name.replace(|c: char| !c.is_alphanumeric(), "_"));
        let columns = prefixes.iter().flat_map(|prefix| {
            words.clone().map(move |word| format!("{prefix}{}", word.trim_end_matches('_')))
        });
        Self {
            grid: grid.clone(),
            row,
            columns: columns.collect(),
            grades: Vec::new(),
            rows: Vec::new(),
        }
    }

    /// Adds a row of numbers between commas or spaces. `inf` and `-inf` are the ends of an axis.
    pub fn push(&mut self, row: &str) -> Result<()> {
        self.push_fields(&fields(row)?)
    }

    fn push_fields(&mut self, fields: &[&str]) -> Result<()> {
        let (axes, count) = (self.grid.axes(), 1 + usize::from(self.row != Row::Grade));
        if fields.len() != count * axes.len() {
            let what = match self.row {
                Row::Grade => "a grade",
                Row::Pair => "a pair of grades",
                Row::Line => "a base with a direction",
            };
            invalid!(
                "{} has {} numbers, but {what} has {}",
                quote(fields.join(" ")),
                fields.len(),
                count * axes.len()
            );
        }
        let coordinates = fields.iter().zip(axes.iter().cycle());
        let chain = coordinates.map(|(text, axis)| parse_coordinate(text, axis.is_reversed()));
        let chain = chain.collect::<Result<Vec<_>>>()?;
        if self.row == Row::Line && chain.iter().any(|value| value.finite().is_none()) {
            invalid!("the line {} is not finite", quote(fields.join(" ")));
        }
        let mut grades = self.grid.finite_grades(&chain)?;
        // With no axis, a grade has no entry to count it by.
        grades.resize(count, Vec::new());
        self.grades.extend(grades);
        self.rows.push(fields.join(","));
        Ok(())
    }

    /// Adds the rows of a file, which may start with a line of names. If the names of a table of
    /// answers are all among those, they pick the columns; otherwise the columns come in order.
    pub fn read(&mut self, file: impl Read + Send, context: &Context) -> Result<()> {
        let mut source = Source::new(file, context)?;
        let (mut first, mut width, mut picked) = (true, 0, None::<Vec<usize>>);
        while let Some(line) = source.line()? {
            let mut fields = line.parse(|| fields(line.content()))?;
            if std::mem::take(&mut first) && are_names(&fields) {
                let place = |column: &String| fields.iter().position(|field| field == column);
                let places: Option<Vec<_>> = self.columns.iter().map(place).collect();
                // Names that repeat cannot tell their columns apart.
                let distinct = |places: &Vec<usize>| {
                    (0..places.len()).all(|i| !places[..i].contains(&places[i]))
                };
                (width, picked) = (fields.len(), places.filter(distinct));
            } else if !fields.is_empty() {
                if let Some(places) = &picked {
                    if fields.len() != width {
                        invalid!(
                            "line {}: {} entries stand under {width} names",
                            line.number,
                            fields.len()
                        );
                    }
                    fields = places.iter().map(|&place| fields[place]).collect();
                }
                line.parse(|| self.push_fields(&fields))?;
            }
        }
        Ok(())
    }

    /// The grades, row after row. For an infinity stands a value that gives the same answers.
    pub fn grades(&self) -> &[Vec<Rational>] {
        &self.grades
    }

    /// Writes CSV: a line of names, then each row with its answer.
    pub fn write_answers(&self, out: &mut dyn Write, answers: &[usize]) -> io::Result<()> {
        let mut out = Buffer::new(out);
        self.columns.iter().try_for_each(|column| write!(out, "{column},"))?;
        writeln!(out, "{}", if self.row == Row::Pair { "rank" } else { "dimension" })?;
        for (row, answer) in self.rows.iter().zip(answers) {
            writeln!(out, "{row}{}{answer}", if row.is_empty() { "" } else { "," })?;
        }
        out.flush()
    }
}
