//! Hom and Ext between persistence modules, for maps that keep the grade.
//!
//! Let F resolve M. A map from F_i to N is one vector of N_g for each summand of grade g, so Ext is
//! the cohomology of finite vector spaces. The standard rows of a basis of N's relations give a basis
//! of each N_g, and normal forms give the maps between them. No shift of N is ever formed.

use rustc_hash::FxHashMap;

use crate::arithmetic::with_field;
use crate::engines::multigraded::{RowRanking, Submodules, places};
use crate::linear::columns::{Accumulator, Column, Sparse, rank};
use crate::runtime::invalid;
use crate::runtime::parallel::map_each;
use crate::{
    Axis, Cells, Complex, Context, Coordinate, Error, Options, PersistenceModule, Result, limits,
};

impl PersistenceModule {
    /// The dimensions of Hom(M, N), Ext¹(M, N), …, up to the number of parameters, in the category
    /// of persistence modules. The grades may be real, and the grids may differ.
    pub fn ext_dimensions(&self, other: &Self, context: &Context) -> Result<Vec<usize>> {
        self.check_comparable(other)?;
        context.run(|| {
            let resolution = self.resolution(&Options::default(), context)?;
            let target = Standard::new(
                other.presentation(&Options::default(), context)?.complex(),
                context,
            )?;
            let blocks = resolution.complex().blocks();
            context.begin("Ext", blocks.len());
            let floor = |birth: &[u32]| -> Option<Vec<u32>> {
                let axes = other.grid.axes().iter().zip(self.grid.axes()).zip(birth);
                axes.map(|((theirs, ours), &rank)| theirs.rank_at(ours, rank)).collect()
            };
            let spaces = map_each(blocks, |block| {
                let space =
                    |cell| context.check().map(|()| target.space(floor(block.births(cell))));
                (0..block.len()).map(space).collect::<Result<Vec<_>>>()
            })?;
            let ranks = map_each(1..blocks.len(), |&i| {
                let (map, spaces) = (&blocks[i], [&spaces[i - 1][..], &spaces[i]]);
                with_field!(target.relations.field(Some(map)), |field| target
                    .rank_of(field, map, spaces, context))
            })?;
            let dimension = |i: usize| {
                let size: usize =
                    spaces.get(i).into_iter().flatten().map(|space| space.rows.len()).sum();
                size - ranks.iter().take(i + 1).skip(i.max(1) - 1).sum::<usize>()
            };
            Ok((0..=self.grid.parameters()).map(dimension).collect())
        })
    }

    /// Checks that there can be maps between the two.
    pub(super) fn check_comparable(&self, other: &Self) -> Result<()> {
        let (ours, theirs) = (self.grid.axes(), other.grid.axes());
        if self.characteristic != other.characteristic {
            invalid!(
                "one module is over {}, and the other over {}",
                self.characteristic,
                other.characteristic
            );
        }
        if ours.len() != theirs.len() {
            invalid!("one module has {} parameters, and the other {}", ours.len(), theirs.len());
        }
        if let Some(k) = (0..ours.len()).find(|&k| ours[k].is_reversed() != theirs[k].is_reversed())
        {
            invalid!("axis {} is reversed for one module, and not for the other", k + 1);
        }
        Ok(())
    }
}

impl Axis {
    /// The last rank that this axis has reached when `other` is at `rank`.
    pub(super) fn rank_at(&self, other: &Self, rank: u32) -> Option<u32> {
        match other.coordinate(rank) {
            Coordinate::Finite(value) => self.floor(&value),
            _ => self.has_infinite_start().then_some(0),
        }
    }
}

/// A presented module, with the reduced basis of its relations.
struct Standard {
    generators: Cells,
    relations: Submodules,
    order: RowRanking,
    /// The relations that lead in each row.
    leading: Vec<Vec<usize>>,
}

/// The module at one grade, and the rows that are a basis of it.
#[derive(Default)]
struct Space {
    grade: Vec<u32>,
    rows: Vec<u32>,
}

impl Standard {
    fn new(presentation: &Complex, context: &Context) -> Result<Self> {
        let mut relations =
            Submodules::cokernel(presentation.characteristic, presentation.blocks());
        let order = relations.quick_order();
        let none = Cells::new(presentation.grid.parameters());
        let generators = std::mem::replace(&mut relations.generators, none);
        relations.relations = relations.bases(&order, context)?.relations;
        let (places, mut leading) = (places(&order.rows), vec![Vec::new(); relations.rank]);
        for j in 0..relations.relations.len() {
            let rows = relations.relations.boundary(j).map(|face| face.0 as usize);
            leading[rows.max_by_key(|&row| places[row]).expect("a basis has no zero")].push(j);
        }
        Ok(Self { generators, relations, order: RowRanking { has_basis: true, ..order }, leading })
    }

    fn space(&self, grade: Option<Vec<u32>>) -> Space {
        let Some(grade) = grade else { return Space::default() };
        let is_below =
            |cells: &Cells, cell| cells.births(cell).iter().zip(&grade).all(|(a, b)| a <= b);
        let is_standard = |&row: &u32| {
            is_below(&self.generators, row as usize)
                && !self.leading[row as usize]
                    .iter()
                    .any(|&j| is_below(&self.relations.relations, j))
        };
        let rows = (0..self.leading.len() as u32).filter(is_standard).collect();
        Space { grade, rows }
    }

    /// The rank of Hom(`map`, N), given the space of N for each row of `map` and for each column.
    fn rank_of<F: Sparse>(
        &self,
        field: F,
        map: &Cells,
        [below, above]: [&[Space]; 2],
        context: &Context,
    ) -> Result<usize> {
        let mut starts = vec![0];
        below.iter().for_each(|space| starts.push(starts[starts.len() - 1] + space.rows.len()));
        if starts[below.len()] > limits::CELLS {
            return Err(Error::Limit(format!("Ext needs more than {} unknowns", limits::CELLS)));
        }
        // Each basis vector of a lower space, moved up to the grade of a column.
        let (mut moved, mut numbers) = (Cells::new(map.parameters), FxHashMap::default());
        for (cell, space) in above.iter().enumerate().filter(|cell| !cell.1.rows.is_empty()) {
            context.check()?;
            let rows = map.boundary(cell).flat_map(|face| &below[face.0 as usize].rows);
            for &row in rows.filter(|row| space.rows.binary_search(row).is_err()) {
                numbers.entry((cell, row)).or_insert_with(|| {
                    moved.push_cell(&space.grade, [(row, 1.into())]);
                    moved.len() - 1
                });
            }
        }
        let forms = self.relations.normal_forms(&self.order, &moved, context)?;
        // One equation for each coordinate of each upper space.
        let equations = above.iter().enumerate().filter(|cell| !cell.1.rows.is_empty()).flat_map(
            |(cell, space)| {
                let mut equations = vec![Column::<F>::new(); space.rows.len()];
                for (face, factor) in map.entries(field, cell) {
                    for (&row, unknown) in
                        below[face as usize].rows.iter().zip(starts[face as usize] as u32..)
                    {
                        let mut add = |(row, value): (u32, F::Element)| {
                            let place =
                                space.rows.binary_search(&row).expect("normal forms are standard");
                            equations[place].push((unknown, F::unit(field.mul(&factor, &value))));
                        };
                        match numbers.get(&(cell, row)) {
                            Some(&form) => forms.entries(field, form).for_each(add),
                            None => add((row, field.one())),
                        }
                    }
                }
                equations
            },
        );
        let rank =
            rank(field, &mut Accumulator::new(field, starts[below.len()]), equations, context)?;
        context.advance(1).map(|()| rank)
    }
}
