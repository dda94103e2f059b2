"""The travelling salesman."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations, product
from math import cos, sin, tau
from random import Random
from typing import Any

from lpviz.engines.tours.atlas import Edge
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import ONE, ZERO, brief, joined
from lpviz.quiz import kinds
from lpviz.quiz.answers import as_members
from lpviz.quiz.drills.subtours import Values, leaving, named_map, picture, sheet
from lpviz.quiz.exercises import EXERCISES, exercise
from lpviz.quiz.feedback import Feedback, right, wrong
from lpviz.quiz.functions import Case, runs
from lpviz.quiz.sheets import Worked

EXERCISES["24-leaving"] = kinds.number(
    (1, "That is under 2, so this group's subtour row is broken."),
    ("11/2", "An edge inside the group has two ends there, so the degree rows count it twice."),
    (2, "That is what a tour would have at least. This point need not meet the subtour rows."),
    ("1/2", "Each of the five cities has edges that add up to 2, not 1."),
    hint="Add the five degree rows. An edge inside the group is in two of them.",
)

EXERCISES["24-what-next"] = kinds.choice(
    ("close", "Any tour there has a whole length of at least 417.2, so it cannot beat 418."),
    (
        "branch",
        "That is needed only if the case may hold a shorter tour. What lengths can it hold?",
    ),
    ("cut", "No subtour row is broken, so there is none to add."),
)

EXERCISES["24-ordering"] = kinds.number(
    ("7/2", "The subtour row allows only 3."),
    (3, "That is what the subtour row allows. The ordering rows allow more."),
    (4, "The whole cycle is forbidden, since u cannot rise all the way round."),
    ("32/9", "The big M is n - 1, since home has no u."),
    hint="Add the four ordering rows of the cycle, so that the u cancel.",
)

EXERCISES["24-rows"] = Worked(sheet, named_map(9, 51))

EXERCISES["24-by-hand"] = kinds.point(
    "bound length",
    ((228, 236), "The last relaxation's optimum is a tour, which proves it the shortest."),
    ((228, 228), "The first optimum is no tour. Add a row that it breaks, and solve again."),
    ((228, 235), "The first bound is right. But 235 is only a bound too: that point is no tour."),
    ((236, 228), "Give the first bound first: adding rows can only raise it."),
    otherwise="Check that each edge is at most 1, and that the last optimum is one single tour.",
)


def _on_a_ring(x: Values, cities: Sequence[int], returned: Any) -> object:
    turns = {city: k * tau / len(cities) for k, city in enumerate(cities)}
    places = {
        c: (Fraction(round(100 * sin(t))), Fraction(round(100 * cos(t)))) for c, t in turns.items()
    }
    try:
        return picture(places, x, _cities(returned, cities))
    except LpvizError:
        return picture(places, x, ())


def _cities(returned: Any, known: Sequence[int]) -> set[int]:
    return set(map(int, as_members(returned, list(map(str, known)))))


def _graphs(random: Random) -> Iterator[Case]:
    yield [(2, 3)], 1  # a city on its own
    yield [(2, 1), (3, 4)], 1  # an edge that is given backwards
    yield [(4, 5), (3, 4), (2, 3), (1, 2), (6, 7)], 1  # a path that is given from its far end
    for size in (3, 4, 5, 6, 7) * 2:
        yield [tuple(random.sample(range(1, 9), 2)) for _ in range(size)], random.randint(1, 8)


def _piece_picture(returned: Any, edges: list[Edge], start: int) -> object:
    cities = sorted({start}.union(*edges))
    return _on_a_ring(dict.fromkeys(edges, ONE), cities, returned)


@exercise("24-piece", runs(_graphs, "It walks each edge either way round.", _piece_picture))
def piece(returned: Any, edges: list[Edge], start: int) -> str:
    given, meant = _cities(returned, range(1, 9)), {start}
    for _ in edges:
        meant |= {city for edge in edges if meant.intersection(edge) for city in edge}
    if given - meant:
        return f"{min(given - meant)} cannot be reached from {start}."
    return (
        f"{min(meant - given)} can be reached from {start}, but is missing."
        if meant - given
        else ""
    )


def _points(random: Random) -> Iterator[Case]:
    """Each is the average of some ways to give every city two edges."""
    awkward = ("1234", "123 456", "123 456, 123456", "123456, 135246", "126 345, 126345, 126435")
    mixtures = [[way.split() for way in text.split(",")] for text in awkward]
    for size, is_split in product((6, 7, 8), (False, True, True)):
        order = random.sample("12345678"[:size], size)
        tour = random.sample(order, size) if not is_split else order
        mixtures.append([["".join(order[:3]), "".join(order[3:])], ["".join(tour)]])
    for ways in mixtures:
        x: dict[Edge, Fraction] = {}
        for cycle in (list(map(int, cycle)) for way in ways for cycle in way):
            for a, b in zip(cycle, [*cycle[1:], cycle[0]], strict=True):
                edge = min(a, b), max(a, b)
                x[edge] = x.get(edge, ZERO) + Fraction(1, len(ways))
        yield sorted(set().union(*x)), x


def _oracle_picture(returned: Any, cities: list[int], x: Values) -> object:
    return _on_a_ring(x, cities, returned)


@exercise("24-oracle", runs(_points, "A few flows have checked every row.", _oracle_picture))
def oracle(returned: Any, cities: list[int], x: Values) -> str:
    if returned is None:
        groups = (group for size in range(1, len(cities)) for group in combinations(cities, size))
        missed = next((group for group in groups if leaving(x, group) < 2), None)
        return f"None means that no row is broken, but that of {list(missed)} is." if missed else ""
    if not 0 < len(group := _cities(returned, cities)) < len(cities):
        return "A group has some of the cities, and not all of them."
    total = leaving(x, group)
    return "" if total < 2 else f"{brief(total)} leaves that group, so its row is not broken."


# For older copies of the lecture.

_POINT = dict.fromkeys(["14", "27", "38", "56", "46", "28"], Fraction(1))
_POINT |= dict.fromkeys(["15", "37", "13", "57"], Fraction(1, 2))


@exercise("24-broken-group")
def broken_group(answer: object) -> Feedback:
    group = as_members(answer, list("12345678"))
    if not 0 < len(group) < 8:
        return wrong("A group has some of the cities, and not all of them.")
    out = {edge: x for edge, x in _POINT.items() if len(group.intersection(edge)) == 1}
    edges, total = joined(map("–".join, out)), sum(out.values())
    found = f"Your group is left by {edges}, which add up to {brief(total)}"
    return right(f"{found}.") if total < 2 else wrong(f"{found}. A broken row has less than 2.")
