//! The image of a flange matrix as V/U: V is spanned by the columns, and U by the powers of the
//! variables that end each row.

use super::Flange;
use crate::arithmetic::with_field;
use crate::data::grid::check_ring;
use crate::engines::multigraded;
use crate::engines::multigraded::{RowRanking, Submodules};
use crate::linear::columns;
use crate::linear::columns::{Pool, Sparse};
use crate::persistence::Exponents;
use crate::{Cells, Context, Greatest, MatrixBuilder, Result, Ring, Subquotient};

impl Flange {
    /// This matrix, followed by the columns that make it a relative Gröbner basis in the order of
    /// `ring`.
    pub fn groebner_form(&self, ring: &Ring, context: &Context) -> Result<Self> {
        check_ring(self.characteristic, &self.grid, ring)?;
        let order = self.order(ring.greatest());
        let basis = context.run(|| self.submodules().bases(&order, context))?.relative;
        let places = multigraded::places(&order.rows);
        let pivot = |cells: &Cells, j| {
            cells.boundary(j).map(|entry| places[entry.0 as usize] as usize).max()
        };
        let mut leads = vec![Vec::new(); self.rows()];
        for j in 0..self.columns() {
            pivot(&self.columns, j).inspect(|&row| leads[row].push(self.birth(j)));
        }
        let mut columns = (*self.columns).clone();
        for j in 0..basis.len() {
            if pivot(&basis, j).is_some_and(|row| !leads[row].contains(&basis.births(j))) {
                columns.push_cell(basis.births(j), basis.boundary(j));
            }
        }
        Ok(self.with_columns(columns))
    }

    /// The minimal presentation of the same image: prune the reduced relative basis, then prune the
    /// generators of the dual.
    pub(crate) fn minimal(&self, context: &Context) -> Result<Self> {
        let mut submodules = self.submodules();
        // The order must not depend on the columns.
        let mut order = self.order(Greatest::Last);
        order.rows.sort_by_key(|&row| self.end(row as usize));
        submodules.generators = submodules.bases(&order, context)?.relative;
        let kept = submodules.minimal_generators(&order, context)?;
        self.with_columns(submodules.generators.pick(&kept)).without_redundant_rows(context)
    }

    /// Keeps the rows that are minimal generators of the dual.
    pub(crate) fn without_redundant_rows(&self, context: &Context) -> Result<Self> {
        let dual = self.dual_submodules();
        let mut rows = dual.minimal_generators(&dual.quick_order(), context)?;
        rows.sort_unstable();
        let columns = dual.generators.pick(&rows).transpose(&self.columns.births);
        let ends = rows.iter().flat_map(|&row| self.end(row as usize)).copied().collect();
        Ok(Self::assemble(self.characteristic, self.grid.clone(), columns, ends))
    }

    /// For each pair (a, b) of grades, the rank of the submatrix of the columns born by a and the
    /// rows alive at b. A missing pair has rank 0.
    pub(crate) fn ranks(
        &self,
        pairs: &[Option<(Vec<u32>, Vec<u32>)>],
        context: &Context,
    ) -> Result<Vec<usize>> {
        context.begin("ranks", pairs.len());
        with_field!(self.field(), |field| self.ranks_over(field, pairs, context))
    }

    fn ranks_over<F: Sparse>(
        &self,
        field: F,
        pairs: &[Option<(Vec<u32>, Vec<u32>)>],
        context: &Context,
    ) -> Result<Vec<usize>> {
        let ranks = Pool::new(field, self.rows()).map(pairs.len(), context, &|sum, pair| {
            context.advance(1)?;
            let Some((from, to)) = &pairs[pair] else { return Ok(0) };
            let born = (0..self.columns())
                .filter(|&j| self.birth(j).iter().zip(from).all(|(b, a)| b <= a));
            let alive = |j| {
                let entries = self
                    .columns
                    .entries(field, j)
                    .filter(|entry| self.lives_at(entry.0 as usize, to));
                entries.map(|(row, value)| (row, F::unit(value))).collect()
            };
            columns::rank(field, sum, born.map(alive), context)
        })?;
        ranks.into_iter().collect()
    }

    pub(crate) fn submodules(&self) -> Submodules {
        let relations = powers(self.grid.parameters(), &self.ends);
        Submodules {
            characteristic: self.characteristic,
            rank: self.rows(),
            generators: (*self.columns).clone(),
            relations,
        }
    }

    /// The Matlis dual on mirrored ranks, where ∞ becomes 0. That serves on every grid.
    fn dual_submodules(&self) -> Submodules {
        let (n, sizes) = (self.grid.parameters(), self.grid.sizes());
        let mirror = |ranks: &[u32]| -> Vec<u32> {
            ranks
                .iter()
                .zip(sizes.iter().cycle())
                .map(|(&rank, size)| size.saturating_sub(rank))
                .collect()
        };
        Submodules {
            characteristic: self.characteristic,
            rank: self.columns(),
            generators: self.columns.transpose(&mirror(&self.ends)),
            relations: powers(n, &mirror(&self.columns.births)),
        }
    }

    pub(crate) fn subquotient(&self, exponents: &Exponents) -> Result<Subquotient> {
        let mut relations = MatrixBuilder::new(exponents.ring(), self.rows());
        let mut power = vec![0; self.grid.parameters()];
        for row in 0..self.rows() {
            for (axis, &end) in
                self.end(row).iter().enumerate().filter(|end| *end.1 != Self::INFINITY)
            {
                power[axis] = exponents.exponent(axis, end);
                relations.push(row, &power, &1.into())?;
                relations.end_column();
                power[axis] = 0;
            }
        }
        exponents
            .subquotient_of(exponents.monomialized(&self.columns, self.rows())?, relations.finish())
    }

    /// All terms of a column share their monomial, so only the order of the rows matters.
    fn order(&self, greatest: Greatest) -> RowRanking {
        let mut rows: Vec<u32> = (0..self.rows() as u32).collect();
        if greatest == Greatest::First {
            rows.reverse();
        }
        RowRanking { rows, has_basis: false }
    }

    fn with_columns(&self, columns: Cells) -> Self {
        Self { columns: columns.into(), ..self.clone() }
    }
}

/// The generators x_k^end · e_i of U, for the flat list of the ends of the rows.
fn powers(n: usize, ends: &[u32]) -> Cells {
    let mut powers = Cells::new(n);
    for (place, &end) in ends.iter().enumerate().filter(|end| *end.1 != Flange::INFINITY) {
        powers.births.extend((0..n).map(|axis| if axis == place % n { end } else { 0 }));
        powers.push_cell(&[], [((place / n) as u32, 1.into())]);
    }
    powers
}
