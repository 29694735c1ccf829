"""Reduced relative Gröbner bases and syzygies, with what is known of them."""

from __future__ import annotations

from typing import Any

from ._stored import FORMAT, Stored, unpickle

from sage.modules.free_module import FreeModule
from sage.structure.sequence import Sequence_generic


class RelativeBasis(Sequence_generic):
    """
    The reduced Gröbner basis of V relative to U, from the greatest leading monomial down.

    It is a sequence of polynomials if V is an ideal, and of vectors otherwise.

    EXAMPLES::

        sage: from relgb import Subquotient
        sage: R.<x, y> = QQ[]
        sage: M = Subquotient([x^2 + y^2, x*y], [x^3])
        sage: H = M.groebner_basis(maps=True); H
        [y^3, x^2 + y^2, x*y]
        sage: H.is_truncated(), H.is_proved()
        (False, True)
        sage: error = M.generators() * H.transformation() - H.matrix()
        sage: all(x^3 * (f // x^3) == f for f in error.list())
        True
        sage: loads(dumps(H)).transformation() == H.transformation()
        True
    """

    def __init__(self, facts: dict[str, Any]) -> None:
        self._facts = facts
        matrix = facts["matrix"]
        if facts["polynomials"]:
            elements, universe = matrix.list(), matrix.base_ring()
        else:
            elements = matrix.columns()
            universe = FreeModule(matrix.base_ring(), matrix.nrows(), sparse=matrix.is_sparse())
        super().__init__(list(elements), universe, check=False, immutable=True)

    @classmethod
    def _from_state(cls, facts: dict[str, Any]) -> RelativeBasis:
        return cls(facts)

    def __reduce__(self) -> tuple[Any, ...]:
        return unpickle, (FORMAT, type(self), self._facts)

    def matrix(self) -> Any:
        """Return the matrix whose columns are the basis."""
        return self._facts["matrix"]

    def transformation(self) -> Any:
        """Return T with basis = generators·T modulo U. It needs ``maps=True``."""
        if self._facts["transformation"] is None:
            raise ValueError("the transformation comes only with maps=True")
        return self._facts["transformation"]

    def is_truncated(self) -> bool:
        """Return whether ``max_degree`` may have cut something off."""
        return self._facts["truncated"]

    def is_proved(self) -> bool:
        """Return whether the basis is certain. It may not be with ``probabilistic=True``."""
        return self._facts["proved"]

    def _repr_(self) -> str:
        return super()._repr_() + (" (truncated)" if self.is_truncated() else "")


class Syzygies(Stored):
    """
    Generators of the relations among the generators of a subquotient.

    EXAMPLES::

        sage: from relgb import Subquotient
        sage: R.<x, y> = QQ[]
        sage: S = Subquotient([x, y]).first_syzygies(); S
        1 syzygies among 2 generators
        sage: S.is_truncated(), S.is_proved(), matrix([[x, y]]) * S.matrix()
        (False, True, [0])
    """

    def __init__(self, matrix: Any, limits: dict[str, Any]) -> None:
        self._matrix, self._limits = matrix, limits

    def matrix(self) -> Any:
        """Return the matrix whose columns are the syzygies."""
        return self._matrix

    def is_truncated(self) -> bool:
        """Return whether ``max_degree`` may have cut something off."""
        return self._limits["truncated"]

    def is_proved(self) -> bool:
        """Return whether they are certain. They may not be with ``probabilistic=True``."""
        return self._limits["proved"]

    def _repr_(self) -> str:
        return f"{self._matrix.ncols()} syzygies among {self._matrix.nrows()} generators"
