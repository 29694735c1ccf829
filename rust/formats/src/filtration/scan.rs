//! From the lines of a chunk to cells. Nearly all the time of reading is spent here.

use relgb::{Cells, Characteristic, Result};

use super::cursor::{Cursor, PADDING};
use crate::grades::{Keys, NEVER};
use crate::message::invalid;
use crate::number;

/// What stands on a line.
#[derive(Clone, Copy)]
pub enum Layout {
    /// `grades ; faces`, as in scc2020 and firep.
    Boundary,
    /// `vertices ; grades`. The vertices are stored in the place of faces.
    Simplex,
}

/// What a chunk holds. Births are keys, not yet ranks.
pub struct Scanned {
    pub cells: Cells,
    /// The number of cells before each line that holds none.
    pub gaps: Vec<usize>,
    /// The fault on the line after all of these, if any.
    pub outcome: Result<()>,
}

/// One thread's reader of lines.
pub struct Scanner {
    layout: Layout,
    field: Characteristic,
    /// For each axis.
    pub keys: Vec<Keys>,
    birth: Vec<u32>,
}

impl Scanner {
    pub fn new(layout: Layout, field: Characteristic, keys: Vec<Keys>) -> Self {
        Self { layout, field, birth: vec![0; keys.len()], keys }
    }

    /// Reads `chunk`, which is whole lines, into the empty `cells`.
    pub fn scan(&mut self, chunk: &mut Vec<u8>, mut cells: Cells) -> Scanned {
        chunk.extend_from_slice(&PADDING);
        let mut gaps = Vec::new();
        let outcome = match self.keys.len() {
            3 => self.lines::<3>(Cursor(chunk), &mut cells, &mut gaps),
            _ => self.lines::<2>(Cursor(chunk), &mut cells, &mut gaps),
        };
        Scanned { cells, gaps, outcome }
    }

    /// Has a fast path for births with `N` coordinates.
    fn lines<const N: usize>(
        &mut self,
        mut cursor: Cursor,
        cells: &mut Cells,
        gaps: &mut Vec<usize>,
    ) -> Result<()> {
        while cursor.0.len() > PADDING.len() {
            cursor.advance(0);
            if cursor.at_line_end() {
                gaps.push(cells.len());
            } else {
                match self.layout {
                    Layout::Boundary => self.cell::<N>(&mut cursor, cells)?,
                    Layout::Simplex => cursor = self.simplex(cursor, cells)?,
                }
                cells.end_cell();
            }
            cursor.next_line();
        }
        Ok(())
    }

    #[inline(always)]
    fn cell<const N: usize>(&mut self, cursor: &mut Cursor, cells: &mut Cells) -> Result<()> {
        self.birth::<N>(cursor, cells)?;
        if cursor.byte() == b';' || cursor.has_semicolon() {
            while cursor.byte() != b';' {
                self.birth::<N>(cursor, cells)?;
            }
            cursor.advance(1);
        }
        cursor.faces(self.field, cells)
    }

    #[inline(always)]
    fn birth<const N: usize>(&mut self, cursor: &mut Cursor, cells: &mut Cells) -> Result<()> {
        if self.keys.len() == N
            && let Some(birth) = cursor.plain_birth::<N>(&self.keys)
        {
            cells.push_births(&birth);
        } else {
            *cursor = self.any_birth(*cursor, cells)?;
        }
        Ok(())
    }

    #[inline(never)]
    fn any_birth<'a>(&mut self, mut cursor: Cursor<'a>, cells: &mut Cells) -> Result<Cursor<'a>> {
        let mut happens = true;
        for (slot, keys) in self.birth.iter_mut().zip(&mut self.keys) {
            *slot = cursor.grade(keys)?;
            happens &= *slot != NEVER;
        }
        if happens {
            cells.push_births(&self.birth);
        }
        Ok(cursor)
    }

    #[inline(never)]
    fn simplex<'a>(&mut self, mut cursor: Cursor<'a>, cells: &mut Cells) -> Result<Cursor<'a>> {
        if cursor.byte() == b';' || !cursor.has_semicolon() {
            invalid!("a simplex is written as its vertices, then `;`, then its births");
        }
        while cursor.byte() != b';' {
            let token = cursor.token();
            cells
                .push_face(number::natural(token, "a vertex", u32::MAX as usize)? as u32, 1.into());
            cursor.advance(token.len());
        }
        cursor.advance(1);
        loop {
            self.birth::<2>(&mut cursor, cells)?;
            if cursor.at_line_end() {
                return Ok(cursor);
            }
        }
    }
}
