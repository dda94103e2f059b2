"""Pivot rules: who enters, and who leaves when the ratio test ties."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import Any

from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.rows import FIRST
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import ONE, ZERO, joined, quoted
from lpviz.model.options import require_one_argument

Pivot = tuple[str, str | None]  # entering, and leaving unless nothing blocks
RuleLike = str | Callable[[Dictionary], str | Sequence[str | None]]


@dataclass(frozen=True)
class Rule:
    """`choose` sees a dictionary that can be improved and the basis its phase began with."""

    choose: Callable[[Dictionary, Sequence[str]], Pivot]
    reason: str
    tie_break: str = "has the smallest index"


def _by_score(
    score: Callable[[Dictionary, str], Any], dictionary: Dictionary, _: Sequence[str]
) -> Pivot:
    """The best score enters; all ties go to the smallest index."""
    entering = max(dictionary.candidates(), key=partial(score, dictionary))
    return entering, next(iter(dictionary.blocking(entering)), None)


def _bland(dictionary: Dictionary, _: Sequence[str]) -> Pivot:
    entering = dictionary.candidates()[0]
    return entering, next(iter(dictionary.blocking(entering)), None)


def _dantzig(dictionary: Dictionary, _: Sequence[str]) -> Pivot:
    gains = dictionary.gains()
    best = max(gains.values())
    tied = [name for name, gain in gains.items() if gain == best]
    entering = min(tied, key=dictionary.form.order.__getitem__)
    return entering, next(iter(dictionary.blocking(entering)), None)


def _slope_squared(dictionary: Dictionary, name: str) -> Fraction:
    """Gain per unit of distance, measured in all the dictionary's variables."""
    k = dictionary.position(name)
    length = sum((Fraction(row[k] ** 2, row[0] ** 2) for row in dictionary.rows if row[k]), ONE)
    return dictionary.goals[-1][k] ** 2 / length


def _improvement(dictionary: Dictionary, name: str) -> tuple[bool, Fraction]:
    ratios = dictionary.ratios(name).values()
    return not ratios, min(ratios, default=ZERO) * abs(dictionary.reduced_cost(name))


def _lexicographic(dictionary: Dictionary, start: Sequence[str]) -> Pivot:
    entering, leaving = _dantzig(dictionary, start)

    def perturbed_ratio(basic: str) -> list[Fraction]:
        rate = -dictionary.coefficient(basic, entering)
        return [part / rate for part in dictionary.perturbation(basic, start)]

    tied = dictionary.blocking(entering)
    return entering, min(tied, key=perturbed_ratio) if len(tied) > 1 else leaving


RULES = {
    "dantzig": Rule(_dantzig, "has the best rate"),
    "bland": Rule(_bland, "is the first that helps"),
    "lexicographic": Rule(_lexicographic, "has the best rate", "has the smallest ratio with ε"),
    "steepest": Rule(partial(_by_score, _slope_squared), "has the steepest edge"),
    "greatest": Rule(partial(_by_score, _improvement), "gains the most in one pivot"),
}


def _by_function(
    function: Callable[[Dictionary], Any], dictionary: Dictionary, _: Sequence[str]
) -> Pivot:
    choice = function(dictionary)
    is_pair = isinstance(choice, tuple | list) and len(choice) == 2
    entering, leaving = choice if is_pair else (choice, None)
    if entering not in dictionary.candidates():
        raise LpvizError(
            f"your rule chose {quoted(entering)} to enter; it must return a variable that "
            f"improves the objective: {joined(dictionary.candidates(), 'or')}"
        )
    tied = dictionary.blocking(entering)
    if leaving is not None and leaving not in tied:
        raise LpvizError(
            f"your rule chose {quoted(leaving)} to leave; the ratio test for {entering} "
            f"allows {joined(tied, 'or') or 'none'}"
        )
    return entering, leaving or next(iter(tied), None)


def find_rule(rule: RuleLike) -> Rule:
    if callable(rule):
        require_one_argument(rule, "your rule", "the dictionary")
        return Rule(partial(_by_function, rule), "is your rule's choice", "is chosen")
    if not isinstance(rule, str) or rule.lower() not in RULES:
        names = ", ".join(map(repr, RULES))
        raise LpvizError(f"rule is {quoted(rule)}; choose {names} or a function of the dictionary")
    return RULES[rule.lower()]


def dual_ratios(dictionary: Dictionary, leaving: str, rise: bool = False) -> dict[str, Fraction]:
    """For each variable that moves `leaving` toward 0, the objective lost per unit, by index.

    With `rise`, for each variable that raises it, whatever its value.
    """
    row, goal = dictionary.row_of(leaving), dictionary.goals[-1]
    toward_zero = -1 if row[1] > 0 and not rise else 1
    places = {v: k for k, v in enumerate(dictionary.nonbasic, FIRST) if toward_zero * row[k] > 0}
    usable = sorted(
        places.keys() - dictionary.form.artificials, key=dictionary.form.order.__getitem__
    )
    return {v: Fraction(-goal[places[v]] * row[0], abs(row[places[v]]) * goal[0]) for v in usable}


def replacement(dictionary: Dictionary, artificial: str) -> str | None:
    """The first variable that can take a basic artificial's place."""
    terms = dictionary.terms(dictionary.row_of(artificial))
    return next((name for name in dictionary.movable() if name in terms), None)
