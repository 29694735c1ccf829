"""The trials, and how each side is run."""

from __future__ import annotations

import functools
import os
import subprocess
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from ..answers import Answer
from ..measure import Bench, Measurement
from ..programs import BUILD, Invocation, Program
from ..rows import Row, cost, figure, seconds
from ..trials import Race, Trial, alone, checked, slow
from ..workloads import CHECKOUT, Workload, cache
from .facts import NOISE, VIEWED_LINES, Array

# Both sides run in the one Python that has multipers.
PYTHON = str(cache("multipers") / "python")
# Seconds for multipers, whose answer is worth the wait.
PATIENCE = 200


@functools.cache
def install() -> None:
    script = 'set -e; . "$0"; need_multipers'
    subprocess.run(["bash", "-c", script, CHECKOUT / "tests/setup.sh"], check=True)


class Arrays(Workload):
    """The family is a filtration. `parameters` is the dimension of the points, or the channels."""

    def __str__(self) -> str:
        if self.family == "cubical":
            return f"image {self.size}², {self.parameters} channels"
        name = self.family.replace("_r", "-R").replace("_d", "-D")
        return f"{name}, {self.size:,} points in {'the plane' if self.parameters == 2 else 'space'}"

    def shrunk(self) -> Workload:
        return replace(self, size=20 + round(self.size**0.5))

    def path(self) -> Path:
        install()
        words = [self.family, *map(str, (self.size, self.parameters, self.seed))]
        path = cache("workloads") / f"{'-'.join(words)}.npz"
        if not path.exists():
            partial = path.with_suffix(f".{os.getpid()}.npz")
            subprocess.run([PYTHON, "-m", f"{__package__}.data", *words, partial], check=True)
            partial.rename(path)
        return path


@dataclass(eq=False)
class Close:
    """An array that equals those within rounding of it."""

    array: Array

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Close) or self.array.shape != other.array.shape:
            return False
        return np.allclose(self.array, other.array, rtol=NOISE, atol=NOISE)


def program(name: str, script: str, job: str) -> Program:
    def invoke(workload: Workload, folder: Path) -> Invocation:
        output = folder / "answer.npz"

        def answer(_: list[str]) -> Answer:
            return {fact: Close(array) for fact, array in np.load(output).items()}

        paths = os.pathsep.join(str(CHECKOUT / folder) for folder in ("bench", "python"))
        command = ["env", f"PYTHONPATH={paths}", f"RELGB_LIBRARY={BUILD / 'librelgb.so'}", PYTHON]
        command += ["-m", f"{__package__}.{script}", workload.family, job]
        return Invocation([*command, str(workload.path()), str(output)], answer, marked=True)

    return Program(f"{name} `{job}`", PYTHON, invoke)


def ours(job: str) -> Program:
    return program("relgb.tda", "ours", job)


def race(workload: Workload, job: str, ratio: float, note: str = "") -> Race:
    peer = program("multipers", "peer", job)
    return Race(workload, ours(job), {"time": (ratio,)}, [peer], note=note, cutoff=PATIENCE)


@dataclass
class Memory(Trial):
    """The memory of a job that has raced."""

    most: float

    def rows(self, bench: Bench, workload: Workload) -> Iterator[Row]:
        run = bench.measure(ours("betti"), workload)
        met = not run.failure and not run.cut and run.figures["memory"] <= 1e9 * self.most
        row = Row(str(workload), "memory", figure(run, "memory"), target=f"≤ {self.most:g} GB")
        yield replace(row, verdict="met" if met else "missed")


def witnessed(bench: Bench, workload: Workload, run: Measurement) -> str:
    gudhi = program("GUDHI", "witness", "alone")
    witness = bench.measure_anew(gudhi, workload, bench.timeout, repeat=False)
    if witness.failure:
        raise RuntimeError(f"{gudhi.name} failed on {workload}: {witness.failure}")
    return bench.confirm(workload, run, [witness]).replace("agrees", "agrees at 3 grades")


class Alone(Trial):
    """An input that multipers does not finish."""

    def rows(self, bench: Bench, workload: Workload) -> Iterator[Row]:
        run = bench.measure(ours("alone"), workload)
        return checked(witnessed(bench, workload, run), *alone(str(workload), run))


@dataclass
class Growth(Trial):
    smaller: int

    def inputs(self) -> list[Workload]:
        return [self.workload, replace(self.workload, size=self.smaller)]

    def rows(self, bench: Bench, workload: Workload) -> Iterator[Row]:
        small = bench.adapt(self.inputs()[1])
        large, base = bench.in_turns((ours("alone"), workload), (ours("alone"), small))
        time = cost(str(workload), "time", "time", large, f"a tenth: {small}", base, 15)
        _, memory = alone(str(workload), large)
        return checked(witnessed(bench, workload, large), time, memory)


class Viewing(Trial):
    """From the request for a line to the last byte of its bars, without a browser's drawing."""

    def rows(self, bench: Bench, workload: Workload) -> Iterator[Row]:
        run = bench.measure(ours("view"), workload)
        row = Row(str(workload), "one line in the viewer", figure(run, "time"))
        row.target, row.verdict = "≤ 33 ms", "missed"
        if not run.failure and not run.cut:
            each = run.figures["time"] / VIEWED_LINES
            row.relgb, row.verdict = seconds(each), "met" if each <= 1 / 30 else "missed"
        return checked("as `barcodes`" if run.answer else "unchecked", row)


def pipelines() -> list[Trial]:
    return [
        race(Arrays("function_rips", 1000), "betti", 30),
        Memory(Arrays("function_rips", 1000), 1),
        race(Arrays("degree_rips", 100), "betti", 30),
        race(Arrays("function_delaunay", 50_000), "betti", 10),
        race(Arrays("function_delaunay", 20_000, 3), "betti", 5),
        race(Arrays("cubical", 512), "betti", 15),
    ]


def invariants() -> list[Trial]:
    small, large = Arrays("function_delaunay", 5000), Arrays("function_delaunay", 50_000)
    return [
        race(small, "lines", 30, ", 1,000 lines"),
        race(small, "signed_barcode", 30, ", signed barcode on 50²"),
        *(race(w, "decompose", 2, ", summands") for w in (small, large, Arrays("cubical", 256))),
        Viewing(large),
    ]


def large_data() -> list[Trial]:
    return [
        Alone(Arrays("function_rips", 4000)),
        Alone(Arrays("degree_rips", 500)),
        Alone(Arrays("cubical", 1024, 3)),
        slow(Alone(Arrays("cubical", 2048, 3))),
        Growth(Arrays("function_delaunay", 500_000), 50_000),
        Growth(Arrays("cubical", 1619), 512),
    ]


PIPELINES = (pipelines, invariants, large_data)
