"""The indecomposable summands of a persistence module."""

from __future__ import annotations

from functools import cached_property
from typing import Any

from ._fields import read_chains
from ._library import Value, run
from ._ring import Ring
from .filtration import FilteredComplex
from .persistence import PersistenceModule

from sage.matrix.constructor import matrix


class Summand(PersistenceModule):
    """A summand from :meth:`PersistenceModule.decompose`. It is made when it is first used."""

    def __init__(self, whole: Value, index: int, ring: Ring, facts: dict[str, Any]) -> None:
        self._whole, self._index, self._ring, self._facts = whole, index, ring, facts
        self._degree = 0

    @cached_property
    def _handle(self) -> Value:  # type: ignore[override]
        return run("summand", decomposition=self._whole, index=self._index)

    @cached_property
    def _source(self) -> FilteredComplex:
        return FilteredComplex._of(self._handle["complex"], self._ring)

    def _state(self) -> Any:
        return self._source, self._facts

    def _restore(self, state: Any) -> None:
        source, self._facts = state
        super()._restore((source, 0))

    def is_interval(self) -> bool:
        """Return whether it is an interval module."""
        return self._facts["interval"]

    def is_proved(self) -> bool:
        """Return whether it is proved to be indecomposable."""
        return self._facts["proved"]

    def _scalars(self, name: str) -> Any:
        """The matrix with a column for each generator of the summand."""
        if name not in self._facts:
            raise ValueError(f"{name}() needs summands that were computed with maps=True")
        columns = self._facts[name]
        scalars = {(i, j): c for j, column in enumerate(columns) for i, c in column.items()}
        return matrix(self._ring.field, self._facts["rank"], len(columns), scalars, sparse=True)

    def inclusion(self) -> Any:
        """Return the scalars of the map into the whole, between their minimal generators."""
        return self._scalars("inclusion")

    def projection(self) -> Any:
        """Return the scalars of the map from the whole onto the summand."""
        return self._scalars("projection").transpose()


def summands_of(whole: Value, ring: Ring) -> list[Summand]:
    starts = whole.integers("generator_starts")
    maps = {}
    if whole.optional("inclusion"):
        maps["inclusion"] = read_chains(whole["inclusion"], ring.field)
        maps["projection"] = [{} for _ in range(starts[-1])]
        for old, chain in enumerate(read_chains(whole["projection"], ring.field)):
            for new, scalar in chain.items():
                maps["projection"][new][old] = scalar
    summands = []
    flags = zip(whole.integers("intervals"), whole.integers("proved"), starts, starts[1:])
    for index, (interval, proved, start, end) in enumerate(flags):
        facts: dict[str, Any] = {name: columns[start:end] for name, columns in maps.items()}
        facts.update(interval=bool(interval), proved=bool(proved), rank=starts[-1])
        summands.append(Summand(whole, index, ring, facts))
    return summands
