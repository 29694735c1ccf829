//! Maps of subquotients.

use std::sync::Arc;

use super::kernel::CokernelMap;
use super::quotient_ring::without_limits;
use crate::runtime::invalid;
use crate::{Context, Grid, Matrix, Options, QuotientRing, Result, Subquotient};

/// A map V/U → V'/U', known by the image of each generator. Cloning is cheap.
///
/// # Example
///
/// Multiplication by x on k\[x\]/(x³) has the kernel (x²).
///
/// ```
/// use relgb::{Characteristic, Context, FreeModule, MatrixBuilder, Options};
/// use relgb::{QuotientRing, Ring, Subquotient};
///
/// let ring = Ring::new(Characteristic::ZERO, vec!["x".into()])?;
/// let power = |exponent| {
///     let mut matrix = MatrixBuilder::new(&ring, 1);
///     matrix.push(0, &[exponent], &1.into()).map(|()| matrix.finish())
/// };
/// let module = Subquotient::new(ring.clone(), FreeModule::new(1)?, power(0)?, power(3)?)?;
///
/// let (options, context) = (Options::default(), Context::new());
/// let map = QuotientRing::from(ring.clone()).map(&module, &module, power(1)?, &context)?;
/// assert_eq!(map.kernel(&options, &context)?.generators(), &power(2)?);
/// # Ok::<(), relgb::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct ModuleMap {
    ring: QuotientRing,
    source: Subquotient,
    target: Subquotient,
    images: Arc<Matrix>,
    /// The relations among the generators of the source.
    syzygies: Arc<Matrix>,
}

impl QuotientRing {
    /// The map that takes the generators of `source` to the columns of `images`, which are vectors
    /// of the free module of `target`. Checks that they lie in V', and satisfy every relation.
    pub fn map(
        &self,
        source: &Subquotient,
        target: &Subquotient,
        images: Matrix,
        context: &Context,
    ) -> Result<ModuleMap> {
        self.check(source, "the source")?;
        self.check(target, "the target")?;
        images.check_fits(&self.ring, target.ambient.rank(), "the images")?;
        let (given, count) = (images.columns(), source.generators.columns());
        if given != count {
            invalid!("{given} images are given for {count} generators");
        }
        context.run(|| {
            if !target.generators.is_identity()
                && let Some(j) = self.first_outside(&images, &target.numerator()?, context)?
            {
                invalid!("the image of generator {} is not in the target", j + 1);
            }
            let syzygies = self.presenting_matrix(source, &Options::default(), context)?;
            let values = self.product(&images, &syzygies, context)?;
            if self.first_outside(&values, &target.relations, context)?.is_some() {
                invalid!(
                    "the map is not well defined: the images break a relation among the generators \
                     of the source"
                );
            }
            let (ring, source, target) = (self.clone(), source.clone(), target.clone());
            Ok(ModuleMap { ring, source, target, images: Arc::new(images), syzygies })
        })
    }

    /// The map whose `matrix` has a row for each generator of `target`, and a column for each one
    /// of `source`.
    pub fn map_on_generators(
        &self,
        source: &Subquotient,
        target: &Subquotient,
        matrix: &Matrix,
        context: &Context,
    ) -> Result<ModuleMap> {
        self.check(target, "the target")?;
        matrix.check_fits(&self.ring, target.generators.columns(), "the matrix of the map")?;
        context.run(|| {
            self.map(source, target, self.product(&target.generators, matrix, context)?, context)
        })
    }

    /// The map that a `matrix` between the free modules induces. It must take V into V', and U into
    /// U'. On cycles modulo boundaries, this is what a chain map does to homology.
    pub fn induced_map(
        &self,
        source: &Subquotient,
        target: &Subquotient,
        matrix: &Matrix,
        context: &Context,
    ) -> Result<ModuleMap> {
        self.check(source, "the source")?;
        self.check(target, "the target")?;
        matrix.check_fits(&self.ring, target.ambient.rank(), "the matrix of the map")?;
        let (columns, rank) = (matrix.columns(), source.ambient.rank());
        if columns != rank {
            invalid!(
                "the matrix of the map has {columns} columns, where the source has rank {rank}"
            );
        }
        context.run(|| {
            let relations = self.product(matrix, &source.relations, context)?;
            if let Some(j) = self.first_outside(&relations, &target.relations, context)? {
                invalid!(
                    "no map is induced: relation {} of the source is not taken to zero",
                    j + 1
                );
            }
            self.map(source, target, self.product(matrix, &source.generators, context)?, context)
        })
    }

    /// The map that a `vector` of [`hom`](Self::hom)(`source`, `target`) stands for.
    pub fn homomorphism(
        &self,
        source: &Subquotient,
        target: &Subquotient,
        vector: &Matrix,
        context: &Context,
    ) -> Result<ModuleMap> {
        let (rank, count) = (target.ambient.rank(), source.generators.columns());
        vector.check_fits(&self.ring, rank.saturating_mul(count), "the element of Hom")?;
        if vector.columns() != 1 {
            invalid!("an element of Hom is one column, not {}", vector.columns());
        }
        self.map(source, target, vector.reshaped(rank, count)?, context)
    }
}

impl ModuleMap {
    /// Says that the degrees of a map of degree zero are ranks on `grid`.
    pub(crate) fn with_grid(mut self, grid: Option<Grid>) -> Self {
        (self.source.grid, self.target.grid) = (grid.clone(), grid);
        self
    }

    /// The module that it maps from.
    pub fn source(&self) -> &Subquotient {
        &self.source
    }

    /// The module that it maps to.
    pub fn target(&self) -> &Subquotient {
        &self.target
    }

    /// The image of each generator of the source, in the free module of the target.
    pub fn images(&self) -> &Matrix {
        &self.images
    }

    /// The images in terms of the generators of the target.
    pub fn matrix(&self, options: &Options, context: &Context) -> Result<Matrix> {
        let Subquotient { generators, relations, .. } = &self.target;
        let matrix = context
            .run(|| self.ring.solve(generators, relations, &self.images, options, context))?;
        Ok(matrix.expect("the images lie in the target"))
    }

    /// This map after `inner`, whose target must be the source of this one.
    pub fn compose(&self, inner: &Self, options: &Options, context: &Context) -> Result<Self> {
        if self.ring != inner.ring || !is_same(&self.source, &inner.target) {
            invalid!("the target of the inner map is not the source of the outer one");
        }
        let images = context
            .run(|| self.ring.product(&self.images, &inner.matrix(options, context)?, context))?;
        Ok(Self { target: self.target.clone(), images: Arc::new(images), ..inner.clone() })
    }

    /// The image, as a submodule of the target, with a generator for each one of the source.
    pub fn image(&self) -> Subquotient {
        Subquotient { generators: self.images.clone(), ..self.target.clone() }
    }

    /// The target, with the images as more relations.
    pub fn cokernel(&self) -> Result<Subquotient> {
        let relations = Arc::new(self.target.relations.beside(&self.images)?);
        Ok(Subquotient { relations, relations_are_basis: false, ..self.target.clone() })
    }

    /// The kernel, as a submodule of the source.
    pub fn kernel(&self, options: &Options, context: &Context) -> Result<Subquotient> {
        self.preimage_of(&self.target.relations, options, context)
    }

    /// The submodule of the source that is taken into W + U', for a `module` W/U'' in the free
    /// module of the target.
    pub fn preimage(
        &self,
        module: &Subquotient,
        options: &Options,
        context: &Context,
    ) -> Result<Subquotient> {
        if module.grid != self.target.grid {
            invalid!("the module and the target of the map lie on different grids");
        }
        self.ring.check_alike(&without_grid(&self.target), &without_grid(module))?;
        self.preimage_of(&module.numerator()?.beside(&self.target.relations)?, options, context)
    }

    fn preimage_of(
        &self,
        target: &Matrix,
        options: &Options,
        context: &Context,
    ) -> Result<Subquotient> {
        context.run(|| {
            let map = CokernelMap { matrix: &self.images, source: &self.syzygies, target };
            let kernel = self.ring.kernel(map, options, context)?;
            self.source.with_generators(self.ring.product(
                &self.source.generators,
                &kernel,
                context,
            )?)
        })
    }

    /// A map h with `through`·h equal to this map, if there is one. The two must have one target.
    ///
    /// Preimages of the generators need not satisfy their relations, so this solves for h in Hom.
    pub fn lift(
        &self,
        through: &Self,
        options: &Options,
        context: &Context,
    ) -> Result<Option<Self>> {
        if self.ring != through.ring || !is_same(&self.target, &through.target) {
            invalid!("the two maps do not have the same target");
        }
        let (ring, middle) = (&self.ring, &through.source);
        let (count, rank) = (self.images.columns(), through.images.columns());
        context.run(|| {
            let cover = Matrix::identity(&ring.ring, rank);
            let presented = ring.module(None, cover, (*through.syzygies).clone())?;
            let maps = ring
                .hom(&without_grid(&self.source), &presented, &without_limits(options), context)?
                .generators;
            let composites = ring.product(&through.images.repeated(count)?, &maps, context)?;
            let (zero, wanted) = (self.target.relations.repeated(count)?, self.images.flattened()?);
            let Some(solution) = ring.solve(&composites, &zero, &wanted, options, context)? else {
                return Ok(None);
            };
            let matrix = ring.product(&maps, &solution, context)?.reshaped(rank, count)?;
            let images = Arc::new(ring.product(&middle.generators, &matrix, context)?);
            Ok(Some(Self { target: middle.clone(), images, ..self.clone() }))
        })
    }
}

fn is_same(a: &Subquotient, b: &Subquotient) -> bool {
    (&a.generators, &a.relations, &a.grid) == (&b.generators, &b.relations, &b.grid)
}

fn without_grid(module: &Subquotient) -> Subquotient {
    Subquotient { grid: None, ..module.clone() }
}
