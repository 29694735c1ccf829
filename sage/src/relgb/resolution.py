"""Free resolutions, and presentations as their first map."""

from __future__ import annotations

from collections import Counter
from dataclasses import astuple
from typing import TYPE_CHECKING, Any

from ._columns import sage_matrix
from ._library import Value
from ._numbers import Axis, chunks, grade_of, read_axes
from ._ring import Ring, variable_degrees
from ._stored import Stored
from .betti import BettiTable, read_limits

from sage.homology.chain_complex import ChainComplex
from sage.matrix.matrix_space import MatrixSpace
from sage.modules.free_module import FreeModule

if TYPE_CHECKING:
    from .subquotient import Subquotient

# A step with more degrees than this is shown by its rank.
MOST_DEGREES = 4
MAPS = ("generators", "to_original", "from_original")


class Resolution(Stored):
    r"""
    A free resolution F_0 ← F_1 ← …, or a presentation F_0 ← F_1. Matrices act on columns.

    The methods are named as those of Sage's ``FreeResolution``.

    EXAMPLES::

        sage: from relgb import Subquotient
        sage: R.<x, y> = QQ[]
        sage: F = Subquotient([R(1)], [x^2, y^3]).resolution(); F
        S(0) <-- S(-2)⊕S(-3) <-- S(-5) <-- 0
        sage: len(F), F[1].rank(), sorted(F.shifts(1)), F.betti(2, 5)
        (2, 2, [2, 3], 1)
        sage: F.matrix(1) * F.matrix(2)
        [0]
        sage: F.chain_complex().differential(2) == F.matrix(2)
        True
        sage: latex(F)
        S(0) \leftarrow S(-2) \oplus S(-3) \leftarrow S(-5) \leftarrow 0
    """

    def __init__(self, steps: Value, ring: Ring, options: dict[str, Any]) -> None:
        self._ring = ring.user
        self._degrees = variable_degrees(steps["ring"])
        self._matrices = [sage_matrix(matrix, ring) for matrix in steps.items("differentials")]
        modules, length = steps.items("modules"), steps.integer("ring.degree_length")
        self._ranks = [module.integer("rank") for module in modules]
        shifts = [module.optional("degrees") for module in modules]
        # Ranks on the axes if there are any, and no steps if the module is not graded.
        self._shifts = [chunks(step.integers(), length) for step in shifts if step]
        self._axes = [astuple(axis) for axis in read_axes(steps) or []]
        self._minimal = steps.flag("minimal")
        self._limits = read_limits(steps, options)
        found = {name: steps.optional(name) for name in MAPS}
        self._maps = {name: sage_matrix(matrix, ring) for name, matrix in found.items() if matrix}

    def __eq__(self, other: Any) -> bool:
        parts = ("_ring", "_ranks", "_matrices", "_shifts", "_axes")
        return type(other) is Resolution and all(vars(self)[p] == vars(other)[p] for p in parts)

    __hash__ = Stored.__hash__

    def __len__(self) -> int:
        """Return the number of maps."""
        return len(self._matrices)

    def __getitem__(self, i: int) -> Any:
        """Return the free module F_i."""
        return FreeModule(self._ring, self._rank(i))

    def __iter__(self) -> Any:
        return (self[i] for i in range(len(self._ranks)))

    def _rank(self, i: int) -> int:
        if i < 0:
            raise IndexError("a resolution starts at F_0")
        if i >= len(self._ranks) and not self._is_complete():
            raise IndexError(f"F_{i} was not computed")
        return self._ranks[i] if i < len(self._ranks) else 0

    def _is_complete(self) -> bool:
        """Whether the steps after the last are zero, as far as ``max_degree``."""
        length = self._limits["max_length"]
        return length is None or len(self) < length or self._limits.get("ended", False)

    def base_ring(self) -> Any:
        """Return the ring of the matrices."""
        return self._ring

    def matrix(self, i: int = 1) -> Any:
        """Return the matrix of F_i → F_(i-1)."""
        if 1 <= i <= len(self):
            return self._matrices[i - 1]
        return MatrixSpace(self._ring, self._rank(i - 1), self._rank(i)).zero()

    def shifts(self, i: int) -> list[Any]:
        """Return the degree of each basis vector of F_i, in the user's grades."""
        if not self._shifts:
            raise ValueError("the resolution is not graded")
        axes = [Axis(*axis) for axis in self._axes]
        return [grade_of(shift, axes) for shift in self._shifts[i]] if self._rank(i) else []

    def betti(self, i: int | None = None, degree: Any = None) -> Any:
        """Return the :class:`BettiTable`, its counts for F_i, or its count in one degree."""
        if self._shifts:
            steps = [dict(Counter(self.shifts(step))) for step in range(len(self._ranks))]
        else:
            steps = [{(): rank} if rank else {} for rank in self._ranks]
        table = BettiTable(steps, self._limits)
        return table if i is None else table[i if degree is None else (i, degree)]

    def chain_complex(self) -> Any:
        """Return the maps as Sage's chain complex, with F_i in degree i."""
        maps = {i: self.matrix(i) for i in range(1, max(len(self), self._is_complete()) + 1)}
        return ChainComplex(maps, base_ring=self._ring, degree=-1, check=False)

    def cokernel(self) -> Subquotient:
        """Return the module that the first map presents."""
        from .subquotient import Subquotient

        shifts = self._shifts[0] if self._shifts else None
        return Subquotient(None, self.matrix(1), degrees=self._degrees, shifts=shifts)

    def _map(self, name: str) -> Any:
        if name not in self._maps:
            raise ValueError(f"{name}() needs a result that was computed with maps=True")
        return self._maps[name]

    def generators(self) -> Any:
        """Return the matrix of the vectors that the basis of F_0 stands for."""
        return self._map("generators")

    def to_original(self) -> Any:
        """Return the basis of F_0 in terms of the subquotient's generators, modulo U."""
        return self._map("to_original")

    def from_original(self) -> Any:
        """Return the subquotient's generators in terms of the basis of F_0, modulo U."""
        return self._map("from_original")

    def representatives(self) -> list[dict[Any, Any]]:
        """Return, for a persistence module, each generator as coefficients by cell or by row."""
        return [dict(chain) for chain in self._map("representatives")]

    def is_minimal(self) -> bool:
        """Return whether the resolution is known to be minimal."""
        return self._minimal

    def is_truncated(self) -> bool:
        """Return whether ``max_degree`` or ``max_length`` may have cut something off."""
        return self._limits["truncated"]

    def is_proved(self) -> bool:
        """Return whether the maps are certain. They may not be with ``probabilistic=True``."""
        return self._limits["proved"]

    def _summands(self, i: int, power: str) -> list[str]:
        counts = Counter(self._shifts[i]) if self._shifts and not self._axes else {}
        if not 0 < len(counts) <= MOST_DEGREES:
            return ["S" + power.format(self._ranks[i]) if self._ranks[i] else "0"]
        return [
            f"S({', '.join(str(-entry) for entry in shift)})" + power.format(count) * (count > 1)
            for shift, count in sorted(counts.items())
        ]

    def _steps(self, plus: str, power: str, dots: str) -> list[str]:
        steps = [plus.join(self._summands(i, power)) for i in range(len(self._ranks))]
        if self.is_truncated():
            return [*steps, dots]
        return [*steps, "0"] if self._is_complete() and self._ranks[0] else steps

    def _repr_(self) -> str:
        return " <-- ".join(self._steps("⊕", "^{}", "..."))

    def _latex_(self) -> str:
        return r" \leftarrow ".join(self._steps(r" \oplus ", "^{{{}}}", r"\cdots"))

    @staticmethod
    def _of(steps: Value, ring: Ring, operation: str, options: dict[str, Any]) -> Resolution:
        if operation == "resolution":
            resolution = Resolution(steps, ring, options)
            resolution._limits["ended"] = not resolution.is_truncated()
        else:
            resolution = Resolution(steps, ring, {**options, "max_length": 1})
            # A presentation is whole without the later maps.
            resolution._limits["truncated"] &= options.get("max_degree") is not None
        return resolution
