"""scikit-learn transformers, from a list of point clouds, images or modules to their features.

`fit` finds a box that holds the Betti grades of all samples, and lays a grid over it. `transform`
gives a row for each sample. The samples are mapped over joblib, so any of its backends runs them.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np

try:
    from joblib import effective_n_jobs
    from sklearn.base import BaseEstimator, ClassNamePrefixFeaturesOutMixin, TransformerMixin
    from sklearn.utils.parallel import Parallel, delayed
    from sklearn.utils.validation import check_is_fitted, validate_data
except ImportError as cause:
    raise ImportError("relgb.tda.learn needs: pip install 'scikit-learn>=1.6'") from cause

from ._arrays import Floats
from ._constructions import cubical, degree_rips, function_delaunay, function_rips
from ._filtration import Filtration
from ._functions import distance_to_measure
from ._jobs import options
from ._module import PersistenceModule

__all__ = ["HilbertFeatures", "Homology", "LandscapeFeatures", "SignedMeasureFeatures"]


def _named_filtration(name: str, sample: Any, neighbours: int) -> Filtration:
    if name == "cubical":
        return cubical(sample)
    if name == "degree_rips":
        return degree_rips(sample)
    if name in ("function_rips", "function_delaunay"):
        function = distance_to_measure(sample, min(neighbours, len(sample)))
        return (function_rips if name == "function_rips" else function_delaunay)(sample, function)
    names = "function_rips, function_delaunay, degree_rips, cubical"
    raise ValueError(f"filtration is a function or one of {names}, and not {name!r}")


def _work(step: Callable[[Any], Any], index: int, sample: Any, threads: int | None) -> Any:
    with options(threads=threads, progress=False):
        try:
            return step(sample)
        except ValueError as cause:
            raise ValueError(f"sample {index}: {cause}") from cause


class Homology(TransformerMixin, BaseEstimator):
    """Takes each sample to its persistence module, for several transformers to share.

    `filtration` is a function from a sample to a Filtration, or one of "function_rips",
    "function_delaunay", "degree_rips" and "cubical". The first two filter by the distance to
    measure with so many `neighbours`. A sample that is a module already is taken as it is.
    """

    def __init__(
        self,
        filtration: str | Callable[[Any], Filtration] = "function_rips",
        *,
        degree: int = 1,
        field: int | str = 2,
        neighbours: int = 10,
        n_jobs: int | None = None,
    ) -> None:
        self.filtration = filtration
        self.degree = degree
        self.field = field
        self.neighbours = neighbours
        self.n_jobs = n_jobs

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.three_d_array = True
        tags.requires_fit = type(self) is not Homology
        return tags

    def _samples(self, X: Any, reset: bool) -> list[Any]:
        """The rows of a plain table are samples too: signals, or points on a line."""
        if isinstance(X, (list, tuple)) and len(X):
            is_table = all(np.ndim(row) == 1 and len(row) == len(X[0]) for row in X)
        else:
            is_table = getattr(X, "ndim", 2) <= 2 and not (
                getattr(X, "dtype", None) == np.dtype(object) and np.ndim(X) == 1
            )
        return list(validate_data(self, X, reset=reset) if is_table else X)

    def _map(self, step: Callable[[Any], Any], samples: list[Any]) -> list[Any]:
        threads = 1 if effective_n_jobs(self.n_jobs) > 1 else None
        jobs = (delayed(_work)(step, *pair, threads) for pair in enumerate(samples))
        return Parallel(n_jobs=self.n_jobs)(jobs)

    def _module(self, sample: Any) -> PersistenceModule:
        if isinstance(sample, PersistenceModule):
            return sample
        if callable(self.filtration):
            filtration = self.filtration(sample)
        else:
            filtration = _named_filtration(self.filtration, sample, self.neighbours)
        module = filtration.homology(self.degree, self.field)
        # The worker reduces it, and the complex is freed.
        module.bounds()
        return module

    def fit(self, X: Any, y: Any = None) -> Homology:
        """Learns nothing."""
        self._samples(X, reset=True)
        return self

    def transform(self, X: Any) -> Any:
        """A list of modules."""
        return self._map(self._module, self._samples(X, reset=False))


class _GridFeatures(ClassNamePrefixFeaturesOutMixin, Homology):
    def __init__(
        self,
        filtration: str | Callable[[Any], Filtration] = "function_rips",
        *,
        degree: int = 1,
        field: int | str = 2,
        neighbours: int = 10,
        resolution: int = 20,
        n_jobs: int | None = None,
    ) -> None:
        super().__init__(
            filtration, degree=degree, field=field, neighbours=neighbours, n_jobs=n_jobs
        )
        self.resolution = resolution

    def _fit(self, X: Any) -> list[PersistenceModule]:
        if self.resolution < 2:
            raise ValueError(f"resolution must be at least 2, not {self.resolution}")
        modules = self._map(self._module, self._samples(X, reset=True))
        if len({module.reverse for module in modules}) != 1:
            raise ValueError("there must be samples, and all must have the same axes")
        corners = np.concatenate([module.bounds() for module in modules])
        low, high = np.nan_to_num([np.fmin.reduce(corners), np.fmax.reduce(corners)])
        box = np.array([low, np.where(high > low, high, low + np.maximum(abs(low), 1))])
        first, last = np.where(modules[0].reverse, box[::-1], box)
        #: The values on each axis, in the order of the filtration.
        self.grid_ = np.linspace(first, last, self.resolution).T
        self._n_features_out = len(self._features(modules[0]))
        return modules

    def _features(self, module: PersistenceModule) -> Floats:
        raise NotImplementedError

    def _row(self, sample: Any) -> Floats:
        return self._features(self._module(sample))

    def fit(self, X: Any, y: Any = None) -> _GridFeatures:
        """Finds the grid."""
        self._fit(X)
        return self

    def transform(self, X: Any) -> Floats:
        """A row of features for each sample."""
        check_is_fitted(self, "grid_")
        return np.array(self._map(self._row, self._samples(X, reset=False)))

    def fit_transform(self, X: Any, y: Any = None) -> Floats:
        """As `fit` and then `transform`, with each module computed once."""
        return np.array(self._map(self._row, self._fit(X)))


class HilbertFeatures(_GridFeatures):
    """The dimension at each point of a grid with `resolution` values on each axis.

    The other arguments are those of :class:`Homology`.
    """

    def _features(self, module: PersistenceModule) -> Floats:
        grades = np.stack(np.meshgrid(*self.grid_, indexing="ij"), axis=-1)
        return module.hilbert_function(grades.reshape(-1, len(self.grid_))).astype(np.float64)


class LandscapeFeatures(_GridFeatures):
    """The first `count` landscapes on the grid, along the diagonal of its box, and at most 1."""

    def __init__(
        self,
        filtration: str | Callable[[Any], Filtration] = "function_rips",
        *,
        degree: int = 1,
        field: int | str = 2,
        neighbours: int = 10,
        resolution: int = 20,
        count: int = 3,
        n_jobs: int | None = None,
    ) -> None:
        shared: dict[str, Any] = {"degree": degree, "field": field, "neighbours": neighbours}
        super().__init__(filtration, resolution=resolution, n_jobs=n_jobs, **shared)
        self.count = count

    def _features(self, module: PersistenceModule) -> Floats:
        diagonal = self.grid_[:, -1] - self.grid_[:, 0]
        landscapes = module.landscapes(self.count, grid=list(self.grid_), direction=diagonal)
        return np.minimum(landscapes.values, 1).ravel()


class SignedMeasureFeatures(_GridFeatures):
    """The Hilbert signed measure, smoothed by a Gaussian and sampled on the grid.

    The `bandwidth` is a fraction of each side of the grid's box.
    """

    def __init__(
        self,
        filtration: str | Callable[[Any], Filtration] = "function_rips",
        *,
        degree: int = 1,
        field: int | str = 2,
        neighbours: int = 10,
        resolution: int = 20,
        bandwidth: float = 0.1,
        n_jobs: int | None = None,
    ) -> None:
        shared: dict[str, Any] = {"degree": degree, "field": field, "neighbours": neighbours}
        super().__init__(filtration, resolution=resolution, n_jobs=n_jobs, **shared)
        self.bandwidth = bandwidth

    def _features(self, module: PersistenceModule) -> Floats:
        if not self.bandwidth > 0:
            raise ValueError(f"bandwidth must be positive, not {self.bandwidth}")
        grades, signs = module.hilbert_measure()
        if module.parameters != len(self.grid_):
            raise ValueError(f"it has {module.parameters} parameters, not {len(self.grid_)}")
        # The kernel is a product over the axes. The label 0 runs over the points of the measure.
        operands: list[Any] = [signs, [0]]
        for k, axis in enumerate(self.grid_):
            offsets = (grades[:, k, None] - axis) / (self.bandwidth * (axis[-1] - axis[0]))
            operands += [np.exp(-(offsets**2) / 2), [0, k + 1]]
        return np.einsum(*operands, range(1, module.parameters + 1), optimize=True).ravel()
