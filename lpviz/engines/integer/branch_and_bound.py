"""Branch and bound, and with cuts at its nodes, branch and cut."""

from collections.abc import Generator
from functools import partial
from math import floor

from lpviz.engines.integer.branching import RULES, Rule, fractional_variables, rule_named
from lpviz.engines.integer.frontier import ORDERS, Node, Order
from lpviz.engines.integer.search import Search
from lpviz.engines.integer.steps import MAX_NODES, SearchStep, Settings, cut_short, progress_text
from lpviz.engines.progress import watched
from lpviz.engines.source import main_loop
from lpviz.engines.trace import Trace
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import Count, Number, brief, exact
from lpviz.model.options import whole_number
from lpviz.model.problem import Problem, ProblemLike, require_problem
from lpviz.model.tree import IntegerResult


def search_tree(search: Search) -> Generator[SearchStep, None, IntegerResult]:
    """Take an open node and solve its relaxation; prune it for one of three reasons, or branch."""
    node: Node | None = yield from search.root()
    while node:
        if node.bound is not None and search.cannot_beat_incumbent(node.bound):
            yield search.prune_unsolved(node, node.bound)  # its parent's bound is enough
        while not search.is_closed(node):  # once, unless a cut is added
            lp = search.solve_relaxation(node)
            if lp.status == "infeasible":
                yield search.prune_as_infeasible(node, lp)
            elif search.cannot_beat_incumbent(lp.bound):
                yield search.prune_by_bound(node, lp)
            elif not (fractional := fractional_variables(search.problem, lp.x)):
                yield search.new_incumbent(node, lp)
            elif cut := search.cut_if_allowed(node, lp.x):  # only in branch and cut
                yield search.add_cut(node, lp, cut)
            else:
                j = search.choose_variable(node, lp.x, fractional)
                yield search.branch(node, lp, j, at_most=floor(lp.x[j]))  # or at least one more
        node = search.take_open_node()  # None if none is left, or at the limit of nodes or gap
    return (yield from search.conclude())  # with no node left open, the incumbent is optimal


class SearchTrace(Trace[SearchStep, IntegerResult]):
    """A run of branch and bound."""

    def __init__(self, problem: Problem, settings: Settings) -> None:
        super().__init__(
            problem,
            watched(search_tree(Search(problem, settings)), progress_text),
            again=partial(SearchTrace, settings=settings),
            stopped=partial(cut_short, problem),
        )
        self.settings = settings


@main_loop(search_tree)
def branch_and_bound(
    problem: ProblemLike,
    node: Order = "best",
    branch: Rule = "fractional",
    max_nodes: Count = MAX_NODES,
    *,
    gap: Number = 0,
    cuts: Count = 0,
    cut_depth: Count = 0,
    warm: bool = True,
    cutoff: bool = True,
    rounding: bool = False,
    seed: Count = 0,
) -> SearchTrace:
    """Split the problem on a fractional variable, and drop the parts that cannot win.

    `node` is "best", "depth", "breadth", "dive", or a function from the open nodes to one of
    them. `branch` is "fractional", "first", "cost", "random" (by `seed`), "pseudocost", or a
    function from the fractional variables, as {name: value}, to a name. At `max_nodes`, or once
    the relative gap is at most `gap`, the search stops with status "limit".

    Each node down to `cut_depth` gets up to `cuts` Gomory cuts. `warm` starts a node from its
    parent's dictionary, `cutoff` stops its pivots once it cannot win, and `rounding` rounds
    bounds to values that the objective can take.
    `lv.source(lv.branch_and_bound)` shows the main loop.

    >>> trace = branch_and_bound(Problem([5, 4], [[3, 2]], [7], sense="max", integer=[0, 1]))
    >>> trace[0].text
    'Node 0 (the root) has bound 14 with x2 = 7/2, so it splits into x2 ≤ 3 and x2 ≥ 4.'
    >>> trace.result, trace.result.verify()
    (optimal 13 at (1, 2), True)
    """
    problem = require_problem(problem, "branch_and_bound")
    if (gap := exact(gap, "gap")) < 0:
        raise LpvizError(f"gap is {brief(gap)}; give a share of 0 or more, such as 0.05 for 5%")
    settings = Settings(
        rule_named(node, "node", ORDERS),
        rule_named(branch, "branch", RULES),
        whole_number(max_nodes, "max_nodes", 1),
        gap,
        whole_number(cuts, "cuts"),
        whole_number(cut_depth, "cut_depth"),
        bool(warm),
        bool(cutoff),
        bool(rounding),
        whole_number(seed, "seed"),
    )
    return SearchTrace(problem, settings)
