//! From the bytes of a file to UTF-8, whatever it was packed or saved as.

use std::io::{self, Cursor, Read};

use flate2::read::MultiGzDecoder;
use relgb::{Context, Error};

use crate::limits;

pub type Reader<'a> = Box<dyn Read + Send + 'a>;

/// Unpacks gzip, converts UTF-16 and UTF-32, and drops a byte-order mark.
pub fn decode<'a>(file: impl Read + Send + 'a, context: &'a Context) -> io::Result<Reader<'a>> {
    let (mut start, mut rest) = split_start(Box::new(Watched { file, context }))?;
    if start.starts_with(&[0x1f, 0x8b]) {
        let packed = Cursor::new(start).chain(rest).take(u64::MAX);
        let unpacked = Unpacked { decoder: MultiGzDecoder::new(packed), size: 0 };
        (start, rest) = split_start(Box::new(unpacked))?;
    }
    // Every format starts in ASCII, so zero bytes tell the encoding where there is no mark.
    let (mark, width, big_endian) = match start[..] {
        [0xef, 0xbb, 0xbf, ..] => (3, 1, false),
        [0xff, 0xfe, 0, 0] => (4, 4, false),
        [0, 0, 0xfe, 0xff] => (4, 4, true),
        [0xff, 0xfe, ..] => (2, 2, false),
        [0xfe, 0xff, ..] => (2, 2, true),
        [1..=255, 0, 1..=255, 0] => (0, 2, false),
        [0, 1..=255, 0, 1..=255] => (0, 2, true),
        _ => (0, 1, false),
    };
    let units: Reader = Box::new(Cursor::new(start.split_off(mark)).chain(rest));
    if width == 1 {
        return Ok(units);
    }
    let (pending, text) = Default::default();
    Ok(Box::new(Wide { units, width, big_endian, pending, text }))
}

fn split_start(mut reader: Reader) -> io::Result<(Vec<u8>, Reader)> {
    let mut start = Vec::new();
    reader.by_ref().take(4).read_to_end(&mut start)?;
    Ok((start, reader))
}

/// Reports progress, and stops when the context does.
struct Watched<'a, R> {
    file: R,
    context: &'a Context,
}

impl<R: Read> Read for Watched<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.file.read(buffer)?;
        self.context.advance(count).map_err(io::Error::other)?;
        Ok(count)
    }
}

/// Gzip, within the limit on the unpacked size.
struct Unpacked<R> {
    /// Its allowance, which starts at `u64::MAX`, counts the packed bytes.
    decoder: MultiGzDecoder<io::Take<R>>,
    size: u64,
}

impl<R: Read> Read for Unpacked<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.decoder.read(buffer).map_err(|error| match error.kind() {
            io::ErrorKind::UnexpectedEof | io::ErrorKind::InvalidInput => {
                io::Error::other(format!("its gzip data is damaged or cut short ({error})"))
            }
            _ => error,
        })?;
        self.size += count as u64;
        let packed = u64::MAX - self.decoder.get_ref().limit();
        if self.size > limits::UNPACKED.max(packed.saturating_mul(limits::UNPACKED_RATIO)) {
            return Err(io::Error::other(Error::Limit(format!(
                "the file unpacks past the limit of {} MiB and {} times its size; if that is \
                 right, unpack it first",
                limits::UNPACKED >> 20,
                limits::UNPACKED_RATIO
            ))));
        }
        Ok(count)
    }
}

/// UTF-16 or UTF-32, as UTF-8.
struct Wide<'a> {
    units: Reader<'a>,
    width: usize,
    big_endian: bool,
    /// Bytes that are no whole character yet.
    pending: Vec<u8>,
    text: Cursor<String>,
}

impl Wide<'_> {
    /// Converts the next stretch of the file, unless that has ended.
    fn refill(&mut self) -> io::Result<bool> {
        if self.units.by_ref().take(1 << 16).read_to_end(&mut self.pending)? == 0 {
            if self.pending.is_empty() {
                return Ok(false);
            }
            return Err(io::Error::other("it ends in the middle of a character"));
        }
        let append = |unit: u32, &byte: &u8| unit << 8 | u32::from(byte);
        let unit = |bytes: &[u8]| match self.big_endian {
            true => bytes.iter().fold(0, append),
            false => bytes.iter().rfold(0, append),
        };
        let mut units: Vec<u32> = self.pending.chunks_exact(self.width).map(unit).collect();
        units.pop_if(|last| self.width == 2 && (0xd800..0xdc00).contains(last));
        self.pending.drain(..units.len() * self.width);
        let unknown = char::REPLACEMENT_CHARACTER;
        self.text = Cursor::new(if self.width == 2 {
            let characters = char::decode_utf16(units.iter().map(|&unit| unit as u16));
            characters.map(|character| character.unwrap_or(unknown)).collect()
        } else {
            units.iter().map(|&unit| char::from_u32(unit).unwrap_or(unknown)).collect()
        });
        Ok(true)
    }
}

impl Read for Wide<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.text.position() == self.text.get_ref().len() as u64 && self.refill()? {}
        self.text.read(buffer)
    }
}
