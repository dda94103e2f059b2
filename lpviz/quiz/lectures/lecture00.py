"""Start here."""

from typing import Any

from lpviz.examples.classic import R
from lpviz.formats.text.parse import parse
from lpviz.quiz import questions
from lpviz.quiz.feedback import Feedback


def any_point(answer: Any) -> Feedback:
    return questions.feasible(R, answer)


def read_the_slider(answer: Any) -> Feedback:
    mistakes = {"332/11": "That is the optimum at b = 20. Move the slider to 13 first."}
    return questions.number(20, answer, why="It is reached at (2, 3).", mistakes=mistakes)


def type_it(answer: Any) -> Feedback:
    return questions.model(parse("max 2x + 3y; x + y <= 4; x + 3y <= 6; x, y >= 0"), answer)


def solve_it(answer: Any) -> Feedback:
    return questions.optimum(parse("max 2x + 3y; x + y <= 4; x + 3y <= 6; x, y >= 0"), answer)
