"""Questions that check an answer and say what is wrong with it. `...` means not answered yet."""

from lpviz.quiz.drills import practice
from lpviz.quiz.questions import check, choice, feasible, model, number, optimum, status
from lpviz.quiz.students import student_id

__all__ = [
    "check",
    "choice",
    "feasible",
    "model",
    "number",
    "optimum",
    "practice",
    "status",
    "student_id",
]


def __dir__() -> list[str]:
    return __all__
