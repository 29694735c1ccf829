"""What the methods of a module give."""

from __future__ import annotations

from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._arrays import Floats, Integers
from ._library import Value


class SparseMatrix(NamedTuple):
    """The entries that are not zero. They are integers, Fractions, or text such as "2*a+1"."""

    shape: tuple[int, int]
    rows: Integers
    columns: Integers
    coefficients: NDArray[Any]

    def toarray(self) -> NDArray[Any]:
        """The matrix as a dense array."""
        dense = np.zeros(self.shape, self.coefficients.dtype)
        dense[self.rows, self.columns] = self.coefficients
        return dense


class Presentation(NamedTuple):
    """The grades of the generators and of the relations, and a column for each relation."""

    generators: Floats
    relations: Floats
    matrix: SparseMatrix


class SignedBarcode(NamedTuple):
    """The rank from a to b is the sum of the signs with birth ≤ a and b < death on every axis."""

    births: Floats
    deaths: Floats
    signs: Integers


class SignedMeasure(NamedTuple):
    """The value at a is the sum of the signs with grade ≤ a."""

    grades: Floats
    signs: Integers


class Landscapes(NamedTuple):
    """``values[k, i, j]`` is the landscape k at the grade ``(grid[0][i], grid[1][j])``."""

    values: Floats
    grid: list[Floats]


def element(word: str) -> Fraction | str:
    """One that needs the generator a of an extension stays text."""
    return word if "a" in word else Fraction(word)


def boundary_matrix(cells: Value, rows: int) -> SparseMatrix:
    """The matrix with a column for each cell."""
    lengths = np.diff(cells.integers("face_starts"))
    try:
        coefficients: NDArray[Any] = cells.integers("coefficients").copy()
    except OverflowError:
        coefficients = np.array([*map(element, cells.text("coefficients").split(","))], object)
    columns = np.repeat(np.arange(len(lengths)), lengths)
    faces = cells.integers("faces").copy()
    return SparseMatrix((rows, len(lengths)), faces, columns, coefficients)


def presentation(complex_: Value) -> Presentation:
    """Of a complex with two blocks."""
    blocks, n = complex_.items("blocks"), complex_.integer("parameters")
    generators, relations = (b.doubles("birth_doubles").reshape(-1, n).copy() for b in blocks)
    return Presentation(generators, relations, boundary_matrix(blocks[1], len(generators)))


def submatrix(matrix: SparseMatrix, rows: range, columns: range) -> SparseMatrix:
    run = slice(*np.searchsorted(matrix.columns, [columns.start, columns.stop]))
    i, j = matrix.rows[run] - rows.start, matrix.columns[run] - columns.start
    kept = (i >= 0) & (i < len(rows))
    return SparseMatrix((len(rows), len(columns)), i[kept], j[kept], matrix.coefficients[run][kept])
