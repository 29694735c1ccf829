//! Degrees that make a subquotient homogeneous.

use super::heft::heft_vector;
use crate::{Error, Matrix, Result, Subquotient};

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

fn overflow() -> Error {
    Error::Limit("a degree does not fit in 64 bits".into())
}

impl Grading {
    /// Keeps the row degrees of the ambient module, or else finds some. The inner error says which
    /// column is not homogeneous.
    pub fn of(module: &Subquotient) -> Result<std::result::Result<Self, String>> {
        let (length, degrees) = (module.ring.degree_length(), module.ring.degrees());
        let sparse = |d: &Vec<i64>| d.iter().copied().enumerate().filter(|e| e.1 != 0).collect();
        let mut grading = Self {
            length,
            variables: degrees.iter().map(sparse).collect(),
            rows: Vec::new(),
            heft: heft_vector(length, degrees),
        };
        let matrices = [(&*module.generators, "generator"), (&*module.relations, "relation")];
        grading.rows = match module.ambient.degrees() {
            Some(rows) => rows.to_vec(),
            None => grading.find_rows(matrices.map(|(matrix, _)| matrix))?,
        };
        for (matrix, name) in matrices {
            if let Some(j) = grading.inhomogeneous_column(matrix)? {
                let reason = match module.ambient.degrees() {
                    None if matrix.rows() > 1 => ", and no row degrees make all of them so",
                    _ => "",
                };
                return Ok(Err(format!("{name} {} is not homogeneous{reason}", j + 1)));
            }
        }
        Ok(Ok(grading))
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
        for (weights, &e) in self.variables.iter().zip(exponents).filter(|pair| *pair.1 != 0) {
            for &(k, weight) in weights {
                let entry = &mut out[start + k];
                *entry = entry.checked_add(weight * i64::from(e)).ok_or_else(overflow)?;
            }
        }
        Ok(())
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

    fn inhomogeneous_column(&self, matrix: &Matrix) -> Result<Option<usize>> {
        let mut degree = Vec::new();
        for j in 0..matrix.columns() {
            let first = self.column_degree(matrix, j)?.unwrap_or_default();
            for term in matrix.column(j).skip(1) {
                degree.clear();
                self.push_degree(&self.rows[term.row], term.exponents, &mut degree)?;
                if degree != first {
                    return Ok(Some(j));
                }
            }
        }
        Ok(None)
    }

    /// Spreads degrees from row to row along the columns. Among the rows that columns connect, the
    /// one of least heft gets degree 0.
    fn find_rows(&self, matrices: [&Matrix; 2]) -> Result<Vec<Vec<i64>>> {
        let rank = matrices[0].rows();
        let mut links = vec![Vec::new(); rank];
        for matrix in matrices {
            for j in 0..matrix.columns() {
                let terms = matrix.column(j).map(|term| (term.row, term.exponents));
                for (a, b) in terms.clone().zip(terms.skip(1)).filter(|(a, b)| a.0 != b.0) {
                    links[a.0].push((a.1, b));
                    links[b.0].push((b.1, a));
                }
            }
        }
        let zero = vec![0; self.length];
        let degree = |base: &[i64], exponents| {
            let mut degree = Vec::new();
            self.push_degree(base, exponents, &mut degree).map(|()| degree)
        };
        let minus = |a: &[i64], b: &[i64]| -> Result<Vec<i64>> {
            a.iter().zip(b).map(|(a, b)| a.checked_sub(*b).ok_or_else(overflow)).collect()
        };
        let (mut rows, mut seen) = (vec![zero.clone(); rank], vec![false; rank]);
        for root in 0..rank {
            if std::mem::replace(&mut seen[root], true) {
                continue;
            }
            let (mut component, mut next, mut least) = (vec![root], 0, (0, root));
            while let Some(&row) = component.get(next) {
                next += 1;
                least = least.min((self.heft_of(&rows[row])?, row));
                for &(here, (other, there)) in &links[row] {
                    if !std::mem::replace(&mut seen[other], true) {
                        rows[other] = minus(&degree(&rows[row], here)?, &degree(&zero, there)?)?;
                        component.push(other);
                    }
                }
            }
            let base = rows[least.1].clone();
            for row in component {
                rows[row] = minus(&rows[row], &base)?;
            }
        }
        Ok(rows)
    }
}
