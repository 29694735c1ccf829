//! Modules to test on.

use crate::data::matrix::columns::build;
use crate::draws::Draws;
use crate::{
    Characteristic, FreeModule, Greatest, Matrix, MonomialOrder, Options, Position, Ring,
    Subquotient,
};

pub const FIELDS: [u64; 5] = [2, 3, 32003, 2147483647, 0];

/// A ring with a variable for each letter.
pub fn ring(characteristic: u64, letters: &str) -> Ring {
    let variables = letters.chars().map(String::from).collect();
    Ring::new(Characteristic::new(characteristic).unwrap(), variables).unwrap()
}

/// Columns such as "2x2y-z, 0": entries between commas, and exponents after their letters.
pub fn matrix(ring: &Ring, rows: usize, columns: &[&str]) -> Matrix {
    let number = |text: &str| {
        let digits: String = text.chars().take_while(char::is_ascii_digit).collect();
        digits.parse::<i64>().unwrap_or(1)
    };
    build(ring, rows, columns, |column, builder| {
        for (row, entry) in column.replace(' ', "").split(',').enumerate() {
            for term in entry.replace('-', "+-").split('+').filter(|term| !term.is_empty()) {
                let size = number(term.trim_start_matches('-'));
                let power = |name: &String| term.split_once(name).map_or(0, |t| number(t.1) as u32);
                let exponents: Vec<_> = ring.variables().iter().map(power).collect();
                let coefficient = if term.starts_with('-') { -size } else { size };
                builder.push(row, &exponents, &coefficient.into())?;
            }
        }
        Ok(())
    })
    .unwrap()
}

pub fn module(ring: &Ring, rank: usize, generators: &[&str], relations: &[&str]) -> Subquotient {
    let (generators, relations) = (matrix(ring, rank, generators), matrix(ring, rank, relations));
    Subquotient::new(ring.clone(), FreeModule::new(rank).unwrap(), generators, relations).unwrap()
}

pub fn options(nonminimal: bool) -> Options {
    Options { nonminimal, maps: true, ..Options::default() }
}

/// The exponents of the monomials of this weight.
pub fn monomials(weights: &[i64], degree: i64) -> Vec<Vec<u32>> {
    let Some((&weight, others)) = weights.split_last() else {
        return vec![Vec::new(); usize::from(degree == 0)];
    };
    let with = |e: i64| {
        monomials(others, degree - e * weight)
            .into_iter()
            .map(move |m| [m, vec![e as u32]].concat())
    };
    (0..=degree.div_euclid(weight)).flat_map(with).collect()
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Standard,
    Weighted,
    /// Graded as a product of two projective spaces is.
    Product,
    /// Bigraded, with a heft vector that is neither a unit vector nor (1, 1).
    Bigraded,
    /// Z^n-graded, in a ring with the standard grading.
    Fine,
    Ungraded,
}

pub const GRADED: [Kind; 5] =
    [Kind::Standard, Kind::Product, Kind::Weighted, Kind::Bigraded, Kind::Fine];

/// A small subquotient, over any field and in any order.
pub fn random_module(mut rng: Draws, kind: Kind) -> Subquotient {
    let n = rng.usize(2..if kind == Kind::Ungraded { 4 } else { 5 });
    let order = match rng.u32(0..4) {
        0 => MonomialOrder::Grevlex,
        1 => MonomialOrder::Glex,
        2 => MonomialOrder::Lex,
        _ => MonomialOrder::Weights(vec![(0..n).map(|_| rng.i64(0..3)).collect()]),
    };
    let position = if rng.bool() { Position::First } else { Position::Last };
    let greatest = if rng.bool() { Greatest::First } else { Greatest::Last };
    let ring = ring(FIELDS[rng.usize(..FIELDS.len())], &"xyzw"[..n]);
    let mut ring = ring.with_order(order).unwrap().with_position(position, greatest);
    if kind == Kind::Weighted {
        ring = ring.with_degrees(1, (0..n).map(|_| vec![rng.i64(1..3)]).collect()).unwrap();
    } else if matches!(kind, Kind::Product | Kind::Bigraded) {
        let degrees = if kind == Kind::Product { [[1, 0], [0, 1]] } else { [[-1, 0], [2, 1]] };
        let degrees = degrees.map(Vec::from).into_iter().cycle().take(n).collect();
        ring = ring.with_degrees(2, degrees).unwrap();
    }
    // Terms are drawn from a list, so that they agree in this grading.
    let grading = if kind == Kind::Fine { ring.clone().with_fine_degrees() } else { ring.clone() };
    let degree = |ring: &Ring, a: &[u32], b: &[u32]| -> Vec<i64> {
        let entry = |j| (0..n).map(move |k| i64::from(a[k] + b[k]) * ring.degrees()[k][j]).sum();
        (0..ring.degree_length()).map(entry).collect()
    };
    let small: Vec<_> = (0..4).flat_map(|d| monomials(&vec![1; n], d)).collect();
    let rank = rng.usize(1..4);
    let shifts: Vec<_> = (0..rank).map(|_| &small[rng.usize(0..3)]).collect();
    let terms: Vec<_> = (0..rank).flat_map(|row| small.iter().map(move |m| (row, m))).collect();
    let mut columns = |counts: std::ops::Range<usize>, lowest: usize| {
        let count = rng.usize(counts);
        build(&ring, rank, 0..count, |_, builder| {
            let highest = if rng.bool() { small.len() } else { (n + 1) * (n + 2) / 2 };
            let (row, exponents) = (rng.usize(0..rank), &small[rng.usize(lowest..highest)]);
            let fits = |&&(i, m): &&(usize, &Vec<u32>)| match kind {
                Kind::Ungraded => m.iter().sum::<u32>() <= exponents.iter().sum::<u32>().min(2),
                _ => degree(&grading, shifts[i], m) == degree(&grading, shifts[row], exponents),
            };
            let fitting: Vec<_> = terms.iter().filter(fits).collect();
            (0..rng.usize(1..4)).try_for_each(|_| {
                let (i, m) = fitting[rng.usize(0..fitting.len())];
                builder.push(*i, m, &rng.i64(-3..4).into())
            })
        })
        .unwrap()
    };
    let (generators, relations) = (columns(1..5, 0), columns(0..5, 1));
    let ambient = if rng.bool() || kind == Kind::Ungraded {
        FreeModule::new(rank)
    } else {
        FreeModule::graded(shifts.iter().map(|shift| degree(&ring, shift, &small[0])).collect())
    };
    Subquotient::new(ring, ambient.unwrap(), generators, relations).unwrap()
}

/// `count` vectors of general forms.
pub fn general(rng: &mut Draws, ring: &Ring, rank: usize, count: usize, degree: i64) -> Matrix {
    let monomials = monomials(&vec![1; ring.variables().len()], degree);
    build(ring, rank, 0..count, |_, builder| {
        let mut terms = (0..rank).flat_map(|row| monomials.iter().map(move |m| (row, m)));
        terms.try_for_each(|(row, m)| builder.push(row, m, &rng.i64(1..100).into()))
    })
    .unwrap()
}

/// The `degree`-th power of the ideal of all variables.
pub fn power(ring: &Ring, degree: i64) -> Matrix {
    let monomials = monomials(&vec![1; ring.variables().len()], degree);
    build(ring, 1, monomials, |m, builder| builder.push(0, &m, &1.into())).unwrap()
}

pub fn subquotient(ring: &Ring, generators: Matrix, relations: Matrix) -> Subquotient {
    let ambient = FreeModule::new(generators.rows()).unwrap();
    Subquotient::new(ring.clone(), ambient, generators, relations).unwrap()
}
