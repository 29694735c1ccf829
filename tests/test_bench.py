"""The benchmark measures what it says, and judges as it says."""

import subprocess
import sys
from xml.etree import ElementTree

import pytest
from benchmark import answers, counts, process, report
from benchmark.measure import Bench, Measurement
from benchmark.programs import Invocation, Program
from benchmark.results import Results
from benchmark.rows import Row, lead
from benchmark.suites import plan
from benchmark.trials import Finish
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
    assert log.read_text() == "ab" * 3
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


def test_a_wrong_presentation_fails_the_count():
    bench = Bench(seed=1, quick=True, full=False, timeout=60, patience=1, memory=GIGABYTE)
    trial = Finish(Workload("image", 8, 3))
    ours = bench.measure(trial.PRESENT, trial.workload)
    assert trial.verdict(trial.workload, ours) == "agrees at 15 grades"
    ours.answer["dimensions"][-1] += 1
    assert trial.verdict(trial.workload, ours) == "DIFFERS"
    square = [[0, 1], [1, 2], [2, 3], [0, 3], [0, 2]]
    assert counts.first_homology(square, [[0, 1, 2]]) == 1


def test_partial_runs_add_up(tmp_path):
    for key, name in (("b", "second"), ("a", "stale"), ("a", "first")):
        Results(tmp_path / "results.json").record(key, [Row(name, "time")])
    trials = Results(tmp_path / "results.json").trials()
    assert trials == {"a": [Row("first", "time")], "b": [Row("second", "time")]}


def test_the_pages_get_losses_and_no_targets_or_stale_figures(tmp_path):
    (tmp_path / "docs").mkdir()
    pages = [tmp_path / "README.md", tmp_path / "docs/benchmarks.md"]
    for page in pages:
        page.write_text(f"before\n{report.BEGIN}\nstale\n{report.END}\nafter\n")
    absent = Measurement("Muphasa", failure="mph is absent")
    trials = {
        "systems: Race: noon 8": [lead("noon 8", "time", timed(2), [timed(1)], (3,))],
        "groebner: Race: katsura 12": [lead("katsura 12", "time", timed(1), [timed(7)], (3,))],
        "homology: Race: image 14, 3": [lead("image 14", "time", timed(1), [absent], (3,))],
    }
    report.write(tmp_path, trials, "A machine.")
    readme, manual = (page.read_text() for page in pages)
    for text in (readme, manual):
        assert text.startswith("before\n") and text.endswith("after\n")
        assert "0.50×" in text and "7.00×" in text
        assert not any(word in text for word in ("stale", "≥", "missed"))
    assert "Muphasa" not in readme and "mph is absent" in manual
    losses = manual.partition("Where relgb loses")[2]
    assert "noon 8" in losses and "katsura" not in losses and "image" not in losses
    labels = "".join(ElementTree.parse(tmp_path / "docs/speed.svg").getroot().itertext())
    assert "0.50× peer" in labels and "Muphasa" not in labels


def test_each_row_of_the_readme_is_a_trial_of_the_default_run():
    keys = [key for key, trial in plan().items() if not trial.is_slow]
    for start, *_ in report.HEADLINES:
        assert any(key.startswith(start) for key in keys), start


def test_the_suites_that_need_no_download_run():
    suites = ["fields", "resolution", "flange", "scale", "reading", "systems", "extensions"]
    command = [CHECKOUT / "bench/run", "--quick", *suites]
    result = subprocess.run(command, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout + result.stderr
    assert "| agrees |" in result.stdout
