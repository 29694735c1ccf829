//! The map that a map of filtrations induces on homology.

use crate::data::matrix::columns::build;
use crate::runtime::invalid;
use crate::{
    Axis, Cells, Complex, Context, Grid, ModuleMap, QuotientRing, Result, Ring, Subquotient,
};

impl Complex {
    /// The map from the homology of this filtration in `degree` to that of `target`. The boundary
    /// of cell i of `images` is the chain that cell i of that degree goes to, and births are not
    /// read. With no images, each cell goes to the one with its index, as under an inclusion.
    ///
    /// Checks that cycles go to cycles and boundaries to boundaries, at every grade. The modules
    /// are over `ring`, on the union of the two grids, and
    /// [`persistence_module`](Subquotient::persistence_module) takes the kernel, image and cokernel.
    pub fn homology_map(
        &self,
        target: &Self,
        degree: usize,
        images: Option<&Cells>,
        ring: &Ring,
        context: &Context,
    ) -> Result<ModuleMap> {
        self.homology(degree).check_comparable(&target.homology(degree))?;
        let [count, rank] = [self, target].map(|c| c.blocks.get(degree).map_or(0, Cells::len));
        match images.map(Cells::len) {
            Some(given) if given != count => {
                invalid!("{given} images are given for {count} cells of degree {degree}")
            }
            None if count > rank => {
                invalid!("{count} cells of degree {degree} cannot be included in {rank}")
            }
            _ => {}
        }
        let one = vec![0; ring.variables().len()];
        let matrix = build(ring, rank, 0..count, |cell, builder| match images {
            Some(images) => images
                .boundary(cell)
                .try_for_each(|(face, value)| builder.push(face as usize, &one, &value)),
            None => builder.push(cell, &one, &1.into()),
        })?;
        let axes = self.grid.axes().iter().zip(target.grid.axes());
        let grid = Grid::new(axes.map(|(a, b)| union(a, b)).collect::<Result<_>>()?)?;
        let homology =
            |complex: &Self| complex.refined(&grid).homology(degree).subquotient(ring, context);
        let (source, target) = (homology(self)?, homology(target)?);
        let bare = |module: &Subquotient| Subquotient { grid: None, ..module.clone() };
        let ring = QuotientRing::from(source.ring.clone());
        let map = ring.induced_map(&bare(&source), &bare(&target), &matrix, context);
        match map {
            Err(crate::Error::Invalid(_)) => invalid!(
                "this is no map of filtrations: at some grade it takes a cycle to no cycle, or a \
                 boundary to no boundary"
            ),
            map => Ok(map?.with_grid(source.grid)),
        }
    }

    /// The same filtration on a grid that holds all of its values.
    fn refined(&self, grid: &Grid) -> Self {
        let moved = |(old, new): (&Axis, &Axis)| -> Vec<u32> {
            let rank = |rank| new.rank_at(old, rank).expect("the new axis holds the old");
            (0..old.len() as u32).map(rank).collect()
        };
        let moved: Vec<_> = self.grid.axes().iter().zip(grid.axes()).map(moved).collect();
        let mut blocks = self.blocks.to_vec();
        for block in &mut blocks {
            let ranks = block.births.iter_mut().zip(moved.iter().cycle());
            ranks.for_each(|(rank, moved)| *rank = moved[*rank as usize]);
        }
        Self { characteristic: self.characteristic, grid: grid.clone(), blocks: blocks.into() }
    }
}

/// The axis with the values of two that run the same way.
fn union(a: &Axis, b: &Axis) -> Result<Axis> {
    let mut values = Vec::new();
    for axis in [a, b] {
        let ranks = u32::from(axis.has_infinite_start())..axis.len() as u32;
        values.extend(ranks.map(|rank| (axis.value(rank), axis.spelling(rank))));
    }
    values.sort_by(|x, y| if a.is_reversed() { y.0.cmp(&x.0) } else { x.0.cmp(&y.0) });
    values.dedup_by(|x, y| x.0 == y.0);
    let axis = match a.is_discrete() && b.is_discrete() {
        true => Axis::discrete(values.iter().filter_map(|value| value.0.to_i64()))?,
        false => Axis::real(values, a.is_reversed())?,
    };
    let axis = a.label().into_iter().fold(axis, Axis::with_label);
    Ok(if a.has_infinite_start() || b.has_infinite_start() {
        axis.with_infinite_start()
    } else {
        axis
    })
}
