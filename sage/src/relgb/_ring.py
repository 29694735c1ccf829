"""Sage's polynomial rings as librelgb's: the field, the orders, the degrees and the quotient."""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache
from typing import Any

from sage.categories.fields import Fields
from sage.categories.rings import Rings
from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.finite_rings.integer_mod_ring import IntegerModRing_generic
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.multi_polynomial_libsingular import MPolynomialRing_libsingular
from sage.rings.polynomial.multi_polynomial_ring import MPolynomialRing_polydict
from sage.rings.polynomial.polynomial_quotient_ring import PolynomialQuotientRing_generic
from sage.rings.polynomial.polynomial_ring import PolynomialRing_commutative
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.polynomial.term_order import TermOrder
from sage.rings.quotient_ring import QuotientRing_nc
from sage.rings.rational_field import QQ
from sage.structure.element import parent

from ._library import Value, run
from ._numbers import chunks, entries, flatten

MULTIVARIATE = (MPolynomialRing_libsingular, MPolynomialRing_polydict)
NAMED_ORDERS = {"degrevlex": "grevlex", "deglex": "glex", "lex": "lex"}
Degrees = tuple[tuple[int, ...], ...]


def is_field(field: Any) -> bool:
    """Whether this is one of relgb's fields."""
    return field is QQ or (isinstance(field, IntegerModRing_generic) and field.order().is_prime())


def split(ring: Any) -> tuple[Any, list[Any]]:
    """The polynomial ring, and the generators of the ideal that `ring` divides it by."""
    cover, ideal = ring, []
    if ring in Rings() and ring not in Rings().Commutative():
        raise NotImplementedError(f"relgb does not take non-commutative rings, such as {ring}")
    if isinstance(ring, PolynomialQuotientRing_generic):
        cover, ideal = ring.polynomial_ring(), [ring.modulus()]
    elif isinstance(ring, QuotientRing_nc) and not isinstance(ring, IntegerModRing_generic):
        cover, ideal = ring.cover_ring(), list(ring.defining_ideal().gens())
    if not isinstance(cover, (*MULTIVARIATE, PolynomialRing_commutative)):
        raise NotImplementedError(f"relgb takes polynomial rings and their quotients, not {ring}")
    if not is_field(cover.base_ring()):
        raise NotImplementedError(
            f"relgb takes coefficients in QQ or a prime field, not in {cover.base_ring()}"
        )
    return cover, [f for f in ideal if f]


def block_weights(block: Any, size: int) -> list[list[int]]:
    """The rows of weights that decide one block of a term order."""
    name = block.name()
    if name == "matrix":
        return [[int(weight) for weight in row] for row in block.matrix()]
    lex = [[int(j == k) for j in range(size)] for k in range(size)]
    neglex = [[-weight for weight in row] for row in lex]
    degree = [int(weight) for weight in block.weights() or [1] * size]
    rows = {
        "lex": lex,
        "invlex": lex[::-1],
        "deglex": [degree, *lex[:-1]],
        "degrevlex": [degree, *neglex[:0:-1]],
        "degneglex": [degree, *neglex[:-1]],
    }.get(name.removeprefix("w"))
    if rows is None:
        raise NotImplementedError(f"relgb takes global term orders only, not the order '{name}'")
    return rows


def read_order(order: Any, n: int) -> tuple[dict[str, Any], Degrees]:
    """The arguments for librelgb's order, and the degree of each variable."""
    if order.name() in NAMED_ORDERS or n == 0:
        return {"order": NAMED_ORDERS.get(order.name())}, ((1,),) * n
    weights: list[int] = []
    degrees: list[int] = []
    for block in order.blocks():
        size, before = len(block) or n, len(degrees)
        for row in block_weights(block, size):
            weights += [0] * before + row + [0] * (n - before - size)
        degrees += map(int, block.weights() or [1] * size)
    return {"weights": weights}, tuple((degree,) for degree in degrees)


def read_position(order: Any) -> tuple[str, str]:
    """Where Sage's Singular looks at the row of a term, and which row is the greatest for it."""
    code, blocks = order._singular_ringorder_column, len(order.blocks())
    if code is None or not 0 <= code < 2 * blocks + 2:
        return "last", "last"
    if 0 < code // 2 < blocks:
        raise NotImplementedError("relgb does not take a module order between two blocks")
    return "last" if code // 2 else "first", "first" if code % 2 else "last"


class Ring:
    """A ring of the user's, with the grading and the module order that relgb gives it."""

    def __init__(
        self, ring: Any, degrees: Degrees | None, position: str | None, greatest: str | None
    ) -> None:
        self.user = ring
        self.cover, self.ideal = split(ring)
        self.field = self.cover.base_ring()
        self.variables: int = self.cover.ngens()
        self.is_univariate = not isinstance(self.cover, MULTIVARIATE)
        self.order = TermOrder("lex", 1) if self.is_univariate else self.cover.term_order()
        order, natural = read_order(self.order, self.variables)
        self.degrees = natural if degrees is None else degrees
        if len(self.degrees) != self.variables:
            raise ValueError(
                f"{len(self.degrees)} degrees are given for {self.variables} variables"
            )
        self.degree_length = len(self.degrees[0]) if self.degrees else 1
        own_position, own_greatest = read_position(self.order)
        self.position, self.greatest = position or own_position, greatest or own_greatest
        self.handle = run(
            "new_ring",
            characteristic=self.field.characteristic(),
            variables=",".join(self.cover.variable_names()),
            degree_length=self.degree_length,
            degrees=flatten(self.degrees, self.degree_length, "the degree"),
            position=self.position,
            greatest=self.greatest,
            **order,
        )

    def state(self) -> tuple[Any, ...]:
        """The arguments of `ring_of` that give this ring again."""
        return self.user, self.degrees, self.position, self.greatest


@lru_cache(maxsize=16)
def cached_ring(_identity: int, *arguments: Any) -> Ring:
    return Ring(*arguments)


def ring_of(
    ring: Any, degrees: Any = None, position: str | None = None, greatest: str | None = None
) -> Ring:
    degrees = None if degrees is None else tuple(map(entries, degrees))
    # Rings with different orders may be equal, so the cache goes by identity.
    return cached_ring(id(ring), ring, degrees, position, greatest)


def unit_degrees(n: int) -> Degrees:
    return tuple(tuple(int(j == k) for j in range(n)) for k in range(n))


def field_of(ring: Any) -> Any:
    """The field of a polynomial ring, or the field itself. The default is GF(2)."""
    if ring is None:
        return GF(2)
    if is_field(ring):
        return ring
    if ring in Fields() or ring is ZZ or isinstance(ring, IntegerModRing_generic):
        raise NotImplementedError(f"relgb takes coefficients in QQ or a prime field, not in {ring}")
    return split(ring)[0].base_ring()


def scalar_text(scalars: Iterable[Any], field: Any) -> str:
    """Scalars of the field, integers or fractions, as text. Those of another field are refused."""
    return ",".join(str(c if parent(c) is QQ else field.coerce(c)) for c in scalars)


def fine_ring(ring: Any, parameters: int) -> Ring:
    """The user's ring, or k[x1..xn] for a field k, with one grading for each variable."""
    field = field_of(ring)
    if ring is None or ring is field:
        ring = PolynomialRing(field, parameters, [f"x{k + 1}" for k in range(parameters)])
    if split(ring)[1] or ring.ngens() != parameters:
        raise ValueError(f"{ring} is not a polynomial ring with {parameters} variables")
    return ring_of(ring, unit_degrees(parameters))


def variable_degrees(ring: Value) -> Degrees:
    return tuple(chunks(ring.integers("degrees"), ring.integer("degree_length")))


def sage_ring(ring: Value) -> Any:
    """Sage's polynomial ring for one that librelgb has read from a file."""
    names = [name for name in ring.text("variables").split(",") if name]
    n, p, weights = len(names), ring.integer("characteristic"), ring.optional("weights")
    order = {ours: sage for sage, ours in NAMED_ORDERS.items()}[ring.text("order")]
    if weights is not None and n:
        rows = matrix(chunks(weights.integers(), n) + block_weights(TermOrder("degrevlex"), n))
        # Sage wants a square matrix, and a row that depends on earlier ones decides nothing.
        order = TermOrder(rows.matrix_from_rows(rows.pivot_rows()))
    return PolynomialRing(GF(p) if p else QQ, n, names, order=order)
