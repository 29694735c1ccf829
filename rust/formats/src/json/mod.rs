//! relgb's own format: `{"relgb": 1, "ring": …, KIND: …}`.

mod axes;
mod modules;
mod node;
mod persistence;
mod ring;
mod write;
mod writer;

pub use write::{
    write_basis, write_flange, write_module, write_presentation, write_resolution,
    write_subquotient,
};

use relgb::{Characteristic, Context, Error, Result};

use crate::document::{Document, Problem};
use crate::source::Source;
use modules::Reader;
use node::File;

/// The newest version of the format.
const VERSION: i64 = 2;
const KINDS: [&str; 6] =
    ["subquotient", "complex", "presentation", "resolution", "flange", "diagram"];

pub(crate) fn read(
    source: Source,
    field: Option<Characteristic>,
    context: &Context,
) -> Result<Document> {
    let file = File { first_line: source.lines() + 1, text: source.into_text()? };
    let root = file.root()?;
    // A newer version may have other keys, so it comes first.
    let Some(version) = root.peek("relgb")? else {
        return root.fail("the key `relgb` is missing; a relgb file starts with {\"relgb\": 1");
    };
    let keys = [&["relgb", "ring"], &KINDS[..]].concat();
    let object = match version.integer()? {
        1 => root.object(&keys)?,
        // Later releases may add to this version.
        VERSION => root.object(&keys).map_err(|error| {
            Error::Invalid(format!(
                "{error}; if the key is new in version {VERSION}, install a newer relgb"
            ))
        })?,
        newer if newer > VERSION => {
            return version.fail(format_args!(
                "the file has format version {newer}, and this relgb reads up to version \
                 {VERSION}; install a newer relgb"
            ));
        }
        other => return version.fail(format_args!("there is no format version {other}")),
    };
    let mut kinds = KINDS.iter().filter_map(|&kind| Some((kind, object.get(kind)?)));
    let (Some((kind, node)), None) = (kinds.next(), kinds.next()) else {
        return root.fail(format_args!("a file holds exactly one of {}", KINDS.join(", ")));
    };
    let (ring, quotient) = ring::read(object.require("ring")?, field, context)?;
    let mut reader = Reader::new(&ring, context);
    let problem = match kind {
        "subquotient" => Problem::Subquotient { module: reader.subquotient(node)?, quotient },
        "complex" => {
            Problem::Subquotient { module: reader.homology(node, quotient.as_ref())?, quotient }
        }
        "presentation" | "resolution" => {
            Problem::Subquotient { module: reader.cokernel(node)?, quotient }
        }
        _ if quotient.is_some() => return node.fail("the ring must have no quotient"),
        "flange" => Problem::Flange(persistence::flange(node, &ring)?),
        _ => Problem::Diagram(persistence::diagram(node, &ring, context)?),
    };
    Ok(Document::new(ring, problem))
}
