//! NumPy's `.npy` files of booleans, integers and floats.

use std::io::Read;

use relgb::Result;

use super::rows::Rows;
use crate::message::{invalid, quote};
use crate::source::unreadable;

/// What every such file starts with.
pub const NUMPY_MARK: &[u8] = b"\x93NUMPY";

/// The next `count` bytes. Memory grows only as they come.
fn take(file: &mut impl Read, count: usize, what: &str) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if file.take(count as u64).read_to_end(&mut bytes).map_err(unreadable)? < count {
        invalid!("the array is cut short: {what} has {} of its {count} bytes", bytes.len());
    }
    Ok(bytes)
}

fn little_endian(bytes: &[u8]) -> u64 {
    bytes.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte))
}

/// The type, whether the first axis runs fastest, and the shape, from a dictionary in Python.
fn parse_header(header: &str) -> Option<(&str, bool, Vec<usize>)> {
    let after = |key: &str| Some(header.split_once(key)?.1.split_once(':')?.1.trim_start());
    let dtype = after("descr")?.trim_start_matches(['\'', '"']).split(['\'', '"']).next()?;
    let sizes = after("shape")?.strip_prefix('(')?.split_once(')')?.0.split(',').map(str::trim);
    let shape = sizes.filter(|size| !size.is_empty()).map(|size| size.parse().ok());
    Some((dtype, after("fortran_order")?.starts_with("True"), shape.collect::<Option<_>>()?))
}

/// The value of an item of this kind and size, from its bits. It is `None` if no float holds it.
fn value(kind: u8, size: usize, bits: u64) -> Option<f64> {
    let unused = 64 - 8 * size;
    let integer = match (kind, size) {
        (b'f', 8) => return Some(f64::from_bits(bits)),
        (b'f', _) => return Some(f32::from_bits(bits as u32).into()),
        (b'i', _) => i128::from((bits << unused) as i64 >> unused),
        _ => i128::from(bits),
    };
    (integer.abs() <= 1 << f64::MANTISSA_DIGITS).then_some(integer as f64)
}

/// Reads what follows the [`NUMPY_MARK`].
pub fn read_array(mut file: impl Read) -> Result<Rows> {
    let width = match take(&mut file, 2, "its version")?[0] {
        1 => 2,
        2 | 3 => 4,
        other => {
            invalid!("the array has version {other} of NumPy's format, and relgb reads 1 to 3")
        }
    };
    let length = little_endian(&take(&mut file, width, "its header")?);
    let header = take(&mut file, length as usize, "its header")?;
    let header = String::from_utf8_lossy(&header);
    let Some((dtype, is_fortran, shape)) = parse_header(&header) else {
        invalid!("the header of the array is damaged: {}", quote(&*header));
    };
    let (order, kind, size) = match *dtype.as_bytes() {
        [order, kind @ (b'b' | b'i' | b'u'), size @ (b'1' | b'2' | b'4' | b'8')]
        | [order, kind @ b'f', size @ (b'4' | b'8')] => (order, kind, usize::from(size - b'0')),
        _ => invalid!("the array has the type {}; save it with astype(float)", quote(dtype)),
    };
    let count = shape.iter().fold(1, |count: usize, &size| count.saturating_mul(size));
    if shape.is_empty() || count == 0 {
        invalid!("the array has the shape {shape:?}, and so no row of numbers");
    }
    let mut bytes = take(&mut file, count.saturating_mul(size), "its data")?;
    if order == b'>' {
        bytes.chunks_exact_mut(size).for_each(<[u8]>::reverse);
    }
    // Where the item of an index with the last axis fastest is stored.
    let stored = |index: usize| match is_fortran {
        true => {
            shape.iter().rfold((0, index), |(place, rest), n| (place * n + rest % n, rest / n)).0
        }
        false => index,
    };
    let row_length = count / shape[0];
    let item =
        |index| match value(kind, size, little_endian(&bytes[stored(index) * size..][..size])) {
            Some(value) => Ok(value),
            None => invalid!(
                "row {}: an integer is past 2^53, where floats have gaps",
                index / row_length
            ),
        };
    let values = (0..count).map(item).collect::<Result<_>>()?;
    let ends = (1..=shape[0]).map(|row| row * row_length).collect();
    Ok(Rows { values, ends, shape: Some(shape), ..Rows::default() })
}
