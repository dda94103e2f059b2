"""Phase one and degeneracy."""

from typing import Any

from lpviz.formats.text.parse import parse
from lpviz.quiz import questions
from lpviz.quiz.feedback import Feedback


def shortfall(answer: Any) -> Feedback:
    mistakes = {
        0: "An optimum of 0 would mean that the rows can all hold, and they cannot.",
        3: "That loosens the first row alone. The same a0 loosens the other two as well.",
        6: "That is where phase one starts, at the origin. It can do better.",
    }
    why = "At a0 = 1 the loosened rows leave just the point (2, 3)."
    return questions.number(1, answer, why=why, mistakes=mistakes)


def equations(answer: Any) -> Feedback:
    system = "max 2x1 + 3x2; x1 + x3 - x4 = 4; x2 - x3 + 2x4 = 2; -x1 + x2 + x5 = 4; x >= 0"
    return questions.optimum(parse(system), answer)


def break_the_tie(answer: Any) -> Feedback:
    options = {
        "x3": "x3 has the smallest value, but the others fall twice as fast. Compare the ratios.",
        "x4": "x4 and x5 tie on ε, so look at ε², which is far larger than ε³.",
        "x5": "Its limit ties with that of x4 on ε, and has less of ε².",
    }
    return questions.choice("x5", answer, options)


def count_bases(answer: Any) -> Feedback:
    mistakes = {
        1: "Only a vertex that is not degenerate has a single basis.",
        3: "That was the count before the new row.",
        4: "Four lines meet there, and a basis picks a pair of them.",
        12: "The order of the two nonbasic variables does not matter.",
    }
    why = "Any two of the four lines through it fix the point."
    return questions.number(6, answer, why=why, mistakes=mistakes)
