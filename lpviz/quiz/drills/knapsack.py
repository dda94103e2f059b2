"""The table of the knapsack recursion, and the choice that it leads back to."""

from collections.abc import Sequence
from fractions import Fraction
from random import Random
from typing import Any, NamedTuple

from lpviz.drawing.figure import Figure
from lpviz.engines.decomposition.orders import Order
from lpviz.figures.decomposition.rolls import filling
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import Number, Vector, brief, brief_point, dot, vector
from lpviz.quiz.answers import as_point
from lpviz.quiz.feedback import Judge
from lpviz.quiz.functions import Cases, runs
from lpviz.quiz.rounds import require, typed
from lpviz.quiz.sheets import Ask, Sheet, Slip


class Sack(NamedTuple):
    """An item is taken at most once, unless it `repeats`."""

    room: int
    sizes: tuple[int, ...]
    worths: Vector
    repeats: bool = False

    def table(self) -> list[Vector]:
        """Row k has the best worth of the first k items, within each room from 0 up."""
        rows = [vector([0] * (self.room + 1), "row")]
        for size, worth in zip(self.sizes, self.worths, strict=True):
            row = list(rows[-1])
            for w in range(size, self.room + 1):
                row[w] = max(row[w], worth + (row if self.repeats else rows[-1])[w - size])
            rows.append(tuple(row))
        return rows

    def best(self) -> list[int]:
        rows, w, counts = self.table(), self.room, [0] * len(self.sizes)
        for k in reversed(range(len(counts))):
            while rows[k + 1][w] != rows[k][w] and (self.repeats or not counts[k]):
                counts[k], w = counts[k] + 1, w - self.sizes[k]
        return counts

    def read(self, answer: object) -> Vector:
        return as_point(answer, [f"x{k + 1}" for k in range(len(self.sizes))])

    def misfit(self, counts: Vector) -> str:
        """Why this is no way to fill it, or nothing."""
        if any(k < 0 or k % 1 for k in counts):
            return "Each count must be a whole number, 0 or more."
        if max(counts) > 1 and not self.repeats:
            return f"Item {counts.index(max(counts)) + 1} is taken more than once."
        if (used := dot(counts, map(Fraction, self.sizes))) > self.room:
            return f"{brief_point(counts)} takes up {brief(used)}, and there is only {self.room}."
        return ""

    def fault(self, counts: Vector) -> str:
        """Why this is not a best way to fill it, or nothing."""
        if (misfit := self.misfit(counts)) or dot(counts, self.worths) == self.table()[-1][-1]:
            return misfit
        worth = brief(dot(counts, self.worths))
        return f"{brief_point(counts)} fits and is worth {worth}, but another choice is worth more."

    def picture(self, counts: Vector) -> Figure | None:
        order = Order(Fraction(self.room), vector(self.sizes, "sizes"), ())
        used = dot(counts, order.sizes)
        if any(k < 0 or k % 1 for k in counts) or not self.room or used > 3 * self.room:
            return None
        return filling(order, tuple(map(int, counts)), self.worths)


def make(random: Random) -> Sack:
    while True:
        sizes = tuple(random.sample(range(1, 6), 4))
        worths = vector([2 * size + random.randint(-1, 3) for size in sizes], "worths")
        sack = Sack(random.randint(6, 7), sizes, worths)
        if sack.table()[-1][-1] != sack.table()[-2][-1]:  # so that the last row matters
            return sack


def task(sack: Sack) -> str:
    return (
        "Each item may be taken once. For each item in turn list its row of the table, from w = 0 "
        "up, such as `(0, 0, 5, 5, 8, 8, 13)`. End the list with the best choice, such as "
        f"`(1, 0, 0, 1)`.\nroom {sack.room}\nsizes  {sack.sizes}\nworths {brief_point(sack.worths)}"
    )


def _check_row(sack: Sack, k: int, above: Vector, due: Vector, row: Vector) -> None:
    size, worth = sack.sizes[k], sack.worths[k]
    for w, given in enumerate(row):
        opening = f"The entry for w = {w} is not {brief(given)}."
        if w < size:
            require(given, due[w], f"{opening} Item {k + 1} does not fit there.")
            continue
        require(
            given,
            due[w],
            f"{opening} Compare leaving item {k + 1} out with taking it.",
            (above[w], f"{opening} That leaves item {k + 1} out, but taking it is better."),
            (worth + above[w - size], f"{opening} That takes item {k + 1}, which does not pay."),
            (worth + due[w - size], f"{opening} That takes it twice. Look back in the row above."),
            (worth + above[w], f"{opening} The item needs room: look {size} to the left."),
        )


def _check_sweep(sack: Sack, due: Vector, row: Vector) -> None:
    once = sack._replace(repeats=False).table()[-1]
    pieces = list(zip(sack.sizes, sack.worths, strict=True))
    for w, given in enumerate(row):
        opening = f"v({w}) is not {brief(given)}."
        tries = [(size, worth + due[w - size]) for size, worth in pieces if size <= w]
        require(
            given,
            due[w],
            f"{opening} For each piece that fits, add its worth to v of the width that is left.",
            (once[w], f"{opening} That is the best with no size cut twice, but sizes may repeat."),
            *(
                (v, f"{opening} That cuts a {s} last, and another piece does better.")
                for s, v in tries
            ),
        )


def sheet(sack: Sack) -> Sheet:
    rows, widths = sack.table(), [f"v{w}" for w in range(sack.room + 1)]
    if sack.repeats:
        entry = yield Ask(f"the table, from v(0) to v({sack.room})", typed(rows[-1]))
        _check_sweep(sack, rows[-1], as_point(entry, widths))
    else:
        for k in range(len(sack.sizes)):
            entry = yield Ask(
                f"the row of item {k + 1}, for w = 0 to {sack.room}", typed(rows[k + 1])
            )
            _check_row(sack, k, rows[k], rows[k + 1], as_point(entry, widths))
    entry = yield Ask("the best choice: how many of each to take", typed(sack.best()))
    if fault := sack.fault(counts := sack.read(entry)):
        raise Slip(f"{fault} Walk back from the table's last entry.", sack.picture(counts))
    return f"It fits, and is worth {brief(rows[-1][-1])}, the table's last entry."


def filler(cases: Cases, why: str, *, repeats: bool) -> Judge:
    """The judge of a function from a room, sizes and worths to a best choice."""

    def sack_of(room: int, sizes: Sequence[int], worths: Sequence[Number]) -> Sack:
        return Sack(room, tuple(sizes), vector(worths, "worths"), repeats)

    def fault(returned: Any, *case: Any) -> str:
        return (sack := sack_of(*case)).fault(sack.read(returned))

    def picture(returned: Any, *case: Any) -> Figure | None:
        try:
            return (sack := sack_of(*case)).picture(sack.read(returned))
        except LpvizError:
            return None

    return runs(cases, why, picture)(fault)
