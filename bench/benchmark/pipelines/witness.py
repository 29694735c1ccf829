"""The first Betti number at a few grades, from GUDHI or from a count of cells."""

from __future__ import annotations

import gudhi
import numpy as np
from scipy.ndimage import label
from scipy.spatial.distance import cdist

from . import facts
from .facts import Array, Facts


def loops(family: str, data: Facts, grade: Array) -> int:
    if family == "cubical":
        on = (data["image"] <= grade).all(axis=-1)
        across, down = on[1:] & on[:-1], on[:, 1:] & on[:, :-1]
        euler = on.sum() - across.sum() - down.sum() + (down[1:] & down[:-1]).sum()
        return int(label(on)[1] - euler)
    points, (radius, level) = data["points"], grade
    if family == "degree_rips":
        points = points[(cdist(points, points) <= radius).sum(axis=1) > level]
    else:
        points = points[data["function"] <= level]
    if family == "function_delaunay":
        tree = gudhi.AlphaComplex(points).create_simplex_tree(max_alpha_square=radius**2)
    else:
        tree = gudhi.RipsComplex(points=points, max_edge_length=radius).create_simplex_tree(2)
    tree.compute_persistence(homology_coeff_field=2, persistence_dim_max=True)
    return int(np.r_[tree.betti_numbers(), 0, 0][1])


def answer(family: str, _: str, data: Facts) -> Facts:
    with facts.timed():
        dimensions = [loops(family, data, grade) for grade in facts.probes(family, data)]
    # Zeros would confirm nothing.
    return {"probes": dimensions} if any(dimensions) else {}


if __name__ == "__main__":
    facts.main(answer)
