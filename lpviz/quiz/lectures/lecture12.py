"""Branch and bound."""

from fractions import Fraction
from typing import Any

from lpviz.engines.integer.branch_and_bound import branch_and_bound
from lpviz.formats.text.parse import parse
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import brief
from lpviz.quiz import questions
from lpviz.quiz.answers import as_items, as_number, as_point
from lpviz.quiz.feedback import Feedback, right, wrong


def split(answer: Any) -> Feedback:
    (p, q), value = as_point(answer, 2), Fraction(-7, 3)
    if value <= p or value >= q:
        child = f"x3 ≤ {brief(p)}" if value <= p else f"x3 ≥ {brief(q)}"
        return wrong(f"The child {child} still holds -7/3, so its optimum would not change.")
    if p < -3 or q > -2:
        return wrong(f"The whole number {-3 if p < -3 else -2} is in neither child.")
    if p != -3 or q != -2:
        return wrong("That split is valid, but whole numbers for p and q remove more.")
    return right("The strip between -3 and -2 holds the optimum and no integer point.")


def which_split(answer: Any) -> Feedback:
    chosen = {as_number(item) for item in as_items([answer] if isinstance(answer, int) else answer)}
    reasons = {
        2: "Node 2 has an integer optimum, so nothing better is left in it.",
        3: "By the time node 3 is solved, node 2 has raised the incumbent to 53.",
        4: "Node 4 is empty, and so its children would be.",
    }
    if extra := sorted(number for number in chosen if number != 1):
        return wrong(reasons.get(int(extra[0]), "The nodes are numbered from 1 to 4."))
    if not chosen:
        return wrong("One node is fractional and has a bound that beats every incumbent here.")
    return right("Only node 1 can still hold something better than 53.")


def gap(answer: Any) -> Feedback:
    mistakes = {
        5: "That uses the bound 84, but the optimum could be in the node with bound 90.",
        10: "That is the distance; divide it by the incumbent's value.",
        "100/9": "Divide by the incumbent's value, not by the bound.",
        "1/8": "That is the gap as a share; give it in per cent.",
    }
    why = "The node with bound 78 will be pruned unsolved."
    return questions.number("25/2", answer, why=why, mistakes=mistakes)


def round_the_bound(answer: Any) -> Feedback:
    mistakes = {
        44: "The objective is whole, but more is true: 6 and 9 have a common factor.",
        45: "45 prunes it, but so does a smaller value: the objective cannot equal 44.5.",
        "89/2": "That prunes it, but the objective cannot equal 44.5 at an integer point.",
    }
    why = "The objective is a multiple of 3, so the bound 44.5 is as good as 42."
    return questions.number(42, answer, why=why, mistakes=mistakes)


def own_rule(answer: Any) -> Feedback:
    if not callable(answer):
        return wrong("Give a function, such as lambda values: min(values).")
    fleet = parse("max 5x + 8y; x + y <= 6; 5x + 9y <= 45; x, y >= 0; x, y integer")
    try:
        nodes = branch_and_bound(fleet, branch=answer).result.nodes
    except LpvizError:
        raise
    except Exception as error:  # The student's own code may fail in any way.
        return wrong(f"Your function raised {type(error).__name__}: {error}")
    if nodes > 7:
        return wrong(f"Your rule takes {nodes} nodes. Try the other variable at the root.")
    return right(f"Your rule takes {nodes} nodes.")
