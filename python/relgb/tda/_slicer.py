"""A resolution as a Slicer of multipers."""

from __future__ import annotations

from typing import Any

import numpy as np

from ._arrays import Floats
from ._library import Value


def to_slicer(blocks: list[Value], grades: Floats, degree: int) -> Any:
    """The generators are cells of `degree`, and the cells of all blocks are numbered together."""
    import multipers

    boundaries: list[list[int]] = []
    degrees: list[int] = []
    first = 0
    for index, block in enumerate(blocks):
        starts = block.integers("face_starts").tolist()
        faces = (block.integers("faces") + first).tolist()
        first = len(boundaries)
        boundaries += [sorted(faces[start:end]) for start, end in zip(starts, starts[1:])]
        degrees += [degree + index] * (len(starts) - 1)
    kind = multipers.Slicer(return_type_only=True)
    slicer = kind(boundaries, np.array(degrees, np.int32), grades) if degrees else kind()
    slicer.minpres_degree = degree
    return slicer
