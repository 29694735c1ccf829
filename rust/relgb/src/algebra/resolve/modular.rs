//! Betti numbers over QQ from one prime. They are right for all but finitely many.

use super::schreyer_basis::SchreyerBasis;
use crate::arithmetic::random_primes;
use crate::data::Grading;
use crate::data::matrix::columns::{build, copy};
use crate::{Betti, Characteristic, Context, Matrix, Options, Result, Ring, Subquotient};

impl Subquotient {
    pub(super) fn betti_modulo_a_prime(
        &self,
        options: &Options,
        context: &Context,
    ) -> Result<Betti> {
        let grading = Grading::for_resolution(self.problem(), true)?;
        let coefficients = || {
            let lists = [&self.generators.coefficients, &self.relations.coefficients];
            lists.into_iter().flat_map(|list| (0..list.len()).map(|t| list.get(t)))
        };
        let is_unit = |(numerator, denominator)| numerator != 0 && denominator != 0;
        let p = random_primes().find(|&p| coefficients().all(|c| is_unit(c.residues(p))));
        let p = p.expect("the primes do not end");
        let ring = Ring::new(Characteristic::new(p.into())?, self.ring.variables().to_vec())?
            .with_degrees(self.ring.degree_length(), self.ring.degrees().to_vec())?;
        let reduce = |matrix: &Matrix| {
            build(&ring, matrix.rows(), 0..matrix.columns(), |j, builder| copy(matrix, j, builder))
        };
        let (generators, relations) = (reduce(&self.generators)?, reduce(&self.relations)?);
        let image = Self::new(ring, self.ambient.clone(), generators, relations)?;
        let betti =
            SchreyerBasis::with_grading(&image, grading, options, context)?.betti(context)?;
        Ok(Betti { proved: false, grid: self.grid.clone(), ..betti })
    }
}
