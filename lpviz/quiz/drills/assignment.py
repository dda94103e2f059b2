"""The primal–dual method for a cheapest perfect matching, raise by raise."""

from collections.abc import Sequence
from itertools import product
from random import Random

from lpviz.drawing.figure import Figure
from lpviz.drawing.table import Cell, Row, Table
from lpviz.engines.networks.cheapest_matching import min_cost_matching
from lpviz.model.numbers import Vector, brief, joined
from lpviz.quiz.answers import as_point, plain
from lpviz.quiz.graphs import Matched
from lpviz.quiz.sheets import Ask, Sheet, Slip

Costs = Sequence[Sequence[int]]


def make(random: Random) -> Costs:
    while True:
        costs = [[random.randint(1, 9) for _ in range(4)] for _ in range(4)]
        raises = [step for step in min_cost_matching(costs) if step.kind == "raise"]
        if 2 <= len(raises) <= 3 and max(len(step.lefts) for step in raises) > 2:
            return costs


def task(costs: Costs) -> str:
    return (
        "Find a cheapest assignment. List the potentials `(u, v)` at the start and after each "
        "raise, such as `((1, 2, 3, 4), (0, -1, 0, 0))`. End with the column of each row, such as "
        "`(2, 1, 4, 3)`.\n"
    ) + "\n".join("  ".join(map(str, row)) for row in costs)


def _reduced(costs: Costs, y: Sequence[int]) -> list[list[int]]:
    """`y` is u and then v."""
    return [[c - y[i] - y[len(row) + j] for j, c in enumerate(row)] for i, row in enumerate(costs)]


def _neighbours(reduced: Costs, rows: Sequence[int]) -> set[int]:
    return {j for i in rows for j, cost in enumerate(reduced[i]) if not cost}


def _least(reduced: Costs, rows: Sequence[int]) -> int:
    inside = _neighbours(reduced, rows)
    return min(cost for i in rows for j, cost in enumerate(reduced[i]) if j not in inside)


def _raised(reduced: Costs, y: Sequence[int], rows: Sequence[int]) -> list[int]:
    n, delta, columns = len(reduced), _least(reduced, rows), _neighbours(reduced, rows)
    return [old + delta * ((k in rows) - (k - n in columns)) for k, old in enumerate(y)]


def _halves(y: Sequence[int]) -> tuple[tuple[int, ...], ...]:
    return tuple(y[: len(y) // 2]), tuple(y[len(y) // 2 :])


def _model(reduced: Costs, y: Sequence[int]) -> object:
    """The rows are matched in order, as in the lecture."""
    n, now = len(reduced), Matched({}, {})
    for root in range(n):
        tight = {f"r{i}": [str(j) for j in _neighbours(reduced, [i])] for i in range(root + 1)}
        now = Matched(tight, now.mates)
        if path := next(now.paths(), None):
            now = now.flipped(path)
            continue
        rows = [root]
        for i in rows:
            wanted = tight[f"r{i}"]
            rows += [k for k in range(root) if k not in rows and now.mates[f"r{k}"] in wanted]
        return _halves(_raised(reduced, y, rows))
    return tuple(int(now.mates[f"r{i}"]) + 1 for i in range(n))


def _names(letter: str, members: Sequence[int] | set[int]) -> str:
    return joined(f"{letter}{k + 1}" for k in sorted(members)) or "nothing"


def _picture(reduced: Costs) -> Figure:
    rows: list[Row] = [
        [f"r{i + 1}", *(Cell(str(cost), "" if cost else "chosen") for cost in row)]
        for i, row in enumerate(reduced)
    ]
    header = ["", *(f"c{j + 1}" for j in range(len(rows)))]
    return Figure([Table(rows, header, "reduced costs before this step", "lr")], "")


def _raise_fault(reduced: Costs, y: Sequence[int], new: Vector) -> str:
    n, change = len(reduced), [a - b for a, b in zip(new, y, strict=True)]
    rows = [i for i in range(n) if change[i]]
    if not rows or min(change[:n]) < 0 or max(change[n:]) > 0:
        return "A raise lifts u on some rows, and lowers v on their neighbours."
    columns, lowered = _neighbours(reduced, rows), {j for j in range(n) if change[n + j]}
    reach = f"Along tight edges the set {_names('r', rows)} reaches {_names('c', columns)}"
    if len(columns) >= len(rows):
        return f"{reach}, so it is no Hall set, and raising it does not lift the bound."
    if lowered != columns:
        return f"{reach}, but you lower {_names('c', lowered)}."
    if len({abs(amount) for amount in change if amount}) > 1:
        return "Every potential that moves does so by the same δ."
    for i, j in product(rows, range(n)):
        if j not in columns and reduced[i][j] < change[i]:
            return f"That δ gives r{i + 1}–c{j + 1} a negative reduced cost."
    if change[rows[0]] != _least(reduced, rows):
        return "No new edge turns tight. δ is the least reduced cost from S to a column outside T."
    return ""


def _matching_fault(reduced: Costs, columns: Vector) -> str:
    if sorted(columns) != list(range(1, len(reduced) + 1)):
        return f"A perfect matching uses each column from 1 to {len(reduced)} once."
    for i, j in enumerate(columns):
        if reduced[i][int(j) - 1]:
            return f"r{i + 1}–c{brief(j)} is not tight, so your potentials prove nothing of it."
    return ""


def sheet(costs: Costs) -> Sheet:
    n = len(costs)
    names = [f"{side}{k + 1}" for side in "uv" for k in range(n)]
    y = [*map(min, costs), *[0] * n]
    entry = yield Ask("the first potentials, as (u, v)", _halves(y))
    for name, given, wanted in zip(names, as_point(entry, names), y, strict=True):
        if given != wanted:
            raise Slip(
                f"Check {name}: each u starts at the least cost in its row, and each v at 0."
            )
    while True:
        reduced = _reduced(costs, y)
        what = "the potentials (u, v) after a raise, or the column of each row"
        entry = yield Ask(what, _model(reduced, y))
        if isinstance(given_list := plain(entry), list) and len(given_list) == n:
            if fault := _matching_fault(reduced, as_point(given_list, names[:n])):
                raise Slip(fault, _picture(reduced))
            return f"Its edges are tight, so it costs {sum(y)}, which is the bound."
        if fault := _raise_fault(reduced, y, new := as_point(entry, names)):
            raise Slip(fault, _picture(reduced))
        y = [*map(int, new)]
