//! Diagrams of vector spaces on Z^n.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Source;
use crate::runtime::invalid;
use crate::{
    Cells, Characteristic, Context, Error, Flange, Grid, PersistenceModule, Rational, Result,
    limits,
};

/// Finitely many vector spaces on Z^n, with commuting maps between neighbours.
///
/// The map k² → k that adds the coordinates has rank 1:
///
/// ```
/// # use relgb::*;
/// let (spaces, context) = ([(vec![0], 2), (vec![1], 1)], Context::new());
/// let sum = (vec![0], 0, vec![vec![1.into(), 1.into()]]);
/// let module = Diagram::new(Characteristic::ZERO, 1, &spaces, &[sum], &context)?.module();
/// assert_eq!(module.rank_invariant(&[(vec![0.into()], vec![1.into()])], &context)?, [1]);
/// # Ok::<(), relgb::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Diagram {
    characteristic: Characteristic,
    grid: Grid,
    /// The basis vectors, space after space. Then, for each of them and each axis in turn, the
    /// relation that says where the variable takes it: the vector comes first, then minus its image.
    blocks: Arc<[Cells]>,
}

/// The source degree of a map, its axis, and the rows of its matrix.
type Map = (Vec<i64>, usize, Vec<Vec<Rational>>);

/// A combination of basis vectors.
type Chain = BTreeMap<u32, Rational>;

fn describe(degree: &[i64]) -> String {
    format!("({})", degree.iter().map(i64::to_string).collect::<Vec<_>>().join(", "))
}

impl Diagram {
    /// The diagram with these `(degree, dimension)` spaces, and `(source degree, axis, rows of the
    /// matrix)` maps to the next degree along that axis. What is not listed is zero. Every square
    /// must commute.
    pub fn new(
        characteristic: Characteristic,
        parameters: usize,
        spaces: &[(Vec<i64>, usize)],
        maps: &[Map],
        context: &Context,
    ) -> Result<Self> {
        let bases = bases(parameters, spaces)?;
        let mut images: FxHashMap<(usize, usize), Vec<(u32, Rational)>> = FxHashMap::default();
        let mut seen = FxHashSet::default();
        for (source, axis, matrix) in maps {
            let name = format!("the map from {} along axis {axis}", describe(source));
            if source.len() != parameters || *axis >= parameters || source[*axis] == i64::MAX {
                invalid!("{name} does not fit {parameters} parameters, whose axes count from 0");
            }
            if !seen.insert((source, axis)) {
                invalid!("{name} is listed twice");
            }
            let mut target = source.clone();
            target[*axis] += 1;
            let [from, to] =
                [source, &target].map(|degree| bases.get(&degree[..]).cloned().unwrap_or(0..0));
            let is_void = (from.is_empty() || to.is_empty()) && matrix.iter().all(Vec::is_empty);
            if !is_void
                && (matrix.len() != to.len() || matrix.iter().any(|row| row.len() != from.len()))
            {
                invalid!("{name} needs {} rows of {} entries", to.len(), from.len());
            }
            for (row, values) in to.zip(matrix) {
                for (column, value) in from.clone().zip(values).filter(|entry| !entry.1.is_zero()) {
                    let value = characteristic
                        .reduce(&-value)
                        .map_err(|cause| Error::Invalid(format!("{name}: {cause}")))?;
                    images.entry((column, *axis)).or_default().push((row as u32, value));
                }
            }
        }

        let values = |axis: usize| {
            spaces.iter().flat_map(|space| [space.0[axis], space.0[axis] + 1]).collect()
        };
        let grid = Grid::discrete(parameters, values)?;
        let (mut vectors, mut relations) = (Cells::new(parameters), Cells::new(parameters));
        for (degree, _) in spaces {
            let ranks = grid
                .axes()
                .iter()
                .zip(degree)
                .filter_map(|(axis, &value)| axis.floor(&value.into()));
            let birth: Vec<u32> = ranks.collect();
            for vector in bases[&degree[..]].clone() {
                context.check()?;
                vectors.push_births(&birth);
                vectors.end_cell();
                for axis in 0..parameters {
                    relations
                        .births
                        .extend((0..parameters).map(|k| birth[k] + u32::from(k == axis)));
                    relations.push_face(vector as u32, 1.into());
                    let image = images.remove(&(vector, axis)).into_iter().flatten();
                    image.for_each(|(row, value)| relations.push_face(row, value));
                    relations.end_cell();
                }
            }
        }
        let diagram = Self { characteristic, grid, blocks: [vectors, relations].into() };
        diagram.check_squares(context)?;
        Ok(diagram)
    }

    /// The product of a chain with the variable of `axis`.
    fn multiply(&self, chain: &Chain, axis: usize) -> Result<Chain> {
        let mut product = Chain::new();
        for (&vector, factor) in chain {
            for (row, value) in
                self.blocks[1].boundary(vector as usize * self.grid.parameters() + axis).skip(1)
            {
                let entry = product.entry(row).or_default();
                *entry = self.characteristic.reduce(&(&*entry - &(factor * &value)))?;
            }
        }
        product.retain(|_, value| !value.is_zero());
        Ok(product)
    }

    fn check_squares(&self, context: &Context) -> Result<()> {
        let n = self.grid.parameters();
        for vector in 0..self.blocks[0].len() {
            context.check()?;
            let unit = Chain::from([(vector as u32, 1.into())]);
            let steps: Vec<Chain> =
                (0..n).map(|axis| self.multiply(&unit, axis)).collect::<Result<_>>()?;
            for (a, b) in (0..n).flat_map(|b| (0..b).map(move |a| (a, b))) {
                if self.multiply(&steps[a], b)? != self.multiply(&steps[b], a)? {
                    let (degree, field) =
                        (self.grid.describe(self.blocks[0].births(vector)), self.characteristic);
                    invalid!(
                        "the square from {degree} along axes {a} and {b} does not commute over {field}"
                    );
                }
            }
        }
        Ok(())
    }

    /// The associated flange matrix: a row and a column for each basis vector, in the order of the
    /// spaces, with the structure maps as blocks.
    pub fn associated_flange(&self, context: &Context) -> Result<Flange> {
        let (vectors, n) = (&self.blocks[0], self.grid.parameters());
        context.begin("structure maps", vectors.len());
        let mut columns = Cells::new(n);
        for vector in 0..vectors.len() {
            // Each monomial is reached once, by multiplying along axes that never fall.
            let mut stack = vec![(Chain::from([(vector as u32, 1.into())]), 0)];
            let mut column = Chain::new();
            while let Some((chain, first)) = stack.pop() {
                for axis in first..n {
                    stack.extend(
                        Some((self.multiply(&chain, axis)?, axis))
                            .filter(|next| !next.0.is_empty()),
                    );
                }
                column.extend(chain);
                context.check()?;
            }
            columns.push_births(vectors.births(vector));
            column.into_iter().for_each(|(row, value)| columns.push_face(row, value));
            columns.end_cell();
            context.advance(1)?;
        }
        let ends = vectors.births.iter().map(|rank| rank + 1).collect();
        Ok(Flange::assemble(self.characteristic, self.grid.clone(), columns, ends))
    }

    /// The module. Its [`subquotient`](PersistenceModule::subquotient) is V/U on minimal generators.
    pub fn module(&self) -> PersistenceModule {
        let source = Source::Diagram(self.blocks.clone());
        PersistenceModule { characteristic: self.characteristic, grid: self.grid.clone(), source }
    }
}

/// The numbers of the basis vectors of each space.
fn bases(
    parameters: usize,
    spaces: &[(Vec<i64>, usize)],
) -> Result<FxHashMap<&[i64], Range<usize>>> {
    if parameters == 0 {
        invalid!("a diagram needs at least one parameter");
    }
    let (mut bases, mut total) = (FxHashMap::default(), 0usize);
    for (degree, dimension) in spaces {
        if degree.len() != parameters {
            invalid!("the degree {} does not have {parameters} entries", describe(degree));
        }
        if degree.contains(&i64::MAX) {
            return Err(Error::Limit(format!(
                "the degree {} is not below 2^63 − 1",
                describe(degree)
            )));
        }
        let end = total.saturating_add(*dimension);
        // Each basis vector has a relation for each axis, and each relation has a grade.
        let limit = limits::RANK / parameters / parameters;
        if end > limit {
            return Err(Error::Limit(format!(
                "the total dimension is past the limit of {limit} for {parameters} parameters"
            )));
        }
        if bases.insert(&degree[..], total..end).is_some() {
            invalid!("the space at {} is listed twice", describe(degree));
        }
        total = end;
    }
    Ok(bases)
}
