"""Sage, whole or in passagemath's parts, and random input."""

import importlib
import importlib.util
import itertools
from types import SimpleNamespace

PARTS = [f"sage.all__sagemath_{part}" for part in ("modules", "singular", "graphs", "repl")]


def namespace():
    names = {}
    for module in ["sage.all"] if importlib.util.find_spec("sage.all") else PARTS:
        names.update(vars(importlib.import_module(module)))
    return {name: value for name, value in names.items() if not name.startswith("_")}


# Tests reach Sage through this, as in `S.QQ`.
S = SimpleNamespace(**namespace())


def random_columns(rng, ring, rank, count, degree, homogeneous=True):
    """A matrix of sparse random polynomials."""

    def entry():
        sizes = [
            degree if homogeneous else rng.randint(0, degree) for _ in range(rng.randint(0, 2))
        ]
        terms = (S.prod(rng.choices(ring.gens(), k=size), ring.one()) for size in sizes)
        return sum((rng.randint(-9, 9) * term for term in terms), ring.zero())

    return S.matrix(ring, rank, count, [entry() for _ in range(rank * count)])


def random_filtration(rng, vertices, parameters, grade):
    """The births of the simplices of a 2-skeleton, one or two for each."""
    births = {}
    for size in (1, 2, 3):
        for simplex in itertools.combinations(range(vertices), size):
            faces = list(itertools.combinations(simplex, size - 1)) if size > 1 else []
            births[simplex] = []
            for _ in range(rng.randint(1, 2)):
                own = [grade(rng.randint(0, 3 * size)) for _ in range(parameters)]
                below = [rng.choice(births[face]) for face in faces]
                births[simplex].append(tuple(map(max, zip(own, *below))))
    return births
