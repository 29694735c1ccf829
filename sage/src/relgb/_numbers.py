"""Exact numbers, degrees and grades, to and from librelgb."""

from __future__ import annotations

import math
import numbers
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any

from . import _host  # noqa: F401
from ._library import Value

from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ

INFINITIES = {"inf": Infinity, "-inf": -Infinity}
WORD = 2**63
PRINTED_EXACTLY = {int, float, Fraction, Integer, Rational}


def is_integer(number: Any) -> bool:
    return isinstance(number, (int, Integer, numbers.Integral))


def is_float(number: Any) -> bool:
    return isinstance(number, numbers.Real) and not isinstance(number, numbers.Rational)


def spell(number: Any) -> str:
    """The exact text of a number. A float is the shortest decimal that gives it back."""
    if type(number) in PRINTED_EXACTLY or isinstance(number, Decimal):
        return str(number)
    if isinstance(number, str):
        if len(number.replace(",", " ").split()) != 1:
            raise ValueError(f"{number!r} is not one number")
        return number
    if is_float(number):
        is_long = hasattr(number, "prec") and number.prec() > 53 and math.isfinite(number)
        return str(number.exact_rational() if is_long else float(number))
    return next((word for word, end in INFINITIES.items() if number == end), "") or str(QQ(number))


def encode(items: Sequence[Any]) -> list[Any] | str:
    """An array where the numbers are machine integers, and text otherwise."""
    types = set(map(type, items))
    if types <= {int, Integer} and max(map(abs, items), default=0) < WORD:
        return list(items)
    return ",".join(map(str if types <= PRINTED_EXACTLY else spell, items))


def decode(value: Value, path: str) -> list[Any]:
    try:
        return value.integers(path)
    except OverflowError:
        return [INFINITIES.get(word) or QQ(word) for word in value.text(path).split(",")]


def entries(degree: Any) -> tuple[Any, ...]:
    """A degree as a tuple. With one entry it may be given as a number."""
    is_several = isinstance(degree, Iterable) or hasattr(degree, "__len__")
    if isinstance(degree, (str, numbers.Number)) or not is_several:
        return (degree,)
    return tuple(degree)


def flatten(degrees: Iterable[Any], length: int, name: str) -> list[Any]:
    flat: list[Any] = []
    for degree in map(entries, degrees):
        if len(degree) != length:
            raise ValueError(f"{name} {degree} does not have {length} entries")
        flat += degree
    return flat


def chunks(flat: Sequence[Any], length: int) -> list[tuple[Any, ...]]:
    return list(zip(*[iter(flat)] * length))


def shown(degree: Sequence[Any]) -> Any:
    """A degree as users get it: a tuple of Sage's numbers, or just the number."""
    exact = tuple(Integer(entry) if isinstance(entry, int) else entry for entry in degree)
    return exact[0] if len(exact) == 1 else exact


@dataclass(frozen=True)
class Axis:
    """The values that one parameter takes, in the order of the filtration."""

    values: list[Any]
    real: bool
    reversed: bool
    label: str


def read_axes(value: Value) -> list[Axis] | None:
    def axis(item: Value) -> Axis:
        label = item.optional("label")
        real, backwards = not item.flag("discrete"), item.flag("reversed")
        return Axis(decode(item, "values"), real, backwards, label.text() if label else "")

    axes = value.optional("axes")
    return None if axes is None else [axis(item) for item in axes.items()]


def grade_of(degree: Sequence[int], axes: Sequence[Axis] | None) -> Any:
    """The user's grade for a degree, which is a rank on each axis if there are axes."""
    return shown([axis.values[rank] for axis, rank in zip(axes, degree)] if axes else degree)


def has_float(values: Sequence[Any]) -> bool:
    """Whether some value is a float, other than ±∞."""
    floats = {
        kind for kind, value in dict(zip(map(type, values), values)).items() if is_float(value)
    }
    return bool(floats) and any(type(v) in floats and math.isfinite(v) for v in values)


def axis_arguments(
    grades: Sequence[Any], parameters: int, real: Any, reverse: Any, labels: Any
) -> dict[str, Any]:
    """How the axes of flat `grades` are meant. By default a float makes its axis real."""

    def flags(given: Any) -> list[int]:
        given = entries(given)
        return [int(bool(flag)) for flag in (given * parameters if len(given) == 1 else given)]

    if real is None:
        real = [has_float(grades[k::parameters]) for k in range(parameters)]
    names = labels and "\n".join(" ".join(str(label).splitlines()) for label in entries(labels))
    return {
        "parameters": parameters,
        "real": flags(real),
        "reversed": flags(reverse),
        "labels": names or None,
    }


def stored_axes(value: Value) -> dict[str, Any]:
    """The arguments that give the axes of a value again."""
    axes = read_axes(value) or []
    real, backwards = [axis.real for axis in axes], [axis.reversed for axis in axes]
    return axis_arguments([], len(axes), real, backwards, [axis.label for axis in axes])
