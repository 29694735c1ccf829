//! Bases over an extension K of degree k, by restriction of scalars to the prime field.
//!
//! Each row e becomes the rows e, a·e, …, which the order tells apart last of all. A submodule is
//! spanned by the a^j·v, and if the v are its reduced basis over K, these are its reduced basis over
//! the prime field. So number fields get the primes and the proofs of QQ, at about k³ times the cost.

use super::engine::{Engine, Job, Vectors};
use super::fglm::Conversion;
use super::leads::LeadingMonomials;
use super::monomials::{Monomial, MonomialTable};
use super::order::ModuleOrder;
use super::pairs::Pair;
use super::rounds::{GradedOrder, Kernel, Projection, ReducedBasis};
use super::vector::Vector;
use crate::arithmetic::{AnyField, Qq, with_row_field};
use crate::{Context, Error, Rational, Result, limits};

/// A free module over the prime field, and the one over K that it restricts.
struct Restriction<'a, E> {
    base: E,
    table: MonomialTable,
    order: ModuleOrder,
    field: AnyField,
    degree: usize,
    original: (&'a mut MonomialTable, &'a ModuleOrder),
    context: &'a Context,
}

/// Evaluates `$body` with `$name` bound to the restriction of a table and its order.
macro_rules! restricted {
    ($field:expr, $table:expr, $order:expr, $context:expr, |$name:ident| $body:expr) => {
        with_row_field!($field.0.prime_field(), Qq, |base| {
            let mut $name = Restriction::new(base, $field, ($table, $order), $context)?;
            $body
        })
    };
}

impl<'a, E: Engine> Restriction<'a, E> {
    fn new(
        base: E,
        field: AnyField,
        original: (&'a mut MonomialTable, &'a ModuleOrder),
        context: &'a Context,
    ) -> Result<Self> {
        let degree = field.0.degree();
        let rows = original.0.rows.iter().flat_map(|&row| std::iter::repeat_n(row, degree));
        let mut table = MonomialTable::new(original.0.variables(), rows.collect());
        table.grading = original.0.grading.clone();
        let order = original.1.with_rows_split(degree);
        Ok(Self { base, table, order, field, degree, original, context })
    }

    /// The monomial times a^`power`.
    fn monomial(&mut self, monomial: Monomial, power: usize) -> Result<Monomial> {
        let (table, row) = (&*self.original.0, self.original.0.row(monomial) * self.degree + power);
        if row >= 2 * limits::RANK {
            return Err(Error::Limit("the rank times the field's degree is past 2^26".into()));
        }
        self.table.insert(row, |_, k| table.exponents(monomial)[k])
    }

    /// Each vector times each of the first `powers` of the generator.
    fn restrict<'v>(
        &mut self,
        vectors: impl IntoIterator<Item = &'v Vector<Rational>>,
        powers: usize,
    ) -> Result<Vectors<E>> {
        let generator = Rational::from_coordinates([0.into(), 1.into()]);
        let mut restricted = Vec::new();
        for mut vector in vectors.into_iter().cloned() {
            for power in 0..powers {
                self.context.check()?;
                if power > 0 {
                    vector = vector.scaled(self.field, &generator);
                }
                let mut image = Vector::default();
                for (monomial, value) in vector.terms() {
                    for (j, c) in value.coordinates().iter().enumerate().filter(|c| !c.1.is_zero())
                    {
                        image.push(
                            self.monomial(monomial, j)?,
                            self.base.element(c).expect("reduced"),
                        );
                    }
                }
                restricted.push(image.sorted(&self.table, &self.order));
            }
        }
        Ok(restricted)
    }

    /// Vectors that span as much over the prime field as these do over K.
    fn span<'v>(
        &mut self,
        vectors: impl IntoIterator<Item = &'v Vector<Rational>>,
    ) -> Result<Vectors<E>> {
        self.restrict(vectors, self.degree)
    }

    /// The vectors over K again.
    fn extend(&mut self, vectors: Vectors<E>) -> Result<Vectors<AnyField>> {
        let Self { base, ref table, degree, context, original: (ref mut original, order), .. } =
            *self;
        let mut extended = Vec::new();
        for vector in vectors {
            context.check()?;
            let term = |(m, c)| {
                let monomial = original.insert(table.row(m) / degree, |_, k| table.exponents(m)[k]);
                Ok((monomial?, table.row(m) % degree, base.lift(&c)))
            };
            let mut terms = vector.terms().map(term).collect::<Result<Vec<_>>>()?;
            terms.sort_by(|a, b| order.compare(original, b.0, a.0));
            let sum = |terms: &[(Monomial, usize, Rational)]| {
                let mut coordinates = vec![Rational::default(); degree];
                terms.iter().for_each(|(_, j, c)| coordinates[*j] = c.clone());
                (terms[0].0, Rational::from_coordinates(coordinates))
            };
            extended.push(terms.chunk_by(|a, b| a.0 == b.0).map(sum).collect());
        }
        Ok(extended)
    }

    /// The reduced basis over K, from the one over the prime field.
    fn basis(&mut self, mut vectors: Vectors<E>) -> Result<Vectors<AnyField>> {
        vectors.retain(|vector| self.table.row(vector.lead()).is_multiple_of(self.degree));
        self.extend(vectors)
    }
}

impl Engine for AnyField {
    fn complete(
        self,
        table: &mut MonomialTable,
        graded: GradedOrder,
        fixed: &[Vector<Rational>],
        generators: &[Vector<Rational>],
        job: Job,
    ) -> Result<ReducedBasis<Rational>> {
        restricted!(self, table, graded.order, job.context, |r| {
            let (fixed, generators) = (r.span(fixed)?, r.span(generators)?);
            let graded = GradedOrder { order: &r.order, ..graded };
            let found = r.base.complete(&mut r.table, graded, &fixed, &generators, job)?;
            Ok(ReducedBasis { vectors: r.basis(found.vectors)?, truncated: found.truncated })
        })
    }

    fn kernel(
        self,
        table: &mut MonomialTable,
        graded: GradedOrder,
        projection: &Projection,
        [fixed, generators]: [&[Vector<Rational>]; 2],
        job: Job,
    ) -> Result<Kernel<Rational>> {
        restricted!(self, table, graded.order, job.context, |r| {
            let (fixed, generators) = (r.span(fixed)?, r.span(generators)?);
            let graded = GradedOrder { order: &r.order, ..graded };
            let known = projection.known.with_rows_split(r.degree);
            let projection = Projection { rows: projection.rows * r.degree, known, ..*projection };
            let found =
                r.base.kernel(&mut r.table, graded, &projection, [&fixed, &generators], job)?;
            Ok(Kernel { vectors: r.extend(found.vectors)?, is_minimal: false })
        })
    }

    fn products(
        self,
        table: &mut MonomialTable,
        graded: GradedOrder,
        [fixed, generators]: [&[Vector<Rational>]; 2],
        context: &Context,
    ) -> Result<usize> {
        restricted!(self, table, graded.order, context, |r| {
            let (fixed, generators) = (r.span(fixed)?, r.span(generators)?);
            let graded = GradedOrder { order: &r.order, ..graded };
            r.base.products(&mut r.table, graded, [&fixed, &generators], context)
        })
    }

    fn remainders(
        self,
        table: &mut MonomialTable,
        order: &ModuleOrder,
        divisors: &[&Vector<Rational>],
        vectors: &[Vector<Rational>],
        context: &Context,
    ) -> Result<Vectors<Self>> {
        restricted!(self, table, order, context, |r| {
            let (divisors, vectors) = (r.span(divisors.iter().copied())?, r.restrict(vectors, 1)?);
            let divisors = Vec::from_iter(&divisors);
            let rests = r.base.remainders(&mut r.table, &r.order, &divisors, &vectors, context)?;
            r.extend(rests)
        })
    }

    fn reduce_to_zero(
        self,
        table: &mut MonomialTable,
        order: &ModuleOrder,
        divisors: &[&Vector<Rational>],
        vectors: &[Vector<Rational>],
        pairs: &[Pair],
        context: &Context,
    ) -> Result<bool> {
        restricted!(self, table, order, context, |r| {
            let (divisors, vectors) = (r.span(divisors.iter().copied())?, r.restrict(vectors, 1)?);
            let pair = |pair: &Pair| {
                let elements = pair.elements.map(|element| element * r.degree as u32);
                Ok(Pair { lcm: r.monomial(pair.lcm, 0)?, elements })
            };
            let pairs = pairs.iter().map(pair).collect::<Result<Vec<_>>>()?;
            let divisors = Vec::from_iter(&divisors);
            r.base.reduce_to_zero(&mut r.table, &r.order, &divisors, &vectors, &pairs, context)
        })
    }

    fn convert(
        self,
        table: &mut MonomialTable,
        conversion: &Conversion,
        basis: &[Vector<Rational>],
        job: Job,
    ) -> Result<Vectors<Self>> {
        restricted!(self, table, conversion.from, job.context, |r| {
            let (basis, to) = (r.span(basis)?, conversion.to.with_rows_split(r.degree));
            let leads = LeadingMonomials::new(&r.table, basis.iter().map(Vector::lead));
            let restricted =
                Conversion::new(&mut r.table, [&r.order, &to], &leads, 1, job.context)?;
            let restricted = restricted.expect("its length was bounded with the degree");
            let found = r.base.convert(&mut r.table, &restricted, &basis, job)?;
            r.original.1 = conversion.to;
            r.basis(found)
        })
    }
}
