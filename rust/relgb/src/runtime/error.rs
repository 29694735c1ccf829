//! What can go wrong.

/// The result of a checked constructor or a computation.
pub type Result<T> = std::result::Result<T, Error>;

/// Why input was refused, or a computation ended early.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input is not what it claims to be.
    #[error("{0}")]
    Invalid(String),
    /// One cell keeps a complex from being one. A reader turns the place into a line.
    #[error("cell {cell} of degree {degree}: {cause}")]
    Cell {
        /// The homological degree of the cell.
        degree: usize,
        /// Its index in that degree, from 0.
        cell: usize,
        /// The index of the face at fault, in the degree below, if there is one.
        face: Option<usize>,
        /// What is wrong.
        cause: String,
    },
    /// The input is sound, but the operation has no meaning for it.
    #[error("{0}")]
    Unsupported(String),
    /// The input or an intermediate result is past a limit.
    #[error("{0}")]
    Limit(String),
    /// The computation was stopped from outside.
    #[error(transparent)]
    Stopped(#[from] Stop),
}

/// Why a computation was stopped.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Stop {
    /// The caller cancelled it.
    #[error("cancelled")]
    Cancelled,
    /// It needed more memory than it was given.
    #[error("the memory limit was reached")]
    Memory,
    /// It needed more time than it was given.
    #[error("the time limit was reached")]
    Time,
}

/// Returns [`Error::Invalid`] with a formatted message.
macro_rules! invalid {
    ($($message:tt)*) => { return Err($crate::Error::Invalid(format!($($message)*))) };
}
pub(crate) use invalid;
