//! The subcommands for barcodes, signed measures, landscapes, summands and the matching distance.

use std::fmt::Display;
use std::io::{self, Write};

use relgb::{
    Axis, Complex, Context, Coordinate, Error, Flange, Grid, Line, MinimalPresentation, Rational,
    Result,
};
use relgb_formats::{Document, Problem, Queries};

use crate::arguments::Common;
use crate::input::{is_standard, name};
use crate::invariant_arguments::{Invariant, Lines, Measure};
use crate::output::{Answer, buffered};
use crate::queries;
use crate::summands::Request;

impl Invariant<Common> {
    /// What is wrong with the arguments, beyond what clap sees.
    pub fn conflict(&self) -> Option<&'static str> {
        let Self::Barcodes { common, lines, .. } = self else { return None };
        if ![1, lines.base.len()].contains(&lines.direction.len()) {
            return Some("give one --direction for each --base, or one for all");
        }
        let are_standard = lines.lines.as_deref().is_some_and(is_standard);
        (are_standard && is_standard(&common.file))
            .then_some("the file and the lines cannot both be standard input")
    }

    pub fn compute<'a>(&self, document: &'a Document, context: &Context) -> Result<Answer<'a>> {
        let common = self.common();
        let module = || document.module(common.degree)?.minimal_presentation(context);
        let names = Names(document.ring.variables());
        match self {
            Self::Barcodes { lines, exact, .. } => {
                let module = module()?;
                barcodes(&module, &lines.read(module.grid(), names.0, context)?, *exact, context)
            }
            Self::SignedBarcode { resolution, measure: Measure::Euler, .. } => {
                let complex = match &document.problem {
                    Problem::Filtration(filtration) if filtration.is_whole() => {
                        filtration.complex()
                    }
                    _ => {
                        let cause = "the Euler measure needs a file with every cell of a complex";
                        return Err(Error::Unsupported(cause.into()));
                    }
                };
                let grid = (!resolution.is_empty()).then(|| regular_grid(complex, resolution));
                let measure = complex.euler_measure(grid.transpose()?.as_ref(), context)?;
                Ok(signed(names.columns(&[""]), measure.grid, vec![measure.grades], measure.signs))
            }
            Self::SignedBarcode { resolution, measure, .. } => {
                let mut module = module()?;
                if !resolution.is_empty() {
                    module =
                        module.restrict(&regular_grid(module.complex(), resolution)?, context)?;
                }
                Ok(if let Measure::Hilbert = measure {
                    let measure = module.hilbert_measure(context)?;
                    signed(names.columns(&[""]), measure.grid, vec![measure.grades], measure.signs)
                } else {
                    let bars = module.signed_barcode(context)?;
                    let header = names.columns(&["birth_", "death_"]);
                    signed(header, bars.grid, vec![bars.births, bars.deaths], bars.signs)
                })
            }
            Self::Landscapes { resolution, count, direction, .. } => {
                let module = module()?;
                let grid = regular_grid(module.complex(), resolution)?;
                let values = module.landscapes(&grid, direction.as_deref(), *count, context)?;
                Ok(landscapes(names.columns(&[""]), grid, *count, values))
            }
            &Self::Decompose { list, summand, maps, .. } => {
                let request = Request { common, list, summand, maps };
                match &document.problem {
                    Problem::Subquotient { module, quotient: None } => {
                        request.json(module, context)
                    }
                    Problem::Subquotient { module, quotient: Some(ideal) } => {
                        request.json(&module.modulo_ideal(ideal)?, context)
                    }
                    _ => request.scc(&module()?, context),
                }
            }
            Self::MatchingDistance { other, error, .. } => {
                let second = common
                    .read(other, context)
                    .and_then(|second| second.module(common.degree)?.minimal_presentation(context))
                    .map_err(|cause| Error::Invalid(format!("{}: {cause}", name(other))))?;
                let distance = module()?.matching_distance(&second, *error, context)?;
                let header = format!("lower,upper,{}", names.columns(&["base_", "direction_"]));
                let Line { base, direction } = distance.line;
                let row = [vec![distance.lower, distance.upper], base, direction].concat();
                Ok(buffered(move |out| {
                    writeln!(out, "{header}")?;
                    write_row(out, &row)
                }))
            }
        }
    }
}

impl Lines {
    fn read(
        &self,
        grid: &Grid,
        names: &[String],
        context: &Context,
    ) -> Result<Vec<Line<Rational>>> {
        // Each base alone must have the right length too.
        queries::gather(Queries::new(grid, names, false), &self.base, None, context)?;
        let rows = self.base.iter().zip(self.direction.iter().cycle());
        let rows = rows.map(|(base, direction)| format!("{base},{direction}"));
        let table =
            queries::gather(Queries::lines(grid, names), rows, self.lines.as_deref(), context)?;
        let line = |row: &[Vec<Rational>]| Line { base: row[0].clone(), direction: row[1].clone() };
        Ok(table.grades().chunks(2).map(line).collect())
    }
}

/// The names of the parameters.
struct Names<'a>(&'a [String]);

impl Names<'_> {
    /// A column for each prefix and each parameter. A name such as x_(1,2) must stay one word.
    fn columns(&self, prefixes: &[&str]) -> String {
        let words = self.0.iter().map(|name| name.replace(|c: char| !c.is_alphanumeric(), "_"));
        let columns = prefixes.iter().flat_map(|prefix| {
            words.clone().map(move |word| format!("{prefix}{}", word.trim_end_matches('_')))
        });
        columns.collect::<Vec<_>>().join(",")
    }
}

fn regular_grid(complex: &Complex, resolution: &[usize]) -> Result<Grid> {
    match *resolution {
        [size] => complex.regular_grid(&vec![size; complex.grid().parameters()]),
        _ => complex.regular_grid(resolution),
    }
}

fn write_row(out: &mut dyn Write, row: impl IntoIterator<Item = impl Display>) -> io::Result<()> {
    let separators = [""].into_iter().chain(std::iter::repeat(","));
    separators.zip(row).try_for_each(|(separator, entry)| write!(out, "{separator}{entry}"))?;
    writeln!(out)
}

fn barcodes<'a>(
    module: &MinimalPresentation,
    lines: &[Line<Rational>],
    exact: bool,
    context: &Context,
) -> Result<Answer<'a>> {
    fn table<'a, T: Display + 'a>(barcodes: Vec<Vec<[T; 2]>>) -> Answer<'a> {
        buffered(move |out| {
            writeln!(out, "line,birth,death")?;
            barcodes.iter().enumerate().try_for_each(|(line, bars)| {
                bars.iter().try_for_each(|[birth, death]| writeln!(out, "{line},{birth},{death}"))
            })
        })
    }
    if exact {
        let time = Axis::discrete([])?;
        let spelled = |bars: &Vec<[Coordinate; 2]>| {
            bars.iter().map(|bar| bar.each_ref().map(|end| time.spell(end))).collect()
        };
        return Ok(table(module.exact_barcodes(lines, context)?.iter().map(spelled).collect()));
    }
    let floats = |values: &[Rational]| values.iter().map(Rational::to_f64).collect();
    let rounded =
        |line: &Line<_>| Line { base: floats(&line.base), direction: floats(&line.direction) };
    let mut barcodes = module.barcodes(&lines.iter().map(rounded).collect::<Vec<_>>(), context)?;
    for bars in &mut barcodes {
        bars.sort_unstable_by(|a, b| a[0].total_cmp(&b[0]).then(a[1].total_cmp(&b[1])));
    }
    Ok(table(barcodes))
}

/// A row for each sign, after its grade in each of the flat lists `corners`.
fn signed<'a>(header: String, grid: Grid, corners: Vec<Vec<u32>>, signs: Vec<i64>) -> Answer<'a> {
    buffered(move |out| {
        writeln!(out, "{header},sign")?;
        for (row, sign) in signs.iter().enumerate() {
            let grades = corners.iter().map(|ranks| &ranks[row * grid.parameters()..]);
            let values = grades.flat_map(|ranks| ranks.iter().zip(grid.axes()));
            let spelled = values.map(|(&rank, axis)| match rank {
                Flange::INFINITY => axis.spell(&Coordinate::End),
                _ => axis.spelling(rank),
            });
            write_row(out, spelled.chain([sign.to_string().into()]))?;
        }
        Ok(())
    })
}

fn landscapes<'a>(header: String, grid: Grid, count: usize, values: Vec<f64>) -> Answer<'a> {
    buffered(move |out| {
        write_row(
            out,
            [header.clone()].into_iter().chain((1..=count).map(|k| format!("landscape_{k}"))),
        )?;
        let points = values.len().checked_div(count).unwrap_or(0);
        for point in 0..points {
            let mut stride = points;
            for axis in grid.axes() {
                stride /= axis.len();
                write!(out, "{},", axis.spelling((point / stride % axis.len()) as u32))?;
            }
            write_row(out, values[point..].iter().step_by(points))?;
        }
        Ok(())
    })
}
