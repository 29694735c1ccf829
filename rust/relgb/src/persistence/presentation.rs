//! From each kind of source to generators and relations.

use super::{PersistenceModule, Source, Spans, window};
use crate::graded::{self, Basis, Detail, Grade, Vector, Window};
use crate::linear::Sparse;
use crate::{Cells, Context, Options, Result};

/// Generators and relations of a module.
pub(super) struct Presented<F: Sparse, G> {
    /// The grade of each generator, with the vector that it stands for if that was asked for.
    pub generators: Vec<Vector<F, G>>,
    /// The user's cell or row for each row of those vectors.
    pub labels: Vec<u32>,
    pub relations: Vec<Vector<F, G>>,
    /// Whether the relations are known to be minimal.
    pub is_minimal: bool,
}

impl<F: Sparse, G: Grade> Presented<F, G> {
    pub fn grades(&self) -> Vec<G> {
        self.generators.iter().map(|generator| generator.grade.clone()).collect()
    }

    /// Both lists in lexicographic order, with no unit in a relation.
    fn pruned(mut self, field: F, context: &Context) -> Result<Self> {
        let grades = self.grades();
        let (kept, relations) =
            graded::prune(field, &grades, graded::sorted(self.relations), context)?;
        self.generators = graded::pick(self.generators, &kept);
        Ok(Self { relations, ..self })
    }
}

impl PersistenceModule {
    /// Minimal generators in lexicographic order, and relations in that order which may be
    /// redundant. With [`Options::nonminimal`], the relative Schreyer presentation.
    pub(super) fn presented<F: Sparse, G: Grade>(
        &self,
        field: F,
        options: &Options,
        context: &Context,
    ) -> Result<Presented<F, G>> {
        let none = Cells::new(self.grid.parameters());
        match &self.source {
            Source::Homology(blocks, degree) => {
                of_homology(field, window(blocks, *degree, &none), options, context)
            }
            Source::Diagram(blocks) => {
                of_homology(field, window(blocks, 0, &none), options, context)
            }
            Source::Subquotient(spans) => of_spans(field, spans, options, context),
            Source::Flange(flange) => of_spans(field, &flange.spans(), options, context),
        }
    }

    /// The grades of minimal generators, and a minimal Gröbner basis of their relations.
    pub(super) fn standard_monomials<F: Sparse, G: Grade>(
        &self,
        field: F,
        context: &Context,
    ) -> Result<(Vec<G>, Basis<F, G>)> {
        let presented = self.presented::<F, G>(field, &Options::default(), context)?;
        let zero = Basis::zero(field, 0, presented.generators.len());
        Ok((presented.grades(), graded::extend_basis(zero, &presented.relations, context)?))
    }
}

fn of_homology<F: Sparse, G: Grade>(
    field: F,
    window: Window,
    options: &Options,
    context: &Context,
) -> Result<Presented<F, G>> {
    let chains = graded::Chains::<F, G>::new(field, window, Detail::Module, context)?;
    let completion = options.maps.then(|| chains.completion());
    let mut presented = if G::PLANAR && !options.nonminimal && chains.suit_annotations() {
        let graded::Minimal { generators, relations } = chains.annotated(context)?;
        Presented { generators, labels: Vec::new(), relations, is_minimal: true }
    } else {
        of_relative_basis(field, chains.homology(context)?, options, context)?
    };
    if let Some(completion) = completion {
        presented.labels =
            completion.complete(field, window, &mut presented.generators, context)?;
    }
    Ok(presented)
}

fn of_relative_basis<F: Sparse, G: Grade>(
    field: F,
    homology: graded::Homology<F, G>,
    options: &Options,
    context: &Context,
) -> Result<Presented<F, G>> {
    let mut generators = homology.cycles;
    if options.nonminimal {
        let order = graded::order_of(
            generators.iter().map(|cycle| graded::Planar::new(&[cycle.column[0].0])),
        );
        generators = graded::pick(generators, &order);
    }
    let relations = graded::schreyer_relations(homology.boundaries, &generators, context)?;
    let presented = Presented { generators, labels: homology.cells, relations, is_minimal: false };
    if options.nonminimal { Ok(presented) } else { presented.pruned(field, context) }
}

fn of_spans<F: Sparse, G: Grade>(
    field: F,
    spans: &Spans,
    options: &Options,
    context: &Context,
) -> Result<Presented<F, G>> {
    let order = spans.quick_order();
    let mut ordered = spans.ordered::<F, G>(field, &order, context)?;
    let (generators, relations) = if options.nonminimal {
        let basis = ordered.relative_basis(context)?;
        let relations = graded::schreyer_relations(ordered.relations, &basis, context)?;
        (basis, relations)
    } else {
        let step = graded::present(ordered.relations, &ordered.generators, context)?;
        (graded::pick(ordered.generators, &step.generators), step.relations)
    };
    Ok(Presented { generators, labels: order.rows, relations, is_minimal: false })
}
