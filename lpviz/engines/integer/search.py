"""The moves of branch and bound. Each adds its part to the proof and returns its step."""

from collections.abc import Generator
from fractions import Fraction
from typing import Any

from lpviz.engines.integer import sentences as say
from lpviz.engines.integer.branching import Brancher
from lpviz.engines.integer.derivation import bits, first_cut, most_fractional
from lpviz.engines.integer.frontier import Frontier, Node
from lpviz.engines.integer.relaxation import Relaxation, Solved, without_objective
from lpviz.engines.integer.steps import SearchStep, Settings, Standing, percent, result_at
from lpviz.model.cuts import Cut
from lpviz.model.numbers import Vector, brief, count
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


class Search:
    """The state of one run: the open nodes, the incumbent and the proof so far.

    The node in hand has the `relaxation`, of which `own_cuts` were added at that node.
    """

    relaxation: Relaxation
    own_cuts: tuple[Cut, ...] = ()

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

    def root(self) -> Generator[SearchStep, None, Node]:
        self._root = self._from_scratch(self.problem)
        if self._root.status == "unbounded":
            self.ray, self.pivots = self._root.ray, self._root.pivots
            yield self._step("relaxation", say.UNBOUNDED_RELAXATION)
            self._root = self._from_scratch(without_objective(self.problem))
        return Node(self.problem, 0, self.problem.bounds)

    def take_open_node(self) -> Node | None:
        """None once there is none, or there is a reason to stop."""
        if not self.frontier.open or self._reason_to_stop():
            return None
        number = self.settings.picked_nodes.get(len(self.tree), -1)
        if number not in self.frontier.open:
            number = self.frontier.next(self.best_x is not None)
        node, self.relaxation = self.frontier.open.pop(number)
        self.own_cuts = ()
        return node

    def is_closed(self, node: Node) -> bool:
        return node.number in self.tree

    def solve_relaxation(self, node: Node) -> Solved:
        if self.own_cuts:
            lp = self._repaired(self.relaxation.with_cut(self.own_cuts[-1]))
        else:
            lp = self._solve_child(node, self.relaxation) if node.depth else self._root
        self.relaxation, self.pivots = lp.relaxation, self.pivots + lp.pivots
        return lp

    def cannot_beat_incumbent(self, bound: Fraction) -> bool:
        if self.incumbent is None:
            return False
        bound = self._rounded(bound) if self.grain else bound
        return bound <= self.incumbent if self.problem.sense == "max" else bound >= self.incumbent

    def prune_unsolved(self, node: Node, bound: Fraction) -> SearchStep:
        self.tree[node.number] = Leaf((), False, self.relaxation.duals)
        return self._step("pruned", say.PRUNED_UNSOLVED.format(self._loses(bound)), node)

    def prune_as_infeasible(self, node: Node, lp: Solved) -> SearchStep:
        self.tree[node.number] = Leaf(self.own_cuts, True, lp.farkas or ())
        return self._step("empty", say.EMPTY, node, pivots=lp.pivots)

    def prune_by_bound(self, node: Node, lp: Solved) -> SearchStep:
        self.tree[node.number] = Leaf(self.own_cuts, False, self.relaxation.duals)
        text = say.pruned(self._loses(lp.bound), lp.status == "cutoff", lp.pivots)
        return self._step("pruned", text, node, **self._found(lp))

    def new_incumbent(self, node: Node, lp: Solved) -> SearchStep:
        self.tree[node.number] = Leaf(self.own_cuts, False, self.relaxation.duals)
        self.best_x, self.incumbent = lp.x, self._value(lp)
        return self._step("integer", say.integer_point(self.incumbent), node, **self._found(lp))

    def cut_if_allowed(self, node: Node, x: Vector) -> Cut | None:
        allowed = self.settings.cuts if node.depth <= self.settings.cut_depth else 0
        is_creeping = node.depth > 0 and node.depth % (CREEPING + self.problem.n) == 0
        if len(self.own_cuts) >= max(allowed, is_creeping):
            return None
        sources = most_fractional(self.problem, x)
        found = first_cut(self.problem, self.relaxation, sources, mixed=True)
        return found.cut if found and bits(found.cut) <= _MAX_CUT_BITS else None

    def add_cut(self, node: Node, lp: Solved, cut: Cut) -> SearchStep:
        self.own_cuts, self.cuts = (*self.own_cuts, cut), self.cuts + 1
        text = say.cut_at_node(self._value(lp), cut)
        return self._step("cut", text, node, cut=cut, **self._found(lp))

    def choose_variable(self, node: Node, x: Vector, fractional: list[int]) -> int:
        j = self.settings.picked_variables.get(node.number, -1)
        return j if j in fractional else self.brancher.choose(x, fractional)

    def branch(self, node: Node, lp: Solved, j: int, at_most: int) -> SearchStep:
        bound = None if self.ray else self._rounded(lp.bound)
        children: tuple[Node, ...] = ()
        for upper in (True, False):
            bounds = narrowed(node.bounds, j, upper, Fraction(at_most + (not upper)))
            child = Node(self.problem, self.created, bounds, node, node.depth + 1, bound, j, upper)
            self.frontier.add(child, self.relaxation)
            children, self.created = (*children, child), self.created + 1
        self.tree[node.number] = Split(self.own_cuts, j, at_most, child.number - 1, child.number)
        text = say.splits(self._value(lp), self.problem.names[j], lp.x[j], children)
        return self._step("branch", text, node, children=children, **self._found(lp))

    def conclude(self) -> Generator[SearchStep, None, IntegerResult]:
        status, text = self._verdict()
        yield (last := self._step(status, text))
        ray, farkas = self.ray if status == "unbounded" else None, self._root.farkas
        return result_at(
            self.problem, status, last.standing, ray=ray, farkas=farkas, tree=self.tree
        )

    def offer(self, x: Vector) -> None:
        """Take a feasible point found elsewhere, if it is better."""
        value = None if self.ray else self.problem.value(x)
        if value is None or not self.cannot_beat_incumbent(value):
            self.best_x, self.incumbent = x, value

    def _from_scratch(self, problem: Problem) -> Solved:
        return Relaxation.solve(problem)

    def _from_parent(self, node: Node, start: Relaxation) -> Solved:
        if self.settings.warm:
            return self._repaired(start.with_bound(node.variable, node.upper, node.limit))
        problem = without_objective(node.problem) if self.ray else node.problem
        return Relaxation.solve(problem, start.cuts)

    def _solve_child(self, node: Node, start: Relaxation) -> Solved:
        solved = self._from_parent(node, start)
        if self.settings.branch == "pseudocost" and solved.farkas is None:
            distance = abs(start.x[node.variable] - node.limit)
            loss = abs(solved.bound - start.objective)
            self.brancher.learn(node.variable, node.upper, distance, loss)
        return solved

    def _repaired(self, relaxation: Relaxation) -> Solved:
        can_stop = self.settings.cutoff and self.incumbent is not None
        return relaxation.repaired(self.cannot_beat_incumbent if can_stop else None)

    def _rounded(self, bound: Fraction) -> Fraction:
        return rounded_bound(self.problem, bound, self.grain)

    def _bound(self, *others: Fraction | None) -> Fraction | None:
        known = [v for v in (self.frontier.bound, self.incumbent, *others) if v is not None]
        return (max if self.problem.sense == "max" else min)(known, default=None)

    def _reason_to_stop(self) -> str:
        if self.ray and self.best_x:
            return say.WHOLE_STEPS
        if self.settings.gap:
            gap = relative_gap(self.incumbent, self._bound())
            if gap and gap <= self.settings.gap:
                return say.GAP_IS_SMALL.format(percent(gap))
        if len(self.tree) >= self.settings.max_nodes:
            return say.NODE_LIMIT.format(count(self.settings.max_nodes, "node"))
        return ""

    def _verdict(self) -> tuple[str, str]:
        if self.ray and self.best_x:
            return "unbounded", say.WHOLE_STEPS
        if self.frontier.open:
            return "limit", say.search_stops(self._reason_to_stop(), self.incumbent, self._bound())
        if self.incumbent is None:
            return "infeasible", say.ALL_EMPTY
        return "optimal", say.NONE_OPEN.format(brief(self.incumbent))

    def _value(self, lp: Solved) -> Fraction | None:
        return None if self.ray else lp.bound

    def _found(self, lp: Solved) -> dict[str, Any]:
        x = lp.x if lp.status == "optimal" else None
        return {"x": x, "objective": self._value(lp), "pivots": lp.pivots}

    def _loses(self, bound: Fraction) -> str:
        return say.loses(bound, self._rounded(bound), self.incumbent)

    def _step(self, kind: str, text: str, node: Node | None = None, **details: Any) -> SearchStep:
        # A node that is being cut is neither open nor closed, but its bound still counts.
        bound = self._bound(details["objective"] if kind == "cut" else None)
        now = Standing(self.best_x, self.incumbent, bound, len(self.tree), self.cuts, self.pivots)
        return SearchStep(kind, say.about(node, text) if node else text, now, node, **details)
