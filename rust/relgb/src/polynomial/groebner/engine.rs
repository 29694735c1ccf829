//! What depends on the field, and how GF(p) does it.

use super::elimination::{Elimination, Plan, Rows};
use super::f4::{Basis, Course, F4};
use super::family::{Families, Part};
use super::fglm::Conversion;
use super::macaulay::{Divisors, Element, Macaulay};
use super::monomials::Monomials;
use super::order::Order;
use super::pairs::{Leads, Pair};
use super::vector::Vector;
use crate::field::{Field, Gfp};
use crate::polynomial::linear::Modulus;
use crate::{Context, Result};

/// Vectors over the field `E`.
pub(super) type Vectors<E> = Vec<Vector<<E as Field>::Element>>;

/// The settings of a computation.
#[derive(Clone, Copy)]
pub(super) struct Job<'a> {
    pub context: &'a Context,
    pub probabilistic: bool,
}

/// The computations from which every operation is made.
pub(super) trait Engine: Field {
    /// Whether [`complete`](Self::complete) proves only what is homogeneous or has tags.
    const LIFTS: bool;

    /// The reduced basis of the generators, relative to the minimal monic basis `fixed`, unless
    /// the budget of the course ends first. Each generator has a term in a proper row.
    fn complete(
        self,
        table: &mut Monomials,
        course: Course,
        fixed: &[Vector<Self::Element>],
        generators: &[Vector<Self::Element>],
        job: Job,
    ) -> Result<Option<Basis<Self::Element>>>;

    /// The remainders of the vectors. Each monomial is cancelled by the first of the monic divisors
    /// that can.
    fn remainders(
        self,
        table: &mut Monomials,
        order: &Order,
        divisors: &[&Vector<Self::Element>],
        vectors: &[Vector<Self::Element>],
        context: &Context,
    ) -> Result<Vectors<Self>>;

    /// Whether the vectors, and the S-vectors of these pairs of monic divisors, reduce to zero.
    fn reduce_to_zero(
        self,
        table: &mut Monomials,
        order: &Order,
        divisors: &[&Vector<Self::Element>],
        vectors: &[Vector<Self::Element>],
        pairs: &[Pair],
        context: &Context,
    ) -> Result<bool>;

    /// The reduced basis in another order of the module that has the monic basis `basis`.
    fn convert(
        self,
        table: &mut Monomials,
        conversion: &Conversion,
        basis: &[Vector<Self::Element>],
        job: Job,
    ) -> Result<Vectors<Self>>;
}

impl Engine for Gfp {
    const LIFTS: bool = false;

    fn complete(
        self,
        table: &mut Monomials,
        course: Course,
        fixed: &[Vector<u32>],
        generators: &[Vector<u32>],
        job: Job,
    ) -> Result<Option<Basis<u32>>> {
        let rows = if job.probabilistic { Rows::Random } else { Rows::All };
        let f4 =
            F4::new(table, course, self.characteristic().get(), fixed, generators, job.context);
        Ok(f4.run(table, rows, false)?.map(|(basis, _)| basis))
    }

    fn remainders(
        self,
        table: &mut Monomials,
        order: &Order,
        divisors: &[&Vector<u32>],
        vectors: &[Vector<u32>],
        context: &Context,
    ) -> Result<Vectors<Self>> {
        reduce(self, table, order, divisors, vectors, &[], context)
    }

    fn reduce_to_zero(
        self,
        table: &mut Monomials,
        order: &Order,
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
        table: &mut Monomials,
        conversion: &Conversion,
        basis: &[Vector<u32>],
        job: Job,
    ) -> Result<Vectors<Self>> {
        conversion.run(table, self, basis, job.context)
    }
}

/// The remainders of the vectors, and then of vectors that span the S-vectors of the pairs.
fn reduce(
    field: Gfp,
    table: &mut Monomials,
    order: &Order,
    divisors: &[&Vector<u32>],
    vectors: &[Vector<u32>],
    pairs: &[Pair],
    context: &Context,
) -> Result<Vectors<Gfp>> {
    let (mut families, mut values) = (Families::default(), Vec::new());
    let tails = families.store(table, order, &mut values, divisors, Part::Tail);
    let vectors: Vec<_> = vectors.iter().collect();
    let vectors = families.store(table, order, &mut values, &vectors, Part::Whole);
    let leads = divisors.iter().map(|divisor| divisor.lead());
    let elements: Vec<_> =
        leads.clone().zip(tails).map(|(lead, tail)| Element { lead, tail }).collect();
    let (families, leads) = (&families, &Leads::new(table, leads));
    let divisors = Divisors { order, families, elements: &elements, leads };
    let plan = &Plan::new(Macaulay::new(table, &divisors, &vectors, pairs, context)?, context)?;
    let modulus = &Modulus::new(field.characteristic().get());
    Elimination { families, coefficients: &values, modulus, context }.remainders(plan)
}
