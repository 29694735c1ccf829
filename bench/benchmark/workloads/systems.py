"""Sparse and structured polynomial systems, in relgb's JSON."""

from __future__ import annotations

import itertools
import math
import os
import random
import re
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path
from typing import Any

from .modules import product

Monomial = tuple[int, ...]

# Classical systems, as GamBa ships them. They are not part of this project.
PUBLIC = ("alea6", "henrion7", "bayes148", "mayr42")
GAMBA = Path(os.environ.get("RELGB_GAMBA") or Path(__file__).parents[4] / "shared/real/gamba")


class Polynomial:
    """Integer coefficients on monomials, each a sorted tuple of variables."""

    def __init__(self, terms: Iterable[tuple[Iterable[int], int]]) -> None:
        self.terms: Counter[Monomial] = Counter()
        for monomial, coefficient in terms:
            self.terms[tuple(sorted(monomial))] += coefficient

    def __add__(self, other: Polynomial | int) -> Polynomial:
        return Polynomial([*self.terms.items(), *lifted(other).terms.items()])

    def __mul__(self, other: Polynomial | int) -> Polynomial:
        pairs = itertools.product(self.terms.items(), lifted(other).terms.items())
        return Polynomial((m + n, c * d) for (m, c), (n, d) in pairs)

    def __sub__(self, other: Polynomial | int) -> Polynomial:
        return self + lifted(other) * -1

    __rmul__ = __mul__

    def text(self, p: int) -> str:
        terms = ((product(m), c % p if p else c) for m, c in self.terms.items())
        return "".join(f"{c:+}*{m}".rstrip("*") for m, c in terms if c).lstrip("+")


def lifted(value: Polynomial | int) -> Polynomial:
    return value if isinstance(value, Polynomial) else Polynomial([((), value)])


def total(terms: Iterable[Polynomial]) -> Polynomial:
    return sum(terms, lifted(0))


def variables(count: int, start: int = 0) -> list[Polynomial]:
    return [Polynomial([((i,), 1)]) for i in range(start, start + count)]


@dataclass
class System:
    count: int
    polynomials: list[Polynomial]
    # Further keys of the ring.
    ring: dict[str, Any] = field(default_factory=dict)
    # Whether the module is R/I, and not I.
    is_quotient: bool = False


def eco(_: random.Random, n: int) -> System:
    """Morgan's economics model."""
    x = variables(n)
    sums = [x[k] + total(x[i] * x[i + k + 1] for i in range(n - k - 2)) for k in range(n - 1)]
    return System(n, [s * x[-1] - (k + 1) for k, s in enumerate(sums)] + [total(x[:-1]) + 1])


def noon(_: random.Random, n: int) -> System:
    """Noonburg's neural network."""
    x = variables(n)
    return System(n, [10 * v * total(w * w for w in x if w is not v) - 11 * v + 10 for v in x])


def reimer(_: random.Random, n: int) -> System:
    """Reimer's alternating power sums."""
    sums = (Polynomial(((i,) * d, 2 * (-1) ** i) for i in range(n)) for d in range(2, n + 2))
    return System(n, [s - 1 for s in sums])


def permanents(_: random.Random, n: int) -> System:
    """The 3 × 3 permanents of a generic 3 × n matrix."""

    def permanent(columns: Monomial) -> Polynomial:
        return Polynomial(((a, n + b, 2 * n + c), 1) for a, b, c in itertools.permutations(columns))

    return System(3 * n, [*map(permanent, itertools.combinations(range(n), 3))])


def veronese(_: random.Random, degree: int) -> System:
    """The ring of the plane, embedded by all monomials of this degree. No grading is given."""
    monomials = list(itertools.combinations_with_replacement(range(3), degree))
    fibres: dict[Monomial, list[Monomial]] = {}
    for i, j in itertools.combinations_with_replacement(range(len(monomials)), 2):
        fibres.setdefault(tuple(sorted(monomials[i] + monomials[j])), []).append((i, j))
    quadrics = [Polynomial([(a, 1), (b, -1)]) for a, *others in fibres.values() for b in others]
    return System(len(monomials), quadrics, is_quotient=True)


def surface(rng: random.Random, degree: int) -> System:
    """The graph of four general forms in three variables."""
    monomials = list(itertools.combinations_with_replacement(range(3), degree))
    forms = [Polynomial((m, 1 + int(rng.random() * 9)) for m in monomials) for _ in range(4)]
    graph = [z - f for z, f in zip(variables(4, 3), forms, strict=True)]
    return System(7, graph, {"degrees": [1] * 3 + [degree] * 4})


def blocks(_: random.Random, count: int) -> System:
    """Equations whose basis in this block order is small, and that of their homogenization huge."""
    a, b, _c, d, y, x = variables(6)

    def power(base: Polynomial, exponent: int) -> Polynomial:
        return math.prod([base] * exponent, start=lifted(1))

    equations = [
        a * y * y + a * x - b * y * x + 20 * power(x, 4),
        4 * a * y + b * y * y + b * x - power(x, 7) + 96 * y * power(x, 3),
        d * y + a * y * x * x - b * power(x, 3) + power(y, 4) - 16 * y * y * x,
    ]
    reverse = ([-int(j == i) for j in range(6)] for i in (3, 2, 1))
    order = [[5, 5, 6, 6, 0, 0], *reverse, [0, 0, 0, 0, 1, 1]]
    return System(6, equations[:count], {"order": order})


def public(name: str, count: int, p: int) -> System:
    """The first `count` polynomials of a file, or with 0 all."""
    names, _, body = (GAMBA / f"{name}.txt").read_text().replace(" ", "").split("\n", 2)
    index = {name: i for i, name in enumerate(filter(None, names.split(",")))}

    def term(text: str) -> tuple[Monomial, int]:
        factors, c = [], Fraction(-1 if text[0] == "-" else 1)
        for factor in text.lstrip("+-").split("*"):
            base, _, exponent = factor.partition("^")
            if base in index:
                factors += [index[base]] * int(exponent or 1)
            else:
                c *= Fraction(base)
        return tuple(factors), c.numerator * pow(c.denominator, -1, p)

    texts = [*filter(None, body.replace("\n", "").split(","))][: count or None]
    return System(len(index), [Polynomial(map(term, re.findall(r"[+-]?[^+-]+", f))) for f in texts])


FAMILIES: dict[str, Callable[[random.Random, int], System]] = {
    family.__name__: family for family in (eco, noon, reimer, permanents, veronese, surface, blocks)
}


def document(family: str, size: int, p: int, seed: int) -> dict[str, Any]:
    rng = random.Random(seed)
    system = public(family, size, p) if family in PUBLIC else FAMILIES[family](rng, size)
    ring = {"characteristic": p, "variables": [f"x{i}" for i in range(system.count)]}
    ideal = [[f.text(p)] for f in system.polynomials]
    generators, relations = ([["1"]], ideal) if system.is_quotient else (ideal, [])
    module = {"rank": 1, "generators": generators, "relations": relations}
    return {"relgb": 1, "ring": ring | system.ring, "subquotient": module}
