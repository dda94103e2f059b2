"""Lagrangian relaxation."""

from typing import Any

from lpviz.engines.subgradient.lagrangian import lagrangian
from lpviz.examples.classic import P
from lpviz.model.numbers import brief
from lpviz.quiz import questions
from lpviz.quiz.answers import as_number
from lpviz.quiz.feedback import Feedback, right, wrong


def one_bound(answer: Any) -> Feedback:
    mistakes = {
        1200: "That leaves out the constant y·b, which is 2 · 400.",
        1800: "At this price x1 loses 1 a unit, so the subproblem leaves it at 0, not 200.",
        1900: "That is the optimum of P. This price gives a looser bound.",
    }
    why = "The subproblem picks (0, 300), which earns 1200, and y·b adds 800."
    return questions.number(2000, answer, why=why, mistakes=mistakes)


def best_price(answer: Any) -> Feedback:
    L, y = lagrangian(P, [2]), as_number(answer)
    if y < 0:
        return wrong("A negative price rewards breaking a ≤ row, so it gives no bound.")
    here = L.at(y)
    if here.value == L.best().value or not here.subgradient:
        return right(f"The bound is {brief(here.value)}, the optimum of P.")
    (slack,) = here.subgradient
    advice = "is broken, so raise" if slack < 0 else "has slack, so lower"
    return wrong(f"The bound is {brief(here.value)}. There the priced row {advice} the price.")


def which_sign(answer: Any) -> Feedback:
    options = {
        "nonnegative": "Then y·(b − a·x) ≤ 0 at feasible points, so L(y) is a lower bound.",
        "nonpositive": "That suits a ≥ row of a max problem. Here L must lie below the optimum.",
        "free": "Only an equality has b − a·x = 0 at every feasible point.",
    }
    return questions.choice("nonnegative", answer, options)


def update(answer: Any) -> Feedback:
    mistakes = {
        "-1/2": "A multiplier below 0 gives no bound on this row. Project it back.",
        "5/2": "The row has slack, so its price should fall: L is minimised, against the slope.",
    }
    why = "The step leads to -1/2, and the projection brings it back to 0."
    return questions.number(0, answer, why=why, mistakes=mistakes)


def hull_bound(answer: Any) -> Feedback:
    mistakes = {
        "11/2": "That is the LP bound. The subproblem's hull is smaller than 2x1 + 2x2 ≤ 5.",
        4: "That is the integer optimum. The priced row may cut the hull between whole points.",
    }
    why = "The hull is x1 + x2 ≤ 2, and the priced row meets its edge at (1/2, 3/2)."
    return questions.number("9/2", answer, why=why, mistakes=mistakes)
