//! F4 that eliminates, for a homogeneous module Γ whose basis is known in another order.
//!
//! The graph of a map F/U → F'/U' is such a module of F' ⊕ F, and its part in F is the kernel. For
//! the graph of a ring map, variables take the place of the rows of F'.
//!
//! In each degree the pairs inside the kernel go first, which spans all that its lower degrees
//! generate. What then comes of the other pairs and of the generators, and lies in the kernel, is a
//! minimal generator. The known Hilbert series tells which rounds would find nothing.

use super::super::deficit::Deficit;
use super::super::elimination::RowChoice;
use super::super::monomials::{Monomial, MonomialTable};
use super::super::order::ModuleOrder;
use super::super::pairs::Pair;
use super::super::trace::Trace;
use super::super::vector::Vector;
use super::F4;
use crate::Result;

/// What the order eliminates.
pub(in crate::engines::f4) struct Projection<'a> {
    /// So many of the first rows of the table.
    pub rows: usize,
    pub variables: &'a [usize],
    /// An order for which the generators, with the fixed basis outside the kernel, are a monic basis.
    pub known: ModuleOrder,
}

impl Projection<'_> {
    /// Whether nothing of the monomial is eliminated.
    pub fn keeps(&self, table: &MonomialTable, monomial: Monomial) -> bool {
        table.row(monomial) >= self.rows
            && self.variables.iter().all(|&k| table.exponents(monomial)[k] == 0)
    }

    /// The leading monomial of each generator in the known order.
    pub fn leads<C>(&self, table: &MonomialTable, generators: &[Vector<C>]) -> Vec<Monomial> {
        let lead = |v: &Vector<C>| {
            v.monomials.iter().copied().max_by(|&a, &b| self.known.compare(table, a, b))
        };
        generators.iter().filter_map(lead).collect()
    }
}

/// Generators of a kernel, monic and in normal form.
pub(in crate::engines::f4) struct Kernel<C> {
    pub vectors: Vec<Vector<C>>,
    /// Whether they are known to be minimal.
    pub is_minimal: bool,
}

impl F4<'_> {
    /// Minimal generators of the kernel, given the [`Projection::leads`]. The last value says whether
    /// they have only trivial syzygies up to the degree of the last of them.
    pub fn kernel(
        mut self,
        table: &mut MonomialTable,
        (projection, expected): (&Projection, &[Monomial]),
        rows: RowChoice,
        remember: bool,
    ) -> Result<(Vec<Vector<u32>>, Trace, bool)> {
        let (relations, shared): (Vec<_>, Vec<_>) =
            self.elements.iter().map(|e| e.lead).partition(|&m| projection.keeps(table, m));
        let mut deficit =
            Deficit::new(table, self.graded.grading, [&shared, expected], self.context)?;
        deficit.remove(table, &relations, self.context)?;
        let (mut budget, mut needed) = (usize::MAX, 0);
        let (mut is_free, mut was_free) = (relations.is_empty(), true);
        while let Some(degree) = self.least_degree() {
            // Rows form no pairs with each other, so the basis of a kernel in them need not be finished.
            let is_generated = projection.variables.is_empty()
                && self.waiting.is_empty()
                && self.pairs.values().flatten().all(|pair| projection.keeps(table, pair.lcm));
            if is_generated || deficit.is_zero() {
                break;
            }
            let (generators, pairs) = self.select(table, degree)?;
            let (own, others): (Vec<Pair>, _) =
                pairs.into_iter().partition(|pair| projection.keeps(table, pair.lcm));
            let (before, count, lacking) =
                (self.elements.len(), own.len(), deficit.in_degree(degree));
            let lacks = |run: &Self| lacking != Some(run.elements.len() - before);
            if lacks(&self) {
                self.round(table, (Vec::new(), own), degree, (rows, remember), &mut budget)?;
            }
            let first = self.elements.len();
            is_free &= first - before == count;
            // Random combinations are proved to be enough when they reach the known number.
            for rows in lacking.map(|_| RowChoice::Random).into_iter().chain([rows]) {
                if lacks(&self) {
                    let targets = (generators.clone(), others.clone());
                    self.round(table, targets, degree, (rows, remember), &mut budget)?;
                }
            }
            for element in self.elements[first..].iter().filter(|e| projection.keeps(table, e.lead))
            {
                self.trace.result.push((*element, false));
                (needed, was_free) = (self.trace.rounds.len(), is_free);
            }
            let new: Vec<_> = self.elements[before..].iter().map(|element| element.lead).collect();
            deficit.remove(table, &new, self.context)?;
        }
        self.trace.rounds.truncate(needed);
        let vectors = self.trace.result(&self.coefficients, Vec::new(), self.context)?;
        Ok((vectors, self.trace, was_free))
    }
}
