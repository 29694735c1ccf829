//! A complex with some of its parameters held.

use super::Complex;
use crate::runtime::invalid;
use crate::{Cells, Context, Coordinate, Grid, Result};

impl Complex {
    /// The filtration on the axes that are `None` in `held`, with each other axis held at its
    /// value. Its homology is the restriction of this complex's to that plane.
    pub fn slice(&self, held: &[Option<Coordinate>], context: &Context) -> Result<Self> {
        let (axes, n) = (self.grid.axes(), self.grid.parameters());
        if held.len() != n {
            invalid!("the slice has {} entries for {n} parameters", held.len());
        }
        let free: Vec<usize> = (0..n).filter(|&k| held[k].is_none()).collect();
        if free.is_empty() {
            invalid!("a slice must leave at least one axis free");
        }
        let corner: Vec<_> = held.iter().map(|at| at.clone().unwrap_or(Coordinate::End)).collect();
        let corner = self.grid.finite_grades(&corner)?.concat();
        let reached: Vec<_> = axes.iter().zip(&corner).map(|(axis, at)| axis.floor(at)).collect();
        let is_reached = |birth: &&[u32]| birth.iter().zip(&reached).all(|(&a, &b)| Some(a) <= b);
        let slice_block = |block: &Cells| {
            let mut cells = Cells::new(free.len());
            for cell in 0..block.len() {
                let mut births = block.births(cell).chunks(n).filter(is_reached).peekable();
                if births.peek().is_some() {
                    block.boundary(cell).for_each(|(face, value)| cells.push_face(face, value));
                }
                births.for_each(|birth| free.iter().for_each(|&k| cells.push_births(&[birth[k]])));
                cells.end_cell();
            }
            cells
        };
        let grid = Grid::new(free.iter().map(|&k| axes[k].clone()).collect())?;
        Self::new(self.characteristic, grid, self.blocks.iter().map(slice_block).collect(), context)
    }
}
