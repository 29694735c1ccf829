"""Every trial of the benchmark, with its targets."""

from __future__ import annotations

from dataclasses import replace

from .algebra import algebra
from .hosts import MACAULAY2, SAGE, SINGULAR
from .pipelines.suites import PIPELINES
from .programs import MPFREE, MUPHASA, Program, msolve, multi_critical, relgb, twopac
from .trials import (
    Certainty,
    Fields,
    Finish,
    InHost,
    KnownBasis,
    LargeDegrees,
    MinimalFlange,
    Parsing,
    Race,
    ReadingSpeed,
    TenTimes,
    Threads,
    TinyCall,
    Trial,
)
from .workloads import Workload

ONE_CRITICAL = [Workload("rips", 200), Workload("image", 40)]
SENATE = Workload("senate", 104)
MULTI_CRITICAL = [Workload("degree-rips", 100), Workload("image-union", 30)]
THREE_PARAMETERS = [Workload("rips", 80, 3), Workload("image", 14, 3)]
FOR_THE_HOSTS = [Workload("rips", 60, 3), Workload("image-union", 8, 3)]
TEN_TIMES = {
    Workload("rips", 430): 200,
    Workload("image", 86): 40,
    Workload("degree-rips", 178): 100,
}
BEYOND_THE_PEERS = [
    Workload("image", 30, 3),
    Workload("image-union", 20, 3),
    Workload("rips", 200, 3),
    Workload("rips", 80, 4),
]
IDEALS = [Workload("katsura", 11), Workload("katsura", 12), Workload("cyclic", 8)]
CYCLIC_9 = Workload("cyclic", 9)
QUADRICS = Workload("quadrics", 7)
ARTINIAN = Workload("artinian", 9)
FLANGES = [Workload("flange", 600), Workload("flange", 300, 3)]

PRESENT, RESOLVE, BETTI = relgb("present"), relgb("resolve"), relgb("betti", "--list")


def macaulay2(*methods: str) -> list[Program]:
    return [MACAULAY2.program(method) for method in methods]


def singular(*methods: str) -> list[Program]:
    return [SINGULAR.program(method) for method in methods]


def homology() -> list[Trial]:
    free = [MPFREE, twopac("vectors", "chunk")]
    slower = [twopac("heaps", "chunk"), twopac("heaps", "plain"), twopac("vectors", "plain")]
    large = {"time": (5.0, 15), "compute": (2.0, 8), "memory": (3.0,)}
    trials: list[Trial] = [Race(w, PRESENT, large, free, slower) for w in ONE_CRITICAL]
    trials.append(Race(SENATE, PRESENT, {"time": (5,), "compute": (2,)}, free, slower))
    for workload, route in zip(MULTI_CRITICAL, ("firep", "path"), strict=True):
        others = [multi_critical(other) for other in ("firep", "path", "logpath") if other != route]
        targets: dict[str, tuple[float, ...]] = {"time": (5, 30), "memory": (5, 10)}
        trials.append(Race(workload, PRESENT, targets, [multi_critical(route)], others))
    for workload in THREE_PARAMETERS:
        trials.append(Race(workload, PRESENT, {"time": (20, 100), "memory": (1,)}, [MUPHASA]))
    for workload in FOR_THE_HOSTS:
        own, others = macaulay2("homology"), singular("homology")
        trials.append(Race(workload, RESOLVE, {"time": (100,)}, own, others, ", resolution"))
    return trials


def fields() -> list[Trial]:
    presented = [*ONE_CRITICAL, SENATE, *MULTI_CRITICAL, *THREE_PARAMETERS]
    return [
        *(Fields(replace(workload, signed=True)) for workload in presented),
        *(Fields(replace(workload, signed=True), "resolve") for workload in FOR_THE_HOSTS),
    ]


def groebner() -> list[Trial]:
    exact, likely = relgb("groebner"), relgb("groebner", "--probabilistic")
    targets: dict[str, tuple[float, ...]] = {"time": (1 / 1.5, 1), "memory": (1 / 1.5,)}
    trials: list[Trial] = [Race(w, exact, targets, [msolve(2)], [msolve(1)]) for w in IDEALS]
    trials.append(Race(CYCLIC_9, exact, {"time": (1,)}, [msolve(2)], [msolve(1)]))
    for workload in (replace(w, characteristic=1073741827) for w in (*IDEALS, CYCLIC_9)):
        note = ", probabilistic"
        trials.append(Race(workload, likely, {"time": (1,)}, [msolve(44)], [msolve(42)], note))
        trials.append(Certainty(workload))
    rational = Workload("katsura", 10, characteristic=0)
    trials.append(Race(rational, likely, {"time": (1,)}, [msolve(2), msolve(44)], [], note))
    trials.append(Certainty(rational))

    # Macaulay2's F4 works only in its default order, where the last basis vector is the greatest.
    basis, others = relgb("groebner", "--greatest", "last"), singular("std", "slimgb")
    own = macaulay2("LinearAlgebra")
    trials.append(Race(QUADRICS, basis, {"time": (3, 10)}, own, macaulay2("gb") + others))
    rational = Workload("quadrics", 4, characteristic=0)
    trials.append(Race(rational, basis, {"time": (3, 10)}, macaulay2("gb"), others))
    return [*trials, KnownBasis(QUADRICS), KnownBasis(Workload("quadrics-deep", 7))]


def resolution() -> list[Trial]:
    ranks, slower = macaulay2("minimalBetti"), macaulay2("res") + singular("mres", "fres")
    return [
        Race(Workload("quadrics", 5), BETTI, {"time": (10,)}, ranks, slower, ", Betti numbers"),
        Race(ARTINIAN, BETTI, {"time": (2, 5), "memory": (1,)}, ranks, [], ", Betti numbers"),
        Race(
            Workload("m^12", 6),
            PRESENT,
            {"time": (10,)},
            macaulay2("res ideal, length 2"),
            note=", presentation",
        ),
        Race(
            Workload("m^5", 9), RESOLVE, {"time": (10,)}, macaulay2("res ideal"), [], ", resolution"
        ),
    ]


def flange() -> list[Trial]:
    return [
        *(Race(w, RESOLVE, {"time": (100,)}, macaulay2("res"), singular("mres")) for w in FLANGES),
        MinimalFlange(Workload("rips", 200)),
        MinimalFlange(Workload("image", 20)),
        MinimalFlange(Workload("image", 10, 3), None),
        *map(LargeDegrees, FLANGES),
    ]


def scale() -> list[Trial]:
    return [
        *(TenTimes(workload, smaller) for workload, smaller in TEN_TIMES.items()),
        *map(Finish, BEYOND_THE_PEERS),
        *map(Threads, [*TEN_TIMES, BEYOND_THE_PEERS[0]]),
        Threads(IDEALS[1], ("groebner",)),
        Threads(ARTINIAN, ("betti", "--list")),
        *map(Parsing, [*ONE_CRITICAL, *MULTI_CRITICAL, *TEN_TIMES]),
    ]


def reading() -> list[Trial]:
    workloads = [Workload("rips", 150), Workload("image", 40), Workload("degree-rips", 50)]
    return [ReadingSpeed(replace(workload, floats=True)) for workload in workloads]


def hosts() -> list[Trial]:
    trials: list[Trial] = []
    resolves, reduces = macaulay2("homology", "LinearAlgebra")
    for host in (MACAULAY2, SINGULAR, SAGE):
        for workload in FOR_THE_HOSTS:
            trials.append(InHost(workload, host, "relgb homology", 10, ["homology"], [], resolves))
        best, *slower = ("LinearAlgebra", "gb") if host is MACAULAY2 else ("std", "slimgb")
        trials.append(InHost(QUADRICS, host, "relgb basis", 2, [best], slower, reduces))
        trials.append(TinyCall(Workload("quadrics", 2), host))
    return trials


SUITES = {
    suite.__name__: suite
    for suite in (homology, fields, groebner, resolution, flange, scale, reading, hosts, algebra)
    + PIPELINES
}
