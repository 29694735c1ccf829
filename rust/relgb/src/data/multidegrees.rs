//! Row degrees in Z^n under which every column is homogeneous in each variable.

use super::matrix::check_exponent;
use super::{Problem, RowDegrees};
use crate::{Error, Matrix, Result, Ring};

/// Row degrees that make a subquotient Z^n-graded.
#[derive(Debug, Clone)]
pub(crate) struct Multidegrees(RowDegrees);

impl Multidegrees {
    /// Whether there is room for a degree in each row, which a short input need not have paid for.
    pub fn fits(module: Problem) -> bool {
        module.ambient.rank() * module.ring.variables().len() <= 1 << 28
    }

    /// The user's row degrees if the ring is graded by Z^n, and otherwise those whose least entry
    /// is 0 on each axis and in each component.
    pub fn find(module: Problem) -> Option<Self> {
        let (n, rank) = (module.ring.variables().len(), module.ambient.rank());
        let is_long = |m: &Matrix| (0..m.columns()).any(|j| m.span(j).len() > rank);
        if n == 0 || !Self::fits(module) || module.matrices().into_iter().any(is_long) {
            return None;
        }
        let variables: Vec<_> = (0..n).map(|k| vec![(k, 1)]).collect();
        let mut rows = RowDegrees::spread(&module.matrices(), n, &variables).ok()?;
        match module.ambient.degrees().filter(|_| module.ring.has_fine_degrees()) {
            Some(given) => rows.flat = given.concat(),
            None => rows.lower_to_zero().ok()?,
        }
        let is_homogeneous = |matrix| {
            RowDegrees::inhomogeneous_column(matrix, |row| rows.of(row), &variables) == Ok(None)
        };
        // Room for an exponent on top, and for differences.
        let has_room = rows.flat.iter().all(|degree| degree.unsigned_abs() < 1 << 61);
        (has_room && module.matrices().into_iter().all(is_homogeneous)).then_some(Self(rows))
    }

    pub fn degree(&self, row: usize) -> &[i64] {
        self.0.of(row)
    }

    pub fn component(&self, row: usize) -> usize {
        self.0.components[row] as usize
    }

    /// The degree of x^exponents·e_row.
    pub fn grade<'a>(&'a self, row: usize, exponents: &'a [u32]) -> impl Iterator<Item = i64> + 'a {
        self.degree(row).iter().zip(exponents).map(|(degree, &e)| degree + i64::from(e))
    }

    /// The degree of each column that is not zero, flat.
    pub fn grades(&self, matrix: &Matrix) -> Vec<i64> {
        let leads = (0..matrix.columns()).filter_map(|j| matrix.column(j).next());
        leads.flat_map(|term| self.grade(term.row, term.exponents)).collect()
    }

    /// The way from these degrees to those of the ring, if those make the module homogeneous.
    /// Where the user gave no row degrees, the least in each component is 0.
    pub fn coarsening<'a>(&self, module: Problem<'a>) -> Option<Coarsening<'a>> {
        let mut offsets: Vec<Vec<i128>> = vec![Vec::new(); module.ambient.rank()];
        for row in 0..module.ambient.rank() {
            let given = module.ambient.degrees().map(|degrees| &degrees[row]);
            let own = weigh(module.ring, self.degree(row)).enumerate();
            let own: Vec<i128> = own
                .map(|(k, degree)| given.map_or(0, |given| i128::from(given[k])) - degree)
                .collect();
            let offset = &mut offsets[self.component(row)];
            if self.component(row) == row {
                *offset = own;
            } else if given.is_none() {
                offset.iter_mut().zip(own).for_each(|(offset, own)| *offset = own.max(*offset));
            } else if *offset != own {
                return None;
            }
        }
        Some(Coarsening { ring: module.ring, offsets })
    }
}

/// The degree of x^`degree` in the ring's grading.
fn weigh<'a>(ring: &'a Ring, degree: &'a [i64]) -> impl Iterator<Item = i128> + 'a {
    let weights = move || ring.degrees().iter().zip(degree);
    (0..ring.degree_length())
        .map(move |k| weights().map(|(w, &d)| i128::from(w[k]) * i128::from(d)).sum())
}

/// From fine degrees to those of the ring: a linear map, and an offset for each component.
pub(crate) struct Coarsening<'a> {
    ring: &'a Ring,
    offsets: Vec<Vec<i128>>,
}

impl Coarsening<'_> {
    pub fn degree(&self, fine: &[i64], component: usize) -> Result<Vec<i64>> {
        let degree = weigh(self.ring, fine)
            .zip(&self.offsets[component])
            .map(|(degree, offset)| degree + offset);
        degree
            .map(|d| {
                d.try_into()
                    .map_err(|_| Error::Limit(format!("the degree {d} does not fit 64 bits")))
            })
            .collect()
    }
}

/// The exponents of the monomial from the degree `low` up to the degree `high`.
pub(crate) fn quotient(high: impl Iterator<Item = i64>, low: &[i64]) -> Result<Vec<u32>> {
    high.zip(low).map(|(high, low)| check_exponent(high.abs_diff(*low))).collect()
}
