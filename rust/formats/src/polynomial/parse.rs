//! Reads polynomials and vectors. A sum of plain terms goes straight into the matrix.
//!
//! ```text
//! vector = "[" sum {"," sum} "]" | sum          also in ( ) or { }
//! sum    = {sign} term {sign {sign} term}
//! term   = factor {["*" | "/"] factor}
//! factor = (number | variable | "gen(" i ")" | "(" sum ")") [("^" | "**") exponent]
//! ```

use relgb::{Error, Matrix, MatrixBuilder, Rational, Result, Ring};

use super::expand::{Expander, Sum, join_rows, raise};
use super::names::{Names, continues_name, starts_name};
use crate::message::{at, invalid, past_limit, quote};
use crate::{limits, number};

/// Reads polynomials over one ring.
#[derive(Debug)]
pub struct PolynomialParser {
    names: Names,
    variables: usize,
    expander: Expander,
    exponents: Vec<u32>,
}

/// Takes the terms of a sum: the row of its `gen(i)`, the exponents and the coefficient.
type Sink<'s> = dyn FnMut(&mut Expander, Option<usize>, &[u32], Rational) -> Result<()> + 's;

impl PolynomialParser {
    /// A parser for the variables and the field of `ring`.
    pub fn new(ring: &Ring) -> Self {
        // The generator of the field is read as one more variable.
        let generator = ring.characteristic().extension().map(|extension| extension.0.to_owned());
        let names = Vec::from_iter(ring.variables().iter().cloned().chain(generator));
        let count = names.len();
        Self {
            names: Names::new(&names),
            variables: ring.variables().len(),
            expander: Expander::new(ring.characteristic(), count),
            exponents: vec![0; count],
        }
    }

    /// Adds `text` to the open column of `matrix`: a polynomial in `row`, or a vector such as
    /// `[x, y]` or `x*gen(1)+y*gen(2)` from `row` on.
    pub fn parse(&mut self, text: &[u8], row: usize, matrix: &mut MatrixBuilder) -> Result<()> {
        self.read(text, true, &mut |_, offset, exponents, value| {
            matrix.push(row.saturating_add(offset.unwrap_or(0)), exponents, &value)
        })
    }

    /// As [`parse`](Self::parse), where a vector would be a mistake.
    pub(crate) fn entry(
        &mut self,
        text: &[u8],
        row: usize,
        matrix: &mut MatrixBuilder,
    ) -> Result<()> {
        self.read(text, false, &mut |_, offset, exponents, value| match offset {
            None => matrix.push(row, exponents, &value),
            Some(_) => invalid!("expected a polynomial, not a vector"),
        })
    }

    /// As [`parse`](Self::parse), where a polynomial is a vector only in rank 1.
    pub(crate) fn column(
        &mut self,
        text: &[u8],
        rank: usize,
        matrix: &mut MatrixBuilder,
    ) -> Result<()> {
        self.read(text, true, &mut |_, row, exponents, value| match row {
            Some(row) if row >= rank => invalid!("entry {} is past the rank {rank}", row + 1),
            None if rank != 1 => invalid!("expected a vector of rank {rank}, not a polynomial"),
            _ => matrix.push(row.unwrap_or(0), exponents, &value),
        })
    }

    fn read(&mut self, text: &[u8], vectors: bool, sink: &mut Sink) -> Result<()> {
        self.expander.allow_for(text);
        let (names, expander, n) = (&self.names, &mut self.expander, self.variables);
        let sink: &mut Sink =
            &mut |expander, row, exponents, value| sink(expander, row, &exponents[..n], value);
        let mut reader = Reader { names, expander, text, at: 0, depth: 0 };
        match reader.peek() {
            Some(open) if vectors && is_list(text.trim_ascii()) => {
                reader.list(open, &mut self.exponents, sink)?;
            }
            _ => reader.sum(&mut self.exponents, sink)?,
        }
        reader.peek().map_or(Ok(()), |_| Err(reader.unexpected()))
    }
}

/// Reads columns with `rows` entries, such as `[x, y]` or `x*gen(1)+y*gen(2)`, or polynomials if
/// `rows` is 1. Commas or line ends stand between them.
pub fn parse_matrix(ring: &Ring, rows: usize, text: &[u8]) -> Result<Matrix> {
    let (mut parser, mut matrix) = (PolynomialParser::new(ring), MatrixBuilder::new(ring, rows));
    let mut depth = 0_i64;
    let columns = text.split(|&byte| {
        depth += nesting(byte);
        depth == 0 && matches!(byte, b',' | b'\n')
    });
    for (column, j) in columns.filter(|column| !column.trim_ascii().is_empty()).zip(1..) {
        let place = |error| at(format_args!("column {j}"), error);
        parser.column(column, rows, &mut matrix).map_err(place)?;
        matrix.end_column();
    }
    Ok(matrix.finish())
}

/// How far a byte goes into brackets.
pub fn nesting(byte: u8) -> i64 {
    i64::from(matches!(byte, b'(' | b'[' | b'{')) - i64::from(matches!(byte, b')' | b']' | b'}'))
}

/// Round brackets make a list only around a comma.
fn is_list(text: &[u8]) -> bool {
    let [b'(', inside @ ..] = text else { return matches!(text, [b'[' | b'{', ..]) };
    let mut depth = 0;
    let end = inside.iter().find(|&&byte| {
        depth += nesting(byte);
        depth < 0 || (depth == 0 && byte == b',')
    });
    end == Some(&b',')
}

struct Reader<'a> {
    names: &'a Names,
    expander: &'a mut Expander,
    text: &'a [u8],
    at: usize,
    depth: usize,
}

/// The factors of a term so far, apart from its variables.
struct Term {
    coefficient: Rational,
    row: Option<usize>,
    brackets: Option<Sum>,
}

impl<'a> Reader<'a> {
    fn rest(&self) -> &'a [u8] {
        &self.text[self.at..]
    }

    /// The next byte that is not white space.
    #[inline]
    fn peek(&mut self) -> Option<u8> {
        while self.text.get(self.at)?.is_ascii_whitespace() {
            self.at += 1;
        }
        Some(self.text[self.at])
    }

    #[inline]
    fn take(&mut self, byte: u8) -> bool {
        let found = self.peek() == Some(byte);
        self.at += usize::from(found);
        found
    }

    fn take_while(&mut self, belongs: impl Fn(u8) -> bool) -> &'a [u8] {
        let rest = self.rest();
        let length = rest.iter().take_while(|&&byte| belongs(byte)).count();
        self.at += length;
        &rest[..length]
    }

    fn expect(&mut self, byte: u8) -> Result<()> {
        if self.take(byte) { Ok(()) } else { Err(self.unexpected()) }
    }

    #[cold]
    fn unexpected(&self) -> Error {
        Error::Invalid(match self.rest() {
            [] => format!("the polynomial {} ends too soon", quote(self.text)),
            rest @ [b',', b'0'..=b'9', ..] => {
                format!("unexpected {}; write a decimal comma as a point", quote(rest))
            }
            rest => format!("unexpected {} in a polynomial", quote(rest)),
        })
    }

    fn list(&mut self, open: u8, exponents: &mut [u32], sink: &mut Sink) -> Result<()> {
        self.at += 1;
        for row in 0.. {
            self.sum(exponents, &mut |expander, inner, exponents, value| {
                sink(expander, join_rows(Some(row), inner)?, exponents, value)
            })?;
            if !self.take(b',') {
                break;
            }
        }
        self.expect(match open {
            b'(' => b')',
            b'[' => b']',
            _ => b'}',
        })
    }

    fn sum(&mut self, exponents: &mut [u32], sink: &mut Sink) -> Result<()> {
        loop {
            exponents.fill(0);
            let Term { coefficient, row, brackets } = self.term(exponents)?;
            if let Some(brackets) = brackets {
                let monomial = [((row, exponents.to_vec()), coefficient)].into_iter().collect();
                for ((row, exponents), value) in self.expander.product(&monomial, &brackets)? {
                    sink(self.expander, row, &exponents, value)?;
                }
            } else if !coefficient.is_zero() {
                sink(self.expander, row, exponents, coefficient)?;
            }
            if !matches!(self.peek(), Some(b'+' | b'-')) {
                return Ok(());
            }
        }
    }

    fn term(&mut self, exponents: &mut [u32]) -> Result<Term> {
        let mut term = Term { coefficient: 1.into(), row: None, brackets: None };
        let mut divided = false;
        loop {
            match self.peek() {
                Some(sign @ (b'+' | b'-')) => {
                    self.at += 1;
                    if sign == b'-' {
                        term.coefficient = -&term.coefficient;
                    }
                    continue;
                }
                Some(b'g') if self.rest().starts_with(b"gen(") => {
                    term.row = join_rows(term.row, Some(self.generator()?))?;
                }
                Some(byte) if starts_name(byte) => {
                    self.variables(exponents)?;
                    if let Some(power) = self.expander.take_generator(exponents)? {
                        term.coefficient = self.expander.times(&term.coefficient, &power)?;
                    }
                }
                Some(b'(') => {
                    let mut factor = self.brackets(exponents.len())?;
                    if let Some(others) = &term.brackets {
                        factor = self.expander.product(others, &factor)?;
                    }
                    term.brackets = Some(factor);
                }
                _ => {
                    let factor = self.number()?;
                    term.coefficient = self.expander.times(&term.coefficient, &factor)?;
                }
            }
            while self.take(b'/') {
                let divisor = self.divisor(exponents.len())?;
                // One division is a fraction as it is printed, and is free however long.
                if std::mem::replace(&mut divided, true) {
                    self.expander.spend_on(&term.coefficient, &divisor)?;
                }
                term.coefficient = self.expander.over(&term.coefficient, &divisor)?;
            }
            if !self.take(b'*')
                && !self.peek().is_some_and(|next| starts_name(next) || next == b'(')
            {
                return Ok(term);
            }
        }
    }

    fn natural(&mut self, what: &str, limit: usize) -> Result<usize> {
        match self.peek() {
            Some(b'0'..=b'9') => {
                number::natural(self.take_while(|byte| byte.is_ascii_digit()), what, limit)
            }
            Some(b'-') => invalid!("{what} cannot be negative"),
            _ => Err(self.unexpected()),
        }
    }

    fn exponent(&mut self) -> Result<u32> {
        Ok(self.natural("the exponent", relgb::limits::EXPONENT as usize)? as u32)
    }

    /// The exponent after `^` or `**`, if there is one.
    #[inline]
    fn power(&mut self) -> Result<Option<u32>> {
        match self.peek() {
            Some(b'^') => self.at += 1,
            Some(b'*') if self.text.get(self.at + 1) == Some(&b'*') => self.at += 2,
            _ => return Ok(None),
        }
        let bracketed = self.take(b'(');
        let exponent = self.exponent()?;
        if bracketed {
            self.expect(b')')?;
        }
        Ok(Some(exponent))
    }

    fn number(&mut self) -> Result<Rational> {
        let digits = self.take_while(|byte| byte.is_ascii_digit() || byte == b'.');
        if digits.is_empty() {
            return Err(self.unexpected());
        }
        let value = number::rational(digits)?;
        let Some(exponent) = self.power()? else { return Ok(value) };
        let power = self.expander.power(&self.expander.constant(value), exponent)?;
        Ok(Expander::to_constant(&power).expect("a power of a constant"))
    }

    fn divisor(&mut self, variables: usize) -> Result<Rational> {
        let constant = match self.peek() {
            Some(b'(') => Expander::to_constant(&self.brackets(variables)?),
            Some(byte) if starts_name(byte) => {
                let exponents = &mut vec![0; variables];
                let power = self
                    .variables(exponents)
                    .and_then(|()| self.expander.take_generator(exponents));
                power.ok().flatten().filter(|_| exponents.iter().all(|&e| e == 0))
            }
            _ => Some(self.number()?),
        };
        constant
            .ok_or_else(|| Error::Invalid("a polynomial can only be divided by a number".into()))
    }

    fn generator(&mut self) -> Result<usize> {
        self.at += "gen(".len();
        let i = self.natural("the index of gen", relgb::limits::RANK)?;
        self.expect(b')')?;
        i.checked_sub(1).ok_or_else(|| Error::Invalid("gen(i) counts from 1".into()))
    }

    fn brackets(&mut self, variables: usize) -> Result<Sum> {
        if self.depth == limits::NESTING {
            past_limit!("brackets are nested past the limit of {}", limits::NESTING);
        }
        (self.at, self.depth) = (self.at + 1, self.depth + 1);
        let mut sum = Sum::default();
        self.sum(&mut vec![0; variables], &mut |expander, row, exponents, value| {
            expander.add(&mut sum, (row, exponents.to_vec()), value)
        })?;
        self.expect(b')')?;
        self.depth -= 1;
        match self.power()? {
            Some(exponent) => self.expander.power(&sum, exponent),
            None => Ok(sum),
        }
    }

    /// One word: `x_1^2`, or several variables as in `x2yz3`. It takes only what a host would print,
    /// so that an unknown name such as `x1` or `xx` is not read as a product.
    fn variables(&mut self, exponents: &mut [u32]) -> Result<()> {
        let start = self.at;
        while let Some(found) = self.names.find(self.rest()) {
            let slot = &mut exponents[found.variable];
            if self.at > start && *slot > 0 {
                break;
            }
            self.at += found.length;
            let exponent = match self.rest() {
                [b'2'..=b'9', ..] | [b'1', b'0'..=b'9', ..] if found.is_short => self.exponent()?,
                [b'(', b'0'..=b'9', b')', ..] | [b'(', b'0'..=b'9', b'0'..=b'9', b')', ..] => break,
                [next, ..] if continues_name(*next) => 1,
                _ => {
                    *slot = raise(*slot, self.power()?.unwrap_or(1))?;
                    return Ok(());
                }
            };
            *slot = raise(*slot, exponent)?;
            if !self.rest().first().is_some_and(|&next| continues_name(next)) {
                return Ok(());
            }
        }
        self.take_while(continues_name);
        if self.rest().starts_with(b"(") {
            self.take_while(|byte| byte != b')');
            self.take(b')');
        }
        invalid!("unknown variable {}", quote(&self.text[start..self.at]))
    }
}
