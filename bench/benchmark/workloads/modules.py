"""Subquotients V/U of R^rank, in relgb's JSON."""

from __future__ import annotations

import itertools
import random
import re
from collections import Counter
from collections.abc import Callable, Iterable
from typing import Any

from .extensions import Extension

Columns = list[list[str]]
# Number of variables, rank, generators, relations.
Module = tuple[int, int, Columns, Columns]


def product(indices: Iterable[int]) -> str:
    powers = sorted(Counter(indices).items())
    return "*".join(f"x{i}^{e}" if e > 1 else f"x{i}" for i, e in powers)


def monomials(variables: int, degree: int) -> list[str]:
    return [product(c) for c in itertools.combinations_with_replacement(range(variables), degree)]


def form(rng: random.Random, variables: int, degree: int) -> str:
    return "+".join(f"{1 + int(rng.random() * 99)}*{m}" for m in monomials(variables, degree))


def katsura(_: random.Random, size: int) -> Module:
    """The Katsura ideal in `size` variables."""
    span = range(1 - size, size)
    polynomials = ["+".join(f"x{abs(i)}" for i in span) + "-1"]
    for m in range(size - 1):
        terms = Counter(product((abs(i), abs(m - i))) for i in span if abs(m - i) < size)
        polynomials.append("+".join(f"{c}*{t}" for t, c in terms.items()) + f"-x{m}")
    return size, 1, [[p] for p in polynomials], []


def cyclic(_: random.Random, size: int) -> Module:
    """The ideal of cyclic `size`-roots."""
    polynomials = [
        "+".join(product((i + j) % size for j in range(length)) for i in range(size))
        for length in range(1, size)
    ]
    return size, 1, [[p] for p in [*polynomials, product(range(size)) + "-1"]], []


def quadrics(rng: random.Random, size: int) -> Module:
    """In R^3: two general linear vectors, modulo `size` + 2 general quadratic ones."""

    def vectors(count: int, degree: int) -> Columns:
        return [[form(rng, size, degree) for _ in range(3)] for _ in range(count)]

    return size, 3, vectors(2, 1), vectors(size + 2, 2)


def deep(rng: random.Random, size: int) -> Module:
    """The same U, with one general vector of degree 7: V adds little to it."""
    count, rank, _, relations = quadrics(rng, size)
    return count, rank, [[form(rng, size, 7) for _ in range(rank)]], relations


def artinian(rng: random.Random, size: int) -> Module:
    """R modulo `size` + 2 general quadrics: a long, wide resolution."""
    return size, 1, [["1"]], [[form(rng, size, 2)] for _ in range(size + 2)]


def powers(_: random.Random, size: int) -> Module:
    """m^4/m^6 for the ideal m of all variables: Z^n-graded with many parameters."""
    return size, 1, [[m] for m in monomials(size, 4)], [[m] for m in monomials(size, 6)]


def power(exponent: int) -> Callable[[random.Random, int], Module]:
    """A power of the ideal m of all variables."""
    return lambda _, size: (size, 1, [[m] for m in monomials(size, exponent)], [])


FAMILIES: dict[str, Callable[[random.Random, int], Module]] = {
    **{family.__name__: family for family in (katsura, cyclic, quadrics, artinian, powers)},
    "quadrics-deep": deep,
    "m^5": power(5),
    "m^12": power(12),
}


def document(family: str, size: int, characteristic: int, seed: int) -> dict[str, Any]:
    count, rank, generators, relations = FAMILIES[family](random.Random(seed), size)
    ring = {"characteristic": characteristic, "variables": [f"x{i}" for i in range(count)]}
    module = {"rank": rank, "generators": generators, "relations": relations}
    return {"relgb": 1, "ring": ring, "subquotient": module}


def over(extension: Extension, family: str, size: int, seed: int) -> dict[str, Any]:
    """A family of general forms, with each coefficient drawn anew from the extension."""
    rng, plain = random.Random(seed), document(family, size, 0, seed)
    plain["ring"]["characteristic"] = extension.spelling()
    for key in ("generators", "relations"):
        for column in plain["subquotient"][key]:
            column[:] = (
                re.sub(r"\b\d+(?=\*)(?<!\^\d)", lambda _: extension.element(rng), f) for f in column
            )
    return plain | {"relgb": 2}
