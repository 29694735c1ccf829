//! A graded subquotient on a grid, and what the multigraded engine finds out about it.

use super::{Basis, Grade, GradedVector, with_field_and_grade};
use crate::linear::columns::Sparse;
use crate::{Cells, Characteristic, Context, Result};

/// V/U in a free module. Each column is a cell that is born once.
#[derive(Debug)]
pub(crate) struct Submodules {
    pub characteristic: Characteristic,
    pub rank: usize,
    pub generators: Cells,
    pub relations: Cells,
}

/// A module order.
pub(crate) struct RowRanking {
    /// The rows, from the least to the greatest.
    pub rows: Vec<u32>,
    /// Whether the relations are a minimal monic Gröbner basis in this order.
    pub has_basis: bool,
}

/// [`Submodules`] in the engine's terms.
pub(crate) struct Ordered<F: Sparse, G> {
    /// In lexicographic order.
    pub generators: Vec<GradedVector<F, G>>,
    /// The user's index of each generator.
    pub columns: Vec<u32>,
    /// A minimal Gröbner basis of U.
    pub relations: Basis<F, G>,
}

/// Reduced Gröbner bases, by pivot and then by grade.
pub(crate) struct Bases {
    /// Of V relative to U.
    pub relative: Cells,
    pub relations: Cells,
}

/// A minimal resolution on a subset of the generators.
pub(crate) struct MinimalResolution {
    /// The generators that were kept, in lexicographic order.
    pub kept: Vec<u32>,
    /// Each generator in terms of those, if that was asked for.
    pub images: Cells,
    pub differentials: Vec<Cells>,
    pub truncated: bool,
}

/// Evaluates `$body` on the submodules in the engine's terms.
macro_rules! with_ordered {
    ($submodules:expr, $vectors:expr, $order:expr, $context:expr, |$field:ident, $ordered:pat_param| $body:expr) => {
        with_field_and_grade!($submodules.field($vectors), $submodules.parameters(), |$field, G| {
            let $ordered = $submodules.ordered::<_, G>($field, $order, $context)?;
            $body
        })
    };
}

impl Submodules {
    /// The cokernel of the first map of a complex whose cells are born once.
    pub fn cokernel(characteristic: Characteristic, blocks: &[Cells]) -> Self {
        let (rows, n) = (&blocks[0], blocks[0].parameters);
        let mut generators = Cells::new(n);
        (0..rows.len())
            .for_each(|row| generators.push_cell(rows.births(row), [(row as u32, 1.into())]));
        let relations = blocks.get(1).cloned().unwrap_or_else(|| Cells::new(n));
        Self { characteristic, rank: rows.len(), generators, relations }
    }

    /// The field to compute in, for the module and perhaps some `vectors`.
    pub fn field(&self, vectors: Option<&Cells>) -> Characteristic {
        let all = [&self.generators, &self.relations].into_iter().chain(vectors);
        self.characteristic.spanned_by(all.map(|cells| &cells.coefficients))
    }

    fn parameters(&self) -> usize {
        self.generators.parameters
    }

    /// An order that keeps reductions short, where the caller is free to choose. Rows that a
    /// monomial relation ends early on the first axis are least, because every vector under such a
    /// pivot is reduced again there. Among the others the youngest is greatest, as in the elder rule.
    pub fn quick_order(&self) -> RowRanking {
        let mut ends = vec![u32::MAX; self.rank];
        for j in (0..self.relations.len()).filter(|&j| self.relations.boundary(j).len() == 1) {
            if let [end, tail @ ..] = self.relations.births(j)
                && tail.iter().all(|&rank| rank == 0)
            {
                self.relations.boundary(j).for_each(|(row, _)| ends[row as usize] = *end);
            }
        }
        let mut births: Vec<Option<&[u32]>> = vec![None; self.rank];
        for j in 0..self.generators.len() {
            let birth = self.generators.births(j);
            for (row, _) in self.generators.boundary(j) {
                let first = &mut births[row as usize];
                *first = Some(first.map_or(birth, |first| first.min(birth)));
            }
        }
        let mut rows: Vec<u32> = (0..self.rank as u32).collect();
        rows.sort_by_key(|&row| {
            (ends[row as usize], births[row as usize].is_none(), births[row as usize])
        });
        RowRanking { rows, has_basis: false }
    }

    pub(crate) fn ordered<F: Sparse, G: Grade>(
        &self,
        field: F,
        order: &RowRanking,
        context: &Context,
    ) -> Result<Ordered<F, G>> {
        let places = super::places(&order.rows);
        let vectors = super::vectors::<F, G>(field, &self.relations, &places, context)?;
        let mut relations = Basis::zero(field, 0, self.rank);
        if order.has_basis {
            for mut vector in vectors {
                relations.tails[vector.column.remove(0).0 as usize].push(vector);
            }
        } else {
            relations = super::extend_basis(relations, &super::sorted(vectors), context)?;
        }
        let generators = super::vectors::<F, G>(field, &self.generators, &places, context)?;
        let columns = super::order_of(generators.iter().map(|generator| generator.grade.clone()));
        Ok(Ordered { generators: super::pick(generators, &columns), columns, relations })
    }

    pub fn bases(&self, order: &RowRanking, context: &Context) -> Result<Bases> {
        let n = self.parameters();
        with_ordered!(self, None, order, context, |field, mut ordered| {
            let relative = ordered.relative_basis(context)?;
            let mut zero = Basis::zero(field, 0, self.rank);
            let relations = ordered.relations.into_relative(&zero);
            Ok(Bases {
                relative: super::cells(field, n, &relative, Some(&order.rows)),
                relations: super::cells(
                    field,
                    n,
                    &zero.reduce_relative(relations, context)?,
                    Some(&order.rows),
                ),
            })
        })
    }

    /// Each of `vectors`, which lie in V, in terms of the generators modulo U.
    pub fn express(&self, order: &RowRanking, vectors: &Cells, context: &Context) -> Result<Cells> {
        with_ordered!(self, Some(vectors), order, context, |field, ordered| {
            let vectors = super::vectors(field, vectors, &super::places(&order.rows), context)?;
            let quotients =
                super::express(ordered.relations, &ordered.generators, &vectors, context)?;
            Ok(super::cells(field, self.parameters(), &quotients, Some(&ordered.columns)))
        })
    }

    /// The normal form of each of `vectors` modulo V.
    pub fn normal_forms(
        &self,
        order: &RowRanking,
        vectors: &Cells,
        context: &Context,
    ) -> Result<Cells> {
        with_ordered!(self, Some(vectors), order, context, |field, ordered| {
            let basis = super::extend_basis(ordered.relations, &ordered.generators, context)?;
            let vectors = super::vectors(field, vectors, &super::places(&order.rows), context)?;
            Ok(super::cells(
                field,
                self.parameters(),
                &basis.normal_forms(&vectors, context)?,
                Some(&order.rows),
            ))
        })
    }

    /// The indices of minimal generators, in lexicographic order.
    pub fn minimal_generators(&self, order: &RowRanking, context: &Context) -> Result<Vec<u32>> {
        with_ordered!(self, None, order, context, |field, ordered| {
            let kept = super::minimal_generators(ordered.relations, &ordered.generators, context)?;
            Ok(super::pick(ordered.columns, &kept))
        })
    }

    /// The minimal resolution up to `max_length`. Step `last` is known to have no kernel, or its
    /// kernel is not wanted.
    pub fn resolve(
        &self,
        order: &RowRanking,
        max_length: usize,
        last: usize,
        context: &Context,
    ) -> Result<MinimalResolution> {
        let n = self.parameters();
        with_ordered!(self, None, order, context, |field, ordered| {
            let step = super::present(ordered.relations, &ordered.generators, context)?;
            let steps = super::resolve(
                field,
                n,
                step.generators.len(),
                step.relations,
                (max_length, last),
                context,
            )?;
            let images = super::pick(step.images, &super::places(&ordered.columns));
            Ok(MinimalResolution {
                kept: super::pick(ordered.columns, &step.generators),
                images: super::cells(field, n, &images, None),
                differentials: steps.maps,
                truncated: steps.truncated,
            })
        })
    }
}

impl<F: Sparse, G: Grade> Ordered<F, G> {
    /// The reduced Gröbner basis of V relative to U, by pivot and then by grade.
    pub fn relative_basis(&mut self, context: &Context) -> Result<Vec<GradedVector<F, G>>> {
        let basis = super::extend_basis(self.relations.clone(), &self.generators, context)?;
        self.relations.reduce_relative(basis.into_relative(&self.relations), context)
    }
}
