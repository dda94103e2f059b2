"""Branch and bound, node by node, in any order."""

import re
from collections.abc import Iterator
from fractions import Fraction
from math import floor
from random import Random
from typing import Any

from lpviz.engines.integer.branching import distance_to_whole, fractional_variables
from lpviz.engines.referees.branches import Box, box_of, new_bounds
from lpviz.engines.referees.follow import follow
from lpviz.engines.solve import solve
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import Vector, brief, brief_point, count, joined, show
from lpviz.model.problem import Problem
from lpviz.model.tree import narrowed, objective_grain, rounded_bound
from lpviz.quiz.answers import as_number, as_option, as_point
from lpviz.quiz.dictionaries import said_verdict
from lpviz.quiz.kinds import breach
from lpviz.quiz.rounds import typed
from lpviz.quiz.sheets import Ask, Sheet, Slip, Worked

_FRIENDLY = 5  # the largest denominator that is pleasant by hand
_NEXT = 'an open node, as (node, bound, point, fate) or (node, "empty"), or else the verdict'


def corners(random: Random, names: list[str]) -> Iterator[Problem]:
    """Pure problems whose relaxation has its one optimum where both rows meet, off the lattice."""
    while True:
        p, q, r, s, e, f = (random.randint(1, most) for most in (5, 5, 5, 5, 9, 9))
        b, size = [random.randint(5, 24), random.randint(5, 24)], p * s - q * r
        if 2 <= size <= _FRIENDLY and e * s > f * r and f * p > e * q:
            x = Fraction(b[0] * s - b[1] * q, size), Fraction(b[1] * p - b[0] * r, size)
            if all(0 < value < 6 and value % 1 for value in x):
                yield Problem([e, f], [[p, q], [r, s]], b, sense="max", integer=True, names=names)


def make(random: Random) -> Problem:
    return next(
        problem
        for problem in corners(random, ["x", "y"])
        if len(Worked(sheet, problem).solution()) in (6, 7, 8)  # five to seven nodes
    )


def task(problem: Problem) -> str:
    return (
        "Solve this by branch and bound, in any order. List each node with its bound, point and "
        'fate, such as `("root", "19/2", "3/2, 4", "split x")` or `("x <= 1, y >= 5", "empty")`. '
        'The other fates are `"incumbent"` and `"beaten"`. End the list with `"optimal"`.'
        f"\n{problem!r}"
    )


class _Tree:
    """The student's search so far. An open node is its box, with the bound that it inherits."""

    def __init__(self, problem: Problem) -> None:
        self.problem, self.sign = problem, 1 if problem.sense == "max" else -1
        self.open: dict[Box, Fraction | None] = {problem.bounds: None}
        self.best: Vector | None = None
        self._moves: list[tuple[Problem, list[Problem]]] = []

    def node(self, box: Box) -> Problem:
        return self.problem._with(bounds=box)

    def name(self, box: Box) -> str:
        changed = new_bounds(box, self.problem.bounds, self.problem.names)
        return ", ".join(f"{v} {sign} {show(b)}" for v, sign, b in changed) or "root"

    def slip(self, text: str) -> Slip:
        """With a picture of the tree and its pieces, as far as the student has come."""
        tree = follow(self.problem, lambda _: self._moves, "branch_and_bound")
        return Slip(text, tree if self._moves else None)

    def can_win(self, bound: Fraction | None, *, rounded: bool = False) -> bool:
        if bound is None or self.best is None:
            return True
        if rounded:
            bound = rounded_bound(self.problem, bound, objective_grain(self.problem))
        return self.sign * bound > self.sign * self.problem.value(self.best)

    def model_entry(self) -> object:
        live = [box for box, bound in self.open.items() if self.can_win(bound)]
        if not live:
            return "optimal" if self.best else "infeasible"
        box = max(live, key=lambda box: self.sign * (self.open[box] or 0))
        if not (x := solve(self.node(box).relax()).x):
            return self.name(box), "empty"
        bound, fate = self.problem.value(x), "incumbent"
        if not self.can_win(bound):
            fate = "beaten"
        elif fractional := fractional_variables(self.problem, x):
            j = max(fractional, key=lambda j: distance_to_whole(x[j]))
            fate = f"split {self.problem.names[j]}"
        return self.name(box), typed(bound), ", ".join(map(show, x)), fate

    def take(self, entry: Any) -> None:
        if not isinstance(entry, tuple | list) or len(entry) not in (2, 4):
            raise LpvizError("a node has four parts, or two if it is empty")
        box = self._open_box(entry[0])
        splits = {f"split {name}": j for j, name in enumerate(self.problem.names)}
        fates = [*splits, "incumbent", "beaten", "empty"]
        if (fate := as_option(entry[-1], fates)) is None:
            raise LpvizError(f"its last part is the fate: {joined(map(repr, fates), 'or')}")
        children: list[Box] = []
        optimum = solve(self.node(box).relax()).objective
        if fate == "empty":
            if optimum is not None:
                raise self.slip("Its relaxation is not empty. Fractional points count too.")
        elif len(entry) == 2:
            if fate != "beaten" or self.can_win(self.open[box], rounded=True):
                raise Slip("Solve this node first, and give its bound and point before its fate.")
        else:
            x = self._optimum(box, optimum, *entry[1:3])
            self._check_fate(x, fate, j := splits.get(fate))
            self.best = x if fate == "incumbent" else self.best
            if j is not None:
                ends = (True, floor(x[j])), (False, floor(x[j]) + 1)
                children = [narrowed(box, j, upper, Fraction(end)) for upper, end in ends]
        del self.open[box]
        self.open |= dict.fromkeys(children, optimum)
        self._moves.append((self.node(box), [self.node(child) for child in children]))

    def _open_box(self, text: object) -> Box:
        if not isinstance(text, str):
            raise LpvizError('name the node first, as "root" or as "x <= 2, y >= 4"')
        node = self.problem
        for row in re.split(r"[,;]|\band\b", text) if text.strip().lower() != "root" else ():
            node = node.with_row(row)
        if (box := box_of(node, self.problem)) not in self.open:
            advice = "A child keeps all its parent's conditions, and adds one that rounds a value."
            raise self.slip(f"That is no open node. {advice if self._moves else 'Begin at root.'}")
        return box

    def _optimum(self, box: Box, optimum: Fraction | None, bound: object, point: object) -> Vector:
        bound, x = as_number(bound), as_point(point, self.problem.names)
        if fault := breach(self.node(box).relax(), x):
            raise self.slip(f"The point is not in this node: {fault}")
        if (value := self.problem.value(x)) != optimum:
            advice = "Compare the vertices of its piece, whole or not."
            raise self.slip(f"{brief_point(x)} is in the node, but is not its best. {advice}")
        if bound != value:
            why = "That is the parent's. " * (bound == self.open[box])
            raise Slip(
                f"The point is right, but the bound is not {brief(bound)}. {why}"
                "Put the point into the objective, and do not round."
            )
        return x

    def _check_fate(self, x: Vector, fate: str, j: int | None) -> None:
        bound, fractional = self.problem.value(x), fractional_variables(self.problem, x)
        if fate == "beaten":
            if self.best is None:
                raise Slip("There is no incumbent yet, so nothing can beat this node.")
            if self.can_win(bound, rounded=True):
                raise Slip("Its bound is better than the incumbent, so the node may still win.")
        elif not self.can_win(bound):
            raise Slip("Compare its bound with the incumbent. Can anything in this node win?")
        elif j is None:
            if fractional:
                raise Slip(f"{brief_point(x)} is fractional, so it cannot be the incumbent.")
        elif j not in fractional:
            state = "is whole already" if j in self.problem.integer else "need not be whole"
            raise Slip(f"{self.problem.names[j]} {state}, so there is no cause to split on it.")

    def last_words(self, verdict: str) -> str:
        if any(self.can_win(bound, rounded=True) for bound in self.open.values()):
            raise self.slip("A node is still open, and it may hold a better point.")
        if verdict != ("optimal" if self.best else "infeasible"):
            raise Slip("No node is left to solve, but the verdict is wrong. Is there an incumbent?")
        opening = f"After {count(len(self._moves), 'node')}"
        if self.best is None:
            return f"{opening} no integer point is left."
        value = brief(self.problem.value(self.best))
        return f"{opening}, nothing can beat the incumbent {brief_point(self.best)}, worth {value}."


def sheet(problem: Problem) -> Sheet:
    tree = _Tree(problem)
    while not (verdict := said_verdict(entry := (yield Ask(_NEXT, tree.model_entry())))):
        tree.take(entry)
    return tree.last_words(verdict)
