"""The path of a run of pivots, drawn on the region."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any, NamedTuple

from lpviz.drawing.links import OBJECTIVE, source_link
from lpviz.drawing.region import RegionPicture, xy
from lpviz.drawing.shapes import Path, Point, Polygon, Scene, Shape
from lpviz.drawing.solid import SpacePicture
from lpviz.engines.simplex.form import StandardForm
from lpviz.engines.simplex.related import with_artificials_held
from lpviz.engines.simplex.steps import SimplexStep
from lpviz.figures.layers import Picture, is_inside, seen, trail
from lpviz.figures.problem import DataView, has_picture
from lpviz.figures.simplex.marks import ratio_test_of
from lpviz.figures.simplex.slacks import slack_names, zero_lines
from lpviz.geometry.plane import Region
from lpviz.geometry.polyhedron import HalfSpace
from lpviz.model.inequalities import Source, source_text
from lpviz.model.numbers import Vector, brief, brief_point
from lpviz.model.problem import Problem

_MOST_STOPS = 5


class Mark(NamedTuple):
    """A point of the problem's space to draw on top, which may be clicked."""

    at: Vector
    role: str
    tip: str = ""
    click: str = ""
    link: str = ""
    label: str = ""


def line_labels(form: StandardForm) -> dict[Source, str]:
    """Lines named by the variable that is 0 on them, which ties them to the dictionary."""
    return {
        source: source_text(form.problem, source) if name in form.artificials else f"{name} = 0"
        for name, source in zero_lines(form).items()
    }


def _line_looks(step: SimplexStep, is_flat: bool, has_rivals: bool) -> dict[str, Any]:
    """The line that a pivot runs into stands out. An axis is named only if the pivot uses it."""
    form = step.dictionary.form
    sources, labels = zero_lines(form), line_labels(form)
    roles: dict[Source, str] = {}
    for name, source in sources.items():
        if is_flat and name in form.problem.names and name not in (step.entering, step.leaving):
            del labels[source]
    behind, ahead = (sources.get(name or "") for name in (step.entering, step.leaving))
    if behind and behind[0] == "row":
        roles[behind] = "constraint" if is_flat else "face"  # as it was, but sure of a colour
    if ahead:
        roles[ahead] = "leaving"
        labels[ahead] += " comes first" * (has_rivals and is_flat)
    return {"labels": labels, "roles": roles, "foot": step.x, "symbols": slack_names(form)}


def ratio_stops(step: SimplexStep) -> list[Mark]:
    """Where the edge of a primal pivot, if it went on, would meet the lines that come later."""
    entering, leaving = step.entering, step.leaving
    if step.kind != "pivot" or not entering or not leaving or step.phase == 1:
        return []
    before, lines = step.before, zero_lines(step.dictionary.form)
    if ratio_test_of(before, entering, leaving) != "primal":
        return []
    start, way, ratios = before.x, before.edge(entering), before.ratios(entering)
    later = sorted((t, name) for name, t in ratios.items() if t > ratios[leaving] and name in lines)
    return [
        Mark(
            tuple(x + t * d for x, d in zip(start, way, strict=True)),
            "guide",
            f"{name} would reach 0 here, at {entering} = {brief(t)}",
            link=source_link(lines[name]),
        )
        for t, name in later[:_MOST_STOPS]
    ]


def _level_ring(picture: SpacePicture, value: Fraction) -> Iterator[Shape]:
    """Where the plane on which the objective has this value cuts the solid."""
    if any(c := picture.problem.c):
        plane = HalfSpace.of(c, value - picture.problem.constant)
        cut = picture.mesh.part(*picture.solid.halves, plane, plane.opposite())
        if cut.facets:
            yield from picture.body(cut, "level", link=OBJECTIVE, key="level")


def _walk(picture: Picture, steps: Sequence[SimplexStep]) -> Iterator[Shape]:
    """The moves made by these steps, and where the last one stands."""
    last, here = steps[-1], steps[-1].x
    inside = is_inside(picture, here)
    way = last.dictionary.edge(last.entering) if last.kind == "unbounded" and last.entering else ()
    if isinstance(picture, RegionPicture):
        yield from picture.level(last.objective) if last.phase == 2 else ()
        yield from picture.ray(xy(here), xy(way)) if way else ()
        tip = picture.vertex_tip(xy(here))
    else:
        yield from _level_ring(picture, last.objective) if inside and last.phase == 2 else ()
        yield from picture.ray(here, way) if way else ()
        tip = picture.vertex_tip(here)
    yield from trail(picture, (step.x for step in steps))
    yield from picture.grips()
    role = "outside" if not inside else "optimum" if last.kind == "optimal" else "current"
    yield Point(seen(picture, here), role=role, label=brief_point(here), tip=tip, key="current")


def _loosened_area(picture: RegionPicture, step: SimplexStep) -> Iterator[Shape]:
    """In phase one, the larger region that the artificials' present values make of the rows."""
    dictionary = step.dictionary
    if step.phase == 1 and not dictionary.negative():
        corners = Region.of(with_artificials_held(dictionary)).within(picture.window.corners)
        label = "loosened rows" * bool(dictionary.goal_value)
        if len(corners) > 2:
            yield Polygon(corners, role="muted", label=label, key="loosened")
        elif len(corners) == 2:
            yield Path(corners, role="guide", label=label, key="loosened line")


class PathView(DataView):
    """The base of the views that draw pivots on a region of two or three variables."""

    def path_scenes(
        self,
        steps: Sequence[SimplexStep],
        index: int,
        *,
        draggable: bool = False,
        marks: Sequence[Mark] = (),
        instead: Problem | None = None,
    ) -> list[Scene]:
        """The run up to a step, in a frame for all of it; `instead` is drawn as the region."""
        step, problem, points = steps[index], instead or self.problem, (s.x for s in steps)
        if not has_picture(problem):
            return []
        looks = _line_looks(step, problem.n == 2, any(mark.role == "guide" for mark in marks))
        picture: Picture
        if problem.n == 3:
            picture = self.turntable.picture(problem, points, **looks)
        else:
            size = self.region_size
            picture = self.data.picture(map(xy, points), size=size, draggable=draggable, **looks)
            if instead:
                picture = replace(picture, problem=instead, region=Region.of(instead))
        behind = _walk(picture, steps[: index + 1])
        offers: list[Shape] = [
            Point(
                seen(picture, m.at),
                role=m.role,
                tip=m.tip,
                click=m.click,
                link=m.link,
                label=m.label,
            )
            for m in marks
        ]
        if stops := [seen(picture, mark.at) for mark in marks if mark.role == "guide"]:
            offers.insert(0, Path([seen(picture, step.x), stops[-1]], role="guide"))
        loosened = _loosened_area(picture, step) if isinstance(picture, RegionPicture) else ()
        arrow = picture.objective(draggable) if step.phase == 2 else ()
        return [picture.scene(loosened, picture.base(), arrow, behind, offers)]
