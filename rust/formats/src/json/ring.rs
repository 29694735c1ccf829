//! Reads the ring.

use relgb::{Characteristic, Context, Greatest, Matrix, MonomialOrder, Position, Result, Ring};

use super::modules::{Reader, degree};
use super::node::Node;
use crate::field::parse_field;
use crate::polynomial::check_name;

const KEYS: [&str; 7] =
    ["characteristic", "variables", "degrees", "order", "position", "greatest", "quotient"];
pub const ORDERS: [(&str, MonomialOrder); 3] = [
    ("grevlex", MonomialOrder::Grevlex),
    ("glex", MonomialOrder::Glex),
    ("lex", MonomialOrder::Lex),
];

/// The ring, over `field` if that is given, and the ideal that it is taken modulo.
pub fn read(
    node: &Node,
    field: Option<Characteristic>,
    context: &Context,
) -> Result<(Ring, Option<Matrix>)> {
    let object = node.object(&KEYS)?;
    let characteristic = object.require("characteristic")?;
    let own_field = match characteristic.integer() {
        Ok(value) => parse_field(&value.to_string()),
        Err(_) => parse_field(&characteristic.scalar()?),
    };
    let field = field.unwrap_or(characteristic.locate(own_field)?);
    let variables = object.require("variables")?;
    let names = variables.list(|node| {
        let name = node.string()?;
        node.locate(check_name(name.trim())).map(|()| name.trim().into())
    })?;
    let mut ring = variables.locate(Ring::new(field, names))?;
    if let Some(node) = object.get("degrees") {
        ring = if node.is_list() {
            let degrees = node.list(degree)?;
            node.locate(ring.with_degrees(degrees.first().map_or(1, Vec::len), degrees))?
        } else {
            // With no variable, no degree can show how many entries a degree has.
            let length = node.count("the length of a degree", relgb::limits::VARIABLES)?;
            node.locate(ring.with_degrees(length, Vec::new()))?
        };
    }
    if let Some(node) = object.get("order") {
        let order = match node.is_list() {
            true => MonomialOrder::Weights(node.list(|row| row.list(|weight| weight.integer()))?),
            false => ORDERS[node.choice("order", &ORDERS.map(|order| order.0))?].1.clone(),
        };
        ring = node.locate(ring.with_order(order))?;
    }
    let between = object.get("position").filter(|node| node.integer().is_ok());
    let position = match between {
        Some(_) => None,
        None => object.optional("position", |node| node.choice("position", &["last", "first"]))?,
    };
    let greatest =
        object.optional("greatest", |node| node.choice("basis vector", &["first", "last"]))?;
    ring = ring.with_position(
        [Position::Last, Position::First][position.unwrap_or(0)],
        [Greatest::First, Greatest::Last][greatest.unwrap_or(0)],
    );
    if let Some(node) = between {
        let rows = node.count("the position", usize::MAX)?;
        ring = node.locate(ring.with_position_after(rows))?;
    }
    let quotient =
        object.optional("quotient", |node| Reader::new(&ring, context).columns(node, 1))?;
    Ok((ring, quotient.filter(|ideal| ideal.columns() > 0)))
}
