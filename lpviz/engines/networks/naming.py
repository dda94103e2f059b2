"""Nodes as users give them, and the names that sentences, figures and problems use for them."""

import re
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence, Set
from fractions import Fraction
from typing import Any, Protocol, TypeGuard

from lpviz.model.errors import LpvizError
from lpviz.model.numbers import ArrayLike, exact, joined, listed, quoted
from lpviz.model.problem import fresh_name

MAX_LISTED = 8
_INFINITE = ("inf", "Infinity", "oo", "∞")


class NetworkX(Protocol):
    def is_multigraph(self) -> bool: ...


Node = Hashable
Records = Iterable[Iterable[object]] | ArrayLike  # tuples such as (tail, head, capacity)


class Numbering:
    """Numbers nodes from 0, in the order in which they first come up."""

    def __init__(self, nodes: Iterable[Any] = (), where: str = "nodes") -> None:
        self._numbers: dict[Node, int] = {}
        for node in nodes:
            self.number(node, where)

    def number(self, node: Any, where: str) -> int:
        if type(node).__module__ == "numpy" and getattr(node, "shape", None) == ():
            node = node.item()
            # An array with one fractional capacity turns node 0 into 0.0.
            node = int(node) if isinstance(node, float) and node.is_integer() else node
        try:
            return self._numbers.setdefault(node, len(self._numbers))
        except TypeError:
            raise LpvizError(
                f"{where} has {quoted(node)} as a node; use a string, a number or a tuple"
            ) from None

    @property
    def nodes(self) -> tuple[Node, ...]:
        return tuple(self._numbers)


def is_networkx(thing: object) -> TypeGuard[Any]:
    """Told by its methods, so that NetworkX need not be installed."""
    return all(hasattr(thing, name) for name in ("is_directed", "is_multigraph", "edges", "nodes"))


def members(things: Any, where: str) -> list[Any]:
    """The items of a list, or of a set in an order that is the same in every run."""
    return sorted(things, key=repr) if isinstance(things, Set) else listed(things, where)


def records(things: Any, where: str, parts: Sequence[str]) -> Iterator[tuple[str, list[Any]]]:
    """Each tuple of a list with its place, checked to have one item for each of `parts`."""
    shape = f"({', '.join(parts)})"
    if isinstance(things, str | Mapping) or not isinstance(things, Iterable):
        raise LpvizError(f"{where} must be a list of {shape}, not {quoted(things)}")
    for k, thing in enumerate(members(things, where)):
        place = f"{where}[{k}]"
        is_ordered = isinstance(thing, Iterable) and not isinstance(thing, str | Mapping | Set)
        if not is_ordered or len(items := listed(thing, place)) != len(parts):
            raise LpvizError(f"{place} is {quoted(thing)}; write {shape}")
        yield place, items


def finite_or_none(value: Any, where: str) -> Fraction | None:
    """An exact number; None and +infinity give None."""
    if value is None or (not isinstance(value, int | Fraction) and str(value) in _INFINITE):
        return None
    return exact(value, where)


def distinct(wanted: Iterable[str]) -> tuple[str, ...]:
    taken: dict[str, None] = {}
    for name in wanted:
        taken[fresh_name(name, taken)] = None
    return tuple(taken)


def names_of(nodes: Iterable[Node]) -> tuple[str, ...]:
    """One line of text for each node; 1 and "1" get different ones."""

    def text(node: Node) -> str:
        return "".join(filter(str.isprintable, " ".join(str(node).split()))) or repr(node)

    return distinct(map(text, nodes))


def variable_names(ends: Iterable[Sequence[str]]) -> tuple[str, ...]:
    """Names that `parse` reads back, for variables that belong to nodes or to edges.

    >>> variable_names([("1", "2"), ("s", "a"), ("s", "a"), ("New York", "t")])
    ('x12', 'x_sa', 'x_sa_2', 'x_New_York_t')
    """
    taken: dict[str, int] = {}
    for parts in ends:
        glue = "" if all(len(part) == 1 for part in parts) else "_"
        index = re.sub(r"[^A-Za-z0-9]+", "_", glue.join(parts)).strip("_")
        name = stem = f"x{index}" if index.isdigit() or not index else f"x_{index}"
        while name in taken:
            taken[stem] += 1
            name = f"{stem}_{taken[stem]}"
        taken[name] = 1
    return tuple(taken)


def some(words: Iterable[str]) -> str:
    """Words as a sentence lists them, cut short if there are many."""
    items = list(words)
    if len(items) > MAX_LISTED:
        items[MAX_LISTED - 2 :] = [f"{len(items) - MAX_LISTED + 2} more"]
    return joined(items) or "nothing"


def route(words: Sequence[str], link: str = " → ") -> str:
    return link.join([*words[:5], "…", *words[-3:]] if len(words) > MAX_LISTED + 2 else words)
