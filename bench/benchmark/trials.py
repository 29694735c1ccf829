"""The kinds of comparison. Each measures what it needs, and gives its rows."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import TypeVar

from . import answers, counts
from .hosts import TINY_CALLS, Host
from .measure import Bench, Measurement
from .programs import Program, known_basis, relgb
from .rows import Row, cost, figure, lead, number, seconds
from .workloads import Workload, field_name


def checked(answer: str, *rows: Row) -> Iterator[Row]:
    return (replace(row, answer=answer) for row in rows)


def consistent(ours: Measurement, other: Measurement) -> str:
    """For two runs of relgb that must give the same answer."""
    verdict = answers.agree(ours.answer, other.answer)
    return "unchecked" if verdict is None else "the same" if verdict else "DIFFERS"


@dataclass
class Trial(ABC):
    workload: Workload
    # Whether only a full run has the time for it.
    is_slow: bool = field(default=False, kw_only=True)

    @abstractmethod
    def rows(self, bench: Bench, workload: Workload) -> Iterator[Row]:
        """`workload` is this trial's, in the seed and the size of the run."""

    def inputs(self) -> list[Workload]:
        return [self.workload]

    def prepare(self, bench: Bench) -> None:
        """Does the slow work that is not measured."""
        for workload in self.inputs():
            bench.adapt(workload).path()

    def title(self) -> str:
        return str(self.workload)


T = TypeVar("T", bound=Trial)


def slow(trial: T) -> T:
    trial.is_slow = True
    return trial


@dataclass
class Race(Trial):
    """relgb against the best of its peers. The targets are keyed by figure."""

    ours: Program
    targets: dict[str, tuple[float, ...]]
    contenders: list[Program]
    slower: list[Program] = field(default_factory=list)
    note: str = ""
    # Seconds for a peer that would take too long to lose by the target.
    cutoff: float | None = None

    def title(self) -> str:
        return f"{self.workload}{self.note}"

    def rows(self, bench: Bench, workload: Workload) -> Iterator[Row]:
        ours = bench.measure(self.ours, workload)
        proof = self.targets["time"][-1] * ours.figures.get("time", 0)
        peers = bench.peers(workload, self.contenders, self.slower, proof, cutoff=self.cutoff)
        name = f"{workload}{self.note}"
        rows = (lead(name, key, ours, peers, targets) for key, targets in self.targets.items())
        return checked(bench.confirm(workload, ours, peers), *rows)


@dataclass
class Fields(Trial):
    """Other fields against GF(2), on the same signed file."""

    command: str = "present"

    def rows(self, bench: Bench, workload: Workload) -> Iterator[Row]:
        base = bench.measure(relgb(self.command), workload)
        for p, most in ((32003, 2), (0, 3)):
            ours = bench.measure(relgb(self.command, "--field", str(p or "QQ")), workload)
            row = cost(
                str(workload), f"time over {field_name(p)}", "time", ours, "GF(2)", base, most
            )
            # Torsion may make the answers differ.
            same = answers.agree(ours.answer, base.answer)
            yield from checked("as over GF(2)" if same else "unchecked", row)


@dataclass
class ExtensionCost(Trial):
    """An extension of degree k against a prime field, on general input of the same shape."""

    ours: Program

    def inputs(self) -> list[Workload]:
        return [self.workload, replace(self.workload, extension=None)]

    def rows(self, bench: Bench, workload: Workload) -> Iterator[Row]:
        assert workload.extension
        ours, base = (bench.measure(self.ours, bench.adapt(w)) for w in self.inputs())
        most = workload.extension.degree**2
        yield cost(str(workload), "time", "time", ours, "GF(32003)", base, most)


@dataclass
class Certainty(Trial):
    most: float | None = None

    def rows(self, bench: Bench, workload: Workload) -> Iterator[Row]:
        proved = bench.measure(relgb("groebner"), workload)
        likely = bench.measure(relgb("groebner", "--probabilistic"), workload)
        row = cost(
            str(workload), "time with proof", "time", proved, "probabilistic", likely, self.most
        )
        return checked(consistent(proved, likely), row)


class KnownBasis(Trial):
    def rows(self, bench: Bench, workload: Workload) -> Iterator[Row]:
        ours, whole = (
            bench.measure(known_basis(route), workload) for route in ("relative", "whole")
        )
        row = lead(str(workload), "time", ours, [whole], (1,))
        row.measure, row.against = "time with U's basis known", "relgb from scratch"
        return checked(consistent(ours, whole), row)


@dataclass
class MinimalFlange(Trial):
    most: float | None = 3

    def rows(self, bench: Bench, workload: Workload) -> Iterator[Row]:
        ours, base = (bench.measure(relgb(command), workload) for command in ("flange", "present"))
        row = cost(str(workload), "time of `flange`", "time", ours, "`present`", base, self.most)
        if self.most:
            row.target += " or 0.5 s"
            row.verdict = "met" if row.ratio and ours.figures["time"] <= 0.5 else row.verdict
        return checked(consistent(ours, base).replace("the same", "the same β0"), row)


class LargeDegrees(Trial):
    # No change, up to the noise of a short run and the longer numerals.
    MOST = 1.25

    def inputs(self) -> list[Workload]:
        return [self.workload, replace(self.workload, scale=10**6)]

    def rows(self, bench: Bench, workload: Workload) -> Iterator[Row]:
        base, ours = (bench.measure(relgb("resolve"), bench.adapt(w)) for w in self.inputs())
        for key in ("time", "memory"):
            measure = f"{key}, degrees × 10^6"
            row = cost(str(workload), measure, key, ours, "as it is", base, self.MOST)
            yield from checked(consistent(ours, base), row)


class Counted(Trial):
    """A presentation that no peer confirms, checked by the dimensions of small subcomplexes."""

    PRESENT = relgb("present", counted=True)

    def prepare(self, bench: Bench) -> None:
        super().prepare(bench)
        counts.expected(bench.adapt(self.workload))

    def verdict(self, workload: Workload, ours: Measurement) -> str:
        dimensions = [dimension for _, dimension in counts.expected(workload)]
        if ours.answer.get("dimensions", dimensions) != dimensions:
            return "DIFFERS"
        could_fail = ours.answer and any(dimensions)
        return f"agrees at {len(dimensions)} grades" if could_fail else "unchecked"


@dataclass
class TenTimes(Counted):
    smaller: int

    def inputs(self) -> list[Workload]:
        return [self.workload, replace(self.workload, size=self.smaller)]

    def rows(self, bench: Bench, workload: Workload) -> Iterator[Row]:
        small = bench.adapt(self.inputs()[1])
        ours, base = bench.in_turns((self.PRESENT, workload), (relgb("present"), small))
        for key, most in (("time", 15), ("memory", 12)):
            row = cost(str(workload), key, key, ours, f"a tenth: {small}", base, most)
            yield from checked(self.verdict(workload, ours), row)


def alone(name: str, ours: Measurement, most_seconds: float | None = None) -> tuple[Row, Row]:
    time, memory = (Row(name, key, figure(ours, key)) for key in ("time", "memory"))
    finished = not ours.failure and not ours.cut
    memory.target = "≤ 8 GB"
    memory.verdict = "met" if finished and ours.figures["memory"] <= 8e9 else "missed"
    if most_seconds:
        time.target = f"≤ {most_seconds:g} s"
        time.verdict = "met" if finished and ours.figures["time"] <= most_seconds else "missed"
    return time, memory


class Finish(Counted):
    """An input that no peer finishes."""

    def rows(self, bench: Bench, workload: Workload) -> Iterator[Row]:
        ours = bench.measure(self.PRESENT, workload)
        return checked(self.verdict(workload, ours), *alone(str(workload), ours))


class PublishedTable(Trial):
    SECONDS = 120

    def rows(self, bench: Bench, workload: Workload) -> Iterator[Row]:
        ours = bench.measure(relgb("betti"), workload, None if bench.full else self.SECONDS)
        answer = bench.confirm(workload, ours, []).replace("on record", "published")
        return checked(answer, *alone(f"{workload}, Betti numbers", ours, self.SECONDS))


@dataclass
class Threads(Trial):
    command: tuple[str, ...] = ("present",)

    def rows(self, bench: Bench, workload: Workload) -> Iterator[Row]:
        one, two = bench.in_turns(*((relgb(*self.command, "--threads", n), workload) for n in "12"))
        row = lead(str(workload), "time", two, [one], (1.6,))
        row.measure, row.against = "time on two threads", "one thread"
        return checked(consistent(two, one), row)


@dataclass
class ReadingSpeed(Trial):
    """Grades with all their digits, which must give the Betti numbers that their ranks give."""

    megabytes_a_second: float = 200

    def inputs(self) -> list[Workload]:
        return [self.workload, replace(self.workload, floats=False)]

    def rows(self, bench: Bench, workload: Workload) -> Iterator[Row]:
        ours = bench.measure(relgb("present"), workload)
        ranks = bench.measure(relgb("present"), replace(workload, floats=False))
        row = Row(str(workload), "reading", figure(ours, "read"), verdict="missed")
        row.target = f"≥ {self.megabytes_a_second:g} MB/s"
        if "read" in ours.figures:
            speed = workload.path().stat().st_size / 1e6 / ours.figures["read"]
            row.ratio = f"{number(speed)} MB/s"
            row.verdict = "met" if speed >= self.megabytes_a_second else "missed"
        totals = {fact: value for fact, value in ours.answer.items() if fact.startswith("β")}
        return checked(consistent(replace(ours, answer=totals), ranks), row)


@dataclass
class InHost(Trial):
    """A package against its host's own methods, from the host's objects to the host's objects."""

    host: Host
    job: str
    target: float
    methods: list[str]
    slower: list[str]
    # A fast program that confirms the answer where the host's own method is cut off.
    witness: Program

    def title(self) -> str:
        return f"{self.workload}, in {self.host.name}"

    def rows(self, bench: Bench, workload: Workload) -> Iterator[Row]:
        ours = bench.measure(self.host.program(self.job), workload)
        proof = self.target * ours.figures.get("time", 0)
        own, slower = ([*map(self.host.program, names)] for names in (self.methods, self.slower))
        peers = bench.peers(workload, own, slower, proof, patient=self.witness.name == own[0].name)
        witnesses = bench.peers(workload, [self.witness], [], 0)
        name = f"{workload}, in {self.host.name}"
        answer = bench.confirm(workload, ours, peers + witnesses)
        yield from checked(answer, lead(name, "time", ours, peers, (self.target,)))
        if "library" in ours.figures:
            time = ours.figures["time"]
            outside = max(time - ours.figures["library"], 0)
            share = f"{number(100 * outside / time)}%"
            yield Row(name, "marshalling", seconds(outside), "the whole call", seconds(time), share)


@dataclass
class TinyCall(Trial):
    host: Host

    def title(self) -> str:
        return f"{self.workload}, in {self.host.name}"

    def rows(self, bench: Bench, workload: Workload) -> Iterator[Row]:
        workload = self.workload
        ours = bench.measure(self.host.program("relgb tiny"), workload)
        row = Row(f"{workload}, in {self.host.name}", "one call", figure(ours, "time"))
        row.target, row.verdict = "≤ 5 ms", "missed"
        if not ours.failure and not ours.cut:
            each = ours.figures["time"] / TINY_CALLS
            row.relgb, row.verdict = seconds(each), "met" if each <= 0.005 else "missed"
        own = bench.measure(self.host.program(self.host.basis_method), workload)
        return checked(bench.confirm(workload, ours, [own]), row)
