from __future__ import annotations

from ..algebra import Matrix, Ring
from ..fields import Extension, coordinates_of
from .base import PRELUDES, Host
from .session import Session


class Sage(Host):
    name = "sage"
    program = "sage"

    def open(self) -> Session:
        return Session([self.program, "-python", str(PRELUDES / "prelude_sage.py")], "None")

    def literal(self, matrix: Matrix) -> str:
        columns = [
            {m: list(map(str, coordinates_of(c))) for m, c in column.items()}
            for column in matrix.columns
        ]
        return f"module({matrix.rows}, {columns})"

    def statement(self, ring: Ring, call: str) -> str:
        order = f"{ring.order!r}, {ring.position!r}, {ring.greatest!r}"
        minimal = ring.field.minimal if isinstance(ring.field, Extension) else ()
        field = f"field_of({ring.characteristic}, {tuple(map(str, minimal))})"
        return f"enter({field}, {ring.names}, {order}); {call}"
