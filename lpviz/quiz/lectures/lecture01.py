"""Linear programs."""

from typing import Any

from lpviz.formats.text.parse import parse
from lpviz.quiz import questions
from lpviz.quiz.feedback import Feedback

_WORKSHOP = """
    max p x + 20y
    wood: 2x + y <= 16
    labour: x + y <= 10
    varnish: x + 3y <= 24
    x, y >= 0
"""


def best_plan(answer: Any) -> Feedback:
    return questions.optimum(parse(_WORKSHOP, p=10), answer)


def write_a_model(answer: Any) -> Feedback:
    feed = "min 3x + 2y; protein: 2x + y >= 8; fibre: x + 2y >= 7; stock: y <= 6; x, y >= 0"
    return questions.model(parse(feed), answer)


def which_outcome(answer: Any) -> Feedback:
    return questions.status(parse("max x1 - 2x2; x1 - x2 <= 2; -2x1 + x2 <= 1; x >= 0"), answer)


def tie(answer: Any) -> Feedback:
    mistakes = {
        20: "At 20 the level lines are parallel to the labour row, so that edge ties instead.",
        "20/3": "There the level lines are parallel to the varnish row, not the wood row.",
        10: "The ratio is upside down: p : 20 must equal the wood row's 2 : 1.",
    }
    why = "The level lines are then parallel to the wood row, and (6, 4) and (8, 0) both earn 320."
    return questions.number(40, answer, why=why, mistakes=mistakes)


def biggest_order(answer: Any) -> Feedback:
    mistakes = {
        10: "Labour allows 10 chairs, but check the varnish.",
        16: "Wood allows 16 chairs, but the other rows must hold too.",
    }
    why = "Only the plan (0, 8) is left then, and it uses all the varnish."
    return questions.number(8, answer, why=why, mistakes=mistakes)
