"""What a result says, in a sentence."""

from collections.abc import Iterable

from lpviz.drawing.links import OBJECTIVE, Link, Links
from lpviz.drawing.problem_table import row_label
from lpviz.drawing.region import RegionPicture
from lpviz.model.inequalities import Source, source_text
from lpviz.model.numbers import brief, brief_point, dot, joined
from lpviz.model.problem import Problem
from lpviz.model.result import Result

_LONGEST_POINT = 60  # characters; a longer one is cut short
_LONGEST_NAMES = 48  # characters; rows whose names take more are counted


def verdict(picture: RegionPicture, result: Result) -> str:
    """What the picture shows, in a sentence."""
    problem = picture.problem
    if result.status == "infeasible":
        return clash_sentence(problem, (half.source for half in picture.region.clash))
    if edge := picture.optimal_edge(result):
        opening = f"The best is {brief(result.objective or 0)} along the whole edge"
        if edge.start and edge.end:
            start, end = sorted((edge.start, edge.end))
            ends = f"from {brief_point(start)} to {brief_point(end)}"
            kind, i = edge.half.source
            return f"{opening} {ends}{_where(problem, [i] * (kind == 'row'))}."
        corner = edge.start or edge.end
        onward = f", from {brief_point(corner)} on" if corner else ""
        return f"{opening} of {_name(problem, edge.half.source)}{onward}."
    return best_sentence(result)


def clash_sentence(problem: Problem, sources: Iterable[Source]) -> str:
    ordered = sorted(set(sources), key=lambda source: (source[0] != "row", source[1], source[0]))
    names = joined(_name(problem, source) for source in ordered)
    return f"Infeasible: no point meets {names}" + (" together." if len(ordered) > 1 else ".")


def best_sentence(result: Result) -> str:
    """An optimum, and the rows that stop it from being better. Other results as they are."""
    problem, x = result.problem, result.x
    if result.status != "optimal" or x is None:
        return result_sentence(result)
    if not any(problem.c):
        return "The objective is the same everywhere, so every feasible point is optimal."
    tight = [i for i, a in enumerate(problem.A) if any(a) and dot(a, x) == problem.b[i]]
    shown = max(2, sum(len(brief_point(x[: k + 1])) <= _LONGEST_POINT for k in range(len(x[:12]))))
    point = brief_point(x[:shown])[:-1] + (", …)" if shown < len(x) else ")")
    return f"The best is {brief(result.objective or 0)} at {point}{_where(problem, tight)}."


def value_link(result: Result) -> Links:
    """It gives the best value, in a sentence, the objective's colour."""
    if result.objective is None or not any(result.problem.c):
        return ()
    return (Link(OBJECTIVE, "purple", (brief(result.objective),)),)


def _where(problem: Problem, tight: Iterable[int]) -> str:
    """Only a named amount that is not to be exceeded runs out. An equation goes without saying."""
    rows = [i for i in tight if problem.relations[i] != "="]
    if not rows:
        return ""
    names = joined(row_label(problem, i) for i in rows)
    if len(rows) > 4 or len(names) > _LONGEST_NAMES:
        return f", where {len(rows)} rows are tight" if len(rows) > 1 else ""
    if all(problem.labels[i] and _is_stock(problem, i) for i in rows):
        verb = {1: "runs out", 2: "both run out"}.get(len(rows), "all run out")
    else:
        verb = "is tight" if len(rows) == 1 else "are tight"
    return f", where {names} {verb}"


def _is_stock(problem: Problem, i: int) -> bool:
    return problem.relations[i] == "<=" and problem.b[i] > 0 and min(problem.A[i]) >= 0


def _name(problem: Problem, source: Source) -> str:
    return row_label(problem, source[1]) if source[0] == "row" else source_text(problem, source)


def result_sentence(result: Result) -> str:
    """A result of any dimension, in a sentence."""
    if result.x is None:
        return (
            "Infeasible: no point meets all the constraints."
            if result.status == "infeasible"
            else "The run stopped at its limit."
        )
    point = brief_point(result.x[:12]).replace(")", ", …)" if len(result.x) > 12 else ")")
    if result.ray is not None:
        way = brief_point(result.ray) if len(result.ray) <= 12 else "a ray"
        note = f" Note that {result._reminder}." if result._reminder else ""
        return f"Unbounded: from {point}, moving along {way} improves the objective for ever.{note}"
    opening = "Optimal" if result.status == "optimal" else "Best so far"
    return f"{opening}: the objective is {brief(result.objective or 0)} at {point}."
