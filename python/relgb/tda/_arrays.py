"""The user's arrays as the arguments of operations. Arrays of float64 are never copied here."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any, Optional, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
Arguments = dict[str, Any]
# One for all axes, or one for each.
Counts = Union[int, Sequence[int]]
Flags = Union[bool, Sequence[bool]]
# The values on each axis. None keeps an axis as it is.
Grid = Sequence[Optional[ArrayLike]]


def floats(name: str, values: Any) -> Floats:
    if np.ma.isMaskedArray(values):
        values = np.ma.filled(values.astype(np.float64), np.nan)
    if values is None or hasattr(values, "tocsc"):
        raise TypeError(f"{name} must be a dense array, not {type(values).__name__}")
    try:
        array = np.asarray(values)
        if array.dtype.kind == "c":
            raise ValueError("complex numbers have no order")
        return array.astype(np.float64, copy=False)
    except (TypeError, ValueError) as cause:
        raise ValueError(f"{name}: {first_bad_row(values) or cause}") from None


def first_bad_row(rows: Any) -> str | None:
    shape = None
    for place, row in enumerate(rows if isinstance(rows, Iterable) else ()):
        try:
            numbers = np.asarray(row).real.astype(np.float64)
        except (TypeError, ValueError) as cause:
            return f"row {place}: {cause}"
        if shape is None:
            shape = numbers.shape
        if numbers.shape != shape:
            return f"row {place} has shape {numbers.shape}, but row 0 has shape {shape}"
    return None


def integers(name: str, values: Any) -> Integers:
    array = np.asarray(values)
    if array.dtype.kind not in "iub":
        array = floats(name, values)
        if len(bad := np.flatnonzero(~(np.abs(array) < 2.0**63) | (array != np.floor(array)))):
            raise ValueError(f"{name}: entry {bad[0]} is {array.flat[bad[0]]}, not an integer")
    return array.astype(np.int64, copy=False)


def table(name: str, values: ArrayLike, width: int | None = None) -> Floats:
    """A row for each item. A flat array is one row if it has `width` entries, else one column."""
    array = floats(name, values)
    if array.ndim < 2:
        array = array.reshape(-1, (width or 1) if array.size in (0, width) else 1)
    if array.ndim != 2 or array.shape[1] != (width or array.shape[1]):
        columns = f" with {width} columns" if width else ""
        raise ValueError(f"{name} must be a table{columns}, but its shape is {np.shape(values)}")
    return array


def with_ends(grades: Floats, reverse: ArrayLike) -> Floats:
    """To librelgb −inf is the start of every axis, and inf its end. Here they are numbers."""
    flipped = np.isinf(grades) & np.asarray(reverse, bool)
    return np.where(flipped, -grades, grades) if flipped.any() else grades


def starts(lengths: Iterable[int]) -> Integers:
    return np.cumsum([0, *lengths], dtype=np.int64)


def each(name: str, values: Counts, count: int) -> Integers:
    """One integer for all of `count` things, or one for each."""
    array = integers(name, values)
    if array.shape not in ((), (count,)):
        raise ValueError(f"{name} must have one value or {count}, but its shape is {array.shape}")
    return np.broadcast_to(array, count)


def metric(points: ArrayLike | None, distances: ArrayLike | None) -> tuple[Arguments, int]:
    """The arguments for a finite metric space, and its size."""
    if (points is None) == (distances is None):
        raise TypeError("give either points or distances")
    if points is not None:
        array = table("points", points)
        return {"points": array, "dimension": array.shape[1]}, len(array)
    array = floats("distances", distances)
    if array.ndim == 1:
        return {"distances": array, "condensed": 1}, round((1 + (1 + 8 * len(array)) ** 0.5) / 2)
    if array.ndim != 2 or array.shape[0] != array.shape[1]:
        raise ValueError(f"distances must be square or condensed, but its shape is {array.shape}")
    return {"distances": array}, len(array)


def function_table(function: ArrayLike, size: int | None) -> Floats:
    """A row for each of `size` points, and a column for each function."""
    array = table("function", function)
    if size is not None and len(array) != size:
        fault = f"row {len(array)} is missing" if len(array) < size else f"row {size} has no point"
        raise ValueError(f"function has {len(array)} rows for {size} points: {fault}")
    return array


def functions(values: Floats, superlevel: Flags) -> Arguments:
    """The arguments for functions, which the last axis of `values` runs over."""
    count = values.shape[-1]
    flags = each("superlevel", superlevel, count)
    return {"functions": values, "function_count": count, "superlevel": flags}


def on_grid(grid: Grid | None, parameters: int) -> Arguments:
    if grid is None:
        return {}
    if len(grid) != parameters:
        raise ValueError(f"grid has {len(grid)} axes, for {parameters} parameters")
    axes = [floats("grid", () if axis is None else axis).ravel() for axis in grid]
    return {"grid_starts": starts(map(len, axes)), "grid": np.concatenate(axes)}


def label_lines(labels: Sequence[str] | None, parameters: int) -> str | None:
    if labels is None:
        return None
    if isinstance(labels, str) or len(labels) != parameters:
        raise ValueError(f"labels must be a list of {parameters} strings")
    return "\n".join(" ".join(label.splitlines()) for label in labels)
