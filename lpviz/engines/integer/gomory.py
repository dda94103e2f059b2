"""Gomory's cutting-plane method."""

from collections.abc import Generator, Sequence
from functools import partial

from lpviz.engines.integer.branching import Rule, fractional_variables, rule_named
from lpviz.engines.integer.cutter import PATIENCE, Cutter
from lpviz.engines.integer.derivation import first_cut
from lpviz.engines.integer.steps import CutSettings
from lpviz.engines.integer.steps import GomoryStep as GomoryStep  # pickles name it here
from lpviz.engines.progress import watched
from lpviz.engines.source import main_loop
from lpviz.engines.trace import Trace
from lpviz.model.numbers import Count, brief, count
from lpviz.model.options import whole_number
from lpviz.model.problem import Problem, ProblemLike, require_problem
from lpviz.model.tree import IntegerResult

MAX_CUTS = 1000
SOURCES = ("fractional", "first", "lexicographic")


def cutting_planes(lp: Cutter) -> Generator[GomoryStep, None, IntegerResult]:
    """Solve the relaxation. While its optimum is fractional: cut, repair, repeat."""
    yield from lp.solve_relaxation()
    while lp.is_feasible:
        if lp.cuts == PATIENCE and lp.rule in ("fractional", "first"):
            yield lp.switch_to_lexicographic_rule()  # which is sure to end
        yield from lp.pivot_to_a_vertex()  # only for a free variable, or the lexicographic rule
        x = lp.dictionary.x
        if not fractional_variables(lp.problem, x):
            return (yield from lp.stop_at_integer_point(x))
        if lp.cuts == lp.settings.max_cuts:
            return (yield from lp.stop_at_limit())
        sources = lp.source_rows(x)  # the rows with a fractional value, as the rule ranks them
        cut = first_cut(lp.problem, lp.relaxation, sources, lp.settings.mixed)
        if cut is None or lp.has_huge_numbers(cut):
            return (yield from lp.branch_and_bound_instead(cut))
        yield lp.add_as_row(cut, x)  # whose slack is negative at x
        yield from lp.repair_by_dual_simplex()
    return (yield from lp.stop_as_infeasible())


class GomoryTrace(Trace[GomoryStep, IntegerResult]):
    """A run of cuts, each followed by the pivots that repair the dictionary."""

    def __init__(self, problem: Problem, settings: CutSettings) -> None:
        super().__init__(
            problem,
            watched(cutting_planes(Cutter(problem, settings)), partial(_progress, problem)),
            again=partial(GomoryTrace, settings=settings),
            stopped=partial(_cut_short, problem),
        )
        self.settings = settings


@main_loop(cutting_planes)
def gomory(
    problem: ProblemLike,
    max_cuts: Count = MAX_CUTS,
    *,
    source: Rule = "fractional",
    mixed: bool = False,
) -> GomoryTrace:
    """Cut off the relaxation's optimum, re-optimise, and repeat until the optimum is whole.

    `source` picks the row: "fractional" (the most), "first", "lexicographic", or a function from
    {name: value} to a name. After 20 cuts a named rule hands over to the lexicographic one, which
    ends on every bounded pure problem. A row gives the fractional cut, or the mixed-integer cut
    if it has continuous variables or if `mixed`. At `max_cuts` the status is "limit". Where no
    usable cut is left, the last step says so and branch and bound gives the result.
    `lv.source(lv.gomory)` shows the main loop.

    >>> trace = gomory(Problem([0, 1], [[3, 2], [-3, 2]], [6, 0], sense="max", integer=[0, 1]))
    >>> [step.cut for step in trace if step.kind == "cut"], trace.result
    ([x2 <= 1, -2x1 + 2x2 <= 0], optimal 1 at (1, 1))
    """
    problem = require_problem(problem, "gomory")
    rule = rule_named(source, "source", SOURCES)
    return GomoryTrace(problem, CutSettings(whole_number(max_cuts, "max_cuts"), rule, bool(mixed)))


def _progress(problem: Problem, _: int, step: GomoryStep) -> str:
    return f"{count(step.dictionary.problem.m - problem.m, 'cut')}, bound {brief(step.objective)}"


def _cut_short(problem: Problem, steps: Sequence[GomoryStep]) -> IntegerResult:
    kinds = [step.kind for step in steps]
    bound = steps[-1].objective if kinds[:1] == ["start"] else None
    return IntegerResult(problem, "limit", bound=bound, nodes=1, cuts=kinds.count("cut"))
