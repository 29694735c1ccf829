"""Measuring programs on workloads, each pair once in a run."""

from __future__ import annotations

import re
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

from . import answers, process
from .answers import Answer
from .programs import Program
from .workloads import Workload

# On both sides the fastest run counts. One more is made if those before took less than this.
REPEAT_WITHIN = (4, 4, 1, 1, 1, 1, 0)
# The runs of each side, where two take turns.
TURNS = 3
# A peer is cut off only once it is slower than the target asks by this factor.
MARGIN = 1.5


@dataclass
class Measurement:
    name: str
    # `time` and `memory`; where the program tells them `read`, `compute` and `library`.
    figures: dict[str, float] = field(default_factory=dict)
    answer: Answer = field(default_factory=dict)
    # Whether it was cut off, which makes the figures lower bounds.
    cut: bool = False
    failure: str | None = None


def reported(lines: list[str]) -> dict[str, float]:
    """The times that a program took of itself. relgb's checks count as computing."""
    text = next((line for line in reversed(lines) if re.match("read |parse |library ", line)), "")
    times = {name: float(value) for name, value in re.findall(r"(\w+) (\S+)", text)}
    if "compute" in times:
        times["compute"] += times.pop("check", 0)
    return times


@dataclass
class Bench:
    seed: int
    quick: bool
    full: bool
    timeout: float
    patience: float
    memory: int
    done: dict[tuple[str, Workload], Measurement] = field(default_factory=dict)

    def adapt(self, workload: Workload) -> Workload:
        return (workload.shrunk() if self.quick else workload).reseeded(self.seed)

    def measure(
        self, program: Program, workload: Workload, limit: float | None = None
    ) -> Measurement:
        if (program.name, workload) not in self.done:
            seconds = self.timeout if limit is None else min(limit, self.timeout)
            self.done[program.name, workload] = self.measure_anew(program, workload, seconds)
        return self.done[program.name, workload]

    def in_turns(self, *sides: tuple[Program, Workload]) -> list[Measurement]:
        """A machine's speed drifts by more than a close ratio allows, so these sides alternate."""
        turns = [
            [self.measure_anew(*side, self.timeout, repeat=False) for side in sides]
            for _ in range(1 if self.quick else TURNS)
        ]
        # A failure has no time, and must not hide behind a run that worked.
        best = [
            min(runs, key=lambda m: m.figures.get("time", 0)) for runs in zip(*turns, strict=True)
        ]
        for (program, workload), measurement in zip(sides, best, strict=True):
            self.done[f"{program.name}, in turns", workload] = measurement
        return best

    def measure_anew(
        self, program: Program, workload: Workload, limit: float, repeat: bool = True
    ) -> Measurement:
        if not program.is_installed():
            return Measurement(program.name, failure=f"{Path(program.executable).name} is absent")
        # Every program finds its input in the page cache.
        with workload.path().open("rb") as file:
            while file.read(1 << 24):
                pass
        with tempfile.TemporaryDirectory() as folder:
            invocation = program.invoke(workload, Path(folder))
            runs: list[process.Run] = []
            while True:
                run = process.run(invocation.command, limit, self.memory, invocation.marked)
                if run.failure:
                    return Measurement(program.name, failure=run.failure)
                runs.append(run)
                enough = sum(run.wall for run in runs) >= REPEAT_WITHIN[len(runs) - 1]
                if run.cut or enough or self.quick or not repeat:
                    break
            best = min(runs, key=lambda run: run.seconds)
            figures = {"time": best.seconds, "memory": float(best.memory)}
            if run.cut:
                return Measurement(program.name, figures, cut=True)
            answer = invocation.answer(best.lines)
            return Measurement(program.name, figures | reported(best.lines), answer)

    def peers(
        self,
        workload: Workload,
        contenders: list[Program],
        slower: list[Program],
        proof: float,
        patient: bool = True,
        cutoff: float | None = None,
    ) -> list[Measurement]:
        """Runs the contenders, and in a full run also the methods that are known to be slower.

        `proof` is the time at which a peer has lost by the target ratio. A `cutoff` takes its
        place. The slower methods stop once another has finished.
        """
        limit = cutoff or max(MARGIN * proof, self.patience if patient or self.quick else 0)
        results = [self.measure(p, workload, None if self.full else limit) for p in contenders]
        for program in slower if self.full else ():
            finished = [m.figures["time"] for m in results if not m.cut and not m.failure]
            limit = max(min(finished, default=self.timeout), 10 * self.quick)
            results.append(self.measure(program, workload, limit))
        return results

    def confirm(self, workload: Workload, ours: Measurement, peers: list[Measurement]) -> str:
        """Whether the answer agrees with the peers', or else with one on record."""
        verdicts = [answers.agree(ours.answer, peer.answer) for peer in peers]
        on_record = answers.agree(ours.answer, answers.on_record(workload))
        if False in (*verdicts, on_record):
            return "DIFFERS"
        return "agrees" if True in verdicts else "as on record" if on_record else "unchecked"
