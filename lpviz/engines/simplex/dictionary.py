"""The basic variables and the objective, written in terms of the nonbasic variables."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from lpviz.engines.simplex import rows as arithmetic
from lpviz.engines.simplex.form import StandardForm
from lpviz.engines.simplex.rows import FIRST, Row
from lpviz.model.errors import LpvizError
from lpviz.model.hooks import Displayable
from lpviz.model.notation import leading_constant
from lpviz.model.numbers import ONE, ZERO, Vector, joined, listed, quoted
from lpviz.model.problem import Problem, require_problem
from lpviz.model.sparse import check_dense


@dataclass(frozen=True, repr=False, eq=False)
class Dictionary(Displayable):
    """An immutable dictionary. Variables go by name, and `pivot` returns a new one.

    `goals` holds the rows to maximise: the objective (negated for a min problem) and, during
    phase one, minus the sum of the artificials. The last one is the goal in force.

    >>> start = Dictionary.of(Problem([3, 2], [[1, 1], [2, 1]], [4, 6], sense="max"))
    >>> start.candidates(), start.ratios("x1")
    (['x1', 'x2'], {'x3': Fraction(4, 1), 'x4': Fraction(3, 1)})
    >>> start.pivot("x1", "x4")
    x3 = 1 - 1/2 x2 + 1/2 x4
    x1 = 3 - 1/2 x2 - 1/2 x4
    z = 9 + 1/2 x2 - 3/2 x4
    """

    form: StandardForm
    basis: tuple[str, ...]
    nonbasic: tuple[str, ...]
    rows: tuple[Row, ...]
    goals: tuple[Row, ...]

    @staticmethod
    def of(problem: Problem) -> Dictionary:
        """The dictionary whose basis is the slacks, with an artificial for each equality."""
        problem = require_problem(problem, "a dictionary").relax()
        check_dense(problem._dictionary_rows(), problem.n, "the simplex method's dictionary")
        form = StandardForm(problem)

        def written(a: Vector, constant: Fraction, sign: int) -> Row:
            """sign·(a·x − constant)."""
            limit = constant - form.at_offsets(a) if form.is_shifted else constant
            row = arithmetic.from_fractions([limit, *form.in_columns(a)])
            row[1] = -row[1]
            return row if sign > 0 else arithmetic.negated(row)

        rows = [
            written(a, b, -logical.sign)
            for a, b, logical in zip(problem.A, problem.b, form.logicals, strict=True)
        ]
        for j in form.ceilings:
            unit = tuple(ONE if k == j else ZERO for k in range(problem.n))
            rows.append(written(unit, problem.bounds[j][1] or ZERO, -1))
        return Dictionary(
            form,
            (*(logical.name for logical in form.logicals), *form.ceilings.values()),
            tuple(column.name for column in form.columns),
            tuple(rows),
            (written(problem.c, -problem.constant, form.sign),),
        )

    @property
    def problem(self) -> Problem:
        return self.form.problem

    @property
    def phase(self) -> int:
        return 1 if len(self.goals) > 1 else 2

    @property
    def values(self) -> dict[str, Fraction]:
        """The value of each basic variable; the nonbasic ones are 0."""
        return {v: Fraction(row[1], row[0]) for v, row in zip(self.basis, self.rows, strict=True)}

    @property
    def x(self) -> Vector:
        """The basic solution, in the problem's own variables."""
        rows = dict(zip(self.basis, self.rows, strict=True))
        basic = (name for name, _, _ in self.form.columns if name in rows)
        return self.form.point({name: Fraction(rows[name][1], rows[name][0]) for name in basic})

    @property
    def objective(self) -> Fraction:
        """The problem's objective at the basic solution."""
        return Fraction(self.form.sign * self.goals[0][1], self.goals[0][0])

    @property
    def goal_value(self) -> Fraction:
        """The value of the goal as it is shown: the objective, or in phase one the artificials'."""
        return Fraction(self.shown_sign * self.goals[-1][1], self.goals[-1][0])

    @property
    def shown_sign(self) -> int:
        """1 if the goal is shown as something to maximise, −1 if to minimise."""
        return -1 if len(self.goals) > 1 else self.form.sign

    @property
    def goal_name(self) -> str:
        name = "w" if self.phase == 1 else "z"
        while name in self.form.order or name in self.problem.names:
            name += "′"
        return name

    def row_of(self, basic: str) -> Row:
        if basic not in self.basis:
            raise LpvizError(f"{quoted(basic)} is not basic; the basis is {joined(self.basis)}")
        return self.rows[self.basis.index(basic)]

    def position(self, nonbasic: str) -> int:
        """Where a nonbasic variable's coefficient stands in each row."""
        if nonbasic not in self.nonbasic:
            others = joined(self.movable(), "or") or "no variable"
            raise LpvizError(f"{quoted(nonbasic)} is not nonbasic; {others} could enter")
        return self.nonbasic.index(nonbasic) + FIRST

    def value(self, name: str) -> Fraction:
        if name in self.nonbasic:
            return ZERO
        row = self.row_of(name)
        return Fraction(row[1], row[0])

    def is_zero(self, basic: str) -> bool:
        return not self.row_of(basic)[1]

    def coefficient(self, basic: str, nonbasic: str) -> Fraction:
        """How fast a basic variable changes as a nonbasic one grows."""
        row = self.row_of(basic)
        return Fraction(row[self.position(nonbasic)], row[0])

    def reduced_cost(self, name: str) -> Fraction:
        """How fast the goal, as it is shown, changes as a variable grows."""
        if name in self.basis:
            return ZERO
        goal = self.goals[-1]
        return Fraction(self.shown_sign * goal[self.position(name)], goal[0])

    def terms(self, row: Row) -> dict[str, Fraction]:
        """The nonzero coefficients of a row."""
        return {
            v: Fraction(a, row[0]) for v, a in zip(self.nonbasic, row[FIRST:], strict=True) if a
        }

    def movable(self) -> list[str]:
        """The nonbasic variables that are allowed to grow, by index."""
        allowed = (name for name in self.nonbasic if name not in self.form.artificials)
        return sorted(allowed, key=self.form.order.__getitem__)

    def gains(self) -> dict[str, int]:
        """For each variable that improves the goal, by how much, up to one common factor."""
        locked = self.form.artificials
        pairs = zip(self.nonbasic, self.goals[-1][FIRST:], strict=True)
        return {name: gain for name, gain in pairs if gain > 0 and name not in locked}

    def candidates(self) -> list[str]:
        """The variables that may enter because they improve the goal, by index."""
        return sorted(self.gains(), key=self.form.order.__getitem__)

    def ratios(self, entering: str) -> dict[str, Fraction]:
        """For each basic variable that falls as `entering` grows, when it reaches 0."""
        k = self.position(entering)
        pairs = zip(self.basis, self.rows, strict=True)
        return {name: Fraction(row[1], -row[k]) for name, row in pairs if row[k] < 0}

    def blocking(self, entering: str) -> list[str]:
        """The basic variables with the smallest ratio, by index; none means no limit."""
        k = self.position(entering)
        tied: list[str] = []
        top, bottom = 1, 0
        for name, row in zip(self.basis, self.rows, strict=True):
            if row[k] < 0:
                ahead = top * -row[k] - row[1] * bottom
                if ahead > 0:
                    tied, top, bottom = [name], row[1], -row[k]
                elif ahead == 0:
                    tied.append(name)
        return sorted(tied, key=self.form.order.__getitem__)

    def broken(self) -> list[str]:
        """The basic variables below 0, and the artificials away from 0."""
        locked = self.form.artificials
        pairs = zip(self.basis, self.rows, strict=True)
        return [name for name, row in pairs if row[1] < 0 or (row[1] and name in locked)]

    def misses(self) -> dict[str, Fraction]:
        """How far each of those is from 0, by index."""
        rows = dict(zip(self.basis, self.rows, strict=True))
        broken = sorted(self.broken(), key=self.form.order.__getitem__)
        return {name: Fraction(abs(rows[name][1]), rows[name][0]) for name in broken}

    def negative(self) -> list[str]:
        """The basic variables below 0."""
        return [name for name, row in zip(self.basis, self.rows, strict=True) if row[1] < 0]

    @property
    def is_feasible(self) -> bool:
        return not self.broken()

    def pivot(self, entering: str, leaving: str) -> Dictionary:
        """Swap a nonbasic and a basic variable. Any nonzero pivot is allowed, wise or not."""
        k, old = self.position(entering), self.row_of(leaving)
        if not old[k]:
            raise LpvizError(
                f"the pivot is zero: {entering} is not in the row of {leaving}, "
                f"so that row cannot be solved for {entering}"
            )
        r = self.basis.index(leaving)
        solved = arithmetic.solved_for(old, k)
        substituted = arithmetic.substituted
        rows = [
            solved if i == r else substituted(row, solved, k) for i, row in enumerate(self.rows)
        ]
        return Dictionary(
            self.form,
            (*self.basis[:r], entering, *self.basis[r + 1 :]),
            (*self.nonbasic[: k - FIRST], leaving, *self.nonbasic[k - FIRST + 1 :]),
            tuple(rows),
            tuple([substituted(goal, solved, k) for goal in self.goals]),
        )

    def express(self, weights: Mapping[str, Fraction], constant: Fraction = ZERO) -> Row:
        """A weighted sum of any variables, as a row in the nonbasic ones."""
        start = arithmetic.from_fractions(
            [constant, *(weights.get(v, ZERO) for v in self.nonbasic)]
        )
        pairs = zip(self.basis, self.rows, strict=True)
        return arithmetic.combination([(weights[v], r) for v, r in pairs if weights.get(v)], start)

    def edge(self, entering: str) -> Vector:
        """The change of the problem's variables per unit of a nonbasic variable."""
        k = self.position(entering)
        pairs = zip(self.basis, self.rows, strict=True)
        rates = {name: Fraction(row[k], row[0]) for name, row in pairs}
        return self.form.direction(rates | {entering: ONE})

    def perturbation(self, basic: str, start: Sequence[str]) -> list[Fraction]:
        """The coefficients of ε, ε², ... in a basic variable, had row k of `start` got εᵏ more."""
        return [
            -self.coefficient(basic, name) if name in self.nonbasic else Fraction(name == basic)
            for name in start
        ]

    def perturbed(self, start: Iterable[str] | None = None) -> dict[str, Any]:
        """Each basic value as a SymPy polynomial in ε, had row k of a basis got εᵏ more.

        `start` is that basis, by default the slacks.
        """
        import sympy

        form, epsilon = self.form, sympy.Symbol("ε", positive=True)
        slacks = [*(logical.name for logical in form.logicals), *form.ceilings.values()]
        names = slacks if start is None else listed(start, "start")
        for name in names:
            if name not in (*self.basis, *self.nonbasic):
                raise LpvizError(
                    f"start holds {quoted(name)}; the variables are {joined(form.order)}"
                )
        terms = {
            v: [self.value(v), *self.perturbation(v, names)] for v in self.shown_variables()[0]
        }
        return {v: sum(a * epsilon**k for k, a in enumerate(row)) for v, row in terms.items()}

    @property
    def duals(self) -> Vector:
        """The price of each of the problem's rows at this basis."""
        goal = self.goals[0]
        rates = dict(zip(self.nonbasic, goal[FIRST:], strict=True))
        return tuple(
            Fraction(-self.form.sign * sign * rates[name], goal[0]) if rates.get(name) else ZERO
            for name, sign in self.form.logicals
        )

    def shown_variables(self) -> tuple[list[str], list[str]]:
        """The basic and nonbasic variables worth showing: spent artificials are left out."""
        columns = self.movable()
        spent = {
            name
            for name in self.form.artificials.intersection(self.basis)
            if self.phase == 2
            and not self.value(name)
            and not any(self.coefficient(name, column) for column in columns)
        }
        if self.phase == 1 and self.negative():  # a single artificial is about to enter
            columns += [name for name in self.form.penalised if name in self.nonbasic]
        return [name for name in self.basis if name not in spent], columns

    def __repr__(self) -> str:
        basis, columns = self.shown_variables()

        def line(name: str, value: Fraction, rates: Sequence[Fraction]) -> str:
            return f"{name} = {leading_constant(value, rates, columns)}"

        lines = [line(v, self.value(v), [self.coefficient(v, c) for c in columns]) for v in basis]
        goal = line(self.goal_name, self.goal_value, [self.reduced_cost(c) for c in columns])
        return "\n".join([*lines, goal])
