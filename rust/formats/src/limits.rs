//! The sizes past which a file is refused. [`relgb::limits`] has those of the mathematics.

/// The most digits of a number.
pub const DIGITS: usize = 100_000;
/// The largest absolute value of the exponent in a number such as `1e-3`.
pub const DECIMAL_EXPONENT: usize = 9999;
/// The deepest nesting of brackets in a polynomial, and of Schreyer orders.
pub const NESTING: usize = 100;
/// The most products of terms spent on multiplying out brackets and powers, beyond a few for each
/// character read. Products of long coefficients count for more.
pub const EXPANSION: usize = 2_000_000;
/// The most blocks of an scc2020 file.
pub const BLOCKS: usize = 4096;
/// The most vertices of a simplex.
pub const VERTICES: usize = 32;
/// The most bytes on a line, outside JSON.
pub const LINE: usize = 64 << 20;
/// A gzip file may always unpack to this many bytes.
pub const UNPACKED: u64 = 16 << 20;
/// Past [`UNPACKED`], a gzip file may unpack to this many times its size.
pub const UNPACKED_RATIO: u64 = 250;
