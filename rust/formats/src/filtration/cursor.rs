//! The tokens of a line of cells.
//!
//! Numbers are read eight bytes at a time. Whatever is not a short run of digits takes a slower
//! path, which also words the errors.

use relgb::{Cells, Characteristic, Rational, Result};

use crate::grades::Keys;
use crate::message::{invalid, quote};
use crate::number;

/// Follows the last line, so that a word can be loaded from any place in it.
pub const PADDING: [u8; 32] = [b'\n'; 32];

const fn repeated(byte: u8) -> u64 {
    u64::from_le_bytes([byte; 8])
}

#[inline]
fn ends_token(byte: u8) -> bool {
    const ENDS: u64 = 1 << b' ' | 1 << b'\t' | 1 << b'\n' | 1 << b'#' | 1 << b';';
    byte < 64 && ENDS >> byte & 1 == 1
}

/// The rest of a padded chunk. Each token is taken with the blanks that follow it.
#[derive(Clone, Copy)]
pub struct Cursor<'a>(pub &'a [u8]);

/// One to seven digits.
struct Digits {
    value: u32,
    length: usize,
    /// The byte after them.
    next: u8,
}

impl<'a> Cursor<'a> {
    #[inline]
    pub fn byte(self) -> u8 {
        self.0[0]
    }

    #[inline]
    fn skip(self, length: usize) -> Self {
        Self(&self.0[length..])
    }

    #[inline]
    fn word(self) -> u64 {
        u64::from_le_bytes(*self.0.first_chunk().expect("padding"))
    }

    /// Moves past `length` bytes and the blanks after them.
    #[inline]
    pub fn advance(&mut self, length: usize) {
        *self = self.skip(length);
        while matches!(self.byte(), b' ' | b'\t') {
            *self = self.skip(1);
        }
    }

    #[inline]
    pub fn at_line_end(self) -> bool {
        matches!(self.byte(), b'\n' | b'#')
    }

    /// Moves from the end of a line, or from its comment, to the next line.
    #[inline]
    pub fn next_line(&mut self) {
        if self.byte() != b'\n' {
            *self = self.skip(memchr::memchr(b'\n', self.0).expect("padding"));
        }
        *self = self.skip(1);
    }

    #[inline(always)]
    fn digits(self) -> Option<Digits> {
        let word = self.word() ^ repeated(b'0');
        let others = (word.wrapping_add(repeated(0x76)) | word) & repeated(0x80);
        let bits = others.trailing_zeros() & 56;
        if bits == 0 {
            return None;
        }
        // Neighbouring digits merge into pairs, then into fours, then into the number.
        let pairs = (word << (64 - bits)).wrapping_mul(10 << 8 | 1) >> 8 & 0x00ff_00ff_00ff_00ff;
        let fours = pairs.wrapping_mul(100 << 16 | 1) >> 16 & 0x0000_ffff_0000_ffff;
        let value = (fours.wrapping_mul(10_000 << 32 | 1) >> 32) as u32;
        Some(Digits { value, length: bits as usize / 8, next: (word >> bits) as u8 ^ b'0' })
    }

    /// The digits, unless a leading zero makes them a spelling to keep.
    #[inline(always)]
    fn natural(self) -> Option<Digits> {
        self.digits().filter(|digits| self.byte() != b'0' || digits.length == 1)
    }

    /// Reads a birth of natural numbers that their axes know, each with a space after it, as nearly
    /// all are in a large file of integers. Otherwise it reads nothing.
    #[inline(always)]
    pub fn plain_birth<const N: usize>(&mut self, keys: &[Keys]) -> Option<[u32; N]> {
        let (mut ahead, mut birth) = (*self, [0; N]);
        for (slot, keys) in birth.iter_mut().zip(keys.first_chunk::<N>()?) {
            let digits =
                ahead.natural().filter(|digits| digits.next == b' ' && keys.has(digits.value))?;
            (*slot, ahead) = (digits.value, ahead.skip(digits.length + 1));
        }
        *self = ahead;
        self.advance(0);
        Some(birth)
    }

    /// The next eight bytes, and how many of them come before one that may end a token.
    #[inline(always)]
    fn word_of_token(self) -> (u64, usize) {
        let word = self.word();
        let below = |word: u64, bound| word.wrapping_sub(repeated(bound)) & !word;
        let ends = (below(word, b'#' + 1) | below(word ^ repeated(b';'), 1)) & repeated(0x80);
        (word, ends.trailing_zeros() as usize / 8)
    }

    /// The next token and its words, if it is a number of at most 24 bytes.
    #[inline]
    fn short_token(self) -> Option<(&'a [u8], [u64; 3])> {
        let mut words = [0; 3];
        for (i, slot) in words.iter_mut().enumerate() {
            let (word, length) = self.skip(8 * i).word_of_token();
            if length < 8 {
                *slot = word & ((1 << (8 * length)) - 1);
                let token = &self.0[..8 * i + length];
                return ends_token(self.0[token.len()]).then_some((token, words));
            }
            *slot = word;
        }
        None
    }

    pub fn token(self) -> &'a [u8] {
        let mut end = 0;
        loop {
            let (_, length) = self.skip(end).word_of_token();
            end += length;
            if length < 8 {
                if ends_token(self.0[end]) {
                    return &self.0[..end];
                }
                end += 1;
            }
        }
    }

    pub fn has_semicolon(self) -> bool {
        self.0[memchr::memchr3(b';', b'\n', b'#', self.0).expect("padding")] == b';'
    }

    /// Reads one coordinate of a birth, as its key.
    #[inline(always)]
    pub fn grade(&mut self, keys: &mut Keys) -> Result<u32> {
        let (key, length) = match self.natural() {
            Some(Digits { value, length, next }) if ends_token(next) && keys.natural(value) => {
                (value, length)
            }
            _ => match self.short_token() {
                Some(([], _)) => invalid!("a grade has too few coordinates"),
                Some((token, words)) => (keys.intern_short(token, words)?, token.len()),
                None => {
                    let token = self.token();
                    (keys.intern(token)?, token.len())
                }
            },
        };
        self.advance(length);
        Ok(key)
    }

    /// Reads each `index` or `index:coefficient` up to the end of the line.
    #[inline(always)]
    pub fn faces(&mut self, field: Characteristic, cells: &mut Cells) -> Result<()> {
        loop {
            if let Some((index, coefficient, end)) = self.plain_face(field) {
                cells.push_face(index, i64::from(coefficient).into());
                *self = end;
                if end.byte() == b'\n' {
                    return Ok(());
                }
                *self = end.skip(1);
                continue;
            }
            self.advance(0);
            if self.at_line_end() {
                return Ok(());
            }
            if self.plain_face(field).is_none() {
                let token = self.token();
                let (index, coefficient) = other_face(token, field)?;
                cells.push_face(index, coefficient);
                self.advance(token.len());
            }
        }
    }

    /// A face of small integers, and the blank or the line end after it.
    #[inline(always)]
    fn plain_face(self, field: Characteristic) -> Option<(u32, i32, Self)> {
        let is_end = |byte| matches!(byte, b' ' | b'\n' | b'\t');
        let index = self.long_digits()?;
        let end = self.skip(index.length);
        if index.next != b':' {
            return is_end(index.next).then_some((index.value, 1, end));
        }
        let negative = end.0[1] == b'-';
        let start = end.skip(1 + usize::from(negative));
        let (size, end) = match start.0 {
            [b'1', next, ..] if is_end(*next) => (1, start.skip(1)),
            _ => start
                .digits()
                .filter(|size| is_end(size.next))
                .map(|size| (size.value as i32, start.skip(size.length)))?,
        };
        // Cells store coefficients that are all 1 in no space.
        let signed = if negative { -size } else { size };
        Some((index.value, if field == Characteristic::TWO { size & 1 } else { signed }, end))
    }

    /// Up to eight digits: a block may have tens of millions of cells.
    #[inline(always)]
    fn long_digits(self) -> Option<Digits> {
        self.digits().or_else(|| {
            let first = self.byte().checked_sub(b'0').filter(|&digit| digit < 10)?;
            let Digits { value, length, next } = self.skip(1).digits()?;
            Some(Digits { value: u32::from(first) * 10_000_000 + value, length: length + 1, next })
        })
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
    let coefficient =
        parts.next().map_or(Ok(1.into()), |text| crate::field::element(field, text))?;
    Ok((index as u32, coefficient))
}
