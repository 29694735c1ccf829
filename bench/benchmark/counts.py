"""Dimensions of H1 over GF(2) by plain elimination, to check presentations that no peer confirms.

The grades are low, so that their subcomplexes are small whatever the size of the whole.
"""

from __future__ import annotations

import bisect
import itertools
import json
import random
from collections.abc import Iterable
from pathlib import Path

import numpy as np

from .workloads import Workload, complexes
from .workloads.complexes import Filtration, Integers, Mask

# Roughly how many triangles are born by each grade.
TRIANGLES = (100, 500, 2_000, 8_000, 30_000)
SAMPLE = 20_000


def rank(columns: Iterable[Iterable[int]]) -> int:
    pivots: dict[int, set[int]] = {}
    for column in map(set, columns):
        while column and (row := max(column)) in pivots:
            column ^= pivots[row]
        if column:
            pivots[row] = column
    return len(pivots)


def born_by(births: tuple[Integers, Mask], grade: Integers) -> Mask:
    grades, minimal = births
    return np.asarray(((grades <= grade).all(axis=2) & minimal).any(axis=1))


def probes(filtration: Filtration, axes: list[Integers]) -> list[list[int]]:
    """Ranks on the axes, along rays that each hold one axis back."""
    triangles, n = filtration.simplices[2], len(axes)
    picks = np.random.default_rng(0).integers(len(triangles), size=SAMPLE)
    sample, last = filtration.births(triangles[picks]), np.array([len(a) - 1 for a in axes])

    def probe(slopes: Integers, most: int) -> list[int]:
        def ranks(step: int) -> list[int]:
            return [*map(int, np.minimum(last * slopes * step // 4096, last))]

        def born(step: int) -> float:
            grade = np.array([axis[r] for axis, r in zip(axes, ranks(step), strict=True)])
            return float(born_by(sample, grade).mean() * len(triangles))

        return ranks(bisect.bisect(range(4096), min(most, len(triangles) / 4), key=born))

    rays = 16 - 15 * np.eye(n, dtype=np.int64)
    return [probe(slopes, most) for slopes in rays for most in TRIANGLES]


def first_homology(edges: list[list[int]], triangles: list[list[int]]) -> int:
    index = {frozenset(edge): i for i, edge in enumerate(edges)}
    faces = ([index[frozenset(e)] for e in itertools.combinations(t, 2)] for t in triangles)
    return len(edges) - rank(edges) - rank(faces)


def expected(workload: Workload) -> list[tuple[list[int], int]]:
    """Grades of the workload's file with their dimensions, counted once from its simplices."""
    path = workload.path().with_suffix(".counts")
    if not path.exists():
        rng, n = random.Random(workload.seed), workload.parameters
        filtration = complexes.FAMILIES[workload.family](rng, workload.size, n)
        axes = complexes.axes(filtration, n)
        ranks = probes(filtration, axes)
        grades = np.array([[axis[r] for axis, r in zip(axes, at, strict=True)] for at in ranks])
        born: list[tuple[list[list[int]], ...]] = [([], []) for _ in ranks]
        for dimension, block in enumerate(filtration.simplices[1:]):
            for simplices in complexes.batches(block):
                simplices = simplices[born_by(filtration.births(simplices), grades.max(axis=0))]
                births = filtration.births(simplices)
                for found, grade in zip(born, grades, strict=True):
                    found[dimension].extend(simplices[born_by(births, grade)].tolist())
        dimensions = itertools.starmap(first_homology, born)
        path.write_text(json.dumps([*zip(ranks, dimensions, strict=True)]))
    return [(grade, dimension) for grade, dimension in json.loads(path.read_text())]


def of_presentation(path: Path, grades: list[list[int]]) -> list[int]:
    """The dimensions of the cokernel in an scc2020 file."""
    lines = [line for line in path.read_text().splitlines() if line and not line.startswith("#")]
    count = int(lines[2].split()[0])
    cells = [line.partition(";") for line in lines[3:]]
    births = np.array([cell[0].split() for cell in cells], dtype=float).reshape(-1, int(lines[1]))

    def dimension(grade: list[int]) -> int:
        born = np.asarray((births <= grade).all(axis=1))
        relations = (map(int, cells[j][2].split()) for j in np.flatnonzero(born[:count]))
        return int(born[count:].sum()) - rank(relations)

    return [*map(dimension, grades)]
