//! Homology as a subquotient ker/im on few rows.
//!
//! 1. Cancel the apparent pairs. The critical births are the rows.
//! 2. Find a Gröbner basis of the cycles among them.
//! 3. Find one of the boundaries, from the images of the other cofaces.
//! 4. Keep the cycles whose leading monomial is not that of a boundary, and reduce them. They are
//!    the reduced Gröbner basis relative to the boundaries.

use super::apparent::{ApparentPairs, CRITICAL, Rules, apparent_pairs, rules};
use super::births::Boundaries;
use super::boundaries::{Swept, sweep_boundaries};
use super::cycles::{Completion, Cycles, DROPPED, count_rows, cycles, rows_in_advance};
use super::morse::MorseProjection;
use super::substitution::LevelOrder;
use super::{Basis, Grade, GradedVector, annotations, pick};
use crate::linear::columns::Sparse;
use crate::runtime::parallel;
use crate::{Cells, Context, Result};

/// The cells around one degree.
#[derive(Clone, Copy)]
pub(crate) struct Window<'a> {
    pub cofaces: &'a Cells,
    pub cells: &'a Cells,
    pub faces: &'a Cells,
}

/// What to keep besides the module.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Detail {
    /// Nothing. Vectors lack the rows that are the pivot of no cycle, which loses no relation.
    Module,

    /// Whole cycles, and the fillers.
    Fillers,
}

/// How the boundaries are found.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sweeping {
    /// Reduce every generator.
    Exhaustive,
    /// Skip the generators at grades where every cycle is known to be a boundary.
    HilbertDriven,
    /// By [`Chains::annotated`], which needs two parameters at most and [`Detail::Module`].
    Annotations,
}

/// Cycles modulo boundaries, in the free module on the critical births.
pub(crate) struct Homology<F: Sparse, G> {
    /// The cell of each row.
    pub cells: Vec<u32>,
    /// The reduced Gröbner basis of the cycles relative to the boundaries, in lexicographic order.
    pub cycles: Vec<GradedVector<F, G>>,
    /// A minimal Gröbner basis of the boundaries.
    pub boundaries: Basis<F, G>,
    /// Cofaces, at births of theirs, whose boundaries generate all boundaries.
    pub fillers: Vec<(G, u32)>,
}

/// A minimal presentation by cycles, in lexicographic order.
pub(crate) struct Minimal<F: Sparse, G> {
    pub generators: Vec<GradedVector<F, G>>,
    pub relations: Vec<GradedVector<F, G>>,
}

/// How far the third step gets while the second one runs.
enum HeadStart<F: Sparse, G> {
    Rules(Rules<F>),
    /// All the way, since its rows were known and it needed no cycles to drive it.
    Swept(Swept<F, G>),
}

/// The chains after the first two steps.
pub(crate) struct Chains<'a, F: Sparse, G> {
    field: F,
    detail: Detail,
    pub sweeping: Sweeping,
    generators: Boundaries<'a>,
    pairs: ApparentPairs<G>,
    head_start: HeadStart<F, G>,
    /// The cell of each critical birth.
    cells: Vec<u32>,
    cycles: Cycles<F, G>,
}

impl<'a, F: Sparse, G: Grade> Chains<'a, F, G> {
    /// `choose` gets the numbers of cycles and of generators of the boundaries.
    pub fn new(
        field: F,
        window: Window<'a>,
        detail: Detail,
        choose: &dyn Fn(usize, usize) -> Sweeping,
        context: &Context,
    ) -> Result<Self> {
        context.begin("cancelling apparent pairs", 0);
        let generators = Boundaries::new::<G>(window.cofaces, window.cells)?;
        let pairs = apparent_pairs::<F, G>(field, &generators, context)?;
        let cells = generators.cells.owners(pairs.critical.iter().map(|critical| critical.1));
        // With two parameters, many cycles take the route by annotations.
        let row_of = match detail {
            Detail::Module if !G::PLANAR => rows_in_advance(field, window, &cells)?,
            _ => None,
        };
        let row_of = row_of
            .filter(|row_of| choose(count_rows(row_of), generators.len()) == Sweeping::Exhaustive);
        let beside = if row_of.is_some() { &context.silent() } else { context };
        let (cycles, head_start) = parallel::join(
            || cycles(field, window, &pairs.critical, &cells, detail, beside),
            || {
                let rules = rules::<F, G>(field, &generators, &pairs.partners, context)?;
                let Some(row_of) = row_of else { return Ok(HeadStart::Rules(rules)) };
                let projection =
                    MorseProjection::new(field, &generators, &pairs, &row_of, rules, context)?;
                sweep_boundaries(field, &projection, &pairs.is_paired, None, context)
                    .map(HeadStart::Swept)
            },
        );
        let (head_start, cycles) = (head_start?, cycles?);
        let sweeping = choose(cycles.basis.len(), generators.len());
        Ok(Self { field, detail, sweeping, generators, pairs, head_start, cells, cycles })
    }

    pub fn completion(&self) -> Completion {
        Completion { cells: self.cells.clone(), row_of: self.cycles.row_of.clone() }
    }

    /// A minimal presentation, in place of the last two steps.
    pub fn annotated(self, context: &Context) -> Result<Minimal<F, G>> {
        let Self { field, generators, pairs, head_start, cycles, .. } = self;
        let HeadStart::Rules(rules) = head_start else { unreachable!("there are two parameters") };
        let Cycles { basis, mut row_of } = cycles;
        let by_level = LevelOrder::new(&basis);
        for row in &mut row_of {
            *row = *by_level.numbers.get(*row as usize).unwrap_or(&DROPPED);
        }
        let projection =
            || MorseProjection::new(field, &generators, &pairs, &row_of, rules, context);
        let (kept, relations) =
            annotations::present(field, &basis, &by_level, projection, &pairs.is_paired, context)?;
        Ok(Minimal { generators: pick(basis, &kept), relations })
    }

    /// The last two steps.
    pub fn homology(self, context: &Context) -> Result<Homology<F, G>> {
        let Self { field, detail, sweeping, generators, pairs, head_start, mut cells, cycles } =
            self;
        let Cycles { basis: mut cycles, row_of } = cycles;
        let mut rows = row_of.iter();
        cells.retain(|_| rows.next() != Some(&DROPPED));
        let (mut boundaries, mut fillers) = match head_start {
            HeadStart::Swept(swept) => swept,
            HeadStart::Rules(rules) => {
                let projection =
                    MorseProjection::new(field, &generators, &pairs, &row_of, rules, context)?;
                let few = (sweeping == Sweeping::HilbertDriven).then_some(&cycles[..]);
                sweep_boundaries(field, &projection, &pairs.is_paired, few, context)?
            }
        };
        fillers.retain(|filler| detail == Detail::Fillers && filler.1 < generators.first_join);
        if detail == Detail::Fillers {
            let paired = (0..).zip(&pairs.partners).filter(|pair| *pair.1 != CRITICAL);
            fillers.extend(paired.map(|(birth, &coface)| (generators.cells.grade(birth), coface)));
        }

        cycles.retain(|cycle| boundaries.reducer(cycle.column[0].0, &cycle.grade).is_none());
        let cycles = boundaries.reduce_relative(cycles, context)?;
        Ok(Homology { cells, cycles, boundaries, fillers })
    }
}
