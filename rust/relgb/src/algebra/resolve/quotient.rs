//! Resolutions over a quotient ring R/I.
//!
//! If P presents a module M over R on the basis of F, and I·M = 0, then the first syzygy module
//! of M over R/I is the subquotient (im P + I·F)/(I·F). Its generators are the next differential.

use super::schreyer_basis::SchreyerBasis;
use crate::data::Grading;
use crate::data::matrix::columns::build;
use crate::plan::{self, ResolutionRoute};
use crate::runtime::invalid;
use crate::{
    Context, Error, FreeModule, Matrix, MatrixBuilder, Options, Resolution, Result, Subquotient,
};

impl Subquotient {
    /// The resolution of V/(U + I·R^d) over R/I, up to [`Options::max_length`], which must be set.
    /// The columns of the one-row matrix `ideal` generate I. Length 1 gives a presentation.
    pub fn resolution_over_quotient(
        &self,
        ideal: &Matrix,
        options: &Options,
        context: &Context,
    ) -> Result<Resolution> {
        let Some(length) = options.max_length else {
            invalid!("a resolution over a quotient ring need not end: give a maximal length");
        };
        let module = self.modulo_ideal(ideal)?;
        let zero = |rank| MatrixBuilder::new(&self.ring, rank).finish();
        let quotient = Self::new(self.ring.clone(), FreeModule::new(1)?, zero(1), ideal.clone())?;
        let route = |module: &Self| plan::frames(module.problem(), options, false);
        if [&module, &quotient].into_iter().any(|m| matches!(route(m), ResolutionRoute::Filtered)) {
            context.note(ResolutionRoute::Filtered);
            return context
                .run(|| module.ungraded_over_quotient(&quotient, length, options, context));
        }
        if !options.nonminimal && Grading::for_resolution(quotient.problem(), false)?.is_none() {
            return Err(Error::Unsupported(
                "there is no minimal resolution, because the quotient ideal is not homogeneous; \
                 the option nonminimal gives one that needs no grading"
                    .into(),
            ));
        }
        context.run(|| {
            let ideal = quotient.with_relation_basis(context)?.relations;
            // Each step presents its module, but the last needs only generators.
            let step = |maps, index: usize| Options {
                maps,
                max_length: Some(usize::from(index < length)),
                ..options.clone()
            };
            let mut resolution =
                module.resolution_by(route(&module), &step(options.maps, 0), context)?;
            let mut relations = resolution.differentials.pop();
            resolution.modules.truncate(1);
            let mut cut = resolution.truncated;
            for index in 1..=length {
                let Some(generators) = relations.take() else { break };
                let target = resolution.modules[index - 1].clone();
                let syzygies = self.over_quotient(target, generators, &ideal)?;
                let prepare = if index < length {
                    SchreyerBasis::new
                } else {
                    SchreyerBasis::up_to_generators
                };
                let basis = prepare(&syzygies, &step(false, index), context)?;
                let mut resolved = basis.resolve(false, context)?;
                resolution.proved &= basis.is_proved();
                cut = resolved.truncated && !resolved.generators.is_empty();
                if !resolved.generators.is_empty() {
                    resolution.differentials.push(basis.generators(&resolved));
                    resolution.modules.push(match resolution.modules[0].degrees() {
                        Some(_) => resolved.modules.swap_remove(0),
                        None => FreeModule::new(resolved.generators.len())?,
                    });
                    relations = resolved.differentials.pop();
                }
            }
            resolution.truncated =
                options.limits_degree() || (cut && resolution.differentials.len() == length);
            Ok(resolution)
        })
    }

    /// The image of `generators` in F/(I·F), given the reduced basis of I.
    pub(super) fn over_quotient(
        &self,
        free: FreeModule,
        generators: Matrix,
        ideal: &Matrix,
    ) -> Result<Self> {
        let lead = |j| ideal.monomial(ideal.term_monomials[ideal.starts[j]]);
        let columns = 0..ideal.columns();
        let mut multiples: Vec<_> =
            (0..free.rank()).flat_map(|row| columns.clone().map(move |j| (row, j))).collect();
        multiples.sort_by(|a, b| free.compare(&self.ring, (a.0, lead(a.1)), (b.0, lead(b.1))));
        let relations = build(&self.ring, free.rank(), multiples, |(row, j), builder| {
            ideal.column(j).try_for_each(|t| builder.push(row, t.exponents, &t.coefficient))
        })?;
        let module = Self::new(self.ring.clone(), free, generators, relations)?;
        Ok(Self { relations_are_basis: true, ..module })
    }
}
