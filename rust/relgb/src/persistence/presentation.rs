//! From each kind of source to generators and relations.

use super::{PersistenceModule, Source, window};
use crate::engines::multigraded;
use crate::engines::multigraded::{
    Basis, Detail, Grade, GradedVector, Submodules, Sweeping, Window,
};
use crate::linear::columns::Sparse;
use crate::{Cells, Context, Options, Result, plan};

/// Generators and relations of a module.
pub(super) struct Presented<F: Sparse, G> {
    /// The grade of each generator, with the vector that it stands for if that was asked for.
    pub generators: Vec<GradedVector<F, G>>,
    /// The user's cell or row for each row of those vectors.
    pub labels: Vec<u32>,
    pub relations: Vec<GradedVector<F, G>>,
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
            multigraded::prune(field, &grades, multigraded::sorted(self.relations), context)?;
        self.generators = multigraded::pick(self.generators, &kept);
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
        let choose = &|cycles, generators| {
            plan::sweeping(G::PLANAR && !options.nonminimal, cycles, generators)
        };
        match &self.source {
            Source::Homology(blocks, degree) => {
                of_homology(field, window(blocks, *degree, &none), choose, options, context)
            }
            Source::Diagram(blocks) => {
                of_homology(field, window(blocks, 0, &none), choose, options, context)
            }
            Source::Subquotient(submodules) => of_submodules(field, submodules, options, context),
            Source::Flange(flange) => of_submodules(field, &flange.submodules(), options, context),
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
        Ok((presented.grades(), multigraded::extend_basis(zero, &presented.relations, context)?))
    }
}

fn of_homology<F: Sparse, G: Grade>(
    field: F,
    window: Window,
    choose: &dyn Fn(usize, usize) -> Sweeping,
    options: &Options,
    context: &Context,
) -> Result<Presented<F, G>> {
    let chains = multigraded::Chains::<F, G>::new(field, window, Detail::Module, choose, context)?;
    context.note(chains.sweeping);
    let completion = options.maps.then(|| chains.completion());
    let mut presented = if chains.sweeping == Sweeping::Annotations {
        let multigraded::Minimal { generators, relations } = chains.annotated(context)?;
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
    homology: multigraded::Homology<F, G>,
    options: &Options,
    context: &Context,
) -> Result<Presented<F, G>> {
    let mut generators = homology.cycles;
    if options.nonminimal {
        let order = multigraded::order_of(
            generators.iter().map(|cycle| multigraded::Planar::new(&[cycle.column[0].0])),
        );
        generators = multigraded::pick(generators, &order);
    }
    let relations = multigraded::schreyer_relations(homology.boundaries, &generators, context)?;
    let presented = Presented { generators, labels: homology.cells, relations, is_minimal: false };
    if options.nonminimal { Ok(presented) } else { presented.pruned(field, context) }
}

fn of_submodules<F: Sparse, G: Grade>(
    field: F,
    submodules: &Submodules,
    options: &Options,
    context: &Context,
) -> Result<Presented<F, G>> {
    context.note("presentation: multigraded sweep");
    let order = submodules.quick_order();
    let mut ordered = submodules.ordered::<F, G>(field, &order, context)?;
    let (generators, relations) = if options.nonminimal {
        let basis = ordered.relative_basis(context)?;
        let relations = multigraded::schreyer_relations(ordered.relations, &basis, context)?;
        (basis, relations)
    } else {
        let step = multigraded::present(ordered.relations, &ordered.generators, context)?;
        (multigraded::pick(ordered.generators, &step.generators), step.relations)
    };
    Ok(Presented { generators, labels: order.rows, relations, is_minimal: false })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arithmetic::Gfp;
    use crate::draws::for_all;
    use crate::engines::multigraded::{Planar, resolve};

    #[test]
    fn every_way_to_the_boundaries_gives_the_same_betti_grades() {
        for_all(100, |mut rng| {
            // The triangles on six vertices, each simplex born at or after its faces.
            let mut blocks = vec![Cells::new(2); 3];
            let simplices = |size| (1..64u32).filter(move |simplex| simplex.count_ones() == size);
            for (size, simplex) in (1..4).flat_map(|size| simplices(size).map(move |s| (size, s))) {
                let facets =
                    (0..6).map(|v| simplex & !(1 << v)).filter(|&f| f != simplex && f != 0);
                let faces: Vec<_> =
                    facets.map(|f| simplices(size - 1).filter(|&g| g < f).count()).collect();
                let below = &blocks[(size as usize).saturating_sub(2)];
                let birth = [0, 1].map(|k| {
                    faces.iter().map(|&f| below.births(f)[k]).fold(rng.u32(..6), u32::max)
                });
                let signs = [1, -1, 1].map(Into::into);
                blocks[size as usize - 1]
                    .push_cell(&birth, faces.iter().map(|&f| f as u32).zip(signs));
            }
            let (field, none, context) =
                (Gfp::new(3), Cells::new(2), &Context::new().with_threads(1));
            let grades = |sweeping: Sweeping| {
                context.run(|| {
                    let (window, options) = (window(&blocks, 1, &none), &Options::default());
                    let found = of_homology::<_, Planar>(
                        field,
                        window,
                        &|_, _| sweeping,
                        options,
                        context,
                    )?;
                    let generators = found.grades();
                    let maps =
                        resolve(field, 2, generators.len(), found.relations, (2, 2), context)?.maps;
                    Ok((generators, Vec::from_iter(maps.into_iter().map(|cells| cells.births))))
                })
            };
            let expected = Ok(grades(Sweeping::Exhaustive).unwrap());
            assert_eq!(grades(Sweeping::HilbertDriven), expected);
            assert_eq!(grades(Sweeping::Annotations), expected);
        });
    }
}
