//! Gathers the grades that `hilbert` and `rank` ask about.

use std::fs::File;
use std::path::Path;

use relgb::{Context, Error, Options, PersistenceModule, Result};
use relgb_formats::Queries;

use crate::input::{is_standard, name};

/// The most rows of a table that nobody asked for row by row.
const DEFAULT_ROWS: usize = 4_000_000;

/// The `rows` of the command line, then those of `file`.
pub fn gather(
    mut queries: Queries,
    rows: impl IntoIterator<Item = impl AsRef<str>>,
    file: Option<&Path>,
    context: &Context,
) -> Result<Queries> {
    rows.into_iter().try_for_each(|row| queries.push(row.as_ref()))?;
    let Some(path) = file else { return Ok(queries) };
    context.begin("reading queries", 0);
    let outcome = if is_standard(path) {
        queries.read(std::io::stdin(), context)
    } else {
        let file = File::open(path).map_err(|cause| Error::Invalid(cause.to_string()));
        file.and_then(|file| queries.read(file, context))
    };
    outcome.map_err(|cause| Error::Invalid(format!("the queries in {}: {cause}", name(path))))?;
    Ok(queries)
}

/// The module again, on its minimal presentation, and every grade whose coordinates occur in that.
/// The Hilbert function changes nowhere else.
pub fn betti_grid(
    module: &PersistenceModule,
    names: &[String],
    context: &Context,
) -> Result<(PersistenceModule, Queries)> {
    let presentation = module.presentation(&Options::default(), context)?;
    let (complex, grid) = (presentation.complex(), presentation.complex().grid());
    let values = |k: usize| {
        let blocks = complex.blocks().iter();
        let mut ranks: Vec<u32> =
            blocks.flat_map(|block| (0..block.len()).map(|cell| block.births(cell)[k])).collect();
        ranks.sort_unstable();
        ranks.dedup();
        ranks.into_iter().map(|rank| grid.axes()[k].spelling(rank)).collect()
    };
    let axes: Vec<Vec<_>> = (0..grid.parameters()).map(values).collect();
    if axes.iter().map(Vec::len).fold(1, usize::saturating_mul) > DEFAULT_ROWS {
        return Err(Error::Limit(format!(
            "the grid of the Betti degrees has more than {DEFAULT_ROWS} points; choose grades \
             with --at or --queries"
        )));
    }
    let rows = axes.iter().fold(vec![String::new()], |rows, values| {
        rows.iter()
            .flat_map(|row| values.iter().map(move |value| format!("{row} {value}")))
            .collect()
    });
    Ok((complex.homology(0), gather(Queries::new(grid, names, false), rows, None, context)?))
}
