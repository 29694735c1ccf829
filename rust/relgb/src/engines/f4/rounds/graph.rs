//! F4 on the graph Γ ⊂ F' ⊕ F of a homogeneous map F/U → F'/U', in an order that eliminates F'.
//!
//! The elements that lead in F are a basis of the kernel. In each degree their own pairs go first,
//! which spans all that the lower degrees of the kernel generate. What then comes of the other
//! pairs and of the generators, and leads in F, is a minimal generator. When no such pair is left
//! the kernel is generated, and its basis is never finished.

use super::super::elimination::RowChoice;
use super::super::monomials::{Monomial, MonomialTable};
use super::super::pairs::Pair;
use super::super::trace::Trace;
use super::super::vector::Vector;
use super::F4;
use crate::Result;

/// Generators of a kernel, monic and in normal form.
pub(in crate::engines::f4) struct Kernel<C> {
    pub vectors: Vec<Vector<C>>,
    /// Whether they are known to be minimal.
    pub is_minimal: bool,
}

impl F4<'_> {
    /// Minimal generators of the kernel, where F' is the first `eliminated` rows of the table. The
    /// last value says whether they are free up to the degree of the last of them.
    pub fn kernel(
        mut self,
        table: &mut MonomialTable,
        eliminated: usize,
        rows: RowChoice,
        remember: bool,
    ) -> Result<(Vec<Vector<u32>>, Trace, bool)> {
        let in_kernel = |table: &MonomialTable, m: Monomial| table.row(m) >= eliminated;
        let mut is_free = !self.elements.iter().any(|element| in_kernel(table, element.lead));
        let (mut budget, mut needed, mut was_free) = (usize::MAX, 0, true);
        while !self.waiting.is_empty()
            || self.pairs.values().flatten().any(|p| !in_kernel(table, p.lcm))
        {
            let degree = self.least_degree().expect("there is work left");
            let (generators, pairs) = self.select(table, degree)?;
            let (own, others): (Vec<Pair>, _) =
                pairs.into_iter().partition(|pair| in_kernel(table, pair.lcm));
            let (before, count) = (self.elements.len(), own.len());
            self.round(table, (Vec::new(), own), degree, (rows, remember), &mut budget)?;
            let first = self.elements.len();
            is_free &= first - before == count;
            self.round(table, (generators, others), degree, (rows, remember), &mut budget)?;
            for element in self.elements[first..].iter().filter(|e| in_kernel(table, e.lead)) {
                self.trace.result.push((*element, false));
                (needed, was_free) = (self.trace.rounds.len(), is_free);
            }
        }
        self.trace.rounds.truncate(needed);
        let vectors = self.trace.result(&self.coefficients, Vec::new(), self.context)?;
        Ok((vectors, self.trace, was_free))
    }
}
