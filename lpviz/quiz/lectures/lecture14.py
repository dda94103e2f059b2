"""The subgradient method."""

from typing import Any

from lpviz.geometry.piecewise import PiecewiseLinear
from lpviz.model.numbers import brief_point, vector
from lpviz.quiz import questions
from lpviz.quiz.answers import as_point
from lpviz.quiz.feedback import Feedback, right, wrong

_HILL = PiecewiseLinear([[1, -2], [-5, -1], [2, 2], [1, 0], [0, 1]], [4, 20, -7, 0, 0])


def along_the_ridge(answer: Any) -> Feedback:
    s = as_point(answer, 2)
    (p, q), (u, v) = _HILL.subdifferential((1, "5/2"))
    share = (s[0] - p) / (u - p)
    if not 0 <= share <= 1 or s[1] != q + share * (v - q):
        return wrong(
            f"{brief_point(s)} is not on the segment between the slopes of the two active "
            "pieces, so it is no subgradient there."
        )
    if s[1]:
        return wrong(f"{brief_point(s)} is a subgradient, but its second entry is not 0.")
    return right("It is the average of (1, -2) and (2, 2), and unlike (1, -2) it leads uphill.")


def next_iterate(answer: Any) -> Feedback:
    given, start = as_point(answer, 2), vector((4, 1), "the start")
    for i, slope in enumerate(_HILL.slopes):
        forward, back = (
            tuple(p + way * q / 5 for p, q in zip(start, slope, strict=True)) for way in (1, -1)
        )
        is_active = i in _HILL.active(start)
        if given == forward and is_active:
            return right("The second piece is the lowest, at -1, and the value rises to 3/5.")
        if given == forward:
            return wrong(f"That follows piece {i + 1}, which is not the lowest at (4, 1).")
        if given == back and is_active:
            return wrong("That steps against the subgradient. To maximise, add θ times it.")
    return wrong("Find the lowest piece at (4, 1), and add 1/5 of its slope to the point.")


def polyak_step(answer: Any) -> Feedback:
    mistakes = {
        2: "That is the gap. Divide it by the squared length of the subgradient.",
        "4/5": "There the distance is back to what it was. Polyak's step is half of that.",
    }
    why = "It is the θ at the bottom of the distance chart."
    return questions.number("2/5", answer, why=why, mistakes=mistakes)


def how_many_steps(answer: Any) -> Feedback:
    mistakes = {200: "That is the square root of the number of steps."}
    why = "Each further digit costs a hundred times as many steps."
    return questions.number(40_000, answer, why=why, mistakes=mistakes)


def safe_rule(answer: Any) -> Feedback:
    options = {
        "a": "These steps never shrink, so the bound stops at θ‖s‖²/2 and not at 0.",
        "b": "These steps shrink to 0 and their sum grows without limit.",
        "c": "These steps add up to less than 2, so a distant start never arrives.",
    }
    return questions.choice("b", answer, options)
