//! The flange presentation, the Hilbert function and the rank invariant.

use super::{PersistenceModule, Source};
use crate::engines::multigraded;
use crate::engines::multigraded::{Grade, with_field_and_grade};
use crate::linear::columns::Sparse;
use crate::runtime::invalid;
use crate::{Cells, Context, Flange, Rational, Result};

impl PersistenceModule {
    /// The minimal flange presentation. With one parameter it is the barcode: the identity matrix,
    /// with the bars in order. From a flange matrix it is canonical: it depends on the image and
    /// on the rows, and not on the columns that span the image.
    pub fn flange(&self, context: &Context) -> Result<Flange> {
        context.run(|| match &self.source {
            Source::Flange(flange) if self.grid.parameters() > 1 => flange.minimal(context),
            _ => {
                let (births, mut forms) =
                    with_field_and_grade!(self.field(), self.grid.parameters(), |field, G| self
                        .cogenerated::<_, G>(field, context))?;
                if self.grid.parameters() == 1 {
                    return Ok(self.barcode(&births, &forms));
                }
                let mut order: Vec<u32> = (0..forms.len() as u32).collect();
                order.sort_by_key(|&row| forms.births(row as usize));
                forms = forms.pick(&order);
                let columns = forms.transpose(&births);
                Flange::assemble(self.characteristic, self.grid.clone(), columns, forms.births)
                    .without_redundant_rows(context)
            }
        })
    }

    /// The grades of minimal generators, and cogenerators that may be redundant, each as a cell
    /// with its end for a birth. With one parameter the i-th cogenerator ends the i-th generator.
    fn cogenerated<F: Sparse, G: Grade>(
        &self,
        field: F,
        context: &Context,
    ) -> Result<(Vec<u32>, Cells)> {
        let n = self.grid.parameters();
        let (births, relations) = self.standard_monomials::<F, G>(field, context)?;
        let mut forms = Cells::new(n);
        if n == 1 {
            for tails in &relations.tails {
                forms.push_cell(
                    &[tails.first().map_or(Flange::INFINITY, |tail| tail.grade.rank(0))],
                    [],
                );
            }
        } else {
            let top = self.grid.sizes();
            for (end, form) in multigraded::cogenerators(&births, &relations, &top, context)? {
                forms.births.extend(
                    end.iter()
                        .zip(&top)
                        .map(|(rank, top)| if rank == top { Flange::INFINITY } else { *rank }),
                );
                forms.push_cell(
                    &[],
                    form.iter().map(|(column, unit)| (*column, field.lift(F::value(unit)))),
                );
            }
        }
        Ok((births.iter().flat_map(|birth| birth.ranks(n)).collect(), forms))
    }

    fn barcode(&self, births: &[u32], ends: &Cells) -> Flange {
        let mut bars: Vec<(u32, u32)> =
            births.iter().copied().zip(ends.births.iter().copied()).collect();
        bars.sort_unstable();
        let mut columns = Cells::new(1);
        (0..).zip(&bars).for_each(|(row, bar)| columns.push_cell(&[bar.0], [(row, 1.into())]));
        let ends = bars.iter().map(|bar| bar.1).collect();
        Flange::assemble(self.characteristic, self.grid.clone(), columns, ends)
    }

    /// The dimension at each of `grades`, which are in the user's values and need not be on the grid.
    pub fn hilbert_function(
        &self,
        grades: &[Vec<Rational>],
        context: &Context,
    ) -> Result<Vec<usize>> {
        let floors: Vec<_> = grades.iter().map(|grade| self.floor(grade)).collect::<Result<_>>()?;
        let dimensions = context.run(|| {
            with_field_and_grade!(self.field(), self.grid.parameters(), |field, G| {
                let (births, relations) = self.standard_monomials::<_, G>(field, context)?;
                let grades: Vec<G> = floors.iter().flatten().map(|ranks| G::new(ranks)).collect();
                multigraded::dimensions(&births, &relations, &grades, context)
            })
        })?;
        let mut dimensions = dimensions.into_iter();
        Ok(floors
            .iter()
            .map(|floor| floor.as_ref().and_then(|_| dimensions.next()).unwrap_or(0))
            .collect())
    }

    /// The rank of M_a → M_b for each pair (a, b) with a ≤ b.
    pub fn rank_invariant(
        &self,
        pairs: &[(Vec<Rational>, Vec<Rational>)],
        context: &Context,
    ) -> Result<Vec<usize>> {
        let mut floors = Vec::with_capacity(pairs.len());
        for (index, (from, to)) in pairs.iter().enumerate() {
            floors.push(self.floor(from)?.zip(self.floor(to)?));
            let mut values = self.grid.axes().iter().zip(from.iter().zip(to));
            if let Some((_, (a, b))) =
                values.find(|(axis, (a, b))| if axis.is_reversed() { a < b } else { a > b })
            {
                invalid!(
                    "pair {}: there is no map, because the filtration reaches {b} before {a}",
                    index + 1
                );
            }
        }
        context.run(|| match &self.source {
            Source::Flange(flange) => flange.ranks(&floors, context),
            _ => self.flange(context)?.ranks(&floors, context),
        })
    }

    /// The ranks of the last grade of the grid that is at or below `grade`.
    fn floor(&self, grade: &[Rational]) -> Result<Option<Vec<u32>>> {
        let n = self.grid.parameters();
        if grade.len() != n {
            invalid!("a grade has {} values, and the module has {n} parameters", grade.len());
        }
        Ok(self.grid.axes().iter().zip(grade).map(|(axis, value)| axis.floor(value)).collect())
    }
}
