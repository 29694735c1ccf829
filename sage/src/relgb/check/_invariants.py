"""Checks of barcodes, signed measures, landscapes and summands, by the ranks that they imply."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import combinations_with_replacement, product
from math import isclose
from typing import Any

from ._graded import check_ranks, same_invariants
from ._model import Grade, Model, along, exact, model_of, of_homology, signs_of
from ._oracle import CheckError, Oracle

from sage.rings.infinity import Infinity

TOLERANCE = 1e-9


def is_before(signs: list[int], a: Grade, b: Grade, strictly: bool = False) -> bool:
    pairs = ((along(sign, x), along(sign, y)) for sign, x, y in zip(signs, a, b))
    return all(x < y if strictly else x <= y for x, y in pairs)


def critical_grid(models: list[Model], grades: Iterable[Any], grid: Any) -> list[Grade]:
    """The points of a grid, by default of all values at which the module or the result changes."""
    if grid is None:
        own = list(map(exact, grades))
        grid = [
            {*(v for model in models for v in model.values(k)), *(g[k] for g in own)} - {Infinity}
            for k in range(len(models[0].signs))
        ]
    return list(map(exact, product(*grid)))


def barcodes(module: Any, lines: Any, result: Any) -> bool:
    """Check the rank between any two places on each line where the module or a bar changes."""
    model, pairs, ranks = model_of(module), [], []
    if len(lines) != len(result):
        raise CheckError("barcodes: there is not one barcode for each line")
    for line, bars in zip(lines, result):
        (base, direction), bars = map(exact, line), list(map(exact, bars))
        times = {t for bar in bars for t in bar}
        for k, (b, d) in enumerate(zip(base, direction)):
            times.update((v - b) / d for v in model.values(k) if d and abs(v) != Infinity)
        finite = sorted(t for t in times if abs(t) != Infinity) or [0]
        for s, t in combinations_with_replacement([finite[0] - 1, *finite], 2):
            pairs.append([tuple(b + u * d for b, d in zip(base, direction)) for u in (s, t)])
            ranks.append(sum(birth <= s and t < death for birth, death in bars))
    return check_ranks("barcodes", module, pairs, pairs, ranks)


def signed_barcode(module: Any, result: Any, grid: Any = None) -> bool:
    """Check the rank between any two points of the grid."""
    model = model_of(module)
    points = critical_grid([model], (end for bar in result for end in bar), grid)
    pairs = [(a, b) for a in points for b in points if is_before(model.signs, a, b)]
    bars = [(exact(birth), exact(death), sign) for (birth, death), sign in result.items()]
    ranks = [
        sum(
            sign
            for birth, death, sign in bars
            if is_before(model.signs, birth, a) and is_before(model.signs, b, death, True)
        )
        for a, b in pairs
    ]
    return check_ranks("signed_barcode", module, pairs, pairs, ranks)


def mass(signs: list[int], measure: Any, point: Grade) -> int:
    return sum(sign for grade, sign in measure.items() if is_before(signs, exact(grade), point))


def hilbert_measure(module: Any, result: Any, grid: Any = None) -> bool:
    """Check the dimension at each point of the grid."""
    model = model_of(module)
    points = critical_grid([model], result, grid)
    masses = [mass(model.signs, result, point) for point in points]
    return check_ranks("hilbert_measure", module, [(a, a) for a in points], points, masses)


def euler_measure(complex: Any, result: Any, grid: Any = None) -> bool:
    """Check the Euler characteristic at each point of the grid, by counting cells."""
    models = [of_homology(complex, degree) for degree in range(max(len(complex._sizes()), 1))]
    signs = models[0].signs
    for point in critical_grid(models, result, grid):
        cells = (
            {cell for grade, (cell,) in model.generators if is_before(signs, grade, point)}
            for model in models
        )
        expected = sum((-1) ** degree * len(found) for degree, found in enumerate(cells))
        if mass(signs, result, point) != expected:
            raise CheckError(f"euler_measure: the Euler characteristic at {point} is {expected}")
    return True


def landscapes(module: Any, result: Any, direction: Any = None) -> bool:
    """Check each value, to nine digits, by a checked barcode through its point."""
    direction = direction or signs_of(module._handle, module._ring.variables)
    found = module.barcodes([(point, direction) for point in result], check=True)
    for (point, values), bars in zip(result.items(), found):
        heights = sorted((max(0, min(-birth, death)) for birth, death in bars), reverse=True)
        for value, height in zip(map(float, values), map(float, heights + [0] * len(values))):
            if not isclose(value, height, rel_tol=TOLERANCE, abs_tol=TOLERANCE):
                raise CheckError(f"landscapes: at {point} there is {value}, and not {height}")
    return True


def decompose(module: Any, result: Any) -> bool:
    """Check the Betti degrees and ranks of the sum. That no summand splits is not checked."""
    model = model_of(module)
    total = Model(model.signs, 0, [], [])
    for part in map(model_of, result):
        for ours, theirs in (
            (total.generators, part.generators),
            (total.relations, part.relations),
        ):
            ours.extend((g, {total.rows + i: c for i, c in v.items()}) for g, v in theirs)
        total.rows += part.rows
    return same_invariants(Oracle("decompose", module._ring), model, total)
