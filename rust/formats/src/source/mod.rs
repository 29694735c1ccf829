//! The text of a file: line by line for a header, then in chunks of whole lines or all at once.
//! Every line end comes out as `\n`.

mod decode;

use std::io::{self, Read};

use relgb::{Context, Error, Result};

use crate::limits;
use crate::message::{at_line, invalid, past_limit, quote};
use crate::text::to_text;

/// Reads start small, for the sake of small files, and grow to what stays in a core's cache.
const FIRST_READ: usize = 1 << 12;
const LARGEST_READ: usize = 1 << 18;

/// These only look like comments.
const SPREADSHEET_ERRORS: [&str; 6] = ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?"];

/// scc2020 has no place for the field or the degree of homology, so relgb writes them in comments.
pub const FIELD_NOTE: &str = "# relgb field:";
pub const DEGREE_NOTE: &str = "# relgb degree:";
const NOTES: [&str; 2] = [FIELD_NOTE, DEGREE_NOTE];

/// A line of a header.
pub struct Line {
    /// From 1.
    pub number: usize,
    /// Trimmed, and not empty.
    pub text: String,
}

impl Line {
    /// What stands before any comment.
    pub fn content(&self) -> &str {
        self.text.split('#').next().unwrap_or_default().trim_end()
    }

    /// The words before any comment.
    pub fn words(&self) -> impl Iterator<Item = &str> + Clone {
        self.content().split_whitespace()
    }

    /// Runs `read`, and names this line in its error.
    pub fn parse<T>(&self, read: impl FnOnce() -> Result<T>) -> Result<T> {
        read().map_err(|error| at_line(self.number, error))
    }
}

pub struct Source<'a> {
    reader: decode::Reader<'a>,
    /// What is read and not yet taken is `buffer[start..]`.
    buffer: Vec<u8>,
    start: usize,
    read_size: usize,
    after_return: bool,
    lines: usize,
    /// The last comment of the header with each of the [`NOTES`].
    notes: [Option<Line>; 2],
}

impl<'a> Source<'a> {
    pub fn new(file: impl Read + Send + 'a, context: &'a Context) -> Result<Self> {
        Ok(Self {
            reader: decode::decode(file, context).map_err(unreadable)?,
            buffer: Vec::new(),
            start: 0,
            read_size: FIRST_READ,
            after_return: false,
            lines: 0,
            notes: [None, None],
        })
    }

    /// Takes `mark` if the file starts with it. Nothing may have been read before.
    pub fn take_mark(&mut self, mark: &[u8]) -> Result<bool> {
        let mut start = self.reader.by_ref().take(mark.len() as u64);
        start.read_to_end(&mut self.buffer).map_err(unreadable)?;
        let found = self.buffer == mark;
        self.unify_line_ends(0);
        Ok(found)
    }

    /// What follows the mark of a binary file.
    pub fn into_bytes(self) -> impl Read {
        self.reader
    }

    /// The number of lines taken so far, chunks apart.
    pub fn lines(&self) -> usize {
        self.lines
    }

    /// Reads what follows `start`, one of the [`NOTES`], in the last such comment so far.
    pub fn note<T>(&self, start: &str, read: impl FnOnce(&str) -> Result<T>) -> Result<Option<T>> {
        let note = self.notes.iter().flatten().find(|line| line.text.starts_with(start));
        note.map(|line| line.parse(|| read(line.text[start.len()..].trim()))).transpose()
    }

    /// Skips white space and comments, and returns at least three of the bytes that follow, unless
    /// the file ends first.
    pub fn peek(&mut self) -> Result<&[u8]> {
        loop {
            if self.buffer.len() < self.start + 3 && self.fill()? {
                continue;
            }
            match self.buffer[self.start..] {
                [byte, ..] if byte.is_ascii_whitespace() => {
                    self.lines += usize::from(byte == b'\n');
                    self.start += 1;
                }
                [b'#', ..] => {
                    let comment = self.take_line()?;
                    if SPREADSHEET_ERRORS.iter().any(|error| comment.text.starts_with(error)) {
                        invalid!(
                            "line {}: {} has a spreadsheet's error value",
                            comment.number,
                            quote(&comment.text)
                        );
                    }
                    if let Some(i) = NOTES.iter().position(|note| comment.text.starts_with(note)) {
                        self.notes[i] = Some(comment);
                    }
                }
                _ => return Ok(&self.buffer[self.start..]),
            }
        }
    }

    /// The next line that is neither empty nor a comment.
    pub fn line(&mut self) -> Result<Option<Line>> {
        while !self.peek()?.is_empty() {
            let line = self.take_line()?;
            if line.words().next().is_some() {
                return Ok(Some(line));
            }
        }
        Ok(None)
    }

    /// The next line, which must be there. `what` is for the message.
    pub fn header_line(&mut self, what: &str) -> Result<Line> {
        match self.line()? {
            Some(line) => Ok(line),
            None => invalid!("line {}: the file ends before {what}", self.lines),
        }
    }

    /// The next line, which stays to be taken.
    pub fn peek_line(&mut self) -> Result<Option<Line>> {
        let Some(line) = self.line()? else { return Ok(None) };
        // A line that was just taken is still in the buffer.
        self.start =
            memchr::memrchr(b'\n', &self.buffer[..self.start - 1]).map_or(0, |end| end + 1);
        self.lines -= 1;
        Ok(Some(line))
    }

    /// Replaces `chunk` by the next whole lines, unless there are none.
    pub fn chunk(&mut self, chunk: &mut Vec<u8>) -> Result<bool> {
        self.fill()?;
        if self.start == self.buffer.len() {
            return Ok(false);
        }
        self.line_length()?;
        let end = memchr::memrchr(b'\n', &self.buffer).expect("a line has ended") + 1;
        chunk.clear();
        chunk.extend_from_slice(&self.buffer[end..]);
        self.buffer.truncate(end);
        std::mem::swap(chunk, &mut self.buffer);
        Ok(true)
    }

    /// The rest of the file.
    pub fn into_text(mut self) -> Result<String> {
        while self.fill()? {}
        Ok(to_text(self.buffer))
    }

    fn take_line(&mut self) -> Result<Line> {
        self.lines += 1;
        let length = self.line_length().map_err(|error| at_line(self.lines, error))?;
        let text = to_text(self.buffer[self.start..][..length].to_vec());
        self.start += length + 1;
        Ok(Line { number: self.lines, text: text.trim().into() })
    }

    /// Reads to the end of the next line, and adds that end if the file lacks it.
    fn line_length(&mut self) -> Result<usize> {
        let mut length = 0;
        loop {
            if let Some(more) = memchr::memchr(b'\n', &self.buffer[self.start + length..]) {
                return Ok(length + more);
            }
            length = self.buffer.len() - self.start;
            if length > limits::LINE {
                past_limit!("a line is longer than the limit of {} MiB", limits::LINE >> 20);
            }
            if !self.fill()? {
                self.buffer.push(b'\n');
            }
        }
    }

    /// Drops what is taken and reads more, unless the file has ended.
    fn fill(&mut self) -> Result<bool> {
        self.buffer.drain(..std::mem::take(&mut self.start));
        let old = self.buffer.len();
        let mut end = old;
        self.buffer.resize(old + self.read_size, 0);
        while end < self.buffer.len() {
            match self.reader.read(&mut self.buffer[end..]) {
                Ok(0) => self.read_size = 0,
                Ok(count) => end += count,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(unreadable(error)),
            }
            // A terminal would go on after its end of file.
            if self.read_size == 0 {
                break;
            }
        }
        self.buffer.truncate(end);
        self.read_size = (2 * self.read_size).min(LARGEST_READ);
        self.unify_line_ends(old);
        Ok(end > old)
    }

    /// Turns CR and CRLF into LF, from `start` on.
    fn unify_line_ends(&mut self, start: usize) {
        let (mut from, mut to) = (start, start);
        while from < self.buffer.len() {
            from +=
                usize::from(std::mem::take(&mut self.after_return) && self.buffer[from] == b'\n');
            let mut end = self.buffer.len();
            if let Some(length) = memchr::memchr(b'\r', &self.buffer[from..]) {
                self.buffer[from + length] = b'\n';
                (end, self.after_return) = (from + length + 1, true);
            }
            if from != to {
                self.buffer.copy_within(from..end, to);
            }
            (from, to) = (end, to + end - from);
        }
        self.buffer.truncate(to);
    }
}

pub fn unreadable(error: io::Error) -> Error {
    error
        .downcast()
        .unwrap_or_else(|cause| Error::Invalid(format!("cannot read the file: {cause}")))
}
