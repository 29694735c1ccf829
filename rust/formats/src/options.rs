//! What a caller says about a file, beyond the file itself.

use relgb::{Characteristic, Result};

use crate::flags::Flags;

/// How to read a file. What is given here overrides the file's header.
///
/// ```
/// # fn main() -> relgb::Result<()> {
/// let mut options = relgb_formats::ReadOptions::default();
/// options.set_flag("--datatype bifiltration")?;
/// let document = options.read(&b"0 ; 1 2\n"[..], &relgb::Context::new())?;
/// assert_eq!(document.ring.variables(), ["x1", "x2"]);
/// # Ok(())
/// # }
/// ```
#[derive(Debug, Clone, Default)]
pub struct ReadOptions {
    /// The field of the coefficients; by default the one that the file names, or else GF(2).
    pub field: Option<Characteristic>,
    /// The degree of homology that will be asked for, which becomes the default one.
    pub degree: Option<usize>,
    pub(crate) flags: Flags,
}

impl ReadOptions {
    /// Sets one of RIVET's flags, written as a line of its header: `--datatype firep`.
    pub fn set_flag(&mut self, line: &str) -> Result<()> {
        self.flags.set(line.trim())
    }
}
