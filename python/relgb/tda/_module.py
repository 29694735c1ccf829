"""Persistence modules and their invariants."""

from __future__ import annotations

import os
from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _arrays as arrays
from . import _plot, _stored
from ._arrays import Arguments, Counts, Floats, Grid, Integers
from ._jobs import run
from ._library import Value
from ._results import (
    Landscapes,
    Presentation,
    SignedBarcode,
    SignedMeasure,
    SparseMatrix,
    boundary_matrix,
    presentation,
    submatrix,
)
from ._slicer import to_slicer
from ._viewer import Viewer, show


class PersistenceModule:
    """A vector space at each grade, with maps between them. :meth:`Filtration.homology` gives one.

    Its minimal presentation is computed when it is first needed, and then kept.
    """

    def __init__(self, source: Value, degree: int = 0) -> None:
        self._source = source
        #: The degree of the homology that it is.
        self.degree = degree

    @cached_property
    def _resolution(self) -> Value:
        resolution = run("resolution", module=self._source)
        if "_minimal" not in vars(self):
            # This frees the complex, which is much larger.
            self._source = run("cokernel", resolution=resolution)
        return resolution

    @cached_property
    def _minimal(self) -> Value:
        self._source = run("minimal_presentation", module=self._source)
        return self._source

    @cached_property
    def parameters(self) -> int:
        """The number of parameters."""
        return self._source.integer("parameters")

    @cached_property
    def field(self) -> int | str:
        """A prime, 0 for QQ, or the name of an extension of these."""
        name = self._source.text("field")
        return name if "[" in name else self._source.integer("characteristic")

    @cached_property
    def reverse(self) -> tuple[bool, ...]:
        """For each axis, whether the filtration grows as its values fall."""
        return tuple(bool(axis.integer("reversed")) for axis in self._source.items("axes"))

    @cached_property
    def labels(self) -> tuple[str, ...]:
        """The name of each axis."""
        names = (axis.optional("label") for axis in self._source.items("axes"))
        return tuple(name.text() if name else f"parameter {k}" for k, name in enumerate(names, 1))

    def __repr__(self) -> str:
        return f"<{self.parameters}-parameter persistence module over {self._source.text('field')}>"

    def _repr_svg_(self) -> str:
        return run("plot", module=self._minimal).text()

    def __getstate__(self) -> dict[str, Any]:
        labels = arrays.label_lines(self.labels, self.parameters)
        state = _stored.store(self._minimal["complex"], self.field, self.reverse, labels)
        return {**state, "degree": self.degree}

    def __setstate__(self, state: dict[str, Any]) -> None:
        PersistenceModule.__init__(self, _stored.restore(state), state["degree"])

    def _grades(self, value: Value, path: str) -> Floats:
        return value.doubles(path).reshape(-1, self.parameters).copy()

    def _table(self, name: str, grades: ArrayLike) -> Floats:
        table = arrays.table(name, grades, self.parameters)
        if len(bad := np.flatnonzero(np.isnan(table).any(axis=1))):
            raise ValueError(f"{name}: row {bad[0]} is NaN")
        return arrays.with_ends(table, self.reverse) if np.isinf(table).any() else table

    def _paired(self, **tables: ArrayLike) -> list[Floats]:
        """Two tables of one length. A single row stands for all."""
        first, second = (self._table(name, grades) for name, grades in tables.items())
        if len(first) != len(second) and 1 not in (len(first), len(second)):
            raise ValueError(f"{' and '.join(tables)} have {len(first)} and {len(second)} rows")
        return list(np.broadcast_arrays(first, second))

    def _on_grid(self, resolution: Counts | None, grid: Grid | None) -> Arguments:
        if resolution is not None and grid is not None:
            raise TypeError("give resolution or grid, not both")
        arguments = {"module": self._minimal, **arrays.on_grid(grid, self.parameters)}
        if resolution is not None:
            arguments["resolution"] = arrays.each("resolution", resolution, self.parameters)
        return arguments

    def betti(self) -> list[Floats]:
        """For each index from 0 to the number of parameters, an array with a row for each grade.

        These are the grades of the generators, the relations, and the higher syzygies of the
        minimal free resolution. A grade repeats with its multiplicity.
        """
        steps = [self._grades(b, "birth_doubles") for b in self._resolution.items("complex.blocks")]
        return steps + [np.empty((0, self.parameters))] * (self.parameters + 1 - len(steps))

    def presentation(self) -> Presentation:
        """The minimal presentation."""
        return presentation(self._minimal["complex"])

    def bounds(self) -> Floats:
        """The first and the last finite Betti grade on each axis, as two rows; NaN if none."""
        blocks = self._minimal.items("complex.blocks")
        grades = np.concatenate([self._grades(block, "birth_doubles") for block in blocks])
        grades[np.isinf(grades)] = np.nan
        box = np.array([f.reduce(grades, initial=np.nan) for f in (np.fmin, np.fmax)])
        return np.where(self.reverse, box[::-1], box)

    def hilbert_function(self, grades: ArrayLike) -> Integers:
        """The dimension at each row of `grades`."""
        grades = self._table("grades", grades)
        return run("hilbert_function", module=self._minimal, grades=grades).integers()

    def rank_invariant(self, lows: ArrayLike, highs: ArrayLike) -> Integers:
        """The rank of the map from each row of `lows` to that row of `highs`."""
        lows, highs = self._paired(lows=lows, highs=highs)
        return run("rank_invariant", module=self._minimal, sources=lows, targets=highs).integers()

    def barcodes(self, bases: ArrayLike, directions: ArrayLike) -> list[Floats]:
        """For each line base + t·direction, an array with a row (birth, death) in t for each bar.

        A direction follows the filtration: it is ≥ 0, and ≤ 0 on a reversed axis.
        """
        bases, directions = self._paired(bases=bases, directions=directions)
        result = run(
            "barcodes", module=self._minimal, bases=bases, directions=directions, doubles=1
        )
        bars, starts = result.doubles("bars").reshape(-1, 2), result.integers("starts").tolist()
        return [bars[start:end] for start, end in zip(starts, starts[1:])]

    def signed_barcode(
        self, resolution: Counts | None = None, *, grid: Grid | None = None
    ) -> SignedBarcode:
        """The rectangles whose signed sum is the rank invariant (Botnan, Oppermann and Oudot).

        It is exact, or on the `grid`, or on `resolution` even steps across the :meth:`bounds`.
        """
        result = run("signed_barcode", doubles=1, **self._on_grid(resolution, grid))
        births, deaths = self._grades(result, "births"), self._grades(result, "deaths")
        return SignedBarcode(births, deaths, result.integers("signs"))

    def hilbert_measure(
        self, resolution: Counts | None = None, *, grid: Grid | None = None
    ) -> SignedMeasure:
        """The signed points whose sum is the Hilbert function, exact or on a grid."""
        result = run("hilbert_measure", doubles=1, **self._on_grid(resolution, grid))
        return SignedMeasure(self._grades(result, "grades"), result.integers("signs"))

    def landscapes(
        self,
        count: int = 1,
        resolution: Counts | None = None,
        *,
        grid: Grid | None = None,
        direction: ArrayLike | None = None,
    ) -> Landscapes:
        """Vipond's first `count` landscapes on a grid, by default with 50 steps on each axis.

        The k-th at x is the largest t with a rank of at least k from x − t·direction to
        x + t·direction. The direction is by default 1 on each axis, or −1 if that is reversed.
        """
        direction = None if direction is None else self._table("direction", direction)
        arguments = self._on_grid(resolution, grid)
        result = run("landscapes", count=count, direction=direction, **arguments)
        values = result.doubles("values").reshape(count, *result.integers("sizes"))
        return Landscapes(values, [axis.doubles("doubles") for axis in result.items("axes")])

    def decompose(self, *, maps: bool = False) -> list[Summand]:
        """Indecomposable modules whose direct sum this is. With `maps`, each knows its place."""
        whole = Decomposition(run("decompose", module=self._minimal, maps=maps), self.degree)
        flags = (
            whole.value.integers(name).astype(bool).tolist() for name in ("intervals", "proved")
        )
        return [Summand(whole, index, *pair) for index, pair in enumerate(zip(*flags))]

    def matching_distance(self, other: PersistenceModule, error: float) -> float:
        """The matching distance of two modules with two parameters, to within `error`."""
        if not isinstance(other, PersistenceModule):
            raise TypeError(f"other must be a PersistenceModule, not {type(other).__name__}")
        modules = {"module": self._minimal, "other": other._minimal}
        return float(run("matching_distance", error=float(error), **modules).doubles("lower")[0])

    def slice(self, at: Sequence[float | None]) -> PersistenceModule:
        """The module on the axes that are None in `at`, with each other held at its value."""
        if len(at) != self.parameters:
            raise ValueError(f"the slice has {len(at)} entries for {self.parameters} parameters")
        (grade,) = self._table("at", [0 if value is None else value for value in at]).tolist()
        words = ",".join("_" if value is None else repr(x) for value, x in zip(at, grade))
        return PersistenceModule(run("slice", module=self._minimal, slice=words), self.degree)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the minimal presentation as scc2020, which :func:`read` takes back."""
        run("write", value=self._minimal["complex"], degree=0, path=os.fsencode(path))

    def to_multipers(self) -> Any:
        """The minimal resolution as a multipers Slicer. A reversed axis is negated."""
        if self.field != 2:
            raise ValueError("multipers works over GF(2) only")
        grades = np.concatenate(self.betti()) * np.where(self.reverse, -1, 1)
        return to_slicer(self._resolution.items("complex.blocks"), grades, self.degree)

    def plot(self, ax: Any = None, *, box: ArrayLike | None = None, resolution: int = 200) -> Any:
        """Draws on Matplotlib's axes `ax`, by default the current ones, and returns them.

        One parameter gives the barcode, and two the Hilbert function with the Betti grades. More
        give the :meth:`slice` through the middle of the others. `box` has the first and the last
        grade to show.
        """
        ax = _plot.current_axes() if ax is None else ax
        window = _plot.window(self.bounds(), self.reverse)
        if self.parameters > 2:
            middle = window.mean(axis=0)[2:]
            held = (f"{label} = {value:.4g}" for label, value in zip(self.labels[2:], middle))
            ax.set_title(", ".join(held), parse_math=False)
            return self.slice([None, None, *middle]).plot(ax, box=box, resolution=resolution)
        window = window if box is None else self._table("box", box)
        if len(window) != 2:
            raise ValueError(f"box must have two rows, not {len(window)}")
        if self.parameters == 1:
            sign = -1.0 if self.reverse[0] else 1.0
            _plot.draw_bars(ax, sign * self.barcodes(0, sign)[0], window[:, 0], self.labels[0])
        else:
            centres = np.linspace(window[0], window[1], 2 * resolution + 1)[1::2]
            grades = np.stack(np.meshgrid(*centres.T, indexing="ij"), axis=-1).reshape(-1, 2)
            dimensions = self.hilbert_function(grades).reshape(resolution, resolution)
            _plot.draw_plane(ax, dimensions, self.betti(), window, self.labels)
        return ax

    def view(
        self,
        *,
        title: str | None = None,
        port: int = 0,
        browser: bool = True,
        block: bool | None = None,
    ) -> Viewer:
        """Opens a page with the Hilbert function, a line to drag, and its barcode.

        With `block` it waits for Ctrl-C: by default in a script, and not in a shell or a notebook.
        """
        return show(Viewer(self._minimal, title, port), browser, block)


class Decomposition:
    """What the summands of a module share."""

    def __init__(self, value: Value, degree: int) -> None:
        self.value = value
        self.degree = degree
        self.generator_starts = value.integers("generator_starts")
        self.relation_starts = value.integers("relation_starts")

    @cached_property
    def presentation(self) -> Presentation:
        """It has a diagonal block for each summand."""
        return presentation(self.value["complex"])

    @cached_property
    def maps(self) -> list[SparseMatrix]:
        """From the generators of all summands to those of the module, and back."""
        maps = [self.value.optional(name) for name in ("inclusion", "projection")]
        if None in maps:
            raise ValueError("the maps need decompose(maps=True)")
        return [boundary_matrix(cells, cells.integer("size")) for cells in maps if cells]


class Summand(PersistenceModule):
    """A summand of a module."""

    def __init__(
        self, whole: Decomposition | None, index: int, is_interval: bool, is_proved: bool
    ) -> None:
        self._whole = whole
        self._index = index
        #: Whether it is an interval module.
        self.is_interval = is_interval
        #: Whether it is proved to be indecomposable.
        self.is_proved = is_proved
        if whole is not None:
            self.degree = whole.degree

    # There may be very many, so each is made when it is used.
    @cached_property
    def _source(self) -> Value:  # type: ignore[override]
        return run("summand", decomposition=self._decomposition().value, index=self._index)

    @cached_property
    def _minimal(self) -> Value:
        return self._source if self._whole else run("minimal_presentation", module=self._source)

    def _decomposition(self) -> Decomposition:
        if self._whole is None:
            raise ValueError("a summand leaves its maps behind when it is pickled")
        return self._whole

    def __getstate__(self) -> dict[str, Any]:
        return {**super().__getstate__(), "interval": self.is_interval, "proved": self.is_proved}

    def __setstate__(self, state: dict[str, Any]) -> None:
        super().__setstate__(state)
        Summand.__init__(self, None, 0, state["interval"], state["proved"])

    def _generators(self) -> range:
        return range(*self._decomposition().generator_starts[self._index : self._index + 2])

    def presentation(self) -> Presentation:
        """The minimal presentation."""
        if self._whole is None:
            return super().presentation()
        # Cutting it out of the whole is much quicker than making the module.
        generators, relations, matrix = self._whole.presentation
        rows = self._generators()
        columns = range(*self._whole.relation_starts[self._index : self._index + 2])
        return Presentation(generators[rows], relations[columns], submatrix(matrix, rows, columns))

    def inclusion(self) -> SparseMatrix:
        """The map in: a column for each own generator, and a row for each of the module's."""
        matrix = self._decomposition().maps[0]
        return submatrix(matrix, range(matrix.shape[0]), self._generators())

    def projection(self) -> SparseMatrix:
        """The map out: a column for each of the module's generators, and a row for each own."""
        matrix = self._decomposition().maps[1]
        return submatrix(matrix, self._generators(), range(matrix.shape[1]))
