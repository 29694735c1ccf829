//! What a caller says about a file, beyond the file itself.

use relgb::{Characteristic, Result};

use crate::flags::Flags;

/// How to read a file. What is given here overrides the file's header. Points, distances and images
/// are read as a filtration that has only the homology in one degree.
///
/// ```
/// # fn main() -> relgb::Result<()> {
/// let mut options = relgb_formats::ReadOptions::default();
/// options.set_flag("--function column[height]")?;
/// let (table, context) = (b"x,y,height\n0,0,1\n3,4,2\n", relgb::Context::new());
/// let components = options.read(&table[..], &context)?.module(None)?;
/// let grades = [vec![2.into(), 4.into()], vec![2.into(), 5.into()]];
/// assert_eq!(components.hilbert_function(&grades, &context)?, [2, 1]);
/// # Ok(())
/// # }
/// ```
#[derive(Debug, Clone, Default)]
pub struct ReadOptions {
    /// The field of the coefficients; by default the one that the file names, or else GF(2).
    pub field: Option<Characteristic>,
    /// The degree of homology that will be asked for, which becomes the default one.
    pub degree: Option<usize>,
    /// The most bytes for a complex that is built from points or an image.
    pub memory_limit: Option<usize>,
    pub(crate) flags: Flags,
    /// For callers that expect a complex with its homology in every degree.
    pub(crate) refuses_samples: bool,
}

impl ReadOptions {
    /// Sets one of RIVET's flags, written as a line of its header: `--datatype firep`.
    pub fn set_flag(&mut self, line: &str) -> Result<()> {
        self.flags.set(line.trim())
    }
}
