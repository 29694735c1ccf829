//! Sorted lists of simplices, and their boundaries.

use relgb::{Cells, Context, Result};
use smallvec::SmallVec;

use crate::blocks;

/// The vertices of a simplex, in an order that its faces share.
pub(crate) type Simplex = SmallVec<[u32; 4]>;

/// The facet opposite the vertex at `place`.
#[inline]
pub(crate) fn facet(simplex: &[u32], place: usize) -> Simplex {
    (0..simplex.len() - 1).map(|i| simplex[i + usize::from(i >= place)]).collect()
}

/// Visits the faces of `simplex` that have `width` vertices.
pub(crate) fn for_each_face(simplex: &[u32], width: usize, visit: &mut impl FnMut(&[u32])) {
    fn complete(face: &mut Simplex, rest: &[u32], missing: usize, visit: &mut impl FnMut(&[u32])) {
        if missing == 0 {
            return visit(face);
        }
        for i in 0..(rest.len() + 1).saturating_sub(missing) {
            face.push(rest[i]);
            complete(face, &rest[i + 1..], missing - 1, visit);
            face.pop();
        }
    }
    complete(&mut Simplex::new(), simplex, width, visit);
}

/// Distinct simplices of one dimension, in lexicographic order.
pub(crate) struct Simplices {
    width: usize,
    vertices: Vec<u32>,
    /// The first simplex that begins with each vertex, and the end.
    starts: Vec<u32>,
}

impl Simplices {
    /// From their vertices, flat, with `width` for each.
    pub fn new(width: usize, vertices: Vec<u32>) -> Self {
        let mut starts = Vec::new();
        for (i, simplex) in (0..).zip(vertices.chunks_exact(width)) {
            starts.resize(simplex[0] as usize + 1, i);
        }
        starts.push((vertices.len() / width) as u32);
        Self { width, vertices, starts }
    }

    pub fn len(&self) -> usize {
        self.vertices.len() / self.width
    }

    #[inline]
    pub fn get(&self, index: usize) -> &[u32] {
        &self.vertices[index * self.width..][..self.width]
    }

    /// The index of a simplex that is in the list.
    #[inline]
    fn index(&self, simplex: &[u32]) -> u32 {
        let first = simplex[0] as usize;
        let (mut low, mut count) =
            (self.starts[first], self.starts[first + 1] - self.starts[first]);
        while count > 1 {
            let half = count / 2;
            low += half * u32::from(self.get((low + half) as usize)[1..] <= simplex[1..]);
            count -= half;
        }
        debug_assert_eq!(self.get(low as usize), simplex);
        low
    }
}

/// The cells of lists of successive dimensions, each of which has the facets of the next.
/// `push_births` gets the place of a list and that of a simplex in it.
pub(crate) fn chain_complex(
    lists: &[Simplices],
    parameters: usize,
    context: &Context,
    push_births: impl Fn(usize, usize, &mut Cells) + Sync,
) -> Result<Vec<Cells>> {
    context.begin("building the complex", lists.iter().map(Simplices::len).sum());
    let block = |(place, list): (usize, &Simplices)| {
        let facets = place.checked_sub(1).map(|below| &lists[below]);
        let mut block = Cells::new(parameters);
        block.reserve(
            list.len(),
            list.len() * parameters,
            facets.map_or(0, |_| list.vertices.len()),
        );
        blocks::extend(&mut block, parameters, list.len(), context, &|run, cells| {
            for index in run {
                push_births(place, index, cells);
                if let Some(facets) = facets {
                    for i in 0..list.width {
                        let face = facets.index(&facet(list.get(index), i));
                        cells.push_face(face, if i % 2 == 0 { 1 } else { -1 }.into());
                    }
                }
                cells.end_cell();
            }
        })?;
        Ok(block)
    };
    lists.iter().enumerate().map(block).collect()
}
