"""A case is an operation on an input: how cases are made, checked, shrunk and saved."""

from __future__ import annotations

import contextlib
import hashlib
import json
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from random import Random

from .abi import Library, Refusal
from .fields import Extension, prime_name
from .generate import FIELDS, KINDS, ORDERS, block_rows
from .hosts import Host
from .inputs import Filtration, Input, Subquotient, read_input, write_input
from .operations import OPERATIONS
from .oracle import Oracle
from .subject import Subject
from .verdict import Disagreement, Unchecked

# None is agreement.
Outcome = Disagreement | Unchecked | None
# relgb is slow if it takes this many times a host's time, and more than a clock's noise.
SLOW_RATIO, SLOW_SECONDS = 10, 0.02


@dataclass
class Case:
    operation: str
    problem: Input
    # The kind of random input that it was drawn as.
    drawn: str = ""

    @property
    def field(self) -> str:
        field = self.problem.ring.field
        if not isinstance(field, Extension):
            return prime_name(field)
        p = field.characteristic
        return f"GF({p}^{field.degree})" if p else f"QQ(a), degree {field.degree}"

    @property
    def order(self) -> str:
        if isinstance(self.problem, Subquotient) and self.problem.schreyer:
            return "schreyer"
        if isinstance(order := self.problem.ring.order, str):
            return order
        return "blocks" if order == block_rows(len(order), self.problem.ring) else "weights"

    def check(self, library: Library, host: Host) -> Outcome:
        library.longest = host.session.longest = 0.0
        try:
            relgb = Subject(library, self.problem)
            oracle = Oracle(host, self.problem.module(host))
            # Sample vectors and grades depend on the input alone, so that its file reproduces them.
            OPERATIONS[self.operation].check(relgb, oracle, Random(self.text()))
        except Refusal as refusal:
            return Disagreement("relgb gives an error", str(refusal))
        except TimeoutError:
            self.ask_alone(host)
            return Unchecked("relgb timed out")
        except (Disagreement, Unchecked) as outcome:
            return outcome
        return None

    def ask_alone(self, host: Host) -> None:
        """Times the host on the questions that every check starts from."""
        with contextlib.suppress(Unchecked):
            oracle = Oracle(host, module := self.problem.module(host))
            oracle.basis(module.generators | module.relations)
            if OPERATIONS[self.operation].needs_syzygies:
                host.syzygies(module.ring, module.generators, module.relations)

    def slowness(self, library: Library, host: Host) -> str | None:
        """After a check: the two times, if relgb was slow in it and is so again."""

        def is_slow() -> bool:
            theirs = host.session.longest
            return theirs > 0 and library.longest > max(SLOW_RATIO * theirs, SLOW_SECONDS)

        if is_slow() and library.longest < library.seconds:
            self.check(library, host)
        if not is_slow():
            return None
        return f"relgb took {library.longest:.3f} s, and the host {host.session.longest:.3f} s"

    def shrink(
        self, library: Library, host: Host, fault: Disagreement
    ) -> tuple[Case, Disagreement]:
        """A case with the same fault from which nothing more can be dropped."""
        for problem in self.problem.smaller():
            outcome = (smaller := replace(self, problem=problem)).check(library, host)
            if isinstance(outcome, Disagreement) and outcome.claim == fault.claim:
                return smaller.shrink(library, host, outcome)
        return self, fault

    def text(self) -> str:
        return json.dumps(write_input(self.problem)) + "\n"

    def save(self, folder: Path) -> Path:
        digest = hashlib.sha256(self.text().encode()).hexdigest()[:8]
        path = folder / f"{self.operation}-{digest}.json"
        folder.mkdir(parents=True, exist_ok=True)
        path.write_text(self.text())
        if isinstance(self.problem, Filtration):
            path.with_suffix(".scc").write_text(self.problem.scc())
        return path


def seeded(seed: int, count: int, operations: list[str], kinds: list[str]) -> Iterator[Case]:
    """In 11 rounds of the operations each meets every field and order; in 66, every pair."""
    jobs = [(name, kind) for name in operations for kind in OPERATIONS[name].kinds if kind in kinds]
    for index in range(count if jobs else 0):
        turn, job = divmod(index, len(jobs))
        operation, kind = jobs[job]
        field = FIELDS[turn % len(FIELDS)]
        order = ORDERS[(job + turn) % len(ORDERS)]
        yield Case(operation, KINDS[kind](Random(f"{seed} {index}"), field, order), kind)


def from_file(path: Path, operations: list[str]) -> list[Case]:
    """Each operation that applies. Those that need a grading try rows of degree 0."""
    problems = [problem := read_input(json.loads(path.read_bytes()))]
    if isinstance(problem, Subquotient) and problem.degrees is None and problem.ring.variables:
        zero = [(0,) * len(problem.ring.degrees[0])] * problem.generators.rows
        if problem.ring.is_homogeneous(problem.generators | problem.relations, zero):
            problems.append(replace(problem, degrees=zero))
    cases = []
    for name in operations:
        cases += [Case(name, p) for p in problems if p.kind in OPERATIONS[name].kinds][:1]
    return cases
