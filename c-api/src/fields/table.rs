//! A matrix as a table of its distinct entries, for hosts that pay for every term they build.

use std::cmp::Reverse;
use std::fmt::Write;

use relgb::{Matrix, MonomialOrder, Rational, Ring};
use rustc_hash::FxHashMap;

use super::arrays::{indices, starts};
use crate::value::Value;

/// A coefficient, after the index of its monomial.
type IndexedTerm = (u32, Rational);

pub(super) fn table(ring: &Ring, matrix: &Matrix) -> Value {
    // A matrix stores a monomial once, so its address names it.
    let mut monomials = FxHashMap::default();
    for term in (0..matrix.columns()).flat_map(|j| matrix.column(j)) {
        monomials.insert(term.exponents.as_ptr(), term.exponents);
    }
    let mut monomials: Vec<&[u32]> = monomials.into_values().collect();
    monomials.sort_by_cached_key(|exponents| Reverse(sort_key(ring.order(), exponents)));
    let ranks: FxHashMap<_, u32> = monomials.iter().map(|m| m.as_ptr()).zip(0..).collect();

    let (mut terms, mut spans) = (Vec::<IndexedTerm>::new(), Vec::new());
    let (mut rows, mut columns, mut column) = (Vec::new(), Vec::new(), Vec::new());
    for j in 0..matrix.columns() {
        column.clear();
        column
            .extend(matrix.column(j).map(|t| (t.row, ranks[&t.exponents.as_ptr()], t.coefficient)));
        column.sort_unstable_by_key(|term| (term.0, term.1));
        for entry in column.chunk_by(|a, b| a.0 == b.0) {
            rows.push(entry[0].0);
            columns.push(j);
            spans.push(terms.len()..terms.len() + entry.len());
            terms.extend(entry.iter().map(|term| (term.1, term.2.clone())));
        }
    }

    let (mut distinct, mut known) = (Vec::<&[IndexedTerm]>::new(), FxHashMap::default());
    let places = Value::counts(spans.into_iter().map(|span| {
        *known.entry(&terms[span]).or_insert_with_key(|entry| {
            distinct.push(entry);
            distinct.len() - 1
        })
    }));
    let distinct_terms = || distinct.iter().copied().flatten();
    let fields = [
        ("row_indices", Some(Value::counts(rows))),
        ("column_indices", Some(Value::counts(columns))),
        ("indices", Some(places)),
        ("starts", Some(starts(distinct.iter().map(|entry| entry.len())))),
        ("coefficients", Some(Value::numbers(distinct_terms().map(|term| term.1.clone())))),
        ("monomials", Some(indices(monomials.concat()))),
        ("monomial_indices", Some(indices(distinct_terms().map(|term| term.0)))),
        ("lines", lines(&monomials, &distinct).map(Value::Text)),
    ];
    Value::record("table", fields)
}

/// Monomials compare as these do lexicographically.
fn sort_key(order: &MonomialOrder, exponents: &[u32]) -> Vec<i128> {
    let lex = || exponents.iter().map(|&e| i128::from(e));
    let grevlex = || [lex().sum()].into_iter().chain(lex().rev().map(|e| -e));
    match order {
        MonomialOrder::Lex => lex().collect(),
        MonomialOrder::Glex => [lex().sum()].into_iter().chain(lex()).collect(),
        MonomialOrder::Weights(rows) => {
            let weigh = |row: &Vec<i64>| lex().zip(row).map(|(e, &w)| e * i128::from(w)).sum();
            rows.iter().map(weigh).chain(grevlex()).collect()
        }
        _ => grevlex().collect(),
    }
}

/// A line such as `+3*x0^2*x1-1` for each polynomial, if all coefficients are 64-bit integers.
fn lines(monomials: &[&[u32]], polynomials: &[&[IndexedTerm]]) -> Option<String> {
    let spell = |exponents: &&[u32]| -> String {
        let factors = exponents.iter().enumerate().filter(|factor| *factor.1 > 0);
        factors
            .map(|(k, e)| if *e == 1 { format!("*x{k}") } else { format!("*x{k}^{e}") })
            .collect()
    };
    let monomials: Vec<String> = monomials.iter().map(spell).collect();
    let mut text = String::new();
    for polynomial in polynomials {
        for (monomial, coefficient) in *polynomial {
            write!(text, "{:+}", coefficient.to_i64()?).ok()?;
            text.push_str(&monomials[*monomial as usize]);
        }
        text.push('\n');
    }
    Some(text)
}
