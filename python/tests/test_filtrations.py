"""Each filtration against GUDHI along random lines, and against multipers' Betti grades."""

import gudhi
import multipers
import multipers.filtrations
import numpy as np
import oracle
import pytest
import scipy.sparse
from oracle import assert_same_bars, cloud
from scipy.spatial.distance import cdist, pdist

import relgb.tda as tda

# The real projective plane, whose homology depends on the field.
PLANE = [[0, 1, 2], [0, 2, 3], [0, 3, 4], [0, 4, 5], [0, 1, 5]]
PLANE += [[1, 2, 4], [2, 3, 5], [1, 3, 4], [2, 4, 5], [1, 3, 5]]


def check_lines(module, expected):
    """`expected` gives the bars of a line. The ranks and dimensions on it follow from these."""
    bases, directions = oracle.lines(0, module, 5)
    seen = 0
    for base, direction, ours in zip(bases, directions, module.barcodes(bases, directions)):
        theirs = expected(base, direction)
        assert_same_bars(ours, theirs)
        times = np.random.default_rng(1).uniform(-1, 1, 8)
        lows, highs = (base + np.outer(t, direction) for t in (times, times + 0.05))
        assert list(module.hilbert_function(lows)) == [oracle.alive(theirs, t) for t in times]
        ranks = [oracle.alive(theirs, t, t + 0.05) for t in times]
        assert list(module.rank_invariant(lows, highs)) == ranks
        seen += len(theirs)
    assert seen


def check_simplices(filtration, simplices, degree, field=2):
    module = filtration.homology(degree, field)
    check_lines(module, lambda *line: oracle.bars_along(simplices, *line, degree, field))


def assert_same_betti(module, expected):
    for ours, theirs in zip(module.betti(), expected):
        ours, theirs = (grades[np.lexsort(grades.round(8).T)] for grades in (ours, theirs))
        np.testing.assert_allclose(ours, theirs, atol=1e-9)


def multipers_betti(complex_, degree):
    slicer = multipers.ops.minimal_presentation(
        multipers.Slicer(complex_), degree=degree, backend="mpfree", force=True
    )
    grades, degrees = np.asarray(slicer.get_filtrations()), np.asarray(slicer.get_dimensions())
    return [grades[degrees == degree + index] for index in range(3)]


@pytest.mark.parametrize(("degree", "field"), [(0, 2), (1, 2), (1, 3)])
@pytest.mark.parametrize("count", [1, 2])
def test_function_rips(degree, field, count):
    points, function = cloud(count, 18)
    function = np.c_[function, points[:, 0]][:, :count]
    simplices = oracle.function_rips(points, function)
    check_simplices(tda.function_rips(points, function), simplices, degree, field)


def test_function_rips_from_distances_with_a_radius_and_a_density():
    points, function = cloud(3, 18)
    simplices = oracle.function_rips(points, -function, max_radius=1.2)
    simplices = [(s, np.multiply(births, [1, -1])) for s, births in simplices]
    for distances in (pdist(points), cdist(points, points)):
        X = tda.function_rips(
            distances=distances, function=function, max_radius=1.2, superlevel=True
        )
        check_simplices(X, simplices, 1)


@pytest.mark.parametrize("degree", [0, 1])
@pytest.mark.parametrize("degrees", [None, [0, 2, 3]])
def test_degree_rips(degree, degrees):
    points, _ = cloud(4, 16)
    simplices = oracle.degree_rips(points, degrees or range(16))
    check_simplices(tda.degree_rips(points, degrees=degrees), simplices, degree)


@pytest.mark.parametrize(("dimension", "degree"), [(2, 0), (2, 1), (3, 1), (3, 2)])
@pytest.mark.parametrize("lattice", [False, True])
def test_function_delaunay(dimension, degree, lattice):
    points, function = cloud(5, 90, dimension)
    if lattice:
        points, function = (3 * points).round(), (5 * function).round()
    module = tda.function_delaunay(points, function).homology(degree)
    for level in np.quantile(function, [0.3, 0.7, 1]):
        tree = gudhi.AlphaComplex(points[function <= level], precision="exact")
        theirs = np.sqrt(oracle.bars(tree.create_simplex_tree(), degree))
        assert_same_bars(module.barcodes([0, level], [1, 0])[0], theirs)
    assert len(theirs)


@pytest.mark.parametrize("shape", [(9, 7, 2), (6, 8, 3), (4, 5, 3, 2)])
@pytest.mark.parametrize("values", ["vertices", "pixels"])
def test_cubical(shape, values):
    image = np.random.default_rng(6).uniform(size=shape)
    keyword = "vertices" if values == "vertices" else "top_dimensional_cells"

    def expected(base, direction):
        entries = ((image - base) / direction).max(axis=-1)
        return oracle.bars(gudhi.CubicalComplex(**{keyword: entries}), 1)

    check_lines(tda.cubical(image, values=values).homology(1), expected)


def test_a_grey_image_has_one_parameter():
    image = np.random.default_rng(7).integers(0, 255, (9, 9), np.uint8)
    (ours,) = tda.cubical(image).homology(0).barcodes(0, 1)
    assert_same_bars(ours, oracle.bars(gudhi.CubicalComplex(vertices=image), 0))


def test_a_bad_pixel_is_named():
    image = np.zeros((3, 4, 2))
    image[1, 3, 0] = np.nan
    with pytest.raises(ValueError, match=r"pixel \[1, 3\] has NaN in channel 0"):
        tda.cubical(image)


def plane_tree():
    tree = gudhi.SimplexTree()
    for value, triangle in enumerate(PLANE):
        tree.insert(triangle, value / 10)
    return tree, np.random.default_rng(8).uniform(size=(6, 2))


@pytest.mark.parametrize("field", [2, 3])
def test_lower_star_and_gudhi_trees(field):
    tree, function = plane_tree()
    simplices = list(tree.get_filtration())
    stars = [(s, [function[s].max(axis=0)]) for s, _ in simplices]
    for given in (PLANE, np.array(PLANE), tree):
        check_simplices(tda.lower_star(given, function), stars, 1, field)
    both = [(s, [[value, *function[s].max(axis=0)]]) for s, value in simplices]
    check_simplices(tda.from_gudhi(tree, function), both, 1, field)


@pytest.mark.parametrize(("field", "dimension"), [(2, 1), (3, 0), ("QQ", 0)])
def test_a_simplex_tree_of_multipers_keeps_its_torsion(field, dimension):
    tree, function = plane_tree()
    multi = multipers.SimplexTreeMulti(tree, num_parameters=2)
    multi.fill_lowerstar(function[:, 0], parameter=1)
    assert tda.from_multipers(multi).homology(1, field).hilbert_function([9, 9]) == [dimension]


def test_boundary_matrices():
    edges = scipy.sparse.csr_matrix([[-1, -1], [1, 1]])
    grades = [[[0, 0], [0, 0]], [[[1, 0], [0, 1]], [[0.5, 0.5]]], [[3, 3]]]
    X = tda.chain_complex([edges, [[2], [-2]]], grades, labels=["a", "b"])
    assert sorted(X.homology(1).betti()[0].tolist()) == [[0.5, 1], [1, 0.5]]
    assert [X.homology(1, field).hilbert_function([3, 3])[0] for field in (2, 0)] == [1, 0]
    assert X.homology(0).labels == ("a", "b")
    with pytest.raises(ValueError, match=r"boundaries\[0\] has shape \(2, 2\).*\(2, 1\)"):
        tda.chain_complex([edges], [grades[0], [[1, 1]]])


def test_betti_grades_are_those_of_multipers():
    points, function = cloud(9, 40)
    image = np.random.default_rng(9).normal(size=(12, 12, 2))
    rips = multipers.filtrations.RipsLowerstar(points=points, function=function, threshold_radius=9)
    rips.expansion(2)
    for ours, theirs in [
        (tda.function_rips(points, function), rips),
        (tda.cubical(image), multipers.filtrations.Cubical(image)),
    ]:
        for degree in (0, 1):
            expected = multipers_betti(theirs, degree)
            assert_same_betti(ours.homology(degree), expected)
            assert_same_betti(tda.from_multipers(theirs).homology(degree), expected)


def test_function_delaunay_is_that_of_multipers():
    points, function = cloud(10, 200)
    theirs = tda.from_multipers(multipers.filtrations.DelaunayLowerstar(points, function))
    modules = [X.homology(1) for X in (tda.function_delaunay(points, function), theirs)]
    lines = oracle.lines(0, modules[0], 20)
    for pair in zip(*(module.barcodes(*lines) for module in modules)):
        assert_same_bars(*pair)


def test_degree_rips_is_that_of_multipers():
    points, _ = cloud(11, 20)
    tree = multipers.filtrations.DegreeRips(points=points, ks=np.arange(8), threshold_radius=9)
    tree.expansion(2)
    expected = tda.from_multipers(multipers.Slicer(tree)).homology(1).betti()
    assert len(expected[0])
    ours = tda.degree_rips(points, degrees=range(8)).homology(1)
    assert_same_betti(ours, [grades * [1, -1] for grades in expected])


def test_a_slicer_goes_out_and_comes_back():
    module = tda.function_rips(*cloud(12, 30)).homology(1)
    slicer = module.to_multipers()
    assert slicer.is_minpres
    (base,), (direction,) = oracle.lines(0, module, 1)
    theirs = slicer.persistence_on_line(base, direction)[1]
    assert_same_bars(module.barcodes(base, direction)[0], np.reshape(theirs, (-1, 2)))
    assert_same_betti(tda.from_multipers(slicer).homology(1), module.betti())
    with pytest.raises(ValueError, match="no signs"):
        tda.from_multipers(slicer).homology(1, field=3)
    zero = tda.function_rips([[0, 0]], [0]).homology(1)
    assert len(zero.to_multipers()) == 0


def test_a_grid_keeps_the_module_at_its_points():
    points, function = cloud(13, 30)
    grid = [np.linspace(0, 3, 16), np.linspace(0, 1, 5)]
    grades = np.stack(np.meshgrid(*grid), axis=-1).reshape(-1, 2)
    fine, coarse = (tda.function_rips(points, function, grid=g).homology(1) for g in (None, grid))
    assert list(coarse.hilbert_function(grades)) == list(fine.hilbert_function(grades))
    assert np.isin(coarse.betti()[0][:, 0], grid[0]).all()
    binned = tda.function_rips(points, function, bins=4).homology(0).betti()
    assert len(np.unique(np.concatenate(binned)[:, 1])) <= 4


def test_functions():
    points, _ = cloud(14, 30)
    d = cdist(points, points)
    for ours, theirs in [
        (tda.distance_to_measure(points, 5), np.sqrt((np.sort(d)[:, :5] ** 2).mean(axis=1))),
        (tda.gaussian_density(points, 0.3), np.exp(-(d**2) / 0.18).mean(axis=1)),
        (tda.ball_density(distances=d, radius=0.5), (d <= 0.5).sum(axis=1)),
        (tda.eccentricity(distances=pdist(points), power=np.inf), d.max(axis=1)),
    ]:
        np.testing.assert_allclose(ours, theirs)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"points": [[0, 0], [1, np.nan]]}, "row 1"),
        ({"points": [[0, 0], [1, 1], [2]]}, "row 2"),
        ({"points": [[0, 0], [1, "x"]]}, "row 1"),
        ({"points": np.ma.masked_equal([[0, 0], [1, 2]], 2)}, "row 1"),
        ({"points": [[0, 0], [1, 1]], "function": [0]}, "row 1"),
        ({"points": [[0, 0], [1, 1]], "function": [0, np.nan]}, "row 1"),
        ({"distances": [[0, 1, 1], [1, 0, 2], [1, 3, 0]]}, "row [12]"),
        ({"distances": [[0, -1], [-1, 0]]}, "row [01]"),
        ({"distances": np.ones((2, 8))}, "square"),
    ],
)
def test_bad_input_is_named(arguments, message):
    with pytest.raises(ValueError, match=message):
        tda.function_rips(**arguments)
