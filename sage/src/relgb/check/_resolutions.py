"""Checks of presentations, resolutions and Betti numbers.

The vectors that the basis of F_0 stands for are a certificate: Singular verifies that they
generate the module, and that each map has the kernel of the one before as its image. Where a
result came without them, relgb is asked again.
"""

from __future__ import annotations

from typing import Any

from .._columns import Columns
from .._numbers import entries
from ._model import columns, model_of
from ._oracle import Oracle, bound, grading_of, pair


def is_subquotient(module: Any) -> bool:
    return module._handle.text("kind") == "subquotient"


def certified(module: Any, result: Any) -> Any:
    """A result like this one that has its maps."""
    if result._maps:
        return result
    limit = {"max_degree": result._limits["max_degree"]} if is_subquotient(module) else {}
    nonminimal = result._limits.get("nonminimal", not result.is_minimal())
    return module.presentation(maps=True, nonminimal=nonminimal, **limit)


def subquotient_input(oracle: Oracle, module: Any, result: Any) -> list[Any]:
    (V, U), maps = pair(module), certified(module, result)._maps
    G = oracle.columns(maps["generators"], module._rank(), "the matrix of generators")
    if "to_original" in maps:
        T = oracle.columns(maps["to_original"], len(V.columns), "to_original")
        oracle.verdict("combinationFault", "to_original", V, U, T, G)
    if "from_original" in maps and result._limits["max_degree"] is None:
        T = oracle.columns(maps["from_original"], len(G.columns), "from_original")
        oracle.verdict("combinationFault", "from_original", G, U, T, V)
    is_same = result._degrees == module._ring.degrees
    return [V, U, G, module._shifts() if is_same else None]


def persistence_input(oracle: Oracle, module: Any, result: Any) -> list[Any]:
    model, witness = model_of(module), certified(module, result)
    grades = list(map(entries, witness.shifts(0)))
    place = model.exponents([axis[0] for axis in result._axes], *grades)
    for k, axis in enumerate(result._axes):
        if model.outgoing is not None:
            lost = set(model.values(k)) - set(axis[0])
            oracle.require(not lost, f"axis {k} lacks the values {sorted(lost)[:3]}")
    G = columns(oracle, model.rows, list(zip(grades, witness._maps["chains"])), place)
    return [*model.pair(oracle, place), G, [place.shift] * max(model.rows, 1)]


def check_steps(operation: str, module: Any, result: Any) -> bool:
    oracle = Oracle(operation, module._ring)
    given = subquotient_input if is_subquotient(module) else persistence_input
    V, U, G, shifts = given(oracle, module, result)
    ranks = [len(G.columns), *(matrix.ncols() for matrix in result._matrices)]
    oracle.require(ranks == result._ranks, f"the ranks are {result._ranks}, and not {ranks}")
    maps = [oracle.columns(m, ranks[i], f"map {i + 1}") for i, m in enumerate(result._matrices)]
    max_degree = result._limits["max_degree"] if result.is_truncated() else None
    return oracle.verdict(
        "resolutionFault",
        *(V, U, oracle.ideal(), G, maps),
        oracle.grading(result._degrees, shifts),
        [list(map(tuple, step)) for step in result._shifts],
        int(result.is_minimal()),
        int(result._is_complete()),
        [] if max_degree is None else bound(grading_of(oracle, module), max_degree),
    )


def presentation(module: Any, result: Any) -> bool:
    """Check that the matrix presents the module, with its degrees, minimally if it says so."""
    return check_steps("presentation", module, result)


def resolution(module: Any, result: Any) -> bool:
    """Check that the maps resolve the module, with their degrees, minimally if they say so."""
    return check_steps("resolution", module, result)


def betti(module: Any, table: Any) -> bool:
    """Check Betti numbers against Singular's resolution of a checked presentation."""
    oracle, found = Oracle("betti", module._ring), module.presentation(check=True)
    oracle.require(found._shifts, "the module is not graded")
    rank, limits = found._ranks[0], table._limits
    ranks = [{value: i for i, value in enumerate(axis[0])} for axis in found._axes]

    def degree(grade: Any) -> tuple[int, ...]:
        if not ranks:
            return tuple(map(int, entries(grade)))
        oracle.require(all(v in r for r, v in zip(ranks, entries(grade))), f"{grade} is no grade")
        return tuple(r[v] for r, v in zip(ranks, entries(grade)))

    steps = [[degree(g) for g, count in step.items() for _ in range(count)] for step in table]
    V = Columns.multiples([module._ring.cover.one()], rank)
    U = Columns.of(found.matrix(), module._ring) + Columns.multiples(module._ring.ideal, rank)
    grading = oracle.grading(found._degrees, found._shifts[0])
    length = module._ring.variables if limits["max_length"] is None else limits["max_length"]
    limit = bound(grading, limits["max_degree"] if table.is_truncated() else None)
    return oracle.verdict("bettiFault", V, U, oracle.ideal(), grading, steps, int(length), limit)
