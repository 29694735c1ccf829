//! From ranks on a grid to degrees and exponents.

use crate::data::grid::check_ring;
use crate::engines::multigraded::Submodules;
use crate::{
    Axis, Cells, Characteristic, FreeModule, Grid, Matrix, MatrixBuilder, Result, Ring,
    Subquotient, limits,
};

/// Reads a grid as Z^n: by its values if those are plain integers, and otherwise by its ranks.
pub(crate) struct Exponents<'a> {
    ring: Ring,
    grid: &'a Grid,
    /// The values of each axis, if they serve.
    values: Option<Vec<Vec<i64>>>,
}

/// The values, if they lose nothing as degrees and are near enough to be exponents.
fn integers(axis: &Axis) -> Option<Vec<i64>> {
    let plain = |rank| {
        let value = axis.coordinate(rank).finite()?.to_i64()?;
        (axis.is_discrete() || axis.spelling(rank) == value.to_string()).then_some(value)
    };
    let values: Vec<i64> = (0..axis.len() as u32).map(plain).collect::<Option<_>>()?;
    let span = values.last().map_or(0, |last| last.abs_diff(values[0].min(0)));
    (!axis.is_reversed() && span <= limits::EXPONENT.into()).then_some(values)
}

impl<'a> Exponents<'a> {
    pub fn new(characteristic: Characteristic, grid: &'a Grid, ring: &Ring) -> Result<Self> {
        check_ring(characteristic, grid, ring)?;
        let values = grid.axes().iter().map(integers).collect();
        Ok(Self { ring: ring.clone().with_fine_degrees(), grid, values })
    }

    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The grid, if degrees are ranks on it.
    pub fn grid(&self) -> Option<Grid> {
        self.values.is_none().then(|| self.grid.clone())
    }

    fn degree(&self, axis: usize, rank: u32) -> i64 {
        self.values.as_ref().map_or(rank.into(), |values| values[axis][rank as usize])
    }

    /// The degree of the monomial 1, which is below every grade.
    fn origin(&self, axis: usize) -> i64 {
        self.values
            .as_ref()
            .and_then(|values| values[axis].first())
            .map_or(0, |&least| least.min(0))
    }

    /// The exponent of a rank in a monomialized module.
    pub fn exponent(&self, axis: usize, rank: u32) -> u32 {
        (self.degree(axis, rank) - self.origin(axis)) as u32
    }

    /// The free module with a summand at the birth of each cell.
    pub fn free_module(&self, cells: &Cells) -> Result<FreeModule> {
        let degree = |cell| {
            cells
                .births(cell)
                .iter()
                .enumerate()
                .map(|(axis, &rank)| self.degree(axis, rank))
                .collect()
        };
        FreeModule::graded((0..cells.len()).map(degree).collect())
    }

    /// The exponents of all births, flat.
    fn of_births(&self, cells: &Cells) -> Vec<u32> {
        let axes = (0..cells.parameters).cycle();
        axes.zip(&cells.births).map(|(axis, &rank)| self.exponent(axis, rank)).collect()
    }

    /// The boundary from `cells` to `faces`, which are all born once.
    pub fn map(&self, cells: &Cells, faces: &Cells) -> Result<Matrix> {
        let (offsets, n) = (self.of_births(faces), faces.parameters);
        self.matrix(cells, faces.len(), |face, axis| offsets[face * n + axis])
    }

    /// The boundaries of `cells`, each times the monomial of its birth.
    pub fn monomialized(&self, cells: &Cells, rows: usize) -> Result<Matrix> {
        self.matrix(cells, rows, |_, _| 0)
    }

    fn matrix(
        &self,
        cells: &Cells,
        rows: usize,
        offset: impl Fn(usize, usize) -> u32,
    ) -> Result<Matrix> {
        let mut matrix = MatrixBuilder::new(&self.ring, rows);
        let (mut top, mut monomial) = (Vec::new(), Vec::new());
        for cell in 0..cells.len() {
            let ranks = cells.births(cell).iter().enumerate();
            top.clear();
            top.extend(ranks.map(|(axis, &rank)| self.exponent(axis, rank)));
            for (face, coefficient) in cells.boundary(cell) {
                monomial.clear();
                monomial.extend((0..top.len()).map(|axis| top[axis] - offset(face as usize, axis)));
                matrix.push(face as usize, &monomial, &coefficient)?;
            }
            matrix.end_column();
        }
        Ok(matrix.finish())
    }

    pub fn subquotient(&self, submodules: &Submodules) -> Result<Subquotient> {
        let matrix = |cells| self.monomialized(cells, submodules.rank);
        self.subquotient_of(matrix(&submodules.generators)?, matrix(&submodules.relations)?)
    }

    /// V/U for monomialized generators and relations.
    pub fn subquotient_of(&self, generators: Matrix, relations: Matrix) -> Result<Subquotient> {
        let origin: Vec<i64> = (0..self.grid.parameters()).map(|axis| self.origin(axis)).collect();
        let ambient = if origin.iter().all(|&degree| degree == 0) {
            FreeModule::new(generators.rows())?
        } else {
            FreeModule::graded(vec![origin; generators.rows()])?
        };
        Ok(Subquotient {
            grid: self.grid(),
            ..Subquotient::new(self.ring.clone(), ambient, generators, relations)?
        })
    }
}
