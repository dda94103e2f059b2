"""The referee of a student's branch and bound."""

from collections.abc import Generator, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from lpviz.engines.integer import sentences as say
from lpviz.engines.integer.branching import fractional_variables
from lpviz.engines.integer.frontier import Node
from lpviz.engines.integer.relaxation import Solved
from lpviz.engines.integer.search import Search
from lpviz.engines.integer.steps import SearchStep, Settings
from lpviz.engines.referees.cuts import require_integers
from lpviz.engines.referees.referee import MISTAKE, Followed, Referee, pair
from lpviz.engines.solve import settled
from lpviz.model.errors import LpvizError
from lpviz.model.notation import SIGNS
from lpviz.model.numbers import Vector, brief, brief_point, joined
from lpviz.model.problem import Bound, Problem, require_problem
from lpviz.model.tree import IntegerResult, narrowed, objective_grain

Box = tuple[Bound, ...]


@dataclass(frozen=True, repr=False)
class WrongNode(SearchStep):
    """`witness` is a feasible point that the search loses by it."""

    witness: Vector | None = None


def box_of(node: Problem, root: Problem) -> Box:
    """The bounds of a node, whether it has them as bounds or as further rows."""
    if node.n != root.n or node._rows[: root.m] != root._rows or node.b[: root.m] != root.b:
        raise LpvizError("a node must keep the variables and the rows of the problem")
    box = node.bounds
    for i in range(root.m, node.m):
        if len(node._rows[i]) != 1:
            raise LpvizError(f"a node's new row {node.row_text(i)} is no bound on one variable")
        ((j, a),) = node._rows[i].items()
        for upper in (True, False):
            if node.relations[i] in ("=", "<=" if upper == (a > 0) else ">="):
                box = narrowed(box, j, upper, node.b[i] / a)
    return box


def new_bounds(
    box: Box, within: Box, names: tuple[str, ...]
) -> Iterator[tuple[str, str, Fraction]]:
    """Each as its variable, its relation and its number."""
    for name, new, old in zip(names, box, within, strict=True):
        for relation, limit, before in zip((">=", "<="), new, old, strict=True):
            if limit is not None and limit != before:
                yield name, relation, limit


def _conditions(box: Box, within: Box, names: tuple[str, ...]) -> str:
    changed = new_bounds(box, within, names)
    return joined(f"{v} {SIGNS[sign]} {brief(b)}" for v, sign, b in changed) or "no new bound"


class SearchReferee(Search, Referee[SearchStep]):
    form = "(node, children) for each node: a Problem, and a list of two Problems or of none"

    def __init__(self, problem: Problem) -> None:
        require_integers(problem)
        super().__init__(problem, Settings(cutoff=False))
        self._root = self._from_scratch(problem)
        self.frontier.add(Node(problem, 0, problem.bounds), self._root.relaxation)

    def start(self) -> Iterator[SearchStep]:
        if self._root.status == "unbounded":
            text = "The relaxation is unbounded, so no node has a bound, and no move can be judged."
            yield self.note("limit", text)

    def note(self, kind: str, text: str) -> SearchStep:
        return self._step(kind, text)

    def _wrong(self, text: str, node: Node, lp: Solved, witness: Vector | None = None) -> WrongNode:
        found = self._found(lp) if lp.status == "optimal" else {}
        bound, done = self._bound(found.get("objective")), len(self.tree) + 1
        standing = replace(self._step(MISTAKE, text).standing, nodes=done, bound=bound)
        return WrongNode(MISTAKE, say.about(node, text), standing, node, witness=witness, **found)

    def read(self, move: Any) -> tuple[Box, list[Box]]:
        node, children = pair(move)
        if not isinstance(children := children or [], list | tuple) or len(children) not in (0, 2):
            raise LpvizError("the children must be a list of two, or an empty list")
        own, *boxes = (
            box_of(require_problem(one, "a node"), self.problem) for one in (node, *children)
        )
        return own, boxes

    def judge(self, move: tuple[Box, list[Box]]) -> Iterator[SearchStep]:
        box, children = move
        waiting = self.frontier.open
        if (number := next((k for k in waiting if waiting[k][0].bounds == box), None)) is None:
            named = _conditions(box, self.problem.bounds, self.problem.names)
            text = f"Your code takes up the node with {named}, which is not open. {self._open()}"
            yield self.note(MISTAKE, text)
            return
        node, self.relaxation = waiting.pop(number)
        lp = self.solve_relaxation(node)
        yield self._split(node, lp, children) if children else self._close(node, lp)

    def _open(self) -> str:
        nodes = [repr(node) for node, _ in self.frontier.open.values()]
        return f"Still open: {joined(nodes, most=3)}." if nodes else "No node is."

    def _close(self, node: Node, lp: Solved) -> SearchStep:
        if lp.status == "infeasible":
            return self.prune_as_infeasible(node, lp)
        try:
            # A bound may be rounded first, as the objective moves in steps.
            for self.grain in (None, objective_grain(self.problem)):  # noqa: B020
                if self.cannot_beat_incumbent(lp.bound):
                    return self.prune_by_bound(node, lp)
        finally:
            self.grain = None
        if not fractional_variables(self.problem, lp.x):
            return self.new_incumbent(node, lp)
        best = settled(node.problem)
        if best.x and best.objective == lp.bound:  # a tie, where their optimum may be whole
            lp.x = best.x
            return self.new_incumbent(node, lp)
        if not best.x or best.objective is None or self.cannot_beat_incumbent(best.objective):
            rival = "there is no incumbent"
            if self.incumbent is not None:
                rival = f"it beats the incumbent {brief(self.incumbent)}"
            text = f"is closed with no reason: its bound is {brief(lp.bound)}, and {rival}."
            return self._wrong(text, node, lp)
        is_best = best.objective == settled(self.problem).objective
        lost = f"{'the optimum' if is_best else 'the better point'} {brief_point(best.x)}"
        text = f"is closed, but it holds {lost}, worth {brief(best.objective)}."
        return self._wrong(text, node, lp, best.x)

    def _split(self, node: Node, lp: Solved, children: list[Box]) -> SearchStep:
        names = self.problem.names
        if lp.status == "infeasible":
            return self._wrong("is split, but its relaxation is infeasible.", node, lp)
        opening = "splits into " + " and ".join(
            _conditions(b, node.bounds, names) for b in children
        )
        if node.bounds in children:
            return self._wrong(f"{opening}, so one child is the node all over again.", node, lp)
        j = next(j for j, bound in enumerate(node.bounds) if children[0][j] != bound)
        down, up = children if children[0][j][0] == node.bounds[j][0] else children[::-1]
        below, above = down[j][1], up[j][0]
        if below is None or above is None or (down, up) != _halves(node.bounds, j, below, above):
            text = f"{opening}, but a split puts one variable below a number or above the next."
            return self._wrong(text, node, lp)
        if j not in self.problem.integer:
            return self._wrong(f"{opening}, but {names[j]} need not be whole.", node, lp)
        if below % 1 or above != below + 1:
            return self._badly_placed(opening, node, lp, j, (below, above))
        step = self.branch(node, lp, j, int(below))
        if below < lp.x[j] < above and not self.cannot_beat_incumbent(lp.bound):
            return step
        remark = f", though our optimum of it has {names[j]} = {brief(lp.x[j])}"
        if self.cannot_beat_incumbent(lp.bound):
            remark = f", though it could be pruned: its bound {self._loses(lp.bound)}"
        return replace(step, text=say.about(node, f"{opening}{remark}."))

    def _badly_placed(
        self, opening: str, node: Node, lp: Solved, j: int, ends: tuple[Fraction, Fraction]
    ) -> SearchStep:
        first, last = Fraction(ends[0] // 1 + 1), Fraction(-(-ends[1] // 1) - 1)
        between = narrowed(narrowed(node.bounds, j, False, first), j, True, last)
        if lost := settled(self.problem._with(bounds=between)).x:
            text = f"{opening}, and neither holds the feasible point {brief_point(lost)}."
            return self._wrong(text, node, lp, lost)
        text = f"{opening}, but the two bounds must be whole numbers, one apart."
        return self._wrong(text, node, lp)

    def finish(self) -> Generator[SearchStep, None, IntegerResult | None]:
        """Nodes may be dropped in silence if their parent's bound cannot win."""
        while self.frontier.open:
            number = self.frontier.next(True)
            node, self.relaxation = self.frontier.open[number]
            if node.bound is None or not self.cannot_beat_incumbent(node.bound):
                yield self.note(MISTAKE, f"Your code stops before the end. {self._open()}")
                return None
            del self.frontier.open[number]
            yield self.prune_unsolved(node, node.bound)
        return (yield from self.conclude())


def _halves(box: Box, j: int, below: Fraction, above: Fraction) -> tuple[Box, Box]:
    return narrowed(box, j, True, below), narrowed(box, j, False, above)


class FollowedSearch(Followed[SearchStep]):
    referee = SearchReferee
