"""Gomory's cutting-plane method."""

from collections.abc import Generator, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial

from lpviz.engines.integer import derivation as rows
from lpviz.engines.integer.branching import Rule, ask, fractional_variables
from lpviz.engines.integer.derivation import Derivation, Quantity
from lpviz.engines.integer.relaxation import Relaxation
from lpviz.engines.integer.search import UNBOUNDED_RELAXATION, Search, without_objective
from lpviz.engines.integer.steps import Settings, rule_named
from lpviz.engines.integer.vertex import to_lexicographic_optimum, to_vertex
from lpviz.engines.progress import watched
from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.dual_loop import restore
from lpviz.engines.simplex.outcome import finish
from lpviz.engines.simplex.steps import Recorder, SimplexStep, Snapshot
from lpviz.engines.trace import Trace
from lpviz.model.cuts import Cut
from lpviz.model.numbers import Vector, brief, brief_point, count
from lpviz.model.options import whole_number
from lpviz.model.problem import Problem, require_problem
from lpviz.model.tree import IntegerResult, Leaf

MAX_CUTS = 1000
MAX_BITS = 256  # of slack for a cut's numbers, whose length mixed cuts can double each time
PATIENCE = 20  # cuts, after which the lexicographic rule takes over and idle cuts are dropped
SOURCES = ("fractional", "first", "lexicographic")


@dataclass(frozen=True, repr=False)
class GomoryStep(SimplexStep):
    """A step of kind "cut" stands at the point `x` that its `cut` removes."""

    derivation: Derivation | None = None

    @property
    def cut(self) -> Cut | None:
        return self.derivation.cut if self.derivation else None


@dataclass(frozen=True)
class CutSettings:
    """`picked` maps a number of cuts so far to the source that a reader chose for the next."""

    max_cuts: int
    source: Rule
    mixed: bool
    picked: Mapping[int, str] = field(default_factory=dict)


class GomoryTrace(Trace[GomoryStep, IntegerResult]):
    """A run of cuts, each followed by the pivots that repair the dictionary."""

    def __init__(self, problem: Problem, settings: CutSettings) -> None:
        super().__init__(
            problem,
            watched(_Cutter(problem, settings).run(), lambda _, step: _progress(problem, step)),
            again=partial(GomoryTrace, settings=settings),
            stopped=partial(_cut_short, problem),
        )
        self.settings = settings


def gomory(
    problem: Problem, max_cuts: int = MAX_CUTS, *, source: Rule = "fractional", mixed: bool = False
) -> GomoryTrace:
    """Cut off the relaxation's optimum, re-optimise, and repeat until the optimum is whole.

    `source` picks the row: "fractional" (the most), "first", "lexicographic", or a function from
    {name: value} to a name. After 20 cuts a named rule hands over to the lexicographic one, which
    ends on every bounded pure problem. A row gives the fractional cut, or the mixed-integer cut
    if it has continuous variables or if `mixed`. At `max_cuts` the status is "limit". Where no
    usable cut is left, the last step says so and branch and bound gives the result.

    >>> trace = gomory(Problem([0, 1], [[3, 2], [-3, 2]], [6, 0], sense="max", integer=[0, 1]))
    >>> [step.cut for step in trace if step.kind == "cut"], trace.result
    ([x2 <= 1, -2x1 + 2x2 <= 0], optimal 1 at (1, 1))
    """
    require_problem(problem, "gomory")
    rule = rule_named(source, "source", SOURCES)
    return GomoryTrace(problem, CutSettings(whole_number(max_cuts, "max_cuts"), rule, bool(mixed)))


class _Cutter:
    relaxation: Relaxation

    def __init__(self, problem: Problem, settings: CutSettings) -> None:
        self.problem, self.settings, self.rule = problem, settings, settings.source
        self.signs, self.pivots = [1] * problem.n, 0
        self.ray: Vector | None = None

    def run(self) -> Generator[GomoryStep, None, IntegerResult]:
        farkas = yield from self._start()
        while farkas is None:
            if self.cuts == PATIENCE and self.rule in ("fractional", "first"):
                self.rule = "lexicographic"
                text = f"After {PATIENCE} cuts the lexicographic rule takes over."
                yield self._note("rule", text)
            yield from self._prepare()
            x = self.dictionary.x
            if not fractional_variables(self.problem, x):
                return (yield from self._whole(x))
            if self.cuts == self.settings.max_cuts:
                text = f"The point is still fractional at the limit of {count(self.cuts, 'cut')}."
                yield self._note("limit", text)
                return self._result("limit")
            if not (found := self._choose(x)):
                why = "The region holds a whole line through this point, which no row cuts off"
                return (yield from self._branch_instead(why))
            first = next(iter(self.relaxation.cuts), found.cut)
            if rows.bits(found.cut) > 4 * rows.bits(first) + MAX_BITS:
                why = "The cuts' numbers are growing out of hand"
                return (yield from self._branch_instead(why))
            self.relaxation = self._without_idle_cuts().with_cut(found.cut)
            yield self._note("cut", _cut_text(found, x), found)
            farkas = yield from self._repair()
        text = "No point meets the rows and the cuts, so the problem has no integer point."
        yield self._note("infeasible", text)
        return self._result("infeasible", Leaf(self.relaxation.cuts, True, farkas))

    @property
    def dictionary(self) -> Dictionary:
        return self.relaxation.dictionary

    @property
    def cuts(self) -> int:
        return len(self.relaxation.cuts)

    def _start(self) -> Generator[GomoryStep, None, Vector | None]:
        solved = Relaxation.solve(self.problem)
        self.relaxation, self.pivots = solved.relaxation, solved.pivots
        if solved.status == "unbounded":
            self.ray = solved.ray
            solved = Relaxation.solve(without_objective(self.problem))
            self.relaxation, self.pivots = solved.relaxation, self.pivots + solved.pivots
            yield self._note("relaxation", UNBOUNDED_RELAXATION)
        elif solved.status == "optimal":
            value = brief(self.dictionary.objective)
            yield self._note("start", f"The relaxation's optimum is {value}.")
        return solved.farkas

    def _prepare(self) -> Iterator[GomoryStep]:
        why = "it is free, and only a vertex can be cut off"
        yield from self._moves(to_vertex(self.dictionary), why)
        if self.rule == "lexicographic":
            why = "that leads toward the lexicographically best of the optimal points"
            yield from self._moves(to_lexicographic_optimum(self.dictionary, self.signs), why)

    def _moves(
        self, moves: Iterator[tuple[Dictionary, str, str]], why: str
    ) -> Iterator[GomoryStep]:
        for dictionary, entering, leaving in moves:
            if not fractional_variables(self.problem, self.dictionary.x):
                return
            self.relaxation, self.pivots = self.relaxation.at(dictionary), self.pivots + 1
            text = f"{entering} enters for {leaving} at no cost, because {why}."
            yield GomoryStep("pivot", text, self._snapshot(), entering, leaving)

    def _choose(self, x: Vector) -> Derivation | None:
        problem, picked = self.problem, self.settings.picked.get(self.cuts)
        candidates: list[Quantity] = []
        if picked or callable(self.rule):
            found = {q.name: q for q in rows.sources(problem, self.dictionary)}
            if picked not in found and callable(self.rule):
                values = {name: q.at(x) / q.scale for name, q in found.items()}
                picked = ask(self.rule, values, "source rule")
            candidates += [found[picked]] if picked in found else []
        if self.rule == "lexicographic":
            z = rows.objective(problem, self.dictionary)
            candidates += [z] if z.is_whole else []
        if self.rule == "fractional":
            candidates += rows.most_fractional(problem, x)
        else:
            fractional = fractional_variables(problem, x)
            candidates += [rows.variable(problem, j).times(self.signs[j]) for j in fractional]
        return rows.first_cut(problem, self.relaxation, candidates, self.settings.mixed)

    def _without_idle_cuts(self) -> Relaxation:
        """A cut whose slack is basic plays no part in the optimum; a long run forgets its row."""
        old = self.dictionary
        if self.cuts <= PATIENCE:
            return self.relaxation
        slacks = {name for name, _ in old.form.logicals[self.problem.m :]}
        kept = {
            name: row for name, row in zip(old.basis, old.rows, strict=True) if name not in slacks
        }
        return self.relaxation.at(replace(old, basis=tuple(kept), rows=tuple(kept.values())))

    def _repair(self) -> Generator[GomoryStep, None, Vector | None]:
        run = restore(self.dictionary)
        while True:
            try:
                step = next(run)
            except StopIteration as end:
                self.relaxation = self.relaxation.at(end.value.dictionary)
                farkas: Vector | None = end.value.farkas
                return farkas
            if step.kind == "pivot":
                self.pivots += 1
                yield GomoryStep("pivot", step.text, step.after, step.entering, step.leaving)

    def _whole(self, x: Vector) -> Generator[GomoryStep, None, IntegerResult]:
        opening = f"After {count(self.cuts, 'cut')} every integer variable is whole, so"
        if self.ray:
            yield self._note("unbounded", f"{opening} the problem is feasible and thus unbounded.")
            return replace(self._result("unbounded"), x=x, ray=self.ray)
        value = self.dictionary.objective
        yield self._note("optimal", f"{opening} {brief(value)} is optimal.")
        leaf = Leaf(self.relaxation.cuts, False, self.relaxation.duals)
        return replace(self._result("optimal", leaf), x=x, objective=value)

    def _branch_instead(self, why: str) -> Generator[GomoryStep, None, IntegerResult]:
        settings = Settings(max_nodes=self.settings.max_cuts)
        found = finish(Search(self.problem, settings).run())
        yield self._note(found.status, f"{why}, so branch and bound takes over: {found!r}.")
        return replace(found, cuts=self.cuts + found.cuts, pivots=self.pivots + found.pivots)

    def _snapshot(self) -> Snapshot:
        return Recorder(self.dictionary).snapshot(self.dictionary)

    def _note(self, kind: str, text: str, derivation: Derivation | None = None) -> GomoryStep:
        return GomoryStep(kind, text, self._snapshot(), derivation=derivation)

    def _result(self, status: str, leaf: Leaf | None = None) -> IntegerResult:
        is_empty = leaf is not None and leaf.empty
        return IntegerResult(
            self.problem,
            status,
            farkas=leaf.multipliers if leaf and is_empty and not leaf.cuts else None,
            bound=None if self.ray or is_empty else self.dictionary.objective,
            nodes=1,
            cuts=self.cuts,
            pivots=self.pivots,
            tree={0: leaf} if leaf else {},
        )


def _cut_text(found: Derivation, x: Vector) -> str:
    point = brief_point(x) if len(x) <= 6 else "this point"
    return (
        f"{found.source.label} = {brief(found.value)} should be whole, so its row gives the "
        f"{'mixed-integer ' * found.is_mixed}cut {found.cut.label}, which removes {point}."
    )


def _progress(problem: Problem, step: GomoryStep) -> str:
    return f"{count(step.dictionary.problem.m - problem.m, 'cut')}, bound {brief(step.objective)}"


def _cut_short(problem: Problem, steps: Sequence[GomoryStep]) -> IntegerResult:
    kinds = [step.kind for step in steps]
    bound = steps[-1].objective if kinds[:1] == ["start"] else None
    return IntegerResult(problem, "limit", bound=bound, nodes=1, cuts=kinds.count("cut"))
