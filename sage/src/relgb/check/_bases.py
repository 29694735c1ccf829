"""Checks of the operations on a subquotient that give vectors or answers."""

from __future__ import annotations

from typing import Any

from .._columns import Columns, term_lists
from .._ring import ring_of
from ..basis import Syzygies
from ._oracle import Oracle, bound, grading_of, pair


def groebner_basis(module: Any, basis: Any) -> bool:
    """Check a monic reduced relative basis, in any order, and its transformation if it has one."""
    oracle, (V, U) = Oracle("groebner_basis", module._ring, ordered=True), pair(module)
    H, facts = oracle.columns(basis, module._rank(), "the basis"), getattr(basis, "_facts", {})
    oracle.require(all(H.columns), "the basis holds zero")
    limit = bound(grading_of(oracle, module), facts["max_degree"]) if facts.get("truncated") else []
    oracle.verdict("basisFault", V, U, H, limit)
    if facts.get("transformation") is None:
        return True
    T = oracle.columns(facts["transformation"], len(V.columns), "the transformation")
    return oracle.verdict("combinationFault", "the transformation", V, U, T, H)


def relation_basis(module: Any, result: Any) -> bool:
    """Check that the relations of the result are the reduced basis of U."""
    oracle, U = Oracle("relation_basis", module._ring, ordered=True), pair(module)[1]
    return oracle.verdict("basisFault", U, Columns(U.rows, []), pair(result)[1], [])


def is_groebner_basis(module: Any, answer: bool) -> bool:
    """Check the answer by the leading monomials of Singular's basis."""
    return Oracle("is_groebner_basis", module._ring, ordered=True).verdict(
        "isBasisFault", *pair(module), int(answer)
    )


def divide(module: Any, f: Any, result: tuple[Any, Any]) -> bool:
    """Check that the remainders and quotients give f back, and that nothing more divides."""
    oracle, (V, U) = Oracle("divide", module._ring, ordered=True), pair(module)
    F, P = (oracle.columns(given, module._rank(), "a vector") for given in (f, result[0]))
    Q = oracle.columns(result[1], len(V.columns), "a quotient")
    oracle.require(
        len(F.columns) == len(P.columns) == len(Q.columns), "the numbers of vectors differ"
    )
    return oracle.verdict("divisionFault", V, U, F, P, Q)


def normal_form(module: Any, f: Any, result: Any) -> bool:
    """Check normal forms, term for term."""
    oracle = Oracle("normal_form", module._ring, ordered=True)
    F, N = (oracle.columns(given, module._rank(), "a vector") for given in (f, result))
    oracle.require(len(F.columns) == len(N.columns), "the numbers of vectors differ")
    return oracle.verdict("normalFormFault", *pair(module), F, N)


def contains(module: Any, f: Any, answers: Any) -> bool:
    """Check each answer by Singular's normal form."""
    oracle = Oracle("contains", module._ring)
    F = oracle.columns(f, module._rank(), "a vector")
    flags = tuple(map(int, answers if isinstance(answers, (list, tuple)) else [answers]))
    oracle.require(len(flags) == len(F.columns), "there is not one answer for each vector")
    return not flags or oracle.verdict("membershipFault", *pair(module), F, flags)


def syzygies(module: Any, result: Any, max_degree: Any = None) -> bool:
    """Check that the columns generate Singular's syzygies, minimally if the module is graded."""
    oracle, (V, U) = Oracle("syzygies", module._ring), pair(module)
    if isinstance(result, Syzygies):
        max_degree = result._limits["max_degree"] if result.is_truncated() else None
        result = result.matrix()
    S, grading = oracle.columns(result, len(V.columns), "the result"), grading_of(oracle, module)
    limit = bound(grading, max_degree)
    return not V.columns or oracle.verdict("syzygyFault", V, U, oracle.ideal(), S, grading, limit)


def minimal_generators(module: Any, result: Any) -> bool:
    """Check that the result is the same module, and that no generator can be dropped."""
    oracle, (V, U), (G, W) = Oracle("minimal_generators", module._ring), pair(module), pair(result)
    oracle.require(all(G.columns), "a generator is zero")
    oracle.verdict("equalityFault", V, U, G, W)
    return oracle.verdict("minimalGeneratorsFault", V, U, G)


def homology(outgoing: Any, incoming: Any, result: Any, embedding: Any = None) -> bool:
    """Check the cycles and the boundaries."""
    oracle, ring, rank = Oracle("homology", result._ring), result._ring, result._rank()
    cover = Columns.multiples([ring.cover.one()], rank)
    if embedding is not None:
        cover = oracle.columns(embedding, rank, "the embedding")
    target = Columns.multiples(ring.ideal, outgoing.nrows())
    cycles = oracle.cycles(Columns.of(outgoing, ring), target, cover)
    boundaries = oracle.columns(incoming, rank, "the incoming map") + Columns.multiples(
        ring.ideal, rank
    )
    return oracle.verdict("equalityFault", cycles, boundaries, *pair(result))


def monomialize(module: Any, result: tuple[Any, Any]) -> bool:
    """Check that each row is the input's times one monomial, and that the result is graded."""
    (scaled, shift), n = result, module._ring.variables
    oracle = Oracle("monomialize", ring_of(module._ring.cover))
    (V, U), (W, T) = pair(module), pair(scaled)
    shape = [(found.rows, len(found.columns)) for found in (V, U, W, T)]
    oracle.require(shape[:2] == shape[2:], "the matrices have other sizes")
    exponents = [(0,) * n] * module._rank()
    for before, after in zip((V + U).columns, (W + T).columns):
        degrees = {m for f in after.values() for m in term_lists(f)[0]}
        oracle.require(len(degrees) <= 1, f"a column has terms of the degrees {sorted(degrees)}")
        for row in before.keys() & after.keys():
            low, high = (term_lists(column[row])[0][0] for column in (before, after))
            exponents[row] = tuple(max(b - a, 0) for a, b in zip(low, high))
    shifts = module._shifts()
    if shifts and module._ring.degree_length == n:
        exponents = [tuple(int(a - s) for a, s in zip(degree, shift)) for degree in shifts]
        oracle.require(min(map(min, exponents)) >= 0, "the shift is above the degree of a row")
    return not exponents or oracle.verdict("monomializationFault", V + U, exponents, W + T)
