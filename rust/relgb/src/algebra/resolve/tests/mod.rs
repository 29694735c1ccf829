//! Tests of syzygies and resolutions. `checks` judges results without the engine under test.

mod checks;
mod examples;
mod inputs;
mod random;

use crate::{Betti, Context, Options, Resolution, Result, Subquotient, Syzygies, plan};

/// The operations by frames, whatever the input.
impl Subquotient {
    fn polynomial_resolution(&self, options: &Options, context: &Context) -> Result<Resolution> {
        context.run(|| {
            self.resolution_by(plan::frames(self.problem(), options, false), options, context)
        })
    }

    fn polynomial_betti(&self, options: &Options, context: &Context) -> Result<Betti> {
        context.run(|| self.betti_by(plan::frames(self.problem(), options, true), options, context))
    }

    fn polynomial_syzygies(&self, options: &Options, context: &Context) -> Result<Syzygies> {
        context.run(|| {
            self.syzygies_by(plan::syzygies_by_frames(self.problem(), options)?, options, context)
        })
    }
}
