//! Slices of a module, and the viewer that shows them.

use relgb::Context;
use relgb_viewer::Viewer;

use super::algebra::graded_module;
use crate::arguments::{Arguments, parse_number};
use crate::error::{Result, fail};
use crate::value::Value;

pub(super) fn slice(arguments: &Arguments, context: &Context) -> Result<Value> {
    let place = |word| (word != "_").then(|| parse_number(word)).transpose();
    let words: Vec<&str> = arguments.get("slice")?;
    let held: Vec<_> = words.into_iter().map(place).collect::<Result<_>>()?;
    let presentation = graded_module(arguments)?.minimal_presentation(context)?;
    Ok(Value::PersistenceModule(presentation.complex().slice(&held, context)?.homology(0)))
}

pub(super) fn new_viewer(arguments: &Arguments, context: &Context) -> Result<Value> {
    let Ok(port) = arguments.optional::<i64>("port")?.unwrap_or(0).try_into() else {
        fail!(RELGB_INVALID, "`port` is from 0 to 65535")
    };
    let title = arguments.optional("title")?.unwrap_or("");
    let viewer = Viewer::new(&graded_module(arguments)?, title, port, context)?;
    let url = ("url", Value::Text(viewer.url()));
    Ok(Value::Annotated(Box::new(Value::Viewer(viewer)), vec![url]))
}

/// It ends only when its job is stopped.
pub(super) fn serve(arguments: &Arguments, context: &Context) -> Result<Value> {
    match arguments.get::<&Value>("viewer")? {
        Value::Viewer(viewer) => viewer.serve(context)?,
        other => fail!(RELGB_MISUSE, "`viewer`: a {} is not a viewer", other.kind()),
    }
    Ok(true.into())
}
