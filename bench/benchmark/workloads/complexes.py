"""Multifiltered 2-dimensional simplicial complexes in scc2020 format, for homology in degree 1.

Only integers and `random()` are used, so the same arguments give the same bytes on every machine.
"""

from __future__ import annotations

import itertools
import math
import random
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from decimal import Decimal

import numpy as np
from numpy.typing import NDArray

Integers = NDArray[np.int64]
Mask = NDArray[np.bool_]

SIMPLICES_AT_ONCE = 8192


@dataclass
class Filtration:
    """Vertices, edges and triangles as rows of vertices, and the rule for their births.

    `births` gives candidates, indexed by simplex, birth and axis, in lexicographic order, and
    says which of them are minimal.
    """

    simplices: list[Integers]
    births: Callable[[Integers], tuple[Integers, Mask]]


def below(rng: random.Random, bound: int) -> int:
    return int(rng.random() * bound)


def squared_distances(rng: random.Random, count: int) -> Integers:
    """Distances in a noisy sample of a 2-sphere, one point in five an outlier."""
    points: list[list[int]] = []
    while len(points) < count:
        point = [below(rng, 2401) - 1200 for _ in range(3)]
        if len(points) % 5 == 4 or 900 <= math.isqrt(sum(x * x for x in point)) <= 1100:
            points.append(point)
    cloud = np.array(points, dtype=np.int64)
    distances: Integers = ((cloud[:, None] - cloud[None]) ** 2).sum(axis=2)
    return distances


def full_skeleton(size: int) -> list[Integers]:
    edges = np.column_stack(np.triu_indices(size, 1))
    cones = (np.insert(edges[edges[:, 0] > u], 0, u, axis=1) for u in range(size))
    return [np.arange(size)[:, None], edges, np.concatenate(list(cones))]


def diameters(distance: Integers, simplices: Integers) -> Integers:
    longest: Integers = distance[simplices, np.roll(simplices, 1, axis=1)].max(axis=1)
    return longest


def rips(rng: random.Random, size: int, parameters: int) -> Filtration:
    """Function-Rips: diameter, codensity, then one random vertex function each."""
    distance = squared_distances(rng, size)
    codensity = np.sort(distance)[:, :8].sum(axis=1)
    functions = np.array(
        [[value, *(below(rng, 10**6) for _ in range(parameters - 2))] for value in codensity]
    )

    def births(simplices: Integers) -> tuple[Integers, Mask]:
        grades = np.column_stack([diameters(distance, simplices), functions[simplices].max(axis=1)])
        return grades[:, None], np.ones((len(simplices), 1), dtype=bool)

    return Filtration(full_skeleton(size), births)


def degree_rips(rng: random.Random, size: int, parameters: int) -> Filtration:
    """Degree-Rips, multi-critical: diameter, and `size` less the least vertex degree."""
    if parameters != 2:
        raise ValueError("degree-rips has 2 parameters")
    distance = squared_distances(rng, size)
    radii = np.sort(distance)

    def births(simplices: Integers) -> tuple[Integers, Mask]:
        steps = np.maximum(radii[simplices].max(axis=1), diameters(distance, simplices)[:, None])
        codegrees = np.broadcast_to(size - np.arange(size), steps.shape)
        return np.stack([steps, codegrees], axis=2), np.diff(steps, append=-1) != 0

    return Filtration(full_skeleton(size), births)


def cube_skeleton(side: int) -> list[Integers]:
    """The 2-skeleton of the Freudenthal triangulation of a cube of side^3 vertices."""
    origin, *steps = itertools.product((0, 1), repeat=3)
    flags = [(s, t) for s in steps for t in steps if s != t and tuple(map(max, s, t)) == t]
    corners = np.indices((side,) * 3).reshape(3, -1).T

    def translates(chain: tuple[tuple[int, ...], ...]) -> Integers:
        inside = corners[(corners + chain[-1]).max(axis=1) < side]
        vertices: Integers = (inside[:, None] + np.array(chain)) @ np.array([side * side, side, 1])
        return vertices

    shapes: list[list[tuple[tuple[int, ...], ...]]] = [[()], [(s,) for s in steps], [*flags]]
    return [np.concatenate([translates((origin, *chain)) for chain in shape]) for shape in shapes]


def channel(rng: random.Random, side: int) -> Integers:
    """One channel of a volume image: three triangle waves and some noise."""
    waves = [[below(rng, 241) - 120 for _ in range(3)] + [below(rng, 1000)] for _ in range(3)]
    x, y, z = np.indices((side,) * 3).reshape(3, -1)
    noise = np.array([below(rng, 20000) for _ in range(side**3)])
    smooth = sum(abs((a * x + b * y + c * z + d) % 1000 - 500) for a, b, c, d in waves)
    values: Integers = smooth * 100 + noise
    return values


def lower_star(rng: random.Random, side: int, parameters: int, count: int) -> Filtration:
    channels = [[channel(rng, side) for _ in range(parameters)] for _ in range(count)]
    images = np.array(channels).transpose(2, 0, 1)

    def births(simplices: Integers) -> tuple[Integers, Mask]:
        grades = images[simplices].max(axis=1)
        order = np.lexsort(grades.transpose(2, 0, 1)[::-1])
        grades = np.take_along_axis(grades, order[:, :, None], axis=1)
        minimal = np.ones(grades.shape[:2], dtype=bool)
        for low, high in itertools.combinations(range(count), 2):
            minimal[:, high] &= (grades[:, low] > grades[:, high]).any(axis=1)
        return grades, minimal

    return Filtration(cube_skeleton(side), births)


def image(rng: random.Random, size: int, parameters: int) -> Filtration:
    """Sublevel sets of a volume image with one channel for each parameter."""
    return lower_star(rng, size, parameters, count=1)


def image_union(rng: random.Random, size: int, parameters: int) -> Filtration:
    """The union of the sublevel sets of three such images: multi-critical."""
    return lower_star(rng, size, parameters, count=3)


FAMILIES = {"rips": rips, "degree-rips": degree_rips, "image": image, "image-union": image_union}


def batches(simplices: Integers) -> Iterator[Integers]:
    for start in range(0, len(simplices), SIMPLICES_AT_ONCE):
        yield simplices[start : start + SIMPLICES_AT_ONCE]


def axes(filtration: Filtration, parameters: int) -> list[Integers]:
    """The values that each coordinate takes, in increasing order."""
    seen: list[list[Integers]] = [[] for _ in range(parameters)]
    for block in filtration.simplices:
        for simplices in batches(block):
            grades, minimal = filtration.births(simplices)
            for parts, values in zip(seen, grades[minimal].T, strict=True):
                parts.append(np.unique(values))
    return [np.unique(np.concatenate(parts)) for parts in seen]


def scc(
    family: str, size: int, parameters: int, signed: bool, seed: int, floats: bool = False
) -> Iterator[bytes]:
    """The file, in pieces, with each coordinate replaced by its rank.

    With `floats`, an increasing float stands for the rank, with all its digits, as in multipers.
    """
    filtration = FAMILIES[family](random.Random(seed), size, parameters)
    vertices, edges, triangles = filtration.simplices
    values = axes(filtration, parameters)
    edge_keys = edges @ np.array([len(vertices), 1])
    by_key = np.argsort(edge_keys)
    edge_keys = edge_keys[by_key]

    # Lines are put together from words of one width, padded with NUL bytes that are then dropped.
    count = max(len(edges), *map(len, values))
    numerals = np.array([b" %d" % number for number in range(count)])
    spellings = numerals
    if floats:
        longest = max(map(len, values))
        decimals = (Decimal((rank + 1) / (longest + 0.1)) for rank in range(longest))
        spellings = np.array([f" {decimal:f}".encode() for decimal in decimals])
    signs = np.array([b":1", b":-1", b":1"] if signed else [b""] * 3)

    def faces(simplices: Integers) -> Integers:
        if simplices.shape[1] < 3:
            return simplices[:, :0] if simplices.shape[1] == 1 else simplices[:, ::-1]
        keys = simplices[:, [1, 0, 0]] * len(vertices) + simplices[:, [2, 2, 1]]
        indices: Integers = by_key[np.searchsorted(edge_keys, keys)]
        return indices

    def lines(simplices: Integers) -> bytes:
        grades, minimal = filtration.births(simplices)
        words = np.zeros(grades.shape, dtype=spellings.dtype)
        for k, axis in enumerate(values):
            words[:, :, k][minimal] = spellings[np.searchsorted(axis, grades[:, :, k][minimal])]
        boundary = faces(simplices)
        fields = [words.reshape(len(simplices), -1), np.full((len(simplices), 1), b" ;")]
        for omitted in np.argsort(boundary, axis=1).T[:, :, None]:
            fields += [numerals[np.take_along_axis(boundary, omitted, axis=1)], signs[omitted]]
        fields.append(np.full((len(simplices), 1), b"\n"))
        table = np.hstack([np.ascontiguousarray(field).view(np.uint8) for field in fields])
        return table.tobytes().translate(None, b"\0").replace(b"\n ", b"\n")[1:]

    yield f"scc2020\n{parameters}\n{len(triangles)} {len(edges)} {len(vertices)} 0\n".encode()
    for block in (triangles, edges, vertices):
        yield from map(lines, batches(block))
