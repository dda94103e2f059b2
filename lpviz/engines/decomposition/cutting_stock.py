"""Cutting stock by column generation."""

from collections.abc import Generator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property, partial
from math import ceil

from lpviz.engines.decomposition.knapsack import Entry, Knapsack
from lpviz.engines.decomposition.orders import CuttingResult, Order, Pattern, Plan, length
from lpviz.engines.decomposition.plans import Cuts, integer_master, rounded, total
from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.outcome import finish
from lpviz.engines.simplex.primal import optimise
from lpviz.engines.simplex.warm import with_column
from lpviz.engines.trace import Step, Trace
from lpviz.model.numbers import ONE, ZERO, Number, Vector, VectorLike, brief, count
from lpviz.model.problem import Problem


@dataclass(frozen=True, repr=False)
class CuttingStep(Step):
    """`cuts` pairs each pattern in use with its rolls, `objective` in all.

    At the master's `prices` the best `pattern` is worth `worth` rolls. No plan needs fewer than
    `bound` rolls.
    """

    order: Order
    cuts: Cuts
    objective: Fraction
    prices: Vector
    pattern: Pattern
    worth: Fraction
    bound: Fraction

    @cached_property
    def table(self) -> tuple[Entry, ...]:
        """The knapsack table at these prices, worked out again when someone looks."""
        return Knapsack(self.order.width, self.order.sizes, self.prices).table()


class CuttingTrace(Trace[CuttingStep, CuttingResult]):
    """`problem` is the order."""


def cutting_stock(width: Number, sizes: VectorLike, demands: VectorLike) -> CuttingTrace:
    """Cut `demands[i]` pieces of `sizes[i]` from as few rolls as possible.

    The master chooses among known patterns; a knapsack at its prices finds a pattern worth more
    than the roll it takes, until there is none. Then it rounds to whole rolls, and if that leaves
    a gap, solves the last master in integers, within 200 nodes.

    >>> cutting_stock(100, [45, 36, 31, 14], [97, 610, 395, 211]).result
    bound 1809/4, plan of 453 rolls, gap 0
    """
    order = Order.of(width, sizes, demands)
    return CuttingTrace(order, _run(order), again=_again, stopped=partial(_cut_short, order))


def _again(order: Order) -> CuttingTrace:
    return cutting_stock(order.width, order.sizes, order.demands)


def plain_patterns(order: Order) -> list[Pattern]:
    """For each size, a roll cut into that size alone."""
    fits = [order.width // size for size in order.sizes]
    return [tuple(fits[i] * (i == k) for k in range(order.m)) for i in range(order.m)]


def _run(order: Order) -> Generator[CuttingStep, None, CuttingResult]:
    patterns, bound = plain_patterns(order), ZERO
    master = Dictionary.of(
        Problem([1] * order.m, patterns, order.demands, sense="min", relations=">=")
    )
    while True:
        master = finish(optimise(master)).dictionary
        z, prices = master.objective, master.duals
        cuts = tuple((p, rolls) for p, rolls in zip(patterns, master.x, strict=True) if rolls)
        knapsack = Knapsack(order.width, order.sizes, prices)
        _, worth, pattern, _ = knapsack.best
        bound = max(bound, z / max(worth, ONE))  # prices / worth are feasible for the whole dual
        opening = f"With {count(len(patterns), 'pattern')} the master needs {brief(z)} rolls"
        step = CuttingStep("pattern", "", order, cuts, z, prices, pattern, worth, bound)
        if worth <= 1:
            break
        offer = f"{described(order, pattern)} is worth {brief(worth)} rolls, so it joins them"
        yield replace(step, text=f"{opening}; at its prices {offer}.")
        patterns.append(pattern)
        master = with_column(master, 1, pattern)
    text = f"{opening}; at its prices no pattern is worth more than 1 roll, so that is the bound."
    yield (step := replace(step, kind="optimal", text=text))
    plan, how = rounded(order, cuts)
    yield _planned(step, "round", plan, how)
    if total(plan) > ceil(z):
        plan, how = integer_master(order, patterns, plan)
        yield _planned(step, "integer", plan, how)
    stairs = knapsack.stairs
    return CuttingResult(order, "optimal", z, tuple(patterns), master.x, plan, prices, stairs)


def described(order: Order, pattern: Pattern) -> str:
    """A pattern as a sum of sizes: '2 × 36 + 14'."""
    pairs = zip(pattern, order.sizes, strict=True)
    return " + ".join(f"{k} × " * (k > 1) + length(size) for k, size in pairs if k) or "nothing"


def _planned(step: CuttingStep, kind: str, plan: Plan, how: str) -> CuttingStep:
    gap = total(plan) - ceil(step.bound)
    text = f"{how}; " + (f"a better plan saves at most {gap}." if gap else "no plan needs fewer.")
    whole = tuple((pattern, Fraction(rolls)) for pattern, rolls in plan)
    return replace(step, kind=kind, text=text, cuts=whole, objective=Fraction(total(plan)))


def _cut_short(order: Order, steps: Sequence[CuttingStep]) -> CuttingResult:
    plain = zip(plain_patterns(order), order.demands, strict=True)
    cuts = steps[-1].cuts if steps else tuple((p, demand / max(p)) for p, demand in plain)
    patterns, x = tuple(p for p, _ in cuts), tuple(rolls for _, rolls in cuts)
    return CuttingResult(order, "limit", sum(x, ZERO), patterns, x, rounded(order, cuts)[0])
