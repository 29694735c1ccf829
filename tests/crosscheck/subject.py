"""One problem inside relgb: it goes in as a file, and the results come back as plain data."""

from __future__ import annotations

import itertools
import json
from functools import cache
from typing import TypeVar

from .abi import Library, Value
from .algebra import Betti, Degree, Matrix, trimmed
from .fields import Scalar
from .inputs import Filtration, Flange, Input, Subquotient, write_input
from .text import Reader

Item = TypeVar("Item")


def split(flat: list[Item], count: int) -> list[tuple[Item, ...]]:
    length = len(flat) // max(count, 1)
    return [tuple(flat[i * length : (i + 1) * length]) for i in range(count)]


class Subject:
    def __init__(self, library: Library, problem: Input) -> None:
        self.library = library
        self.problem = problem
        if isinstance(problem, Filtration):
            zero = Subquotient(problem.ring, None, Matrix(0, []), Matrix(0, []))
            self.ring = self.read(zero)["ring"]
            field = problem.ring.field_name
            cells = library.run("read", text=problem.scc(), characteristic=field)["value"]
            self.module = library.run("homology", complex=cells, degree=problem.degree)
        else:
            document = self.read(problem)
            self.ring, self.module = document["ring"], document["value"]
        self.is_subquotient = problem.kind not in ("filtration", "flange", "diagram")

    def read(self, problem: Input) -> Value:
        return self.library.run("read", text=json.dumps(write_input(problem)))

    def on_module(self, operation: str, **arguments: int | list[int] | Value | None) -> Value:
        return self.library.run(operation, module=self.module, **arguments)

    def resolve(self, operation: str, **options: int) -> Value:
        return self.on_module(operation, ring=None if self.is_subquotient else self.ring, **options)

    def subquotient(self, generators: Matrix | None = None) -> Value:
        """V/U, or the subquotient with other generators and the same U."""
        module = self.module
        if not self.is_subquotient:
            module = self.on_module("subquotient", ring=self.ring)
        if generators is None:
            return module
        return self.library.run("with_generators", module=module, generators=self.send(generators))

    def send(self, matrix: Matrix) -> Value:
        terms = [term for column in matrix.columns for term in column.items()]
        return self.library.run(
            "new_matrix",
            ring=self.ring,
            rows=matrix.rows,
            starts=[0, *itertools.accumulate(map(len, matrix.columns))],
            row_indices=[monomial[0] for monomial, _ in terms],
            exponents=[e for monomial, _ in terms for e in monomial[1:]],
            coefficients=",".join(str(c) for _, c in terms) or None,
        )

    def scalars(self, value: Value) -> list[Scalar]:
        return list(map(cache(Reader(self.problem.ring).scalar), value.words("coefficients")))

    def matrix(self, value: Value) -> Matrix:
        rows = value.integers("row_indices")
        exponents = split(value.integers("exponents"), len(rows))
        scalars = self.scalars(value)
        terms = [((row, *e), c) for row, e, c in zip(rows, exponents, scalars, strict=True)]
        columns = [dict(terms[a:b]) for a, b in itertools.pairwise(value.integers("starts"))]
        return Matrix(value.integer("rows"), columns)

    def degrees(self, free_module: Value) -> list[Degree]:
        """Rows that come without degrees have degree 0."""
        rank = free_module.integer("rank")
        if free_module.get("degrees") is None:
            return [(0,) * free_module.integer("ring.degree_length")] * rank
        return split(free_module.integers("degrees"), rank)

    def betti(self, value: Value) -> Betti:
        def summands(step: Value) -> list[Degree]:
            counts = step.integers("counts")
            degrees = split(step.integers("degrees"), len(counts))
            return [d for d, count in zip(degrees, counts, strict=True) for _ in range(count)]

        return trimmed(map(summands, value.items("steps")))

    def flange(self, value: Value) -> Flange:
        """On a real axis the cogenerator is the first degree at which the row is dead."""
        real = [1 - axis.integer("discrete") for axis in value.items("axes")]
        cogenerators = [
            tuple(None if x == "inf" else int(x) - r for x, r in zip(degree, real, strict=True))
            for degree in split(value.words("cogenerators"), value.integer("rows"))
        ]
        ring, scalars = self.problem.ring, self.scalars(value)
        places = value.integers("row_indices"), value.integers("column_indices")
        generators = split(value.integers("generators"), value.integer("columns"))
        return Flange(ring, generators, cogenerators, list(zip(*places, scalars, strict=True)))
