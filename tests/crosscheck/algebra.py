"""Just enough polynomial arithmetic to state problems and to compare answers."""

from __future__ import annotations

import operator
from collections.abc import Iterable
from dataclasses import dataclass, replace

from .fields import Element, Extension, Field, Scalar, inverse, residue

Degree = tuple[int, ...]
# A row, then the exponents.
Monomial = tuple[int, ...]
# A polynomial is a vector in row 0.
Vector = dict[Monomial, Scalar]
# The sorted degrees of the summands of each step of a resolution, up to the last that is not zero.
Betti = list[list[Degree]]


def plus(a: Iterable[int], b: Iterable[int]) -> tuple[int, ...]:
    return tuple(map(operator.add, a, b))


def minus(a: Iterable[int], b: Iterable[int]) -> tuple[int, ...]:
    return tuple(map(operator.sub, a, b))


def below(a: Iterable[int], b: Iterable[int]) -> bool:
    return all(map(operator.le, a, b))


def divides(a: Monomial, b: Monomial) -> bool:
    return a[0] == b[0] and below(a, b)


def unit(length: int, index: int, value: int = 1) -> Degree:
    return tuple(value * (k == index) for k in range(length))


def trimmed(steps: Iterable[Iterable[Degree]]) -> Betti:
    betti = [sorted(step) for step in steps]
    while betti and not betti[-1]:
        betti.pop()
    return betti


@dataclass
class Matrix:
    rows: int
    columns: list[Vector]

    def __or__(self, other: Matrix) -> Matrix:
        return Matrix(self.rows, self.columns + other.columns)

    def nonzero(self) -> Matrix:
        return Matrix(self.rows, [column for column in self.columns if column])


@dataclass(frozen=True)
class Ring:
    """k[x1..xn] with a grading, and an order on its free modules, named as in relgb's JSON."""

    field: Field
    degrees: tuple[Degree, ...]
    order: str | tuple[Degree, ...] = "grevlex"
    # "first", "last", or the number of rows of weights before it.
    position: str | int = "last"
    greatest: str = "first"

    @staticmethod
    def fine(field: Field, variables: int) -> Ring:
        return Ring(field, tuple(unit(variables, k) for k in range(variables)))

    @property
    def characteristic(self) -> int:
        return self.field.characteristic if isinstance(self.field, Extension) else self.field

    @property
    def field_name(self) -> int | str:
        """What relgb takes for a `characteristic`."""
        return str(self.field) if isinstance(self.field, Extension) else self.field

    @property
    def variables(self) -> int:
        return len(self.degrees)

    @property
    def names(self) -> list[str]:
        return [f"x{k + 1}" for k in range(self.variables)]

    @property
    def is_fine(self) -> bool:
        return self.variables > 0 and self.degrees == Ring.fine(0, self.variables).degrees

    def in_grevlex(self) -> Ring:
        """The ring in the cheapest order, for questions that do not depend on it."""
        return replace(self, order="grevlex", position="last", greatest="last")

    def quotient(self, numerator: Scalar, denominator: Scalar = 1) -> Scalar:
        return self.reduced(numerator * inverse(denominator, self.characteristic))

    def reduced(self, scalar: Scalar) -> Scalar:
        return scalar if isinstance(scalar, Element) else residue(scalar, self.characteristic)

    def collect(self, terms: Iterable[tuple[Monomial, Scalar]]) -> Vector:
        total: Vector = {}
        for monomial, coefficient in terms:
            total[monomial] = total.get(monomial, 0) + coefficient
        return {m: reduced for m, c in total.items() if (reduced := self.reduced(c))}

    def multiply(self, polynomial: Vector, vector: Vector) -> Vector:
        return self.collect(
            (plus(a, b), c * d) for a, c in polynomial.items() for b, d in vector.items()
        )

    def compose(self, left: Matrix, right: Matrix) -> Matrix:
        def image(column: Vector) -> Vector:
            return self.collect(
                (plus((0, *a[1:]), b), c * d)
                for a, c in column.items()
                for b, d in left.columns[a[0]].items()
            )

        return Matrix(left.rows, [image(column) for column in right.columns])

    def subtract(self, left: Matrix, right: Matrix) -> Matrix:
        pairs = zip(left.columns, right.columns, strict=True)
        columns = [self.collect([*a.items(), *((m, -c) for m, c in b.items())]) for a, b in pairs]
        return Matrix(left.rows, columns)

    def key(self, monomial: Monomial) -> tuple[int, ...]:
        """Sorts monomials in increasing order."""
        row, *exponents = monomial
        grevlex = [sum(exponents), *(-e for e in reversed(exponents))]
        if isinstance(self.order, str):
            glex = [sum(exponents), *exponents]
            term = {"grevlex": grevlex, "glex": glex, "lex": exponents}[self.order]
        else:
            term = [sum(map(operator.mul, weights, exponents)) for weights in self.order] + grevlex
        place = -row if self.greatest == "first" else row
        term.insert(self.position_among(len(term)), place)
        return tuple(term)

    def position_among(self, count: int) -> int:
        """How many of the `count` parts of the order come before the position."""
        if isinstance(self.position, int):
            return self.position
        return 0 if self.position == "first" else count

    def lead(self, vector: Vector) -> Monomial:
        return max(vector, key=self.key)

    def monic(self, vector: Vector) -> Vector:
        factor = self.quotient(1, vector[self.lead(vector)])
        return {m: self.reduced(c * factor) for m, c in vector.items()}

    def degree(self, monomial: Monomial, row_degrees: list[Degree]) -> Degree:
        degree = row_degrees[monomial[0]]
        for exponent, weights in zip(monomial[1:], self.degrees, strict=True):
            degree = plus(degree, (exponent * weight for weight in weights))
        return degree

    def is_homogeneous(self, matrix: Matrix, row_degrees: list[Degree]) -> bool:
        return all(len({self.degree(m, row_degrees) for m in c}) <= 1 for c in matrix.columns)

    def echelon(self, vectors: Iterable[Vector]) -> dict[Monomial, Vector]:
        """The reduced echelon basis of the span over the field, by leading monomial."""

        def cancel(vector: Vector, pivot: Monomial, by: Vector) -> Vector:
            factor = vector.get(pivot, 0)
            return self.collect([*vector.items(), *((m, -factor * c) for m, c in by.items())])

        basis: dict[Monomial, Vector] = {}
        for vector in vectors:
            for pivot, known in basis.items():
                vector = cancel(vector, pivot, known)
            if vector:
                pivot, vector = self.lead(vector), self.monic(vector)
                basis = {m: cancel(known, pivot, vector) for m, known in basis.items()}
                basis[pivot] = vector
        return basis
