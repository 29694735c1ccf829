"""Checks of module algebra, by relgbexpect.lib."""

from __future__ import annotations

from typing import Any

from .._columns import Columns
from .._numbers import entries
from .._ring import ring_of
from ._graded import subquotient
from ._oracle import Oracle, grading_of, pair

from sage.rings.infinity import Infinity
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

NUMBERS = ("dimension", "degree", "regularity", "depth")


def form(oracle: Oracle, given: Any) -> Any:
    """An argument or a result as relgbexpect.lib takes it."""
    kind = given._handle.text("kind") if hasattr(given, "_handle") else None
    if kind == "subquotient":
        return [*pair(given), grading_of(oracle, given), given._rank()]
    if kind == "map":
        images = Columns.of(given.images(), oracle.ring)
        return [form(oracle, given.source()), form(oracle, given.target()), images]
    return Columns.of(given, oracle.ring)


def module_algebra(operation: str, *given: Any, max_degree: Any = None) -> bool:
    """
    Check a method of a subquotient or a map, given its name, its object, its input and its result.

    EXAMPLES::

        sage: from relgb import Subquotient, check
        sage: R.<x, y> = QQ[]
        sage: check.module_algebra('intersect', Subquotient([x]), [y], Subquotient([x^2*y]))
        Traceback (most recent call last):
        ...
        relgb.CheckError: intersect: the generators: x*y*gen(1) is missing
    """
    first, *inputs, result = given
    oracle = Oracle(operation, first._ring)
    if operation in ("intersect", "colon_ideal", "preimage") and hasattr(inputs[0], "_handle"):
        inputs = [inputs[0].generators()]
    if operation in ("ext", "tor"):
        arguments = [form(oracle, inputs[0]), int(inputs[1])]
    elif operation == "new_map":
        arguments = [form(oracle, inputs[0]), inputs[1], form(oracle, inputs[2])]
    elif operation == "eliminate":
        arguments = [oracle.ring.indices(inputs[0])]
    elif operation == "basis_in_degree":
        arguments = [tuple(map(int, entries(inputs[0])))]
    else:
        arguments = [form(oracle, item) for item in inputs]
    if operation in NUMBERS:
        found: Any = [] if abs(result) == Infinity else [int(result)]
    elif operation == "hilbert_numerator":
        found = [[tuple(map(int, entries(d))), int(c)] for d, c in result.dict().items()]
    else:
        found = form(oracle, result)
    limit = [] if max_degree is None else [tuple(map(int, entries(max_degree)))]
    name = {"hilbert_numerator": "hilbert_series", "matrix": "map_matrix"}.get(operation, operation)
    return oracle.verdict(
        f"{name}_fault", oracle.ideal(), form(oracle, first), *arguments, found, *limit
    )


def homology_map(source: Any, target: Any, degree: int, matrix: Any, result: Any) -> bool:
    """Check that a map goes between the homology of two filtered complexes, by the matrix."""
    ends = result.source(), result.target()
    for complex, end in zip((source, target), ends):
        subquotient(complex.homology(degree), end)
    matrix = matrix.change_ring(source._ring.user)
    return module_algebra("new_map", *ends, "ambient_matrix", matrix, result)


def ring_map_kernel(morphism: Any, result: Any) -> bool:
    """Check the kernel of a map of rings, by elimination from its graph."""
    source, target = ring_of(morphism.domain()), ring_of(morphism.codomain())
    m, n = source.variables, target.variables
    both = PolynomialRing(source.field, m + n, "v")

    def left(f: Any) -> Any:
        return both(f(*both.gens()[:m]))

    def right(f: Any) -> Any:
        return both(f(*both.gens()[m:]) if n else f.constant_coefficient())

    images = [target.lift(morphism(source.lower(x))) for x in source.cover.gens()]
    graph = [*(x - right(f) for x, f in zip(both.gens(), images)), *map(right, target.ideal)]
    oracle = Oracle("ring_map_kernel", ring_of(both))
    expected = both.ideal(graph).elimination_ideal(both.gens()[m:]) if n else both.ideal(graph)
    found = [left(f) for f in (*map(source.lift, result.gens()), *source.ideal)]
    V, W = (Columns.of(ideal, oracle.ring) for ideal in (expected, found))
    return oracle.verdict("equalityFault", V, Columns(1, []), W, Columns(1, []))
