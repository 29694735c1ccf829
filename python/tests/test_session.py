"""The package as a guest in a Python session: memory, threads, signals, pickles and files."""

import doctest
import os
import pickle
import signal
import threading
import time
import tracemalloc
from pathlib import Path

import numpy as np
import pytest
from oracle import cloud

import relgb.tda as tda
from relgb.tda import _jobs

DOCS = Path(__file__).parents[2] / "docs"


def long_work():
    image = np.random.default_rng(0).uniform(size=(600, 600, 4))
    return tda.cubical(image).homology(1).betti()


def assert_same(first, second):
    assert (first.field, first.degree, first.labels) == (second.field, second.degree, second.labels)
    assert first.reverse == second.reverse
    for ours, theirs in zip(first.betti(), second.betti()):
        assert sorted(ours.tolist()) == sorted(theirs.tolist())


def test_ctrl_c_stops_long_work_that_shows_progress_and_holds_no_gil(monkeypatch, capsys):
    monkeypatch.setattr(_jobs, "PATIENCE_SECONDS", 0)
    shown = []

    def interrupt():
        while not shown:
            time.sleep(0.02)
            shown.extend(filter(None, [capsys.readouterr().err]))
        os.kill(os.getpid(), signal.SIGINT)

    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Thread(target=interrupt, daemon=True).start()
    with pytest.raises(KeyboardInterrupt), tda.options(progress=True):
        long_work()
    signal.signal(signal.SIGINT, before)
    assert "relgb: " in shown[0]
    assert len(tda.cubical([1, 0, 1]).homology(0).betti()[0]) == 1


def test_a_memory_limit_is_an_error():
    with pytest.raises((MemoryError, OverflowError)), tda.options(memory_limit=1e6):
        long_work()


def test_a_complex_that_cannot_fit_is_refused_with_the_remedy():
    points = np.random.default_rng(0).uniform(size=(1_000_000, 2))
    with pytest.raises((MemoryError, OverflowError), match="edges need about .* max_radius"):
        tda.function_rips(points, points[:, 0]).homology(1)


def test_arrays_are_not_copied():
    image = np.zeros((500, 500, 2))
    tracemalloc.start()
    tda.cubical(image)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < image.nbytes / 100


def test_any_layout_gives_the_same_and_later_changes_do_nothing():
    points, function = (array.astype(np.float32) for array in cloud(1, 25))
    expected = tda.function_rips(points.tolist(), function.tolist()).homology(1)
    for given in (points, np.asfortranarray(points, ">f8"), np.repeat(points, 2, axis=0)[::2]):
        assert_same(tda.function_rips(given, function).homology(1), expected)
    points = points.astype(float)
    X = tda.function_rips(points, function)
    points[:] = 0
    X.homology(1).betti()[0][:] = 0
    assert_same(X.homology(1), expected)


def test_floats_come_back_as_they_were():
    values = [-np.inf, 5e-324, 0.1 + 0.2, 1 / 3, 1e300]
    module = tda.lower_star([[k] for k in range(5)], values).homology(0)
    for copy in (module, pickle.loads(pickle.dumps(module))):
        assert sorted(copy.betti()[0].ravel()) == values
        assert list(copy.hilbert_function(values)) == [1, 2, 3, 4, 5]


def test_infinities_are_numbers_on_a_reversed_axis():
    values = [np.inf, 1, -np.inf]
    for X in (
        tda.lower_star([[0], [1], [2]], values, superlevel=True),
        tda.chain_complex([], [values], reverse=True),
    ):
        module = pickle.loads(pickle.dumps(X.homology(0)))
        assert sorted(module.betti()[0].ravel()) == [1, np.inf]
        assert list(module.hilbert_function([np.inf, 2, 1, -np.inf])) == [1, 1, 2, 2]


@pytest.mark.parametrize(("degree", "field"), [(1, 2), (1, "QQ"), (0, 5), (4, 2)])
def test_modules_pickle(degree, field):
    module = tda.degree_rips(cloud(2, 12)[0], labels=["r", "k"]).homology(degree, field)
    assert_same(pickle.loads(pickle.dumps(module)), module)
    for summand in module.decompose()[-2:]:
        copy = pickle.loads(pickle.dumps(summand))
        assert_same(copy, summand)
        assert copy.presentation().matrix.shape == summand.presentation().matrix.shape
        assert copy.is_interval == summand.is_interval


def test_a_filtration_says_that_it_does_not_pickle():
    with pytest.raises(TypeError, match="its homology do"):
        pickle.dumps(tda.cubical([0, 1]))


def test_format_1_stays_readable_and_a_later_one_is_refused():
    presentation = {"characteristic": 3, "reversed": np.array([False]), "labels": "r"}
    presentation.update(sizes=np.array([1, 1]), births="1/2,2", coefficients="2")
    presentation.update(face_starts=np.array([0, 0, 1]), faces=np.array([0]))
    module = tda.PersistenceModule.__new__(tda.PersistenceModule)
    module.__setstate__({"format": 1, "degree": 1, "presentation": presentation})
    assert module.barcodes(0, 1)[0].tolist() == [[0.5, 2]]
    assert b"relgb.tda._" not in pickle.dumps(module)
    with pytest.raises(ValueError, match="needs a newer relgb"):
        module.__setstate__({"format": 2, "degree": 1})


def test_a_saved_module_is_read(tmp_path):
    module = tda.degree_rips(cloud(3, 15)[0]).homology(0, 3)
    module.save(tmp_path / "module.scc")
    copy = tda.read(tmp_path / "module.scc")
    assert (copy.field, copy.reverse) == (3, (False, True))
    assert sorted(copy.betti()[1].tolist()) == sorted(module.betti()[1].tolist())
    with pytest.raises(OSError, match="absent"):
        tda.read(tmp_path / "absent.scc")


def test_the_docstring():
    assert doctest.testmod(tda) == (0, 5)


@pytest.mark.parametrize("page", ["python.md", "tutorial-data.md"])
def test_the_manual(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = (DOCS / page).read_text().replace("```", "")
    runner = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE)
    failed, tried = runner.run(doctest.DocTestParser().get_doctest(text, {}, page, page, 0))
    assert tried and not failed
