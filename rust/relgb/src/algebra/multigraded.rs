//! From polynomial matrices to the multigraded engine, and back.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::data::matrix::columns::nonzero;
use crate::data::multidegrees::{Multidegrees, quotient};
use crate::engines::multigraded::{RowRanking, Submodules, places};
use crate::runtime::invalid;
use crate::{
    Cells, Context, FreeModule, Grid, Matrix, MatrixBuilder, Options, RelativeBasis, Resolution,
    Result, Subquotient,
};

/// A Z^n-graded subquotient on the grid of its degrees. Its zero columns are left out.
pub(crate) struct Multigraded<'a> {
    module: &'a Subquotient,
    pub multidegrees: Multidegrees,
    pub grid: Grid,
    pub submodules: Submodules,
    /// The user's index of each generator.
    columns: Vec<usize>,
}

/// A basis vector of a free module: its row in the matrices for the user, and its fine degree.
type Label = (usize, Vec<i64>);

impl<'a> Multigraded<'a> {
    /// The degrees are ranks on `grid`, if that is given.
    pub fn new(
        module: &'a Subquotient,
        multidegrees: Multidegrees,
        grid: Option<&Grid>,
    ) -> Result<Self> {
        let n = module.ring.variables().len();
        let degrees =
            [multidegrees.grades(&module.generators), multidegrees.grades(&module.relations)]
                .concat();
        let (grid, ranks) = match grid {
            None => Grid::of_degrees(n, &degrees)?,
            Some(grid) => {
                let sizes = grid.sizes();
                let mut ranks = degrees.iter().zip(sizes.iter().cycle());
                if let Some((degree, size)) =
                    ranks.find(|&(degree, &size)| !(0..size.into()).contains(degree))
                {
                    invalid!("the degree {degree} is not a rank on an axis of {size} values");
                }
                (grid.clone(), degrees.iter().map(|&degree| degree as u32).collect())
            }
        };
        let mut births = ranks.chunks(n);
        let mut cells = |matrix: &Matrix| {
            let mut cells = Cells::new(n);
            for (j, birth) in nonzero(matrix).zip(&mut births) {
                cells.push_cell(
                    birth,
                    matrix.column(j).map(|term| (term.row as u32, term.coefficient)),
                );
            }
            cells
        };
        let (generators, relations) = (cells(&module.generators), cells(&module.relations));
        let (characteristic, rank) = (module.ring.characteristic(), module.ambient.rank());
        let submodules = Submodules { characteristic, rank, generators, relations };
        Ok(Self {
            module,
            multidegrees,
            grid,
            submodules,
            columns: nonzero(&module.generators).collect(),
        })
    }

    pub fn basis(&self, options: &Options, context: &Context) -> Result<RelativeBasis> {
        let order = self.module_order();
        let bases = self.submodules.bases(&order, context)?;
        let (labels, places) = (self.row_labels(), places(&order.rows));
        let relative = self.by_lead(&bases.relative, &places)?;
        let mut module = self.module.clone();
        module.generators =
            Arc::new(self.matrix(self.submodules.rank, &relative, &labels, context)?);
        if !module.relations_are_basis {
            let relations = self.by_lead(&bases.relations, &places)?;
            module.relations =
                Arc::new(self.matrix(self.submodules.rank, &relations, &labels, context)?);
            module.relations_are_basis = true;
        }
        let mut transformation = None;
        if options.maps {
            let quotients = self.submodules.express(&order, &relative, context)?;
            transformation = Some(self.matrix(
                self.module.generators.columns(),
                &quotients,
                &self.generator_labels(),
                context,
            )?);
        }
        Ok(RelativeBasis { module, transformation, truncated: false, proved: true })
    }

    /// The normal form of any vector is the sum of those of its homogeneous parts. Each part is
    /// reduced at the last grade of the grid that is below it, if there is one.
    pub fn normal_form(&self, vectors: &Matrix, context: &Context) -> Result<Matrix> {
        let mut cells = Cells::new(self.grid.parameters());
        let mut columns = Vec::with_capacity(vectors.columns());
        for j in 0..vectors.columns() {
            context.check()?;
            let mut parts: BTreeMap<Vec<i64>, Vec<_>> = BTreeMap::new();
            for term in vectors.column(j) {
                let degree = self.multidegrees.grade(term.row, term.exponents).collect();
                parts.entry(degree).or_default().push((term.row as u32, term.coefficient));
            }
            let mut places = Vec::new();
            for (degree, mut entries) in parts {
                let floors =
                    self.grid.axes().iter().zip(&degree).map(|(axis, &d)| axis.floor(&d.into()));
                let cell = floors.collect::<Option<Vec<u32>>>().map(|floor| {
                    cells.push_cell(&floor, entries.drain(..));
                    cells.len() - 1
                });
                places.push((degree, cell, entries));
            }
            columns.push(places);
        }

        let forms = self.submodules.normal_forms(&self.module_order(), &cells, context)?;
        let Subquotient { ring, ambient, .. } = self.module;
        let mut matrix = MatrixBuilder::new(ring, ambient.rank());
        for parts in columns {
            context.check()?;
            let mut terms = Vec::new();
            for (degree, cell, entries) in parts {
                for (row, value) in
                    cell.into_iter().flat_map(|cell| forms.boundary(cell)).chain(entries)
                {
                    let row = row as usize;
                    terms.push((
                        row,
                        quotient(degree.iter().copied(), self.multidegrees.degree(row))?,
                        value,
                    ));
                }
            }
            terms.sort_unstable_by(|a, b| ambient.compare(ring, (b.0, &b.1), (a.0, &a.1)));
            terms
                .iter()
                .try_for_each(|(row, exponents, value)| matrix.push(*row, exponents, value))?;
            matrix.end_column();
        }
        Ok(matrix.finish())
    }

    /// Minimal generators of the relations among all of the user's generators: one for each that
    /// is redundant, and those among the others.
    pub fn syzygies(&self, context: &Context) -> Result<Matrix> {
        let steps = self.submodules.resolve(&self.quick_order(), 1, 1, context)?;
        let mut syzygies = Cells::new(self.grid.parameters());
        let among_all = |cells: &'_ Cells, j| {
            cells.boundary(j).map(|(i, value)| (steps.kept[i as usize], value)).collect::<Vec<_>>()
        };
        for j in 0..steps.images.len() {
            let mut column = among_all(&steps.images, j);
            if column.first().is_none_or(|entry| entry.0 != j as u32) {
                column.push((j as u32, (-1).into()));
                syzygies.push_cell(steps.images.births(j), column);
            }
        }
        for relations in &steps.differentials {
            (0..relations.len())
                .for_each(|j| syzygies.push_cell(relations.births(j), among_all(relations, j)));
        }
        let (ring, generators) = (&self.module.ring, &self.module.generators);
        let mut matrix = MatrixBuilder::new(ring, generators.columns());
        for j in (0..generators.columns()).filter(|&j| generators.span(j).is_empty()) {
            matrix.push(j, &vec![0; ring.variables().len()], &1.into())?;
            matrix.end_column();
        }
        let labels = self.generator_labels();
        (0..syzygies.len()).try_for_each(|j| self.push(&mut matrix, &syzygies, j, &labels))?;
        Ok(matrix.finish())
    }

    pub fn resolution(&self, options: &Options, context: &Context) -> Result<Resolution> {
        let coarsening =
            self.multidegrees.coarsening(self.module.problem()).expect("a graded route");
        // By Hilbert's syzygy theorem the n-th map has no kernel.
        let (max_length, last) = (options.max_length.unwrap_or(usize::MAX), self.grid.parameters());
        let steps = self.submodules.resolve(&self.quick_order(), max_length, last, context)?;
        let generators = self.submodules.generators.pick(&steps.kept);
        let mut components: Vec<usize> =
            (0..self.submodules.rank).map(|row| self.multidegrees.component(row)).collect();
        let (mut modules, mut differentials, mut labels) = (Vec::new(), Vec::new(), Vec::new());
        for (i, cells) in [&generators].into_iter().chain(&steps.differentials).enumerate() {
            components = (0..cells.len())
                .map(|j| components[cells.faces[cells.face_starts[j]] as usize])
                .collect();
            if i > 0 {
                differentials.push(self.matrix(labels.len(), cells, &labels, context)?);
            }
            labels = self.labels(cells);
            let degrees = labels
                .iter()
                .zip(&components)
                .map(|(label, &component)| coarsening.degree(&label.1, component));
            modules.push(FreeModule::graded(degrees.collect::<Result<_>>()?)?);
        }
        let mut resolution = Resolution {
            ring: self.module.ring.clone(),
            modules,
            differentials,
            generators: None,
            to_original: None,
            from_original: None,
            grid: self.module.grid.clone(),
            minimal: true,
            truncated: steps.truncated,
            proved: true,
        };
        if options.maps {
            let count = self.module.generators.columns();
            let mut chosen = Cells::new(self.grid.parameters());
            steps.kept.iter().for_each(|&j| {
                chosen.push_cell(self.submodules.generators.births(j as usize), [(j, 1.into())])
            });
            let (mut images, labels) =
                (MatrixBuilder::new(&self.module.ring, generators.len()), self.labels(&generators));
            for column in 0..count {
                match self.columns.binary_search(&column) {
                    Ok(j) => self.push(&mut images, &steps.images, j, &labels)?,
                    Err(_) => images.end_column(),
                }
            }
            resolution.generators = Some(self.matrix(
                self.submodules.rank,
                &generators,
                &self.row_labels(),
                context,
            )?);
            resolution.to_original =
                Some(self.matrix(count, &chosen, &self.generator_labels(), context)?);
            resolution.from_original = Some(images.finish());
        }
        Ok(resolution)
    }

    /// The user's order. In a homogeneous vector the term in row i is x^(grade − degree of i), so
    /// comparing two terms does not depend on the grade.
    fn module_order(&self) -> RowRanking {
        let Subquotient { ring, ambient, .. } = self.module;
        let orders: Vec<_> = (0..ambient.rank()).map(|row| ambient.row_order(ring, row)).collect();
        let exponent = |row: usize, k: usize| {
            orders[row].shift.get(k).map_or(0, |&s| i64::from(s)) - self.multidegrees.degree(row)[k]
        };
        let mut rows: Vec<u32> = (0..ambient.rank() as u32).collect();
        rows.sort_by(|&a, &b| {
            let (a, b) = (a as usize, b as usize);
            let blocks = orders[a].block.cmp(&orders[b].block);
            (self.multidegrees.component(a).cmp(&self.multidegrees.component(b)))
                .then_with(|| ring.compare(|k| exponent(a, k) - exponent(b, k), blocks))
                .then(orders[a].tie.cmp(&orders[b].tie))
        });
        RowRanking { rows, has_basis: self.module.relations_are_basis }
    }

    /// An order for results that do not depend on one.
    fn quick_order(&self) -> RowRanking {
        if self.module.relations_are_basis {
            self.module_order()
        } else {
            self.submodules.quick_order()
        }
    }

    fn degree(&self, ranks: &[u32]) -> Vec<i64> {
        let values = self
            .grid
            .axes()
            .iter()
            .zip(ranks)
            .map(|(axis, &rank)| axis.values()[rank as usize].to_i64());
        values.collect::<Option<_>>().expect("discrete axes")
    }

    fn labels(&self, cells: &Cells) -> Vec<Label> {
        (0..cells.len()).map(|j| (j, self.degree(cells.births(j)))).collect()
    }

    fn row_labels(&self) -> Vec<Label> {
        (0..self.submodules.rank).map(|row| (row, self.multidegrees.degree(row).to_vec())).collect()
    }

    fn generator_labels(&self) -> Vec<Label> {
        self.labels(&self.submodules.generators)
            .into_iter()
            .map(|(j, degree)| (self.columns[j], degree))
            .collect()
    }

    /// Appends a cell, whose faces have these labels, as a column.
    fn push(
        &self,
        matrix: &mut MatrixBuilder,
        cells: &Cells,
        cell: usize,
        labels: &[Label],
    ) -> Result<()> {
        let degree = self.degree(cells.births(cell));
        for (face, value) in cells.boundary(cell) {
            let (row, low) = &labels[face as usize];
            matrix.push(*row, &quotient(degree.iter().copied(), low)?, &value)?;
        }
        matrix.end_column();
        Ok(())
    }

    fn matrix(
        &self,
        rows: usize,
        cells: &Cells,
        labels: &[Label],
        context: &Context,
    ) -> Result<Matrix> {
        let mut matrix = MatrixBuilder::new(&self.module.ring, rows);
        for cell in 0..cells.len() {
            context.check()?;
            self.push(&mut matrix, cells, cell, labels)?;
        }
        Ok(matrix.finish())
    }

    /// The basis by rising leading monomial, each vector from its leading term down.
    fn by_lead(&self, basis: &Cells, places: &[u32]) -> Result<Cells> {
        let mut vectors = Vec::with_capacity(basis.len());
        for j in 0..basis.len() {
            let mut terms: Vec<_> = basis.boundary(j).collect();
            terms.sort_unstable_by_key(|term| std::cmp::Reverse(places[term.0 as usize]));
            let row = terms[0].0 as usize;
            let lead =
                quotient(self.degree(basis.births(j)).into_iter(), self.multidegrees.degree(row))?;
            vectors.push((row, lead, j, terms));
        }
        vectors.sort_unstable_by(|a, b| {
            self.module.ambient.compare(&self.module.ring, (a.0, &a.1), (b.0, &b.1))
        });
        let mut cells = Cells::new(basis.parameters);
        vectors.into_iter().for_each(|(_, _, j, terms)| cells.push_cell(basis.births(j), terms));
        Ok(cells)
    }
}
