"""The ellipsoid method."""

from typing import Any

from lpviz.model.numbers import brief, brief_point, whole
from lpviz.quiz import questions
from lpviz.quiz.answers import as_point
from lpviz.quiz.feedback import Feedback, right, wrong


def be_the_oracle(answer: Any) -> Feedback:
    """The unit disc reaches |a| in direction a, so a separates when a·(3, 4) ≥ |a|."""
    p, q = as_point(answer, 2)
    at_point = 3 * p + 4 * q
    if not any(whole((p, q))):
        return wrong("The zero vector describes no half-plane.")
    if at_point < 0:
        return wrong(f"That keeps the wrong side: the origin has a·y = 0 > {brief(at_point)}.")
    if at_point**2 < p**2 + q**2:
        return wrong(f"The line through (3, 4) with normal {brief_point((p, q))} cuts the disc.")
    return right(f"The whole disc lies in a·y ≤ {brief(at_point)}.")


def next_centre(answer: Any) -> Feedback:
    mistakes = {
        2: "The centre moves into the kept half, where x1 ≤ 0.",
        -3: "That is halfway to the rim. The step is 1/(n + 1) of the way, and n = 2.",
    }
    return questions.number(-2, answer, why="A third of the way to (-6, 0).", mistakes=mistakes)


def how_many_cuts(answer: Any) -> Feedback:
    mistakes = {
        80: "That shrinks the volume by e¹⁰. The volumes differ by (R/r)ⁿ = e³⁰.",
        30: "Each cut is only promised to take 1/8 off the logarithm of the volume.",
        120: "The promised factor is exp(-1/(2(n + 1))); mind the 2.",
    }
    return questions.number(240, answer, why="2 · 3 · 4 · 10 = 240.", mistakes=mistakes)


def verdict(answer: Any) -> Feedback:
    options = {
        "empty": "A segment has area 0, and the method can miss it just as it misses nothing.",
        "flat": "An empty region ends the same way, and so does a thin one with some area.",
        "thin": "It holds no ball of radius r. Whether it is empty takes another argument.",
    }
    return questions.choice("thin", answer, options)


def on_the_path(answer: Any) -> Feedback:
    mistakes = {
        3: "That is the optimum, which the path only nears as μ falls to 0.",
        "3/2": "That is where the walls alone balance; the objective pulls x higher.",
    }
    return questions.number(2, answer, why="1 + 2/2 - 2/1 = 0.", mistakes=mistakes)
