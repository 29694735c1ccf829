"""A module as plain data with a version, for pickles."""

from __future__ import annotations

from typing import Any

import numpy as np

from ._jobs import run
from ._library import Value

FORMAT = 1


def store(
    presentation: Value, field: int | str, reverse: tuple[bool, ...], labels: str | None
) -> dict[str, Any]:
    """The grades and coefficients are text, since those from a file need not be floats."""
    blocks = presentation.items("blocks")
    lengths = np.concatenate([np.diff(block.integers("face_starts")) for block in blocks])
    return {
        "format": FORMAT,
        "presentation": {
            "characteristic": field,
            "reversed": np.array(reverse),
            "labels": labels,
            "sizes": np.array([block.integer("size") for block in blocks]),
            "births": ",".join(block.text("births") for block in blocks),
            "face_starts": np.r_[0, np.cumsum(lengths)],
            "faces": np.concatenate([block.integers("faces") for block in blocks]),
            "coefficients": ",".join(block.text("coefficients") for block in blocks),
        },
    }


def restore(state: dict[str, Any]) -> Value:
    if state["format"] > FORMAT:
        raise ValueError(f"this pickle has format {state['format']}, and needs a newer relgb")
    n = len(state["presentation"]["reversed"])
    presentation = run("new_complex", parameters=n, real=np.ones(n, bool), **state["presentation"])
    return run("homology", complex=presentation, degree=0)
