"""Persistence modules as Singular sees them: monomialized subquotients, built from their source."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from sage.rings.infinity import Infinity

from .._columns import Columns, term_lists
from .._numbers import chunks, decode, entries, read_axes, read_chains
from ._bases import monomialize
from ._oracle import Oracle, pair

# An entry None is below every value.
Grade = tuple[Any, ...]
# A homogeneous vector: its grade, and its scalars by row.
Vector = tuple[Grade, dict[int, Any]]


@dataclass
class Ranks:
    """Exponents that count the steps along each axis."""

    # The values increase once they are multiplied by the sign of their axis.
    signs: list[int]
    axes: list[list[Any]]

    def __post_init__(self) -> None:
        self.axes = [sorted({sign * v for v in axis}) for sign, axis in zip(self.signs, self.axes)]
        self.shift = (0,) * len(self.signs)

    def __call__(self, grade: Grade) -> tuple[int, ...]:
        places = zip(self.signs, self.axes, grade)
        return tuple(
            0 if v is None else bisect_right(axis, sign * v) - 1 for sign, axis, v in places
        )


@dataclass
class Shifted:
    """Exponents that are the grades, less a shift."""

    shift: tuple[int, ...]

    def __call__(self, grade: Grade) -> tuple[int, ...]:
        return tuple(0 if v is None else int(v - s) for v, s in zip(grade, self.shift))


@dataclass
class Model:
    """V/U. With `outgoing`, V is only the part of the generators' span that it sends to zero."""

    signs: list[int]
    rows: int
    generators: list[Vector]
    relations: list[Vector]
    outgoing: list[Vector] | None = None

    def values(self, k: int) -> list[Any]:
        return [grade[k] for grade, _ in self.generators + self.relations if grade[k] is not None]

    def exponents(self, axes: Sequence[Sequence[Any]] | None, *grades: Grade) -> Ranks | Shifted:
        """The exponents of a result that has these axes, or else these integer grades."""
        if axes:
            return Ranks(self.signs, list(map(list, axes)))
        lowest = (
            min(0, 0, *self.values(k), *(g[k] for g in grades)) for k in range(len(self.signs))
        )
        return Shifted(tuple(map(int, lowest)))

    def ranks(self, *others: Model) -> Ranks:
        parameters, models = range(len(self.signs)), (self, *others)
        return Ranks(self.signs, [[v for m in models for v in m.values(k)] for k in parameters])

    def pair(self, oracle: Oracle, place: Ranks | Shifted) -> tuple[Columns, Columns]:
        V, U = (
            columns(oracle, self.rows, part, place) for part in (self.generators, self.relations)
        )
        if self.outgoing is None:
            return V, U
        below = 1 + max((row for _, scalars in self.outgoing for row in scalars), default=0)
        return oracle.cycles(columns(oracle, below, self.outgoing, place), Columns(below, []), V), U


def columns(oracle: Oracle, rows: int, vectors: list[Vector], place: Ranks | Shifted) -> Columns:
    found = []
    for grade, scalars in vectors:
        exponent = place(grade)
        oracle.require(min(exponent) >= 0, f"the grade {grade} is before the first of the axes")
        found.append(
            {row: oracle.host({(*exponent, *oracle.padding): c}) for row, c in scalars.items()}
        )
    return Columns(rows, found)


def signs_of(handle: Any, n: int) -> list[int]:
    return [-1 if axis.reversed else 1 for axis in read_axes(handle) or []] or [1] * n


def of_homology(complex: Any, degree: int) -> Model:
    def born(degree: int) -> list[tuple[int, Vector]]:
        """The boundary of each cell, once for each of its births."""
        births = complex.births(degree)
        chains = births and read_chains(complex._handle[f"blocks.{degree}"], complex._ring.field)
        return [(i, (entries(g), chains[i])) for i, grades in enumerate(births) for g in grades]

    cells = born(degree)
    return Model(
        signs_of(complex._handle, complex._ring.variables),
        len(complex.cells(degree)),
        [(grade, {cell: 1}) for cell, (grade, _) in cells],
        [vector for _, vector in born(degree + 1)],
        [vector for _, vector in cells],
    )


def of_flange(flange: Any) -> Model:
    n, axes = flange._ring.variables, read_axes(flange._handle) or []
    scalars = Columns.of_matrix(flange.matrix()).columns
    relations: list[Vector] = []
    for row, degree in enumerate(chunks(decode(flange._handle, "cogenerators"), n)):
        for k, value in enumerate(degree):
            if value != Infinity:
                end = value if axes[k].real else value + 1
                relations.append((tuple(end if j == k else None for j in range(n)), {row: 1}))
    generators = list(zip(map(entries, flange.generators()), scalars))
    return Model(signs_of(flange._handle, n), flange._shape()[0], generators, relations)


def of_monomialized(module: Any, shift: Sequence[int]) -> Model:
    axes = read_axes(module._handle)

    def vector(column: dict[int, Any]) -> Vector:
        terms = {row: term_lists(f) for row, f in column.items()}
        degree = [e + s for e, s in zip(next(iter(terms.values()))[0][0], shift)]
        grade = [axis.values[rank] for axis, rank in zip(axes, degree)] if axes else degree
        return tuple(grade), {row: scalars[0] for row, (_, scalars) in terms.items()}

    V, U = ([vector(column) for column in part.columns if column] for part in pair(module))
    return Model(signs_of(module._handle, len(shift)), module._rank(), V, U)


def of_diagram(diagram: Any) -> Model:
    """A generator for each basis vector, and a relation for each of its steps along an axis."""
    first, rows = {}, 0
    for degree, dimension in diagram._spaces.items():
        first[degree], rows = rows, rows + dimension
    n, generators, relations = diagram._ring.variables, [], []
    for degree, dimension in diagram._spaces.items():
        for j in range(dimension):
            generators.append((degree, {first[degree] + j: 1}))
            for k in range(n):
                target = tuple(value + (axis == k) for axis, value in enumerate(degree))
                step = diagram._maps.get((degree, target))
                image = {} if step is None else step.column(j).dict()
                scalars = {first[target] + i: -c for i, c in image.items()}
                relations.append((target, {first[degree] + j: 1, **scalars}))
    return Model([1] * n, rows, generators, relations)


def model_of(module: Any) -> Model:
    """The model whose rows are those of the module's representatives."""
    source = module._source
    kind = source._handle.text("kind")
    if kind == "complex":
        return of_homology(source, module._degree)
    if kind == "subquotient":
        scaled = source.monomialize()
        monomialize(source, scaled)
        return of_monomialized(*scaled)
    return of_diagram(source) if kind == "diagram" else of_flange(source)
