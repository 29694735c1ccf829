"""Subquotients V/U of a free module."""

from __future__ import annotations

import os
from contextlib import suppress
from copy import copy
from typing import TYPE_CHECKING, Any

from . import check as checks
from ._columns import Columns, base_ring_of, is_ideal, sage_matrix
from ._library import Value, allowed, run
from ._numbers import chunks, flatten, is_integer, read_axes, shown
from ._ring import Position, Ring, ring_of, variable_degrees
from .algebra import ModuleAlgebra
from .basis import RelativeBasis, Syzygies
from .betti import BettiTable, read_limits
from .resolution import Resolution

from sage.homology.chain_complex import ChainComplex_class
from sage.misc.latex import latex
from sage.modules.free_module import FreeModule
from sage.structure.element import Matrix

if TYPE_CHECKING:
    from .persistence import PersistenceModule

RESOLVING = "max_degree nonminimal maps probabilistic"


def free_module(ring: Ring, rank: int, shifts: Any) -> Value:
    if shifts is not None:
        if len(shifts) != rank:
            raise ValueError(f"{len(shifts)} shifts are given for {rank} rows")
        shifts = flatten(shifts, ring.degree_length, "the shift")
    return run("new_free_module", ring=ring.handle, rank=rank, degrees=shifts)


def find_ring(ring: Any, *objects: Any) -> Any:
    ring = base_ring_of(*objects) if ring is None else ring
    if ring is None:
        raise TypeError("cannot tell the ring: give ideals, matrices, modules, vectors or ring=")
    return ring


class Subquotient(ModuleAlgebra):
    r"""
    The module (V + U)/U for submodules V and U of R^d.

    INPUT:

    - ``V``, ``U`` -- ideals, submodules, lists of polynomials or of vectors, or matrices whose
      columns generate. ``V=None`` is R^d and ``U=None`` is zero. A quotient module comes alone.
    - ``ring`` -- R, where V and U do not tell it
    - ``degrees``, ``shifts`` -- the degree of each variable and of each row, as integers or tuples
    - ``position`` -- when the order looks at the row: ``'first'``, ``'last'``, or after so many
      blocks of the term order
    - ``greatest`` -- ``'first'`` or ``'last'``: the greatest basis vector

    Every computation takes ``check``, ``threads``, ``memory_limit`` (in bytes), ``prot`` and
    ``verbose``. A ``max_degree`` is a number, or a tuple with an entry for each grading.

    EXAMPLES::

        sage: from relgb import Subquotient
        sage: R.<y, x> = QQ[]
        sage: M = Subquotient(R.ideal(y^3, x*y^2 + x^3), R.ideal(x^5, y^5)); M
        Subquotient of rank 1 with 2 generators and 2 relations over Multivariate Polynomial ...
        sage: M.groebner_basis(check=True)
        [y*x^3, y^3, y^2*x + x^3]
        sage: loads(dumps(M)) == M
        True
        sage: latex(Subquotient([x], [x*y]))
        \operatorname{im} \left(\begin{array}{r}
        x
        \end{array}\right) \big/ \operatorname{im} \left(\begin{array}{r}
        y x
        \end{array}\right)

    What relgb cannot represent is refused::

        sage: Subquotient(PolynomialRing(QQ, 'a,b', order='negdegrevlex').gens())
        Traceback (most recent call last):
        ...
        NotImplementedError: relgb takes global term orders only, not the order 'negdegrevlex'
    """

    def __init__(
        self,
        V: Any,
        U: Any = None,
        *,
        ring: Any = None,
        degrees: Any = None,
        shifts: Any = None,
        position: Position | None = None,
        greatest: str | None = None,
    ) -> None:
        if U is None and hasattr(V, "relations") and hasattr(V, "cover"):
            V, U = V.cover(), V.relations()
        if is_integer(U) and U == 0:
            U = None
        bridge = ring_of(find_ring(ring, V, U), degrees, position, greatest)
        generators, relations = Columns.of(V, bridge), Columns.of(U, bridge)
        ranks = (generators.rows, relations.rows, None if shifts is None else len(shifts), 1)
        rank = next(rank for rank in ranks if rank is not None)
        handle = run(
            "new_subquotient",
            ambient=free_module(bridge, rank, shifts),
            generators=None if V is None else generators.encode(bridge, rank),
            relations=relations.encode(bridge, rank) if U is not None else None,
        )
        spanning = Columns.multiples([bridge.cover.one()], rank) if V is None else generators
        handle.given = Columns(rank, spanning.columns), Columns(rank, relations.columns)
        self._hold(handle, bridge, rank == 1 and is_ideal(V if generators.rows else U))

    def _hold(self, handle: Value, ring: Ring, polynomials: bool) -> None:
        self._ring, self._polynomials = ring, polynomials
        self._given = self._handle = handle
        self._ideal = None
        if ring.ideal:
            self._ideal = Columns.multiples(ring.ideal, 1).encode(ring, 1)
            self._handle = run("modulo_ideal", module=handle, ideal=self._ideal)
            if handle.given:
                V, U = handle.given
                self._handle.given = V, U + Columns.multiples(ring.ideal, V.rows)

    @staticmethod
    def _of(handle: Value, ring: Ring, polynomials: bool = False) -> Subquotient:
        module = Subquotient.__new__(Subquotient)
        module._hold(handle, ring, polynomials)
        return module

    def _module(self, found: Value, polynomials: bool = False) -> Subquotient:
        return Subquotient._of(found, self._ring, polynomials)

    def _state(self) -> Any:
        return self._ring.state(), self._polynomials, run("write", value=self._given).text()

    def _restore(self, state: Any) -> None:
        ring, polynomials, text = state
        self._hold(run("read", text=text)["value"], ring_of(*ring), polynomials)

    @staticmethod
    def homology(
        outgoing: Any,
        incoming: Any,
        embedding: Any = None,
        *,
        degrees: Any = None,
        shifts: Any = None,
        position: Position | None = None,
        greatest: str | None = None,
        check: bool = False,
        **options: Any,
    ) -> Subquotient:
        """
        Return ker(outgoing)/im(incoming), or for a chain complex and a degree, its homology.

        A middle module that is torsion-free but not free is the image of ``embedding``. Then
        ``outgoing`` has the source of the embedding, and ``incoming`` has its target.

        EXAMPLES::

            sage: from relgb import Subquotient
            sage: R.<x, y> = QQ[]
            sage: d1, d2 = matrix([[x, y]]), matrix([[x*y], [-x^2]])
            sage: Subquotient.homology(d1, d2, check=True).resolution()
            S(-1) <-- S(-2) <-- 0
            sage: C = ChainComplex({1: d1, 2: d2}, degree=-1)
            sage: Subquotient.homology(C, 0).betti().totals()
            [1, 2, 1]
        """
        if isinstance(outgoing, ChainComplex_class):
            source = incoming - outgoing.degree_of_differential()
            outgoing, incoming = outgoing.differential(incoming), outgoing.differential(source)
        if not isinstance(outgoing, Matrix) or not isinstance(embedding, (Matrix, type(None))):
            raise TypeError("homology takes matrices, or a chain complex and a degree")
        ring = ring_of(find_ring(None, outgoing, incoming, embedding), degrees, position, greatest)
        rank = outgoing.ncols() if embedding is None else embedding.nrows()
        if ring.ideal:
            kernel = Subquotient(outgoing, ring=ring.user).syzygies(**allowed(options))
            cycles = kernel if embedding is None else embedding * kernel
            if incoming not in Subquotient(cycles):
                raise ValueError("this is no complex: a column of the incoming map is not a cycle")
            order: Any = {"position": position, "greatest": greatest}
            module = Subquotient(cycles, incoming, degrees=degrees, shifts=shifts, **order)
        else:
            maps = {"outgoing": outgoing, "incoming": incoming, "embedding": embedding}
            given: dict[str, Any] = {
                k: Columns.of(m, ring).encode(ring, rank) for k, m in maps.items() if m is not None
            }
            ambient = free_module(ring, rank, shifts)
            module = Subquotient._of(
                run("homology", ambient=ambient, **given, **allowed(options)), ring
            )
        if check:
            checks.homology(outgoing, incoming, module, embedding)
        return module

    def base_ring(self) -> Any:
        """Return the ring R."""
        return self._ring.user

    def _rank(self) -> int:
        return self._given.integer("ambient.rank")

    def ambient_module(self) -> Any:
        """Return R^d."""
        return FreeModule(self.base_ring(), self._rank())

    def generators(self) -> Any:
        """Return the matrix whose columns generate V modulo U."""
        return sage_matrix(self._given["generators"], self._ring)

    def relations(self) -> Any:
        """Return the matrix whose columns generate U."""
        return sage_matrix(self._given["relations"], self._ring)

    def _shifts(self) -> list[tuple[int, ...]] | None:
        shifts = self._given.optional("ambient.degrees")
        return chunks(shifts.integers(), self._ring.degree_length) if shifts else None

    def shifts(self) -> list[Any] | None:
        """Return the degree of each row, or ``None`` if they are left to relgb."""
        shifts = self._shifts()
        return None if shifts is None else list(map(shown, shifts))

    def axes(self) -> list[list[Any]] | None:
        """Return the grade that each exponent of each variable stands for, if they differ."""
        axes = read_axes(self._given)
        return [[shown([value]) for value in axis.values] for axis in axes] if axes else None

    def _repr_(self) -> str:
        sizes = [self._given.integer(f"{name}.columns") for name in ("generators", "relations")]
        return (
            f"Subquotient of rank {self._rank()} with {sizes[0]} generators"
            f" and {sizes[1]} relations over {self.base_ring()}"
        )

    def _latex_(self) -> str:
        images = (rf"\operatorname{{im}} {latex(m)}" for m in (self.generators(), self.relations()))
        return r" \big/ ".join(images)

    def write(self, path: Any) -> None:
        """Write the module to a JSON file. Over R/I, the relations include I·R^d."""
        run("write", value=self._handle, path=os.fsencode(path))

    def with_relation_basis(self, *, check: bool = False, **options: Any) -> Subquotient:
        """
        Return the same module with U's reduced basis as its relations, never to be computed again.

        EXAMPLES::

            sage: from relgb import Subquotient
            sage: R.<x, y> = QQ[]
            sage: M = Subquotient([], [x^2 - y, x*y - 1]).with_relation_basis(check=True)
            sage: [M.with_generators([f]).groebner_basis() for f in (x - 1, x + 1)]
            [[x - 1, y - 1], [1]]
        """
        module = copy_of(self)
        handle = run("with_relation_basis", module=self._handle, **allowed(options))
        module._given = module._handle = handle
        if check:
            checks.relation_basis(self, module)
        return module

    def with_generators(self, V: Any) -> Subquotient:
        """Return (V + U)/U for another V. See :meth:`with_relation_basis`."""
        module, columns = copy_of(self), Columns.of(V, self._ring)
        generators = columns.encode(self._ring, self._rank())
        module._given = run("with_generators", module=self._given, generators=generators)
        module._handle = run("with_generators", module=self._handle, generators=generators)
        known = self._handle.given
        module._handle.given = Columns(self._rank(), columns.columns), known and known[1]
        return module

    def groebner_basis(self, *, check: bool = False, **options: Any) -> RelativeBasis:
        """
        Return the reduced Gröbner basis of V relative to U.

        The options are ``max_degree``, ``maps`` and ``probabilistic``.

        EXAMPLES::

            sage: from relgb import Subquotient
            sage: R.<x, y> = QQ[]
            sage: V = [vector([x, -x]), vector([y, y])]
            sage: Subquotient(V, position='first', greatest='first').groebner_basis()
            [(x, -x), (y, y), (0, x*y)]
        """
        allowed(options, "max_degree maps probabilistic")
        result = run("groebner_basis", module=self._handle, **options)

        def descending(matrix: Value) -> Any:
            found = Columns.decode(matrix, self._ring)
            return Columns(found.rows, found.columns[::-1]).matrix(self._ring)

        transformation = result.optional("transformation")
        facts = {
            "matrix": descending(result["module.generators"]),
            "transformation": transformation and descending(transformation),
            "polynomials": self._polynomials,
            "max_degree": options.get("max_degree"),
            "truncated": result.flag("truncated"),
            "proved": result.flag("proved"),
        }
        basis = RelativeBasis(facts)
        if check:
            checks.groebner_basis(self, basis)
        return basis

    def is_groebner_basis(self, *, check: bool = False, **options: Any) -> bool:
        """
        Return whether the generators, as they stand, are a Gröbner basis relative to U.

        EXAMPLES::

            sage: from relgb import Subquotient
            sage: R.<x, y> = QQ[]
            sage: [Subquotient([x + y], U).is_groebner_basis(check=True) for U in ([x^2], [y^2])]
            [False, True]
        """
        answer = run("is_groebner_basis", module=self._handle, **allowed(options)).flag()
        if check:
            checks.is_groebner_basis(self, answer)
        return answer

    def _encode(self, vectors: Any) -> Value:
        return Columns.of(vectors, self._ring).encode(self._ring, self._rank())

    def _like(self, given: Any, matrix: Value, polynomials: bool) -> Any:
        """A matrix for a matrix, an element for an element, and a list for anything else."""
        if isinstance(given, Matrix):
            return sage_matrix(matrix, self._ring)
        elements = Columns.decode(matrix, self._ring).elements(self._ring, polynomials)
        return elements if is_batch(given) else elements[0]

    def divide(self, f: Any, *, check: bool = False, **options: Any) -> tuple[Any, Any]:
        """
        Return (p, q) with f = p + generators·q modulo U, by relative division.

        ``f`` is an element, a list of elements, or a matrix of columns.

        EXAMPLES::

            sage: from relgb import Subquotient
            sage: R.<x, y> = QQ[]
            sage: Subquotient([x + y], [y^2]).divide(x^2 + y, check=True)
            (y, (x - y))
        """
        result = run("divide", module=self._handle, vectors=self._encode(f), **allowed(options))
        remainders = self._like(f, result["remainders"], is_polynomial(f))
        quotients = self._like(f, result["quotients"], False)
        if check:
            checks.divide(self, f, (remainders, quotients))
        return remainders, quotients

    def normal_form(self, f: Any, *, check: bool = False, **options: Any) -> Any:
        """
        Return the normal form modulo V + U of an element, a list, or a matrix of columns.

        EXAMPLES::

            sage: from relgb import Subquotient
            sage: R.<x, y> = QQ[]
            sage: Subquotient([x + y], [y^2]).normal_form([x^2 + 1, x], check=True)
            [1, -y]
        """
        found = run("normal_form", module=self._handle, vectors=self._encode(f), **allowed(options))
        result = self._like(f, found, is_polynomial(f))
        if check:
            checks.normal_form(self, f, result)
        return result

    def contains(self, f: Any, *, check: bool = False, **options: Any) -> Any:
        """
        Return whether an element lies in V + U, or a list of answers for several.

        EXAMPLES::

            sage: from relgb import Subquotient
            sage: R.<x, y> = QQ[]
            sage: M = Subquotient([x + y], [y^2])
            sage: M.contains([x^2, x], check=True), x*y in M
            ([True, False], True)
        """
        found = run("contains", module=self._handle, vectors=self._encode(f), **allowed(options))
        answers = list(map(bool, found.integers()))
        if check:
            checks.contains(self, f, answers)
        return answers if is_batch(f) else answers[0]

    def __contains__(self, f: Any) -> bool:
        if isinstance(f, (list, tuple)):
            return self.contains([f])[0]
        return all(self.contains(f)) if is_batch(f) else self.contains(f)

    def syzygies(self, *, check: bool = False, **options: Any) -> Any:
        """
        Return a matrix whose columns generate the relations among the generators modulo U.

        With U = 0 this is the kernel of the matrix of generators. They are minimal if the module
        is graded. The options are ``max_degree`` and ``probabilistic``.

        EXAMPLES::

            sage: from relgb import Subquotient
            sage: R.<x, y> = QQ[]
            sage: Subquotient([x], [x^2*y]).syzygies(check=True)
            [x*y]
        """
        return self.first_syzygies(check=check, **options).matrix()

    def first_syzygies(self, *, check: bool = False, **options: Any) -> Syzygies:
        """Return :meth:`syzygies`, with whether they are truncated and proved."""
        allowed(options, "max_degree probabilistic")
        found = run("syzygies", module=self._handle, **options)
        matrix = sage_matrix(found, self._ring)
        if self._ring.ideal:
            # The multiples of I have become zero, and others may have become redundant.
            matrix = matrix.matrix_from_columns([j for j, c in enumerate(matrix.columns()) if c])
            with suppress(ValueError):
                kernel = Subquotient(matrix, degrees=self._ring.degrees)
                matrix = kernel.minimal_generators().generators()
        result = Syzygies(matrix, read_limits(found, options))
        if check:
            checks.syzygies(self, result)
        return result

    def minimal_generators(self, *, check: bool = False, **options: Any) -> Subquotient:
        """
        Return the same graded module on a minimal subset of its generators.

        EXAMPLES::

            sage: from relgb import Subquotient
            sage: R.<x, y> = QQ[]
            sage: Subquotient([x, x^2, y^2], [y^2]).minimal_generators(check=True).generators()
            [x]
        """
        module = copy_of(self)
        module._handle = run("minimal_generators", module=self._handle, **allowed(options))
        generators = module._handle["generators"]
        module._given = run("with_generators", module=self._given, generators=generators)
        if check:
            checks.minimal_generators(self, module)
        return module

    def _run(self, operation: str, options: dict[str, Any]) -> Value:
        return run(operation, module=self._given, ideal=self._ideal, **options)

    def _resolve(self, operation: str, check: bool, options: dict[str, Any]) -> Resolution:
        if check:
            options = {**options, "maps": True}
        steps = self._run(operation, {**options, "ungraded": True})
        result = Resolution._of(steps, self._ring, operation, options)
        if check:
            checks.resolution(self, result)
        return result

    def presentation(self, *, check: bool = False, **options: Any) -> Resolution:
        """
        Return the minimal presentation, or with ``nonminimal=True`` the relative Schreyer one.

        With no grading, units are cancelled, and ``is_minimal()`` is false. The other options are
        ``max_degree``, ``maps`` and ``probabilistic``.

        EXAMPLES::

            sage: from relgb import Subquotient
            sage: R.<x, y> = QQ[]
            sage: P = Subquotient([x, x*y], [x^3]).presentation(maps=True, check=True)
            sage: P.generators(), P.matrix()
            ([x], [x^2])
        """
        return self._resolve("presentation", check, allowed(options, RESOLVING))

    def resolution(self, *, check: bool = False, **options: Any) -> Resolution:
        """
        Return the minimal free resolution, or with ``nonminimal=True`` Schreyer's.

        The other options are ``max_length``, which a quotient ring needs, ``max_degree``, ``maps``
        and ``probabilistic``.

        EXAMPLES::

            sage: from relgb import Subquotient
            sage: R.<x, y> = QQ[]
            sage: Q = R.quotient(x*y)
            sage: Subquotient(Q.ideal(x)).resolution(max_length=2, check=True)
            S(-1) <-- S(-2) <-- S(-3) <-- ...
        """
        return self._resolve("resolution", check, allowed(options, f"max_length {RESOLVING}"))

    def betti(self, *, check: bool = False, **options: Any) -> BettiTable:
        """
        Return the Betti numbers of the minimal free resolution, without computing its maps.

        The options are ``max_length``, ``max_degree`` and ``probabilistic``.

        EXAMPLES::

            sage: from relgb import Subquotient
            sage: R.<x, y> = QQ[]
            sage: Subquotient([x, y], degrees=[(1, 0), (0, 1)]).betti(check=True)
            0: (0, 1) (1, 0)
            1: (1, 1)
        """
        allowed(options, "max_length max_degree probabilistic")
        table = BettiTable._read(self._run("betti", options), options)
        if check:
            checks.betti(self, table)
        return table

    def monomialize(self, *, check: bool = False) -> tuple[Subquotient, tuple[Any, ...]]:
        """
        Return the Z^n-graded module with row i multiplied by x^(its degree - shift), and the shift.

        EXAMPLES::

            sage: from relgb import Subquotient
            sage: R.<x, y> = QQ[]
            sage: M = Subquotient([[y, x]], degrees=[(1, 0), (0, 1)], shifts=[(0, 0), (-1, 1)])
            sage: N, shift = M.monomialize(check=True)
            sage: N.generators().columns(), shift
            ([(x*y, x*y)], (-1, 0))
        """
        result = run("monomialize", module=self._handle)
        degrees = variable_degrees(result["module.ring"])
        ring = ring_of(self._ring.cover, degrees, self._ring.position, self._ring.greatest)
        module = Subquotient._of(result["module"], ring, self._polynomials)
        shift = tuple(shown([entry]) for entry in result.integers("shift"))
        if check:
            checks.monomialize(self, (module, shift))
        return module, shift

    def persistence_module(self) -> PersistenceModule:
        """
        Return the module with its Z^n-grading, for flange matrices, ranks and pictures.

        EXAMPLES::

            sage: from relgb import Subquotient
            sage: R.<x, y> = QQ[]
            sage: Subquotient([x], [x^3, x*y]).persistence_module().flange().cogenerators()
            [(2, 0)]
        """
        from .persistence import PersistenceModule

        return PersistenceModule(self)


def copy_of(module: Subquotient) -> Subquotient:
    """Another object with the same handles."""
    other = Subquotient.__new__(Subquotient)
    other.__dict__ = copy(module.__dict__)
    return other


def is_batch(given: Any) -> bool:
    return isinstance(given, (list, tuple, Matrix)) or hasattr(given, "gens")


def is_polynomial(given: Any) -> bool:
    return is_ideal(given if is_batch(given) else [given])
