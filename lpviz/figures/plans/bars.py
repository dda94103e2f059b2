"""A plan as bars: of its variables, of its families side by side, and of what fills each row."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import accumulate, pairwise
from typing import Any

from lpviz.drawing.links import Link, colours_for, row_link
from lpviz.drawing.shapes import Axes, Label, Path, Polygon, Scene, Shape
from lpviz.drawing.window import Number, Window
from lpviz.figures.plans.plan import Plan, shortened, variable_link
from lpviz.model.notation import SIGNS
from lpviz.model.numbers import ONE, ZERO, approximate

_MOST_BARS, _MOST_COLUMNS = 14, 16
_HEIGHT = 300
_FULLEST = Fraction(9, 5)  # of a row's limit, past which its bar is cut short


def _box(xs: tuple[Number, Number], ys: tuple[Number, Number], **looks: Any) -> Polygon:
    corners = [(xs[0], ys[0]), (xs[1], ys[0]), (xs[1], ys[1]), (xs[0], ys[1])]
    return Polygon(corners, role="bar", **looks)


def _lines(names: list[str], least: int) -> tuple[float, float, list[tuple[Number, str]]]:
    """The bottom and the top of a window with a line for each name, and its ticks."""
    return 0.5 - max(len(names), least), 0.5, [(-k, name) for k, name in enumerate(names)]


def variable_bars(plan: Plan) -> Scene:
    """Those that are not 0, or the largest of them."""
    x = plan.x
    chosen = sorted(sorted(plan.used, key=lambda j: -abs(x[j]))[:_MOST_BARS])
    low, high = min([ZERO, *(x[j] for j in chosen)]), max([ZERO, *(x[j] for j in chosen)])
    shapes: list[Shape] = []
    for k, j in enumerate(chosen):
        tip, link = f"{plan.problem.names[j]} = {approximate(x[j])}", variable_link(j)
        shapes.append(_box((0, x[j]), (-k - 0.3, -k + 0.3), link=link, tip=tip))
        shapes.append(Label((max(x[j], ZERO), -k), approximate(x[j]), "start", (5, 0), role="text"))
    bottom, top, ticks = _lines([plan.names[j] for j in chosen], 7)
    window = Window.of(low, high + ((high - low) * 2 / 5 or ONE), bottom, top)
    title = "the plan" if chosen == plan.used else f"the largest {len(chosen)} of {len(plan.used)}"
    axes = Axes(x_ticks=(), y_ticks=ticks)
    return Scene(shapes, window, axes, (230, _HEIGHT), title, links=plan.variable_links())


def shared_index(plan: Plan) -> list[Any]:
    """The indices, if they are few and all that is shown has the same ones, such as months."""
    keys = [list(family) for family in plan.families.values()]
    is_all = sum(map(len, keys)) == len(plan.shown)
    if not is_all or len(keys) > 6 or any(own != keys[0] for own in keys):
        return []
    is_brief = all(type(key) is not tuple and len(str(key)) * len(keys[0]) <= 48 for key in keys[0])
    return keys[0] if is_brief and len(keys[0]) <= _MOST_COLUMNS else []


def columns(plan: Plan, keys: list[Any], hold: Callable[[Window], Window]) -> Scene:
    """A column for each variable, in groups by index."""
    is_alone, width = len(plan.families) == 1, Fraction(4, 5) / len(plan.families)
    shapes: list[Shape] = []
    for place, (name, family) in enumerate(plan.families.items()):
        for k, j in enumerate(family.values()):
            left, value = k - Fraction(2, 5) + place * width, plan.x[j]
            link = variable_link(j) if is_alone else f"family-{name}"
            tip = f"{plan.problem.names[j]} = {approximate(value)}"
            shapes.append(_box((left, left + width), (0, value), link=link, tip=tip))
            if value and len(plan.shown) <= _MOST_COLUMNS:
                at = left + width / 2, max(value, ZERO)
                shapes.append(Label(at, approximate(value), offset=(0, 9), role="text"))
    values = [ZERO, *(plan.x[j] for j in plan.shown)]
    window = hold(Window.of(-0.6, len(keys) - 0.4, min(values), max(values) * 9 / 8 or ONE))
    colours = colours_for(len(plan.families)).values()
    pairs = zip(plan.families, colours, strict=True)
    links = tuple(Link(f"family-{name}", colour, (name,)) for name, colour in pairs)
    axes = Axes(x_ticks=list(enumerate(map(str, keys))), whole=(False, bool(plan.problem.integer)))
    title = "   ".join(shortened(list(plan.families)))
    size = (320 if is_alone else 400), _HEIGHT
    return Scene(
        shapes, window, axes, size, title, links=plan.variable_links() if is_alone else links
    )


def is_filled(plan: Plan) -> bool:
    """Whether the rows are few, and each is an amount that the variables add up to."""
    problem = plan.problem
    if not 0 < problem.m <= _MOST_BARS or min(problem.b) <= 0 or len(plan.used) > _MOST_BARS:
        return False
    return min(plan.x) >= 0 and all(a > 0 for row in problem._rows for a in row.values())


def row_bars(plan: Plan) -> Scene:
    """Each row's left side, stacked from its variables' parts, against a stroke at its limit."""
    problem = plan.problem
    # Rows in like amounts share a scale; others are each measured by their own limit.
    is_alike = max(problem.b) <= 4 * min(problem.b)
    scales = [max(problem.b) if is_alike else b for b in problem.b]
    end = Fraction(5, 4) if is_alike else _FULLEST
    shapes = [shape for i in range(problem.m) for shape in _row_bar(plan, i, scales[i], end)]
    bottom, top, ticks = _lines(plan.row_names(range(problem.m)), 7)
    window = Window.of(0, end * 3 / 2, bottom, top)
    title = "what makes up each row, against its limit"
    return Scene(shapes, window, Axes(x_ticks=(), y_ticks=ticks), (340, _HEIGHT), title)


def _row_bar(plan: Plan, i: int, scale: Fraction, end: Fraction) -> Iterator[Shape]:
    problem, left = plan.problem, plan.left_sides[i]
    parts = {j: a * plan.x[j] for j, a in problem._rows[i].items() if plan.x[j]}
    shrink = min(1 / scale, end / left) if left else ONE
    for j, (start, stop) in zip(
        parts, pairwise(accumulate(parts.values(), initial=ZERO)), strict=True
    ):
        tip = f"{approximate(parts[j])} from {problem.names[j]}"
        yield _box(
            (start * shrink, stop * shrink), (-i - 0.3, -i + 0.3), link=variable_link(j), tip=tip
        )
    limit = problem.b[i] * shrink if left else problem.b[i] / scale
    tip = f"{approximate(left)} {SIGNS[problem.relations[i]]} {approximate(problem.b[i])}"
    yield Path([(limit, -i - 0.42), (limit, -i + 0.42)], role="tight", link=row_link(i), tip=tip)
    if left == problem.b[i]:
        text = f"{approximate(left)}, exactly" if end < _FULLEST else "exactly"
    else:
        text = tip if end < _FULLEST and len(tip) < 10 else f"{float(left / problem.b[i]):.0%}"
    at = max(left * shrink, limit), -i
    yield Label(at, text, "start", (6, 0), role="text" if left == problem.b[i] else "muted")
