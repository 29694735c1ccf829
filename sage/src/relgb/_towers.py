"""Fields, polynomial rings, their quotients and towers of these, as one polynomial ring."""

from __future__ import annotations

from collections import defaultdict
from typing import Any

from ._fields import is_field
from ._numbers import entries

from sage.categories.rings import Rings
from sage.rings.finite_rings.integer_mod_ring import IntegerModRing_generic
from sage.rings.polynomial.multi_polynomial_libsingular import MPolynomialRing_libsingular
from sage.rings.polynomial.multi_polynomial_ring import MPolynomialRing_polydict
from sage.rings.polynomial.polynomial_quotient_ring import PolynomialQuotientRing_generic
from sage.rings.polynomial.polynomial_ring import PolynomialRing_commutative
from sage.rings.quotient_ring import QuotientRing_nc

MULTIVARIATE = (MPolynomialRing_libsingular, MPolynomialRing_polydict)
# Scalars by exponent. The variables of a ring come before those of its coefficients.
Terms = dict[tuple[int, ...], Any]


def split(ring: Any) -> tuple[Any, list[Any]]:
    """The ring that `ring` is a quotient of, and the generators of the ideal."""
    if isinstance(ring, PolynomialQuotientRing_generic):
        return ring.polynomial_ring(), [ring.modulus()]
    if isinstance(ring, QuotientRing_nc) and not isinstance(ring, IntegerModRing_generic):
        return ring.cover_ring(), [f for f in ring.defining_ideal().gens() if f]
    return ring, []


class Tower:
    """The polynomial rings from a ring down to its field, each with the ideal that divides it."""

    def __init__(self, ring: Any) -> None:
        if ring in Rings() and ring not in Rings().Commutative():
            raise NotImplementedError(f"relgb does not take non-commutative rings, such as {ring}")
        self.levels: list[tuple[Any, Any, list[Any]]] = []
        while not is_field(ring):
            cover, ideal = split(ring)
            if not isinstance(cover, (*MULTIVARIATE, PolynomialRing_commutative)):
                raise NotImplementedError(
                    "relgb takes QQ, finite fields, absolute number fields, polynomial rings"
                    f" and quotients, not {ring}"
                )
            self.levels.append((ring, cover, ideal))
            ring = cover.base_ring()
        self.field = ring
        self.covers = [cover for _, cover, _ in self.levels]

    def terms(self, f: Any, level: int = 0) -> Terms:
        """The terms of an element of the ring at a level, or of its cover."""
        if level == len(self.levels):
            return {(): f} if f else {}
        if f.parent() is not self.covers[level]:
            f = self.covers[level](f.lift())
        return {
            (*entries(monomial), *rest): scalar
            for monomial, coefficient in f.dict().items()
            for rest, scalar in self.terms(coefficient, level + 1).items()
        }

    def element(self, terms: Terms, level: int = 0) -> Any:
        """The element of the ring at a level that has these terms."""
        if level == len(self.levels):
            return self.field(terms.get((), 0))
        ring, cover, _ = self.levels[level]
        n = cover.ngens()
        parts: defaultdict[Any, Terms] = defaultdict(dict)
        for monomial, scalar in terms.items():
            own = monomial[:n] if isinstance(cover, MULTIVARIATE) else monomial[0]
            parts[own][monomial[n:]] = scalar
        return ring(cover({own: self.element(part, level + 1) for own, part in parts.items()}))

    def relations(self) -> list[Terms]:
        """Generators of the ideal that all the levels divide by."""
        found, above = [], 0
        for level, (_, cover, ideal) in enumerate(self.levels):
            for f in ideal:
                found.append({(0,) * above + m: c for m, c in self.terms(f, level).items()})
            above += cover.ngens()
        return found
