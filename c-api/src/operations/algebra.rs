//! The computations. Each reads its arguments, and calls the method of the same name in the core.

use relgb::{
    Characteristic, Complex, Context, Coordinate, Diagram, Flange, FreeModule, GradedResolution,
    Grid, Matrix, ModuleMap, Options, PersistenceModule, QuotientRing, Ring, Subquotient, Syzygies,
};

use crate::arguments::Arguments;
use crate::error::{Result, fail};
use crate::value::Value;

fn module(arguments: &Arguments) -> Result<&Subquotient> {
    arguments.get("module")
}

/// The argument `module`, in whichever way it was given, as a Z^n- or R^n-graded module.
pub(super) fn graded_module(arguments: &Arguments) -> Result<PersistenceModule> {
    as_graded_module("module", arguments.get("module")?)
}

pub(super) fn as_graded_module(key: &str, value: &Value) -> Result<PersistenceModule> {
    Ok(match value {
        Value::PersistenceModule(module) => module.clone(),
        Value::MinimalPresentation(presentation) => presentation.module(),
        Value::Subquotient(module) => module.persistence_module()?,
        Value::Flange(flange) => flange.image(),
        Value::Diagram(diagram) => diagram.module(),
        other => fail!(RELGB_MISUSE, "`{key}`: a {} is not a module", other.kind()),
    })
}

/// The argument `ring`, or else k[x1..xn] with a variable for each axis.
pub(super) fn ring_for(arguments: &Arguments, field: Characteristic, grid: &Grid) -> Result<Ring> {
    if let Some(ring) = arguments.optional::<&Ring>("ring")? {
        return Ok(ring.clone());
    }
    let names = (1..=grid.parameters()).map(|k| format!("x{k}")).collect();
    Ok(Ring::new(field, names)?.with_fine_degrees())
}

/// `ring` modulo the argument `ideal`, if there is one.
pub(super) fn quotient(arguments: &Arguments, ring: &Ring) -> Result<QuotientRing> {
    Ok(match arguments.optional::<&Matrix>("ideal")? {
        Some(ideal) => QuotientRing::new(ring.clone(), ideal.clone())?,
        None => ring.clone().into(),
    })
}

pub(super) fn with_generators(arguments: &Arguments, _: &Context) -> Result<Value> {
    let generators: &Matrix = arguments.get("generators")?;
    Ok(Value::Subquotient(module(arguments)?.with_generators(generators.clone())?))
}

pub(super) fn with_relation_basis(arguments: &Arguments, context: &Context) -> Result<Value> {
    Ok(Value::Subquotient(module(arguments)?.with_relation_basis(context)?))
}

pub(super) fn modulo_ideal(arguments: &Arguments, _: &Context) -> Result<Value> {
    Ok(Value::Subquotient(module(arguments)?.modulo_ideal(arguments.get("ideal")?)?))
}

pub(super) fn groebner_basis(arguments: &Arguments, context: &Context) -> Result<Value> {
    Ok(Value::Basis(module(arguments)?.groebner_basis(&arguments.options()?, context)?))
}

pub(super) fn is_groebner_basis(arguments: &Arguments, context: &Context) -> Result<Value> {
    Ok(module(arguments)?.is_groebner_basis(context)?.into())
}

pub(super) fn divide(arguments: &Arguments, context: &Context) -> Result<Value> {
    let module = module(arguments)?;
    let division = module.divide(arguments.get("vectors")?, context)?;
    let matrix = |matrix| Some(Value::Matrix(module.ring().clone(), matrix));
    let (remainders, quotients) = (matrix(division.remainders), matrix(division.quotients));
    Ok(Value::record("division", [("remainders", remainders), ("quotients", quotients)]))
}

pub(super) fn normal_form(arguments: &Arguments, context: &Context) -> Result<Value> {
    let module = module(arguments)?;
    let remainders = module.normal_form(arguments.get("vectors")?, context)?;
    Ok(Value::Matrix(module.ring().clone(), remainders))
}

pub(super) fn contains(arguments: &Arguments, context: &Context) -> Result<Value> {
    let answers = module(arguments)?.contains(arguments.get("vectors")?, context)?;
    Ok(Value::counts(answers.into_iter().map(usize::from)))
}

pub(super) fn syzygies(arguments: &Arguments, context: &Context) -> Result<Value> {
    let module = module(arguments)?;
    let options = &arguments.options()?;
    let Syzygies { matrix, truncated, proved, .. } = match arguments.has("ideal") {
        true => quotient(arguments, module.ring())?.syzygies(module, options, context)?,
        false => module.first_syzygies(options, context)?,
    };
    let flags = vec![("truncated", truncated.into()), ("proved", proved.into())];
    Ok(Value::Annotated(Box::new(Value::Matrix(module.ring().clone(), matrix)), flags))
}

pub(super) fn minimal_generators(arguments: &Arguments, context: &Context) -> Result<Value> {
    Ok(Value::Subquotient(module(arguments)?.minimal_generators(context)?))
}

pub(super) fn monomialize(arguments: &Arguments, _: &Context) -> Result<Value> {
    let (module, shift) = module(arguments)?.monomialize()?;
    let (module, shift) = (Some(Value::Subquotient(module)), Some(Value::Integers(shift)));
    Ok(Value::record("monomialization", [("module", module), ("shift", shift)]))
}

pub(super) fn homology(arguments: &Arguments, context: &Context) -> Result<Value> {
    if arguments.has("filtration") {
        let complex = super::filtrations::reduced_complex(arguments, context)?;
        return Ok(Value::PersistenceModule(complex.homology(arguments.get("degree")?)));
    }
    if let Some(complex) = arguments.optional::<&Complex>("complex")? {
        return Ok(Value::PersistenceModule(complex.homology(arguments.get("degree")?)));
    }
    let (ring, ambient): (&Ring, &FreeModule) = arguments.get("ambient")?;
    Ok(Value::Subquotient(Subquotient::homology(
        ring.clone(),
        ambient.clone(),
        arguments.get("outgoing")?,
        arguments.optional("embedding")?,
        arguments.get("incoming")?,
        context,
    )?))
}

pub(super) fn presentation(arguments: &Arguments, context: &Context) -> Result<Value> {
    let mut options = arguments.options()?;
    if arguments.has("ideal") {
        options.max_length = Some(1);
        return over_quotient(arguments, &options, context);
    }
    match arguments.get::<&Value>("module")? {
        Value::Subquotient(m) => Ok(Value::Resolution(m.presentation(&options, context)?, None)),
        _ => graded_steps(arguments, graded_module(arguments)?.presentation(&options, context)?),
    }
}

pub(super) fn resolution(arguments: &Arguments, context: &Context) -> Result<Value> {
    let options = arguments.options()?;
    if arguments.has("ideal") {
        return over_quotient(arguments, &options, context);
    }
    match arguments.get::<&Value>("module")? {
        Value::Subquotient(m) => Ok(Value::Resolution(m.resolution(&options, context)?, None)),
        _ => graded_steps(arguments, graded_module(arguments)?.resolution(&options, context)?),
    }
}

fn over_quotient(arguments: &Arguments, options: &Options, context: &Context) -> Result<Value> {
    let ideal = arguments.get("ideal")?;
    let steps = module(arguments)?.resolution_over_quotient(ideal, options, context)?;
    Ok(Value::Resolution(steps, Some(ideal.clone())))
}

fn graded_steps(arguments: &Arguments, steps: GradedResolution) -> Result<Value> {
    Ok(match arguments.optional("ring")? {
        Some(ring) => Value::Resolution(steps.over(ring)?, None),
        None => Value::GradedResolution(steps),
    })
}

pub(super) fn betti(arguments: &Arguments, context: &Context) -> Result<Value> {
    let mut options = arguments.options()?;
    Ok(Value::Betti(match (arguments.get::<&Value>("module")?, arguments.optional("ideal")?) {
        (_, Some(ideal)) => {
            options.ungraded = false;
            module(arguments)?.resolution_over_quotient(ideal, &options, context)?.betti()
        }
        (Value::Subquotient(module), None) => module.betti(&options, context)?,
        _ => {
            let module = graded_module(arguments)?;
            let ring = ring_for(arguments, module.characteristic(), module.grid())?;
            module.resolution(&options, context)?.over(&ring)?.betti()
        }
    }))
}

pub(super) fn sorted(arguments: &Arguments, _: &Context) -> Result<Value> {
    let Value::Resolution(steps, ideal) = arguments.get::<&Value>("resolution")? else {
        fail!(RELGB_MISUSE, "`resolution` must be a resolution over a ring")
    };
    let heft = arguments.sized("heft", steps.ring().degree_length())?;
    Ok(Value::Resolution(steps.sorted(&heft)?, ideal.clone()))
}

pub(super) fn over(arguments: &Arguments, _: &Context) -> Result<Value> {
    let steps: &GradedResolution = arguments.get("resolution")?;
    Ok(Value::Resolution(steps.over(arguments.get("ring")?)?, None))
}

pub(super) fn cokernel(arguments: &Arguments, _: &Context) -> Result<Value> {
    if let Some(map) = arguments.optional::<&ModuleMap>("map")? {
        return Ok(Value::Subquotient(map.cokernel()?));
    }
    Ok(match arguments.get::<&Value>("resolution")? {
        Value::Resolution(steps, None) => Value::Subquotient(steps.cokernel()?),
        Value::Resolution(steps, Some(ideal)) => {
            Value::Subquotient(steps.cokernel()?.modulo_ideal(ideal)?)
        }
        Value::GradedResolution(steps) => Value::PersistenceModule(steps.complex().homology(0)),
        other => fail!(RELGB_MISUSE, "`resolution`: a {} is not a resolution", other.kind()),
    })
}

pub(super) fn persistence_module(arguments: &Arguments, _: &Context) -> Result<Value> {
    graded_module(arguments).map(Value::PersistenceModule)
}

pub(super) fn subquotient(arguments: &Arguments, context: &Context) -> Result<Value> {
    let module = graded_module(arguments)?;
    let ring = ring_for(arguments, module.characteristic(), module.grid())?;
    Ok(Value::Subquotient(module.subquotient(&ring, context)?))
}

pub(super) fn flange(arguments: &Arguments, context: &Context) -> Result<Value> {
    Ok(Value::Flange(graded_module(arguments)?.flange(context)?))
}

pub(super) fn groebner_form(arguments: &Arguments, context: &Context) -> Result<Value> {
    let flange: &Flange = arguments.get("flange")?;
    let ring = ring_for(arguments, flange.characteristic(), flange.grid())?;
    Ok(Value::Flange(flange.groebner_form(&ring, context)?))
}

pub(super) fn dual(arguments: &Arguments, _: &Context) -> Result<Value> {
    Ok(Value::Flange(arguments.get::<&Flange>("flange")?.dual()?))
}

pub(super) fn associated_flange(arguments: &Arguments, context: &Context) -> Result<Value> {
    Ok(Value::Flange(arguments.get::<&Diagram>("diagram")?.associated_flange(context)?))
}

pub(super) fn hilbert_function(arguments: &Arguments, context: &Context) -> Result<Value> {
    let module = graded_module(arguments)?;
    let grid = module.grid();
    let mut grades = Vec::new();
    for grade in arguments.rows("grades", grid.parameters())? {
        grades.extend(grid.finite_grades(&grade)?);
    }
    Ok(Value::counts(module.hilbert_function(&grades, context)?))
}

pub(super) fn rank_invariant(arguments: &Arguments, context: &Context) -> Result<Value> {
    let module = graded_module(arguments)?;
    let grades = |key| arguments.rows::<Coordinate>(key, module.grid().parameters());
    let (sources, targets) = (grades("sources")?, grades("targets")?);
    if sources.len() != targets.len() {
        fail!(RELGB_INVALID, "there are {} sources and {} targets", sources.len(), targets.len());
    }
    let mut pairs = Vec::new();
    for (source, target) in sources.into_iter().zip(targets) {
        let pair = module.grid().finite_grades(&[source, target].concat())?;
        pairs.push(<[_; 2]>::try_from(pair).expect("two grades").into());
    }
    Ok(Value::counts(module.rank_invariant(&pairs, context)?))
}
