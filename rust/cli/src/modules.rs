//! The subcommands of module algebra.

use relgb::{Context, Error, Matrix, MatrixBuilder, Options, QuotientRing, Result, Subquotient};
use relgb_formats::{self as formats, Document, Problem};

use crate::arguments::Common;
use crate::betti::PROBABILISTIC;
use crate::input::{is_standard, name};
use crate::module_arguments::ModuleOperation;
use crate::output::Answer;

impl ModuleOperation<Common> {
    /// What is wrong with the arguments, beyond what clap sees.
    pub fn conflict(&self) -> Option<&'static str> {
        let (first, other) = self.inputs();
        (is_standard(&first.common.file) && other.is_some_and(|other| is_standard(other)))
            .then_some("the two modules cannot both be standard input")
    }

    pub fn compute<'a>(&self, document: &'a Document, context: &Context) -> Result<Answer<'a>> {
        let (first, path) = self.inputs();
        let (common, quotient) = (&first.common, quotient_of(document));
        let read = |path: &std::path::PathBuf| {
            common.read(path, context).map_err(|error| match error {
                Error::Stopped(_) => error,
                _ => Error::Invalid(format!("the second module, {}: {error}", name(path))),
            })
        };
        let second = path.map(read).transpose()?;
        let second = second.as_ref().unwrap_or(document);
        if let Self::Ext { dimensions: true, .. } = self {
            let [module, other] = [document, second].map(|file| file.module(common.degree));
            let dimensions = module?.ext_dimensions(&other?, context)?;
            let rows = dimensions.iter().enumerate().map(|(i, count)| format!("{i},{count}"));
            return Ok(lines(["index,dimension".into()].into_iter().chain(rows), true));
        }
        if quotient != quotient_of(second) {
            return Err(Error::Invalid("the two files have different quotient ideals".into()));
        }
        let module = &subquotient(document, common, context)?;
        let other = &path.map_or(Ok(module.clone()), |_| subquotient(second, common, context))?;
        let ring = match quotient {
            Some(ideal) => QuotientRing::new(module.ring().clone(), ideal.clone())?,
            None => module.ring().clone().into(),
        };
        let mut options = Options::default();
        options.probabilistic = first.probabilistic;
        if let Self::Hom { max_degree, .. } = self {
            options.max_degree = max_degree.first().copied();
            options.max_multidegree = (max_degree.len() > 1).then(|| max_degree.clone());
        }
        let (options, proved) = (&options, !first.probabilistic);
        let result = match self {
            Self::Hom { .. } => ring.hom(module, other, options, context)?,
            Self::Tensor(_) => ring.tensor(module, other, options, context)?,
            Self::Ext { index, .. } => {
                ring.ext(index.unwrap_or(0), module, other, options, context)?
            }
            Self::Tor { index, .. } => ring.tor(*index, module, other, options, context)?,
            Self::Intersect(_) => ring.intersect(module, other, options, context)?,
            Self::Colon(_) if other.ambient().rank() != 1 => {
                ring.colon_ideal(module, other, options, context)?
            }
            Self::Colon(_) => ring.colon(module, &ideal(module, other)?, options, context)?,
            Self::Saturate(_) => ring.saturate(module, &ideal(module, other)?, options, context)?,
            Self::Annihilator(_) => ring.annihilator(module, options, context)?,
            Self::Trim(_) => ring.trim(module, options, context)?,
            Self::Eliminate { variables, .. } => {
                let index = |name: &String| {
                    let place =
                        module.ring().variables().iter().position(|known| known == name.trim());
                    place.ok_or_else(|| Error::Invalid(format!("the ring has no variable {name}")))
                };
                let indices: Vec<_> = variables.iter().map(index).collect::<Result<_>>()?;
                ring.eliminate(module, &indices, options, context)?
            }
            Self::Basis { at, .. } => {
                module.with_generators(ring.basis_in_degree(module, at, options, context)?)?
            }
            Self::Series(_) => {
                let header = (1..=module.ring().degree_length()).map(|k| format!("degree{k},"));
                let header = header.collect::<String>() + "coefficient";
                let row = |(degree, c): (Vec<i64>, i64)| {
                    degree.iter().map(|entry| format!("{entry},")).collect::<String>()
                        + &c.to_string()
                };
                let terms = ring.hilbert_series(module, options, context)?.numerator.into_iter();
                return Ok(lines([header].into_iter().chain(terms.map(row)), proved));
            }
            Self::Numbers { resolve, .. } => {
                let dimension = ring.dimension(module, options, context)?;
                let mut numbers = vec![
                    format!("dimension {}", dimension.map_or(-1, |d| d as i64)),
                    format!("degree {}", ring.degree(module, options, context)?),
                ];
                if *resolve {
                    let regularity = ring.regularity(module, options, context)?;
                    numbers.push(
                        regularity.map_or("regularity -inf".into(), |r| format!("regularity {r}")),
                    );
                    let depth = ring.depth(module, options, context)?;
                    numbers.push(depth.map_or("depth inf".into(), |d| format!("depth {d}")));
                }
                return Ok(lines(numbers.into_iter(), proved));
            }
        };
        let truncated = options.max_degree.is_some();
        Ok(Box::new(move |out| formats::write_module(out, &result, quotient, truncated, proved)))
    }
}

fn quotient_of(document: &Document) -> Option<&Matrix> {
    match &document.problem {
        Problem::Subquotient { quotient, .. } => quotient.as_ref(),
        _ => None,
    }
}

/// The file's subquotient, or else its minimal presentation.
fn subquotient(document: &Document, common: &Common, context: &Context) -> Result<Subquotient> {
    match &document.problem {
        Problem::Subquotient { module, .. } if common.degree.is_none() => Ok(module.clone()),
        _ => {
            let presentation =
                document.module(common.degree)?.presentation(&Options::default(), context)?;
            presentation.over(&document.ring)?.cokernel()
        }
    }
}

/// Generators of the ideal V that `other` holds.
fn ideal(module: &Subquotient, other: &Subquotient) -> Result<Matrix> {
    if other.ambient().rank() != 1 || other.ring().variables() != module.ring().variables() {
        return Err(Error::Invalid("the second file must hold an ideal of the same ring".into()));
    }
    let mut ideal = MatrixBuilder::new(other.ring(), 1);
    for matrix in [other.generators(), other.relations()] {
        for j in 0..matrix.columns() {
            matrix.column(j).try_for_each(|t| ideal.push(0, t.exponents, &t.coefficient))?;
            ideal.end_column();
        }
    }
    Ok(ideal.finish())
}

fn lines<'a>(lines: impl Iterator<Item = String>, proved: bool) -> Answer<'a> {
    let text: String =
        lines.chain((!proved).then(|| PROBABILISTIC.into())).map(|line| line + "\n").collect();
    Box::new(move |out| out.write_all(text.as_bytes()))
}
