"""What a result says, in a sentence."""

from lpviz.drawing.region import RegionPicture
from lpviz.model.inequalities import Source, source_name
from lpviz.model.numbers import brief, brief_point, joined
from lpviz.model.result import Result


def verdict(picture: RegionPicture, result: Result) -> str:
    """What the picture shows, in a sentence."""
    problem = picture.problem
    if result.status == "infeasible":
        sources = dict.fromkeys(half.source for half in picture.region.clash)
        names = joined(source_name(problem, source) for source in sorted(sources, key=_rows_first))
        return f"Infeasible: no point meets {names}" + (" together." if len(sources) > 1 else ".")
    if not any(problem.c):
        return "The objective is the same everywhere, so every feasible point is optimal."
    if edge := picture.optimal_edge(result):
        opening = f"Optimal: the objective is {brief(result.objective or 0)} along the whole"
        if edge.start and edge.end:
            start, end = sorted((edge.start, edge.end))
            return f"{opening} edge from {brief_point(start)} to {brief_point(end)}."
        corner = edge.start or edge.end
        line = source_name(problem, edge.half.source)
        return f"{opening} edge of {line}" + (
            f", from {brief_point(corner)} on." if corner else "."
        )
    return result_sentence(result)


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


def _rows_first(source: Source) -> tuple[bool, int]:
    return source[0] != "row", source[1]
