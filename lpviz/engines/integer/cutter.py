"""The moves of Gomory's method, with the proof that they build and the guards of a long run."""

from collections.abc import Generator, Iterator
from dataclasses import replace
from fractions import Fraction
from typing import Any

from lpviz.engines.integer import derivation as rows
from lpviz.engines.integer import sentences as say
from lpviz.engines.integer.branch_and_bound import search_tree
from lpviz.engines.integer.branching import ask, fractional_variables
from lpviz.engines.integer.derivation import Derivation, Quantity
from lpviz.engines.integer.relaxation import Relaxation, without_objective
from lpviz.engines.integer.search import Search
from lpviz.engines.integer.steps import CutSettings, GomoryStep, Settings
from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.dual_loop import restore
from lpviz.engines.simplex.outcome import finish
from lpviz.engines.simplex.steps import Recorder
from lpviz.model.numbers import Vector, brief, count
from lpviz.model.problem import Problem
from lpviz.model.tree import IntegerResult, Leaf

MAX_BITS = 256  # of slack for a cut's numbers, whose length mixed cuts can double each time
PATIENCE = 20  # cuts, after which the lexicographic rule takes over and idle cuts are dropped

Ending = Generator[GomoryStep, None, IntegerResult]

Move = tuple[Dictionary, str, str]  # the dictionary after a pivot, with entering and leaving


class Cutter:
    """The relaxation with its cuts so far. `farkas` is the proof, once it is infeasible."""

    relaxation: Relaxation
    farkas: Vector | None

    def __init__(self, problem: Problem, settings: CutSettings) -> None:
        self.problem, self.settings, self.rule = problem, settings, settings.source
        self.signs, self.pivots = [1] * problem.n, 0
        self.ray: Vector | None = None

    @property
    def dictionary(self) -> Dictionary:
        return self.relaxation.dictionary

    @property
    def cuts(self) -> int:
        return len(self.relaxation.cuts)

    @property
    def is_feasible(self) -> bool:
        return self.farkas is None

    def solve_relaxation(self) -> Iterator[GomoryStep]:
        solved = Relaxation.solve(self.problem)
        self.relaxation, self.pivots = solved.relaxation, solved.pivots
        if solved.status == "unbounded":
            self.ray = solved.ray
            solved = Relaxation.solve(without_objective(self.problem))
            self.relaxation, self.pivots = solved.relaxation, self.pivots + solved.pivots
            yield self._step("relaxation", say.UNBOUNDED_RELAXATION)
        elif solved.status == "optimal":
            yield self._step("start", say.START.format(brief(solved.bound)))
        self.farkas = solved.farkas

    def switch_to_lexicographic_rule(self) -> GomoryStep:
        self.rule = "lexicographic"
        return self._step("rule", say.NEW_RULE.format(self.cuts))

    def pivot_to_a_vertex(self) -> Iterator[GomoryStep]:
        yield from self._pivots(to_vertex(self.dictionary), say.TO_VERTEX)
        if self.rule == "lexicographic":
            moves = to_lexicographic_optimum(self.dictionary, self.signs)
            yield from self._pivots(moves, say.TO_LEXICOGRAPHIC)

    def _pivots(self, moves: Iterator[Move], sentence: str) -> Iterator[GomoryStep]:
        for dictionary, entering, leaving in moves:
            if not fractional_variables(self.problem, self.dictionary.x):
                return
            self.relaxation, self.pivots = self.relaxation.at(dictionary), self.pivots + 1
            text = sentence.format(entering, leaving)
            yield self._step("pivot", text, entering=entering, leaving=leaving)

    def source_rows(self, x: Vector) -> list[Quantity]:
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
        return candidates

    def has_huge_numbers(self, found: Derivation) -> bool:
        first = next(iter(self.relaxation.cuts), found.cut)
        return rows.bits(found.cut) > 4 * rows.bits(first) + MAX_BITS

    def add_as_row(self, found: Derivation, x: Vector) -> GomoryStep:
        self.relaxation = self._without_idle_cuts().with_cut(found.cut)
        return self._step("cut", say.cut_from_row(found, x), derivation=found)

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

    def repair_by_dual_simplex(self) -> Iterator[GomoryStep]:
        run = restore(self.dictionary)
        while True:
            try:
                step = next(run)
            except StopIteration as end:
                self.relaxation = self.relaxation.at(end.value.dictionary)
                self.farkas = end.value.farkas
                return
            if step.kind == "pivot":
                self.pivots += 1
                yield GomoryStep("pivot", step.text, step.after, step.entering, step.leaving)

    def stop_at_integer_point(self, x: Vector) -> Ending:
        if self.ray:
            yield self._step("unbounded", say.all_whole(self.cuts, None))
            return replace(self._result("unbounded"), x=x, ray=self.ray)
        value = self.dictionary.objective
        yield self._step("optimal", say.all_whole(self.cuts, value))
        leaf = Leaf(self.relaxation.cuts, False, self.relaxation.duals)
        return replace(self._result("optimal", leaf), x=x, objective=value)

    def stop_at_limit(self) -> Ending:
        yield self._step("limit", say.CUT_LIMIT.format(count(self.cuts, "cut")))
        return self._result("limit")

    def stop_as_infeasible(self) -> Ending:
        yield self._step("infeasible", say.NO_POINT)
        return self._result("infeasible", Leaf(self.relaxation.cuts, True, self.farkas or ()))

    def branch_and_bound_instead(self, refused: Derivation | None) -> Ending:
        search = Search(self.problem, Settings(max_nodes=self.settings.max_cuts))
        found, why = finish(search_tree(search)), say.LONG_CUTS if refused else say.NO_CUT
        yield self._step(found.status, say.TAKEOVER.format(why, found))
        return replace(found, cuts=self.cuts + found.cuts, pivots=self.pivots + found.pivots)

    def _step(self, kind: str, text: str, **details: Any) -> GomoryStep:
        after = Recorder(self.dictionary).snapshot(self.dictionary)
        return GomoryStep(kind, text, after, **details)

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


def _twins(dictionary: Dictionary) -> dict[str, str]:
    """Each half of a free variable, and its other half."""
    halves: dict[int, list[str]] = {}
    for name, j, _ in dictionary.form.columns:
        halves.setdefault(j, []).append(name)
    return {
        v: w for pair in halves.values() for v, w in zip(pair, pair[::-1], strict=True) if v != w
    }


def _moved(dictionary: Dictionary, entering: str, twins: dict[str, str]) -> Move | None:
    """Along an edge to its end, if it has one. A free variable passes through 0 on the way."""
    ratios = {v: ratio for v, ratio in dictionary.ratios(entering).items() if v not in twins}
    if not ratios:
        return None
    leaving = min(ratios, key=lambda name: (ratios[name], dictionary.form.order[name]))
    dictionary = dictionary.pivot(entering, leaving)
    for half in dictionary.broken():
        dictionary = dictionary.pivot(twins[half], half)
    return dictionary, entering, leaving


def to_vertex(dictionary: Dictionary) -> Iterator[Move]:
    """Make the free variables basic, since a cut needs nonbasic ones that cannot go below 0."""
    twins = _twins(dictionary)
    for half, twin in twins.items():
        is_idle = half in dictionary.nonbasic and twin in dictionary.nonbasic
        if is_idle and (move := _moved(dictionary, half, twins)):
            dictionary = move[0]
            yield move


def to_lexicographic_optimum(dictionary: Dictionary, signs: list[int]) -> Iterator[Move]:
    """Among optimal points maximise x1, then x2, and so on, under Bland's rule.

    Each variable counts with its entry of `signs`, which turns to −1 if it can grow for ever.
    """
    twins = _twins(dictionary)
    endless: set[str] = set()
    while True:
        level = (v for v in dictionary.movable() if not dictionary.reduced_cost(v))
        firsts = ((v, _first_change(dictionary, v)) for v in level if v not in endless)
        found = next(((v, j) for v, (j, rate) in firsts if rate * signs[j] > 0), None)
        if found is None:
            return
        entering, j = found
        if move := _moved(dictionary, entering, twins):
            dictionary = move[0]
            yield move
        elif signs[j] > 0:
            signs[j] = -1
        else:
            endless.add(entering)


def _first_change(dictionary: Dictionary, entering: str) -> tuple[int, Fraction]:
    changes = ((j, rate) for j, rate in enumerate(dictionary.edge(entering)) if rate)
    return next(changes, (0, Fraction(0)))
