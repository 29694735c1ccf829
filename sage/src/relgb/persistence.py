"""Z^n- and R^n-graded modules."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from . import check as checks
from ._fields import read_chains
from ._library import allowed, run
from ._numbers import entries, spell
from ._ring import fine_ring
from .betti import BettiTable
from .invariants import Invariants
from .picture import Picture
from .resolution import Resolution
from .subquotient import Subquotient

from sage.rings.integer import Integer

if TYPE_CHECKING:
    from .flange import FlangeMatrix
    from .summands import Summand


class PersistenceModule(Invariants):
    """
    A finitely generated module with one grading for each parameter.

    It comes from :meth:`FilteredComplex.homology`, :meth:`FlangeMatrix.image`,
    :meth:`Diagram.module` or :meth:`Subquotient.persistence_module`.

    EXAMPLES::

        sage: from relgb import FilteredComplex
        sage: K = FilteredComplex({(0,): (0, 1), (1,): (1, 0), (0, 1): [(1, 2), (2, 1)]})
        sage: H = K.homology(0); H
        Persistence module with 2 parameters over Finite Field of size 2
        sage: loads(dumps(H)).betti(check=True)
        0: (0, 1) (1, 0)
        1: (1, 2) (2, 1)
        2: (2, 2)
    """

    def __init__(self, source: Any, degree: int | None = None) -> None:
        self._restore((source, degree))

    def _state(self) -> Any:
        return self._source, self._degree

    def _restore(self, state: Any) -> None:
        self._source, self._degree = state
        handle, self._ring = self._source._handle, self._source._ring
        if self._degree is None:
            self._handle = run("persistence_module", module=handle)
        else:
            self._handle = run("homology", complex=handle, degree=self._degree)
        if isinstance(self._source, Subquotient):
            self._ring = fine_ring(self._ring.cover, self._ring.variables)

    def base_ring(self) -> Any:
        """Return the polynomial ring of the results, which has a variable for each parameter."""
        return self._ring.user

    def parameters(self) -> Any:
        """Return the number of parameters."""
        return Integer(self._ring.variables)

    def _repr_(self) -> str:
        return f"Persistence module with {self.parameters()} parameters over {self._ring.field}"

    def _latex_(self) -> str:
        return self.resolution()._latex_()

    def _resolve(self, operation: str, check: bool, options: dict[str, Any]) -> Resolution:
        if check:
            options = {**options, "maps": True}
        graded = run(operation, module=self._handle, **options)
        steps = run("over", resolution=graded, ring=self._ring.handle)
        result = Resolution._of(steps, self._ring, operation, options)
        chains = graded.optional("representatives")
        if chains is not None:
            result._maps["chains"] = found = read_chains(chains, self._ring.field)
            names = None if self._degree is None else self._source.cells(self._degree)
            named = [{names[i]: c for i, c in chain.items()} for chain in found] if names else found
            result._maps["representatives"] = named
        if check:
            checks.resolution(self, result)
        return result

    def presentation(self, *, check: bool = False, **options: Any) -> Resolution:
        """
        Return the minimal presentation. With ``maps=True`` it has representatives.

        With ``nonminimal=True`` it is the relative Schreyer presentation.

        EXAMPLES::

            sage: from relgb import FilteredComplex
            sage: circle = SimplicialComplex([[0, 1], [1, 2], [0, 2]])
            sage: H = FilteredComplex(circle, lambda s: (max(s), len(s))).homology(1)
            sage: P = H.presentation(maps=True, check=True)
            sage: P.shifts(0), sorted(P.representatives()[0])
            ([(2, 2)], [(0, 1), (0, 2), (1, 2)])
        """
        return self._resolve("presentation", check, allowed(options, "maps nonminimal"))

    def resolution(self, *, check: bool = False, **options: Any) -> Resolution:
        """
        Return the minimal free resolution. It takes ``max_length``, ``maps``, ``nonminimal``.

        Unless all grades are integers, exponents count steps between the grades that occur.

        EXAMPLES::

            sage: from relgb import FilteredComplex
            sage: K = FilteredComplex({(0,): (0, 0), (1,): (0.5, 0), (0, 1): (0.75, 2)})
            sage: F = K.homology(0).resolution(check=True)
            sage: sorted(F.shifts(0)), F.shifts(1)
            ([(0, 0), (1/2, 0)], [(3/4, 2)])
        """
        return self._resolve("resolution", check, allowed(options, "max_length maps nonminimal"))

    def betti(self, *, check: bool = False, **options: Any) -> BettiTable:
        """Return the Betti degrees. The option is ``max_length``."""
        found = run("betti", module=self._handle, **allowed(options, "max_length"))
        table = BettiTable._read(found, options)
        if check:
            checks.betti(self, table)
        return table

    def subquotient(self, *, check: bool = False, **options: Any) -> Subquotient:
        """
        Return the module as a monomialized V/U: for homology, the cycles and the boundaries.

        EXAMPLES::

            sage: from relgb import FlangeMatrix
            sage: A = FlangeMatrix(matrix(QQ, [[1]]), [(1, 0)], [(2, oo)])
            sage: M = A.image().subquotient(check=True)
            sage: M.generators(), M.relations()
            ([x1], [x1^3])
        """
        found = run("subquotient", module=self._handle, ring=self._ring.handle, **allowed(options))
        module = Subquotient._of(found, self._ring)
        if check:
            checks.subquotient(self, module)
        return module

    def flange(self, *, check: bool = False, **options: Any) -> FlangeMatrix:
        """
        Return the minimal flange presentation. With one parameter it is the barcode.

        EXAMPLES::

            sage: from relgb import FilteredComplex
            sage: H = FilteredComplex({(0,): 0., (1,): 1., (0, 1): 2.5}).homology(0)
            sage: A = H.flange(check=True)
            sage: sorted((A.generators()[j], A.cogenerators()[i]) for i, j in A.matrix().dict())
            [(0, +Infinity), (1, 5/2)]
        """
        from .flange import FlangeMatrix

        found = FlangeMatrix._of(run("flange", module=self._handle, **allowed(options)), self._ring)
        if check:
            checks.flange(self, found)
        return found

    def decompose(self, *, check: bool = False, **options: Any) -> list[Summand]:
        """
        Return indecomposable summands. With ``maps=True`` each has its maps in and out.

        EXAMPLES::

            sage: from relgb import FilteredComplex
            sage: H = FilteredComplex({(0,): (0, 0), (1,): (1, 0), (0, 1): (2, 2)}).homology(0)
            sage: summands = H.decompose(maps=True, check=True)
            sage: sorted(S.betti().totals() for S in summands)
            [[1], [1, 1]]
            sage: [(S.is_interval(), S.is_proved()) for S in summands]
            [(True, True), (True, True)]
            sage: sum(S.inclusion() * S.projection() for S in summands) == 1
            True
        """
        from .summands import summands_of

        maps = options.pop("maps", False)
        summands = summands_of(self._invariant("decompose", options, maps=maps), self._ring)
        if check:
            checks.decompose(self, summands)
        return summands

    def hilbert_function(self, grades: Any, *, check: bool = False, **options: Any) -> list[Any]:
        """
        Return the dimension at each of some grades.

        EXAMPLES::

            sage: from relgb import FilteredComplex
            sage: H = FilteredComplex({(0,): (0, 1), (1,): (1, 0), (0, 1): (2, 2)}).homology(0)
            sage: H.hilbert_function([(0, 0), (1.5, 1), (2, 7)], check=True)
            [0, 2, 1]
        """
        grades = list(grades)
        allowed(options)
        found = run("hilbert_function", module=self._handle, grades=self._grades(grades), **options)
        dimensions = list(map(Integer, found.integers()))
        if check:
            checks.hilbert_function(self, grades, dimensions)
        return dimensions

    def rank_invariant(self, pairs: Any, *, check: bool = False, **options: Any) -> list[Any]:
        """
        Return the rank of M_a → M_b for each of some pairs (a, b) with a ≤ b.

        EXAMPLES::

            sage: from relgb import FilteredComplex
            sage: H = FilteredComplex({(0,): (0, 1), (1,): (1, 0), (0, 1): (2, 2)}).homology(0)
            sage: H.rank_invariant([((1, 1), (1, 5)), ((1, 1), (2, 2))], check=True)
            [2, 1]
        """
        pairs = list(pairs)
        sources, targets = self._grades(a for a, _ in pairs), self._grades(b for _, b in pairs)
        allowed(options)
        found = run(
            "rank_invariant", module=self._handle, sources=sources, targets=targets, **options
        )
        ranks = list(map(Integer, found.integers()))
        if check:
            checks.rank_invariant(self, pairs, ranks)
        return ranks

    def plot(self, title: str | None = None, slice: Any = None, **options: Any) -> Picture:
        """
        Return a picture: a barcode, or the Hilbert function and the Betti degrees in a plane.

        With more than two parameters, ``slice`` has ``None`` for each drawn axis and a value for
        each other.

        EXAMPLES::

            sage: from relgb import FilteredComplex
            sage: H = FilteredComplex({(0,): (0, 1, 0), (1,): (1, 0, 2)}).homology(0)
            sage: '<svg' in H.plot(slice=(None, None, 1)).svg()
            True
        """
        if slice is not None:
            slice = ",".join("_" if value is None else spell(value) for value in entries(slice))
        found = run("plot", module=self._handle, title=title, slice=slice, **allowed(options))
        return Picture(found.text())
