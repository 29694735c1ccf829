//! What a file holds.

use std::time::Duration;

use relgb::{Diagram, Flange, Matrix, PersistenceModule, Result, Ring, Subquotient};

use crate::filtration::Filtration;
use crate::message::invalid;

/// A file that has been read and checked.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Document {
    /// The ring of a JSON file; otherwise k[x1..xn], graded by Z^n.
    pub ring: Ring,
    /// What the file holds.
    pub problem: Problem,
    /// The part of the reading that went into building or checking a filtration.
    pub check_time: Duration,
    /// What the reader chose where the file left it a choice, in words for the user.
    pub notes: Vec<String>,
}

/// What a file holds.
#[derive(Debug, Clone)]
#[allow(clippy::large_enum_variant, reason = "there is one for each file")]
pub enum Problem {
    /// A multifiltered complex, from scc2020 or RIVET, or built from points or an image.
    Filtration(Filtration),
    /// V/U. A presentation or a resolution is read as its cokernel, and a complex of torsion-free
    /// modules as its homology.
    Subquotient {
        /// The module over the polynomial ring.
        module: Subquotient,
        /// One row that generates I, if the ring is R/I. It is not yet part of U.
        quotient: Option<Matrix>,
    },
    /// A free-injective matrix.
    Flange(Flange),
    /// A diagram of vector spaces.
    Diagram(Diagram),
}

impl Document {
    pub(crate) fn new(ring: Ring, problem: Problem) -> Self {
        Self { ring, problem, check_time: Duration::ZERO, notes: Vec::new() }
    }

    /// A filtration over k[x1..xn].
    pub(crate) fn of_filtration(filtration: Filtration) -> Result<Self> {
        let complex = filtration.complex();
        let variables = (1..=complex.grid().parameters()).map(|k| format!("x{k}")).collect();
        let ring = Ring::new(complex.characteristic(), variables)?.with_fine_degrees();
        Ok(Self::new(ring, Problem::Filtration(filtration)))
    }

    /// The Z^n- or R^n-graded module of the file. Only a filtration takes a `degree` of homology.
    pub fn module(&self, degree: Option<usize>) -> Result<PersistenceModule> {
        match &self.problem {
            Problem::Filtration(filtration) => filtration.homology(degree),
            _ if degree.is_some() => {
                invalid!("only a filtration has a degree of homology, and this file holds a module")
            }
            Problem::Subquotient { module, quotient: None } => module.persistence_module(),
            Problem::Subquotient { module, quotient: Some(ideal) } => {
                module.modulo_ideal(ideal)?.persistence_module()
            }
            Problem::Flange(flange) => Ok(flange.image()),
            Problem::Diagram(diagram) => Ok(diagram.module()),
        }
    }
}
