"""The relgb command gives the peers' answers on the benchmark's workloads."""

import pytest
from benchmark import answers, recorded
from benchmark.measure import Bench
from benchmark.programs import relgb
from benchmark.workloads import SENATE, Workload

CASES = [
    *((workload, "present") for workload in recorded.PRESENTATIONS),
    *((workload, "betti --list") for workload in recorded.RESOLUTIONS),
    *((w, "resolve") for w in recorded.RESOLUTIONS if w.family != "artinian"),
    *((workload, "groebner") for workload in recorded.BASES),
]


@pytest.mark.parametrize(("workload", "command"), CASES, ids=str)
def test_recorded_answer(workload, command):
    if workload.family == "senate" and not SENATE.exists():
        pytest.skip("RELGB_SENATE does not name RIVET's senate file")
    bench = Bench(seed=1, quick=True, full=False, timeout=600, patience=0, memory=8 << 30)
    ours = bench.measure(relgb(*command.split()), workload)
    assert not ours.failure and not ours.cut
    expected = answers.on_record(workload)
    if command == "groebner":
        assert ours.answer["size"] == expected["size"]
    else:
        expected.pop("size", None)
        assert {fact: ours.answer.get(fact) for fact in expected} == expected


def test_the_veronese_surface_of_degree_four():
    workload = Workload("veronese", 4)
    bench = Bench(seed=1, quick=True, full=False, timeout=600, patience=0, memory=8 << 30)
    assert bench.measure(relgb("betti"), workload).answer == answers.on_record(workload)
