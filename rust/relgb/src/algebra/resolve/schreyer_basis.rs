//! A subquotient with the grading and the Gröbner bases that its resolution starts from.

use rustc_hash::FxHashMap;

use crate::data::Grading;
use crate::data::matrix::columns::{self, lead};
use crate::engines::koszul::Staircase;
use crate::engines::schreyer;
use crate::engines::schreyer::{Resolvand, Resolved};
use crate::plan;
use crate::{
    Betti, Context, FreeModule, Matrix, MatrixBuilder, MonomialOrder, Options, Position,
    RelativeBasis, Resolution, Result, Ring, Subquotient, limits,
};

/// Row degrees further apart than this would only make exponents wide.
const MAX_SHIFT: u64 = 64;

pub(super) struct SchreyerBasis {
    /// The user's ring, which the results are over.
    ring: Ring,
    /// The module in the order that is computed in, with its row degrees if it has any.
    module: Subquotient,
    grading: Option<Grading>,
    options: Options,
    bounds: Vec<i64>,
    pub basis: RelativeBasis,
}

impl SchreyerBasis {
    pub fn new(module: &Subquotient, options: &Options, context: &Context) -> Result<Self> {
        Self::with_grading(
            module,
            Grading::for_resolution(module.problem(), !options.nonminimal)?,
            options,
            context,
        )
    }

    /// Enough for the generators alone. Minimal ones need no basis past the user's degrees.
    pub fn up_to_generators(
        module: &Subquotient,
        options: &Options,
        context: &Context,
    ) -> Result<Self> {
        let grading = Grading::for_resolution(module.problem(), !options.nonminimal)?;
        let mut options = Options { max_length: Some(0), ..options.clone() };
        if let Some(grading) = grading.as_ref().filter(|_| !options.nonminimal) {
            let highest = highest_degree(grading, &module.generators)?;
            options.max_degree = highest.into_iter().chain(options.max_degree).min();
        }
        Self::with_grading(module, grading, &options, context)
    }

    pub fn with_grading(
        original: &Subquotient,
        grading: Option<Grading>,
        options: &Options,
        context: &Context,
    ) -> Result<Self> {
        let (mut module, options) = (original.clone(), options.clone());
        let mut bounds = options.degree_bounds(&module.ring)?;
        let holds = |k| grading.as_ref().is_some_and(|grading| grading.never_falls(k));
        (0..bounds.len()).filter(|&k| !holds(k)).for_each(|k| bounds[k] = i64::MAX);
        if bounds.iter().all(|&bound| bound == i64::MAX) {
            bounds.clear();
        }
        if let Some(grading) = &grading {
            if !options.nonminimal {
                use_reverse_lexicographic_order(&mut module, grading)?;
            } else if module.ambient == FreeModule::new(grading.rows.len())? {
                module.ambient = FreeModule::graded(grading.rows.clone())?;
            }
        }
        // Schreyer's generators are the whole basis, but minimal ones come early in it.
        let maps = options.maps && options.nonminimal;
        let reach = if module.ambient.degrees().is_some() { &bounds[..] } else { &[] };
        let basis = Options { maps, ..options.with_degree_bounds(reach) };
        let basis = module.groebner_basis(&basis, context)?;
        Ok(Self { ring: original.ring.clone(), module, grading, options, bounds, basis })
    }

    /// For the minimal resolution of the homogenized module, with the new variable set to 1.
    pub fn filtered(original: &Subquotient, options: &Options, context: &Context) -> Result<Self> {
        let mut module = original.clone();
        let grading = Grading::total(module.ring.variables().len(), module.ambient.rank());
        let ring = module.ring.clone().with_order(MonomialOrder::Grevlex)?;
        module.ring = ring.with_position(Position::Last, module.ring.greatest());
        module.ambient = FreeModule::new(module.ambient.rank())?;
        module.relations_are_basis &=
            module.ring == original.ring && original.ambient.schreyer_order().is_none();
        let options = options.with_degree_bounds(&[]);
        let basis = module.groebner_basis(&options, context)?;
        let (ring, grading) = (original.ring.clone(), Some(grading));
        Ok(Self { ring, module, grading, options, bounds: Vec::new(), basis })
    }

    fn problem(&self) -> Resolvand<'_> {
        Resolvand {
            ring: &self.ring,
            basis: &self.basis.module.generators,
            relations: &self.basis.module.relations,
            grading: self.grading.as_ref(),
            bounds: &self.bounds,
            max_length: self.options.max_length,
            minimal: !self.options.nonminimal,
        }
    }

    /// Whether the user's generator `j` is within the degree limit.
    pub fn is_within_limit(&self, j: usize) -> Result<bool> {
        let Some(grading) = &self.grading else { return Ok(true) };
        let degree = grading.column_degree(&self.module.generators, j)?;
        Ok(degree.iter().flatten().zip(&self.bounds).all(|(degree, bound)| degree <= bound))
    }

    /// With `coordinates`, also writes the user's generators in the new ones. Those past the
    /// degree limit get zero.
    pub fn resolve(&self, coordinates: bool, context: &Context) -> Result<Resolved> {
        let generators = &self.module.generators;
        let within = |j| Ok(self.is_within_limit(j)?.then_some(j));
        let vectors = match coordinates {
            true => Some((0..generators.columns()).map(within).collect::<Result<Vec<_>>>()?),
            false => None,
        };
        let vectors = vectors.map(|columns| columns::select(generators, columns));
        self.resolve_with(vectors.as_ref(), context)
    }

    /// Also writes the given vectors of V in the new generators.
    pub fn resolve_with(&self, vectors: Option<&Matrix>, context: &Context) -> Result<Resolved> {
        let mut resolved = schreyer::resolve(&self.problem(), vectors, context)?;
        resolved.truncated |= self.basis.truncated;
        Ok(resolved)
    }

    /// The vectors of the ambient module that generate `resolved`.
    pub fn generators(&self, resolved: &Resolved) -> Matrix {
        columns::select(&self.basis.module.generators, resolved.generators.iter().copied())
    }

    /// The same in terms of the user's generators.
    pub fn to_original(&self, resolved: &Resolved, context: &Context) -> Result<Matrix> {
        if let Some(transformation) = &self.basis.transformation {
            return Ok(columns::select(transformation, resolved.generators.iter().copied()));
        }
        let (generators, mut max_degree) = (self.generators(resolved), None);
        if let Some(grading) = self.grading.as_ref().filter(|g| g.never_falls(0)) {
            max_degree = highest_degree(grading, &generators)?;
        }
        if generators.columns() == 0 {
            return Ok(MatrixBuilder::new(&self.ring, self.module.generators.columns()).finish());
        }
        let options =
            Options { maps: true, max_degree, ..self.options.with_degree_bounds(&self.bounds) };
        let RelativeBasis { module, transformation, .. } =
            self.module.groebner_basis(&options, context)?;
        let basis = &module.generators;
        let places: FxHashMap<_, _> = (0..basis.columns()).map(|j| (lead(basis, j), j)).collect();
        let kept = (0..generators.columns()).map(|j| places[&lead(&generators, j)]);
        Ok(columns::select(&transformation.expect("maps were asked for"), kept))
    }

    pub fn is_bounded(&self) -> bool {
        !self.bounds.is_empty()
    }

    pub fn is_proved(&self) -> bool {
        self.basis.proved
    }

    pub fn resolution(&self, context: &Context) -> Result<Resolution> {
        self.resolution_of(self.resolve(self.options.maps, context)?, context)
    }

    pub fn resolution_of(&self, resolved: Resolved, context: &Context) -> Result<Resolution> {
        let Options { maps, nonminimal, .. } = self.options;
        Ok(Resolution {
            ring: self.ring.clone(),
            generators: maps.then(|| self.generators(&resolved)),
            to_original: maps.then(|| self.to_original(&resolved, context)).transpose()?,
            from_original: resolved.coordinates,
            modules: resolved.modules,
            differentials: resolved.differentials,
            grid: self.module.grid.clone(),
            minimal: !nonminimal,
            truncated: resolved.truncated,
            proved: self.is_proved(),
        })
    }

    pub fn betti(&self, context: &Context) -> Result<Betti> {
        self.betti_by(plan::koszul(self.basis.module.problem(), &self.options), context)
    }

    /// By Koszul homology on a `staircase`, or else by the frame.
    pub fn betti_by(&self, staircase: Option<Staircase>, context: &Context) -> Result<Betti> {
        let (steps, truncated) = match staircase.zip(self.grading.as_ref()) {
            Some((staircase, grading)) => {
                context.note(
                    "Betti numbers: Koszul homology in place of the frame, as the module is short",
                );
                (staircase.betti(self.basis.module.problem(), grading, context)?, false)
            }
            None => schreyer::betti(&self.problem(), context)?,
        };
        let (grid, truncated) = (self.module.grid.clone(), truncated || self.basis.truncated);
        Ok(Betti { steps, grid, truncated, proved: self.is_proved() })
    }
}

/// The highest first entry of the degree of a column.
fn highest_degree(grading: &Grading, matrix: &Matrix) -> Result<Option<i64>> {
    (0..matrix.columns()).try_fold(None, |highest, j| {
        Ok(highest.max(grading.column_degree(matrix, j)?.and_then(|d| d.first().copied())))
    })
}

/// The minimal resolution does not depend on the order, and this one gives the smallest frames.
fn use_reverse_lexicographic_order(module: &mut Subquotient, grading: &Grading) -> Result<()> {
    let hefts = |degrees: &[Vec<i64>]| -> Result<Vec<i64>> {
        degrees.iter().map(|degree| grading.heft_of(degree)).collect()
    };
    let (weights, rows) = (hefts(module.ring.degrees())?, hefts(&grading.rows)?);
    let is_standard = weights.iter().all(|&weight| weight == weights[0]);
    let order = if is_standard || weights.iter().any(|&w| w > limits::WEIGHT) {
        MonomialOrder::Grevlex
    } else {
        MonomialOrder::Weights(vec![weights.clone()])
    };
    let position = if rows.len() > 1 { Position::Last } else { module.ring.position() };
    let ring =
        module.ring.clone().with_order(order)?.with_position(position, module.ring.greatest());
    let mut ambient = FreeModule::graded(grading.rows.clone())?;
    // A power of the first variable in each row makes the order see the row degrees.
    let lowest = rows.iter().copied().min().unwrap_or(0);
    let spread = rows.iter().map(|row| row.abs_diff(lowest)).max().unwrap_or(0);
    if weights.first() == Some(&1) && (1..=MAX_SHIFT).contains(&spread) {
        let mut exponents = vec![0; weights.len()];
        let powers = columns::build(&ring, 1, &rows, |row, builder| {
            exponents[0] = row.abs_diff(lowest) as u32;
            builder.push(0, &exponents, &1.into())
        })?;
        ambient = ambient.with_schreyer_order(&ring, &FreeModule::new(1)?, &powers)?;
    }
    module.relations_are_basis &= ring == module.ring && ambient == module.ambient;
    (module.ring, module.ambient) = (ring, ambient);
    Ok(())
}
