"""Files that other tools wrote. They are not ours to ship, so these tests need ../shared/real."""

from pathlib import Path

import gudhi
import multipers
import numpy as np
import oracle
import pytest
from scipy.spatial.distance import cdist, squareform

import relgb.tda as tda

REAL = Path(__file__).parents[3] / "shared/real"
pytestmark = pytest.mark.skipif(not REAL.is_dir(), reason="../shared/real is absent")


def rivet_table(path):
    """The flags, the function and the distances."""
    lines = (line.split("#")[0].split() for line in path.read_text().splitlines())
    lines = [line for line in lines if line]
    flags = {line[0]: line[1:] for line in lines if line[0].startswith("--")}
    function, *rows = (np.array(line, float) for line in lines if line[0] not in flags)
    if flags["--datatype"] == ["points_fn"]:
        return flags, function, cdist(rows, rows)
    is_square = len(rows) == len(function) == len(rows[-1])
    return flags, function, np.array(rows) if is_square else squareform(np.concatenate(rows))


@pytest.mark.parametrize(
    "name",
    ["points1", "points3", "metric_ex", "circle_data_60pts", "circle_300pts_density", "senate104"],
)
def test_the_point_clouds_of_rivet(name):
    (path,) = (REAL / "rivet").glob(f"{name}*.txt")
    flags, function, distances = rivet_table(path)
    modules = [tda.read(path, degree) for degree in (0, 1)]
    for level in np.quantile(function, [0.3, 0.6], method="lower"):
        kept = function >= level if "--xreverse" in flags else function <= level
        tree = gudhi.RipsComplex(
            distance_matrix=distances[np.ix_(kept, kept)],
            max_edge_length=float(flags["--maxdist"][0]),
        ).create_simplex_tree(2)
        for degree, module in enumerate(modules):
            (ours,) = module.barcodes([level, 0], [0, 1])
            oracle.assert_same_bars(ours, oracle.bars(tree, degree))


def test_a_table_of_rivet_with_no_function_is_degree_rips():
    path = REAL / "rivet/circle_300pts_nofunction.csv"
    points, module = np.loadtxt(path, delimiter=","), tda.read(path, 0)
    distances = cdist(points, points)
    for degree in (0, 5, 40):
        arrivals = np.sort(distances)[:, degree]
        tree = gudhi.SimplexTree.create_from_array(
            np.maximum(distances, np.maximum.outer(arrivals, arrivals))
        )
        oracle.assert_same_bars(module.barcodes([degree, 0], [0, 1])[0], oracle.bars(tree, 0))


@pytest.mark.parametrize("name", ["function_delaunay", "full_rips", "k_fold"])
def test_summands_are_those_of_aida(name):
    (path,) = (REAL / "persistence-algebra").glob(f"{name}*")
    _, _, sizes, *lines = path.read_text().strip().splitlines()
    relations, generators = map(int, sizes.split()[:2])
    cells = [line.split(";") for line in lines[relations:] + lines[:relations]]
    slicer = multipers.Slicer(return_type_only=True)(
        [sorted(map(int, faces.split())) for _, faces in cells],
        np.repeat([0, 1], [generators, relations]).astype(np.int32),
        np.array([grade.split() for grade, _ in cells], float),
    )
    slicer.minpres_degree = 0
    assert oracle.summands(tda.read(path, 0)) == oracle.summands_of_aida(slicer)
