"""Dantzig–Wolfe decomposition."""

from typing import Any

from lpviz.formats.text.parse import parse
from lpviz.model.numbers import brief, brief_point, dot, vector
from lpviz.quiz import questions
from lpviz.quiz.answers import as_point
from lpviz.quiz.feedback import Feedback, right, wrong

_EASY = "-x1 + x2 <= 3; x2 <= 5; x1 + x2 <= 9; 2x1 + x2 <= 15; x1 - x2 <= 6; x >= 0"


def weights(answer: Any) -> Feedback:
    shares = as_point(answer, 3)
    if min(shares) < 0:
        return wrong("A weight is negative, which leads outside the hull of the points.")
    if sum(shares) != 1:
        return wrong(f"The weights add up to {brief(sum(shares))}; the master needs them to be 1.")
    mixed = [dot(shares, vector(axis, "the points")) for axis in ((0, 4, 7), (0, 5, 1))]
    if mixed != [5, 2]:
        return wrong(f"These weights give {brief_point(mixed)}, not (5, 2).")
    return right("The weights are nonnegative, add up to 1 and give (5, 2).")


def next_column(answer: Any) -> Feedback:
    return questions.optimum(parse(f"max 1/2 x1 - x2; {_EASY}"), answer)


def upper_bound(answer: Any) -> Feedback:
    mistakes = {
        107: "Every block can gain at once, so add the reduced costs of all of them.",
        100: "That is the master's value, which is the bound from below.",
    }
    why = "Each block's weights add up to 1, so it gains at most its best reduced cost."
    return questions.number(111, answer, why=why, mistakes=mistakes)


def master_rows(answer: Any) -> Feedback:
    mistakes = {
        3: "Each block also has a row that makes its weights add up to 1.",
        4: "One such row for all blocks would force them to move together. Each has its own.",
        1003: "The blocks' own rows are not in the master: every column meets them already.",
    }
    return questions.number(23, answer, why="3 linking rows and 20 for weights.", mistakes=mistakes)


def unbounded_block(answer: Any) -> Feedback:
    options = {
        "a": "The linking rows may still stop that ray, as row 2 does for R.",
        "b": "The ray joins the master, whose next prices make it stop paying if any can.",
        "c": "An unbounded subproblem has feasible points; it says nothing against the problem.",
    }
    return questions.choice("b", answer, options)
