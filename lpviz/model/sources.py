"""The row or bound that an inequality comes from, and the words for it."""

from lpviz.model.numbers import brief
from lpviz.model.problem import Problem

Source = tuple[str, int]  # ("row", i), ("low", j) or ("high", j)


def source_text(problem: Problem, source: Source) -> str:
    """A row or bound as an inequality."""
    kind, k = source
    if kind == "row":
        return problem.row_text(k)
    limit = problem.bounds[k][kind == "high"]
    return f"{problem.names[k]} {'≤' if kind == 'high' else '≥'} {brief(limit or 0)}"


def source_name(problem: Problem, source: Source) -> str:
    """A row or bound as a sentence refers to it."""
    return problem.row_name(source[1]) if source[0] == "row" else source_text(problem, source)
