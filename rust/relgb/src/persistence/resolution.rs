//! Free resolutions of persistence modules.

use super::{Exponents, PersistenceModule};
use crate::engines::multigraded;
use crate::engines::multigraded::{Grade, with_field_and_grade};
use crate::linear::columns::Sparse;
use crate::runtime::parallel;
use crate::{Cells, Complex, Context, Error, Options, Resolution, Result, Ring};

/// A free resolution of a [`PersistenceModule`], or its first steps.
#[derive(Debug, Clone)]
pub struct GradedResolution {
    complex: Complex,
    /// The representatives, and the number of rows that they have.
    representatives: Option<(Cells, usize)>,
    minimal: bool,
    pub(super) truncated: bool,
}

impl PersistenceModule {
    /// The resolution. Unless `looks_ahead`, it does not find out whether it was cut short.
    pub(super) fn steps(
        &self,
        options: &Options,
        looks_ahead: bool,
        context: &Context,
    ) -> Result<GradedResolution> {
        if options.limits_degree() {
            let cause =
                "a limit on the degree needs a Z-graded subquotient; limit the length instead";
            return Err(Error::Unsupported(cause.into()));
        }
        context.run(|| {
            with_field_and_grade!(self.field(), self.grid.parameters(), |field, G| {
                self.steps_over::<_, G>(field, options, looks_ahead, context)
            })
        })
    }

    fn steps_over<F: Sparse, G: Grade>(
        &self,
        field: F,
        options: &Options,
        looks_ahead: bool,
        context: &Context,
    ) -> Result<GradedResolution> {
        let n = self.grid.parameters();
        let max_length = options.max_length.unwrap_or(usize::MAX);
        let presented = self.presented::<F, G>(field, options, context)?;

        let mut generators = Cells::new(n);
        for generator in &presented.generators {
            generators.births.extend(generator.grade.ranks(n));
            generators.end_cell();
        }
        let (rank, relations) = (generators.len(), presented.relations);
        let differentials = if options.nonminimal {
            multigraded::schreyer_resolution(field, n, rank, relations, max_length, context)?
        } else if presented.is_minimal && !looks_ahead && !relations.is_empty() {
            let maps = vec![multigraded::cells(field, n, &relations, None)];
            multigraded::Differentials { maps, truncated: false }
        } else {
            // By Hilbert's syzygy theorem the n-th map has no kernel.
            let last = if looks_ahead { n } else { 1 };
            multigraded::resolve(field, n, rank, relations, (max_length, last), context)?
        };
        let representatives = options.maps.then(|| {
            (
                multigraded::cells(field, n, &presented.generators, Some(&presented.labels)),
                self.ambient_rank(),
            )
        });
        Ok(GradedResolution {
            complex: self.complex_of(generators, differentials.maps),
            representatives,
            minimal: !options.nonminimal,
            truncated: differentials.truncated,
        })
    }

    fn ambient_rank(&self) -> usize {
        use super::Source::*;
        match &self.source {
            Homology(blocks, degree) => blocks.get(*degree).map_or(0, Cells::len),
            Diagram(blocks) => blocks[0].len(),
            Subquotient(submodules) => submodules.rank,
            Flange(flange) => flange.rows(),
        }
    }
}

impl GradedResolution {
    /// The resolution as a complex with one birth for each cell: block i is F_i. It has at least
    /// one block, and ends at the last F_i that is not zero.
    pub fn complex(&self) -> &Complex {
        &self.complex
    }

    /// What each generator of F_0 stands for, if [`Options::maps`] was set: as its boundary, a
    /// cycle in the user's cells, or a vector in the rows of the flange matrix or the subquotient,
    /// or in the basis vectors of the diagram.
    pub fn representatives(&self) -> Option<&Cells> {
        self.representatives.as_ref().map(|(cells, _)| cells)
    }

    /// Whether the resolution was cut short by [`Options::max_length`].
    pub fn is_truncated(&self) -> bool {
        self.truncated
    }

    /// The same maps as polynomial matrices over `ring` with its fine grading. The degrees are the
    /// grades if those are plain integers, and otherwise their ranks, with the grid attached.
    pub fn over(&self, ring: &Ring) -> Result<Resolution> {
        let exponents = Exponents::new(self.complex.characteristic, &self.complex.grid, ring)?;
        let blocks = self.complex.blocks();
        let map = |i: usize| exponents.map(&blocks[i + 1], &blocks[i]);
        // Outside a pool, rayon would start threads that never end.
        let differentials = match rayon::current_thread_index() {
            Some(_) => parallel::map_runs(blocks.len() - 1, 1, &|run| run.map(map).collect())?,
            None => (0..blocks.len() - 1).map(map).collect::<Result<_>>()?,
        };
        let generators =
            self.representatives.as_ref().map(|(cells, rows)| exponents.monomialized(cells, *rows));
        Ok(Resolution {
            modules: blocks
                .iter()
                .map(|block| exponents.free_module(block))
                .collect::<Result<_>>()?,
            differentials,
            generators: generators.transpose()?,
            to_original: None,
            from_original: None,
            grid: exponents.grid(),
            ring: exponents.ring().clone(),
            minimal: self.minimal,
            truncated: self.truncated,
            proved: true,
        })
    }
}
