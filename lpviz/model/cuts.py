"""A cutting plane, with the proof that it removes no feasible point."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from lpviz.model.certificates import dual_bound, given
from lpviz.model.errors import CertificateError
from lpviz.model.notation import linear
from lpviz.model.numbers import Vector, brief
from lpviz.model.problem import Problem


@dataclass(frozen=True)
class Side:
    """A sum that gives a cut: `weight` times one side of a split, and multiples of some rows."""

    weight: Fraction
    rows: Mapping[int, Fraction]


@dataclass(frozen=True, repr=False)
class Plane:
    """The row a·x ≤ b."""

    a: Vector
    b: Fraction
    names: tuple[str, ...]

    @property
    def label(self) -> str:
        return f"{linear(self.a, self.names, write=brief)} ≤ {brief(self.b)}"

    def __repr__(self) -> str:
        return f"{linear(self.a, self.names)} <= {linear([], [], self.b)}"


@dataclass(frozen=True, repr=False)
class Cut(Plane):
    """A row with its proof.

    `split`·x is a whole number at every feasible point, so it is at most `below` or at least
    `below` + 1. `down` and `up` derive the cut in each of the two cases.
    """

    split: Vector
    below: Fraction
    down: Side
    up: Side


def check_cut(problem: Problem, cut: Cut, earlier: Sequence[Cut] = ()) -> None:
    """The cut's row numbers count the problem's rows and then the `earlier` cuts."""
    given(cut.a, "the left side of a cut", problem.n)
    split = given(cut.split, "the split of a cut", problem.n)
    is_whole = all(p % 1 == 0 for p in (*split, cut.below))
    if not is_whole or any(p and j not in problem.integer for j, p in enumerate(split)):
        raise CertificateError(f"the cut {cut.label} splits on a value that need not be whole")

    def row(i: int) -> tuple[Vector, str, Fraction]:
        if not 0 <= i < problem.m + len(earlier):
            raise CertificateError(f"the cut {cut.label} uses row {i + 1}, which does not exist")
        if i < problem.m:
            return problem.A[i], problem.relations[i], problem.b[i]
        return earlier[i - problem.m].a, "<=", earlier[i - problem.m].b

    cases = (cut.down, "<=", cut.below, 1), (cut.up, ">=", cut.below + 1, -1)
    for side, relation, limit, sign in cases:
        A, relations, b = zip(*map(row, side.rows), (split, relation, limit), strict=True)
        case = Problem(
            cut.a,
            A,
            b,
            sense="max",
            relations=relations,
            bounds=problem.bounds,
            names=problem.names,
        )
        if (most := dual_bound(case, [*side.rows.values(), sign * side.weight])) > cut.b:
            raise CertificateError(
                f"the cut {cut.label} is not proved: its left side may reach {brief(most)}"
            )
