//! Presentations, resolutions and Betti numbers.

mod betti;
mod homology;
mod quotient;
mod schreyer_basis;
mod syzygies;
#[cfg(test)]
mod tests;
mod ungraded;

use super::multigraded::Multigraded;
use crate::data::matrix::columns;
use crate::data::matrix::constant_pivots;
use crate::plan::{self, ResolutionRoute};
use crate::{Betti, Context, Options, Resolution, Result, Subquotient};
use schreyer_basis::SchreyerBasis;
pub use syzygies::Syzygies;

impl Subquotient {
    /// The same module on a minimal subset of its generators: each one that the earlier ones of
    /// its degree, those of lower degrees and U do not span. It must be graded.
    pub fn minimal_generators(&self, context: &Context) -> Result<Self> {
        let options = Options { max_length: Some(0), maps: true, ..Options::default() };
        context.run(|| {
            let coordinates = match plan::resolution(self.problem(), &options, false, context)? {
                route @ ResolutionRoute::Sweep(_) => {
                    self.resolution_by(route, &options, context)?.from_original
                }
                _ => {
                    let basis =
                        SchreyerBasis::up_to_generators(self, &Options::default(), context)?;
                    basis.resolve(true, context)?.coordinates
                }
            };
            // By Nakayama's lemma, they are a basis modulo the variables.
            let pivots = constant_pivots(&coordinates.expect("maps were asked for"), context)?;
            let kept = pivots.into_iter().map(|(_, column)| column);
            self.with_generators(columns::select(&self.generators, kept))
        })
    }

    /// The minimal presentation. With [`Options::nonminimal`], the relative Schreyer presentation,
    /// whose generators are the reduced relative basis, and whose relations are a Gröbner basis in
    /// its [Schreyer order](crate::FreeModule::with_schreyer_order).
    pub fn presentation(&self, options: &Options, context: &Context) -> Result<Resolution> {
        let options = Options { max_length: Some(1), ..options.clone() };
        let mut presentation = self.resolution(&options, context)?;
        // Its length is no limit of the user's.
        presentation.truncated &= options.limits_degree();
        Ok(presentation)
    }

    /// The minimal free resolution. With [`Options::nonminimal`], Schreyer's.
    pub fn resolution(&self, options: &Options, context: &Context) -> Result<Resolution> {
        context.run(|| {
            self.resolution_by(
                plan::resolution(self.problem(), options, false, context)?,
                options,
                context,
            )
        })
    }

    /// The Betti numbers of the minimal free resolution, which is never built. With
    /// [`Options::nonminimal`], the ranks of Schreyer's.
    pub fn betti(&self, options: &Options, context: &Context) -> Result<Betti> {
        let options = &Options { maps: false, ..options.clone() };
        context.run(|| {
            self.betti_by(
                plan::resolution(self.problem(), options, true, context)?,
                options,
                context,
            )
        })
    }

    pub(crate) fn resolution_by(
        &self,
        route: ResolutionRoute,
        options: &Options,
        context: &Context,
    ) -> Result<Resolution> {
        context.note(&route);
        match route {
            ResolutionRoute::Sweep(degrees) => {
                Multigraded::new(self, degrees, None)?.resolution(options, context)
            }
            ResolutionRoute::Filtered => self.ungraded_resolution(options, context),
            _ => SchreyerBasis::new(self, options, context)?.resolution(context),
        }
    }

    pub(crate) fn betti_by(
        &self,
        route: ResolutionRoute,
        options: &Options,
        context: &Context,
    ) -> Result<Betti> {
        context.note(&route);
        match route {
            ResolutionRoute::Frames => self.betti_of_basis(options, context),
            ResolutionRoute::ModuloPrime => self.betti_modulo_a_prime(options, context),
            _ => Ok(self.resolution_by(route, options, context)?.betti()),
        }
    }
}
