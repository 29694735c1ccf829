//! A Z^n-graded subquotient as a persistence module.

use std::sync::Arc;

use super::Source;
use crate::algebra::multigraded::Multigraded;
use crate::{PersistenceModule, Result, Subquotient};

impl Subquotient {
    /// The module with its Z^n-grading. If the ring is graded by Z^n, the row degrees are kept;
    /// otherwise some are chosen that make it homogeneous.
    pub fn persistence_module(&self) -> Result<PersistenceModule> {
        let graded = Multigraded::new(self, self.multidegrees()?, self.grid.as_ref())?;
        let source = Source::Subquotient(Arc::new(graded.submodules));
        Ok(PersistenceModule {
            characteristic: self.ring.characteristic(),
            grid: graded.grid,
            source,
        })
    }
}
