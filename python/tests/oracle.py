"""What GUDHI says of a filtration along a line, and AIDA of its summands."""

import itertools

import gudhi
import multipers
import numpy as np
from scipy.spatial.distance import cdist


def cloud(seed, size, dimension=2):
    """A noisy sphere, and a function with no ties."""
    rng = np.random.default_rng(seed)
    points = rng.normal(size=(size, dimension))
    points /= np.linalg.norm(points, axis=1)[:, None]
    return points + 0.25 * rng.normal(size=points.shape), rng.uniform(size=size)


def cliques(size, top):
    return (list(s) for k in range(1, top + 2) for s in itertools.combinations(range(size), k))


def function_rips(points, function, top=2, max_radius=np.inf):
    """Each simplex of the whole complex, with its births."""
    distances, values = cdist(points, points), np.reshape(function, (len(points), -1))
    lengths = ((s, distances[np.ix_(s, s)].max()) for s in cliques(len(points), top))
    return [(s, [[r, *values[s].max(axis=0)]]) for s, r in lengths if r <= max_radius]


def degree_rips(points, degrees, top=2):
    distances = cdist(points, points)
    reach = np.sort(distances, axis=1)
    return [
        (s, [[max(distances[np.ix_(s, s)].max(), reach[s, k].max()), k] for k in degrees])
        for s in cliques(len(points), top)
    ]


def entry(births, base, direction):
    """The first t at which the line is past one of the births. No direction is 0."""
    return ((np.asarray(births) - base) / direction).max(axis=-1).min()


def bars(complex_, degree, field=2):
    extra = {"persistence_dim_max": True} if isinstance(complex_, gudhi.SimplexTree) else {}
    pairs = complex_.persistence(homology_coeff_field=field, **extra)
    return np.array([bar for d, bar in pairs if d == degree]).reshape(-1, 2)


def bars_along(simplices, base, direction, degree, field=2):
    tree = gudhi.SimplexTree()
    for simplex, births in simplices:
        tree.insert(simplex, entry(births, base, direction))
    return bars(tree, degree, field)


def alive(bars, first, last=None):
    return int(((bars[:, 0] <= first) & ((first if last is None else last) < bars[:, 1])).sum())


def assert_same_bars(ours, theirs):
    def clean(bars):
        long = bars[bars[:, 1] - bars[:, 0] > 1e-7]
        return long[np.lexsort(long.round(6).T)]

    np.testing.assert_allclose(clean(ours), clean(theirs), atol=1e-7)


def lines(seed, module, count=4):
    """Lines through the box of the Betti grades."""
    rng = np.random.default_rng(seed)
    first, last = np.nan_to_num(module.bounds())
    places, slopes = rng.uniform(0.2, 1, (2, count, module.parameters))
    span = np.where(first != last, last - first, np.where(module.reverse, -1, 1))
    return first + places * span, slopes * span


def summands(module):
    """The grades of the generators and of the relations of each."""
    found = module.decompose()
    assert all(summand.is_proved for summand in found)
    return sorted([sorted(grades.tolist()) for grades in s.presentation()[:2]] for s in found)


def summands_of_aida(slicer):
    def steps(summand):
        grades, degrees = np.array(summand.get_filtrations()), np.array(summand.get_dimensions())
        return [sorted(grades[degrees == slicer.minpres_degree + i].tolist()) for i in (0, 1)]

    return sorted(map(steps, multipers.ops.aida(slicer.to_colexical())))
