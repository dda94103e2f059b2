"""What a reader can take out of a live figure: its problem as text, and its picture."""

from lpviz.figures.still import image, without_grips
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
    return image([without_grips(view.figure())], f".{kind}", _DPI)
