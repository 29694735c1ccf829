"""Multiparameter persistent homology of point clouds, images and complexes.

>>> import relgb.tda as tda
>>> square = [[0, 0], [3, 0], [3, 4], [0, 4]]
>>> H = tda.function_rips(square, [0, 0, 0, 1]).homology(1)
>>> H.betti()[0]
array([[4., 1.]])
>>> H.hilbert_function([[4.5, 1], [5, 1]])
array([1, 0])
"""

from ._complexes import chain_complex, from_gudhi, from_multipers, read
from ._constructions import cubical, degree_rips, function_delaunay, function_rips, lower_star
from ._filtration import Filtration
from ._functions import ball_density, distance_to_measure, eccentricity, gaussian_density
from ._jobs import options
from ._library import VERSION
from ._module import PersistenceModule, Summand
from ._results import Landscapes, Presentation, SignedBarcode, SignedMeasure, SparseMatrix
from ._viewer import Viewer

__version__ = VERSION
__all__ = [
    "Filtration",
    "Landscapes",
    "PersistenceModule",
    "Presentation",
    "SignedBarcode",
    "SignedMeasure",
    "SparseMatrix",
    "Summand",
    "Viewer",
    "ball_density",
    "chain_complex",
    "cubical",
    "degree_rips",
    "distance_to_measure",
    "eccentricity",
    "from_gudhi",
    "from_multipers",
    "function_delaunay",
    "function_rips",
    "gaussian_density",
    "lower_star",
    "options",
    "read",
]

# Pickles name a class by its module, and only this one is promised.
for _name in __all__:
    if isinstance(globals()[_name], type):
        globals()[_name].__module__ = __name__
