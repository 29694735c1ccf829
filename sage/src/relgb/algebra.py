"""Module algebra: Hom, Ext, colons, elimination and Hilbert series, as methods of a subquotient."""

from __future__ import annotations

from typing import Any

from . import check as checks
from ._columns import Columns
from ._library import Value, allowed, run
from ._numbers import chunks, decode, entries
from ._ring import Ring
from ._stored import Stored
from .maps import SubquotientMap

from sage.misc.misc_c import prod
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing


def series_names(length: int) -> list[str]:
    return ["t"] if length == 1 else [f"t{k + 1}" for k in range(length)]


def ideal_of(found: Value, ring: Ring) -> Any:
    """Sage's ideal for the generators of a subquotient of rank 1."""
    generators = Columns.decode(found["generators"], ring).elements(ring, True)
    return ring.user.ideal([f for f in generators if f] or [0])


def number(otherwise: Any = None) -> Any:
    """Reads one integer, or none."""
    return lambda found: next(map(Integer, decode(found, "")), otherwise)


class ModuleAlgebra(Stored):
    """The methods of :class:`Subquotient` that make other modules, ideals and numbers from it."""

    _ring: Ring
    _given: Value
    _ideal: Value | None
    _polynomials: bool

    def _module(self, found: Value, polynomials: bool = False) -> Any:
        """A subquotient value as an object over the same ring."""
        raise NotImplementedError

    def _operate(
        self, name: str, inputs: list[Any], read: Any, options: dict[str, Any], **arguments: Any
    ) -> Any:
        """Run an operation on its `arguments`, `read` the result, and check it on the `inputs`."""
        check = options.pop("check", False)
        allowed(options, "check max_degree" if name == "hom" else "check")
        operation = {"hilbert_numerator": "hilbert_series"}.get(name, name)
        result = read(run(operation, module=self._given, ideal=self._ideal, **arguments, **options))
        if check:
            limit = options.get("max_degree")
            checks.module_algebra(name, self, *inputs, result, max_degree=limit)
        return result

    def _other(self, N: Any) -> Value:
        """The value of a second module."""
        if not isinstance(N, ModuleAlgebra):
            raise TypeError(f"a Subquotient is needed, not {type(N).__name__}")
        if N._ring.state() != self._ring.state():
            raise ValueError("the modules must have one ring, with one grading and one order")
        return N._given

    def _submodule(self, W: Any) -> Value:
        """The value of (W + U)/U."""
        if isinstance(W, ModuleAlgebra):
            generators = self._other(W)["generators"]
        else:
            generators = self._columns(W, self._given.integer("ambient.rank"))
        return run("with_generators", module=self._given, generators=generators)

    def _columns(self, given: Any, rows: int = 1) -> Value:
        return Columns.of(given, self._ring).encode(self._ring, rows)

    def _inside(self, found: Value) -> Any:
        return self._module(found, self._polynomials)

    def _vectors(self, matrix: Value) -> list[Any]:
        return Columns.decode(matrix, self._ring).elements(self._ring, self._polynomials)

    def _as_ideal(self, found: Value) -> Any:
        return ideal_of(found, self._ring)

    def hom(self, N: Any, **options: Any) -> Any:
        """
        Return Hom(self, N), as far as ``max_degree``.

        An element lists the images of the generators, one below the other. See
        :meth:`homomorphism`.

        EXAMPLES::

            sage: from relgb import Subquotient
            sage: R.<x, y> = QQ[]
            sage: Subquotient([x, y]).hom(Subquotient(R^1), check=True).generators().columns()
            [(x, y)]
        """
        return self._operate("hom", [N], self._module, options, other=self._other(N))

    def tensor(self, N: Any, **options: Any) -> Any:
        """
        Return the tensor product, as a cokernel on the pairs of generators.

        EXAMPLES::

            sage: from relgb import Subquotient
            sage: R.<x, y> = QQ[]
            sage: Subquotient(None, [x]).tensor(Subquotient(None, [y]), check=True).dimension()
            0
        """
        return self._operate("tensor", [N], self._module, options, other=self._other(N))

    def ext(self, N: Any, i: int, **options: Any) -> Any:
        """
        Return Ext^i(self, N).

        EXAMPLES::

            sage: from relgb import Subquotient
            sage: R.<x, y> = QQ[]
            sage: Subquotient(None, [x^2, y]).ext(Subquotient(R^1), 2, check=True).resolution()
            S(3) <-- S(2)⊕S(1) <-- S(0) <-- 0
        """
        return self._operate("ext", [N, i], self._module, options, other=self._other(N), index=i)

    def tor(self, N: Any, i: int, **options: Any) -> Any:
        """
        Return Tor_i(self, N).

        EXAMPLES::

            sage: from relgb import Subquotient
            sage: R.<x, y> = QQ[]
            sage: Subquotient(None, [x]).tor(Subquotient(None, [x*y]), 1, check=True).resolution()
            S(-2) <-- S(-3) <-- 0
        """
        return self._operate("tor", [N, i], self._module, options, other=self._other(N), index=i)

    def intersect(self, W: Any, **options: Any) -> Any:
        """
        Return the intersection with (W + U)/U. W is given as V is, or as a subquotient.

        EXAMPLES::

            sage: from relgb import Subquotient
            sage: R.<x, y> = QQ[]
            sage: Subquotient([x]).intersect([y], check=True).groebner_basis()
            [x*y]
        """
        return self._operate("intersect", [W], self._inside, options, other=self._submodule(W))

    def colon(self, J: Any, **options: Any) -> Any:
        """
        Return the vectors that the ideal J sends into V + U, modulo U.

        EXAMPLES::

            sage: from relgb import Subquotient
            sage: R.<x, y> = QQ[]
            sage: Subquotient([x^3, x*y]).colon([x], check=True).groebner_basis()
            [x^2, y]
        """
        return self._operate("colon", [J], self._inside, options, by=self._columns(J))

    def saturate(self, J: Any, **options: Any) -> Any:
        """
        Return the vectors that a power of the ideal J sends into V + U, modulo U.

        EXAMPLES::

            sage: from relgb import Subquotient
            sage: R.<x, y> = QQ[]
            sage: Subquotient([x^2, x*y]).saturate([x, y], check=True).groebner_basis()
            [x]
        """
        return self._operate("saturate", [J], self._inside, options, by=self._columns(J))

    def colon_ideal(self, W: Any, **options: Any) -> Any:
        """
        Return the ideal of the polynomials that send W into V + U.

        EXAMPLES::

            sage: from relgb import Subquotient
            sage: R.<x, y> = QQ[]
            sage: Subquotient([[x^2, 0], [0, y]]).colon_ideal([[x, 1]], check=True) == R.ideal(x*y)
            True
        """
        return self._operate("colon_ideal", [W], self._as_ideal, options, other=self._submodule(W))

    def annihilator(self, **options: Any) -> Any:
        """
        Return the annihilator, as an ideal.

        EXAMPLES::

            sage: from relgb import Subquotient
            sage: R.<x, y> = QQ[]
            sage: Subquotient([x], [x^2, x*y^2]).annihilator(check=True) == R.ideal(x, y^2)
            True
        """
        return self._operate("annihilator", [], self._as_ideal, options)

    def eliminate(self, variables: Any, **options: Any) -> Any:
        """
        Return the part of V + U that has none of the variables, over the same ring.

        EXAMPLES::

            sage: from relgb import Subquotient
            sage: R.<x, y> = QQ[]
            sage: Subquotient([x^2 - y, x*y - 1]).eliminate(x, check=True).generators()
            [y^3 - 1]
        """
        indices = self._ring.indices(variables)
        return self._operate("eliminate", [variables], self._inside, options, variables=indices)

    def trim(self, **options: Any) -> Any:
        """
        Return the same module with minimal generators and relations, if it is graded.

        EXAMPLES::

            sage: from relgb import Subquotient
            sage: R.<x, y> = QQ[]
            sage: M = Subquotient([x, x^2], [y^2, x*y^2]).trim(check=True)
            sage: M.generators(), M.relations()
            ([x], [y^2])
        """
        return self._operate("trim", [], self._inside, options)

    def hilbert_numerator(self, **options: Any) -> Any:
        """
        Return the Laurent polynomial that is the Hilbert series times all 1 - t^deg(x).

        EXAMPLES::

            sage: from relgb import Subquotient
            sage: R.<x, y> = QQ[]
            sage: Subquotient(None, [x^2, y^3]).hilbert_numerator(check=True)
            1 - t^2 - t^3 + t^5
        """
        length = self._ring.degree_length
        ring = LaurentPolynomialRing(ZZ, series_names(length))

        def read(found: Value) -> Any:
            terms = zip(chunks(found.integers("degrees"), length), decode(found, "coefficients"))
            return ring.sum(c * prod(map(pow, ring.gens(), degree)) for degree, c in terms)

        return self._operate("hilbert_numerator", [], read, options)

    def hilbert_series(self, **options: Any) -> Any:
        """
        Return the Hilbert series, as a fraction with a variable for each grading.

        EXAMPLES::

            sage: from relgb import Subquotient
            sage: R.<x, y> = QQ[]
            sage: Subquotient(None, [x^2, y^3]).hilbert_series()
            t^3 + 2*t^2 + 2*t + 1
        """
        field = PolynomialRing(ZZ, series_names(self._ring.degree_length)).fraction_field()

        def power(degree: Any) -> Any:
            return prod(map(pow, field.gens(), entries(degree)))

        terms = self.hilbert_numerator(**options).dict().items()
        numerator = field.sum(c * power(degree) for degree, c in terms)
        return numerator / prod(1 - power(degree) for degree in self._ring.degrees)

    def dimension(self, **options: Any) -> Any:
        """
        Return the Krull dimension, or -1 for the zero module.

        EXAMPLES::

            sage: from relgb import Subquotient
            sage: R.<x, y> = QQ[]
            sage: Subquotient(None, [x*y]).dimension(check=True)
            1
        """
        return self._operate("dimension", [], number(), options)

    def degree(self, **options: Any) -> Any:
        """
        Return the multiplicity.

        EXAMPLES::

            sage: from relgb import Subquotient
            sage: R.<x, y> = QQ[]
            sage: Subquotient(None, [x*y]).degree(check=True)
            2
        """
        return self._operate("degree", [], number(), options)

    def regularity(self, **options: Any) -> Any:
        """
        Return the regularity over the polynomial ring, or ``-oo`` for the zero module.

        EXAMPLES::

            sage: from relgb import Subquotient
            sage: R.<x, y> = QQ[]
            sage: Subquotient([x^2, y^3]).regularity(check=True)
            4
        """
        return self._operate("regularity", [], number(-Infinity), options)

    def depth(self, **options: Any) -> Any:
        """
        Return the depth of a graded module, or ``oo`` for the zero module.

        EXAMPLES::

            sage: from relgb import Subquotient
            sage: R.<x, y> = QQ[]
            sage: Subquotient(None, [x*y]).depth(check=True), Subquotient([x], [x]).depth()
            (1, +Infinity)
        """
        return self._operate("depth", [], number(Infinity), options)

    def basis_in_degree(self, degree: Any, **options: Any) -> list[Any]:
        """
        Return a basis over the field of the part in one degree, as a list.

        EXAMPLES::

            sage: from relgb import Subquotient
            sage: R.<x, y> = QQ[]
            sage: Subquotient([x], [x^2]).basis_in_degree(3, check=True)
            [x*y^2]
        """
        given = list(entries(degree))
        return self._operate("basis_in_degree", [degree], self._vectors, options, degree=given)

    def homomorphism(self, N: Any, element: Any, **options: Any) -> SubquotientMap:
        """
        Return the map to N that an element of ``self.hom(N)`` stands for.

        EXAMPLES::

            sage: from relgb import Subquotient
            sage: R.<x, y> = QQ[]
            sage: M, N = Subquotient([x, y]), Subquotient(R^1)
            sage: M.homomorphism(N, [x^2, x*y], check=True).images()
            [x^2 x*y]
        """
        element = [list(element)]

        def read(found: Value) -> SubquotientMap:
            return SubquotientMap._of(found, self, N)

        arguments = {"other": self._other(N), "vector": self._columns(element)}
        return self._operate("homomorphism", [N, element], read, options, **arguments)
