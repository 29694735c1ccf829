"""Finished complexes: from boundary matrices, from GUDHI and multipers, and from files."""

from __future__ import annotations

import os
import warnings
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from . import _arrays as arrays
from ._arrays import Flags, Floats, Integers
from ._filtration import Filtration, checked_field
from ._jobs import run
from ._library import Value
from ._module import PersistenceModule


class Cells(NamedTuple):
    """The cells of one degree, each with a run of births and a run of faces."""

    birth_counts: Integers
    births: Floats
    face_counts: Integers
    faces: Integers
    coefficients: Integers


def assemble(
    blocks: Sequence[Cells],
    reverse: Flags = False,
    labels: Sequence[str] | None = None,
    signed: bool = True,
) -> Filtration:
    whole = Cells(*map(np.concatenate, zip(*blocks)))
    parameters = whole.births.shape[1]
    downwards = arrays.each("reverse", reverse, parameters)
    arguments = {
        "parameters": parameters,
        "sizes": np.array([len(block.birth_counts) for block in blocks]),
        "birth_starts": np.r_[0, np.cumsum(whole.birth_counts)],
        "births": arrays.with_ends(whole.births, downwards),
        "face_starts": np.r_[0, np.cumsum(whole.face_counts)],
        "faces": whole.faces,
        "coefficients": whole.coefficients,
        "real": np.ones(parameters, bool),
        "reversed": downwards,
        "labels": arrays.label_lines(labels, parameters),
    }
    # Whether the matrices are a complex depends on the field.
    checked: dict[int | str, Value] = {}

    def homology(degree: int, field: int | str) -> Value:
        if field != 2 and not signed:
            raise ValueError("the boundaries of a Slicer have no signs, so the field must be 2")
        if field not in checked:
            checked[field] = run("new_complex", characteristic=field, **arguments)
        return run("homology", complex=checked[field], degree=degree)

    return Filtration("filtered complex", parameters, homology, len(blocks) - 1)


def births_of(name: str, cells: Any, parameters: int | None) -> tuple[Integers, Floats]:
    """From a table with a row for each cell, or from a table of births for each cell."""
    if not any(np.ndim(cell) == 2 for cell in (cells[:1] if hasattr(cells, "shape") else cells)):
        births = arrays.table(name, cells, parameters)
        return np.ones(len(births), np.int64), births
    parameters = parameters or next(np.shape(cell)[-1] for cell in cells if np.size(cell))
    tables = [arrays.table(f"{name}[{i}]", cell, parameters) for i, cell in enumerate(cells)]
    return np.array([*map(len, tables)]), np.concatenate(tables)


def columns_of(name: str, matrix: Any, shape: tuple[int, int]) -> tuple[Integers, ...]:
    """The length of each column, and the rows and the coefficients of all."""
    matrix = matrix.tocsc(copy=True) if hasattr(matrix, "tocsc") else arrays.floats(name, matrix)
    if matrix.shape != shape:
        raise ValueError(f"{name} has shape {matrix.shape}, but the grades ask for {shape}")
    if isinstance(matrix, np.ndarray):
        columns, rows = np.nonzero(matrix.T)
        lengths, entries = np.bincount(columns, minlength=shape[1]), matrix[rows, columns]
    else:
        matrix.sum_duplicates()
        matrix.eliminate_zeros()
        lengths, rows, entries = np.diff(matrix.indptr), matrix.indices, matrix.data
    return lengths, rows, arrays.integers(name, entries)


def chain_complex(
    boundaries: Sequence[Any],
    grades: Sequence[Any],
    *,
    reverse: Flags = False,
    labels: Sequence[str] | None = None,
) -> Filtration:
    """The complex with the boundary matrices ∂1, ∂2, …, which are SciPy's sparse ones or dense.

    ``grades[d]`` has a row for each cell of degree d, or a table of rows for each cell if cells
    have several births. ∂d has a column for each of these cells. The axes in `reverse` run
    downwards.
    """
    if len(grades) != len(boundaries) + 1:
        needed = f"{len(boundaries) + 1} tables of grades, not {len(grades)}"
        raise ValueError(f"{len(boundaries)} boundary matrices need {needed}")
    blocks: list[Cells] = []
    for degree, cells in enumerate(grades):
        parameters = blocks[0].births.shape[1] if blocks else None
        counts, births = births_of(f"grades[{degree}]", cells, parameters)
        shape = (len(blocks[-1].birth_counts) if blocks else 0, len(counts))
        matrix = boundaries[degree - 1] if blocks else np.zeros(shape)
        columns = columns_of(f"boundaries[{degree - 1}]", matrix, shape)
        blocks.append(Cells(counts, births, *columns))
    return assemble(blocks, reverse, labels)


def from_gudhi(
    tree: Any,
    function: ArrayLike | None = None,
    *,
    superlevel: Flags = False,
    labels: Sequence[str] | None = None,
) -> Filtration:
    """A GUDHI SimplexTree. Its own filtration is the first axis, and the functions follow.

    `function` has a row for each vertex, by its number in the tree.
    """
    by_degree: list[list[Any]] = [[] for _ in range(max(tree.dimension(), 0) + 1)]
    for pair in tree.get_simplices():
        by_degree[len(pair[0]) - 1].append(pair)
    size = max((simplex[0] + 1 for simplex, _ in by_degree[0]), default=0)
    if any(simplex[0] < 0 for simplex, _ in by_degree[0]) and function is not None:
        raise ValueError("a vertex has a negative number, and so no row in function")
    values = None if function is None else arrays.table("function", function)
    if values is not None:
        arrays.function_table(values, max(size, len(values)))
        if len(bad := np.flatnonzero(np.isnan(values).any(axis=1))):
            raise ValueError(f"function: row {bad[0]} is NaN")
    downwards = arrays.each("superlevel", superlevel, 0 if values is None else values.shape[1])

    blocks = []
    below = np.empty((0, 0), np.int64)
    for degree, pairs in enumerate(by_degree):
        simplices = np.array([pair[0] for pair in pairs], np.int64).reshape(-1, degree + 1)
        births = np.array([pair[1] for pair in pairs]).reshape(-1, 1)
        if values is not None:
            corners = values[simplices]
            births = np.c_[births, np.where(downwards, corners.min(axis=1), corners.max(axis=1))]
        width = degree + 1 if degree else 0
        faces = np.array([places(np.delete(simplices, k, 1), below) for k in range(width)])
        signs = np.tile((-1) ** np.arange(width), len(pairs))
        ones = np.ones(len(pairs), np.int64)
        blocks.append(Cells(ones, births, width * ones, faces.T.ravel().astype(np.int64), signs))
        below = simplices
    return assemble(blocks, [False, *map(bool, downwards)], labels)


def places(rows: Integers, table: Integers) -> Integers:
    """Where each row is in the table."""
    whole_row = np.dtype((np.void, table.itemsize * table.shape[1]))
    keys, wanted = (np.ascontiguousarray(a).view(whole_row).ravel() for a in (table, rows))
    order = np.argsort(keys)
    return order[np.searchsorted(keys[order], wanted)]


def from_multipers(complex_: Any, *, labels: Sequence[str] | None = None) -> Filtration:
    """A multipers Slicer, over GF(2), or SimplexTreeMulti, over any field."""
    import multipers

    simplicial = multipers.simplex_tree_multi.is_simplextree_multi(complex_)
    if not simplicial and not multipers.slicer.is_slicer(complex_):
        raise TypeError(f"a Slicer or a SimplexTreeMulti is needed, not {type(complex_).__name__}")
    slicer = multipers.Slicer(complex_) if simplicial else complex_
    degrees = np.asarray(slicer.get_dimensions(), np.int64)
    face_starts, faces = (np.asarray(a, np.int64) for a in slicer.get_boundaries(packed=True))
    if slicer.is_kcritical:
        birth_starts, births = slicer.get_filtrations(packed=True)
    else:
        birth_starts, births = np.arange(len(degrees) + 1), slicer.get_filtrations()
    births = np.array(births, np.float64).reshape(-1, max(complex_.num_parameters, 1))
    if slicer.is_squeezed:
        for k, axis in enumerate(slicer.filtration_grid):
            births[:, k] = np.r_[axis, np.inf][births[:, k].clip(0, len(axis)).astype(np.int64)]

    birth_counts, face_counts = np.diff(birth_starts), np.diff(face_starts)
    birth_degrees, face_degrees = np.repeat(degrees, birth_counts), np.repeat(degrees, face_counts)
    place_in_degree = np.zeros(len(degrees), np.int64)
    blocks = []
    for degree in range(degrees.max(initial=0) + 1):
        cells = degrees == degree
        place_in_degree[cells] = np.arange(cells.sum())
        own = faces[face_degrees == degree]
        if (degrees[own] != degree - 1).any():
            raise ValueError(f"a cell of degree {degree} has a face that is not one degree lower")
        runs = (face_counts[cells], place_in_degree[own], np.ones(len(own), np.int64))
        blocks.append(Cells(birth_counts[cells], births[birth_degrees == degree], *runs))
    return assemble(oriented(blocks) if simplicial else blocks, labels=labels, signed=simplicial)


def oriented(blocks: list[Cells]) -> list[Cells]:
    """Simplices with the usual signs. A face that lacks a lower vertex has a greater vertex sum."""
    signed, sums = blocks[:1], np.arange(len(blocks[0].birth_counts))
    for degree, block in enumerate(blocks[1:], 1):
        face_sums = sums[block.faces].reshape(-1, degree + 1)
        omitted = np.argsort(np.argsort(-face_sums, axis=1), axis=1)
        signed.append(block._replace(coefficients=(-1) ** omitted.ravel()))
        sums = face_sums.sum(axis=1) // degree
    return signed


def read(
    path: str | os.PathLike[str], degree: int | None = None, field: int | str | None = None
) -> PersistenceModule:
    """The module in a file of any format that the relgb command reads.

    For a filtration this is its homology, by default in the degree and field that the file names.
    """
    chosen = None if field is None else checked_field(field)
    document = run("read", path=os.fsencode(path), characteristic=chosen, degree=degree)
    for note in document.text("notes").splitlines():
        warnings.warn(note, stacklevel=2)
    named = document.optional("degree")
    if named is None and degree is not None:
        raise ValueError("a degree is for a filtration, and this file holds a module")
    if degree is None:
        degree = named.integer() if named else 0
    if document.text("value.kind") == "complex":
        return PersistenceModule(run("homology", complex=document["value"], degree=degree), degree)
    return PersistenceModule(run("persistence_module", module=document["value"]), degree)
