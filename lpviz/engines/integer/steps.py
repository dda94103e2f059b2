"""The steps and the settings of branch and bound, and of Gomory's method."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from lpviz.engines.integer.branching import Rule
from lpviz.engines.integer.derivation import Derivation
from lpviz.engines.integer.frontier import Node, Order
from lpviz.engines.simplex.steps import SimplexStep
from lpviz.engines.trace import Step
from lpviz.model.cuts import Cut, Plane
from lpviz.model.numbers import ZERO, Vector, count, decimal
from lpviz.model.problem import Problem
from lpviz.model.tree import IntegerResult, relative_gap

MAX_NODES = 100_000


@dataclass(frozen=True)
class Settings:
    """The arguments of `branch_and_bound`, and the choices that a reader made in its figure.

    `picked_nodes` maps a number of nodes done to the next node, and `picked_variables` a node to
    the variable to branch on. A pick that is not possible is left to the rule.
    """

    node: Order = "best"
    branch: Rule = "fractional"
    max_nodes: int = MAX_NODES
    gap: Fraction = ZERO
    cuts: int = 0
    cut_depth: int = 0
    warm: bool = True
    cutoff: bool = True
    rounding: bool = False
    seed: int = 0
    picked_nodes: Mapping[int, int] = field(default_factory=dict)
    picked_variables: Mapping[int, int] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class Standing:
    """Where a search stands: the best point so far, the bound, and the work done."""

    best_x: Vector | None
    incumbent: Fraction | None
    bound: Fraction | None
    nodes: int
    cuts: int
    pivots: int


@dataclass(frozen=True, repr=False)
class SearchStep(Step):
    """What became of a `node`, whose relaxation has `objective` at `x` if it was solved.

    A node's kinds are "branch", "integer", "pruned" (by its bound) and "empty", after any of kind
    "cut". The last step has no node, and its kind is the status.
    """

    standing: Standing
    node: Node | None = None
    x: Vector | None = None
    objective: Fraction | None = None
    pivots: int = 0
    children: tuple[Node, ...] = ()
    cut: Cut | None = None

    @property
    def incumbent(self) -> Fraction | None:
        return self.standing.incumbent

    @property
    def bound(self) -> Fraction | None:
        """No feasible point at all beats this."""
        return self.standing.bound

    @property
    def gap(self) -> Fraction | None:
        return relative_gap(self.incumbent, self.bound)


@dataclass(frozen=True, repr=False)
class GomoryStep(SimplexStep):
    """A step of kind "cut" stands at the point `x` that its `cut` removes."""

    derivation: Derivation | None = None

    @property
    def cut(self) -> Plane | None:
        return self.derivation.cut if self.derivation else None


@dataclass(frozen=True)
class CutSettings:
    """`picked` maps a number of cuts so far to the source that a reader chose for the next."""

    max_cuts: int
    source: Rule
    mixed: bool
    picked: Mapping[int, str] = field(default_factory=dict)


def result_at(problem: Problem, status: str, now: Standing, **evidence: Any) -> IntegerResult:
    return IntegerResult(
        problem,
        status,
        now.incumbent,
        now.best_x,
        bound=now.bound,
        nodes=now.nodes,
        cuts=now.cuts,
        pivots=now.pivots,
        **evidence,
    )


def cut_short(problem: Problem, steps: Sequence[SearchStep]) -> IntegerResult:
    if not steps:
        return IntegerResult(problem, "limit")
    return result_at(problem, "limit", steps[-1].standing)


def progress_text(_: int, step: SearchStep) -> str:
    best, bound = ("none" if v is None else decimal(v) for v in (step.incumbent, step.bound))
    return f"{count(step.standing.nodes, 'node')}, best {best}, bound {bound}"


def percent(share: Fraction) -> str:
    return f"{decimal(100 * share, 3)}%"
