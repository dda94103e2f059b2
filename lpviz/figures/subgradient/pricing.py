"""The subproblem at some multipliers: its picture, the sum that gives the bound, and a sentence."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from math import ceil, floor

from lpviz.drawing.links import OBJECTIVE, Dial, row_link
from lpviz.drawing.problem_table import row_label
from lpviz.drawing.region import RegionPicture, xy
from lpviz.drawing.shapes import Arrow, Dots, Point, Scene, Shape
from lpviz.drawing.table import Cell, Row, Table, cells
from lpviz.engines.subgradient.dual_function import Pricing
from lpviz.engines.subgradient.lagrangian import Lagrangian
from lpviz.model.notation import linear
from lpviz.model.numbers import ZERO, brief, brief_point, joined, show
from lpviz.model.problem import Problem

PRICED = "series-2"  # the role of a priced row's line
CHOICE = "choice"  # the link of the subproblem's solution
_MOST_ROWS = 8
_MOST_DOTS = 900


def _whole_points(picture: RegionPicture) -> Iterator[Shape]:
    window = picture.window
    if len(picture.problem.integer) == 2 and (window.width + 1) * (window.height + 1) < _MOST_DOTS:
        xs = range(ceil(window.left), floor(window.right) + 1)
        ys = range(ceil(window.bottom), floor(window.top) + 1)
        halves = picture.region.halves
        inside = [(x, y) for x in xs for y in ys if all(h.p * x + h.q * y <= h.r for h in halves)]
        yield Dots(inside, role="integer")


def eased(problem: Problem, rows: Sequence[int]) -> Problem:
    """With the priced rows blank, so that the others keep their numbers and colours."""
    A = [(ZERO,) * problem.n if i in rows else a for i, a in enumerate(problem.A)]
    return problem.replace(A=A, b=[ZERO if i in rows else b for i, b in enumerate(problem.b)])


def subproblem_scene(whole: RegionPicture, easy: RegionPicture, pricing: Pricing) -> Scene:
    """The easy region, the priced rows dashed, and the subproblem's choice."""
    marks: list[Shape] = []
    if pricing.x and pricing.ray:
        marks += easy.ray(xy(pricing.x), xy(pricing.ray))
    elif pricing.x and isinstance(pricing.value, Fraction):
        tip = "The objective improves this way once the dashed rows are charged for."
        marks += (replace(line, label="") for line in easy.level(pricing.value))
        arrows = (shape for shape in easy.objective() if isinstance(shape, Arrow))
        marks += (replace(arrow, label="priced", tip=tip) for arrow in arrows)
        at, label = xy(pricing.x), brief_point(pricing.x)
        marks.append(Point(at, role="current", label=label, link=CHOICE, key="current"))
    priced = [line for line in whole.lines() if line.role == PRICED]
    return whole.scene(easy.area(), easy.lines(), priced, _whole_points(easy), marks)


def pricing_table(L: Lagrangian, pricing: Pricing) -> Table:
    """How the bound is made up: the objective at x, and what each priced row adds."""
    problem, rows, slacks, lines = L.problem, L.rows, pricing.subgradient or (), list[Row]()
    for k, (i, name, y) in enumerate(zip(rows[:_MOST_ROWS], L.names, pricing.y, strict=False)):
        line: list[Cell | str] = [Cell(row_label(problem, i), link=row_link(i)), f"{name} ="]
        line.append(Cell(brief(y), link=row_link(i), dial=Dial(name, show(y))))
        if slacks:
            role = "bad" * _is_broken(problem, i, slacks[k])
            line += [Cell(brief(slacks[k]), role), brief(y * slacks[k])]
        lines.append(line)
    if len(rows) > _MOST_ROWS:
        lines.append([f"{len(rows) - _MOST_ROWS} more"])
    value = brief(problem.value(pricing.x)) if pricing.x and slacks else ""
    lines.append([Cell("objective at x", link=CHOICE), "", "", "", value])
    lines.append(
        cells([Cell("bound L", link=OBJECTIVE), "", "", "", bound_text(pricing)], "objective")
    )
    return Table(lines, ["", "", "", "b − a·x", "adds"], align="lrlr", rules=[len(lines) - 1])


def _is_broken(problem: Problem, i: int, slack: Fraction) -> bool:
    return bool(slack) and problem.relations[i] != ("<=" if slack > 0 else ">=")


def _slack_text(problem: Problem, i: int, slack: Fraction) -> str:
    name, amount = row_label(problem, i), brief(abs(slack))
    if _is_broken(problem, i, slack):
        return f"breaks {name} by {amount}"
    return f"meets {name} with {amount} to spare" if slack else f"just meets {name}"


def bound_text(pricing: Pricing) -> str:
    if isinstance(pricing.value, Fraction):
        return brief(pricing.value)
    return "∞" if pricing.value > 0 else "−∞"


def priced_text(subproblem: Problem) -> str:
    return (
        f"{subproblem.sense} {linear(subproblem.c, subproblem.names, subproblem.constant, brief)}"
    )


def pricing_sentence(L: Lagrangian, pricing: Pricing, subproblem: Problem, is_best: bool) -> str:
    if pricing.x is None:
        return "The rows that are left cannot all be met, so the problem is infeasible."
    opening = "The subproblem"
    if subproblem.n == 2:
        opening += f", {priced_text(subproblem)},"
    if pricing.subgradient is None:
        return f"{opening} is unbounded, so these multipliers give no bound."
    slack = pricing.subgradient
    point = brief_point(pricing.x) if subproblem.n <= 12 else "a point"
    pairs = list(zip(L.rows, slack, strict=True))
    if len(pairs) <= 2:
        effect = joined(_slack_text(L.problem, *pair) for pair in pairs)
    else:
        broken = sum(_is_broken(L.problem, *pair) for pair in pairs)
        effect = f"breaks {broken} of the {len(pairs)} priced rows"
    ending = ", the best there is" * is_best
    return f"{opening} picks {point}, which {effect}. The bound is {bound_text(pricing)}{ending}."
