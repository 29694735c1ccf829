"""Maps of subquotients."""

from __future__ import annotations

from typing import Any

from . import check as checks
from ._columns import sage_matrix
from ._library import Value, allowed, run
from ._stored import Stored

from sage.misc.latex import latex


class SubquotientMap(Stored):
    """
    A map between two subquotients. It is a ``ValueError`` if it is not well defined.

    It is given by one of

    - ``matrix`` -- column j is the image of generator j, in the generators of the target
    - ``images`` -- the image of each generator, as a vector in the target's free module
    - ``ambient_matrix`` -- a matrix between the free modules, such as a map of complexes

    ``g * f`` is g after f.

    EXAMPLES::

        sage: from relgb import Subquotient, SubquotientMap
        sage: R.<x, y> = QQ[]
        sage: M = Subquotient(None, [x^3])
        sage: f = SubquotientMap(M, M, images=[x], check=True); f
        Map from 1 generators to 1 over Multivariate Polynomial Ring in x, y over Rational Field
        sage: (f * f).matrix(check=True)
        [x^2]
        sage: [N.groebner_basis() for N in (f.kernel(), f.image(), f.preimage([x^2]))]
        [[x^2], [x], [x]]
        sage: f.cokernel(check=True).annihilator() == R.ideal(x)
        True
        sage: f * (f * f).lift(f, check=True) == f * f == loads(dumps(f * f))
        True
    """

    # The input of `homology_map`. With real grades, the images alone do not give the map again.
    _chain_map: tuple[Any, ...] = ()

    def __init__(
        self,
        source: Any,
        target: Any,
        matrix: Any = None,
        *,
        images: Any = None,
        ambient_matrix: Any = None,
        check: bool = False,
        **options: Any,
    ) -> None:
        ways = {"matrix": matrix, "images": images, "ambient_matrix": ambient_matrix}
        given = [(kind, entries) for kind, entries in ways.items() if entries is not None]
        if len(given) != 1:
            raise TypeError("give one of matrix, images and ambient_matrix")
        ((kind, entries),) = given
        ends = {"source": source._given, "target": source._other(target), "ideal": source._ideal}
        rows = target._given.integer("generators.columns" if kind == "matrix" else "ambient.rank")
        found = run("new_map", **ends, **{kind: source._columns(entries, rows)}, **allowed(options))
        self._hold(found, source, target)
        if check:
            checks.module_algebra("new_map", source, target, kind, entries, self)

    def _hold(self, handle: Value, source: Any, target: Any) -> None:
        self._handle, self._ring, self._source, self._target = handle, source._ring, source, target

    @staticmethod
    def _of(handle: Value, source: Any, target: Any) -> SubquotientMap:
        found = SubquotientMap.__new__(SubquotientMap)
        found._hold(handle, source, target)
        return found

    def _state(self) -> Any:
        return self._source, self._target, self._chain_map or self.images()

    def _restore(self, state: Any) -> None:
        source, target, given = state
        if isinstance(given, tuple):
            self._chain_map, again = given, given[0].homology_map(*given[1:])
        else:
            again = SubquotientMap(source, target, images=given)
        self._hold(again._handle, source, target)

    def __eq__(self, other: Any) -> bool:
        """Return whether the two have the same ends, and agree modulo the target's relations."""
        if not isinstance(other, SubquotientMap) or self._state()[:2] != other._state()[:2]:
            return False
        return self.images() - other.images() in self._target.with_generators([])

    __hash__ = Stored.__hash__

    def _repr_(self) -> str:
        m, n = (self._handle.integer(f"{end}.generators.columns") for end in ("source", "target"))
        return f"Map from {m} generators to {n} over {self._ring.user}"

    def _latex_(self) -> str:
        return (
            rf"{latex(self._source)} \xrightarrow{{{latex(self.matrix())}}} {latex(self._target)}"
        )

    def _operate(
        self, name: str, inputs: list[Any], read: Any, options: dict[str, Any], **arguments: Any
    ) -> Any:
        """Run an operation on its `arguments`, `read` the result, and check it on the `inputs`."""
        check = options.pop("check", False)
        arguments["outer" if name == "compose" else "map"] = self._handle
        operation = {"matrix": "map_matrix"}.get(name, name)
        result = read(run(operation, **arguments, **allowed(options, "check")))
        if check:
            checks.module_algebra(name, self, *inputs, result)
        return result

    def source(self) -> Any:
        """Return the module that the map starts from."""
        return self._source

    def target(self) -> Any:
        """Return the module that the map goes to."""
        return self._target

    def images(self) -> Any:
        """Return the matrix whose columns are the images of the source's generators."""
        return sage_matrix(self._handle["images"], self._ring)

    def matrix(self, **options: Any) -> Any:
        """Return the matrix of the map in the generators of the source and of the target."""
        return self._operate("matrix", [], lambda found: sage_matrix(found, self._ring), options)

    def kernel(self, **options: Any) -> Any:
        """Return the kernel, as a submodule of the source."""
        return self._operate("kernel", [], self._source._inside, options)

    def image(self, **options: Any) -> Any:
        """Return the image, as a submodule of the target."""
        return self._operate("image", [], self._target._inside, options)

    def cokernel(self, **options: Any) -> Any:
        """Return the target modulo the image."""
        return self._operate("cokernel", [], self._target._inside, options)

    def preimage(self, W: Any, **options: Any) -> Any:
        """Return what the map sends into a submodule W of its target."""
        module = self._target._submodule(W)
        return self._operate("preimage", [W], self._source._inside, options, module=module)

    def compose(self, inner: SubquotientMap, **options: Any) -> SubquotientMap:
        """Return this map after ``inner``."""

        def read(found: Value) -> SubquotientMap:
            return SubquotientMap._of(found, inner._source, self._target)

        return self._operate("compose", [inner], read, options, inner=inner._handle)

    def __mul__(self, inner: Any) -> Any:
        return self.compose(inner) if isinstance(inner, SubquotientMap) else NotImplemented

    def lift(self, through: SubquotientMap, **options: Any) -> SubquotientMap:
        """Return h with ``through * h == self``. It is a ``ValueError`` if there is none."""

        def read(found: Value) -> SubquotientMap:
            return SubquotientMap._of(found, self._source, through._source)

        return self._operate("lift", [through], read, options, through=through._handle)
