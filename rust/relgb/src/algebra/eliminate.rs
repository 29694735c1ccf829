//! Elimination of variables, and kernels of ring maps.

use std::sync::Arc;

use super::quotient_ring::without_limits;
use super::weighting::Weighting;
use crate::data::matrix::columns::{build, select};
use crate::runtime::invalid;
use crate::{
    Context, FreeModule, Greatest, Matrix, MatrixBuilder, MonomialOrder, Options, Position,
    QuotientRing, Result, Ring, Subquotient,
};

impl QuotientRing {
    /// The parts of V and of U in which the given variables, counted from 0, do not occur. They come
    /// as reduced bases, over the same ring. Over R/I, what is left of I·F is among the generators.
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
        let whole = match module.relations.columns() {
            0 => module.with_generators(self.with_ideal(&module.generators)?)?,
            _ => self.restricted(module)?,
        };
        let weighting = Weighting::of(&whole)?;
        let mut first = vec![0; n];
        variables.iter().for_each(|&k| first[k] = weighting.variables[k]);
        let order = MonomialOrder::Weights(vec![first, weighting.variables.clone()]);
        let ring = weighting.in_revlex(&whole)?.ring.with_order(order)?;
        let ordered = Subquotient {
            ring: ring.with_position(Position::Last, Greatest::First),
            ambient: FreeModule::new(module.ambient.rank())?,
            relations_are_basis: false,
            ..whole
        };
        let basis = ordered.groebner_basis(&without_limits(options), context)?.module;
        let part = |basis: &Matrix| {
            let lacks = |exponents: &[u32]| variables.iter().all(|&k| exponents[k] == 0);
            let is_free = |&j: &usize| basis.column(j).take(1).all(|lead| lacks(lead.exponents));
            Arc::new(select(basis, (0..basis.columns()).filter(is_free)))
        };
        let (generators, relations) = (part(&basis.generators), part(&basis.relations));
        Ok(Subquotient { generators, relations, relations_are_basis: false, ..module.clone() })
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
        if source.characteristic() != self.ring.characteristic() {
            invalid!(
                "the source is over {}, and the target over {}",
                source.characteristic(),
                self.ring.characteristic()
            );
        }
        // A variable weighs what its image does, so that forms give a homogeneous graph.
        let weighting = Weighting::of(&self.ideal_of(self.with_ideal(images)?)?)?;
        let heavy =
            (0..m).map(|j| weighting.top(images, j).unwrap_or(1).clamp(1, crate::limits::WEIGHT));
        let degrees = weighting.variables.iter().copied().chain(heavy).map(|w| vec![w]).collect();
        let names = (0..n + m).map(|k| format!("x{k}")).collect();
        let both = Ring::new(source.characteristic(), names)?.with_degrees(1, degrees)?;
        let entries = self.with_ideal(images)?;
        let graph = build(&both, 1, 0..entries.columns(), |j, builder: &mut MatrixBuilder| {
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
        let (both, source) = (Self::from(both), Self::from(source.clone()));
        context.run(|| {
            let left =
                both.eliminate(&both.ideal_of(graph)?, &Vec::from_iter(0..n), options, context)?;
            let left = &left.generators;
            let kernel = build(&source.ring, 1, 0..left.columns(), |j, builder| {
                left.column(j).try_for_each(|t| builder.push(0, &t.exponents[n..], &t.coefficient))
            })?;
            source.ideal_of(source.fewest_generators(
                kernel,
                &source.no_columns(1),
                options,
                context,
            )?)
        })
    }
}
