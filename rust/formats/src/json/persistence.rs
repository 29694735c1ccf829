//! Reads the kinds that are matrices of scalars: flange matrices and diagrams.

use std::collections::BTreeSet;

use relgb::{Axis, Context, Coordinate, Diagram, Flange, Grid, Rational, Result, Ring};

use super::axes::Description;
use super::node::Node;
use crate::grades::parse_axis;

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
    node.locate(crate::field::element(ring.characteristic(), node.scalar()?.trim().as_bytes()))
}

/// The coordinates of a flange matrix on one axis.
struct Coordinates {
    description: Description,
    /// On a discrete axis. An end is one more than its cogenerator degree, and `None` is −∞.
    integers: Vec<Option<i64>>,
    /// On a real axis.
    spellings: Vec<String>,
}

impl Coordinates {
    fn new(description: Description) -> Self {
        Self { description, integers: Vec::new(), spellings: Vec::new() }
    }

    /// Stores a coordinate and returns its place, unless it is an infinite end.
    fn push(&mut self, node: &Node, is_end: bool) -> Result<Option<usize>> {
        let value = match is_end && node.is_null() {
            true => Coordinate::End,
            false => self.description.coordinate(node)?,
        };
        match (&value, is_end) {
            (Coordinate::End, true) => return Ok(None),
            (Coordinate::End, false) => {
                return node.fail("a generator at the far end of an axis is never born");
            }
            (Coordinate::Start, true) => {
                return node.fail("a cogenerator at the start of an axis never lives");
            }
            _ => {}
        }
        if self.description.real {
            self.spellings.push(node.scalar()?.into());
            return Ok(Some(self.spellings.len() - 1));
        }
        let integer = value.finite().map(|value| value.to_i64()?.checked_add(is_end.into()));
        if integer == Some(None) {
            return node.fail("a discrete axis takes integers of 64 bits; for others, declare a real one in `axes`");
        }
        self.integers.push(integer.flatten());
        Ok(Some(self.integers.len() - 1))
    }

    /// The axis, and the rank of each coordinate.
    fn rank(self) -> Result<(Axis, Vec<u32>)> {
        let (axis, ranks) = if self.description.real {
            let spellings: Vec<_> = self.spellings.iter().map(String::as_str).collect();
            parse_axis(&spellings, self.description.reversed)?
        } else {
            let values: BTreeSet<_> = self.integers.iter().collect();
            let mut axis = Axis::discrete(values.iter().copied().flatten().copied())?;
            if values.contains(&None) {
                axis = axis.with_infinite_start();
            }
            let rank = |value: &Option<i64>| value.and_then(|value| axis.floor(&value.into()));
            let ranks = self.integers.iter().map(|value| rank(value).unwrap_or(0)).collect();
            (axis, ranks)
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
