"""The invariants against each other, and against modules that are known."""

import pickle

import numpy as np
import oracle
import pytest
from oracle import cloud

import relgb.tda as tda


@pytest.fixture(params=["function", "degree"], scope="module")
def module(request):
    points, function = cloud(1, 40)
    X = (
        tda.degree_rips(points)
        if request.param == "degree"
        else tda.function_rips(points, function)
    )
    return X.homology(1)


def rectangles(*corners):
    """The direct sum of the rectangles [(a, b), (c, d))."""
    relations = [grade for a, b, c, d in corners for grade in ([c, b], [a, d])]
    matrix = np.repeat(np.eye(len(corners)), 2, axis=1)
    return tda.chain_complex([matrix], [np.array(corners)[:, :2], relations]).homology(0)


def random_pairs(module):
    lows, directions = oracle.lines(2, module, 300)
    return lows - 0.2 * directions, lows - 0.15 * directions


def test_signed_bars_sum_to_the_ranks(module):
    births, deaths, signs = module.signed_barcode()
    lows, highs = random_pairs(module)
    up = np.where(module.reverse, -1, 1)
    inside = (up * births <= up * lows[:, None]) & (up * highs[:, None] < up * deaths)
    ranks = module.rank_invariant(lows, highs)
    assert ranks.any()
    assert list(inside.all(axis=2) @ signs) == list(ranks)
    assert len(np.unique(module.signed_barcode(resolution=5).births[:, 0])) <= 5


def test_signed_points_sum_to_the_dimensions(module):
    grades, signs = module.hilbert_measure()
    queries, up = random_pairs(module)[0], np.where(module.reverse, -1, 1)
    below = (up * grades <= up * queries[:, None]).all(axis=2)
    assert list(below @ signs) == list(module.hilbert_function(queries))


def test_the_euler_measure_counts_cells():
    image = np.random.default_rng(3).uniform(size=(7, 7, 2))
    grades, signs = tda.cubical(image).euler_measure()
    for grade in ([0.5, 0.9], [0.8, 0.8], [1, 1]):
        on = (image <= grade).all(axis=2)
        across, down = on[1:] & on[:-1], on[:, 1:] & on[:, :-1]
        expected = on.sum() - across.sum() - down.sum() + (down[1:] & down[:-1]).sum()
        assert signs[(grades <= grade).all(axis=1)].sum() == expected


def test_landscapes_of_rectangles():
    corners = np.array([(0, 0, 4, 6), (1, 1, 3, 5)])
    values, (xs, ys) = rectangles(*corners).landscapes(2, resolution=(9, 7))
    assert values.shape == (2, 9, 7)
    x, y = np.meshgrid(xs, ys, indexing="ij")
    tents = [np.min([x - a, y - b, c - x, d - y], axis=0).clip(0) for a, b, c, d in corners]
    np.testing.assert_allclose(values, np.sort(tents, axis=0)[::-1], atol=1e-12)


def test_matching_distance_of_a_shift():
    distance = rectangles((0, 0, 9, 9)).matching_distance(rectangles((1, 1, 10, 10)), error=0.01)
    assert distance == pytest.approx(1, abs=0.01)


def test_summands_add_up(module):
    summands = module.decompose(maps=True)
    lows, highs = random_pairs(module)
    ranks = sum(summand.rank_invariant(lows, highs) for summand in summands)
    assert len(summands) > 1 and all(summand.is_proved for summand in summands)
    assert list(ranks) == list(module.rank_invariant(lows, highs))
    whole = sum(s.inclusion().toarray() @ s.projection().toarray() for s in summands)
    assert (whole % 2 == np.eye(len(module.betti()[0]))).all()
    with pytest.raises(ValueError, match="maps=True"):
        module.decompose()[0].inclusion()


@pytest.mark.parametrize("bins", [None, 12])
def test_summands_are_those_of_aida(bins):
    image = np.random.default_rng(6).normal(size=(16, 16, 2))
    for X in (tda.function_delaunay(*cloud(6, 300), bins=bins), tda.cubical(image, bins=bins)):
        module = X.homology(1)
        assert oracle.summands(module) == oracle.summands_of_aida(module.to_multipers())


def test_a_hidden_sum_comes_apart():
    # Two rectangles with one birth, in the basis e, e + f.
    grades = [[[0, 0], [0, 0]], [[1, 0], [0, 3], [2, 0], [0, 2]]]
    module = tda.chain_complex([[[1, 1, 1, 1], [0, 0, 1, 1]]], grades).homology(0, "QQ")
    summands = module.decompose()
    assert [summand.is_interval for summand in summands] == [True, True]
    relations = sorted(sorted(s.presentation().relations.tolist()) for s in summands)
    assert relations == [[[0, 2], [2, 0]], [[0, 3], [1, 0]]]
    assert [(s.presentation().matrix.toarray() != 0).tolist() for s in summands] == [[[1, 1]]] * 2


@pytest.mark.parametrize(
    ("field", "count"),
    [(3, 1), (5, 2), ("GF(9)", 2), ("GF(27)", 1), ("QQ", 1), ("QQ(i)", 2), ("QQ[w]/(w^2-2)", 1)],
)
def test_a_rotation_splits_where_it_has_eigenvalues(field, count):
    # The relations are four planes in k² ⊕ k²: the two axes, and the graphs of 1 and of a rotation.
    one, zero, rotation = np.eye(2), np.zeros((2, 2)), np.array([[0, -1], [1, 0]])
    matrix = np.block([[one, zero, one, one], [zero, one, one, rotation]])
    grades = [np.zeros((4, 2)), np.repeat([[1, 4], [2, 3], [3, 2], [4, 1]], 2, axis=0)]
    summands = tda.chain_complex([matrix], grades).homology(0, field).decompose()
    assert [summand.is_proved for summand in summands] == [True] * count
    for summand in summands:
        copy = pickle.loads(pickle.dumps(summand))
        assert copy.field == summand.field and list(copy.hilbert_function([1, 4])) == [2 // count]
        entries = copy.presentation().matrix.coefficients
        assert any(isinstance(x, str) for x in entries) == (field in ("GF(9)", "QQ(i)"))


def test_a_slice_has_the_same_dimensions():
    module = tda.cubical(np.random.default_rng(4).uniform(size=(8, 8, 3))).homology(0)
    grades = np.random.default_rng(5).uniform(size=(50, 3))
    grades[:, 1] = 0.6
    plane = module.slice([None, 0.6, None])
    assert list(plane.hilbert_function(grades[:, ::2])) == list(module.hilbert_function(grades))
    with pytest.raises(ValueError, match="3 parameters"):
        module.slice([None, 0.6])


def test_wrong_queries_are_named(module):
    with pytest.raises(ValueError, match="2 columns"):
        module.hilbert_function([[1, 2, 3]])
    with pytest.raises(ValueError, match="row 1 is NaN"):
        module.hilbert_function([[1, 2], [np.nan, 1]])
    with pytest.raises(ValueError, match="3 and 2 rows"):
        module.barcodes(np.zeros((3, 2)), np.ones((2, 2)))
    assert module.barcodes([], []) == []
