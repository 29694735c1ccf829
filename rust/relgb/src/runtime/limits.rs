//! The sizes past which input is refused.

/// The most variables of a ring, or parameters of a filtration.
pub const VARIABLES: usize = 1024;
/// The largest exponent of a variable.
pub const EXPONENT: u32 = i32::MAX as u32;
/// The largest rank of a free module.
pub const RANK: usize = 1 << 26;
/// The most cells of a complex in one degree.
pub const CELLS: usize = i32::MAX as usize;
/// The largest absolute value of a weight, or of the degree of a variable.
pub const WEIGHT: i64 = i32::MAX as i64;
/// The largest degree of a field over its prime field.
pub const FIELD_DEGREE: usize = 1024;
