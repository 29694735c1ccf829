//! From simplices, named by their vertices, to a chain complex with the usual signs.

use std::collections::hash_map::Entry;

use rayon::prelude::*;
use relgb::{Cells, Characteristic, Context, Result};
use rustc_hash::FxHashMap;

use super::body::Lines;
use crate::limits;
use crate::message::{invalid, past_limit};

/// The simplices of each dimension, in the order of the file.
#[derive(Debug, Clone)]
pub struct Simplices {
    /// Flat, and increasing within a simplex.
    vertices: Vec<Vec<u32>>,
    /// The place of each among all simplices of the file.
    places: Vec<Vec<u32>>,
    /// For each dimension, the first face that is not listed, in words. Then its cells have no
    /// boundaries, and only the homology that does not need them is known.
    missing: Vec<Option<String>>,
}

/// `[0,1,2]`
pub fn name(vertices: &[u32]) -> String {
    let vertices: Vec<_> = vertices.iter().map(u32::to_string).collect();
    format!("[{}]", vertices.join(","))
}

impl Simplices {
    /// Sorts out `listed`, whose faces are vertices.
    pub fn new(listed: &Cells, lines: &Lines) -> Result<Self> {
        let (mut vertices, mut places) = (vec![Vec::new()], vec![Vec::new()]);
        for place in 0..listed.len() {
            let count = listed.boundary(place).len();
            if count > limits::VERTICES {
                let (line, limit) = (lines.of(place), limits::VERTICES);
                past_limit!("line {line}: {count} vertices are past the limit of {limit}");
            }
            if count > places.len() {
                vertices.resize(count, Vec::new());
                places.resize(count, Vec::new());
            }
            places[count - 1].push(place as u32);
            let all = &mut vertices[count - 1];
            let start = all.len();
            all.extend(listed.boundary(place).map(|(vertex, _)| vertex));
            all[start..].sort_unstable();
            if let Some(pair) = all[start..].windows(2).find(|pair| pair[0] == pair[1]) {
                invalid!("line {}: the vertex {} is listed twice", lines.of(place), pair[0]);
            }
        }
        Ok(Self { vertices, places, missing: Vec::new() })
    }

    pub fn vertices(&self, degree: usize, cell: usize) -> Option<&[u32]> {
        self.vertices.get(degree)?.chunks_exact(degree + 1).nth(cell)
    }

    pub fn place(&self, degree: usize, cell: usize) -> usize {
        self.places[degree][cell] as usize
    }

    pub fn name(&self, degree: usize, cell: usize) -> String {
        name(self.vertices(degree, cell).unwrap_or_default())
    }

    /// Why the homology in `degree` is not known, if it is not.
    pub fn missing_face(&self, degree: usize) -> Option<&String> {
        self.missing.iter().skip(degree).take(2).flatten().next()
    }

    /// The blocks from degree 0 up, with the births of `listed`.
    pub fn chain_complex(
        &mut self,
        listed: &Cells,
        field: Characteristic,
        lines: &Lines,
        context: &Context,
    ) -> Result<Vec<Cells>> {
        context.begin("finding faces", listed.len());
        let (mut blocks, mut missing) = (Vec::new(), Vec::new());
        let mut below = FxHashMap::default();
        for degree in 0..self.places.len() {
            let (block, index) = rayon::join(
                || self.block(degree, &below, listed, field, lines, context),
                || self.index(degree, lines, context),
            );
            let (block, face) = block?;
            blocks.push(block);
            missing.push(face);
            below = index?;
        }
        drop(below);
        self.missing = missing;
        Ok(blocks)
    }

    /// The cell of each simplex of one dimension. The top one needs only the test for repeats, and
    /// sorting does that in a fraction of the memory.
    fn index(
        &self,
        degree: usize,
        lines: &Lines,
        context: &Context,
    ) -> Result<FxHashMap<&[u32], u32>> {
        let simplices = self.vertices[degree].chunks_exact(degree + 1);
        let mut index = FxHashMap::default();
        if degree + 1 == self.places.len() {
            let mut cells: Vec<u32> = (0..simplices.len() as u32).collect();
            let vertices = |&cell: &u32| self.vertices(degree, cell as usize);
            cells.par_sort_unstable_by_key(vertices);
            if cells.windows(2).all(|pair| vertices(&pair[0]) != vertices(&pair[1])) {
                return Ok(index);
            }
        }
        for (cell, simplex) in simplices.enumerate() {
            match index.entry(simplex) {
                Entry::Vacant(entry) => entry.insert(cell as u32),
                Entry::Occupied(first) => invalid!(
                    "line {}: the simplex {} is already on line {}; list all its births on one line",
                    lines.of(self.place(degree, cell)),
                    name(simplex),
                    lines.of(self.place(degree, *first.get() as usize))
                ),
            };
            context.check()?;
        }
        Ok(index)
    }

    /// The cells of one dimension, and the first face that is not listed.
    fn block(
        &self,
        degree: usize,
        below: &FxHashMap<&[u32], u32>,
        listed: &Cells,
        field: Characteristic,
        lines: &Lines,
        context: &Context,
    ) -> Result<(Cells, Option<String>)> {
        let signs = [1, if field == Characteristic::TWO { 1 } else { -1 }];
        let mut block = Cells::new(2);
        let mut face = Vec::new();
        for (cell, simplex) in self.vertices[degree].chunks_exact(degree + 1).enumerate() {
            block.push_births(listed.births(self.place(degree, cell)));
            for omitted in (0..=degree).rev().filter(|_| degree > 0) {
                face.clear();
                face.extend(simplex[..omitted].iter().chain(&simplex[omitted + 1..]));
                let Some(&index) = below.get(&face[..]) else {
                    let line = lines.of(self.place(degree, cell));
                    let (face, simplex) = (name(&face), name(simplex));
                    block = Cells::new(2);
                    for &place in &self.places[degree] {
                        block.push_births(listed.births(place as usize));
                        block.end_cell();
                    }
                    let cause = format!("the face {face} of the simplex {simplex} is not listed");
                    return Ok((block, Some(format!("line {line}: {cause}"))));
                };
                block.push_face(index, signs[omitted % 2].into());
            }
            block.end_cell();
            context.advance(1)?;
        }
        Ok((block, None))
    }
}
