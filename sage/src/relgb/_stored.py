"""The base of relgb's objects, which pickle as plain data with a version."""

from __future__ import annotations

from typing import Any

from . import _host  # noqa: F401

from sage.structure.sage_object import SageObject

FORMAT = 1


class Stored(SageObject):
    """An object that is its `_state()`, which holds no handle."""

    def _state(self) -> Any:
        return self.__dict__

    def _restore(self, state: Any) -> None:
        self.__dict__.update(state)

    @classmethod
    def _from_state(cls, state: Any) -> Any:
        stored = cls.__new__(cls)
        stored._restore(state)
        return stored

    def __reduce__(self) -> tuple[Any, ...]:
        return unpickle, (FORMAT, type(self), self._state())

    def __eq__(self, other: Any) -> bool:
        return type(self) is type(other) and self._state() == other._state()

    def __hash__(self) -> int:
        return hash(type(self))


def unpickle(version: int, kind: Any, state: Any) -> Any:
    if version > FORMAT:
        raise ValueError(f"this pickle has format {version}, and needs a newer relgb to be read")
    return kind._from_state(state)
