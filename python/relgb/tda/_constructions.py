"""The filtrations of point clouds, images and meshes."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from . import _arrays as arrays
from ._arrays import Counts, Flags, Grid
from ._filtration import Filtration
from ._jobs import run
from ._library import Value


def construct(
    operation: str,
    parameters: int,
    top_degree: int | None,
    bins: Counts | None,
    coarse: Grid | None,
    labels: Sequence[str] | None,
    **arguments: Any,
) -> Filtration:
    filtration = run(
        operation,
        bins=None if bins is None else arrays.each("bins", bins, parameters),
        labels=arrays.label_lines(labels, parameters),
        **arrays.on_grid(coarse, parameters),
        **arguments,
    )

    def homology(degree: int, field: int | str) -> Value:
        return run("homology", filtration=filtration, degree=degree, characteristic=field)

    return Filtration(f"{operation} filtration", parameters, homology, top_degree)


def function_rips(
    points: ArrayLike | None = None,
    function: ArrayLike | None = None,
    *,
    distances: ArrayLike | None = None,
    max_radius: float | None = None,
    superlevel: Flags = False,
    bins: Counts | None = None,
    grid: Grid | None = None,
    labels: Sequence[str] | None = None,
) -> Filtration:
    """At (r, s), the Rips complex of the points with function ≤ s, with edges of length ≤ r.

    `function` has a row for each point, and a column for each function. `distances` is a square
    or condensed matrix. No edge is longer than `max_radius`. A function that is `superlevel`
    filters downwards, as a density does. `bins` or `grid` moves each grade up to a grid.
    """
    space, size = arrays.metric(points, distances)
    if function is not None:
        space.update(arrays.functions(arrays.function_table(function, size), superlevel))
    space["max_radius"] = None if max_radius is None else float(max_radius)
    parameters = 1 + space.get("function_count", 0)
    return construct("function_rips", parameters, None, bins, grid, labels, **space)


def degree_rips(
    points: ArrayLike | None = None,
    *,
    distances: ArrayLike | None = None,
    degrees: Iterable[int] | None = None,
    max_radius: float | None = None,
    bins: Counts | None = None,
    grid: Grid | None = None,
    labels: Sequence[str] | None = None,
) -> Filtration:
    """At (r, k), the Rips complex at r of the points that have at least k others within r.

    The axis of k is reversed. It has the given `degrees`, and by default all.
    """
    space, _ = arrays.metric(points, distances)
    space["degrees"] = None if degrees is None else arrays.integers("degrees", list(degrees))
    space["max_radius"] = None if max_radius is None else float(max_radius)
    return construct("degree_rips", 2, None, bins, grid, labels, **space)


def function_delaunay(
    points: ArrayLike,
    function: ArrayLike,
    *,
    superlevel: bool = False,
    bins: Counts | None = None,
    grid: Grid | None = None,
    labels: Sequence[str] | None = None,
) -> Filtration:
    """At (r, s), the union of the balls of radius r round the points with function ≤ s.

    The points are in the plane or in space.
    """
    space, size = arrays.metric(points, None)
    space.update(arrays.functions(arrays.function_table(function, size), superlevel))
    return construct("function_delaunay", 2, space["dimension"] - 1, bins, grid, labels, **space)


def cubical(
    image: ArrayLike,
    *,
    values: Literal["vertices", "pixels"] = "vertices",
    superlevel: Flags = False,
    bins: Counts | None = None,
    grid: Grid | None = None,
    labels: Sequence[str] | None = None,
) -> Filtration:
    """The sublevel sets of an image or a volume, with a parameter for each channel.

    The channels are the last axis; an array with one or two axes has one channel. The `values`
    sit on the vertices of the grid, as in multipers, or on closed pixels, whose union is taken.
    """
    array = arrays.floats("image", image)
    array = array if array.ndim > 2 else np.atleast_1d(array)[..., None]
    *shape, channels = array.shape
    if np.isnan(array.min(initial=0)):
        *pixel, channel = np.argwhere(np.isnan(array))[0].tolist()
        raise ValueError(f"image: pixel {pixel} has NaN in channel {channel}")
    arguments = {"shape": np.array(shape), "values": values, **arrays.functions(array, superlevel)}
    return construct("cubical", channels, len(shape) - 1, bins, grid, labels, **arguments)


def lower_star(
    simplices: Any,
    function: ArrayLike,
    *,
    superlevel: Flags = False,
    bins: Counts | None = None,
    grid: Grid | None = None,
    labels: Sequence[str] | None = None,
) -> Filtration:
    """A graph, mesh or simplicial complex, where a simplex comes with the last of its vertices.

    `simplices` is a table or a list of lists of vertices, or a GUDHI SimplexTree, whose own
    filtration is ignored. Their faces are added. `function` has a row for each vertex.
    """
    if hasattr(simplices, "get_simplices"):
        simplices = [simplex for simplex, _ in simplices.get_simplices()]
    if isinstance(simplices, np.ndarray) and simplices.ndim == 2:
        starts, vertices = np.arange(len(simplices) + 1) * simplices.shape[1], simplices
    else:
        simplices = list(simplices)
        starts = arrays.starts(map(len, simplices))
        vertices = np.array([vertex for simplex in simplices for vertex in simplex])
    arguments = arrays.functions(arrays.function_table(function, None), superlevel)
    arguments.update(simplex_starts=starts, simplices=arrays.integers("simplices", vertices))
    top_degree = int(np.diff(starts).max(initial=1)) - 1
    parameters = arguments["function_count"]
    return construct("lower_star", parameters, top_degree, bins, grid, labels, **arguments)
