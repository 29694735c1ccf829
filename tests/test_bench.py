"""The benchmark measures what it says, and judges as it says."""

import subprocess
import sys

import pytest
from benchmark import answers, process
from benchmark.measure import Bench, Measurement
from benchmark.programs import Invocation, Program
from benchmark.report import BEGIN, END, Results, rewrite
from benchmark.rows import Row, lead
from benchmark.workloads import CHECKOUT, Workload

GIGABYTE = 1 << 30


def python(code, seconds=60, memory=GIGABYTE, marked=False):
    return process.run([sys.executable, "-uc", code], seconds, memory, marked)


def timed(seconds, cut=False):
    return Measurement("peer", {"time": seconds}, cut=cut)


def test_peak_memory_is_the_programs_own():
    ballast = b"x" * 300_000_000
    assert python("pass").memory < len(ballast) / 3
    assert python("b'x' * int(2e8)").memory > 2e8


def test_a_program_is_stopped_at_either_limit():
    assert python("while True: pass", seconds=0.2).cut
    assert python("print('start')\nwhile True: pass", seconds=0.2, marked=True).cut
    assert "MemoryError" in python("b'x' * int(2e9)").failure


def test_only_the_marked_part_is_under_the_time_limit():
    code = "import os, time; time.sleep(1); os.write(1, b'start\\nstop\\n'); time.sleep(1)"
    run = python(code, seconds=0.5, marked=True)
    assert not run.cut and not run.failure
    assert python("print('start')", marked=True).failure


@pytest.mark.parametrize(
    ("peers", "ratio", "verdict"),
    [
        ([timed(20)], "20.0×", "met"),
        ([timed(20), timed(6)], "6.00×", "floor only"),
        ([timed(4), timed(4, cut=True)], "4.00×", "missed"),
        ([timed(30, cut=True)], "> 30.0×", "met"),
        ([timed(3, cut=True)], "> 3.00×", "not proved"),
        ([Measurement("peer", failure="mph is absent")], "", "not measured"),
    ],
)
def test_the_best_peer_decides(peers, ratio, verdict):
    row = lead("rips 200", "time", timed(1), peers, (5, 15))
    assert (row.ratio, row.verdict) == (ratio, verdict)


def test_sides_take_turns_and_a_failure_shows(tmp_path):
    bench = Bench(seed=1, quick=False, full=False, timeout=60, patience=1, memory=GIGABYTE)
    log = tmp_path / "log"

    def side(name, then):
        command = ["sh", "-c", f'printf {name} >>"$0"; {then}', str(log)]
        return Program(name, "sh", lambda *_: Invocation(command, lambda _: {})), Workload(
            "cyclic", 3
        )

    steady, flaky = bench.in_turns(side("a", "true"), side("b", '[ "$(cat "$0")" != abab ]'))
    assert log.read_text() == "ab" * 5
    assert steady.figures["time"] > 0
    assert not steady.failure
    assert flaky.failure


def test_answers_are_compared():
    bench = Bench(seed=1, quick=False, full=False, timeout=1, patience=1, memory=GIGABYTE)

    def confirm(size, ours, *theirs):
        measurements = [Measurement("", answer=answers.from_summands(x)) for x in (ours, *theirs)]
        return bench.confirm(Workload("rips", size), measurements[0], measurements[1:])

    assert confirm(5, ["0 1 2"], ["0 1.0 2"]) == "agrees"
    assert confirm(5, ["0 1 2"], ["0 2 1"]) == "DIFFERS"
    assert confirm(5, ["0 1 2"], ["0 1 2", "1 3 3"]) == "DIFFERS"
    assert confirm(5, ["0 1 2"]) == "unchecked"
    assert confirm(100, ["0 1 2"]) == "DIFFERS"


def test_bases_are_compared_up_to_scalars_and_order():
    basis = answers.from_basis([["x0^2 - 1/2*x1"], ["x1^3 + 1"]], 0)
    assert answers.agree(basis, answers.from_basis([["1*x1^3+1"], ["-2*x0^2+x1^1"]], 0))
    assert not answers.agree(basis, answers.from_basis([["x0^2 + 1/2*x1"], ["x1^3 + 1"]], 0))


def test_partial_runs_add_up_to_one_table(tmp_path):
    path, page = tmp_path / "results.json", tmp_path / "page.md"
    Results(path, fresh=False).record("b", [Row("second", "time", target="≥ 2×", verdict="missed")])
    Results(path, fresh=False).record("a", [Row("stale", "time")])
    Results(path, fresh=False).record("a", [Row("first", "time", target="≥ 2×", verdict="met")])
    page.write_text(f"before\n{BEGIN}\nstale\n{END}\nafter\n")
    rewrite(page, Results(path, fresh=False).markdown({"suite": ["a", "b", "c"]}, seed=2))
    text = page.read_text()
    assert text.startswith("before\n") and text.endswith("after\n") and "stale" not in text
    assert text.index("| first") < text.index("| second")
    assert "1 of 2 targets are met. 1 trials have not been run." in text


def test_the_suites_that_need_no_download_run():
    command = [CHECKOUT / "bench/run", "--quick", "fields", "resolution", "flange", "scale"]
    command.append("reading")
    result = subprocess.run(command, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout + result.stderr
    assert "| agrees |" in result.stdout
