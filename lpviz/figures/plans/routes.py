"""A plan as routes on a map."""

from collections.abc import Iterator, Mapping
from typing import Any

from lpviz.drawing.links import Link, colours_for
from lpviz.drawing.shapes import Arrow, Point, Polygon, Scene, Shape
from lpviz.drawing.window import Window
from lpviz.figures.plans.plan import Plan, shortened
from lpviz.geometry.plane import XY
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import approximate, joined

SIZE = (470, 350)
_WIDEST = 16  # pixels, of the largest amount's band
_MOST_LABELLED = 40


def _routes(plan: Plan, places: Mapping[str, XY]) -> dict[int, tuple[str, str]]:
    """The variables with two indices that both have a place."""
    return {
        j: (str(key[0]), str(key[1]))
        for family in plan.families.values()
        for key, j in family.items()
        if type(key) is tuple and len(key) == 2 and all(str(end) in places for end in key)
    }


def check_places(plan: Plan, places: Mapping[str, XY]) -> None:
    """A family that is partly on the map would lose routes unseen."""
    routes = _routes(plan, places)
    if not routes:
        raise LpvizError(
            "a map draws variables such as ship[a,b], whose two indices are both keys of places, "
            "and this problem has none"
        )
    for name, family in plan.families.items():
        if any(j in routes for j in family.values()):
            ends: Iterator[Any] = (end for key in family if type(key) is tuple for end in key)
            if lost := list(dict.fromkeys(str(end) for end in ends if str(end) not in places)):
                raise LpvizError(f"places lacks {joined(lost, most=5)}, which {name} goes to")


def route_map(plan: Plan, places: Mapping[str, XY], window: Window) -> Scene:
    """If there are few places that only send, each gives its colour to its routes."""
    routes, x = _routes(plan, places), plan.x
    receivers = {b for _, b in routes.values()}
    senders = [place for place in places if place not in receivers]
    colours = colours_for(len(senders))
    links = tuple(Link(f"place-{senders[k]}", c, (senders[k],)) for k, c in colours.items())
    used = {j: ends for j, ends in routes.items() if x[j] and places[ends[0]] != places[ends[1]]}
    most = max((abs(x[j]) for j in used), default=1)
    is_inside = all(len(place) <= 2 for place in places)
    radius = 11 if is_inside else 6
    bands: list[Shape] = []
    arrows: list[Shape] = []
    for j, (a, b) in used.items():
        start, end, link = places[a], places[b], f"place-{a}"
        tip = f"{plan.problem.names[j]} = {approximate(x[j])}"
        dx, dy = window.facing((start[1] - end[1], end[0] - start[0]), SIZE)
        half = float(abs(x[j]) / most) * (_WIDEST if most > 1 else _WIDEST / 2) / 2
        sides = (start, half), (end, half), (end, -half), (start, -half)
        corners = [window.moved(at, (dx, dy), by, SIZE) for at, by in sides]
        bands.append(Polygon(corners, role="area-6", link=link, tip=tip))
        is_labelled = len(used) <= _MOST_LABELLED and (most > 1 or x[j] != 1)
        label = approximate(x[j]) * is_labelled
        arrows.append(Arrow(start, end, gap=radius + 2, role="edge", label=label, link=link))
    nodes = (
        Point(
            at,
            place * is_inside,
            radius + 3 * (place in senders),
            role="node",
            label="" if is_inside else shortened([place])[0],
            link=f"place-{place}",
        )
        for place, at in places.items()
    )
    return Scene([*bands, *arrows, *nodes], window, size=SIZE, name="map", links=links)
