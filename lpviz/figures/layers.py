"""Shapes that many figures put on a picture. Where they take a `Picture`, it is flat or solid."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import groupby, pairwise

from lpviz.drawing.region import RegionPicture, xy
from lpviz.drawing.shapes import Arrow, Label, Path, Point, Polygon, Scene, Shape
from lpviz.drawing.solid import SpacePicture
from lpviz.drawing.window import Place, Window
from lpviz.engines.referees.referee import MISTAKE
from lpviz.geometry.plane import XY, HalfPlane
from lpviz.model.numbers import Vector, brief_point
from lpviz.model.result import Result

Picture = RegionPicture | SpacePicture
POINT_HANDLE = "point"
_POINTER_PIXELS = 52


def seen(picture: Picture, point: Sequence[Fraction]) -> Place:
    return picture.project(point) if isinstance(picture, SpacePicture) else xy(point)


def pointer(
    picture: Picture, start: Sequence[Fraction], way: Sequence[Fraction], role: str, label: str = ""
) -> Iterator[Shape]:
    """A short arrow that shows a direction."""
    if isinstance(picture, SpacePicture):
        heading = picture.camera.see(picture.mesh.frame.heading(way))
    else:
        heading = picture.window.heading(xy(way), picture.size)
    if any(heading):
        here = seen(picture, start)
        tip = picture.window.moved(here, heading, _POINTER_PIXELS, picture.size)
        yield Arrow(here, tip, role=role)
        # Several arrows share a start, so each is named at its head, on its upper side.
        y, x = max((heading[0], -heading[1]), (-heading[0], heading[1]))
        align = "start" if x > 0.3 else "end" if x < -0.3 else "middle"
        if label:
            yield Label(tip, label, align, (10 * x, 15 * y), role=role)


def is_inside(picture: Picture, point: Vector) -> bool:
    if isinstance(picture, SpacePicture):
        return picture.solid.contains(point)
    return picture.region.contains(xy(point))


def solved_scene(picture: Picture, result: Result) -> Scene:
    """The region with its answer, and with the handles that change the problem."""
    answer, objective = picture.answer(result), picture.objective(draggable=True)
    return picture.scene(picture.base(), answer, objective, picture.grips())


def moves(picture: Picture, points: Iterable[Vector]) -> Iterator[Shape]:
    """An arrow from each point to the next that differs, marked if it starts outside."""
    for start, end in pairwise(point for point, _ in groupby(points)):
        role = "path" if is_inside(picture, start) else "path-outside"
        yield Arrow(seen(picture, start), seen(picture, end), gap=5, role=role)


def trail(picture: Picture, points: Iterable[Vector]) -> Iterator[Shape]:
    """The path through the points, which grows from step to step. It is dashed from outside."""
    legs = pairwise(point for point, _ in groupby(points))
    for k, (inside, run) in enumerate(groupby(legs, lambda leg: is_inside(picture, leg[0]))):
        starts, ends = zip(*run, strict=True)
        places = [seen(picture, point) for point in (starts[0], *ends)]
        role = "path" if inside else "path-outside"
        yield Path(places, role=role, key=f"{role} {k}", origin=places[0])


def relinked(scene: Scene, rename: Callable[[str], str]) -> Scene:
    """For the picture of a second problem, whose rows are not the figure's rows.

    Its own Links go, and each shape's link is renamed, in its key too.
    """

    def moved(shape: Shape) -> Shape:
        if not shape.link or (link := rename(shape.link)) == shape.link:
            return shape
        return replace(shape, link=link, key=shape.key.replace(shape.link, link or shape.link))

    return replace(scene, shapes=list(map(moved, scene.shapes)), links=())


def line_in(
    window: Window, line: HalfPlane, role: str, label: str = "", within: Iterable[HalfPlane] = ()
) -> Iterator[Shape]:
    """The part of a line that is in view, if any is."""
    if segment := window.segment(line, *within):
        yield Path(segment, role=role, label=label)


def patch(corners: Sequence[Place], role: str, tip: str = "", click: str = "") -> Iterator[Shape]:
    """A convex set by its corners: an area, or something visible if it is a segment or a point."""
    thin = "feasible-line" if role in ("feasible", "fill-1") else role
    if len(corners) > 2:
        yield Polygon(corners, role=role, tip=tip, click=click)
    elif len(corners) == 2:
        yield Path(corners, role=thin, tip=tip, click=click)
    elif corners:
        yield Point(corners[0], role=thin, tip=tip, click=click)


def lost(step: object) -> Iterator[Shape]:
    """The point of the plane that a student's wrong move gave away, if this step is one."""
    if witness := getattr(step, "witness", None):
        at, label = (witness[0], witness[1]), f"lost: {brief_point(witness)}"
        yield Point(at, radius=12, role="bad", link=MISTAKE)
        yield Point(at, role="clash", label=label, tip="This point had to be kept.", link=MISTAKE)


def grip(at: Place, handle: str, what: str, role: str = "handle", label: str = "") -> Point:
    """A ring by which the reader moves `what`."""
    tip = f"Drag, or use the arrow keys, to move {what}"
    return Point(at, role=role, handle=handle, label=label, tip=tip)


def movable(at: Place, label: str, role: str = "current") -> list[Shape]:
    """A figure's one point to drag."""
    return [grip(at, POINT_HANDLE, "the point", "selected", label), Point(at, role=role)]


def probe(picture: RegionPicture, at: XY, handle: str, name: str = "") -> Iterator[Shape]:
    """A point to drag, which shows its place, and a cross when it is outside the region."""
    label = f"{name} = {brief_point(at)}" if name else brief_point(at)
    yield grip(at, handle, name or "the point", "selected", label)
    yield Point(at, role="path" if picture.region.contains(at) else "outside")
