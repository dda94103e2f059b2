"""Cutting stock by column generation: the master's rolls, its prices, the next pattern."""

from collections.abc import Sequence
from math import ceil
from random import Random

from lpviz.engines.decomposition.cutting_stock import plain_patterns
from lpviz.engines.decomposition.orders import Order
from lpviz.engines.solve import solve
from lpviz.model.numbers import Vector, brief, brief_point, count, dot, vector
from lpviz.model.problem import Problem
from lpviz.model.result import Result
from lpviz.quiz.answers import as_option, as_point
from lpviz.quiz.drills.knapsack import Sack
from lpviz.quiz.rounds import typed
from lpviz.quiz.sheets import Ask, Sheet, Slip


def _master(order: Order, patterns: Sequence[Vector]) -> Result:
    rows = list(zip(*patterns, strict=True))
    return solve(Problem([1] * len(patterns), rows, order.demands, sense="min", relations=">="))


def _sack(order: Order, prices: Vector) -> Sack:
    return Sack(int(order.width), tuple(map(int, order.sizes)), prices, repeats=True)


def _start(order: Order) -> list[Vector]:
    return [vector(pattern, "pattern") for pattern in plain_patterns(order)]


def _is_friendly(order: Order) -> bool:
    """One or two new patterns, each a single pivot in small numbers."""
    patterns, used = _start(order), set(range(order.m))
    for new in range(3):
        rolls, prices = (best := _master(order, patterns)).x or (), best.duals or ()
        before, used = used, {j for j, amount in enumerate(rolls) if amount}
        if len(used) < order.m or len(used - before) > 1 or any(x * 2 % 1 for x in rolls):
            return False
        patterns.append(vector(_sack(order, prices).best(), "pattern"))
        if dot(patterns[-1], prices) <= 1:
            return new > 0
    return False


def make(random: Random) -> Order:
    while True:
        width = random.randint(10, 17)
        sizes = sorted(random.sample(range(3, width * 2 // 3 + 1), 3), reverse=True)
        order = Order.of(width, sizes, [width // size * random.randint(2, 12) for size in sizes])
        if _is_friendly(order):
            return order


def task(order: Order) -> str:
    return (
        "Start from the plain patterns. In each round list three steps: the rolls of every pattern "
        'so far, the prices, and a new pattern or `"optimal"`, such as `(4, "5/2", 3), (1, "1/2", '
        '"1/4"), (1, 0, 2)`. End the list with whole rolls for every pattern.\n'
        f"width   {brief(order.width)}\nsizes   {brief_point(order.sizes)}\n"
        f"demands {brief_point(order.demands)}"
    )


def _read_rolls(order: Order, patterns: Sequence[Vector], entry: object) -> tuple[Vector, Vector]:
    """The rolls of each pattern, which fill the order, and the pieces of each size to spare."""
    rolls = as_point(entry, [f"x{j + 1}" for j in range(len(patterns))])
    if min(rolls) < 0:
        raise Slip("A number of rolls is negative. The ratio test takes the smallest limit.")
    made = [dot(row, rolls) for row in zip(*patterns, strict=True)]
    for size, have, demand in zip(order.sizes, made, order.demands, strict=True):
        if have < demand:
            raise Slip(f"Of size {size} these rolls give {brief(have)}, and {demand} are ordered.")
    return rolls, tuple(have - demand for have, demand in zip(made, order.demands, strict=True))


def _check_prices(
    order: Order, patterns: Sequence[Vector], rolls: Vector, spare: Vector, prices: Vector
) -> None:
    """By complementary slackness, so that any optimal prices pass."""
    for size, price, left in zip(order.sizes, prices, spare, strict=True):
        if price < 0:
            raise Slip(f"The price of size {size} is negative, but its row is a ≥ row.")
        if price and left:
            raise Slip(f"Pieces of size {size} are left over, so one more costs nothing.")
    is_by_width = prices == tuple(size / order.width for size in order.sizes)
    advice = " The pieces must pay for the roll's waste too." * is_by_width
    for pattern, amount in zip(patterns, rolls, strict=True):
        if (worth := dot(pattern, prices)) > 1 or (amount and worth != 1):
            rule = "A pattern in use is worth exactly 1" if amount else "No known one may beat 1"
            raise Slip(
                f"At these prices the pattern {brief_point(pattern)} is worth {brief(worth)}. "
                f"{rule}.{advice}",
                _sack(order, prices).picture(pattern),
            )


def _read_pattern(sack: Sack, entry: object) -> Vector | None:
    """Any that is worth more than its roll, or None for a right claim that there is none."""
    if isinstance(entry, str) and as_option(entry, ["optimal"]):
        if sack.table()[-1][-1] > 1:
            raise Slip("Some pattern is still worth more than 1. The knapsack recursion finds it.")
        return None
    pattern = sack.read(entry)
    if (misfit := sack.misfit(pattern)) or (worth := dot(pattern, sack.worths)) <= 1:
        text = misfit or f"It is worth {brief(worth)}, and only a worth above 1 saves anything."
        raise Slip(text, sack.picture(pattern))
    return pattern


def sheet(order: Order) -> Sheet:
    patterns = _start(order)
    while True:
        best, known = _master(order, patterns), count(len(patterns), "pattern")
        entry = yield Ask(f"the master's rolls, for each of the {known} so far", typed(best.x))
        rolls, spare = _read_rolls(order, patterns, entry)
        if sum(rolls) != best.objective:
            raise Slip("These rolls fill the order, but the same patterns can do it with fewer.")
        entry = yield Ask("the price of each size", typed(best.duals))
        prices = as_point(entry, [f"y{i + 1}" for i in range(order.m)])
        _check_prices(order, patterns, rolls, spare, prices)
        sack = _sack(order, prices)
        model = typed(sack.best()) if sack.table()[-1][-1] > 1 else "optimal"
        if not (pattern := _read_pattern(sack, (yield Ask('a new pattern, or "optimal"', model)))):
            break
        patterns.append(pattern)
    up = tuple(map(ceil, rolls))
    plan, _ = _read_rolls(order, patterns, (yield Ask(f"whole rolls for the {known}", up)))
    if any(amount % 1 for amount in plan):
        raise Slip("Nobody can cut part of a roll. Round the master's numbers.")
    if sum(plan) > sum(up):
        raise Slip("That fills the order, but rounding up the master's rolls takes fewer.")
    fewest = ceil(sum(rolls))
    return f"Your plan takes {sum(plan)} rolls, and the prices prove that none has under {fewest}."
