"""Duality."""

from typing import Any

from lpviz.engines.duality.slackness import reduced_costs
from lpviz.engines.solve import solve
from lpviz.formats.text.parse import parse
from lpviz.model.certificates import dual_bound
from lpviz.model.dual import dual
from lpviz.model.numbers import brief, brief_point
from lpviz.model.problem import Problem
from lpviz.quiz import questions
from lpviz.quiz.answers import as_point
from lpviz.quiz.feedback import Feedback, right, wrong


def _best_multipliers(problem: Problem, answer: Any) -> Feedback:
    """For a max problem with ≤ rows and x ≥ 0."""
    y = as_point(answer, problem.m)
    if min(y) < 0:
        return wrong(
            "A negative multiplier turns a ≤ row into a ≥ row, which gives no upper bound."
        )
    for name, cost, short in zip(problem.names, problem.c, reduced_costs(problem, y), strict=True):
        if short > 0:
            return wrong(
                f"The sum has only {brief(cost - short)} of {name}, and the objective has "
                f"{brief(cost)}, so it proves no bound."
            )
    bound = dual_bound(problem, y)
    if bound != solve(problem).objective:
        return wrong(f"These prove z ≤ {brief(bound)}, which is true but not the best bound.")
    return right(f"{brief_point(y)} proves z ≤ {brief(bound)}, and a feasible point reaches that.")


def best_bound(answer: Any) -> Feedback:
    return _best_multipliers(parse("max 5x1 + 4x2; x1 + x2 <= 6; 2x1 + x2 <= 8; x >= 0"), answer)


def write_the_dual(answer: Any) -> Feedback:
    primal = parse("max 3x1 + x2; x1 + 2x2 = 4; x1 - x2 >= 1; x1 >= 0")
    return questions.model(dual(primal), answer)


def prices_from_a_point(answer: Any) -> Feedback:
    text = "max x1 + 2x2 + x3 + x4; x1 + 2x2 + x3 <= 2; x2 + x4 <= 1; x1 + 2x3 <= 1; x >= 0"
    return _best_multipliers(parse(text), answer)


def which_outcome(answer: Any) -> Feedback:
    options = {
        "infeasible": "Any feasible x would put a floor under the dual's objective.",
        "unbounded": "An unbounded primal has feasible points, and each is a floor for the dual.",
        "optimal": "By strong duality the dual would then have an optimum too.",
    }
    return questions.choice("infeasible", answer, options)


def game_value(answer: Any) -> Feedback:
    mistakes = {
        -1: "That is what the first row alone guarantees. Mixing the rows does better.",
        1: "The column player can hold you to 1 with one column, and to less by mixing.",
        "1/4": "That is the mean of the entries; the best mix is not half and half.",
    }
    why = "Rows played (3/7, 4/7) guarantee 1/7, and columns played (2/7, 5/7) allow no more."
    return questions.number("1/7", answer, why=why, mistakes=mistakes)
