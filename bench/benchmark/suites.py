"""Every trial of the benchmark, with its targets."""

from __future__ import annotations

from dataclasses import replace

from .algebra import algebra
from .hosts import MACAULAY2, SAGE, SINGULAR
from .pipelines.suites import PIPELINES
from .programs import MPFREE, MUPHASA, Program, msolve, multi_critical, relgb, twopac
from .trials import (
    Certainty,
    ExtensionCost,
    Fields,
    Finish,
    InHost,
    KnownBasis,
    LargeDegrees,
    MinimalFlange,
    PublishedTable,
    Race,
    ReadingSpeed,
    TenTimes,
    Threads,
    TinyCall,
    Trial,
    slow,
)
from .workloads import Workload
from .workloads.extensions import FINITE, NUMBER_FIELDS

ONE_CRITICAL = [Workload("rips", 200), Workload("image", 40)]
SENATE = Workload("senate", 104)
MULTI_CRITICAL = [Workload("degree-rips", 100), Workload("image-union", 30)]
RIPS_3, IMAGE_3 = Workload("rips", 80, 3), Workload("image", 14, 3)
SMALL_RIPS, SMALL_UNION = Workload("rips", 60, 3), Workload("image-union", 8, 3)
KATSURA, CYCLIC = Workload("katsura", 12), Workload("cyclic", 8)
QUADRICS = Workload("quadrics", 7)
ARTINIAN = Workload("artinian", 9)

# Macaulay2's F4 works only in its default order, where the last basis vector is the greatest.
BASES = relgb("groebner", "--greatest", "last")
EXACT, LIKELY = relgb("groebner"), relgb("groebner", "--probabilistic")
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
    targets = {"time": (20, 100), "memory": (1,)}
    trials.append(Race(IMAGE_3, PRESENT, targets, [MUPHASA]))
    trials.append(slow(Race(RIPS_3, PRESENT, targets, [MUPHASA])))

    def resolved(workload: Workload) -> Race:
        own, others = macaulay2("homology"), singular("homology")
        return Race(workload, RESOLVE, {"time": (100,)}, own, others, ", resolution")

    return [*trials, resolved(SMALL_UNION), slow(resolved(SMALL_RIPS))]


def fields() -> list[Trial]:
    usual = [*ONE_CRITICAL, IMAGE_3]
    return [
        *(Fields(replace(workload, signed=True)) for workload in usual),
        *(slow(Fields(replace(w, signed=True))) for w in (SENATE, *MULTI_CRITICAL, RIPS_3)),
    ]


def groebner() -> list[Trial]:
    targets: dict[str, tuple[float, ...]] = {"time": (1,), "memory": (1 / 1.5,)}
    trials: list[Trial] = [
        *(Race(w, EXACT, targets, [msolve(2)], [msolve(1)]) for w in (KATSURA, CYCLIC)),
        slow(Race(Workload("cyclic", 9), EXACT, targets, [msolve(2)], [msolve(1)])),
        *over_the_rationals(Workload("katsura", 10, characteristic=0), 1, None),
    ]
    others = singular("std", "slimgb")
    own, note = macaulay2("LinearAlgebra"), ", bases of U and V"
    trials.append(Race(QUADRICS, BASES, {"time": (3, 10)}, own, macaulay2("gb") + others, note))
    rational = Workload("quadrics", 4, characteristic=0)
    trials.append(Race(rational, BASES, {"time": (3, 10)}, macaulay2("gb"), others, note))
    return [*trials, KnownBasis(QUADRICS), KnownBasis(Workload("quadrics-deep", 7))]


def over_the_rationals(workload: Workload, ratio: float, proof: float | None) -> list[Trial]:
    """msolve proves nothing over QQ, so the proof is set against relgb's own unproved run."""
    peers = [msolve(2), msolve(44)]
    race = Race(workload, LIKELY, {"time": (ratio,)}, peers, note=", probabilistic")
    return [race, Certainty(workload, proof)]


def systems() -> list[Trial]:
    def named(p: int, *names: tuple[str, int]) -> list[Workload]:
        return [Workload(family, size, characteristic=p) for family, size in names]

    trials: list[Trial] = [
        Race(workload, EXACT, {"time": (3,)}, [msolve(2)], [msolve(1)])
        for workload in named(32003, ("noon", 8), ("reimer", 7), ("henrion7", 0), ("eco", 12))
    ]
    # No tuning has seen these.
    trials += [
        Race(workload, EXACT, {"time": (1,)}, [msolve(2)], [msolve(1)], cutoff=30)
        for workload in named(32003, ("alea6", 0), ("eco", 11), ("reimer", 8))
    ]
    likely, note = relgb("groebner", "--probabilistic", "--threads", "1"), ", probabilistic"
    sizes = (("noon", 9), ("reimer", 7), ("eco", 13), ("katsura", 12), ("cyclic", 8))
    trials += [
        Race(w, likely, {"time": (3,)}, [msolve(44, 1)], [msolve(42, 1)], f"{note}, one thread")
        for w in named(2**31 - 1, *sizes)
    ]
    for workload in named(32003, ("bayes148", 0), ("mayr42", 0), ("permanents", 6)):
        trials.append(Race(workload, EXACT, {"time": (15,)}, [msolve(2)], [msolve(1)], cutoff=20))
        trials.append(Threads(workload, ("groebner",), is_slow=workload.family != "bayes148"))
    for workload in named(0, ("eco", 10), ("noon", 7), ("reimer", 6)):
        trials += over_the_rationals(workload, 2, 5)

    blocks, surface = named(0, ("blocks", 3), ("surface", 3))
    implicit, ranks = relgb("eliminate", "--variables", "x0,x1,x2"), macaulay2("minimalBetti")
    quartic, table = Workload("veronese", 4), relgb("betti")
    return [
        *trials,
        Race(blocks, EXACT, {"time": (0.5,)}, macaulay2("gb ideal"), cutoff=20),
        Race(surface, implicit, {"time": (1,)}, macaulay2("eliminate"), cutoff=20),
        Race(quartic, table, {"time": (10,)}, ranks, note=", Betti numbers", cutoff=20),
        PublishedTable(Workload("veronese", 5)),
    ]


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


def extensions() -> list[Trial]:
    def race(w: Workload, ours: Program, peers: list[Program], others: list[Program]) -> Race:
        note = ", Betti numbers" if ours is BETTI else ", bases of U and V"
        return Race(w, ours, {"time": (10,)}, peers, others, note, cutoff=10)

    trials: list[Trial] = []
    for field in FINITE:
        quadrics = Workload("quadrics", 6, extension=field)
        peers = macaulay2("LinearAlgebra") + singular("std")
        trials.append(race(quadrics, BASES, peers, macaulay2("gb") + singular("slimgb")))
        artinian = Workload("artinian", 7, extension=field)
        peers = macaulay2("minimalBetti") + singular("fres")
        trials.append(race(artinian, BETTI, peers, macaulay2("res") + singular("mres")))
        trials += [ExtensionCost(quadrics, BASES), ExtensionCost(artinian, BETTI)]
    for field in NUMBER_FIELDS:
        peers = macaulay2("gb") + singular("std", "slimgb", "nfmodStd")
        trials.append(race(Workload("quadrics", 3, extension=field), BASES, peers, []))
    return trials


def flange() -> list[Trial]:
    plane, space = Workload("flange", 600), Workload("flange", 300, 3)

    def resolved(workload: Workload) -> Race:
        own, others = macaulay2("res"), singular("mres")
        return Race(workload, RESOLVE, {"time": (100,)}, own, others, ", resolution")

    return [
        resolved(space),
        slow(resolved(plane)),
        MinimalFlange(Workload("rips", 200)),
        MinimalFlange(Workload("image", 20)),
        LargeDegrees(space),
    ]


def scale() -> list[Trial]:
    return [
        TenTimes(Workload("rips", 430), 200),
        TenTimes(Workload("image", 86), 40),
        slow(TenTimes(Workload("degree-rips", 178), 100)),
        Finish(Workload("image", 30, 3)),
        Finish(Workload("image-union", 20, 3)),
        Finish(Workload("rips", 200, 3)),
        Finish(Workload("rips", 80, 4)),
        *map(Threads, [*ONE_CRITICAL, Workload("image", 30, 3)]),
        Threads(Workload("katsura", 11), ("groebner",)),
        Threads(ARTINIAN, ("betti", "--list")),
    ]


def reading() -> list[Trial]:
    workloads = [Workload("rips", 150), Workload("image", 40), Workload("degree-rips", 50)]
    return [ReadingSpeed(replace(workload, floats=True)) for workload in workloads]


def hosts() -> list[Trial]:
    trials: list[Trial] = []
    resolves, reduces = macaulay2("homology", "LinearAlgebra")
    for host in (MACAULAY2, SINGULAR, SAGE):
        for workload in (SMALL_UNION, SMALL_RIPS):
            trial = InHost(workload, host, "relgb homology", 10, ["homology"], [], resolves)
            trials.append(slow(trial) if workload is SMALL_RIPS else trial)
        best, *slower = ("LinearAlgebra", "gb") if host is MACAULAY2 else ("std", "slimgb")
        trials.append(InHost(QUADRICS, host, "relgb basis", 2, [best], slower, reduces))
        trials.append(TinyCall(Workload("quadrics", 2), host))
    return trials


OWN = (homology, fields, scale, reading, flange, groebner, systems, resolution, extensions, hosts)
SUITES = {suite.__name__: suite for suite in (*OWN, algebra, *PIPELINES)}


def plan() -> dict[str, Trial]:
    """Every trial, by its key."""
    return {
        f"{suite}: {type(trial).__name__}: {trial.title()}": trial
        for suite, trials in SUITES.items()
        for trial in trials()
    }
