"""Filtrations of points, distances and images."""

from __future__ import annotations

import operator
from itertools import chain
from typing import Any

from ._fields import field_name
from ._library import allowed, run
from ._numbers import encode
from ._ring import fine_ring
from ._stored import Stored
from .filtration import FilteredComplex
from .persistence import PersistenceModule

from sage.structure.element import Matrix, Vector


def array(given: Any, name: str) -> tuple[list[float], tuple[int, ...]]:
    """The entries of nested rows, with the last index fastest, and the shape."""
    if hasattr(given, "base_ring") and given.base_ring().characteristic():
        raise TypeError(f"{name} must be real numbers, not elements of {given.base_ring()}")
    if not isinstance(given, (list, tuple, range, Matrix, Vector)) and not getattr(
        given, "ndim", 0
    ):
        return [float(given)], ()
    rows = [array(row, name) for row in given]
    shape = rows[0][1] if rows else ()
    for index, (_, own) in enumerate(rows):
        if own != shape:
            raise ValueError(f"row {index} of {name} has the shape {own}, not {shape}")
    return list(chain.from_iterable(flat for flat, _ in rows)), (len(rows), *shape)


def table(given: Any, name: str) -> tuple[list[float], int]:
    """The entries row by row, and the width. A row with one entry may be given as a number."""
    flat, shape = array(given, name)
    if len(shape) not in (1, 2):
        raise ValueError(f"{name} must be a table, not of the shape {shape}")
    return flat, (*shape, 1)[1]


def metric(points: Any, distances: Any, max_radius: Any) -> dict[str, Any]:
    if (points is None) == (distances is None):
        raise TypeError("give either points or distances")
    radius = None if max_radius is None else encode([float(max_radius)])
    if points is None:
        flat, shape = array(distances, "the distances")
        if shape != shape[:1] * 2:
            raise ValueError(f"the distances must be a square matrix, not of the shape {shape}")
        return {"distances": encode(flat), "max_radius": radius}
    flat, dimension = table(points, "the points")
    return {"points": encode(flat), "dimension": dimension, "max_radius": radius}


class Filtration(Stored):
    """
    A filtration of points or of an image. Only the cells that a degree of homology needs are built.

    Points, distances and functions are matrices, or lists of rows, with a row for each point. They
    are read as floats. The scale is the first axis, and functions filter by their sublevel sets.
    ``ring`` is as for :class:`FilteredComplex`.

    EXAMPLES::

        sage: from relgb import Filtration
        sage: square = matrix([[0, 0], [3, 0], [3, 4], [0, 4]])
        sage: X = Filtration.function_rips(square, [0, 0, 0, 1]); X
        Filtration (function_rips) with 2 parameters
        sage: loads(dumps(X)).homology(1).betti()
        0: (4, 1)
        1: (5, 1)
    """

    def __init__(self, operation: str, ring: Any, arguments: dict[str, Any]) -> None:
        self._restore((operation, ring, arguments))

    def _state(self) -> Any:
        return self._operation, self._ring.user, self._arguments

    def _restore(self, state: Any) -> None:
        self._operation, ring, self._arguments = state
        self._handle = run(self._operation, **self._arguments)
        self._ring = fine_ring(ring, self._handle.integer("parameters"))

    @staticmethod
    def function_rips(
        points: Any = None,
        functions: Any = None,
        *,
        distances: Any = None,
        max_radius: Any = None,
        ring: Any = None,
    ) -> Filtration:
        """Return the Rips filtration by the length of edges, with an axis for each function."""
        arguments = metric(points, distances, max_radius)
        if functions is not None:
            flat, count = table(functions, "the functions")
            arguments.update(functions=encode(flat), function_count=count)
        return Filtration("function_rips", ring, arguments)

    @staticmethod
    def degree_rips(
        points: Any = None,
        *,
        distances: Any = None,
        degrees: Any = None,
        max_radius: Any = None,
        ring: Any = None,
    ) -> Filtration:
        """
        Return the Rips filtration that has at (r, k) the points with at least k others within r.

        The second axis is reversed. ``degrees`` are its values, by default all.

        EXAMPLES::

            sage: from relgb import Filtration
            sage: H = Filtration.degree_rips([0, 1, 5]).homology(0)
            sage: H.hilbert_function([(0, 0), (1, 0), (1, 1), (1, 2)])
            [3, 2, 1, 0]
        """
        arguments = metric(points, distances, max_radius)
        arguments["degrees"] = None if degrees is None else list(degrees)
        return Filtration("degree_rips", ring, arguments)

    @staticmethod
    def cubical(*channels: Any, values: str = "vertices", ring: Any = None) -> Filtration:
        """
        Return the cubical filtration of an image, with a matrix and an axis for each channel.

        A channel of a volume is a list of matrices. The ``values`` are on ``'vertices'`` or on
        ``'pixels'``.

        EXAMPLES::

            sage: from relgb import Filtration
            sage: red = matrix([[0, 0, 0], [0, 5, 0], [0, 0, 0]])
            sage: Filtration.cubical(red, matrix(3, 3, [1] * 9)).homology(1).betti()
            0: (0, 1)
            1: (5, 1)
        """
        tables = [array(image, f"channel {k}") for k, image in enumerate(channels)]
        shapes = {shape for _, shape in tables}
        if len(shapes) != 1:
            raise ValueError("an image needs one or more channels, all of one size")
        pixels = list(chain.from_iterable(zip(*(flat for flat, _ in tables))))
        arguments = {"shape": list(shapes.pop()), "functions": encode(pixels), "values": values}
        return Filtration("cubical", ring, {**arguments, "function_count": len(channels)})

    def _repr_(self) -> str:
        return f"Filtration ({self._operation}) with {self._ring.variables} parameters"

    def homology(self, degree: int, **options: Any) -> PersistenceModule:
        """Return the homology in a degree. This builds a small complex that has it."""
        found = run(
            "filtration_complex",
            filtration=self._handle,
            degree=operator.index(degree),
            characteristic=field_name(self._ring.field),
            **allowed(options),
        )
        return FilteredComplex._of(found, self._ring).homology(degree)
