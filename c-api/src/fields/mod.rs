//! The fields of each kind of value.

mod arrays;
mod matrix;
mod table;

use std::collections::BTreeMap;
use std::sync::Arc;

use relgb::{
    Axis, Betti, Cells, Characteristic, Coordinate, Flange, FreeModule, Greatest, Grid,
    MonomialOrder, Position, Rational, Resolution, Ring,
};
use rustc_hash::FxHashMap;

use crate::error::{Result, fail};
use crate::value::{Handle, Value, joined};
use arrays::{indices, starts};

/// The field `name` of `value`.
pub(crate) fn field(value: &Value, name: &str) -> Result<Arc<Handle>> {
    let found = match value {
        Value::Record(_, fields) if name != "kind" => {
            fields.iter().find(|field| field.0 == name).map(|field| field.1.clone())
        }
        Value::List(items) if name.starts_with(|c: char| c.is_ascii_digit()) => {
            name.parse().ok().and_then(|i: usize| items.get(i)).cloned().map(Some)
        }
        _ => derived(value, name).map(|field| field.map(Handle::new)),
    };
    match found {
        Some(Some(field)) => Ok(field),
        Some(None) => fail!(RELGB_ABSENT, "this {} came without `{name}`", value.kind()),
        None => fail!(RELGB_MISUSE, "a {} has no field `{name}`", value.kind()),
    }
}

/// `None` for an unknown name, and `Some(None)` for an optional field that is absent.
type Field = Option<Option<Value>>;

fn derived(value: &Value, name: &str) -> Field {
    Some(Some(match (value, name) {
        (_, "kind") => value.kind().into(),
        (Value::List(items), "length") => items.len().into(),
        (Value::Integers(integers), "characters") => return Some(characters(integers)),
        (Value::Numbers(_) | Value::Doubles(_), "characters") => return Some(None),
        (Value::Integers(integers), "elements") => elements(integers.iter().map(|&n| n.into())),
        (Value::Numbers(all), "elements") => {
            let finite: Option<Vec<_>> =
                all.iter().map(|number| number.finite().cloned()).collect();
            return Some(finite.map(elements));
        }
        (Value::FreeModule(ring, _) | Value::Matrix(ring, _), "ring") => Value::Ring(ring.clone()),
        (Value::Ring(ring), _) => return of_ring(ring, name),
        (Value::Matrix(ring, matrix), _) => return matrix::field(ring, matrix, name).map(Some),
        (Value::Resolution(resolution, _), _) => return of_resolution(resolution, name),
        (Value::Betti(betti), _) => return of_betti(betti, name),
        (Value::Flange(flange), _) => return of_flange(flange, name),
        (Value::Axis(grid, k), _) => return of_axis(&grid.axes()[*k], name),
        (Value::Cells(grid, cells), _) => return of_cells(grid, cells, name),

        (Value::FreeModule(_, module), "rank") => module.rank().into(),
        (Value::FreeModule(_, module), "degrees") => return Some(module.degrees().map(flat)),
        (Value::FreeModule(_, module), "schreyer") => module.schreyer_order().is_some().into(),

        (Value::Subquotient(m), "ring") => Value::Ring(m.ring().clone()),
        (Value::Subquotient(m), "ambient") => free_module(m.ring(), m.ambient()),
        (Value::Subquotient(m), "generators") => Value::matrix(m.ring(), m.generators()),
        (Value::Subquotient(m), "relations") => Value::matrix(m.ring(), m.relations()),
        (Value::Subquotient(m), "axes") => return Some(m.grid().map(axes)),

        (Value::Map(map), "source") => Value::Subquotient(map.source().clone()),
        (Value::Map(map), "target") => Value::Subquotient(map.target().clone()),
        (Value::Map(map), "images") => Value::matrix(map.target().ring(), map.images()),

        (Value::Basis(basis), "module") => Value::Subquotient(basis.module.clone()),
        (Value::Basis(basis), "transformation") => {
            let matrix = |matrix| Value::matrix(basis.module.ring(), matrix);
            return Some(basis.transformation.as_ref().map(matrix));
        }
        (Value::Basis(basis), "truncated") => basis.truncated.into(),
        (Value::Basis(basis), "proved") => basis.proved.into(),

        (Value::Filtration(filtration), "parameters") => filtration.parameters().into(),
        (Value::Complex(complex), "blocks") => {
            let block = |cells: &Cells| Value::Cells(complex.grid().clone(), cells.clone());
            Value::list(complex.blocks().iter().map(block))
        }
        (Value::Complex(c), _) => return of_graded(c.characteristic(), c.grid(), name),
        (Value::PersistenceModule(m), _) => return of_graded(m.characteristic(), m.grid(), name),
        (Value::MinimalPresentation(m), "complex") => Value::Complex(m.complex().clone()),
        (Value::MinimalPresentation(m), _) => {
            return of_graded(m.complex().characteristic(), m.grid(), name);
        }
        (Value::Decomposition(sum), "complex") => Value::Complex(sum.complex().clone()),
        (Value::Decomposition(sum), "inclusion" | "projection") => {
            let map = if name == "inclusion" { sum.inclusion() } else { sum.projection() };
            return Some(map.map(|map| Value::Cells(sum.complex().grid().clone(), map.clone())));
        }

        (Value::GradedResolution(r), "complex") => Value::Complex(r.complex().clone()),
        (Value::GradedResolution(r), "representatives") => {
            let cells = |cells: &Cells| Value::Cells(r.complex().grid().clone(), cells.clone());
            return Some(r.representatives().map(cells));
        }
        (Value::GradedResolution(r), "truncated") => r.is_truncated().into(),
        _ => return None,
    }))
}

/// Each integer as one character, counted from the first past the surrogates, if all fit.
fn characters(integers: &[i64]) -> Option<Value> {
    let character = |&n: &i64| char::from_u32(u32::try_from(n).ok()?.checked_add(0xE000)?);
    integers.iter().map(character).collect::<Option<_>>().map(Value::Text)
}

/// Each distinct element of a field once, as its coordinates, for hosts that pay for each they build.
fn elements(all: impl IntoIterator<Item = Rational>) -> Value {
    let (mut distinct, mut known) = (Vec::new(), FxHashMap::default());
    let places = Value::counts(all.into_iter().map(|element| {
        *known.entry(element).or_insert_with_key(|element: &Rational| {
            distinct.push(element.clone());
            distinct.len() - 1
        })
    }));
    let fields = [
        ("indices", places),
        ("starts", starts(distinct.iter().map(|element| element.coordinates().len()))),
        ("coordinates", Value::numbers(distinct.iter().flat_map(Rational::coordinates).cloned())),
    ];
    Value::record("elements", fields.map(|(name, value)| (name, Some(value))))
}

fn flat(rows: &[Vec<i64>]) -> Value {
    Value::Integers(rows.concat())
}

fn free_module(ring: &Ring, module: &FreeModule) -> Value {
    Value::FreeModule(ring.clone(), module.clone())
}

fn axes(grid: &Grid) -> Value {
    Value::list((0..grid.parameters()).map(|k| Value::Axis(grid.clone(), k)))
}

fn of_axis(axis: &Axis, name: &str) -> Field {
    let ranks = 0..axis.len() as u32;
    Some(Some(match name {
        "values" => Value::numbers(ranks.map(|rank| axis.coordinate(rank))),
        "spellings" => Value::Text(joined(ranks.map(|rank| axis.spelling(rank)))),
        "doubles" => Value::Doubles(ranks.map(|rank| axis.float(rank)).collect()),
        "discrete" => axis.is_discrete().into(),
        "reversed" => axis.is_reversed().into(),
        "label" => return Some(axis.label().map(Value::from)),
        _ => return None,
    }))
}

/// The values behind flat ranks.
fn grades<'a>(grid: &Grid, ranks: impl Iterator<Item = &'a u32>) -> Value {
    let values = ranks.zip(grid.axes().iter().cycle());
    Value::numbers(values.map(|(&rank, axis)| axis.coordinate(rank)))
}

fn of_graded(characteristic: Characteristic, grid: &Grid, name: &str) -> Field {
    Some(Some(match name {
        "characteristic" => indices([characteristic.get()]),
        "field" => Value::Text(characteristic.to_string()),
        "parameters" => grid.parameters().into(),
        "axes" => axes(grid),
        _ => return None,
    }))
}

fn of_ring(ring: &Ring, name: &str) -> Field {
    let side = |first| if first { "first" } else { "last" }.into();
    Some(Some(match (name, ring.order()) {
        ("characteristic", _) => indices([ring.characteristic().get()]),
        ("field", _) => Value::Text(ring.characteristic().to_string()),
        ("variables", _) => Value::Text(joined(ring.variables())),
        ("degree_length", _) => ring.degree_length().into(),
        ("degrees", _) => flat(ring.degrees()),
        ("order", MonomialOrder::Glex) => "glex".into(),
        ("order", MonomialOrder::Lex) => "lex".into(),
        ("order", _) => "grevlex".into(),
        ("weights", MonomialOrder::Weights(rows)) => flat(rows),
        ("weights", _) => return Some(None),
        ("position", _) => side(ring.position() == Position::First),
        ("position_after", _) => return Some(ring.position_after().map(Value::from)),
        ("greatest", _) => side(ring.greatest() == Greatest::First),
        _ => return None,
    }))
}

fn of_resolution(resolution: &Resolution, name: &str) -> Field {
    let ring = resolution.ring();
    let matrix = |matrix| Value::matrix(ring, matrix);
    Some(Some(match name {
        "ring" => Value::Ring(ring.clone()),
        "modules" => Value::list(resolution.modules().iter().map(|m| free_module(ring, m))),
        "differentials" => Value::list(resolution.differentials().iter().map(matrix)),
        "generators" => return Some(resolution.generators().map(matrix)),
        "to_original" => return Some(resolution.to_original().map(matrix)),
        "from_original" => return Some(resolution.from_original().map(matrix)),
        "axes" => return Some(resolution.grid().map(axes)),
        "betti" => Value::Betti(resolution.betti()),
        "minimal" => resolution.is_minimal().into(),
        "truncated" => resolution.is_truncated().into(),
        "proved" => resolution.is_proved().into(),
        _ => return None,
    }))
}

fn of_betti(betti: &Betti, name: &str) -> Field {
    let step = |step: &BTreeMap<Vec<i64>, usize>| {
        let degrees = Value::Integers(step.keys().flatten().copied().collect());
        let counts = Value::counts(step.values().copied());
        Value::record("betti_step", [("degrees", Some(degrees)), ("counts", Some(counts))])
    };
    Some(Some(match name {
        "steps" => Value::list(betti.steps.iter().map(step)),
        "totals" => Value::counts(betti.totals()),
        "axes" => return Some(betti.grid.as_ref().map(axes)),
        "truncated" => betti.truncated.into(),
        "proved" => betti.proved.into(),
        _ => return None,
    }))
}

fn of_cells(grid: &Grid, cells: &Cells, name: &str) -> Field {
    let ranks = || (0..cells.len()).flat_map(|cell| cells.births(cell));
    let faces = || (0..cells.len()).flat_map(|cell| cells.boundary(cell));
    let births = |cell| cells.births(cell).len().checked_div(grid.parameters()).unwrap_or(1);
    Some(Some(match name {
        "size" => cells.len().into(),
        "birth_starts" => starts((0..cells.len()).map(births)),
        "births" => grades(grid, ranks()),
        "birth_doubles" => {
            let placed = ranks().zip(grid.axes().iter().cycle());
            Value::Doubles(placed.map(|(&rank, axis)| axis.float(rank)).collect())
        }
        "birth_ranks" => indices(ranks().copied()),
        "face_starts" => starts((0..cells.len()).map(|cell| cells.boundary(cell).len())),
        "faces" => indices(faces().map(|face| face.0)),
        "coefficients" => Value::numbers(faces().map(|face| face.1)),
        _ => return None,
    }))
}

fn of_flange(flange: &Flange, name: &str) -> Field {
    let births = || (0..flange.columns()).flat_map(|column| flange.birth(column));
    let ends = (0..flange.rows()).flat_map(|row| flange.end(row));
    let entries = || flange.entries().into_iter();
    Some(Some(match name {
        "rows" => flange.rows().into(),
        "columns" => flange.columns().into(),
        "generators" => grades(flange.grid(), births()),
        "cogenerators" => {
            let degrees = (0..flange.rows()).flat_map(|row| flange.cogenerator(row));
            Value::numbers(degrees.map(|value| value.map_or(Coordinate::End, Coordinate::Finite)))
        }
        "birth_ranks" => indices(births().copied()),
        "end_ranks" => {
            let rank = |&end: &u32| if end == Flange::INFINITY { -1 } else { end.into() };
            Value::Integers(ends.map(rank).collect())
        }
        "row_indices" => Value::counts(entries().map(|entry| entry.0)),
        "column_indices" => Value::counts(entries().map(|entry| entry.1)),
        "coefficients" => Value::numbers(entries().map(|entry| entry.2)),
        _ => return of_graded(flange.characteristic(), flange.grid(), name),
    }))
}
