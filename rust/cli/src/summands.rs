//! What `decompose` writes.

use std::io::{self, Write};

use relgb::{
    Cells, Complex, Context, Error, FreeModule, MatrixBuilder, MinimalPresentation, Options,
    Resolution, Result, Subquotient, Summand,
};
use relgb_formats::{self as formats, SccOptions};

use crate::arguments::Common;
use crate::output::{Answer, buffered};

/// The options of the subcommand.
pub struct Request<'a> {
    pub common: &'a Common,
    pub list: bool,
    pub summand: Option<usize>,
    pub maps: bool,
}

impl Request<'_> {
    pub fn scc<'a>(&self, module: &MinimalPresentation, context: &Context) -> Result<Answer<'a>> {
        let (sum, list) = (module.decompose(&self.options(), context)?, self.list);
        if let Some(summand) = self.chosen(sum.summands())?.and_then(|index| sum.module(index)) {
            return Ok(Box::new(move |out| write_cokernel(out, summand.complex())));
        }
        Ok(buffered(move |out| {
            if list {
                return write_table(out, "", sum.summands());
            }
            write_cokernel(out, sum.complex())?;
            write_table(out, "# ", sum.summands())?;
            write_map(out, "inclusion", sum.inclusion())?;
            write_map(out, "projection", sum.projection())
        }))
    }

    pub fn json<'a>(&self, module: &Subquotient, context: &Context) -> Result<Answer<'a>> {
        let (presentation, summands) = module.decompose(&self.options(), context)?;
        Ok(if let Some(index) = self.chosen(&summands)? {
            let summand = cokernel_of_block(&presentation, &summands[index])?;
            Box::new(move |out| formats::write_subquotient(out, &summand))
        } else if self.list {
            buffered(move |out| write_table(out, "", &summands))
        } else {
            Box::new(move |out| formats::write_presentation(out, &presentation, None))
        })
    }

    fn options(&self) -> Options {
        let mut options = Options::default();
        options.maps = self.maps;
        options
    }

    /// The one summand that is asked for, if any. Notes those to be written that are not proved.
    fn chosen(&self, summands: &[Summand]) -> Result<Option<usize>> {
        if let Some(index) = self.summand.filter(|&index| index >= summands.len()) {
            let size = summands.len();
            let cause = format!("there is no summand {index}: there are {size}, counted from 0");
            return Err(Error::Invalid(cause));
        }
        let written = self.summand.map_or(0..summands.len(), |index| index..index + 1);
        for index in written.filter(|&index| !summands[index].is_proved) {
            self.common.note(&format!("summand {index} is not proved indecomposable"));
        }
        Ok(self.summand)
    }
}

fn cokernel_of_block(presentation: &Resolution, block: &Summand) -> Result<Subquotient> {
    let (ring, rows) = (presentation.ring(), block.generators.clone());
    let [mut identity, mut relations] = [(); 2].map(|()| MatrixBuilder::new(ring, rows.len()));
    for row in 0..rows.len() {
        identity.push(row, &vec![0; ring.variables().len()], &1.into())?;
        identity.end_column();
    }
    for j in block.relations.clone() {
        for term in presentation.differentials()[0].column(j) {
            relations.push(term.row - rows.start, term.exponents, &term.coefficient)?;
        }
        relations.end_column();
    }
    let ambient = match presentation.modules()[0].degrees() {
        Some(degrees) => FreeModule::graded(degrees[rows].to_vec())?,
        None => FreeModule::new(rows.len())?,
    };
    let module = Subquotient::new(ring.clone(), ambient, identity.finish(), relations.finish())?;
    presentation.grid().into_iter().try_fold(module, |module, grid| module.with_grid(grid.clone()))
}

fn write_cokernel(out: &mut dyn Write, presentation: &Complex) -> io::Result<()> {
    let mut options = SccOptions::default();
    options.degree = Some(0);
    options.write(out, presentation)
}

fn write_table(out: &mut dyn Write, prefix: &str, summands: &[Summand]) -> io::Result<()> {
    writeln!(out, "{prefix}summand,generators,relations,interval,proved")?;
    summands.iter().enumerate().try_for_each(|(index, summand)| {
        let Summand { generators, relations, is_interval, is_proved, .. } = summand;
        let (generators, relations) = (generators.len(), relations.len());
        writeln!(out, "{prefix}{index},{generators},{relations},{is_interval},{is_proved}")
    })
}

fn write_map(out: &mut dyn Write, name: &str, map: Option<&Cells>) -> io::Result<()> {
    let Some(map) = map else { return Ok(()) };
    (0..map.len()).try_for_each(|generator| {
        write!(out, "# {name} {generator}:")?;
        map.boundary(generator).try_for_each(|(face, value)| write!(out, " {face}:{value}"))?;
        writeln!(out)
    })
}
