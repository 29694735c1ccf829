//! Presentations, resolutions and Betti numbers.

mod columns;
mod homology;
mod modular;
mod prepared;
mod quotient;
mod syzygies;
#[cfg(test)]
mod tests;
mod ungraded;

use crate::polynomial::schreyer::{constant_pivots, has_linear_quotients};
use crate::{Betti, Characteristic, Context, Options, Resolution, Result, Subquotient};
use prepared::{Prepared, grading_of};
pub use syzygies::Syzygies;

impl Subquotient {
    /// The same module on a minimal subset of its generators: each one that the earlier ones of
    /// its degree, those of lower degrees and U do not span. It must be graded.
    pub fn minimal_generators(&self, context: &Context) -> Result<Self> {
        let options = Options { max_length: Some(0), maps: true, ..Options::default() };
        context.run(|| {
            let coordinates = match self.graded_shortcut(&options, context)? {
                Some(resolution) => resolution.from_original,
                None => {
                    let prepared = Prepared::up_to_generators(self, &Options::default(), context)?;
                    prepared.resolve(true, context)?.coordinates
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
        context.run(|| match self.graded_shortcut(options, context)? {
            Some(resolution) => Ok(resolution),
            None => self.polynomial_resolution(options, context),
        })
    }

    /// The Betti numbers of the minimal free resolution, which is never built. With
    /// [`Options::nonminimal`], the ranks of Schreyer's.
    pub fn betti(&self, options: &Options, context: &Context) -> Result<Betti> {
        let options = &Options { maps: false, ..options.clone() };
        context.run(|| match self.graded_shortcut(options, context)? {
            Some(resolution) => Ok(resolution.betti()),
            None => self.polynomial_betti(options, context),
        })
    }

    /// The graded engine's resolution, if it takes the input. Monomial ideals with linear quotients
    /// in many variables stay here, since next to nothing cancels in their frames.
    fn graded_shortcut(&self, options: &Options, context: &Context) -> Result<Option<Resolution>> {
        const MANY: usize = 6;
        if self.ambient.rank() == 1
            && self.ring.variables().len() >= MANY
            && has_linear_quotients(&self.generators, context)?
            && has_linear_quotients(&self.relations, context)?
            && grading_of(self, true).is_ok()
        {
            return Ok(None);
        }
        self.graded_resolution(options, context)
    }

    /// [`resolution`](Self::resolution) without the graded engine.
    pub(crate) fn polynomial_resolution(
        &self,
        options: &Options,
        context: &Context,
    ) -> Result<Resolution> {
        context.run(|| match self.lacks_grading(options) {
            true => self.ungraded_resolution(options, context),
            false => Prepared::new(self, options, context)?.resolution(context),
        })
    }

    /// [`betti`](Self::betti) without the graded engine.
    pub(crate) fn polynomial_betti(&self, options: &Options, context: &Context) -> Result<Betti> {
        let is_rational = self.ring.characteristic() == Characteristic::ZERO;
        context.run(|| match options.probabilistic && is_rational && !options.nonminimal {
            true => self.betti_modulo_a_prime(options, context),
            false => Prepared::new(self, options, context)?.betti(context),
        })
    }
}
