"""Random free-injective matrices, in relgb's JSON."""

from __future__ import annotations

import random
from typing import Any

from .complexes import below


def document(
    size: int, parameters: int, characteristic: int, seed: int, scale: int
) -> dict[str, Any]:
    """`size` generators and as many cogenerators, with every degree multiplied by `scale`."""
    rng = random.Random(seed)
    births = [[below(rng, size) for _ in range(parameters)] for _ in range(size)]
    deaths = [[b + below(rng, size // 2 + 1) for b in birth] for birth in births]
    entries = [
        (row, column, str(1 + below(rng, 99)))
        for column, birth in enumerate(births)
        for row, death in enumerate(deaths)
        if all(map(int.__le__, birth, death)) and (row == column or below(rng, size) < 8)
    ]
    flange = {
        "generators": [[b * scale for b in birth] for birth in births],
        # A row is dead from α + 1 on; scaling that keeps the module's shape.
        "cogenerators": [[(d + 1) * scale - 1 for d in death] for death in deaths],
        "entries": entries,
    }
    ring = {"characteristic": characteristic, "variables": [f"x{k}" for k in range(parameters)]}
    return {"relgb": 1, "ring": ring, "flange": flange}
