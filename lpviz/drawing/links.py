"""One thing, one colour: what ties a line to its table row, its slack and its name."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from lpviz.drawing.theme import LINK_COLOURS
from lpviz.model.inequalities import Source
from lpviz.model.problem import Problem

OBJECTIVE = "objective"
_MOST_NAMED = 30  # rows; of more, only those in colour are looked for in sentences


class Link(NamedTuple):
    """All shapes and cells whose `link` is this name light up together, and take the colour.

    So does each of the `words`, wherever the figure writes it. A name needs no Link to light up.
    """

    name: str
    colour: str = ""
    words: tuple[str, ...] = ()


Links = tuple[Link, ...]


class Dial(NamedTuple):
    """A number that the reader can drag or type: its name to the view, and its exact value."""

    name: str
    value: str


def row_link(i: int) -> str:
    return f"row-{i + 1}"


def source_link(source: Source) -> str:
    """That of a row, or of a variable's bound."""
    return f"{source[0]}-{source[1] + 1}"


def colour_of(name: str, links: Links) -> str:
    return next((link.colour for link in links if link.name == name), "")


def colours_for(count: int, main: Iterable[int] = ()) -> dict[int, str]:
    """A colour for each of a few things, or of many for the `main` ones, their own if it is free.

    >>> colours_for(9, [7, 1, 3])
    {7: 'orange', 1: 'green', 3: 'rose'}
    """
    if count <= len(LINK_COLOURS):
        return dict(enumerate(LINK_COLOURS[:count]))
    colours: dict[int, str] = {}
    for i in list(dict.fromkeys(main))[: len(LINK_COLOURS)]:
        turn = (LINK_COLOURS[(i + k) % len(LINK_COLOURS)] for k in range(len(LINK_COLOURS)))
        colours[i] = next(colour for colour in turn if colour not in colours.values())
    return colours


def row_links(
    problem: Problem, main: Iterable[int] = (), symbols: Mapping[int, str] | None = None
) -> Links:
    """A row goes by its number, its name, and its entry in `symbols`: its slack or its price."""
    colours = colours_for(problem.m, main)

    def link(i: int) -> Link:
        own = problem.labels[i], (symbols or {}).get(i, "")
        words = (word for word in own if word and word not in problem.names)
        return Link(row_link(i), colours.get(i, ""), (f"row {i + 1}", *words))

    return tuple(map(link, range(problem.m) if problem.m <= _MOST_NAMED else colours))


def merged(groups: Iterable[Links]) -> Links:
    """A name keeps the first colour that it is given, and gathers all its words."""
    found: dict[str, Link] = {}
    for link in (link for group in groups for link in group):
        old = found.setdefault(link.name, link)
        if old != link:
            words = tuple(dict.fromkeys(old.words + link.words))
            found[link.name] = Link(link.name, old.colour or link.colour, words)
    return tuple(found.values())
