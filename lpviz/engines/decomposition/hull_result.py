"""The answer of Dantzig–Wolfe over integer blocks, and the check of that answer."""

from dataclasses import dataclass
from fractions import Fraction

from lpviz.engines.decomposition.blocks import Block, priced_costs, split
from lpviz.engines.decomposition.master import Column, mixture
from lpviz.engines.results import require
from lpviz.model.certificates import check_feasible, check_unbounded, given
from lpviz.model.numbers import ZERO, brief, dot, show, show_point
from lpviz.model.problem import Problem
from lpviz.model.result import Result


@dataclass(frozen=True, repr=False)
class HullResult(Result):
    """The best `x` in the hulls of the blocks' integer points, as `weights` mix the `columns`.

    If x is whole where it must be, the status is "optimal" or "unbounded". If not, it is "bound",
    as no integer plan beats `objective`, or else "no-bound". `duals` and `farkas` are 0 outside
    the `linking` rows; `offers` holds each block's own result at those prices.
    """

    linking: tuple[int, ...] = ()
    groups: tuple[tuple[int, ...], ...] = ()
    columns: tuple[Column, ...] = ()
    weights: tuple[Fraction, ...] = ()
    offers: tuple[Result, ...] = ()

    def verify(self) -> bool:
        """Check the mixture, and each block's proof that it has nothing better at the prices."""
        problem, sign = self.problem, 1 if self.problem.sense == "max" else -1
        blocks = split(problem, self.linking, self.groups)
        if self.status == "infeasible":
            self._check_infeasible(blocks, sign)
            return True
        known = self.status in ("optimal", "bound", "unbounded", "no-bound")
        require(known, f"a result with status {self.status!r} has no certificate")
        claimed = problem.relax() if self.status in ("bound", "no-bound") else problem
        x = check_feasible(claimed, self.x)
        self._check_mixture(blocks)
        if self.status in ("unbounded", "no-bound"):  # a hull has the rays of its relaxation
            check_unbounded(claimed, x, self.ray)
            return True
        y = given(self.duals, "duals", problem.m)
        bound = self._bound(problem, blocks, [y[i] for i in self.linking], sign)
        for name, value in (("x is worth", problem.value(x)), ("the prices prove", bound)):
            require(value == self.objective, f"{name} {brief(value)}, not {self.objective}")
        return True

    def _check_infeasible(self, blocks: tuple[Block, ...], sign: int) -> None:
        problem = self.problem
        if self.farkas is None:
            owns = [block.problem.replace(c=[0] * block.problem.n) for block in blocks]
            empty = [o for o in self.offers if o.status == "infeasible" and o.problem in owns]
            require(empty and empty[0].verify(), "no block is shown to be empty")
            return
        y = given(self.farkas, "farkas", problem.m)
        aimless = problem.replace(c=[0] * problem.n, constant=0)  # any plan would be worth 0
        bound = self._bound(aimless, blocks, [sign * y[i] for i in self.linking], sign)
        require(sign * bound < 0, "the blocks can meet the farkas row")

    def _check_mixture(self, blocks: tuple[Block, ...]) -> None:
        weights, totals = given(self.weights, "weights", len(self.columns)), [ZERO] * len(blocks)
        for k, (column, weight) in enumerate(zip(self.columns, weights, strict=True)):
            block = blocks[column.block]
            own, part = block.problem, [column.x[j] for j in block.variables]
            if column.kind == "point":
                totals[column.block] += weight
            else:
                cone = [[None if end is None else 0 for end in ends] for ends in own.bounds]
                own = own.replace(b=[0] * own.m, bounds=cone, integer=())
            fits = block.spread(part, self.problem.n) == column.x and not own.violations(part)
            require(fits, f"column {k + 1} is not a {column.kind} of its block")
            require(weight >= 0, f"column {k + 1} has a negative weight")
        require(set(totals) == {1}, "the weights of a block's points do not sum to 1")
        mixed = mixture(self.columns, weights, self.problem.n)
        require(mixed == self.x, "x is not the mixture of the columns")

    def _bound(
        self, problem: Problem, blocks: tuple[Block, ...], prices: list[Fraction], sign: int
    ) -> Fraction:
        """The Lagrangian bound at these prices, from the blocks' own certificates."""
        for i, price in zip(self.linking, prices, strict=True):
            way = {"<=": 1, ">=": -1, "=": 0}[problem.relations[i]]
            require(
                sign * way * price >= 0, f"the price of {problem.row_name(i)} has the wrong sign"
            )
        require(len(self.offers) == len(blocks), "each block needs one offer")
        costs = priced_costs(problem, problem.c, self.linking, prices)
        bound = problem.constant + dot(prices, (problem.b[i] for i in self.linking))
        for k, (block, offer) in enumerate(zip(blocks, self.offers, strict=True)):
            is_best = offer.problem == block.priced(costs) and offer.status == "optimal"
            require(is_best and offer.verify(), f"block {k + 1} is not solved at these prices")
            bound += offer.objective or ZERO
        return bound

    def __repr__(self) -> str:
        if self.status == "bound" and self.objective is not None and self.x is not None:
            return (
                f"bound {show(self.objective)} from the blocks' integer hulls, "
                f"at {show_point(self.x)}, which is not an integer plan"
            )
        if self.status == "no-bound" and self.ray is not None:
            return f"no bound: the blocks' integer hulls are unbounded along {show_point(self.ray)}"
        return super().__repr__()
