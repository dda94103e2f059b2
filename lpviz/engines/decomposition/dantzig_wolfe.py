"""Dantzig–Wolfe decomposition: the simplex method over points and rays that are made on demand."""

from collections.abc import Generator, Iterable, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import partial
from typing import Any

from lpviz.engines.decomposition.blocks import Block, indices, priced_costs, split
from lpviz.engines.decomposition.hull_result import HullResult
from lpviz.engines.decomposition.master import Column, Master, mixture
from lpviz.engines.trace import Step, Trace
from lpviz.model.numbers import ONE, ZERO, Key, Keys, Vector, brief, brief_point, count, dot, whole
from lpviz.model.problem import Problem, ProblemLike, require_problem
from lpviz.model.result import Result

_LONGEST_POINT = 8  # entries written out in a sentence


@dataclass(frozen=True, repr=False)
class DecompositionStep(Step):
    """The last master's solution, and the columns found up to this step.

    `x` mixes the columns by `weights`, which leaves out those at 0. `prices` are for the linking
    rows. In phase one `objective` is None and `shortfall` says how far x is from those rows.
    `bound` is the best Lagrangian bound so far, if there is one.
    """

    x: Vector | None = None
    weights: tuple[tuple[int, Fraction], ...] = ()
    prices: Vector = ()
    objective: Fraction | None = None
    shortfall: Fraction = ZERO
    bound: Fraction | None = None
    _known: int = 0
    _pool: list[Column] = field(default_factory=list, compare=False)

    @property
    def columns(self) -> tuple[Column, ...]:
        return tuple(self._pool[: self._known])


class DecompositionTrace(Trace[DecompositionStep, Result]):
    linking: tuple[int, ...]
    blocks: tuple[Block, ...]


def dantzig_wolfe(
    problem: ProblemLike, linking: Key | Keys, *, blocks: Iterable[Key | Keys] | None = None
) -> DecompositionTrace:
    """Solve a linear program, or bound an integer one, by pricing its `linking` rows.

    A master mixes known points and rays of the easy region; its prices tell each block what to
    propose next. `linking` lists rows by 0-based index or label. The blocks are the groups of
    variables that the other rows connect, unless `blocks` lists the groups.

    Blocks keep their integrality, so the run ends at the Lagrangian bound, with status "bound"
    unless the mixture is whole. Pass `problem.relax()` to drop it.

    >>> lp = Problem([3, 2], [[1, 1], [2, 1]], [4, 6], sense="max")
    >>> trace = dantzig_wolfe(lp, [0])
    >>> [step.kind for step in trace if step.kind != "master"], trace.result
    (['start', 'point', 'point', 'optimal'], optimal 10 at (2, 2))
    """
    problem = require_problem(problem, "dantzig_wolfe")
    rows = indices(linking, problem.labels, "linking", "row")
    parts = split(problem, rows, blocks)
    # A slider may take a coefficient through 0, which must not regroup the variables.
    groups = [block.variables for block in parts]
    trace = DecompositionTrace(
        problem,
        generate(problem, rows, parts),
        again=partial(_again, linking=rows, groups=groups),
        stopped=partial(_cut_short, problem),
    )
    trace.linking, trace.blocks = rows, parts
    return trace


def _again(problem: Problem, linking: Any, groups: list[tuple[int, ...]]) -> DecompositionTrace:
    found = [set(block.variables) for block in split(problem, linking)]
    still_fit = all(any(one.issubset(group) for group in groups) for one in found)
    return dantzig_wolfe(problem, linking, blocks=groups if still_fit else None)


def _is_whole(problem: Problem, x: Vector | None) -> bool:
    return x is not None and all(x[j].denominator == 1 for j in problem.integer)


def _cut_short(problem: Problem, steps: Sequence[DecompositionStep]) -> Result:
    if steps and steps[-1].objective is not None and _is_whole(problem, steps[-1].x):
        return Result(problem, "limit", steps[-1].objective, steps[-1].x)
    return Result(problem, "limit")


def generate(
    problem: Problem, linking: Sequence[int], blocks: Sequence[Block]
) -> Generator[DecompositionStep, None, Result]:
    """With integer blocks this optimises over their hulls, and only the linking rows get prices."""
    run = _Run(problem, linking, blocks)
    for k, block in enumerate(blocks):
        first = block.best([ZERO] * problem.n)
        if first.x is None:
            point = "integer point" if block.problem.integer else "point"
            yield run.note("infeasible", f"No {point} meets the easy rows of {run.name(k)}.")
            farkas = None if problem.integer else run.by_row((), {k: first.farkas})
            return run.result("infeasible", [first], farkas=farkas)
        run.columns.append(Column("point", k, block.spread(first.x, problem.n)))
    yield run.start()
    while True:
        outcome = run.master.solve()
        if outcome.ray is not None:
            ray = tuple(map(Fraction, whole(mixture(run.columns, outcome.ray, problem.n))))
            x = mixture(run.columns, run.master.weights, problem.n)
            text = "The master is unbounded, and so is the problem, which allows all its mixtures."
            kind = "unbounded" if _is_whole(problem, x) else "no-bound"
            if kind == "no-bound":
                text = "The master is unbounded, so the problem is too, if it has any integer plan."
            elif problem.integer:
                text = "The master is unbounded from an integer plan, and so is the problem."
            yield run.note(kind, text, x=x, objective=problem.value(x), weights=run.used())
            return run.result(kind, (), x=x, ray=ray)
        if run.master.phase == 1 and not outcome.dictionary.objective:
            yield run.begin_phase_two()
            continue
        duals = outcome.dictionary.duals
        yield run.solved(outcome.dictionary.objective, duals[: len(linking)])
        costs = priced_costs(problem, run.master.costs, linking, duals[: len(linking)])
        offers = [block.best(costs) for block in blocks]
        if not (yield from run.take(offers, duals[len(linking) :])):
            return (yield from run.conclude(offers))


class _Run:
    """The columns and the master, and the sentence for each event."""

    master: Master

    def __init__(self, problem: Problem, linking: Sequence[int], blocks: Sequence[Block]) -> None:
        self.problem, self.linking, self.blocks = problem, linking, blocks
        self.sign = 1 if problem.sense == "max" else -1
        self.columns: list[Column] = []
        self.last = DecompositionStep("", "", _pool=self.columns)

    def note(self, kind: str, text: str, **changes: Any) -> DecompositionStep:
        self.last = replace(self.last, kind=kind, text=text, _known=len(self.columns), **changes)
        return self.last

    def name(self, k: int) -> str:
        return f"block {k + 1}" if len(self.blocks) > 1 else "the subproblem"

    def used(self) -> tuple[tuple[int, Fraction], ...]:
        return tuple((k, weight) for k, weight in enumerate(self.master.weights) if weight)

    def start(self) -> DecompositionStep:
        problem = self.problem
        x = mixture(self.columns, [ONE] * len(self.columns), problem.n)
        shortfalls = []
        for i in self.linking:
            room = problem.b[i] - dot(problem.A[i], x)
            shortfalls.append(
                ZERO if problem.relations[i] == ("<=" if room > 0 else ">=") else room
            )
        self.master = Master(problem, self.linking, len(self.blocks), self.columns, shortfalls)
        rows = "the linking row" + "s" * (len(self.linking) != 1)
        opening = f"The start{_written(x)} meets the easy rows"
        if problem.integer:
            opening = f"Blocks offer only their integer points. {opening}"
        weights = tuple((k, ONE) for k in range(len(self.columns)))
        if short := sum(map(abs, shortfalls)):
            text = f"{opening} but misses {rows} by w = {brief(short)}, so phase one minimises w."
            return self.note("start", text, x=x, weights=weights, shortfall=short)
        text = f"{opening} and {rows} too, so no phase one is needed."
        return self.note("start", text, x=x, weights=weights, objective=problem.value(x))

    def begin_phase_two(self) -> DecompositionStep:
        x, weights = mixture(self.columns, self.master.weights, self.problem.n), self.used()
        self.master = Master(self.problem, self.linking, len(self.blocks), self.columns)
        text = f"The mixture{_written(x)} meets every row, so w = 0 and phase two begins."
        state = {"x": x, "weights": weights, "objective": self.problem.value(x), "prices": ()}
        return self.note("phase", text, shortfall=ZERO, **state)

    def solved(self, value: Fraction, prices: Vector) -> DecompositionStep:
        x = mixture(self.columns, self.master.weights, self.problem.n)
        is_first, many = self.master.phase == 1, len(prices) > 1
        priced = f", and the linking {'rows are' if many else 'row is'} priced at "
        text = (
            f"The best mixture of {count(len(self.columns), 'column')}{_written(x, ' is ')} "
            f"{'with' if len(x) <= _LONGEST_POINT else 'has'} "
            f"{f'w = {brief(abs(value))}' if is_first else f'z = {brief(value)}'}"
            f"{_written(prices, priced) if prices else ''}."
        )
        state = {"shortfall": abs(value)} if is_first else {"objective": value}
        return self.note("master", text, x=x, weights=self.used(), prices=prices, **state)

    def take(
        self, offers: Sequence[Result], held: Vector
    ) -> Generator[DecompositionStep, None, bool]:
        """Add each offer that beats what its block now earns, `held`; say whether any did."""
        gains = [
            None if offer.objective is None else self.sign * (offer.objective - earned)
            for offer, earned in zip(offers, held, strict=True)
        ]
        if self.last.objective is not None and None not in gains:
            bounds = [self.last.objective + self.sign * sum(filter(None, gains)), self.last.bound]
            best = (min if self.sign > 0 else max)(b for b in bounds if b is not None)
            self.last = replace(self.last, bound=best)
        for k, (offer, gain) in enumerate(zip(offers, gains, strict=True)):
            if gain == 0:
                continue
            own = offer.ray or offer.x or ()
            kind = "ray" if gain is None else "point"
            self.columns.append(Column(kind, k, self.blocks[k].spread(own, self.problem.n)))
            self.master.add(self.columns[-1])
            offered = (
                f"is unbounded, so its ray{_written(own)} becomes a column"
                if gain is None
                else f"offers the point{_written(own)}, which beats its columns by {brief(gain)} "
                "and joins them"
            )
            yield self.note(kind, f"At these prices {self.name(k)} {offered}.")
        return any(gain != 0 for gain in gains)

    def conclude(self, offers: Sequence[Result]) -> Generator[DecompositionStep, None, Result]:
        last = self.last
        own = {k: offer.duals for k, offer in enumerate(offers) if not self.problem.integer}
        duals = self.by_row(last.prices, own)
        if last.objective is None:
            text = f"No column lowers w = {brief(last.shortfall)}, so the problem is infeasible."
            yield self.note("infeasible", text)
            return self.result("infeasible", offers, farkas=tuple(self.sign * y for y in duals))
        kind = "optimal" if _is_whole(self.problem, last.x) else "bound"
        text = f"No column is better at these prices, so z = {brief(last.objective)} is "
        if kind == "bound":
            text += "the bound from the blocks' integer hulls; the mixture is not an integer plan."
        else:
            text += (
                "optimal, as the mixture is an integer plan."
                if self.problem.integer
                else "optimal."
            )
        yield self.note(kind, text)
        return self.result(kind, offers, objective=last.objective, x=last.x, duals=duals)

    def result(self, status: str, offers: Sequence[Result], **parts: Any) -> Result:
        if not self.problem.integer:
            return Result(self.problem, status, **parts)
        used = self.last.weights
        return HullResult(
            self.problem,
            status,
            **parts,
            linking=tuple(self.linking),
            groups=tuple(block.variables for block in self.blocks),
            columns=tuple(self.columns[k] for k, _ in used),
            weights=tuple(weight for _, weight in used),
            offers=tuple(offers),
        )

    def by_row(self, prices: Vector, own: dict[int, Vector | None]) -> Vector:
        """The linking rows' multipliers and the blocks' own, in the order of the problem's rows."""
        found = dict(zip(self.linking, prices, strict=False))
        for k, multipliers in own.items():
            found.update(zip(self.blocks[k].rows, multipliers or (), strict=False))
        return tuple(found.get(i, ZERO) for i in range(self.problem.m))


def _written(x: Vector, lead: str = " ") -> str:
    if len(x) > _LONGEST_POINT:
        return ""
    return lead + (brief(x[0]) if len(x) == 1 else brief_point(x))
