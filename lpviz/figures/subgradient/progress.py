"""Charts of the subgradient method's progress: its values, and its gap to the optimum."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from math import ceil, floor, inf, log10

from lpviz.drawing.chart import Series, chart
from lpviz.drawing.links import OBJECTIVE
from lpviz.drawing.shapes import Axes, Label, Scene
from lpviz.drawing.window import Window
from lpviz.engines.subgradient.iterates import SubgradientStep

CHART_SIZE = (330, 126)
RACE_SIZE = (330, 312)
VALUE, BEST, BOUND = "value", "best", "bound"  # links
_MOST_DECADES = 8
_LINE = 16  # pixels
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")

Steps = Sequence[SubgradientStep]
Spot = tuple[float, float]


def thinned(points: Sequence[Spot], across: float, up: float) -> list[Spot]:
    """Without the points that are within about a pixel of the one before."""
    x, y = points[0]
    kept = [(x, y)]
    for point in points:
        if abs(point[0] - x) > across or abs(point[1] - y) > up:
            x, y = point
            kept.append(point)
    return kept if kept[-1] == points[-1] else [*kept, points[-1]]


def _stairs(points: Sequence[Spot]) -> list[Spot]:
    """A point comes one step before each rise, so that the next step's line extends this one."""
    found = [points[0]]
    for (start, old), (end, new) in pairwise(points):
        found += [(end - 1, old)] * (new != old and end - 1 > start) + [(end, new)]
    return found


def _records(steps: Steps) -> list[Spot]:
    """The best value, at the steps where it changes and at the last."""
    changes = [(k, s.best) for k, s in enumerate(steps) if not k or s.best != steps[k - 1].best]
    return list(dict.fromkeys([*changes, (len(steps) - 1, steps[-1].best)]))


def fit_values(steps: Steps, length: int, optimum: float | None, sign: int) -> Window:
    """Holds the values, unless they run far off on the bad side of the start."""
    first, best = steps[0].value, steps[-1].best if optimum is None else optimum
    worst = min((step.value for step in steps), key=lambda value: sign * value)
    reach = 1.5 * abs(best - first) or abs(best) + 1
    far = first - sign * min(sign * (first - worst), reach)
    return Window.around([(0, far), (max(length - 1, 1), best)], equal=False, margin=0.06)


def value_chart(steps: Steps, window: Window, optimum: float | None, title: str) -> Scene:
    """With an optimum, it stands above the chart of the gap."""
    values: list[Spot] = [(k, step.value) for k, step in enumerate(steps)]
    size = RACE_SIZE if optimum is None else CHART_SIZE
    values = thinned(values, float(window.width) / 100, float(window.height) / size[1])
    series = [
        Series(_stairs(_records(steps)), "good", "best", stairs=True, link=BEST),
        Series(values, "trail", "value", link=VALUE),
    ]
    if optimum is not None:
        level = [(window.left, optimum), (window.right, optimum)]
        series.insert(0, Series(level, "level", "optimum", marked=False, link=OBJECTIVE))
    axes = Axes("step" * (optimum is None), "value", whole=(True, False))
    return chart(series, window, axes, size=size, title=title)


def _log(gap: float, window: Window) -> float:
    """Gaps too small for the chart lie along its foot."""
    foot = ceil(window.bottom)
    return max(log10(gap), foot) if gap > 0 else foot


def fit_gaps(runs: Sequence[Steps], length: int, optimum: float) -> Window:
    """A window for the logarithm of the distance from the best value to the optimum."""
    top = ceil(log10(max(abs(steps[0].value - optimum) for steps in runs) or 1) + 0.3)
    least = min(abs(steps[-1].best - optimum) for steps in runs)
    bottom = min(max(floor(log10(least)) if least else -inf, top - _MOST_DECADES), top - 4)
    return Window.around([(0, bottom), (max(length - 1, 1), top)], equal=False, margin=0.06)


def _gap_axes(window: Window, height: int) -> Axes:
    powers = range(ceil(window.bottom), floor(window.top) + 1)
    every = ceil(len(powers) * 22 / height)
    ticks = [
        (k, f"{10.0**k:g}" if abs(k) < 3 else "10" + str(k).translate(_SUPERSCRIPTS))
        for k in powers
        if not k % every
    ]
    return Axes("step", "gap", y_ticks=ticks, whole=(True, False))


def _gaps(steps: Steps, optimum: float, window: Window) -> list[Spot]:
    points = [(k, _log(abs(best - optimum), window)) for k, best in _records(steps)]
    return _stairs(thinned(points, inf, float(window.height) / 200))


def gap_chart(steps: Steps, window: Window, optimum: float, distance: float) -> Scene:
    """The true gap under the bound that the convergence theorem gives."""
    last = len(steps) - 1
    sampled = sorted({*range(min(last, 8)), *range(0, last, 1 + int(window.width) // 32), last})
    promised = [(k, _log(b, window)) for k in sampled if (b := steps[k].bound(distance)) < inf]
    series = [
        Series(promised, "series-2", "theorem's bound", link=BOUND),
        Series(_gaps(steps, optimum, window), "good", "gap", stairs=True, link=BEST),
    ]
    return chart(series, window, _gap_axes(window, CHART_SIZE[1]), size=CHART_SIZE)


def rule_link(rule: str) -> str:
    return f"rule {rule}"


def _names(ends: Mapping[str, Spot], window: Window) -> Iterator[Label]:
    """Each level with the end of its line, or as near as the others let it be."""
    line, ceiling = _LINE / RACE_SIZE[1], 1.0
    for k, name in enumerate(sorted(ends, key=lambda name: -ends[name][1])):
        u, v = window.unit(ends[name])
        ceiling = min(max(v, (len(ends) - k) * line), ceiling - line)
        link = rule_link(name)
        yield Label(
            window.place(u, ceiling), name, "start", (9, 0), role="text", link=link, key=link
        )


def race_chart(runs: Mapping[str, Steps], window: Window, optimum: float | None) -> Scene:
    """Each rule's gap, or its best value if the optimum is not known, named at its end."""
    series, ends = [], {}
    for k, (name, steps) in enumerate(runs.items()):
        points = _stairs(_records(steps)) if optimum is None else _gaps(steps, optimum, window)
        series.append(Series(points, f"series-{k % 6 + 1}", stairs=True, link=rule_link(name)))
        ends[name] = points[-1]
    axes = Axes("step", "best value", whole=(True, False))
    if optimum is not None:
        axes = _gap_axes(window, RACE_SIZE[1])
    return chart(series, window, axes, more=_names(ends, window), size=RACE_SIZE)
