"""Flows."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import permutations
from random import Random
from typing import Any

from lpviz.model.algebra import Constraint, Expression
from lpviz.model.modelling import Model
from lpviz.quiz import kinds
from lpviz.quiz.answers import as_members, plain
from lpviz.quiz.drills import max_flow, min_cost_flow
from lpviz.quiz.exercises import EXERCISES, exercise
from lpviz.quiz.feedback import Feedback, right, wrong
from lpviz.quiz.functions import Case, runs
from lpviz.quiz.graphs import Arc, Flow, as_nodes
from lpviz.quiz.sheets import Worked
from lpviz.quiz.stories import Story, Told

EXERCISES["19-cut-capacity"] = kinds.number(
    (15, "The arcs are s→p, q→r and q→t."),
    (17, "The arc p→q enters the set, so it does not count. Only arcs that leave it do."),
    (13, "An arc that enters the set is ignored, not subtracted."),
    (18, "The arc s→q has both ends inside the set, so it does not cross the cut."),
    hint="List the arcs whose tail is s or q, and keep those whose head is neither.",
)


EXERCISES["19-reduced-cost"] = kinds.choice(
    ("full", "Its reduced cost is 3 + 2 − 7 = −2: each unit gains 2, so it carries all it can."),
    ("empty", "Check the signs: the reduced cost is cost + y at the tail − y at the head."),
    ("either", "The flow is free to vary only where the reduced cost is 0. Work it out."),
)


EXERCISES["19-price-of-room"] = kinds.number(
    (
        5,
        "The arc's reduced cost is 3 + 4 − 12 = −5, and the price of its capacity is the opposite.",
    ),
    (8, "That is the gain in worth from tail to head. The arc must still be paid for."),
    (11, "Check the signs: a unit is bought at the tail and sold at the head."),
    (9, "The unit is already worth something at the tail, and must be bought there."),
    hint="Follow one more unit through the arc: bought at its tail, carried, and sold at its head.",
)


def _arcs(**numbers: int) -> dict[Arc, int]:
    return {(name[0], name[1]): number for name, number in numbers.items()}


EXERCISES["19-paths"] = Worked(
    max_flow.sheet,
    Flow(_arcs(sa=3, sb=9, ac=4, ad=5, bc=8, ct=6, dc=2, dt=7), _arcs(sa=3, ac=3, ct=3)),
)

EXERCISES["19-cheapest"] = Worked(
    min_cost_flow.sheet,
    Flow(
        _arcs(sa=6, sb=4, ab=3, ac=7, bt=3, ct=4),
        cost=_arcs(sa=2, sb=7, ab=1, ac=3, bt=2, ct=1),
        demand=7,
    ),
)


def _total(amounts: Sequence[Expression]) -> Expression:
    return sum(amounts[1:], amounts[0])


def _gravel(
    stock: Mapping[str, int], order: Mapping[str, int], cost: Mapping[Arc, int], most: int
) -> Told:
    m = Model()
    family = m.variables("haul", list(cost))
    haul = {road: family[road] for road in cost}
    m.minimise(_total([price * haul[road] for road, price in cost.items()]))
    at = {end: _total([haul[road] for road in cost if end in road]) for end in (*stock, *order)}
    rules: dict[str, list[Constraint]] = {
        "No quarry sends more than its stock.": [at[q] <= stock[q] for q in stock],
        "Each site gets exactly what it has ordered.": [at[s] == order[s] for s in order],
        "No road may carry more than the limit.": [load <= most for load in haul.values()],
    }
    return Told(m, haul, rules)


EXERCISES["19-gravel"] = Story(
    _gravel,
    [
        ({"A": 5, "B": 9}, {"x": 8}, _arcs(Ax=2, Bx=3), 10),
        ({"A": 9, "B": 9}, {"x": 7, "y": 4}, _arcs(Ax=1, Ay=4, Bx=5, By=3), 5),
        ({"A": 6, "B": 7}, {"x": 5, "y": 8}, _arcs(Ax=2, Ay=1, By=6), 8),
        (
            {"A": 8, "B": 6, "C": 12},
            {"x": 7, "y": 9, "z": 4},
            _arcs(Ax=3, Ay=2, Bx=2, By=4, Bz=1, Cx=7, Cy=5, Cz=6),
            6,
        ),
    ],
    "The firm wants to pay as little as it can for haulage.",
    "No load is negative.",
    "It is a minimum-cost flow, so the loads came out whole without being asked to.",
)


def _napkins(need: Sequence[int], price: int, fee: int, room: int) -> Told:
    m, days = Model(), range(len(need))
    buy, wash = ([m.variable(f"{name}{d}") for d in days] for name in ("buy", "wash"))
    m.minimise(price * _total(buy) + fee * _total(wash))
    used = [sum(need[: d + 1]) for d in days]
    rules: dict[str, list[Constraint]] = {
        "Each day needs its number of clean napkins, new or back from the laundry.": [
            _total(buy[: d + 1] + wash[: max(d - 1, 0)]) >= used[d] for d in days
        ],
        "Only a napkin that has been used can be sent to the laundry.": [
            _total(wash[: d + 1]) <= used[d] for d in days
        ],
        "The laundry has room for only so many each evening.": [sent <= room for sent in wash],
    }
    plan = {("buy", d): buy[d] for d in days} | {("wash", d): wash[d] for d in days}
    return Told(m, plan, rules)


EXERCISES["19-napkins"] = Story(
    _napkins,
    [
        ([2, 3, 6], 5, 1, 9),
        ([8, 2, 7], 4, 1, 3),
        ([9, 0, 1, 8], 5, 2, 5),  # dirty napkins wait, and so do clean ones
        ([4, 5, 6], 2, 3, 9),  # washing does not pay
        ([3, 7, 2, 9, 8], 6, 1, 6),
    ],
    "The caterer wants to spend as little as possible.",
    "No amount is negative.",
    "It is a flow through time, with a node for each day's clean pile and one for its dirty pile.",
)


def _flows(random: Random) -> Iterator[Case]:
    zigzag = _arcs(sa=1, sb=1, ab=1, at=1, bt=1)
    flows = [
        Flow(_arcs(st=2), _arcs(st=1)),
        Flow(_arcs(st=2), _arcs(st=2)),
        Flow(_arcs(sa=0, at=3)),
        Flow(_arcs(sa=2, ta=2)),  # an empty arc cannot be run backwards
        Flow(_arcs(sa=2, ab=2, ba=2, bt=1), _arcs(sa=1, ab=1, bt=1)),  # a cycle with room
        Flow(zigzag).sent("sabt", 1),
    ]
    pairs = [(v, w) for v, w in permutations("sabcdt", 2) if v != "t" and w != "s"]
    for _ in range(12):
        now = Flow({arc: random.randint(1, 5) for arc in sorted(random.sample(pairs, 9))})
        while paths := list(now.paths()):  # The longest path leaves most to take back.
            flows.append(now := now.sent(paths[-1], now.room_along(paths[-1])))
    for flow in flows:
        yield flow.capacity, {arc: flow.x.get(arc, 0) for arc in flow.capacity}


def _residual_picture(_: Any, capacity: Mapping[Arc, int], x: Mapping[Arc, int]) -> object:
    return Flow(capacity, x).picture()


@exercise("19-path", runs(_flows, "Some of its paths took flow back.", _residual_picture))
def path(returned: Any, capacity: Mapping[Arc, int], x: Mapping[Arc, int]) -> str:
    now = Flow(capacity, x)
    if returned is not None:
        return now.fault(as_nodes(returned, now.nodes)[1])
    if not (missed := next(now.paths(), None)):
        return ""
    back = "".join(f", which takes flow back from {v}→{w}" for v, w in now.taken_back(missed)[:1])
    return f"None means that there is no path, but there is {' → '.join(missed)}{back}."


# For older copies of the lecture.

_ROADS = {"sp": 8, "sq": 3, "pq": 2, "pr": 4, "qr": 1, "qt": 6, "rt": 7}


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
    hint="Look among the cuts that c→t does not leave.",
)


EXERCISES["19-new-pipe"] = kinds.number(
    (5, "Below that its reduced cost, cost + 3 − 8, is negative, and the total falls."),
    (8, "That is the potential of d alone. The water is already worth something at b."),
    (11, "Subtract the potentials: the pipe buys at b and sells at d."),
    hint="Find the cost at which the new arc's reduced cost is 0.",
)
