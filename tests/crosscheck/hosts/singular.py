from __future__ import annotations

from ..algebra import Matrix, Ring
from ..fields import Extension, in_powers
from ..text import write_entries
from .base import PRELUDES, Host
from .session import END, Session


class Singular(Host):
    name = "singular"
    program = "Singular"

    def open(self) -> Session:
        flags = ["--quiet", "--no-warn", "--no-rc", "--no-tty"]
        return Session([self.program, *flags, str(PRELUDES / "prelude.sing")], f'print("{END}");')

    def literal(self, matrix: Matrix) -> str:
        vectors = (
            "+".join(f"({f})*gen({i + 1})" for i, f in write_entries(column).items()) or "0*gen(1)"
            for column in matrix.columns
        )
        return f"withRank({matrix.rows}, module({','.join(vectors)}))"

    def statement(self, ring: Ring, call: str) -> str:
        if isinstance(ring.order, str):
            order = [{"grevlex": "dp", "glex": "Dp", "lex": "lp"}[ring.order]]
        else:
            order = [*(f"a({','.join(map(str, row))})" for row in ring.order), "dp"]
        position = "c" if ring.greatest == "first" else "C"
        order.insert(ring.position_among(len(order)), position)
        rest = f"({','.join(ring.names)}), ({','.join(order)})"
        definition = f"{ring.characteristic}, {rest}"
        if isinstance(ring.field, Extension):
            minimal = in_powers(ring.field.minimal)
            definition = f"({ring.characteristic}, a), {rest}; minpoly = {minimal}"
        # An error skips the rest of its line.
        return f'ring R = {definition}; short = 0; option(redTail); {call};\nprint("{END}");'
