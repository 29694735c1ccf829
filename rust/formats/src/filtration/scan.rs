//! From the lines of a chunk to cells. Nearly all the time of reading is spent here.
//!
//! Numbers are read eight bytes at a time. Whatever is not a short run of digits takes a slower
//! path, which also words the errors.

use relgb::{Cells, Characteristic, Rational, Result};

use crate::grades::{Keys, NEVER};
use crate::message::{invalid, quote};
use crate::number;

/// What stands on a line.
#[derive(Clone, Copy)]
pub enum Layout {
    /// `grades ; faces`, as in scc2020 and firep.
    Boundary,
    /// `vertices ; grades`. The vertices are stored in the place of faces.
    Simplex,
}

/// Follows the last line, so that a word can be loaded from any place in it.
const PADDING: [u8; 32] = [b'\n'; 32];

const fn repeated(byte: u8) -> u64 {
    u64::from_le_bytes([byte; 8])
}

#[inline]
fn is_blank(byte: u8) -> bool {
    byte == b' ' || byte == b'\t'
}

#[inline]
fn ends_token(byte: u8) -> bool {
    const ENDS: u64 = 1 << b' ' | 1 << b'\t' | 1 << b'\n' | 1 << b'#' | 1 << b';';
    byte < 64 && ENDS >> byte & 1 == 1
}

/// A place in a padded chunk. Each token is taken with the blanks that follow it.
#[derive(Clone, Copy)]
struct Cursor<'a> {
    text: &'a [u8],
    at: usize,
}

impl<'a> Cursor<'a> {
    #[inline]
    fn byte(&self, offset: usize) -> u8 {
        self.text[self.at + offset]
    }

    #[inline]
    fn word(&self, offset: usize) -> u64 {
        let start = self.at + offset;
        u64::from_le_bytes(self.text[start..start + 8].try_into().expect("eight bytes"))
    }

    #[inline]
    fn advance(&mut self, length: usize) {
        self.at += length;
        while is_blank(self.byte(0)) {
            self.at += 1;
        }
    }

    #[inline]
    fn at_line_end(&self) -> bool {
        matches!(self.byte(0), b'\n' | b'#')
    }

    /// Moves from the end of a line, or from its comment, to the next line.
    #[inline]
    fn next_line(&mut self) {
        if self.byte(0) != b'\n' {
            self.at += memchr::memchr(b'\n', &self.text[self.at..]).expect("padding");
        }
        self.at += 1;
    }

    /// The value and the length of up to eight digits at `offset`.
    #[inline]
    fn digits(&self, offset: usize) -> (u32, usize) {
        let word = self.word(offset) ^ repeated(b'0');
        let others = (word.wrapping_add(repeated(0x76)) | word) & repeated(0x80);
        let length = others.trailing_zeros() / 8;
        let word = word.wrapping_shl(64 - 8 * length);
        let pairs = word.wrapping_mul(10 << 8 | 1) >> 8 & 0x00ff_00ff_00ff_00ff;
        let fours = pairs.wrapping_mul(100 << 16 | 1) >> 16 & 0x0000_ffff_0000_ffff;
        ((fours.wrapping_mul(10_000 << 32 | 1) >> 32) as u32, length as usize)
    }

    /// The next token and its words, if it is a number of at most 24 bytes.
    #[inline]
    fn short_token(&self) -> Option<(&'a [u8], [u64; 3])> {
        let mut words = [0; 3];
        for (i, slot) in words.iter_mut().enumerate() {
            let word = self.word(8 * i);
            let below = |word: u64, bound| word.wrapping_sub(repeated(bound)) & !word;
            let ends = (below(word, b'#' + 1) | below(word ^ repeated(b';'), 1)) & repeated(0x80);
            let length = ends.trailing_zeros() as usize / 8;
            if length < 8 {
                *slot = word & ((1 << (8 * length)) - 1);
                let token = &self.text[self.at..][..8 * i + length];
                return ends_token(self.byte(token.len())).then_some((token, words));
            }
            *slot = word;
        }
        None
    }

    fn token(self) -> &'a [u8] {
        let rest = &self.text[self.at..];
        &rest[..rest.iter().position(|&byte| ends_token(byte)).expect("padding")]
    }

    fn has_semicolon(self) -> bool {
        let rest = &self.text[self.at..];
        rest[memchr::memchr3(b';', b'\n', b'#', rest).expect("padding")] == b';'
    }

    #[inline(always)]
    fn grade(&mut self, keys: &mut Keys) -> Result<u32> {
        let (value, length) = self.digits(0);
        let plain = length == 1 || (length > 1 && self.byte(0) != b'0');
        if plain && ends_token(self.byte(length)) && keys.natural(value) {
            self.advance(length);
            return Ok(value);
        }
        let (key, length) = self.other_grade(keys)?;
        self.advance(length);
        Ok(key)
    }

    #[inline(never)]
    fn other_grade(self, keys: &mut Keys) -> Result<(u32, usize)> {
        match self.short_token() {
            Some(([], _)) => invalid!("a grade has too few coordinates"),
            Some((token, words)) => Ok((keys.intern_short(token, words)?, token.len())),
            None => Ok((keys.intern(self.token())?, self.token().len())),
        }
    }

    /// Reads `index` or `index:coefficient`.
    #[inline(always)]
    fn face(&mut self, field: Characteristic, cells: &mut Cells) -> Result<()> {
        let (index, length) = self.digits(0);
        if length > 0 && ends_token(self.byte(length)) {
            cells.push_face(index, 1.into());
            self.advance(length);
            return Ok(());
        }
        if length > 0 && self.byte(length) == b':' {
            let negative = self.byte(length + 1) == b'-';
            let start = length + 1 + usize::from(negative);
            let (size, length) = self.digits(start);
            if length > 0 && ends_token(self.byte(start + length)) {
                let value = if negative { -i64::from(size) } else { i64::from(size) };
                // Cells store coefficients that are all 1 in no space.
                let value = if field == Characteristic::TWO { value & 1 } else { value };
                cells.push_face(index, value.into());
                self.advance(start + length);
                return Ok(());
            }
        }
        let token = self.token();
        let (index, coefficient) = other_face(token, field)?;
        cells.push_face(index, coefficient);
        self.advance(token.len());
        Ok(())
    }
}

#[cold]
fn other_face(token: &[u8], field: Characteristic) -> Result<(u32, Rational)> {
    if token.is_empty() {
        invalid!("a line has at most one `;`");
    }
    let mut parts = token.splitn(2, |&byte| byte == b':');
    let index = parts.next().unwrap_or_default();
    if index.contains(&b',') {
        invalid!("{} has a comma; separate the faces by spaces", quote(token));
    }
    let index = number::natural(index, "the index of a face", relgb::limits::CELLS)?;
    let coefficient = parts.next().map_or(Ok(1.into()), number::rational)?;
    Ok((index as u32, field.reduce(&coefficient)?))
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
        let end = chunk.len();
        chunk.extend_from_slice(&PADDING);
        let mut gaps = Vec::new();
        let outcome = self.lines(Cursor { text: chunk, at: 0 }, end, &mut cells, &mut gaps);
        Scanned { cells, gaps, outcome }
    }

    fn lines(
        &mut self,
        mut cursor: Cursor,
        end: usize,
        cells: &mut Cells,
        gaps: &mut Vec<usize>,
    ) -> Result<()> {
        while cursor.at < end {
            cursor.advance(0);
            if cursor.at_line_end() {
                gaps.push(cells.len());
            } else {
                match self.layout {
                    Layout::Boundary => self.cell(&mut cursor, cells)?,
                    Layout::Simplex => cursor = self.simplex(cursor, cells)?,
                }
                cells.end_cell();
            }
            cursor.next_line();
        }
        Ok(())
    }

    #[inline(always)]
    fn birth(&mut self, cursor: &mut Cursor, cells: &mut Cells) -> Result<()> {
        let mut happens = true;
        for (slot, keys) in self.birth.iter_mut().zip(&mut self.keys) {
            *slot = cursor.grade(keys)?;
            happens &= *slot != NEVER;
        }
        // A known length copies without a call.
        match self.birth[..] {
            _ if !happens => {}
            [x, y] => cells.push_births(&[x, y]),
            [x, y, z] => cells.push_births(&[x, y, z]),
            _ => cells.push_births(&self.birth),
        }
        Ok(())
    }

    #[inline(always)]
    fn cell(&mut self, cursor: &mut Cursor, cells: &mut Cells) -> Result<()> {
        self.birth(cursor, cells)?;
        if cursor.byte(0) == b';' || cursor.has_semicolon() {
            while cursor.byte(0) != b';' {
                self.birth(cursor, cells)?;
            }
            cursor.advance(1);
        }
        while !cursor.at_line_end() {
            cursor.face(self.field, cells)?;
        }
        Ok(())
    }

    #[inline(never)]
    fn simplex<'a>(&mut self, mut cursor: Cursor<'a>, cells: &mut Cells) -> Result<Cursor<'a>> {
        if cursor.byte(0) == b';' || !cursor.has_semicolon() {
            invalid!("a simplex is written as its vertices, then `;`, then its births");
        }
        while cursor.byte(0) != b';' {
            let token = cursor.token();
            cells
                .push_face(number::natural(token, "a vertex", u32::MAX as usize)? as u32, 1.into());
            cursor.advance(token.len());
        }
        cursor.advance(1);
        loop {
            self.birth(&mut cursor, cells)?;
            if cursor.at_line_end() {
                return Ok(cursor);
            }
        }
    }
}
