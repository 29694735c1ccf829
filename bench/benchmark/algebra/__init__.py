"""Unchanged Macaulay2 code after `useRelgb()`, against the same without, and against Singular.

A line of problems.txt is a name, a set-up that uses constructions.m2, and the call that is timed.
"""

from __future__ import annotations

import math
import os
import re
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from .. import answers, process
from ..hosts.macaulay2 import LIBRARY_TIME, LOAD
from ..measure import Bench, Measurement, reported
from ..programs import BUILD
from ..rows import Row, lead, number, seconds
from ..trials import Trial, checked
from ..workloads import Workload
from .singular import ROUTINES, script

HERE = Path(__file__).parent
FLOOR, MEAN, MOST_CONVERSION = 1.5, 10, 0.25
# Unless the run is full, Singular stops here, and its time is a lower bound.
SINGULAR_SECONDS = 4


def measure(bench: Bench, name: str, command: list[str], text: str, limit: float) -> Measurement:
    """Runs the script once. Its answer also has the lines that declare its input in Singular."""
    with tempfile.NamedTemporaryFile("w") as file:
        file.write(text)
        file.flush()
        run = process.run([*command, file.name], limit, bench.memory, marked=True)
    if run.failure:
        return Measurement(name, failure=run.failure)
    facts: answers.Answer = {
        word: "\n".join(found)
        for word in ("ranks", "degrees", "singular")
        if (found := [line[len(word) + 1 :] for line in run.lines if line.startswith(f"{word} ")])
    }
    return Measurement(name, {"time": run.seconds} | reported(run.lines), facts, run.cut)


def verdict(ours: Measurement, theirs: list[Measurement]) -> str:
    def facts(measurement: Measurement) -> answers.Answer:
        return {key: fact for key, fact in measurement.answer.items() if key != "singular"}

    found = [answers.agree(facts(ours), facts(other)) for other in theirs]
    return "DIFFERS" if False in found else "agrees" if True in found else "unchecked"


@dataclass(frozen=True)
class Named(Workload):
    def __str__(self) -> str:
        return self.family


@dataclass
class Call(Trial):
    setup: str
    call: str
    known: dict[bool, Measurement] = field(default_factory=dict)

    def inputs(self) -> list[Workload]:
        return []

    def in_macaulay2(self, bench: Bench, with_relgb: bool) -> Measurement:
        names = ", ".join(f'"{name}"' for name in re.findall(r"(\w+) = ", self.setup))
        lines = [
            LOAD * with_relgb,
            f'load "{HERE / "constructions.m2"}"; load "{HERE / "report.m2"}";',
            f"setRandomSeed {bench.seed}; {self.setup};",
            "useRelgb();" if with_relgb else f"sayInput {{{names}}};",
            'collectGarbage(); << "start" << endl << flush;',
            f"answer = {self.call};",
            '<< "stop" << endl << flush;',
            f"useRelgb false; {LIBRARY_TIME}" * with_relgb,
            "sayAnswer answer;",
        ]
        if with_relgb not in self.known:
            library = f"RELGB_LIBRARY={BUILD / 'librelgb.so'}"
            command = ["env", library, os.environ["RELGB_M2_NEW"], "--script"]
            text = "\n".join(lines)
            self.known[with_relgb] = measure(bench, "Macaulay2 1.26", command, text, bench.timeout)
        return self.known[with_relgb]

    def rows(self, bench: Bench, workload: Workload) -> Iterator[Row]:
        name = str(workload)
        ours, own = self.in_macaulay2(bench, True), self.in_macaulay2(bench, False)
        yield from checked(verdict(ours, [own]), lead(name, "time", ours, [own], (FLOOR,)))

        if "library" in ours.figures:
            time = ours.figures["time"]
            outside = max(time - ours.figures["library"], 0)
            row = Row(name, "outside the library", seconds(outside), "the call", seconds(time))
            row.ratio = f"{number(100 * outside / time)}%"
            if time > 0.1:
                row.target = f"≤ {MOST_CONVERSION:.0%}"
                row.verdict = "met" if outside <= MOST_CONVERSION * time else "missed"
            yield row

        if "singular" in own.answer:
            limit = bench.timeout if bench.full else SINGULAR_SECONDS
            peers = []
            for routine in ROUTINES[self.call]:
                text = script(str(own.answer["singular"]), routine)
                peer = measure(bench, f"Singular `{routine.name}`", ["Singular", "-q"], text, limit)
                limit = min(limit, peer.figures.get("time", limit))
                peers.append(peer)
            yield from checked(verdict(ours, peers), lead(name, "time", ours, peers, ()))


@dataclass
class GeometricMean(Trial):
    calls: list[Call]

    def inputs(self) -> list[Workload]:
        return []

    def rows(self, bench: Bench, workload: Workload) -> Iterator[Row]:
        def mean(with_relgb: bool) -> Measurement:
            runs = [call.in_macaulay2(bench, with_relgb) for call in self.calls]
            if failure := next((run.failure for run in runs if run.failure), None):
                return Measurement("Macaulay2 1.26", failure=failure)
            time = math.exp(sum(math.log(run.figures["time"]) for run in runs) / len(runs))
            return Measurement("Macaulay2 1.26", {"time": time}, cut=any(run.cut for run in runs))

        yield lead(str(workload), "time", mean(True), [mean(False)], (MEAN,))


def algebra() -> list[Trial]:
    problems = (line.split(" | ") for line in (HERE / "problems.txt").read_text().splitlines())
    calls = [Call(Named(name, 0), setup, call) for name, setup, call in problems]
    return [*calls, GeometricMean(Named("geometric mean", 0), calls)]
