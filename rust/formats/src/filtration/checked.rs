//! A complex as a file gives it, and once it is checked.

use relgb::{Cells, Characteristic, Complex, Context, Error, Grid, PersistenceModule, Result};
use relgb_filtrations::{Coarsening, coarsen};

use super::body::Lines;
use super::simplices::Simplices;
use crate::message::invalid;

/// A checked complex, with what its file says about it.
#[derive(Debug, Clone)]
pub struct Filtration {
    complex: Complex,
    default_degree: usize,
    /// Whether the file gives the births in degree 0.
    has_lowest_births: bool,
    simplices: Option<Simplices>,
    is_reduced: bool,
}

impl Filtration {
    /// A complex that was built for the homology in one degree alone.
    pub(crate) fn reduced(complex: Complex, default_degree: usize) -> Self {
        Self { complex, default_degree, has_lowest_births: true, simplices: None, is_reduced: true }
    }

    /// With so many bins on the first two axes, where 0 is none.
    pub(crate) fn coarsened(mut self, bins: [usize; 2], context: &Context) -> Result<Self> {
        let parameters = self.complex.grid().parameters();
        if parameters == 1 && bins[1] > 0 {
            invalid!("the file has one parameter, and so no axis for --ybins");
        }
        let bins = (0..parameters).map(|k| Coarsening::Bins(bins.get(k).copied().unwrap_or(0)));
        self.complex = coarsen(&self.complex, &Vec::from_iter(bins), context)?;
        Ok(self)
    }

    /// Whether the complex was built from points or an image, for the default degree alone. Its
    /// cells are then not those of the filtration.
    pub fn is_reduced(&self) -> bool {
        self.is_reduced
    }

    /// The complex. Cells of degree 0 whose lines the file omits are born before all others. Unless
    /// it [is whole](Self::is_whole), only its homology in the default degree is sure to be the file's.
    pub fn complex(&self) -> &Complex {
        &self.complex
    }

    /// Whether the complex has all the cells of the file, with all their faces.
    pub fn is_whole(&self) -> bool {
        let is_known = |degree| self.missing_face(degree).is_none();
        !self.is_reduced && (0..self.complex.blocks().len()).all(is_known)
    }

    fn missing_face(&self, degree: usize) -> Option<&String> {
        self.simplices.as_ref()?.missing_face(degree)
    }

    /// The degree that the reader was given, or else that the file names. Otherwise it is that of
    /// the second block of scc2020, 1 for a firep, and 0 for RIVET's other files.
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
        if self.is_reduced && degree != self.default_degree {
            invalid!(
                "the file was read for degree {}; read it again for {degree}",
                self.default_degree
            );
        }
        if let Some(face) = self.missing_face(degree) {
            invalid!("{face}, and the homology in degree {degree} needs it");
        }
        Ok(self.complex.homology(degree))
    }

    /// Which degree is the default, if another would do as well. The top degree, whose homology is
    /// a kernel, does not count: a presentation leaves no choice.
    fn choice_of_degree(&self) -> Option<String> {
        let (taken, count) = (self.default_degree, self.complex.blocks().len());
        let is_other = |&degree: &usize| degree != taken && self.homology(Some(degree)).is_ok();
        let others: Vec<_> = (0..count).filter(is_other).collect();
        let list = others.iter().map(usize::to_string).collect::<Vec<_>>().join(", ");
        (others.first()? + 1 < count).then(|| {
            format!("taking the homology in degree {taken}; --degree chooses another: {list}")
        })
    }

    /// The increasing vertices of a cell, if the file is a RIVET bifiltration.
    pub fn vertices(&self, degree: usize, cell: usize) -> Option<&[u32]> {
        self.simplices.as_ref()?.vertices(degree, cell)
    }
}

/// A complex as a file gives it.
pub(crate) struct Unchecked {
    pub(super) field: Characteristic,
    pub(super) grid: Grid,
    /// From degree 0 up.
    pub(super) blocks: Vec<Cells>,
    /// The degree of homology, if the file names it.
    pub(super) degree: Option<usize>,
    pub(super) has_lowest_births: bool,
    pub(super) simplices: Option<Simplices>,
    pub(super) lines: Lines,
}

impl Unchecked {
    /// The filtration for the homology in degree `asked`, and a note if the degree was a choice.
    pub fn check(
        self,
        asked: Option<usize>,
        context: &Context,
    ) -> Result<(Filtration, Option<String>)> {
        let Self { field, grid, blocks, degree, has_lowest_births, simplices, lines } = self;
        let named = asked.or(degree);
        let usual = if simplices.is_some() { 0 } else { blocks.len().saturating_sub(2) };
        let default_degree = named.unwrap_or(usual);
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
        if simplices.is_none() && is_upside_down(&blocks) {
            invalid!(
                "line {}: the last block has faces and the first has none, so the blocks seem to be \
                 in increasing degree; scc2020 lists the top degree first, so in multipers save it \
                 without reverse=True",
                line(0, 0)
            );
        }
        let complex = Complex::new(field, grid, blocks, context).map_err(locate)?;
        let filtration =
            Filtration { complex, default_degree, has_lowest_births, simplices, is_reduced: false };
        if filtration.missing_face(default_degree).is_some() {
            filtration.homology(None)?;
        }
        let note = if named.is_some() { None } else { filtration.choice_of_degree() };
        Ok((filtration, note))
    }
}

fn is_upside_down(blocks: &[Cells]) -> bool {
    let has_faces = |block: &Cells| (0..block.len()).any(|cell| block.boundary(cell).len() > 0);
    matches!(blocks, [lowest, .., top] if has_faces(lowest) && !has_faces(top))
}
