"""Calls into relgbcheck.lib and relgbexpect.lib, which Sage's Singular runs."""

from __future__ import annotations

from functools import cache
from operator import mul
from pathlib import Path
from typing import Any

from .._columns import Columns, term_lists
from .._fields import is_extension
from .._numbers import entries
from .._ring import Ring

from sage.libs.singular.function import lib, singular_function
from sage.matrix.constructor import matrix
from sage.modules.free_module import FreeModule
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.polynomial.term_order import TermOrder
from sage.structure.sequence import Sequence


class CheckError(ArithmeticError):
    """A result differs from what Singular finds."""

    __module__ = "relgb"


@cache
def load_checks() -> None:
    for name in ("relgbcheck.lib", "relgbexpect.lib"):
        lib(str(Path(__file__).parent.with_name(name)))


def module_order(ring: Ring) -> Any:
    """The ring's term order with one more variable, and with relgb's order of the rows."""
    order = TermOrder("lex", 1)
    for block in reversed(ring.blocks):
        order = block + order
    ends: dict[Any, int] = {"first": 0, "last": len(order.blocks())}
    place = ends[ring.position] if ring.position in ends else int(ring.position)
    order._singular_ringorder_column = 2 * place + (ring.greatest == "first")
    return order


class Oracle:
    """The check of one operation. Unless it is `ordered`, its ring has the cheapest order."""

    def __init__(self, operation: str, ring: Ring, ordered: bool = False) -> None:
        load_checks()
        self.operation, self.ring = operation, ring
        # Sage keeps a module order only in a block order, and Singular needs a variable.
        self.padding = (0,) * (ordered or not ring.variables)
        names = ring.cover.variable_names() + ("relgb_unused",) * len(self.padding)
        order = module_order(ring) if self.padding else "degrevlex"
        p = ring.field.characteristic()
        field = ring.field if is_extension(ring.field) or not p else GF(p)
        self.host = PolynomialRing(field, len(names), names, order=order)

    def polynomial(self, f: Any) -> Any:
        if f.parent() is self.host:
            return f
        monomials, scalars = term_lists(f)
        return self.host({(*m, *self.padding): c for m, c in zip(monomials, scalars)})

    def module(self, found: Columns) -> Any:
        """Singular's modules have at least one row and one column."""
        space = FreeModule(self.host, found.rows or 1)
        vectors = []
        for column in found.columns or [{}]:
            values = [self.host.zero()] * space.rank()
            for row, f in column.items():
                values[row] = self.polynomial(f)
            vectors.append(space.element_class(space, values, coerce=False, copy=False))
        return Sequence(vectors, space, check=False)

    def columns(self, given: Any, rows: int, name: str) -> Columns:
        found = Columns.of(given, self.ring)
        self.require(found.rows in (None, rows), f"{name} has {found.rows} rows, and not {rows}")
        return Columns(rows, found.columns)

    def ideal(self) -> Any:
        return self.host.ideal([self.polynomial(f) for f in self.ring.ideal] or [0])

    def grading(self, degrees: Any, shifts: Any) -> list[Any]:
        """The degrees of the variables, and of the rows if they are known."""
        weights = matrix(ZZ, [*degrees, *[(1,) * self.ring.degree_length] * len(self.padding)]).T
        return [weights] if shifts is None else [weights, list(map(tuple, shifts))]

    def call(self, procedure: str, *arguments: Any) -> Any:
        def convert(argument: Any) -> Any:
            if isinstance(argument, Columns):
                return self.module(argument)
            return list(map(convert, argument)) if type(argument) is list else argument

        return singular_function(procedure)(*map(convert, arguments), ring=self.host)

    def require(self, condition: Any, fault: str) -> bool:
        if not condition:
            raise CheckError(f"{self.operation}: {fault}")
        return True

    def verdict(self, procedure: str, *arguments: Any) -> bool:
        fault = self.call(procedure, *arguments)
        return self.require(not fault, fault)

    def cycles(self, outgoing: Columns, target: Columns, embedding: Columns) -> Columns:
        found = self.call("cyclesOf", outgoing, target, embedding)
        return Columns(embedding.rows, [vector.dict() for vector in found])


def pair(module: Any) -> tuple[Columns, Columns]:
    """V and U over the polynomial ring: the user's own, unless relgb made them."""
    V, U = module._handle.given or (None, None)
    return (
        V or Columns.decode(module._handle["generators"], module._ring),
        U or Columns.decode(module._handle["relations"], module._ring),
    )


def inferred_shifts(module: Any, k: int) -> list[int]:
    """The row degrees in grading k that relgb takes if none are given.

    They make the module homogeneous, and the least in each linked set of rows is 0.
    """
    weights, rank = [degree[k] for degree in module._ring.degrees], max(module._rank(), 1)
    steps: list[list[tuple[int, int]]] = [[] for _ in range(rank)]
    V, U = pair(module)
    for column in (V + U).columns:
        monomials = ((row, m) for row, f in column.items() for m in term_lists(f)[0])
        terms = [(row, sum(map(mul, weights, m))) for row, m in monomials]
        for (a, low), (b, high) in zip(terms, terms[1:]):
            steps[a].append((b, low - high))
            steps[b].append((a, high - low))
    shifts: dict[int, int] = {}
    for start in (row for row in range(rank) if row not in shifts):
        linked, queue = {start: 0}, [start]
        for row in queue:
            for other, step in steps[row]:
                if other not in linked:
                    queue.append(other)
                if linked.setdefault(other, linked[row] + step) != linked[row] + step:
                    return [0] * rank
        least = min(linked.values())
        shifts.update((row, degree - least) for row, degree in linked.items())
    return [shifts[row] for row in range(rank)]


def grading_of(oracle: Oracle, module: Any) -> list[Any]:
    gradings = range(module._ring.degree_length)
    shifts = module._shifts() or list(zip(*(inferred_shifts(module, k) for k in gradings)))
    return oracle.grading(module._ring.degrees, shifts)


def bound(grading: list[Any], max_degree: Any) -> list[Any]:
    return [] if max_degree is None else [grading, tuple(map(int, entries(max_degree)))]
