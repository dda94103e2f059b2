"""The main loop of branch and bound."""

from collections.abc import Generator, Iterator
from fractions import Fraction
from math import floor
from typing import Any

from lpviz.engines.integer.branching import Brancher, fractional_variables
from lpviz.engines.integer.derivation import bits, first_cut, most_fractional
from lpviz.engines.integer.frontier import Frontier, Node
from lpviz.engines.integer.relaxation import Relaxation, Solved
from lpviz.engines.integer.steps import SearchStep, Settings, Standing, percent, result_at
from lpviz.model.cuts import Cut
from lpviz.model.numbers import ZERO, Vector, brief, count
from lpviz.model.problem import Problem
from lpviz.model.tree import (
    IntegerResult,
    Leaf,
    Split,
    narrowed,
    objective_grain,
    relative_gap,
    rounded_bound,
)

# A path this many levels longer than the number of variables is creeping along a thin strip, as
# for 2x + 2y = 1, where branching alone never ends. A cut often closes it.
CREEPING = 500
_MAX_CUT_BITS = 128

UNBOUNDED_RELAXATION = (
    "The relaxation is unbounded, so the problem is unbounded if it has any integer point and "
    "infeasible if not; the objective is set aside to look for one."
)


def without_objective(problem: Problem) -> Problem:
    return problem.replace(c=[ZERO] * problem.n, constant=ZERO)


class Search:
    """The state of one run: the open nodes, the incumbent and the proof so far."""

    def __init__(self, problem: Problem, settings: Settings) -> None:
        self.problem, self.settings = problem, settings
        self.frontier = Frontier(problem, settings.node)
        self.brancher = Brancher(problem, settings.branch, settings.seed)
        self.grain = objective_grain(problem) if settings.rounding else None
        self.tree: dict[int, Split | Leaf] = {}
        self.best_x: Vector | None = None
        self.incumbent: Fraction | None = None
        self.ray: Vector | None = None
        self.created, self.cuts, self.pivots = 1, 0, 0

    def run(self) -> Generator[SearchStep, None, IntegerResult]:
        problem, frontier = self.problem, self.frontier
        root = Node(problem, 0, problem.bounds)
        solved = Relaxation.solve(problem)
        if solved.status == "unbounded":
            self.ray, self.pivots = solved.ray, solved.pivots
            yield self._step("relaxation", UNBOUNDED_RELAXATION, None)
            solved = Relaxation.solve(without_objective(problem))
        yield from self._settle(root, solved)
        while frontier.open and not self._reason_to_stop():
            number = self.settings.picked_nodes.get(len(self.tree), -1)
            if number not in frontier.open:
                number = frontier.next(self.best_x is not None)
            node, start = frontier.open.pop(number)
            if node.bound is not None and self._is_hopeless(node.bound):
                self.tree[number] = Leaf((), False, start.duals)
                text = f"is pruned unsolved: its parent's bound {self._loses(node.bound)}."
                yield self._step("pruned", text, node)
            else:
                yield from self._settle(node, self._solve(node, start))
        status, text = self._verdict()
        yield (last := self._step(status, text, None))
        return self._result(status, last.standing, solved.farkas)

    def _settle(self, node: Node, solved: Solved) -> Iterator[SearchStep]:
        """Cut if allowed; then close the node for one of three reasons, or branch."""
        cuts: tuple[Cut, ...] = ()
        while True:
            relaxation, pivots = solved.relaxation, solved.pivots
            self.pivots += pivots
            if solved.farkas is not None:
                self.tree[node.number] = Leaf(cuts, True, solved.farkas)
                text = "is pruned: its relaxation is infeasible."
                yield self._step("empty", text, node, pivots=pivots)
                return
            value = relaxation.dictionary.objective
            x = relaxation.dictionary.x if solved.status == "optimal" else None
            found = {"x": x, "objective": None if self.ray else value, "pivots": pivots}
            if x is None or self._is_hopeless(value):
                self.tree[node.number] = Leaf(cuts, False, relaxation.duals)
                when = f" early, after {count(pivots, 'pivot')}" * (x is None)
                text = f"is pruned{when}: its bound {self._loses(value)}."
                yield self._step("pruned", text, node, **found)
                return
            if not (candidates := fractional_variables(self.problem, x)):
                self.tree[node.number] = Leaf(cuts, False, relaxation.duals)
                self.best_x, self.incumbent = x, None if self.ray else value
                worth = "" if self.ray else f" worth {brief(value)}, the new incumbent"
                yield self._step("integer", f"gives an integer point{worth}.", node, **found)
                return
            if not (cut := self._cut(node, relaxation, x, len(cuts))):
                break
            cuts, self.cuts = (*cuts, cut), self.cuts + 1
            text = f"{self._has(value)} at a fractional point, which the cut {cut.label} removes."
            yield self._step("cut", text, node, cut=cut, **found)
            solved = self._repaired(relaxation.with_cut(cut))
        j = self.settings.picked_variables.get(node.number, -1)
        j = j if j in candidates else self.brancher.choose(x, candidates)
        down, up = self._branch(node, relaxation, j, floor(x[j]), cuts)
        text = (
            f"{self._has(value)} with {self.problem.names[j]} = {brief(x[j])}, "
            f"so it splits into {down.branch} and {up.branch}."
        )
        yield self._step("branch", text, node, children=(down, up), **found)

    def _branch(
        self, node: Node, relaxation: Relaxation, j: int, below: int, cuts: tuple[Cut, ...]
    ) -> list[Node]:
        bound = None if self.ray else self._rounded(relaxation.dictionary.objective)
        children = []
        for upper in (True, False):
            bounds = narrowed(node.bounds, j, upper, Fraction(below + (not upper)))
            child = Node(self.problem, self.created, bounds, node, node.depth + 1, bound, j, upper)
            self.frontier.add(child, relaxation)
            children.append(child)
            self.created += 1
        self.tree[node.number] = Split(cuts, j, below, self.created - 2, self.created - 1)
        return children

    def _solve(self, node: Node, start: Relaxation) -> Solved:
        if self.settings.warm:
            solved = self._repaired(start.with_bound(node.variable, node.upper, node.limit))
        else:
            problem = without_objective(node.problem) if self.ray else node.problem
            solved = Relaxation.solve(problem, start.cuts)
        if self.settings.branch == "pseudocost" and solved.farkas is None:
            before, after = start.dictionary, solved.relaxation.dictionary
            distance = abs(before.x[node.variable] - node.limit)
            loss = abs(after.objective - before.objective)
            self.brancher.learn(node.variable, node.upper, distance, loss)
        return solved

    def _repaired(self, relaxation: Relaxation) -> Solved:
        can_stop = self.settings.cutoff and self.incumbent is not None
        return relaxation.repaired(self._is_hopeless if can_stop else None)

    def _cut(self, node: Node, relaxation: Relaxation, x: Vector, so_far: int) -> Cut | None:
        allowed = self.settings.cuts if node.depth <= self.settings.cut_depth else 0
        is_creeping = node.depth > 0 and node.depth % (CREEPING + self.problem.n) == 0
        if so_far >= max(allowed, is_creeping):
            return None
        found = first_cut(self.problem, relaxation, most_fractional(self.problem, x), mixed=True)
        return found.cut if found and bits(found.cut) <= _MAX_CUT_BITS else None

    def _rounded(self, bound: Fraction) -> Fraction:
        return rounded_bound(self.problem, bound, self.grain)

    def _is_hopeless(self, bound: Fraction) -> bool:
        if self.incumbent is None:
            return False
        bound = self._rounded(bound)
        return bound <= self.incumbent if self.problem.sense == "max" else bound >= self.incumbent

    def _bound(self, *others: Fraction | None) -> Fraction | None:
        known = [v for v in (self.frontier.bound, self.incumbent, *others) if v is not None]
        return (max if self.problem.sense == "max" else min)(known, default=None)

    def _reason_to_stop(self) -> str:
        if self.ray and self.best_x:
            return "it has found an integer point"
        if self.settings.gap:
            gap = relative_gap(self.incumbent, self._bound())
            if gap and gap <= self.settings.gap:
                return f"the gap is down to {percent(gap)}"
        if len(self.tree) >= self.settings.max_nodes:
            return f"it has reached its limit of {count(self.settings.max_nodes, 'node')}"
        return ""

    def _verdict(self) -> tuple[str, str]:
        if self.ray and self.best_x:
            return "unbounded", (
                "Whole steps along the relaxation's ray lead from this integer point to ever "
                "better ones, so the problem is unbounded."
            )
        if self.frontier.open:
            best = "none" if self.incumbent is None else brief(self.incumbent)
            bound = "none" if (value := self._bound()) is None else brief(value)
            reason = self._reason_to_stop()
            return "limit", f"The search stops, as {reason}: incumbent {best}, bound {bound}."
        if self.incumbent is None:
            return "infeasible", "Every leaf is empty, so the problem has no integer point."
        return "optimal", f"No node is open, so the incumbent {brief(self.incumbent)} is optimal."

    def _result(self, status: str, now: Standing, farkas: Vector | None) -> IntegerResult:
        ray = self.ray if status == "unbounded" else None
        return result_at(self.problem, status, now, ray=ray, farkas=farkas, tree=self.tree)

    def _has(self, value: Fraction) -> str:
        return "is feasible" if self.ray else f"has bound {brief(value)}"

    def _loses(self, value: Fraction) -> str:
        rounded = self._rounded(value)
        aside = f", which rounds to {brief(rounded)}," if rounded != value else ""
        return f"{brief(value)}{aside} cannot beat the incumbent {brief(self.incumbent or 0)}"

    def _step(self, kind: str, text: str, node: Node | None, **details: Any) -> SearchStep:
        # A node that is being cut is neither open nor closed, but its bound still counts.
        bound = self._bound(details["objective"] if kind == "cut" else None)
        now = Standing(self.best_x, self.incumbent, bound, len(self.tree), self.cuts, self.pivots)
        if node:
            text = f"Node {node.number} ({node.branch or 'the root'}) {text}"
        return SearchStep(kind, text, now, node, **details)
