//! The engine against the paper, against a naive Buchberger algorithm, and against itself.

mod examples;
mod large;
mod naive;
mod random;

use naive::{Column, Naive, columns};

use crate::{
    Characteristic, Context, FreeModule, MonomialOrder, Options, RelativeBasis, Ring, Subquotient,
    plan,
};

const NAMES: &str = "xyzuvwst";

fn space(p: u64, variables: usize, rank: usize, order: MonomialOrder) -> Naive {
    let names = NAMES.chars().take(variables).map(String::from).collect();
    let ring = Ring::new(Characteristic::new(p).unwrap(), names).unwrap();
    Naive { ring: ring.with_order(order).unwrap(), ambient: FreeModule::new(rank).unwrap() }
}

fn context() -> Context {
    Context::new().with_threads(1)
}

impl Subquotient {
    /// The basis by F4, whatever the input.
    fn polynomial_basis(
        &self,
        options: &Options,
        context: &Context,
    ) -> crate::Result<RelativeBasis> {
        let strategy = plan::strategy(self.problem(), options)?;
        self.basis_by(plan::BasisRoute::F4(strategy.into()), options, context)
    }
}

fn basis(module: &Subquotient, options: &Options) -> RelativeBasis {
    module.polynomial_basis(options, &context()).unwrap()
}

/// The relative basis and the basis of U, with the terms in their stored order.
fn parts(basis: &RelativeBasis) -> (Vec<Column>, Vec<Column>) {
    (columns(basis.module.generators()), columns(basis.module.relations()))
}

/// Checks that basis = generators·T modulo U.
fn check_transformation(naive: &Naive, generators: &[Column], found: &RelativeBasis) {
    let ((outer, inner), t) = (parts(found), found.transformation.as_ref().unwrap());
    assert_eq!((t.rows(), t.columns()), (generators.len(), outer.len()));
    for (element, weights) in outer.iter().zip(columns(t)) {
        assert_eq!(naive.reduce(&naive.combine(element, -1, &weights, generators), &inner), []);
    }
}
