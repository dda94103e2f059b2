"""The path of a run of pivots, drawn on the region."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from lpviz.drawing.region import RegionPicture, xy
from lpviz.drawing.shapes import Path, Point, Polygon, Scene, Shape
from lpviz.drawing.solid import SpacePicture
from lpviz.engines.simplex.form import StandardForm
from lpviz.engines.simplex.related import with_artificials_held
from lpviz.engines.simplex.steps import SimplexStep
from lpviz.figures.layers import Picture, is_inside, moves, seen
from lpviz.figures.problem import DataView, has_picture
from lpviz.geometry.plane import Region
from lpviz.model.inequalities import Source, source_text
from lpviz.model.numbers import Vector, brief_point
from lpviz.model.problem import Problem


class Mark(NamedTuple):
    """A point of the problem's space to draw on top, which may be clicked."""

    at: Vector
    role: str
    tip: str = ""
    click: str = ""


def _zero_lines(form: StandardForm) -> dict[str, Source]:
    """For each variable of the dictionary, the row or bound that is tight where it is 0."""
    sources: dict[str, Source] = {v: ("row", i) for i, (v, _) in enumerate(form.logicals)}
    sources |= {name: ("high", j) for j, name in form.ceilings.items()}
    for name, j, sign in form.columns:
        if form.problem.bounds[j] != (None, None):
            sources[name] = ("low" if sign > 0 else "high", j)
    return sources


def line_labels(form: StandardForm) -> dict[Source, str]:
    """Lines named by the variable that is 0 on them, which ties them to the dictionary."""
    return {
        source: source_text(form.problem, source) if name in form.artificials else f"{name} = 0"
        for name, source in _zero_lines(form).items()
    }


def _line_roles(step: SimplexStep) -> dict[Source, str]:
    """The line that a pivot moves off, and the one it runs into."""
    sources = _zero_lines(step.dictionary.form)
    marked = ((step.entering, "entering"), (step.leaving, "leaving"))
    return {sources[name]: role for name, role in marked if name and name in sources}


def _walk(picture: Picture, steps: Sequence[SimplexStep]) -> Iterator[Shape]:
    """The moves made by these steps, and where the last one stands."""
    last, here = steps[-1], steps[-1].x
    yield from moves(picture, (step.x for step in steps))
    inside = is_inside(picture, here)
    way = last.dictionary.edge(last.entering) if last.kind == "unbounded" and last.entering else ()
    if isinstance(picture, RegionPicture):
        yield from picture.level(last.objective) if inside else ()
        yield from picture.ray(xy(here), xy(way)) if way else ()
        tip = picture.vertex_tip(xy(here))
    else:
        yield from picture.ray(here, way) if way else ()
        tip = picture.vertex_tip(here)
    role = "outside" if not inside else "optimum" if last.kind == "optimal" else "current"
    yield Point(seen(picture, here), role=role, label=brief_point(here), tip=tip)


def _loosened_area(picture: RegionPicture, step: SimplexStep) -> Iterator[Shape]:
    """In phase one, the larger region that the artificials' present values make of the rows."""
    dictionary = step.dictionary
    if step.phase == 1 and dictionary.goal_value and not dictionary.negative():
        corners = Region.of(with_artificials_held(dictionary)).within(picture.window.corners)
        if len(corners) > 2:
            yield Polygon(corners, role="muted", label="loosened rows")
        elif len(corners) == 2:
            yield Path(corners, role="guide", label="loosened rows")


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
        """The run up to a step, with the way ahead dotted; `instead` is drawn as the region."""
        step, problem, points = steps[index], instead or self.problem, (s.x for s in steps)
        if not has_picture(problem):
            return []
        labels, roles = line_labels(step.dictionary.form), _line_roles(step)
        picture: Picture
        if problem.n == 3:
            picture = self.turntable.picture(problem, points, labels=labels, roles=roles)
        else:
            picture = self.data.picture(
                map(xy, points),
                size=self.region_size,
                draggable=draggable,
                labels=labels,
                roles=roles,
            )
            if instead:
                picture = replace(picture, problem=instead, region=Region.of(instead))
        ahead = [Path([seen(picture, s.x) for s in steps[index:]], role="path-ahead")]
        behind = _walk(picture, steps[: index + 1])
        offers = [Point(seen(picture, m.at), role=m.role, tip=m.tip, click=m.click) for m in marks]
        if isinstance(picture, SpacePicture):
            return [picture.scene(picture.base(), ahead, behind, offers, picture.objective())]
        ground = _loosened_area(picture, step), picture.area(), picture.lines()
        on_top = picture.objective(draggable=bool(picture.handles)), offers, picture.grips()
        return [picture.scene(*ground, ahead, picture.vertices(), behind, *on_top)]
