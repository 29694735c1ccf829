"""Graded Betti numbers."""

from __future__ import annotations

from typing import Any

from ._library import Value
from ._numbers import chunks, entries, grade_of, read_axes, shown
from ._stored import Stored

from sage.misc.latex import latex
from sage.rings.integer import Integer

# A table with more rows than this is shown as a list, and a list is cut to this many degrees.
MOST_ROWS = 40
MOST_DEGREES = 12


class BettiTable(Stored):
    r"""
    How many summands of each degree each step of a free resolution has.

    EXAMPLES::

        sage: from relgb import Subquotient
        sage: R.<x, y> = QQ[]
        sage: B = Subquotient([R(1)], [x^2, x*y, y^3]).betti(); B
               0 1 2
            0: 1 - -
            1: - 2 1
            2: - 1 1
        total: 1 3 2
        sage: B.totals(), B[1], B[2, 4]
        ([1, 3, 2], {2: 2, 3: 1}, 1)
        sage: latex(B)
        \begin{array}{r|rrr}
         & 0 & 1 & 2 \\
        0: & 1 & - & - \\
        1: & - & 2 & 1 \\
        2: & - & 1 & 1 \\
        \text{total:} & 1 & 3 & 2
        \end{array}
    """

    def __init__(self, steps: list[dict[Any, int]], limits: dict[str, Any]) -> None:
        self._steps = steps
        self._limits = limits

    @staticmethod
    def _read(betti: Value, options: dict[str, Any]) -> BettiTable:
        axes, steps = read_axes(betti), []
        for step in betti.items("steps"):
            flat, counts = step.integers("degrees"), step.integers("counts")
            degrees = chunks(flat, len(flat) // len(counts)) if flat else [()] * len(counts)
            steps.append({grade_of(degree, axes): n for degree, n in zip(degrees, counts)})
        return BettiTable(steps, read_limits(betti, options))

    def __getitem__(self, key: Any) -> Any:
        """Return the counts of F_i by degree for ``[i]``, and one count for ``[i, degree]``."""
        if isinstance(key, tuple):
            return self[key[0]].get(shown(entries(key[1])), 0)
        return dict(self._steps[key]) if 0 <= key < len(self._steps) else {}

    def __iter__(self) -> Any:
        return map(dict, self._steps)

    def __eq__(self, other: Any) -> bool:
        return isinstance(other, BettiTable) and self._steps == other._steps

    __hash__ = Stored.__hash__

    def totals(self) -> list[Any]:
        """Return the rank of each step."""
        return [Integer(sum(step.values())) for step in self._steps]

    def is_truncated(self) -> bool:
        """Return whether ``max_degree`` or ``max_length`` may have cut something off."""
        return self._limits["truncated"]

    def is_proved(self) -> bool:
        """Return whether the numbers are certain. They may not be with ``probabilistic=True``."""
        return self._limits["proved"]

    def _table(self) -> list[list[str]] | None:
        """Rows by degree less step, if the degrees are a few integers."""
        degrees = [(i, degree) for i, step in enumerate(self._steps) for degree in step]
        if not degrees or not all(isinstance(degree, Integer) for _, degree in degrees):
            return None
        slants = [degree - i for i, degree in degrees]
        if max(slants) - min(slants) >= MOST_ROWS:
            return None
        rows = [["", *map(str, range(len(self._steps)))]]
        for slant in range(min(slants), max(slants) + 1):
            counts = (step.get(slant + i, "-") for i, step in enumerate(self._steps))
            rows.append([f"{slant}:", *map(str, counts)])
        return [*rows, ["total:", *map(str, self.totals())]]

    def _list(self, spell: Any) -> list[list[str]]:
        rows = []
        for i, step in enumerate(self._steps):
            words = [spell(degree) + (f"^{{{n}}}" if n > 1 else "") for degree, n in step.items()]
            if len(words) > MOST_DEGREES:
                words[MOST_DEGREES:] = [f"... [{sum(step.values())}]"]
            rows.append([f"{i}:", " ".join(words)])
        return rows

    def _repr_(self) -> str:
        table = self._table()
        if table:
            widths = [max(map(len, column)) for column in zip(*table)]
            lines = [" ".join(map(str.rjust, row, widths)) for row in table]
        else:
            lines = [" ".join(row).replace("{", "").replace("}", "") for row in self._list(str)]
        return "\n".join(lines + ["(truncated)"] * self.is_truncated())

    def _latex_(self) -> str:
        table = self._table()
        rows = table or self._list(lambda degree: str(latex(degree)))
        body = " \\\\\n".join(" & ".join(row) for row in rows).replace("total:", r"\text{total:}")
        columns = "r" * len(self._steps) if table else "l"
        return f"\\begin{{array}}{{r|{columns}}}\n{body}\n\\end{{array}}"


def read_limits(result: Value, options: dict[str, Any]) -> dict[str, Any]:
    """Where a resolution was told to stop, and whether that mattered."""
    return {
        "max_degree": options.get("max_degree"),
        "nonminimal": bool(options.get("nonminimal")),
        "max_length": options.get("max_length"),
        "truncated": result.flag("truncated"),
        "proved": result.flag("proved"),
    }
