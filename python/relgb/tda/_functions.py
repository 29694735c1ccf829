"""Functions on a point cloud. Each takes points or distances, and gives a value for each point."""

from __future__ import annotations

from typing import Any

from numpy.typing import ArrayLike

from ._arrays import Floats, metric
from ._jobs import run


def evaluate(
    operation: str, points: ArrayLike | None, distances: ArrayLike | None, **settings: Any
) -> Floats:
    return run(operation, **metric(points, distances)[0], **settings).doubles()


def distance_to_measure(
    points: ArrayLike | None = None, neighbours: int = 10, *, distances: ArrayLike | None = None
) -> Floats:
    """The root mean square of the distances to so many nearest points, itself included.

    It is small where the cloud is dense, so its sublevel sets leave out the outliers.
    """
    return evaluate("distance_to_measure", points, distances, neighbours=neighbours)


def gaussian_density(
    points: ArrayLike | None = None, bandwidth: float = 1.0, *, distances: ArrayLike | None = None
) -> Floats:
    """The mean of exp(−d²/2h²) over all points, for the bandwidth h."""
    return evaluate("gaussian_density", points, distances, bandwidth=float(bandwidth))


def ball_density(
    points: ArrayLike | None = None, radius: float = 1.0, *, distances: ArrayLike | None = None
) -> Floats:
    """The number of points within the radius, itself included."""
    return evaluate("ball_density", points, distances, radius=float(radius))


def eccentricity(
    points: ArrayLike | None = None, power: float = 1.0, *, distances: ArrayLike | None = None
) -> Floats:
    """The p-th root of the mean of d^p over all points. For p = inf, the largest distance."""
    return evaluate("eccentricity", points, distances, power=float(power))
