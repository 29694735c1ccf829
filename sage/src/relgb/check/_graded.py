"""Checks of the operations on persistence modules and flange matrices."""

from __future__ import annotations

from typing import Any

from .._numbers import entries
from .._ring import ring_of
from ._model import Model, exact, flange_parts, model_of, of_diagram, of_flange, of_monomialized
from ._oracle import Oracle


def same_invariants(oracle: Oracle, expected: Model, found: Model) -> bool:
    place = expected.ranks(found)
    return oracle.verdict(
        "invariantsFault", *expected.pair(oracle, place), *found.pair(oracle, place)
    )


def subquotient(module: Any, result: Any) -> bool:
    """Check V and U against those that Singular builds from the module's source."""
    oracle, model = Oracle("subquotient", module._ring), model_of(module)
    found = of_monomialized(result, (result._shifts() or [(0,) * module._ring.variables])[0])
    if module._source._handle.text("kind") == "diagram":
        return same_invariants(oracle, model, found)
    place = model.ranks(found)
    return oracle.verdict("equalityFault", *model.pair(oracle, place), *found.pair(oracle, place))


def flange(module: Any, result: Any) -> bool:
    """Check that the image has the module's Betti degrees and ranks, and that it is minimal."""
    oracle, found = Oracle("flange", module._ring), of_flange(result)
    same_invariants(oracle, model_of(module), found)
    oracle.require(all(scalars for _, scalars in found.generators), "a column is zero")
    return oracle.verdict("minimalFlangeFault", *found.pair(oracle, found.ranks()), found.rows)


def associated_flange(diagram: Any, result: Any) -> bool:
    """Check the degrees, and that the image has the diagram's Betti degrees and ranks."""
    oracle, model = Oracle("associated_flange", diagram._ring), of_diagram(diagram)
    degrees = [degree for degree, _ in model.generators]
    for found in (result.generators(), result.cogenerators()):
        oracle.require(
            list(map(entries, found)) == degrees, "the degrees are not those of the spaces"
        )
    return same_invariants(oracle, model, of_flange(result))


def groebner_form(
    flange: Any, result: Any, *, position: str | None = None, greatest: str | None = None
) -> bool:
    """Check that the columns start with the input's, span the same, and are a relative basis."""
    oracle = Oracle(
        "groebner_form", ring_of(flange._ring.user, None, position, greatest), ordered=True
    )
    oracle.require(result.cogenerators() == flange.cogenerators(), "the cogenerators differ")
    model, found = of_flange(flange), of_flange(result)
    place = model.ranks(found)
    return oracle.verdict(
        "groebnerFormFault", *model.pair(oracle, place), found.pair(oracle, place)[0]
    )


def dual(flange: Any, result: Any) -> bool:
    """Check the dual against its definition: the transpose, with negated and swapped degrees."""
    oracle, given, found = Oracle("dual", flange._ring), flange_parts(flange), flange_parts(result)
    oracle.require(
        found["matrix"] == given["matrix"].transpose(), "the matrix is not the transpose"
    )
    for ours, theirs in (("generators", "cogenerators"), ("cogenerators", "generators")):
        negated = [tuple(-value for value in degree) for degree in given[theirs]]
        oracle.require(found[ours] == negated, f"the {ours} are not minus the {theirs}")
    return True


def check_ranks(operation: str, module: Any, pairs: Any, names: Any, ranks: Any) -> bool:
    oracle, model = Oracle(operation, module._ring), model_of(module)
    oracle.require(len(ranks) == len(pairs), "there is not one answer for each query")
    place = model.ranks()
    queries = [
        [str(name), place(exact(a)), place(exact(b)), int(rank)]
        for name, (a, b), rank in zip(names, pairs, ranks)
    ]
    return oracle.verdict("rankFault", *model.pair(oracle, place), queries)


def hilbert_function(module: Any, grades: Any, dimensions: Any) -> bool:
    """Check each dimension by Singular's normal forms."""
    return check_ranks("hilbert_function", module, [(g, g) for g in grades], grades, dimensions)


def rank_invariant(module: Any, pairs: Any, ranks: Any) -> bool:
    """Check each rank by Singular's normal forms."""
    return check_ranks("rank_invariant", module, pairs, pairs, ranks)
