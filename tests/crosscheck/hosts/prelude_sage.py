"""The questions of base.py, answered by SageMath's own rings and its libSingular. Sage runs this.

Sage 9.5 has no submodules over such rings, so a module is a sequence of vectors.
"""

import sys
from functools import cache
from typing import Any

from sage.all import GF, QQ, FreeModule, NumberField, PolynomialRing, Sequence, TermOrder, matrix
from sage.libs.singular.function import singular_function
from sage.libs.singular.option import opt

std, reduce, modulo, syz = map(singular_function, ("std", "reduce", "modulo", "syz"))
ring: Any = None


def matrix_order(weights: Any, n: int) -> Any:
    """Sage takes a square matrix: keep the rows that decide something, grevlex's included."""
    rows = matrix([*weights, *([1] * k + [0] * (n - k) for k in range(n, 0, -1))])
    return TermOrder(rows[list(rows.pivot_rows())])


@cache
def field_of(p: int, minimal: tuple[str, ...]) -> Any:
    prime = GF(p) if p else QQ
    if not minimal:
        return prime
    f = PolynomialRing(prime, "a")(list(map(QQ, minimal)))
    return GF(p ** f.degree(), "a", modulus=f) if p else NumberField(f, "a")


def scalar(coordinates: list[str]) -> Any:
    field = ring.base_ring()
    return sum(field(QQ(c)) * field.gen() ** k for k, c in enumerate(coordinates))


def enter(field: Any, names: list[str], order: Any, position: Any, greatest: str) -> None:
    global ring
    n = len(names)
    if isinstance(order, str):
        order = TermOrder({"grevlex": "degrevlex", "glex": "deglex", "lex": "lex"}[order], n)
    elif isinstance(position, int):
        if matrix(order[:position]).pivots() != tuple(range(position)) or any(
            any(row[position:]) for row in order[:position]
        ):
            raise ValueError("Sage has a position only between blocks of variables")
        early = matrix_order([row[:position] for row in order], position)
        order = early + matrix_order([row[position:] for row in order], n - position)
    else:
        order = matrix_order(order, n)
    # Sage 9.5 computes in grevlex if an order with one block sets its column, so add a second.
    order += TermOrder("lex", 1)
    place = {"first": 0, "last": 2}.get(position, 1)
    order._singular_ringorder_column = 2 * place + (greatest == "first")
    ring = PolynomialRing(field, [*names, "unused"], order=order)


def module(rows: int, columns: list[dict[tuple[int, ...], list[str]]]) -> Any:
    def vector(terms: dict[tuple[int, ...], list[str]]) -> Any:
        entries: list[dict[tuple[int, ...], Any]] = [{} for _ in range(rows)]
        for (row, *exponents), coefficient in terms.items():
            entries[row][(*(exponents or [0]), 0)] = scalar(coefficient)
        return FreeModule(ring, rows)([ring(entry) for entry in entries])

    return Sequence([vector(column) for column in columns])


def show(vectors: Any) -> None:
    print("matrix")
    for vector in vectors:
        print("column", ",".join(map(str, vector)) or "0")


def showBasis(vectors: Any) -> None:
    show(std(vectors))


def showNormalForm(vectors: Any, generators: Any) -> None:
    basis = std(generators)
    basis.set_immutable()
    show(reduce(vectors, basis))


def showSyzygies(generators: Any, relations: Any) -> None:
    show(modulo(generators, relations))


def showResolution(generators: Any, relations: Any) -> None:
    step = modulo(generators, relations)
    for _ in range(ring.ngens()):
        step = Sequence([vector for vector in step if vector])
        show(step)
        if not step:
            break
        step = syz(step)


opt["red_sb"] = opt["red_tail"] = True
for line in sys.stdin:
    try:
        exec(line)
    except Exception as error:
        print("?", repr(error))
    print("@end", flush=True)
