//! Coarsening to a grid: each birth moves on to the first value of the grid that has reached it.

use relgb::{Axis, Cells, Complex, Context, Grid, Rational, Result};

use crate::blocks;

/// The values that one axis is to keep. At those, the filtration stays as it was.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Coarsening {
    /// The later ends of so many equal bins between the first and the last value, as in RIVET. With
    /// 0, or no fewer than it has values, the axis is left alone.
    Bins(usize),
    /// These, in any order. What is born after the last is left out.
    Values(Vec<Rational>),
}

impl Coarsening {
    /// The new axis and the new rank of each old one, unless the axis is left alone.
    pub(crate) fn apply(&self, axis: &Axis) -> Result<Option<(Axis, Vec<u32>)>> {
        let start = u32::from(axis.has_infinite_start());
        let mut values = match self {
            &Self::Bins(bins) if bins == 0 || bins >= axis.len() - start as usize => {
                return Ok(None);
            }
            &Self::Bins(bins) => {
                bin_ends(axis.value(start), axis.value(axis.len() as u32 - 1), bins)
            }
            Self::Values(values) => values.clone(),
        };
        values.sort_unstable_by(|a, b| if axis.is_reversed() { b.cmp(a) } else { a.cmp(b) });
        values.dedup();

        let mut ranks = vec![0; start as usize];
        for (rank, value) in (start..).zip(&values) {
            ranks.resize(axis.floor(value).map_or(0, |last| last as usize + 1), rank);
        }
        ranks.resize(axis.len(), Axis::NEVER);

        let spelled = values.into_iter().map(|value| {
            let spelling = match axis.floor(&value).filter(|&rank| rank >= start) {
                Some(rank) if axis.value(rank) == value => axis.spelling(rank).into_owned(),
                _ if rounded(&value).as_ref() == Some(&value) => value.to_f64().to_string(),
                _ => value.to_string(),
            };
            (value, spelling)
        });
        let coarse = Axis::real(spelled, axis.is_reversed())?;
        let coarse = if start > 0 { coarse.with_infinite_start() } else { coarse };
        Ok(Some((axis.label().into_iter().fold(coarse, Axis::with_label), ranks)))
    }
}

/// The shortest decimal of the nearest float.
fn rounded(value: &Rational) -> Option<Rational> {
    Rational::from_f64(value.to_f64())
}

/// The inner ends are rounded, so that a user who reads one as a float has it exactly.
fn bin_ends(first: Rational, last: Rational, bins: usize) -> Vec<Rational> {
    let width = &last - &first;
    let inner = (1..bins as i64).filter_map(|bin| {
        let exact = &first + &(&width * &Rational::new(bin, bins as i64)?);
        let is_inside = |end: &Rational| (first < *end) == (*end < last);
        Some(rounded(&exact).filter(is_inside).unwrap_or(exact))
    });
    inner.chain([last.clone()]).collect()
}

/// `complex` on a coarser grid, given by one coarsening for each axis.
///
/// ```
/// # use relgb::{Characteristic, Context};
/// # use relgb_filtrations::{Coarsening, Filtration, Functions, coarsen};
/// let path = Filtration::lower_star([&[0, 1][..], &[1, 2]], &Functions::new(&[0.0, 0.2, 1.0], 1)?)?;
/// let complex = path.complex(0, Characteristic::ZERO, &Context::new())?;
/// let coarse = coarsen(&complex, &[Coarsening::Bins(2)], &Context::new())?;
/// assert_eq!(coarse.grid().axes()[0].spelling(0), "0.5");
/// # Ok::<(), relgb::Error>(())
/// ```
pub fn coarsen(
    complex: &Complex,
    coarsenings: &[Coarsening],
    context: &Context,
) -> Result<Complex> {
    let mut axes = complex.grid().axes().to_vec();
    if coarsenings.len() != axes.len() {
        invalid!("there are {} coarsenings for {} axes", coarsenings.len(), axes.len());
    }
    match context.run(|| coarsened(&mut axes, complex.blocks(), coarsenings, context))? {
        Some(blocks) => Complex::new(complex.characteristic(), Grid::new(axes)?, blocks, context),
        None => Ok(complex.clone()),
    }
}

/// Coarsens the axes, and gives the blocks on them unless nothing changed.
pub(crate) fn coarsened(
    axes: &mut [Axis],
    fine: &[Cells],
    coarsenings: &[Coarsening],
    context: &Context,
) -> Result<Option<Vec<Cells>>> {
    let (n, mut maps) = (axes.len(), Vec::new());
    for (k, (axis, coarsening)) in axes.iter_mut().zip(coarsenings).enumerate() {
        if let Some((coarse, ranks)) = coarsening.apply(axis)? {
            *axis = coarse;
            maps.push((k, ranks));
        }
    }
    if maps.is_empty() {
        return Ok(None);
    }
    context.begin("coarsening", fine.iter().map(Cells::len).sum());
    let block = |fine: &Cells| {
        let mut block = Cells::new(n);
        blocks::extend(&mut block, n, fine.len(), context, &|run, cells| {
            let mut moved = vec![0; n];
            for cell in run {
                for birth in fine.births(cell).chunks(n) {
                    moved.copy_from_slice(birth);
                    maps.iter().for_each(|(k, ranks)| moved[*k] = ranks[birth[*k] as usize]);
                    blocks::push_birth(cells, &moved);
                }
                fine.boundary(cell).for_each(|(face, value)| cells.push_face(face, value));
                cells.end_cell();
            }
        })?;
        Ok(block)
    };
    fine.iter().map(block).collect::<Result<_>>().map(Some)
}
