"""The path of a run of pivots, drawn on the region."""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from lpviz.drawing.region import RegionPicture, xy
from lpviz.drawing.shapes import Arrow, Path, Point, Polygon, Scene, Shape
from lpviz.drawing.solid import SpacePicture
from lpviz.engines.simplex.form import StandardForm
from lpviz.engines.simplex.related import with_artificials_held
from lpviz.engines.simplex.steps import SimplexStep
from lpviz.geometry.plane import Region
from lpviz.model.inequalities import Source, source_text
from lpviz.model.numbers import ZERO, Vector, brief_point


class Mark(NamedTuple):
    """A point of the problem's space to draw on top, which may be clicked."""

    at: Vector
    role: str
    tip: str = ""
    click: str = ""


def zero_lines(form: StandardForm) -> dict[str, Source]:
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
        for name, source in zero_lines(form).items()
    }


def line_roles(step: SimplexStep) -> dict[Source, str]:
    """The line that a pivot moves off, and the one it runs into."""
    sources = zero_lines(step.dictionary.form)
    marked = ((step.entering, "entering"), (step.leaving, "leaving"))
    return {sources[name]: role for name, role in marked if name and name in sources}


def _standing_role(step: SimplexStep, is_inside: bool) -> str:
    return "outside" if not is_inside else "optimum" if step.kind == "optimal" else "current"


def walk(picture: RegionPicture, steps: Sequence[SimplexStep]) -> Iterator[Shape]:
    """The moves made by these steps, and where the last one stands."""
    stops = [point for point, _ in groupby(xy(step.x) for step in steps)]
    inside = picture.region.contains
    for start, end in pairwise(stops):
        yield Arrow(start, end, gap=5, role="path" if inside(start) else "path-outside")
    last, here = steps[-1], stops[-1]
    if inside(here):
        yield from picture.level(last.objective)
    if last.kind == "unbounded" and last.entering:
        yield from picture.ray(here, xy(last.dictionary.edge(last.entering)))
    role = _standing_role(last, inside(here))
    yield Point(here, role=role, label=brief_point(here), tip=picture.vertex_tip(here))


def _loosened_area(picture: RegionPicture, step: SimplexStep) -> Iterator[Shape]:
    """In phase one, the larger region that the artificials' present values make of the rows."""
    dictionary = step.dictionary
    if step.phase == 1 and dictionary.goal_value and not dictionary.negative():
        corners = Region.of(with_artificials_held(dictionary)).within(picture.window.corners)
        if len(corners) > 2:
            yield Polygon(corners, role="muted", label="loosened rows")
        elif len(corners) == 2:
            yield Path(corners, role="guide", label="loosened rows")


def path_scene(
    picture: RegionPicture, steps: Sequence[SimplexStep], index: int, marks: Sequence[Mark] = ()
) -> Scene:
    """The run up to a step, with the way ahead dotted."""
    ahead = [xy(step.x) for step in steps[index:]]
    return picture.scene(
        _loosened_area(picture, steps[index]),
        picture.area(),
        picture.lines(),
        [Path(ahead, role="path-ahead")],
        picture.vertices(),
        walk(picture, steps[: index + 1]),
        picture.objective(draggable=bool(picture.handles)),
        [Point(xy(at), role=role, tip=tip, click=click) for at, role, tip, click in marks],
        picture.grips(),
    )


def space_path_scene(
    picture: SpacePicture, steps: Sequence[SimplexStep], index: int, marks: Sequence[Mark] = ()
) -> Scene:
    """`path_scene` for three variables."""
    stops = [point for point, _ in groupby(step.x for step in steps[: index + 1])]
    last, here, inside = steps[index], stops[-1], picture.solid.contains
    shapes: list[Shape] = [Path([picture.project(s.x) for s in steps[index:]], role="path-ahead")]
    for start, end in pairwise(stops):
        shapes += picture.path([start, end], "path" if inside(start) else "path-outside")
    if last.kind == "unbounded" and last.entering:
        shapes += picture.ray(here, last.dictionary.edge(last.entering))
    role, tip = _standing_role(last, inside(here)), picture.vertex_tip(here)
    shapes.append(Point(picture.project(here), role=role, label=brief_point(here), tip=tip))
    shapes += [Point(picture.project(m.at), role=m.role, tip=m.tip, click=m.click) for m in marks]
    return picture.scene(picture.base(), shapes, picture.objective())


def nonbasic_scene(picture: RegionPicture, goal: str, is_optimal: bool) -> Scene:
    """A problem from `in_nonbasic`, whose origin is the dictionary's point."""
    origin = ZERO, ZERO
    inside = picture.region.contains(origin)
    role = "outside" if not inside else "optimum" if is_optimal else "current"
    return picture.scene(
        picture.base(),
        picture.level(picture.problem.constant, name=goal),
        [Point(origin, role=role, tip="The nonbasic variables are 0 here.")],
        picture.objective(),
    )
