//! Faugère's F4 over GF(p), relative to a fixed basis.
//!
//! Each round takes the S-pairs and the generators of the least degree, builds their Macaulay
//! matrix, and adds the echelon form of the remainders to the basis. No pair is formed inside the
//! fixed basis. At the end the tails are reduced.
//!
//! A run can leave a [`Trace`] of its matrices, which repeats it for another prime with no work
//! on monomials and without the rounds that found nothing.

mod graph;

pub(super) use graph::Kernel;

use super::degree::Degree;
use super::elimination::{BlockMatrix, Elimination, RowChoice};
use super::macaulay::{Divisors, Element, Macaulay};
use super::monomials::{Monomial, MonomialTable};
use super::order::ModuleOrder;
use super::pairs::{LeadingMonomials, Pair, Pairs};
use super::support::{Member, Part, Supports};
use super::vector::Vector;
use crate::linear::dense::Modulus;
use crate::{Context, Result, Stop};

/// How far a run goes, and in which order.
#[derive(Clone, Copy)]
pub(super) struct GradedOrder<'a> {
    pub order: &'a ModuleOrder,
    pub grading: &'a Degree,
    /// Gradings for which the input is homogeneous, each with the degree to stop after.
    pub bounds: &'a [(Degree, i64)],
    pub patience: Patience,
}

/// When a run gives up, with [`Stop::Time`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Patience {
    Endless,
    /// After this many products of monomials.
    Products(usize),
    /// When an S-vector reduces to a lower degree.
    UntilFall,
}

impl GradedOrder<'_> {
    pub fn reaches(&self, table: &MonomialTable, monomial: Monomial) -> bool {
        self.bounds.iter().all(|(grading, bound)| grading.of(table, monomial) <= (*bound).into())
    }
}

/// Monic vectors by ascending leading monomial.
#[derive(Default)]
pub(super) struct ReducedBasis<C> {
    pub vectors: Vec<Vector<C>>,
    pub truncated: bool,
}

/// What a run did, apart from its coefficients.
#[derive(Default)]
pub(super) struct Trace {
    supports: Supports,
    fixed: Vec<Member>,
    pub generators: Vec<Member>,
    pub rounds: Vec<Round>,
    /// The elements of the result, and whether their tails are among the targets of `tails`.
    result: Vec<(Element, bool)>,
    tails: Option<BlockMatrix>,
    /// Whether some S-vector or generator was reduced to a lower degree.
    pub has_fall: bool,
}

/// A round that found something.
pub(super) struct Round {
    /// What was reduced, and by what.
    pub generators: Vec<Member>,
    pub pairs: Vec<Pair>,
    pub divisors: LeadingMonomials,
    plan: BlockMatrix,
    /// The pivots of the echelon form, and where its rows went that are no syzygies.
    pub leads: Vec<Monomial>,
    members: Vec<Member>,
}

/// One run of the algorithm.
pub(super) struct F4<'a> {
    graded: GradedOrder<'a>,
    modulus: Modulus,
    context: &'a Context,
    trace: Trace,
    coefficients: Vec<Vec<u32>>,
    elements: Vec<Element>,
    pairs: Pairs,
    /// The generators that are still to come, by descending degree.
    waiting: Vec<(i128, Member)>,
    truncated: bool,
}

impl<'a> F4<'a> {
    /// `fixed` is a minimal monic Gröbner basis, and every generator has a term in a proper row.
    pub fn new(
        table: &mut MonomialTable,
        graded: GradedOrder<'a>,
        p: u32,
        fixed: &[Vector<u32>],
        generators: &[Vector<u32>],
        context: &'a Context,
    ) -> Self {
        let GradedOrder { order, grading, .. } = graded;
        let leads = fixed.iter().map(Vector::lead).collect();
        let mut run = Self {
            graded,
            modulus: Modulus::new(p),
            context,
            trace: Trace::default(),
            coefficients: Vec::new(),
            elements: Vec::new(),
            pairs: Pairs::new(table, order.rank(), leads),
            waiting: Vec::new(),
            truncated: false,
        };
        run.trace.fixed = run.add_elements(table, fixed);
        run.trace.generators = run.store(table, generators, Part::Whole);
        let degrees = generators.iter().map(|generator| grading.top(table, generator).unwrap_or(0));
        run.waiting = degrees.zip(run.trace.generators.iter().copied()).collect();
        let mut leads = generators.iter().map(Vector::lead);
        run.waiting.retain(|_| leads.next().is_some_and(|lead| graded.reaches(table, lead)));
        run.truncated = run.waiting.len() < generators.len();
        run.waiting.sort_by_key(|generator| std::cmp::Reverse(generator.0));
        run
    }

    /// The reduced relative basis. The trace can be replayed only if it is asked to `remember`.
    pub fn run(
        mut self,
        table: &mut MonomialTable,
        rows: RowChoice,
        remember: bool,
    ) -> Result<(ReducedBasis<u32>, Trace)> {
        let mut budget = match self.graded.patience {
            Patience::Products(count) => count,
            _ => usize::MAX,
        };
        while let Some(degree) = self.least_degree(table) {
            let selected = self.select(table, degree);
            self.round(table, selected, degree, (rows, remember), &mut budget)?;
        }
        self.plan_result(table, budget)?;
        let vectors = self.trace.result(&self.coefficients, &self.modulus, self.context)?;
        Ok((ReducedBasis { vectors, truncated: self.truncated }, self.trace))
    }

    /// Reduces the generators and S-vectors of one degree, and adds what is left to the basis.
    fn round(
        &mut self,
        table: &mut MonomialTable,
        (generators, pairs): (Vec<Member>, Vec<Pair>),
        degree: i128,
        (rows, remember): (RowChoice, bool),
        budget: &mut usize,
    ) -> Result<()> {
        if generators.is_empty() && pairs.is_empty() {
            return Ok(());
        }
        let divisors = self.divisors();
        let matrix = Macaulay::within(budget, table, &divisors, &generators, &pairs, self.context)?;
        let plan = BlockMatrix::new(matrix, self.context)?;
        let elimination = self.trace.elimination(&self.coefficients, &self.modulus, self.context);
        let mut found = elimination.echelon(&plan, rows)?;
        let leads: Vec<_> = found.iter().map(Vector::lead).collect();
        // What leads in a tag row is a syzygy.
        found.retain(|vector| table.row(vector.lead()) < self.graded.order.rank());
        let falls = |v: &Vector<u32>| self.graded.grading.of(table, v.lead()) < degree;
        self.trace.has_fall |= found.iter().any(falls);
        if self.trace.has_fall && self.graded.patience == Patience::UntilFall {
            return Err(Stop::Time.into());
        }
        let kept = (remember && !found.is_empty()).then(|| (plan, self.pairs.leads.clone()));
        let members = self.add_elements(table, &found);
        for &lead in &leads[..found.len()] {
            self.context.check()?;
            self.pairs.insert(table, lead)?;
        }
        if !self.graded.bounds.is_empty() {
            let beyond = self.pairs.take(|pair| !self.graded.reaches(table, pair.lcm));
            self.truncated |= !beyond.is_empty();
        }
        let round = |(plan, divisors)| Round { generators, pairs, divisors, plan, leads, members };
        self.trace.rounds.extend(kept.map(round));
        Ok(())
    }

    fn least_degree(&self, table: &MonomialTable) -> Option<i128> {
        let pairs = self.pairs.iter().map(|pair| self.graded.grading.of(table, pair.lcm));
        pairs.chain(self.waiting.last().map(|generator| generator.0)).min()
    }

    fn select(&mut self, table: &MonomialTable, degree: i128) -> (Vec<Member>, Vec<Pair>) {
        let open = self.pairs.iter().count() + self.waiting.len();
        let later = self.waiting.partition_point(|generator| generator.0 > degree);
        let generators = self.waiting.drain(later..).map(|generator| generator.1).collect();
        let pairs = self.pairs.take(|pair| self.graded.grading.of(table, pair.lcm) == degree);
        self.context.begin("Gröbner basis: S-pairs", self.elements.len() + open);
        _ = self.context.advance(self.elements.len());
        (generators, pairs)
    }

    fn divisors(&self) -> Divisors<'_> {
        Divisors {
            order: self.graded.order,
            supports: &self.trace.supports,
            elements: &self.elements,
            leads: &self.pairs.leads,
        }
    }

    fn store(
        &mut self,
        table: &mut MonomialTable,
        vectors: &[Vector<u32>],
        part: Part,
    ) -> Vec<Member> {
        let vectors: Vec<_> = vectors.iter().collect();
        self.trace.supports.store(table, self.graded.order, &mut self.coefficients, &vectors, part)
    }

    fn add_elements(&mut self, table: &mut MonomialTable, vectors: &[Vector<u32>]) -> Vec<Member> {
        let members = self.store(table, vectors, Part::Tail);
        let element = |(v, &tail): (&Vector<u32>, _)| Element { lead: v.lead(), tail };
        self.elements.extend(vectors.iter().zip(&members).map(element));
        members
    }

    /// Picks the minimal new elements, and builds the matrix for those whose tails can be reduced.
    fn plan_result(&mut self, table: &mut MonomialTable, mut budget: usize) -> Result<()> {
        let new = self.pairs.leads.iter().filter(|l| l.element as usize >= self.trace.fixed.len());
        let mut elements: Vec<_> = new.map(|lead| self.elements[lead.element as usize]).collect();
        elements.sort_unstable_by(|a, b| self.graded.order.compare(table, a.lead, b.lead));
        // How much of each support's support is irreducible.
        let mut irreducible = vec![None; self.trace.supports.0.len()];
        for element in elements {
            self.context.check()?;
            let Member { support, index } = element.tail;
            let shape = &self.trace.supports.0[support as usize];
            let length = *irreducible[support as usize].get_or_insert_with(|| {
                let free = |&&m: &&Monomial| self.pairs.leads.divisor(table, m).is_none();
                shape.monomials.iter().take_while(free).count() as u32
            });
            self.trace.result.push((element, shape.lengths[index as usize] > length));
        }
        let tails: Vec<_> = self.trace.result.iter().filter(|e| e.1).map(|e| e.0.tail).collect();
        let matrix =
            Macaulay::within(&mut budget, table, &self.divisors(), &tails, &[], self.context)?;
        self.trace.tails = Some(BlockMatrix::new(matrix, self.context)?);
        Ok(())
    }
}

impl Trace {
    /// The same run on vectors with the same monomials, unless it goes another way. With
    /// `whole`, what each round found follows the basis.
    pub fn replay(
        &self,
        p: u32,
        fixed: &[Vector<u32>],
        generators: &[Vector<u32>],
        whole: bool,
        context: &Context,
    ) -> Result<Option<Vec<Vector<u32>>>> {
        let (modulus, mut coefficients) = (Modulus::new(p), Vec::new());
        let fill = |coefficients: &mut _, members, vectors: &[Vector<u32>], part| {
            self.supports.fill(coefficients, members, &vectors.iter().collect::<Vec<_>>(), part)
        };
        if !fill(&mut coefficients, &self.fixed, fixed, Part::Tail)
            || !fill(&mut coefficients, &self.generators, generators, Part::Whole)
        {
            return Ok(None);
        }
        let mut elements = Vec::new();
        for Round { plan, leads, members, .. } in &self.rounds {
            let elimination = self.elimination(&coefficients, &modulus, context);
            let found = elimination.echelon(plan, RowChoice::RandomAlone)?;
            if !found.iter().map(Vector::lead).eq(leads.iter().copied())
                || !fill(&mut coefficients, members, &found, Part::Tail)
            {
                return Ok(None);
            }
            elements.extend(found.into_iter().filter(|_| whole));
        }
        Ok(Some(
            self.result(&coefficients, &modulus, context)?.into_iter().chain(elements).collect(),
        ))
    }

    fn elimination<'a>(
        &'a self,
        coefficients: &'a [Vec<u32>],
        modulus: &'a Modulus,
        context: &'a Context,
    ) -> Elimination<'a> {
        Elimination { supports: &self.supports, coefficients, modulus, context }
    }

    fn result(
        &self,
        coefficients: &[Vec<u32>],
        modulus: &Modulus,
        context: &Context,
    ) -> Result<Vec<Vector<u32>>> {
        let reduce = |plan| self.elimination(coefficients, modulus, context).remainders(plan);
        let mut reduced = self.tails.as_ref().map(reduce).transpose()?.into_iter().flatten();
        let vector = |&(Element { lead, tail }, reducible): &(Element, bool)| {
            context.check()?;
            let Member { support, index } = tail;
            let length = self.supports.0[support as usize].lengths[index as usize] as usize;
            let mut vector = Vector::with_capacity(if reducible { 0 } else { length + 1 });
            vector.push(lead, 1);
            match reducible.then(|| reduced.next()).flatten() {
                Some(tail) => vector.append(tail),
                None => {
                    self.supports.terms(coefficients, tail).for_each(|(m, c)| vector.push(m, c))
                }
            }
            Ok(vector)
        };
        self.result.iter().map(vector).collect()
    }
}
