//! What depends on the field, and how GF(q) does it.

use super::elimination::{BlockMatrix, Elimination, RowChoice};
use super::fglm::Conversion;
use super::leads::LeadingMonomials;
use super::macaulay::{Divisors, Element, Macaulay};
use super::monomials::MonomialTable;
use super::order::ModuleOrder;
use super::pairs::Pair;
use super::rounds::{F4, GradedOrder, Kernel, Projection, ReducedBasis};
use super::support::{Part, Supports};
use super::vector::Vector;
use crate::arithmetic::{Field, Gfq};
use crate::linear::dense::Modulus;
use crate::{Context, Result};

/// Vectors over the field `E`.
pub(super) type Vectors<E> = Vec<Vector<<E as Field>::Element>>;

/// The settings of a computation.
#[derive(Clone, Copy)]
pub(super) struct Job<'a> {
    pub context: &'a Context,
    pub probabilistic: bool,
}

impl Job<'_> {
    /// The rows to reduce where nothing checks the result afterwards.
    pub fn rows(self) -> RowChoice {
        if self.probabilistic { RowChoice::Random } else { RowChoice::All }
    }
}

/// The computations from which every operation is made.
pub(super) trait Engine: Field {
    /// The reduced basis of the generators, relative to the minimal monic basis `fixed`.
    /// Each generator has a term in a proper row.
    fn complete(
        self,
        table: &mut MonomialTable,
        graded: GradedOrder,
        fixed: &[Vector<Self::Element>],
        generators: &[Vector<Self::Element>],
        job: Job,
    ) -> Result<ReducedBasis<Self::Element>>;

    /// Generators of what the projection keeps of a homogeneous module, modulo the part of the fixed
    /// basis that it keeps. The `graph` is given by that minimal monic basis, and by generators.
    fn kernel(
        self,
        table: &mut MonomialTable,
        graded: GradedOrder,
        projection: &Projection,
        graph: [&[Vector<Self::Element>]; 2],
        job: Job,
    ) -> Result<Kernel<Self::Element>>;

    /// The products of monomials that [`complete`](Self::complete) takes for one prime.
    fn products(
        self,
        table: &mut MonomialTable,
        graded: GradedOrder,
        input: [&[Vector<Self::Element>]; 2],
        context: &Context,
    ) -> Result<usize>;

    /// The remainders of the vectors. Each monomial is cancelled by the first of the monic divisors
    /// that can.
    fn remainders(
        self,
        table: &mut MonomialTable,
        order: &ModuleOrder,
        divisors: &[&Vector<Self::Element>],
        vectors: &[Vector<Self::Element>],
        context: &Context,
    ) -> Result<Vectors<Self>>;

    /// Whether the vectors, and the S-vectors of these pairs of monic divisors, reduce to zero.
    fn reduce_to_zero(
        self,
        table: &mut MonomialTable,
        order: &ModuleOrder,
        divisors: &[&Vector<Self::Element>],
        vectors: &[Vector<Self::Element>],
        pairs: &[Pair],
        context: &Context,
    ) -> Result<bool>;

    /// The reduced basis in another order of the module that has the monic basis `basis`.
    fn convert(
        self,
        table: &mut MonomialTable,
        conversion: &Conversion,
        basis: &[Vector<Self::Element>],
        job: Job,
    ) -> Result<Vectors<Self>>;
}

impl Engine for Gfq {
    fn complete(
        self,
        table: &mut MonomialTable,
        graded: GradedOrder,
        fixed: &[Vector<u32>],
        generators: &[Vector<u32>],
        job: Job,
    ) -> Result<ReducedBasis<u32>> {
        let f4 = F4::new(table, graded, self, fixed, generators, job.context);
        Ok(f4.run(table, job.rows(), false)?.0)
    }

    fn kernel(
        self,
        table: &mut MonomialTable,
        graded: GradedOrder,
        projection: &Projection,
        [fixed, generators]: [&[Vector<u32>]; 2],
        job: Job,
    ) -> Result<Kernel<u32>> {
        let expected = projection.leads(table, generators);
        let f4 = F4::new(table, graded, self, fixed, generators, job.context);
        let (vectors, ..) = f4.kernel(table, (projection, &expected), job.rows(), false)?;
        Ok(Kernel { vectors, is_minimal: true })
    }

    fn products(
        self,
        table: &mut MonomialTable,
        graded: GradedOrder,
        [fixed, generators]: [&[Vector<u32>]; 2],
        context: &Context,
    ) -> Result<usize> {
        let f4 = F4::new(table, graded, self, fixed, generators, context);
        Ok(f4.run(table, RowChoice::Random, false)?.1.products)
    }

    fn remainders(
        self,
        table: &mut MonomialTable,
        order: &ModuleOrder,
        divisors: &[&Vector<u32>],
        vectors: &[Vector<u32>],
        context: &Context,
    ) -> Result<Vectors<Self>> {
        reduce(self, table, order, divisors, vectors, &[], context)
    }

    fn reduce_to_zero(
        self,
        table: &mut MonomialTable,
        order: &ModuleOrder,
        divisors: &[&Vector<u32>],
        vectors: &[Vector<u32>],
        pairs: &[Pair],
        context: &Context,
    ) -> Result<bool> {
        Ok(reduce(self, table, order, divisors, vectors, pairs, context)?
            .iter()
            .all(Vector::is_zero))
    }

    fn convert(
        self,
        table: &mut MonomialTable,
        conversion: &Conversion,
        basis: &[Vector<u32>],
        job: Job,
    ) -> Result<Vectors<Self>> {
        conversion.run(table, self, basis, job.context)
    }
}

/// The remainders of the vectors, and then of vectors that span the S-vectors of the pairs.
fn reduce(
    field: Gfq,
    table: &mut MonomialTable,
    order: &ModuleOrder,
    divisors: &[&Vector<u32>],
    vectors: &[Vector<u32>],
    pairs: &[Pair],
    context: &Context,
) -> Result<Vectors<Gfq>> {
    let (mut supports, mut values) = (Supports::default(), Vec::new());
    let tails = supports.store(table, order, &mut values, divisors, Part::Tail);
    let vectors: Vec<_> = vectors.iter().collect();
    let vectors = supports.store(table, order, &mut values, &vectors, Part::Whole);
    let leads = divisors.iter().map(|divisor| divisor.lead());
    let elements: Vec<_> =
        leads.clone().zip(tails).map(|(lead, tail)| Element { lead, tail }).collect();
    let (supports, leads) = (&supports, &LeadingMonomials::new(table, leads));
    let divisors = Divisors { order, supports, elements: &elements, leads };
    let (matrix, mut columns) =
        Macaulay::new(table, &divisors, (&vectors, pairs), usize::MAX, context)?;
    let plan = &BlockMatrix::new(matrix, context)?;
    let modulus = &Modulus::of(field);
    let mut remainders =
        Elimination { supports, coefficients: &values, modulus, context }.remainders(plan)?;
    columns.enter(table, &mut remainders).map(|()| remainders)
}
