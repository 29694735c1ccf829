//! Reads the axes that degrees refer to.

use relgb::{Axis, Grid, Result};

use super::node::Node;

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
        let axis = if description.real {
            let spelled = |node: &Node| Ok((node.rational()?, node.scalar()?.trim().to_owned()));
            Axis::real(values.list(spelled)?, description.reversed)
        } else {
            Axis::discrete(values.list(|value| value.integer())?)
        };
        Ok(description.labelled(values.locate(axis)?))
    })?;
    node.locate(Grid::new(axes))
}
