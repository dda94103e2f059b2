"""Which fractional variable to branch on."""

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from random import Random
from typing import Any

from lpviz.model.errors import LpvizError
from lpviz.model.numbers import ONE, ZERO, Vector, joined, quoted
from lpviz.model.problem import Problem

RULES = ("fractional", "first", "cost", "random", "pseudocost")
Rule = str | Callable[[dict[str, Fraction]], str]
_TINY = Fraction(1, 10**6)


def fractional_variables(problem: Problem, x: Vector) -> list[int]:
    return [j for j in problem.integer if x[j].denominator > 1]


def distance_to_whole(value: Fraction) -> Fraction:
    top, bottom = value.as_integer_ratio()
    return Fraction(min(top % bottom, -top % bottom), bottom)


def rule_named(value: Any, name: str, known: Sequence[str]) -> Any:
    if callable(value):
        return value
    if not isinstance(value, str) or value.lower() not in known:
        names = ", ".join(map(repr, known))
        raise LpvizError(f"{name} is {quoted(value)}; choose {names} or a function")
    return value.lower()


def ask(function: Callable[..., Any], options: Mapping[str, Fraction], what: str) -> str:
    """A student's choice among named fractional values."""
    choice = function(dict(options))
    if not isinstance(choice, str) or choice not in options:
        raise LpvizError(
            f"your {what} chose {quoted(choice)}; it must return one of the names that it is "
            f"given: {joined(options, 'or')}"
        )
    return choice


class Brancher:
    """One rule, with what it has learnt. Ties go to the first variable."""

    def __init__(self, problem: Problem, rule: Rule, seed: int) -> None:
        self.problem, self.rule = problem, rule
        self._random = Random(seed) if rule == "random" else None
        self._losses: dict[tuple[int, bool] | None, tuple[Fraction, int]] = {}

    def choose(self, x: Vector, candidates: list[int]) -> int:
        names = self.problem.names
        if callable(self.rule):
            options = {names[j]: x[j] for j in candidates}
            return names.index(ask(self.rule, options, "branching rule"))
        if self.rule == "first" or len(candidates) == 1:
            return candidates[0]
        if self._random:
            return candidates[int(self._random.random() * len(candidates))]
        if self.rule == "cost":
            return max(candidates, key=lambda j: abs(self.problem.c[j]))
        if self.rule == "pseudocost":
            return max(candidates, key=lambda j: self._expected_loss(j, x[j] % 1))
        return max(candidates, key=lambda j: distance_to_whole(x[j]))

    def learn(self, j: int, upper: bool, distance: Fraction, loss: Fraction) -> None:
        """A branch moved x_j by `distance` and made the bound worse by `loss`."""
        # Exact averages would collect every denominator of the search; a guess needs few digits.
        rate = loss / distance
        scale = Fraction(2) ** (24 + rate.denominator.bit_length() - rate.numerator.bit_length())
        rate = round(rate * scale) / scale
        for key in ((j, upper), None):
            total, times = self._losses.get(key, (ZERO, 0))
            self._losses[key] = total + rate, times + 1

    def _expected_loss(self, j: int, part: Fraction) -> Fraction:
        """The product for both children; an untried branch counts as an average one."""
        usual = self._losses.get(None, (ONE, 1))
        least = _TINY * (usual[0] / usual[1] or ONE)
        score = ONE
        for upper, distance in ((True, part), (False, 1 - part)):
            total, times = self._losses.get((j, upper), usual)
            score *= max(total * distance / times, least)
        return score
