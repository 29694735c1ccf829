//! Rings, free modules, matrices and subquotients from flat arrays.

use relgb::{
    Context, FreeModule, Greatest, Matrix, MatrixBuilder, MonomialOrder, Position, Ring,
    Subquotient, limits,
};

use crate::arguments::Arguments;
use crate::error::{Failure, Result, fail};
use crate::value::Value;

/// A count that sizes a table, which must not be past `limit`.
pub(super) fn bounded(key: &str, count: usize, limit: usize) -> Result<usize> {
    if count > limit {
        fail!(RELGB_LIMIT, "`{key}`: {count} is past the limit of {limit}");
    }
    Ok(count)
}

fn is_first(arguments: &Arguments, key: &str) -> Result<Option<bool>> {
    match arguments.optional::<&str>(key)? {
        side @ (None | Some("first" | "last")) => Ok(side.map(|side| side == "first")),
        Some(other) => fail!(RELGB_INVALID, "`{key}` is first or last, not {other}"),
    }
}

pub(super) fn new_ring(arguments: &Arguments, _: &Context) -> Result<Value> {
    let names: Vec<&str> = arguments.get("variables")?;
    let n = names.len();
    let names = names.into_iter().map(String::from).collect();
    let mut ring = Ring::new(arguments.get("characteristic")?, names)?;
    if arguments.has("degrees") || arguments.has("degree_length") {
        let length = arguments.optional("degree_length")?.unwrap_or(1);
        ring = ring.with_degrees(length, arguments.table("degrees", n, length)?)?;
    }
    let order = match (arguments.optional("order")?, arguments.has("weights")) {
        (None | Some("grevlex"), true) => MonomialOrder::Weights(arguments.rows("weights", n)?),
        (None | Some("grevlex"), false) => MonomialOrder::Grevlex,
        (Some("glex"), false) => MonomialOrder::Glex,
        (Some("lex"), false) => MonomialOrder::Lex,
        (Some(other), true) => fail!(RELGB_INVALID, "grevlex follows `weights`, and not {other}"),
        (Some(other), _) => fail!(RELGB_INVALID, "`order` is grevlex, glex or lex, not {other}"),
    };
    let position = match is_first(arguments, "position")? {
        Some(true) => Position::First,
        _ => Position::Last,
    };
    let greatest = match is_first(arguments, "greatest")? {
        Some(false) => Greatest::Last,
        _ => Greatest::First,
    };
    ring = ring.with_order(order)?.with_position(position, greatest);
    if let Some(rows) = arguments.optional("position_after")? {
        ring = ring.with_position_after(rows)?;
    }
    Ok(Value::Ring(ring))
}

pub(super) fn new_free_module(arguments: &Arguments, _: &Context) -> Result<Value> {
    let ring: &Ring = arguments.get("ring")?;
    let mut module = FreeModule::new(arguments.get("rank")?)?;
    if arguments.has("degrees") {
        let degrees = arguments.table("degrees", module.rank(), ring.degree_length())?;
        module = FreeModule::graded(degrees)?;
    }
    if arguments.has("schreyer_target") || arguments.has("schreyer_map") {
        let (_, target): (&Ring, _) = arguments.get("schreyer_target")?;
        module = module.with_schreyer_order(ring, target, arguments.get("schreyer_map")?)?;
    }
    Ok(Value::FreeModule(ring.clone(), module))
}

pub(super) fn new_matrix(arguments: &Arguments, context: &Context) -> Result<Value> {
    let ring: &Ring = arguments.get("ring")?;
    let rows = bounded("rows", arguments.get("rows")?, limits::RANK)?;
    let matrix = match arguments.optional("text")? {
        Some(_) if arguments.has("starts") => fail!(RELGB_MISUSE, "give `text` or `starts`"),
        Some(text) => relgb_formats::parse_matrix(ring, rows, text)?,
        None => matrix_of_arrays(ring, rows, arguments, context)?,
    };
    Ok(Value::Matrix(ring.clone(), matrix))
}

fn matrix_of_arrays(
    ring: &Ring,
    rows: usize,
    arguments: &Arguments,
    context: &Context,
) -> Result<Matrix> {
    let (n, starts) = (ring.variables().len(), arguments.starts("starts")?);
    let terms = starts[starts.len() - 1];
    let row_indices: Vec<usize> = arguments.sized("row_indices", terms)?;
    let coefficients = arguments.coefficients(terms)?;
    let (table, places): (Vec<u32>, Vec<usize>) = if arguments.has("monomial_indices") {
        (arguments.get("monomials")?, arguments.sized("monomial_indices", terms)?)
    } else {
        (arguments.sized("exponents", terms * n)?, (0..terms).collect())
    };
    let mut matrix = MatrixBuilder::new(ring, rows);
    for (column, span) in starts.windows(2).enumerate() {
        context.check()?;
        for term in span[0]..span[1] {
            let first = places[term].saturating_mul(n);
            let Some(exponents) = table.get(first..first.saturating_add(n)) else {
                fail!(RELGB_INVALID, "`monomial_indices`: {} is out of range", places[term])
            };
            let pushed = matrix.push(row_indices[term], exponents, &coefficients[term]);
            pushed.map_err(|error| Failure::from(error).at(format_args!("column {column}")))?;
        }
        matrix.end_column();
    }
    Ok(matrix.finish())
}

pub(super) fn new_subquotient(arguments: &Arguments, context: &Context) -> Result<Value> {
    let (ring, ambient): (&Ring, &FreeModule) = arguments.get("ambient")?;
    let matrix_or_units = |key, units| -> Result<Matrix> {
        if let Some(matrix) = arguments.optional::<&Matrix>(key)? {
            return Ok(matrix.clone());
        }
        let mut matrix = MatrixBuilder::new(ring, ambient.rank());
        let one = vec![0; ring.variables().len()];
        for row in 0..units {
            context.check()?;
            matrix.push(row, &one, &1.into())?;
            matrix.end_column();
        }
        Ok(matrix.finish())
    };
    let generators = matrix_or_units("generators", ambient.rank())?;
    let relations = matrix_or_units("relations", 0)?;
    Ok(Value::Subquotient(Subquotient::new(ring.clone(), ambient.clone(), generators, relations)?))
}
