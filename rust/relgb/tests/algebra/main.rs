//! Module algebra, against linear algebra in each degree and against values from Macaulay2.

mod dense;
#[path = "../draws/mod.rs"]
mod draws;
mod examples;
mod fields;
mod persistence;
mod random;

use relgb::{
    Characteristic, Context, FreeModule, Matrix, MatrixBuilder, Options, QuotientRing, Ring,
    Subquotient,
};

/// The ring with a variable for each letter.
fn ring(characteristic: u64, letters: &str) -> Ring {
    let names = letters.chars().map(String::from).collect();
    Ring::new(Characteristic::new(characteristic).unwrap(), names).unwrap()
}

/// Columns between semicolons, their entries between commas, and terms such as `-3x2y`.
fn matrix(ring: &Ring, rows: usize, text: &str) -> Matrix {
    let mut matrix = MatrixBuilder::new(ring, rows);
    for column in text.split_terminator(';') {
        for (row, entry) in column.split(',').enumerate() {
            for term in
                entry.replace(' ', "").replace('-', "+-").split('+').filter(|t| !t.is_empty())
            {
                let mut numbers = term.split(char::is_alphabetic);
                let coefficient: i64 = match numbers.next().unwrap() {
                    "" => 1,
                    "-" => -1,
                    digits => digits.parse().unwrap(),
                };
                let mut exponents = vec![0; ring.variables().len()];
                for (name, power) in term.matches(char::is_alphabetic).zip(numbers) {
                    let k = ring.variables().iter().position(|known| known == name).unwrap();
                    exponents[k] += power.parse().unwrap_or(1);
                }
                matrix.push(row, &exponents, &coefficient.into()).unwrap();
            }
        }
        matrix.end_column();
    }
    matrix.finish()
}

fn module(ring: &Ring, rows: usize, generators: &str, relations: &str) -> Subquotient {
    let (generators, relations) = (matrix(ring, rows, generators), matrix(ring, rows, relations));
    Subquotient::new(ring.clone(), FreeModule::new(rows).unwrap(), generators, relations).unwrap()
}

fn ideal(ring: &Ring, generators: &str) -> Subquotient {
    module(ring, 1, generators, "")
}

fn modulo(ring: &Ring, generators: &str) -> QuotientRing {
    QuotientRing::new(ring.clone(), matrix(ring, 1, generators)).unwrap()
}

fn defaults() -> (Options, Context) {
    (Options::default(), Context::new().with_threads(1))
}
