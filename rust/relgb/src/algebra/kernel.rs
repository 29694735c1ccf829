//! The kernel of a map F/U → F'/U', from which most of module algebra follows.
//!
//! The graph of a matrix A is the submodule Γ of F' ⊕ F that U', U and the vectors (A·e, e) span.
//! The kernel is (Γ ∩ F)/U, so an order that eliminates F' finds it. The bases of U and U' are
//! computed first, once for each distinct summand, and no syzygy of theirs is ever formed.

use std::sync::Arc;

use super::quotient_ring::without_limits;
use super::summands::basis_of_sum;
use super::weighting::Weighting;
use crate::data::Grading;
use crate::data::matrix::check_exponent;
use crate::data::matrix::columns::{build, select};
use crate::engines::f4;
use crate::plan::{self, KernelRoute};
use crate::{Context, Matrix, Options, QuotientRing, Result, Ring, Subquotient, Syzygies};

/// A map F/U → F'/U'. The matrix takes U into U'.
#[derive(Clone, Copy)]
pub(super) struct CokernelMap<'a> {
    pub matrix: &'a Matrix,
    /// Generators of U.
    pub source: &'a Matrix,
    /// Generators of U'.
    pub target: &'a Matrix,
}

impl QuotientRing {
    /// Generators of the relations among the generators of `module`, within the limit on the degree.
    pub fn syzygies(
        &self,
        module: &Subquotient,
        options: &Options,
        context: &Context,
    ) -> Result<Syzygies> {
        self.check(module, "the module")?;
        let source = &self.no_columns(module.generators.columns());
        let map = CokernelMap { matrix: &module.generators, source, target: &module.relations };
        let degrees = options.limits_degree().then(|| self.degrees_of(module)).transpose()?;
        let degrees = degrees.flatten().map(|degrees| degrees.concat());
        let truncated = degrees.is_some();
        let matrix = context.run(|| self.kernel_within(map, degrees, options, context))?;
        Ok(Syzygies { matrix, truncated, proved: !options.probabilistic })
    }

    /// The relations among the generators of `module`, which need not be minimal.
    pub(super) fn presenting_matrix(
        &self,
        module: &Subquotient,
        options: &Options,
        context: &Context,
    ) -> Result<Arc<Matrix>> {
        if module.generators.is_identity() {
            return Ok(module.relations.clone());
        }
        Ok(Arc::new(self.syzygies(module, &without_limits(options), context)?.matrix))
    }

    /// Vectors of F that generate the kernel modulo U: minimally if the map is graded, and in any
    /// case none of them lies in U.
    pub(super) fn kernel(
        &self,
        map: CokernelMap,
        options: &Options,
        context: &Context,
    ) -> Result<Matrix> {
        self.kernel_within(map, None, options, context)
    }

    /// Those of them that are within the limit on the degree, if `degrees` grade F' ⊕ F.
    pub(super) fn kernel_within(
        &self,
        map: CokernelMap,
        degrees: Option<Vec<Vec<i64>>>,
        options: &Options,
        context: &Context,
    ) -> Result<Matrix> {
        let (eliminated, rank) = (map.matrix.rows(), map.matrix.columns());
        let bounds =
            if degrees.is_some() { options.degree_bounds(&self.ring)? } else { Vec::new() };
        if rank == 0 {
            return Ok(self.no_columns(0));
        }
        let (source, target) = (&self.with_ideal(map.source)?, &self.with_ideal(map.target)?);
        let (map, options) = (CokernelMap { source, target, ..map }, &without_limits(options));
        let generators = map.matrix.above(&Matrix::identity(&self.ring, rank))?;
        let graph = self.module(degrees, generators, target.direct_sum(source)?)?;
        let weighting = Weighting::of(&graph)?;
        let route = plan::kernel(graph.problem(), weighting.is_grading);
        context.note(route);
        let kernel = match route {
            KernelRoute::Sweep => self.multigraded_kernel(map, options, context)?,
            KernelRoute::Homogenized => {
                self.homogenized_kernel(map, weighting, options, context)?
            }
            KernelRoute::Graph => {
                let limit = weighting.heft.as_ref().and_then(|heft| heft_bound(heft, &bounds));
                let basis =
                    basis_of_sum(&self.ring, &weighting, &graph.relations, options, context)?;
                let graph = Subquotient { relations: Arc::new(basis), ..graph.clone() };
                let graph = weighting.in_blocks(&graph, eliminated)?;
                let (found, is_minimal) =
                    f4::kernel(graph.problem(), f4::Eliminated::Rows, limit, options, context)?;
                match is_minimal {
                    true => found,
                    false => self.fewest_generators(found, source, options, context)?,
                }
            }
        };
        if bounds.is_empty() {
            return Ok(kernel);
        }
        let Ok(mut grading) = Grading::of(graph.problem())? else { return Ok(kernel) };
        grading.rows.drain(..eliminated);
        let mut within = Vec::new();
        for j in 0..kernel.columns() {
            let degree = grading.column_degree(&kernel, j)?.unwrap_or_default();
            within.extend(degree.iter().zip(&bounds).all(|(d, bound)| d <= bound).then_some(j));
        }
        Ok(select(&kernel, within))
    }

    fn multigraded_kernel(
        &self,
        map: CokernelMap,
        options: &Options,
        context: &Context,
    ) -> Result<Matrix> {
        let image = self.module(None, map.matrix.clone(), map.target.clone())?;
        let syzygies = image.syzygies(options, context)?;
        match map.source.columns() {
            0 => Ok(syzygies),
            _ => self.fewest_generators(syzygies, map.source, options, context),
        }
    }

    /// Every vector of the kernel is the value at h = 1 of one in the kernel of the homogenized
    /// map, as bases in an order that refines the degree homogenize to bases.
    fn homogenized_kernel(
        &self,
        map: CokernelMap,
        total: Weighting,
        options: &Options,
        context: &Context,
    ) -> Result<Matrix> {
        let n = self.ring.variables().len();
        let ring =
            Ring::new(self.ring.characteristic(), (0..=n).map(|k| format!("_{k}")).collect())?;
        let homogenized = |matrix: &Matrix, weighting: &Weighting| {
            build(&ring, matrix.rows(), 0..matrix.columns(), |j, builder| {
                context.check()?;
                let top = weighting.top(matrix, j).unwrap_or(0);
                matrix.column(j).try_for_each(|term| {
                    let rest = top.abs_diff(weighting.weight(term.row, term.exponents));
                    let exponents = [term.exponents, &[check_exponent(rest)?]].concat();
                    builder.push(term.row, &exponents, &term.coefficient)
                })
            })
        };
        let closure = |relations, weighting| {
            homogenized(
                &basis_of_sum(&self.ring, weighting, relations, options, context)?,
                weighting,
            )
        };
        let rows = (0..map.matrix.columns()).map(|j| total.top(map.matrix, j).unwrap_or(0));
        let shifted = Weighting { rows: rows.collect(), ..total.clone() };
        let map = CokernelMap {
            matrix: &homogenized(map.matrix, &total)?,
            source: &closure(map.source, &shifted)?,
            target: &closure(map.target, &total)?,
        };
        if shifted.rows.iter().any(|&row| row > crate::limits::WEIGHT) {
            return Err(crate::Error::Limit("a degree is past the limit of 2^31 − 1".into()));
        }
        let found = QuotientRing::from(ring.clone()).kernel(map, options, context)?;
        build(&self.ring, found.rows(), 0..found.columns(), |j, builder| {
            found.column(j).try_for_each(|t| builder.push(t.row, &t.exponents[..n], &t.coefficient))
        })
    }
}

/// The highest heft of a degree whose first entries are within the bounds, if there is a highest.
fn heft_bound(heft: &[i64], bounds: &[i64]) -> Option<i64> {
    let mut entries = heft.iter().enumerate().filter(|entry| *entry.1 != 0);
    entries.try_fold(0i64, |sum, (k, &h)| {
        sum.checked_add(bounds.get(k).filter(|_| h > 0)?.checked_mul(h)?)
    })
}
