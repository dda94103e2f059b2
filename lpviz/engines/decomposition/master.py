"""The Dantzig–Wolfe master: the best mixture of the points and rays found so far."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction

from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.outcome import Outcome, finish
from lpviz.engines.simplex.primal import optimise
from lpviz.engines.simplex.warm import with_column
from lpviz.model.numbers import ZERO, Vector, dot
from lpviz.model.problem import Problem


@dataclass(frozen=True)
class Column:
    """A "point" or "ray" of the block with this 0-based index; `x` is 0 outside the block."""

    kind: str
    block: int
    x: Vector


def mixture(columns: Iterable[Column], weights: Iterable[Fraction], n: int) -> Vector:
    used = [(weight, column.x) for weight, column in zip(weights, columns, strict=True) if weight]
    return tuple(sum((weight * x[j] for weight, x in used if x[j]), ZERO) for j in range(n))


class Master:
    """The linking rows, then for each block a row by which its points' weights sum to 1.

    With `shortfalls`, the amounts by which the first points miss the linking rows, it is the
    master of phase one: each missed row gets an artificial, and only the artificials cost.
    """

    def __init__(
        self,
        problem: Problem,
        linking: Sequence[int],
        blocks: int,
        columns: Sequence[Column],
        shortfalls: Sequence[Fraction] = (),
    ) -> None:
        self._problem, self._linking, self._blocks = problem, linking, blocks
        self.phase = 1 if any(shortfalls) else 2
        self.costs = problem.c if self.phase == 2 else (ZERO,) * problem.n
        height = len(linking) + blocks
        artificials = [
            tuple(Fraction((i == k) * (1 if short > 0 else -1)) for i in range(height))
            for k, short in enumerate(shortfalls)
            if short
        ]
        self._skipped = len(artificials)
        penalty = -1 if problem.sense == "max" else 1
        master = Problem(
            [*[penalty] * len(artificials), *(dot(self.costs, column.x) for column in columns)],
            list(zip(*artificials, *map(self._entries, columns), strict=True)),
            [*(problem.b[i] for i in linking), *[1] * blocks],
            sense=problem.sense,
            relations=[*(problem.relations[i] for i in linking), *["="] * blocks],
            constant=problem.constant if self.phase == 2 else 0,
        )
        self._dictionary = Dictionary.of(master)

    def _entries(self, column: Column) -> Vector:
        own = (Fraction(column.kind == "point" and k == column.block) for k in range(self._blocks))
        return (*(dot(self._problem.A[i], column.x) for i in self._linking), *own)

    def add(self, column: Column) -> None:
        cost = dot(self.costs, column.x)
        self._dictionary = with_column(self._dictionary, cost, self._entries(column))

    def solve(self) -> Outcome:
        """Pivot on from the last basis."""
        outcome = finish(optimise(self._dictionary))
        self._dictionary = outcome.dictionary
        return outcome

    @property
    def weights(self) -> Vector:
        """The weight of each column at the last basis."""
        return self._dictionary.x[self._skipped :]
