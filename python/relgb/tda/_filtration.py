"""Filtrations, however they were given."""

from __future__ import annotations

import operator
from collections.abc import Callable
from typing import NoReturn

import numpy as np

from ._arrays import Grid
from ._library import Value
from ._module import PersistenceModule
from ._results import SignedMeasure


def checked_field(field: int | str) -> int | str:
    try:
        return field if isinstance(field, str) else operator.index(field)
    except TypeError:
        raise TypeError(f"field is a prime or a name such as 'QQ', and not {field!r}") from None


class Filtration:
    """A space that grows with each of its `parameters`. The functions of this package make one."""

    def __init__(
        self,
        name: str,
        parameters: int,
        homology: Callable[[int, int | str], Value],
        top_degree: int | None,
    ) -> None:
        self.parameters = parameters
        self._name = name
        self._homology = homology
        self._top_degree = top_degree

    def __repr__(self) -> str:
        return f"<{self._name} with {self.parameters} parameter{'s' * (self.parameters != 1)}>"

    def __reduce__(self) -> NoReturn:
        raise TypeError("a filtration does not pickle, but its arrays and its homology do")

    def homology(self, degree: int, field: int | str = 2) -> PersistenceModule:
        """The homology in this degree: 0 for clusters, 1 for loops, 2 for voids.

        `field` is a prime, or a name such as "QQ", "GF(9)" or "QQ[w]/(w^2+w+1)".
        """
        if operator.index(degree) < 0:
            raise ValueError(f"the degree must be at least 0, not {degree}")
        source = self._homology(degree, checked_field(field))
        return PersistenceModule(source, operator.index(degree))

    def euler_measure(
        self, max_degree: int | None = None, *, grid: Grid | None = None
    ) -> SignedMeasure:
        """The alternating sum of the Hilbert measures, whose integral is the Euler characteristic.

        It stops at `max_degree`, which a Rips filtration needs.
        """
        last = self._top_degree if max_degree is None else max_degree
        if last is None or last < 0:
            raise ValueError("give max_degree: a Rips complex has homology in many degrees")
        parts = [self.homology(degree).hilbert_measure(grid=grid) for degree in range(last + 1)]
        grades = np.concatenate([part.grades for part in parts])
        grades, places = np.unique(grades, axis=0, return_inverse=True)
        signs = np.zeros(len(grades), np.int64)
        terms = [(-1) ** degree * part.signs for degree, part in enumerate(parts)]
        np.add.at(signs, places.ravel(), np.concatenate(terms))
        return SignedMeasure(grades[signs != 0], signs[signs != 0])
