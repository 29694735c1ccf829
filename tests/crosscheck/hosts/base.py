"""The four questions that every host answers, and from which all checks are built."""

from __future__ import annotations

import shutil
from abc import ABC, abstractmethod
from collections import Counter
from dataclasses import replace
from pathlib import Path

from ..algebra import Betti, Degree, Matrix, Ring, trimmed
from ..text import Reader
from ..verdict import Unchecked
from .session import Session

PRELUDES = Path(__file__).parent


class Host(ABC):
    """A host's prelude defines the functions that are called here. Each prints its matrices as a
    line `matrix`, then a line `column f1,f2,…` for each column.
    """

    name: str
    program: str

    def __init__(self, seconds: float) -> None:
        self.seconds = seconds
        self.session = self.open()

    @classmethod
    def is_installed(cls) -> bool:
        return shutil.which(cls.program) is not None

    @abstractmethod
    def open(self) -> Session: ...

    @abstractmethod
    def literal(self, matrix: Matrix) -> str:
        """An expression for the matrix. It has at least one row and one column."""

    @abstractmethod
    def statement(self, ring: Ring, call: str) -> str:
        """The line that makes the call in the ring, and then prints the end of the answer."""

    def ask(self, ring: Ring, function: str, *matrices: Matrix, extra: str = "") -> list[str]:
        if not ring.variables:
            # No host has such a ring; a variable that occurs nowhere changes no answer.
            ring = replace(ring, degrees=((1,),), order="grevlex")
        padded = (Matrix(max(m.rows, 1), m.columns or [{}]) for m in matrices)
        call = f"{function}({', '.join(map(self.literal, padded))}{extra})"
        return self.session.ask(self.statement(ring, call), self.seconds)

    def matrices(self, ring: Ring, function: str, *matrices: Matrix) -> list[Matrix]:
        reader, results = Reader(ring), []
        for line in self.ask(ring, function, *matrices):
            if line == "matrix":
                results.append(Matrix(matrices[0].rows, []))
            elif line.startswith("column ") and results:
                results[-1].columns.append(reader.column(line[len("column ") :].split(",")))
            elif line.endswith("matrix") or "column " in line:
                raise Unchecked(f"the host's answer is garbled: {line}")
        return results

    def basis(self, ring: Ring, module: Matrix) -> Matrix:
        """The reduced Gröbner basis, monic, by increasing leading monomial."""
        (basis,) = self.matrices(ring, "showBasis", module)
        columns = map(ring.monic, basis.nonzero().columns)
        return Matrix(module.rows, sorted(columns, key=lambda c: ring.key(ring.lead(c))))

    def normal_form(self, ring: Ring, vectors: Matrix, module: Matrix) -> Matrix:
        (forms,) = self.matrices(ring, "showNormalForm", vectors, module)
        return Matrix(vectors.rows, forms.columns[: len(vectors.columns)])

    def syzygies(self, ring: Ring, generators: Matrix, relations: Matrix) -> Matrix:
        """Generators of the relations among `generators` modulo `relations`."""
        if not generators.columns:
            return Matrix(0, [])
        (syzygies,) = self.matrices(ring.in_grevlex(), "showSyzygies", generators, relations)
        return Matrix(len(generators.columns), syzygies.nonzero().columns)

    def betti(
        self, ring: Ring, row_degrees: list[Degree], generators: Matrix, relations: Matrix
    ) -> Betti:
        """The Betti degrees of a graded subquotient.

        Singular knows one grading only. Its maps are homogeneous for every grading of the input,
        so the degrees are read off them, and the ranks of their constant parts are cancelled.
        """
        generators = generators.nonzero()
        if not generators.columns:
            return []
        maps = self.matrices(ring.in_grevlex(), "showResolution", generators, relations)
        steps: list[Counter[Degree]] = []
        for matrix in [generators, *maps]:
            columns = matrix.nonzero().columns
            steps.append(Counter(ring.degree(next(iter(c)), row_degrees) for c in columns))
            if len(steps) > 1:
                constants = ({m: c for m, c in v.items() if not any(m[1:])} for v in columns)
                units = Counter(row_degrees[pivot[0]] for pivot in ring.echelon(constants))
                steps[-1] -= units
                steps[-2] -= units
            row_degrees = [
                ring.degree(next(iter(c)), row_degrees) if c else () for c in matrix.columns
            ]
        return trimmed(step.elements() for step in steps[: ring.variables + 1])
