"""What an optimal basis says about nearby problems."""

from fractions import Fraction
from functools import cached_property

from lpviz.engines.duality.formulas import Formula, formula_along, formula_in_cell
from lpviz.engines.duality.moves import requested_move
from lpviz.engines.duality.parametric import Range, range_text, walk
from lpviz.engines.duality.ranging import OptimalBasis, allowed
from lpviz.engines.duality.slackness import reduced_costs, row_slacks
from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.outcome import Outcome
from lpviz.engines.solve import outcome_of
from lpviz.geometry.polyhedron import unit_vector
from lpviz.model.dual import require_continuous
from lpviz.model.errors import LpvizError
from lpviz.model.hooks import Displayable
from lpviz.model.numbers import VectorLike, dot
from lpviz.model.problem import Problem, ProblemLike


class NoOptimumError(LpvizError):
    """There is no optimal basis to report on."""


class Sensitivity(Displayable):
    """`rhs[i]` and `cost[j]` are the (low, high) values over which the basis stays optimal.

    Each range holds while all other data stay as they are, and None is no limit.
    """

    def __init__(self, dictionary: Dictionary) -> None:
        self._basis = basis = OptimalBasis(dictionary)
        self.problem = problem = dictionary.problem
        self.result = Outcome("optimal", basis.dictionary).result
        self.x, self.duals = basis.dictionary.x, basis.dictionary.duals
        self.slacks = row_slacks(problem, self.x)
        self.reduced_costs = reduced_costs(problem, self.duals)
        self.rhs = tuple(map(allowed, basis.stays_feasible_in_each_row(), problem.b))
        self.cost = tuple(
            allowed(basis.stays_optimal(unit_vector(j, problem.n)), c)
            for j, c in enumerate(problem.c)
        )

    @cached_property
    def prices(self) -> tuple[Range, ...]:
        """`slopes(i)` for each row."""
        return tuple(map(self.slopes, range(self.problem.m)))

    def slopes(self, i: int) -> Range:
        """The slopes of the optimum as b[i] falls and as it rises.

        They can differ only at a degenerate vertex. None means infeasible on that side.
        """

        def slope(way: int) -> Fraction | None:
            b = self.problem.b[i]
            if self.rhs[i][way > 0] != b:
                return self.duals[i]
            pieces = walk(self._basis.dictionary, unit_vector(i, self.problem.m), b, way)
            return next((piece.slope for piece in pieces), None)

        return slope(-1), slope(1)

    def formula(
        self, entry: str | None = None, *, b: VectorLike | None = None, c: VectorLike | None = None
    ) -> Formula:
        """The optimum and x in closed form, in an entry such as "a21" or along directions.

        >>> report = sensitivity(Problem([3, 2], [[1, 1], [2, 1]], [4, 6], sense="max"))
        >>> report.formula(b=[1, 0], c=[0, 1])
        z = 2*t**2 + 3*t + 10 for -1/2 ≤ t ≤ 1
        """
        move = requested_move(self.problem, entry, b, c)
        if move.cell:
            return formula_in_cell(self._basis, move, *move.cell)
        return formula_along(self._basis, move)

    def region(self, *entries: str) -> Problem:
        """Where some entries of b, or some of c, may go together with the basis still optimal.

        The answer is a Problem in those entries, whose objective is the optimum there.
        """
        plain = self.problem.replace()  # without parameters, whose names could hide an entry's
        moves = [requested_move(plain, "" if entry is None else entry) for entry in entries]
        parts = {entry[0] for entry in entries}
        if parts not in ({"b"}, {"c"}) or len(set(entries)) < len(entries):
            raise LpvizError(
                "a region needs different entries, all of b or all of c, such as 'b1', 'b2'"
            )
        basis, start = self._basis, [move.start for move in moves]
        columns = [
            basis.stays_feasible(move.b) if "b" in parts else basis.stays_optimal(move.c)
            for move in moves
        ]
        rows = [row for row in zip(*columns, strict=True) if any(one.rate for one in row)]
        A = [[-condition.rate for condition in row] for row in rows]
        slopes = [dot(self.duals, move.b) + dot(self.x, move.c) for move in moves]
        return Problem(
            slopes,
            A,
            [row[0].value + dot(a, start) for row, a in zip(rows, A, strict=True)],
            sense=self.problem.sense,
            bounds=(None, None),
            names=entries,
            constant=basis.dictionary.objective - dot(slopes, start),
            labels=[f"{row[0].name} {'leaves' if 'b' in parts else 'enters'}" for row in rows],
        )

    def _order(self) -> tuple[list[int], list[int]]:
        """The rows and the variables as they are shown: of a larger problem, the nonzeros first."""
        is_sorted = self.problem._goes_by_name
        rows = sorted(range(self.problem.m), key=lambda i: is_sorted and not self.duals[i])
        # Next come the variables that are nearest to being worth using.
        rank = [(not x, abs(cost)) for x, cost in zip(self.x, self.reduced_costs, strict=True)]
        return rows, sorted(range(self.problem.n), key=lambda j: rank[j] if is_sorted else ())

    def __repr__(self) -> str:
        problem, (rows, variables), write = self.problem, self._order(), self.result._number
        lines = [repr(self.result) if not problem._goes_by_name else self.result._headline()]
        lines += [
            f"{problem.row_name(i)}: slack {write(self.slacks[i])}, price {write(self.duals[i])}, "
            f"for {range_text(f'b{i + 1}', self.rhs[i], write)}"
            for i in rows
        ]
        lines += [
            f"{problem.names[j]} = {write(self.x[j])}: "
            f"reduced cost {write(self.reduced_costs[j])}, "
            f"for {range_text(f'c{j + 1}', self.cost[j], write)}"
            for j in variables
        ]
        return "\n".join(lines)


def sensitivity(problem: ProblemLike) -> Sensitivity:
    """Prices and ranges, read from the optimal dictionary without solving again.

    A change of b moves only the dictionary's values, which must stay at least 0. A change of c
    moves only its reduced costs, which must keep their signs.

    >>> sensitivity(Problem([3, 2], [[1, 1], [2, 1]], [4, 6], sense="max"))
    optimal 10 at (2, 2)
    row 1: slack 0, price 1, for 3 ≤ b1 ≤ 6
    row 2: slack 0, price 1, for 4 ≤ b2 ≤ 8
    x1 = 2: reduced cost 0, for 2 ≤ c1 ≤ 4
    x2 = 2: reduced cost 0, for 3/2 ≤ c2 ≤ 3
    """
    problem = require_continuous(problem, "sensitivity")
    outcome = outcome_of(problem)
    if outcome.status != "optimal":
        raise NoOptimumError(
            f"the problem is {outcome.status}, so it has no optimal basis to report on; "
            "value_function shows for which b or c it has one"
        )
    return Sensitivity(outcome.dictionary)
