//! Polynomial systems as msolve and GamBa take them: a line of variables, a line with the
//! characteristic, then polynomials between commas.

use std::io::{self, Write};

use relgb::{Characteristic, Context, FreeModule, MatrixBuilder, Result, Ring, Subquotient};

use crate::document::{Document, Problem};
use crate::message::{at_line, invalid};
use crate::number;
use crate::output::Buffer;
use crate::polynomial::{Formatter, PolynomialParser, check_name, nesting};
use crate::source::{Line, Source};

/// The parts of `text` between commas outside brackets, of which `depth` are open.
fn parts<'a>(text: &'a str, depth: &'a mut i64) -> impl Iterator<Item = &'a str> {
    let mut start = 0;
    let ends = text.bytes().enumerate().filter_map(|(place, byte)| {
        *depth += nesting(byte);
        (*depth == 0 && byte == b',').then_some(place)
    });
    ends.chain([text.len()])
        .map(move |end| text[std::mem::replace(&mut start, end + 1)..end].trim())
}

/// A line of the header, which may end in a comma.
fn entries(line: &Line) -> &str {
    line.content().trim_end_matches(',').trim_end()
}

/// Whether a file with these first two lines is a system.
pub(crate) fn starts_file(first: &Line, second: Option<&Line>) -> bool {
    second.is_some_and(|line| number::is_digits(entries(line).as_bytes()))
        && parts(entries(first), &mut 0).all(|name| check_name(name).is_ok())
}

/// Reads the ideal whose line of `variables` has been taken.
pub(crate) fn read(
    variables: &Line,
    mut source: Source,
    field: Option<Characteristic>,
    context: &Context,
) -> Result<Document> {
    let line = source.header_line("the characteristic")?;
    let field = field.map_or_else(|| line.parse(|| crate::parse_field(entries(&line))), Ok)?;
    let names = parts(entries(variables), &mut 0).map(String::from).collect();
    let ring = variables.parse(|| Ring::new(field, names))?;
    let (mut parser, mut ideal) = (PolynomialParser::new(&ring), MatrixBuilder::new(&ring, 1));
    let mut add = |text: &mut String, line: usize| {
        if !text.is_empty() {
            parser.entry(text.as_bytes(), 0, &mut ideal).map_err(|error| at_line(line, error))?;
            ideal.end_column();
            text.clear();
        }
        context.check()
    };
    // The polynomial that is open, and the line on which it starts.
    let (mut open, mut start, mut depth) = (String::new(), 0, 0);
    while let Some(line) = source.line()? {
        // Otherwise two polynomials would be read as a product.
        let is_joined = open.ends_with(['+', '-', '*', '/', '^', '('])
            || line.text.starts_with(['+', '-', '*', '/', '^', ')', ',']);
        if !open.is_empty() && !is_joined {
            invalid!("line {}: a comma is missing before this line", line.number);
        }
        for (i, part) in parts(line.content(), &mut depth).enumerate() {
            if i > 0 {
                add(&mut open, start)?;
            }
            if open.is_empty() {
                start = line.number;
            }
            open.push_str(part);
        }
    }
    add(&mut open, start)?;
    let (ambient, zero) = (FreeModule::new(1)?, MatrixBuilder::new(&ring, 1).finish());
    let module = Subquotient::new(ring.clone(), ambient, ideal.finish(), zero)?;
    Ok(Document::new(ring, Problem::Subquotient { module, quotient: None }))
}

/// Writes the generators of an ideal as a polynomial system: `ideal` has rank 1 and no relations.
pub fn write_system(out: &mut dyn Write, ideal: &Subquotient) -> io::Result<()> {
    let (ring, generators) = (ideal.ring(), ideal.generators());
    if generators.rows() != 1 || ideal.relations().columns() > 0 || ring.variables().is_empty() {
        return Err(io::Error::other("a polynomial system holds only an ideal"));
    }
    if ring.characteristic().extension().is_some() {
        return Err(io::Error::other("a polynomial system is over a prime field"));
    }
    let (mut out, mut formatter) =
        (Buffer::new(out), Formatter::new(ring.characteristic(), ring.variables(), generators));
    writeln!(out, "{}\n{}", ring.variables().join(","), ring.characteristic().get())?;
    let mut separator = "";
    for column in 0..generators.columns() {
        let line = out.bytes()?;
        formatter.entries(column, |_, text| {
            line.extend_from_slice(std::mem::replace(&mut separator, ",\n").as_bytes());
            line.extend_from_slice(text);
        });
    }
    writeln!(out, "{}", if separator.is_empty() { "0" } else { "" })?;
    out.flush()
}
