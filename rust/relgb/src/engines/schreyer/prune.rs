//! Pruning: cancelling the unit entries of a graded resolution.
//!
//! The basis vectors that are neither sources nor targets give the minimal resolution. Its
//! differential is d: F_i → F_(i−1) with the sources of F_(i−1) set to zero, and the targets
//! eliminated by the images of the sources of F_i.

use rustc_hash::FxHashMap;

use super::cancellation::Fate;
use super::frame::Frame;
use crate::data::matrix::division::{Wanted, divide_vectors};
use crate::data::matrix::vectors::PolynomialVectors;
use crate::linear::rows::accumulate::Accumulate;
use crate::linear::rows::echelon::SparseEchelon;
use crate::linear::rows::{NONE, Rows};
use crate::runtime::parallel::map_each;
use crate::{Context, Result};

/// The projection of F_(level − 1) onto its kept basis vectors, along the cancelled pairs.
pub(super) struct Projection<'a, F: Accumulate> {
    field: F,
    fates: &'a [Fate],
    /// The syzygies, then for each target a boundary that starts with it.
    vectors: PolynomialVectors<F::Element>,
    boundaries: FxHashMap<usize, usize>,
}

impl<'a, F: Accumulate> Projection<'a, F> {
    /// Brings the images of the sources of each heft up to `reach` into echelon form on their
    /// targets.
    pub fn new(
        field: F,
        frame: &Frame,
        (level, reach): (usize, i64),
        mut syzygies: PolynomialVectors<F::Element>,
        fates: &'a [Vec<Fate>],
        context: &Context,
    ) -> Result<Self> {
        let (below, hefts) = (&fates[level - 1][..], &frame.levels[level - 1].hefts);
        let mut sources = frame.levels[level].by_heft(|i| fates[level][i] == Fate::Source);
        sources.retain(|&heft, _| heft <= reach);
        let echelons = map_each(sources, |(heft, sources)| {
            let is_target = |row: usize| below[row] == Fate::Target && hefts[row] == *heft;
            let survives = |row: usize| below[row] != Fate::Source;
            let (images, terms) = coefficients(&syzygies, sources, survives, is_target, context)?;
            let pivots = terms.len() - sources.len()..terms.len();
            Ok((SparseEchelon::new(field, &images, pivots, context)?, terms))
        })?;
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
    ) -> Result<PolynomialVectors<F::Element>> {
        let division = Wanted::Remainder {
            divisor: &|row| self.boundaries.get(&row).copied(),
            wanted: &|row| self.fates[row] == Fate::Kept,
        };
        divide_vectors(self.field, &self.vectors, elements.iter().copied(), division, context)
    }

    pub fn into_syzygies(self) -> PolynomialVectors<F::Element> {
        self.vectors
    }

    /// The images of any vectors.
    pub fn of_vectors(
        &mut self,
        vectors: PolynomialVectors<F::Element>,
        context: &Context,
    ) -> Result<PolynomialVectors<F::Element>> {
        let first = self.vectors.len();
        self.vectors.append(vectors)?;
        self.of_syzygies(&(first..self.vectors.len()).collect::<Vec<_>>(), context)
    }
}

/// The matrix of coefficients of some vectors in the rows that pass `keep`, and the term of each
/// column. The rows that pass `is_last` come last.
fn coefficients<E: Clone + Default>(
    vectors: &PolynomialVectors<E>,
    chosen: &[usize],
    keep: impl Fn(usize) -> bool,
    is_last: impl Fn(usize) -> bool,
    context: &Context,
) -> Result<(Rows<E>, Vec<u32>)> {
    let (mut matrix, mut numbers, mut terms) = (Rows::default(), FxHashMap::default(), Vec::new());
    for &i in chosen {
        context.check()?;
        for (index, value) in vectors.rows.entries(i) {
            let term = vectors.terms[index as usize];
            if keep(term.row as usize) {
                let number = *numbers.entry(term.key()).or_insert(terms.len());
                if number == terms.len() {
                    terms.push((is_last(term.row as usize), number, index));
                }
                matrix.push(number as u32, value.clone());
            }
        }
        matrix.close();
    }
    terms.sort_unstable();
    let mut columns = vec![NONE; terms.len()];
    terms.iter().enumerate().for_each(|(column, term)| columns[term.1] = column as u32);
    (0..matrix.len()).for_each(|i| matrix.rename(i, &columns));
    Ok((matrix, terms.into_iter().map(|term| term.2).collect()))
}
