"""Sparse columns of polynomials: the form in which Sage's objects cross to librelgb and back."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, compress
from typing import Any

from . import _numbers as numbers
from ._fields import read_scalars, write_scalars
from ._library import Value, run
from ._ring import Ring

from sage.matrix.matrix_space import MatrixSpace
from sage.modules.free_module_element import FreeModuleElement
from sage.modules.module import Module
from sage.rings.ideal import Ideal_generic
from sage.rings.polynomial.multi_polynomial_libsingular import MPolynomialRing_libsingular
from sage.structure.element import Matrix, parent

# A result with more entries than this is a sparse matrix.
DENSE_ENTRIES = 250_000
VECTORS = (FreeModuleElement, list, tuple)


def rings_of(given: Any) -> Iterator[Any]:
    if isinstance(given, Ideal_generic):
        yield given.ring()
    elif isinstance(given, (Matrix, Module, FreeModuleElement)):
        yield given.base_ring()
    elif isinstance(given, (list, tuple)):
        yield from chain.from_iterable(map(rings_of, given))
    elif hasattr(given, "parent"):
        yield parent(given)


def base_ring_of(*objects: Any) -> Any:
    """The ring that the others coerce into, or else the first that is more than numbers."""
    rings: list[Any] = list({id(ring): ring for ring in rings_of(objects)}.values())
    found, *others = rings or [None]
    for ring in others:
        is_larger = ring.has_coerce_map_from(found) and not found.has_coerce_map_from(ring)
        if is_larger or (found.base_ring() is found and ring.base_ring() is not ring):
            found = ring
    return found


def is_ideal(given: Any) -> bool:
    """Whether the user gives polynomials, and so expects polynomials back."""
    if isinstance(given, (list, tuple)):
        return bool(given) and not isinstance(given[0], VECTORS)
    return not (given is None or isinstance(given, (Matrix, Module)))


@dataclass
class Columns:
    """Each column maps rows to polynomials that are not zero. An empty list has unknown `rows`."""

    rows: int | None
    columns: list[dict[int, Any]]

    @staticmethod
    def of(given: Any, ring: Ring) -> Columns:
        """The columns of a matrix, or the generators of anything else, over the ring's cover."""
        if isinstance(given, Matrix):
            found, source = Columns.of_matrix(given), given.base_ring()
        else:
            found, source = Columns.of_generators(given), None
        if source is not ring.cover:
            for column in found.columns:
                for row, entry in column.items():
                    if parent(entry) is not ring.cover:
                        column[row] = ring.lift(entry)
        return found

    @staticmethod
    def of_matrix(matrix: Any) -> Columns:
        width = matrix.ncols()
        if matrix.is_sparse():
            columns: list[dict[int, Any]] = [{} for _ in range(width)]
            for (row, column), entry in matrix.dict(copy=False).items():
                columns[column][row] = entry
        else:
            entries = matrix.list()
            columns = [nonzero(entries[column::width]) for column in range(width)]
        return Columns(matrix.nrows(), columns)

    @staticmethod
    def of_generators(given: Any) -> Columns:
        if isinstance(given, Module):
            if hasattr(given, "relations") and hasattr(given, "cover"):
                raise TypeError(
                    "a quotient module holds U already, so it must be the only argument"
                )
            return Columns(given.degree(), [vector.dict() for vector in given.gens()])
        if isinstance(given, Ideal_generic):
            given = given.gens()
        if isinstance(given, FreeModuleElement) or not isinstance(given, (list, tuple)):
            given = [] if given is None else [given]
        vectors = [item if isinstance(item, VECTORS) else [item] for item in given]
        lengths = sorted({len(vector) for vector in vectors})
        if len(lengths) > 1:
            raise ValueError(f"the vectors have different lengths, {lengths[0]} and {lengths[1]}")
        columns = [v.dict() if isinstance(v, FreeModuleElement) else nonzero(v) for v in vectors]
        return Columns(lengths[0] if lengths else None, columns)

    @staticmethod
    def multiples(polynomials: list[Any], rows: int) -> Columns:
        """The generators of I·R^rows."""
        return Columns(rows, [{row: f} for row in range(rows) for f in polynomials])

    def __add__(self, other: Columns) -> Columns:
        return Columns(self.rows, self.columns + other.columns)

    def encode(self, ring: Ring, rows: int) -> Value:
        """librelgb's matrix. It has `rows` rows if their number is not known."""
        starts, indices, exponents, coefficients = [0], [], [], []
        is_singular = isinstance(ring.cover, MPolynomialRing_libsingular)
        for column in self.columns:
            for row, f in column.items():
                if is_singular:
                    monomials, scalars = f.exponents(False), f.coefficients()
                else:
                    monomials, scalars = term_lists(f)
                indices += [row] * len(scalars)
                exponents += monomials
                coefficients += scalars
            starts.append(len(indices))
        return run(
            "new_matrix",
            ring=ring.handle,
            rows=rows if self.rows is None else self.rows,
            starts=starts,
            row_indices=indices,
            exponents=list(chain.from_iterable(exponents)),
            coefficients=write_scalars(coefficients, ring.field),
        )

    @staticmethod
    def decode(matrix: Value, ring: Ring) -> Columns:
        table: list[Any] = matrix.integers("monomials")
        if not ring.is_univariate:
            table = numbers.chunks(table, ring.variables) or [()]
        monomials = [table[index] for index in matrix.integers("monomial_indices")]
        starts, rows = matrix.integers("starts"), matrix.integers("row_indices")
        coefficients = read_scalars(matrix, ring.field)
        # This skips the search for a coercion from a dict.
        polynomial = getattr(ring.cover, "_element_constructor_", ring.cover)
        columns = []
        for start, end in zip(starts, starts[1:]):
            terms: defaultdict[int, dict[Any, Any]] = defaultdict(dict)
            for term in range(start, end):
                terms[rows[term]][monomials[term]] = coefficients[term]
            columns.append({row: polynomial(entry) for row, entry in terms.items()})
        return Columns(matrix.integer("rows"), columns)

    def matrix(self, ring: Ring) -> Any:
        """Sage's immutable matrix, over the user's ring."""
        rows, width = self.rows or 0, len(self.columns)
        entries = {(i, j): f for j, column in enumerate(self.columns) for i, f in column.items()}
        if not ring.is_flat:
            entries = {place: ring.lower(f) for place, f in entries.items()}
        matrix = MatrixSpace(ring.user, rows, width, sparse=rows * width > DENSE_ENTRIES)(entries)
        matrix.set_immutable()
        return matrix

    def elements(self, ring: Ring, as_polynomials: bool) -> list[Any]:
        if as_polynomials:
            return [ring.lower(column.get(0, ring.cover.zero())) for column in self.columns]
        return list(self.matrix(ring).columns())


def nonzero(entries: Any) -> dict[int, Any]:
    return dict(compress(enumerate(entries), entries))


def term_lists(f: Any) -> tuple[list[tuple[int, ...]], list[Any]]:
    """The exponents and the coefficients of any polynomial."""
    terms = f.dict()
    return [numbers.entries(monomial) for monomial in terms], list(terms.values())


def sage_matrix(matrix: Value, ring: Ring) -> Any:
    return Columns.decode(matrix, ring).matrix(ring)
