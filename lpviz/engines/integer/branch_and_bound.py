"""Branch and bound, and with cuts at its nodes, branch and cut."""

from functools import partial
from typing import Any

from lpviz.engines.integer.branching import RULES, Rule
from lpviz.engines.integer.frontier import ORDERS, Order
from lpviz.engines.integer.search import Search
from lpviz.engines.integer.steps import (
    MAX_NODES,
    SearchStep,
    Settings,
    cut_short,
    progress_text,
    rule_named,
)
from lpviz.engines.progress import watched
from lpviz.engines.trace import Trace
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import brief, exact
from lpviz.model.options import whole_number
from lpviz.model.problem import Problem, require_problem
from lpviz.model.tree import IntegerResult


class SearchTrace(Trace[SearchStep, IntegerResult]):
    """A run of branch and bound."""

    def __init__(self, problem: Problem, settings: Settings) -> None:
        super().__init__(
            problem,
            watched(Search(problem, settings).run(), progress_text),
            again=partial(SearchTrace, settings=settings),
            stopped=partial(cut_short, problem),
        )
        self.settings = settings


def branch_and_bound(
    problem: Problem,
    node: Order = "best",
    branch: Rule = "fractional",
    max_nodes: int = MAX_NODES,
    *,
    gap: Any = 0,
    cuts: int = 0,
    cut_depth: int = 0,
    warm: bool = True,
    cutoff: bool = True,
    rounding: bool = False,
    seed: int = 0,
) -> SearchTrace:
    """Split the problem on a fractional variable, and drop the parts that cannot win.

    `node` is "best", "depth", "breadth", "dive", or a function from the open nodes to one of
    them. `branch` is "fractional", "first", "cost", "random" (by `seed`), "pseudocost", or a
    function from the fractional variables, as {name: value}, to a name. At `max_nodes`, or once
    the relative gap is at most `gap`, the search stops with status "limit".

    Each node down to `cut_depth` gets up to `cuts` Gomory cuts. `warm` starts a node from its
    parent's dictionary, `cutoff` stops its pivots once it cannot win, and `rounding` rounds
    bounds to values that the objective can take.

    >>> trace = branch_and_bound(Problem([5, 4], [[3, 2]], [7], sense="max", integer=[0, 1]))
    >>> trace[0].text
    'Node 0 (the root) has bound 14 with x2 = 7/2, so it splits into x2 ≤ 3 and x2 ≥ 4.'
    >>> trace.result, trace.result.verify()
    (optimal 13 at (1, 2), True)
    """
    require_problem(problem, "branch_and_bound")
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
