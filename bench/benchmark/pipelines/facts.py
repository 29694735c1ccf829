"""The questions that each side is asked, and its answers in a form that rounding does not upset."""

from __future__ import annotations

import contextlib
import io
import sys
from collections.abc import Callable, Iterable, Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Facts = dict[str, Any]
LINES = 1000
VIEWED_LINES = 100
RESOLUTION = 50
# Two programs round a radius differently, and so differ by bars shorter than this.
NOISE = 1e-9


def main(answer: Callable[[str, str, Facts], Facts]) -> None:
    """The arguments are FAMILY JOB DATA ANSWER."""
    family, job, source, target = sys.argv[1:]
    data = dict(np.load(source))
    # A run on a scrap of the data loads whatever is loaded late.
    scrap = {key: array[:20, :20] if key == "image" else array[:20] for key, array in data.items()}
    with contextlib.redirect_stdout(io.StringIO()):
        answer(family, job, scrap)
    np.savez(target, **answer(family, job, data))


@contextlib.contextmanager
def timed() -> Iterator[None]:
    print("\nstart", flush=True)
    yield
    print("\nstop", flush=True)


def lines(box: Array) -> tuple[Array, Array]:
    rng, (low, high) = np.random.default_rng(0), box.round(4)
    slopes = rng.uniform(0.1, 0.9, LINES)
    return rng.uniform(low, high, (LINES, 2)), np.c_[slopes, 1 - slopes] * (high - low)


def probes(family: str, data: Facts) -> Array:
    """A few grades at which the space is small enough for any program."""
    if family == "cubical":
        return np.outer([0.0, 0.1, 0.2], np.ones(data["image"].shape[-1]))
    if family == "degree_rips":
        return np.array([[0.15, 0], [0.2, 5], [0.3, 20]])
    values = np.sort(data["function"])
    level = values[min(len(values), 400 if family == "function_rips" else 20_000) - 1]
    factors = [0.3, 0.6, 1.2] if family == "function_rips" else [0.15, 0.2, 0.3]
    return np.array([[factor * level, level] for factor in factors])


def of_betti(family: str, data: Facts, steps: list[Array]) -> Facts:
    if family.endswith("rips"):
        # multipers stops at the enclosing radius.
        radius = min(np.linalg.norm(data["points"] - x, axis=1).max() for x in data["points"])
        steps = [grades[grades[:, 0] < radius - NOISE] for grades in steps]
    if family != "function_delaunay":
        return {f"β{i}": grades[np.lexsort(grades.T)] for i, grades in enumerate(steps[:2])}
    # Simplices that share a ball have radii that tie, or miss by a rounding error.
    edges = [np.r_[0, np.geomspace(1e-4, 2, 500)]] * 2
    counts = [np.histogram2d(grades[:, 0], grades[:, 1], edges)[0] for grades in steps]
    return {"dimensions": (counts[0] - counts[1] + counts[2]).cumsum(0).cumsum(1)}


def of_barcodes(barcodes: Iterable[Array]) -> Facts:
    long = [bars[bars[:, 1] - bars[:, 0] > 1e3 * NOISE].clip(-99, 99) for bars in barcodes]
    return {"bars": [len(bars) for bars in long], "ends": [bars.sum(axis=0) for bars in long]}


def of_signed_bars(box: Array, births: Array, deaths: Array, signs: Array) -> Facts:
    """Each rectangle by its places on the grid, with its sign."""
    corners = ((grades - box[0]) / (box[1] - box[0]) for grades in (births, deaths))
    bars = np.column_stack([*(((RESOLUTION - 1) * corner).round() for corner in corners), signs])
    return {"rectangles": bars[np.lexsort(bars.T)]}


def of_summands(presentations: Iterable[tuple[Array, Array]]) -> Facts:
    """The numbers of generators and of relations of each summand that is wider than the noise."""
    wide = (p for p in presentations if not len(p[1]) or np.ptp(np.r_[p][:, 0]) > NOISE)
    return {"summands": sorted((len(generators), len(relations)) for generators, relations in wide)}
