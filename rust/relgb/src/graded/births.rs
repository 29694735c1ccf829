//! Chains as a quotient of the free module on the births of the cells.
//!
//! A cell keeps its one boundary column. It is *lifted* to a grade when it is needed there, by
//! choosing for each face the first birth that has happened.

use super::{Grade, keep_minimal};
use crate::linear::Sparse;
use crate::{Cells, Error, Result, limits, parallel};

/// The births of the cells of one degree. Each is a row, and the rows are in lexicographic order.
pub(super) struct Births<G> {
    /// The grade and the cell of each row.
    pub rows: Vec<(G, u32)>,
    /// The rows of cell i are `by_cell[starts[i]..starts[i + 1]]`. If every cell is born once,
    /// `starts` is empty.
    starts: Vec<u32>,
    by_cell: Vec<u32>,
    /// The grades beside `by_cell`, where `starts` is not empty.
    grades: Vec<G>,
}

/// The grades at which a cell is born.
#[inline]
pub(crate) fn births_of<G: Grade>(cells: &Cells, cell: usize) -> impl Iterator<Item = G> {
    let mut rest = cells.births(cell);
    std::iter::from_fn(move || {
        let (first, later) = rest.split_at_checked(cells.parameters)?;
        rest = later;
        Some(G::new(first))
    })
}

impl<G: Grade> Births<G> {
    pub fn new(cells: &Cells) -> Result<Self> {
        let n = cells.parameters;
        if cells.births.len() / n > limits::CELLS {
            return Err(Error::Limit(format!("one degree has more than {} births", limits::CELLS)));
        }
        let numbered = cells.births.chunks_exact(n).enumerate();
        let mut rows: Vec<(G, u32)> =
            numbered.map(|(birth, ranks)| (G::new(ranks), birth as u32)).collect();
        parallel::sort(&mut rows);
        let mut by_cell = vec![0; rows.len()];
        (0..).zip(&rows).for_each(|(row, (_, birth))| by_cell[*birth as usize] = row);
        let (mut starts, mut grades) = (Vec::new(), Vec::new());
        if !cells.is_one_critical() {
            starts = cells.birth_starts.iter().map(|start| (start / n) as u32).collect();
            grades = cells.births.chunks_exact(n).map(G::new).collect();
            for (cell, span) in (0..).zip(starts.windows(2)) {
                by_cell[span[0] as usize..span[1] as usize]
                    .iter()
                    .for_each(|&row| rows[row as usize].1 = cell);
            }
        }
        Ok(Self { rows, starts, by_cell, grades })
    }

    /// The first birth of `cell` that is there at `grade`. A checked complex has one, unless the
    /// cell is a face with coefficient zero.
    #[inline]
    pub fn lift(&self, cell: u32, grade: &G) -> u32 {
        if self.starts.is_empty() {
            return self.by_cell[cell as usize];
        }
        let first = self.starts[cell as usize] as usize;
        let grades = &self.grades[first..self.starts[cell as usize + 1] as usize];
        let place = if G::PLANAR {
            grades.partition_point(|birth| !birth.tail_divides(grade))
        } else {
            grades.iter().take_while(|birth| !birth.divides(grade)).count()
        };
        self.by_cell[first + place]
    }

    /// The relations of the chains: two rows of one cell are equal from their join on.
    pub fn joins(&self) -> Result<Vec<(G, [u32; 2])>> {
        parallel::map_runs(self.starts.len().saturating_sub(1), 1 << 12, &|run| {
            let (mut all, mut joins) = (Vec::new(), Vec::new());
            for cell in run {
                let (start, end) = (self.starts[cell], self.starts[cell + 1]);
                for later in start + 1..end {
                    let grade = &self.grades[later as usize];
                    let first = if G::PLANAR { later - 1 } else { start };
                    joins.extend(
                        (first..later)
                            .map(|earlier| (self.grades[earlier as usize].join(grade), earlier)),
                    );
                    keep_minimal(&mut joins);
                    let rows =
                        |earlier: u32| [later, earlier].map(|birth| self.by_cell[birth as usize]);
                    all.extend(joins.drain(..).map(|(join, earlier)| (join, rows(earlier))));
                }
            }
            Ok(all)
        })
    }
}

/// The generators of the boundaries, in the rows of the births: each coface at each of its births,
/// and then the joins. A *source* numbers the cofaces, and then the joins.
pub(super) struct Boundaries<'a, F, G> {
    field: F,
    pub cofaces: &'a Cells,
    pub births: &'a Births<G>,
    joins: Vec<(G, [u32; 2])>,
}

impl<'a, F: Sparse, G: Grade> Boundaries<'a, F, G> {
    pub fn new(field: F, cofaces: &'a Cells, births: &'a Births<G>) -> Result<Self> {
        let joins = births.joins()?;
        if joins.len() > limits::CELLS {
            return Err(Error::Limit(format!("births meet in more than {} joins", limits::CELLS)));
        }
        Ok(Self { field, cofaces, births, joins })
    }

    pub fn sources(&self) -> usize {
        self.cofaces.len() + self.joins.len()
    }

    /// Visits each grade at which `source` is a generator.
    #[inline]
    pub fn for_each_grade(&self, source: u32, mut visit: impl FnMut(G)) {
        match (source as usize).checked_sub(self.cofaces.len()) {
            Some(join) => visit(self.joins[join].0.clone()),
            None => births_of(self.cofaces, source as usize).for_each(visit),
        }
    }

    /// Visits the entries of `source` at `grade`. Rows may repeat.
    #[inline]
    pub fn for_each_entry(&self, source: u32, grade: &G, mut visit: impl FnMut(u32, F::Element)) {
        match (source as usize).checked_sub(self.cofaces.len()) {
            Some(join) => {
                let [later, earlier] = self.joins[join].1;
                visit(later, self.field.one());
                visit(earlier, self.field.integer(-1));
            }
            None => {
                for (face, value) in self.cofaces.entries(self.field, source as usize) {
                    visit(self.births.lift(face, grade), value);
                }
            }
        }
    }
}
