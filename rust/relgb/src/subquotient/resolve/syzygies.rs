//! Syzygies and kernels.
//!
//! Let P present the module on new generators, let A write these in the user's generators, and let
//! B go back. The syzygies of the user's generators are then spanned by A·P and by 1 − A·B.

use super::columns::{self, build, copy};
use super::prepared::Prepared;
use crate::polynomial::schreyer::{Grading, constant_pivots, product};
use crate::{Context, FreeModule, Matrix, Options, Result, Ring, Subquotient, limits};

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
        context.run(|| match self.graded_syzygies(options, context)? {
            Some(matrix) => Ok(Syzygies { matrix, truncated: false, proved: true }),
            None => self.polynomial_syzygies(options, context),
        })
    }

    /// [`syzygies`](Self::syzygies) without the graded engine.
    pub(crate) fn polynomial_syzygies(
        &self,
        options: &Options,
        context: &Context,
    ) -> Result<Syzygies> {
        let grading = Grading::of(self)?.ok();
        let n = self.ring.variables().len();
        let is_positive = grading.as_ref().is_some_and(|grading| grading.heft.is_some());
        if is_positive || options.nonminimal || n == limits::VARIABLES {
            let nonminimal = options.nonminimal || !is_positive;
            let options =
                Options { nonminimal, maps: true, max_length: Some(1), ..options.clone() };
            let prepared = Prepared::with_grading(self, grading, &options, context)?;
            return self.syzygies_from(&prepared, !nonminimal, context);
        }
        // Every syzygy is the value at h = 1 of one between the homogenized columns.
        let options = options.with_degree_bounds(&[]);
        let syzygies = self.homogenized()?.polynomial_syzygies(&options, context)?;
        let found = &syzygies.matrix;
        let matrix = build(&self.ring, found.rows(), 0..found.columns(), |j, builder| {
            let mut terms = found.column(j);
            terms.try_for_each(|t| builder.push(t.row, &t.exponents[..n], &t.coefficient))
        })?;
        Ok(Syzygies { matrix, ..syzygies })
    }

    fn syzygies_from(
        &self,
        prepared: &Prepared,
        minimal: bool,
        context: &Context,
    ) -> Result<Syzygies> {
        let (ring, count) = (&self.ring, self.generators.columns());
        let resolved = prepared.resolve(true, context)?;
        let to_original = prepared.to_original(&resolved, context)?;
        let mut is_wanted: Vec<_> =
            (0..count).map(|j| prepared.is_within_limit(j)).collect::<Result<_>>()?;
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
        let truncated = resolved.truncated && prepared.is_bounded();
        Ok(Syzygies { matrix, truncated, proved: prepared.is_proved() })
    }

    /// Each column, made homogeneous in the standard grading by a new last variable.
    fn homogenized(&self) -> Result<Self> {
        let names = (0..=self.ring.variables().len()).map(|k| format!("x{k}")).collect();
        let ring = Ring::new(self.ring.characteristic(), names)?;
        let degree = |exponents: &[u32]| exponents.iter().map(|&e| u64::from(e)).sum::<u64>();
        let homogenize = |matrix: &Matrix| {
            build(&ring, matrix.rows(), 0..matrix.columns(), |j, builder| {
                let top = matrix.column(j).map(|term| degree(term.exponents)).max().unwrap_or(0);
                matrix.column(j).try_for_each(|term| {
                    let rest = crate::matrix::check_exponent(top - degree(term.exponents))?;
                    builder.push(term.row, &[term.exponents, &[rest]].concat(), &term.coefficient)
                })
            })
        };
        let (generators, relations) = (homogenize(&self.generators)?, homogenize(&self.relations)?);
        let ambient = FreeModule::graded(vec![vec![0]; self.ambient.rank()])?;
        Self::new(ring, ambient, generators, relations)
    }
}
