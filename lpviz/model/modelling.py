"""Building a Problem from indexed variables."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from fractions import Fraction
from itertools import islice, product
from math import prod
from numbers import Integral
from typing import Any

from lpviz.model import arguments
from lpviz.model.algebra import Constraint, Expression, Variable, as_expression
from lpviz.model.errors import LpvizError, UnknownNameError, warn
from lpviz.model.naming import flat_key, indexed_name
from lpviz.model.numbers import ZERO, Number, count, joined, quoted
from lpviz.model.problem import Modelled, Problem
from lpviz.model.sparse import MAX_COLUMNS, Terms, check_size, spread

# One limit for a whole family, or one for each index: a dict, an array, a series or a function.
Limits = Number | Mapping[Any, Any] | Iterable[Any] | Callable[..., Any] | None

_NO_VARIABLE = (
    "is just {}, since neither side holds a variable. An empty sum does that, and so does sum(x), "
    "which adds up the indices: write sum(x.values())"
)


class Family(Mapping[Any, Variable]):
    """The variables of one name, by index. As with a dict, a loop over it gives the indices."""

    def __init__(self, name: str, members: dict[Any, Variable]) -> None:
        self.name, self._members = name, members

    def __getitem__(self, key: Any) -> Variable:
        try:
            return self._members[key if key in self._members else flat_key(key)]
        except (KeyError, TypeError):
            known = joined(map(self._call, islice(self._members, 3))) or "nothing"
            raise UnknownNameError(
                f"there is no {self._call(key)}; {self.name} has {count(len(self), 'variable')}, "
                f"such as {known}. To skip missing ones, write `if index in {self.name}`"
            ) from None

    def _call(self, key: Any) -> str:
        return f"{self.name}[{', '.join(map(quoted, key if type(key) is tuple else (key,)))}]"

    def __iter__(self) -> Iterator[Any]:
        return iter(self._members)

    def __len__(self) -> int:
        return len(self._members)

    def _refuse(self, _: object) -> Any:
        raise LpvizError(
            f"{self.name} is a whole family; pick one variable, as in "
            f"{self._call(next(iter(self), 0))}, or add them up with sum({self.name}.values())"
        )

    __add__ = __radd__ = __sub__ = __rsub__ = __mul__ = __rmul__ = __le__ = __ge__ = _refuse

    def __repr__(self) -> str:
        return f"<{self.name}: {count(len(self), 'variable')}>"


class Model(Modelled):
    """A problem under construction. Whatever takes a Problem takes a Model.

    >>> m = Model()
    >>> make = m.variables("make", ["tables", "chairs"])
    >>> m.add(2 * make["tables"] + make["chairs"] <= 16, "wood")
    >>> m.maximise(30 * make["tables"] + 20 * make["chairs"])
    >>> m
    max 30 make[tables] + 20 make[chairs]
        wood: 2 make[tables] + make[chairs] <= 16
        make[tables], make[chairs] >= 0
    """

    def __init__(self) -> None:
        self._variables: dict[str, tuple[arguments.Bound, bool]] = {}
        self._families: dict[str, dict[Any, int]] = {}
        self._rows: list[tuple[Terms, str, Fraction, str]] = []
        self._labels: set[str] = set()
        self._nonzeros = 0
        self._objective: tuple[str, Terms, Fraction] = ("min", {}, ZERO)
        self._built: Problem | None = None

    def variable(
        self, name: str, low: Number | None = 0, high: Number | None = None, integer: bool = False
    ) -> Variable:
        """One variable. None is no limit."""
        self._check_new(name)
        check_size(0, len(self._variables) + 1)
        return self._declare(name, _bound(low, high, name), integer)

    def variables(
        self,
        name: str,
        *indices: Iterable[Any] | int,
        low: Limits = 0,
        high: Limits = None,
        integer: bool = False,
    ) -> Family:
        """A variable for each combination of the indices; the one at `x[p, s]` is `name[p,s]`.

        A number n stands for range(n). `low` and `high` may differ from index to index.
        """
        self._check_new(name)
        if not indices:
            raise LpvizError(f"{name} needs indices, such as a list; variable({name!r}) makes one")
        lists = [_listed(given, name) for given in indices]
        check_size(0, len(self._variables) + prod(map(len, lists)))
        keys = [flat_key(parts) for parts in product(*lists)]
        bounds: dict[str, arguments.Bound] = {}
        same = _bound(low, high, name) if _is_single(low) and _is_single(high) else None
        for key in keys:
            self._check_new(own := indexed_name(name, key))
            if own in bounds:
                raise LpvizError(f"the indices of {name} give {own} twice; list each index once")
            bounds[own] = same or _bound(_at(low, key, own), _at(high, key, own), own)
        members = (self._declare(own, bound, integer) for own, bound in bounds.items())
        family = Family(name, dict(zip(keys, members, strict=True)))
        self._families[name] = {key: member.index for key, member in family.items()}
        return family

    def _check_new(self, name: str) -> None:
        if not isinstance(name, str) or not name.strip() or not name.isprintable():
            raise LpvizError(f"a variable's name is one line of visible text, not {quoted(name)}")
        if name in self._variables or name in self._families:
            raise LpvizError(
                f"the model has {name} already; choose another name, or start again with lv.Model()"
            )

    def _declare(self, name: str, bound: arguments.Bound, integer: bool) -> Variable:
        self._variables[name], self._built = (bound, bool(integer)), None
        return Variable(self, len(self._variables) - 1, name)

    def add(
        self,
        row: Constraint | bool | Mapping[Any, Constraint | bool] | Iterable[Constraint | bool],
        name: str = "",
    ) -> None:
        """A comparison such as `x + y <= 4`. A dict or a list of them adds `name[key]` for each."""
        rows: Iterable[tuple[str, Any]] = [(name, row)]
        if isinstance(row, Iterable) and not isinstance(row, str | Family):
            pairs = row.items() if isinstance(row, Mapping) else enumerate(row)
            rows = [(name and indexed_name(name, flat_key(key)), one) for key, one in pairs]
        for label, one in rows:
            self._add_row(one, *arguments.labels([label], 1))

    def _add_row(self, row: Any, label: str) -> None:
        called = f"the row {label}" if label else f"row {len(self._rows) + 1}"
        if arguments.is_flag(row):
            if not row:
                raise LpvizError(f"{called} {_NO_VARIABLE.format(False)}")
            warn(f"{called} {_NO_VARIABLE.format(True)}")
            row = as_expression(0) <= 0
        if not isinstance(row, Constraint):
            raise LpvizError(
                f"{called} is {quoted(row)}; compare two expressions with <=, >= or =="
            )
        if label in self._labels:
            raise LpvizError(
                f"the model has a row called {label} already; put the index in its name, as in "
                'f"supply[{p}]", or start again with lv.Model()'
            )
        terms, constant = self._read(row.difference, called)
        check_size(len(self._rows) + 1, 0, self._nonzeros + len(terms))
        self._rows.append((terms, row.relation, -constant, label))
        self._labels.update([label] if label else [])
        self._nonzeros, self._built = self._nonzeros + len(terms), None

    def _read(self, expression: Expression, where: str) -> tuple[Terms, Fraction]:
        terms = expression.terms()
        if stranger := next((v for v in terms if v.owner is not self), None):
            raise LpvizError(
                f"{where} holds {stranger.name}, which belongs to another model; "
                "after lv.Model(), make the variables again"
            )
        return {v.index: a for v, a in terms.items()}, Fraction(expression.constant)

    def minimise(self, objective: Expression | Number) -> None:
        """Set the objective. Without one, any feasible point is optimal."""
        self._aim("min", objective)

    def maximise(self, objective: Expression | Number) -> None:
        """Set the objective."""
        self._aim("max", objective)

    minimize, maximize = minimise, maximise

    def _aim(self, sense: str, objective: Any) -> None:
        terms, constant = self._read(as_expression(objective), "the objective")
        if constant and not isinstance(objective, Expression):
            warn(f"the objective is just {constant}; sum(x) adds up indices: write sum(x.values())")
        self._objective, self._built = (sense, terms, constant), None

    @property
    def problem(self) -> Problem:
        """The model as it stands. Later changes to the model leave this Problem as it is."""
        if not self._variables:
            raise LpvizError("the model has no variable yet; make some with its variables()")
        if self._built is None:
            sense, costs, constant = self._objective
            kinds = self._variables.values()
            self._built = Problem(
                spread(costs, len(kinds)),
                [row[0] for row in self._rows],
                [row[2] for row in self._rows],
                sense=sense,
                relations=[row[1] for row in self._rows],
                bounds=[bound for bound, _ in kinds],
                integer=[j for j, (_, is_whole) in enumerate(kinds) if is_whole],
                names=list(self._variables),
                constant=constant,
                labels=[row[3] for row in self._rows],
            )._with(_families=dict(self._families))
        return self._built

    def __repr__(self) -> str:
        return repr(self.problem) if self._variables else "<an empty model>"

    def __str__(self) -> str:
        return str(self.problem) if self._variables else repr(self)

    def _repr_latex_(self) -> str | None:
        return self.problem._repr_latex_() if self._variables else None


def _listed(indices: Any, name: str) -> list[Any]:
    if isinstance(indices, Integral):
        indices = range(int(indices))
    if hasattr(indices, "columns") or not isinstance(indices, Iterable):
        advice = "its .index or its .columns" if hasattr(indices, "columns") else "a list"
        raise LpvizError(f"the indices of {name} are a {type(indices).__name__}; give {advice}")
    items = list(islice(indices, MAX_COLUMNS + 1))
    # The order of a set changes from run to run.
    return sorted(items, key=repr) if isinstance(indices, set | frozenset) else items


def _is_single(limit: Any) -> bool:
    return isinstance(limit, str) or not (isinstance(limit, Iterable) or callable(limit))


def _at(limits: Any, key: Any, name: str) -> Any:
    parts = key if type(key) is tuple else (key,)
    if _is_single(limits):
        return limits
    if callable(limits):
        return limits(*parts)
    try:
        if hasattr(limits, "loc") or (isinstance(limits, Mapping) and key in limits):
            return getattr(limits, "loc", limits)[key]
        for part in parts:
            limits = limits[part]
    except (LookupError, TypeError):
        raise LpvizError(f"the bounds have no entry for {name}; None there is no limit") from None
    return limits


def _bound(low: Any, high: Any, name: str) -> arguments.Bound:
    return (
        arguments.limit(low, f"the lower bound of {name}", "-"),
        arguments.limit(high, f"the upper bound of {name}", "+"),
    )
