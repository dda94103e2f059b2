"""From the master's fractional rolls to a plan in whole ones."""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from math import ceil, floor

from lpviz.engines.decomposition.orders import Order, Pattern, Plan
from lpviz.engines.integer.branch_and_bound import branch_and_bound
from lpviz.model.numbers import count
from lpviz.model.problem import Problem

MAX_NODES = 200  # of the integer master

Cuts = tuple[tuple[Pattern, Fraction], ...]


def total(plan: Plan) -> int:
    return sum(rolls for _, rolls in plan)


def rounded(order: Order, cuts: Cuts) -> tuple[Plan, str]:
    """The better of rounding up, and of rounding down and cutting what is left largest first."""
    up = tuple((pattern, ceil(rolls)) for pattern, rolls in cuts)
    down = Counter({pattern: floor(rolls) for pattern, rolls in cuts if rolls >= 1})
    made = order.made(list(down.items()))
    left = [max(ceil(demand - have), 0) for demand, have in zip(order.demands, made, strict=True)]
    while any(left):
        room, pattern = order.width, [0] * order.m
        for i in sorted(range(order.m), key=lambda i: -order.sizes[i]):
            pattern[i] = min(left[i], room // order.sizes[i])
            room, left[i] = room - pattern[i] * order.sizes[i], left[i] - pattern[i]
        down[tuple(pattern)] += 1
    plan = min(up, tuple(down.items()), key=total)
    text = f"Rounding up takes {count(total(up), 'roll')}"
    if plan is not up:
        text += f", but rounding down and cutting the rest largest first takes {total(plan)}"
    return plan, text


def integer_master(order: Order, patterns: Sequence[Pattern], plan: Plan) -> tuple[Plan, str]:
    """Search the known patterns, and those of `plan`, for a plan with fewer rolls."""
    known = list(dict.fromkeys([*patterns, *(pattern for pattern, _ in plan)]))
    ones, rows = [1] * len(known), list(zip(*known, strict=True))
    demands = [ceil(demand) for demand in order.demands]
    master = Problem(ones, rows, demands, sense="min", relations=">=", integer=True)
    fewer = master.with_row(ones, "<=", total(plan) - 1)
    found = branch_and_bound(fewer, "dive", max_nodes=MAX_NODES, rounding=True).result
    opening = f"Solved in integers, the master of {count(len(known), 'pattern')}"
    if found.x is None:
        limit = f" within {MAX_NODES} nodes" * (found.status == "limit")
        return plan, f"{opening} finds nothing under {count(total(plan), 'roll')}{limit}"
    plan = tuple((p, int(rolls)) for p, rolls in zip(known, found.x, strict=True) if rolls)
    return plan, f"{opening} takes {count(total(plan), 'roll')}"
