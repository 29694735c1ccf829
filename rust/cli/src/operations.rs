//! What each subcommand computes, and how it writes the result.

use relgb::{
    Axis, Characteristic, Context, Error, Flange, Matrix, Options, Resolution, Result, Subquotient,
};
use relgb_formats::{self as formats, Document, PlotOptions, Problem, Queries, SccOptions};

use crate::arguments::{Common, Operation};
use crate::betti::{PROBABILISTIC, Summands, TRUNCATED};
use crate::output::Answer;
use crate::queries;

pub fn compute<'a>(
    operation: &'a Operation,
    document: &'a Document,
    context: &'a Context,
) -> Result<Answer<'a>> {
    let (degree, options) = (operation.common().degree, operation.options());
    if degree.is_some() && !matches!(document.problem, Problem::Filtration(_)) {
        return Err(Error::Invalid(
            "--degree is the degree of homology of a filtration, and this file holds a module; to \
             stop at a degree, use --max-degree"
                .into(),
        ));
    }
    let names = document.ring.variables();
    let job = Job { document, degree, options, context };
    match operation {
        Operation::Module(operation) => operation.compute(document, context),
        Operation::Groebner { system: true, common, .. } => job.system(common),
        Operation::Groebner { flange: false, .. } => job.groebner_basis(),
        Operation::Groebner { flange: true, .. } => {
            Ok(job.flange(job.own_flange()?.groebner_form(&document.ring, context)?))
        }
        Operation::Present { steps, .. } => job.resolution(true, steps.multipers),
        Operation::Resolve { steps, .. } => job.resolution(false, steps.multipers),
        Operation::Betti { list, .. } => {
            let summands = job.betti()?;
            Ok(Box::new(move |out| summands.write(out, *list)))
        }
        Operation::Flange { associated, dual, .. } => {
            let flange = match associated {
                true => job.own_flange()?,
                false => document.module(degree)?.flange(context)?,
            };
            Ok(job.flange(if *dual { flange.dual()? } else { flange }))
        }
        Operation::Hilbert { at, queries: file, .. } => {
            let module = document.module(degree)?;
            let (module, queries) = if at.is_empty() && file.is_none() {
                queries::betti_grid(&module, names, context)?
            } else {
                let none = Queries::new(module.grid(), names, false);
                (module, queries::gather(none, at, file.as_deref(), context)?)
            };
            Ok(table(module.hilbert_function(queries.grades(), context)?, queries))
        }
        Operation::Rank { from, to, queries: file, .. } => {
            let module = document.module(degree)?;
            // Each grade alone must have the right length too.
            queries::gather(Queries::new(module.grid(), names, false), from, None, context)?;
            let rows = from.iter().zip(to).map(|(from, to)| format!("{from},{to}"));
            let queries = queries::gather(
                Queries::new(module.grid(), names, true),
                rows,
                file.as_deref(),
                context,
            )?;
            let pairs = queries.grades().chunks(2).map(|pair| (pair[0].clone(), pair[1].clone()));
            Ok(table(module.rank_invariant(&pairs.collect::<Vec<_>>(), context)?, queries))
        }
        Operation::Invariant(invariant) => invariant.compute(document, context),
        Operation::View { common, page } => {
            let name = crate::input::name(&common.file);
            Ok(Box::new(page.prepare(&document.module(degree)?, &name, context)?))
        }
        Operation::Plot { slice, title, .. } => {
            let mut options = PlotOptions::default();
            options.title.clone_from(title);
            let module = document.module(degree)?;
            for (k, entry) in slice.iter().enumerate() {
                let reversed = module.grid().axes().get(k).is_some_and(Axis::is_reversed);
                let held = (entry != "_").then(|| formats::parse_coordinate(entry, reversed));
                options.held.push(held.transpose()?);
            }
            let svg = formats::plot(&module, &options, context)?;
            Ok(Box::new(move |out| out.write_all(svg.as_bytes())))
        }
    }
}

fn table<'a>(answers: Vec<usize>, queries: Queries) -> Answer<'a> {
    Box::new(move |out| queries.write_answers(out, &answers))
}

struct Job<'a> {
    document: &'a Document,
    degree: Option<usize>,
    options: Options,
    context: &'a Context,
}

impl<'a> Job<'a> {
    fn flange(&self, flange: Flange) -> Answer<'a> {
        let ring = &self.document.ring;
        Box::new(move |out| formats::write_flange(out, ring, &flange))
    }

    fn own_flange(&self) -> Result<Flange> {
        match &self.document.problem {
            Problem::Flange(flange) => Ok(flange.clone()),
            Problem::Diagram(diagram) => diagram.associated_flange(self.context),
            _ => Err(Error::Unsupported(
                "this takes a flange matrix or a diagram; `relgb flange` makes the former".into(),
            )),
        }
    }

    /// V/U over the polynomial ring.
    fn subquotient(&self) -> Result<Subquotient> {
        match &self.document.problem {
            Problem::Subquotient { module, quotient: None } => Ok(module.clone()),
            Problem::Subquotient { module, quotient: Some(ideal) } => module.modulo_ideal(ideal),
            _ => self.document.module(self.degree)?.subquotient(&self.document.ring, self.context),
        }
    }

    fn groebner_basis(&self) -> Result<Answer<'a>> {
        let basis = self.subquotient()?.groebner_basis(&self.options, self.context)?;
        Ok(Box::new(move |out| formats::write_basis(out, &basis)))
    }

    /// The basis of an ideal, in a format that has no place for marks.
    fn system(&self, common: &Common) -> Result<Answer<'a>> {
        let ideal = self.subquotient()?;
        if ideal.ambient().rank() != 1 || ideal.relations().columns() > 0 || ideal.grid().is_some()
        {
            let cause = "--system writes an ideal of a polynomial ring: rank 1, and no relations";
            return Err(Error::Unsupported(cause.into()));
        }
        if ideal.ring().characteristic().extension().is_some() {
            return Err(Error::Unsupported("--system writes only over QQ or a prime field".into()));
        }
        let basis = ideal.groebner_basis(&self.options, self.context)?;
        for (_, mark) in [(basis.truncated, TRUNCATED), (!basis.proved, PROBABILISTIC)]
            .into_iter()
            .filter(|mark| mark.0)
        {
            common.note(mark.trim_start_matches("# "));
        }
        Ok(Box::new(move |out| formats::write_system(out, &basis.module)))
    }

    /// The resolution over R/I, which seldom ends.
    fn over_quotient(
        &self,
        module: &Subquotient,
        ideal: &Matrix,
        first_map: bool,
    ) -> Result<Resolution> {
        let mut options = self.options.clone();
        options.max_length = options.max_length.or(first_map.then_some(1));
        if options.max_length.is_none() {
            return Err(Error::Unsupported(
                "a resolution over a quotient ring may never end; give --length".into(),
            ));
        }
        module.resolution_over_quotient(ideal, &options, self.context)
    }

    /// The whole resolution, or only its `first_map`.
    fn resolution(&self, first_map: bool, multipers: bool) -> Result<Answer<'a>> {
        let (options, context) = (&self.options, self.context);
        if multipers && self.document.ring.characteristic() != Characteristic::TWO {
            return Err(Error::Unsupported("multipers works over GF(2); give --field 2".into()));
        }
        if options.maps
            && matches!(&self.document.problem, Problem::Filtration(f) if f.is_reduced())
        {
            let cause =
                "--representatives needs a file that lists its cells, not points or an image";
            return Err(Error::Unsupported(cause.into()));
        }
        let mut scc = SccOptions::default();
        (scc.degree, scc.multipers) = (Some(0), multipers);
        let (resolution, quotient) = match &self.document.problem {
            Problem::Subquotient { quotient: Some(_), .. } if multipers => {
                return Err(Error::Unsupported("multipers has no quotient rings".into()));
            }
            Problem::Subquotient { module, quotient: Some(ideal) } => {
                (self.over_quotient(module, ideal, first_map)?, Some(ideal))
            }
            Problem::Subquotient { module, .. } if first_map && !multipers => {
                (module.presentation(options, context)?, None)
            }
            Problem::Subquotient { module, .. } if !multipers => {
                (module.resolution(options, context)?, None)
            }
            problem => {
                let module = self.document.module(self.degree)?;
                let graded = match first_map {
                    true => module.presentation(options, context)?,
                    false => module.resolution(options, context)?,
                };
                if multipers || matches!(problem, Problem::Filtration(_)) {
                    return Ok(Box::new(move |out| {
                        scc.write(out, graded.complex())?;
                        if let Some(cycles) = graded.representatives()
                            && let Problem::Filtration(filtration) = problem
                        {
                            let degree = filtration.default_degree();
                            formats::write_representatives(out, cycles, filtration, degree)?;
                        }
                        if graded.is_truncated() && !first_map {
                            writeln!(out, "{TRUNCATED}")?;
                        }
                        Ok(())
                    }));
                }
                (graded.over(&self.document.ring)?, None)
            }
        };
        let write = if first_map { formats::write_presentation } else { formats::write_resolution };
        Ok(Box::new(move |out| write(out, &resolution, quotient)))
    }

    fn betti(&self) -> Result<Summands> {
        let (options, context) = (&self.options, self.context);
        Ok(match &self.document.problem {
            Problem::Subquotient { module, quotient: None } if options.nonminimal => {
                module.resolution(options, context)?.betti().into()
            }
            Problem::Subquotient { module, quotient: None } => {
                module.betti(options, context)?.into()
            }
            Problem::Subquotient { module, quotient: Some(ideal) } => {
                self.over_quotient(module, ideal, false)?.betti().into()
            }
            _ => self.document.module(self.degree)?.resolution(options, context)?.into(),
        })
    }
}
