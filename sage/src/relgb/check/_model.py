"""Persistence modules as Singular sees them: monomialized subquotients, built from their source."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from .._columns import Columns, term_lists
from .._fields import read_chains
from .._numbers import entries, is_float, read_axes
from ._bases import monomialize
from ._oracle import Oracle, pair

from sage.rings.infinity import Infinity
from sage.rings.rational_field import QQ

# An entry None is below every value.
Grade = tuple[Any, ...]
# A homogeneous vector: its grade, and its scalars by row.
Vector = tuple[Grade, dict[int, Any]]


def exact(grade: Any) -> Grade:
    """A grade of the user's. This shares nothing with the way in which numbers reach librelgb."""

    def number(value: Any) -> Any:
        if "inf" in str(value).lower():
            return -Infinity if str(value).startswith("-") else Infinity
        if is_float(value):
            is_long = hasattr(value, "prec") and value.prec() > 53
            return value.exact_rational() if is_long else QQ(Fraction(repr(float(value))))
        return QQ(Fraction(str(value)))

    return tuple(map(number, entries(grade)))


def along(sign: int, value: Any) -> Any:
    """A key that increases along an axis. On every axis, -oo is the start."""
    return value if abs(value) == Infinity else sign * value


@dataclass
class Ranks:
    """Exponents that count the steps along each axis."""

    # The values increase once they are multiplied by the sign of their axis.
    signs: list[int]
    axes: list[list[Any]]

    def __post_init__(self) -> None:
        self.axes = [sorted({along(s, v) for v in axis}) for s, axis in zip(self.signs, self.axes)]
        self.shift = (0,) * len(self.signs)

    def __call__(self, grade: Grade) -> tuple[int, ...]:
        places = zip(self.signs, self.axes, grade)
        return tuple(
            0 if v is None else bisect_right(axis, along(sign, v)) - 1 for sign, axis, v in places
        )


@dataclass
class Shifted:
    """Exponents that are the grades, less a shift."""

    shift: tuple[int, ...]

    def __call__(self, grade: Grade) -> tuple[int, ...]:
        # A grade that is no integer must not pass for one.
        return tuple(
            0 if v is None else int(v - s) if v == int(v) else -1 for v, s in zip(grade, self.shift)
        )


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
        oracle.require(min(exponent) >= 0, f"the grade {grade} is not on the axes")
        found.append(
            {row: oracle.host({(*exponent, *oracle.padding): c}) for row, c in scalars.items()}
        )
    return Columns(rows, found)


def signs_of(handle: Any, n: int) -> list[int]:
    return [-1 if axis.reversed else 1 for axis in read_axes(handle) or []] or [1] * n


def boundaries(complex: Any, degree: int) -> list[dict[int, Any]]:
    """The boundary of each cell of a degree that has some."""
    field, given = complex._ring.field, complex._handle.given
    if given is None or degree == 0:
        return read_chains(complex._handle[f"blocks.{degree}"], field)
    if not complex._simplices:
        return Columns.of_matrix(given["matrices"][degree - 1].change_ring(field)).columns
    index = {face: i for i, face in enumerate(complex.cells(degree - 1))}
    return [
        {index[tuple(v for v in simplex if v != gone)]: (-1) ** i for i, gone in enumerate(simplex)}
        for simplex in complex.cells(degree)
    ]


def of_homology(complex: Any, degree: int) -> Model:
    """The model of the user's own cells, unless relgb has read or built the complex."""

    def born(degree: int) -> list[tuple[int, Vector]]:
        """The boundary of each cell, once for each of its births."""
        if not complex.cells(degree):
            return []
        given, chains = complex._handle.given, boundaries(complex, degree)
        births = given["births"][degree] if given else complex.births(degree)
        return [(i, (exact(g), chains[i])) for i, grades in enumerate(births) for g in grades]

    cells = born(degree)
    return Model(
        signs_of(complex._handle, complex._ring.variables),
        len(complex.cells(degree)),
        [(grade, {cell: 1}) for cell, (grade, _) in cells],
        [vector for _, vector in born(degree + 1)],
        [vector for _, vector in cells],
    )


def flange_parts(flange: Any) -> dict[str, Any]:
    """The matrix and its degrees: the user's own, unless relgb made them."""
    given = flange._handle.given or (flange.matrix(), flange.generators(), flange.cogenerators())
    return {
        "matrix": given[0].change_ring(flange._ring.field),
        "generators": list(map(exact, given[1])),
        "cogenerators": list(map(exact, given[2])),
    }


def of_flange(flange: Any) -> Model:
    n, axes, parts = flange._ring.variables, read_axes(flange._handle) or [], flange_parts(flange)
    scalars = Columns.of_matrix(parts["matrix"]).columns
    relations: list[Vector] = []
    for row, degree in enumerate(parts["cogenerators"]):
        for k, value in enumerate(degree):
            if value != Infinity:
                end = value if axes[k].real else value + 1
                relations.append((tuple(end if j == k else None for j in range(n)), {row: 1}))
    generators = list(zip(parts["generators"], scalars))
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
