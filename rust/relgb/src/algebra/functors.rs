//! Hom, tensor products, Ext and Tor.
//!
//! Let G present M, and let N = F/U. Then Hom(G_i, N) and G_i ⊗ N are sums of copies of N, and the
//! maps between them are Kronecker products. Hom is a kernel, the tensor product a cokernel, and
//! with a resolution for G, Ext and Tor are homology.

use super::kernel::CokernelMap;
use super::quotient_ring::without_limits;
use crate::{Context, Error, Matrix, Options, QuotientRing, Result, Subquotient};

type Degrees = Vec<Vec<i64>>;

/// How a functor treats its first argument.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Variance {
    Contravariant = -1,
    Covariant = 1,
}

impl QuotientRing {
    /// Hom(M, N), as a subquotient of a sum with one copy of N's free module for each generator of
    /// M. A vector lists the images of these generators: see [`homomorphism`](Self::homomorphism).
    /// If the modules are graded, a limit on the degree leaves out the generators past it.
    pub fn hom(
        &self,
        module: &Subquotient,
        other: &Subquotient,
        options: &Options,
        context: &Context,
    ) -> Result<Subquotient> {
        let degrees = self.degrees_of_both(module, other)?;
        let (count, rank) = (module.generators.columns(), other.generators.columns());
        context.run(|| {
            let first = self.presenting_matrix(module, options, context)?;
            let second = self.presenting_matrix(other, options, context)?;
            let map = CokernelMap {
                matrix: &first.transpose()?.tensor_identity(rank)?,
                source: &second.repeated(count)?,
                target: &second.repeated(first.columns())?,
            };
            let mut graph_degrees = None;
            if let Some([ours, theirs, _]) = degrees.as_ref().filter(|_| options.limits_degree()) {
                let relations =
                    self.module(Some(ours.clone()), (*first).clone(), self.no_columns(count))?;
                let both =
                    self.degrees_of(&relations)?.map(|[rows, columns]| [columns, rows].concat());
                graph_degrees =
                    both.map(|both| sums(Variance::Contravariant, &both, theirs)).transpose()?;
            }
            let kernel = self.kernel_within(map, graph_degrees, options, context)?;
            let generators = self.product(&other.generators.repeated(count)?, &kernel, context)?;
            let degrees =
                degrees.map(|[ours, _, rows]| sums(Variance::Contravariant, &ours, &rows));
            self.module(degrees.transpose()?, generators, other.relations.repeated(count)?)
        })
    }

    /// M ⊗ N, as a cokernel on the pairs of generators. If N has n generators, row i·n + j stands
    /// for the pair (i, j).
    pub fn tensor(
        &self,
        module: &Subquotient,
        other: &Subquotient,
        options: &Options,
        context: &Context,
    ) -> Result<Subquotient> {
        let degrees = self.degrees_of_both(module, other)?;
        let (count, rank) = (module.generators.columns(), other.generators.columns());
        context.run(|| {
            let first = self.presenting_matrix(module, options, context)?.tensor_identity(rank)?;
            let second = self.presenting_matrix(other, options, context)?.repeated(count)?;
            let degrees =
                degrees.map(|[ours, theirs, _]| sums(Variance::Covariant, &ours, &theirs));
            let generators = Matrix::identity(&self.ring, first.rows());
            self.module(degrees.transpose()?, generators, first.beside(&second)?)
        })
    }

    /// Ext^`index`(M, N): the cocycles modulo the coboundaries of Hom(G, N), for a resolution G of M.
    pub fn ext(
        &self,
        index: usize,
        module: &Subquotient,
        other: &Subquotient,
        options: &Options,
        context: &Context,
    ) -> Result<Subquotient> {
        context
            .run(|| self.derived(Variance::Contravariant, index, [module, other], options, context))
    }

    /// Tor_`index`(M, N): the cycles modulo the boundaries of G ⊗ N, for a resolution G of M.
    pub fn tor(
        &self,
        index: usize,
        module: &Subquotient,
        other: &Subquotient,
        options: &Options,
        context: &Context,
    ) -> Result<Subquotient> {
        context.run(|| self.derived(Variance::Covariant, index, [module, other], options, context))
    }

    fn derived(
        &self,
        variance: Variance,
        index: usize,
        [module, other]: [&Subquotient; 2],
        options: &Options,
        context: &Context,
    ) -> Result<Subquotient> {
        let degrees = self.degrees_of_both(module, other)?;
        let max_length = Some(index.saturating_add(1));
        let steps = Options { max_length, ungraded: true, ..without_limits(options) };
        let resolution = match self.ideal.columns() {
            0 => module.resolution(&steps, context)?,
            _ => module.resolution_over_quotient(&self.ideal, &steps, context)?,
        };
        let Some(free) = resolution.modules.get(index) else {
            return self.module(
                degrees.map(|_| Vec::new()),
                self.no_columns(0),
                self.no_columns(0),
            );
        };
        let differential = |i: Option<usize>| resolution.differentials.get(i?).cloned();
        let from = differential(index.checked_sub(1));
        let from = from.unwrap_or_else(|| Matrix::zero(&self.ring, 0, free.rank()));
        let into = differential(Some(index)).unwrap_or_else(|| self.no_columns(free.rank()));
        let (incoming, outgoing) = match variance {
            Variance::Covariant => (into, from),
            Variance::Contravariant => (from.transpose()?, into.transpose()?),
        };
        let (relations, rank) =
            (self.presenting_matrix(other, options, context)?, other.generators.columns());
        let boundaries =
            incoming.tensor_identity(rank)?.beside(&relations.repeated(free.rank())?)?;
        let map = CokernelMap {
            matrix: &outgoing.tensor_identity(rank)?,
            source: &boundaries,
            target: &relations.repeated(outgoing.rows())?,
        };
        let cycles = self.kernel(map, options, context)?;
        let degrees = free.degrees().zip(degrees);
        let degrees = degrees.map(|(ours, [_, theirs, _])| sums(variance, ours, &theirs));
        self.module(degrees.transpose()?, cycles, boundaries)
    }

    /// Checks both modules. If they are graded, gives the degrees of the generators of each, and
    /// those of the rows of the second.
    fn degrees_of_both(
        &self,
        module: &Subquotient,
        other: &Subquotient,
    ) -> Result<Option<[Degrees; 3]>> {
        self.check(module, "the first module")?;
        self.check(other, "the second module")?;
        let both = self.degrees_of(module)?.zip(self.degrees_of(other)?);
        Ok(both.map(|([_, ours], [rows, theirs])| [ours, theirs, rows]))
    }
}

/// The degrees of the basis of A ⊗ B, or of Hom(A, B).
fn sums(variance: Variance, first: &[Vec<i64>], second: &[Vec<i64>]) -> Result<Degrees> {
    let entry = |(a, b): (&i64, &i64)| b.checked_add(a.checked_mul(variance as i64)?);
    let pairs = first.iter().flat_map(|a| second.iter().map(move |b| a.iter().zip(b)));
    let sums = pairs.map(|pair| pair.map(entry).collect()).collect::<Option<_>>();
    sums.ok_or_else(|| Error::Limit("a degree does not fit in 64 bits".into()))
}
