"""Cutting stock."""

from typing import Any

from lpviz.engines.decomposition.cutting_stock import cutting_stock
from lpviz.engines.decomposition.orders import Order
from lpviz.model.numbers import brief, dot
from lpviz.quiz import questions
from lpviz.quiz.answers import as_point
from lpviz.quiz.feedback import Feedback, right, wrong

_ORDER = Order.of(20, (9, 7, 4), (10, 20, 30))


def first_prices(answer: Any) -> Feedback:
    given, first = as_point(answer, 3), cutting_stock(20, _ORDER.sizes, _ORDER.demands)[0]
    for size, price, expected in zip(_ORDER.sizes, given, first.prices, strict=True):
        if price == size / _ORDER.width != expected:
            return wrong(f"A piece of {size} must also pay for its share of the roll's waste.")
        if price != expected:
            return wrong(f"At {brief(price)} each, a roll full of {size}s is not worth 1 roll.")
    return right("At these prices each of the three plain patterns is worth exactly one roll.")


def best_pattern(answer: Any) -> Feedback:
    given, first = as_point(answer, 3), cutting_stock(20, _ORDER.sizes, _ORDER.demands)[0]
    if any(k < 0 or k.denominator > 1 for k in given):
        return wrong("A pattern has a whole number of pieces of each size, 0 or more.")
    if (used := dot(given, _ORDER.sizes)) > _ORDER.width:
        return wrong(f"These pieces take a width of {used}, and the roll has only 20.")
    if (worth := dot(given, first.prices)) < first.worth:
        return wrong(f"That fits and is worth {brief(worth)}, but another pattern is worth more.")
    return right(f"It is worth {brief(worth)} rolls and takes one, so it should join the master.")


def early_bound(answer: Any) -> Feedback:
    mistakes = {
        21: "That is what the master needs now, and new patterns will lower it.",
        "126/5": "Divide by the best worth: the prices must shrink until no pattern beats 1.",
        18: "True for whole rolls, but give the bound on the linear program, before rounding.",
    }
    why = "The prices divided by 6/5 are feasible for the whole dual."
    return questions.number("35/2", answer, why=why, mistakes=mistakes)


def rounding(answer: Any) -> Feedback:
    mistakes = {
        93: "Each of the 12 patterns gains less than 1, so the total is below 92.3.",
        81: "That is the fewest rolls that any plan could use.",
    }
    why = "That is m − 1 = 11 more than the 81 which any plan needs."
    return questions.number(92, answer, why=why, mistakes=mistakes)
