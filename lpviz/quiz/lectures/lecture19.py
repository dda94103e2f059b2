"""Flows."""

from typing import Any

from lpviz.engines.networks.max_flow import max_flow
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import brief, quoted
from lpviz.quiz import questions
from lpviz.quiz.answers import as_items, as_word
from lpviz.quiz.feedback import Feedback, right, wrong

_ROADS = [
    ("s", "p", 8),
    ("s", "q", 3),
    ("p", "q", 2),
    ("p", "r", 4),
    ("q", "r", 1),
    ("q", "t", 6),
    ("r", "t", 7),
]


def cut_capacity(answer: Any) -> Feedback:
    mistakes = {
        17: "The arc p→q enters the set, so it does not count. Only arcs that leave it do.",
        13: "An arc that enters the set is ignored, not subtracted.",
        18: "The arc s→q has both ends inside the set, so it does not cross the cut.",
    }
    return questions.number(15, answer, why="The arcs are s→p, q→r and q→t.", mistakes=mistakes)


def minimum_cut(answer: Any) -> Feedback:
    side, best = {as_word(item) for item in as_items(answer)}, max_flow(_ROADS, "s", "t").result
    if strangers := side - set(best.network.nodes):
        raise LpvizError(f"{quoted(min(strangers))} is not a node of this network")
    if "s" not in side or "t" in side:
        return wrong("List the nodes on the source's side: with s, and without t.")
    capacity = sum(most for tail, head, most in _ROADS if tail in side and head not in side)
    if capacity != best.objective:
        return wrong(f"That cut has capacity {brief(capacity)}, and there is a smaller one.")
    return right(f"Its capacity is {brief(capacity)}, and a flow of that value exists.")


def widen(answer: Any) -> Feedback:
    mistakes = {
        8: "That is the value now. The arc is in the minimum cut, so widening it does help.",
        11: "The cut around s alone allows 11, but another cut without c→t is smaller.",
    }
    why = "The cut around s and b holds s→a and b→c, and owes nothing to c→t."
    return questions.number(10, answer, why=why, mistakes=mistakes)


def reduced_cost(answer: Any) -> Feedback:
    options = {
        "full": "Its reduced cost is 3 + 2 − 7 = −2: each unit gains 2, so it carries all it can.",
        "empty": "Check the signs: the reduced cost is cost + y at the tail − y at the head.",
        "either": "The flow is free to vary only where the reduced cost is 0. Work it out.",
    }
    return questions.choice("full", answer, options)


def new_pipe(answer: Any) -> Feedback:
    mistakes = {
        8: "That is the potential of d alone. The water is already worth something at b.",
        11: "Subtract the potentials: the pipe buys at b and sells at d.",
    }
    why = "Below that its reduced cost, cost + 3 − 8, is negative, and the total falls."
    return questions.number(5, answer, why=why, mistakes=mistakes)
