//! Checks by Gröbner bases and schoolbook products alone.

use super::inputs::{matrix, subquotient};
use crate::data::matrix::columns::{build, copy, nonzero};
use crate::{
    Context, Greatest, Matrix, MonomialOrder, Options, Position, Resolution, Ring, Subquotient,
};

pub fn multiply(ring: &Ring, left: &Matrix, right: &Matrix) -> Matrix {
    assert_eq!(left.columns(), right.rows());
    build(ring, left.rows(), 0..right.columns(), |j, builder| {
        for b in right.column(j) {
            for a in left.column(b.row) {
                let sum: Vec<_> = a.exponents.iter().zip(b.exponents).map(|(a, b)| a + b).collect();
                builder.push(a.row, &sum, &(&a.coefficient * &b.coefficient))?;
            }
        }
        Ok(())
    })
    .unwrap()
}

fn subtract(ring: &Ring, a: &Matrix, b: &Matrix) -> Matrix {
    assert_eq!((a.rows(), a.columns()), (b.rows(), b.columns()));
    build(ring, a.rows(), 0..a.columns(), |j, builder| {
        copy(a, j, builder)?;
        b.column(j).try_for_each(|t| builder.push(t.row, t.exponents, &-&t.coefficient))
    })
    .unwrap()
}

fn grevlex(ring: &Ring, position: Position) -> Ring {
    let ring = ring.clone().with_order(MonomialOrder::Grevlex).unwrap();
    ring.with_position(position, Greatest::First)
}

/// Whether `a` and `b` together span the `vectors`.
pub fn spans(ring: &Ring, a: &Matrix, b: &Matrix, vectors: &Matrix) -> bool {
    let module = subquotient(&grevlex(ring, Position::Last), a.clone(), b.clone());
    nonzero(vectors).next().is_none()
        || module.contains(vectors, &Context::new()).unwrap().into_iter().all(|inside| inside)
}

/// The kernel of `map` modulo `relations`, by elimination from its graph.
pub fn kernel(ring: &Ring, map: &Matrix, relations: &Matrix) -> Matrix {
    let (rank, count, one) = (map.rows(), map.columns(), vec![0; ring.variables().len()]);
    let graph = build(ring, rank + count, 0..count + relations.columns(), |j, builder| {
        if j >= count {
            return copy(relations, j - count, builder);
        }
        copy(map, j, builder)?;
        builder.push(rank + j, &one, &1.into())
    });
    let ring = &grevlex(ring, Position::First);
    let graph = subquotient(ring, graph.unwrap(), matrix(ring, rank + count, &[]));
    let basis = graph.groebner_basis(&Options::default(), &Context::new()).unwrap().module;
    let basis = basis.generators();
    let below = (0..basis.columns()).filter(|&j| basis.column(j).all(|term| term.row >= rank));
    build(ring, count, below, |j, builder| {
        basis.column(j).try_for_each(|t| builder.push(t.row - rank, t.exponents, &t.coefficient))
    })
    .unwrap()
}

/// Checks that `syzygies` and `zero` together span the kernel of `map` modulo `relations`.
pub fn assert_exact(
    ring: &Ring,
    (map, relations): (&Matrix, &Matrix),
    syzygies: &Matrix,
    zero: &Matrix,
) {
    let nothing = matrix(ring, map.rows(), &[]);
    assert!(spans(ring, relations, &nothing, &multiply(ring, map, syzygies)), "d∘d is not 0");
    assert!(spans(ring, syzygies, zero, &kernel(ring, map, relations)), "not exact");
}

/// Checks that `resolution`, with its maps, resolves `module` over R/`ideal`.
pub fn assert_resolves(module: &Subquotient, ideal: &[&str], resolution: &Resolution) {
    let (ring, ideal) = (module.ring(), matrix(module.ring(), 1, ideal));
    let multiples = |rank| {
        let zero = subquotient(ring, matrix(ring, rank, &[]), matrix(ring, rank, &[]));
        zero.modulo_ideal(&ideal).unwrap().relations().clone()
    };
    let module = module.modulo_ideal(&ideal).unwrap();
    let (generators, relations) = (resolution.generators().unwrap(), module.relations());
    let nothing = matrix(ring, generators.rows(), &[]);
    let (to, from) = (resolution.to_original().unwrap(), resolution.from_original().unwrap());
    for (a, change, b) in
        [(module.generators(), to, generators), (generators, from, module.generators())]
    {
        let difference = subtract(ring, &multiply(ring, a, change), b);
        assert!(spans(ring, relations, &nothing, &difference), "the maps are not inverse");
    }
    let (modules, maps) = (resolution.modules(), resolution.differentials());
    assert_eq!(modules.len(), maps.len() + 1);
    let (mut map, mut relations) = (generators, relations.clone());
    for (k, free) in modules.iter().enumerate() {
        assert!(free.rank() == map.columns() && (k == 0 || free.rank() > 0));
        let zero = multiples(free.rank());
        match maps.get(k) {
            Some(next) => assert_exact(ring, (map, &relations), next, &zero),
            None if resolution.is_truncated() => {}
            None => assert_exact(ring, (map, &relations), &zero, &zero),
        }
        (map, relations) = (maps.get(k).unwrap_or(map), zero);
    }
    assert_graded(resolution);
}

/// Checks the degrees, if there are any, and that a minimal resolution has no unit.
pub fn assert_graded(resolution: &Resolution) {
    let (ring, modules) = (resolution.ring(), resolution.modules());
    for (k, map) in resolution.differentials().iter().enumerate() {
        let Some(rows) = modules[k].degrees() else { return assert!(!resolution.is_minimal()) };
        for (j, degree) in modules[k + 1].degrees().unwrap().iter().enumerate() {
            for term in map.column(j) {
                let mut sum = rows[term.row].clone();
                for (weights, &e) in ring.degrees().iter().zip(term.exponents) {
                    sum.iter_mut().zip(weights).for_each(|(d, w)| *d += w * i64::from(e));
                }
                assert_eq!(&sum, degree);
                assert!(!resolution.is_minimal() || term.exponents.iter().any(|&e| e > 0));
            }
        }
    }
}
