//! The lower-star filtration: a simplex is there once all its vertices are.

use rayon::prelude::*;
use relgb::Result;
use smallvec::{SmallVec, smallvec};

use crate::request::{Request, Skeleton};
use crate::simplices::{Simplex, Simplices, chain_complex, for_each_face};
use crate::{Functions, blocks};

/// The given simplices with sorted vertices, and each point as a vertex.
pub(crate) fn checked<'a>(
    simplices: impl IntoIterator<Item = &'a [u32]>,
    functions: &Functions,
) -> Result<Vec<Simplex>> {
    let Some(rows) = functions.rows() else { invalid!("a lower-star filtration needs a function") };
    let mut all: Vec<Simplex> = (0..rows as u32).map(|vertex| smallvec![vertex]).collect();
    for (row, given) in simplices.into_iter().enumerate() {
        let mut simplex = Simplex::from_slice(given);
        simplex.sort_unstable();
        if let Some(vertex) = simplex.last().filter(|&&vertex| vertex as usize >= rows) {
            invalid!(
                "row {row} of the simplices has the vertex {vertex}, but the functions have {rows} rows"
            );
        }
        if let Some(pair) = simplex.windows(2).find(|pair| pair[0] == pair[1]) {
            invalid!("row {row} of the simplices has the vertex {} twice", pair[0]);
        }
        all.push(simplex);
    }
    Ok(all)
}

pub(crate) fn build(
    given: &[Simplex],
    functions: &Functions,
    request: &Request,
) -> Result<Skeleton> {
    let Request { budget, context, .. } = request;
    let (axes, heights) = functions.ranked(context)?;
    let mut lists = Vec::new();
    for width in request.dimensions().map(|dimension| dimension + 1) {
        let binomial = |n: usize| {
            (0..width).map(|i| n.saturating_sub(i) as f64 / (i + 1) as f64).product::<f64>()
        };
        let count = given.iter().map(|simplex| binomial(simplex.len())).sum();
        budget.admit(count, "faces", size_of::<Simplex>() + 4 * width)?;
        context.begin("listing the faces", given.len());
        let mut faces = Vec::with_capacity(count as usize);
        for simplex in given {
            for_each_face(simplex, width, &mut |face| faces.push(Simplex::from_slice(face)));
            context.advance(1)?;
        }
        faces.par_sort_unstable();
        faces.dedup();
        lists.push(Simplices::new(width, faces.into_iter().flatten().collect()));
    }
    budget.admit_cells(lists.iter().map(Simplices::len).sum::<usize>() as f64, axes.len())?;
    let blocks = chain_complex(&lists, axes.len(), context, |list, index, cells| {
        let mut birth: SmallVec<[u32; 8]> = smallvec![0; heights.count];
        heights.join(lists[list].get(index), &mut birth);
        blocks::push_birth(cells, &birth);
    })?;
    Ok(Skeleton { axes, blocks })
}
