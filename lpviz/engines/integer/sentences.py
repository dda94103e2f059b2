"""What branch and bound and Gomory's method say. `value` is None while no objective is in use."""

from collections.abc import Sequence
from fractions import Fraction

from lpviz.engines.integer.derivation import Derivation
from lpviz.engines.integer.frontier import Node
from lpviz.model.cuts import Cut
from lpviz.model.numbers import Vector, brief, brief_point, count

UNBOUNDED_RELAXATION = (
    "The relaxation is unbounded, so the problem is unbounded if it has any integer point and "
    "infeasible if not; the objective is set aside to look for one."
)

# Branch and bound. What becomes of a node follows the node's name.
EMPTY = "is pruned: its relaxation is infeasible."
PRUNED_UNSOLVED = "is pruned unsolved: its parent's bound {}."
GAP_IS_SMALL = "the gap is down to {}"
NODE_LIMIT = "it has reached its limit of {}"
ALL_EMPTY = "Every leaf is empty, so the problem has no integer point."
NONE_OPEN = "No node is open, so the incumbent {} is optimal."
WHOLE_STEPS = (
    "Whole steps along the relaxation's ray lead from this integer point to ever better ones, "
    "so the problem is unbounded."
)

# Gomory's method.
START = "The relaxation's optimum is {}."
NEW_RULE = "After {} cuts the lexicographic rule takes over."
TO_VERTEX = "{} enters for {} at no cost, because it is free, and only a vertex can be cut off."
TO_LEXICOGRAPHIC = (
    "{} enters for {} at no cost, because that leads toward the lexicographically best of the "
    "optimal points."
)
CUT_LIMIT = "The point is still fractional at the limit of {}."
NO_POINT = "No point meets the rows and the cuts, so the problem has no integer point."
NO_CUT = "The region holds a whole line through this point, which no row cuts off"
LONG_CUTS = "The cuts' numbers are growing out of hand"
TAKEOVER = "{}, so branch and bound takes over: {!r}."


def about(node: Node, text: str) -> str:
    return f"Node {node.number} ({node.branch or 'the root'}) {text}"


def loses(bound: Fraction, rounded: Fraction, incumbent: Fraction | None) -> str:
    aside = f", which rounds to {brief(rounded)}," if rounded != bound else ""
    return f"{brief(bound)}{aside} cannot beat the incumbent {brief(incumbent or 0)}"


def pruned(loss: str, is_early: bool, pivots: int) -> str:
    when = f" early, after {count(pivots, 'pivot')}" if is_early else ""
    return f"is pruned{when}: its bound {loss}."


def integer_point(value: Fraction | None) -> str:
    worth = "" if value is None else f" worth {brief(value)}, the new incumbent"
    return f"gives an integer point{worth}."


def _has(value: Fraction | None) -> str:
    return "is feasible" if value is None else f"has bound {brief(value)}"


def cut_at_node(value: Fraction | None, cut: Cut) -> str:
    return f"{_has(value)} at a fractional point, which the cut {cut.label} removes."


def splits(value: Fraction | None, name: str, at: Fraction, children: Sequence[Node]) -> str:
    down, up = children
    return (
        f"{_has(value)} with {name} = {brief(at)}, so it splits into {down.branch} and {up.branch}."
    )


def search_stops(reason: str, incumbent: Fraction | None, bound: Fraction | None) -> str:
    best, limit = ("none" if value is None else brief(value) for value in (incumbent, bound))
    return f"The search stops, as {reason}: incumbent {best}, bound {limit}."


def cut_from_row(found: Derivation, x: Vector) -> str:
    point = brief_point(x) if len(x) <= 6 else "this point"
    return (
        f"{found.source.label} = {brief(found.value)} should be whole, so its row gives the "
        f"{'mixed-integer ' * found.is_mixed}cut {found.cut.label}, which removes {point}."
    )


def all_whole(cuts: int, value: Fraction | None) -> str:
    opening = f"After {count(cuts, 'cut')} every integer variable is whole, so"
    if value is None:
        return f"{opening} the problem is feasible and thus unbounded."
    return f"{opening} {brief(value)} is optimal."
