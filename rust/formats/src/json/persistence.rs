//! Reads the kinds that are matrices of scalars: flange matrices and diagrams.

use num_bigint::Sign;
use relgb::{Axis, Context, Diagram, Flange, Grid, Rational, Result, Ring};

use super::axes::Description;
use super::node::Node;
use crate::{number, parse_axis};

pub fn flange(node: &Node, ring: &Ring) -> Result<Flange> {
    let n = ring.variables().len();
    let object = node.object(&["axes", "generators", "cogenerators", "entries"])?;
    let descriptions = object
        .optional("axes", |node| node.list_for(n, "variables", Description::read))?
        .unwrap_or(vec![Description::default(); n]);
    let mut coordinates: Vec<_> = descriptions.into_iter().map(Coordinates::new).collect();
    let mut read = |key, are_ends| {
        object.require(key)?.list(|degree| {
            degree.list_for(n, "variables", |_| Ok(()))?;
            let places = degree.items()?.zip(&mut coordinates);
            places.map(|(value, axis)| axis.push(&value, are_ends)).collect::<Result<Vec<_>>>()
        })
    };
    let (births, ends) = (read("generators", false)?, read("cogenerators", true)?);
    let axes = coordinates.into_iter().map(Coordinates::rank).collect::<Result<_>>();
    let (axes, ranks): (Vec<_>, Vec<_>) = node.locate(axes)?;
    let ranked = |degree: Vec<Option<usize>>| -> Vec<u32> {
        let places = degree.into_iter().zip(&ranks);
        places.map(|(place, ranks)| place.map_or(Flange::INFINITY, |place| ranks[place])).collect()
    };
    let [births, ends] =
        [births, ends].map(|degrees| degrees.into_iter().map(ranked).collect::<Vec<_>>());

    let list = object.require("entries")?;
    let entries = list.list(|entry| match entry.items()?.collect::<Vec<_>>()[..] {
        [row, column, value] => Ok((
            row.index("row", ends.len())?,
            column.index("column", births.len())?,
            coefficient(&value, ring)?,
        )),
        _ => entry.fail("an entry is [row, column, coefficient]"),
    })?;
    list.locate(Flange::new(ring.characteristic(), Grid::new(axes)?, &births, &ends, &entries))
}

fn coefficient(node: &Node, ring: &Ring) -> Result<Rational> {
    node.locate(ring.characteristic().reduce(&node.rational()?))
}

/// The finite coordinates of a flange matrix on one axis.
struct Coordinates {
    description: Description,
    /// On a discrete axis. An end is one more than its cogenerator degree.
    integers: Vec<i64>,
    /// On a real axis.
    spellings: Vec<String>,
}

impl Coordinates {
    fn new(description: Description) -> Self {
        Self { description, integers: Vec::new(), spellings: Vec::new() }
    }

    /// Stores a coordinate and returns its place, unless it is an infinite end.
    fn push(&mut self, node: &Node, is_end: bool) -> Result<Option<usize>> {
        let far = if self.description.reversed { Sign::Minus } else { Sign::Plus };
        if is_end
            && (node.is_null() || number::infinity(node.scalar()?.trim().as_bytes()) == Some(far))
        {
            return Ok(None);
        }
        let value = node.rational()?;
        if self.description.real {
            self.spellings.push(node.scalar()?.into());
            return Ok(Some(self.spellings.len() - 1));
        }
        let Some(value) = value.to_i64().and_then(|value| value.checked_add(is_end.into())) else {
            return node.fail("a discrete axis takes integers of 64 bits; for others, declare a real one in `axes`");
        };
        self.integers.push(value);
        Ok(Some(self.integers.len() - 1))
    }

    /// The axis, and the rank of each coordinate.
    fn rank(self) -> Result<(Axis, Vec<u32>)> {
        let (axis, ranks) = if self.description.real {
            let spellings: Vec<_> = self.spellings.iter().map(String::as_str).collect();
            parse_axis(&spellings, self.description.reversed)?
        } else {
            let (grid, ranks) = Grid::of_degrees(1, &self.integers)?;
            (grid.axes()[0].clone(), ranks)
        };
        Ok((self.description.labelled(axis), ranks))
    }
}

pub fn diagram(node: &Node, ring: &Ring, context: &Context) -> Result<Diagram> {
    let n = ring.variables().len();
    let degree = |node: &Node| node.list_for(n, "variables", |entry| entry.integer());
    let object = node.object(&["spaces", "maps"])?;
    let spaces = object.require("spaces")?.list(|node| {
        let space = node.object(&["degree", "dimension"])?;
        let dimension = space.require("dimension")?.count("the dimension", relgb::limits::RANK)?;
        Ok((degree(space.require("degree")?)?, dimension))
    })?;
    let map = |node: &Node| {
        let map = node.object(&["source", "axis", "matrix"])?;
        let rows = map.require("matrix")?.list(|row| row.list(|entry| coefficient(entry, ring)))?;
        Ok((degree(map.require("source")?)?, map.require("axis")?.index("axis", n)?, rows))
    };
    let maps = object.optional("maps", |node| node.list(map))?.unwrap_or_default();
    node.locate(Diagram::new(ring.characteristic(), n, &spaces, &maps, context))
}
