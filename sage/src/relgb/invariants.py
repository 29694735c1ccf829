"""Barcodes, signed measures, landscapes and distances, as methods of a persistence module."""

from __future__ import annotations

from functools import cached_property
from itertools import accumulate, chain, product
from typing import Any

from . import check as checks
from ._library import Value, allowed, run
from ._numbers import chunks, decode, encode, entries, flatten, read_axes, shown
from ._ring import Ring
from ._stored import Stored

from sage.rings.integer import Integer
from sage.rings.real_double import RDF


def grid_arguments(resolution: Any, grid: Any) -> dict[str, Any]:
    if grid is None:
        return {"resolution": None if resolution is None else list(entries(resolution))}
    if resolution is not None:
        raise TypeError("give either a resolution or a grid")
    axes = list(map(list, grid))
    return {"grid_starts": [0, *accumulate(map(len, axes))], "grid": encode([*chain(*axes)])}


def grades_at(found: Value, path: str, n: int) -> list[Any]:
    return list(map(shown, chunks(decode(found, path), n)))


def grid_of(found: Value) -> list[list[Any]]:
    return [axis.values for axis in read_axes(found) or []]


def measure_of(found: Value, n: int) -> dict[Any, Any]:
    return dict(zip(grades_at(found, "grades", n), map(Integer, found.integers("signs"))))


class Invariants(Stored):
    """
    The methods of :class:`PersistenceModule` that summarize it.

    Some work on a grid. That is given by a ``resolution``, the number of evenly spaced values on
    each axis, or as a ``grid``, the list of values for each axis.
    """

    _ring: Ring
    _handle: Value

    @cached_property
    def _minimal(self) -> Value:
        """The module with its minimal presentation, which every invariant starts from."""
        return run("minimal_presentation", module=self._handle)

    def _invariant(self, operation: str, options: dict[str, Any], **arguments: Any) -> Value:
        if "_minimal" not in vars(self):
            self._minimal = run("minimal_presentation", module=self._handle, **allowed(options))
        return run(operation, module=self._minimal, **arguments, **allowed(options))

    def _grades(self, grades: Any) -> Any:
        return encode(flatten(grades, self._ring.variables, "the grade"))

    def barcodes(self, lines: Any, *, check: bool = False, **options: Any) -> list[list[Any]]:
        """
        Return the bars (birth, death) in t along each line base + t·direction, given as a pair.

        EXAMPLES::

            sage: from relgb import FilteredComplex
            sage: H = FilteredComplex({(0,): (0, 1), (1,): (1, 0), (0, 1): (2, 3)}).homology(0)
            sage: H.barcodes([((0, 0), (1, 2)), ((0, 1), (1, 0))], check=True)
            [[(1/2, +Infinity), (1, 2)], [(0, +Infinity), (1, +Infinity)]]
        """
        lines = list(lines)
        bases, directions = (self._grades(line[part] for line in lines) for part in (0, 1))
        found = self._invariant("barcodes", options, bases=bases, directions=directions)
        bars, starts = grades_at(found, "bars", 2), found.integers("starts")
        barcodes = [bars[start:end] for start, end in zip(starts, starts[1:])]
        if check:
            checks.barcodes(self, lines, barcodes)
        return barcodes

    def signed_barcode(
        self, resolution: Any = None, grid: Any = None, *, check: bool = False, **options: Any
    ) -> dict[Any, Any]:
        """
        Return the multiplicity of each rectangle (birth, death), exactly or on a grid.

        The rank from a to b is the sum of the multiplicities with birth ≤ a and b < death.

        EXAMPLES::

            sage: from relgb import FilteredComplex
            sage: H = FilteredComplex({(0,): [(0, 1), (1, 0)]}).homology(0)
            sage: sorted((birth, sign) for (birth, _), sign in H.signed_barcode(check=True).items())
            [((0, 1), 1), ((1, 0), 1), ((1, 1), -1)]
        """
        found = self._invariant("signed_barcode", options, **grid_arguments(resolution, grid))
        ends = (grades_at(found, path, self._ring.variables) for path in ("births", "deaths"))
        bars = dict(zip(zip(*ends), map(Integer, found.integers("signs"))))
        if check:
            is_exact = resolution is None and grid is None
            checks.signed_barcode(self, bars, None if is_exact else grid_of(found))
        return bars

    def hilbert_measure(
        self, resolution: Any = None, grid: Any = None, *, check: bool = False, **options: Any
    ) -> dict[Any, Any]:
        """
        Return multiplicities by grade, whose sum up to a grade is the dimension there.

        EXAMPLES::

            sage: from relgb import FilteredComplex
            sage: H = FilteredComplex({(0,): [(0, 1), (1, 0)]}).homology(0)
            sage: sorted(H.hilbert_measure(check=True).items())
            [((0, 1), 1), ((1, 0), 1), ((1, 1), -1)]
        """
        found = self._invariant("hilbert_measure", options, **grid_arguments(resolution, grid))
        measure = measure_of(found, self._ring.variables)
        if check:
            is_exact = resolution is None and grid is None
            checks.hilbert_measure(self, measure, None if is_exact else grid_of(found))
        return measure

    def landscapes(
        self,
        resolution: Any = None,
        grid: Any = None,
        *,
        count: int = 1,
        direction: Any = None,
        check: bool = False,
        **options: Any,
    ) -> dict[Any, tuple[Any, ...]]:
        """
        Return the first ``count`` landscapes at each point of a grid, as floats.

        Landscape k at p is the greatest h such that the rank from p - h·direction to
        p + h·direction is at least k. The default resolution is 50.

        EXAMPLES::

            sage: from relgb import FlangeMatrix
            sage: H = FlangeMatrix(matrix(QQ, [[1]]), [(0, 0)], [(4., 6.)]).image()
            sage: H.landscapes(grid=[[1, 2], [3]], count=2, check=True)
            {(1, 3): (1.0, 0.0), (2, 3): (2.0, 0.0)}
        """
        step = None if direction is None else self._grades([direction])
        arguments = {"count": count, "direction": step, **grid_arguments(resolution, grid)}
        found = self._invariant("landscapes", options, **arguments)
        points = list(map(shown, product(*grid_of(found))))
        layers = chunks(list(map(RDF, found.doubles("values"))), len(points))
        values = dict(zip(points, zip(*layers)))
        if check:
            checks.landscapes(self, values, direction)
        return values

    def matching_distance(self, other: Invariants, error: Any, **options: Any) -> tuple[Any, Any]:
        """
        Return a lower and an upper bound, at most ``error`` apart. It needs two parameters.

        EXAMPLES::

            sage: from relgb import FilteredComplex
            sage: A, B = (FilteredComplex({(0,): (a, a)}).homology(0) for a in (0, 3))
            sage: lower, upper = A.matching_distance(B, 0.1)
            sage: 2.9 <= lower <= 3 <= upper <= 3.1
            True
        """
        if not isinstance(other, Invariants):
            raise TypeError(f"a PersistenceModule is needed, not {type(other).__name__}")
        arguments = {"other": other._minimal, "error": encode([error])}
        found = self._invariant("matching_distance", options, **arguments)
        return RDF(found.doubles("lower")[0]), RDF(found.doubles("upper")[0])
