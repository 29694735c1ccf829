"""Sage's polynomial rings as librelgb's: the field, the orders, the degrees and the quotient."""

from __future__ import annotations

from functools import lru_cache, reduce
from operator import add
from typing import Any, Union

from ._fields import field_name, named_field
from ._library import Value, run
from ._numbers import chunks, entries, flatten, is_integer
from ._towers import MULTIVARIATE, Tower, split

from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.polynomial.term_order import TermOrder
from sage.structure.element import parent

NAMED_ORDERS = {"degrevlex": "grevlex", "deglex": "glex", "lex": "lex"}
# Sage also takes these spellings of Singular's.
SPELLINGS = {"dp": "degrevlex", "lp": "lex", "rp": "invlex", "ip": "invlex", "wp": "wdegrevlex"}
Degrees = tuple[tuple[int, ...], ...]
# 'first', 'last', or the number of blocks of the term order that come before the row.
Position = Union[str, int]


def order_blocks(ring: Any) -> list[Any]:
    """The blocks of a polynomial ring's term order, each with its size and Sage's own name."""
    if not isinstance(ring, MULTIVARIATE):
        return [TermOrder("degrevlex", 1)]
    return [
        TermOrder(block.matrix())
        if block.name() == "matrix"
        else TermOrder(
            SPELLINGS.get(block.name(), block.name()), block.weights() or len(block) or ring.ngens()
        )
        for block in (ring.term_order().blocks() if ring.ngens() else [])
    ]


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


def order_arguments(blocks: list[Any], position: Position) -> dict[str, Any]:
    """The arguments for librelgb's order."""
    n = sum(map(len, blocks))
    if is_integer(position):
        if not 0 <= int(position) <= len(blocks):
            raise ValueError(f"the position is after {position} blocks, of {len(blocks)}")
        position = {0: "first", len(blocks): "last"}.get(int(position), position)
    arguments: dict[str, Any] = {"position": position if isinstance(position, str) else None}
    if len(blocks) == 1 and blocks[0].name() in NAMED_ORDERS:
        return {**arguments, "order": NAMED_ORDERS[blocks[0].name()]}
    rows: list[list[int]] = []
    before = 0
    for index, block in enumerate(blocks):
        if index == position:
            arguments["position_after"] = len(rows)
        after = n - before - len(block)
        rows += ([0] * before + row + [0] * after for row in block_weights(block, len(block)))
        before += len(block)
    return {**arguments, "weights": flatten(rows, n, "the row") or None}


def read_position(ring: Any) -> tuple[Position, str]:
    """Where Sage's Singular looks at the row of a term, and which row is the greatest for it."""
    order = ring.term_order() if isinstance(ring, MULTIVARIATE) else TermOrder("lex")
    code, blocks = order._singular_ringorder_column, len(order.blocks())
    if code is None or not 0 <= code < 2 * blocks + 2:
        return "last", "last"
    return {0: "first", blocks: "last"}.get(code // 2, code // 2), "first" if code % 2 else "last"


def flat_ring(tower: Tower, blocks: list[Any]) -> Any:
    """One polynomial ring with the variables of all levels."""
    names = [name for cover in tower.covers for name in cover.variable_names()]
    if len(set(names)) < len(names):
        names = [f"x{k}" for k in range(len(names))]
    order = reduce(add, blocks) if blocks else "degrevlex"
    return PolynomialRing(tower.field, len(names), names, order=order)


class Ring:
    """A ring of the user's, with the grading and the module order that relgb gives it.

    It is the polynomial ring `cover`, which is over `field`, modulo `ideal`.
    """

    def __init__(
        self, ring: Any, degrees: Degrees | None, position: Position | None, greatest: str | None
    ) -> None:
        self.user, self.tower = ring, Tower(ring)
        self.field, covers = self.tower.field, self.tower.covers
        self.blocks = [block for cover in covers for block in order_blocks(cover)]
        self.is_flat = len(covers) == 1
        if self.is_flat:
            self.cover, self.ideal = split(ring)
        else:
            self.cover = flat_ring(self.tower, self.blocks)
            self.ideal = list(map(self.cover, self.tower.relations()))
        self.variables: int = self.cover.ngens()
        self.is_univariate = not isinstance(self.cover, MULTIVARIATE)
        weights = (w for block in self.blocks for w in block.weights() or [1] * len(block))
        self.degrees = tuple((int(w),) for w in weights) if degrees is None else degrees
        if len(self.degrees) != self.variables:
            raise ValueError(
                f"{len(self.degrees)} degrees are given for {self.variables} variables"
            )
        self.degree_length = len(self.degrees[0]) if self.degrees else 1
        own_position, own_greatest = read_position(self.cover)
        self.position = own_position if position is None else position
        self.greatest = greatest or own_greatest
        self.handle = run(
            "new_ring",
            characteristic=field_name(self.field),
            variables=",".join(self.cover.variable_names()),
            degree_length=self.degree_length,
            degrees=flatten(self.degrees, self.degree_length, "the degree"),
            greatest=self.greatest,
            **order_arguments(self.blocks, self.position),
        )

    def lift(self, entry: Any) -> Any:
        """An entry as an element of the cover. Only a coercion may change its ring."""
        element = self.user.coerce(entry)
        if not self.is_flat:
            return self.cover(self.tower.terms(element) or 0)
        return element if self.user is self.cover else self.cover(element.lift())

    def lower(self, f: Any) -> Any:
        """An element of the cover in the user's ring."""
        if self.is_flat:
            return self.user(f)
        return self.tower.element({tuple(m): c for m, c in f.dict().items()})

    def indices(self, variables: Any) -> list[int]:
        """The place of a variable, or of each of some."""
        own, indices = list(self.cover.gens()), []
        for variable in variables if isinstance(variables, (list, tuple, set)) else [variables]:
            lifted = variable if parent(variable) is self.cover else self.lift(variable)
            if lifted not in own:
                raise ValueError(f"{variable} is not a variable of {self.cover}")
            indices.append(own.index(lifted))
        return indices

    def state(self) -> tuple[Any, ...]:
        """The arguments of `ring_of` that give this ring again."""
        return self.user, self.degrees, self.position, self.greatest


@lru_cache(maxsize=16)
def cached_ring(_identity: int, *arguments: Any) -> Ring:
    return Ring(*arguments)


def ring_of(
    ring: Any, degrees: Any = None, position: Position | None = None, greatest: str | None = None
) -> Ring:
    degrees = None if degrees is None else tuple(map(entries, degrees))
    # Rings with different orders may be equal, so the cache goes by identity.
    return cached_ring(id(ring), ring, degrees, position, greatest)


def unit_degrees(n: int) -> Degrees:
    return tuple(tuple(int(j == k) for j in range(n)) for k in range(n))


def field_of(ring: Any) -> Any:
    """The field of a polynomial ring, or the field itself. The default is GF(2)."""
    return GF(2) if ring is None else Tower(ring).field


def fine_ring(ring: Any, parameters: int) -> Ring:
    """The user's ring, or k[x1..xn] for a field k, with one grading for each variable."""
    field = field_of(ring)
    if ring is None or ring is field:
        ring = PolynomialRing(field, parameters, [f"x{k + 1}" for k in range(parameters)])
    if Tower(ring).covers != [ring] or ring.ngens() != parameters:
        raise ValueError(f"{ring} is not a polynomial ring with {parameters} variables")
    return ring_of(ring, unit_degrees(parameters))


def variable_degrees(ring: Value) -> Degrees:
    return tuple(chunks(ring.integers("degrees"), ring.integer("degree_length")))


def matrix_order(rows: list[Any], n: int) -> Any:
    """The order by rows of weights, and then by degrevlex."""
    square = matrix(rows + block_weights(TermOrder("degrevlex"), n))
    # Sage wants a square matrix, and a row that depends on earlier ones decides nothing.
    return TermOrder(square.matrix_from_rows(square.pivot_rows()))


def sage_ring(ring: Value, field: Any) -> tuple[Any, Position]:
    """Sage's polynomial ring for one that librelgb has read from a file, and the position."""
    names = [name for name in ring.text("variables").split(",") if name]
    n, weights = len(names), ring.optional("weights")
    order = {ours: sage for sage, ours in NAMED_ORDERS.items()}[ring.text("order")]
    position: Position = ring.text("position")
    if weights is not None and n:
        rows, after = chunks(weights.integers(), n), ring.optional("position_after")
        order = matrix_order(rows, n)
        early = matrix(rows[: after.integer()] if after else [])
        size = early.rank()
        if 0 < size < n:
            if early[:, size:]:
                raise NotImplementedError("the file's position is not between two blocks")
            late = [row[size:] for row in rows]
            order = matrix_order(early[:, :size].rows(), size) + matrix_order(late, n - size)
            position = 1
    return PolynomialRing(
        named_field(ring) if field is None else field, n, names, order=order
    ), position
