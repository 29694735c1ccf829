//! Bases over QQ, by many primes.
//!
//! One prime shows the shape of the answer, more primes give its coefficients, and a check accepts
//! it. If most primes disagree with the first, or the check fails, the first was unlucky, and all
//! starts again with new primes.

use super::elimination::RowChoice;
use super::engine::{Engine, Job, Vectors};
use super::exact::{Exact, cleared};
use super::fglm::Conversion;
use super::monomials::MonomialTable;
use super::order::ModuleOrder;
use super::pairs::Pair;
use super::proof;
use super::rounds::{F4, GradedOrder, Kernel, Projection, ReducedBasis};
use super::vector::Vector;
use crate::arithmetic::{Gfp, Gfq, Lifter, Qq, out_of_primes, primes, random_primes};
use crate::linear::dense::{Digits, Modulus};
use crate::runtime::parallel::map_runs;
use crate::{Context, Rational, Result};

impl Engine for Qq {
    fn complete(
        self,
        table: &mut MonomialTable,
        graded: GradedOrder,
        fixed: &[Vector<Rational>],
        generators: &[Vector<Rational>],
        job: Job,
    ) -> Result<ReducedBasis<Rational>> {
        let context = job.context;
        let input = (Reducible::new(fixed, context)?, Reducible::new(generators, context)?);
        let images = |p| input.0.modulo(p).zip(input.1.modulo(p));
        let mut primes = primes();
        while let Some(p) = primes.next() {
            context.check()?;
            let Some(image) = images(p) else { continue };
            let f4 = F4::new(table, graded, Gfp::new(p).into(), &image.0, &image.1, context);
            let (mut first, trace) = f4.run(table, RowChoice::Random, true)?;
            let has_tags = generators.iter().any(|v| v.has_tags(table, graded.order));
            let is_graded = graded.grading.is_leading && !trace.has_fall;
            let by_rounds = !(job.probabilistic || has_tags || is_graded);
            let replay = |p| {
                images(p).map_or(Ok(None), |(u, v)| trace.replay(p, &u, &v, by_rounds, context))
            };
            let count = first.vectors.len();
            if by_rounds {
                let Some(whole) = replay(p)? else { continue };
                first.vectors = whole;
            }
            let Some(mut vectors) = lift(p, first.vectors, &mut primes, &replay, context)? else {
                continue;
            };
            let elements = vectors.split_off(count);
            if by_rounds
                && !proof::of_rounds(
                    table,
                    graded.order,
                    &trace,
                    [fixed, generators, &elements],
                    context,
                )?
            {
                continue;
            }
            drop((trace, elements));
            let mut basis = ReducedBasis { vectors, truncated: first.truncated };
            if job.probabilistic {
                // The trace skips what vanished for the first prime, so a full run must agree.
                let found = random_primes().find_map(|q| Some((q, images(q)?)));
                let Some((q, (fixed, generators))) = found else { continue };
                let f4 = F4::new(table, graded, Gfp::new(q).into(), &fixed, &generators, context);
                let (other, _) = f4.run(table, RowChoice::Random, false)?;
                let lifted = Reducible::new(&basis.vectors, context)?.modulo(q);
                if lifted.is_some_and(|lifted| same(&lifted, &other.vectors)) {
                    basis.truncated |= other.truncated;
                    return Ok(basis);
                }
            } else if proof::of_basis(table, graded, fixed, generators, &mut basis, context)? {
                return Ok(basis);
            }
        }
        Err(out_of_primes())
    }

    /// Only the generators K of the kernel are lifted, and checked to lie in it. They generate it:
    /// in each degree K spans at least as much over QQ as modulo the prime, and the map has at least
    /// the rank. They are minimal if they lie in one degree, or have only trivial syzygies there.
    fn kernel(
        self,
        table: &mut MonomialTable,
        graded: GradedOrder,
        projection: &Projection,
        [fixed, generators]: [&[Vector<Rational>]; 2],
        job: Job,
    ) -> Result<Kernel<Rational>> {
        let expected = projection.leads(table, generators);
        let context = job.context;
        let input = (Reducible::new(fixed, context)?, Reducible::new(generators, context)?);
        let images = |p| input.0.modulo(p).zip(input.1.modulo(p));
        let mut primes = primes();
        while let Some(p) = primes.next() {
            context.check()?;
            let Some(image) = images(p) else { continue };
            let f4 = F4::new(table, graded, Gfp::new(p).into(), &image.0, &image.1, context);
            let (first, trace, is_free) =
                f4.kernel(table, (projection, &expected), job.rows(), true)?;
            let replay =
                |p| images(p).map_or(Ok(None), |(u, v)| trace.replay(p, &u, &v, false, context));
            let Some(vectors) = lift(p, first, &mut primes, &replay, context)? else { continue };
            drop(trace);
            context.begin("kernel: proof", 0);
            let order = &projection.known;
            let images: Vec<_> =
                generators.iter().map(|v| v.clone().sorted(table, order)).collect();
            let relations = fixed.iter().filter(|v| !projection.keeps(table, v.lead()));
            let divisors: Vec<_> = relations.chain(&images).collect();
            if self.reduce_to_zero(table, order, &divisors, &vectors, &[], context)? {
                let degree = |vector: &Vector<_>| graded.grading.of(table, vector.lead());
                let is_minimal =
                    is_free || vectors.first().map(degree) == vectors.last().map(degree);
                return Ok(Kernel { vectors, is_minimal });
            }
        }
        Err(out_of_primes())
    }

    fn products(
        self,
        table: &mut MonomialTable,
        graded: GradedOrder,
        [fixed, generators]: [&[Vector<Rational>]; 2],
        context: &Context,
    ) -> Result<usize> {
        let input = (Reducible::new(fixed, context)?, Reducible::new(generators, context)?);
        let images = |p| Some((p, input.0.modulo(p)?, input.1.modulo(p)?));
        let (p, fixed, generators) = primes().find_map(images).ok_or_else(out_of_primes)?;
        Gfq::from(Gfp::new(p)).products(table, graded, [&fixed, &generators], context)
    }

    fn remainders(
        self,
        table: &mut MonomialTable,
        order: &ModuleOrder,
        divisors: &[&Vector<Rational>],
        vectors: &[Vector<Rational>],
        context: &Context,
    ) -> Result<Vectors<Self>> {
        Exact::new(table, order, divisors, vectors, context).remainders(table)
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
        Exact::new(table, order, divisors, vectors, context).vanish(table, pairs)
    }

    fn convert(
        self,
        table: &mut MonomialTable,
        conversion: &Conversion,
        basis: &[Vector<Rational>],
        job: Job,
    ) -> Result<Vectors<Self>> {
        let context = job.context;
        let images = Reducible::new(basis, context)?;
        let run = |table: &mut MonomialTable, p| {
            let image = images.modulo(p);
            image
                .map(|image| conversion.run(table, Gfp::new(p).into(), &image, context))
                .transpose()
        };
        let mut primes = primes();
        while let Some(p) = primes.next() {
            let Some(first) = run(table, p)? else { continue };
            // The first run has put the monomials of the answer into the table.
            let lifted = lift(p, first, &mut primes, &|p| run(&mut table.clone(), p), context)?;
            let Some(vectors) = lifted else { continue };
            let is_confirmed = if job.probabilistic {
                let q = random_primes().next().ok_or_else(out_of_primes)?;
                let both = Reducible::new(&vectors, context)?.modulo(q).zip(run(table, q)?);
                both.is_some_and(|(lifted, other)| same(&lifted, &other))
            } else {
                proof::of_membership(table, conversion.from, basis, &vectors, context)?
            };
            if is_confirmed {
                return Ok(vectors);
            }
        }
        Err(out_of_primes())
    }
}

/// Rational vectors, ready to be taken modulo many primes.
struct Reducible<'a> {
    vectors: &'a [Vector<Rational>],
    digits: Digits,
}

impl<'a> Reducible<'a> {
    fn new(vectors: &'a [Vector<Rational>], context: &Context) -> Result<Self> {
        Ok(Self { vectors, digits: Digits::new(&cleared(vectors, context)?) })
    }

    /// The vectors with all their monomials, also those whose coefficient becomes zero.
    fn modulo(&self, p: u32) -> Option<Vec<Vector<u32>>> {
        let image = |(vector, coefficients): (&Vector<Rational>, _)| Vector {
            monomials: vector.monomials.clone(),
            coefficients,
        };
        Some(self.vectors.iter().zip(self.digits.modulo(&Modulus::new(p))?).map(image).collect())
    }
}

fn same(with_zeros: &[Vector<u32>], vectors: &[Vector<u32>]) -> bool {
    let equal = |(a, b): (&Vector<u32>, &Vector<u32>)| a.terms().filter(|t| t.1 != 0).eq(b.terms());
    with_zeros.len() == vectors.len() && with_zeros.iter().zip(vectors).all(equal)
}

/// The rational vectors that are `first` modulo `p`, and `image(q)` modulo other primes q, unless
/// most of those have other monomials.
fn lift(
    p: u32,
    first: Vec<Vector<u32>>,
    primes: &mut dyn Iterator<Item = u32>,
    image: &(dyn Fn(u32) -> Result<Option<Vec<Vector<u32>>>> + Sync),
    context: &Context,
) -> Result<Option<Vec<Vector<Rational>>>> {
    context.begin("Gröbner basis: primes", 0);
    let aligned = |vectors: Vec<Vector<u32>>| -> Option<Vec<Vec<u32>>> {
        let align = |(shape, vector): (&Vector<u32>, &Vector<u32>)| {
            let mut terms = vector.terms().peekable();
            let value = |&m: &_| terms.next_if(|term| term.0 == m).map_or(0, |term| term.1);
            let values = shape.monomials.iter().map(value).collect();
            (shape.lead() == vector.lead() && terms.next().is_none()).then_some(values)
        };
        first
            .iter()
            .zip(&vectors)
            .map(align)
            .collect::<Option<_>>()
            .filter(|_| vectors.len() == first.len())
    };
    let mut lifter = Lifter::default();
    lifter.push(p, first.iter().map(|vector| vector.coefficients.clone()).collect());
    let (mut agreeing, mut others) = (1, 0);
    while others <= agreeing {
        // The batches do not depend on the threads, so that the primes in use do not either.
        let batch: Vec<_> = primes.take(2 * (agreeing / 16 + 1)).collect();
        let images = map_runs(batch.len(), 1, &|run| {
            let image = image(batch[run.start])?.and_then(aligned);
            context.advance(1).map(|()| vec![image])
        })?;
        for (image, &q) in images.into_iter().zip(&batch) {
            *(if image.is_some() { &mut agreeing } else { &mut others }) += 1;
            image.into_iter().for_each(|image| lifter.push(q, image));
        }
        if batch.is_empty() {
            break;
        }
        if let Some(lifted) = lifter.lift(context)? {
            let vector = |(shape, coefficients): (Vector<u32>, _)| Vector {
                monomials: shape.monomials,
                coefficients,
            };
            return Ok(Some(first.into_iter().zip(lifted).map(vector).collect()));
        }
    }
    Ok(None)
}
