"""Free-injective (flange) matrices."""

from __future__ import annotations

import os
from copy import copy
from typing import Any

from . import check as checks
from ._columns import DENSE_ENTRIES
from ._fields import field_name, read_scalars, scalar_text
from ._library import Value, allowed, run
from ._numbers import axis_arguments, chunks, decode, encode, entries, flatten, shown, stored_axes
from ._ring import Ring, field_of, fine_ring, ring_of
from ._stored import Stored
from .persistence import PersistenceModule

from sage.matrix.matrix_space import MatrixSpace
from sage.misc.latex import latex

# A matrix with more rows or columns than this is shown by its size.
MOST_SHOWN = 12


class FlangeMatrix(Stored):
    r"""
    A matrix of scalars with a generator degree for each column and a cogenerator degree for each
    row. It presents its image.

    On an axis of integers, a cogenerator degree is the last at which its row lives. On a real
    axis it is the first at which the row has died. It may be ``oo``.

    ``ring`` is the field, by default that of the matrix, or a polynomial ring over it. ``real``,
    ``reverse`` and ``labels`` are as for :class:`FilteredComplex`.

    EXAMPLES::

        sage: from relgb import FlangeMatrix
        sage: A = FlangeMatrix(matrix(QQ, [[1, 0], [1, 1]]), [(1, 0), (0, 1)], [(1, 1), (2, 1)]); A
               (1, 0) (0, 1)
        (1, 1)      1      0
        (2, 1)      1      1
        sage: A.image().betti(check=True)
        0: (0, 1) (1, 0)
        1: (0, 2) (1, 2) (2, 1) (3, 0)
        2: (2, 2) (3, 2)
        sage: loads(dumps(A)) == A
        True
        sage: latex(FlangeMatrix(matrix(QQ, [[1/2]]), [0], [oo]))
        \begin{array}{r|r}
         & 0 \\ \hline
        +\infty & \frac{1}{2}
        \end{array}
    """

    def __init__(
        self,
        matrix: Any,
        generators: Any,
        cogenerators: Any,
        ring: Any = None,
        *,
        real: Any = None,
        reverse: Any = False,
        labels: Any = None,
    ) -> None:
        generators, cogenerators = list(generators), list(cogenerators)
        if matrix.dimensions() != (len(cogenerators), len(generators)):
            raise ValueError(
                f"a {matrix.nrows()} x {matrix.ncols()} matrix does not fit"
                f" {len(cogenerators)} cogenerators and {len(generators)} generators"
            )
        ring = matrix.base_ring() if ring is None else ring
        field, degrees = field_of(ring), generators + cogenerators
        n = len(entries(degrees[0])) if degrees else ring.ngens()
        births, ends = flatten(generators, n, "the degree"), flatten(cogenerators, n, "the degree")
        scalars = matrix.dict()
        arguments = {
            "generators": encode(births),
            "cogenerators": encode(ends),
            "row_indices": [row for row, _ in scalars],
            "column_indices": [column for _, column in scalars],
            "coefficients": scalar_text(scalars.values(), field),
            **axis_arguments(births + ends, n, real, reverse, labels),
        }
        self._restore((fine_ring(ring, n).user, arguments))
        self._handle.given = copy(matrix), chunks(births, n), chunks(ends, n)

    @staticmethod
    def _of(handle: Value, ring: Ring) -> FlangeMatrix:
        flange = FlangeMatrix.__new__(FlangeMatrix)
        flange._handle, flange._ring = handle, ring
        return flange

    def _state(self) -> Any:
        paths = ("generators", "cogenerators", "row_indices", "column_indices", "coefficients")
        arguments = {path: self._handle.text(path) for path in paths}
        return self._ring.user, {**arguments, **stored_axes(self._handle)}

    def _restore(self, state: Any) -> None:
        ring, arguments = state
        self._ring = fine_ring(ring, ring.ngens())
        self._handle = run("new_flange", characteristic=field_name(self._ring.field), **arguments)

    def _shape(self) -> tuple[int, int]:
        return self._handle.integer("rows"), self._handle.integer("columns")

    def matrix(self) -> Any:
        """Return the matrix of scalars."""
        places = zip(self._handle.integers("row_indices"), self._handle.integers("column_indices"))
        rows, columns = self._shape()
        space = MatrixSpace(self._ring.field, rows, columns, sparse=rows * columns > DENSE_ENTRIES)
        return space(dict(zip(places, read_scalars(self._handle, self._ring.field))))

    def _degrees(self, path: str) -> list[Any]:
        return list(map(shown, chunks(decode(self._handle, path), self._ring.variables)))

    def generators(self) -> list[Any]:
        """Return the degree of each column."""
        return self._degrees("generators")

    def cogenerators(self) -> list[Any]:
        """Return the degree of each row."""
        return self._degrees("cogenerators")

    def _table(self, spell: Any) -> list[list[str]]:
        rows = [[degree, *row] for degree, row in zip(self.cogenerators(), self.matrix().rows())]
        head = ["", *(str(spell(degree)) for degree in self.generators())]
        return [head, *([str(spell(item)) for item in row] for row in rows)]

    def _repr_(self) -> str:
        rows, columns = self._shape()
        if not 0 < min(rows, columns) <= max(rows, columns) <= MOST_SHOWN:
            return f"{rows} x {columns} flange matrix over {self._ring.field}"
        table = self._table(str)
        widths = [max(map(len, column)) for column in zip(*table)]
        return "\n".join(" ".join(map(str.rjust, row, widths)) for row in table)

    def _latex_(self) -> str:
        head, *rows = (" & ".join(row) for row in self._table(latex))
        body = f"{head} \\\\ \\hline\n" + " \\\\\n".join(rows)
        return f"\\begin{{array}}{{r|{'r' * self._shape()[1]}}}\n{body}\n\\end{{array}}"

    def image(self) -> PersistenceModule:
        """Return the module that the matrix presents."""
        return PersistenceModule(self)

    def groebner_form(
        self,
        *,
        position: str | None = None,
        greatest: str | None = None,
        check: bool = False,
        **options: Any,
    ) -> FlangeMatrix:
        """
        Return this matrix, followed by the columns that make it a relative Gröbner basis.

        EXAMPLES::

            sage: from relgb import FlangeMatrix
            sage: A = FlangeMatrix(matrix(QQ, [[1, 0], [1, 1]]), [(1, 0), (0, 1)], [(1, 1), (2, 1)])
            sage: A.groebner_form(check=True).generators()
            [(1, 0), (0, 1), (1, 1)]
        """
        order = ring_of(self._ring.user, self._ring.degrees, position, greatest)
        found = run("groebner_form", flange=self._handle, ring=order.handle, **allowed(options))
        form = FlangeMatrix._of(found, self._ring)
        if check:
            checks.groebner_form(self, form, position=position, greatest=greatest)
        return form

    def dual(self, *, check: bool = False) -> FlangeMatrix:
        """
        Return the Matlis dual. It needs integer degrees and finite support.

        EXAMPLES::

            sage: from relgb import FlangeMatrix
            sage: FlangeMatrix(matrix(QQ, [[1, 2]]), [(1, 0), (0, 1)], [(2, 1)]).dual(check=True)
                    (-2, -1)
            (-1, 0)        1
            (0, -1)        2
        """
        dual = FlangeMatrix._of(run("dual", flange=self._handle), self._ring)
        if check:
            checks.dual(self, dual)
        return dual

    def write(self, path: Any) -> None:
        """Write the matrix to a JSON file."""
        run("write", value=self._handle, ring=self._ring.handle, path=os.fsencode(path))
