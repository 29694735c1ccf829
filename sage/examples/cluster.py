"""Maps many filtered complexes over a Dask cluster, and prints the Betti numbers of each H1.

    python cluster.py [COUNT]

The cluster here is local. For several machines, give `Client` the address of your scheduler; each
worker needs relgb and Sage.
"""

from __future__ import annotations

import itertools
import random
import sys

from distributed import Client, LocalCluster

from relgb import BettiTable, FilteredComplex


def function_rips(seed: int, size: int = 12) -> FilteredComplex:
    """The Rips complex of random points, filtered by diameter and by a random function."""
    rng = random.Random(seed)
    points = [complex(rng.random(), rng.random()) for _ in range(size)]
    heights = [rng.random() for _ in points]
    simplices = (s for k in (1, 2, 3) for s in itertools.combinations(range(size), k))

    def birth(simplex: tuple[int, ...]) -> tuple[float, float]:
        diameter = max(abs(points[u] - points[v]) for u in simplex for v in simplex)
        return diameter, max(heights[v] for v in simplex)

    return FilteredComplex({simplex: birth(simplex) for simplex in simplices})


def betti_of_h1(filtration: FilteredComplex) -> BettiTable:
    # The cluster has a worker for each core already.
    return filtration.homology(1).betti(threads=1)


def main() -> None:
    complexes = [function_rips(seed) for seed in range(int(sys.argv[1]) if sys.argv[1:] else 20)]
    # Sage is not thread-safe, so each worker is a process with one thread.
    cluster = LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
    )
    with cluster, Client(cluster) as client:
        for table in client.gather(client.map(betti_of_h1, complexes, pure=False)):
            print(table.totals())


if __name__ == "__main__":
    main()
