"""Sage's fields and their elements, to and from librelgb."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import Any

from ._library import Value
from ._numbers import decode

from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.finite_rings.integer_mod_ring import IntegerModRing_generic
from sage.rings.number_field.number_field_base import NumberField
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.structure.element import parent


def is_extension(field: Any) -> bool:
    """Whether this is a prime field with a root of one polynomial."""
    if isinstance(field, FiniteField):
        return field.degree() > 1
    return isinstance(field, NumberField) and field is not QQ and field.is_absolute()


def is_field(field: Any) -> bool:
    """Whether this is one of relgb's fields."""
    is_prime = isinstance(field, IntegerModRing_generic) and field.order().is_prime()
    return field is QQ or is_prime or is_extension(field)


def in_powers(f: Any, name: str) -> str:
    terms = (f"{c}*{name}^{k}" for k, c in enumerate(f.list()) if c)
    return "+".join(terms).replace("+-", "-") or "0"


def field_name(field: Any) -> Any:
    """What librelgb takes for a `characteristic`."""
    p = field.characteristic()
    if not is_extension(field):
        return p
    name, minimal = field.variable_name(), field.modulus() if p else field.defining_polynomial()
    return f"{f'GF({p})' if p else 'QQ'}[{name}]/({in_powers(minimal, name)})"


def named_field(ring: Value) -> Any:
    """Sage's field for that of one of librelgb's rings."""
    p = ring.integer("characteristic")
    prime = GF(p) if p else QQ
    parts = re.search(r"\[(\w+)\]/\((.*)\)", ring.text("field"))
    if parts is None:
        return prime
    name, minimal = parts[1], PolynomialRing(prime, parts[1])(parts[2])
    return GF(p ** minimal.degree(), name, modulus=minimal) if p else QQ.extension(minimal, name)


def write_scalars(scalars: list[Any], field: Any) -> list[int] | str:
    """Elements of the field."""
    if not is_extension(field):
        return list(map(int, scalars)) if field.characteristic() else ",".join(map(str, scalars))
    words = {c: in_powers(c.polynomial(), "a") for c in set(scalars)}
    return ",".join(map(words.__getitem__, scalars))


def scalar_text(scalars: Iterable[Any], field: Any) -> str:
    """Scalars of the field, integers or fractions, as text. Those of another field are refused."""

    def word(c: Any) -> str:
        if parent(c) is QQ:
            return str(c)
        c = field.coerce(c)
        return in_powers(c.polynomial(), "a") if is_extension(field) else str(c)

    return ",".join(map(word, scalars))


def read_scalars(owner: Value, field: Any) -> list[Any]:
    """The `coefficients` of a value, in the field or as numbers that convert to it."""
    if not is_extension(field):
        return decode(owner, "coefficients")
    found = owner["coefficients.elements"]
    starts, coordinates = found.integers("starts"), decode(found, "coordinates")
    polynomial = PolynomialRing(field.prime_subfield(), "a")
    table = [field(polynomial(coordinates[a:b])) for a, b in zip(starts, starts[1:])]
    return [table[index] for index in found.integers("indices")]


def read_chains(cells: Value, field: Any) -> list[dict[int, Any]]:
    """The boundary of each cell, as coefficients by face."""
    starts, faces = cells.integers("face_starts"), cells.integers("faces")
    coefficients = read_scalars(cells, field)
    chains = []
    for start, end in zip(starts, starts[1:]):
        chain: dict[int, Any] = {}
        for entry in range(start, end):
            chain[faces[entry]] = chain.get(faces[entry], 0) + field(coefficients[entry])
        chains.append({face: scalar for face, scalar in chain.items() if scalar})
    return chains
