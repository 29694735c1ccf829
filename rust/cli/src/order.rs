//! Puts the order of the command line in place of the file's.

use relgb::{FreeModule, Greatest, MonomialOrder, Position, Result, Ring, Subquotient};
use relgb_formats::{Document, Problem};

use crate::arguments::{Algebra, End, Order};

pub fn apply(algebra: &Algebra, document: &mut Document) -> Result<()> {
    let old = &document.ring;
    let order = algebra.order.map_or(old.order().clone(), |order| match order {
        Order::Grevlex => MonomialOrder::Grevlex,
        Order::Glex => MonomialOrder::Glex,
        Order::Lex => MonomialOrder::Lex,
    });
    let position = algebra.position.map_or(old.position(), |end| match end {
        End::First => Position::First,
        End::Last => Position::Last,
    });
    let greatest = algebra.greatest.map_or(old.greatest(), |end| match end {
        End::First => Greatest::First,
        End::Last => Greatest::Last,
    });
    let mut ring = old.clone().with_position(position, greatest).with_order(order)?;
    // A position between blocks belongs to the file's order.
    if let (None, None, Some(rows)) = (algebra.order, algebra.position, old.position_after()) {
        ring = ring.with_position_after(rows)?;
    }
    if let Problem::Subquotient { module, .. } = &mut document.problem
        && ring != *old
    {
        let (generators, relations) = (module.generators().clone(), module.relations().clone());
        let ambient = reorder(module.ambient(), &ring)?;
        let reordered = Subquotient::new(ring.clone(), ambient, generators, relations)?;
        *module = module.grid().cloned().into_iter().try_fold(reordered, Subquotient::with_grid)?;
    }
    document.ring = ring;
    Ok(())
}

/// A Schreyer order depends on the ring's.
fn reorder(module: &FreeModule, ring: &Ring) -> Result<FreeModule> {
    match module.schreyer_order() {
        Some((target, map)) => {
            module.clone().with_schreyer_order(ring, &reorder(target, ring)?, map)
        }
        None => Ok(module.clone()),
    }
}
