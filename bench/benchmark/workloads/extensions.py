"""Fields that extend a prime field by an element `a`."""

from __future__ import annotations

import random
from typing import NamedTuple


class Extension(NamedTuple):
    name: str
    characteristic: int
    degree: int
    # Over GF(p) it is Conway's, which the hosts use for their tables.
    minimal: str

    def spelling(self) -> str:
        base = f"GF({self.characteristic})" if self.characteristic else "QQ"
        return f"{base}[a]/({self.minimal})"

    def element(self, rng: random.Random) -> str:
        bound = self.characteristic or 10
        return f"({'+'.join(f'{int(rng.random() * bound)}*a^{k}' for k in range(self.degree))})"


FINITE = (
    Extension("GF(2^8)", 2, 8, "a^8+a^4+a^3+a^2+1"),
    Extension("GF(7^3)", 7, 3, "a^3+6*a^2+4"),
)
NUMBER_FIELDS = (Extension("QQ(i)", 0, 2, "a^2+1"), Extension("QQ(a), a³ = a + 1", 0, 3, "a^3-a-1"))
