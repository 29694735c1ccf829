//! Pruning: cancelling the unit entries of a graded resolution.
//!
//! The basis vectors that are neither sources nor targets give the minimal resolution. Its
//! differential is d: F_i → F_(i−1) with the sources of F_(i−1) set to zero, and the targets
//! eliminated by the images of the sources of F_i.

use rustc_hash::FxHashMap;

use super::accumulate::Accumulate;
use super::division::{Division, divide_vectors};
use super::echelon::Echelon;
use super::frame::Frame;
use super::rows::Rows;
use super::terms::Vectors;
use super::units::Fate;
use super::{NONE, map_each};
use crate::{Context, Result};

/// The projection of F_(level − 1) onto its kept basis vectors, along the cancelled pairs.
pub(super) struct Projection<'a, F: Accumulate> {
    field: F,
    fates: &'a [Fate],
    /// The syzygies, then for each target a boundary that starts with it.
    vectors: Vectors<F::Element>,
    boundaries: FxHashMap<usize, usize>,
}

impl<'a, F: Accumulate> Projection<'a, F> {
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
        let echelon = |(heft, sources): &(i64, Vec<usize>)| {
            let is_pivot =
                |row: u32| below[row as usize] == Fate::Target && hefts[row as usize] == *heft;
            // The targets get the last columns.
            let (mut terms, mut targets) = (Vec::new(), Vec::new());
            let (mut numbers, mut images) = (FxHashMap::default(), Rows::default());
            for &i in sources {
                context.check()?;
                for (index, value) in syzygies.rows.entries(i) {
                    let term = syzygies.terms[index as usize];
                    if below[term.row as usize] != Fate::Source {
                        let number = numbers.entry(term.key()).or_insert_with(|| {
                            let number = (terms.len() + targets.len()) as u32;
                            if is_pivot(term.row) { &mut targets } else { &mut terms }
                                .push((index, number));
                            number
                        });
                        images.push(*number, value.clone());
                    }
                }
                images.close();
            }
            let pivots = terms.len()..terms.len() + targets.len();
            terms.append(&mut targets);
            let mut columns = vec![NONE; terms.len()];
            terms.iter().enumerate().for_each(|(k, term)| columns[term.1 as usize] = k as u32);
            (0..images.len()).for_each(|i| images.rename(i, &columns));
            let terms: Vec<_> = terms.into_iter().map(|term| term.0).collect();
            Ok((Echelon::new(field, &images, pivots, context)?, terms))
        };
        let echelons = map_each(sources, echelon)?;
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
        let division = Division::Remainder {
            divisor: &|row| self.boundaries.get(&row).copied(),
            wanted: &|row| self.fates[row] == Fate::Kept,
        };
        divide_vectors(self.field, &self.vectors, elements.iter().copied(), division, context)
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
