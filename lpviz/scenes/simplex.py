"""The path of a run of pivots, drawn on the region."""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from lpviz.engines.simplex.form import StandardForm
from lpviz.engines.simplex.steps import SimplexStep
from lpviz.geometry.plane import Source
from lpviz.model.numbers import Vector, brief_point
from lpviz.scenes.region import RegionPicture, source_text, xy
from lpviz.scenes.shapes import Arrow, Path, Point, Scene, Shape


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
    role = "optimum" if last.kind == "optimal" else "current" if inside(here) else "outside"
    yield Point(here, role=role, label=brief_point(here), tip=picture.vertex_tip(here))


def path_scene(
    picture: RegionPicture, steps: Sequence[SimplexStep], index: int, marks: Sequence[Mark] = ()
) -> Scene:
    """The run up to a step, with the way ahead dotted."""
    ahead = [xy(step.x) for step in steps[index:]]
    return picture.scene(
        picture.area(),
        picture.lines(),
        [Path(ahead, role="path-ahead")],
        picture.vertices(),
        walk(picture, steps[: index + 1]),
        picture.objective(draggable=bool(picture.handles)),
        [Point(xy(at), role=role, tip=tip, click=click) for at, role, tip, click in marks],
        picture.grips(),
    )
