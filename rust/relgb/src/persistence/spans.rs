//! A graded subquotient on a grid, and what the graded engine finds out about it.

use crate::graded::{self, Basis, Grade, Vector, with_engine};
use crate::linear::Sparse;
use crate::{Cells, Characteristic, Complex, Context, Result};

/// V/U in a free module. Each column is a cell that is born once.
#[derive(Debug)]
pub(crate) struct Spans {
    pub characteristic: Characteristic,
    pub rank: usize,
    pub generators: Cells,
    pub relations: Cells,
}

/// A module order.
pub(crate) struct Order {
    /// The rows, from the least to the greatest.
    pub rows: Vec<u32>,
    /// Whether the relations are a minimal monic Gröbner basis in this order.
    pub has_basis: bool,
}

/// [`Spans`] in the engine's terms.
pub(super) struct Ordered<F: Sparse, G> {
    /// In lexicographic order.
    pub generators: Vec<Vector<F, G>>,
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
pub(crate) struct Steps {
    /// The generators that were kept, in lexicographic order.
    pub kept: Vec<u32>,
    /// Each generator in terms of those, if that was asked for.
    pub images: Cells,
    pub differentials: Vec<Cells>,
    pub truncated: bool,
}

/// Evaluates `$body` on the spans in the engine's terms.
macro_rules! with_ordered {
    ($spans:expr, $order:expr, $context:expr, |$field:ident, $ordered:pat_param| $body:expr) => {
        with_engine!($spans.characteristic, $spans.parameters(), |$field, G| {
            let $ordered = $spans.ordered::<_, G>($field, $order, $context)?;
            $body
        })
    };
}

impl Spans {
    /// The cokernel of the first map of a complex whose cells are born once.
    pub fn cokernel(complex: &Complex) -> Self {
        let (rows, n) = (&complex.blocks[0], complex.grid.parameters());
        let mut generators = Cells::new(n);
        (0..rows.len())
            .for_each(|row| generators.push_cell(rows.births(row), [(row as u32, 1.into())]));
        let relations = complex.blocks.get(1).cloned().unwrap_or_else(|| Cells::new(n));
        Self { characteristic: complex.characteristic, rank: rows.len(), generators, relations }
    }

    fn parameters(&self) -> usize {
        self.generators.parameters
    }

    /// An order that keeps reductions short, where the caller is free to choose. Rows that a
    /// monomial relation ends early on the first axis are least, because every vector under such a
    /// pivot is reduced again there. Among the others the youngest is greatest, as in the elder rule.
    pub fn quick_order(&self) -> Order {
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
        Order { rows, has_basis: false }
    }

    pub(super) fn ordered<F: Sparse, G: Grade>(
        &self,
        field: F,
        order: &Order,
        context: &Context,
    ) -> Result<Ordered<F, G>> {
        let places = graded::places(&order.rows);
        let vectors = graded::vectors::<F, G>(field, &self.relations, &places, context)?;
        let mut relations = Basis::zero(field, 0, self.rank);
        if order.has_basis {
            for mut vector in vectors {
                relations.tails[vector.column.remove(0).0 as usize].push(vector);
            }
        } else {
            relations = graded::extend_basis(relations, &graded::sorted(vectors), context)?;
        }
        let generators = graded::vectors::<F, G>(field, &self.generators, &places, context)?;
        let columns = graded::order_of(generators.iter().map(|generator| generator.grade.clone()));
        Ok(Ordered { generators: graded::pick(generators, &columns), columns, relations })
    }

    pub fn bases(&self, order: &Order, context: &Context) -> Result<Bases> {
        let n = self.parameters();
        with_ordered!(self, order, context, |field, mut ordered| {
            let relative = ordered.relative_basis(context)?;
            let mut zero = Basis::zero(field, 0, self.rank);
            let relations = ordered.relations.into_relative(&zero);
            Ok(Bases {
                relative: graded::cells(field, n, &relative, Some(&order.rows)),
                relations: graded::cells(
                    field,
                    n,
                    &zero.reduce_relative(relations, context)?,
                    Some(&order.rows),
                ),
            })
        })
    }

    /// Each of `vectors`, which lie in V, in terms of the generators modulo U.
    pub fn express(&self, order: &Order, vectors: &Cells, context: &Context) -> Result<Cells> {
        with_ordered!(self, order, context, |field, ordered| {
            let vectors = graded::vectors(field, vectors, &graded::places(&order.rows), context)?;
            let quotients =
                graded::express(ordered.relations, &ordered.generators, &vectors, context)?;
            Ok(graded::cells(field, self.parameters(), &quotients, Some(&ordered.columns)))
        })
    }

    /// The normal form of each of `vectors` modulo V.
    pub fn normal_forms(&self, order: &Order, vectors: &Cells, context: &Context) -> Result<Cells> {
        with_ordered!(self, order, context, |field, ordered| {
            let basis = graded::extend_basis(ordered.relations, &ordered.generators, context)?;
            let vectors = graded::vectors(field, vectors, &graded::places(&order.rows), context)?;
            Ok(graded::cells(
                field,
                self.parameters(),
                &basis.normal_forms(&vectors, context)?,
                Some(&order.rows),
            ))
        })
    }

    /// The indices of minimal generators, in lexicographic order.
    pub fn minimal_generators(&self, order: &Order, context: &Context) -> Result<Vec<u32>> {
        with_ordered!(self, order, context, |field, ordered| {
            let kept = graded::minimal_generators(ordered.relations, &ordered.generators, context)?;
            Ok(graded::pick(ordered.columns, &kept))
        })
    }

    /// The minimal resolution up to `max_length`. Step `last` is known to have no kernel, or its
    /// kernel is not wanted.
    pub fn resolve(
        &self,
        order: &Order,
        max_length: usize,
        last: usize,
        context: &Context,
    ) -> Result<Steps> {
        let n = self.parameters();
        with_ordered!(self, order, context, |field, ordered| {
            let step = graded::present(ordered.relations, &ordered.generators, context)?;
            let steps = graded::resolve(
                field,
                n,
                step.generators.len(),
                step.relations,
                (max_length, last),
                context,
            )?;
            let images = graded::pick(step.images, &graded::places(&ordered.columns));
            Ok(Steps {
                kept: graded::pick(ordered.columns, &step.generators),
                images: graded::cells(field, n, &images, None),
                differentials: steps.maps,
                truncated: steps.truncated,
            })
        })
    }
}

impl<F: Sparse, G: Grade> Ordered<F, G> {
    /// The reduced Gröbner basis of V relative to U, by pivot and then by grade.
    pub fn relative_basis(&mut self, context: &Context) -> Result<Vec<Vector<F, G>>> {
        let basis = graded::extend_basis(self.relations.clone(), &self.generators, context)?;
        self.relations.reduce_relative(basis.into_relative(&self.relations), context)
    }
}
