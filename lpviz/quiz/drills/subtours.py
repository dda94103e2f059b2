"""Subtour rows, found by hand. The sheet solves each relaxation, and the student reads it."""

from collections.abc import Collection, Mapping
from fractions import Fraction
from functools import lru_cache
from random import Random
from typing import Any, cast

from lpviz.drawing.figure import Figure
from lpviz.drawing.links import Link
from lpviz.drawing.shapes import Arrow, Point, Scene, Shape
from lpviz.drawing.window import Window
from lpviz.engines.solve import solve
from lpviz.engines.tours.atlas import Atlas, Edge, Group
from lpviz.examples.tables import cities as random_cities
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import ONE, ZERO, brief, count, joined, quoted, show
from lpviz.quiz.answers import as_number
from lpviz.quiz.rounds import typed
from lpviz.quiz.sheets import Ask, Sheet, Slip, Worked

Cities = tuple[tuple[str, int, int], ...]  # each with its capital letter and its place
Values = Mapping[Edge, Fraction]
_SIZE = (420, 300)
_CHOOSY = 8  # maps


def named_map(size: int, seed: int) -> Cities:
    return tuple((name, *place) for name, place in random_cities(size, seed).items())


def make(random: Random) -> Cities:
    """A map that needs a row. Few have a fractional point, so the first tries look for one."""
    tries = 0
    while True:
        cities, tries = named_map(9, random.getrandbits(32)), tries + 1
        *cuts, _ = Worked(sheet, cities).solution()
        if cuts and (tries > _CHOOSY or any(total for _, total in cast(list[Any], cuts))):
            return cities


def task(cities: Cities) -> str:
    return (
        "This is the optimum of the degree rows. List a group whose subtour row is broken, with "
        'the total that leaves it, such as `("ABC", "1/2")`. The check adds that row and shows the '
        'next optimum. End with the tour, such as `"ACBEDGFIH"`, or with `"branch"` if the point '
        f"is fractional and breaks no row.\n{_listed(_optimum(cities, ()))}"
    )


def _atlas(cities: Cities) -> Atlas:
    return Atlas({name: (Fraction(x), Fraction(y)) for name, x, y in cities}, ONE)


@lru_cache(maxsize=256)
def _optimum(cities: Cities, groups: tuple[Group, ...]) -> Values:
    atlas = _atlas(cities)
    # Among ties the lecture's simplex chooses alike on every machine.
    x = solve(atlas.with_subtour_rows(atlas.problem(), groups).relax(), "simplex").x or ()
    return {edge: value for edge, value in zip(atlas.edges, x, strict=True) if value}


def _listed(x: Values) -> str:
    return "; ".join(
        f"{show(value)} on {', '.join(a + b for a, b in x if x[a, b] == value)}"
        for value in sorted(set(x.values()), reverse=True)
    )


def leaving(x: Values, group: Collection[Any]) -> Fraction:
    return sum((value for (a, b), value in x.items() if (a in group) != (b in group)), ZERO)


def picture(places: Mapping[Any, Any], x: Values, group: Collection[Any]) -> Figure:
    """The edges in use, with the group and the edges that leave it in colour."""
    shapes: list[Shape] = [
        Arrow(
            places[a],
            places[b],
            head=False,
            role="path" if value == 1 else "path-outside",
            label=brief(value) * (value < 1),
            link="leaving" * ((a in group) != (b in group)),
        )
        for (a, b), value in x.items()
    ]
    shapes += [
        Point(place, str(city), 11, role="node", link="group" * (city in group))
        for city, place in places.items()
    ]
    window = Window.around(places.values(), size=_SIZE, equal=True, margin=0.1)
    links = Link("group", "purple"), Link("leaving", "rose")
    summary = f"The edges in use among {count(len(places), 'city', 'cities')}"
    return Figure([Scene(shapes, window, size=_SIZE, name="map")], summary, links=links)


def _named(given: Any, atlas: Atlas) -> list[str]:
    if isinstance(given, tuple | list | set) and all(isinstance(city, str) for city in given):
        given = "".join(given)
    if not isinstance(given, str):
        raise LpvizError('give cities by their letters, such as "ABC"')
    letters = [letter for letter in given.upper() if letter not in " ,-–"]
    if strangers := set(letters) - set(atlas.places):
        raise LpvizError(f"{quoted(min(strangers))} is not one of {joined(atlas.places)}")
    return letters


def _broken_group(entry: Any, atlas: Atlas, x: Values) -> Group:
    named, total = _named(entry[0], atlas), as_number(entry[1])
    group = tuple(city for city in atlas.places if city in named)
    if not 0 < len(group) < len(atlas.places):
        raise Slip("A group has some of the cities, and not all of them.")
    drawn = picture(atlas.places, x, group)
    if leaving(x, group) >= 2:
        raise Slip(f"At least 2 leaves {joined(group)}, so the point meets that row.", drawn)
    if total != leaving(x, group):
        advice = "Add the values of the edges with exactly one end in it."
        raise Slip(f"That group's row is broken, but not with {brief(total)}. {advice}", drawn)
    return group


def _check_tour(entry: object, atlas: Atlas, x: Values) -> None:
    trip, drawn = _named(entry, atlas), picture(atlas.places, x, ())
    trip = trip[:-1] if trip[:1] == trip[-1:] else trip
    if sorted(trip) != sorted(atlas.places):
        raise Slip("A tour names every city once. A group comes with its total, as a pair.", drawn)
    for a, b in zip(trip, [*trip[1:], trip[0]], strict=True):
        if x.get((a, b), x.get((b, a))) != 1:
            raise Slip(f"Your tour goes from {a} to {b}, but that edge is not at 1.", drawn)


def sheet(cities: Cities) -> Sheet:
    atlas = _atlas(cities)
    groups: tuple[Group, ...] = ()
    while True:
        x = _optimum(cities, groups)
        broken, is_whole = atlas.broken_groups(x), set(x.values()) == {1}
        model: object = "".join(atlas.round_trip(x)) if is_whole else "branch"
        if broken:
            model = "".join(broken[0]), typed(leaving(x, broken[0]))
        length = brief(sum(atlas.length(*edge) * value for edge, value in x.items()))
        point = f"the optimum of length {length}, which has {_listed(x)}"
        entry = yield Ask(f'a group with its total, the tour, or "branch", for {point}', model)
        rows = count(len(groups), "subtour row")
        if isinstance(entry, tuple | list) and len(entry) == 2:
            groups += (_broken_group(entry, atlas, x),)
        elif not isinstance(entry, str) or entry.strip().lower() != "branch":
            _check_tour(entry, atlas, x)
            return f"With {rows} the optimum is a tour, so none is shorter than {length}."
        elif broken or is_whole:
            text = "Branch only when the point is fractional, and every group is left by 2 or more."
            raise Slip(text, picture(atlas.places, x, ()))
        else:
            return f"With {rows} the bound is {length}, and no further one is broken."
