"""A region by its vertices, rays and lines, and any feasible point as a combination of them."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from lpviz.engines.solve import solve
from lpviz.geometry.polyhedron import HalfSpace, Polyhedron
from lpviz.model.errors import CertificateError, LimitError, LpvizError
from lpviz.model.hooks import Displayable
from lpviz.model.numbers import (
    ONE,
    ZERO,
    Vector,
    VectorLike,
    brief_point,
    count,
    dot,
    joined,
    show,
    show_point,
    vector,
)
from lpviz.model.problem import Problem, ProblemLike, require_problem

MAX_VARIABLES = 25
MAX_ROWS = 100

Weights = dict[Vector, Fraction]


def feasible_point(problem: Problem, point: Any) -> Vector:
    x = vector(point, "the point", problem.n)
    if broken := problem.relax().violations(x):
        raise LpvizError(f"{brief_point(x)} is not feasible: it breaks {joined(broken[:5])}")
    return x


@dataclass(frozen=True, repr=False)
class Combination:
    """x as weights on `points` that sum to 1, plus multiples of `rays` and `lines`."""

    problem: Problem
    x: Vector
    points: Weights
    rays: Weights
    lines: Weights

    @property
    def terms(self) -> list[tuple[Vector, Fraction]]:
        return [*self.points.items(), *self.rays.items(), *self.lines.items()]

    def verify(self) -> bool:
        """Check the signs and the sums: True, or raise naming what fails."""
        if min([ZERO, *self.points.values(), *self.rays.values()]) < 0:
            raise CertificateError("a point or a ray has a negative weight")
        if (total := sum(self.points.values())) != 1:
            raise CertificateError(f"the weights of the points add up to {total}, not 1")
        made = [sum((w * v[j] for v, w in self.terms), ZERO) for j in range(len(self.x))]
        if tuple(made) != self.x:
            raise CertificateError(f"the terms add up to {brief_point(made)}, not to x")
        return True

    def __repr__(self) -> str:
        kinds = (("", self.points), ("ray ", self.rays), ("line ", self.lines))
        terms = (f"{show(w)} {kind}{show_point(v)}" for kind, on in kinds for v, w in on.items())
        return f"{show_point(self.x)} = {' + '.join(terms).replace('+ -', '- ')}"


class Outline(Displayable):
    """The region is the hull of `points`, plus the cone of `rays`, plus the span of `lines`.

    Without lines, the points are the `vertices` and the rays are the extreme rays.
    """

    def __init__(self, problem: Problem) -> None:
        self.problem, self._shape = problem, Polyhedron.of(problem)
        self.vertices, self.points = self._shape.vertices, self._shape.points
        self.rays, self.lines = self._shape.rays, self._shape.lines

    @property
    def dimension(self) -> int:
        """−1 if the region is empty."""
        return self._shape.dimension

    @property
    def edges(self) -> list[tuple[Vector, Vector]]:
        """The pairs of adjacent vertices."""
        corners = self.vertices
        return [(corners[j], corners[k]) for j, k in self._shape.edges if k < len(corners)]

    @property
    def endless_edges(self) -> list[tuple[Vector, Vector]]:
        """Each edge that goes on for ever, as its vertex and its direction."""
        corners, size = self.vertices, len(self.vertices)
        return [(corners[j], self.rays[k - size]) for j, k in self._shape.edges if k >= size > 0]

    def neighbours(self, vertex: VectorLike) -> list[Vector]:
        if (x := vector(vertex, "the vertex", self.problem.n)) not in self.vertices:
            raise LpvizError(f"{brief_point(x)} is not a vertex")
        return [u if v == x else v for u, v in self.edges if x in (u, v)]

    def combination(self, point: VectorLike) -> Combination:
        """Carathéodory's theorem: at most dimension + 1 terms make any feasible point.

        Take away as much as possible of a vertex or ray of the smallest face that holds the
        point. What is left lies on a smaller face.
        """
        x = feasible_point(self.problem, point)
        n, halves = len(x), self._shape.halves
        # A last coordinate counts the weight on points, and it must not fall below 0 either.
        cuts = [HalfSpace((*h.a, -h.b), 0) for h in halves] + [HalfSpace((*[0] * n, -1), 0)]
        parts = [(*p, ONE) for p in self.points] + [(*d, ZERO) for d in self.rays]
        rest = (*x, ONE)
        points: Weights = {}
        rays: Weights = {}
        while any(room := [-cut.rate(rest) for cut in cuts]):
            face = sum(1 << i for i, spare in enumerate(room) if not spare)
            part = next(
                p for p, m in zip(parts, self._shape.masks, strict=True) if m & face == face
            )
            uses = (-cut.rate(part) for cut in cuts)
            weight = min(spare / use for spare, use in zip(room, uses, strict=True) if use)
            (points if part[n] else rays)[part[:n]] = weight
            rest = tuple(left - weight * entry for left, entry in zip(rest, part, strict=True))
        return Combination(self.problem, x, points, rays, self._along_lines(rest[:n]))

    def _along_lines(self, rest: Vector) -> Weights:
        if not any(rest):
            return {}
        gram = [[dot(u, v) for v in self.lines] for u in self.lines]
        sides, free = [dot(u, rest) for u in self.lines], (None, None)
        system = Problem([0] * len(gram), gram, sides, sense="min", relations="=", bounds=free)
        return {v: w for v, w in zip(self.lines, solve(system).x or (), strict=True) if w}

    def __repr__(self) -> str:
        if not self.points:
            return "empty"
        nouns = ("point", "points") if self.lines else ("vertex", "vertices")
        kinds = ((self.points, nouns), (self.rays, ("ray",)), (self.lines, ("line",)))
        return "; ".join(
            f"{count(len(found), *words)} {', '.join(map(show_point, found[:12]))}"
            + ", ..." * (len(found) > 12)
            for found, words in kinds
            if found
        )


def polyhedron(problem: ProblemLike) -> Outline:
    """The vertices, extreme rays and lines of the feasible region. Integrality is ignored.

    >>> region = polyhedron(Problem([1, 1], [[1, -1]], [2], sense="max"))
    >>> region
    2 vertices (0, 0), (2, 0); 2 rays (0, 1), (1, 1)
    >>> region.combination((2, 1))
    (2, 1) = 1/2 (0, 0) + 1/2 (2, 0) + 1 ray (1, 1)
    """
    problem = require_problem(problem, "polyhedron")
    if problem.n > MAX_VARIABLES or problem.m > MAX_ROWS:
        raise LimitError(
            f"the problem has {count(problem.n, 'variable')} and {count(problem.m, 'row')}; "
            f"listing vertices is limited to {MAX_VARIABLES} variables and {MAX_ROWS} rows"
        )
    return Outline(problem)
