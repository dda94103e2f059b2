"""The central path, and the level curves of the barrier that defines it."""

from collections.abc import Iterator, Sequence

import numpy as np

from lpviz.engines.interior.central import CentralPath, CentralPoint
from lpviz.engines.interior.oracles import rounded
from lpviz.scenes.interior.ellipses import place
from lpviz.scenes.shapes import Path, Point, Shape

_DROPS = np.array([0.1, 0.5, 1.5, 4.0])  # below the top, in units of μ
_ANGLES = np.linspace(0, 2 * np.pi, 65)
_CIRCLE = np.array([np.cos(_ANGLES), np.sin(_ANGLES)])


def level_curves(path: CentralPath, top: CentralPoint) -> Iterator[Shape]:
    """Curves on which objective plus barrier is constant, traced along spokes from its top."""
    scaled = path.normals / top.slacks[:, None]
    _, sizes, turn = np.linalg.svd(scaled)
    if len(sizes) < 2 or sizes[1] < 1e-9 * sizes[0]:
        return
    spokes = (turn.T / sizes) @ _CIRCLE
    rates, pull = (scaled @ spokes)[:, None, :], path.better @ spokes / top.mu
    low = np.zeros((len(_DROPS), len(_ANGLES)))
    high = low + 1 / np.maximum(rates.max(axis=0), 0.02)
    for _ in range(12):
        middle = (low + high) / 2
        is_above = middle * pull + np.log1p(-middle * rates).sum(axis=0) > -_DROPS[:, None]
        low, high = np.where(is_above, middle, low), np.where(is_above, high, middle)
    for lengths in low:
        yield Path(list(map(tuple, (top.x + (spokes * lengths).T).tolist())), role="contour")


def path_layer(points: Sequence[CentralPoint], now: CentralPoint) -> Iterator[Shape]:
    yield Path([place(point.x) for point in points], role="path")
    yield Point(place(now.x), role="current", label=rounded(now.x))
