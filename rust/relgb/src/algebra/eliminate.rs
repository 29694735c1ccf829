//! Elimination of variables, and kernels of ring maps.

use std::sync::Arc;

use super::quotient_ring::without_limits;
use super::weighting::Weighting;
use crate::data::matrix::columns::{build, select};
use crate::engines::f4::{self, Eliminated};
use crate::plan::{self, EliminationRoute};
use crate::runtime::invalid;
use crate::{
    Context, FreeModule, Matrix, MonomialOrder, Options, QuotientRing, Result, Ring, Subquotient,
    limits,
};

impl QuotientRing {
    /// The parts of V and of U in which the given variables, counted from 0, do not occur, over the
    /// same ring. Over R/I, what is left of I·F is among the relations, or if U = 0 the generators.
    pub fn eliminate(
        &self,
        module: &Subquotient,
        variables: &[usize],
        options: &Options,
        context: &Context,
    ) -> Result<Subquotient> {
        self.check(module, "the module")?;
        let n = self.ring.variables().len();
        if let Some(k) = variables.iter().find(|&&k| k >= n) {
            invalid!("there is no variable with the index {k} among {n} variables");
        }
        let part =
            |span: &Matrix| self.part_without(self.with_ideal(span)?, variables, options, context);
        context.run(|| {
            let (mut generators, mut relations) =
                (part(&module.numerator()?)?, module.relations.clone());
            if relations.columns() > 0 {
                relations = Arc::new(part(&relations)?);
                generators = self.fewest_generators(generators, &relations, options, context)?;
            }
            let generators = Arc::new(generators);
            Ok(Subquotient { generators, relations, relations_are_basis: false, ..module.clone() })
        })
    }

    /// Generators of the part of a submodule that is free of `variables`, over R.
    fn part_without(
        &self,
        span: Matrix,
        variables: &[usize],
        options: &Options,
        context: &Context,
    ) -> Result<Matrix> {
        let (zero, options) = (self.no_columns(span.rows()), &without_limits(options));
        let module = self.module(None, span, zero.clone())?;
        let weighting = Weighting::of(&module)?;
        let revlex = weighting.in_revlex(&module)?;
        let eliminating = |variables: &[usize]| -> Result<Subquotient> {
            let mut first = vec![0; weighting.variables.len()];
            variables.iter().for_each(|&k| first[k] = weighting.variables[k]);
            let order = MonomialOrder::Weights(vec![first, weighting.variables.clone()]);
            let rows = weighting.rows.iter().map(|&row| vec![row]).collect();
            let (ring, ambient) =
                (revlex.ring.clone().with_order(order)?, FreeModule::graded(rows)?);
            Ok(Subquotient { ring, ambient, ..module.clone() })
        };
        let route = plan::elimination(module.problem(), weighting.is_grading);
        context.note(&route);
        let (part, is_minimal) = match route {
            EliminationRoute::HilbertDriven(dependent) => {
                let known =
                    if dependent.is_empty() { revlex.clone() } else { eliminating(&dependent)? };
                let basis = known.groebner_basis(options, context)?.module;
                let module =
                    Subquotient { generators: basis.generators.clone(), ..eliminating(variables)? };
                f4::kernel(
                    module.problem(),
                    Eliminated::Variables(variables, basis.problem()),
                    None,
                    options,
                    context,
                )?
            }
            EliminationRoute::Basis => {
                let basis =
                    eliminating(variables)?.groebner_basis(options, context)?.module.generators;
                let lacks = |exponents: &[u32]| variables.iter().all(|&k| exponents[k] == 0);
                let is_free =
                    |&j: &usize| basis.column(j).take(1).all(|lead| lacks(lead.exponents));
                (select(&basis, (0..basis.columns()).filter(is_free)), false)
            }
        };
        match is_minimal || !weighting.is_grading {
            true => Ok(part),
            false => self.fewest_generators(part, &zero, options, context),
        }
    }

    /// The kernel of the map from `source` to this ring that takes the variables to the entries of
    /// the one-row matrix `images`. It is what the ideal of the graph leaves in `source`.
    pub fn ring_map_kernel(
        &self,
        source: &Ring,
        images: &Matrix,
        options: &Options,
        context: &Context,
    ) -> Result<Subquotient> {
        images.check_fits(&self.ring, 1, "the images of the variables")?;
        let (n, m) = (self.ring.variables().len(), source.variables().len());
        if images.columns() != m {
            invalid!("{} images are given for {m} variables", images.columns());
        }
        let (ours, theirs) = (self.ring.characteristic(), source.characteristic());
        if ours != theirs {
            invalid!("the source is over {theirs}, and the target over {ours}");
        }
        // A variable weighs what its image does, so that forms give a homogeneous graph.
        let entries = self.with_ideal(images)?;
        let weighting = Weighting::of(&self.ideal_of(entries.clone())?)?;
        let heavy = (0..m).map(|j| weighting.top(images, j).unwrap_or(1).clamp(1, limits::WEIGHT));
        let degrees = weighting.variables.iter().copied().chain(heavy).map(|w| vec![w]).collect();
        let names = (0..n + m).map(|k| format!("_{k}")).collect();
        let both = Ring::new(ours, names)?.with_degrees(1, degrees)?;
        let graph = build(&both, 1, 0..entries.columns(), |j, builder| {
            let mut exponents = vec![0; n + m];
            if j < m {
                exponents[n + j] = 1;
                builder.push(0, &exponents, &(-1).into())?;
                exponents[n + j] = 0;
            }
            entries.column(j).try_for_each(|term| {
                exponents[..n].copy_from_slice(term.exponents);
                builder.push(0, &exponents, &term.coefficient)
            })
        })?;
        let both = Self::from(both);
        let left =
            context.run(|| both.part_without(graph, &Vec::from_iter(0..n), options, context))?;
        Self::from(source.clone()).ideal_of(build(source, 1, 0..left.columns(), |j, builder| {
            left.column(j).try_for_each(|t| builder.push(0, &t.exponents[n..], &t.coefficient))
        })?)
    }
}
