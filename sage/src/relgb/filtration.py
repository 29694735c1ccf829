"""Multifiltered complexes."""

from __future__ import annotations

import operator
import os
import re
from collections.abc import Mapping
from copy import copy
from itertools import accumulate, chain
from typing import Any

from . import check as checks
from ._columns import Columns
from ._fields import field_name, scalar_text
from ._library import Value, allowed, run
from ._numbers import axis_arguments, chunks, decode, encode, entries, flatten, shown, stored_axes
from ._ring import Ring, field_of, fine_ring
from ._stored import Stored
from .invariants import grid_arguments, grid_of, measure_of
from .maps import SubquotientMap
from .persistence import PersistenceModule
from .subquotient import Subquotient

from sage.homology.chain_complex import ChainComplex_class
from sage.matrix.matrix_space import MatrixSpace
from sage.rings.integer import Integer

SEVERAL = (list, tuple, set, frozenset)
Simplex = tuple[Any, ...]


def births_of(grades: Any) -> list[tuple[Any, ...]]:
    """The births of a cell, from one grade or from a collection of tuples."""
    if isinstance(grades, SEVERAL):
        first = next(iter(grades), ())
        if not isinstance(first, str) and hasattr(first, "__len__"):
            return list(map(entries, grades))
    return [entries(grades)]


def graded_simplices(complex: Any, grades: Any) -> list[tuple[Any, Any]]:
    """Each simplex with its grades, from any of the ways to give a filtration."""
    if grades is None:
        if isinstance(complex, Mapping):
            return list(complex.items())
        if hasattr(complex, "_filtration_dict"):
            return list(complex._filtration_dict.items())
        raise TypeError("give a simplicial complex and its grades, or a dict of simplices")
    simplices = [s for faces in complex.faces().values() for s in faces if s.dimension() >= 0]
    if not isinstance(grades, Mapping):
        return [(simplex, grades(tuple(simplex))) for simplex in simplices]
    by_vertices = {frozenset(simplex): grade for simplex, grade in grades.items()}
    try:
        return [(simplex, by_vertices[frozenset(simplex)]) for simplex in simplices]
    except KeyError as missing:
        raise ValueError(f"the simplex {tuple(missing.args[0])} has no grade") from None


def simplicial_blocks(simplices: list[tuple[Any, Any]]) -> list[dict[Simplex, Any]]:
    """The grades of the simplices of each dimension, sorted by their vertices."""
    vertices = {vertex for simplex, _ in simplices for vertex in simplex}
    try:
        place = {vertex: i for i, vertex in enumerate(sorted(vertices))}
    except TypeError:
        place = {vertex: i for i, vertex in enumerate(sorted(vertices, key=repr))}
    names = list(place)
    blocks: list[dict[Simplex, Any]] = []
    for simplex, grades in simplices:
        key = tuple(sorted(map(place.__getitem__, simplex)))
        blocks += [{} for _ in range(len(key) - len(blocks))]
        if len(set(key)) < len(key):
            raise ValueError(f"the simplex {tuple(simplex)} repeats a vertex")
        if key and key in blocks[len(key) - 1]:
            raise ValueError(f"the simplex {tuple(simplex)} is listed twice")
        if key:
            blocks[len(key) - 1][key] = grades
    return [
        {tuple(map(names.__getitem__, key)): block[key] for key in sorted(block)}
        for block in blocks
    ]


def simplicial_boundaries(blocks: list[list[Simplex]]) -> dict[str, Any]:
    sizes, faces, signs = [0] * len(blocks[0]) if blocks else [], [], []
    for dimension, (below, block) in enumerate(zip(blocks, blocks[1:]), start=1):
        index = {face: i for i, face in enumerate(below)}
        omitted = range(dimension + 1)
        try:
            faces += [index[s[:i] + s[i + 1 :]] for s in block for i in omitted]
        except KeyError as missing:
            raise ValueError(f"the face {missing.args[0]} is not listed") from None
        signs += [(-1) ** i for i in omitted] * len(block)
        sizes += [dimension + 1] * len(block)
    return {"face_starts": [0, *accumulate(sizes)], "faces": faces, "coefficients": signs}


def matrix_boundaries(matrices: list[Any], sizes: list[int], field: Any) -> dict[str, Any]:
    if len(matrices) != max(len(sizes) - 1, 0):
        raise ValueError(f"{len(sizes)} degrees of cells need {len(sizes) - 1} boundary matrices")
    columns: list[list[tuple[int, Any]]] = [[] for _ in range(sum(sizes))]
    for degree, matrix in enumerate(matrices, start=1):
        if matrix.dimensions() != (sizes[degree - 1], sizes[degree]):
            shape = f"{sizes[degree - 1]} x {sizes[degree]}"
            raise ValueError(f"the boundary matrix of degree {degree} is not {shape}")
        first = sum(sizes[:degree])
        for (row, column), scalar in matrix.dict().items():
            columns[first + column].append((row, scalar))
    terms = list(chain.from_iterable(columns))
    return {
        "face_starts": [0, *accumulate(map(len, columns))],
        "faces": [row for row, _ in terms],
        "coefficients": scalar_text((scalar for _, scalar in terms), field),
    }


def inclusion(cells: list[Any], among: list[Any], field: Any) -> Any:
    index = {cell: i for i, cell in enumerate(among)}
    try:
        ones = {(index[cell], j): 1 for j, cell in enumerate(cells)}
    except KeyError as missing:
        raise ValueError(f"the target has no cell {missing.args[0]}") from None
    return MatrixSpace(field, len(among), len(cells), sparse=True)(ones)


class FilteredComplex(Stored):
    """
    A chain complex whose cells are born at one or more grades, with any number of parameters.

    INPUT:

    - ``complex``, ``grades`` -- a ``SimplicialComplex`` with a function or a dict that gives the
      births of each tuple of vertices; or only the dict; or a ``FilteredSimplicialComplex``.
      The births are one grade, or a list of tuples. ``-oo`` is the start of any axis.
    - ``ring`` -- the field, by default GF(2); or a polynomial ring over it, for the results
    - ``reverse`` -- for each axis, whether the complex grows as the values fall
    - ``labels`` -- the name of each axis in pictures
    - ``real`` -- for each axis, whether it is R and not Z; by default, whether a grade on it is
      no integer

    EXAMPLES::

        sage: from relgb import FilteredComplex
        sage: disc = SimplicialComplex([[0, 1, 2]])
        sage: births = lambda simplex: [(3, 1), (2, 2)] if len(simplex) == 3 else (1, 0)
        sage: K = FilteredComplex(disc, births, ring=QQ); K
        Filtered complex with 2 parameters and [3, 3, 1] cells over Rational Field
        sage: K.homology(1).betti(check=True)
        0: (1, 0)
        1: (2, 2) (3, 1)
        2: (3, 2)
        sage: loads(dumps(K)) == K
        True
    """

    _simplices: list[list[Simplex]] | None
    _degree: int | None

    def __init__(self, complex: Any, grades: Any = None, ring: Any = None, **axes: Any) -> None:
        blocks = simplicial_blocks(graded_simplices(complex, grades))
        self._simplices, self._degree = [list(block) for block in blocks], None
        births = [list(block.values()) for block in blocks]
        self._build(births, simplicial_boundaries(self._simplices), ring, **axes)

    @staticmethod
    def from_matrices(
        boundaries: Any, births: Any, ring: Any = None, **axes: Any
    ) -> FilteredComplex:
        """
        Return the complex with the boundary matrices d_1, d_2, …, or those of a ``ChainComplex``.

        ``births`` has a list for each degree from 0, with the births of each cell. The default
        field is that of the matrices, and GF(2) if they are over ZZ.

        EXAMPLES::

            sage: from relgb import FilteredComplex
            sage: plane = [matrix([[0]]), matrix([[2]])]
            sage: over = lambda k: FilteredComplex.from_matrices(plane, [[0], [1], [5]], k)
            sage: [over(k).homology(1).betti().totals() for k in (GF(2), QQ)]
            [[1], [1, 1]]
        """
        births = [list(block) for block in births]
        if isinstance(boundaries, ChainComplex_class):
            if boundaries.degree_of_differential() != -1:
                raise ValueError("the differential of the chain complex must have degree -1")
            boundaries = [boundaries.differential(i) for i in range(1, len(births))]
        if ring is None and boundaries and boundaries[0].base_ring().is_field():
            ring = boundaries[0].base_ring()
        complex = FilteredComplex.__new__(FilteredComplex)
        complex._simplices = complex._degree = None
        faces = matrix_boundaries(list(boundaries), list(map(len, births)), field_of(ring))
        complex._build(births, faces, ring, **axes)
        complex._handle.given["matrices"] = list(map(copy, boundaries))
        return complex

    def _build(
        self,
        blocks: list[list[Any]],
        boundaries: dict[str, Any],
        ring: Any,
        *,
        real: Any = None,
        reverse: Any = False,
        labels: Any = None,
    ) -> None:
        given = [list(map(births_of, block)) for block in blocks]
        births = list(chain.from_iterable(given))
        grades = list(chain.from_iterable(births))
        if not grades and (ring is None or ring is field_of(ring)):
            raise ValueError(
                "with no grade, ring= must be a polynomial ring to tell the parameters"
            )
        self._ring = fine_ring(ring, len(grades[0]) if grades else ring.ngens())
        flat = flatten(grades, self._ring.variables, "the grade")
        arguments = {
            "sizes": list(map(len, blocks)),
            "birth_starts": [0, *accumulate(map(len, births))],
            "births": encode(flat),
            **axis_arguments(flat, self._ring.variables, real, reverse, labels),
        }
        self._start({**arguments, **boundaries})
        self._handle.given = {"births": given}

    def _start(self, arguments: dict[str, Any]) -> None:
        characteristic = field_name(self._ring.field)
        try:
            self._handle = run("new_complex", characteristic=characteristic, **arguments)
        except ValueError as error:
            raise ValueError(self._name_simplex(str(error))) from None

    def _name_simplex(self, message: str) -> str:
        """The core's message about a cell, with the user's own name for it."""
        place = re.match(r"cell (\d+) of degree (\d+)", message)
        if not (place and self._simplices):
            return message
        return f"simplex {self._simplices[int(place[2])][int(place[1])]}{message[place.end() :]}"

    @staticmethod
    def _of(handle: Value, ring: Ring) -> FilteredComplex:
        complex = FilteredComplex.__new__(FilteredComplex)
        complex._handle, complex._ring = handle, ring
        complex._simplices = complex._degree = None
        return complex

    @staticmethod
    def _read(document: Value, ring: Ring) -> FilteredComplex:
        complex = FilteredComplex._of(document["value"], ring)
        complex._degree = document.integer("degree")
        vertices = document.optional("vertices")
        blocks = enumerate(vertices.items() if vertices else [], start=1)
        complex._simplices = [chunks(block.integers(), size) for size, block in blocks] or None
        return complex

    def _state(self) -> Any:
        blocks = self._handle.items("blocks")

        def joined(path: str) -> Any:
            return encode([number for block in blocks for number in decode(block, path)])

        def starts(path: str) -> list[int]:
            runs = (block.integers(path) for block in blocks)
            return [0, *accumulate(b - a for run in runs for a, b in zip(run, run[1:]))]

        arguments = {
            "sizes": [block.integer("size") for block in blocks],
            **{path: joined(path) for path in ("births", "faces")},
            "coefficients": ",".join(filter(None, (b.text("coefficients") for b in blocks))),
            **{path: starts(path) for path in ("birth_starts", "face_starts")},
            **stored_axes(self._handle),
        }
        return self._ring.user, self._simplices, self._degree, arguments

    def _restore(self, state: Any) -> None:
        ring, self._simplices, self._degree, arguments = state
        self._ring = fine_ring(ring, ring.ngens())
        self._start(arguments)

    def _sizes(self) -> list[int]:
        return [block.integer("size") for block in self._handle.items("blocks")]

    def _repr_(self) -> str:
        return (
            f"Filtered complex with {self._ring.variables} parameters"
            f" and {self._sizes()} cells over {self._ring.field}"
        )

    def _latex_(self) -> str:
        return r" \leftarrow ".join(f"k^{{{size}}}" for size in self._sizes()) or "0"

    def cells(self, degree: int) -> list[Any]:
        """Return the cells of a degree: tuples of vertices, or else their indices."""
        sizes = self._sizes()
        if not 0 <= degree < len(sizes):
            return []
        if self._simplices:
            return list(self._simplices[degree])
        return list(map(Integer, range(sizes[degree])))

    def births(self, degree: int) -> list[list[Any]]:
        """Return the grades at which each cell of a degree is born."""
        if not self.cells(degree):
            return []
        block = self._handle[f"blocks.{degree}"]
        grades = list(map(shown, chunks(decode(block, "births"), self._ring.variables)))
        starts = block.integers("birth_starts")
        return [grades[start:end] for start, end in zip(starts, starts[1:])]

    def homology(self, degree: int | None = None) -> PersistenceModule:
        """Return the homology in a degree, by default the file's. Nothing is computed yet."""
        degree = self._degree if degree is None else operator.index(degree)
        if degree is None or degree < 0:
            raise ValueError("give the degree of the homology, from 0")
        return PersistenceModule(self, degree)

    def homology_map(
        self,
        target: FilteredComplex,
        degree: int,
        matrix: Any = None,
        *,
        check: bool = False,
        **options: Any,
    ) -> SubquotientMap:
        """
        Return the map on homology, between the two modules as subquotients.

        Column j of ``matrix`` is the chain that cell j of the degree goes to. By default each goes
        to the target's cell of the same name.

        EXAMPLES::

            sage: from relgb import FilteredComplex
            sage: K = FilteredComplex({(0,): (0, 0), (2,): (0.5, 0)})
            sage: L = FilteredComplex({(0,): (0, 0), (1,): (0, 0), (2,): (0, 0), (0, 2): (2, 1)})
            sage: K.homology_map(L, 0, check=True).kernel().persistence_module().betti()
            0: (2, 1)
        """
        if not isinstance(target, FilteredComplex):
            raise TypeError(f"a FilteredComplex is needed, not {type(target).__name__}")
        field, cells, places = self._ring.field, self.cells(degree), target.cells(degree)
        matrix = inclusion(cells, places, field) if matrix is None else matrix
        if matrix.dimensions() != (len(places), len(cells)):
            raise ValueError(f"the matrix is not {len(places)} x {len(cells)}")
        columns = Columns.of_matrix(matrix).columns
        found = run(
            "homology_map",
            source=self._handle,
            target=target._handle,
            degree=degree,
            ring=self._ring.handle,
            starts=[0, *accumulate(map(len, columns))],
            cells=list(chain(*columns)),
            coefficients=scalar_text((c for column in columns for c in column.values()), field),
            **allowed(options),
        )
        ends = (Subquotient._of(found[end], self._ring) for end in ("source", "target"))
        result = SubquotientMap._of(found, *ends)
        result._chain_map = (self, target, degree, copy(matrix))
        if check:
            checks.homology_map(self, target, degree, matrix, result)
        return result

    def euler_measure(
        self, resolution: Any = None, grid: Any = None, *, check: bool = False, **options: Any
    ) -> dict[Any, Any]:
        """
        Return multiplicities by grade, whose sum up to a grade is the Euler characteristic there.

        The grid is as for :meth:`PersistenceModule.hilbert_measure`.

        EXAMPLES::

            sage: from relgb import FilteredComplex
            sage: K = FilteredComplex({(0,): (0, 0), (1,): (0, 0), (0, 1): [(0, 1), (1, 0)]})
            sage: sorted(K.euler_measure(check=True).items())
            [((0, 0), 2), ((0, 1), -1), ((1, 0), -1), ((1, 1), 1)]
        """
        arguments = {**grid_arguments(resolution, grid), **allowed(options)}
        found = run("euler_measure", complex=self._handle, **arguments)
        measure = measure_of(found, self._ring.variables)
        if check:
            is_exact = resolution is None and grid is None
            checks.euler_measure(self, measure, None if is_exact else grid_of(found))
        return measure

    def write(self, path: Any) -> None:
        """Write the complex as an scc2020 file."""
        run("write", value=self._handle, path=os.fsencode(path))
