//! Syzygies and kernels.
//!
//! Let P present the module on new generators, let A write these in the user's generators, and let
//! B go back. The syzygies of the user's generators are then spanned by A·P and by 1 − A·B.

use super::schreyer_basis::SchreyerBasis;
use crate::algebra::multigraded::Multigraded;
use crate::data::matrix::columns::{build, copy};
use crate::data::matrix::{columns, constant_pivots, product};
use crate::plan::{self, SyzygyRoute};
use crate::{Context, FreeModule, Matrix, Options, QuotientRing, Result, Ring, Subquotient};

/// Generators of the relations among the generators of a subquotient.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Syzygies {
    /// A row for each generator, and a column for each relation.
    pub matrix: Matrix,
    /// Whether a limit on the degree may have cut something off.
    pub truncated: bool,
    /// Whether the result is certain, and not only very likely.
    pub proved: bool,
}

impl Subquotient {
    /// Generators of the relations among the user's generators modulo U, and minimal ones if the
    /// module is graded. With U = 0, this is the kernel of the matrix of generators. With
    /// [`Options::nonminimal`], they come from the relative Schreyer presentation.
    pub fn syzygies(&self, options: &Options, context: &Context) -> Result<Matrix> {
        Ok(self.first_syzygies(options, context)?.matrix)
    }

    /// [`syzygies`](Self::syzygies), with what is known of them.
    pub fn first_syzygies(&self, options: &Options, context: &Context) -> Result<Syzygies> {
        context.run(|| self.syzygies_by(plan::syzygies(self.problem(), options)?, options, context))
    }

    pub(crate) fn syzygies_by(
        &self,
        route: SyzygyRoute,
        options: &Options,
        context: &Context,
    ) -> Result<Syzygies> {
        context.note(&route);
        match route {
            SyzygyRoute::Sweep(degrees) => {
                let matrix = Multigraded::new(self, degrees, None)?.syzygies(context)?;
                Ok(Syzygies { matrix, truncated: false, proved: true })
            }
            SyzygyRoute::Frames { grading, minimal } => {
                let options = Options {
                    nonminimal: !minimal,
                    maps: true,
                    max_length: Some(1),
                    ..options.clone()
                };
                let basis = SchreyerBasis::with_grading(self, grading, &options, context)?;
                self.syzygies_from(&basis, minimal, context)
            }
            SyzygyRoute::Kernel => {
                let module = Self { grid: None, ..self.clone() };
                QuotientRing::from(self.ring.clone()).syzygies(&module, options, context)
            }
            SyzygyRoute::Homogenized => self.homogenized_syzygies(options, context),
        }
    }

    fn homogenized_syzygies(&self, options: &Options, context: &Context) -> Result<Syzygies> {
        let n = self.ring.variables().len();
        // Every syzygy is the value at h = 1 of one between the homogenized columns.
        let options = options.with_degree_bounds(&[]);
        let module = self.homogenized()?;
        let route = plan::syzygies_by_frames(module.problem(), &options)?;
        let syzygies = module.syzygies_by(route, &options, context)?;
        let found = &syzygies.matrix;
        let matrix = build(&self.ring, found.rows(), 0..found.columns(), |j, builder| {
            let mut terms = found.column(j);
            terms.try_for_each(|t| builder.push(t.row, &t.exponents[..n], &t.coefficient))
        })?;
        Ok(Syzygies { matrix, ..syzygies })
    }

    fn syzygies_from(
        &self,
        basis: &SchreyerBasis,
        minimal: bool,
        context: &Context,
    ) -> Result<Syzygies> {
        let (ring, count) = (&self.ring, self.generators.columns());
        let resolved = basis.resolve(true, context)?;
        let to_original = basis.to_original(&resolved, context)?;
        let mut is_wanted: Vec<_> =
            (0..count).map(|j| basis.is_within_limit(j)).collect::<Result<_>>()?;
        if minimal {
            // 1 − A·B projects onto a free module, and the other columns are a basis of that.
            for (row, _) in constant_pivots(&to_original, context)? {
                is_wanted[row] = false;
            }
        }
        let wanted: Vec<_> = (0..count).filter(|&j| is_wanted[j]).collect();
        let coordinates = resolved.coordinates.as_ref().expect("they were asked for");
        let back = columns::select(coordinates, wanted.iter().copied());
        let round_trip = product(ring, &to_original, &back, context)?;
        let one = vec![0; ring.variables().len()];
        let redundant = build(ring, count, wanted.iter().enumerate(), |(k, &j), builder| {
            copy(&round_trip, k, builder)?;
            builder.push(j, &one, &(-1).into())
        })?;
        let relations = resolved.differentials.first();
        let relations = relations.map(|p| product(ring, &to_original, p, context)).transpose()?;
        let parts = [Some(&redundant), relations.as_ref()].into_iter().flatten();
        let columns = parts.flat_map(|part| columns::nonzero(part).map(move |j| (part, j)));
        let matrix = build(ring, count, columns, |(part, j), builder| {
            context.check()?;
            copy(part, j, builder)
        })?;
        let truncated = resolved.truncated && basis.is_bounded();
        Ok(Syzygies { matrix, truncated, proved: basis.is_proved() })
    }

    /// Each column, made homogeneous in the standard grading by a new last variable.
    fn homogenized(&self) -> Result<Self> {
        let names = (0..=self.ring.variables().len()).map(|k| format!("_{k}")).collect();
        let ring = Ring::new(self.ring.characteristic(), names)?;
        let degree = |exponents: &[u32]| exponents.iter().map(|&e| u64::from(e)).sum::<u64>();
        let homogenize = |matrix: &Matrix| {
            build(&ring, matrix.rows(), 0..matrix.columns(), |j, builder| {
                let top = matrix.column(j).map(|term| degree(term.exponents)).max().unwrap_or(0);
                matrix.column(j).try_for_each(|term| {
                    let rest = crate::data::matrix::check_exponent(top - degree(term.exponents))?;
                    builder.push(term.row, &[term.exponents, &[rest]].concat(), &term.coefficient)
                })
            })
        };
        let (generators, relations) = (homogenize(&self.generators)?, homogenize(&self.relations)?);
        let ambient = FreeModule::graded(vec![vec![0]; self.ambient.rank()])?;
        Self::new(ring, ambient, generators, relations)
    }
}
