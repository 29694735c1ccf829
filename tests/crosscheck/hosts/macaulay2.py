from __future__ import annotations

from collections import defaultdict

from ..algebra import Betti, Degree, Matrix, Ring, trimmed
from ..fields import Extension, in_powers
from ..text import write_entries
from .base import PRELUDES, Host
from .session import END, Session


def braces(items: object) -> str:
    return str(items).translate(str.maketrans("[]()", "{}{}")).replace(",}", "}")


class Macaulay2(Host):
    name = "macaulay2"
    program = "M2"

    def open(self) -> Session:
        flags = ["--silent", "--no-prompts", "--no-debug", "--no-readline", "-q"]
        return Session([self.program, *flags, str(PRELUDES / "prelude.m2")], f'print "{END}"')

    def literal(self, matrix: Matrix) -> str:
        entries = (
            f"({i},{j},{f})"
            for j, column in enumerate(matrix.columns)
            for i, f in write_entries(column).items()
        )
        return f"sparse({matrix.rows}, {len(matrix.columns)}, {{{','.join(entries)}}})"

    def statement(self, ring: Ring, call: str) -> str:
        ones, lex = braces([1] * ring.variables), f"Lex => {ring.variables}"
        if ring.order in ("lex", "glex"):
            order = [lex] if ring.order == "lex" else [f"Weights => {ones}", lex]
        else:
            weights = () if ring.order == "grevlex" else ring.order
            order = [*(f"Weights => {braces(row)}" for row in weights), f"GRevLex => {ones}"]
        position = f"Position => {'Down' if ring.greatest == 'first' else 'Up'}"
        order.insert(ring.position_among(len(order)), position)
        field = f"ZZ/{ring.characteristic}" if ring.characteristic else "QQ"
        if isinstance(ring.field, Extension):
            quotient = f"{field}[symbol a]/({in_powers(ring.field.minimal)})"
            field = f"(ringOf ///{'GF' if ring.characteristic else 'toField'}({quotient}) ///)"
        # Making a ring is slow, so the grading is left out where it has no effect.
        degrees = f", Degrees => {braces(ring.degrees)}" if call.startswith("showBetti") else ""
        variables = ",".join(f"symbol {name}" for name in ring.names)
        definition = f"{field}[{variables}, MonomialOrder => {{{', '.join(order)}}}{degrees}]"
        # Macaulay2 echoes its input as it reads, and may do so in the middle of an answer. So this
        # is one expression, which it reads whole before it runs.
        return f'(try (enter "{definition}"; {call}) else print "? error"; print "{END}")'

    def betti(
        self, ring: Ring, row_degrees: list[Degree], generators: Matrix, relations: Matrix
    ) -> Betti:
        if isinstance(ring.field, Extension) and not ring.characteristic:
            # Over a ring from toField, `res` need not be minimal.
            return super().betti(ring, row_degrees, generators, relations)
        if not generators.rows:
            return []
        extra = f", {braces(row_degrees)}"
        steps = defaultdict(list)
        for line in self.ask(ring.in_grevlex(), "showBetti", generators, relations, extra=extra):
            if line.startswith("summand "):
                step, *degree = map(int, line.split()[1:])
                steps[step].append(tuple(degree))
        return trimmed(steps[step] for step in range(len(steps)))
