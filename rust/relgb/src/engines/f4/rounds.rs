//! Faugère's F4 over GF(q), relative to a fixed basis.
//!
//! Each round takes the S-pairs and the generators of the least degree, builds their Macaulay
//! matrix, and adds the echelon form of the remainders to the basis. No pair is formed inside the
//! fixed basis. At the end the tails are reduced.

mod graph;

pub(super) use graph::{Kernel, Projection};

use std::collections::BTreeMap;

use super::deficit::Deficit;
use super::degree::Degree;
use super::elimination::{BlockMatrix, RowChoice};
use super::leads::LeadingMonomials;
use super::macaulay::{Divisors, Element, Macaulay};
use super::monomials::{Monomial, MonomialTable};
use super::order::ModuleOrder;
use super::pairs::{Pair, needed, new_pairs};
use super::support::{Member, Part};
use super::trace::{NamedMatrix, Round, Trace};
use super::vector::Vector;
use crate::arithmetic::Gfq;
use crate::linear::dense::Modulus;
use crate::runtime::parallel::map_each;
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

/// One run of the algorithm.
pub(super) struct F4<'a> {
    graded: GradedOrder<'a>,
    modulus: Modulus,
    context: &'a Context,
    trace: Trace,
    coefficients: Vec<Vec<u32>>,
    elements: Vec<Element>,
    leads: LeadingMonomials,
    /// The open pairs, by degree.
    pairs: BTreeMap<i128, Vec<Pair>>,
    /// The generators that are still to come, by descending degree.
    waiting: Vec<(i128, Member)>,
    truncated: bool,
}

impl<'a> F4<'a> {
    /// `fixed` is a minimal monic Gröbner basis, and every generator has a term in a proper row.
    pub fn new(
        table: &mut MonomialTable,
        graded: GradedOrder<'a>,
        field: Gfq,
        fixed: &[Vector<u32>],
        generators: &[Vector<u32>],
        context: &'a Context,
    ) -> Self {
        let grading = graded.grading;
        let mut run = Self {
            graded,
            modulus: Modulus::of(field),
            context,
            trace: Trace::default(),
            coefficients: Vec::new(),
            elements: Vec::new(),
            leads: LeadingMonomials::new(table, fixed.iter().map(Vector::lead)),
            pairs: BTreeMap::new(),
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
        let whole = match self.graded.patience {
            Patience::Products(count) => count,
            _ => usize::MAX,
        };
        let mut budget = whole;
        let mut deficit = self.regular_deficit(table);
        while let Some(degree) = self.least_degree() {
            let (selected, before) = (self.select(table, degree)?, self.elements.len());
            let lacking = deficit.as_ref().and_then(|deficit| deficit.in_degree(degree));
            if lacking != Some(0) {
                let rows = if lacking.is_some() { RowChoice::Random } else { rows };
                self.round(table, selected.clone(), degree, (rows, remember), &mut budget)?;
            }
            let new = Vec::from_iter(self.elements[before..].iter().map(|element| element.lead));
            let is_plain = |&m: &Monomial| table.exponents(m).last() == Some(&0);
            match &mut deficit {
                Some(deficit)
                    if lacking == Some(new.len())
                        && !self.trace.has_fall
                        && new.iter().all(is_plain) =>
                {
                    deficit.remove(table, &new, self.context)?;
                }
                _ => {
                    deficit = None;
                    if lacking.is_some() && rows == RowChoice::All {
                        self.round(table, selected, degree, (rows, remember), &mut budget)?;
                    }
                }
            }
        }
        self.trace.products = whole - budget;
        let tails = self.reduce_tails(table, budget)?;
        let vectors = self.trace.result(&self.coefficients, tails, self.context)?;
        Ok((ReducedBasis { vectors, truncated: self.truncated }, self.trace))
    }

    /// For an ideal, the test that proves random combinations enough while it looks like a complete
    /// intersection. Tags would depend on the combinations.
    fn regular_deficit(&self, table: &MonomialTable) -> Option<Deficit<'a>> {
        let grading = self.graded.grading;
        let is_proper = |&m: &Monomial| table.ambient_row(m).is_some();
        let applies = table.rows.len() == 1
            && self.elements.is_empty()
            && grading.is_leading
            && grading.weights.iter().all(|&weight| weight > 0)
            && grading.rows.iter().all(|&row| row == 0)
            && self.trace.supports.0.iter().flat_map(|support| &support.monomials).all(is_proper);
        applies.then(|| {
            Deficit::of_regular_sequence(grading, self.waiting.iter().map(|waiting| waiting.0))
        })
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
        let (mut found, matrices) =
            self.echelon(table, &generators, &pairs, (rows, remember), budget)?;
        // What leads in a tag row is a syzygy.
        let syzygies = found.extract_if(.., |v| table.row(v.lead()) >= self.graded.order.rank());
        self.trace.syzygies.extend(syzygies.map(|syzygy| syzygy.lead()));
        let leads: Vec<_> = found.iter().map(Vector::lead).collect();
        self.trace.has_fall |= leads.iter().any(|&m| self.graded.grading.of(table, m) < degree);
        if self.trace.has_fall && self.graded.patience == Patience::UntilFall {
            return Err(Stop::Time.into());
        }
        let divisors = (remember && !found.is_empty()).then(|| self.leads.clone());
        let members = self.add_elements(table, &found);
        drop(found);
        let mut beyond = Vec::new();
        for pair in new_pairs(table, &mut self.leads, &leads, self.context)? {
            match self.graded.reaches(table, pair.lcm) {
                true => self
                    .pairs
                    .entry(self.graded.grading.of(table, pair.lcm))
                    .or_default()
                    .push(pair),
                false => beyond.push(pair),
            }
        }
        self.truncated =
            self.truncated || !needed(table, &self.leads, &beyond, self.context)?.is_empty();
        let round = |divisors| Round { generators, pairs, divisors, matrices, leads, members };
        self.trace.rounds.extend(divisors.map(round));
        Ok(())
    }

    /// The echelon form of the remainders, and with `remember` the matrices that found something.
    ///
    /// Targets of different degrees in the finest grading share no column, so they go in batches,
    /// side by side, whose matrices are small and soon gone.
    fn echelon(
        &self,
        table: &mut MonomialTable,
        generators: &[Member],
        pairs: &[Pair],
        (rows, remember): (RowChoice, bool),
        budget: &mut usize,
    ) -> Result<(Vec<Vector<u32>>, Vec<NamedMatrix>)> {
        const BATCH: usize = 128;
        let count = (generators.len() + pairs.len()).div_ceil(BATCH);
        let mut batches = vec![(Vec::new(), Vec::new()); count];
        for &generator in generators {
            let lead =
                self.trace.supports.0[generator.support as usize].greatest().expect("a term");
            batches[table.class(lead) as usize % count].0.push(generator);
        }
        pairs.iter().for_each(|&pair| batches[table.class(pair.lcm) as usize % count].1.push(pair));
        batches.retain(|batch| batch.0.len() + batch.1.len() > 0);
        let divisors = self.divisors();
        let elimination = self.trace.elimination(&self.coefficients, &self.modulus, self.context);
        let reduced = loop {
            let reduced = map_each(&batches, |(generators, pairs)| {
                let built =
                    Macaulay::within(*budget, table, &divisors, (generators, pairs), self.context)?;
                let Some((matrix, columns)) = built else { return Ok(None) };
                let (products, matrix) =
                    (matrix.products(), BlockMatrix::new(matrix, self.context)?);
                let found = elimination.echelon(&matrix, rows)?;
                let columns = (!found.is_empty()).then_some(columns);
                let matrix = (remember && !found.is_empty()).then_some(matrix);
                Ok(Some((products, found, columns, matrix)))
            })?;
            match Option::<Vec<_>>::from_iter(reduced) {
                Some(reduced) => break reduced,
                None => table.widen()?,
            }
        };
        let (mut all, mut matrices) = (Vec::new(), Vec::new());
        for (products, mut found, columns, matrix) in reduced {
            *budget = budget.checked_sub(products).ok_or(Stop::Time)?;
            let Some(mut columns) = columns else { continue };
            columns.enter(table, &mut found)?;
            matrices.extend(matrix.map(|matrix| (matrix, columns.into_names())));
            all.append(&mut found);
        }
        Ok((all, matrices))
    }

    fn least_degree(&self) -> Option<i128> {
        let pairs = self.pairs.keys().next().copied().into_iter();
        pairs.chain(self.waiting.last().map(|generator| generator.0)).min()
    }

    fn select(&mut self, table: &MonomialTable, degree: i128) -> Result<(Vec<Member>, Vec<Pair>)> {
        let open = self.pairs.values().map(Vec::len).sum::<usize>() + self.waiting.len();
        self.context.begin("Gröbner basis: S-pairs", self.elements.len() + open);
        self.context.advance(self.elements.len())?;
        let later = self.waiting.partition_point(|generator| generator.0 > degree);
        let generators = self.waiting.drain(later..).map(|generator| generator.1).collect();
        let pairs = self.pairs.remove(&degree).unwrap_or_default();
        Ok((generators, needed(table, &self.leads, &pairs, self.context)?))
    }

    fn divisors(&self) -> Divisors<'_> {
        Divisors {
            order: self.graded.order,
            supports: &self.trace.supports,
            elements: &self.elements,
            leads: &self.leads,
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

    /// Picks the minimal new elements, and reduces the tails that can be reduced.
    fn reduce_tails(
        &mut self,
        table: &mut MonomialTable,
        budget: usize,
    ) -> Result<Vec<Vector<u32>>> {
        let new = self.leads.elements().filter(|&e| e as usize >= self.trace.fixed.len());
        let mut elements: Vec<_> = new.map(|element| self.elements[element as usize]).collect();
        elements.sort_unstable_by(|a, b| self.graded.order.compare(table, a.lead, b.lead));
        // How much of each support is irreducible.
        let mut irreducible = vec![None; self.trace.supports.0.len()];
        for element in elements {
            self.context.check()?;
            let Member { support, index } = element.tail;
            let shape = &self.trace.supports.0[support as usize];
            let length = *irreducible[support as usize].get_or_insert_with(|| {
                let free = |&&m: &&Monomial| self.leads.divisor(table, m).is_none();
                shape.monomials.iter().take_while(free).count() as u32
            });
            self.trace.result.push((element, shape.lengths[index as usize] > length));
        }
        let tails: Vec<_> = self.trace.result.iter().filter(|e| e.1).map(|e| e.0.tail).collect();
        let (matrix, mut columns) =
            Macaulay::new(table, &self.divisors(), (&tails, &[]), budget, self.context)?;
        let matrix = BlockMatrix::new(matrix, self.context)?;
        let elimination = self.trace.elimination(&self.coefficients, &self.modulus, self.context);
        let mut tails = elimination.remainders(&matrix)?;
        columns.enter(table, &mut tails)?;
        self.trace.tails = Some((matrix, columns.into_names()));
        Ok(tails)
    }
}
