from __future__ import annotations

from ..algebra import Matrix, Ring
from .base import PRELUDES, Host
from .session import Session


class Sage(Host):
    name = "sage"
    program = "sage"

    def open(self) -> Session:
        return Session([self.program, "-python", str(PRELUDES / "prelude_sage.py")], "None")

    def literal(self, matrix: Matrix) -> str:
        columns = [{m: str(c) for m, c in column.items()} for column in matrix.columns]
        return f"module({matrix.rows}, {columns})"

    def statement(self, ring: Ring, call: str) -> str:
        order = f"{ring.order!r}, {ring.position!r}, {ring.greatest!r}"
        return f"enter({ring.characteristic}, {ring.names}, {order}); {call}"
