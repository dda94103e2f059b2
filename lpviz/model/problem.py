"""The one description of a linear or mixed-integer problem."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from os import PathLike
from typing import Any, SupportsInt, cast

from lpviz.model import arguments
from lpviz.model.algebra import Constraint
from lpviz.model.arguments import Bound
from lpviz.model.errors import LpvizError
from lpviz.model.hooks import formats
from lpviz.model.naming import Families, families_in
from lpviz.model.notation import SIGNS, declarations, linear
from lpviz.model.numbers import (
    ZERO,
    MatrixLike,
    Number,
    Vector,
    VectorLike,
    brief,
    count,
    exact,
    joined,
    show,
    vector,
)
from lpviz.model.sparse import (
    MAX_DENSE,
    RowsOnDemand,
    Terms,
    fast_rational,
    plain,
    terms_of,
    unchanged,
)

__all__ = ["Bound", "Problem", "Template"]

# One pair (low, high) for all variables, or a pair each; None is no limit.
BoundsLike = Iterable[Number | None] | Iterable[Iterable[Number | None]] | MatrixLike

_LARGEST_SHOWN = (40, 20)  # rows, variables
_MOST_BY_PLACE = 8  # variables, of which a reader can still tell the fifth in a point
_WORTH_GMP = 100  # rows times variables
_MATRIX = ("A", "_rows", "_fast_rows")  # each is made from another when it is first wanted
_DERIVED = (*_MATRIX, "_places")


@dataclass(frozen=True)
class Template:
    """How to build a parsed problem again with other values of its parameters."""

    build: Callable[..., Problem]
    values: tuple[tuple[str, Fraction], ...]
    text: str  # as it was typed, also for the dual or the relaxation of what was typed


@dataclass(frozen=True, init=False, repr=False, eq=False)
class Problem:
    """Maximise or minimise c·x + constant over the rows of A and the bounds on x.

    `relations` and `bounds` are one value for all or one each; None is no limit. `integer` lists
    0-based indices. `labels` name the rows and play no part in equality. A row of A may be a dict
    of its nonzeros, by index or by name.

    >>> Problem([3, 2], [[1, 1], [1, 3]], [4, 6], sense="max")
    max 3x1 + 2x2
        x1 + x2 <= 4
        x1 + 3x2 <= 6
        x1, x2 >= 0
    """

    c: Vector
    b: Vector
    sense: str
    relations: tuple[str, ...]
    bounds: tuple[Bound, ...]
    integer: tuple[int, ...]
    names: tuple[str, ...]
    constant: Fraction
    labels: tuple[str, ...]
    _template: Template | None
    _unsigned: tuple[str, ...] = ()  # a text said nothing of these
    _families: Families | None = None  # as a Model indexed its variables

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
        variables = arguments.names(names, len(costs))
        rows = arguments.matrix(A, variables)
        vars(self).update(
            {"_rows" if rows and isinstance(rows[0], dict) else "A": rows},
            c=costs,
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

    @cached_property
    def A(self) -> Sequence[Vector]:
        """The rows, zeros included."""
        rows = RowsOnDemand(self._rows, self.n)
        return rows if self.m * self.n > MAX_DENSE else tuple(rows)

    @cached_property
    def _rows(self) -> tuple[Terms, ...]:
        return tuple(map(terms_of, self.A))

    @property
    def _fast(self) -> Callable[[Fraction], Fraction]:
        """Makes the kind of number to compute with; `plain` turns it back."""
        return fast_rational() if (self.m + 1) * self.n > _WORTH_GMP else unchanged

    @cached_property
    def _fast_rows(self) -> tuple[Terms, ...]:
        if (fast := self._fast) is unchanged:
            return self._rows
        # A file's equal entries are one object, and looking one up is quicker than converting it.
        made = {id(a): a for row in self._rows for a in row.values()}
        made = dict(zip(made, map(fast, made.values()), strict=True))
        return tuple({j: made[id(a)] for j, a in row.items()} for row in self._rows)

    @cached_property
    def _places(self) -> dict[str, int]:
        return {name: j for j, name in enumerate(self.names)}

    def _dictionary_rows(self) -> int:
        """A variable with two bounds takes a row too."""
        return self.m + sum(high is not None and low is not None for low, high in self.bounds)

    def _indexed(self) -> Families:
        return self._families or families_in(self.names)

    @property
    def _goes_by_name(self) -> bool:
        """Whether its points are shown by name, not by place."""
        return self.n > _MOST_BY_PLACE or self._families is not None

    def _row_keys(self) -> list[str]:
        """A different name for each row: its label, where no earlier row has that."""
        keys: dict[str, None] = {}
        for i, label in enumerate(self.labels):
            keys[fresh_name(label if label and label not in keys else self.row_name(i), keys)] = (
                None
            )
        return list(keys)

    def _data(self) -> tuple[object, ...]:
        """All that counts for equality, but for the matrix."""
        return self.c, self.b, self.sense, self.relations, self.bounds, self.integer, self.names

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Problem):
            return NotImplemented
        is_alike = self.constant == other.constant and self._data() == other._data()
        return is_alike and self._rows == other._rows

    def __hash__(self) -> int:
        return hash((self._data(), *(tuple(row.values()) for row in self._rows)))

    def __getstate__(self) -> dict[str, Any]:
        stored = {name: value for name, value in vars(self).items() if name not in _DERIVED}
        return stored | {"_rows": self._rows}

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
        if "_rows" in vars(self):
            given["A"] = RowsOnDemand(self._rows, self.n)
        if not any(self.labels):
            given["labels"] = None
        if len(set(self.relations)) <= 1:
            given["relations"] = (*self.relations, "<=")[0]
        changed = Problem(**given | changes)
        vars(changed)["_unsigned"] = self._unsigned
        if changed.names == self.names:
            vars(changed)["_families"] = self._families
        return changed

    def relax(self) -> Problem:
        """The same problem without integrality."""
        if not self.integer:
            return self
        template = self._template
        if template:
            template = Template(_Relaxed(template.build), template.values, template.text)
        return self._with(integer=(), _template=template)

    def with_row(
        self,
        a: VectorLike | Mapping[Any, Number] | Constraint | str,
        relation: str | None = None,
        b: Number | None = None,
        label: str = "",
    ) -> Problem:
        """The problem with one more row, a·x (relation) b. `a` may be a dict of its nonzeros.

        A whole row may stand alone instead, as text or as a comparison in a Model's variables.

        >>> Problem([3, 2], [], [], sense="max").with_row("wood: 2x1 + x2 <= 6").row_text(0)
        '2x1 + x2 ≤ 6'
        """
        if isinstance(a, str | Constraint) and relation is None and b is None:
            if isinstance(a, str):
                a, relation, b, typed = formats("text.one_row").read_row(a, self)
                label = label or typed
            else:
                relation, b = a.relation, -a.difference.constant
                a = a.difference.terms()
        if relation is None or b is None or isinstance(a, str | Constraint):
            raise LpvizError(
                "write with_row('x + y <= 4'), or give coefficients, a relation and a number: "
                "with_row({'x': 1, 'y': 1}, '<=', 4). A name goes in as label="
            )
        return self._with(
            _rows=(*self._rows, arguments.terms(a, "the new row", self.names)),
            b=(*self.b, exact(b, "the new right-hand side")),
            relations=(*self.relations, arguments.relation(relation, "the new relation")),
            labels=(*self.labels, label),
        )

    def with_column(self, cost: Number, column: VectorLike, name: str | None = None) -> Problem:
        """The problem with one more variable, which is at least 0."""
        entries = vector(column, "the new column", self.m)
        name = name or fresh_name(f"x{self.n + 1}", self.names)
        pairs = zip(self._rows, entries, strict=True)
        return self._with(
            c=(*self.c, exact(cost, "the new cost")),
            _rows=tuple(row | {self.n: entry} if entry else row for row, entry in pairs),
            bounds=(*self.bounds, (ZERO, None)),
            names=arguments.names((*self.names, name), self.n + 1),
        )

    def _with(self, **checked: Any) -> Problem:
        """A copy that skips validation, and so costs nothing per entry of A."""
        twin = object.__new__(type(self))
        own = vars(twin)
        own.update(vars(self), _template=None)
        for name in (*(_MATRIX if "_rows" in checked else ()), *["_places"] * ("names" in checked)):
            own.pop(name, None)
        own.update(checked)
        return twin

    def _left_sides(self, x: Vector) -> list[Fraction]:
        """A·x, in the numbers of `_fast`."""
        fast = self._fast
        used, zero = {j: fast(value) for j, value in enumerate(x) if value}, fast(ZERO)
        return [
            sum([a * used[j] for j, a in row.items() if j in used], zero) for row in self._fast_rows
        ]

    def _dot(self, left: Vector, right: Vector) -> Fraction:
        fast = self._fast
        pairs = zip(left, right, strict=True)
        return plain(sum([fast(a) * fast(b) for a, b in pairs if b and a], fast(ZERO)))

    def value(self, x: VectorLike) -> Fraction:
        """The objective at a point."""
        return self._dot(self.c, vector(x, "the point", self.n)) + self.constant

    def violations(self, x: VectorLike) -> list[str]:
        """What a point breaks, such as 'row 2 by 3'; empty when it is feasible."""
        return list(self._violations(vector(x, "the point", self.n)))

    def _violations(self, x: Vector) -> Iterator[str]:
        fast = self._fast
        for i, (relation, used) in enumerate(zip(self.relations, self._left_sides(x), strict=True)):
            excess = used - fast(self.b[i])
            if (excess > 0 and relation != ">=") or (excess < 0 and relation != "<="):
                yield f"{self.row_name(i)} by {brief(plain(abs(excess)))}"
        for name, value, (low, high) in zip(self.names, x, self.bounds, strict=True):
            if low is not None and value is not low and value < low:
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
        left = linear(self._rows[i].values(), (self.names[j] for j in self._rows[i]), write=brief)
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

    @staticmethod
    def from_pulp(model: object) -> Problem:
        """From a `pulp.LpProblem`, with its sense, constant and names."""
        return cast(Problem, formats("tools").from_pulp(model))

    @staticmethod
    def from_pyomo(model: object) -> Problem:
        """From a linear Pyomo model that has its data, with its sense, constant and names."""
        return cast(Problem, formats("tools").from_pyomo(model))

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


class Modelled:
    """What stands for a Problem wherever one is wanted."""

    @property
    def problem(self) -> Problem:
        raise NotImplementedError


ProblemLike = Problem | Modelled


def unwrapped(thing: Any) -> Any:
    """The Problem of a Model, or of PuLP's or Pyomo's; anything else as it is."""
    if isinstance(thing, Modelled):
        return thing.problem
    tools = {kind.__module__.partition(".")[0] for kind in type(thing).__mro__}
    if tools & {"pulp", "pyomo"} and (tool := formats("tools").tool_of(thing)):
        return getattr(Problem, f"from_{tool}")(thing)
    return thing


def require_problem(thing: Any, function: str) -> Problem:
    if not isinstance(thing, Problem) and not isinstance(thing := unwrapped(thing), Problem):
        advice = "; read text with lv.parse(text) first" if isinstance(thing, str) else ""
        raise LpvizError(f"{function} needs a Problem, not {type(thing).__name__}{advice}")
    return thing
