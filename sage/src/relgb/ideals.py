"""
Module algebra on Sage's plain ideals. Each function returns an ideal of the same ring.

They take the options of :class:`Subquotient`'s methods, such as ``check=True``.

EXAMPLES::

    sage: from relgb import ideals
    sage: R.<x, y> = QQ[]
    sage: I = R.ideal(x^2, x*y)
    sage: ideals.saturate(I, R.ideal(x, y)), ideals.colon(I, R.ideal(y), check=True)
    (Ideal (x) of ..., Ideal (x) of ...)
    sage: ideals.intersect(R.ideal(x), R.ideal(y), R.ideal(x^2)) == R.ideal(x^2*y)
    True
    sage: ideals.eliminate(R.ideal(x^2 - y, x*y - 1), [x])
    Ideal (y^3 - 1) of ...
    sage: ideals.trim(I + R.ideal(x^3)).ngens()
    2
    sage: Q = R.quotient(x*y)
    sage: ideals.annihilator(Q.ideal(x)).gens()
    [ybar]
    sage: T.<t> = QQ[]
    sage: ideals.ring_map_kernel(R.hom([t^2, t^3]), check=True) == R.ideal(x^3 - y^2)
    True
"""

from __future__ import annotations

from typing import Any

from . import check as checks
from ._columns import Columns
from ._library import allowed, run
from ._ring import ring_of
from .algebra import ideal_of
from .subquotient import Subquotient

from sage.rings.ideal import Ideal_generic

__all__ = ["annihilator", "colon", "eliminate", "intersect", "ring_map_kernel", "saturate", "trim"]


def as_module(ideal: Any) -> Subquotient:
    if not isinstance(ideal, Ideal_generic):
        raise TypeError(f"an ideal is needed, not {type(ideal).__name__}")
    return Subquotient(ideal)


def as_ideal(module: Subquotient) -> Any:
    return ideal_of(module._given, module._ring)


def intersect(first: Any, *others: Any, **options: Any) -> Any:
    """Return the intersection of some ideals."""
    module = as_module(first)
    for other in others:
        module = module.intersect(other, **options)
    return as_ideal(module)


def colon(ideal: Any, by: Any, **options: Any) -> Any:
    """Return the ideal quotient ``ideal : by``."""
    return as_ideal(as_module(ideal).colon(by, **options))


def saturate(ideal: Any, by: Any, **options: Any) -> Any:
    """Return the union of ``ideal : by^k`` over all k."""
    return as_ideal(as_module(ideal).saturate(by, **options))


def annihilator(ideal: Any, **options: Any) -> Any:
    """Return ``0 : ideal``, which is of interest in a quotient ring."""
    return as_module(ideal).annihilator(**options)


def eliminate(ideal: Any, variables: Any, **options: Any) -> Any:
    """Return the ideal that the elements without these variables generate."""
    return as_ideal(as_module(ideal).eliminate(variables, **options))


def trim(ideal: Any, **options: Any) -> Any:
    """Return the same ideal, with minimal generators if it is homogeneous."""
    return as_ideal(as_module(ideal).trim(**options))


def ring_map_kernel(morphism: Any, *, check: bool = False, **options: Any) -> Any:
    """Return the kernel of a map between polynomial rings or their quotients over one field."""
    source, target = ring_of(morphism.domain()), ring_of(morphism.codomain())
    images = [morphism(source.lower(x)) for x in source.cover.gens()]
    found = run(
        "ring_map_kernel",
        ring=source.handle,
        images=Columns.of(images, target).encode(target, 1),
        ideal=Columns.multiples(target.ideal, 1).encode(target, 1) if target.ideal else None,
        **allowed(options),
    )
    kernel = ideal_of(found, source)
    if check:
        checks.ring_map_kernel(morphism, kernel)
    return kernel
