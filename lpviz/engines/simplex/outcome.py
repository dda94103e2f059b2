"""How a run of pivots ends, and the certificate that its last dictionary holds."""

from collections.abc import Generator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, TypeVar

from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.steps import SimplexStep
from lpviz.model.numbers import ONE, Vector, whole
from lpviz.model.result import Result

T = TypeVar("T")


@dataclass(frozen=True)
class Outcome:
    """A verdict with the dictionary it was read from, which a warm start can go on with."""

    status: str
    dictionary: Dictionary
    ray: Vector | None = None
    farkas: Vector | None = None

    @property
    def result(self) -> Result:
        last = self.dictionary
        if self.status == "optimal":
            return Result(last.problem, "optimal", last.objective, last.x, duals=last.duals)
        if self.status == "unbounded":
            return Result(last.problem, "unbounded", x=last.x, ray=self.ray)
        return Result(last.problem, self.status, farkas=self.farkas)


Pivots = Generator[SimplexStep, None, Outcome]


def result_of(pivots: Pivots) -> Generator[SimplexStep, None, Result]:
    return (yield from pivots).result


def unbounded(dictionary: Dictionary, entering: str) -> Outcome:
    ray = tuple(map(Fraction, whole(dictionary.edge(entering))))
    return Outcome("unbounded", dictionary, ray=ray)


def infeasible(dictionary: Dictionary, weights: Mapping[str, Fraction]) -> Outcome:
    """From an identity 0 = k + Σ weight·variable with k < 0 and no usable weight above 0."""
    farkas = tuple(map(Fraction, whole(dictionary.form.multipliers(weights))))
    return Outcome("infeasible", dictionary, farkas=farkas)


def impossible_row(dictionary: Dictionary, basic: str) -> Outcome:
    """From a row whose variable is out of range, and which no variable can move toward 0."""
    weights = dictionary.terms(dictionary.row_of(basic)) | {basic: -ONE}
    sign = 1 if dictionary.value(basic) < 0 else -1
    return infeasible(dictionary, {name: sign * weight for name, weight in weights.items()})


def finish(run: Generator[Any, None, T]) -> T:
    """Run an engine to its end without keeping the steps."""
    while True:
        try:
            next(run)
        except StopIteration as end:
            value: T = end.value
            return value
