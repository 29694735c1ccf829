//! Signed measures: the Möbius inversions of the Hilbert function, the Euler characteristic and the
//! rank invariant.
//!
//! A submodule has the Hilbert function of its leading monomials, so its measure is a sum over the
//! rows of the measures of upsets. The rank invariant is a Hilbert function too. Let V_a be spanned
//! by the generators up to a, and U_b by the relations up to b. The map M_a → M_b has the image
//! (V_a + U_b)/U_b, and these spaces form a subquotient in the 2n parameters (a, b). Its relative
//! Gröbner basis gives the signed barcode, at a cost that follows its size and not the grid's.

use smallvec::SmallVec;

use crate::engines::multigraded::{
    self, Basis, Grade, GradedVector, keep_minimal, with_field_and_grade, with_grade,
};
use crate::linear::columns::Sparse;
use crate::{Complex, Context, Error, Flange, Grid, MinimalPresentation, Result};

/// The most terms of a measure, before they cancel.
const TERMS: usize = 1 << 26;

/// Integers at finitely many grades. Their sum over the grades up to a is a function of a.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct SignedMeasure {
    /// The values behind the ranks.
    pub grid: Grid,
    /// The ranks of the grades, flat and in lexicographic order.
    pub grades: Vec<u32>,
    /// The integer at each grade, which is not 0.
    pub signs: Vec<i64>,
}

/// The minimal decomposition of the rank invariant into rectangles, of Botnan, Oppermann and Oudot.
/// For a ≤ b the rank of M_a → M_b is the sum of the signs with birth ≤ a and b < death on each axis.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct SignedBarcode {
    /// The values behind the ranks.
    pub grid: Grid,
    /// The ranks of the least corners, flat and in lexicographic order.
    pub births: Vec<u32>,
    /// For each rectangle and each axis, the first rank past it, or [`Flange::INFINITY`].
    pub deaths: Vec<u32>,
    /// The multiplicity of each rectangle, which is not 0.
    pub signs: Vec<i64>,
}

/// Ranks, and the integer there.
type Mass = (SmallVec<[u32; 4]>, i64);

impl SignedMeasure {
    fn new(grid: &Grid, mut masses: Vec<Mass>) -> Self {
        add_up(&mut masses);
        let grades = masses.iter().flat_map(|mass| &mass.0).copied().collect();
        Self { grid: grid.clone(), grades, signs: masses.iter().map(|mass| mass.1).collect() }
    }
}

impl Complex {
    /// The measure that sums to the Euler characteristic at each grade, or at each point of `grid`.
    pub fn euler_measure(&self, grid: Option<&Grid>, context: &Context) -> Result<SignedMeasure> {
        let complex = grid.map_or_else(|| Ok(self.clone()), |grid| self.restricted(grid))?;
        let (n, mut masses) = (self.grid.parameters(), Vec::new());
        context.begin("Euler measure", 0);
        context.run(|| {
            for (block, sign) in complex.blocks.iter().zip([1, -1].into_iter().cycle()) {
                for cell in 0..block.len() {
                    with_grade!(n, |G| {
                        let corners = block.births(cell).chunks(n).map(G::new);
                        add_upset(corners.zip(0..).collect(), n, sign, &mut masses, context)?
                    })
                }
            }
            Ok(SignedMeasure::new(&complex.grid, masses))
        })
    }
}

impl MinimalPresentation {
    /// The measure that sums to the dimension at each grade: the alternating sum of the Betti numbers.
    pub fn hilbert_measure(&self, context: &Context) -> Result<SignedMeasure> {
        let (n, generators) = (self.grid().parameters(), self.generators());
        let mut masses: Vec<Mass> = generators.births.chunks(n).map(|g| (g.into(), 1)).collect();
        context.run(|| {
            with_field_and_grade!(self.complex().field(), n, |field, G| {
                let rows: Vec<u32> = (0..generators.len() as u32).collect();
                let relations =
                    multigraded::vectors::<_, G>(field, self.relations(), &rows, context);
                add_span(field, rows.len(), relations?, n, -1, &mut masses, context)
            })
        })?;
        Ok(SignedMeasure::new(self.grid(), masses))
    }

    /// The exact signed barcode. For the one on a grid, [`restrict`](Self::restrict) first.
    pub fn signed_barcode(&self, context: &Context) -> Result<SignedBarcode> {
        let n = self.grid().parameters();
        let mut masses = context.run(|| {
            with_field_and_grade!(self.complex().field(), 2 * n, |field, G| {
                self.measure_of_images::<_, G>(field, context)
            })
        })?;
        // On an axis, b ≥ β always holds if β ≤ α ≤ a ≤ b. Otherwise [b ≥ β] = [b < ∞] − [b < β].
        for k in 0..n {
            for index in 0..masses.len() {
                let (corners, sign) = &mut masses[index];
                let bounded = (corners[n + k] > corners[k]).then(|| (corners.clone(), -*sign));
                corners[n + k] = Flange::INFINITY;
                masses.extend(bounded);
            }
            add_up(&mut masses);
            context.check()?;
            check_size(&masses)?;
        }
        let corners = |from| masses.iter().flat_map(move |mass| &mass.0[from..from + n]).copied();
        Ok(SignedBarcode {
            grid: self.grid().clone(),
            births: corners(0).collect(),
            deaths: corners(n).collect(),
            signs: masses.iter().map(|mass| mass.1).collect(),
        })
    }

    /// The Hilbert measure of (V_a + U_b)/U_b, at the grades (a, b).
    fn measure_of_images<F: Sparse, G: Grade>(
        &self,
        field: F,
        context: &Context,
    ) -> Result<Vec<Mass>> {
        let (n, generators, relations) =
            (self.grid().parameters(), self.generators(), self.relations());
        let (rows, zeros): (Vec<u32>, _) = ((0..generators.len() as u32).collect(), vec![0; n]);
        // The ranks of a count from 1, so that the masses at a = 0 are those of U alone.
        let mut vectors = Vec::new();
        for j in 0..relations.len() {
            let grade = G::new(&[&zeros, relations.births(j)].concat());
            let column = multigraded::boundary(field, relations, j, &rows);
            vectors.push(GradedVector { grade, column });
        }
        for (row, birth) in (0..).zip(generators.births.chunks(n)) {
            let ranks: Vec<u32> = birth.iter().map(|rank| rank + 1).chain(zeros.clone()).collect();
            vectors.push(GradedVector::unit(field, G::new(&ranks), row));
        }
        let mut masses = Vec::new();
        add_span(field, rows.len(), vectors, 2 * n, 1, &mut masses, context)?;
        masses.retain(|mass| mass.0[0] > 0);
        masses.iter_mut().flat_map(|mass| &mut mass.0[..n]).for_each(|rank| *rank -= 1);
        Ok(masses)
    }
}

/// Adds `sign` times the Hilbert measure of the submodule that `vectors` span.
fn add_span<F: Sparse, G: Grade>(
    field: F,
    rows: usize,
    vectors: Vec<GradedVector<F, G>>,
    parameters: usize,
    sign: i64,
    masses: &mut Vec<Mass>,
    context: &Context,
) -> Result<()> {
    let zero = Basis::zero(field, 0, rows);
    let basis = multigraded::extend_basis(zero, &multigraded::sorted(vectors), context)?;
    context.begin("signed measure", rows);
    for tails in &basis.tails {
        let corners = tails.iter().map(|tail| tail.grade.clone()).zip(0..).collect();
        add_upset(corners, parameters, sign, masses, context)?;
        context.advance(1)?;
    }
    Ok(())
}

/// Adds `sign` times the measure of the grades above one of `corners`. Each corner adds the grades
/// above it, less those that are also above an earlier one.
fn add_upset<G: Grade>(
    mut corners: Vec<(G, u32)>,
    parameters: usize,
    sign: i64,
    masses: &mut Vec<Mass>,
    context: &Context,
) -> Result<()> {
    context.check()?;
    check_size(masses)?;
    keep_minimal(&mut corners);
    // The corners rise on the first axis, so of the earlier ones only an antichain on the others counts.
    let mut earlier: Vec<&G> = Vec::new();
    for (corner, _) in &corners {
        masses.push((corner.ranks(parameters).collect(), sign));
        if !earlier.is_empty() {
            let joins = earlier.iter().map(|other| other.join(corner)).zip(0..).collect();
            add_upset(joins, parameters, -sign, masses, context)?;
        }
        earlier.retain(|other| !corner.tail_divides(other));
        earlier.push(corner);
    }
    Ok(())
}

fn check_size(masses: &[Mass]) -> Result<()> {
    if masses.len() > TERMS {
        let cause = format!("a signed measure has more than {TERMS} terms; use a coarser grid");
        return Err(Error::Limit(cause));
    }
    Ok(())
}

/// Sorts the masses, adds up those at one grade, and drops the zeros.
fn add_up(masses: &mut Vec<Mass>) {
    masses.sort_unstable();
    masses.dedup_by(|later, first| {
        let is_same = later.0 == first.0;
        first.1 += if is_same { later.1 } else { 0 };
        is_same
    });
    masses.retain(|mass| mass.1 != 0);
}
