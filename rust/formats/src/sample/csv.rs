//! Tables of numbers, as spreadsheets, NumPy, pandas, R and people write them.

use relgb::Result;

use super::rows::Rows;
use crate::message::{invalid, quote};
use crate::source::{Line, Source};

/// The most lines of titles and names above the numbers.
const TITLES: usize = 20;

/// What stands between the cells of a line. Each line is judged alone, as RIVET's files mix them.
/// A space stands for any run of white space.
fn separator(text: &str) -> char {
    let has = |sign: char| text.split('"').step_by(2).any(|unquoted| unquoted.contains(sign));
    let is_padding = |cell: &str| cell.trim().starts_with(',') || cell.trim().ends_with(',');
    match [';', '|'].into_iter().find(|&sign| has(sign)) {
        Some(sign) => sign,
        None if has('\t') && !text.split('\t').any(is_padding) => {
            let is_aligned = text.split_whitespace().all(|word| word.parse::<f64>().is_ok());
            if is_aligned { ' ' } else { '\t' }
        }
        None if has(',') => ',',
        None => ' ',
    }
}

fn is_alike(known: Option<char>, separator: char) -> bool {
    known.is_some_and(|known| {
        known == separator || (known.is_whitespace() && separator.is_whitespace())
    })
}

/// The cells of a line, with no quotes and no empty ones at the end.
fn cells(text: &str, separator: char) -> Vec<&str> {
    let mut is_quoted = false;
    let separates = |character: char| {
        is_quoted ^= character == '"';
        !is_quoted && (character == separator || (separator == ' ' && character.is_whitespace()))
    };
    let is_padding = |c: char| c.is_whitespace() || "\"'\u{feff}\u{200b}\u{1a}".contains(c);
    let cells = text.split(separates).filter(|cell| separator != ' ' || !cell.is_empty());
    let mut cells: Vec<_> = cells.map(|cell| cell.trim_matches(is_padding)).collect();
    while cells.pop_if(|last| last.is_empty()).is_some() {}
    cells
}

/// The float that a cell spells, with a decimal point or a decimal comma.
fn float(cell: &str) -> Option<f64> {
    let parse = |text: &str| text.parse::<f64>().ok();
    parse(cell).or_else(|| parse(&cell.replace(',', ".").replace('−', "-").replace('∞', "inf")))
}

/// Whether a cell is a number, or stands for a missing one.
fn is_value(cell: &str) -> bool {
    float(cell).is_some() || ["na", "n/a", "null"].iter().any(|na| cell.eq_ignore_ascii_case(na))
}

/// Whether the cells are `first`, `first` + 1, …, as pandas and R name columns.
fn counts_from(first: usize, cells: &[&str]) -> bool {
    cells.iter().zip(first..).all(|(cell, number)| cell.parse() == Ok(number))
}

/// The signs of decimals that were met, each with its first line and cell.
#[derive(Default)]
struct Decimals {
    point: Option<(usize, String)>,
    comma: Option<(usize, String)>,
    /// Whether some comma cannot be one between thousands.
    is_comma_sure: bool,
}

impl Decimals {
    fn note(&mut self, cell: &str, line: usize, separator: char) {
        if let Some((whole, fraction)) = cell.split_once(',') {
            let whole = whole.trim_start_matches(['+', '-', '−']);
            let is_grouped = fraction.len() == 3 && whole.len() <= 3 && !whole.starts_with('0');
            self.is_comma_sure |= separator == ';' || !is_grouped;
            self.comma.get_or_insert_with(|| (line, quote(cell)));
        } else if self.point.is_none() && cell.contains('.') {
            self.point = Some((line, quote(cell)));
        }
    }

    fn check(&self) -> Result<()> {
        match (&self.comma, &self.point) {
            (Some((line, comma)), Some((other, point))) => invalid!(
                "line {line}: {comma} has a comma, and {point} on line {other} a point; use one \
                 decimal sign, and none between thousands"
            ),
            (Some((line, comma)), None) if !self.is_comma_sure => invalid!(
                "line {line}: the comma in {comma} may be a decimal sign or stand between \
                 thousands; write a decimal point, and nothing between thousands"
            ),
            _ => Ok(()),
        }
    }
}

#[derive(Default)]
struct Reader {
    rows: Rows,
    decimals: Decimals,
    titles: usize,
    /// The separator of the last line above the numbers, whose cells are in `rows.names`.
    names_separator: Option<char>,
    /// Whether the first column holds labels only because it started with text.
    has_text_labels: bool,
}

impl Reader {
    /// Whether a line above the numbers is a title, or the names of the columns.
    fn is_heading(&self, cells: &[&str], separator: char) -> bool {
        let values = cells.iter().filter(|cell| is_value(cell)).count();
        let is_under_names =
            is_alike(self.names_separator, separator) && self.rows.names.len() == cells.len();
        match cells {
            ["", rest @ ..] if counts_from(0, rest) || counts_from(1, rest) => !is_under_names,
            ["", rest @ ..] if values == rest.len() => false,
            _ => values == 0 || !(is_value(cells[0]) || 2 * values > cells.len() || is_under_names),
        }
    }

    /// Finds out from the first row of numbers what the last heading was.
    fn start(&mut self, cells: &[&str], separator: char, line: usize) {
        let names = &mut self.rows.names;
        if !is_alike(self.names_separator, separator)
            || ![0, 1].contains(&cells.len().wrapping_sub(names.len()))
        {
            names.clear();
        }
        let is_index = names.first().is_some_and(|name| name.is_empty() || name == "Unnamed: 0");
        self.has_text_labels = !is_index && !is_value(cells[0]) && !cells[0].is_empty();
        self.rows.is_labelled = is_index || self.has_text_labels;
        if self.titles == 0 && separator == ',' && cells.len() > 1 && counts_from(0, cells) {
            let note = "is taken as numbers; delete it if it names the columns, as pandas does";
            self.rows.notes.push(format!("line {line} {note}"));
        }
    }

    /// Over row numbers or labels, R writes no name, and a line loses the tab that pandas writes.
    fn finish(mut self) -> Rows {
        let rows = &mut self.rows;
        if !rows.is_empty() && !rows.names.is_empty() && rows.names.len() < rows.ends[0] {
            let firsts =
                [0].iter().chain(&rows.ends[..rows.len() - 1]).map(|&start| rows.values[start]);
            let counts = |first: u32| firsts.clone().zip(first..).all(|(a, b)| a == f64::from(b));
            if rows.is_labelled || (rows.names.len() > 1 && (counts(0) || counts(1))) {
                rows.notes.push("the first column has no name, and is taken as labels".into());
                rows.names.insert(0, String::new());
                rows.is_labelled = true;
            } else {
                rows.names.clear();
            }
        }
        self.rows
    }

    fn push(&mut self, line: &Line, takes_text: bool) -> Result<()> {
        let separator = separator(line.content());
        let cells = cells(line.content(), separator);
        if cells.is_empty() {
            return Ok(());
        }
        if self.rows.is_empty() {
            if self.is_heading(&cells, separator) {
                if cells.iter().any(|cell| is_value(cell)) {
                    self.rows.notes.push(format!("line {} is taken as a heading", line.number));
                }
                (self.titles, self.names_separator) = (self.titles + 1, Some(separator));
                self.rows.names = cells.into_iter().map(String::from).collect();
                return Ok(());
            }
            self.start(&cells, separator, line.number);
        }
        let (rows, mut first_text) = (&mut self.rows, None);
        let row = rows.len();
        if self.has_text_labels && is_value(cells[0]) {
            return rows.number(0, 0).map(drop);
        }
        for (column, cell) in cells.into_iter().enumerate() {
            let value = float(cell).filter(|value| !value.is_nan());
            let is_label = column == 0 && rows.is_labelled;
            match value {
                Some(_) if is_label => {}
                Some(_) => self.decimals.note(cell, line.number, separator),
                None => {
                    rows.texts.entry(column).or_insert_with(|| (row, cell.into()));
                    first_text = first_text.or((!is_label).then_some(column));
                }
            }
            rows.values.push(value.unwrap_or(f64::NAN));
        }
        rows.ends.push(rows.values.len());
        rows.lines.push(line.number);
        first_text
            .filter(|_| !takes_text)
            .map_or(Ok(()), |column| rows.number(row, column).map(drop))
    }
}

/// Reads the `first` line, if that has been taken, and the rest of `source`. Unless it `takes_text`,
/// for columns that will not be used, it stops at the first cell that is not a number.
pub fn read_table(first: Option<&Line>, source: &mut Source, takes_text: bool) -> Result<Rows> {
    let mut reader = Reader::default();
    first.map_or(Ok(()), |line| reader.push(line, takes_text))?;
    while reader.titles <= TITLES
        && let Some(line) = source.line()?
    {
        reader.push(&line, takes_text)?;
    }
    reader.decimals.check()?;
    Ok(reader.finish())
}

/// The numbers of one line.
pub fn read_row(line: &Line) -> Result<Vec<f64>> {
    let number = |cell: &&str| match float(cell) {
        Some(value) if !value.is_nan() => Ok(value),
        _ => invalid!("line {}: {} is not a number", line.number, quote(cell)),
    };
    cells(line.content(), separator(line.content())).iter().map(number).collect()
}
