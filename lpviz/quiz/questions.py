"""What a notebook calls."""

from collections.abc import Mapping
from typing import Any

from lpviz.model.errors import LpvizError
from lpviz.model.numbers import Number
from lpviz.model.problem import ProblemLike, require_problem
from lpviz.quiz import exercises, kinds
from lpviz.quiz.answers import as_option
from lpviz.quiz.feedback import Feedback, judged


def check(exercise: str, answer: object) -> Feedback:
    """Check an answer to one of the course's exercises, such as "01-best-plan"."""
    return judged(answer, exercises.find(str(exercise)))


def feasible(problem: ProblemLike, answer: object) -> Feedback:
    """Is the answer a feasible point?"""
    return judged(answer, kinds.feasible(require_problem(problem, "feasible")))


def optimum(problem: ProblemLike, answer: object) -> Feedback:
    """Is the answer an optimal point? Any of several is accepted.

    >>> from lpviz import Problem
    >>> optimum(Problem([1, 1], [[1, 2]], [4], sense="max"), (0, 0))
    ✗ Not yet. (0, 0) is feasible, but moving along (1, 0) still improves it.
    """
    return judged(answer, kinds.optimum(require_problem(problem, "optimum")))


def status(problem: ProblemLike, answer: object) -> Feedback:
    """Is the problem "optimal", "infeasible" or "unbounded"?"""
    return judged(answer, kinds.status(require_problem(problem, "status")))


def model(problem: ProblemLike, answer: object) -> Feedback:
    """Is the answer, as text or a Problem, this same problem, however its rows are written?"""
    return judged(answer, kinds.model(require_problem(problem, "model")))


def number(
    expected: Number,
    answer: object,
    *,
    why: str = "",
    mistakes: Mapping[Any, str] | None = None,
    per_cent: bool = False,
    hint: str = "",
) -> Feedback:
    """Is the answer this number? `why` explains the right one, `mistakes` likely wrong ones.

    Any other gets the `hint`.
    The answer "50%" is 1/2, or 50 if the question asks for a number `per_cent`.
    """
    judge = kinds.number((expected, why), *(mistakes or {}).items(), hint=hint, per_cent=per_cent)
    return judged(answer, judge)


def choice(expected: str, answer: object, options: Mapping[str, str]) -> Feedback:
    """Is the answer the expected option? `options` gives each one's explanation."""
    if not isinstance(options, Mapping):
        raise LpvizError('options must map each to its explanation, as in {"a": "Yes, since..."}')
    if (key := as_option(expected, options)) is None:
        raise LpvizError(f"the expected answer {expected!r} is not among the options")
    return judged(answer, kinds.choice((key, options[key]), *options.items()))
