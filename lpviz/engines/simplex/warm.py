"""Dictionaries at a chosen basis, or carried over to a changed problem without starting again."""

import numbers
from collections.abc import Sequence, Set
from fractions import Fraction
from typing import Any

from lpviz.engines.simplex import rows as arithmetic
from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import ZERO, Keys, count, joined, listed, quoted
from lpviz.model.problem import ProblemLike, require_problem
from lpviz.model.sparse import spread


class BasisError(LpvizError):
    """A requested basis is singular, or infeasible where a feasible one is needed."""


def dictionary(problem: ProblemLike, basis: Keys | None = None) -> Dictionary:
    """The dictionary at a basis, feasible or not; by default that of the slacks.

    >>> from lpviz import Problem
    >>> dictionary(Problem([3, 2], [[1, 1], [2, 1]], [4, 6], sense="max"), ["x1", "x4"])
    x1 = 4 - x2 - x3
    x4 = -2 + x2 + 2x3
    z = 12 - x2 - 3x3
    """
    slacks = Dictionary.of(require_problem(problem, "dictionary"))
    return slacks if basis is None else at_given_basis(slacks, basis)


def at_basis(dictionary: Dictionary, basis: Sequence[str]) -> Dictionary:
    """The same equations solved for `basis`, with the rows in that order.

    The basis may leave out the artificials of redundant equalities; they stay basic.
    """
    wanted, basic = set(basis), set(dictionary.basis)
    for entering in basis:
        if entering in basic:
            continue
        k = dictionary.position(entering)
        pairs = zip(dictionary.basis, dictionary.rows, strict=True)
        spare = [name for name, row in pairs if row[k] and name not in wanted]
        if not spare:
            raise BasisError(
                f"the basis ({', '.join(basis)}) is singular: the column of {entering} is a "
                "combination of the others"
            )
        dictionary = dictionary.pivot(entering, spare[0])
    order = (*basis, *(name for name in dictionary.basis if name not in wanted))
    rows = dict(zip(dictionary.basis, dictionary.rows, strict=True))
    return Dictionary(
        dictionary.form, order, dictionary.nonbasic, tuple(rows[v] for v in order), dictionary.goals
    )


def at_given_basis(dictionary: Dictionary, basis: Any) -> Dictionary:
    """`at_basis` for a user's list of names or 0-based indices."""
    form = dictionary.form
    known = [name for name in form.order if name not in form.artificials]
    # The slack of a free or shifted variable has no name of the user's, so x stands for x⁺ or x′.
    aliases = {form.problem.names[j]: name for name, j, _ in reversed(form.columns)}
    names = []
    for item in sorted(basis) if isinstance(basis, Set) else listed(basis, "basis"):
        if isinstance(item, numbers.Integral) and 0 <= int(item) < len(known):
            names.append(known[int(item)])
        elif isinstance(item, str) and (item in known or item in aliases):
            names.append(item if item in known else aliases[item])
        else:
            raise LpvizError(f"the basis holds {quoted(item)}; the variables are {joined(known)}")
    if len(set(names)) < len(names):
        raise BasisError(f"the basis ({', '.join(names)}) is singular: it repeats a variable")
    size = len(dictionary.basis)
    if len(names) <= size:
        moved = at_basis(dictionary, names)
        if len(moved.shown_variables()[0]) == len(names):
            return _with_free_variables_positive(moved)
    raise LpvizError(
        f"the basis has {count(len(names), 'variable')} but there are {count(size, 'row')}; "
        "name one basic variable for each row"
    )


def _with_free_variables_positive(dictionary: Dictionary) -> Dictionary:
    """A free variable may be negative: its other half then carries the value."""
    columns = dictionary.form.columns
    for name, j, _ in columns:
        if name in dictionary.basis and dictionary.value(name) < 0:
            for twin in (other for other, k, _ in columns if k == j and other != name):
                dictionary = dictionary.pivot(twin, name)
    return dictionary


def with_row(dictionary: Dictionary, a: Any, relation: str, b: Any, label: str = "") -> Dictionary:
    """The dictionary with one more row of the problem; its slack is the last basic variable."""
    problem = dictionary.problem.with_row(a, relation, b, label)
    form = dictionary.form.with_row(problem)
    name, sign = form.logicals[-1]
    row = spread(problem._rows[-1], problem.n)
    weights = zip(form.columns, form.in_columns(row), strict=True)
    excess = dictionary.express(
        {column.name: weight for column, weight in weights if weight},
        form.at_offsets(row) - problem.b[-1],
    )
    rows = (*dictionary.rows, arithmetic.negated(excess) if sign > 0 else excess)
    return Dictionary(form, (*dictionary.basis, name), dictionary.nonbasic, rows, dictionary.goals)


def with_column(dictionary: Dictionary, cost: Any, column: Any, name: str = "") -> Dictionary:
    """The dictionary with one more nonnegative variable, which is the last nonbasic one."""
    name = name or dictionary.form.new_variable_name("x")
    problem = dictionary.problem.with_column(cost, column, name)
    form = dictionary.form.with_column(problem)
    # The new variable uses up each row exactly as so many units of that row's logical would.
    pairs, j = zip(form.logicals, problem._rows, strict=True), problem.n - 1
    uses = {v: sign * a[j] for (v, sign), a in pairs if j in a}
    used = arithmetic.from_fractions([ZERO, *(uses.get(v, ZERO) for v in dictionary.nonbasic)])
    places = [k for k in range(arithmetic.FIRST, len(used)) if used[k]]

    def widened(row: arithmetic.Row, direct: Fraction) -> arithmetic.Row:
        through_logicals = Fraction(sum(used[k] * row[k] for k in places), used[0] * row[0])
        return arithmetic.extended(row, through_logicals + direct)

    rows = zip(dictionary.basis, dictionary.rows, strict=True)
    return Dictionary(
        form,
        dictionary.basis,
        (*dictionary.nonbasic, form.columns[-1].name),
        tuple(widened(row, -uses.get(v, ZERO)) for v, row in rows),
        (widened(dictionary.goals[0], form.sign * problem.c[-1]),),
    )
