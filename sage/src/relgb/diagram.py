"""Diagrams of vector spaces on Z^n."""

from __future__ import annotations

from collections.abc import Mapping
from copy import copy
from typing import Any

from . import check as checks
from ._fields import field_name, scalar_text
from ._library import allowed, run
from ._numbers import entries, flatten
from ._ring import field_of, fine_ring
from ._stored import Stored
from .flange import FlangeMatrix
from .persistence import PersistenceModule

from sage.rings.integer_ring import ZZ


def axis_between(source: tuple[int, ...], target: tuple[int, ...]) -> int:
    step = [b - a for a, b in zip(source, target)]
    if len(source) != len(target) or sorted(step) != [0] * (len(step) - 1) + [1]:
        raise ValueError(f"{target} does not follow {source} along one axis")
    return step.index(1)


class Diagram(Stored):
    """
    Finitely many vector spaces on Z^n, with commuting maps between neighbours.

    INPUT:

    - ``spaces`` -- a dict of the dimension at each degree
    - ``maps`` -- a dict of the matrix, acting on columns, for each pair (source, target). What is
      not listed is zero.
    - ``ring`` -- the field, by default that of the matrices, or a polynomial ring over it

    EXAMPLES::

        sage: from relgb import Diagram
        sage: spaces = {(0, 1): 1, (1, 0): 1, (1, 1): 2}
        sage: maps = {((0, 1), (1, 1)): matrix(QQ, [[1], [0]]),
        ....:         ((1, 0), (1, 1)): matrix(QQ, [[1], [1]])}
        sage: D = Diagram(spaces, maps); D
        Diagram of 3 vector spaces over Rational Field
        sage: D.associated_flange(check=True)
               (0, 1) (1, 0) (1, 1) (1, 1)
        (0, 1)      1      0      0      0
        (1, 0)      0      1      0      0
        (1, 1)      1      1      1      0
        (1, 1)      0      1      0      1
        sage: loads(dumps(D)).module().flange(check=True).cogenerators()
        [(1, 1), (1, 1)]
    """

    def __init__(
        self, spaces: Mapping[Any, int], maps: Mapping[Any, Any], ring: Any = None
    ) -> None:
        dimensions = {entries(degree): dimension for degree, dimension in spaces.items()}
        matrices = {(entries(a), entries(b)): copy(matrix) for (a, b), matrix in maps.items()}
        if ring is None:
            fields = (matrix.base_ring() for matrix in matrices.values())
            ring = next((field for field in fields if field is not ZZ), None)
        if ring is None:
            raise ValueError("no matrix is over a field, so ring= must tell it")
        n = len(next(iter(dimensions))) if dimensions else ring.ngens()
        self._restore((fine_ring(ring, n).user, dimensions, matrices))

    def _state(self) -> Any:
        return self._ring.user, self._spaces, self._maps

    def _restore(self, state: Any) -> None:
        ring, self._spaces, self._maps = state
        n = ring.ngens()
        self._ring = fine_ring(ring, n)
        for (source, target), matrix in self._maps.items():
            shape = self._spaces.get(target, 0), self._spaces.get(source, 0)
            if matrix.dimensions() != shape:
                raise ValueError(f"the map {source} -> {target} is not {shape[0]} x {shape[1]}")
        scalars = (scalar for matrix in self._maps.values() for scalar in matrix.list())
        self._handle = run(
            "new_diagram",
            characteristic=field_name(self._ring.field),
            parameters=n,
            degrees=flatten(self._spaces, n, "the degree"),
            dimensions=list(self._spaces.values()),
            sources=flatten((source for source, _ in self._maps), n, "the degree"),
            axes=[axis_between(*pair) for pair in self._maps],
            coefficients=scalar_text(scalars, field_of(ring)),
        )

    def _repr_(self) -> str:
        return f"Diagram of {len(self._spaces)} vector spaces over {self._ring.field}"

    def _latex_(self) -> str:
        return (
            r" \oplus ".join(f"k^{{{n}}}_{{{degree}}}" for degree, n in self._spaces.items()) or "0"
        )

    def associated_flange(self, *, check: bool = False, **options: Any) -> FlangeMatrix:
        """Return the flange matrix with a row and a column for each basis vector."""
        found = run("associated_flange", diagram=self._handle, **allowed(options))
        flange = FlangeMatrix._of(found, self._ring)
        if check:
            checks.associated_flange(self, flange)
        return flange

    def module(self) -> PersistenceModule:
        """Return the module that the diagram is."""
        return PersistenceModule(self)
