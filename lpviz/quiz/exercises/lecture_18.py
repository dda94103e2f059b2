"""Matchings."""

from collections.abc import Iterator
from random import Random
from typing import Any

from lpviz.model.numbers import Vector, brief, count
from lpviz.quiz import kinds
from lpviz.quiz.answers import as_members
from lpviz.quiz.drills import assignment, matching
from lpviz.quiz.exercises import EXERCISES, exercise
from lpviz.quiz.feedback import Feedback, right, wrong
from lpviz.quiz.functions import Case, runs
from lpviz.quiz.graphs import Matched, as_nodes
from lpviz.quiz.kinds import reads_point
from lpviz.quiz.sheets import Worked

_TEAM = {"a": "pq", "b": "qrst", "c": "q", "d": "pq", "e": "rt"}
_EDGES = [(person, job) for person, jobs in _TEAM.items() for job in jobs]

EXERCISES["18-two-triangles"] = kinds.number(
    (3, "Half of every edge reaches it, and half of each node's row shows that nothing beats it."),
    (2, "That is the largest matching. The linear program may also take parts of edges."),
    (6, "Each node allows a total of 1, and every edge uses up two nodes."),
    hint="Add up the rows of all six nodes for a bound, and look for a point that meets it.",
)


@exercise("18-hall-set")
def hall_set(answer: object) -> Feedback:
    nodes = as_members(answer, list("abcdepqrst"), "hall_set")
    if nodes & set(_TEAM) and nodes - set(_TEAM):
        return wrong("A Hall set lies on one side: name only volunteers, or only jobs.")
    neighbours = {end for edge in _EDGES if nodes & set(edge) for end in edge} - nodes
    found = f"Your set has {count(len(nodes), 'node')} and {count(len(neighbours), 'neighbour')}"
    if len(neighbours) < len(nodes):
        return right(f"{found}, so one of its nodes must go without.")
    return wrong(f"{found}, but a Hall set needs fewer neighbours than nodes.")


EXERCISES["18-first-raise"] = kinds.number(
    (3, "Then r1–c2 turns tight, and the bound rises by the same amount."),
    (1, "That is the reduced cost of r3–c3, but r3 is not in the Hall set."),
    (5, "Raising by 5 would give r1–c2 a negative reduced cost. Take the least, over both rows."),
    (0, "Edges into c1 do not count: c1 is lowered as the rows rise, so they stay tight."),
    hint="Work out the reduced costs in the rows of S and the columns outside T.",
)


EXERCISES["18-augment"] = Worked(
    matching.sheet,
    Matched(
        {"a": "pq", "b": "qr", "c": "p", "d": "stu", "e": "s", "f": "pq"},
        {"a": "p", "b": "q", "d": "s"},
    ),
)

EXERCISES["18-primal-dual"] = Worked(
    assignment.sheet, [[1, 9, 3, 5], [2, 5, 8, 8], [5, 7, 8, 3], [8, 7, 2, 6]]
)


def _matchings(random: Random) -> Iterator[Case]:
    yield {"a": ["p"]}, {}
    yield {"a": ["p"]}, {"a": "p"}
    yield {"a": ["p", "q"]}, {"a": "p"}  # only a matched node has a free neighbour
    yield {"a": [], "b": ["p"]}, {}  # the first free node leads nowhere
    yield {"a": ["p", "q"], "b": ["p"]}, {"a": "p"}
    yield {"a": ["p", "q"], "b": ["p", "q"], "c": ["p"]}, {"a": "p", "b": "q"}  # a cycle
    yield {"a": ["p", "q"], "b": ["q", "r"], "c": ["p"]}, {"a": "p", "b": "q"}
    for n in (3, 4, 5, 6) * 8:
        edges = {v: sorted(random.sample("pqrstu"[:n], random.randint(1, 3))) for v in "abcdef"[:n]}
        mates: dict[str, str] = {}
        for left, rights in edges.items():
            if free := [one for one in rights if one not in mates.values()]:
                mates[left] = random.choice(free)
        yield edges, mates


def _path_picture(returned: Any, edges: dict[str, list[str]], mates: dict[str, str]) -> object:
    is_path = isinstance(returned, list | tuple) and all(isinstance(v, str) for v in returned)
    return Matched(edges, mates).picture(returned if is_path else ())


@exercise("18-path", runs(_matchings, "A loop round it finds a largest matching.", _path_picture))
def path(returned: Any, edges: dict[str, list[str]], mates: dict[str, str]) -> str:
    now = Matched(edges, mates)
    if returned is not None:
        return now.fault(as_nodes(returned, now.nodes)[1])
    missed = next(now.paths(), None)
    return f"None means that there is no path, but {'–'.join(missed)} is one." if missed else ""


# For older copies of the lecture.

_COSTS = [[2, 5, 7], [3, 8, 9], [4, 6, 5]]


@exercise("18-cover")
def cover(answer: object) -> Feedback:
    nodes = as_members(answer, list("abcdepqrst"), "cover")
    for person, job in _EDGES:
        if not {person, job} & nodes:
            return wrong(f"Neither end of the edge {person}–{job} is in your set.")
    if len(nodes) != 4:
        return wrong(f"That is a cover, but with {count(len(nodes), 'node')} it is not smallest.")
    return right("A matching of 4 edges exists, so no cover is smaller.")


@exercise("18-potentials", reads_point("u1 u2 u3 v1 v2 v3", "potentials"))
def potentials(values: Vector) -> Feedback:
    for i, row in enumerate(_COSTS):
        for j, cost in enumerate(row):
            if (both := values[i] + values[3 + j]) > cost:
                return wrong(f"u{i + 1} + v{j + 1} = {brief(both)} is more than the cost {cost}.")
    if (bound := sum(values)) != 13:
        return wrong(f"They fit under every cost, but prove only {brief(bound)}, not 13.")
    return right("They fit under every cost and sum to 13, so no assignment is cheaper.")
