//! Writes results as JSON.

use std::io::{self, Write};

use relgb::{
    Axis, Flange, FreeModule, Greatest, Grid, Matrix, MonomialOrder, Position, RelativeBasis,
    Resolution, Ring, Subquotient,
};

use super::ring::ORDERS;
use super::writer::{Writer, list, spelled, string};

/// Writes V/U.
pub fn write_subquotient(out: &mut dyn Write, module: &Subquotient) -> io::Result<()> {
    document(out, module.ring(), None, module.grid(), "subquotient", |json| {
        subquotient(json, module)
    })
}

/// Writes a result V/U with its marks, over R/I if the one row `quotient` generates I.
pub fn write_module(
    out: &mut dyn Write,
    module: &Subquotient,
    quotient: Option<&Matrix>,
    truncated: bool,
    proved: bool,
) -> io::Result<()> {
    document(out, module.ring(), quotient, module.grid(), "subquotient", |json| {
        json.member("truncated", truncated)?;
        json.member("proved", proved)?;
        subquotient(json, module)
    })
}

/// Writes a subquotient whose generators are the basis, with its marks and its transformation.
pub fn write_basis(out: &mut dyn Write, basis: &RelativeBasis) -> io::Result<()> {
    let ring = basis.module.ring();
    document(out, ring, None, basis.module.grid(), "subquotient", |json| {
        json.member("truncated", basis.truncated)?;
        json.member("proved", basis.proved)?;
        subquotient(json, &basis.module)?;
        matrix(json, "transformation", ring, basis.transformation.as_ref())
    })
}

/// Writes a presentation, over R/I if the one row `quotient` generates I.
pub fn write_presentation(
    out: &mut dyn Write,
    presentation: &Resolution,
    quotient: Option<&Matrix>,
) -> io::Result<()> {
    document(out, presentation.ring(), quotient, presentation.grid(), "presentation", |json| {
        steps(json, presentation)
    })
}

/// Writes a resolution, over R/I if the one row `quotient` generates I.
pub fn write_resolution(
    out: &mut dyn Write,
    resolution: &Resolution,
    quotient: Option<&Matrix>,
) -> io::Result<()> {
    document(out, resolution.ring(), quotient, resolution.grid(), "resolution", |json| {
        steps(json, resolution)
    })
}

/// Writes a flange matrix. `ring` has its field, and a variable for each axis.
pub fn write_flange(out: &mut dyn Write, ring: &Ring, flange: &Flange) -> io::Result<()> {
    let axes = flange.grid().axes();
    if (ring.characteristic(), ring.variables().len()) != (flange.characteristic(), axes.len()) {
        return Err(io::Error::other("the flange matrix is over another ring"));
    }
    let birth = |column| {
        list(
            flange
                .birth(column)
                .iter()
                .zip(axes)
                .map(|(&rank, axis)| spelled(&axis.spelling(rank))),
        )
    };
    let cogenerator = |row| {
        let coordinates = flange.cogenerator(row).into_iter().zip(flange.end(row)).zip(axes);
        list(coordinates.map(|((value, &rank), axis)| match value {
            None => "null".into(),
            Some(value) if axis.is_discrete() => value.to_string(),
            Some(_) => spelled(&axis.spelling(rank)),
        }))
    };
    let entries = flange.entries().into_iter();
    document(out, ring, None, Some(flange.grid()), "flange", |json| {
        json.key("axes")?.lines(axes.iter().map(|axis| format!("{{{}}}", description(axis))))?;
        json.key("generators")?.lines((0..flange.columns()).map(birth))?;
        json.key("cogenerators")?.lines((0..flange.rows()).map(cogenerator))?;
        json.key("entries")?.lines(entries.map(|(i, j, value)| {
            format!("[{i}, {j}, \"{}\"]", ring.characteristic().spell(&value))
        }))
    })
}

fn document(
    out: &mut dyn Write,
    ring: &Ring,
    quotient: Option<&Matrix>,
    grid: Option<&Grid>,
    kind: &str,
    members: impl FnOnce(&mut Writer) -> io::Result<()>,
) -> io::Result<()> {
    let mut json = Writer::new(out);
    json.object(|json| {
        json.member("relgb", version(ring, grid))?;
        json.key("ring")?.object(|json| {
            ring_members(json, ring)?;
            quotient.map_or(Ok(()), |ideal| json.key("quotient")?.columns(ring, ideal))
        })?;
        json.key(kind)?.object(members)
    })?;
    json.finish()
}

/// The oldest version that can hold a document, so that older releases read what they can.
fn version(ring: &Ring, grid: Option<&Grid>) -> u8 {
    let infinite_start = grid.is_some_and(|grid| grid.axes().iter().any(Axis::has_infinite_start));
    let is_extension = ring.characteristic().extension().is_some();
    if infinite_start || is_extension || ring.position_after().is_some() { 2 } else { 1 }
}

fn ring_members(json: &mut Writer, ring: &Ring) -> io::Result<()> {
    match ring.characteristic() {
        field if field.extension().is_some() => {
            json.member("characteristic", string(&field.to_string()))?
        }
        field => json.member("characteristic", field.get())?,
    }
    json.member("variables", list(ring.variables().iter().map(|name| string(name))))?;
    if ring.degrees().iter().any(|degree| degree != &[1]) {
        json.member("degrees", list(ring.degrees().iter().map(list)))?;
    } else if ring.degree_length() != 1 {
        json.member("degrees", ring.degree_length())?;
    }
    let order = match (ring.order(), ORDERS.iter().find(|named| named.1 == *ring.order())) {
        (MonomialOrder::Weights(rows), _) => list(rows.iter().map(list)),
        (_, Some((name, _))) => string(name),
        (order, None) => return Err(io::Error::other(format!("JSON has no order {order:?}"))),
    };
    json.member("order", order)?;
    let end = |first| if first { "\"first\"" } else { "\"last\"" };
    match ring.position_after() {
        Some(rows) => json.member("position", rows)?,
        None => json.member("position", end(ring.position() == Position::First))?,
    }
    json.member("greatest", end(ring.greatest() == Greatest::First))
}

fn subquotient(json: &mut Writer, module: &Subquotient) -> io::Result<()> {
    let ring = module.ring();
    free_module(json, module.ambient())?;
    schreyer_order(json, ring, module.ambient())?;
    grid(json, module.grid())?;
    json.key("generators")?.columns(ring, module.generators())?;
    json.key("relations")?.columns(ring, module.relations())
}

fn steps(json: &mut Writer, resolution: &Resolution) -> io::Result<()> {
    let ring = resolution.ring();
    json.member("minimal", resolution.is_minimal())?;
    json.member("truncated", resolution.is_truncated())?;
    json.member("proved", resolution.is_proved())?;
    grid(json, resolution.grid())?;
    json.key("modules")?.list(|json| {
        resolution.modules().iter().try_for_each(|module| {
            json.item()?;
            json.object(|json| free_module(json, module))
        })
    })?;
    json.key("differentials")?.list(|json| {
        resolution.differentials().iter().try_for_each(|map| {
            json.item()?;
            json.columns(ring, map)
        })
    })?;
    matrix(json, "generators", ring, resolution.generators())?;
    matrix(json, "to_original", ring, resolution.to_original())?;
    matrix(json, "from_original", ring, resolution.from_original())
}

fn free_module(json: &mut Writer, module: &FreeModule) -> io::Result<()> {
    json.member("rank", module.rank())?;
    module.degrees().map_or(Ok(()), |degrees| json.key("degrees")?.integers(degrees))
}

fn schreyer_order(json: &mut Writer, ring: &Ring, module: &FreeModule) -> io::Result<()> {
    let Some((target, map)) = module.schreyer_order() else { return Ok(()) };
    json.key("schreyer")?.object(|json| {
        json.member("rank", target.rank())?;
        schreyer_order(json, ring, target)?;
        json.key("columns")?.columns(ring, map)
    })
}

fn matrix(json: &mut Writer, key: &str, ring: &Ring, matrix: Option<&Matrix>) -> io::Result<()> {
    let Some(matrix) = matrix else { return Ok(()) };
    json.key(key)?.object(|json| {
        json.member("rank", matrix.rows())?;
        json.key("columns")?.columns(ring, matrix)
    })
}

fn grid(json: &mut Writer, grid: Option<&Grid>) -> io::Result<()> {
    let Some(grid) = grid else { return Ok(()) };
    json.key("axes")?.lines(grid.axes().iter().map(|axis| {
        let values = (0..axis.len() as u32).map(|rank| spelled(&axis.spelling(rank)));
        format!("{{{}, \"values\": {}}}", description(axis), list(values))
    }))
}

/// The members of an axis, apart from its values.
fn description(axis: &Axis) -> String {
    let mut members =
        format!("\"type\": \"{}\"", if axis.is_discrete() { "discrete" } else { "real" });
    if axis.is_reversed() {
        members += ", \"reversed\": true";
    }
    members.extend(axis.label().map(|label| format!(", \"label\": {}", string(label))));
    members
}
