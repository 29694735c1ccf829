//! Writes polynomials in the form that all three hosts read: `3*x^2*y-1/2*z+1`.

use std::ops::Range;

use relgb::{Characteristic, Matrix, Rational, Ring, Term};
use rustc_hash::FxHashMap;

use crate::output::{push_integer, push_rational};

/// The entries of a column that are not zero, each with its row, by increasing row.
pub fn format_entries(ring: &Ring, matrix: &Matrix, column: usize) -> Vec<(usize, String)> {
    let mut entries = Vec::new();
    Formatter::new(ring.characteristic(), ring.variables(), matrix).entries(column, |row, text| {
        entries.push((row, String::from_utf8_lossy(text).into_owned()));
    });
    entries
}

/// Writes the columns of one matrix.
pub struct Formatter<'a> {
    field: Characteristic,
    names: &'a [String],
    matrix: &'a Matrix,
    /// A large matrix repeats few monomials, and stores each once. So each is spelled once, and
    /// found by its address.
    known: FxHashMap<*const u32, Range<usize>>,
    monomials: Vec<u8>,
    terms: Vec<Term<'a>>,
    text: Vec<u8>,
}

impl<'a> Formatter<'a> {
    pub fn new(field: Characteristic, names: &'a [String], matrix: &'a Matrix) -> Self {
        let (known, monomials, terms, text) = Default::default();
        Self { field, names, matrix, known, monomials, terms, text }
    }

    /// Visits the row and the text of each entry that is not zero. Terms keep their order.
    pub fn entries(&mut self, column: usize, mut visit: impl FnMut(usize, &[u8])) {
        let mut terms = std::mem::take(&mut self.terms);
        terms.clear();
        terms.extend(self.matrix.column(column));
        terms.sort_by_key(|term| term.row);
        for entry in terms.chunk_by(|a, b| a.row == b.row) {
            self.text.clear();
            entry.iter().for_each(|term| self.push_term(term));
            visit(entry[0].row, &self.text);
        }
        self.terms = terms;
    }

    fn push_term(&mut self, term: &Term) {
        let span = self.monomial(term.exponents);
        let (text, monomial) = (&mut self.text, &self.monomials[span]);
        let small = term.coefficient.to_i64();
        let is_positive =
            || !term.coefficient.is_constant() || term.coefficient > Rational::default();
        let positive = small.map_or_else(is_positive, |c| c > 0);
        if positive && !text.is_empty() {
            text.push(b'+');
        }
        if let (Some(1 | -1), [b'*', factors @ ..]) = (small, monomial) {
            text.extend((!positive).then_some(b'-'));
            text.extend_from_slice(factors);
        } else if term.coefficient.is_constant() {
            push_rational(text, &term.coefficient);
            text.extend_from_slice(monomial);
        } else {
            text.extend(
                [b"(", self.field.spell(&term.coefficient).as_bytes(), b")", monomial].concat(),
            );
        }
    }

    /// Where `*x^2*y` stands in `monomials`.
    fn monomial(&mut self, exponents: &[u32]) -> Range<usize> {
        let spell = || {
            let (start, text) = (self.monomials.len(), &mut self.monomials);
            for (name, &exponent) in self.names.iter().zip(exponents).filter(|(_, e)| **e > 0) {
                text.push(b'*');
                text.extend_from_slice(name.as_bytes());
                if exponent > 1 {
                    text.push(b'^');
                    push_integer(text, exponent);
                }
            }
            start..text.len()
        };
        self.known.entry(exponents.as_ptr()).or_insert_with(spell).clone()
    }
}
