"""The optimum as a function of b or of c along a line, found by parametric pivoting."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction

from lpviz.engines.duality.moves import Move, requested_move, rhs_rates
from lpviz.engines.integer.relaxation import without_objective
from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.rules import dual_ratios
from lpviz.engines.solve import outcome_of, solve
from lpviz.model.dual import dual, require_continuous
from lpviz.model.errors import LpvizError
from lpviz.model.hooks import Displayable
from lpviz.model.notation import Writer, linear
from lpviz.model.numbers import ZERO, Number, Vector, VectorLike, dot, exact, show
from lpviz.model.problem import Bound, ProblemLike

Range = Bound


@dataclass(frozen=True)
class Piece:
    """A stretch from `low` to `high` (None is no limit) on which the outcome is one `status`.

    If that is "optimal", the optimum there is `intercept` + `slope`·t.
    """

    low: Fraction | None
    high: Fraction | None
    status: str
    slope: Fraction = ZERO
    intercept: Fraction = ZERO

    def reaches(self, t: Fraction) -> bool:
        return (self.low is None or self.low <= t) and (self.high is None or t <= self.high)

    def value(self, t: Fraction) -> Fraction:
        return self.intercept + self.slope * t


@dataclass(frozen=True, repr=False)
class ValueFunction(Displayable):
    """Call it for the optimum at a value, which is None where there is none."""

    move: Move
    pieces: tuple[Piece, ...]

    @property
    def breakpoints(self) -> Vector:
        """Where the slope or the status changes."""
        return tuple(dict.fromkeys(p.high for p in self.pieces if p.high is not None))

    def _piece_at(self, t: Fraction) -> Piece:
        # The feasible values form a closed interval, and so do those with an optimum.
        rank = ("optimal", "unbounded", "infeasible").index
        return min((p for p in self.pieces if p.reaches(t)), key=lambda p: rank(p.status))

    def status(self, at: Number) -> str:
        return self._piece_at(exact(at, self.move.name)).status

    def __call__(self, at: Number) -> Fraction | None:
        piece = self._piece_at(t := exact(at, self.move.name))
        return piece.value(t) if piece.status == "optimal" else None

    def slopes(self, at: Number) -> Range:
        """The slopes just left and just right of a value; None on a side with no optimum."""
        t = exact(at, self.move.name)
        near = [p for p in self.pieces if p.status == "optimal" and p.reaches(t)]
        left = next((p.slope for p in near if p.low != t), None)
        return left, next((p.slope for p in near if p.high != t), None)

    def lines(self, write: Writer = show) -> Iterator[tuple[str, str]]:
        """Each piece's stretch and what holds on it, as text."""
        name = self.move.name
        for piece in self.pieces:
            low, high = (
                end is None or self._piece_at(end).status == piece.status
                for end in (piece.low, piece.high)
            )
            formula = "z = " + linear([piece.slope], [name], piece.intercept, write)
            stretch = range_text(name, (piece.low, piece.high), write, closed=(low, high))
            yield stretch, formula if piece.status == "optimal" else piece.status

    def __repr__(self) -> str:
        return "\n".join(f"{stretch}: {outcome}" for stretch, outcome in self.lines())


def range_text(
    name: str, ends: Range, write: Writer = show, closed: tuple[bool, bool] = (True, True)
) -> str:
    """
    >>> range_text("b1", (Fraction(-4), Fraction(40))), range_text("b2", (Fraction(15, 2), None))
    ('-4 ≤ b1 ≤ 40', 'b2 ≥ 15/2')
    """
    low, high = ends
    if high is None:
        return f"any {name}" if low is None else f"{name} {'>≥'[closed[0]]} {write(low)}"
    if low == high:
        return f"{name} = {write(high)}"
    upper = f"{name} {'<≤'[closed[1]]} {write(high)}"
    return upper if low is None else f"{write(low)} {'<≤'[closed[0]]} {upper}"


def value_function(
    problem: ProblemLike,
    entry: str | None = None,
    *,
    b: VectorLike | None = None,
    c: VectorLike | None = None,
) -> ValueFunction:
    """The optimum for every value of one entry, such as "b2" or "c1", or of a parameter.

    With a direction `b=` or `c=` instead, the data move by t times that direction. A basis stays
    optimal until one of its variables falls to 0; a dual pivot there gives the next basis.

    >>> from lpviz import Problem
    >>> value_function(Problem([3, 2], [[1, 1], [2, 1]], [4, 6], sense="max"), "b1")
    b1 < 0: infeasible
    0 ≤ b1 ≤ 3: z = 3b1
    3 ≤ b1 ≤ 6: z = b1 + 6
    b1 ≥ 6: z = 12
    """
    problem = require_continuous(problem, "value_function")
    move = requested_move(problem, entry, b, c)
    if move.cell or (any(move.b) and any(move.c)):
        raise LpvizError(
            "the optimum is piecewise linear only in b alone or c alone; for an entry of A, or "
            "for b and c together, use sensitivity(problem).formula(...)"
        )
    return ValueFunction(move, tuple(_in_costs(move) if any(move.c) else _in_rhs(move)))


def _in_costs(move: Move) -> list[Piece]:
    """The costs are the dual's right-hand sides."""
    if solve(without_objective(move.problem)).status == "infeasible":
        return [Piece(None, None, "infeasible")]
    other = dual(move.problem)
    pieces = _in_rhs(replace(move, problem=other, b=move.c, c=(ZERO,) * other.n))
    return [p if p.status == "optimal" else replace(p, status="unbounded") for p in pieces]


def _in_rhs(move: Move) -> list[Piece]:
    start, outcome = move.start, outcome_of(move.problem)
    if outcome.status == "infeasible":
        if (feasible := _feasible_value(move)) is None:
            return [Piece(None, None, "infeasible")]
        start, outcome = feasible, outcome_of(move.at(feasible))
    if outcome.status == "unbounded":  # Its ray does not depend on b, so only feasibility matters.
        pieces = _in_rhs(replace(move, problem=without_objective(move.problem)))
        return [replace(p, status="unbounded") if p.status == "optimal" else p for p in pieces]
    best = outcome.dictionary
    left, right = (list(walk(best, move.b, start, way)) for way in (-1, 1))
    pieces = _merged([*reversed(left), *right]) or [
        Piece(start, start, "optimal", ZERO, best.objective)
    ]
    low, high = pieces[0].low, pieces[-1].high
    before = [Piece(None, low, "infeasible")] * (low is not None)
    return before + pieces + [Piece(high, None, "infeasible")] * (high is not None)


def walk(dictionary: Dictionary, direction: Vector, start: Fraction, way: int) -> Iterator[Piece]:
    """The piece of each basis met on going up (`way` 1) or down (−1) from an optimal dictionary.

    All ties go to the smallest index. That is Bland's rule for the problem just past a
    breakpoint, so the pivots made there cannot cycle.
    """
    index, locked = dictionary.form.order.__getitem__, dictionary.form.artificials
    gone = ZERO  # the distance from `start`, to which the dictionary's values still refer
    while True:
        rates = dict(zip(dictionary.basis, rhs_rates(dictionary, direction), strict=False))
        if any(rates.get(name) for name in locked):
            return  # Equalities that repeat each other no longer agree.
        zeros = {v: dictionary.value(v) / abs(r) for v, r in rates.items() if way * r < 0}
        leaving = min(zeros, key=lambda name: (zeros[name], index(name)), default=None)
        if leaving is None or zeros[leaving] > gone:
            slope = dot(dictionary.duals, direction)
            ends = start + way * gone, None if leaving is None else start + way * zeros[leaving]
            low, high = ends if way > 0 else ends[::-1]
            yield Piece(low, high, "optimal", slope, dictionary.objective - slope * start)
        if leaving is None or not (ratios := dual_ratios(dictionary, leaving, rise=True)):
            return
        gone = zeros[leaving]
        dictionary = dictionary.pivot(min(ratios, key=ratios.__getitem__), leaving)


def _merged(pieces: list[Piece]) -> list[Piece]:
    """A change of basis that leaves the slope alone is no breakpoint."""
    merged = pieces[:1]
    for piece in pieces[1:]:
        if piece.slope == merged[-1].slope:
            merged[-1] = replace(merged[-1], high=piece.high)
        else:
            merged.append(piece)
    return merged


def _feasible_value(move: Move) -> Fraction | None:
    """Any value at which the problem is feasible, found by making the move a free variable."""
    wider = without_objective(move.problem).with_column(0, [-change for change in move.b])
    point = solve(wider.replace(bounds=[*move.problem.bounds, (None, None)])).x
    return None if point is None else move.start + point[-1]
