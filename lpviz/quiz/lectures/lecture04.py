"""The simplex method."""

from typing import Any

from lpviz.model.text.parse import parse
from lpviz.quiz import questions
from lpviz.quiz.feedback import Feedback

_DRILL = parse("max 2x1 + 5x2; x1 + 2x2 <= 10; -x1 + x2 <= 2; x1 - x2 <= 1; x >= 0")


def who_enters(answer: Any) -> Feedback:
    basic = "That variable is basic already; the entering one comes from the row of z."
    options = {
        "x1": "x1 would help, at rate 2, but Dantzig's rule takes the largest rate.",
        "x2": "Its rate, 5, is the largest in the row of z.",
        **dict.fromkeys(["x3", "x4", "x5"], basic),
    }
    return questions.choice("x2", answer, options)


def who_leaves(answer: Any) -> Feedback:
    options = {
        "x3": "x3 reaches 0 at x2 = 5, and by then x4 = -3.",
        "x4": "It reaches 0 at x2 = 2, before x3 does at 5.",
        "x5": "x5 = 1 - x1 + x2 grows with x2, so it sets no limit.",
    }
    return questions.choice("x4", answer, options)


def new_rate(answer: Any) -> Feedback:
    mistakes = {2: "That is the old rate. Substitute x2 = 2 + x1 - x4 into z = 2x1 + 5x2."}
    return questions.number(7, answer, why="Now z = 10 + 7x1 - 5x4.", mistakes=mistakes)


def finish(answer: Any) -> Feedback:
    return questions.optimum(_DRILL, answer)
