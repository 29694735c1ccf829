//! The Schreyer frame: the leading monomials of a resolution, found without any arithmetic.

use std::collections::BTreeMap;

use super::Resolvand;
use crate::data::Grading;
use crate::data::monomial_submodule::{MonomialIdeal, MonomialSubmodule, reverse_lexicographic};
use crate::linear::rows::NONE;
use crate::runtime::parallel::map_each;
use crate::{Context, FreeModule, Matrix, Result};

/// The basis of one free module of Schreyer's resolution.
pub(super) struct Level {
    /// The leading monomial of the image of each basis vector. Within a row, an earlier one gets
    /// first try in a division, and is the smaller on a tie in the Schreyer order.
    pub leads: MonomialSubmodule,
    degree_length: usize,
    degrees: Vec<i64>,
    /// The degrees in the positive grading; all 0 if there is none.
    pub hefts: Vec<i64>,
}

impl Level {
    pub fn len(&self) -> usize {
        self.leads.len()
    }

    pub fn degree(&self, i: usize) -> &[i64] {
        &self.degrees[i * self.degree_length..][..self.degree_length]
    }

    /// The elements that pass `test`, by their hefts.
    pub fn by_heft(&self, test: impl Fn(usize) -> bool) -> BTreeMap<i64, Vec<usize>> {
        let mut groups = BTreeMap::<_, Vec<_>>::new();
        for i in (0..self.len()).filter(|&i| test(i)) {
            groups.entry(self.hefts[i]).or_default().push(i);
        }
        groups
    }
}

/// Where an element of level 0 comes from.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Origin {
    /// A column of U's basis. It reduces, but it is no generator and has no syzygies of its own.
    Relation(usize),
    /// A column of the relative basis.
    Generator(usize),
}

pub(super) struct Frame {
    pub origins: Vec<Origin>,
    /// Up to the first empty level, or a little past the length limit.
    pub levels: Vec<Level>,
    /// Whether the degree limit has cut something off.
    pub truncated: bool,
}

impl Frame {
    pub fn new(problem: &Resolvand, context: &Context) -> Result<Self> {
        context.begin("Schreyer frame", 0);
        let mut frame = Self::of_basis(problem)?;
        // One more level tells what cancels, and over QQ a second helps to prove it.
        let more = 1 + usize::from(problem.minimal && problem.ring.characteristic().get() == 0);
        let last = problem.last_level().saturating_add(more);
        while frame.levels.len() <= last && !frame.is_complete() {
            frame.add_level(problem, context)?;
        }
        Ok(frame)
    }

    /// Whether element `i` of `level` is a basis vector of the resolution.
    pub fn is_basis_vector(&self, level: usize, i: usize) -> bool {
        level > 0 || matches!(self.origins[i], Origin::Generator(_))
    }

    /// Whether no level is missing.
    pub fn is_complete(&self) -> bool {
        self.levels.last().is_some_and(|level| level.len() == 0)
    }

    /// The rank of the module, which is that of the module of its leading terms.
    pub fn module_rank(&self) -> usize {
        let is_free = |i| self.levels[1].leads.in_row(i).is_empty();
        (0..self.origins.len()).filter(|&i| self.is_basis_vector(0, i) && is_free(i)).count()
    }

    /// Level 0: U's basis and the relative one.
    fn of_basis(problem: &Resolvand) -> Result<Self> {
        let lead = |origin| {
            let (matrix, j): (&Matrix, _) = problem.column(origin);
            let first = matrix.starts[j];
            (matrix.term_rows[first], matrix.monomial(matrix.term_monomials[first]))
        };
        let relations = (0..problem.relations.columns()).map(Origin::Relation);
        let generators = (0..problem.basis.columns()).rev().map(Origin::Generator);
        let mut origins: Vec<_> = relations.chain(generators).collect();
        origins.sort_by(|&a, &b| {
            let key = |origin| (lead(origin).0, matches!(origin, Origin::Generator(_)));
            // Schreyer's own resolution must keep the paper's ties: the earlier column is greater.
            let revlex = || reverse_lexicographic(lead(a).1, lead(b).1);
            let is_free = problem.minimal || matches!(a, Origin::Relation(_));
            key(a).cmp(&key(b)).then_with(|| if is_free { revlex() } else { b.cmp(&a) })
        });
        let (mut level, mut kept) = (Draft::default(), Vec::new());
        for origin in origins {
            let (row, exponents) = lead(origin);
            let degree = problem.grading.map_or(&[][..], |grading| &grading.rows[row as usize]);
            if level.push(problem, (row, degree), exponents)? {
                kept.push(origin);
            }
        }
        let truncated = level.truncated;
        let levels = vec![Draft::join(vec![level], problem, problem.basis.rows())?];
        Ok(Self { origins: kept, levels, truncated })
    }

    /// The minimal syzygies of the leading monomials of the last level.
    fn add_level(&mut self, problem: &Resolvand, context: &Context) -> Result<()> {
        const CHUNK: usize = 256;
        let index = self.levels.len() - 1;
        let last = &self.levels[index];
        let draft = |&start: &usize| {
            let (mut draft, mut ideal) = (Draft::default(), MonomialIdeal::default());
            let chunk = start..last.len().min(start + CHUNK);
            for i in chunk.filter(|&i| self.is_basis_vector(index, i)) {
                context.check()?;
                last.leads.colon(i, &mut ideal);
                // In this order each level loses a variable, so the frame ends by level n.
                for multiplier in ideal.sorted_generators() {
                    draft.push(problem, (i as u32, last.degree(i)), multiplier)?;
                }
            }
            Ok(draft)
        };
        let drafts = map_each((0..last.len()).step_by(CHUNK), draft)?;
        self.truncated |= drafts.iter().any(|draft| draft.truncated);
        self.levels.push(Draft::join(drafts, problem, last.len())?);
        Ok(())
    }
}

/// Part of a level.
#[derive(Default)]
struct Draft {
    rows: Vec<u32>,
    exponents: Vec<u32>,
    degrees: Vec<i64>,
    hefts: Vec<i64>,
    truncated: bool,
}

impl Draft {
    /// Adds the element with the lead x^`exponents`·e_`row`, unless it is past the degree limit.
    fn push(
        &mut self,
        problem: &Resolvand,
        (row, row_degree): (u32, &[i64]),
        exponents: &[u32],
    ) -> Result<bool> {
        let (start, mut heft) = (self.degrees.len(), 0);
        if let Some(grading) = problem.grading {
            grading.push_degree(row_degree, exponents, &mut self.degrees)?;
            if self.degrees[start..]
                .iter()
                .zip(problem.bounds)
                .any(|(degree, bound)| degree > bound)
            {
                self.degrees.truncate(start);
                self.truncated = true;
                return Ok(false);
            }
            heft = grading.heft_of(&self.degrees[start..])?;
        }
        self.rows.push(row);
        self.exponents.extend_from_slice(exponents);
        self.hefts.push(heft);
        Ok(true)
    }

    fn join(drafts: Vec<Self>, problem: &Resolvand, rank: usize) -> Result<Level> {
        FreeModule::new(drafts.iter().map(|draft| draft.rows.len()).sum())?;
        let mut all = Self::default();
        for mut draft in drafts {
            all.rows.append(&mut draft.rows);
            all.exponents.append(&mut draft.exponents);
            all.degrees.append(&mut draft.degrees);
            all.hefts.append(&mut draft.hefts);
        }
        Ok(Level {
            leads: MonomialSubmodule::new(problem.basis.variables, rank, all.rows, all.exponents),
            degree_length: problem.grading.map_or(0, Grading::length),
            degrees: all.degrees,
            hefts: all.hefts,
        })
    }
}

/// The elements of a level that a resolution keeps, in its order.
pub(super) struct Selection {
    pub elements: Vec<usize>,
    /// The place of each element of the level among them, or [`NONE`].
    places: Vec<u32>,
}

impl Selection {
    /// Generators keep the order of the relative basis, and all else goes by degree.
    pub fn new(frame: &Frame, level: usize, test: impl Fn(usize) -> bool) -> Self {
        let Level { hefts, .. } = &frame.levels[level];
        let mut elements: Vec<_> = (0..hefts.len()).filter(|&i| test(i)).collect();
        match level {
            0 => elements.sort_by_key(|&i| frame.origins[i]),
            _ => elements.sort_by_key(|&i| (hefts[i], frame.levels[level].degree(i))),
        }
        let mut places = vec![NONE; hefts.len()];
        elements.iter().enumerate().for_each(|(place, &i)| places[i] = place as u32);
        Self { elements, places }
    }

    /// The rank, and the place of each element.
    pub fn rows(&self) -> (usize, &[u32]) {
        (self.elements.len(), &self.places)
    }
}
