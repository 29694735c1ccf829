//! The fine grading: row degrees in Z^n under which every column is homogeneous.

use crate::matrix::check_exponent;
use crate::{Error, Matrix, Result, Ring, Subquotient};

/// Row degrees that make a subquotient Z^n-graded.
pub(super) struct FineGrading {
    parameters: usize,
    degrees: Vec<i64>,
    /// The first row that each row is linked to by a path of columns.
    components: Vec<u32>,
}

impl FineGrading {
    /// Whether there is room for a degree in each row, which a short input need not have paid for.
    pub fn fits(module: &Subquotient) -> bool {
        module.ambient.rank() * module.ring.variables().len() <= 1 << 28
    }

    /// The user's row degrees if the ring is finely graded, and otherwise those whose least entry
    /// is 0 on each axis and in each component.
    pub fn find(module: &Subquotient) -> Option<Self> {
        let (n, rank) = (module.ring.variables().len(), module.ambient.rank());
        let matrices = [&*module.generators, &*module.relations];
        let columns: Vec<(&Matrix, usize)> =
            matrices.iter().flat_map(|&m| (0..m.columns()).map(move |j| (m, j))).collect();
        if n == 0
            || !Self::fits(module)
            || columns.iter().any(|(matrix, j)| matrix.span(*j).len() > rank)
        {
            return None;
        }
        let mut terms: Vec<(u32, u32, u32)> = Vec::new();
        for (column, (matrix, j)) in (0..).zip(&columns) {
            terms.extend(
                matrix.span(*j).map(|t| (matrix.term_rows[t], column, matrix.term_monomials[t])),
            );
        }
        terms.sort_unstable();

        const UNSEEN: u32 = u32::MAX;
        let mut this =
            Self { parameters: n, degrees: vec![0; rank * n], components: vec![UNSEEN; rank] };
        let mut is_seen = vec![false; columns.len()];
        let (mut members, mut grade) = (Vec::new(), vec![0; n]);
        for first in 0..rank {
            if this.components[first] != UNSEEN {
                continue;
            }
            this.components[first] = first as u32;
            members.clear();
            members.push(first);
            let mut next = 0;
            while let Some(&row) = members.get(next) {
                next += 1;
                let in_row = terms[terms.partition_point(|term| (term.0 as usize) < row)..].iter();
                for &(_, column, monomial) in in_row.take_while(|term| term.0 as usize == row) {
                    if std::mem::replace(&mut is_seen[column as usize], true) {
                        continue;
                    }
                    let (matrix, j) = columns[column as usize];
                    grade
                        .iter_mut()
                        .zip(this.grade(row, matrix.monomial(monomial)))
                        .for_each(|(g, value)| *g = value);
                    for t in matrix.span(j) {
                        let other = matrix.term_rows[t] as usize;
                        let degree = grade
                            .iter()
                            .zip(matrix.monomial(matrix.term_monomials[t]))
                            .map(|(g, &e)| g - i64::from(e));
                        if this.components[other] == UNSEEN {
                            this.components[other] = first as u32;
                            this.degrees[other * n..]
                                .iter_mut()
                                .zip(degree)
                                .for_each(|(d, value)| *d = value);
                            members.push(other);
                        } else if !degree.eq(this.degree(other).iter().copied()) {
                            return None;
                        }
                    }
                }
            }
            this.settle(&members, module)?;
        }
        Some(this)
    }

    /// Shifts one component to its place.
    fn settle(&mut self, members: &[usize], module: &Subquotient) -> Option<()> {
        let n = self.parameters;
        let given = module.ambient.degrees().filter(|_| module.ring.has_fine_degrees());
        for axis in 0..n {
            let least = members.iter().map(|row| self.degrees[row * n + axis]).min()?;
            let shift = given.map_or(-least, |degrees| degrees[members[0]][axis]);
            for &row in members {
                let degree = self.degrees[row * n + axis].checked_add(shift)?;
                // Room for an exponent on top, and for differences.
                if degree.unsigned_abs() >= 1 << 61
                    || given.is_some_and(|degrees| degrees[row][axis] != degree)
                {
                    return None;
                }
                self.degrees[row * n + axis] = degree;
            }
        }
        Some(())
    }

    pub fn degree(&self, row: usize) -> &[i64] {
        &self.degrees[row * self.parameters..][..self.parameters]
    }

    pub fn component(&self, row: usize) -> usize {
        self.components[row] as usize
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
    pub fn coarsening<'a>(&self, module: &'a Subquotient) -> Option<Coarsening<'a>> {
        let mut offsets: Vec<Vec<i128>> = vec![Vec::new(); module.ambient.rank()];
        for row in 0..module.ambient.rank() {
            let given = module.ambient.degrees().map(|degrees| &degrees[row]);
            let own = weigh(&module.ring, self.degree(row)).enumerate();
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
        Some(Coarsening { ring: &module.ring, offsets })
    }
}

/// The degree of x^`degree` in the ring's grading.
fn weigh<'a>(ring: &'a Ring, degree: &'a [i64]) -> impl Iterator<Item = i128> + 'a {
    let weights = move || ring.degrees().iter().zip(degree);
    (0..ring.degree_length())
        .map(move |k| weights().map(|(w, &d)| i128::from(w[k]) * i128::from(d)).sum())
}

/// From fine degrees to those of the ring: a linear map, and an offset for each component.
pub(super) struct Coarsening<'a> {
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
pub(super) fn quotient(high: impl Iterator<Item = i64>, low: &[i64]) -> Result<Vec<u32>> {
    high.zip(low).map(|(high, low)| check_exponent(high.abs_diff(*low))).collect()
}
