"""Matchings and flows."""

from lpviz.model.numbers import Vector, brief, count
from lpviz.quiz import kinds
from lpviz.quiz.answers import as_members, plain
from lpviz.quiz.exercises import EXERCISES, exercise
from lpviz.quiz.feedback import Feedback, right, wrong
from lpviz.quiz.kinds import reads_point

_TEAM = {"a": "pq", "b": "qrst", "c": "q", "d": "pq", "e": "rt"}
_EDGES = [(person, job) for person, jobs in _TEAM.items() for job in jobs]
_COSTS = [[2, 5, 7], [3, 8, 9], [4, 6, 5]]
_ROADS = {"sp": 8, "sq": 3, "pq": 2, "pr": 4, "qr": 1, "qt": 6, "rt": 7}


EXERCISES["18-two-triangles"] = kinds.number(
    (3, "Half of every edge reaches it, and half of each node's row shows that nothing beats it."),
    (2, "That is the largest matching. The linear program may also take parts of edges."),
    (6, "Each node allows a total of 1, and every edge uses up two nodes."),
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


@exercise("18-cover")
def cover(answer: object) -> Feedback:
    nodes = as_members(answer, list("abcdepqrst"), "cover")
    for person, job in _EDGES:
        if not {person, job} & nodes:
            return wrong(f"Neither end of the edge {person}–{job} is in your set.")
    if len(nodes) != 4:
        return wrong(f"That is a cover, but with {count(len(nodes), 'node')} it is not smallest.")
    return right("A matching of 4 edges exists, so no cover is smaller.")


EXERCISES["18-first-raise"] = kinds.number(
    (3, "Then r1–c2 turns tight, and the bound rises by the same amount."),
    (1, "That is the reduced cost of r3–c3, but r3 is not in the Hall set."),
    (5, "Raising by 5 would give r1–c2 a negative reduced cost. Take the least, over both rows."),
    (0, "Edges into c1 do not count: c1 is lowered as the rows rise, so they stay tight."),
)


@exercise("18-potentials", reads_point("u1 u2 u3 v1 v2 v3", "potentials"))
def potentials(values: Vector) -> Feedback:
    for i, row in enumerate(_COSTS):
        for j, cost in enumerate(row):
            if (both := values[i] + values[3 + j]) > cost:
                return wrong(f"u{i + 1} + v{j + 1} = {brief(both)} is more than the cost {cost}.")
    if (bound := sum(values)) != 13:
        return wrong(f"They fit under every cost, but prove only {brief(bound)}, not 13.")
    return right("They fit under every cost and sum to 13, so no assignment is cheaper.")


EXERCISES["19-cut-capacity"] = kinds.number(
    (15, "The arcs are s→p, q→r and q→t."),
    (17, "The arc p→q enters the set, so it does not count. Only arcs that leave it do."),
    (13, "An arc that enters the set is ignored, not subtracted."),
    (18, "The arc s→q has both ends inside the set, so it does not cross the cut."),
)


@exercise("19-minimum-cut")
def minimum_cut(answer: object) -> Feedback:
    side, given = as_members(answer, list("spqrt"), "cut"), plain(answer, "cut")
    if any(isinstance(item, list) for item in given):
        return wrong("Give one list of nodes, those on the source's side, and not the arcs.")
    if "s" not in side or "t" in side:
        return wrong("List the nodes on the source's side: with s, and without t.")
    capacity = sum(most for arc, most in _ROADS.items() if arc[0] in side and arc[1] not in side)
    if capacity != 9:
        return wrong(f"That cut has capacity {capacity}, and there is a smaller one.")
    return right("Its capacity is 9, and a flow of that value exists.")


EXERCISES["19-widen"] = kinds.number(
    (10, "The cut around s and b holds s→a and b→c, and owes nothing to c→t."),
    (8, "That is the value now. The arc is in the minimum cut, so widening it does help."),
    (11, "The cut around s alone allows 11, but another cut without c→t is smaller."),
)

EXERCISES["19-reduced-cost"] = kinds.choice(
    ("full", "Its reduced cost is 3 + 2 − 7 = −2: each unit gains 2, so it carries all it can."),
    ("empty", "Check the signs: the reduced cost is cost + y at the tail − y at the head."),
    ("either", "The flow is free to vary only where the reduced cost is 0. Work it out."),
)

EXERCISES["19-new-pipe"] = kinds.number(
    (5, "Below that its reduced cost, cost + 3 − 8, is negative, and the total falls."),
    (8, "That is the potential of d alone. The water is already worth something at b."),
    (11, "Subtract the potentials: the pipe buys at b and sells at d."),
)
