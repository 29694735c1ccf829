//! Reads the lines after a header on several threads, in memory little above that of the cells.
//!
//! Each thread takes the next chunk of the file and scans it. Scanned chunks join their blocks in
//! the order of the file, so the cells and the first error do not depend on the threads.

use std::collections::BTreeMap;
use std::sync::Mutex;

use rayon::prelude::*;
use relgb::{Cells, Characteristic, Context, Error, Grid, Result};

use super::scan::{Layout, Scanned, Scanner};
use crate::flags::AxisHeader;
use crate::grades::{self, Keys, Ranks};
use crate::message::at_line;
use crate::source::Source;

const POISONED: &str = "another thread of the reader has panicked";

/// What a header says of the lines that follow.
pub struct Header {
    pub layout: Layout,
    pub field: Characteristic,
    pub axes: Vec<AxisHeader>,
    /// In the order of the file.
    pub sizes: Vec<usize>,
}

/// The line of each cell, stored only where it is not the one after the last.
#[derive(Default)]
pub struct Lines {
    /// The first cell of each run, counted through the whole file, and its line.
    runs: Vec<(usize, usize)>,
}

impl Lines {
    pub fn of(&self, cell: usize) -> usize {
        let (first, line) = self.runs[self.runs.partition_point(|run| run.0 <= cell) - 1];
        line + (cell - first)
    }

    /// Notes a line without a cell, before `cell`.
    fn skip(&mut self, cell: usize) {
        let (first, line) = *self.runs.last().expect("the first run");
        self.runs.pop_if(|_| first == cell);
        self.runs.push((cell, line + (cell - first) + 1));
    }
}

pub struct Body {
    /// In the order of the file. They fall short of their sizes if the file does.
    pub blocks: Vec<Cells>,
    pub grid: Grid,
    pub lines: Lines,
}

/// Reads the rest of `source`. Runs inside [`Context::run`].
pub fn read(source: Source, header: &Header, context: &Context) -> Result<Body> {
    let parameters = header.axes.len();
    let assembly = Mutex::new(Assembly {
        sizes: &header.sizes,
        blocks: vec![Cells::new(parameters); header.sizes.len()],
        lines: Lines { runs: vec![(0, source.lines() + 1)] },
        ..Assembly::default()
    });
    let source = Mutex::new(Some((source, 0)));
    let work = |thread| {
        let keys = header.axes.iter().map(|axis| Keys::new(thread, parameters, axis.reversed));
        let mut scanner = Scanner::new(header.layout, header.field, keys.collect());
        let (mut chunk, mut spare) = (Vec::new(), None);
        while let Some((number, outcome)) = next_chunk(&source, &mut chunk) {
            let cells = spare.unwrap_or_else(|| Cells::new(parameters));
            let scanned = match outcome {
                Ok(()) => scanner.scan(&mut chunk, cells),
                Err(_) => Scanned { cells, gaps: Vec::new(), outcome },
            };
            let mut assembly = assembly.lock().expect(POISONED);
            assembly.accept(number, scanned);
            spare = assembly.spare.pop();
            if assembly.fault.is_some() {
                *source.lock().expect(POISONED) = None;
            }
        }
        scanner.keys.into_iter()
    };
    let threads = rayon::current_num_threads().min(grades::THREADS);
    let mut keys: Vec<_> = (0..threads).into_par_iter().with_max_len(1).map(work).collect();
    let Assembly { mut blocks, lines, fault, .. } = assembly.into_inner().expect(POISONED);
    fault.map_or(Ok(()), Err)?;

    let next_axis = |_| keys.iter_mut().filter_map(Iterator::next).collect();
    let keys: Vec<Vec<Keys>> = (0..parameters).map(next_axis).collect();
    let rank = |(keys, header): (_, &AxisHeader)| {
        let (axis, ranks) = grades::rank(keys, context)?;
        Ok((header.label.iter().fold(axis, relgb::Axis::with_label), ranks))
    };
    let (axes, ranks): (Vec<_>, Vec<_>) =
        keys.into_par_iter().zip(&header.axes).map(rank).collect::<Result<_>>()?;
    for block in &mut blocks {
        block.shrink_to_fit();
        replace_keys(block.ranks_mut(), &ranks, context)?;
    }
    Ok(Body { blocks, grid: Grid::new(axes)?, lines })
}

/// Fills `chunk` and returns its number. The source closes at its end, and at an error.
fn next_chunk(
    source: &Mutex<Option<(Source, usize)>>,
    chunk: &mut Vec<u8>,
) -> Option<(usize, Result<()>)> {
    let mut open = source.lock().expect(POISONED);
    let (source, count) = open.as_mut()?;
    let (number, outcome) = (*count, source.chunk(chunk));
    *count += 1;
    if outcome != Ok(true) {
        *open = None;
    }
    (outcome != Ok(false)).then(|| (number, outcome.map(drop)))
}

fn replace_keys(births: &mut [u32], axes: &[Ranks], context: &Context) -> Result<()> {
    births.par_chunks_mut(axes.len() << 13).try_for_each(|births| {
        for (k, ranks) in axes.iter().enumerate().filter(|(_, ranks)| ranks.moves) {
            births.chunks_exact_mut(axes.len()).for_each(|birth| birth[k] = ranks.rank(birth[k]));
        }
        context.check()
    })
}

/// The blocks as far as they are read.
#[derive(Default)]
struct Assembly<'a> {
    sizes: &'a [usize],
    blocks: Vec<Cells>,
    /// The block that is being filled.
    block: usize,
    cells: usize,
    lines: Lines,
    /// The number of the chunk that joins next, and the chunks that wait for it.
    next: usize,
    waiting: BTreeMap<usize, Scanned>,
    /// Emptied cells, whose memory is used again.
    spare: Vec<Cells>,
    fault: Option<Error>,
}

impl Assembly<'_> {
    fn accept(&mut self, number: usize, scanned: Scanned) {
        self.waiting.insert(number, scanned);
        while self.fault.is_none()
            && let Some(Scanned { mut cells, gaps, outcome }) = self.waiting.remove(&self.next)
        {
            self.next += 1;
            gaps.iter().for_each(|gap| self.lines.skip(self.cells + gap));
            let outcome = self.join(&cells, outcome.is_ok()).and(outcome);
            self.fault = outcome.err().map(|error| at_line(self.lines.of(self.cells), error));
            cells.clear();
            self.spare.push(cells);
        }
    }

    /// `cells` is not `whole` if a fault has left a cell open in it.
    fn join(&mut self, cells: &Cells, whole: bool) -> Result<()> {
        let mut done = 0;
        while done < cells.len() {
            let Some(block) = self.blocks.get_mut(self.block) else {
                return Err(Error::Invalid(format!(
                    "the sizes in the header add up to {}, but more cells follow",
                    self.cells
                )));
            };
            let count = (self.sizes[self.block] - block.len()).min(cells.len() - done);
            if whole && count == cells.len() {
                block.append(cells);
            } else {
                for cell in done..done + count {
                    block.push_births(cells.births(cell));
                    cells.boundary(cell).for_each(|(face, value)| block.push_face(face, value));
                    block.end_cell();
                }
            }
            self.block += usize::from(block.len() == self.sizes[self.block]);
            self.cells += count;
            done += count;
        }
        Ok(())
    }
}
