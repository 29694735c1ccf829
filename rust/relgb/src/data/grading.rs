//! Degrees that make a subquotient homogeneous.

use super::heft::heft_vector;
use super::multidegrees::Multidegrees;
use super::row_degrees::{add_degree, overflow};
use super::{Problem, RowDegrees};
use crate::{Error, Matrix, Result};

/// The ring's grading, with row degrees for which every generator and relation is homogeneous.
#[derive(Debug, Clone)]
pub(crate) struct Grading {
    length: usize,
    /// The degree of each variable, without its zero entries.
    variables: Vec<Vec<(usize, i64)>>,
    pub rows: Vec<Vec<i64>>,
    /// A linear form that is positive on the degree of every variable, if there is one.
    pub heft: Option<Vec<i64>>,
}

impl Grading {
    /// Keeps the row degrees of the ambient module, or else finds some. The inner error says which
    /// column is not homogeneous.
    pub fn of(module: Problem) -> Result<std::result::Result<Self, String>> {
        let (length, degrees) = (module.ring.degree_length(), module.ring.degrees());
        let sparse = |d: &Vec<i64>| d.iter().copied().enumerate().filter(|e| e.1 != 0).collect();
        let mut grading = Self {
            length,
            variables: degrees.iter().map(sparse).collect(),
            rows: Vec::new(),
            heft: heft_vector(length, degrees),
        };
        let matrices = [(module.generators, "generator"), (module.relations, "relation")];
        grading.rows = match module.ambient.degrees() {
            Some(rows) => rows.to_vec(),
            None => grading.find_rows(module)?,
        };
        for (matrix, name) in matrices {
            let rows = |row: usize| &grading.rows[row][..];
            if let Some(j) = RowDegrees::inhomogeneous_column(matrix, rows, &grading.variables)? {
                let reason = match module.ambient.degrees() {
                    None if matrix.rows() > 1 => ", and no row degrees make all of them so",
                    _ => "",
                };
                return Ok(Err(format!("{name} {} is not homogeneous{reason}", j + 1)));
            }
        }
        Ok(Ok(grading))
    }

    /// The grading of `module`, which must be a positive one if the result is to be `minimal`.
    pub fn for_resolution(module: Problem, minimal: bool) -> Result<Option<Self>> {
        let cause = match Self::of(module)? {
            Ok(grading) if grading.heft.is_some() || !minimal => return Ok(Some(grading)),
            Err(_) if !minimal => return Ok(None),
            Ok(_) => "no linear form is positive on the degrees of all variables".into(),
            Err(cause) => cause,
        };
        Err(Error::Unsupported(format!(
            "there is no minimal resolution, presentation or set of generators without a positive \
         grading, and {cause}; the option nonminimal gives Schreyer's presentation or \
         resolution, which needs no grading"
        )))
    }

    /// The total degree, by which any module is filtered.
    pub fn total(variables: usize, rank: usize) -> Self {
        let (variables, rows) = (vec![vec![(0, 1)]; variables], vec![vec![0]; rank]);
        Self { length: 1, variables, rows, heft: Some(vec![1]) }
    }

    /// The number of entries in a degree.
    pub fn length(&self) -> usize {
        self.length
    }

    /// Whether entry `k` of the degree never falls under multiplication, so that a bound on it
    /// leaves a complex.
    pub fn never_falls(&self, k: usize) -> bool {
        k < self.length && self.variables.iter().flatten().all(|&(entry, w)| entry != k || w > 0)
    }

    /// Appends the degree of x^`exponents` times a vector of degree `base`.
    #[inline]
    pub fn push_degree(&self, base: &[i64], exponents: &[u32], out: &mut Vec<i64>) -> Result<()> {
        let start = out.len();
        out.extend_from_slice(base);
        add_degree(&mut out[start..], 1, &self.variables, exponents)
    }

    /// The value of the heft vector on a degree, or 0 if there is none.
    #[inline]
    pub fn heft_of(&self, degree: &[i64]) -> Result<i64> {
        let add = |sum: i64, (h, d): (&i64, &i64)| sum.checked_add(h.checked_mul(*d)?);
        self.heft.iter().flatten().zip(degree).try_fold(0, add).ok_or_else(overflow)
    }

    /// The degree of a homogeneous column, unless it is zero.
    pub fn column_degree(&self, matrix: &Matrix, j: usize) -> Result<Option<Vec<i64>>> {
        let Some(term) = matrix.column(j).next() else { return Ok(None) };
        let mut degree = Vec::new();
        self.push_degree(&self.rows[term.row], term.exponents, &mut degree)?;
        Ok(Some(degree))
    }

    /// Among the rows that columns connect, the one of least heft gets degree 0. For a Z^n-graded
    /// module each entry is 0 at its least, as on the route of the sweep.
    fn find_rows(&self, module: Problem) -> Result<Vec<Vec<i64>>> {
        let mut found = RowDegrees::spread(&module.matrices(), self.length, &self.variables)?;
        if Multidegrees::find(module).is_some() {
            found.lower_to_zero()?;
            return Ok((0..module.ambient.rank()).map(|row| found.of(row).to_vec()).collect());
        }
        let mut least = Vec::from_iter((0..found.components.len()).map(|row| (0, row)));
        for (row, &first) in found.components.iter().enumerate() {
            least[first as usize] = least[first as usize].min((self.heft_of(found.of(row))?, row));
        }
        let shifted = |(row, &first): (usize, &u32)| {
            let pairs = found.of(row).iter().zip(found.of(least[first as usize].1));
            pairs.map(|(a, b)| a.checked_sub(*b).ok_or_else(overflow)).collect()
        };
        found.components.iter().enumerate().map(shifted).collect()
    }
}
