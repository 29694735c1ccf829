//! Pruning: cancelling the unit entries of a graded resolution.
//!
//! The basis vectors that are neither sources nor targets give the minimal resolution. Its
//! differential is d: F_i → F_(i−1) with the sources of F_(i−1) set to zero, and the targets
//! eliminated by the images of the sources of F_i.

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::NONE;
use super::division::{Wanted, divide};
use super::echelon::Echelon;
use super::frame::Frame;
use super::lanes::Lanes;
use super::rows::Rows;
use super::terms::Vectors;
use super::units::Fate;
use crate::{Context, Result};

/// The projection of F_(level − 1) onto its kept basis vectors, along the cancelled pairs.
pub(super) struct Projection<'a, F: Lanes> {
    field: F,
    fates: &'a [Fate],
    /// The syzygies, then for each target a boundary that starts with it.
    vectors: Vectors<F::Element>,
    boundaries: FxHashMap<usize, usize>,
}

impl<'a, F: Lanes> Projection<'a, F> {
    /// Brings the images of the sources of each heft up to `reach` into echelon form on their
    /// targets.
    pub fn new(
        field: F,
        frame: &Frame,
        (level, reach): (usize, i64),
        mut syzygies: Vectors<F::Element>,
        fates: &'a [Vec<Fate>],
        context: &Context,
    ) -> Result<Self> {
        let (below, hefts) = (&fates[level - 1][..], &frame.levels[level - 1].hefts);
        let mut sources = frame.levels[level].by_heft(|i| fates[level][i] == Fate::Source);
        sources.retain(|&heft, _| heft <= reach);
        let echelon = |(heft, sources): (&i64, &Vec<usize>)| {
            let row = |term: u32| syzygies.terms[term as usize].row as usize;
            let is_pivot = |term| below[row(term)] == Fate::Target && hefts[row(term)] == *heft;
            let (mut terms, mut columns) = (Vec::new(), vec![NONE; syzygies.terms.len()]);
            for &term in sources.iter().flat_map(|&i| syzygies.rows.get(i).0) {
                if columns[term as usize] == NONE && below[row(term)] != Fate::Source {
                    columns[term as usize] = 0;
                    terms.push(term);
                }
            }
            terms.sort_by_key(|&term| is_pivot(term));
            terms.iter().enumerate().for_each(|(k, &term)| columns[term as usize] = k as u32);
            let mut images = Rows::default();
            for &i in sources {
                for (term, value) in syzygies.rows.entries(i) {
                    if columns[term as usize] != NONE {
                        images.push(columns[term as usize], value.clone());
                    }
                }
                images.close();
            }
            let pivots = terms.len() - sources.len()..terms.len();
            Ok((Echelon::new(field, &images, pivots, context)?, terms))
        };
        let echelons: Vec<_> = sources.par_iter().map(echelon).collect::<Result<_>>()?;
        let mut boundaries = FxHashMap::default();
        for (echelon, terms) in echelons {
            for &(_, pivot) in &echelon.pivots {
                boundaries.insert(syzygies.term(terms[pivot]).0, syzygies.len());
                syzygies.rows.push(terms[pivot], field.one());
                for (column, value) in echelon.tail(pivot) {
                    syzygies.rows.push(terms[column as usize], value.clone());
                }
                syzygies.rows.close();
            }
        }
        Ok(Self { field, fates: below, vectors: syzygies, boundaries })
    }

    /// The images of the given syzygies.
    pub fn of_syzygies(
        &self,
        elements: &[usize],
        context: &Context,
    ) -> Result<Vectors<F::Element>> {
        let one = vec![0; self.vectors.monomials.variables];
        let dividends = elements.iter().map(|&i| (&one[..], i));
        let divisor = |row, _: &[u32]| self.boundaries.get(&row).copied();
        let wanted = Wanted::Remainder(&|row| self.fates[row] == Fate::Kept);
        divide(self.field, &self.vectors, dividends, divisor, wanted, context)
    }

    pub fn into_syzygies(self) -> Vectors<F::Element> {
        self.vectors
    }

    /// The images of any vectors.
    pub fn of_vectors(
        &mut self,
        vectors: Vectors<F::Element>,
        context: &Context,
    ) -> Result<Vectors<F::Element>> {
        let first = self.vectors.len();
        self.vectors.append(vectors)?;
        self.of_syzygies(&(first..self.vectors.len()).collect::<Vec<_>>(), context)
    }
}
