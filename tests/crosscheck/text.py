"""Polynomials, matrices and rings as text and as relgb's JSON."""

from __future__ import annotations

import re
import sys
from typing import Any

from .algebra import Matrix, Ring, Vector, plus, unit
from .fields import Extension, Field, Scalar, coordinates_of

Json = dict[str, Any]
# A host's syzygies over a number field can have thousands of digits.
sys.set_int_max_str_digits(0)


def write_entries(column: Vector) -> dict[int, str]:
    """The entries that are not zero, by row, in a form that relgb and every host read."""
    entries: dict[int, str] = {}
    for (row, *exponents), coefficient in sorted(column.items(), reverse=True):
        powers = "".join(f"*x{k + 1}^{e}" for k, e in enumerate(exponents) if e)
        sign = "+" if row in entries and not str(coefficient).startswith("-") else ""
        entries[row] = f"{entries.get(row, '')}{sign}{coefficient}{powers}"
    return dict(sorted(entries.items()))


def write_columns(matrix: Matrix) -> list[Json]:
    return [{str(row): f for row, f in write_entries(c).items()} for c in matrix.columns]


def write_matrix(matrix: Matrix) -> Json:
    return {"rank": matrix.rows, "columns": write_columns(matrix)}


def write_ring(ring: Ring) -> Json:
    return {
        "characteristic": ring.field_name,
        "variables": ring.names,
        "degrees": ring.degrees,
        "order": ring.order,
        "position": ring.position,
        "greatest": ring.greatest,
    }


def read_degrees(degrees: list[Any]) -> list[tuple[int, ...]]:
    return [tuple(degree) if isinstance(degree, list) else (degree,) for degree in degrees]


def read_field(name: int | str) -> tuple[Field, str]:
    """The field, and the name of its generator."""
    if isinstance(name, int):
        return name, "a"
    if not (parts := re.fullmatch(r"(?:QQ|GF\((\d+)\))\[(\w+)\]/\((.*)\)", name)):
        raise ValueError(f"give the field {name} by a number, or with its minimal polynomial")
    ring = Ring.fine(int(parts[1] or 0), 1)
    terms = ring.monic(Reader(ring, [parts[2]]).polynomial(parts[3]))
    minimal = (coordinates_of(terms.get((0, k), 0))[0] for k in range(max(terms)[1] + 1))
    return Extension(ring.characteristic, tuple(minimal)), parts[2]


class Reader:
    """Reads polynomials in the given variables, and the columns and matrices made of them."""

    def __init__(self, ring: Ring, names: list[str] | None = None, generator: str = "a") -> None:
        self.ring, self.generator = ring, generator
        names = names or ring.names
        self.one = (0,) * (ring.variables + 1)
        self.variables = {name: unit(len(self.one), k + 1) for k, name in enumerate(names)}
        longest_first = map(re.escape, sorted([*names, generator], key=len, reverse=True))
        self.token = re.compile("|".join([r"gen\(\d+\)", *longest_first, r"\d+", r"\*\*", r"\S"]))
        # What is left to read, last token first.
        self.tokens: list[str] = []

    @staticmethod
    def of(ring: Json) -> Reader:
        names, order = ring["variables"], ring.get("order", "grevlex")
        field, generator = read_field(ring["characteristic"])
        parsed = Ring(
            field,
            tuple(read_degrees(ring.get("degrees", [1] * len(names)))),
            order if isinstance(order, str) else tuple(map(tuple, order)),
            ring.get("position", "last"),
            ring.get("greatest", "first"),
        )
        return Reader(parsed, names, generator)

    def scalar(self, text: str | int) -> Scalar:
        return self.polynomial(str(text)).get(self.one, 0)

    def matrix(self, matrix: Json) -> Matrix:
        return self.columns(matrix["rank"], matrix["columns"])

    def columns(self, rows: int, columns: list[Any]) -> Matrix:
        return Matrix(rows, [self.column(column) for column in columns])

    def column(self, column: str | list[str] | Json) -> Vector:
        if isinstance(column, str):
            column = column.strip("[] ").split(",") if "[" in column else [column]
        entries = column.items() if isinstance(column, dict) else enumerate(column)
        return {
            (monomial[0] + int(row), *monomial[1:]): coefficient
            for row, entry in entries
            if entry != "0"
            for monomial, coefficient in self.polynomial(str(entry)).items()
        }

    def polynomial(self, text: str) -> Vector:
        self.tokens = ["", *reversed(self.token.findall(text))]
        result = self.sum()
        if self.tokens != [""]:
            raise ValueError(f"cannot read the polynomial {text}")
        return result

    def take(self, *choices: str) -> str:
        return self.tokens.pop() if self.tokens[-1] in choices else ""

    def sum(self) -> Vector:
        terms = list(self.product().items())
        while self.tokens[-1] in ("+", "-"):
            terms += self.product().items()
        return self.ring.collect(terms)

    def product(self) -> Vector:
        result: Vector = {self.one: 1}
        while sign := self.take("+", "-"):
            result[self.one] *= int(f"{sign}1")
        operation = "*"
        while operation:
            factor = self.power()
            if operation == "/":
                factor = {self.one: self.ring.quotient(1, factor[self.one])}
            result = self.ring.multiply(result, factor)
            operation = self.take("*", "/")
        return result

    def power(self) -> Vector:
        token = self.tokens.pop()
        base: Vector
        if token == "(":
            base = self.sum()
            if not self.take(")"):
                raise ValueError("a bracket is not closed")
        elif token in self.variables:
            base = {self.variables[token]: 1}
        elif token == self.generator and isinstance(self.ring.field, Extension):
            base = {self.one: self.ring.field(0, 1)}
        elif token.startswith("gen("):
            base = {plus(self.one, unit(len(self.one), 0, int(token[4:-1]) - 1)): 1}
        else:
            base = {self.one: int(token)}
        if not self.take("^", "**"):
            return base
        exponent = int(self.tokens.pop())
        if token in self.variables:
            return {tuple(exponent * e for e in self.variables[token]): 1}
        result: Vector = {self.one: 1}
        for _ in range(exponent):
            result = self.ring.multiply(result, base)
        return result
