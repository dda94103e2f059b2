"""The course's exercises by name, so that a lecture's cell does not give its answer away."""

from collections.abc import Callable
from importlib import import_module
from pkgutil import iter_modules
from typing import Any

from lpviz.model.errors import LpvizError
from lpviz.model.numbers import quoted
from lpviz.quiz import lectures
from lpviz.quiz.feedback import Feedback, judged


def exercises(lecture: str) -> dict[str, Callable[[Any], Feedback]]:
    """The functions that `lectures/lectureNN.py` defines without a leading underscore."""
    if f"lecture{lecture}" not in {module.name for module in iter_modules(lectures.__path__)}:
        return {}
    module = import_module(f"{lectures.__name__}.lecture{lecture}")
    return {
        name.replace("_", "-"): function
        for name, function in vars(module).items()
        if getattr(function, "__module__", "") == module.__name__ and not name.startswith("_")
    }


def check(exercise: str, answer: Any) -> Feedback:
    """Check an answer to one of the course's exercises, such as "01-best-plan"."""
    lecture, _, name = str(exercise).partition("-")
    if name not in (found := exercises(lecture)):
        raise LpvizError(
            f"there is no exercise {quoted(exercise)}; keep the name the lecture gives"
        )
    return judged(answer, found[name])
