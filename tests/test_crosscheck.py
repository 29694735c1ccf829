"""relgb agrees with all three hosts, and the harness notices when it does not."""

import itertools
import json
import os
import subprocess
import sys
from pathlib import Path
from random import Random
from types import SimpleNamespace

import pytest
from crosscheck.__main__ import run
from crosscheck.abi import Library, Value
from crosscheck.algebra import Matrix, Ring
from crosscheck.cases import Case, from_file, seeded
from crosscheck.generate import FIELDS, KINDS
from crosscheck.hosts import HOSTS
from crosscheck.inputs import read_input
from crosscheck.operations import OPERATIONS
from crosscheck.subject import Subject
from crosscheck.table import Table
from crosscheck.verdict import Disagreement, Unchecked

SECONDS = 8
ROUND = sum(len(operation.kinds) for operation in OPERATIONS.values())


@pytest.fixture(scope="module")
def library():
    name = "librelgb.dylib" if sys.platform == "darwin" else "librelgb.so"
    return Library(Path(os.environ["RELGB_BUILD"]) / name, SECONDS)


@pytest.fixture(scope="module")
def hosts():
    opened = {name: host(SECONDS) for name, host in HOSTS.items()}
    yield opened
    for host in opened.values():
        host.session.close()


@pytest.fixture
def corrupted(monkeypatch):
    """Changes one thing in each result on its way out of librelgb."""

    def spoil(owner, name, change):
        read = getattr(owner, name)
        monkeypatch.setattr(owner, name, lambda *arguments: change(read(*arguments), *arguments))

    def matrix(result, *_):
        if column := next(filter(None, result.columns), None):
            column.popitem()
        return result

    def flange(result, *_):
        result.entries = result.entries[1:]
        return result

    spoil(Subject, "matrix", matrix)
    spoil(Subject, "flange", flange)
    spoil(Subject, "betti", lambda steps, *_: [*steps[:-1], *(step[1:] for step in steps[-1:])])
    spoil(Value, "integer", lambda number, _, path="": number if path else 1 - number)
    spoil(Value, "integers", lambda values, _, path="": values if path else [1, *values[1:]])


def subquotient(ring, **body):
    return {"relgb": 1, "ring": ring, "subquotient": body}


@pytest.mark.parametrize("name", HOSTS)
def test_relgb_agrees_with_the_host(name, library, hosts, tmp_path):
    cases = seeded(1, len(FIELDS) * ROUND, list(OPERATIONS), list(KINDS))
    if name == "macaulay2":
        # It takes longer to make a ring than to answer in it.
        cases = Random(1).sample(list(cases), 4 * ROUND)
    run(cases, library, [hosts[name]], tmp_path, table := Table([name]))
    print(table)
    assert table.total("differ") == 0
    assert table.total("unchecked") <= table.total("agree") // 50


@pytest.mark.parametrize("name", HOSTS)
@pytest.mark.parametrize("operation", OPERATIONS)
def test_a_corrupted_answer_is_caught(operation, name, library, hosts, corrupted):
    cases = seeded(1, 20, [operation], list(KINDS))
    outcomes = (case.check(library, hosts[name]) for case in cases)
    faults = (outcome for outcome in outcomes if isinstance(outcome, Disagreement))
    assert any(fault.claim != "relgb gives an error" for fault in faults)


def test_a_disagreement_is_shrunk_and_its_file_reproduces_it(library, hosts, corrupted, tmp_path):
    ring = {"characteristic": 7, "variables": ["x", "y"]}
    columns = {"generators": [["x^2+3*y", "y"], ["y^2", "x+1"]], "relations": [["x^3", "y^3"]]}
    case = Case("groebner_basis", read_input(subquotient(ring, rank=2, **columns)))
    run([case], library, [hosts["singular"]], tmp_path, table := Table(["singular"]))
    assert table.total("differ") == 1
    (path,) = tmp_path.iterdir()
    (saved,) = from_file(path, ["groebner_basis"])
    assert saved.problem.generators.rows == 1
    assert [len(column) for column in saved.problem.generators.columns] == [1]
    assert saved.problem.relations.columns == []
    assert isinstance(saved.check(library, hosts["singular"]), Disagreement)


def test_a_slow_problem_is_reported(library, hosts, tmp_path, monkeypatch, capsys):
    """relgb's clock is made to say that each job took an hour."""
    clocks = {name: itertools.count(step=3600).__next__ for name in ("monotonic", "process_time")}
    monkeypatch.setattr("crosscheck.abi.time", SimpleNamespace(**clocks))
    cases = seeded(1, 1, ["groebner_basis"], ["graded"])
    run(cases, library, [hosts["singular"]], tmp_path, table := Table(["singular"]))
    assert (table.slow, table.total("agree"), len(list(tmp_path.iterdir()))) == (1, 1, 1)
    assert "Slow beside singular: relgb took 3600" in capsys.readouterr().out


def test_every_kind_of_input_is_read_back_as_it_was_saved():
    for case in seeded(3, len(FIELDS) * ROUND, list(OPERATIONS), list(KINDS)):
        assert read_input(json.loads(case.text())) == case.problem


@pytest.mark.parametrize("name", HOSTS)
def test_a_host_that_times_out_checks_nothing_and_recovers(name, library, hosts, monkeypatch):
    (case,) = seeded(1, 1, ["groebner_basis"], ["graded"])
    with monkeypatch.context() as patch:
        patch.setattr(hosts[name], "seconds", 0)
        assert isinstance(case.check(library, hosts[name]), Unchecked)
    assert case.check(library, hosts[name]) is None


@pytest.mark.parametrize("name", HOSTS)
def test_a_question_may_be_longer_than_a_pipe(name, hosts):
    vectors = Matrix(1, [{(0, e): 10**400 + e} for e in range(1, 400)])
    assert hosts[name].basis(Ring.fine(0, 1), vectors) == Matrix(1, [{(0, 1): 1}])


def cross_validate(folder, document, *options):
    (folder / "mine.json").write_text(json.dumps(document))
    command = [Path(__file__).with_name("cross-validate"), "mine.json", "--host", "singular"]
    return subprocess.run([*command, *options], cwd=folder, capture_output=True, text=True)


def test_the_command_takes_a_file_of_the_user(tmp_path):
    ring = {"characteristic": 0, "variables": ["a", "ab"], "quotient": ["a^4"]}
    document = subquotient(ring, rank=2, generators=[["(a - ab/2)^2", "a*ab"], "ab^2*gen(2)"])
    result = cross_validate(tmp_path, document)
    assert result.returncode == 0, result.stdout + result.stderr
    agreed = {line.split()[0] for line in result.stdout.splitlines() if line.endswith("1 / 0 / 0")}
    assert agreed >= {"groebner_basis", "syzygies", "resolution", "betti"}
    assert cross_validate(tmp_path, document, "--timeout", "0").returncode == 3


def test_the_command_names_a_file_that_it_cannot_take(tmp_path):
    ring = {"characteristic": 0, "variables": ["a"]}
    result = cross_validate(tmp_path, subquotient(ring, rank=1, generators=[["a + z"]]))
    assert result.returncode == 2
    assert "cannot take mine.json" in result.stderr
