//! Whether blocks of cells are a filtered complex.

use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use crate::arithmetic::{Field, Gf2, Scalars, with_field};
use crate::engines::multigraded::{Grade, births_of, keep_minimal, with_grade};
use crate::runtime::{invalid, parallel};
use crate::{Cells, Characteristic, Context, Error, Grid, Result, limits};

const RUN: usize = 1 << 13;

/// Checks the blocks from degree 0 up, and leaves each cell with its minimal births.
pub(super) fn check(
    characteristic: Characteristic,
    grid: &Grid,
    blocks: &mut [Cells],
    context: &Context,
) -> Result<()> {
    context.begin("checking the complex", 3 * blocks.iter().map(Cells::len).sum::<usize>());
    let none = Cells::new(grid.parameters());
    for degree in 0..blocks.len() {
        let (lower, rest) = blocks.split_at_mut(degree);
        let below = |steps: usize| degree.checked_sub(steps).map_or(&none, |degree| &lower[degree]);
        let block = Block { characteristic, grid, degree, faces: below(1), context };
        let cells = &mut rest[0];
        block.check_ranges(cells)?;
        with_grade!(grid.parameters(), |G| {
            minimize_births::<G>(cells)?;
            block.check_births::<G>(cells)?;
        });
        let field = characteristic.spanned_by([&cells.coefficients, &below(1).coefficients]);
        with_field!(field, |field| block.check_boundaries(field, cells, below(2).len()))?;
    }
    Ok(())
}

struct Block<'a> {
    characteristic: Characteristic,
    grid: &'a Grid,
    degree: usize,
    faces: &'a Cells,
    context: &'a Context,
}

impl Block<'_> {
    fn fault<T>(&self, cell: usize, face: Option<u32>, cause: String) -> Result<T> {
        Err(Error::Cell { degree: self.degree, cell, face: face.map(|face| face as usize), cause })
    }

    /// Checks runs of at least `run` cells in parallel, and reports the first fault.
    fn first_fault(
        &self,
        cells: &Cells,
        run: usize,
        check: &(dyn Fn(Range<usize>) -> Result<()> + Sync),
    ) -> Result<()> {
        parallel::for_each_run(cells.len(), run.max(RUN), &|run| {
            self.context.advance(run.len())?;
            check(run)
        })
    }

    fn check_ranges(&self, cells: &Cells) -> Result<()> {
        let (n, degree) = (self.grid.parameters(), self.degree);
        if cells.parameters != n {
            invalid!(
                "the cells of degree {degree} have {} parameters, and the grid has {n}",
                cells.parameters
            );
        }
        if cells.len() > limits::CELLS {
            return Err(Error::Limit(format!(
                "degree {degree} has more than {} cells",
                limits::CELLS
            )));
        }
        if (cells.birth_starts[cells.len()], cells.face_starts[cells.len()])
            != (cells.births.len(), cells.faces.len())
        {
            invalid!("the last cell of degree {degree} was not closed");
        }
        let sizes: Vec<u32> = self.grid.axes().iter().map(|axis| axis.len() as u32).collect();
        let is_on_grid = |ranks: &[u32]| {
            let is_below =
                |(k, size): (usize, &u32)| ranks.chunks_exact(n).all(|birth| birth[k] < *size);
            ranks.len().is_multiple_of(n) && sizes.iter().enumerate().all(is_below)
        };
        let count = self.faces.len();
        let has_rationals = matches!(cells.coefficients, Scalars::Rationals(_));
        self.first_fault(cells, 0, &|run| {
            // A whole run at once, and cell by cell only to name a fault.
            let starts = &cells.birth_starts[run.start..=run.end];
            let faces = &cells.faces[cells.face_starts[run.start]..cells.face_starts[run.end]];
            if !has_rationals
                && starts
                    .windows(2)
                    .all(|span| span[1] - span[0] == n || (span[1] - span[0]).is_multiple_of(n))
                && is_on_grid(&cells.births[starts[0]..starts[run.len()]])
                && faces.iter().max().is_none_or(|&face| (face as usize) < count)
            {
                return Ok(());
            }
            for cell in run {
                if !is_on_grid(cells.births(cell)) {
                    return self.fault(
                        cell,
                        None,
                        format!("its births are not grades of the grid, with {n} ranks each"),
                    );
                }
                let span = cells.face_starts[cell]..cells.face_starts[cell + 1];
                if let Some(face) =
                    cells.faces[span.clone()].iter().find(|&&face| face as usize >= count)
                {
                    return self.fault(
                        cell,
                        None,
                        format!(
                            "the index {face} is out of range: the degree below has {count} cells"
                        ),
                    );
                }
                if let Scalars::Rationals(values) = &cells.coefficients
                    && let Some(error) = values[span]
                        .iter()
                        .find_map(|value| self.characteristic.reduce(value).err())
                {
                    return self.fault(cell, None, error.to_string());
                }
            }
            Ok(())
        })
    }

    fn check_births<G: Grade>(&self, cells: &Cells) -> Result<()> {
        let n = cells.parameters;
        let counts = |entry| {
            self.characteristic.reduce(&cells.coefficients.get(entry)).is_ok_and(|c| !c.is_zero())
        };
        self.first_fault(cells, 0, &|run| {
            for cell in run {
                let entries = cells.face_starts[cell]..cells.face_starts[cell + 1];
                if cells.births(cell).len() == n {
                    let birth = G::new(cells.births(cell));
                    let is_there = |&face: &u32| {
                        let first = self.faces.births(face as usize).get(..n);
                        first.is_some_and(|first| G::new(first).divides(&birth))
                    };
                    if cells.faces[entries.clone()].iter().all(is_there) {
                        continue;
                    }
                }
                for entry in entries {
                    let face = cells.faces[entry];
                    if let Some(birth) = early_birth::<G>(cells, cell, self.faces, face as usize)
                        && counts(entry)
                    {
                        return self.fault(cell, Some(face), self.late_face(&birth, face));
                    }
                }
            }
            Ok(())
        })
    }

    #[cold]
    fn late_face(&self, birth: &impl Grade, face: u32) -> String {
        let n = self.grid.parameters();
        let birth = self.grid.describe(&birth.ranks(n).collect::<Vec<_>>());
        let births = self.faces.births(face as usize).chunks(n);
        let mut shown: Vec<_> =
            births.clone().take(4).map(|birth| self.grid.describe(birth)).collect();
        shown.extend((births.len() > 4).then(|| "…".into()));
        if shown.is_empty() {
            return format!("it is born at {birth}, but its face is never born");
        }
        format!(
            "it is born at {birth}, which is not above the grade {} of its face",
            shown.join(" or ")
        )
    }

    fn check_boundaries<F: Field>(&self, field: F, cells: &Cells, rows: usize) -> Result<()> {
        if rows == 0 {
            return self.context.advance(cells.len());
        }
        // Each run pays for a dense column.
        self.first_fault(cells, rows / 2, &|mut run| {
            let sum = &mut vec![F::Element::default(); rows];
            let is_born = |cell: usize| !cells.births(cell).is_empty();
            let Some(cell) =
                run.find(|&cell| is_born(cell) && !is_cycle(field, sum, cells, cell, self.faces))
            else {
                return Ok(());
            };

            let mut cause =
                format!("the boundary of its boundary is not zero over {}", self.characteristic);
            let is_unsigned = |cells: &Cells| {
                (0..cells.faces.len()).all(|e| cells.coefficients.get(e) == 1.into())
            };
            if is_unsigned(cells)
                && is_unsigned(self.faces)
                && is_cycle(Gf2, &mut vec![false; rows], cells, cell, self.faces)
            {
                cause += "; no boundary has signs, so the file looks written for GF(2)";
            }
            self.fault(cell, None, cause)
        })
    }
}

/// Whether the boundary of `cell` is a cycle. If so, `sum` is zero again.
#[inline]
fn is_cycle<F: Field>(
    field: F,
    sum: &mut [F::Element],
    cells: &Cells,
    cell: usize,
    faces: &Cells,
) -> bool {
    let mut nonzero = 0isize;
    for (face, outer) in cells.entries(field, cell) {
        for (row, inner) in faces.entries(field, face as usize) {
            let entry = &mut sum[row as usize];
            nonzero += isize::from(field.is_zero(entry));
            field.add_product(entry, &outer, &inner);
            nonzero -= isize::from(field.is_zero(entry));
        }
    }
    nonzero == 0
}

/// A birth of `cell` at which `face` is not there.
#[inline]
fn early_birth<G: Grade>(cells: &Cells, cell: usize, faces: &Cells, face: usize) -> Option<G> {
    let mut births = births_of::<G>(cells, cell);
    if !G::PLANAR {
        return births.find(|birth| !births_of::<G>(faces, face).any(|step| step.divides(birth)));
    }
    // Two staircases are compared in one walk down both.
    let mut steps = births_of::<G>(faces, face);
    let mut step = steps.next();
    births.find(|birth| {
        while step.as_ref().is_some_and(|step| !step.tail_divides(birth)) {
            step = steps.next();
        }
        !step.as_ref().is_some_and(|step| step.divides(birth))
    })
}

fn minimize_births<G: Grade>(cells: &mut Cells) -> Result<()> {
    let n = cells.parameters;
    let is_minimal = |cell| {
        let births = || births_of::<G>(cells, cell);
        cells.births(cell).len() <= n
            || (births().zip(births().skip(1)).all(|(a, b)| a < b && !a.divides(&b))
                && (G::PLANAR
                    || births().enumerate().all(|(i, b)| !births().take(i).any(|a| a.divides(&b)))))
    };
    let are_minimal = AtomicBool::new(true);
    parallel::for_each_run(cells.len(), RUN, &|mut run| {
        are_minimal.fetch_and(run.all(is_minimal), Relaxed);
        Ok(())
    })?;
    if are_minimal.into_inner() {
        return Ok(());
    }
    let (mut starts, mut ranks, mut births) = (vec![0], Vec::new(), Vec::new());
    for cell in 0..cells.len() {
        births.extend(births_of::<G>(cells, cell).zip(0..));
        keep_minimal(&mut births);
        births.drain(..).for_each(|birth| ranks.extend(birth.0.ranks(n)));
        starts.push(ranks.len());
    }
    (cells.birth_starts, cells.births) = (starts, ranks);
    Ok(())
}
