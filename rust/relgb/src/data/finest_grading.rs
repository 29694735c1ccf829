//! The finest grading of a subquotient: Z^n ⊕ Z^rank modulo the differences of terms in a column.

use super::{Problem, RowDegrees};
use crate::arithmetic::{Field, Gfp, split_mix};

/// A general linear form from the finest grading to Z/p. It is a grading itself, and tells nearly
/// all degrees apart in one word. The default is the trivial grading.
#[derive(Debug, Clone, Default)]
pub(crate) struct FinestGrading {
    variables: Vec<u32>,
    rows: Vec<u32>,
}

const PRIME: u32 = (1 << 31) - 1;

fn dot(field: Gfp, form: &[u32], vector: &[(usize, u32)]) -> u32 {
    vector.iter().fold(0, |sum, (k, value)| field.add(&sum, &field.mul(&form[*k], value)))
}

impl FinestGrading {
    pub fn of(problem: Problem) -> Self {
        let (n, rank, field) =
            (problem.ring.variables().len(), problem.ambient.rank(), Gfp::new(PRIME));
        let units: Vec<_> = (0..n).map(|k| vec![(k, 1)]).collect();
        let spread = || RowDegrees::spread(&problem.matrices(), n, &units).ok();
        let Some(rows) = (rank * n.max(1) <= 1 << 24).then(spread).flatten() else {
            return Self::default();
        };
        let sparse = |vector: &mut dyn Iterator<Item = i64>| -> Vec<_> {
            let entries = vector.enumerate().filter(|entry| entry.1 != 0);
            entries.map(|(k, value)| (k, value.rem_euclid(PRIME.into()) as u32)).collect()
        };
        let mut state = 0;
        let mut random = || field.reduce(split_mix(&mut state));
        // A basis of the forms that vanish on the differences so far, and a combination of them.
        let mut forms: Vec<Vec<u32>> =
            (0..n).map(|k| (0..n).map(|j| u32::from(j == k)).collect()).collect();
        forms.push((0..n).map(|_| random()).collect());
        let mut general = Self::default();
        // Only a term that the combination tells from its first is looked at more closely.
        while forms.last() != Some(&general.variables) {
            general.variables = forms[forms.len() - 1].clone();
            for matrix in problem.matrices() {
                let term = |t: usize| {
                    let exponents = matrix.monomial(matrix.term_monomials[t]).iter();
                    rows.of(matrix.term_rows[t] as usize)
                        .iter()
                        .zip(exponents)
                        .map(|(d, &e)| d + i64::from(e))
                };
                // The combination on each monomial and each row, with the number of forms at the time.
                let mut known =
                    [matrix.monomials.len() / n.max(1) + 1, rank].map(|count| vec![(0, 0); count]);
                let spans = (0..matrix.columns()).map(|j| matrix.span(j));
                for (first, t) in
                    spans.flat_map(|span| span.clone().skip(1).map(move |t| (span.start, t)))
                {
                    let mut class = |t: usize| {
                        let (monomial, row) =
                            (matrix.term_monomials[t], matrix.term_rows[t] as usize);
                        let [of_monomial, of_row] = &mut known;
                        let on =
                            |slot: &mut (usize, u32), vector: &mut dyn Iterator<Item = i64>| {
                                if slot.0 != forms.len() {
                                    *slot = (
                                        forms.len(),
                                        dot(field, &forms[forms.len() - 1], &sparse(vector)),
                                    );
                                }
                                slot.1
                            };
                        let exponents =
                            &mut matrix.monomial(monomial).iter().map(|&e| i64::from(e));
                        let own = on(&mut of_monomial[monomial as usize], exponents);
                        field.add(&own, &on(&mut of_row[row], &mut rows.of(row).iter().copied()))
                    };
                    if class(t) == class(first) {
                        continue;
                    }
                    let difference = sparse(&mut term(t).zip(term(first)).map(|(a, b)| a - b));
                    let value = |form: &Vec<u32>| dot(field, form, &difference);
                    let pivot = forms
                        .remove(forms.iter().position(|form| value(form) != 0).expect("the last"));
                    let inverse = field.neg(&field.inv(&value(&pivot)));
                    for form in forms.iter_mut().filter(|form| value(form) != 0) {
                        let factor = field.mul(&value(form), &inverse);
                        form.iter_mut()
                            .zip(&pivot)
                            .for_each(|(a, b)| field.add_product(a, &factor, b));
                    }
                }
            }
        }
        let offsets: Vec<_> = (0..rank).map(|_| random()).collect();
        let degree = |row: usize| {
            let own = dot(field, &general.variables, &sparse(&mut rows.of(row).iter().copied()));
            field.add(&own, &offsets[rows.components[row] as usize])
        };
        Self { rows: (0..rank).map(degree).collect(), ..general }
    }

    /// The degree of e_`row`.
    pub fn of_row(&self, row: usize) -> u32 {
        self.rows.get(row).copied().unwrap_or(0)
    }

    pub fn sum(&self, a: u32, b: u32) -> u32 {
        (a + b) % PRIME
    }

    /// The degree of x^`exponents` times a vector of degree `base`.
    pub fn shifted(&self, base: u32, exponents: &[u32]) -> u32 {
        let terms = self
            .variables
            .iter()
            .zip(exponents)
            .map(|(&w, &e)| u64::from(w) * u64::from(e) % u64::from(PRIME));
        ((terms.sum::<u64>() + u64::from(base)) % u64::from(PRIME)) as u32
    }
}
