"""A workload as the polynomial matrices that a user of a host would start from."""

from __future__ import annotations

import json
from collections.abc import Iterable
from dataclasses import dataclass, field

from ..workloads import Workload
from ..workloads.extensions import Extension

Grade = tuple[int, ...]


@dataclass
class Matrix:
    rows: int
    # Each column's entries that are not zero, by row.
    columns: list[dict[int, str]]
    # The Z^n-degrees of the rows. Without them the grading is the standard one.
    degrees: list[Grade] | None = None


@dataclass
class Problem:
    """A subquotient has the matrices V and U; a complex has d1, chains and d2."""

    characteristic: int
    variables: list[str]
    matrices: dict[str, Matrix]
    # The degrees of the variables and the rows of weights, where they are not the standard ones.
    degrees: list[int] = field(default_factory=list)
    weights: list[list[int]] = field(default_factory=list)
    extension: Extension | None = None


@dataclass
class Cell:
    births: list[Grade]
    boundary: list[int]


def monomial(exponents: Iterable[int]) -> str:
    return "*".join(f"x{k}^{e}" for k, e in enumerate(exponents) if e) or "1"


def chain_map(cells: list[Cell], faces: list[Cell]) -> Matrix:
    """From the free cover of `cells` to the smallest free module that contains `faces`."""
    floors = [tuple(map(min, zip(*face.births, strict=True))) for face in faces]
    columns = [
        {row: monomial(map(int.__sub__, birth, floors[row])) for row in cell.boundary}
        for cell in cells
        for birth in cell.births
    ]
    return Matrix(len(faces), columns, floors)


def from_complex(text: str) -> Problem:
    lines = iter(text.splitlines()[1:])
    n, sizes = int(next(lines)), map(int, next(lines).split()[:3])

    def cell(line: str) -> Cell:
        grades, faces = ([*map(int, part.split())] for part in line.split(";"))
        return Cell([tuple(grades[k : k + n]) for k in range(0, len(grades), n)], faces)

    triangles, edges, vertices = ([cell(next(lines)) for _ in range(size)] for size in sizes)
    chains = [Cell(edge.births, [index]) for index, edge in enumerate(edges)]
    matrices = {
        "d1": chain_map(edges, vertices),
        "chains": chain_map(chains, edges),
        "d2": chain_map(triangles, edges),
    }
    return Problem(2, [f"x{k}" for k in range(n)], matrices)


def problem(workload: Workload) -> Problem:
    text = workload.path().read_text()
    if workload.is_complex:
        return from_complex(text)
    document = json.loads(text)
    if flange := document.get("flange"):
        rank = len(flange["cogenerators"])
        generators: list[dict[int, str]] = [{} for _ in flange["generators"]]
        for row, column, coefficient in flange["entries"]:
            generators[column][row] = f"{coefficient}*{monomial(flange['generators'][column])}"
        ends = enumerate(flange["cogenerators"])
        relations = [{row: f"x{k}^{e + 1}"} for row, end in ends for k, e in enumerate(end)]
    else:
        module = document["subquotient"]
        rank = module["rank"]
        generators, relations = (
            [dict(enumerate(column)) for column in module[key]]
            for key in ("generators", "relations")
        )
    matrices = {"V": Matrix(rank, generators), "U": Matrix(rank, relations)}
    ring = document["ring"]
    degrees, weights = ring.get("degrees", []), ring.get("order", [])
    p, names = workload.characteristic, ring["variables"]
    return Problem(p, names, matrices, degrees, weights, workload.extension)
