//! Free resolutions over a polynomial ring, and their Betti numbers.

use std::collections::BTreeMap;

use crate::data::matrix::columns::select;
use crate::{FreeModule, Grid, Matrix, MatrixBuilder, Result, Ring, Subquotient};

/// F_0 ← F_1 ← … ← F_length. A presentation is its first map.
///
/// The field k = R/(x, y) is resolved by the Koszul complex:
///
/// ```
/// # use relgb::*;
/// # let ring = Ring::new(Characteristic::ZERO, vec!["x".into(), "y".into()])?;
/// # let monomials = |list: &[[u32; 2]]| {
/// #     let mut matrix = MatrixBuilder::new(&ring, 1);
/// #     for exponents in list {
/// #         matrix.push(0, exponents, &1.into())?;
/// #         matrix.end_column();
/// #     }
/// #     Ok::<_, Error>(matrix.finish())
/// # };
/// let (v, u) = (monomials(&[[0, 0]])?, monomials(&[[1, 0], [0, 1]])?);
/// let field = Subquotient::new(ring.clone(), FreeModule::new(1)?, v, u)?;
/// let resolution = field.resolution(&Options::default(), &Context::new())?;
/// assert_eq!(resolution.betti().totals(), [1, 2, 1]);
/// # Ok::<(), relgb::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Resolution {
    pub(crate) ring: Ring,
    /// At least F_0, and no zero module after it.
    pub(crate) modules: Vec<FreeModule>,
    pub(crate) differentials: Vec<Matrix>,
    pub(crate) generators: Option<Matrix>,
    pub(crate) to_original: Option<Matrix>,
    pub(crate) from_original: Option<Matrix>,
    pub(crate) grid: Option<Grid>,
    pub(crate) minimal: bool,
    pub(crate) truncated: bool,
    pub(crate) proved: bool,
}

impl Resolution {
    /// The ring.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// F_0, F_1, …, with their degrees if the module is graded. Only F_0 may be zero.
    pub fn modules(&self) -> &[FreeModule] {
        &self.modules
    }

    /// The maps F_1 → F_0, F_2 → F_1, …
    pub fn differentials(&self) -> &[Matrix] {
        &self.differentials
    }

    /// The vectors of the ambient free module that the basis of F_0 stands for. These and the next
    /// two come with [`Options::maps`](crate::Options::maps).
    pub fn generators(&self) -> Option<&Matrix> {
        self.generators.as_ref()
    }

    /// The basis of F_0 in terms of the user's generators, modulo U.
    pub fn to_original(&self) -> Option<&Matrix> {
        self.to_original.as_ref()
    }

    /// The user's generators in terms of the basis of F_0, modulo U.
    pub fn from_original(&self) -> Option<&Matrix> {
        self.from_original.as_ref()
    }

    /// If there is a grid, degrees are ranks on it.
    pub fn grid(&self) -> Option<&Grid> {
        self.grid.as_ref()
    }

    /// Whether the resolution is known to be minimal.
    pub fn is_minimal(&self) -> bool {
        self.minimal
    }

    /// Whether a limit on the degree or the length may have cut something off.
    pub fn is_truncated(&self) -> bool {
        self.truncated
    }

    /// Whether the result is certain, and not only very likely.
    pub fn is_proved(&self) -> bool {
        self.proved
    }

    /// The cokernel of the first map.
    pub fn cokernel(&self) -> Result<Subquotient> {
        let cover = &self.modules[0];
        let mut identity = MatrixBuilder::new(&self.ring, cover.rank());
        let one = vec![0; self.ring.variables().len()];
        for row in 0..cover.rank() {
            identity.push(row, &one, &1.into())?;
            identity.end_column();
        }
        let zero = || MatrixBuilder::new(&self.ring, cover.rank()).finish();
        let relations = self.differentials.first().cloned().unwrap_or_else(zero);
        let module =
            Subquotient::new(self.ring.clone(), cover.clone(), identity.finish(), relations)?;
        Ok(Subquotient { grid: self.grid.clone(), ..module })
    }

    /// The same resolution with the bases of F_1, F_2, … by rising value of the linear form `heft`
    /// on their degrees. Ties keep their order.
    pub fn sorted(&self, heft: &[i64]) -> Result<Self> {
        let mut sorted = self.clone();
        for i in 1..self.modules.len() {
            let Some(degrees) = self.modules[i].degrees() else { break };
            let height = |&j: &usize| {
                let terms =
                    degrees[j].iter().zip(heft).map(|(&d, &h)| i128::from(d) * i128::from(h));
                terms.fold(0, i128::saturating_add)
            };
            let mut order = Vec::from_iter(0..degrees.len());
            order.sort_by_cached_key(height);
            if order.is_sorted() {
                continue;
            }
            sorted.modules[i] =
                FreeModule::graded(order.iter().map(|&j| degrees[j].clone()).collect())?;
            sorted.differentials[i - 1] =
                select(&sorted.differentials[i - 1], order.iter().copied());
            let mut places = vec![0; order.len()];
            order.iter().zip(0..).for_each(|(&j, place)| places[j] = place);
            let rows =
                sorted.differentials.get_mut(i).into_iter().flat_map(|next| &mut next.term_rows);
            rows.for_each(|row| *row = places[*row as usize]);
        }
        Ok(sorted)
    }

    /// The degrees of the summands. Where there are no degrees, each is the empty list.
    pub fn betti(&self) -> Betti {
        let count = |module: &FreeModule| {
            let mut counts = BTreeMap::new();
            for row in 0..module.rank() {
                *counts
                    .entry(module.degrees().map_or(Vec::new(), |d| d[row].clone()))
                    .or_default() += 1;
            }
            counts
        };
        let steps = self.modules.iter().map(count).collect();
        Betti { steps, grid: self.grid.clone(), truncated: self.truncated, proved: self.proved }
    }
}

/// How many summands of each degree each step of a resolution has.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Betti {
    /// The counts of F_0, F_1, …, by degree. Only F_0 may have none.
    pub steps: Vec<BTreeMap<Vec<i64>, usize>>,
    /// If there is a grid, degrees are ranks on it.
    pub grid: Option<Grid>,
    /// Whether a limit on the degree or the length may have cut something off.
    pub truncated: bool,
    /// Whether the result is certain, and not only very likely.
    pub proved: bool,
}

impl Betti {
    /// The rank of each step.
    pub fn totals(&self) -> Vec<usize> {
        self.steps.iter().map(|step| step.values().sum()).collect()
    }
}
