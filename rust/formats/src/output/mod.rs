//! What the writers share: a buffer to format into, and files that appear whole.

mod file;

pub use file::OutputFile;

use std::io::{self, Write};

use relgb::Rational;

/// A buffered writer whose bytes can be pushed directly. It must be flushed.
pub struct Buffer<'a> {
    out: &'a mut dyn Write,
    bytes: Vec<u8>,
}

impl<'a> Buffer<'a> {
    pub fn new(out: &'a mut dyn Write) -> Self {
        Self { out, bytes: Vec::new() }
    }

    /// The bytes that wait to be written, once there are few of them.
    pub fn bytes(&mut self) -> io::Result<&mut Vec<u8>> {
        if self.bytes.len() >= 1 << 16 {
            self.out.write_all(&self.bytes)?;
            self.bytes.clear();
        }
        Ok(&mut self.bytes)
    }
}

impl Write for Buffer<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.bytes()?.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.write_all(&std::mem::take(&mut self.bytes))?;
        self.out.flush()
    }
}

#[inline]
pub fn push_integer(text: &mut Vec<u8>, value: impl itoa::Integer) {
    text.extend_from_slice(itoa::Buffer::new().format(value).as_bytes());
}

#[inline]
pub fn push_rational(text: &mut Vec<u8>, value: &Rational) {
    match value.to_i64() {
        Some(integer) => push_integer(text, integer),
        None => write!(text, "{value}").expect("a vector takes any bytes"),
    }
}
