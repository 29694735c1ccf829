"""What the scripts of all hosts share.

A script builds its input, prints `start`, computes, prints `stop`, and then prints its answer as
lines `total β0 β1 …`, `summand i g1 … gn`, `shape β0 β1` for a presentation, or `values …` for
each element of a basis; over an extension field `terms N`. After a call of relgb it also prints
`library SECONDS`.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from pathlib import Path

from .. import answers
from ..answers import Answer
from ..programs import BUILD, Invocation, Program
from ..workloads import Workload
from .matrices import Problem, problem

TINY_CALLS = 200


def read_answer(lines: list[str], characteristic: int) -> Answer:
    def after(word: str) -> list[str]:
        return [line[len(word) :] for line in lines if line.startswith(f"{word} ")]

    if totals := after("total"):
        return answers.whole(answers.from_totals(map(int, totals[0].split())))
    if totals := after("shape"):
        return answers.from_totals(map(int, totals[0].split()))
    if summands := after("summand"):
        return answers.from_summands(summands)
    if counts := after("terms"):
        return answers.from_terms(map(int, counts))
    p = characteristic or answers.LARGE_PRIME
    values = ([answers.residue(word, p) for word in line.split()] for line in after("values"))
    return answers.from_values(values, p)


class Host(ABC):
    name: str
    executable: str
    # For each method, the code that is timed and the code that prints the answer.
    methods: dict[str, tuple[str, str]]
    # One of its own methods for a basis, which works on any input.
    basis_method: str

    def install_package(self) -> None:
        """Installs relgb's package into the cache, unless it runs from the checkout."""
        return

    @abstractmethod
    def script(self, problem: Problem, timed: str, report: str, with_relgb: bool) -> str: ...

    @abstractmethod
    def command(self, script: Path) -> list[str]: ...

    def program(self, method: str) -> Program:
        def invoke(workload: Workload, folder: Path) -> Invocation:
            data, script = problem(workload), folder / "script"
            script.write_text(self.script(data, *self.methods[method], method.startswith("relgb")))
            p = data.characteristic
            command = ["env", f"RELGB_LIBRARY={BUILD / 'librelgb.so'}", *self.command(script)]
            return Invocation(command, lambda lines: read_answer(lines, p), marked=True)

        return Program(f"{self.name} `{method}`", self.executable, invoke)
