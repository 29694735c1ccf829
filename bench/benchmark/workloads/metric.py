"""The function-Rips 2-complex of a RIVET metric file, in scc2020 format."""

from __future__ import annotations

import itertools
from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path


def scc(path: Path, size: int, signed: bool) -> Iterator[bytes]:
    """The complex on the first `size` points.

    The file holds function values, then an upper triangular distance matrix. Grades are
    (function, distance) as decimals, with the function negated under --xreverse.
    """
    lines = [line.strip() for line in path.read_text().splitlines()]
    data = [line for line in lines if line and not line.startswith(("#", "--"))]
    function, *rows = ([Decimal(word) for word in line.split()] for line in data)
    if "--xreverse" in lines:
        function = [-value for value in function]
    points = range(len(function))[:size]
    blocks = [list(itertools.combinations(points, vertices)) for vertices in (3, 2, 1)]
    index = {simplex: i for block in blocks[1:] for i, simplex in enumerate(block)}
    yield f"scc2020\n2\n{' '.join(str(len(block)) for block in blocks)} 0\n".encode()
    for simplex in itertools.chain(*blocks):
        pairs = itertools.combinations(simplex, 2)
        diameter = max((rows[u][v - u - 1] for u, v in pairs), default=0)
        omitted = range(len(simplex)) if len(simplex) > 1 else ()
        faces = sorted((index[simplex[:i] + simplex[i + 1 :]], (-1) ** i) for i in omitted)
        boundary = "".join(f" {i}:{sign}" if signed else f" {i}" for i, sign in faces)
        yield f"{max(function[v] for v in simplex)} {diameter} ;{boundary}\n".encode()
