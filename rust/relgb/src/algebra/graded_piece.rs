//! A basis of one degree of a module: a vector for each monomial of in(V) outside in(U).

use super::quotient_ring::without_limits;
use super::series::Leads;
use crate::data::Grading;
use crate::data::matrix::check_exponent;
use crate::runtime::invalid;
use crate::{
    Context, Error, FreeModule, Matrix, MatrixBuilder, Options, QuotientRing, Result, Subquotient,
    limits,
};

impl QuotientRing {
    /// Vectors of the free module whose classes are a basis of M_`degree` over the field. For a
    /// cokernel they are the standard monomials of the ring's order.
    pub fn basis_in_degree(
        &self,
        module: &Subquotient,
        degree: &[i64],
        options: &Options,
        context: &Context,
    ) -> Result<Matrix> {
        let grading = self.positive_grading(module, "a basis in one degree")?;
        if degree.len() != grading.length() {
            invalid!(
                "the degree has {} entries, and the ring's degrees have {}",
                degree.len(),
                grading.length()
            );
        }
        let mut module = self.restricted(module)?;
        if module.ambient == FreeModule::new(grading.rows.len())? {
            module.ambient = FreeModule::graded(grading.rows.clone())?;
        }
        let is_bounded = module.ambient.degrees().is_some() && grading.never_falls(0);
        let max_degree = degree.first().copied().filter(|_| is_bounded);
        let options = Options { max_degree, ..without_limits(options) };
        let basis = module.groebner_basis(&options, context)?.module;
        let leads = Leads::new(&basis.relations, &basis.generators);
        let (mut piece, mut count) = (MatrixBuilder::new(&self.ring, grading.rows.len()), 0);
        for (&row, outer) in &leads.outer {
            let mut taken = leads.inner_in(row);
            for &(j, lead) in outer {
                let mut emit = |monomial: &[u32]| {
                    count += 1;
                    if count > limits::RANK {
                        return Err(Error::Limit(format!(
                            "the basis has more than {} vectors",
                            limits::RANK
                        )));
                    }
                    for term in basis.generators.column(j) {
                        let exponent = |k: usize| monomial[k] - lead[k] + term.exponents[k];
                        let exponents: Vec<_> = (0..lead.len()).map(exponent).collect();
                        piece.push(term.row, &exponents, &term.coefficient)?;
                    }
                    piece.end_column();
                    Ok(())
                };
                let (variables, taken_so_far) = (self.ring.degrees(), &taken[..]);
                let search = Multiples {
                    grading: &grading,
                    variables,
                    row,
                    degree,
                    taken: taken_so_far,
                    context,
                };
                search.visit(&mut lead.to_vec(), 0, &mut emit)?;
                taken.push(lead);
            }
        }
        Ok(piece.finish())
    }
}

/// The search for the multiples of a monomial that have a given degree, outside a monomial ideal.
struct Multiples<'a> {
    grading: &'a Grading,
    variables: &'a [Vec<i64>],
    row: usize,
    degree: &'a [i64],
    taken: &'a [&'a [u32]],
    context: &'a Context,
}

impl Multiples<'_> {
    /// Emits the multiples by variables from the `k`-th on. The monomial is outside the ideal.
    fn visit(
        &self,
        monomial: &mut [u32],
        k: usize,
        emit: &mut dyn FnMut(&[u32]) -> Result<()>,
    ) -> Result<()> {
        self.context.check()?;
        let mut own = Vec::new();
        self.grading.push_degree(&self.grading.rows[self.row], monomial, &mut own)?;
        let gap: Vec<_> =
            self.degree.iter().zip(own).map(|(d, own)| d.saturating_sub(own)).collect();
        if gap.iter().all(|&entry| entry == 0) {
            return emit(monomial);
        }
        let Some((step, later)) = self.variables[k..].split_first() else { return Ok(()) };
        let most = self.grading.heft_of(&gap)?.div_euclid(self.grading.heft_of(step)?);
        // An entry of the degree that no later variable changes leaves one choice.
        let is_last = |&i: &usize| step[i] != 0 && later.iter().all(|degree| degree[i] == 0);
        let forced = (0..gap.len()).find(is_last).map(|i| gap[i].saturating_div(step[i]));
        let start = monomial[k];
        for power in forced.unwrap_or(0).max(0)..=forced.unwrap_or(most).min(most) {
            monomial[k] = check_exponent(u64::from(start) + power as u64)?;
            if self.is_taken(monomial) {
                break;
            }
            self.visit(monomial, k + 1, emit)?;
        }
        monomial[k] = start;
        Ok(())
    }

    fn is_taken(&self, monomial: &[u32]) -> bool {
        self.taken.iter().any(|lead| lead.iter().zip(monomial).all(|(a, b)| a <= b))
    }
}
