"""Simple extensions of the prime fields. The generator is always called a."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from itertools import zip_longest

Rational = int | Fraction


def residue(value: Rational, p: int) -> Rational:
    return value.numerator * pow(value.denominator, -1, p) % p if p else value


def in_powers(coordinates: tuple[Rational, ...]) -> str:
    terms = (f"{c}*a^{k}" if k else str(c) for k, c in enumerate(coordinates) if c)
    return "+".join(terms).replace("+-", "-")


@dataclass(frozen=True)
class Extension:
    characteristic: int
    # The monic minimal polynomial, from its constant term up.
    minimal: tuple[Rational, ...]

    def __str__(self) -> str:
        return f"{prime_name(self.characteristic)}[a]/({in_powers(self.minimal)})"

    @property
    def degree(self) -> int:
        return len(self.minimal) - 1

    def __call__(self, *coordinates: Rational) -> Scalar:
        """The polynomial in a. One that lies in the prime field is a plain number."""
        rest = list(coordinates)
        while len(rest) > self.degree:
            top = rest.pop()
            for k, c in enumerate(self.minimal[:-1], start=len(rest) - self.degree):
                rest[k] -= top * c
        rest = [residue(c, self.characteristic) for c in rest]
        while rest and not rest[-1]:
            rest.pop()
        return Element(self, tuple(rest)) if len(rest) > 1 else sum(rest)


@dataclass(frozen=True)
class Element:
    """An element of an extension that is not in the prime field."""

    field: Extension
    coordinates: tuple[Rational, ...]

    def __repr__(self) -> str:
        return f"({in_powers(self.coordinates)})"

    def __add__(self, other: Scalar) -> Scalar:
        pairs = zip_longest(self.coordinates, coordinates_of(other), fillvalue=0)
        return self.field(*(a + b for a, b in pairs))

    def __mul__(self, other: Scalar) -> Scalar:
        product: list[Rational] = [0] * (2 * self.field.degree)
        for i, a in enumerate(self.coordinates):
            for j, b in enumerate(coordinates_of(other)):
                product[i + j] += a * b
        return self.field(*product)

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> Scalar:
        return self * -1

    def inverse(self) -> Scalar:
        """Times the quotient of the minimal polynomial by it, an element has a lower degree."""
        p, divisor = self.field.characteristic, self.coordinates
        rest = list(self.field.minimal)
        quotient: list[Rational] = []
        while len(rest) >= len(divisor):
            quotient.insert(0, residue(Fraction(rest.pop(), divisor[-1]), p))
            for k, c in enumerate(divisor[:-1], start=len(rest) - len(divisor) + 1):
                rest[k] -= quotient[0] * c
        return self.field(*quotient) * inverse(-self.field(*rest), p)


Scalar = Rational | Element
# A prime field is its characteristic.
Field = int | Extension


def coordinates_of(scalar: Scalar) -> tuple[Rational, ...]:
    return scalar.coordinates if isinstance(scalar, Element) else (scalar,)


def inverse(scalar: Scalar, p: int) -> Scalar:
    return scalar.inverse() if isinstance(scalar, Element) else residue(1 / Fraction(scalar), p)


def prime_name(p: int) -> str:
    return f"GF({p})" if p else "QQ"
