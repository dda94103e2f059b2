"""The subgradient method."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise
from math import dist, hypot
from random import Random
from typing import Any

from lpviz.engines.solve import solve
from lpviz.engines.subgradient.iterates import iterate_text
from lpviz.engines.trace import Trace
from lpviz.geometry.piecewise import PiecewiseLinear
from lpviz.model.numbers import Vector, brief_point, vector
from lpviz.quiz import kinds
from lpviz.quiz.drills.subgradient import Climb, sheet
from lpviz.quiz.exercises import EXERCISES, exercise
from lpviz.quiz.feedback import Feedback, right, wrong
from lpviz.quiz.functions import algorithm
from lpviz.quiz.kinds import reads_point
from lpviz.quiz.sheets import Worked

_MOST_ITERATES, _SHARE, _NOISE = 100, 0.02, 1e-6

EXERCISES["14-level-slope"] = kinds.point(
    "s1 s2",
    ((2, 0), "It is 3/4 of (3, -1) and 1/4 of (-1, 3)."),
    (
        (3, 0),
        "Mix both entries with the same weights: the first changes with the second.",
    ),
    ((1, 1), "That is a subgradient there, but its second entry is not 0."),
    ((0, 0), "That needs the third piece, which is not active at (1, 1)."),
    ((8, 0), "That is the right direction, but the weights of a mixture add up to 1."),
    otherwise="Find the two lowest pieces at (1, 1), and the segment between their slopes.",
)

EXERCISES["14-how-many-steps"] = kinds.number(
    (40_000, "Each further digit costs a hundred times as many steps."),
    (200, "That is the square root of the number of steps."),
    hint="Set the bound for the best constant step equal to 1/10, and solve for k.",
)


EXERCISES["14-sure-steps"] = kinds.choice(
    ("d", "These steps shrink to 0, and the first k of them add up to at least √k."),
    ("a", "These steps never shrink, so the walker may rattle round the top for ever."),
    ("b", "These steps add up to less than 2, so a distant start never arrives."),
    ("c", "These steps add up to 99. That is a long way, but a start may be further off."),
)

EXERCISES["14-three-steps"] = Worked(
    sheet,
    Climb(
        PiecewiseLinear([[3, -1], [-1, 3], [-1, -1]], [1, 1, 9]),
        vector([0, 1], "start"),
        vector([1, "1/2", "1/4"], "sizes"),
    ),
)

EXERCISES["14-polyak-by-hand"] = Worked(
    sheet,
    Climb(
        PiecewiseLinear([[-2, -1], [-1, 2]], [8, 2]),
        vector([4, 1], "start"),
        vector([1, 1], "sizes"),
        top=Fraction(6),
    ),
)


def _landscapes(random: Random) -> Iterator[PiecewiseLinear]:
    """Hills and valleys (a negative scale), steep and gentle, and one with a flat top."""
    for scale, is_flat in (
        (1, False),
        (1, True),
        (-1, False),
        (50, False),
        (Fraction(-1, 50), False),
    ):
        p, q = (random.choice((-1, 1)) * random.randint(4, 7) for _ in range(2))
        a, b, c, d = (random.randint(2, 3) for _ in range(4))
        slopes = [(a, random.randint(-1, 1)), (random.randint(-1, 1), b), (-c, -d)]
        pieces = [(s, t, 3 - s * p - t * q) for s, t in slopes] + [(0, 0, 1)] * is_flat
        yield PiecewiseLinear(
            [(scale * s, scale * t) for s, t, _ in pieces],
            [scale * offset for *_, offset in pieces],
            "min" if scale > 0 else "max",
        )


def _falls_short(run: Trace[Any, Any]) -> str:
    f, steps = run.problem, list(run)[:-1]
    if any(steps[0].x):
        return "The first iterate must be the origin."
    if len(steps) > _MOST_ITERATES:
        return f"It yields {len(steps)} iterates, and may have {_MOST_ITERATES}."
    for old, new in pairwise(steps):
        (s1, s2), (d1, d2) = old.subgradient, (new.x[0] - old.x[0], new.x[1] - old.x[1])
        if abs(s1 * d2 - s2 * d1) > _NOISE * hypot(s1, s2) * (1 + dist(old.x, new.x)):
            gaps = [abs(value - old.value) for value in f.values(old.x)]
            if sum(gap <= _NOISE * (1 + abs(old.value)) for gap in gaps) == 1:  # not on a kink
                return f"The move from {iterate_text(old.x)} is not along the subgradient there."
    best = float(solve(f.as_problem()).objective or 0)
    if (share := (best - steps[-1].best) / (best - steps[0].value)) > _SHARE:
        return (
            f"Your best value leaves {share:.0%} of the first gap, and may leave {_SHARE:.0%}. "
            "Does the path stop short, or is it still jumping about?"
        )
    return ""


EXERCISES["14-climb"] = algorithm(
    "points", _landscapes, "Steep or gentle, your steps arrive and then settle.", _falls_short
)


# For older copies of the lecture.


@exercise("14-along-the-ridge", reads_point("s1 s2", "subgradient", floats=True))
def along_the_ridge(s: Vector) -> Feedback:
    if not 1 <= s[0] <= 2 or s[1] != 4 * s[0] - 6:  # the segment from (1, -2) to (2, 2)
        return wrong(
            f"{brief_point(s)} is not on the segment between the slopes of the two active "
            "pieces, so it is no subgradient there."
        )
    if s[1]:
        return wrong(f"{brief_point(s)} is a subgradient, but its second entry is not 0.")
    return right("It is the average of (1, -2) and (2, 2), and unlike (1, -2) it leads uphill.")


EXERCISES["14-next-iterate"] = kinds.point(
    "x1 x2",
    ((3, 0.8), "The second piece is the lowest, at -1, and the value rises to 3/5."),
    ((5, 1.2), "That steps against the subgradient. To maximise, add θ times it."),
    ((4.2, 0.6), "That follows piece 1, which is the highest at (4, 1), not the lowest."),
    ((4.4, 1.4), "That follows piece 3, which is not the lowest at (4, 1)."),
    ((4.2, 1), "That follows piece 4, which is not the lowest at (4, 1)."),
    ((4, 1.2), "That follows piece 5, which is not the lowest at (4, 1)."),
    otherwise="Find the lowest piece at (4, 1), and add 1/5 of its slope to the point.",
    floats=True,
)


EXERCISES["14-polyak-step"] = kinds.number(
    ("2/5", "It is the θ at the bottom of the distance chart."),
    (2, "That is the gap. Divide it by the squared length of the subgradient."),
    ("4/5", "There the distance is back to what it was. Polyak's step is half of that."),
    hint="Divide the gap to the optimum by the squared length of the subgradient.",
)


EXERCISES["14-safe-rule"] = kinds.choice(
    ("b", "These steps shrink to 0 and their sum grows without limit."),
    ("a", "These steps never shrink, so the bound stops at θ‖s‖²/2 and not at 0."),
    ("c", "These steps add up to less than 2, so a distant start never arrives."),
)
