"""A maximum flow by augmenting paths, and then a cut that proves it."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise
from random import Random

from lpviz.model.errors import LpvizError
from lpviz.model.numbers import brief
from lpviz.quiz.answers import as_number
from lpviz.quiz.graphs import Flow, as_nodes
from lpviz.quiz.sheets import Ask, Sheet, Slip


def make(random: Random) -> Flow:
    """The first path is a poor one, and the smallest cut is not at either end."""
    while True:
        arcs = ["sa", "sb", "ac", "ad", "bc", "ct", "dt", random.choice(["ab", "bd", "dc"])]
        empty = Flow({(arc[0], arc[1]): random.randint(2, 9) for arc in sorted(arcs)})
        start = now = empty.sent("sact", empty.room_along("sact"))
        undone = []
        while path := next(now.paths(), None):
            undone.append(now.taken_back(path))
            now = now.sent(path, now.room_along(path))
        if any(undone) and 2 <= len(undone) <= 3 and 1 < len(_reached(now)) < 5:
            return start


def task(start: Flow) -> str:
    return (
        "Raise this flow from s to t as far as it goes. List each augmenting path with its room, "
        'such as `("s a d t", 2)`. End with the source\'s side of a smallest cut, such as '
        f'`"cut s a"`.\n{start.listing()}'
    )


def _reached(now: Flow) -> list[str]:
    found = ["s"]
    for v in found:
        found += [w for w in now.nodes if w not in found and now.room(v, w)]
    return found


def read_path(now: Flow, entry: object, numbers: int) -> tuple[list[str], list[Fraction]]:
    """An augmenting path, and the numbers that follow it."""
    if not isinstance(entry, tuple | list) or len(entry) <= numbers:
        raise LpvizError("put the path in quotes, and what follows it after a comma")
    _, path = as_nodes(entry[:-numbers], now.nodes)
    if fault := now.fault(path):
        raise Slip(fault, now.picture())
    return path, [as_number(item) for item in entry[-numbers:]]


def check_amount(now: Flow, path: Sequence[str], amount: Fraction, wanted: int) -> None:
    for v, w in pairwise(path):
        if amount > now.room(v, w):
            says = f"The arc {v}→{w} has no room for {brief(amount)} more"
            if (w, v) in now.capacity:
                says = f"The arc {w}→{v} does not carry {brief(amount)} to take back"
            raise Slip(f"{says}.", now.picture())
    if amount < wanted:
        raise Slip(
            "That fills no arc of the path, and empties none. Use all its room.", now.picture()
        )


def _cut_fault(now: Flow, side: Sequence[str]) -> str:
    if "s" not in side or "t" in side:
        return "A cut holds s, and does not hold t."
    for (v, w), most in now.capacity.items():
        if v in side and w not in side and now.x.get((v, w), 0) < most:
            return f"The arc {v}→{w} leaves your cut and is not full, so the search goes on to {w}."
        if w in side and v not in side and now.x.get((v, w)):
            return f"The arc {v}→{w} enters your cut with flow that can be taken back to {v}."
    return ""


def sheet(now: Flow) -> Sheet:
    while True:
        model: object = " ".join(["cut", *_reached(now)])
        if path := next(now.paths(), None):
            model = " ".join(path), now.room_along(path)
        entry = yield Ask('a path with its room, or "cut" and its nodes', model)
        if isinstance(entry, str) and (named := as_nodes(entry, now.nodes, "cut"))[0]:
            if fault := _cut_fault(now, named[1]):
                raise Slip(fault, now.picture(named[1]))
            return f"A flow and a cut of {now.value} each prove the other best."
        path, (amount,) = read_path(now, entry, 1)
        check_amount(now, path, amount, room := now.room_along(path))
        now = now.sent(path, room)
