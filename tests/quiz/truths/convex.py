"""Lectures 20 and 21."""

import numpy as np

from tests.quiz.truths.shared import along

ANGLES = np.linspace(0, 2 * np.pi, 20_000)
RIM = np.stack([1 + 10 * np.cos(ANGLES), -2 + 5 * np.sin(ANGLES)], axis=1)

TRUTHS = {
    "20-touching": lambda c: any(c) and along(c, (-3, 4), (3, -4)),
    "21-oracle": lambda a: any(a) and max(RIM @ np.array(a, float)) <= np.dot(a, (8, 2)),
}
