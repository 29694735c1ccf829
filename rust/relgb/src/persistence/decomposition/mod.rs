//! Decomposition into indecomposables, one grade of relations at a time, after Dey, Jendrysiak and
//! Kerber, *Decomposing multiparameter persistence modules*.
//!
//! The relations so far present a direct sum of indecomposable *blocks*. The relations of the next
//! grade α span a subspace N of that sum at α.
//!
//! 1. If a homomorphism from the other blocks takes their part of N to one block's part, subtract
//!    it: an automorphism clears N from that block ([`homomorphisms`]).
//! 2. Once no block can be cleared, the quotient of the others by N is indecomposable exactly if the
//!    endomorphisms that keep N act on it as a local algebra. For a single relation they do.
//! 3. Otherwise one of them splits N by Fitting's lemma ([`locality`]), and after step 1 the two
//!    parts lie in different blocks. Each starts again.

mod blocks;
mod homomorphisms;
mod locality;
mod subquotient;
mod sweep;

use std::ops::Range;

use crate::engines::multigraded::{self, Grade, with_field_and_grade};
use crate::linear::columns::Sparse;
use crate::{Cells, Complex, Context, MinimalPresentation, Options, Result};

/// One diagonal block of a presentation, whose cokernel is a direct summand.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summand {
    /// Its rows.
    pub generators: Range<usize>,
    /// Its columns.
    pub relations: Range<usize>,
    /// Whether it is the field on a connected convex set of grades, with identities for its maps.
    pub is_interval: bool,
    /// Whether it is proved to be indecomposable.
    pub is_proved: bool,
}

/// A module as a direct sum: a minimal presentation of it that is block diagonal.
#[derive(Debug, Clone)]
pub struct Decomposition {
    complex: Complex,
    summands: Vec<Summand>,
    maps: Option<[Cells; 2]>,
    /// For each generator and for each relation, the index of an original one of its grade.
    origins: [Vec<u32>; 2],
}

impl Decomposition {
    /// The summands, by the least grade of a generator in lexicographic order.
    pub fn summands(&self) -> &[Summand] {
        &self.summands
    }

    /// The generators of all summands as block 0, and their relations as block 1.
    pub fn complex(&self) -> &Complex {
        &self.complex
    }

    /// The summand of this index as a module, if there is one.
    pub fn module(&self, index: usize) -> Option<MinimalPresentation> {
        let Summand { generators, relations, .. } = self.summands.get(index)?;
        let pick = |block: usize, range: &Range<usize>| {
            self.complex.blocks[block].pick(&Vec::from_iter(range.start as u32..range.end as u32))
        };
        let mut blocks = [pick(0, generators), pick(1, relations)];
        blocks[1].faces.iter_mut().for_each(|face| *face -= generators.start as u32);
        Some(MinimalPresentation::of(Complex { blocks: blocks.into(), ..self.complex.clone() }))
    }

    /// With [`Options::maps`], each generator of [`complex`](Self::complex) in terms of the original
    /// ones. The cells of a summand are its map into the module.
    pub fn inclusion(&self) -> Option<&Cells> {
        self.maps.as_ref().map(|maps| &maps[0])
    }

    /// With [`Options::maps`], the inverse: each original generator in terms of the new ones. The
    /// faces of a summand are the module's map onto it.
    pub fn projection(&self) -> Option<&Cells> {
        self.maps.as_ref().map(|maps| &maps[1])
    }
}

impl MinimalPresentation {
    /// The decomposition into indecomposables, which is unique up to isomorphism.
    pub fn decompose(&self, options: &Options, context: &Context) -> Result<Decomposition> {
        context.run(|| {
            with_field_and_grade!(
                self.complex().characteristic(),
                self.grid().parameters(),
                |field, G| self.decompose_over::<_, G>(field, options.maps, context)
            )
        })
    }

    fn decompose_over<F: Sparse, G: Grade>(
        &self,
        field: F,
        maps: bool,
        context: &Context,
    ) -> Result<Decomposition> {
        let n = self.grid().parameters();
        let grades = |cells: &Cells| cells.births.chunks(n).map(G::new).collect::<Vec<_>>();
        let rows = multigraded::order_of(grades(self.generators()).into_iter());
        let columns = multigraded::order_of(grades(self.relations()).into_iter());
        let places = multigraded::places(&rows);
        let relations = multigraded::vectors(field, self.relations(), &places, context)?;
        let mut blocks = blocks::Blocks::new(
            field,
            multigraded::pick(grades(self.generators()), &rows),
            multigraded::pick(relations, &columns),
        );
        sweep::run(&mut blocks, context)?;

        let (mut summands, mut new_rows, mut new_columns) = (Vec::new(), Vec::new(), Vec::new());
        for block in blocks.in_order() {
            let (row, column) = (new_rows.len(), new_columns.len());
            new_rows.extend_from_slice(&blocks.members[block as usize]);
            new_rows[row..].sort_unstable();
            new_columns.extend(new_rows[row..].iter().flat_map(|&g| blocks.led_by(g)));
            new_columns[column..].sort_unstable();
            let is_interval = blocks.is_interval(&new_rows[row..], context)?;
            summands.push(Summand {
                generators: row..new_rows.len(),
                relations: column..new_columns.len(),
                is_interval,
                is_proved: is_interval || blocks.is_proved[block as usize],
            });
        }
        let new_places = multigraded::places(&new_rows);
        let maps = maps.then(|| {
            let inclusion = multigraded::pick(blocks.inclusion(context)?, &new_rows);
            let projection = multigraded::pick(blocks.projection(context)?, &places);
            Ok::<_, crate::Error>([
                multigraded::cells(field, n, &inclusion, Some(&rows)),
                multigraded::cells(field, n, &projection, Some(&new_places)),
            ])
        });
        let relations = multigraded::pick(blocks.relations, &new_columns);
        let origins =
            [multigraded::pick(rows, &new_rows), multigraded::pick(columns, &new_columns)];
        let cells = [
            self.generators().pick(&origins[0]),
            multigraded::cells(field, n, &relations, Some(&new_places)),
        ];
        let complex = Complex { blocks: cells.into(), ..self.complex().clone() };
        Ok(Decomposition { complex, summands, maps: maps.transpose()?, origins })
    }
}
