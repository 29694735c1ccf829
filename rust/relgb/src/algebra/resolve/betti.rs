//! Betti numbers, from whichever ring makes them cheapest to find.

use super::schreyer_basis::SchreyerBasis;
use crate::arithmetic::random_primes;
use crate::data::Grading;
use crate::data::matrix::columns::build;
use crate::{Betti, Characteristic, Context, Options, Result, Ring, Subquotient, plan};

impl Subquotient {
    pub(super) fn betti_of_basis(&self, options: &Options, context: &Context) -> Result<Betti> {
        let order = plan::variable_order(self.problem(), options);
        let Some(order) = order else {
            return SchreyerBasis::new(self, options, context)?.betti(context);
        };
        Grading::for_resolution(self.problem(), true)?;
        let module = self.over(self.ring.characteristic(), &order)?;
        SchreyerBasis::new(&module, options, context)?.betti(context)
    }

    /// The same columns over this field, with the variables in this order.
    fn over(&self, characteristic: Characteristic, order: &[usize]) -> Result<Self> {
        fn pick<T: Clone>(all: &[T], order: &[usize]) -> Vec<T> {
            order.iter().map(|&k| all[k].clone()).collect()
        }
        let ring = Ring::new(characteristic, pick(self.ring.variables(), order))?
            .with_degrees(self.ring.degree_length(), pick(self.ring.degrees(), order))?;
        let [generators, relations] = self.problem().matrices().map(|matrix| {
            build(&ring, matrix.rows(), 0..matrix.columns(), |j, builder| {
                matrix.column(j).try_for_each(|t| {
                    builder.push(t.row, &pick(t.exponents, order), &t.coefficient)
                })
            })
        });
        let module = Self::new(ring, self.ambient.clone(), generators?, relations?)?;
        Ok(Self { grid: self.grid.clone(), ..module })
    }

    /// They are those over QQ for all but finitely many primes.
    pub(super) fn betti_modulo_a_prime(
        &self,
        options: &Options,
        context: &Context,
    ) -> Result<Betti> {
        Grading::for_resolution(self.problem(), true)?;
        let coefficients = || {
            let lists = [&self.generators.coefficients, &self.relations.coefficients];
            lists.into_iter().flat_map(|list| (0..list.len()).map(|t| list.get(t)))
        };
        let is_unit = |(numerator, denominator)| numerator != 0 && denominator != 0;
        let p = random_primes().find(|&p| coefficients().all(|c| is_unit(c.residues(p))));
        let p = p.expect("the primes do not end");
        let image = self.over(
            Characteristic::new(p.into())?,
            &Vec::from_iter(0..self.ring.variables().len()),
        )?;
        Ok(Betti { proved: false, ..image.betti_of_basis(options, context)? })
    }
}
