"""Saves a data set as NumPy arrays: FAMILY SIZE DIMENSION SEED FILE."""

from __future__ import annotations

import sys
from typing import Any

import numpy as np
from scipy.ndimage import gaussian_filter
from scipy.spatial import cKDTree


def cloud(rng: np.random.Generator, size: int, dimension: int) -> dict[str, Any]:
    """A noisy unit sphere with one uniform outlier in five, and the distance to measure."""
    sphere = rng.normal(size=(size - size // 5, dimension))
    sphere = sphere / np.linalg.norm(sphere, axis=1)[:, None] + 0.1 * rng.normal(size=sphere.shape)
    points = np.vstack([sphere, rng.uniform(-1.5, 1.5, (size // 5, dimension))])
    nearest = cKDTree(points).query(points, k=max(2, min(50, size // 20)))[0]
    return {"points": points, "function": np.sqrt((nearest**2).mean(axis=1))}


def image(rng: np.random.Generator, size: int, channels: int) -> dict[str, Any]:
    """Independent channels of smoothed noise."""
    noise = [gaussian_filter(rng.normal(size=(size, size)), 2) for _ in range(channels)]
    return {"image": np.dstack(noise)}


if __name__ == "__main__":
    size, dimension, seed = map(int, sys.argv[2:5])
    family = image if sys.argv[1] == "cubical" else cloud
    np.savez(sys.argv[5], **family(np.random.default_rng(seed), size, dimension))
