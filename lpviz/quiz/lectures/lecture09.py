"""The dual simplex method."""

from typing import Any

from lpviz.examples.classic import P
from lpviz.model.certificates import check_infeasible
from lpviz.model.errors import CertificateError
from lpviz.quiz import questions
from lpviz.quiz.answers import as_point
from lpviz.quiz.feedback import Feedback, right, wrong


def who_enters(answer: Any) -> Feedback:
    options = {
        "x1": "Its ratio is 4/1. Another variable repairs x5 more cheaply, unit for unit.",
        "x2": "Its ratio is 6/3 = 2, against 4 for x1, and x3 pushes the wrong way.",
        "x3": "It has the smallest reduced cost, but raising x3 makes x5 more negative still.",
    }
    return questions.choice("x2", answer, options)


def after_the_row(answer: Any) -> Feedback:
    return questions.optimum(P.with_row([1, 2], "<=", 660), answer)


def certificate(answer: Any) -> Feedback:
    try:
        check_infeasible(P.with_row([1, 3], ">=", 1100), as_point(answer, 4))
    except CertificateError as error:
        return wrong(f"These multipliers prove nothing: {error}.")
    return right("No point with x ≥ 0 meets the summed row, so none meets all four rows.")


def worth_making(answer: Any) -> Feedback:
    mistakes = {
        6: "Weigh each entry of the column by its row's price; do not just add them.",
        5: "That is the cost in row 2 alone. Row 3 is tight as well, and has the price 1.",
    }
    why = "At the prices (0, 5, 1) the column costs 0 + 5 + 3 = 8, and only a larger profit enters."
    return questions.number(8, answer, why=why, mistakes=mistakes)


def flip_or_pivot(answer: Any) -> Feedback:
    mistakes = {
        6: "x3 allows that much, but x1 and x2 both have upper bounds to watch.",
        5: "That is the bound of x1 itself. But x2 rises with x1, and has an upper bound too.",
    }
    why = "x2 reaches its upper bound 7 there, so this is a pivot in which u2 = 7 − x2 leaves."
    return questions.number(3, answer, why=why, mistakes=mistakes)
