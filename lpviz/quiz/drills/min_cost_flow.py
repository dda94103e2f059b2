"""A cheapest flow by successive shortest paths, and then potentials that prove it."""

from collections.abc import Sequence
from random import Random

from lpviz.engines.networks.cheapest_flow import cheapest_flow_run
from lpviz.model.numbers import brief, joined
from lpviz.quiz.answers import as_point
from lpviz.quiz.drills.max_flow import check_amount, read_path
from lpviz.quiz.graphs import Flow
from lpviz.quiz.sheets import Ask, Sheet, Slip

# Each arc with its range of costs, which favour a zigzag that must later be undone.
_COSTS = {"sa": (1, 3), "sb": (3, 8), "ab": (1, 2), "ac": (2, 6), "bt": (1, 3), "ct": (1, 5)}


def make(random: Random) -> Flow:
    while True:
        cost = {(arc[0], arc[1]): random.randint(*ends) for arc, ends in _COSTS.items()}
        capacity = {arc: random.randint(2, 7) for arc in cost}
        start = now = Flow(capacity, {}, cost, random.randint(5, 9))
        undone = []
        while now.value < now.demand and (path := min(now.paths(), key=now.cost_along, default=[])):
            undone.append(now.taken_back(path))
            now = now.sent(path, _amount(now, path))
        in_between = sum(0 < x < capacity[arc] for arc, x in now.x.items())
        if now.value == now.demand and any(undone) and len(undone) == 3 and in_between > 1:
            return start


def task(start: Flow) -> str:
    return (
        f"Send {start.demand} from s to t at the least cost. List each path with its amount and "
        'its cost a unit, such as `("s a c t", 2, 9)`. End with potentials that prove the flow '
        f"cheapest, for {joined(start.nodes)} in that order.\n{start.listing()}"
    )


def _amount(now: Flow, path: Sequence[str]) -> int:
    return min(now.room_along(path), now.demand - now.value)


def _check_round(now: Flow, entry: object, least: int) -> list[str]:
    path, (amount, each) = read_path(now, entry, 2)
    refunds = sum(now.cost[arc] for arc in now.taken_back(path))
    if each != (cost := now.cost_along(path)):
        says = "Add up the costs along your path again."
        if each - cost in (refunds, 2 * refunds):
            says = "Taking flow back refunds its cost, so that arc counts with a minus sign."
        raise Slip(says, now.picture())
    if cost > least:
        raise Slip("The residual network has a cheaper path than that.", now.picture())
    if now.value + amount > now.demand:
        raise Slip(f"With the {now.value} already sent, that is more than t has ordered.")
    check_amount(now, path, amount, _amount(now, path))
    return path


def sheet(now: Flow) -> Sheet:
    while now.value < now.demand:
        path = min(now.paths(), key=now.cost_along)
        model = " ".join(path), _amount(now, path), (least := now.cost_along(path))
        entry = yield Ask("a path, its amount and its cost a unit", model)
        path = _check_round(now, entry, least)
        now = now.sent(path, _amount(now, path))
    known = cheapest_flow_run(now.network).result.potentials or {}
    what = f"the potentials of {joined(now.nodes)}"
    entry = yield Ask(what, tuple(int(known[v]) for v in now.nodes))
    y = dict(zip(now.nodes, as_point(entry, now.nodes, "potentials"), strict=True))
    for (v, w), cost in now.cost.items():
        reduced = cost + y[v] - y[w]
        if (reduced < 0 and now.room(v, w) > 0) or (reduced > 0 and now.room(w, v) > 0):
            state = "full" if reduced < 0 else "empty"
            says = f"They give {v}→{w} the reduced cost {brief(reduced)}, but it is not {state}."
            raise Slip(says, now.picture())
    total = sum(now.cost[arc] * x for arc, x in now.x.items())
    return f"No residual arc has a negative reduced cost, so {total} is the least cost."
