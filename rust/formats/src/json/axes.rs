//! Reads the axes that degrees refer to.

use relgb::{Axis, Coordinate, Grid, Result};

use super::node::Node;
use crate::number::parse_coordinate;

/// What a file says of one axis, apart from its values.
#[derive(Clone, Default)]
pub struct Description {
    pub real: bool,
    pub reversed: bool,
    label: Option<String>,
}

impl Description {
    /// Reads an axis that has no `values`.
    pub fn read(node: &Node) -> Result<Self> {
        Self::from_members(&node.object(&["type", "label", "reversed"])?)
    }

    fn from_members(object: &super::node::Object) -> Result<Self> {
        let real = object.require("type")?.choice("type", &["discrete", "real"])? == 1;
        let reversed = object.optional("reversed", |node| match node.boolean()? {
            true if !real => node.fail("only a real axis can be reversed"),
            reversed => Ok(reversed),
        })?;
        let label = object.optional("label", |node| Ok(node.string()?.into_owned()))?;
        Ok(Self { real, reversed: reversed.unwrap_or(false), label })
    }

    /// Reads a number or an infinity on this axis.
    pub fn coordinate(&self, node: &Node) -> Result<Coordinate> {
        node.locate(parse_coordinate(&node.scalar()?, self.reversed))
    }

    pub fn labelled(&self, axis: Axis) -> Axis {
        self.label.iter().fold(axis, Axis::with_label)
    }
}

/// Reads one axis with its `values` for each variable.
pub fn grid(node: &Node, variables: usize) -> Result<Grid> {
    let axes = node.list_for(variables, "variables", |node| {
        let object = node.object(&["type", "label", "reversed", "values"])?;
        let description = Description::from_members(&object)?;
        let values = object.require("values")?;
        let mut items = values.items()?.peekable();
        let start = items.next_if(|first| description.coordinate(first) == Ok(Coordinate::Start));
        let axis = if description.real {
            let spelled = |node: Node| Ok((node.rational()?, node.scalar()?.trim().to_owned()));
            Axis::real(items.map(spelled).collect::<Result<Vec<_>>>()?, description.reversed)
        } else {
            Axis::discrete(items.map(|value| value.integer()).collect::<Result<Vec<_>>>()?)
        };
        let axis = values.locate(axis)?;
        Ok(description.labelled(if start.is_some() { axis.with_infinite_start() } else { axis }))
    })?;
    node.locate(Grid::new(axes))
}
