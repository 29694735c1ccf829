"""Drawing on Matplotlib's axes."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from ._arrays import Floats, Integers

# They differ also for those who confuse red and green.
COLOURS = ("#009e73", "#d55e00", "#f0c808")
STEPS = ("β₀, generators", "β₁, relations", "β₂, syzygies")


def current_axes() -> Any:
    try:
        import matplotlib.pyplot as plt
    except ImportError:
        raise ImportError("plot needs Matplotlib: pip install matplotlib") from None
    return plt.gca()


def window(bounds: Floats, reverse: Sequence[bool]) -> Floats:
    """The bounds with a margin, and with some width where they have none."""
    start, end = np.nan_to_num(bounds)
    span = np.where(start != end, end - start, np.where(reverse, -1, 1) * np.maximum(abs(end), 1))
    return np.array([start - 0.05 * span, start + 1.1 * span])


def draw_bars(ax: Any, bars: Floats, limits: Floats, label: str) -> None:
    bars = bars[np.lexsort(bars.T[::-1])]
    ends = bars.clip(limits.min(), limits.max())
    ax.hlines(np.arange(len(bars)), *ends.T, color="#0072b2")
    ax.set(xlim=limits, yticks=[])
    ax.set_xlabel(label, parse_math=False)


def draw_plane(
    ax: Any, dimensions: Integers, betti: list[Floats], box: Floats, labels: Sequence[str]
) -> None:
    from matplotlib import colors, ticker

    largest = max(dimensions.max(), 2)
    image = ax.imshow(
        np.ma.masked_equal(dimensions.T, 0),
        cmap=colors.LinearSegmentedColormap.from_list("dimension", ["#dde3ea", "#33475b"]),
        norm=colors.LogNorm(1, largest),
        extent=box.T.ravel(),
        origin="lower",
        aspect="auto",
        interpolation="nearest",
    )
    bar = ax.figure.colorbar(image, ax=ax, label="dimension", format="%d")
    bar.set_ticks(np.unique(np.geomspace(1, largest, 6).round()))
    bar.ax.yaxis.set_minor_locator(ticker.NullLocator())
    area = np.clip(8000 / max(sum(map(len, betti)), 1), 1, 30)
    for step, (grades, colour, name) in enumerate(zip(betti, COLOURS, STEPS)):
        places = grades.clip(box.min(axis=0), box.max(axis=0))
        # Later steps are smaller, so that they do not hide the birth of a short bar.
        style = {"s": area * (2, 0.9, 0.5)[step], "marker": "osD"[step], "linewidths": 0}
        ax.scatter(*places.T, color=colour, label=f"{name}: {len(grades):,}", **style)
    ax.legend(loc="upper right", fontsize="small", markerscale=(30 / area) ** 0.5)
    ax.set(xlim=box[:, 0], ylim=box[:, 1])
    ax.set_xlabel(labels[0], parse_math=False)
    ax.set_ylabel(labels[1], parse_math=False)
