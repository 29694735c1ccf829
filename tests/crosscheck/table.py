"""The table of agreements."""

from __future__ import annotations

from collections import Counter, defaultdict

from .cases import SLOW_RATIO, Case, Outcome
from .verdict import Disagreement

VERDICTS = ("agree", "differ", "unchecked")


class Table:
    def __init__(self, hosts: list[str]) -> None:
        self.hosts = hosts
        self.slow = 0
        # By heading and row, the counts of each host and verdict.
        self.counts: dict[str, dict[str, Counter[tuple[str, str]]]] = defaultdict(
            lambda: defaultdict(Counter)
        )

    def add(self, case: Case, host: str, outcome: Outcome) -> None:
        verdict = VERDICTS[0 if outcome is None else 1 if isinstance(outcome, Disagreement) else 2]
        rows = {
            "Operation": case.operation,
            "Input": case.drawn or case.problem.kind,
            "Field": case.field,
            "Order": case.order,
            "Total": "all",
        }
        for heading, row in rows.items():
            self.counts[heading][row][host, verdict] += 1

    def total(self, verdict: str) -> int:
        return sum(self.counts["Total"]["all"][host, verdict] for host in self.hosts)

    def __str__(self) -> str:
        lines = [f"Each cell counts {' / '.join(VERDICTS)}."]
        for heading, rows in self.counts.items():
            lines += ["", f"{heading:22}" + "".join(f"{host:>20}" for host in self.hosts)]
            for row, counts in rows.items():
                cells = (" / ".join(str(counts[host, v]) for v in VERDICTS) for host in self.hosts)
                lines.append(f"{row:22}" + "".join(f"{cell:>20}" for cell in cells))
        lines += ["", f"Checks in which relgb took {SLOW_RATIO} times the host's time: {self.slow}"]
        return "\n".join(lines)
