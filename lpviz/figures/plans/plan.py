"""A solved model's variables and rows, by the names that a picture gives them."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property

from lpviz.drawing.links import Link, Links, colours_for
from lpviz.drawing.problem_table import row_label
from lpviz.drawing.typography import short
from lpviz.model.naming import Families
from lpviz.model.numbers import Vector
from lpviz.model.result import Result
from lpviz.model.sparse import plain

_LONGEST = 18  # characters of a name


def variable_link(j: int) -> str:
    return f"variable-{j + 1}"


def shortened(names: Sequence[str]) -> list[str]:
    """Names of one family go by their indices alone."""
    stems = {name.partition("[")[0] if name.endswith("]") else name for name in names}
    if len(stems) == 1 and all("[" in name for name in names):
        inner = [name.partition("[")[2][:-1] for name in names]
        names = inner if any(map(str.isalpha, "".join(inner))) else names
    return [short(name, _LONGEST) for name in names]


class Plan:
    """`families` are those to show, and `shown` all their variables, or else the problem's."""

    def __init__(self, result: Result, only: Sequence[str]) -> None:
        self.result, self.problem = result, result.problem
        self.x: Vector = result.x or ()
        every = self.problem._indexed()
        self.families: Families = {name: every[name] for name in only} or every
        members = (j for family in self.families.values() for j in family.values())
        self.shown = sorted(members) if only else range(self.problem.n)

    @cached_property
    def used(self) -> list[int]:
        return [j for j in self.shown if self.x[j]]

    @cached_property
    def names(self) -> dict[int, str]:
        """Of the variables in use."""
        return dict(
            zip(self.used, shortened([self.problem.names[j] for j in self.used]), strict=True)
        )

    @cached_property
    def left_sides(self) -> list[Fraction]:
        return list(map(plain, self.problem._left_sides(self.x)))

    @cached_property
    def tight(self) -> list[int]:
        """The inequalities that hold with no room to spare."""
        sides = zip(self.left_sides, self.problem.relations, self.problem.b, strict=True)
        return [i for i, (left, relation, b) in enumerate(sides) if left == b and relation != "="]

    def row_names(self, rows: Sequence[int]) -> list[str]:
        return shortened([row_label(self.problem, i) for i in rows])

    def variable_links(self) -> Links:
        """A colour for each of the variables in use that matter most."""
        by_cost = sorted(self.used, key=lambda j: -abs(self.problem.c[j] * self.x[j]))
        colours = colours_for(self.problem.n, sorted(by_cost[:6]))
        # A name that a row has too would colour that row.
        taken = set(self.row_names(range(min(self.problem.m, 100))))
        words = {j: (name,) * (name not in taken) for j, name in self.names.items()}
        return tuple(
            Link(variable_link(j), colours[j], words[j]) for j in self.used if j in colours
        )
