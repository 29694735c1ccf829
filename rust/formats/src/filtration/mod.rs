//! Files that hold a multifiltered complex: scc2020, and RIVET's firep and bifiltration.

mod body;
mod cursor;
pub(crate) mod rivet;
mod scan;
pub(crate) mod scc;
mod simplices;
mod write;

pub use write::{write_representatives, write_scc};

use relgb::{Cells, Characteristic, Complex, Context, Error, Grid, PersistenceModule, Result};

use crate::message::invalid;
use body::Lines;
use simplices::Simplices;

/// A checked complex, with what its file says about it.
#[derive(Debug, Clone)]
pub struct Filtration {
    complex: Complex,
    default_degree: usize,
    /// Whether the file gives the births in degree 0.
    has_lowest_births: bool,
    simplices: Option<Simplices>,
}

impl Filtration {
    /// The complex. Cells of degree 0 whose lines the file omits are born before all others.
    pub fn complex(&self) -> &Complex {
        &self.complex
    }

    /// The degree of the second block of scc2020, 1 for a firep, and `--homology` or 0 for a
    /// bifiltration.
    pub fn default_degree(&self) -> usize {
        self.default_degree
    }

    /// The homology in `degree`, or in the default degree.
    pub fn homology(&self, degree: Option<usize>) -> Result<PersistenceModule> {
        let degree = degree.unwrap_or(self.default_degree);
        if degree == 0 && !self.has_lowest_births {
            invalid!(
                "the file does not list the cells of its last block, so it does not determine the \
                 homology in degree 0"
            );
        }
        Ok(self.complex.homology(degree))
    }

    /// The increasing vertices of a cell, if the file is a RIVET bifiltration.
    pub fn vertices(&self, degree: usize, cell: usize) -> Option<&[u32]> {
        self.simplices.as_ref()?.vertices(degree, cell)
    }
}

/// A complex as a file gives it.
pub(crate) struct Unchecked {
    field: Characteristic,
    grid: Grid,
    /// From degree 0 up.
    blocks: Vec<Cells>,
    default_degree: usize,
    has_lowest_births: bool,
    simplices: Option<Simplices>,
    lines: Lines,
}

impl Unchecked {
    pub fn check(self, context: &Context) -> Result<Filtration> {
        let Self { field, grid, blocks, default_degree, has_lowest_births, simplices, lines } =
            self;
        let sizes: Vec<usize> = blocks.iter().map(Cells::len).collect();
        let line = |degree: usize, cell: usize| match &simplices {
            Some(simplices) => lines.of(simplices.place(degree, cell)),
            None => lines.of(sizes[degree + 1..].iter().sum::<usize>() + cell),
        };
        let name = |degree, cell: usize| match &simplices {
            Some(simplices) => simplices.name(degree, cell),
            None => cell.to_string(),
        };
        let locate = |error| {
            let Error::Cell { degree, cell, face, cause } = error else { return error };
            let (place, cell) = (line(degree, cell), name(degree, cell));
            let mut message = format!("line {place}: cell {cell} of degree {degree}: {cause}");
            if let Some((degree, face)) = degree.checked_sub(1).zip(face)
                && face < sizes[degree]
                && (degree > 0 || has_lowest_births)
            {
                message +=
                    &format!("; face {} is on line {}", name(degree, face), line(degree, face));
            }
            Error::Invalid(message)
        };
        let complex = Complex::new(field, grid, blocks, context).map_err(locate)?;
        Ok(Filtration { complex, default_degree, has_lowest_births, simplices })
    }
}
