//! Intersections, colons and annihilators, each of which is a kernel.

use std::sync::Arc;

use super::kernel::CokernelMap;
use super::quotient_ring::without_limits;
use super::weighting::Weighting;
use crate::data::matrix::columns::{nonzero, select};
use crate::runtime::invalid;
use crate::{Context, Matrix, Options, QuotientRing, Result, Subquotient};

impl Subquotient {
    /// Generators of V: those of the module, and its relations.
    pub(super) fn numerator(&self) -> Result<Matrix> {
        self.generators.beside(&self.relations)
    }
}

impl QuotientRing {
    /// The same module on minimal generators and minimal relations, which are among the given
    /// ones. With no grading, each list is the shorter of the given one and a reduced basis.
    pub fn trim(
        &self,
        module: &Subquotient,
        options: &Options,
        context: &Context,
    ) -> Result<Subquotient> {
        self.check(module, "the module")?;
        context.run(|| {
            let (relations, zero) =
                ((*module.relations).clone(), self.no_columns(module.ambient.rank()));
            let relations =
                self.fewest_generators(relations, &self.with_ideal(&zero)?, options, context)?;
            let module = Subquotient {
                relations: Arc::new(relations),
                relations_are_basis: false,
                ..module.clone()
            };
            self.submodule(&module, (*module.generators).clone(), options, context)
        })
    }

    /// (V ∩ V')/U for V/U and V'/U' in one free module, where U lies in V'. It is the kernel of
    /// F/U → F/V ⊕ F/V'.
    pub fn intersect(
        &self,
        module: &Subquotient,
        other: &Subquotient,
        options: &Options,
        context: &Context,
    ) -> Result<Subquotient> {
        self.check_alike(module, other)?;
        context.run(|| {
            let theirs = other.numerator()?;
            if module.relations != other.relations
                && let Some(j) = self.first_outside(&module.relations, &theirs, context)?
            {
                invalid!("relation {} of the first module is not in the second", j + 1);
            }
            let identity = Matrix::identity(&self.ring, module.ambient.rank());
            let map = CokernelMap {
                matrix: &identity.above(&identity)?,
                source: &module.relations,
                target: &module.numerator()?.direct_sum(&theirs)?,
            };
            module.with_generators(self.kernel(map, options, context)?)
        })
    }

    /// (V : J)/U, where V : J holds the vectors f of the free module with J·f ⊂ V. The columns of
    /// the one-row matrix `by` generate J.
    pub fn colon(
        &self,
        module: &Subquotient,
        by: &Matrix,
        options: &Options,
        context: &Context,
    ) -> Result<Subquotient> {
        self.check(module, "the module")?;
        by.check_fits(&self.ring, 1, "the ideal to divide by")?;
        context.run(|| {
            let more = self.torsion(&module.numerator()?, by, options, context)?;
            self.submodule(module, module.generators.beside(&more)?, options, context)
        })
    }

    /// Generators of (V : J)/V, which is the kernel of F/V → (F/V)^k for k generators of J.
    pub(super) fn torsion(
        &self,
        span: &Matrix,
        by: &Matrix,
        options: &Options,
        context: &Context,
    ) -> Result<Matrix> {
        let matrix = &by.transpose()?.tensor_identity(span.rows())?;
        let map = CokernelMap { matrix, source: span, target: &span.repeated(by.columns())? };
        self.kernel(map, options, context)
    }

    /// The ideal V : V' of the r with r·V' ⊂ V, for V/U and V'/U' in one free module.
    pub fn colon_ideal(
        &self,
        module: &Subquotient,
        other: &Subquotient,
        options: &Options,
        context: &Context,
    ) -> Result<Subquotient> {
        self.check_alike(module, other)?;
        let vectors = match module.relations == other.relations {
            true => (*other.generators).clone(),
            false => other.numerator()?,
        };
        self.annihilator_of(&vectors, &module.numerator()?, options, context)
    }

    /// The ideal of the r with r·M = 0.
    pub fn annihilator(
        &self,
        module: &Subquotient,
        options: &Options,
        context: &Context,
    ) -> Result<Subquotient> {
        self.check(module, "the module")?;
        self.annihilator_of(&module.generators, &module.relations, options, context)
    }

    /// The kernel of R → (F/U)^k that takes 1 to the k vectors.
    fn annihilator_of(
        &self,
        vectors: &Matrix,
        relations: &Matrix,
        options: &Options,
        context: &Context,
    ) -> Result<Subquotient> {
        if relations.rows() == 1 {
            return self.colon(&self.ideal_of(relations.clone())?, vectors, options, context);
        }
        let target = &relations.repeated(vectors.columns())?;
        let map =
            CokernelMap { matrix: &vectors.flattened()?, source: &self.no_columns(1), target };
        self.ideal_of(context.run(|| self.kernel(map, options, context))?)
    }

    /// What `generators` span modulo the relations of `module`, on as few of them as can be found.
    pub(super) fn submodule(
        &self,
        module: &Subquotient,
        generators: Matrix,
        options: &Options,
        context: &Context,
    ) -> Result<Subquotient> {
        let relations = self.with_ideal(&module.relations)?;
        module.with_generators(self.fewest_generators(generators, &relations, options, context)?)
    }

    /// Minimal generators modulo `relations` over R, or with no grading the shorter of the given
    /// ones and a reduced basis.
    pub(super) fn fewest_generators(
        &self,
        generators: Matrix,
        relations: &Matrix,
        options: &Options,
        context: &Context,
    ) -> Result<Matrix> {
        if generators.columns() == 0 {
            return Ok(generators);
        }
        let module = self.module(None, generators, relations.clone())?;
        let weighting = Weighting::of(&module)?;
        let module = weighting.in_revlex(&module)?;
        if weighting.is_grading {
            return Ok(Arc::unwrap_or_clone(module.minimal_generators(context)?.generators));
        }
        let basis = module.groebner_basis(&without_limits(options), context)?.module;
        let zero = basis.with_generators(self.no_columns(relations.rows()))?;
        let given =
            select(&module.generators, nonzero(&zero.normal_form(&module.generators, context)?));
        let is_shorter = basis.generators.columns() < given.columns();
        Ok(if is_shorter { Arc::unwrap_or_clone(basis.generators) } else { given })
    }
}
