"""What a reader can take out of a live figure: its problem as text, and its picture."""

from lpviz.figures.still import without_grips
from lpviz.figures.view import View
from lpviz.model.problem import Problem

_DPI = 200


def problem_of(view: View) -> Problem | None:
    problem = getattr(view, "problem", None)
    return problem if isinstance(problem, Problem) else None


def take(view: View, kind: str) -> bytes:
    """`kind` is "text", "png" or "svg"."""
    if kind == "text":
        return str(problem_of(view) or "").encode()
    from lpviz.drawing import images  # matplotlib takes a second to load

    figure = without_grips(view.figure())
    return images.png(figure, _DPI) if kind == "png" else images.svg(figure)
