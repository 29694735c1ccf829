"""A job in multipers, with its fastest settings."""

from __future__ import annotations

from typing import Any

import filtration_domination  # noqa: F401 (it is loaded before the clock starts)
import multipers as mp
import multipers.filtrations as filtrations
import numpy as np

from . import facts
from .facts import Array, Facts, timed


def presentation(family: str, data: Facts) -> Any:
    if family == "degree_rips":
        degrees = np.arange(len(data["points"]) // 2)
        tree = filtrations.DegreeRips(points=data["points"], ks=degrees)
        tree.expansion(2)
        return mp.ops.one_criticalify(mp.Slicer(tree), degree=1, algo="path")
    if family == "function_rips":
        complex_ = filtrations.RipsLowerstar(points=data["points"], function=data["function"])
        # Strong collapses; the full ones cost more than they save.
        complex_.collapse_edges(-1)
        complex_.expansion(2)
    elif family == "function_delaunay":
        complex_ = filtrations.DelaunayLowerstar(data["points"], data["function"])
    else:
        complex_ = filtrations.Cubical(data["image"])
    return mp.ops.minimal_presentation(mp.Slicer(complex_), degree=1, backend="mpfree", force=True)


def steps(module: Any) -> list[Array]:
    grades = np.reshape(module.get_filtrations(unsqueeze=module.is_squeezed), (-1, 2))
    degrees = np.asarray(module.get_dimensions())
    return [grades[degrees == degree] for degree in (1, 2, 3)]


def answer(family: str, job: str, data: Facts) -> Facts:
    if job == "betti":
        with timed():
            module = presentation(family, data)
        return facts.of_betti(family, data, steps(module))

    module = presentation(family, data)
    module.minpres_degree = 1
    if job == "decompose":
        ordered = module.to_colexical()
        with timed():
            summands = mp.ops.aida(ordered)
        return facts.of_summands((step[0], step[1]) for step in map(steps, summands))

    # The fastest back end for barcodes, without the second syzygies.
    module = mp.Slicer(module, backend="gudhicohomology").copy()
    module.prune_above_dimension(2)
    box = np.asarray(module.filtration_bounds())
    if job == "lines":
        with timed():
            barcodes = module.persistence_on_lines(*facts.lines(box))
        return facts.of_barcodes(np.reshape(by_degree[1], (-1, 2)) for by_degree in barcodes)
    # multipers moves a grade to the nearest point of a grid. The restriction moves it up.
    grid = list(np.linspace(box[0], box[1], facts.RESOLUTION).T)
    grades = np.asarray(module.get_filtrations())
    moved = np.transpose([axis[axis.searchsorted(grades[:, k])] for k, axis in enumerate(grid)])
    module = type(module)(module.get_boundaries(), np.asarray(module.get_dimensions()), moved)
    with timed():
        ((corners, signs),) = mp.signed_measure(module, degree=1, invariant="rank", grid=grid)
    return facts.of_signed_bars(box, corners[:, :2], corners[:, 2:], signs)


if __name__ == "__main__":
    facts.main(answer)
