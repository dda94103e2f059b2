"""The one description of a linear or mixed-integer problem."""

from __future__ import annotations

import copy
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from os import PathLike
from typing import Any, SupportsInt, cast

from lpviz.model import arguments
from lpviz.model.arguments import Bound
from lpviz.model.errors import LpvizError
from lpviz.model.hooks import formats
from lpviz.model.notation import SIGNS, declarations, linear
from lpviz.model.numbers import (
    ZERO,
    MatrixLike,
    Number,
    Vector,
    VectorLike,
    brief,
    count,
    dot,
    exact,
    joined,
    show,
    vector,
)

__all__ = ["Bound", "Problem", "Template"]

# One pair (low, high) for all variables, or a pair each; None is no limit.
BoundsLike = Iterable[Number | None] | Iterable[Iterable[Number | None]] | MatrixLike

_LARGEST_SHOWN = (40, 20)  # rows, variables


@dataclass(frozen=True)
class Template:
    """How to build a parsed problem again with other values of its parameters."""

    build: Callable[..., Problem]
    values: tuple[tuple[str, Fraction], ...]
    text: str  # as it was typed, also for the dual or the relaxation of what was typed


@dataclass(frozen=True, init=False, repr=False)
class Problem:
    """Maximise or minimise c·x + constant over the rows of A and the bounds on x.

    `relations` and `bounds` are one value for all or one each; None is no limit. `integer` lists
    0-based indices. `labels` name the rows and play no part in equality.

    >>> Problem([3, 2], [[1, 1], [1, 3]], [4, 6], sense="max")
    max 3x1 + 2x2
        x1 + x2 <= 4
        x1 + 3x2 <= 6
        x1, x2 >= 0
    """

    c: Vector
    A: tuple[Vector, ...]
    b: Vector
    sense: str
    relations: tuple[str, ...]
    bounds: tuple[Bound, ...]
    integer: tuple[int, ...]
    names: tuple[str, ...]
    constant: Fraction
    labels: tuple[str, ...] = field(compare=False)
    _template: Template | None = field(compare=False)
    _unsigned: tuple[str, ...] = field(default=(), compare=False)  # a text said nothing of these

    def __init__(
        self,
        c: VectorLike,
        A: MatrixLike,
        b: VectorLike,
        *,
        sense: str,
        relations: str | Iterable[str] = "<=",
        bounds: BoundsLike = (0, None),
        integer: bool | Iterable[SupportsInt | str] = (),
        names: Iterable[str] | None = None,
        constant: Number = 0,
        labels: Iterable[object] | None = None,
    ) -> None:
        costs = vector(c, "c")
        if not costs:
            raise LpvizError("c is empty; give one objective coefficient for each variable")
        rows = arguments.matrix(A, len(costs))
        variables = arguments.names(names, len(costs))
        vars(self).update(
            c=costs,
            A=rows,
            b=arguments.right_sides(b, len(rows)),
            sense=arguments.sense(sense),
            relations=arguments.relations(relations, len(rows)),
            bounds=arguments.bounds(bounds, len(costs)),
            integer=arguments.integer(integer, variables),
            names=variables,
            constant=exact(constant, "constant"),
            labels=arguments.labels(labels, len(rows)),
            _template=None,
        )

    @property
    def n(self) -> int:
        """The number of variables."""
        return len(self.c)

    @property
    def m(self) -> int:
        """The number of rows."""
        return len(self.b)

    @property
    def parameters(self) -> dict[str, Fraction]:
        """The values of the keywords given to `parse`."""
        return dict(self._template.values) if self._template else {}

    def with_parameters(self, /, **values: Number) -> Problem:
        """The same text with other values of its parameters."""
        for name in values:
            if name not in self.parameters:
                known = joined(self.parameters) or "none"
                raise LpvizError(f"{name} is not a parameter of this problem; it has {known}")
        return self._template.build(**self.parameters | values) if self._template else self

    def replace(self, **changes: Any) -> Problem:
        """A copy with some arguments of the constructor changed."""
        given = {name: value for name, value in vars(self).items() if name[0] != "_"}
        if not any(self.labels):
            given["labels"] = None
        if len(set(self.relations)) <= 1:
            given["relations"] = (*self.relations, "<=")[0]
        changed = Problem(**given | changes)
        return changed._with(_unsigned=self._unsigned) if self._unsigned else changed

    def relax(self) -> Problem:
        """The same problem without integrality."""
        if not self.integer:
            return self
        template = self._template
        if template:
            template = Template(_Relaxed(template.build), template.values, template.text)
        return self._with(integer=(), _template=template)

    def with_row(self, a: VectorLike, relation: str, b: Number, label: str = "") -> Problem:
        """The problem with one more row, a·x (relation) b."""
        return self._with(
            A=(*self.A, vector(a, "the new row", self.n)),
            b=(*self.b, exact(b, "the new right-hand side")),
            relations=(*self.relations, arguments.relation(relation, "the new relation")),
            labels=(*self.labels, label),
        )

    def with_column(self, cost: Number, column: VectorLike, name: str | None = None) -> Problem:
        """The problem with one more variable, which is at least 0."""
        entries = vector(column, "the new column", self.m)
        name = name or fresh_name(f"x{self.n + 1}", self.names)
        return self._with(
            c=(*self.c, exact(cost, "the new cost")),
            A=tuple((*row, entry) for row, entry in zip(self.A, entries, strict=True)),
            bounds=(*self.bounds, (ZERO, None)),
            names=arguments.names((*self.names, name), self.n + 1),
        )

    def _with(self, **checked: Any) -> Problem:
        """A copy that skips validation, and so costs nothing per entry of A."""
        twin = copy.copy(self)
        vars(twin).update({"_template": None} | checked)
        return twin

    def value(self, x: VectorLike) -> Fraction:
        """The objective at a point."""
        return dot(self.c, vector(x, "the point", self.n)) + self.constant

    def violations(self, x: VectorLike) -> list[str]:
        """What a point breaks, such as 'row 2 by 3'; empty when it is feasible."""
        return list(self._violations(vector(x, "the point", self.n)))

    def _violations(self, x: Vector) -> Iterator[str]:
        for i, relation in enumerate(self.relations):
            excess = dot(self.A[i], x) - self.b[i]
            if (excess > 0 and relation != ">=") or (excess < 0 and relation != "<="):
                yield f"{self.row_name(i)} by {brief(abs(excess))}"
        for name, value, (low, high) in zip(self.names, x, self.bounds, strict=True):
            if low is not None and value < low:
                yield f"the bound {name} ≥ {brief(low)} by {brief(low - value)}"
            if high is not None and value > high:
                yield f"the bound {name} ≤ {brief(high)} by {brief(value - high)}"
        for j in self.integer:
            if x[j].denominator != 1:
                yield f"the integrality of {self.names[j]}"

    def row_name(self, i: int) -> str:
        """How sentences refer to the row with 0-based index i: 'row 2' or 'row 2 (wood)'."""
        return f"row {i + 1}" + (f" ({self.labels[i]})" if self.labels[i] else "")

    def row_text(self, i: int) -> str:
        """The row with 0-based index i, as a label shows it."""
        left = linear(self.A[i], self.names, write=brief)
        return f"{left} {SIGNS[self.relations[i]]} {brief(self.b[i])}"

    def write(self, path: str | PathLike[str]) -> None:
        """Write a .mps, .lp, .csv or .txt file, packed if .gz follows. It reads back equal."""
        formats("write").write(self, path)

    @staticmethod
    def from_sympy(
        objective: object,
        constraints: Iterable[object],
        *,
        sense: str,
        variables: Iterable[object] | None = None,
    ) -> Problem:
        """From an expression and a list of comparisons. `variables` fixes the symbols' order.

        `x >= 0` and `x <= 0` are bounds, and symbols may be made `nonnegative` or `integer`.
        """
        read = formats("symbolic").from_sympy
        return cast(Problem, read(objective, constraints, sense, variables))

    def to_sympy(self) -> tuple[Any, list[Any]]:
        """The objective, and a list of the rows and then the bounds."""
        return tuple(formats("symbolic").to_sympy(self))

    @staticmethod
    def from_linprog(
        c: VectorLike,
        A_ub: MatrixLike | None = None,
        b_ub: VectorLike | None = None,
        A_eq: MatrixLike | None = None,
        b_eq: VectorLike | None = None,
        bounds: BoundsLike | None = (0, None),
        *,
        integrality: VectorLike | Number | None = None,
    ) -> Problem:
        """The problem that `scipy.optimize.linprog` would minimise with these arguments."""
        read = formats("linprog").from_linprog
        return cast(Problem, read(c, A_ub, b_ub, A_eq, b_eq, bounds, integrality))

    def to_linprog(self) -> dict[str, Any]:
        """Keywords for `scipy.optimize.linprog`, which minimises: for a max, c is negated.

        The constant is left out, and >= rows are negated.
        """
        return dict(formats("linprog").to_linprog(self))

    def _is_small(self) -> bool:
        return self.m <= _LARGEST_SHOWN[0] and self.n <= _LARGEST_SHOWN[1]

    def __str__(self) -> str:
        return str(formats("text.printing").exact_text(self))

    def __repr__(self) -> str:
        if not self._is_small():
            size = f"{count(self.m, 'row')} and {count(self.n, 'variable')}"
            return f"<{self.sense} problem with {size}; print() writes it out>"
        lines = [f"{self.sense} {linear(self.c, self.names, self.constant)}"]
        for label, a, relation, b in zip(self.labels, self.A, self.relations, self.b, strict=True):
            prefix = f"{label}: " if label else ""
            lines.append(f"{prefix}{linear(a, self.names)} {relation} {show(b)}")
        return "\n    ".join([*lines, *declarations(self)])

    def _repr_latex_(self) -> str | None:
        if not self._is_small():
            return None
        return rf"$\displaystyle {formats('latex').problem_latex(self)}$"


@dataclass(frozen=True)
class _Relaxed:
    build: Callable[..., Problem]

    def __call__(self, /, **values: Number) -> Problem:
        return self.build(**values).relax()


def fresh_name(wanted: str, taken: Sequence[str] | set[str] | dict[str, Any]) -> str:
    """`wanted`, with as many primes as it takes to be new."""
    while wanted in taken:
        wanted += "′"
    return wanted


def require_problem(thing: Any, function: str) -> Problem:
    if not isinstance(thing, Problem):
        advice = "; read text with lv.parse(text) first" if isinstance(thing, str) else ""
        raise LpvizError(f"{function} needs a Problem, not {type(thing).__name__}{advice}")
    return thing
