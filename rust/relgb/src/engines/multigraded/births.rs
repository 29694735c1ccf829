//! Chains as a quotient of the free module on the births of the cells.
//!
//! A cell keeps its one boundary column. It is *lifted* to a grade when it is needed there, by
//! choosing for each face the first birth that has happened. Births keep the user's order, in which
//! neighbours in space tend to be neighbours in memory.

use std::ops::Range;

use super::{Grade, keep_minimal};
use crate::linear::columns::Sparse;
use crate::runtime::parallel;
use crate::{Cells, Error, Result, limits};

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

/// The births of the cells of one degree, numbered cell after cell.
pub(super) struct Births<'a> {
    pub cells: &'a Cells,
    /// The first birth of each cell, and the end. Empty if every cell is born once.
    starts: Vec<u32>,
}

impl<'a> Births<'a> {
    fn new(cells: &'a Cells) -> Result<Self> {
        let n = cells.parameters;
        if cells.births.len() / n > limits::CELLS {
            return Err(Error::Limit(format!("one degree has more than {} births", limits::CELLS)));
        }
        let mut starts = Vec::new();
        if !cells.is_one_critical() {
            starts = cells.birth_starts.iter().map(|start| (start / n) as u32).collect();
        }
        Ok(Self { cells, starts })
    }

    pub fn len(&self) -> usize {
        self.cells.births.len() / self.cells.parameters
    }

    #[inline]
    pub fn of(&self, cell: usize) -> Range<u32> {
        match self.starts.is_empty() {
            true => cell as u32..cell as u32 + 1,
            false => self.starts[cell]..self.starts[cell + 1],
        }
    }

    #[inline]
    pub fn grade<G: Grade>(&self, birth: u32) -> G {
        let n = self.cells.parameters;
        G::new(&self.cells.births[birth as usize * n..][..n])
    }

    pub fn origin<G: Grade>(&self) -> G {
        G::origin(self.cells.parameters)
    }

    /// The greatest rank on the first axis.
    pub fn last_rank(&self) -> u32 {
        self.cells
            .births
            .iter()
            .step_by(self.cells.parameters)
            .fold(0, |last, &rank| last.max(rank))
    }

    /// The cell of each of `births`.
    pub fn owners(&self, births: impl Iterator<Item = u32>) -> Vec<u32> {
        if self.starts.is_empty() {
            return births.collect();
        }
        let owners: Vec<u32> = (0..self.cells.len())
            .flat_map(|cell| self.of(cell).map(move |_| cell as u32))
            .collect();
        births.map(|birth| owners[birth as usize]).collect()
    }

    /// The first birth of `cell` that is there at `grade`. There is one.
    #[inline]
    pub fn lift<G: Grade>(&self, cell: u32, grade: &G) -> u32 {
        if self.starts.is_empty() {
            return cell;
        }
        let Range { start: mut birth, end } = self.of(cell as usize);
        if G::PLANAR {
            // Down a staircase, the births that are too high come first.
            let mut count = end - birth;
            while count > 1 {
                let half = count / 2;
                birth += half * u32::from(!self.grade::<G>(birth + half - 1).tail_divides(grade));
                count -= half;
            }
            return birth;
        }
        (birth..end - 1).find(|&birth| self.grade::<G>(birth).divides(grade)).unwrap_or(end - 1)
    }

    /// The relations of the chains: two births of one cell are equal from their join on.
    fn joins<G: Grade>(&self) -> Result<Vec<[u32; 2]>> {
        parallel::map_runs(self.starts.len().saturating_sub(1), 1 << 13, &|run| {
            let (mut all, mut joins) = (Vec::new(), Vec::new());
            for Range { start, end } in run.map(|cell| self.of(cell)) {
                for later in start + 1..end {
                    if G::PLANAR || later == start + 1 {
                        all.push([later, later - 1]);
                        continue;
                    }
                    let grade: G = self.grade(later);
                    joins.extend(
                        (start..later).map(|earlier| (grade.join(&self.grade(earlier)), earlier)),
                    );
                    keep_minimal(&mut joins);
                    all.extend(joins.drain(..).map(|(_, earlier)| [later, earlier]));
                }
            }
            Ok(all)
        })
    }
}

/// The generators of the boundaries, in terms of the births of the cells: each coface at each of
/// its births, and then the joins. A *source* numbers the cofaces, and then the joins.
pub(super) struct Boundaries<'a> {
    pub cells: Births<'a>,
    pub cofaces: Births<'a>,
    /// The number of cofaces.
    pub first_join: u32,
    joins: Vec<[u32; 2]>,
}

impl<'a> Boundaries<'a> {
    pub fn new<G: Grade>(cofaces: &'a Cells, cells: &'a Cells) -> Result<Self> {
        let (first_join, cells) = (cofaces.len() as u32, Births::new(cells)?);
        let joins = cells.joins::<G>()?;
        if joins.len() > limits::CELLS {
            return Err(Error::Limit(format!("births meet in more than {} joins", limits::CELLS)));
        }
        Ok(Self { cells, cofaces: Births::new(cofaces)?, first_join, joins })
    }

    pub fn sources(&self) -> usize {
        self.first_join as usize + self.joins.len()
    }

    /// The number of generators.
    pub fn len(&self) -> usize {
        self.cofaces.len() + self.joins.len()
    }

    /// Visits the grade and source of each generator from these sources, but for the births of
    /// cofaces that `is_skipped` marks.
    #[inline]
    pub fn for_each<G: Grade>(
        &self,
        sources: Range<usize>,
        is_skipped: &[bool],
        mut visit: impl FnMut(G, u32),
    ) {
        let first_join = self.first_join as usize;
        for coface in sources.start..sources.end.min(first_join) {
            for birth in self.cofaces.of(coface) {
                if !is_skipped[birth as usize] {
                    visit(self.cofaces.grade(birth), coface as u32);
                }
            }
        }
        for source in sources.start.max(first_join)..sources.end {
            let [later, earlier] = self.joins[source - first_join];
            visit(self.cells.grade::<G>(later).join(&self.cells.grade(earlier)), source as u32);
        }
    }

    /// Visits the entries of `source` at `grade`. A birth may come more than once.
    #[inline]
    pub fn for_each_entry<F: Sparse, G: Grade>(
        &self,
        field: F,
        source: u32,
        grade: &G,
        mut visit: impl FnMut(u32, F::Element),
    ) {
        if let Some(join) = source.checked_sub(self.first_join) {
            let [later, earlier] = self.joins[join as usize];
            visit(later, field.one());
            return visit(earlier, field.integer(-1));
        }
        for (face, value) in self.cofaces.cells.entries(field, source as usize) {
            visit(self.cells.lift(face, grade), value);
        }
    }
}
