//! What each birth turns into once the apparent pairs are cancelled.

use std::marker::PhantomData;

use super::Grade;
use super::apparent::{ApparentPairs, Rules};
use super::births::Boundaries;
use super::cycles::{DROPPED, count_rows};
use crate::linear::columns::{Accumulator, Column, Entry, Sparse};
use crate::{Context, Error, Result};

/// A multiple of a run of stored entries. Many births share a run.
#[derive(Clone, Default)]
struct Image<U> {
    start: u32,
    len: u32,
    factor: U,
}

/// The image of each birth, as a column on the rows of the critical ones.
pub(super) struct MorseProjection<'a, F: Sparse, G> {
    field: F,
    pub boundaries: &'a Boundaries<'a>,
    pub rows: usize,
    images: Vec<Image<F::Unit>>,
    /// The unit vectors come first.
    entries: Vec<Entry<F>>,
    grade: PhantomData<G>,
}

impl<'a, F: Sparse, G: Grade> MorseProjection<'a, F, G> {
    /// `row_of` has the row of each critical birth, or [`DROPPED`].
    pub fn new(
        field: F,
        boundaries: &'a Boundaries<'a>,
        pairs: &ApparentPairs<G>,
        row_of: &[u32],
        rules: Rules<F>,
        context: &Context,
    ) -> Result<Self> {
        context.begin("substituting", 0);
        let (one, rows) = (F::unit(field.one()), count_rows(row_of));
        let mut images = vec![Image::default(); boundaries.cells.len()];
        for (&(_, birth), &row) in
            pairs.critical.iter().zip(row_of).filter(|pair| *pair.1 != DROPPED)
        {
            images[birth as usize] = Image { start: row, len: 1, factor: one.clone() };
        }
        let entries = (0..rows as u32).map(|row| (row, one.clone())).collect();
        let mut this = Self { field, boundaries, rows, images, entries, grade: PhantomData };
        let (mut sum, mut start) = (Accumulator::new(field, rows), 0);
        for (birth, len) in rules.births {
            this.images[birth as usize] =
                this.memoize(&rules.entries[start..][..len as usize], &mut sum)?;
            start += len as usize;
            context.check()?;
        }
        Ok(this)
    }

    #[inline]
    fn memoize(&mut self, rule: &[Entry<F>], sum: &mut Accumulator<F>) -> Result<Image<F::Unit>> {
        let field = self.field;
        let mut nonzero = rule.iter().filter(|entry| self.images[entry.0 as usize].len > 0);
        let Some((face, unit)) = nonzero.next() else { return Ok(Image::default()) };
        if nonzero.next().is_none() {
            let image = &self.images[*face as usize];
            return Ok(Image {
                factor: F::unit(field.mul(F::value(unit), F::value(&image.factor))),
                ..*image
            });
        }
        rule.iter().for_each(|(face, unit)| self.add_image(sum, *face, F::value(unit)));
        let start = self.entries.len();
        while let Some((row, value)) = sum.pop() {
            self.entries.push((row, F::unit(value)));
        }
        if self.entries.len() > u32::MAX as usize {
            return Err(Error::Limit("cancelling cells makes more than 2^32 entries".into()));
        }
        Ok(Image {
            start: start as u32,
            len: (self.entries.len() - start) as u32,
            factor: F::unit(field.one()),
        })
    }

    #[inline]
    fn add_image(&self, sum: &mut Accumulator<F>, birth: u32, factor: &F::Element) {
        let image = &self.images[birth as usize];
        if image.len > 0 {
            let entries = &self.entries[image.start as usize..][..image.len as usize];
            sum.add_multiple(entries, &self.field.mul(factor, F::value(&image.factor)));
        }
    }

    /// Adds the image of a generator of the boundaries to `sum`.
    #[inline]
    pub fn add(&self, sum: &mut Accumulator<F>, source: u32, grade: &G) {
        self.boundaries.for_each_entry(self.field, source, grade, |birth, value| {
            self.add_image(sum, birth, &value)
        });
    }

    /// The same, but only for the rows that pass `test`, which every row after such a row does.
    #[inline]
    pub fn add_while(
        &self,
        sum: &mut Accumulator<F>,
        source: u32,
        grade: &G,
        test: impl Fn(u32) -> bool,
    ) {
        self.boundaries.for_each_entry(self.field, source, grade, |birth, value| {
            let image = &self.images[birth as usize];
            let entries = self.entries[image.start as usize..][..image.len as usize].iter();
            for (row, unit) in entries.take_while(|entry| test(entry.0)) {
                let factor = self.field.mul(&value, F::value(&image.factor));
                sum.add_entry(*row, &self.field.mul(&factor, F::value(unit)));
            }
        });
    }

    /// The image of a generator of the boundaries. `sum` is empty.
    pub fn column(&self, sum: &mut Accumulator<F>, source: u32, grade: &G) -> Column<F> {
        self.add(sum, source, grade);
        sum.drain()
    }
}
