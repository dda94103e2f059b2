"""All that a picture of a solid needs and that turning it does not change."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, TypeVar, cast

from lpviz.drawing.camera import Frame, Triple, fit_box
from lpviz.geometry.polyhedron import HalfSpace
from lpviz.geometry.space import WALL, Box, Solid
from lpviz.model.inequalities import Source
from lpviz.model.numbers import Vector
from lpviz.model.problem import Problem

T = TypeVar("T")
_MAX_REMEMBERED = 4000


@dataclass(frozen=True)
class Facet:
    """`sources` is empty where the frame cuts the solid off."""

    corners: tuple[int, ...]
    normal: Triple
    sources: tuple[Source, ...]


@dataclass(frozen=True)
class Wire:
    """An edge between two corners and the facets beside it; it `is_cut` if the frame made it."""

    ends: tuple[int, int]
    facets: tuple[int, ...]
    is_cut: bool


class Mesh:
    """A solid in a frame, cut to the frame's box if it is unbounded."""

    def __init__(self, solid: Solid, frame: Frame) -> None:
        self.solid, self.frame, self.box = solid, frame, frame.box
        self.shown = solid
        if not solid.is_bounded:
            if not all(map(self.box.contains, solid.points)):
                other = fit_box(solid)
                self.box = Box.around([self.box.low, self.box.high, other.low, other.high])
            self.shown = solid.cut_to(self.box)
        self._memory: dict[Hashable, Any] = {}
        self.corners = list(map(self.unit, self.shown.points))

    def remember(self, key: Hashable, work: Callable[[], T]) -> T:
        """Work something out once for this solid and frame, however often the picture turns."""
        if key not in self._memory:
            if len(self._memory) > _MAX_REMEMBERED:
                self._memory.clear()
            self._memory[key] = work()
        return cast(T, self._memory[key])

    def unit(self, point: Sequence[Fraction | float]) -> Triple:
        return self.remember(tuple(point), lambda: self.frame.unit(point))

    def part(self, *halves: HalfSpace) -> "Mesh":
        """The mesh of other half-spaces, cut to the same box."""
        return self.remember(halves, lambda: Mesh(Solid(halves).cut_to(self.box), self.frame))

    @cached_property
    def facets(self) -> list[Facet]:
        found = []
        for face in self.shown.faces:
            sources = dict.fromkeys(h.source for h in face.halves if h.source[0] != WALL)
            found.append(Facet(face.corners, self.frame.normal(face.halves[0].a), tuple(sources)))
        return found

    @cached_property
    def wires(self) -> list[Wire]:
        shown, own = self.shown, len(self.solid.halves)
        found = []
        for j, k in shown.edges:
            beside = tuple(
                f for f, facet in enumerate(self.facets) if {j, k}.issubset(facet.corners)
            )
            # An edge of the solid itself lies on two of its own planes that are not parallel.
            common = shown.masks[j] & shown.masks[k]
            normals = [h.a for i, h in enumerate(shown.halves[:own]) if common >> i & 1]
            is_own = any(any(_cross(u, v)) for u in normals for v in normals)
            found.append(Wire((j, k), beside, not is_own))
        return found

    @cached_property
    def around(self) -> dict[Vector, list[int]]:
        """The facets that meet at each corner."""
        found: dict[Vector, list[int]] = {}
        for f, facet in enumerate(self.facets):
            for k in facet.corners:
                found.setdefault(self.shown.points[k], []).append(f)
        return found

    def best(self, problem: Problem) -> Vector | None:
        """The best vertex."""
        choose = max if problem.sense == "max" else min
        return self.remember(
            "best", lambda: choose(self.solid.vertices, key=problem.value, default=None)
        )

    def better(self, problem: Problem) -> Triple:
        """The unit vector along which the objective improves, square to its level planes."""
        sign = 1 if problem.sense == "max" else -1
        return self.remember("better", lambda: self.frame.normal([sign * c for c in problem.c]))

    @cached_property
    def is_closed(self) -> bool:
        """Whether it has a front that hides a back."""
        return len(self.facets) > 1


def _cross(u: Sequence[int], v: Sequence[int]) -> tuple[int, ...]:
    return tuple(u[k - 2] * v[k - 1] - u[k - 1] * v[k - 2] for k in range(3))
